// What a Tab may show of a parser's definitions. The scripts' tables and the tool's own answers both come from here.

import type { Action } from '../actions/action'
import { commandsOf, picksCommand } from '../actions/commands'
import type { CompletionFunction, CompletionHint } from '../actions/options'
import { typeName } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { firstSentence, oneLine } from '../docs/text'
import { formatChoices } from '../help/expand'
import type { HelpFormatter } from '../help/formatter'
import { offscreenFormatter } from '../help/parser-help'
import { arityOf, SUPPRESS } from '../nargs'
import { COMMANDS, NOTES } from '../state'

const NUMBER_TYPES = ['int', 'float', 'bigint', 'Number', 'BigInt']
const PLAIN_HINTS = { file: 'files', directory: 'folders', none: 'none' } as const
/** Wider than any paragraph. */
const UNWRAPPED = 1_000_000

/**
 * Where the candidates for one value come from. `topics` are the commands that a `help` command can be asked about,
 * and `child` is the command line of another program. The words of `output` are a command that prints them.
 */
export type Origin =
  | { kind: 'none' | 'files' | 'folders' | 'commands' | 'topics' | 'child' }
  | { kind: 'choices' | 'endings' | 'output'; words: readonly string[] }
  | { kind: 'function'; hint: CompletionFunction }

/** An origin for each of the argument's values. The last one repeats. */
export function originsOf(parser: ArgumentParser, action: Action): Origin[] {
  const { complete, secret, forward, namesCommands } = action[NOTES] ?? {}
  if (isHidden(action) || arityOf(action.nargs).max === 0) return [{ kind: 'none' }]
  if (picksCommand(action)) return [{ kind: 'commands' }]
  if (namesCommands) return [{ kind: 'topics' }]
  if (complete) return [complete].flat().map(originOfHint)
  if (action.choices != null)
    return [{ kind: 'choices', words: formatChoices(formatterOf(parser), action)!.filter(isTypable) }]
  if (forward && parser._get_positional_actions()[0] === action) return [{ kind: 'child' }]
  const type = action.type == null ? '' : typeName(action.type)
  if (type === 'bool') return [{ kind: 'choices', words: ['true', 'false'] }]
  return [{ kind: secret || NUMBER_TYPES.includes(type) ? 'none' : 'files' }]
}

function originOfHint(hint: CompletionHint | CompletionFunction): Origin {
  if (typeof hint === 'function') return { kind: 'function', hint }
  if (typeof hint === 'string') return { kind: PLAIN_HINTS[hint] }
  return 'command' in hint
    ? { kind: 'output', words: hint.command }
    : { kind: 'endings', words: hint.extensions }
}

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
