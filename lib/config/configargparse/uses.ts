// What a text means to an argument. ConfigArgParse turns it into uses of the option, as if they had been typed.

import type { Action } from '../../actions/action'
import { readBool } from '../../actions/types'
import type { ArgumentParser } from '../../argument-parser'
import { BooleanOptionalAction } from '../../index'
import { arityOf } from '../../nargs'
import { readInt } from '../../python/numbers'
import { str } from '../../python/repr'
import { isKind } from '../action-kinds'

/** A text, or the items of a list. */
export interface Given {
  value: string | unknown[]
  /** The key was only the start of the option's name, so each item is a use of its own. */
  isAbbreviated?: boolean
}

/**
 * The one value that has the effect of all that `givens` say, or `undefined` if they say nothing. What an argument
 * cannot take is handed on in a form that the parse refuses, and only if no higher source has a value.
 */
export function valueOf(parser: ArgumentParser, action: Action, givens: Given[]): unknown {
  if (!arityOf(action.nargs).max) return flagValue(parser, action, givens)
  const repeats = isKind(parser, action, 'append')
  const uses = givens.flatMap((given) => usesOf(action, given, repeats))
  if (!repeats) return uses.find((use) => use.some(Array.isArray)) ?? uses.at(-1)
  return uses.length ? uses : undefined
}

function usesOf(action: Action, { value, isAbbreviated }: Given, repeats: boolean): unknown[][] {
  if (typeof value === 'string') return [[value]]
  const takesSeveral = arityOf(action.nargs).max > 1 && !isAbbreviated
  const tokens = (items: unknown[]): string[] => items.map((item) => str(item))
  if (repeats || isAbbreviated)
    return value.map((item) => tokens(takesSeveral && Array.isArray(item) ? item : [item]))
  return [takesSeveral ? tokens(value) : [value]]
}

/** A false flag says nothing, and so does not hide a true one in a lower source. */
function flagValue(parser: ArgumentParser, action: Action, givens: Given[]): unknown {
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
