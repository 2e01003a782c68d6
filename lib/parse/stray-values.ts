// A value that fills no group is left for the positionals. If nothing takes it, the fault is told as a wrong count of
// the argument with the groups: in `--rename a b c`, it is `--rename` that lacks a value.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError } from '../errors'
import type { ArgumentMatch, Match } from '../match/match'
import { say } from '../messages'
import { arityFor } from '../nargs'
import type { Parse } from './parse'

/** The error for the first such value, of this parse or of one below it, and the parser that is to report it. */
export function findStrayValue(
  outermost: Parse | undefined,
): { error: ArgumentError; parser: ArgumentParser } | undefined {
  for (let parse = outermost; parse; parse = parse.below) {
    const error = strayValueOf(parse)
    if (error) return { error, parser: parse.parser }
  }
  return undefined
}

function strayValueOf({ matches, plan }: Parse): ArgumentError | undefined {
  const isIntermixed = plan?.mode === 'intermixed'
  /** The last argument that has room for another group, while no option has come since. */
  let open: ArgumentMatch | undefined
  for (const match of plan ? matches.toSorted((a, b) => a.start - b.start) : []) {
    if (match.kind === 'spare values') {
      const count = countValues(match)
      const isPastDashes = !!open?.name && plan!.line.dashes >= 0 && plan!.line.dashes <= match.start
      if (open && count && !isPastDashes) return wrongCount(open.action, open.values.length + count)
    } else if (match.kind === 'argument' && hasRoom(match)) {
      open = match
    } else if ((match.kind !== 'argument' || match.name) && (open?.name || !isIntermixed)) {
      open = undefined
    }
  }
  return undefined
}

/** The error for a positional that is missing because the line has only a part of its first group. */
export function findShortGroup({ matches }: Parse, missing: Action[]): ArgumentError | undefined {
  const action = missing.find(({ option_strings }) => !option_strings.length)
  const spare = matches.find((match) => match.kind === 'spare values' && countValues(match))
  const isShort = action && spare && countValues(spare) % arityFor(action).step
  return isShort ? wrongCount(action, countValues(spare)) : undefined
}

function hasRoom({ action, values }: ArgumentMatch): boolean {
  const { step, max, terminator } = arityFor(action)
  return step > 1 && values.length < max && !terminator
}

function countValues({ values }: Match): number {
  return values.length - (values.includes('--') ? 1 : 0)
}

function wrongCount(action: Action, given: number): ArgumentError {
  const { min, max, step } = arityFor(action)
  return new ArgumentError(action, say('expected values in groups of %s', step), {
    code: 'wrong_count',
    min,
    max,
    given,
  })
}
