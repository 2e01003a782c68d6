// Reads a parser into a description. Its own formatter supplies the texts, so overrides take effect.

import type { Action } from '../actions/action'
import {
  ADVANCED,
  checkNames,
  commandOf,
  COMMANDS,
  commandsOf,
  examplesOf,
  flavourOf,
  helpSections,
  inheritedActions,
  lineage,
  MASK,
  NOTES,
  ParagraphHelpFormatter,
  repr,
  STATE,
  str,
  SUPPRESS,
  usageGroups,
  usageParts,
} from '../internal'
import type { HelpFormatter } from '../help/formatter'
import type { ArgumentParser } from '../argument-parser'
import type { _SubParsersAction } from '../define/subcommands'
import { describeArgument, helpOf, UNWRAPPED } from './describe-argument'
import type { ExclusiveGroupDescription, ParserDescription, SubcommandDescription } from './description'
import { exactValue, whereSet } from './json'
import { trimLines } from './text'

const USAGE_WIDTH = 80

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
  const { settings, inherits, config } = parser[STATE]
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
    intermixed: !!settings?.intermixed,
    exit_on_error: !!parser.exit_on_error,
    suggest_on_error: parser.suggest_on_error === 'all' ? 'all' : !!parser.suggest_on_error,
    arguments: actions.map((action, index) => ({
      ...describeArgument(parser, plain, action),
      inherited: index >= parser._actions.length,
      picks_subcommand: action === commands,
    })),
    groups: helpSections(parser, inherited).map(
      ({ title, description, _group_actions, [ADVANCED]: advanced }) => ({
        title: title == null || title === SUPPRESS ? null : str(title),
        description: paragraphs(description),
        arguments: indexes(_group_actions),
        ...whereSet({ advanced }),
      }),
    ),
    exclusive_groups: describeGroups(false),
    subcommands: commands && !path.includes(commands) ? describeCommands(parser, plain, commands, path) : [],
    ...whereSet({
      inclusive_groups: describeGroups(true),
      required_groups: needsOne.map(({ _group_actions }) => ({
        required: true,
        arguments: indexes(_group_actions),
      })),
      default_subcommand: commands?.[COMMANDS].defaultCommand,
      flavour: flavourOf(parser).name,
      inherits,
      reads_config: config != null,
      defaults: describeDefaults(parser),
      examples: examplesOf(parser).map(({ line, help }) => ({
        line,
        help: help?.trim() ? trimLines(plain._split_lines(help, UNWRAPPED).join('\n')) : null,
      })),
      theme: settings?.theme && JSON.parse(JSON.stringify(settings.theme)),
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

/** A secret's default may be among them. */
function describeDefaults(parser: ArgumentParser): ParserDescription['defaults'] {
  const entries = Object.entries(parser._defaults)
  if (!entries.length) return undefined
  const secrets = secretDests(parser)
  return Object.fromEntries(
    entries.map(([dest, value]) => [dest, secrets.has(dest) ? MASK : exactValue(value)]),
  )
}

/** A parser's defaults also fill the fields of the commands above and below it. */
function secretDests(parser: ArgumentParser): Set<string> {
  const parsers = new Set([parser])
  for (const each of parsers)
    for (const command of Object.values(commandsOf(each)?.choices ?? {}))
      if (command._actions) parsers.add(command)
  const actions = [...parsers, ...lineage(parser)].flatMap((each) => each._actions)
  return new Set(actions.filter((action) => action[NOTES]?.secret).map((action) => action.dest))
}
