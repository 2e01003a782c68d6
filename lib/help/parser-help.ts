// Hands a parser's definitions to its formatter.

import type { Action } from '../actions/action'
import { HelpFormatter } from './formatter'
import { withSubstitute } from '../host'
import type { ArgumentParser } from '../argument-parser'
import { exclusiveGroups, helpSections, inheritedActions } from './sections'

export function formatUsage(parser: ArgumentParser): string {
  return startWithUsage(parser, inheritedActions(parser)).format_help()
}

export function formatHelp(parser: ArgumentParser): string {
  const inherited = inheritedActions(parser)
  const formatter = startWithUsage(parser, inherited)
  formatter.add_text(parser.description)
  for (const group of helpSections(parser, inherited)) {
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
