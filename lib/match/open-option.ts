// Answers "does this option take the next token?" for the stages that go along a line one token at a time.

import type { Action } from '../actions/action'
import { findOption, type TableOwner } from '../actions/option-table'
import { arityOf, takesRest } from '../nargs'
import type { OptionTuple } from './classify'

/**
 * Which tokens an option takes. `'values'` are those that look like values. `'dashes'` makes a value of whatever
 * comes, by `allow_dash_values`. With `'anything'`, as for a fixed count, the fragment takes options too.
 */
export type Claim = 'values' | 'dashes' | 'anything'

/** The claim of `open`, which has had `had` values, or undefined if it takes no more. No claim reaches `--`. */
export function claimOnNext(open: Action | undefined, had: number): Claim | undefined {
  if (!open) return undefined
  const arity = arityOf(open.nargs)
  if (had >= arity.max) return undefined
  if (had < arity.min && open.allow_dash_values) return 'dashes'
  return arity.kind === 'count' || takesRest(arity) ? 'anything' : 'values'
}

/** Whether it is an error for `open` to get no more values. */
export function needsValue(open: Action | undefined, had: number): boolean {
  return !!open && had < arityOf(open.nargs).min
}

export function isFlag(action: Action): boolean {
  return arityOf(action.nargs).max === 0
}

/** The option that ends a token with no value attached: the token's own, or the last of a cluster. */
export function openOption(parser: TableOwner, reading: OptionTuple): Action | undefined {
  const [first, name, separator, attached = ''] = reading
  if (separator) return undefined
  let action = first
  for (const letter of attached) {
    if (!action || !isFlag(action)) return undefined
    action = findOption(parser, name[0] + letter)
  }
  return action
}
