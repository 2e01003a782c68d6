// `forward: true`: finds where the child's command line begins. The tokens before that are matched as a line of
// their own, and all the others are values.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { NOTES } from '../state'
import { sum } from './allocate'
import type { Matching } from './grammar'
import type { GiveBack } from './reserve'
import { findSpans } from './spans'

/** The positional that takes the child's line. It can only be the last. */
export function childOf(positionals: Action[]): Action | undefined {
  const last = positionals.at(-1)
  return last?.[NOTES]?.forward ? last : undefined
}

/** The index of the child's first token, or the line's length if it has none. */
export function findChildStart(walk: Matching, giveBack: GiveBack | undefined): number {
  const { parser, positionals } = walk
  const { pattern } = walk.line
  const earlier = positionals.slice(0, -1)
  /** Values that an option has parted from the rest of their positional's, as an intermixed parse allows. */
  let carried = 0
  for (const { option, state, end } of findSpans(walk)) {
    if (state === 'refused') break
    const start = giveBack?.get(option) ?? end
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
    const spare = pattern.length - first - arityOf(positionals.at(-1)!.nargs).min
    return Math.min(Math.max(start, first + countOwn(earlier, run, next === '-', spare)), pattern.length)
  }
  return pattern.length
}

/** How many tokens go before the child's: of a `run` of values, and perhaps a `--` and more. It can `spare` so many. */
function countOwn(earlier: Action[], run: number, meetsDashes: boolean, spare: number): number {
  const arities = earlier.map((action) => arityOf(action.nargs))
  const least = sum(arities.map(({ min }) => min))
  const most = sum(arities.map(({ max }) => max))
  if (!meetsDashes || (run && run >= most)) return Math.max(least, Math.min(run, most, spare))
  // This `--` is ours. It ends a list, as in `host1 host2 -- ls`, but a lone value may follow it: `-- -odd.py`.
  const wanted = sum(arities.map(({ min, max }) => (max === 1 ? 1 : min)))
  return 1 + Math.max(least, run, Math.min(wanted, spare - 1))
}
