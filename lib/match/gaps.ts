// A look over the whole line before anything is taken: its options, and the values between them.

import type { Action } from '../actions/action'
import { isUsageError } from '../errors'
import { arityOf } from '../nargs'
import { matchOption } from './option'
import type { Walk } from './walk'

/** An option, and the values up to the next one. */
export interface Gap {
  /** The option's index, or -1 for the start of the line. */
  option: number
  /** `'refused'` is an error if it is reached, so no gap follows it. */
  state: 'known' | 'unknown' | 'refused'
  action: Action | undefined
  /** The index after the last value that the option takes. */
  end: number
  /** How many of its values the option can do without. */
  spare: number
  /** How many values follow those. */
  free: number
}

export function findGaps({ parser, line }: Walk): Gap[] {
  const { pattern } = line
  const gaps: Gap[] = [{ option: -1, state: 'known', action: undefined, end: 0, spare: 0, free: 0 }]
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === 'A') gaps[gaps.length - 1].free++
    if (pattern[at] !== 'O') continue
    const gap: Gap = { option: at, state: 'refused', action: undefined, end: at + 1, spare: 0, free: 0 }
    gaps.push(gap)
    try {
      const { action, count } = matchOption(parser, line, at)
      at += count
      gap.end += count
      gap.action = action
      gap.state = action ? 'known' : 'unknown'
      const most = action ? count - arityOf(action.nargs).min : 0
      while (gap.spare < most && pattern[at - gap.spare] === 'A') gap.spare++
    } catch (error) {
      if (isUsageError(error)) break
      throw error
    }
  }
  return gaps
}

/** The index of the value that has `offset` values before it, counted from `start`. `dash` is that of `--`. */
export function valueAt(start: number, offset: number, dash: number): number {
  return start + offset + (dash >= start && dash <= start + offset ? 1 : 0)
}
