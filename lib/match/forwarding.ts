// An @file is not read once the line has become a child's: `curl -d @body` is the child's business. That is where a
// `forward` positional begins, or where a wrapper first forwards a token. The line is not whole until its files are
// read, so this follows it one token at a time, into its subcommands too.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import { arityFor } from '../nargs'
import { sum } from './allocate'
import { childOf, collectorOf } from './child'
import { defaultCommand, defaulting, forwards, isDefaultsOption } from './default-command'
import { hasVariable, subcommand, type Grammar } from './grammar'
import { claimOnNext, needsValue, scanToken, startScan, type Scan } from './line'

export interface Progress extends Scan {
  forwards: boolean
  readonly parser: Grammar
  readonly isWrapper: boolean
  /** The positionals that have not been matched, without the `child`. */
  positionals: Action[]
  readonly child: Action | undefined
  /** How many values have come since the last option's own, and the last of them. */
  run: number
  last: string
}

export function startOf(parser: Grammar, isWrapperMode: boolean): Progress {
  const all = parser._get_positional_actions()
  const child = childOf(all)
  const collector = collectorOf(all)
  const isWrapper = isWrapperMode || !!collector
  const positionals = all.filter((action) => action !== child && action !== collector)
  // An unknown `--name='a b'` counts as a value here, which errs towards leaving a file unread.
  const scan = startScan(parser, isWrapper, false)
  return { ...scan, forwards: false, parser, isWrapper, positionals, child, run: 0, last: '' }
}

/** Whether the next token is to stay as it is: it is a child's, or it stands before an option's terminator. */
export function isVerbatim({ forwards, open, had }: Progress): boolean {
  return forwards || claimOnNext(open, had) === 'to terminator'
}

/** The progress after one more token. It may be the same object, changed. */
export function advance(progress: Progress, token: string): Progress {
  const { parser, isWrapper, child, open, had, isPastDashes } = progress
  if (progress.forwards) return progress
  const claim = claimOnNext(open, had)
  const letter = scanToken(progress, token)
  if (progress.isPastDashes && !isPastDashes) {
    const commands = defaulting(progress.positionals)
    progress.forwards = isWrapper || !!child || (!!commands && forwards(defaultCommand(parser, commands)))
    return progress
  }
  if (letter === 'O' && claim !== 'anything') return takeOption(progress, token)
  if (claim === 'to terminator') return progress
  const isGivenBack = parser.reserve_positionals && !needsValue(open, had) && namesCommand(progress, token)
  return !claim || isGivenBack ? takeValue(progress, token) : progress
}

function takeOption(progress: Progress, token: string): Progress {
  const { parser, isWrapper, reading } = progress
  const isUnknown = !!reading && !reading[0]
  const commands = defaulting(progress.positionals)
  const isDefaults = commands && isDefaultsOption(parser, isWrapper, commands, token, isUnknown)
  const below = endRun(progress) ?? (isDefaults ? enterDefault(progress) : undefined)
  if (below) return advance(below, token)
  progress.forwards ||= isWrapper && isUnknown
  // An ambiguous option will end the parse, so no subcommand is reached.
  if (!reading) progress.positionals = []
  return progress
}

function takeValue(progress: Progress, token: string): Progress {
  const { parser, positionals } = progress
  const isName = namesCommand(progress, token)
  const takers = positionals.filter(
    (action) => !picksCommand(action) && !(isName && hasVariable(parser, action)),
  )
  const room = sum(takers.map((action) => arityFor(action).max))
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
