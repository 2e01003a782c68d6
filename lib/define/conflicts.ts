// The two ways to settle an option string that is defined twice.

import type { Action } from '../actions/action'
import { ArgumentError } from '../errors'
import { sayCounted } from '../messages'
import { STATE } from '../state'
import { actionToChange } from './borrowed'
import type { Container } from './container'
import { remove } from './lists'

/** An option string, and the action that has it so far. */
export type Conflict = [option_string: string, action: Action]

export function conflictError(container: Container, action: Action, conflicts: Conflict[]): ArgumentError {
  const holders = new Map(conflicts)
  const english = `conflicting option string${holders.size > 1 ? 's' : ''}: %s`
  const names = [...holders.keys()].join(', ')
  const message = sayCounted('conflicting option string: %s', english, holders.size, names, container)
  return new ArgumentError(action, message, { code: 'option_conflict', related: [...holders.values()] })
}

/** `added` is the action that is to get the names. A program that only wants to remove an option passes none. */
export function takeNames(
  container: Container,
  added: Action | null | undefined,
  conflicts: Conflict[],
): void {
  const state = container[STATE]
  for (const [name, given] of new Map(conflicts)) {
    // An earlier turn may have put a copy in the place of a borrowed action.
    const holder = state.options[name] ?? given
    const earlier = holder === added ? holder : actionToChange(container, holder)
    delete state.options[name]
    state.index = undefined
    // The same action comes twice from two parents that share a parent. It keeps its names.
    if (earlier !== added) remove(earlier.option_strings, name)
    if (earlier !== added && earlier.option_strings.length) continue
    const home = state.parser._action_groups.find((group) => group._group_actions.includes(earlier))
    ;(home ?? container)._remove_action(earlier)
  }
}
