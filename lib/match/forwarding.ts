// An @file is not read once the line has become a child's: `curl -d @body` is the child's business. That is where a
// `forward` positional begins, or where a wrapper first forwards a token. The line is not whole until its files are
// read, so this follows it one token at a time, by the walk's rules and into its subcommands.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import { arityOf } from '../nargs'
import { sum } from './allocate'
import { childOf } from './child'
import { keepExact, type OptionTuple } from './classify'
import { defaultCommand, defaulting, isDefaultsOption } from './default-command'
import { hasVariable, subcommand, type Grammar } from './grammar'
import { claimOnNext, needsValue, openOption } from './open-option'

export interface Progress {
  forwards: boolean
  readonly parser: Grammar
  readonly isWrapper: boolean
  /** The positionals that have not been matched, without the `child`. */
  positionals: Action[]
  readonly child: Action | undefined
  /** The option that may take the next tokens, and how many it has had. */
  open?: Action
  had: number
  /** How many values have come since, and the last of them. */
  run: number
  last: string
  isPastDashes?: boolean
}

export function startOf(parser: Grammar, isWrapper: boolean): Progress {
  const all = parser._get_positional_actions()
  const child = childOf(all)
  const positionals = all.filter((action) => action !== child)
  return { forwards: false, parser, isWrapper, positionals, child, had: 0, run: 0, last: '' }
}

/** The progress after one more token. It may be the same object, changed. */
export function advance(progress: Progress, token: string): Progress {
  const { parser, isWrapper, child, open, had } = progress
  if (progress.forwards || !(isWrapper || child || progress.positionals.some(picksCommand))) return progress
  if (progress.isPastDashes) return takeValue(progress, token)
  if (token === '--') {
    progress.forwards = isWrapper || !!(child ?? enterDefault(progress)?.child)
    progress.isPastDashes = true
    return progress
  }
  const claim = claimOnNext(open, had)
  if (!claim || claim === 'values') {
    const found = parser._parse_optional(token)
    const readings = isWrapper ? keepExact(parser, token, found, !!claim) : found
    if (readings) return takeOption(progress, token, readings)
  }
  const isGivenBack = parser.reserve_positionals && !needsValue(open, had) && namesCommand(progress, token)
  if (!claim || isGivenBack) return takeValue(progress, token)
  progress.had++
  return progress
}

function takeOption(progress: Progress, token: string, readings: OptionTuple[]): Progress {
  const { parser, isWrapper } = progress
  const [reading] = readings
  const commands = defaulting(progress.positionals)
  const isDefaults = commands && isDefaultsOption(progress, commands, token, !reading[0])
  const below = endRun(progress) ?? (isDefaults ? enterDefault(progress) : undefined)
  if (below) return advance(below, token)
  progress.forwards ||= isWrapper && !reading[0]
  // An ambiguous option will end the parse, so no subcommand is reached.
  if (readings.length > 1) progress.positionals = []
  return Object.assign(progress, { open: openOption(parser, reading), had: 0 })
}

function takeValue(progress: Progress, token: string): Progress {
  const { parser, positionals } = progress
  const isName = namesCommand(progress, token)
  const takers = positionals.filter(
    (action) => !picksCommand(action) && !(isName && hasVariable(parser, action)),
  )
  const room = sum(takers.map((action) => arityOf(action.nargs).max))
  Object.assign(progress, { open: undefined, run: progress.run + 1, last: token })
  progress.forwards = !!progress.child && progress.run >= room
  if (progress.run <= room || progress.child) return progress
  const named = enter(progress, token)
  if (named) return named
  const unnamed = enterDefault(progress)
  return unnamed ? advance(unnamed, token) : Object.assign(progress, { forwards: progress.isWrapper })
}

/** Shares out the run that an option has ended. Its last value may turn out to name a subcommand. */
function endRun(progress: Progress): Progress | undefined {
  const { parser, positionals, child, run } = progress
  if (!run) return undefined
  const counts = parser._match_arguments_partial(positionals, `${'A'.repeat(run)}O`)
  const left = run - sum(counts)
  progress.run = child ? left : 0
  if (positionals.slice(0, counts.length).some(picksCommand)) return enter(progress, progress.last)
  progress.positionals = positionals.slice(counts.length)
  progress.forwards = child ? !progress.positionals.length : progress.isWrapper && left > 0
  return undefined
}

function namesCommand({ positionals }: Progress, token: string): boolean {
  return positionals.some((action) => picksCommand(action) && token in action._name_parser_map)
}

function enter({ parser, positionals, isWrapper }: Progress, name: string): Progress | undefined {
  const commands = positionals.find(picksCommand)
  const command = commands && subcommand(parser, commands, name)
  return command && startOf(command, isWrapper)
}

function enterDefault({ parser, positionals, isWrapper }: Progress): Progress | undefined {
  const commands = defaulting(positionals)
  return commands && startOf(defaultCommand(parser, commands), isWrapper)
}
