// Turns the tokens of one use into what its action receives: a value, a list, a tuple, or a list of groups.

import type { Action } from '../actions/action'
import { hasSlotTypes, slotAt, slotsPerToken, splitsFlat, takesList, valueBounds } from '../actions/slots'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError } from '../errors'
import { say } from '../messages'
import { arityOf, describeExpected, fallsBack, SUPPRESS } from '../nargs'
import { areItems, cutItems } from '../sources/items'
import { NOTES } from '../state'
import { withinSlot } from './convert'

type ValueHooks = Pick<ArgumentParser, '_get_value' | '_check_value'>

export function getValues(parser: ValueHooks, action: Action, tokens: string[]): unknown {
  const arity = arityOf(action.nargs)
  const notes = action[NOTES]
  if ((notes?.split || notes?.in_groups_of) && (tokens.length || areItems(tokens))) {
    const texts = itemsIn(action, tokens)
    checkCount(action, texts.length)
    return inGroups(action, getList(parser, action, texts))
  }
  if (tokens.length === 1 && !takesList(arity)) {
    const value = convertAt(parser, action, tokens[0], 0)
    checkAt(parser, action, value, 0)
    return value
  }
  const { kind } = arity
  if (kind === 'suppressed') return SUPPRESS
  if (tokens.length) return getList(parser, action, tokens)

  const isOption = action.option_strings.length > 0
  const isOptional = kind === 'optional'
  const value = isOption ? (isOptional ? action.const : []) : fallsBack(arity) ? action.default : []
  const isText = typeof value === 'string' && value !== SUPPRESS
  if (isText && (isOptional || notes?.split)) return convertText(parser, action, value)
  return isOptional ? value : (value ?? [])
}

/** Converts a default or a const that is a text. As in Python, it need not be among the choices. */
export function convertText(parser: ValueHooks, action: Action, text: string): unknown {
  if (!action[NOTES]?.split) return convertAt(parser, action, text, 0)
  return inGroups(
    action,
    itemsIn(action, [text]).map((item, index) => convertAt(parser, action, item, index)),
  )
}

function getList(parser: ValueHooks, action: Action, texts: string[]): unknown[] {
  const { kind } = arityOf(action.nargs)
  const values = texts.map((text, index) => convertAt(parser, action, text, index))
  const checked = kind === 'command' ? 1 : kind === 'remainder' ? 0 : values.length
  for (let index = 0; index < checked; index++) checkAt(parser, action, values[index], index)
  return values
}

function convertAt(parser: ValueHooks, action: Action, text: string, index: number): unknown {
  if (!hasSlotTypes(action)) return parser._get_value(action, text)
  return withinSlot(action, slotAt(action, index), () => parser._get_value(action, text))
}

function checkAt(parser: ValueHooks, action: Action, value: unknown, index: number): void {
  if (!hasSlotTypes(action)) parser._check_value(action, value)
  else withinSlot(action, slotAt(action, index), () => parser._check_value(action, value))
}

/** Applies `split`. Where an item's place decides its slot, an empty one is kept, or `3xx4` would pass for `3x4`. */
function itemsIn(action: Action, tokens: string[]): string[] {
  const separator = action[NOTES]!.split
  if (!separator || areItems(tokens)) return tokens
  if (splitsFlat(action)) return cutItems(tokens, separator)
  const count = slotsPerToken(action)
  return tokens.flatMap((value) => {
    const items = value.split(separator).map((item) => item.trim())
    if (count === undefined || items.length === count) return items
    const message = say('expected %(count)s values separated by %(separator)r', { count, separator })
    throw new ArgumentError(action, message, {
      code: 'wrong_count',
      min: count,
      max: count,
      given: items.length,
      value,
    })
  })
}

/** The matcher has counted tokens. This counts values, whether the line or another source has given them. */
function checkCount(action: Action, given: number): void {
  const { min, max, step } = valueBounds(action)
  if (given >= min && given <= max && given % step === 0) return
  const groups = action[NOTES]!.in_groups_of ?? 1
  const message = describeExpected(
    { kind: 'range', min: takesList(arityOf(action.nargs)) ? min : step, max, step: groups },
    given,
  )
  throw new ArgumentError(action, message, { code: 'wrong_count', min, max, given })
}

/** Without `nargs`, and with `'?'`, the values are the one group. */
function inGroups(action: Action, values: unknown[]): unknown[] {
  const size = action[NOTES]!.in_groups_of
  if (!size || !takesList(arityOf(action.nargs))) return values
  return Array.from({ length: values.length / size }, (_, index) =>
    values.slice(index * size, (index + 1) * size),
  )
}
