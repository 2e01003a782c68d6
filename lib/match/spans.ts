// A look over the whole line before anything is taken: its options, and the values between them.

import type { Action } from '../actions/action'
import { isUsageError } from '../errors'
import { arityOf } from '../nargs'
import { matchOption } from './option'
import type { Matching } from './grammar'

/** An option, and the values up to the next one. */
export interface OptionSpan {
  /** The option's index, or -1 for the start of the line. */
  option: number
  /** `'refused'` is an error if it is reached, so no span follows it. */
  state: 'known' | 'unknown' | 'refused'
  action: Action | undefined
  /** The index after the last value that the option takes. */
  end: number
  /** How many of its values the option can do without. */
  spare: number
  /** How many values follow those. */
  free: number
}

export function findSpans({ parser, line }: Matching): OptionSpan[] {
  const { pattern } = line
  const spans: OptionSpan[] = [{ option: -1, state: 'known', action: undefined, end: 0, spare: 0, free: 0 }]
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === 'A') spans[spans.length - 1].free++
    if (pattern[at] !== 'O') continue
    const span: OptionSpan = {
      option: at,
      state: 'refused',
      action: undefined,
      end: at + 1,
      spare: 0,
      free: 0,
    }
    spans.push(span)
    try {
      const { action, count } = matchOption(parser, line, at)
      at += count
      span.end += count
      span.action = action
      span.state = action ? 'known' : 'unknown'
      const most = action ? count - arityOf(action.nargs).min : 0
      while (span.spare < most && pattern[at - span.spare] === 'A') span.spare++
    } catch (error) {
      if (isUsageError(error)) break
      throw error
    }
  }
  return spans
}

/** The index of the value that has `offset` values before it, counted from `start`. `dash` is that of `--`. */
export function valueAt(start: number, offset: number, dash: number): number {
  return start + offset + (dash >= start && dash <= start + offset ? 1 : 0)
}
