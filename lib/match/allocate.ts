// Gives each argument its count of tokens by running its fragment on the pattern.
//
// Positionals share tokens as if their fragments were joined into one regex. Run that way, they would
// backtrack for exponential time. But what the later fragments need at the least is known, so each one
// is shown only the letters that it may keep, and takes its final answer at the first try.

import type { Action } from '../actions/action'
import { ArgumentError } from '../errors'
import { arityFor, describeCount, describeExpected, takesOptions, takesRest, type Arity } from '../nargs'
import { isOwnFragment, matchLength } from './fragments'

interface FragmentSource {
  _get_nargs_pattern(action: Action): string
}

/** How many tokens one argument takes from the start of `pattern`. */
export function matchArgument(parser: FragmentSource, action: Action, pattern: string): number {
  const arity = arityFor(action)
  const isOption = action.option_strings.length > 0
  const fragment = parser._get_nargs_pattern(action)
  const count = isOwnFragment(fragment, arity, isOption)
    ? matchLength(arity, isOption, pattern)
    : (matchJoined([fragment], pattern)?.[0] ?? -1)
  if (count >= 0) return count
  const given = pattern.search(takesOptions(arity) ? /-|$/ : /[^A]|$/)
  const message =
    arity.kind === 'unknown' ? describeCount(String(action.nargs)) : describeExpected(arity, given)
  throw new ArgumentError(action, message, { code: 'wrong_count', min: arity.min, max: arity.max, given })
}

/** The counts for as many of the leading positionals as `pattern` can satisfy. */
export function matchPositionals(
  parser: FragmentSource,
  actions: readonly Action[],
  pattern: string,
): number[] {
  const counts = allocate(parser, actions, pattern) ?? allocateJoined(parser, actions, pattern)
  return deferEmpty(counts, pattern)
}

/** Leaves for later the last positionals that got nothing, if an option comes next: their values may follow it. */
export function deferEmpty(counts: number[], pattern: string): number[] {
  if (pattern[sum(counts)] === 'O') while (counts.at(-1) === 0) counts.pop()
  return counts
}

export function sum(counts: number[]): number {
  let total = 0
  for (const count of counts) total += count
  return total
}

function allocate(parser: FragmentSource, actions: readonly Action[], pattern: string): number[] | undefined {
  const arities = thoseThatFit(parser, actions, pattern)
  if (!arities) return undefined
  const counts = latestEnds(arities, pattern) // Each end is replaced by its count.
  for (let index = 0, start = 0; index < counts.length; start += counts[index++]) {
    counts[index] = matchLength(arities[index], false, pattern.slice(start, counts[index]))
  }
  return counts
}

/**
 * The leading positionals whose minimums the pattern can meet, or undefined if one has a foreign fragment.
 * Their values must stand together, from the start, or anywhere after a positional that takes the rest.
 */
function thoseThatFit(
  parser: FragmentSource,
  actions: readonly Action[],
  pattern: string,
): Arity[] | undefined {
  const arities: Arity[] = []
  let at = 0
  let needed = 0
  let found = 0
  let anchored = true
  for (const action of actions) {
    const arity = arityFor(action)
    if (!isOwnFragment(parser._get_nargs_pattern(action), arity, false)) return undefined
    for (needed += arity.min; found < needed; at++) {
      if (at === pattern.length || (anchored && pattern[at] === 'O')) return arities
      if (pattern[at] !== '-') found = pattern[at] === 'A' ? found + 1 : 0
    }
    arities.push(arity)
    if (takesRest(arity)) {
      anchored = false
      needed = found = 0
    }
  }
  return arities
}

/** For each positional, the last place where it can end and still leave the later ones their minimums. */
function latestEnds(arities: Arity[], pattern: string): number[] {
  const ends: number[] = Array(arities.length)
  let at = pattern.length
  for (let last = arities.length - 1, first = last; last >= 0; last = --first) {
    // From `first` to `last` the values stand together: none before `last` can reach over an option.
    let needed = arities[last].min
    while (first > 0 && !takesRest(arities[first - 1])) needed += arities[--first].min
    const restEnd = at
    at = first > 0 ? endOfLastRun(pattern, at, needed) : endOfFirstRun(pattern, at)
    for (let index = last; index >= first; index--) {
      ends[index] = takesRest(arities[index]) ? restEnd : at
      for (let kept = 0; kept < arities[index].min;) if (pattern[--at] === 'A') kept++
    }
  }
  return ends
}

function endOfFirstRun(pattern: string, limit: number): number {
  const option = pattern.indexOf('O')
  return option < 0 ? limit : Math.min(option, limit)
}

/** Where the last run before `limit` ends that has `needed` values and no option among them. */
function endOfLastRun(pattern: string, limit: number, needed: number): number {
  let end = limit
  for (let at = limit - 1, found = 0; found < needed; at--) {
    if (pattern[at] === 'A') found++
    else if (pattern[at] === 'O') [end, found] = [at, 0]
  }
  return end
}

/** Nothing is known about a subclass's fragments, so these are joined and left to the regex engine. */
function allocateJoined(parser: FragmentSource, actions: readonly Action[], pattern: string): number[] {
  const fragments = actions.map((action) => parser._get_nargs_pattern(action))
  for (; fragments.length; fragments.pop()) {
    const counts = matchJoined(fragments, pattern)
    if (counts) return counts
  }
  return []
}

function matchJoined(fragments: string[], pattern: string): number[] | undefined {
  const match = new RegExp(fragments.map((fragment) => `(?:${fragment})`).join(''), 'y').exec(pattern)
  return match ? fragments.map((_, index) => match[index + 1]?.length ?? 0) : undefined
}
