// As in Python, parsers share the actions of a parent, so `set_defaults` on one of them changes all. A lazy command is
// built only when it is needed, and whether it has been must not show in another. So it changes a copy instead.

import type { Action } from '../actions/action'
import { STATE, WRAPS } from '../state'
import type { Container } from './container'

/** While a lazy command is built: for each parser's `_actions`, those that it has taken from its parents. */
let borrowed: Map<Action[], Action[]> | undefined

export function whileBuildingLate<Result>(build: () => Result): Result {
  const outer = borrowed
  borrowed = outer ?? new Map()
  try {
    return build()
  } finally {
    borrowed = outer
  }
}

export function noteBorrowed({ _actions: own }: Container, actions: Action[]): void {
  borrowed?.set(own, [...(borrowed.get(own) ?? []), ...actions])
}

/** The action, or a copy that has taken its place in the parser, if other commands may have it too. */
export function actionToChange(container: Container, action: Action): Action {
  if (!borrowed?.get(container._actions)?.includes(action)) return action
  const copy: Action = Object.assign(Object.create(action) as Action, action)
  copy.option_strings = [...action.option_strings]
  // A private field is the original's alone, so that is what runs, with the copy's default.
  copy.call = (...args) => {
    const kept = action.default
    action.default = copy.default
    try {
      action.call(...args)
    } finally {
      action.default = kept
    }
  }
  Object.assign(copy.call, { [WRAPS]: action.call })
  const { parser, options, related = [], groups = [] } = container[STATE]
  const holders = [...parser._action_groups, ...parser._mutually_exclusive_groups, ...groups]
  for (const list of [parser._actions, related, ...holders.map((group) => group._group_actions)]) {
    if (list.includes(action)) list[list.indexOf(action)] = copy
  }
  for (const name of action.option_strings) if (options[name] === action) options[name] = copy
  return copy
}
