// `forward: true`: finds where the child's command line begins. The tokens before that are matched as a line of
// their own, and all the others are values.

import type { Action } from '../actions/action'
import { arityFor } from '../nargs'
import { NOTES } from '../state'
import { sum } from './allocate'
import type { Plan } from './grammar'
import { cutLine } from './line'
import { findSpans } from './spans'

/** The positional that takes the child's line. It can only be the last. */
export function childOf(positionals: Action[]): Action | undefined {
  const last = positionals.at(-1)
  return last?.[NOTES]?.forward && !collectorOf(positionals) ? last : undefined
}

/** The positional that has `forward: 'unknown'`. */
export function collectorOf(positionals: Action[]): Action | undefined {
  const last = positionals.at(-1)
  return last?.[NOTES]?.forward === 'unknown' ? last : undefined
}

/** The plan with the child's line as its tail, if the parser has a child. */
export function leaveToChild(plan: Plan): Plan | undefined {
  const action = childOf(plan.positionals)
  if (!action) return undefined
  const { tokens } = plan.line
  const start = findChildStart(plan)
  const own = cutLine(plan.line, start)
  const line = { ...own, tokens, pattern: own.pattern.padEnd(tokens.length, 'A') }
  return { ...plan, line, positionals: plan.positionals.slice(0, -1), tail: { kind: 'child', action, start } }
}

/** The index of the child's first token, or the line's length if it has none. */
function findChildStart(plan: Plan): number {
  const { parser, positionals } = plan
  const { pattern } = plan.line
  const earlier = positionals.slice(0, -1)
  /** Values that an option has parted from the rest of their positional's, as an intermixed parse allows. */
  let carried = 0
  for (const { state, end: start } of findSpans(plan)) {
    if (state === 'refused') break
    const run = carried + pattern.slice(start).search(/[^A]|$/)
    const first = start - carried
    const next = pattern[first + run]
    if (next === 'O') {
      if (run === carried) continue
      // The option is ours, unless the positional before the child has had a value.
      const counts = parser._match_arguments_partial(earlier, `${'A'.repeat(run)}O`)
      if (counts.length < earlier.length) {
        earlier.splice(0, counts.length)
        carried = run - sum(counts)
        continue
      }
    }
    const spare = pattern.length - first - arityFor(positionals.at(-1)!).min
    const own = countOwn(earlier, run, next === '-', spare)
    const ungrouped = next === '-' && own > run ? 0 : countUngrouped(plan, earlier, own)
    return Math.min(Math.max(start, first + own - ungrouped), pattern.length)
  }
  return pattern.length
}

/** Of `count` values, those that fill no group of a positional. They begin the child's line. */
function countUngrouped({ parser }: Plan, earlier: Action[], count: number): number {
  if (earlier.every((action) => arityFor(action).step === 1)) return 0
  return count - sum(parser._match_arguments_partial(earlier, 'A'.repeat(count)))
}

/** How many tokens go before the child's: of a `run` of values, and perhaps a `--` and more. It can `spare` so many. */
function countOwn(earlier: Action[], run: number, meetsDashes: boolean, spare: number): number {
  const arities = earlier.map(arityFor)
  const least = sum(arities.map(({ min }) => min))
  const most = sum(arities.map(({ max }) => max))
  if (!meetsDashes || (run && run >= most)) return Math.max(least, Math.min(run, most, spare))
  // This `--` is ours. It ends a list, as in `host1 host2 -- ls`, but a lone value may follow it: `-- -odd.py`.
  const wanted = sum(arities.map(({ min, max }) => (max === 1 ? 1 : min)))
  return 1 + Math.max(least, run, Math.min(wanted, spare - 1))
}
