// Reads a parser into a description. Its own formatter supplies the texts, so overrides take effect.

import type { Action } from '../actions/action'
import { typeName } from '../actions/types'
import { formatChoices } from '../help/expand'
import type { HelpFormatter } from '../help/formatter'
import { usageParts } from '../help/usage'
import { ParagraphHelpFormatter } from '../index'
import { arityOf, SUPPRESS } from '../nargs'
import type { ArgumentParser } from '../argument-parser'
import { commandOf, commandsOf } from '../actions/commands'
import { variableOf } from '../actions/variables'
import { MASK } from '../errors'
import { checkNames } from '../parse/relations'
import { COMMANDS, NOTES, STATE } from '../state'
import { helpSections, inheritedActions, usageGroups } from '../help/sections'
import type { _SubParsersAction } from '../define/subcommands'
import { isPlainObject, repr, str } from '../python/repr'
import type {
  ArgumentDescription,
  ExclusiveGroupDescription,
  Json,
  ParserDescription,
  SubcommandDescription,
} from './description'

const USAGE_WIDTH = 80
/** Wider than any paragraph, so that the only line breaks left are those that the formatter keeps. */
const UNWRAPPED = 1_000_000

/** A parser and its subcommands as JSON-safe data, for renderers of your own. */
export function describe_parser(parser: ArgumentParser): ParserDescription {
  if (!parser?._action_groups) throw new TypeError(`pass an ArgumentParser, not ${repr(parser)}`)
  return describe(parser, [])
}

/** `path` holds the subcommand actions above. Through `parents`, a subcommand can have one of them again. */
function describe(parser: ArgumentParser, path: Action[]): ParserDescription {
  checkNames(parser)
  // A subcommand's prog is a usage line, which a narrow terminal has wrapped.
  const prog = parser[STATE].parent ? parser.prog.replace(/\n +/g, ' ') : parser.prog
  const formatter = (width = UNWRAPPED): HelpFormatter => {
    const made = Object.assign(parser._get_formatter(), { _prog: prog, _width: width })
    made._set_color(false)
    return made
  }
  const plain = formatter()
  const paragraphs = (text: string | undefined): string | null =>
    text == null || text === SUPPRESS ? null : formatText(formatter, text)

  const inherited = inheritedActions(parser)
  const actions = [...parser._actions, ...inherited]
  const groups = usageGroups(parser)
  const places = new Map(actions.map((action, index) => [action, index]))
  const indexes = (members: Action[]): number[] => members.flatMap((member) => places.get(member) ?? [])
  const commands = commandsOf(parser)
  const describeGroups = (areInclusive: boolean): ExclusiveGroupDescription[] =>
    groups
      .filter((group) => !!group['~needs'] === areInclusive)
      .map(({ required, _group_actions }) => ({ required: !!required, arguments: indexes(_group_actions) }))
      .filter((group) => group.arguments.length)
  const needsOne = (parser[STATE].groups ?? []).filter((group) => group['~needs'] === 'one')

  const usage = formatter(USAGE_WIDTH)
  usage.add_usage(parser.usage, actions, groups, '')
  const text = trimLines(usage.format_help())
  const parts = parser.usage == null ? usageParts(plain, actions, groups) : undefined

  return {
    prog,
    // The later lines of a written usage are indented to stand below the first, after `usage: `.
    usage: parts ? text : (text?.replace(/\n {7}/g, '\n') ?? null),
    usage_parts: parts ? (parts.oneLine ?? [...parts.options, ...parts.positionals]).filter(Boolean) : null,
    description: paragraphs(parser.description),
    epilog: paragraphs(parser.epilog),
    prefix_chars: parser.prefix_chars,
    fromfile_prefix_chars: parser.fromfile_prefix_chars || null,
    allow_abbrev: !!parser.allow_abbrev,
    reserve_positionals: !!parser.reserve_positionals,
    arguments: actions.map((action, index) => ({
      ...describeArgument(plain, action),
      inherited: index >= parser._actions.length,
      picks_subcommand: action === commands,
      ...describeNotes(parser, action),
    })),
    groups: helpSections(parser, inherited).map(({ title, description, _group_actions }) => ({
      title: title == null || title === SUPPRESS ? null : str(title),
      description: paragraphs(description),
      arguments: indexes(_group_actions),
    })),
    exclusive_groups: describeGroups(false),
    subcommands: commands && !path.includes(commands) ? describeCommands(parser, plain, commands, path) : [],
    ...whereSet({
      inclusive_groups: describeGroups(true),
      required_groups: needsOne.map(({ _group_actions }) => ({
        required: true,
        arguments: indexes(_group_actions),
      })),
      default_subcommand: commands?.[COMMANDS].defaultCommand,
    }),
  }
}

/** A formatter that runs paragraphs together saves lines on a terminal. A page has room, so it gets them back. */
function formatText(makeFormatter: () => HelpFormatter, text: string): string | null {
  const formatter = makeFormatter()
  const formatted = trimLines(formatter._format_text(text))
  if (formatted?.includes('\n') || !/\n\s*\n/.test(text.trim())) return formatted
  const fill = formatter._fill_text.bind(formatter)
  formatter._fill_text = (whole, width, indent) =>
    ParagraphHelpFormatter.prototype
      ._split_lines(whole, width)
      .map((line) => (/^\S/.test(line) ? fill(line, width, indent) : line))
      .join('\n')
  return trimLines(formatter._format_text(text))
}

/** The fields that have something to say. */
function whereSet<Fields extends object>(fields: Fields): Partial<Fields> {
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : !!value)
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isSet(value))) as Partial<Fields>
}

function describeNotes(parser: ArgumentParser, action: Action): Partial<ArgumentDescription> {
  const { requires, conflicts, secret, complete, advice } = action[NOTES] ?? {}
  return whereSet({
    env: variableOf(parser, action),
    secret: !!secret,
    deprecation: advice,
    requires: requires && [...requires],
    conflicts: conflicts && [...conflicts],
    complete:
      complete &&
      JSON.parse(JSON.stringify(complete, (_, hint) => (typeof hint === 'function' ? 'function' : hint))),
  })
}

function describeCommands(
  parser: ArgumentParser,
  formatter: HelpFormatter,
  commands: _SubParsersAction,
  path: Action[],
): SubcommandDescription[] {
  const described = new Map<ArgumentParser, SubcommandDescription>()
  for (const name of new Set([...commands[COMMANDS].entries.keys(), ...Object.keys(commands.choices)])) {
    const command = commandOf(parser, commands, name)
    if (!command) continue
    if (described.has(command)) {
      described.get(command)!.aliases.push(name)
      continue
    }
    const { help: entry, group, advice } = commands[COMMANDS].entries.get(name) ?? {}
    described.set(command, {
      name,
      aliases: [],
      help: entry ? helpOf(formatter, entry) : null,
      deprecated: commands._deprecated.has(name),
      hidden: commands.help === SUPPRESS || entry?.help === SUPPRESS,
      ...whereSet({ group, deprecation: advice }),
      ...describe(command, [...path, commands]),
    })
  }
  return [...described.values()]
}

function describeArgument(
  formatter: HelpFormatter,
  action: Action,
): Omit<ArgumentDescription, 'inherited' | 'picks_subcommand'> {
  const { kind, min, max } = arityOf(action.nargs)
  const name = action.option_strings.length
    ? formatter._get_default_metavar_for_optional(action)
    : formatter._get_default_metavar_for_positional(action)
  const given = action.default === SUPPRESS ? undefined : action.default
  const value = given != null && action[NOTES]?.secret ? MASK : given
  const print = (item: unknown): string => formatter._format_value(item, action)
  return {
    flags: [...action.option_strings],
    dest: action.dest === SUPPRESS ? null : action.dest,
    nargs: { kind, min, max: max === Infinity ? null : max },
    metavars: max
      ? formatter
          ._metavar_formatter(
            action,
            name,
          )(1)
          .map((each) => str(each))
      : [],
    values: max ? formatter._format_args(action, name) : '',
    type: action.type == null ? null : typeName(action.type),
    choices: formatChoices(formatter, action) ?? null,
    default: toJson(value, print, []),
    default_text: value == null ? null : print(value),
    required: !!action.required,
    deprecated: !!action.deprecated,
    hidden: action.help === SUPPRESS,
    help: helpOf(formatter, action),
    allow_dash_values: !!action.allow_dash_values,
    global: !!action.global,
  }
}

function helpOf(formatter: HelpFormatter, action: Action): string | null {
  if (action.help === SUPPRESS || !action.help || !action.help.trim()) return null
  return trimLines(formatter._split_lines(formatter._expand_help(action), UNWRAPPED).join('\n'))
}

/** Without the blank lines around it. Its first line keeps its indent. */
function trimLines(text: string): string | null {
  return text.replace(/^\s*\n/, '').trimEnd() || null
}

function toJson(value: unknown, print: (value: unknown) => string, ancestors: unknown[]): Json {
  if (value == null) return null
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (Number.isFinite(value)) return (value as number) + 0 // JSON has no negative zero.
  if (ancestors.includes(value)) return print(value)
  const inner = (item: unknown): Json => toJson(item, print, [...ancestors, value])
  if (Array.isArray(value)) return Array.from(value, inner)
  if (!isPlainObject(value) || Object.hasOwn(value, 'toString')) return print(value)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]))
}
