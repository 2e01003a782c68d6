// What a variable or a key of config holds for one argument, and what that means.

import type { Action } from '../actions/action'
import {
  _AppendAction,
  _AppendConstAction,
  _CountAction,
  _StoreAction,
  _StoreConstAction,
  BooleanOptionalAction,
} from '../actions/built-in'
import { isNegation } from '../actions/negation'
import { slotAt, splitsFlat, valueBounds } from '../actions/slots'
import { readBool } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, type Source } from '../errors'
import { flavourOf } from '../flavour'
import { say } from '../messages'
import { arityFor, arityOf, describeExpected } from '../nargs'
import { readInt } from '../python/numbers'
import { NOTES } from '../state'
import { cutUses, isText, readItems, toToken } from './uses'

export { isText, ITEMS, type Text } from './uses'

export interface SourceValue {
  parser: ArgumentParser
  action: Action
  /** The option string that it stands for. A positional has none. */
  name: string | undefined
  source: Source
  /** A text, a number, a boolean, an array, a `Text` or `BARE`. */
  value: unknown
  /** Whether a list or a count starts from the default, as typed ones do. ConfigArgParse's do. */
  addsToDefault?: boolean
}

/** A key with no value, which stands for the option with none. */
export const BARE = Symbol.for('argrex.bare')

/** One use of an argument, as the command line would have had it. */
export interface SourceUse {
  tokens: string[]
  name: string | undefined
  /** How many uses of a count it stands for. */
  times?: number
}

export interface Meaning {
  uses: SourceUse[]
  /** What the dest holds before them, in place of its default. */
  start?: unknown
  /** False for a false flag and an empty list, which no relation takes for given. */
  isGiven: boolean
  /** Whether it satisfies the argument's own `required` all the same. */
  isEnough?: boolean
}

export function interpret(sourceValue: SourceValue): Meaning {
  const { action, name, value, source } = sourceValue
  const arity = arityOf(action.nargs)
  if (!arity.max) return interpretFlag(sourceValue)
  const repeats = action instanceof _AppendAction
  const isBare = standsAlone(sourceValue)
  const items = isBare ? [] : readItems(action, value, source.kind === 'environment')
  const isGiven = isBare || items.length > 0
  const { min } = valueBounds(action)
  const isList = arity.max > 1 || splitsFlat(action)

  // Without a token, a positional's action would get its default.
  if (!isGiven && (repeats || (isList && !min && action instanceof _StoreAction)))
    return { uses: [], start: [], isGiven, isEnough: !action.required || (!arity.min && !repeats) }

  const uses = (isBare ? [[]] : cutUses(action, items)).map((tokens) => {
    checkCount(action, tokens, isBare)
    return { tokens, name }
  })
  return { uses, start: repeats ? [] : undefined, isGiven, isEnough: true }
}

/** On a command line the matcher counts the values. Those that `split` gives are counted when they are converted. */
function checkCount(action: Action, { length: given }: string[], isBare: boolean): void {
  if (action[NOTES]?.split && !isBare) return
  const arity = arityFor(action)
  const { min, max, step } = arity
  if (given >= min && given <= max && given % step === 0) return
  throw new ArgumentError(action, describeExpected(arity, given), { code: 'wrong_count', min, max, given })
}

/** Whether it stands for the option with no value. So does `color = true`, where `--color` alone has a meaning. */
function standsAlone({ parser, action, name, value }: SourceValue): boolean {
  if (value !== true) return value === BARE
  const { type } = slotAt(action, 0)
  const isBoolean = (flavourOf(parser).readType?.(type) ?? type) === 'bool'
  return action.nargs === '?' && name !== undefined && action.const != null && !isBoolean
}

function interpretFlag({ action, name, value }: SourceValue): Meaning {
  const counts = action instanceof _CountAction
  const text = value === BARE ? '1' : toToken(action, isText(value) ? value.text : value)
  const times = Number(counts ? readInt(text) : readBool(text))
  if (!Number.isSafeInteger(times) || times < 0) {
    const message = say('invalid %(type)s value: %(value)r', { type: counts ? 'count' : 'bool', value: text })
    throw new ArgumentError(action, message, { code: 'invalid_value', value: text })
  }
  if (times) {
    const start = counts ? 0 : action instanceof _AppendConstAction ? [] : undefined
    return { uses: [{ tokens: [], name, times }], start, isGiven: true }
  }
  const opposite = action instanceof BooleanOptionalAction && oppositeName(action, name!)
  if (opposite) return { uses: [{ tokens: [], name: opposite }], isGiven: true }
  if (counts) return { uses: [], start: 0, isGiven: false }
  const isSwitch = action instanceof _StoreConstAction && typeof action.const === 'boolean'
  return { uses: [], start: isSwitch ? !action.const : undefined, isGiven: false }
}

function oppositeName(action: Action, name: string): string | undefined {
  return action.option_strings.find((other) => isNegation(action, other) !== isNegation(action, name))
}
