// Finds a parser's option strings: its own, then the global ones of the commands above it.
// The levels above are read afresh each time, so options may be added to any of them in any order.

import type { Action } from '../actions/action'

/** One parser's option strings. Its groups share it. */
export interface OptionTable {
  actions: Record<string, Action>
  /** The keys of `actions`, which are slow to list. Whoever changes `actions` resets this. */
  names: string[] | undefined
  /** True once user code has had `actions`, and so may change it at any time. */
  isShared: boolean
}

export interface TableOwner {
  _table: OptionTable
  _parent: TableOwner | undefined
}

export function findOption(parser: TableOwner, name: string): Action | undefined {
  let action = ownOption(parser, name)
  for (let above = parser._parent; above && !action; above = above._parent) {
    const inherited = ownOption(above, name)
    if (inherited?.global) action = inherited
  }
  return action
}

function ownOption({ _table: { actions } }: TableOwner, name: string): Action | undefined {
  // Reading a missing key would make V8 keep a copy of the token. Asking for it does not.
  return Object.hasOwn(actions, name) ? actions[name] : undefined
}

export function optionNames(parser: TableOwner): readonly string[] {
  const table = parser._table
  if (table.isShared || !table.names) table.names = Object.keys(table.actions)
  return parser._parent ? [...table.names, ...inheritedNames(parser)] : table.names
}

/** The global option strings from above that no nearer parser has taken for itself. */
export function inheritedNames(parser: TableOwner): Set<string> {
  const names = new Set<string>()
  for (let above = parser._parent; above; above = above._parent) {
    const { actions } = above._table
    for (const name in actions) if (actions[name].global && !(name in parser._table.actions)) names.add(name)
  }
  return names
}
