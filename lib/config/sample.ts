// Writes a sample config file. A line that starts with `## ` is help, and one that starts with `# ` is a key.
// Help has two marks, so that it is still a comment after one has been taken from every line.

import type { ArgumentParser } from '../argument-parser'
import type { Json } from '../docs/description'
import { printable } from '../docs/text'
import {
  checkKeywords,
  columnsOf,
  dashed,
  ENTRIES,
  entriesOf,
  fillLines,
  formatChoices,
  keyedOptions,
  nameFinder,
  NOTES,
  offscreenFormatter,
  repr,
  slotsOf,
  hasSlotTypes,
} from '../internal'
import { readTable } from './configargparse'
import { parseIni } from './ini'
import { defaultsOf, type ReadBack } from './sample-defaults'
import { fileOptionsOf, tableOf, type ConfigKey, type ConfigName, type KeyTable } from './schema-tables'
import { parseToml } from './toml'

export interface FormatConfigOptions {
  /** The default is `'toml'`, or in the ConfigArgParse dialect, `'ini'`. */
  format?: 'toml' | 'ini'
}

/** How one format spells things. Each returns undefined for what the format cannot hold. */
interface Syntax {
  key(name: string): string | undefined
  header(path: string[]): string | undefined
  value(value: Json): string | undefined
  /** The value that the parser gets from a file of this one line. It is null if the line sets nothing. */
  read(parser: ArgumentParser, line: string): unknown
}

const WIDTH = 80
const MOST_CHOICES = 50

/** JSON's form, with the characters escaped that JSON leaves as they are and an editor may take for a line's end. */
function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`
  // TOML would take so many digits for an integer, which has only 64 bits.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return (value as number).toExponential()
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

const isOneLine = (text: string): boolean => !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text)
const firstValue = (table: object): unknown => [...entriesOf(table)][0][1]
const tomlKey = (name: string): string => (/^[\w-]+$/.test(name) ? name : inline(name))

const TOML: Syntax = {
  key: tomlKey,
  header: (path) => `[${path.map(tomlKey).join('.')}]`,
  value: inline,
  read: (_, line) => firstValue(parseToml(line) as object),
}

const INI: Syntax = {
  key: (name) => (/^(?![[#;])[^\s=:]+$/.test(name) && isOneLine(name) ? name : undefined),
  header(path) {
    const isPlain = path.every((name) => /^[^\s.[\]]+$/.test(name) && isOneLine(name))
    return isPlain && path.join('.') !== 'DEFAULT' ? `[${path.join('.')}]` : undefined
  },
  value: (value) => (typeof value !== 'string' ? inline(value) : isOneLine(value) ? value : undefined),
  read: (_, line) => firstValue(parseIni(line)),
}

/** It has no tables for subcommands. */
const CONFIGARGPARSE: Syntax = {
  ...INI,
  header: () => undefined,
  read: (parser, line) => [...readTable(line, false)[ENTRIES](parser)][0][1] ?? null,
}

/**
 * A sample config file for the parser. Each key is commented out, with its help above it and its default as the value.
 * A key has no value where none would give its default and leave every result as it is.
 */
export function format_config(parser: ArgumentParser, options: FormatConfigOptions = {}): string {
  if (typeof options !== 'object')
    throw new TypeError("format_config: pass options, such as { format: 'ini' }")
  checkKeywords('format_config', options, ['format'])
  const root = tableOf(parser)
  const { section } = fileOptionsOf(parser)
  const syntax = chooseSyntax(parser, options)
  const defaults = defaultsOf(root, readerFor(syntax))

  const blocksOf = (table: KeyTable & Partial<ConfigName>, path: string[]): string[] => {
    const header = path.length ? syntax.header(path) : ''
    if (header === undefined || table.isHidden) return []
    const keys = writableKeys(table, syntax)
    const lines = keys.map((key) => [
      ...describeKey(table.parser, key),
      keyLine(syntax, key, defaults.get(key)),
    ])
    const own = header && lines.length ? [[...comment(table.help), header], ...lines] : lines
    return [
      ...own.map((block) => block.join('\n')),
      ...table.commands.flatMap((command) => blocksOf(command, [...path, command.names[0]])),
    ]
  }
  const title = comment(
    `Settings${parser.prog && ` for ${parser.prog}`}. To use a key, remove the "#" before it.`,
  )
  return `${[title.join('\n'), ...blocksOf(root, section ? section.split('.') : [])].join('\n\n')}\n`
}

function chooseSyntax(parser: ArgumentParser, { format }: FormatConfigOptions): Syntax {
  const { dialect, formats = {} } = fileOptionsOf(parser)
  if (format !== undefined && format !== 'toml' && format !== 'ini')
    throw new TypeError(`format_config: unknown format ${repr(format)}; use 'toml' or 'ini'`)
  if (!dialect) return format === 'ini' ? INI : TOML
  if (format !== 'toml') return CONFIGARGPARSE
  if ('.toml' in formats) return TOML
  throw new TypeError("format_config: the dialect 'configargparse' does not read TOML; use the format 'ini'")
}

function readerFor(syntax: Syntax): ReadBack {
  return (parser, { names }, value) => {
    const [key, text] = [syntax.key(names[0]), syntax.value(value)]
    if (key === undefined || text === undefined) return undefined
    try {
      return syntax.read(parser, `${key} = ${text}`)
    } catch {
      return undefined // TOML has no escape for half of a surrogate pair.
    }
  }
}

/** A global option stands only in the table of the command that defines it. */
function writableKeys({ parser, keys, commands }: KeyTable, syntax: Syntax): ConfigKey[] {
  const tables = new Set(commands.map(({ names }) => names[0]))
  const caseless = nameFinder(keyedOptions(parser), 2, (key) => dashed(key.toLowerCase()))
  return keys.filter(({ names: [name], action, isHidden, isInherited }) => {
    if (isHidden || isInherited || syntax.key(name) === undefined) return false
    // TOML cannot have a key beside a table of its name, and INI cannot tell `--id` from `--ID`.
    if (syntax === TOML) return !tables.has(name)
    return syntax !== INI || action.option_strings.includes(caseless(name)!)
  })
}

function keyLine(syntax: Syntax, { names }: ConfigKey, value: Json | undefined): string {
  return `# ${syntax.key(names[0])} = ${value === undefined ? '' : syntax.value(value)}`.trimEnd()
}

function describeKey(parser: ArgumentParser, { action, help, isDeprecated }: ConfigKey): string[] {
  const formatter = offscreenFormatter(parser)
  const facts: string[] = []
  // The names of an option's slots say what its list holds.
  if (Array.isArray(action.metavar))
    facts.push(`Values: ${action.metavar.map((name) => name ?? '...').join(', ')}`)
  for (const slot of hasSlotTypes(action) ? slotsOf(action) : [undefined]) {
    const choices = formatChoices(formatter, action, slot)
    if (!choices?.length || choices.length > MOST_CHOICES || help?.includes(choices.join(', '))) continue
    const label = slot ? `Choices for ${slot.metavar ?? `value ${slot.index + 1}`}` : 'Choices'
    facts.push(`${label}: ${choices.join(', ')}`)
  }
  const advice = action[NOTES]?.advice
  if (isDeprecated) facts.push(advice ? `Deprecated: ${advice}` : 'Deprecated.')
  return [help, ...facts].flatMap(comment)
}

function comment(text: string | null | undefined): string[] {
  if (!text) return []
  return printable(text)
    .split('\n')
    .flatMap((line) =>
      columnsOf(line) <= WIDTH - 3 ? line : fillLines(line.split(' ').filter(Boolean), WIDTH - 3, columnsOf),
    )
    .map((line) => `## ${line}`.trimEnd())
}
