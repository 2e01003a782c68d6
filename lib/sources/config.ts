// What config offers: each key is looked up among the options of the commands that the line has chosen.
// Files are not known here. `argrex/config` hands over what it has read as tables.

import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import { findOption, optionNames } from '../actions/option-table'
import { longNames } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, type Source } from '../errors'
import { say } from '../messages'
import { SUPPRESS } from '../nargs'
import { isPlainObject } from '../python/repr'
import { COMMANDS, NOTES, STATE } from '../state'
import { nearestName } from './nearest'
import { isText, type SourceValue } from './source-value'

/** One file, or the object that was given as `config`. */
export interface ConfigTable {
  table: object
  file?: string
  /** What each of its values says of itself. */
  addsToDefault?: boolean
}

/** On what `config_files` returns. */
export const LOADER = Symbol.for('argrex.loader')
export interface Loader {
  dest?: string
  /** The tables, highest first. `named` is what the option of `dest` holds. */
  load(named: unknown): ConfigTable[]
  /** Called if no command on the line has `dest`. Throws if no other has it either. */
  checkDest?(root: ArgumentParser): void
  /** Stands in for `environmentValues`, for the parser that has this config and those below it. */
  readVariables?(parser: ArgumentParser): SourceValue[]
}

/** A table's key and value, and the name to look up, if that is not the key as it was written. */
export type ConfigEntry = [key: string, value: unknown, name?: string]

/** On a file's table, a function that gives its entries for the parser that they are meant for. */
export const ENTRIES = Symbol.for('argrex.entries')
export interface FileTable {
  [ENTRIES](parser: ArgumentParser): Iterable<ConfigEntry>
}

export function loaderOf(config: object): Loader {
  return (config as { [LOADER]?: Loader })[LOADER] ?? { load: () => [{ table: config }] }
}

export function isTable(value: unknown): value is object {
  return value instanceof Map || (isPlainObject(value) && !isText(value))
}

export function entriesOf(table: object): Iterable<ConfigEntry> {
  return Symbol.iterator in table ? (table as Iterable<ConfigEntry>) : Object.entries(table)
}

/** The option strings that a key may stand for. */
export function keyedOptions(parser: ArgumentParser): string[] {
  return optionNames(parser).filter((name) => {
    const action = findOption(parser, name)!
    return !action[NOTES]?.exits && longNames(action).includes(name)
  })
}

export const dashed = (key: string): string => key.replaceAll('_', '-')

/** Finds a name by its key, which is what follows its first `skip` characters, with `-`, `_` or in camelCase. */
export function nameFinder(
  names: string[],
  skip: number,
  fold = dashed,
): (key: string) => string | undefined {
  const camelCase = (key: string): string => key.replace(/[-_](.)/g, (_, letter) => letter.toUpperCase())
  const found = new Map<string, string>()
  // A name that is spelled as the key is comes last, and so wins.
  for (const spell of [camelCase, dashed]) {
    for (const name of names) found.set(fold(spell(name.slice(skip))), name)
  }
  return (key) => found.get(fold(key))
}

function keyError(source: Source, problem: string, suggestion?: string): ArgumentError {
  const { file } = source
  const message = say(file ? 'config file %(file)r: %(problem)s' : 'config: %(problem)s', { file, problem })
  return new ArgumentError(undefined, message, { code: 'config', file, suggestion, source })
}

/** This builds the subcommand if it is lazy. A mistake in its definition is not this file's error. */
function hasKey(commands: Record<string, ArgumentParser>, name: string, key: string): boolean {
  try {
    const shown = keyedOptions(commands[name]).filter(
      (option) => findOption(commands[name], option)!.help !== SUPPRESS,
    )
    return nameFinder(shown, 2)(key) !== undefined
  } catch {
    return false
  }
}

/** `parsers` leads from the one that has the config to the chosen subcommand, whose values come first. */
export function configValues(
  config: ConfigTable,
  parsers: ArgumentParser[],
  table = config.table,
  path = '',
): SourceValue[] {
  const [parser, next] = parsers
  const { file, addsToDefault } = config
  const options = keyedOptions(parser)
  const commands = commandsOf(parser)
  const optionOf = nameFinder(options, 2)
  const commandOf = nameFinder(Object.keys(commands?.choices ?? {}), 0)

  let below: SourceValue[] = []
  const values = new Map<Action, SourceValue>()
  const sections = new Map<string, string>()
  const entries = (table as Partial<FileTable>)[ENTRIES]?.(parser) ?? entriesOf(table)
  for (const [written, value, word = String(written)] of entries) {
    const key = path + written
    const source: Source = { kind: 'config', ...(file && { file }), key }
    const name = optionOf(word)
    const command = commandOf(word)
    if (command !== undefined && isTable(value)) {
      const isChosen = (commands![COMMANDS].entries.get(command)?.name ?? command) === next?.[STATE].name
      if (!isChosen) continue
      const other = sections.get(command)
      // Tables that differ only in `-` and `_` add up. Any other second spelling is a mistake.
      if (other !== undefined && [other, written].some((each) => dashed(each) !== dashed(command)))
        throw keyError(
          source,
          say('the sections %(other)r and %(key)r are for the same command', { other: path + other, key }),
        )
      sections.set(command, written)
      below = below.concat(configValues(config, parsers.slice(1), value, `${key}.`))
    } else if (name) {
      if (value == null) continue
      const action = findOption(parser, name)!
      const other = values.get(action)?.source.key
      if (other)
        throw keyError(source, say('the keys %(other)r and %(key)r set the same option', { other, key }))
      values.set(action, { parser, action, name, value, source, addsToDefault })
    } else if (command) {
      if (value != null)
        throw keyError(source, say('%r is a subcommand, and takes a table of its options', key))
    } else if (key !== '$schema') {
      const home = commands?._list_choices().find((each) => hasKey(commands.choices, each, word))
      if (home !== undefined) {
        const id = 'unknown key %(key)r; it belongs in the section %(section)r'
        throw keyError(source, say(id, { key, section: path + home }))
      }
      const shown = options.filter((each) => findOption(parser, each)!.help !== SUPPRESS)
      const keys = [...shown.map((each) => dashed(each.slice(2))), ...(commands?._list_choices() ?? [])]
      const near = nearestName(dashed(word), keys)
      const closest = near && path + near
      const id = near ? 'unknown key %(key)r, maybe you meant %(closest)r?' : 'unknown key %(key)r'
      throw keyError(source, say(id, { key, closest }), closest)
    }
  }
  return below.concat([...values.values()])
}
