// Finds where a line that names no subcommand becomes the default subcommand's.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import type { _SubParsersAction } from '../define/subcommands'
import { arityOf } from '../nargs'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS } from '../state'
import { childOf } from './child'
import { findSpans, valueAt } from './spans'
import { findOption } from '../actions/option-table'
import { subcommand, type Grammar, type Matching } from './grammar'
import type { GiveBack } from './reserve'

/** The action that picks a subcommand, if it has a default. */
export function defaulting(positionals: Action[]): _SubParsersAction | undefined {
  const commands = positionals.find(picksCommand)
  return commands?.[COMMANDS].defaultCommand === undefined ? undefined : commands
}

export function checkDefaultCommand(commands: _SubParsersAction): void {
  const name = commands[COMMANDS].defaultCommand
  if (name === undefined || name in commands._name_parser_map) return
  const advice = adviseOneOf(name, Object.keys(commands._name_parser_map))
  throw new TypeError(`add_subparsers: unknown default ${repr(name)}; ${advice}`)
}

export function defaultCommand(parser: Grammar, commands: _SubParsersAction): Grammar {
  checkDefaultCommand(commands)
  return subcommand(parser, commands, commands[COMMANDS].defaultCommand!)!
}

/** The index of the default subcommand's first token, or undefined if the line is to be read as usual. */
export function findDefaultStart(
  walk: Matching,
  commands: _SubParsersAction,
  giveBack: GiveBack | undefined,
): number | undefined {
  const { parser, line, positionals, isWrapper } = walk
  const { tokens, pattern } = line
  const dash = pattern.indexOf('-')
  // How many more values the positionals before the subcommand need, and how many they can take.
  let [lacking, room] = [0, 0]
  for (const action of positionals.slice(0, positionals.indexOf(commands))) {
    lacking += arityOf(action.nargs).min
    room += arityOf(action.nargs).max
  }
  let unknown: number | undefined

  for (const { option, state, end, free } of findSpans(walk)) {
    if (option >= 0 && isDefaultsOption(walk, commands, tokens[option], state === 'unknown'))
      return unknown ?? option
    if (state === 'refused') return unknown
    if (state === 'unknown') unknown ??= option

    const given = end - (giveBack?.get(option) ?? end)
    for (let offset = 0; offset < given + free; offset++, lacking--, room--) {
      const at = valueAt(end - given, offset, dash)
      const start = at === dash + 1 && dash >= 0 ? dash : at
      // After `--`, a child's line may begin even with a subcommand's name.
      const isForwarded =
        dash >= 0 &&
        at > dash &&
        (isWrapper || childOf(defaultCommand(parser, commands)._get_positional_actions()))
      if (lacking <= 0 && !isForwarded && tokens[at] in commands._name_parser_map) return undefined
      if (room > 0 && (lacking > 0 || !isForwarded)) continue
      return (
        unknown ??
        (isForwarded || takesValue(defaultCommand(parser, commands), tokens[at]) ? start : undefined)
      )
    }
  }
  return unknown ?? tokens.length
}

/** Whether an option is the default subcommand's: its exact name beats an abbreviation of one of the parser's. */
export function isDefaultsOption(
  { parser, isWrapper }: Pick<Matching, 'parser' | 'isWrapper'>,
  commands: _SubParsersAction,
  token: string,
  isUnknown: boolean,
): boolean {
  const [name] = token.split('=', 1)
  // The default is built only if the token might be its own.
  if (findOption(parser, name)) return false
  if (isUnknown) return isWrapper || knows(defaultCommand(parser, commands), name)
  return !!findOption(defaultCommand(parser, commands), name)
}

function knows(parser: Grammar, name: string): boolean {
  return parser._parse_optional(name)?.[0][0] !== undefined
}

/** Whether a token that names no subcommand means something to the default one, and so is no typo. */
function takesValue(parser: Grammar, token: string): boolean {
  const positionals = parser._get_positional_actions()
  const commands = positionals.find(picksCommand)
  if (positionals.some((action) => action !== commands)) return true
  if (parser.fromfile_prefix_chars?.includes(token[0]) || knows(parser, token)) return true
  if (!commands) return false
  const hasDefault = commands[COMMANDS].defaultCommand !== undefined
  return (
    token in commands._name_parser_map || (hasDefault && takesValue(defaultCommand(parser, commands), token))
  )
}
