// What argrex keeps on objects that users subclass. It lives under symbols, so that no field of theirs can
// collide with it. The symbols are registered, so that every loaded copy of the library finds it.

import type { Action } from './actions/action'
import type { ArgumentNotes } from './actions/options'
import type { ArgumentParser } from './argument-parser'
import type { Namespace } from './actions/namespace'
import type { ArgumentParserOptions } from './define/options'
import type { Flavour } from './flavour'
import type { Messages } from './messages'

/** On a parser, its groups and the formatters that it makes, a `ParserState`. */
export const STATE = Symbol.for('argrex.state')
/** On an action that was given any of them, its `ArgumentNotes`. */
export const NOTES = Symbol.for('argrex.notes')
/** On the action that picks a subcommand, a `CommandsState`. */
export const COMMANDS = Symbol.for('argrex.commands')

/** A handler, or a hook around one. */
export type Runner = (args: Namespace, parser: ArgumentParser) => unknown
/** On a `call` that argrex has put around an action's own, that one. A Tab runs it only if it would run that. */
export const WRAPS = Symbol.for('argrex.wraps')

/** On argrex's own `parse_known_args` methods, which return all the extras. An override may keep some for itself. */
export const RETURNS_EXTRAS = Symbol.for('argrex.returnsExtras')

export class ParserState {
  /** The parser that this one is a subcommand of, and its name there. */
  parent: ArgumentParser | undefined = undefined
  name = ''
  /** Each option string's action. */
  options: Record<string, Action> = Object.create(null)
  /** The keys of `options`, which are slow to list. Whoever changes `options` resets this. */
  index: { names: string[]; sorted: number[] | undefined } | undefined = undefined
  /** True once user code has had `options`, and so may change it at any time. */
  isShared = false
  /** Whether it stands below `inherit: true`. */
  inherits = false
  /** The options that it was made with. */
  settings: ArgumentParserOptions | undefined = undefined
  handler: Runner | undefined = undefined
  /** Those of `before_run` and `after_run`, in the order of definition. */
  hooks: { isBefore: boolean; run: Runner }[] | undefined = undefined
  /** The groups of which all or none, or at least one, must be given. */
  groups: RelatedGroup[] | undefined = undefined
  /** The arguments that have `requires` or `conflicts`. */
  related: Action[] | undefined = undefined
  /** Whether the names in its own and its subcommands' definitions have been looked up once. */
  isChecked = false
  /** Whether it has a variable, a prefix for them or config. */
  hasSources = false
  envPrefix: string | undefined = undefined
  environ: Record<string, string | undefined> | undefined = undefined
  config: object | undefined = undefined
  messages: Messages | undefined = undefined
  flavour: Flavour | undefined = undefined
  /** While `-h` prints the short help, the option that prints all of it, such as `--help`. */
  fullHelpOption: string | undefined = undefined

  constructor(readonly parser: ArgumentParser) {}
}

export interface RelatedGroup {
  readonly '~needs': 'all' | 'one'
  required: boolean
  _group_actions: Action[]
}

export interface Notes extends ArgumentNotes {
  /** Set on an action that prints and exits, which only the command line may trigger. */
  exits?: boolean
  /** Set on the positional of the `help` command. */
  namesCommands?: boolean
  /** The text that was given as `deprecated`. */
  advice?: string
  /** What help and errors call it, where a flavour has made its dest differ from that. */
  name?: string
  /** Set where a list that is given replaces the default, as in `argrex/tool`. */
  replacesDefault?: boolean
}

/** The dest, as it is shown. */
export function shownDest(action: Action): string {
  return action[NOTES]?.name ?? action.dest
}

export interface CommandsState {
  /** Each name and alias, in the order of definition, which an object loses for names such as `2`. */
  entries: Map<string, CommandEntry>
  /** The parsers that were built at once. */
  built: ArgumentParser[]
  /** The subcommand for a line that names none. */
  defaultCommand: string | undefined
  inherits: boolean | undefined
  /** Whether `help` is the command that `help_command` has added. */
  hasHelpCommand: boolean
}

export interface CommandEntry {
  name: string
  /** Its line in help, if it has one. */
  help: Action | undefined
  /** The heading that it is listed under. */
  group?: string
  /** The text that was given as `deprecated`. */
  advice?: string
}

/** The parser, then the commands above it. */
export function lineage(parser: ArgumentParser): ArgumentParser[] {
  const parsers = [parser]
  for (let above = parser[STATE].parent; above; above = above[STATE].parent) parsers.push(above)
  return parsers
}
