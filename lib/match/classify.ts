// Reads one token as an option: by its exact name, as an abbreviation, or with a value attached.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { characterAt, isOneOf, lazyRegex } from '../python/text'
import { NOTES, STATE, type ParserState } from '../state'
import {
  endsInSeparator,
  findJoinedName,
  findOption,
  namesFitting,
  type TableOwner,
} from '../actions/option-table'

/**
 * One way to read a token as an option. `action` is undefined for an unknown option. `separator` is `'='`
 * for `--name=value`, `''` for `-xVALUE`, and undefined, like `attached`, when the token is only the name.
 */
export type OptionTuple = [
  action: Action | undefined,
  option_string: string,
  separator: string | undefined,
  attached: string | undefined,
]

export interface Classifier {
  /** @internal */
  [STATE]: ParserState
  prefix_chars: string
  allow_abbrev: boolean
  _negative_number_matcher: RegExp
  _has_negative_number_optionals: boolean[]
  _parse_optional(token: string): OptionTuple[] | undefined
  _get_option_tuples(token: string): OptionTuple[]
}

/** The ways to read a token as an option, or undefined if it is a value. */
export function readOption(parser: Classifier, token: string): OptionTuple[] | undefined {
  if (isOneOf(token[0], parser.prefix_chars)) return readPrefixed(parser, token)
  // A global option keeps the prefix characters of its own parser.
  if (!parser[STATE].parent || !isPrefix(parser, token[0])) return undefined
  const found = readPrefixed(parser, token)?.filter(([action]) => action?.global)
  return found?.length ? found : undefined
}

/** Whether a character starts an option of the parser, or of a command above it. */
export function isPrefix(parser: Classifier | undefined, character: string): boolean {
  return !!parser && (isOneOf(character, parser.prefix_chars) || isPrefix(parser[STATE].parent, character))
}

function readPrefixed(parser: Classifier, token: string): OptionTuple[] | undefined {
  const action = findOption(parser, token)
  if (action)
    return [endsInSeparator(action, token) ? [action, token, '', ''] : [action, token, undefined, undefined]]
  if (token.length === 1) return undefined

  const equals = token.indexOf('=')
  if (equals >= 0) {
    const name = token.slice(0, equals)
    const named = findOption(parser, name)
    if (named && !endsInSeparator(named, name)) return [[named, name, '=', token.slice(equals + 1)]]
  }
  const joined = findJoinedName(parser, token)
  if (joined) return [[findOption(parser, joined), joined, '', token.slice(joined.length)]]
  const partial = parser._get_option_tuples(token)
  if (partial.length) return partial

  const isNumber = looksLikeNumber(parser, token) && !parser._has_negative_number_optionals.length
  return isNumber || token.includes(' ') ? undefined : [[undefined, token, undefined, undefined]]
}

export const NEGATIVE_NUMBER = /^-\.?\d/

/** Python's `\d` is a digit of any script. Few programs need V8 to load the table of those. */
const negativeInAnyScript = lazyRegex('^-\\.?\\p{Nd}', 'u')

export function looksLikeNumber({ _negative_number_matcher: matcher }: Classifier, token: string): boolean {
  if (matcher === NEGATIVE_NUMBER) {
    const digit = token[token[1] === '.' ? 2 : 1]
    return digit > '~' ? negativeInAnyScript().test(token) : token[0] === '-' && digit >= '0' && digit <= '9'
  }
  return token.search(matcher) === 0
}

/** The options that a token abbreviates, and the short option that it starts with. */
export function readPartialOption(parser: Classifier, token: string): OptionTuple[] {
  const equals = token.indexOf('=')
  const start = equals < 0 ? token : token.slice(0, equals)
  const tuples: OptionTuple[] = []
  // A global option is abbreviated by the rule of its own parser.
  for (let level: Classifier | undefined = parser; level; level = level[STATE].parent) {
    const short = isOneOf(token[1], level.prefix_chars) ? undefined : token[0] + characterAt(token, 1)
    for (const name of namesFitting(level, level.allow_abbrev ? start : undefined, short)) {
      const action = level[STATE].options[name]
      if (level !== parser && !isFirstToOffer(parser, level, name)) continue
      if (name === short) tuples.push([action, name, '', token.slice(name.length)])
      else if (equals < 0) tuples.push([action, name, undefined, undefined])
      else tuples.push([action, name, '=', token.slice(equals + 1)])
    }
  }
  return tuples
}

/** Whether `name` is a global option of `owner` that no parser between has too. */
function isFirstToOffer(parser: TableOwner, owner: TableOwner, name: string): boolean {
  let level = parser[STATE].parent!
  while (level !== owner && !level[STATE].options[name]?.global) level = level[STATE].parent!
  return level === owner && !!level[STATE].options[name].global && !(name in parser[STATE].options)
}

/** The reading that a wrapper accepts, or else that of an unknown option. */
export function keepExact(
  parser: Classifier,
  token: string,
  found: OptionTuple[] | undefined,
  mayBeValue: boolean,
): OptionTuple[] | undefined {
  // A space makes `--message=a b` a value. Unless one of our options wants it, it is the child's option.
  if (!found && (mayBeValue || !isOneOf(token[0], parser.prefix_chars) || !token.includes(' ')))
    return undefined
  const exact = found?.find(([action, name, separator = '', attached = '']) => {
    if (!action || token !== name + separator + attached) return false
    if (separator || action[NOTES]?.joined) return !isFlag(action)
    const cluster = [action, ...Array.from(attached, (letter) => findOption(parser, name[0] + letter))]
    return !attached || cluster.every((each) => each && isFlag(each))
  })
  return [exact ?? [undefined, token, undefined, undefined]]
}

export function isFlag(action: Action): boolean {
  return arityOf(action.nargs).max === 0
}
