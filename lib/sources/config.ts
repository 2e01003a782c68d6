// What config offers: each key is looked up among the options of the commands that the line has chosen.
// File formats are not known here. `argrex/config` hands over what it has read as layers.

import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import { longNames } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError } from '../errors'
import { findOption, optionNames } from '../actions/option-table'
import { SUPPRESS } from '../nargs'
import { closestMatch } from '../python/close-match'
import { isPlainObject, repr } from '../python/repr'
import { COMMANDS, NOTES, STATE } from '../state'
import { isText, type SourceValue } from './source-value'

/** One file, or the object that was given as `config`. */
export interface Layer {
  table: object
  file?: string
  /** Whether keys are in lower case, whatever case their options have. */
  foldsCase?: boolean
  ignoresUnknown?: boolean
}

/** On what `config_files` returns. */
export const LOADER = Symbol.for('argrex.loader')
export interface Loader {
  dest: string | undefined
  /** The layers, highest first. `named` is what the option of `dest` holds. */
  load(named: unknown): Layer[]
}

/** A table's key and value. A key that `mayBeUnused` is one of several tables' defaults. */
export type Entry = [key: string, value: unknown, mayBeUnused?: boolean]

export function loaderOf(config: object): Loader {
  return (config as { [LOADER]?: Loader })[LOADER] ?? { dest: undefined, load: () => [{ table: config }] }
}

export function isTable(value: unknown): value is object {
  return value instanceof Map || (isPlainObject(value) && !isText(value))
}

export function entriesOf(table: object): Iterable<Entry> {
  return Symbol.iterator in table ? (table as Iterable<Entry>) : Object.entries(table)
}

const dashed = (key: string): string => key.replaceAll('_', '-')

/** `parsers` leads from the one that has the config to the chosen subcommand, whose offers come first. */
export function configValues(
  layer: Layer,
  parsers: ArgumentParser[],
  table = layer.table,
  path = '',
): SourceValue[] {
  const [parser, next] = parsers
  const { file } = layer
  const keyOf = (name: string): string => dashed(layer.foldsCase ? name.toLowerCase() : name)
  const options = new Map<string, string>()
  for (const name of optionNames(parser)) {
    const action = findOption(parser, name)!
    if (!action[NOTES]?.exits && longNames(action).includes(name)) options.set(keyOf(name.slice(2)), name)
  }
  const actions = commandsOf(parser)
  const commands = new Map(Object.keys(actions?.choices ?? {}).map((name) => [dashed(name), name]))

  let below: SourceValue[] = []
  const offers = new Map<Action, SourceValue>()
  for (const [word, value, mayBeUnused] of entriesOf(table)) {
    const key = path + word
    const name = options.get(dashed(String(word)))
    const command = commands.get(dashed(String(word)))
    const refuse = (fault: string, suggestion?: string): ArgumentError =>
      new ArgumentError(undefined, `${file ? `config file ${repr(file)}` : 'config'}: ${fault}`, {
        code: 'config',
        file,
        suggestion,
        source: { kind: 'config', ...(file && { file }), key },
      })
    if (command !== undefined && isTable(value)) {
      const isChosen = (actions![COMMANDS].entries.get(command)?.name ?? command) === next?.[STATE].name
      if (isChosen) below = below.concat(configValues(layer, parsers.slice(1), value, `${key}.`))
    } else if (name) {
      const action = findOption(parser, name)!
      const earlier = offers.get(action)
      if (value == null || (earlier && mayBeUnused)) continue
      if (earlier) throw refuse(`the keys ${repr(earlier.source.key)} and ${repr(key)} set the same option`)
      offers.set(action, {
        parser,
        action,
        name,
        value,
        source: { kind: 'config', ...(file && { file }), key },
      })
    } else if (!layer.ignoresUnknown && !mayBeUnused && !(command && value == null)) {
      if (command) throw refuse(`${repr(key)} is a subcommand, and takes a table of its options`)
      const shown = [...options.keys()].filter(
        (each) => findOption(parser, options.get(each)!)!.help !== SUPPRESS,
      )
      const near = closestMatch(dashed(String(word)), [...shown, ...(actions?._list_choices() ?? [])])
      const suggestion = near && path + near
      throw refuse(
        `unknown key ${repr(key)}${near ? `, maybe you meant ${repr(suggestion)}?` : ''}`,
        suggestion,
      )
    }
  }
  return below.concat([...offers.values()])
}
