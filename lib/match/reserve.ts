// `reserve_positionals`: works out, before anything is taken, which options give values back.
//
// A line that parses as it is stays as it is. For any other, the gaps are read in order. All that one gap leaves
// to the next is which positional comes next, so only the best way to reach each positional is kept: the one
// that gives back least, and latest.

import { picksCommand } from '../actions/commands'
import { isSupplied } from '../actions/variables'
import { currentContext } from '../context'
import { arityOf, takesRest } from '../nargs'
import { findGaps, valueAt, type Gap } from './gaps'
import type { Walk } from './walk'

/** How many values the option at each index gives back. */
export type Plan = Map<number, number>

/** How a line fares under a plan: whether it fills all that is required, and whether tokens are left over. */
export type Fit = 'fails' | 'leaves some' | 'takes all'

/** A plan as a list, last option first, so that ways share their beginnings. */
interface Way {
  option: number
  count: number
  earlier: Way | undefined
}

/** Each try walks the whole line, so only this many of the tokens that could be a subcommand get one. */
const MOST_TRIES = 8

export function planGiveBack(walk: Walk, rehearse: (plan: Plan) => Fit): Plan | undefined {
  const gaps = findGaps(walk)
  if (!gaps.some((gap) => gap.spare)) return undefined
  const asItIs = rehearse(new Map())
  if (asItIs === 'takes all' || (asItIs === 'leaves some' && !currentContext()?.isStrict)) return undefined
  if (walk.mode === 'intermixed') return planIntermixed(walk, gaps)

  const plans = search(walk, gaps, false)
  const fits = plans.map(rehearse)
  if (fits.includes('takes all')) return plans[fits.indexOf('takes all')]
  if (asItIs === 'leaves some') return undefined
  return plans[fits.indexOf('leaves some')] ?? plans[0] ?? search(walk, gaps, true)[0]
}

/** How many of the positionals must be matched. */
function countNeeded({ parser, positionals }: Walk): number {
  return positionals.findLastIndex((action) => action.required && !isSupplied(parser, action)) + 1
}

/** Intermixed values need not stand together, so only their number counts. */
function planIntermixed(walk: Walk, gaps: Gap[]): Plan {
  let lacking = 0
  for (const action of walk.positionals.slice(0, countNeeded(walk))) lacking += arityOf(action.nargs).min
  for (const gap of gaps) lacking -= gap.free
  const plan: Plan = new Map()
  for (const { option, spare } of gaps.reverse()) {
    if (lacking > 0) plan.set(option, Math.min(spare, lacking))
    lacking -= spare
  }
  return plan
}

/** The plans that fill the required positionals, the one with the earliest subcommand first. */
function search(walk: Walk, gaps: Gap[], mayLeaveSome: boolean): Plan[] {
  const { line, positionals, isWrapper } = walk
  const arities = positionals.map((action) => arityOf(action.nargs))
  const rest = arities.findIndex(takesRest)
  const commands = rest >= 0 && picksCommand(positionals[rest]) ? positionals[rest] : undefined
  const needed = countNeeded(walk)
  const dash = line.pattern.indexOf('-')
  // How many values all positionals before each one take, at the least and at the most.
  const [least, most] = [[0], [0]]
  arities.forEach(({ min, max }, index) => {
    least.push(least[index] + min)
    most.push(most[index] + Math.min(max, line.tokens.length))
  })

  /** The ways that have reached the end, by the place where the subcommand is named. */
  const found = new Map<number, Way | undefined>()
  /** The best way to have each positional come next. */
  let ways = new Map<number, Way | undefined>().set(0, undefined)
  for (const [index, { option, state, end, spare, free }] of gaps.entries()) {
    if (state === 'refused' || (state === 'unknown' && (isWrapper || !mayLeaveSome))) break
    // A wrapper takes no positional once it has forwarded a token.
    const isLast = index === gaps.length - 1 || (isWrapper && gaps[index + 1].state === 'unknown')
    const onward: typeof ways = new Map()
    for (const [first, earlier] of ways) {
      for (let count = 0, fit = first; count <= spare; count++) {
        const way = count ? { option, count, earlier } : earlier
        const run = free + count
        if (run || isLast) while (least[fit + 1] - least[first] <= run) fit++
        if (rest >= 0 && fit > rest) {
          const at = valueAt(end - count, Math.min(most[rest] - most[first], run - 1), dash)
          const isNamed = !commands || line.tokens[at] in commands.choices!
          if (isNamed && !found.has(at)) found.set(at, way)
          continue
        }
        const leavesSome = run > most[fit] - most[first]
        if (leavesSome && !mayLeaveSome) continue
        if (isLast || (leavesSome && isWrapper)) {
          if (fit >= needed && !found.has(Infinity)) found.set(Infinity, way)
          continue
        }
        // As in the matcher, the last positionals that got nothing wait for the next run.
        let next = fit
        while (next > first && !arities[next - 1].min && most[next - 1] - most[first] >= run) next--
        if (!onward.has(next)) onward.set(next, way)
      }
    }
    ways = onward
  }
  const places = [...found.keys()].sort((a, b) => (commands ? a - b : b - a))
  return places.slice(0, MOST_TRIES).map((place) => toPlan(found.get(place)))
}

function toPlan(last: Way | undefined): Plan {
  const plan: Plan = new Map()
  for (let way = last; way; way = way.earlier) plan.set(way.option, way.count)
  return plan
}
