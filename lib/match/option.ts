// Works out what one O token stands for, and where the option's values end. Nothing else decides that.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { findOption } from '../actions/option-table'
import { ownerOf } from '../actions/variables'
import { ArgumentError, isUsageError } from '../errors'
import { arityFor } from '../nargs'
import { characterAt, isOneOf } from '../python/text'
import { NOTES, STATE } from '../state'
import type { Classifier } from './classify'
import type { Grammar, Plan } from './grammar'
import type { Line } from './line'
import { argumentMatch, type ArgumentMatch, type Match, type Refusal } from './match'

/**
 * The matches of the token at `index`. There are several for a cluster such as `-xvf FILE`, and the last of them
 * ends where the line goes on.
 */
export function matchOption(plan: Plan, index: number): Match[] {
  const { parser, line } = plan
  const reading = line.readings[index]
  let [action, name, separator, attached] = reading ?? []
  const flags: ArgumentMatch[] = []
  try {
    if (!reading) throw ambiguity(parser, line.tokens[index])
    while (action && attached != null && !takesAttached(parser, action, name!, separator, attached)) {
      flags.push(argumentMatch(action, name, [], index, index + 1))
      const letter = characterAt(attached, 0)
      action = findOption(parser, name![0] + letter)
      name = name![0] + (action ? letter : attached)
      separator = attached[letter.length] === '=' ? '=' : ''
      attached =
        attached.length > letter.length ? attached.slice(letter.length + separator.length) : undefined
    }
    const last: Match = action
      ? matchValues(plan, index, action, name!, attached)
      : { kind: 'unknown option', values: [name!], start: index, end: index + 1 }
    return flags.length ? [...flags, last] : [last]
  } catch (error) {
    if (!isUsageError(error)) throw error
    return [
      {
        kind: 'refusal',
        error,
        action,
        name,
        flags,
        ...refusedTokens(line, index, action, attached, error.given),
      },
    ]
  }
}

/** An option that has a wrong number of values spans those that it was `given`, and its terminator if it has one. */
function refusedTokens(
  { tokens }: Line,
  start: number,
  action: Action | undefined,
  attached: string | undefined,
  given = 0,
): Pick<Refusal, 'values' | 'start' | 'end'> {
  const isTerminated = !!action && !!arityFor(action).terminator
  if (attached != null && !isTerminated) return { values: [], start, end: start + 1 }
  const first = attached == null ? [] : [attached]
  const end = start + 1 + given - first.length
  const values = first.concat(tokens.slice(start + 1, end))
  return { values, start, end: isTerminated ? Math.min(end + 1, tokens.length) : end }
}

/** Whether the rest of the token is the option's value. If it is not, the option is a flag that leads a cluster. */
function takesAttached(
  parser: Grammar,
  action: Action,
  name: string,
  separator: string | undefined,
  attached: string,
): boolean {
  if (arityFor(action).terminator) return true
  const count = parser._match_argument(action, 'A')
  if (count === 1) return true
  const { prefix_chars } = action.global ? ownerOf(parser[STATE].parser, action) : parser
  const letter = characterAt(attached, 0)
  if (count || separator || !letter || isOneOf(name[1], prefix_chars) || isOneOf(letter, prefix_chars)) {
    const { min, max } = arityFor(action)
    const facts = { code: 'unexpected_value', value: attached, min, max, given: 1 } as const
    throw new ArgumentError(action, say('ignored explicit argument %r', attached), facts)
  }
  return false
}

function matchValues(
  { parser, line, giveBack }: Plan,
  index: number,
  action: Action,
  name: string,
  attached: string | undefined,
): ArgumentMatch {
  const next = index + 1
  if (arityFor(action).terminator) return matchToTerminator(parser, line, index, action, name, attached)
  if (attached != null) return argumentMatch(action, name, [attached], index, next)
  const count = parser._match_argument(action, action[NOTES]?.require_equals ? '' : line.pattern.slice(next))
  const end = giveBack?.get(index) ?? next + count
  return argumentMatch(action, name, line.tokens.slice(next, end), index, end)
}

/** An attached value is only the first of them: `--exec=ls -l ;`. */
function matchToTerminator(
  parser: Grammar,
  { tokens, pattern }: Line,
  index: number,
  action: Action,
  name: string,
  attached: string | undefined,
): ArgumentMatch {
  const stop = pattern.indexOf('-', index)
  const values = (attached == null ? [] : [attached]).concat(
    tokens.slice(index + 1, stop < 0 ? undefined : stop),
  )
  if (stop < 0) {
    const value = arityFor(action).terminator!
    const facts = { code: 'missing_terminator', value, given: values.length } as const
    throw new ArgumentError(action, say('expected %r to end its values', value), facts)
  }
  // The end is known, and the fragment says whether the count is right.
  parser._match_argument(action, `${'A'.repeat(values.length)}-`)
  return argumentMatch(action, name, values, index, stop + 1)
}

function ambiguity(parser: Classifier, token: string): ArgumentError {
  const readings = parser._parse_optional(token) ?? []
  const choices = readings.map(([, name]) => name)
  const message = say('ambiguous option: %(option)s could match %(matches)s', {
    option: token,
    matches: choices.join(', '),
  })
  return new ArgumentError(undefined, message, { code: 'ambiguous_option', value: token, choices })
}
