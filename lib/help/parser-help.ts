// Hands a parser's definitions to its formatter.

import type { Action } from '../actions/action'
import type { HelpFormatter } from './formatter'
import { variableOf } from '../actions/variables'
import { withContext, type Context } from '../context'
import type { Writable } from '../host'
import { exportedName } from '../python/calling'
import { lineage, STATE } from '../state'
import { VARIABLES } from './remarks'
import type { ArgumentParser } from '../argument-parser'
import { helpSections, inheritedActions, usageGroups, withCommandGroups } from './sections'

/** Formats a text in colour or not, as suits the file that it will be written to. */
export function formatFor(file: Writable | undefined, format: () => string): string {
  return withContext((context) => {
    context.destination = file
    return format()
  })
}

export function formatUsage(parser: ArgumentParser, given?: HelpFormatter): string {
  return startWithUsage(parser, inheritedActions(parser), given).format_help()
}

export function formatHelp(parser: ArgumentParser, given?: HelpFormatter): string {
  const inherited = inheritedActions(parser)
  const formatter = startWithUsage(parser, inherited, given)
  const hasVariables = lineage(parser).some((level) => level[STATE].envPrefix !== undefined)
  if (hasVariables) formatter[VARIABLES] = (action) => variableOf(parser, action)
  formatter.add_text(parser.description)
  for (const group of helpSections(parser, inherited).flatMap(withCommandGroups)) {
    formatter.start_section(group.title)
    formatter.add_text(group.description)
    formatter.add_arguments(group._group_actions)
    formatter.end_section()
  }
  formatter.add_text(parser.epilog)
  return formatter.format_help()
}

/** `given` may be anything else where the method is a callback, or where a subclass passes its own arguments on. */
function startWithUsage(parser: ArgumentParser, inherited: Action[], given?: HelpFormatter): HelpFormatter {
  const formatter = given?.add_usage ? given : parser._get_formatter()
  formatter[STATE] = parser[STATE] // An override of `_get_formatter` cannot do this.
  formatter.add_usage(parser.usage, [...parser._actions, ...inherited], usageGroups(parser))
  return formatter
}

/** What each subcommand's name is put after: the program and its positionals. */
export function commandPrefix(parser: ArgumentParser): string {
  const positionals = parser._get_positional_actions()
  const isStock = exportedName((parser.formatter_class as typeof HelpFormatter).prototype)
  if (isStock && !positionals.length) return parser.prog.trim()
  const formatter = parser._get_formatter()
  formatter._set_color(false)
  formatter.add_usage(undefined, positionals, parser._mutually_exclusive_groups, '')
  return formatter.format_help().trim()
}

const nowhere = { write(): void {} }

/** A formatter for checks and messages. Asking for the terminal's size would slow every start. */
export function offscreenFormatter(parser: ArgumentParser): HelpFormatter {
  return offscreen(() => parser._get_formatter())
}

/** Runs `work` with no terminal, no output and no exit. */
export function offscreen<Result>(work: (context: Context) => Result): Result {
  return withContext(work, { stdout: nowhere, stderr: nowhere, exit() {} })
}
