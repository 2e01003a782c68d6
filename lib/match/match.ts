// What the matcher yields: who gets which tokens of a line. A match is plain data, and nothing has been run for it.

import type { Action } from '../actions/action'
import type { ArgumentError } from '../errors'
import type { Line } from './line'

interface Tokens {
  /** The texts that are handed over. They leave out an option's name, and a `--` that has done its work. */
  readonly values: string[]
  /** It spans the tokens from `start` up to, but not including, `end`. The members of a cluster share one token. */
  readonly start: number
  readonly end: number
  /** Set where only some of those tokens are its own, as where options stand among a positional's values. */
  readonly places?: number[]
}

/** One use of an option, which has a `name`, or the values of a positional, which may be none. */
export interface ArgumentMatch extends Tokens {
  readonly kind: 'argument'
  readonly action: Action
  readonly name: string | undefined
}

/** An option that the parser does not know, or values for which it has no room. They become the extras. */
export interface Leftover extends Tokens {
  readonly kind: 'unknown option' | 'spare values'
}

/** An option that is ambiguous, or has the wrong number of values. A parse ends here, but completion reads on. */
export interface Refusal extends Tokens {
  readonly kind: 'refusal'
  readonly error: ArgumentError
  readonly action: Action | undefined
  readonly name: string | undefined
  /** The flags before it in its cluster. As in Python, a parse does not run them. */
  readonly flags: ArgumentMatch[]
}

export type Match = ArgumentMatch | Leftover | Refusal

export function argumentMatch(
  action: Action,
  name: string | undefined,
  values: string[],
  start: number,
  end: number,
  places?: number[],
): ArgumentMatch {
  return { kind: 'argument', action, name, values, start, end, places }
}

export function isLeftover(match: Match): match is Leftover {
  return match.kind === 'unknown option' || match.kind === 'spare values'
}

export function placesOf({ start, end, places }: Tokens): number[] {
  return places ?? Array.from({ length: end - start }, (_, offset) => start + offset)
}

/** The stretches of the line that a match has, each with its share of the values. */
export function runsOf({ tokens, dashes }: Line, match: Tokens): Tokens[] {
  const { places, values } = match
  if (!places?.length) return [match]
  const runs: { start: number; end: number; values: string[] }[] = []
  const keepsDashes = values.length === places.length
  for (const place of places) {
    if (runs.at(-1)?.end !== place) runs.push({ start: place, end: place, values: [] })
    runs.at(-1)!.end++
    if (place !== dashes || keepsDashes) runs.at(-1)!.values.push(tokens[place])
  }
  return runs
}
