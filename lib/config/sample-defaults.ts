// Finds, for each key, a value that gives the option's default and changes no result.
//
// Many defaults have none. A key cannot give `undefined`, the number 5 to an option without a type, or a value that
// is not among the choices. And a key that is set counts as given, which other arguments' rules may depend on.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import type { Json } from '../docs/description'
import { exactValue } from '../docs/json'
import {
  _CountAction,
  _StoreAction,
  arityOf,
  converterOf,
  convertText,
  FileType,
  getAttribute,
  hasSlotTypes,
  interpret,
  Namespace,
  NOTES,
  repr,
  setAttribute,
  silently,
  slotsOf,
  takesList,
} from '../internal'
import { hasPlainDefault, survey } from './sample-survey'
import { fileOptionsOf, type ConfigKey, type KeyTable } from './schema-tables'
import { stockTypeOf } from './schema-values'

/** What the parser gets from a file that has the value under the key, or undefined if the file cannot hold it. */
export type ReadBack = (parser: ArgumentParser, key: ConfigKey, value: Json) => unknown

export function defaultsOf(root: KeyTable, readBack: ReadBack): Map<ConfigKey, Json> {
  const { places, bound } = survey(root)
  const addsToDefault = !!fileOptionsOf(root.parser).dialect
  const defaults = new Map<ConfigKey, Json>()
  for (const place of places) {
    const { table } = place
    const ruledOut = new Set<Action>()
    const rivals = rivalsIn(table)
    for (const key of table.keys) {
      const { action } = key
      if (key.isInherited || !hasPlainDefault(place, action)) continue
      const mayBeGiven = !action.deprecated && !bound.has(action) && !ruledOut.has(action)
      for (const value of candidatesFor(table.parser, action)) {
        const effect = tryValue(table.parser, key, readBack(table.parser, key, value), addsToDefault)
        if (!effect || (effect.isGiven && !mayBeGiven)) continue
        if (effect.isGiven)
          for (const set of rivals.get(action) ?? []) for (const rival of set) ruledOut.add(rival)
        defaults.set(key, value)
        break
      }
    }
  }
  return defaults
}

function rivalsIn({ rivals }: KeyTable): Map<Action, Action[][]> {
  const sets = new Map<Action, Action[][]>()
  for (const set of rivals) for (const action of set) sets.set(action, [...(sets.get(action) ?? []), set])
  return sets
}

function candidatesFor(parser: ArgumentParser, action: Action): Json[] {
  if (!arityOf(action.nargs).max && !(action instanceof _CountAction))
    return action.default === action.const ? [true, false] : [false, true]
  let value = action.default
  // The default '4' of an int is written as 4.
  if (typeof value === 'string' && hasStockTypes(parser, action))
    value = attempt(() => convertText(parser, action, action.default as string))
  const json = toJson(value)
  return json === undefined ? [] : [json]
}

function toJson(value: unknown, depth = 0): Json | undefined {
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : repr(value)
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  // The deepest field is a list of uses, each a list of groups.
  if (!Array.isArray(value) || depth === 3) return undefined
  const items = Array.from(value, (item) => toJson(item, depth + 1))
  return items.includes(undefined) ? undefined : (items as Json[])
}

function hasStockTypes(parser: ArgumentParser, action: Action): boolean {
  return slotsOf(action).every((slot) => stockTypeOf(parser, action, slot))
}

/** Applies the value as a parse would. Returns undefined unless the field then holds what the default gives it. */
function tryValue(
  parser: ArgumentParser,
  key: ConfigKey,
  value: unknown,
  addsToDefault: boolean,
): { isGiven: boolean } | undefined {
  const { action } = key
  const { dest, default: given } = action
  const name = action.option_strings.find((each) => each.slice(2) === key.names[0])
  if (value === undefined) return undefined
  return attempt(() => {
    const meaning =
      value === null
        ? { uses: [], isGiven: false }
        : interpret({ parser, action, name, value, source: { kind: 'config', key: key.names[0] } })
    if (isOneText(parser, action)) return meaning.uses[0]?.tokens[0] === given ? meaning : undefined
    if (
      slotsOf(action).some((slot) => converterOf(parser, action, slot) instanceof FileType) &&
      meaning.isGiven
    )
      return undefined

    const expected = typeof given === 'string' ? convertText(parser, action, given) : given
    const start = 'start' in meaning && !(addsToDefault && meaning.isGiven) ? meaning.start : undefined
    const namespace = new Namespace()
    setAttribute(namespace, dest, start ?? expected)
    for (const use of meaning.uses) {
      const values = parser._get_values(action, use.tokens)
      Promise.all([expected, values].flat(3)).catch(() => {}) // Nobody will wait for an asynchronous type.
      // A count may stand for more uses than there is time to run.
      if (action instanceof _CountAction)
        setAttribute(namespace, dest, Number(start ?? expected) + use.times!)
      else action.call(parser, namespace, values, use.name)
    }
    const isSame =
      JSON.stringify(exactValue(getAttribute(namespace, dest))) === JSON.stringify(exactValue(expected))
    return isSame ? meaning : undefined
  })
}

/** A default that is a text goes through the type as a key's text does, so the program's own type need not run. */
function isOneText(parser: ArgumentParser, action: Action): boolean {
  const takesOne =
    action instanceof _StoreAction && !takesList(arityOf(action.nargs)) && !hasSlotTypes(action)
  const isPlain = action.choices == null && !action[NOTES]?.split && !action[NOTES]?.in_groups_of
  return typeof action.default === 'string' && takesOne && isPlain && !hasStockTypes(parser, action)
}

/** A type may throw anything at a text that it was never meant to get. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return silently(work)
  } catch {
    return undefined
  }
}
