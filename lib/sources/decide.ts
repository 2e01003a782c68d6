// Decides which source gives each dest its value. Nothing is converted or stored here.

import type { Action } from '../actions/action'
import type { SourceValue } from './source-value'

/** Who has given a dest its value: the parser that holds it, and the batch, which is none for the command line. */
export interface Winner {
  parser: object
  batch: SourceValue[] | undefined
}

/** What the command line and the higher sources have settled. */
export interface Standing {
  winners: Map<string, Winner>
  /** The batch that has given each argument, or has switched it off. */
  batches: Map<Action, SourceValue[]>
}

/** `'outranked'`: its dest has a value from higher up. `'ruled out'`: it, or a rival of it, has been settled there. */
export type Verdict = 'used' | 'outranked' | 'ruled out'

export function decide(
  { action, parser }: SourceValue,
  batch: SourceValue[],
  rival: Action | undefined,
  { winners, batches }: Standing,
): Verdict {
  const winner = winners.get(action.dest)
  if (winner && (winner.batch !== batch || winner.parser !== parser)) return 'outranked'
  return batches.has(action) || (rival && batches.get(rival) !== batch) ? 'ruled out' : 'used'
}
