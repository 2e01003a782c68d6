// Turns each token into one letter: O for an option, A for a value, - for the first `--`.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { characterAt, isOneOf } from '../python/text'
import { findOption, optionNames, type TableOwner } from './option-table'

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

export interface Classifier extends TableOwner {
  prefix_chars: string
  allow_abbrev: boolean
  _negative_number_matcher: RegExp
  _has_negative_number_optionals: boolean[]
  _parse_optional(token: string): OptionTuple[] | undefined
  _get_option_tuples(token: string): OptionTuple[]
}

export interface Line {
  readonly tokens: readonly string[]
  readonly pattern: string
  /** For each O, the way to read it. */
  readonly readings: (OptionTuple | undefined)[]
  /** The Os that can be read in several ways. That is an error, but only if the token is reached. */
  readonly ambiguous: Map<number, OptionTuple[]> | undefined
}

/** With `exactOnly`, as for a wrapper, an abbreviation or an attached value makes an option unknown. */
export function classify(parser: Classifier, tokens: readonly string[], exactOnly: boolean): Line {
  const readings: Line['readings'] = Array(tokens.length)
  // Joined at the end: a string grown by a million letters would be a million objects.
  const letters: string[] = Array(tokens.length)
  let ambiguous: Line['ambiguous']
  /** The option that may take the tokens after it, and how many it has had. */
  let open: Action | undefined
  let had = 0
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]
    if (token === '--') {
      letters.fill('A', index)[index] = '-'
      break
    }
    const isOwed = open?.allow_dash_values && had < arityOf(open.nargs).min
    let found = isOwed ? undefined : parser._parse_optional(token)
    if (exactOnly && !isOwed) found = keepExact(parser, token, found, !!open && had < arityOf(open.nargs).max)
    letters[index] = found ? 'O' : 'A'
    had = found ? 0 : had + 1
    if (!found) continue
    readings[index] = found[0]
    if (found.length > 1) (ambiguous ??= new Map()).set(index, found)
    open = found.length === 1 ? openOption(parser, found[0]) : undefined
  }
  return { tokens, pattern: letters.join(''), readings, ambiguous }
}

/** The ways to read a token as an option, or undefined if it is a value. */
export function readOption(parser: Classifier, token: string): OptionTuple[] | undefined {
  if (!token || !isOneOf(token[0], parser.prefix_chars)) return undefined
  const action = findOption(parser, token)
  if (action) return [[action, token, undefined, undefined]]
  if (token.length === 1) return undefined

  const equals = token.indexOf('=')
  if (equals >= 0) {
    const name = token.slice(0, equals)
    const named = findOption(parser, name)
    if (named) return [[named, name, '=', token.slice(equals + 1)]]
  }
  const partial = parser._get_option_tuples(token)
  if (partial.length) return partial

  const isNumber = looksLikeNumber(parser, token) && !parser._has_negative_number_optionals.length
  return isNumber || token.includes(' ') ? undefined : [[undefined, token, undefined, undefined]]
}

export const NEGATIVE_NUMBER = /^-\.?\d/

export function looksLikeNumber({ _negative_number_matcher: matcher }: Classifier, token: string): boolean {
  // Hardly any option gets past the first test, so most programs never compile the regex.
  if (matcher === NEGATIVE_NUMBER && (token[1] === '-' || token[1] > '9')) return false
  return token.search(matcher) === 0
}

/** The options that a token abbreviates, and the short option that it starts with. */
export function readPartialOption(parser: Classifier, token: string): OptionTuple[] {
  const short = isOneOf(token[1], parser.prefix_chars) ? undefined : token[0] + characterAt(token, 1)
  const equals = token.indexOf('=')
  const start = equals < 0 ? token : token.slice(0, equals)
  const tuples: OptionTuple[] = []
  const names = optionNames(parser)
  for (let index = 0; index < names.length; index++) {
    const name = names[index]
    if (start.length > 1 && name[1] !== token[1]) continue
    if (name === short) {
      tuples.push([findOption(parser, name), name, '', token.slice(name.length)])
    } else if (parser.allow_abbrev && name.startsWith(start)) {
      const action = findOption(parser, name)
      tuples.push(
        equals < 0 ? [action, name, undefined, undefined] : [action, name, '=', token.slice(equals + 1)],
      )
    }
  }
  return tuples
}

export function isFlag(action: Action): boolean {
  return arityOf(action.nargs).max === 0
}

/** The option that ends a token with no value attached: the token's own, or the last of a cluster. */
export function openOption(parser: TableOwner, reading: OptionTuple): Action | undefined {
  const { 0: first, 1: name, 2: separator, 3: attached } = reading
  if (separator) return undefined
  let action = first
  if (attached) {
    for (const letter of attached) {
      if (!action || !isFlag(action)) return undefined
      action = findOption(parser, name[0] + letter)
    }
  }
  return action
}

function keepExact(
  parser: Classifier,
  token: string,
  found: OptionTuple[] | undefined,
  mayBeValue: boolean,
): OptionTuple[] | undefined {
  // A space makes `--message=a b` a value. Unless one of our options wants it, it is the child's option.
  if (!found && (mayBeValue || !isOneOf(token[0], parser.prefix_chars) || !token.includes(' ')))
    return undefined
  const exact = found?.find((tuple) => {
    const [action, name, separator = '', attached = ''] = tuple
    if (!action || token !== name + separator + attached) return false
    if (separator) return !isFlag(action)
    const last = openOption(parser, tuple)
    return !attached || (last && isFlag(last))
  })
  return [exact ?? [undefined, token, undefined, undefined]]
}
