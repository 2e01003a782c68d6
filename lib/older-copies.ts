// All that argrex does for the sake of an older copy of itself, which a plugin may bring along.
//
// From 0.3 on, a subcommand is parsed by the engine of the command above it, whichever copy it comes from. It asks that
// engine's `Parse` for its constructor, `above`, `run`, `namespace` and `extras`. Release 0.2 brings its own engine,
// which asks for more, and by other names.

import type { Action } from './actions/action'
import type { ArgumentParser } from './argument-parser'
import { nameOf, type Source } from './errors'
import type { Parse } from './parse/parse'
import type { SourceUse } from './sources/source-value'
import { NOTES, type CommandsState } from './state'

/** Gives a parse the names that the engine of 0.2 calls it by. */
export function serveOlderParses(prototype: Parse): void {
  Object.defineProperties(prototype, {
    tally: {
      get(this: Parse) {
        return this.seen
      },
    },
    takeOffered: {
      value(this: Parse, action: Action, use: SourceUse, source: Source) {
        this.takeSourceValue(action, use, source, true)
      },
    },
  })
}

/** The completion of 0.3 extends the class of the running parse. It would now run the tool's actions at a Tab. */
export function refuseOlderSubclass(): never {
  throw new TypeError(
    "argrex/completion comes from an older copy of argrex than the parser; use the parser's",
  )
}

/** Whether a parse was made by the engine of 0.2 or 0.3, which records no matches. */
export function isOlderParse(parse: Parse): boolean {
  return !('matches' in parse)
}

/** The keywords that the engine of 0.2 or 0.3 would ignore. */
const NEWER_KEYWORDS = ['in_groups_of', 'terminator', 'require_equals', 'max_uses'] as const

/** Refuses a subcommand that an older engine would read wrongly. `above` is the parse of the command above it. */
export function checkEngineSuits(above: Parse, parser: ArgumentParser): void {
  if (!isOlderParse(above)) return
  for (const action of parser._actions) {
    const notes = action[NOTES]
    const keyword =
      notes?.forward === 'unknown' ? "forward 'unknown'" : NEWER_KEYWORDS.find((each) => notes?.[each])
    if (keyword)
      throw new TypeError(
        `argument ${nameOf(action)}: ${keyword} needs argrex 0.4 or later in the command above it`,
      )
  }
}

/** Whether a parser is too old to have `_parse_known_args` and `_read_args_from_files`. */
export function lacksLineHooks(parser: ArgumentParser): boolean {
  return !parser._parse_known_args2
}

/** The sources of a parse's values, if it was made by the engine of 0.2. */
export function sourcesKeptByOlder(parse: Parse): Map<string, Source> | undefined {
  return (parse as { supply?: { origins: Map<string, Source> } }).supply?.origins
}

/** Release 0.2 reads and writes the default subcommand as `fallback`. */
export function shareDefaultCommand(state: CommandsState): CommandsState {
  return Object.assign(state, { fallback: state.defaultCommand })
}

/** Takes over the default subcommand of a parser from `parents`, which may be one of 0.2. */
export function adoptDefaultCommand(state: CommandsState): void {
  state.defaultCommand = (state as { fallback?: string }).fallback
}

/** Release 0.2 reads a table of config by going over its entries. */
export function iterableForOlder<Table extends object, Entry>(
  table: Table,
  entries: () => Entry[],
): Table & Iterable<Entry> {
  return Object.assign(table, { [Symbol.iterator]: () => entries()[Symbol.iterator]() })
}
