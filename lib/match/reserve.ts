// `reserve_positionals`: works out, before anything is taken, which options give values back.
// Values are given back as late in the line as possible, and only if the positionals need them,
// so a line that parses without the switch is left alone.

import { ArgumentError } from '../errors'
import { matchOption } from './option'
import { arityOf, takesRest } from '../nargs'
import { _SubParsersAction } from '../define/subcommands'
import type { Walk } from './walk'

/** The values between one option and the next. */
interface Gap {
  /** The option's index, or -1 for the start of the line. */
  option: number
  /** The index after the last value that the option takes. */
  end: number
  /** How many of its values the option can do without. */
  spare: number
  /** The tokens after those, which no option takes. */
  free: string[]
  /** How many values it gives back in any case. */
  forced: number
}

export function planGiveBack(walk: Walk): Map<number, number> {
  const gaps = findGaps(walk)
  const needs: number[] = []
  for (const action of walk.positionals.slice(
    0,
    walk.positionals.findLastIndex((each) => each.required) + 1,
  )) {
    const arity = arityOf(action.nargs)
    // Intermixed values need not stand together, so each counts on its own.
    if (walk.mode !== 'intermixed') needs.push(arity.min)
    else for (let left = Math.min(arity.min, walk.line.tokens.length); left > 0; left--) needs.push(1)
    if (action instanceof _SubParsersAction) endAtCommand(gaps, walk.line.tokens, action.choices)
    if (takesRest(arity)) break
  }
  return share(gaps, needs)
}

function findGaps({ parser, line, isWrapper }: Walk): Gap[] {
  const { pattern, tokens } = line
  const gaps: Gap[] = [{ option: -1, end: 0, spare: 0, free: [], forced: 0 }]
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === 'A') gaps[gaps.length - 1].free.push(tokens[at])
    if (pattern[at] !== 'O') continue
    const gap: Gap = { option: at, end: at + 1, spare: 0, free: [], forced: 0 }
    try {
      const { action, count } = matchOption(parser, line, at)
      if (!action && isWrapper) break
      at += count
      gap.end += count
      const most = action ? count - arityOf(action.nargs).min : 0
      while (gap.spare < most && pattern[at - gap.spare] === 'A') gap.spare++
    } catch (error) {
      // The walk reports it, unless the token turns out to be a subcommand's.
      if (!(error instanceof ArgumentError)) throw error
    }
    gaps.push(gap)
  }
  return gaps
}

/** If only an option's value names a subcommand, the line ends there: what follows is the subcommand's. */
function endAtCommand(gaps: Gap[], tokens: readonly string[], commands: object): void {
  if (gaps.some(({ free }) => free.some((token) => token in commands))) return
  for (const [index, gap] of gaps.entries()) {
    const before = tokens.slice(gap.end - gap.spare, gap.end).findIndex((token) => token in commands)
    if (before < 0) continue
    Object.assign(gap, {
      forced: gap.spare - before,
      spare: before,
      free: [tokens[gap.end - gap.spare + before]],
    })
    gaps.length = index + 1
  }
}

/** `needs` holds each positional's minimum. A positional's values must all come from one gap. */
function share(gaps: Gap[], needs: number[]): Map<number, number> {
  const totals = [0]
  for (const need of needs) totals.push(totals[totals.length - 1] + need)

  // From the end: how many positionals must be done by each gap, if the later gaps give all that they can.
  const due = gaps.map(() => 0)
  for (let index = gaps.length - 1, left = needs.length; index >= 0; index--) {
    due[index] = left
    const most = gaps[index].free.length + gaps[index].spare
    while (left > 0 && totals[due[index]] - totals[left - 1] <= most) left--
  }

  const plan = new Map<number, number>()
  let done = 0
  gaps.forEach(({ option, spare, free, forced }, index) => {
    const given = Math.max(0, Math.min(spare, totals[due[index]] - totals[done] - free.length))
    if (given + forced) plan.set(option, given + forced)
    const reach = totals[done] + free.length + given
    while (totals[done + 1] <= reach) done++
  })
  return plan
}
