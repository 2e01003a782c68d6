// A wrapper reads an @file only while nothing has been forwarded: `curl -d @body` is the child's business.
// This follows the tokens one at a time, by the walk's rules, so that asking costs nothing.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import { arityOf } from '../nargs'
import { COMMANDS } from '../state'
import { keepExact } from './classify'
import { defaultCommand } from './default-command'
import { subcommand, type Grammar } from './grammar'
import { claimOnNext, needsValue, openOption } from './open-option'

export interface Progress {
  forwards: boolean
  readonly parser: Grammar
  /** The positionals that have not been matched. */
  positionals: Action[]
  /** The option that may take the next tokens, and how many it has had. */
  open: Action | undefined
  had: number
  /** How many values have come since, and the last of them. */
  run: number
  last: string
}

export function startOf(parser: Grammar): Progress {
  const positionals = parser._get_positional_actions()
  return { forwards: false, parser, positionals, open: undefined, had: 0, run: 0, last: '' }
}

/** The progress after one more token. It may be the same object, changed. */
export function advance(progress: Progress, token: string): Progress {
  const { parser, open, had } = progress
  if (token === '--') progress.forwards = true
  if (progress.forwards) return progress
  const claim = claimOnNext(open, had)
  const isOwed = claim === 'dashes' || claim === 'anything'
  const [reading] = (!isOwed && keepExact(parser, token, parser._parse_optional(token), !!claim)) || []
  if (!reading) {
    const isGivenBack = parser.reserve_positionals && !needsValue(open, had) && namesCommand(progress, token)
    if (!claim || isGivenBack) return takeValue(progress, token)
    progress.had++
    return progress
  }
  const below = endRun(progress) ?? (reading[0] ? undefined : enterDefault(progress))
  if (below) return advance(below, token)
  progress.forwards ||= !reading[0]
  return Object.assign(progress, { open: openOption(parser, reading), had: 0 })
}

function namesCommand({ positionals }: Progress, token: string): boolean {
  return token in (positionals.find(picksCommand)?._name_parser_map ?? Object.create(null))
}

function takeValue(progress: Progress, token: string): Progress {
  let room = 0
  for (const action of progress.positionals) if (!picksCommand(action)) room += arityOf(action.nargs).max
  Object.assign(progress, { open: undefined, run: progress.run + 1, last: token })
  if (progress.run <= room) return progress
  const named = enter(progress, token)
  if (named) return named
  const fallback = enterDefault(progress)
  return fallback ? advance(fallback, token) : Object.assign(progress, { forwards: true })
}

/** Shares out the run that an option has ended. Its last value may turn out to name a subcommand. */
function endRun(progress: Progress): Progress | undefined {
  const { parser, positionals, run } = progress
  if (!run) return undefined
  const counts = parser._match_arguments_partial(positionals, `${'A'.repeat(run)}O`)
  Object.assign(progress, { run: 0 })
  if (positionals.slice(0, counts.length).some(picksCommand)) return enter(progress, progress.last)
  progress.positionals = positionals.slice(counts.length)
  progress.forwards = counts.reduce((sum, count) => sum + count, 0) < run
  return undefined
}

function enter({ parser, positionals }: Progress, name: string): Progress | undefined {
  const commands = positionals.find(picksCommand)
  const command = commands && subcommand(parser, commands, name)
  return command && startOf(command)
}

function enterDefault({ parser, positionals }: Progress): Progress | undefined {
  const commands = positionals.find(picksCommand)
  return commands?.[COMMANDS].defaultCommand === undefined
    ? undefined
    : startOf(defaultCommand(parser, commands))
}
