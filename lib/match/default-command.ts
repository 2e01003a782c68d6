// Finds where a line that names no subcommand becomes the default subcommand's.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import type { _SubParsersAction } from '../define/subcommands'
import { arityFor } from '../nargs'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS } from '../state'
import { childOf, collectorOf } from './child'
import { keepExact } from './classify'
import { findSpans, valueAt } from './spans'
import { findOption } from '../actions/option-table'
import { subcommand, isWrapping, type Grammar, type Plan } from './grammar'
import { cutLine } from './line'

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

/**
 * The plan with the default subcommand's tokens as its tail, unless the line is to be read as usual. `replan` looks
 * again at the tokens before those, which no longer have to leave anything for a subcommand.
 */
export function leaveToDefault(plan: Plan, replan?: (own: Plan) => Plan): Plan | undefined {
  const action = defaulting(plan.positionals)
  const start = action && findDefaultStart(plan, action)
  if (!action || start === undefined) return undefined
  checkDefaultCommand(action)
  const positionals = plan.positionals.filter((each) => each !== action)
  const own = { ...plan, positionals, line: cutLine(plan.line, start), giveBack: undefined }
  const { giveBack } = replan?.(own) ?? plan
  return { ...plan, positionals, giveBack, tail: { kind: 'default command', action, start } }
}

/** The index of the default subcommand's first token, if it has one. */
function findDefaultStart(plan: Plan, commands: _SubParsersAction): number | undefined {
  const { parser, positionals } = plan
  const { tokens, dashes } = plan.line
  const isWrapper = isWrapping(plan.mode)
  // How many more values the positionals before the subcommand need, and how many they can take.
  let [lacking, room] = [0, 0]
  for (const action of positionals.slice(0, positionals.indexOf(commands))) {
    lacking += arityFor(action).min
    room += arityFor(action).max
  }
  let unknown: number | undefined

  for (const { option, state, end, free } of findSpans(plan)) {
    if (option >= 0 && isDefaultsOption(parser, isWrapper, commands, tokens[option], state === 'unknown'))
      return unknown ?? option
    if (state === 'refused') return unknown
    if (state === 'unknown') unknown ??= option

    for (let offset = 0; offset < free; offset++, lacking--, room--) {
      const at = valueAt(end, offset, dashes)
      const start = at === dashes + 1 && dashes >= 0 ? dashes : at
      // After `--`, a child's line may begin even with a subcommand's name.
      const isForwarded =
        dashes >= 0 && at > dashes && (isWrapper || forwards(defaultCommand(parser, commands)))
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
  parser: Grammar,
  isWrapper: boolean,
  commands: _SubParsersAction,
  token: string,
  isUnknown: boolean,
): boolean {
  const [name] = token.split('=', 1)
  // The default is built only if the token might be its own.
  if (findOption(parser, name)) return false
  if (isUnknown && isWrapper) return true
  const command = defaultCommand(parser, commands)
  // One that forwards what it does not know gets all that is not exactly the parser's, as a wrapper's child does.
  if (collectorOf(command._get_positional_actions()))
    return !keepExact(parser, token, parser._parse_optional(token), false)?.[0][0]
  return isUnknown ? knows(command, name) : !!findOption(command, name)
}

/** Whether a parser has a positional with `forward`, of either kind. */
export function forwards(parser: Grammar): boolean {
  const positionals = parser._get_positional_actions()
  return !!(childOf(positionals) ?? collectorOf(positionals))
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
