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
import { readBool } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, type Source } from '../errors'
import { say } from '../messages'
import { arityOf, describeExpected } from '../nargs'
import { readInt } from '../python/numbers'
import { isPlainObject, repr } from '../python/repr'
import { NOTES } from '../state'
import { asItems, cutItems } from './items'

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

/** A text that is a list only to an argument that takes several values. */
export const ITEMS = Symbol.for('argrex.items')
export interface Text {
  text: string
  [ITEMS](): unknown[]
}

/** One use of an argument, as the command line would have had it. */
export interface Occurrence {
  tokens: string[]
  name: string | undefined
  /** How many uses of a count it stands for. */
  times?: number
}

export function isText(value: unknown): value is Text {
  return ITEMS in Object(value)
}

export interface Meaning {
  occurrences: Occurrence[]
  /** What the dest holds before them, in place of its default. */
  start?: unknown
  /** False for a false flag and an empty list, which no relation takes for given. */
  isGiven: boolean
  /** Whether it satisfies the argument's own `required` all the same. */
  isEnough?: boolean
}

export function interpret(sourceValue: SourceValue): Meaning {
  const { action, name } = sourceValue
  const { min, max } = arityOf(action.nargs)
  if (!max) return interpretFlag(sourceValue)
  const repeats = action instanceof _AppendAction
  const separator = action[NOTES]?.split
  const isBare = standsAlone(sourceValue)
  const items = isBare ? [] : itemsOf(sourceValue, repeats || max > 1)
  const isGiven = isBare || items.length > 0
  const isList = repeats || max > 1 || !!separator

  // Without a token, a positional's action would get its default.
  if (!isGiven && (repeats || (isList && (!min || separator) && action instanceof _StoreAction)))
    return { occurrences: [], start: [], isGiven, isEnough: !action.required || (!min && !repeats) }

  const isOneEach = repeats && !isBare && !separator && (max === 1 || items.every(Array.isArray))
  const occurrences = (isOneEach ? items : [items]).map((use) => {
    const tokens = [use].flat().map((item) => toToken(action, item))
    const given = tokens.length
    if (separator && !isBare) return { tokens: asItems(tokens), name }
    if (given >= min && given <= max) return { tokens, name }
    const details = { code: 'wrong_count', min, max, given } as const
    throw new ArgumentError(action, describeExpected(arityOf(action.nargs)), details)
  })
  return { occurrences, start: repeats ? [] : undefined, isGiven, isEnough: true }
}

/** Whether it stands for the option with no value. So does `color = true`, where `--color` alone has a meaning. */
function standsAlone({ action, name, value }: SourceValue): boolean {
  const hasConst =
    action.nargs === '?' && name !== undefined && action.const != null && action.type !== 'bool'
  return value === BARE || (value === true && hasConst)
}

function itemsOf({ action, source, value }: SourceValue, takesSeveral: boolean): unknown[] {
  const separator = action[NOTES]?.split
  if (Array.isArray(value)) return value
  if (!isText(value)) return separator ? cutItems([toToken(action, value)], separator) : [value]
  const isVariable = source.kind === 'environment'
  if (!separator) return takesSeveral && (separator !== false || !isVariable) ? value[ITEMS]() : [value.text]
  // A text in a list's syntax has lost its bracket. Any other starts with its first item, which is a file's first line.
  const items = value[ITEMS]()
  if (!items.length || !value.text.trim().startsWith(String(items[0]))) return items
  return cutItems(isVariable ? [value.text] : (items as string[]), separator)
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
    return { occurrences: [{ tokens: [], name, times }], start, isGiven: true }
  }
  const opposite = action instanceof BooleanOptionalAction && oppositeName(action, name!)
  if (opposite) return { occurrences: [{ tokens: [], name: opposite }], isGiven: true }
  if (counts) return { occurrences: [], start: action.default == null ? undefined : 0, isGiven: false }
  const isSwitch = action instanceof _StoreConstAction && typeof action.const === 'boolean'
  return { occurrences: [], start: isSwitch ? !action.const : undefined, isGiven: false }
}

function oppositeName(action: Action, name: string): string | undefined {
  return action.option_strings.find((other) => isNegation(action, other) !== isNegation(action, name))
}

function toToken(action: Action, value: unknown): string {
  if (typeof value === 'number') return repr(value)
  if (value instanceof Date) return value.toISOString()
  if (value != null && !Array.isArray(value) && !isPlainObject(value) && !(value instanceof Map))
    return String(value)
  const kind = value == null ? 'null' : Array.isArray(value) ? 'a list' : 'a table'
  throw new ArgumentError(action, say(`expected a value, not ${kind}`), { code: 'invalid_value' })
}
