// Reduces a description to the tables that every shell's script walks. Nothing hidden gets into them.

import type { ArgumentDescription, ParserDescription } from '../docs/description'
import { oneLine } from '../docs/outline'

/** Stands for a count without a limit. */
const UNLIMITED = 1_000_000
const NUMBER_TYPES = ['int', 'float', 'bigint', 'Number', 'BigInt']

/**
 * One command's variables in the script. An argument is a spec, `ID LOW HIGH FORCED SOURCE RIVAL...`.
 * An option takes LOW to HIGH values, the first FORCED of them whatever they look like. A positional may
 * take a plain word that has at least LOW and fewer than HIGH before it. SOURCE is `choices`, `commands`,
 * `files` or `none`. The rivals are the IDs that an exclusive group rules out once it is used.
 */
export type CommandTable = {
  prefixes: string
  file_prefixes: string
  abbreviates: string
  reserves: string
  /** After this many plain words, the line is no longer this command's. */
  rest_at: string
  /** The option strings, with the spec and the help of each. */
  flags: string[]
  specs: string[]
  helps: string[]
  /** The positionals' specs. */
  slots: string[]
  /** The subcommands' names and aliases, with the table and the help of each. */
  names: string[]
  targets: string[]
  summaries: string[]
}

export interface Tables {
  /** The first is the program's own. */
  commands: CommandTable[]
  choices: Map<number, string[]>
}

export function buildTables(root: ParserDescription): Tables {
  const tables: Tables = { commands: [], choices: new Map() }
  let lastId = 0

  /** `globals` holds the IDs of the global options above, which they keep so that they stay ruled out. */
  const add = (parser: ParserDescription, globals: Map<string, number>): number => {
    const ids = parser.arguments.map(
      ({ inherited, flags }) => (inherited && globals.get(flags[0])) || ++lastId,
    )
    const table = tableOf(parser, ids)
    const number = tables.commands.push(table) - 1
    const below = new Map(globals)
    parser.arguments.forEach((argument, index) => {
      if (argument.global) for (const flag of argument.flags) below.set(flag, ids[index])
      if (sourceOf(argument) === 'choices')
        tables.choices.set(ids[index], argument.choices!.filter(isTypable))
    })
    for (const command of parser.subcommands.filter(({ hidden }) => !hidden)) {
      const target = add(command, below)
      for (const name of [command.name, ...command.aliases].filter(isTypable)) {
        table.names.push(name)
        table.targets.push(String(target))
        table.summaries.push(summaryOf(command.help ?? command.description))
      }
    }
    return number
  }
  add(root, new Map())
  return tables
}

function tableOf(parser: ParserDescription, ids: number[]): CommandTable {
  const table: CommandTable = {
    prefixes: parser.prefix_chars,
    file_prefixes: parser.fromfile_prefix_chars ?? '',
    abbreviates: parser.allow_abbrev ? '1' : '',
    reserves: parser.reserve_positionals ? '1' : '',
    rest_at: String(UNLIMITED),
    ...{ flags: [], specs: [], helps: [], slots: [], names: [], targets: [], summaries: [] },
  }
  let [least, most, restAt] = [0, 0, UNLIMITED]
  parser.arguments.forEach((argument, index) => {
    const { kind, min } = argument.nargs
    const max = argument.nargs.max ?? UNLIMITED
    const takesRest = kind === 'remainder' || kind === 'command'
    const rivals = parser.exclusive_groups
      .flatMap((group) => (group.arguments.includes(index) ? group.arguments : []))
      .flatMap((other) => (other === index ? [] : ids[other]))
    const spec = (...counts: number[]): string =>
      [ids[index], ...counts.map((count) => Math.min(count, UNLIMITED)), sourceOf(argument), ...rivals].join(
        ' ',
      )

    if (!argument.flags.length) {
      table.slots.push(spec(least, most + (kind === 'command' ? 1 : max), 0))
      if (takesRest) restAt = Math.min(restAt, kind === 'command' ? most + 1 : Math.max(most, 1))
      least += min
      most += max
    }
    const forced = takesRest ? max : kind === 'count' || argument.allow_dash_values ? min : 0
    for (const flag of argument.hidden ? [] : argument.flags.filter(isTypable)) {
      table.flags.push(flag)
      table.specs.push(spec(min, max, forced))
      table.helps.push(summaryOf(argument.help))
    }
  })
  return { ...table, rest_at: String(restAt) }
}

function sourceOf({ hidden, picks_subcommand, choices, type, nargs }: ArgumentDescription): string {
  if (hidden || nargs.max === 0) return 'none'
  if (picks_subcommand) return 'commands'
  if (choices) return 'choices'
  return NUMBER_TYPES.includes(type ?? '') ? 'none' : 'files'
}

/** Shells pass candidates around as lines and columns, so one with a control character is not offered. */
function isTypable(word: string): boolean {
  return word !== '' && oneLine(word) === word
}

/** The first sentence, on one line. */
function summaryOf(help: string | null): string {
  return oneLine(help ?? '')
    .replace(/ +/g, ' ')
    .trim()
    .split(/(?<!\b\w\.\w)\.(?: (?=[A-Z(])|$)/)[0]
}
