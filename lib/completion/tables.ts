// Reduces a description to the tables that every shell's script walks. Nothing hidden gets into them.

import type { CompletionHint } from '../actions/options'
import type { ArgumentDescription, ParserDescription } from '../docs/description'
import { firstSentence, oneLine } from '../docs/text'

/** Stands for a count without a limit. */
const UNLIMITED = 1_000_000
const NUMBER_TYPES = ['int', 'float', 'bigint', 'Number', 'BigInt']
const PLAIN_SOURCES = { file: 'files', directory: 'folders', none: 'none' }

/**
 * One command's variables in the script. An argument is a spec, `ID LOW HIGH FORCED SOURCES MARK...`.
 * An option takes LOW to HIGH values, the first FORCED of them whatever they look like. A positional may
 * take a plain word that has at least LOW and fewer than HIGH before it.
 *
 * SOURCES has a source for each value, between commas, and the last one repeats. A source is `commands`, `files`,
 * `folders` or `none`, or else `choices:N`, `endings:N` or `output:N`, where N numbers a list of words.
 * Arguments that share a mark rule each other out.
 */
export type CommandTable = {
  prefixes: string
  file_prefixes: string
  abbreviates: string
  reserves: string
  /** After this many plain words, the line is no longer this command's. */
  rest_at: string
  /** The table of the default subcommand, if there is one. */
  fallback: string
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
  /** The first holds the words of `prog` after its first. */
  lists: string[][]
}

/** What an argument is in every table. A global option is in several, and gains marks from the commands below. */
interface Identity {
  id: number
  sources: string
  marks: number[]
}

interface Command {
  parser: ParserDescription
  identities: Identity[]
  filePrefixes: string
  /** The table of each visible subcommand. */
  targets: Map<string, number>
}

export function buildTables(root: ParserDescription, laterWords: string[]): Tables {
  const commands: Command[] = []
  const lists = [laterWords]
  let lastNumber = 0

  const add = (parser: ParserDescription, globals: Map<string, Identity>, prefixesAbove: string): number => {
    const below = new Map(globals)
    const identities = parser.arguments.map((argument) => {
      const known = argument.inherited ? globals.get(argument.flags[0]) : undefined
      const identity = known ?? { id: ++lastNumber, sources: sourcesOf(argument, lists), marks: [] }
      if (argument.global) for (const flag of argument.flags) below.set(flag, identity)
      return identity
    })
    for (const rivals of rivalsIn(parser)) {
      lastNumber++
      for (const index of rivals) identities[index].marks.push(lastNumber)
    }
    // A parser reads the @files of the whole line, its subcommands' part included.
    const filePrefixes = prefixesAbove + (parser.fromfile_prefix_chars ?? '')
    const targets = new Map<string, number>()
    const number = commands.push({ parser, identities, filePrefixes, targets }) - 1
    for (const command of parser.subcommands.filter(({ hidden }) => !hidden)) {
      const target = add(command, below, filePrefixes)
      for (const name of [command.name, ...command.aliases]) targets.set(name, target)
    }
    return number
  }
  add(root, new Map(), '')
  return { commands: commands.map(tableOf), lists }
}

/** The sets of arguments of which only one may be given, less those that a command above has marked. */
function rivalsIn({ arguments: all, exclusive_groups }: ParserDescription): number[][] {
  const places = new Map<string | null, number>()
  all.forEach(({ flags, dest }, index) => {
    for (const name of flags.length ? flags : [dest]) places.set(name, index)
  })
  const pairs = all.flatMap(({ conflicts = [], inherited }, index) =>
    conflicts.filter((name) => !inherited && places.has(name)).map((name) => [index, places.get(name)!]),
  )
  const groups = exclusive_groups.map((group) => group.arguments)
  return [...groups.filter((members) => members.some((index) => !all[index].inherited)), ...pairs]
}

function tableOf({ parser, identities, filePrefixes, targets }: Command): CommandTable {
  const table: CommandTable = {
    prefixes: parser.prefix_chars,
    file_prefixes: filePrefixes,
    abbreviates: parser.allow_abbrev ? '1' : '',
    reserves: parser.reserve_positionals ? '1' : '',
    rest_at: String(UNLIMITED),
    fallback: String(targets.get(parser.default_subcommand!) ?? ''),
    ...{ flags: [], specs: [], helps: [], slots: [], names: [], targets: [], summaries: [] },
  }
  let [least, most, restAt] = [0, 0, UNLIMITED]
  parser.arguments.forEach((argument, index) => {
    const { kind, min } = argument.nargs
    const max = argument.nargs.max ?? UNLIMITED
    const takesRest = kind === 'remainder' || kind === 'command'
    const { id, sources, marks } = identities[index]
    const spec = (...counts: number[]): string =>
      [id, ...counts.map((count) => Math.min(count, UNLIMITED)), sources, ...marks].join(' ')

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
  for (const command of parser.subcommands.filter(({ hidden }) => !hidden)) {
    for (const name of [command.name, ...command.aliases].filter(isTypable)) {
      table.names.push(name)
      table.targets.push(String(targets.get(name)))
      table.summaries.push(summaryOf(command.help ?? command.description))
    }
  }
  return { ...table, rest_at: String(restAt) }
}

/** Adds the words that the sources need to `lists`. */
function sourcesOf(argument: ArgumentDescription, lists: string[][]): string {
  const { hidden, picks_subcommand, choices, type, nargs, complete, secret } = argument
  const listed = (kind: string, words: readonly string[]): string => `${kind}:${lists.push([...words]) - 1}`
  const sourceOf = (hint: CompletionHint): string => {
    if (typeof hint === 'string') return PLAIN_SOURCES[hint]
    return 'command' in hint ? listed('output', hint.command) : listed('endings', hint.extensions)
  }
  if (hidden || nargs.max === 0) return 'none'
  if (picks_subcommand) return 'commands'
  if (complete) return [complete].flat().map(sourceOf).join(',')
  if (choices) return listed('choices', choices.filter(isTypable))
  if (type === 'bool') return listed('choices', ['true', 'false'])
  return secret || NUMBER_TYPES.includes(type ?? '') ? 'none' : 'files'
}

/** Shells pass candidates around as lines and columns, so one with a control character is not offered. */
function isTypable(word: string): boolean {
  return word !== '' && oneLine(word) === word
}

function summaryOf(help: string | null): string {
  return firstSentence(help ?? '')
}
