// Hands a parser's definitions to its formatter.

import type { HelpFormatter } from './formatter'
import { variableOf } from '../actions/variables'
import { withContext, type Context } from '../context'
import type { Writable } from '../host'
import { say } from '../messages'
import { exportedName } from '../python/calling'
import { lineage, STATE } from '../state'
import { withoutAdvanced, type HelpContents } from './brief'
import { addExamples } from './examples'
import { chooseTheme } from './theming'
import { VARIABLES } from './remarks'
import type { ArgumentParser } from '../argument-parser'
import { helpSections, inheritedActions, usageGroups, withCommandGroups } from './sections'

export { examplesOf } from './examples'

/** Formats a text in colour or not, as suits the file that it will be written to. */
export function formatFor(file: Writable | undefined, format: () => string): string {
  return withContext((context) => {
    context.destination = file
    return format()
  })
}

export function formatUsage(parser: ArgumentParser, given?: HelpFormatter): string {
  const formatter = formatterOf(parser, given)
  formatter.add_usage(parser.usage, [...parser._actions, ...inheritedActions(parser)], usageGroups(parser))
  return formatter.format_help()
}

export function formatHelp(parser: ArgumentParser, given?: HelpFormatter): string {
  const inherited = inheritedActions(parser)
  const whole: HelpContents = {
    actions: [...parser._actions, ...inherited],
    groups: usageGroups(parser),
    sections: helpSections(parser, inherited).flatMap(withCommandGroups),
  }
  const { fullHelpOption } = parser[STATE]
  const brief = fullHelpOption ? withoutAdvanced(parser, whole) : undefined
  const { actions, groups, sections } = brief ?? whole

  const formatter = formatterOf(parser, given)
  const hasVariables = lineage(parser).some((level) => level[STATE].envPrefix !== undefined)
  if (hasVariables) formatter[VARIABLES] = (action) => variableOf(parser, action)
  formatter.add_usage(parser.usage, actions, groups)
  formatter.add_text(parser.description)
  for (const section of sections) {
    formatter.start_section(section.title)
    formatter.add_text(section.description)
    formatter.add_arguments(section._group_actions)
    formatter.end_section()
  }
  addExamples(formatter, parser)
  formatter.add_text(parser.epilog)
  if (brief) formatter.add_text(say("Use '%s' to show all arguments.", fullHelpOption, parser))
  return formatter.format_help()
}

/** `given` may be anything else where the method is a callback, or where a subclass passes its own arguments on. */
function formatterOf(parser: ArgumentParser, given?: HelpFormatter): HelpFormatter {
  const formatter = given?.add_usage ? given : parser._get_formatter()
  if (formatter[STATE] === parser[STATE]) return formatter
  // An override of `_get_formatter` cannot tell the formatter its parser, whose messages and theme it needs.
  formatter[STATE] = parser[STATE]
  if (formatter._theme?.reset && lineage(parser).some((level) => level[STATE].settings?.theme))
    formatter._theme = chooseTheme(formatter, true)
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
