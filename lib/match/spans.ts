// A look over the whole line before anything is taken: its options, and the values between them.

import { arityFor } from '../nargs'
import type { Plan } from './grammar'
import { matchOption } from './option'

/** An option, and the values up to the next one. */
export interface OptionSpan {
  /** The option's index, or -1 for the start of the line. */
  option: number
  /** `'refused'` is an error if it is reached, so no span follows it. */
  state: 'known' | 'unknown' | 'refused'
  /** The index after the last value that the option takes. */
  end: number
  /** How many of its values the option can do without, and how many it gives back at a time. */
  spare: number
  step: number
  /** How many values follow those. */
  free: number
}

export function findSpans(plan: Plan): OptionSpan[] {
  const { pattern } = plan.line
  const spans: OptionSpan[] = [{ option: -1, state: 'known', end: 0, spare: 0, step: 1, free: 0 }]
  for (let at = 0; at < pattern.length && spans.at(-1)!.state !== 'refused'; at++) {
    if (pattern[at] === 'A') spans.at(-1)!.free++
    if (pattern[at] !== 'O') continue
    spans.push(spanAt(plan, at))
    at = spans.at(-1)!.end - 1
  }
  return spans
}

function spanAt(plan: Plan, option: number): OptionSpan {
  const match = matchOption(plan, option).at(-1)!
  if (match.kind !== 'argument') {
    const state = match.kind === 'refusal' ? 'refused' : 'unknown'
    return { option, state, end: option + 1, spare: 0, step: 1, free: 0 }
  }
  const { end } = match
  const { min, step } = arityFor(match.action)
  let spare = 0
  while (spare < end - option - 1 - min && plan.line.pattern[end - 1 - spare] === 'A') spare++
  return { option, state: 'known', end, spare, step, free: 0 }
}

/** The index of the value that has `offset` values before it, counted from `start`. `dashes` is the place of `--`. */
export function valueAt(start: number, offset: number, dashes: number): number {
  return start + offset + (dashes >= start && dashes <= start + offset ? 1 : 0)
}
