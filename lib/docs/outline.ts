// What the Markdown and man pages both show, in reading order, with nothing hidden in it and nothing twice.

import { gapAfter } from '../internal'
import type { ArgumentDescription, ParserDescription, SubcommandDescription } from './description'
import { annotationsOn, annotationsOnCommand, annotationsOnGroups, type PageAnnotation } from './annotations'
import { shorten, synopsisOf } from './synopsis'

export interface PageOptions {
  /** Add each argument's default, where its help does not name one. They may reveal paths or secrets. */
  defaults?: boolean
}

/** The program, or one of its subcommands. */
export interface Chapter {
  /** The words that lead to it, such as `git remote add`. */
  title: string
  parser: ParserDescription & Partial<SubcommandDescription>
  /** The description, or for lack of one, a subcommand's help. */
  introduction: string | null
  annotations: PageAnnotation[]
  /** What follows `prog` in usage. Null if the author wrote the usage, or suppressed it. */
  synopsis: string[] | null
  sections: PageSection[]
  children: Chapter[]
}

export interface PageSection {
  title: string | null
  description: string | null
  annotations: PageAnnotation[]
  entries: PageEntry[]
  /** True if the subcommands are all that it holds. */
  listsCommands: boolean
  /** Set on the section of one group of subcommands, which holds these and no entries. */
  commands?: Chapter[]
}

export interface PageEntry {
  argument: ArgumentDescription
  /** The values, as the synopsis shows them. */
  values: string
  /** What stands between the flags and the values. */
  gap: string
  annotations: PageAnnotation[]
}

/** What a chapter needs to know of those above it. Options are known by `keyOf`. */
interface ChapterContext {
  title: string
  isDefault?: boolean
  /** The help options that have been listed. */
  helpers: Set<string>
  /** The options that the chapter above lists for all of its subcommands. */
  common: Set<string>
}

/** With fewer subcommands, a reader loses more by looking elsewhere than the page gains. */
const FEWEST_SHARERS = 3

const keyOf = (argument: ArgumentDescription): string => JSON.stringify(argument)
const isHelp = ({ dest, nargs }: ArgumentDescription): boolean => dest === 'help' && nargs.max === 0

export function outline(parser: ParserDescription, options: PageOptions): Chapter {
  return chapterOf(parser, options, { title: parser.prog, helpers: new Set(), common: new Set() })
}

/** Every chapter below this one, each before its own subcommands. */
export function descendants(chapter: Chapter): Chapter[] {
  return chapter.children.flatMap((child) => [child, ...descendants(child)])
}

function chapterOf(parser: Chapter['parser'], options: PageOptions, above: ChapterContext): Chapter {
  const commands = parser.subcommands.filter((command) => !command.hidden)
  const isCommon = (argument: ArgumentDescription): boolean => above.common.has(keyOf(argument))
  const isListed = (argument: ArgumentDescription): boolean =>
    !argument.hidden && !argument.inherited && !isCommon(argument) && !above.helpers.has(keyOf(argument))
  const entryOf = (argument: ArgumentDescription): PageEntry => {
    const values = shorten(argument.values, argument)
    return {
      argument,
      values,
      gap: argument.flags.length && values ? gapAfter(argument.flags.at(-1)!, argument) : '',
      annotations: annotationsOn(argument, values, { ...options, hasCommands: commands.length > 0 }),
    }
  }

  const groupAnnotations = annotationsOnGroups(parser)
  const sections = parser.groups.map((group): PageSection => {
    const shown = group.arguments.map((index) => parser.arguments[index]).filter(isListed)
    const listsCommands = shown.length === 1 && shown[0].picks_subcommand

    return {
      title: listsCommands && group.title === 'positional arguments' ? 'commands' : group.title,
      description: group.description,
      annotations: group.arguments.flatMap((index) => groupAnnotations.get(index) ?? []),
      entries: shown.map(entryOf),
      listsCommands,
    }
  })

  const helpers = new Set([...above.helpers, ...parser.arguments.filter(isHelp).map(keyOf)])
  const common = commonOptions(commands).filter((argument) => !helpers.has(keyOf(argument)))
  if (common.length) {
    const description = `Each command of ${above.title} takes these, after its name.`
    sections.push({
      title: 'common options',
      description,
      annotations: [],
      entries: common.map(entryOf),
      listsCommands: false,
    })
  }
  const below = { helpers, common: new Set(common.map(keyOf)) }
  const children = commands.map((command) =>
    chapterOf(command, options, {
      ...below,
      title: above.title ? `${above.title} ${command.name}` : command.name,
      isDefault: [command.name, ...command.aliases].includes(parser.default_subcommand!),
    }),
  )
  return {
    title: above.title,
    parser,
    introduction: parser.description ?? parser.help ?? null,
    annotations: annotationsOnCommand(parser, !!above.isDefault),
    synopsis: synopsisOf(parser, isCommon),
    sections: sections
      .flatMap((section) => withCommandGroups(section, children))
      .filter((section) => section.entries.length || section.description || section.commands),
    children,
  }
}

/** A section, and if it lists the subcommands, one more for each of their groups, in the order of first use. */
function withCommandGroups(section: PageSection, children: Chapter[]): PageSection[] {
  if (!section.entries.some(({ argument }) => argument.picks_subcommand)) return [section]
  const members = new Map<string, Chapter[]>()
  for (const child of children) {
    const { group } = child.parser
    if (!group) continue
    if (!members.has(group)) members.set(group, [])
    members.get(group)!.push(child)
  }
  if (!members.size) return [section]
  const isEmptied = ({ argument }: PageEntry): boolean =>
    argument.picks_subcommand && !argument.help && children.every(({ parser }) => parser.group)
  const groups = Array.from(members, ([title, commands]) => ({
    title,
    description: null,
    annotations: [],
    entries: [],
    listsCommands: true,
    commands,
  }))
  return [{ ...section, entries: section.entries.filter((entry) => !isEmptied(entry)) }, ...groups]
}

/** The subcommands that are listed with the argument that picks one. */
export function ungrouped(chapter: Chapter): Chapter[] {
  return chapter.children.filter(({ parser }) => !parser.group)
}

/** The options that all the commands have alike, as from a parent, and that no group's rule or text is about. */
function commonOptions(all: SubcommandDescription[]): ArgumentDescription[] {
  const commands = all.filter(({ name }) => name !== 'help')
  if (commands.length < FEWEST_SHARERS) return []
  const [first, ...others] = commands.map((command) => {
    const { groups, exclusive_groups, inclusive_groups = [], required_groups = [] } = command
    const binding = [
      ...groups.filter((group) => group.description),
      ...exclusive_groups,
      ...inclusive_groups,
      ...required_groups,
    ]
    const bound = new Set(binding.flatMap((group) => group.arguments))
    return command.arguments.filter(
      ({ flags, hidden, inherited, global, required }, index) =>
        flags.length && !hidden && !inherited && !global && !required && !bound.has(index),
    )
  })
  const keys = others.map((options) => new Set(options.map(keyOf)))
  return first.filter((argument) => keys.every((each) => each.has(keyOf(argument))))
}
