// The matcher: goes along the pattern, and yields options and runs of positionals by turns.
//
// It runs nothing, and finds each match only when that is asked for. So an action can change a definition in
// mid-parse, as it can in Python, and the rest of the line is matched by the new one.

import type { Action } from '../actions/action'
import { isWrapping, type Plan, type Tail } from './grammar'
import { cutLine } from './line'
import { argumentMatch, isLeftover, placesOf, type ArgumentMatch, type Leftover, type Match } from './match'
import { matchOption } from './option'
import { valuesFor } from './separator'
import { matchWrapperPositionals } from './wrapper'

type Matches<Kind = Match> = Generator<Kind, void, undefined>

export function matchLine(plan: Plan): Matches {
  const { tail } = plan
  if (!tail) return matchOwn(plan)
  return tail.kind === 'unknown' ? collectUnknown(plan, tail.action) : matchWithTail(plan, tail)
}

function matchOwn(plan: Plan): Matches {
  return plan.mode === 'intermixed' ? matchIntermixed(plan) : matchInTurn(plan)
}

function* matchInTurn(plan: Plan): Matches {
  const { parser, mode, line } = plan
  const { pattern } = line
  const waiting = plan.positionals.slice()
  // A wrapper's positionals stop at the first token that it forwards, unless one of them is the child's.
  const isGuarded = isWrapping(mode) && plan.tail?.kind !== 'child'
  let hasExtras = false
  let at = 0
  for (;;) {
    const option = pattern.indexOf('O', at)
    const start = at
    if (option !== at && !(isGuarded && hasExtras)) {
      const counts = isGuarded
        ? matchWrapperPositionals(plan, waiting, at)
        : parser._match_arguments_partial(waiting, pattern.slice(at))
      const matched = waiting.splice(0, counts.length)
      for (let index = 0; index < matched.length; index++) {
        const match = matchPositional(plan, matched[index], at, at + counts[index])
        at = match.end
        yield match
      }
    }
    if (option < 0) break
    if (at > start) continue
    if (at < option) {
      if (mode === 'stopping wrapper') break
      const spare = leave(plan, at, option, hasExtras)
      hasExtras ||= spare.values.length > 0
      yield spare
    }
    // A generator has to save the iterator of a for-of loop at each yield, and the warm parse shows that.
    const matches = matchOption(plan, option)
    for (let index = 0; index < matches.length; index++) yield matches[index]
    const last = matches[matches.length - 1]
    hasExtras ||= isLeftover(last)
    at = last.end
  }
  const end = pattern.length
  if (at < end) yield leave(plan, at, end, hasExtras)
  if (!isWrapping(mode)) return
  // The positionals that a wrapper has stopped short of still match if they need nothing.
  const { length } = parser._match_arguments_partial(waiting, '')
  for (const action of waiting.slice(0, length)) yield matchPositional(plan, action, end, end)
}

function matchPositional(plan: Plan, action: Action, start: number, end: number): ArgumentMatch {
  return argumentMatch(action, undefined, valuesFor(plan, action, start, end), start, end)
}

function leave(plan: Plan, start: number, end: number, hasExtras: boolean): Leftover {
  const values = valuesFor(plan, hasExtras ? 'later extras' : 'first extras', start, end)
  return { kind: 'spare values', values, start, end }
}

/** First the options. Then the positionals share all that those have left, as if it stood together. */
function* matchIntermixed(plan: Plan): Matches {
  const { parser, line, positionals } = plan
  const free: number[] = []
  for (const match of matchInTurn({ ...plan, positionals: [] })) {
    if (match.kind !== 'spare values') yield match
    else for (const place of placesOf(match)) free.push(place)
  }
  const tokens = free.map((place) => line.tokens[place])
  const pattern = free.map((place) => line.pattern[place]).join('')
  const together = { ...plan, line: { tokens, pattern, readings: [], dashes: free.indexOf(line.dashes) } }
  let at = 0
  for (const [index, count] of parser._match_arguments_partial(positionals.slice(), pattern).entries()) {
    const values = valuesFor(together, positionals[index], at, at + count)
    yield matchScattered(
      positionals[index],
      values,
      free.slice(at, at + count),
      free[at] ?? line.tokens.length,
    )
    at += count
  }
  for (const place of free.slice(at)) yield leave(plan, place, place + 1, true)
}

/** A positional whose tokens need not stand together. If it has none, it stands at `otherwise`. */
function matchScattered(
  action: Action,
  values: string[],
  places: number[],
  otherwise: number,
): ArgumentMatch {
  const end = places.length ? places.at(-1)! + 1 : otherwise
  return argumentMatch(action, undefined, values, places[0] ?? otherwise, end, places)
}

/** The tokens before the tail are matched as a line of their own. */
function* matchWithTail(plan: Plan, { kind, action, start }: Tail): Matches {
  const { parser, line, positionals } = plan
  const end = line.tokens.length
  let waiting = positionals.length
  for (const match of matchOwn({ ...plan, line: cutLine(line, start) })) {
    if (match.kind === 'argument' && match.name === undefined) waiting--
    yield match
  }
  if (kind === 'default command') return yield matchPositional(plan, action, start, end)
  const [count] = waiting ? [] : parser._match_arguments_partial([action], line.pattern.slice(start))
  const taken = start + (count ?? 0)
  if (count !== undefined) yield matchPositional(plan, action, start, taken)
  if (taken < end) yield leave(plan, taken, end, true)
}

/** All that is left over goes to one positional, at the end. So does the `--`, even where another has taken it. */
function* collectUnknown(plan: Plan, action: Action): Matches {
  const { tokens, dashes } = plan.line
  const places: number[] = []
  for (const match of matchOwn(plan)) {
    if (isLeftover(match)) {
      for (const place of placesOf(match)) places.push(place)
    } else if (match.kind === 'argument' && !match.name && match.start <= dashes && dashes < match.end) {
      places.push(dashes)
      yield { ...match, places: placesOf(match).filter((place) => place !== dashes) }
    } else {
      yield match
    }
  }
  yield matchScattered(
    action,
    places.map((place) => tokens[place]),
    places,
    tokens.length,
  )
}
