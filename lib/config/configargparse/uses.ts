// What a text means to an argument. ConfigArgParse turns it into uses of the option, as if they had been typed.

import type { Action } from '../../actions/action'
import {
  arityOf,
  BooleanOptionalAction,
  cutItems,
  NOTES,
  readBool,
  readInt,
  splitsFlat,
  str,
  valueBounds,
} from '../../internal'
import type { ArgumentParser } from '../../argument-parser'
import { isKind } from '../action-kinds'

/** A text, or the items of a list. */
export interface GivenValue {
  value: string | unknown[]
  /** The key was only the start of the option's name, so each item is a use of its own. */
  isAbbreviated?: boolean
}

/**
 * The one value that has the effect of all that `givens` say, or `undefined` if they say nothing. What an argument
 * cannot take is handed on in a form that the parse refuses, and only if no higher source has a value.
 */
export function valueOf(parser: ArgumentParser, action: Action, givens: GivenValue[]): unknown {
  if (!arityOf(action.nargs).max) return flagValue(parser, action, givens)
  const repeats = isKind(parser, action, 'append')
  const separator = action[NOTES]?.split
  if (separator && !splitsFlat(action)) {
    const values = givens.map(({ value }) => value)
    return repeats ? values.flat() : values.at(-1)
  }
  if (separator) {
    const lists = givens.map(({ value }) =>
      Array.isArray(value) ? tokens(value) : cutItems([value], separator),
    )
    if (!repeats) return lists.at(-1)
    return lists.some((list) => list.length) ? lists.flat() : undefined
  }
  const uses = givens.flatMap((given) => usesOf(action, given, repeats))
  if (!repeats) return uses.find((use) => use.some(Array.isArray)) ?? uses.at(-1)
  return uses.length ? uses : undefined
}

function tokens(items: unknown[]): string[] {
  return items.map((item) => str(item))
}

function usesOf(action: Action, { value, isAbbreviated }: GivenValue, repeats: boolean): unknown[][] {
  if (typeof value === 'string') return [[value]]
  const takesSeveral = valueBounds(action).max > 1 && !isAbbreviated
  if (repeats || isAbbreviated)
    return value.map((item) => tokens(takesSeveral && Array.isArray(item) ? item : [item]))
  return [takesSeveral ? tokens(value) : [value]]
}

/** A false flag says nothing, and so does not hide a true one in a lower source. */
function flagValue(parser: ArgumentParser, action: Action, givens: GivenValue[]): unknown {
  const counts = isKind(parser, action, 'count')
  let total = 0
  let last: boolean | undefined
  for (const { value } of givens) {
    if (typeof value !== 'string') return value
    last = readBool(value)
    const times = last ?? (counts ? readInt(value) : undefined)
    if (times === undefined) return value
    total += Math.max(Number(times), 0)
  }
  // Whichever name the key has, true stands for the first option string and false for the second.
  if (action instanceof BooleanOptionalAction)
    return String(last || !action.option_strings[1]?.startsWith('--no-'))
  if (!total) return undefined
  return counts ? String(total) : 'true'
}
