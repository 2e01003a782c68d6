// Works out what one O token stands for: an option and its values, or a cluster such as `-xvf FILE`.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { ownerOf } from '../actions/variables'
import { ArgumentError } from '../errors'
import { arityOf } from '../nargs'
import { characterAt, isOneOf } from '../python/text'
import { STATE } from '../state'
import type { Classifier, Line } from './classify'
import type { Grammar } from './grammar'
import { findOption } from '../actions/option-table'

/** Reads from left to right: the flags that lead a cluster, then an option or an unknown rest. */
export interface OptionMatch {
  flags: [action: Action, name: string][] | undefined
  /** Undefined if `name` is not an option of this parser. */
  action: Action | undefined
  name: string
  /** The value within the token itself. */
  attached: string | undefined
  /** How many of the following tokens are the option's values. */
  count: number
}

export function matchOption(parser: Grammar, line: Line, index: number): OptionMatch {
  const reading = line.readings[index]
  if (!reading) throw ambiguity(parser, line.tokens[index])
  let [action, name, separator, attached] = reading
  let flags: OptionMatch['flags']

  while (action && attached != null) {
    const count = parser._match_argument(action, 'A')
    if (count === 1) return { flags, action, name, attached, count: 0 }

    const { prefix_chars } = action.global ? ownerOf(parser[STATE].parser, action) : parser
    const letter = characterAt(attached, 0)
    if (count || separator || !letter || isOneOf(name[1], prefix_chars) || isOneOf(letter, prefix_chars)) {
      const { min, max } = arityOf(action.nargs)
      const facts = { code: 'unexpected_value', value: attached, min, max, given: 1 } as const
      throw new ArgumentError(action, say('ignored explicit argument %r', attached), facts)
    }
    ;(flags ??= []).push([action, name])
    action = findOption(parser, name[0] + letter)
    name = name[0] + (action ? letter : attached)
    separator = attached[letter.length] === '=' ? '=' : ''
    attached = attached.length > letter.length ? attached.slice(letter.length + separator.length) : undefined
  }
  const count = action ? parser._match_argument(action, line.pattern.slice(index + 1)) : 0
  return { flags, action, name, attached: undefined, count }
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
