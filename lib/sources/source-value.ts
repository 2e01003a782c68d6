// What a variable or a key of config offers for one argument, and how that becomes tokens.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { _AppendAction, _CountAction, BooleanOptionalAction } from '../actions/built-in'
import { readBool } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, MASK, type Source } from '../errors'
import { arityOf, describeExpected } from '../nargs'
import { readInt } from '../python/numbers'
import { isPlainObject, repr } from '../python/repr'
import { NOTES } from '../state'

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

export function occurrencesOf(offer: SourceValue): Occurrence[] {
  const { action, name } = offer
  const arity = arityOf(action.nargs)
  const repeats = action instanceof _AppendAction
  let { value } = offer
  if (isText(value)) value = repeats || arity.max > 1 ? value[ITEMS]() : value.text
  if (!arity.max) return flagOccurrences(action, name, value)

  const items = value === BARE ? [] : Array.isArray(value) ? value : [value]
  const isOneEach = arity.max === 1 || items.every(Array.isArray)
  const uses: unknown[] = repeats && isOneEach && value !== BARE ? items : [items]
  return uses.map((use) => {
    const tokens = [use].flat().map((item) => toToken(action, item))
    const { min, max } = arity
    if (tokens.length >= min && tokens.length <= max) return { tokens, name }
    throw new ArgumentError(action, describeExpected(arity), {
      code: 'wrong_count',
      min,
      max,
      given: tokens.length,
    })
  })
}

function flagOccurrences(action: Action, name: string | undefined, value: unknown): Occurrence[] {
  const counts = action instanceof _CountAction
  const text = value === BARE ? '1' : toToken(action, value)
  const read = counts ? readInt(text) : readBool(text)
  const times = Number(read)
  if (!Number.isSafeInteger(times) || times < 0) {
    const shown = action[NOTES]?.secret ? MASK : text
    const message = say('invalid %(type)s value: %(value)r', {
      type: counts ? 'count' : 'bool',
      value: shown,
    })
    throw new ArgumentError(action, message, { code: 'invalid_value', value: shown })
  }
  if (times) return [{ tokens: [], name, times }]
  if (!(action instanceof BooleanOptionalAction)) return []
  const opposite = action.option_strings.find(
    (other) => other.startsWith('--no-') !== name!.startsWith('--no-'),
  )
  return opposite ? [{ tokens: [], name: opposite }] : []
}

function toToken(action: Action, value: unknown): string {
  if (typeof value === 'number') return repr(value)
  if (value instanceof Date) return value.toISOString()
  if (value != null && !Array.isArray(value) && !isPlainObject(value) && !(value instanceof Map))
    return String(value)
  const kind = value == null ? 'null' : Array.isArray(value) ? 'a list' : 'a table'
  throw new ArgumentError(action, say(`expected a value, not ${kind}`), { code: 'invalid_value' })
}
