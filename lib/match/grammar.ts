// What the modules of this folder need of a parser, and of the walk. They never see values or output.

import type { Action } from '../actions/action'
import { commandOf } from '../actions/commands'
import { isSupplied } from '../actions/variables'
import { STATE } from '../state'
import type { Classifier, Line } from './classify'

/** A parser's definitions, and its hooks that share out tokens. */
export interface Grammar extends Classifier {
  fromfile_prefix_chars?: string
  reserve_positionals: boolean
  _get_positional_actions(): Action[]
  _match_argument(action: Action, pattern: string): number
  _match_arguments_partial(actions: Action[], pattern: string): number[]
}

/** `'intermixed'` matches the positionals last. The wrapper modes are those of `parse_wrapper_args`. */
export type Mode = 'plain' | 'intermixed' | 'wrapper' | 'stopping wrapper'

/** A line that is being matched. */
export interface Matching {
  readonly parser: Grammar
  readonly mode: Mode
  readonly isWrapper: boolean
  readonly line: Line
  /** The positionals that have not been matched yet. */
  readonly positionals: Action[]
}

export function subcommand(parser: Grammar, action: Action, name: string): Grammar | undefined {
  return commandOf(parser[STATE].parser, action, name)
}

/** Whether a positional's variable is set. */
export function hasVariable(parser: Grammar, action: Action): boolean {
  return isSupplied(parser[STATE].parser, action)
}

/** Whether it is an error for the line to leave a positional out. */
export function isNeeded(parser: Grammar, action: Action): boolean {
  return action.required && !hasVariable(parser, action)
}
