// What the first `--` of a line does, beyond making values of the tokens after it. Nothing else decides that.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { COMMANDS } from '../state'
import type { _SubParsersAction } from '../define/subcommands'
import { isWrapping, type Plan } from './grammar'

/** A positional, or the extras. A wrapper treats the first of its extras apart from the later ones. */
export type Receiver = Action | 'first extras' | 'later extras'

/** The tokens from `start` to `end` as the receiver gets them: with the `--` dropped, kept, or handed down. */
export function valuesFor(
  { line, mode, tail }: Plan,
  receiver: Receiver,
  start: number,
  end: number,
): string[] {
  const { dashes } = line
  const values = line.tokens.slice(start, end)
  if (receiver === tail?.action && tail.kind === 'default command') {
    // In `site -- -x`, the `--` has ended the default subcommand's options too.
    const name = (receiver as _SubParsersAction)[COMMANDS].defaultCommand!
    return (dashes >= 0 && dashes < start ? [name, '--'] : [name]).concat(values)
  }
  if (dashes < 0) return values
  const without = dashes >= start && dashes < end ? values.toSpliced(dashes - start, 1) : values

  if (typeof receiver === 'string') {
    // It has done its work in `launch -- train.py`, and in a wrapper's `-v -- ls`. In `grep -- -v` it is the child's.
    // With `forward: 'unknown'` it always is, since `checkout -- docs` is not `checkout docs`.
    const leadsChild = tail?.kind === 'child' && dashes === tail.start - 1
    const leadsExtras =
      isWrapping(mode) && tail?.kind !== 'unknown' && receiver === 'first extras' && dashes === start
    return leadsChild || leadsExtras ? without : values
  }
  const { kind } = arityOf(receiver.nargs)
  if (kind === 'remainder') return values
  if (kind !== 'command') return without
  // After the subcommand's name, it is the subcommand's own. Before it, a wrapper hands it down.
  if (dashes > start) return values
  return isWrapping(mode) ? without.toSpliced(1, 0, '--') : without
}
