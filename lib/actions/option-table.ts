// Finds a parser's option strings: its own, then the global ones of the commands above it.
// The levels above are read afresh each time, so options may be added to any of them in any order.

import type { Action } from './action'
import { NOTES, STATE, type ParserState } from '../state'

export interface TableOwner {
  [STATE]: ParserState
}

/** What is slow to work out from a parser's option strings. `joined` are the names of the options that have that switch. */
interface NameIndex extends NonNullable<ParserState['index']> {
  joined?: string[]
}

/** Up to this many names, looking at each is quicker than sorting them. */
const LONGEST_SCAN = 64

export function findOption(parser: TableOwner, name: string): Action | undefined {
  const state = parser[STATE]
  let action = ownOption(state, name)
  for (let above = state.parent; above && !action; above = above[STATE].parent) {
    const inherited = ownOption(above[STATE], name)
    if (inherited?.global) action = inherited
  }
  return action
}

function ownOption({ options }: ParserState, name: string): Action | undefined {
  // Reading a missing key would make V8 keep a copy of the token. Asking for it does not.
  return Object.hasOwn(options, name) ? options[name] : undefined
}

/** A parser's own option strings that start with `start` or equal `short`, in the order of definition. */
export function namesFitting(
  parser: TableOwner,
  start: string | undefined,
  short: string | undefined,
): string[] {
  const state = parser[STATE]
  if (start === undefined) return short && ownOption(state, short) ? [short] : []
  const index = indexOf(state)
  const { names } = index
  if (names.length <= LONGEST_SCAN || state.isShared) {
    return names.filter(
      (name) => name === short || (name[1] === (start[1] ?? name[1]) && name.startsWith(start)),
    )
  }
  const sorted = (index.sorted ??= [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1)))
  const firstFrom = (text: string): number => {
    let [low, high] = [0, sorted.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (names[sorted[middle]] < text) low = middle + 1
      else high = middle
    }
    return low
  }
  const found = sorted.slice(firstFrom(start), firstFrom(`${start}\uffff`))
  if (short && !short.startsWith(start) && ownOption(state, short)) found.push(sorted[firstFrom(short)])
  return found.sort((a, b) => a - b).map((at) => names[at])
}

function indexOf(state: ParserState): NameIndex {
  if (state.isShared || !state.index) state.index = { names: Object.keys(state.options), sorted: undefined }
  return state.index
}

/** Of `-j` and `--jobs`, only the first is joined, or `--jobserver` would have the value `erver`. */
function isJoined(action: Action, name: string): boolean {
  const isLong = (each: string): boolean => each[1] === each[0]
  return !!action[NOTES]?.joined && (!isLong(name) || action.option_strings.every(isLong))
}

/** Whether a `joined` name ends in its own separator, as `-std=` and `-Wl,` do. All that follows is then its value. */
export function endsInSeparator(action: Action, name: string): boolean {
  return isJoined(action, name) && '=,:'.includes(name.at(-1)!)
}

/** The longest name of a `joined` option that the token starts with. */
export function findJoinedName(parser: TableOwner, token: string): string | undefined {
  let longest = ''
  for (let level: TableOwner | undefined = parser; level; level = level[STATE].parent) {
    const { options } = level[STATE]
    const index = indexOf(level[STATE])
    index.joined ??= index.names.filter((name) => isJoined(options[name], name))
    for (const name of index.joined) {
      if (
        name.length > longest.length &&
        token.startsWith(name) &&
        findOption(parser, name) === options[name]
      )
        longest = name
    }
  }
  return longest || undefined
}

export function optionNames(parser: TableOwner): string[] {
  return [...Object.keys(parser[STATE].options), ...inheritedNames(parser)]
}

/** The global option strings from above that no nearer parser has taken for itself. */
export function inheritedNames(parser: TableOwner): Set<string> {
  const names = new Set<string>()
  for (let above = parser[STATE].parent; above; above = above[STATE].parent) {
    const { options } = above[STATE]
    for (const name in options) if (options[name].global && !(name in parser[STATE].options)) names.add(name)
  }
  return names
}
