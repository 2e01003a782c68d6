// The tables and keys that a parser's config may have. The schema and the sample file are both written from them.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { helpOf, UNWRAPPED } from '../docs/describe-argument'
import type { HelpFormatter } from '../help/formatter'
import {
  checkNames,
  commandOf,
  COMMANDS,
  commandsOf,
  dashed,
  findOption,
  inheritedActions,
  keyedOptions,
  LOADER,
  nameFinder,
  NOTES,
  offscreenFormatter,
  ownerOf,
  relativesOf,
  repr,
  STATE,
  SUPPRESS,
  usageGroups,
} from '../internal'
import type { ConfigFilesOptions, FilesLoader } from './files'

/** What an option's key and a subcommand's table have in common. */
export interface ConfigName {
  /** Its names as they were defined, without dashes. The first is the usual one. */
  names: string[]
  /** The other ways to write them: in snake_case, in camelCase, or for a subcommand, as an alias. */
  variants: string[]
  help: string | null
  isHidden: boolean
  isDeprecated: boolean
}

export interface ConfigKey extends ConfigName {
  action: Action
  /** True for a global option of a command above. */
  isInherited: boolean
}

export interface CommandKeys extends ConfigName, KeyTable {}

export interface KeyTable {
  parser: ArgumentParser
  keys: ConfigKey[]
  commands: CommandKeys[]
  /** The sets of options of which one table may give only one. */
  rivals: Action[][]
}

/** The options of the parser's `config_files`, which are none if its config is anything else. */
export function fileOptionsOf(parser: ArgumentParser): ConfigFilesOptions {
  return (parser[STATE].config as { [LOADER]?: FilesLoader } | undefined)?.[LOADER]?.options ?? {}
}

export function tableOf(parser: ArgumentParser): KeyTable {
  if (!parser?._action_groups) throw new TypeError(`pass an ArgumentParser, not ${repr(parser)}`)
  checkNames(parser)
  return readTable(parser, [], fileOptionsOf(parser).dest)
}

/** `path` holds the subcommand actions above. Through `parents`, a subcommand can have one of them again. */
function readTable(parser: ArgumentParser, path: Action[], fileDest: string | undefined): KeyTable {
  const formatter = Object.assign(offscreenFormatter(parser), { _width: UNWRAPPED })
  formatter._set_color(false)
  // The option that names a config file is accepted within one, but has no effect there.
  const keys = readKeys(parser, formatter).map((key) =>
    key.action.dest === fileDest ? { ...key, isHidden: true } : key,
  )
  return {
    parser,
    keys,
    commands: readCommands(parser, formatter, path, fileDest),
    rivals: readRivals(parser),
  }
}

/** The spellings that the parser takes for one of `names`, and that are none of them. */
function variantsOf(names: string[], isOwn: (spelling: string) => boolean): string[] {
  const spellings = names.flatMap((name) => [
    dashed(name),
    name.replaceAll('-', '_'),
    name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase()),
  ])
  return [...new Set(spellings)].filter((spelling) => !names.includes(spelling) && isOwn(spelling))
}

function readKeys(parser: ArgumentParser, formatter: HelpFormatter): ConfigKey[] {
  const options = keyedOptions(parser)
  const optionOf = nameFinder(options, 2)
  const actionOf = (key: string): Action | undefined => findOption(parser, optionOf(key) ?? '')
  const namesOf = new Map<Action, string[]>()
  for (const option of options) {
    // Of `--a-b` and `--a_b`, a key reaches only one.
    const action = findOption(parser, option)!
    if (actionOf(option.slice(2)) === action)
      namesOf.set(action, [...(namesOf.get(action) ?? []), option.slice(2)])
  }
  const own = new Set(parser._actions)
  return Array.from(namesOf, ([action, names]) => ({
    action,
    names,
    variants: variantsOf(names, (spelling) => actionOf(spelling) === action),
    help: helpOf(formatter, action),
    isHidden: action.help === SUPPRESS,
    isDeprecated: !!action.deprecated,
    isInherited: !own.has(action),
  }))
}

function readCommands(
  parser: ArgumentParser,
  formatter: HelpFormatter,
  path: Action[],
  fileDest: string | undefined,
): CommandKeys[] {
  const commands = commandsOf(parser)
  if (!commands || path.includes(commands)) return []
  const { entries, hasHelpCommand } = commands[COMMANDS]
  const nameOf = nameFinder(Object.keys(commands.choices), 0)
  const namesOf = new Map<ArgumentParser, string[]>()
  for (const name of new Set([...entries.keys(), ...Object.keys(commands.choices)])) {
    const command = commandOf(parser, commands, name)
    if (command?.[STATE] && nameOf(name) === name)
      namesOf.set(command, [...(namesOf.get(command) ?? []), name])
  }
  return Array.from(namesOf, ([command, all]) => {
    const [name, ...aliases] = all
    const row = entries.get(name)?.help
    return {
      names: [name],
      variants: [...aliases, ...variantsOf(all, (spelling) => all.includes(nameOf(spelling)!))],
      help: row ? helpOf(formatter, row) : null,
      isHidden: commands.help === SUPPRESS || row?.help === SUPPRESS || (name === 'help' && hasHelpCommand),
      isDeprecated: commands._deprecated.has(name),
      ...readTable(command, [...path, commands], fileDest),
    }
  })
}

function readRivals(parser: ArgumentParser): Action[][] {
  const groups = usageGroups(parser).filter((group) => !group['~needs'])
  const pairs = [...parser._actions, ...inheritedActions(parser)].flatMap((action) => {
    if (!action[NOTES]?.conflicts) return []
    const [name] = action.option_strings
    const owner = action.global ? ownerOf(parser, action) : parser
    // An inherited option that has lost a name is a stand-in, and the keys have the option itself.
    const itself = findOption(parser, name ?? '') ?? action
    return relativesOf(owner, action, 'conflicts').map((rival) => [itself, rival])
  })
  return [...groups.map((group) => group._group_actions), ...pairs]
}
