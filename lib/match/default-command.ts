// Finds where a line that names no subcommand becomes the default subcommand's.

import { commandOf, commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import type { _SubParsersAction } from '../define/subcommands'
import { arityOf } from '../nargs'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS } from '../state'
import { findGaps, valueAt } from './gaps'
import { findOption } from '../actions/option-table'
import type { Walk } from './walk'

export function checkDefaultCommand(commands: _SubParsersAction): void {
  const name = commands[COMMANDS].defaultCommand
  if (name === undefined || name in commands._name_parser_map) return
  const advice = adviseOneOf(name, Object.keys(commands._name_parser_map))
  throw new TypeError(`add_subparsers: unknown default ${repr(name)}; ${advice}`)
}

export function defaultCommand(parser: ArgumentParser, commands: _SubParsersAction): ArgumentParser {
  checkDefaultCommand(commands)
  return commandOf(parser, commands, commands[COMMANDS].defaultCommand!)!
}

/** The index of the default subcommand's first token, or undefined if the line is to be read as usual. */
export function findDefaultStart(walk: Walk, commands: _SubParsersAction): number | undefined {
  const { parser, line, positionals, isWrapper } = walk
  const { tokens, pattern } = line
  const dash = pattern.indexOf('-')
  // How many more values the positionals before the subcommand need, and how many they can take.
  let [lacking, room] = [0, 0]
  for (const action of positionals.slice(0, positionals.indexOf(commands))) {
    lacking += arityOf(action.nargs).min
    room += arityOf(action.nargs).max
  }
  // The default is built only if a token might be its own.
  const fallback = (): ArgumentParser => defaultCommand(parser, commands)
  let unknown: number | undefined

  for (const { option, state, end, free } of findGaps(walk)) {
    const name = tokens[option]?.split('=', 1)[0]
    if (option >= 0 && !findOption(parser, name)) {
      const isItsOwn =
        state === 'unknown' ? isWrapper || knows(fallback(), name) : hasOwnOption(fallback(), name)
      if (isItsOwn) return unknown ?? option
    }
    if (state === 'refused') return unknown
    if (state === 'unknown') unknown ??= option

    const given = walk.giveBack?.get(option) ?? 0
    for (let offset = 0; offset < given + free; offset++, lacking--, room--) {
      const at = valueAt(end - given, offset, dash)
      const start = at === dash + 1 && dash >= 0 ? dash : at
      const isForwarded = isWrapper && dash >= 0 && at > dash
      if (lacking <= 0 && !isForwarded && tokens[at] in commands._name_parser_map) return undefined
      if (room > 0 && (lacking > 0 || !isForwarded)) continue
      return unknown ?? (isForwarded || takesValue(fallback(), tokens[at]) ? start : undefined)
    }
  }
  return unknown ?? tokens.length
}

function hasOwnOption(parser: ArgumentParser, name: string): boolean {
  return findOption(parser, name) !== undefined
}

function knows(parser: ArgumentParser, name: string): boolean {
  return parser._parse_optional(name)?.[0][0] !== undefined
}

/** Whether a token that names no subcommand means something to the default one, and so is no typo. */
function takesValue(parser: ArgumentParser, token: string): boolean {
  const commands = commandsOf(parser)
  if (parser._get_positional_actions().some((action) => action !== commands)) return true
  if (parser.fromfile_prefix_chars?.includes(token[0]) || knows(parser, token)) return true
  if (!commands) return false
  const hasDefault = commands[COMMANDS].defaultCommand !== undefined
  return (
    token in commands._name_parser_map || (hasDefault && takesValue(defaultCommand(parser, commands), token))
  )
}
