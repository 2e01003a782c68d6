// What a subcommand's definition says: enough to list it in help at once, and to build its parser at any time.

import type { Action } from '../actions/action'
import { adviceIn } from '../actions/notes'
import type { ArgumentParser } from '../argument-parser'
import { flavourOf } from '../flavour'
import { readTheme } from '../help/styles'
import { SUPPRESS } from '../nargs'
import { checkKeywords, copyExcept, exportedName } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS, NOTES, STATE, type CommandEntry } from '../state'
import { CommandRow } from './command-row'
import { remove } from './lists'
import {
  checkExamples,
  isCollection,
  PARSER_KEYWORDS,
  type ArgumentParserOptions,
  type SubArgumentParserOptions,
} from './options'
import { copyRegistries, INHERITED, isParser } from './parents'
import type { _SubParsersAction } from './subcommands'

const COMMAND_KEYWORDS = ['aliases', 'help', 'deprecated', 'group']

/** All that is read from a subcommand's options and from its parent, so that later changes to them do not count. */
export interface CommandPlan {
  names: string[]
  entry: CommandEntry
  isDeprecated: boolean
  /** The parser options that the subcommand was given, and those with all that it inherits. */
  own: ArgumentParserOptions
  settings: ArgumentParserOptions
  above: ArgumentParser | undefined
  inherits: boolean
}

/** Refuses a bad subcommand before anything is changed. */
export function planCommand(
  commands: _SubParsersAction,
  name: unknown,
  given: SubArgumentParserOptions,
): CommandPlan {
  const above = commands.container?.[STATE].parser
  const { keywords = [], commandOptions, omitsEmptyProg } = flavourOf(above)
  const isStock = exportedName(commands._parser_class.prototype)
  if (isStock)
    checkKeywords(`subcommand ${name}`, given, [...COMMAND_KEYWORDS, ...PARSER_KEYWORDS, ...keywords])
  // A lazy command is built too late to refuse these at its definition.
  if (isStock && given.theme != null) readTheme(given.theme)
  if (isStock && given.examples != null) checkExamples(given.examples)
  const options = commandOptions?.(given, above!) ?? given
  if (!isCollection(options.aliases ?? []))
    throw new TypeError(`subcommand ${name}: aliases must be an array`)
  const names = [name as string, ...(options.aliases ?? [])]
  for (const each of names) {
    if (typeof each !== 'string') throw new TypeError(`subcommand ${repr(each)}: the name must be a string`)
    const isFree = !(each in commands.choices) || (each === 'help' && commands[COMMANDS].hasHelpCommand)
    if (!isFree) throw new TypeError(`conflicting subparser: ${each}; choose another name`)
  }

  const { deprecated } = options
  const group = (typeof options.group === 'string' && options.group) || undefined
  if (isStock && options.group && !group) throw new TypeError(`subcommand ${name}: group must be a heading`)
  const help = 'help' in options || group ? makeRow(commands, names, options) : undefined
  if (help) above?._check_help?.(help)

  const own = copyExcept<Record<string, unknown>>(options, COMMAND_KEYWORDS, {})
  const settings = copyExcept<Record<string, unknown>>(own, [], {})
  // A `parser_class` may have an option `group` of its own.
  if (!isStock && 'group' in options) settings.group = options.group
  const inherits = !!above && (commands[COMMANDS].inherits ?? above[STATE].inherits)
  settings.prog ??= omitsEmptyProg && !commands._prog_prefix ? name : `${commands._prog_prefix} ${name}`
  settings.color ??= above?.color
  if (above?.[STATE].messages) settings.messages ??= above[STATE].messages
  if (isCollection(settings.parents)) settings.parents = [...options.parents!]
  if (above?.suggest_on_error === 'all') settings.suggest_on_error ??= 'all'
  if (inherits) {
    for (const key of INHERITED) settings[key] ??= above[key]
    const { intermixed } = above[STATE].settings ?? {}
    if (intermixed != null) settings.intermixed ??= intermixed
    // A description is filled in only if it has `%(prog)s`, where help always is.
    const text = options.help === SUPPRESS ? undefined : options.help || undefined
    settings.description ??= text?.includes('%(prog)') ? text : text?.replaceAll('%%', '%')
  }
  const entry = { name: names[0], help, group, advice: adviceIn(deprecated) }
  return { names, entry, isDeprecated: !!deprecated, own, settings, above, inherits }
}

function makeRow(
  commands: _SubParsersAction,
  [name, ...aliases]: string[],
  { help, deprecated }: SubArgumentParserOptions,
): Action {
  const row = new (commands._ChoicesPseudoAction ?? CommandRow)(name, aliases, help)
  const advice = adviceIn(deprecated)
  if (deprecated) row.deprecated = true
  if (advice) row[NOTES] = { ...row[NOTES], advice }
  return row
}

/** Records what help needs to know of a subcommand. */
export function listCommand(commands: _SubParsersAction, { names, entry, isDeprecated }: CommandPlan): void {
  const state = commands[COMMANDS]
  const { entries } = state
  // The `help` command stays last, unless the tool defines one of its own.
  const helpEntry = state.hasHelpCommand ? entries.get('help') : undefined
  if (helpEntry) {
    entries.delete('help')
    remove(commands._choices_actions, helpEntry.help)
  }
  if (entry.help) commands._choices_actions.push(entry.help)
  for (const each of names) {
    entries.set(each, entry)
    if (isDeprecated) commands._deprecated.add(each)
  }
  if (helpEntry && entries.has('help')) {
    state.hasHelpCommand = false
  } else if (helpEntry) {
    entries.set('help', helpEntry)
    commands._choices_actions.push(helpEntry.help!)
  }
}

export function buildParser(
  commands: _SubParsersAction,
  { names, settings, above, inherits }: CommandPlan,
): ArgumentParser {
  const parser = new commands._parser_class(settings)
  // As in Python, `parser_class` need not be a parser's.
  if (isParser(parser)) Object.assign(parser[STATE], { parent: above, name: names[0], inherits })
  if (inherits) copyRegistries(parser, above!)
  return parser
}
