// Reduces a parser to the tables that the scripts for bash, zsh and fish walk. Nothing hidden gets into them.

import type { Action } from '../actions/action'
import {
  arityFor,
  checkNames,
  collectorOf,
  commandOf,
  COMMANDS,
  commandsOf,
  findOption,
  inheritedActions,
  NOTES,
  relativesOf,
  STATE,
  takesRest,
  valueBounds,
} from '../internal'
import type { ArgumentParser } from '../argument-parser'
import { commandNames, commandSummary, formatterOf, isHidden, isTypable, summaryOf } from './offered'
import { groupSizeOf, originsOf, takesChildLine } from './origins'

/** Stands for a count without a limit. */
const UNLIMITED = 1_000_000

/**
 * One command's variables in the script. An argument is a spec, which has these fields, with spaces between them:
 *
 *     ID LOW HIGH FORCED ORIGINS SPLIT GROUP MOST END FORM USES MARK...
 *
 * - An option takes LOW to HIGH words, the first FORCED of them whatever they look like. A positional may take a plain
 *   word that has at least LOW and fewer than HIGH before it.
 * - ORIGINS has the kind of an `CandidateOrigin` for each value, between commas, and the last one repeats. A kind with words
 *   is written as `choices:N`, where N numbers a list.
 * - SPLIT numbers the list that holds the separator of items, and END the one that holds the terminator. Either may be 0.
 * - GROUP is the size of a group of values, or 0. MOST is how many values one use may have once they are split.
 * - FORM is `joined`, `equals` for `require_equals`, or `plain`. USES is how often the option may be given.
 * - Arguments that share a MARK rule each other out.
 */
export type CommandTable = {
  prefixes: string
  file_prefixes: string
  abbreviates: string
  reserves: string
  /** Whether its last positional gets the words that it does not know. */
  wraps: string
  /** After this many plain words, the line is no longer this command's. */
  rest_at: string
  /** After this many plain words, none is an option or an @file: such a word is the child's. */
  forward_at: string
  /** The table of the default subcommand, if there is one. */
  default_table: string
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
  /** The name that is a subcommand as the first word, whatever positionals come before the others. */
  leading: string
  /** The table of the command that this one is a subcommand of. */
  above: string
}

export interface Tables {
  /** The first is the program's own. */
  commands: CommandTable[]
  /** The first holds the words of `prog` after its first. */
  lists: string[][]
  /** The kinds of origin that the tables have. */
  kinds: Set<string>
}

/** What an argument is in every table. A global option is in several, and gains marks from the commands below. */
interface Identity {
  id: number
  /** The fields from ORIGINS to USES. */
  fields: (string | number)[]
  marks: number[]
}

interface TabledCommand {
  parser: ArgumentParser
  above: TabledCommand | undefined
  number: number
  /** Its own arguments, then the global options from above. */
  identities: Map<Action, Identity>
  filePrefixes: string
  /** The subcommand behind each visible name. */
  targets: Map<string, TabledCommand>
}

export function buildTables(root: ArgumentParser, laterWords: string[]): Tables {
  const commands: TabledCommand[] = []
  const lists = [laterWords]
  const kinds = new Set<string>()
  const listed = (words: readonly string[]): number => lists.push([...words]) - 1
  let lastNumber = 0

  const identify = (parser: ArgumentParser, action: Action): Identity => {
    const origins = originsOf(parser, action).map((origin) => {
      kinds.add(origin.kind)
      return 'words' in origin ? `${origin.kind}:${listed(origin.words)}` : origin.kind
    })
    const { split, terminator, joined, require_equals, max_uses = Infinity } = action[NOTES] ?? {}
    const values = [split ? listed([split]) : 0, groupSizeOf(action), valueBounds(action).max]
    const form = joined ? 'joined' : require_equals ? 'equals' : 'plain'
    const uses = [terminator ? listed([terminator]) : 0, form, max_uses]
    return { id: ++lastNumber, fields: [origins.join(','), ...values, ...uses], marks: [] }
  }

  const add = (parser: ArgumentParser, above: TabledCommand | undefined): TabledCommand => {
    checkNames(parser)
    const identities = new Map(parser._actions.map((action) => [action, identify(parser, action)]))
    for (const { option_strings } of inheritedActions(parser)) {
      const action = findOption(parser, option_strings[0])!
      identities.set(action, above?.identities.get(action) ?? identify(parser, action))
    }
    for (const rivals of rivalsIn(parser)) {
      lastNumber++
      for (const action of rivals) identities.get(action)?.marks.push(lastNumber)
    }
    // A parser reads the @files of the whole line, its subcommands' part included.
    const filePrefixes = (above?.filePrefixes ?? '') + (parser.fromfile_prefix_chars ?? '')
    const command = { parser, above, number: commands.length, identities, filePrefixes, targets: new Map() }
    commands.push(command)
    const added = new Map<ArgumentParser, TabledCommand>()
    for (const name of repeatsCommands(command) ? [] : commandNames(parser)) {
      const below = commandOf(parser, commandsOf(parser)!, name)!
      if (!added.has(below)) added.set(below, add(below, command))
      command.targets.set(name, added.get(below))
    }
    return command
  }
  add(root, undefined)
  return { commands: commands.map(tableOf), lists, kinds }
}

/** Through `parents`, a subcommand can have the subcommands of one above it again. */
function repeatsCommands({ parser, above }: TabledCommand): boolean {
  for (; above; above = above.above) if (commandsOf(above.parser) === commandsOf(parser)) return true
  return false
}

/** The sets of arguments of which only one may be given. */
function rivalsIn(parser: ArgumentParser): Action[][] {
  const pairs = (parser[STATE].related ?? []).flatMap((action) =>
    relativesOf(parser, action, 'conflicts').map((rival) => [action, rival]),
  )
  return [...parser._mutually_exclusive_groups.map((group) => group._group_actions), ...pairs]
}

function tableOf(command: TabledCommand): CommandTable {
  const { parser, above, identities, filePrefixes, targets } = command
  const formatter = formatterOf(parser)
  const wraps = collectorOf(parser._get_positional_actions()) !== undefined
  const table: CommandTable = {
    prefixes: parser.prefix_chars,
    file_prefixes: filePrefixes,
    abbreviates: parser.allow_abbrev && !wraps ? '1' : '',
    wraps: wraps ? '1' : '',
    reserves: parser.reserve_positionals ? '1' : '',
    ...positionalsOf(command),
    default_table: String(targets.get(commandsOf(parser)?.[COMMANDS].defaultCommand as string)?.number ?? ''),
    leading: commandsOf(parser)?.[COMMANDS].hasHelpCommand ? 'help' : '',
    above: String(above?.number ?? ''),
    ...{ flags: [], specs: [], helps: [], names: [], targets: [], summaries: [] },
  }
  for (const [action, identity] of identities) {
    const arity = arityFor(action)
    const { kind, min, max } = arity
    const forced = takesRest(arity) ? max : kind === 'count' || action.allow_dash_values ? min : 0
    for (const flag of isHidden(action) ? [] : action.option_strings) {
      if (!isTypable(flag) || findOption(parser, flag) !== action) continue
      table.flags.push(flag)
      table.specs.push(specOf(identity, min, max, forced))
      table.helps.push(summaryOf(formatter, action))
    }
  }
  for (const [name, target] of targets) {
    if (!isTypable(name)) continue
    table.names.push(name)
    table.targets.push(String(target.number))
    table.summaries.push(commandSummary(formatter, parser, name, target.parser))
  }
  return table
}

function positionalsOf({
  parser,
  identities,
}: TabledCommand): Pick<CommandTable, 'slots' | 'rest_at' | 'forward_at'> {
  const slots: string[] = []
  // How many words the positionals so far take, at the least and at the most.
  let [least, most] = [0, 0]
  // How many it takes for the last of them to have had one.
  let firstOfLast = 0
  let [restAt, forwardAt] = [UNLIMITED, UNLIMITED]
  for (const action of parser._get_positional_actions()) {
    const { kind, min, max } = arityFor(action)
    slots.push(specOf(identities.get(action)!, least, most + (kind === 'command' ? 1 : max), 0))
    if (takesChildLine(action)) forwardAt = Math.max(firstOfLast, 1)
    if (kind === 'command') restAt = Math.min(restAt, most + 1)
    if (kind === 'remainder' || takesChildLine(action)) restAt = Math.min(restAt, Math.max(most, 1))
    // One that has a variable may be left out.
    least += action[NOTES]?.env ? 0 : min
    firstOfLast = min ? least : most + 1
    most += max
  }
  return { slots, rest_at: String(restAt), forward_at: String(Math.min(forwardAt, UNLIMITED)) }
}

function specOf({ id, fields, marks }: Identity, ...counts: number[]): string {
  const written = [...counts, ...fields].map((field) =>
    typeof field === 'number' ? Math.min(field, UNLIMITED) : field,
  )
  return [id, ...written, ...marks].join(' ')
}
