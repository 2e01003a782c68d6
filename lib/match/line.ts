// Turns a command line into a pattern, one token at a time: O for an option, A for a value, - for the first `--`, and for
// an option's terminator.
//
// A token's letter can depend on the option before it. With `allow_dash_values`, `-x` is a value in `--name -x`.

import type { Action } from '../actions/action'
import { findOption, type TableOwner } from '../actions/option-table'
import { arityFor, takesOptions, takesRest } from '../nargs'
import { NOTES } from '../state'
import { isFlag, keepExact, type Classifier, type OptionTuple } from './classify'

export type Letter = 'O' | 'A' | '-'

export interface Line {
  readonly tokens: readonly string[]
  readonly pattern: string
  /** For each O, the way to read it. One with several ways has none: it is an error, but only if it is reached. */
  readonly readings: (OptionTuple | undefined)[]
  /** The place of the `--` that ends the options, or -1. */
  readonly dashes: number
}

/** What has to be remembered from one token to the next. */
export interface Scan {
  readonly parser: Classifier
  /** Whether an abbreviation or an attached value makes an option unknown, as it does for a wrapper. */
  readonly isExact: boolean
  /** Whether `--nmae='a b'` is an option. Python takes it for a value, which would begin a child's line. */
  readonly hasChild: boolean
  /** The option that may take the next token, and how many it has had. */
  open: Action | undefined
  had: number
  isPastDashes: boolean
  /** The way to read the last O, unless it has several. */
  reading: OptionTuple | undefined
  /** The names that have been found ambiguous. Listing all that one could mean takes time, so that is done once. */
  ambiguous: Set<string> | undefined
}

export function classifyLine(
  parser: Classifier,
  tokens: readonly string[],
  isExact: boolean,
  hasChild: boolean,
): Line {
  const scan = startScan(parser, isExact, hasChild)
  const readings: Line['readings'] = Array(tokens.length)
  let pattern = ''
  for (let index = 0; index < tokens.length; index++) {
    const letter = scanToken(scan, tokens[index])
    if (scan.isPastDashes)
      return { tokens, pattern: pattern + '-'.padEnd(tokens.length - index, 'A'), readings, dashes: index }
    if (letter === 'O') readings[index] = scan.reading
    pattern += letter
  }
  return { tokens, pattern, readings, dashes: -1 }
}

/** The tokens before `end`, as a line of their own. */
export function cutLine({ tokens, pattern, readings, dashes }: Line, end: number): Line {
  return {
    tokens: tokens.slice(0, end),
    pattern: pattern.slice(0, end),
    readings,
    dashes: dashes < end ? dashes : -1,
  }
}

export function startScan(parser: Classifier, isExact: boolean, hasChild: boolean): Scan {
  return {
    parser,
    isExact,
    hasChild,
    open: undefined,
    had: 0,
    isPastDashes: false,
    reading: undefined,
    ambiguous: undefined,
  }
}

/** Returns the next token's letter. */
export function scanToken(scan: Scan, token: string): Letter {
  if (scan.isPastDashes) return 'A'
  const claim = claimOnNext(scan.open, scan.had)
  if (claim === 'to terminator') return scanToTerminator(scan, token)
  if (token === '--') {
    scan.isPastDashes = true
    scan.open = undefined
    return '-'
  }
  const found = claim === 'dashes' ? undefined : readingsOf(scan, token, claim)
  if (found) scan.reading = found.length === 1 ? found[0] : undefined
  if (claim && (!found || claim === 'anything')) {
    scan.had++
  } else {
    scan.open = found && scan.reading && openOption(scan.parser, scan.reading)
    scan.had = 0
  }
  return found ? 'O' : 'A'
}

function scanToTerminator(scan: Scan, token: string): Letter {
  if (token !== arityFor(scan.open!).terminator) return 'A'
  scan.open = undefined
  return '-'
}

/** Stands for the readings of a token that has been found ambiguous before. */
const SEVERAL: OptionTuple[] = []

function readingsOf(scan: Scan, token: string, claim: Claim | undefined): OptionTuple[] | undefined {
  const { parser } = scan
  const isSeveral = scan.ambiguous?.has(nameIn(token)) && !findOption(parser, token)
  const all = isSeveral ? SEVERAL : parser._parse_optional(token)
  const isSpaced = scan.hasChild && !all && token.includes('=')
  const found = scan.isExact || isSpaced ? keepExact(parser, token, all, !!claim) : all
  const isKnown = found?.length === 1 && found[0][0]
  if (all && all.length > 1 && !isKnown) (scan.ambiguous ??= new Set()).add(nameIn(token))
  return found
}

/** A token without what follows its `=`. */
function nameIn(token: string): string {
  return token.slice(0, token.indexOf('=') + 1 || undefined)
}

/**
 * The option that may take the tokens after this one: the token's own, or the last of a cluster. An attached value
 * ends an option's values, unless it is a terminator that does.
 */
export function openOption(parser: TableOwner, reading: OptionTuple): Action | undefined {
  const [first, name, separator, attached = ''] = reading
  if (separator === '' && !attached) return undefined // The value of `-std=` is there, and empty.
  let action = first
  for (const letter of (separator ?? '') + attached) {
    if (action?.[NOTES]?.terminator) return action
    if (separator || !action || !isFlag(action)) return undefined
    action = findOption(parser, name[0] + letter)
  }
  return action
}

/**
 * Which tokens an option's fragment will take. `'values'` are those that look like values. `'dashes'` makes a value of
 * whatever comes, by `allow_dash_values`. With `'anything'`, as for a fixed count, it takes options too. Only
 * `'to terminator'` reaches beyond a `--`.
 */
export type Claim = 'values' | 'dashes' | 'anything' | 'to terminator'

/** The claim of `open`, which has had `had` values, or undefined if it takes no more. */
export function claimOnNext(open: Action | undefined, had: number): Claim | undefined {
  if (!open) return undefined
  const arity = arityFor(open)
  if (arity.terminator) return 'to terminator'
  if (had >= arity.max || open[NOTES]?.require_equals) return undefined
  if (had < arity.min && open.allow_dash_values) return 'dashes'
  return takesOptions(arity) || takesRest(arity) ? 'anything' : 'values'
}

/** Whether it is an error for `open` to get no more values. */
export function needsValue(open: Action | undefined, had: number): boolean {
  return !!open && had < arityFor(open).min
}
