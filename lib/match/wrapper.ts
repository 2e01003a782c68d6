// A wrapper's positionals go through the same matcher, but are shown only the tokens that they may take.

import type { Action } from '../actions/action'
import { deferEmpty, sum } from './allocate'
import { arityFor, arityOf } from '../nargs'
import type { Plan } from './grammar'

export function matchWrapperPositionals(
  { parser, line }: Plan,
  positionals: Action[],
  start: number,
): number[] {
  const rest = line.pattern.slice(start)
  const command = positionals.findIndex((action) => arityOf(action.nargs).kind === 'command')
  const candidates = command < 0 ? positionals : positionals.slice(0, command + 1)

  // What follows `--` is the child's, except for as many tokens as required positionals still lack.
  const plain = rest.search(/[^A]|$/)
  const lacking = rest[plain] === '-' ? leastValues(candidates) - plain : 0
  const counts = parser._match_arguments_partial(
    candidates,
    rest.slice(0, lacking > 0 ? plain + 1 + lacking : plain),
  )

  if (command < 0 || counts.length <= command) return deferEmpty(counts, rest)
  counts[command] += rest.length - sum(counts)
  return counts
}

function leastValues(positionals: Action[]): number {
  const needed = positionals.slice(0, positionals.findLastIndex((action) => action.required) + 1)
  return sum(needed.map((action) => arityFor(action).min))
}
