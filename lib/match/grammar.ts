// What the modules of this folder need of a parser, and the plan that they work on. They never see values or output.

import type { Action } from '../actions/action'
import { commandOf } from '../actions/commands'
import { isSupplied } from '../actions/variables'
import { STATE } from '../state'
import type { Classifier } from './classify'
import type { Line } from './line'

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

export function isWrapping(mode: Mode): boolean {
  return mode === 'wrapper' || mode === 'stopping wrapper'
}

/** A line, and how it is to be read. */
export interface Plan {
  readonly parser: Grammar
  readonly mode: Mode
  readonly line: Line
  /** The positionals that share the parser's own tokens. */
  readonly positionals: Action[]
  readonly giveBack: GiveBack | undefined
  readonly tail: Tail | undefined
}

/** For the index of each option that gives values back, the index at which its own then end. */
export type GiveBack = Map<number, number>

/**
 * The tokens from `start` on are not the parser's own, but all go to `action`. With `forward: 'unknown'` there are
 * none of those, and the action gets what is left over among the others.
 */
export interface Tail {
  readonly kind: 'default command' | 'child' | 'unknown'
  readonly action: Action
  readonly start: number
}

/** How a line fares: whether it fills all that is required, and whether tokens are left over. */
export type Fit = 'fails' | 'leaves some' | 'takes all'

/** What a plan comes to, when its matches are gone through and no action is run. */
export interface Rehearsal {
  fit: Fit
  /** How many of the parser's own tokens are left over. */
  extras: number
  namesCommand: boolean
  /** Whether each positional got a match or has a variable. */
  fillsAll: boolean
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
