// Looks through the matches of a failed line for its likely cause, where that is not the argument that the error names.

import type { ArgumentError, ArgumentParser } from '../../index'
import { arityFor, commandOf, findOption, isOlderParse, picksCommand, say, STATE } from '../../internal'
import type { ArgumentMatch } from '../../match/match'
import type { Parse } from '../../parse/parse'

/** An option that belongs to another command on the line than the one that it was given to. */
export interface MisplacedOption {
  name: string
  /** Where it should stand, beside the command as it was typed. */
  side: 'before' | 'after'
  command: string
}

/** The options that a command did not know, without their attached values. */
export function unknownOptions({ matches }: Parse): string[] {
  return matches.flatMap(({ kind, values }) => (kind === 'unknown option' ? values[0].split('=', 1) : []))
}

/** `levels` are the commands on the line, from the root down. */
export function findMisplacedOption(levels: Parse[]): MisplacedOption | undefined {
  const unreached = findUnreachedCommand(levels.at(-1)!)
  for (const [depth, level] of levels.entries()) {
    for (const name of unknownOptions(level)) {
      const home = levels.findLastIndex(({ parser }) => findOption(parser, name))
      if (home > depth) return { name, side: 'after', command: typedName(levels[home]) }
      if (home >= 0 && home < depth) return { name, side: 'before', command: typedName(levels[home + 1]) }
      if (unreached && findOption(unreached.parser, name))
        return { name, side: 'after', command: unreached.name }
    }
  }
  return undefined
}

function commandMatch({ matches }: Parse): ArgumentMatch | undefined {
  return matches.findLast(
    (match): match is ArgumentMatch => match.kind === 'argument' && picksCommand(match.action),
  )
}

/** The name or alias by which the line has chosen a subcommand. */
function typedName({ above, parser }: Parse): string {
  return commandMatch(above!)?.values[0] ?? parser[STATE].name
}

/** In `--region eu deploy`, the parse takes `eu` for the command, and so never gets to `deploy`. */
function findUnreachedCommand(last: Parse): { name: string; parser: ArgumentParser } | undefined {
  const match = commandMatch(last)
  if (!match || !unknownOptions(last).length) return undefined
  for (const name of match.values) {
    const parser = commandOf(last.parser, match.action, name)
    if (parser) return { name, parser }
  }
  return undefined
}

/** In `--crop 640 480 in.mov`, the option has taken a word that it could do without, and that a positional needs. */
export function findGreedyOption(
  error: ArgumentError,
  { matches, parser, seen, line }: Parse,
): ArgumentMatch | undefined {
  const greedy = matches.findLast((match): match is ArgumentMatch => {
    if (match.kind !== 'argument' || match.name === undefined || match.end - match.start < 2) return false
    const { min, terminator } = arityFor(match.action)
    return match.values.length > min && !terminator
  })
  if (!greedy) return undefined
  if (error.code === 'missing_required')
    return error.related?.some(({ option_strings }) => !option_strings.length) ? greedy : undefined

  // If the option has a type, it refuses that word before anything is found missing.
  const isRefused =
    greedy === matches.at(-1) && error.argument === greedy.action && error.value === greedy.values.at(-1)
  const isNeeded = parser
    ._get_positional_actions()
    .some((action) => action.required && !seen.isMatched(action))
  const hasSpare = line!.pattern.includes('A', greedy.end)
  return isRefused && isNeeded && !hasSpare ? greedy : undefined
}

/** In `--offset -x1`, the option lacks its value, because that looks like an option. */
export function findDashedValue({ matches, line }: Parse): { name: string; value: string } | undefined {
  const match = matches.at(-1)
  if (match?.kind !== 'refusal' || match.error.code !== 'wrong_count' || match.error.min !== 1)
    return undefined
  const next = match.start + 1
  const isUnknown = line!.pattern[next] === 'O' && line!.readings[next] && !line!.readings[next][0]
  return isUnknown && match.name ? { name: match.name, value: line!.tokens[next] } : undefined
}

/** `-output` parses as `-o utput`. That result is Python's and stays, but it is hardly ever meant. */
export function warnOfLostDashes(outermost: Parse | undefined): void {
  for (let level = outermost; level; level = level.below) {
    const { parser, line } = level
    for (const match of parser.suggest_on_error === 'all' && !isOlderParse(level) ? level.matches : []) {
      if (
        match.kind !== 'argument' ||
        match.name?.length !== 2 ||
        match.end > match.start + 1 ||
        !match.values.length
      )
        continue
      const [typed] = line!.tokens[match.start].split('=', 1)
      const closest = typed[0] + typed
      if (typed.length <= 2 || !findOption(parser, closest)) continue
      const [value] = match.values[0].split('=', 1)
      parser._warning(
        say('%(value)r was taken as a value; maybe you meant %(closest)r?', { value, closest }, parser),
      )
      break
    }
  }
}
