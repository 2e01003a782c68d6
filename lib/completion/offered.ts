// What a Tab may show of a parser's definitions. The scripts' tables and the tool's own answers both come from here.

import type { Action } from '../actions/action'
import { COMMANDS, commandsOf, offscreenFormatter, SUPPRESS } from '../internal'
import type { ArgumentParser } from '../argument-parser'
import { firstSentence, oneLine } from '../docs/text'
import type { HelpFormatter } from '../help/formatter'

/** Wider than any paragraph. */
const UNWRAPPED = 1_000_000

export function isHidden(action: Action): boolean {
  return action.help === SUPPRESS
}

/** Shells pass candidates around as lines and columns, so one with a control character is not offered. */
export function isTypable(word: string): boolean {
  return word !== '' && oneLine(word) === word
}

/** The names and aliases of the subcommands that are not hidden. None of them is built for this. */
export function commandNames(parser: ArgumentParser): string[] {
  const commands = commandsOf(parser)
  return commands && !isHidden(commands) ? commands._list_choices() : []
}

export function formatterOf(parser: ArgumentParser): HelpFormatter {
  const formatter = Object.assign(offscreenFormatter(parser), { _width: UNWRAPPED })
  formatter._set_color(false)
  return formatter
}

export function summaryOf(formatter: HelpFormatter, action: Action | undefined): string {
  if (!action?.help?.trim()) return ''
  return firstSentence(formatter._split_lines(formatter._expand_help(action), UNWRAPPED).join('\n'))
}

/** From a subcommand's help, or else from the description of its parser, if that is given. */
export function commandSummary(
  formatter: HelpFormatter,
  parser: ArgumentParser,
  name: string,
  command: ArgumentParser | undefined,
): string {
  const help = summaryOf(formatter, commandsOf(parser)![COMMANDS].entries.get(name)?.help)
  if (help || !command?.description || command.description === SUPPRESS) return help
  const [paragraph] = command.description.trim().split(/\n\s*\n/)
  return firstSentence(formatterOf(command)._format_text(paragraph))
}
