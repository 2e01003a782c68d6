// `reserve_positionals`: works out, before anything is taken, which options give values back.
//
// A line that parses as it is stays as it is. For any other, the spans are read in order. All that one span leaves
// to the next is which positional comes next, so only the best way to reach each positional is kept: the one
// that gives back least, and latest.

import { picksCommand } from '../actions/commands'
import { currentContext } from '../context'
import { arityFor, arityOf, REMAINDER, takesRest, type Arity } from '../nargs'
import { childOf } from './child'
import { findSpans, valueAt, type OptionSpan } from './spans'
import { isNeeded, isWrapping, type Fit, type GiveBack, type Plan } from './grammar'

/** What is given back as a list, last option first, so that ways share their beginnings. Giving nothing is undefined. */
type GiveBackChain = { option: number; end: number; earlier: GiveBackChain } | undefined

/** Each try walks the whole line, so only this many of the tokens that could be a subcommand get one. */
const MOST_TRIES = 8

export function chooseGiveBack(plan: Plan, rehearse: (giveBack: GiveBack) => Fit): GiveBack | undefined {
  const spans = findSpans(plan)
  if (!spans.some((span) => span.spare)) return undefined
  const asItIs = rehearse(new Map())
  if (asItIs === 'takes all' || (asItIs === 'leaves some' && !currentContext()?.isStrict)) return undefined
  if (plan.mode === 'intermixed' && !childOf(plan.positionals)) return giveBackIntermixed(plan, spans)

  const candidates = search(plan, spans, false)
  const fits = candidates.map(rehearse)
  if (fits.includes('takes all')) return candidates[fits.indexOf('takes all')]
  if (asItIs === 'leaves some') return undefined
  return candidates[fits.indexOf('leaves some')] ?? candidates[0] ?? search(plan, spans, true)[0]
}

/** How many of the positionals must be matched. */
function countNeeded({ parser, positionals }: Plan): number {
  return positionals.findLastIndex((action) => isNeeded(parser, action)) + 1
}

/** Intermixed values need not stand together, so only their number counts. */
function giveBackIntermixed(plan: Plan, spans: OptionSpan[]): GiveBack {
  let lacking = 0
  for (const action of plan.positionals.slice(0, countNeeded(plan))) lacking += arityFor(action).min
  for (const span of spans) lacking -= span.free
  const giveBack: GiveBack = new Map()
  for (const { option, end, spare, step } of spans.reverse()) {
    if (lacking > 0) giveBack.set(option, end - Math.min(spare, Math.ceil(lacking / step) * step))
    lacking -= spare
  }
  return giveBack
}

/** The ways to give back that fill the required positionals, the one with the earliest subcommand first. */
function search(plan: Plan, spans: OptionSpan[], mayLeaveSome: boolean): GiveBack[] {
  const { line, positionals } = plan
  const isWrapper = isWrapping(plan.mode)
  const child = childOf(positionals)
  // Whatever its nargs, a child's line goes on over options.
  const arities = positionals.map((action) => (action === child ? arityOf(REMAINDER) : arityFor(action)))
  const { least, most } = runningTotals(arities, line.tokens.length)
  const rest = arities.findIndex(takesRest)
  const commands = rest >= 0 && picksCommand(positionals[rest]) ? positionals[rest] : undefined
  const needed = countNeeded(plan)
  /** The ways that have reached the end, by the place where the rest of the line is taken, or else `Infinity`. */
  const finished = new Map<number, GiveBackChain>()
  /** The best way to have each positional come next. */
  let ways = new Map<number, GiveBackChain>().set(0, undefined)

  /** Ends a way whose run, which starts at `start`, reaches the positional that takes the rest of the line. */
  function reachRest(way: GiveBackChain, first: number, start: number, run: number): void {
    const at = child ? start : valueAt(start, Math.min(most[rest] - most[first], run - 1), line.dashes)
    if (!commands || line.tokens[at] in commands.choices!) keepFirst(finished, at, way)
  }

  /** As in the matcher, the last positionals that got nothing from a run wait for the next. */
  function nextWaiting(first: number, fit: number, run: number): number {
    let next = fit
    while (next > first && !arities[next - 1].min && most[next - 1] - most[first] >= run) next--
    return next
  }

  /** Takes each way over one span, with each count that its option can give back. */
  function cross({ option, end, spare, step, free }: OptionSpan, isLast: boolean): typeof ways {
    const onward: typeof ways = new Map()
    for (const [first, earlier] of ways) {
      // The run of values satisfies the positionals from `first` up to `fit`.
      for (let count = 0, fit = first; count <= spare; count += step) {
        const way = count ? { option, end: end - count, earlier } : earlier
        const run = free + count
        if (run || isLast) while (least[fit + 1] - least[first] <= run) fit++
        const leavesSome = run > most[fit] - most[first]
        if (rest >= 0 && fit > rest) reachRest(way, first, end - count, run)
        else if (leavesSome && !mayLeaveSome) continue
        else if (!isLast && !(leavesSome && isWrapper)) keepFirst(onward, nextWaiting(first, fit, run), way)
        else if (fit >= needed) keepFirst(finished, Infinity, way)
      }
    }
    return onward
  }

  for (const [index, span] of spans.entries()) {
    if (span.state === 'refused' || (span.state === 'unknown' && (isWrapper || !mayLeaveSome))) break
    // A wrapper takes no positional once it has forwarded a token.
    ways = cross(span, index === spans.length - 1 || (isWrapper && spans[index + 1].state === 'unknown'))
  }
  const places = [...finished.keys()].sort((a, b) => (commands ? a - b : b - a))
  return places.slice(0, MOST_TRIES).map((place) => toGiveBack(finished.get(place)))
}

/** How many values all positionals before each one take, at the least and at the most. */
function runningTotals(arities: Arity[], limit: number): { least: number[]; most: number[] } {
  const [least, most] = [[0], [0]]
  arities.forEach(({ min, max }, index) => {
    least.push(least[index] + min)
    most.push(most[index] + Math.min(max, limit))
  })
  return { least, most }
}

/** Ways come in order of preference. */
function keepFirst(ways: Map<number, GiveBackChain>, key: number, way: GiveBackChain): void {
  if (!ways.has(key)) ways.set(key, way)
}

function toGiveBack(last: GiveBackChain): GiveBack {
  const giveBack: GiveBack = new Map()
  for (let way = last; way; way = way.earlier) giveBack.set(way.option, way.end)
  return giveBack
}
