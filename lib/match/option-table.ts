// Finds a parser's option strings: its own, then the global ones of the commands above it.
// They are read afresh each time, so options may be added to any level in any order.

import type { Action } from '../actions/action'

export interface OptionTable {
  _option_string_actions: Record<string, Action>
  _parent: OptionTable | undefined
}

export function findOption(parser: OptionTable, name: string): Action | undefined {
  let action = parser._option_string_actions[name] as Action | undefined
  for (let above = parser._parent; above && !action; above = above._parent) {
    const inherited = above._option_string_actions[name] as Action | undefined
    if (inherited?.global) action = inherited
  }
  return action
}

export function optionNames(parser: OptionTable): string[] {
  const own = Object.keys(parser._option_string_actions)
  return parser._parent ? [...own, ...inheritedNames(parser)] : own
}

/** The global option strings from above that no nearer parser has taken for itself. */
export function inheritedNames(parser: OptionTable): Set<string> {
  const names = new Set<string>()
  for (let above = parser._parent; above; above = above._parent) {
    const table = above._option_string_actions
    for (const name in table)
      if (table[name].global && !(name in parser._option_string_actions)) names.add(name)
  }
  return names
}
