// Hands a parser's definitions to its formatter.

import type { Action } from '../actions/action'
import { HelpFormatter } from '../help/formatter'
import { withSubstitute } from '../host'
import { findOption, inheritedNames } from '../match/option-table'
import type { ArgumentParser } from './argument-parser'

export function formatUsage(parser: ArgumentParser): string {
  return startWithUsage(parser, inheritedActions(parser)).format_help()
}

export function formatHelp(parser: ArgumentParser): string {
  const inherited = inheritedActions(parser)
  const formatter = startWithUsage(parser, inherited)
  const globals = { title: 'global options', description: undefined, _group_actions: inherited }
  formatter.add_text(parser.description)
  for (const group of inherited.length ? [...parser._action_groups, globals] : parser._action_groups) {
    formatter.start_section(group.title)
    formatter.add_text(group.description)
    formatter.add_arguments(group._group_actions)
    formatter.end_section()
  }
  formatter.add_text(parser.epilog)
  return formatter.format_help()
}

function startWithUsage(parser: ArgumentParser, inherited: Action[]): HelpFormatter {
  const formatter = parser._get_formatter()
  formatter.add_usage(parser.usage, [...parser._actions, ...inherited], exclusiveGroups(parser))
  return formatter
}

/** The parser's exclusive groups, after those of the commands above it, which may hold global options. */
export function exclusiveGroups(parser: ArgumentParser): { required: boolean; _group_actions: Action[] }[] {
  if (!parser._parent) return parser._mutually_exclusive_groups
  const above = exclusiveGroups(parser._parent).map(({ required, _group_actions: members }) => ({
    required: required && members.every((member) => member.global),
    _group_actions: members.filter((member) => member.global),
  }))
  return [...above, ...parser._mutually_exclusive_groups]
}

/** The global options from above, each with only the names that still reach it. */
export function inheritedActions(parser: ArgumentParser): Action[] {
  const actions = new Set(Array.from(inheritedNames(parser), (name) => findOption(parser, name)!))
  return Array.from(actions, (action) => {
    const names = action.option_strings.filter((name) => findOption(parser, name) === action)
    if (names.length === action.option_strings.length) return action
    return Object.assign(Object.create(action) as Action, action, { option_strings: names })
  })
}

/** What each subcommand's name is put after: the program and its positionals. */
export function commandPrefix(parser: ArgumentParser): string {
  const positionals = parser._get_positional_actions()
  const isStock = (parser.formatter_class as typeof HelpFormatter).prototype === HelpFormatter.prototype
  if (isStock && !positionals.length) return parser.prog.trim()
  const formatter = parser._get_formatter()
  formatter._set_color(false)
  formatter.add_usage(undefined, positionals, parser._mutually_exclusive_groups, '')
  return formatter.format_help().trim()
}

const nowhere = { write(): void {} }

/** A formatter for checks and messages. Asking for the terminal's size would slow every start. */
export function offscreenFormatter(parser: ArgumentParser): HelpFormatter {
  return withSubstitute({ stdout: nowhere, stderr: nowhere, exit() {} }, () => parser._get_formatter())
}
