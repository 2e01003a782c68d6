// Every spelling of nargs becomes one Arity, which the fragment, the usage text and the error all come from.

import type { Action } from './actions/action'
import { say, sayCounted } from './messages'
import { repr } from './python/repr'
import { NOTES, type Notes } from './state'

/** As `default`, leaves the attribute out; as `help`, hides the argument; as `nargs`, takes nothing. */
export const SUPPRESS = '==SUPPRESS=='
/** `nargs` for one value or none. */
export const OPTIONAL = '?'
/** `nargs` for any number of values. */
export const ZERO_OR_MORE = '*'
/** `nargs` for one value or more. */
export const ONE_OR_MORE = '+'
/** `nargs` for everything that follows, options too. */
export const REMAINDER = '...'
/** `nargs` for one value and everything that follows it. */
export const PARSER = 'A...'

type Bound = number | ''

/** How many values an argument takes: a count, a symbol, or a range such as `[2, 3]`, `'{2,}'` or `'<,3>'`. */
export type Nargs =
  | number
  | typeof OPTIONAL
  | typeof ZERO_OR_MORE
  | typeof ONE_OR_MORE
  | typeof REMAINDER
  | typeof PARSER
  | typeof SUPPRESS
  | readonly [min: number, max: number]
  | `{${Bound},${Bound}}`
  | `<${Bound},${Bound}>`

export interface Arity {
  /** `'unknown'` is a spelling that only a subclass can give a meaning to. */
  readonly kind:
    | 'single'
    | 'optional'
    | 'any'
    | 'some'
    | 'remainder'
    | 'command'
    | 'suppressed'
    | 'count'
    | 'range'
    | 'unknown'
  readonly min: number
  /** `Infinity` where there is no limit. */
  readonly max: number
  /** How many tokens make one group. The bounds count tokens, and are multiples of this. */
  readonly step: number
  /** The word that ends an option's values. It is not counted. */
  readonly terminator: string | undefined
  /** An option's and a positional's, once the matcher has compiled them. */
  readonly fragments: ({ source: string; regex: RegExp } | undefined)[]
}

function arity(kind: Arity['kind'], min: number, max: number, step = 1, terminator?: string): Arity {
  return { kind, min, max, step, terminator, fragments: [undefined, undefined] }
}

const SINGLE = arity('single', 1, 1)
const FLAG = arity('count', 0, 0)
const UNKNOWN = arity('unknown', 0, Infinity)

const SYMBOLS = new Map<unknown, Arity>()
  .set(OPTIONAL, arity('optional', 0, 1))
  .set(ZERO_OR_MORE, arity('any', 0, Infinity))
  .set(ONE_OR_MORE, arity('some', 1, Infinity))
  .set(REMAINDER, arity('remainder', 0, Infinity))
  .set(PARSER, arity('command', 1, Infinity))
  .set(SUPPRESS, arity('suppressed', 0, 0))

/** Counts and ranges by their spelling, so a changed `action.nargs` simply finds another entry. */
const recent = new Map<unknown, Arity>()
const MOST_RECENT = 1000

/** A match asks for one arity several times over, and spelling out an array each time is slow. */
let lastRange: Arity | undefined

/** How many tokens of the line an argument takes: what its `nargs` says, as its other options change that. */
export function arityFor(action: Action): Arity {
  const plain = arityOf(action.nargs)
  const notes = action[NOTES]
  return notes && (notes.in_groups_of || notes.terminator || notes.split)
    ? amend(plain, action, notes)
    : plain
}

function amend({ kind, min, max }: Arity, action: Action, { split, in_groups_of, terminator }: Notes): Arity {
  // With `split`, each token holds a whole group.
  const step = split ? 1 : (in_groups_of ?? 1)
  const least = split && kind === 'range' && !in_groups_of && mayBeOneToken(action) ? Math.min(min, 1) : min
  return remember(`\0${kind} ${least} ${max} ${step} ${terminator ?? ''}`, () =>
    arity(kind, least * step, max * step, step, terminator),
  )
}

/**
 * With `split`, a range counts items, and one token may hold them all, as in `--point 1,2`. That would leave too few
 * for a positional after a list, and `allow_dash_values` could no longer tell how many tokens to take.
 */
function mayBeOneToken(action: Action): boolean {
  if (action.option_strings.length) return !action.allow_dash_values
  const all = action.container?._actions ?? []
  return all.slice(0, all.indexOf(action)).every(({ option_strings, nargs }) => {
    const { min, max } = arityOf(nargs)
    return option_strings.length > 0 || min === max
  })
}

/** What `nargs` alone says. Throws a `TypeError` for a range with bad bounds. */
export function arityOf(nargs: unknown): Arity {
  if (nargs == null) return SINGLE
  if (nargs === 0) return FLAG
  if (!Array.isArray(nargs)) return lookUp(nargs, nargs)
  if (lastRange && nargs.length === 2 && nargs[0] === lastRange.min && nargs[1] === lastRange.max)
    return lastRange
  return (lastRange = lookUp(spellRange(nargs), nargs))
}

function lookUp(spelling: unknown, nargs: unknown): Arity {
  return SYMBOLS.get(spelling) ?? recent.get(spelling) ?? remember(spelling, () => readArity(spelling, nargs))
}

function remember(key: unknown, make: () => Arity): Arity {
  const known = recent.get(key)
  if (known) return known
  if (recent.size === MOST_RECENT) recent.clear()
  const made = make()
  recent.set(key, made)
  return made
}

function spellRange(bounds: unknown[]): string {
  const [min, max] = bounds
  if (bounds.length !== 2 || typeof min !== 'number' || typeof max !== 'number') throw badRange(bounds)
  return `{${min},${max === Infinity ? '' : max}}`
}

function readArity(spelling: unknown, nargs: unknown): Arity {
  if (typeof spelling === 'number' && Number.isSafeInteger(spelling) && spelling >= 0) {
    return arity('count', spelling, spelling)
  }
  if (typeof spelling !== 'string' || !'{<'.includes(spelling[0])) return UNKNOWN
  const [whole, low, high] = /^(?:\{(?=.*\}$)|<(?=.*>$))(\d*),(\d*).$/.exec(spelling) ?? []
  const [min, max] = [Number(low), high ? Number(high) : Infinity]
  if (!whole || min > max || max < 1 || !Number.isSafeInteger(high ? max : min)) throw badRange(nargs)
  return arity('range', min, max)
}

function badRange(nargs: unknown): TypeError {
  return new TypeError(
    `invalid nargs range ${repr(nargs)}: write [m, n], '{m,n}' or '<m,n>' with whole numbers, 0 <= m <= n and n >= 1`,
  )
}

/** True if the argument runs on over options, to the end of the line. */
export function takesRest({ kind }: Arity): boolean {
  return kind === 'remainder' || kind === 'command'
}

/** As in CPython, an option of fixed count takes even tokens that look like options. A count of groups does not. */
export function takesOptions({ kind, step }: Arity): boolean {
  return kind === 'count' && step === 1
}

/** True for `'?'`, `'*'` and a range from zero: a positional of this kind falls back on its default. */
export function fallsBack({ kind, min }: Arity): boolean {
  return kind === 'optional' || kind === 'any' || (kind === 'range' && min === 0)
}

/** The error text for a wrong number of values. */
export function describeExpected(
  { kind, min, max, step }: Pick<Arity, 'kind' | 'min' | 'max' | 'step'>,
  given = 0,
): string {
  if (given % step) return say('expected values in groups of %s', step)
  if (kind === 'single' && step === 1) return say('expected one argument')
  if (kind === 'optional' && step === 1) return say('expected at most one argument')
  if (kind === 'command' || min === max) return describeCount(kind === 'command' ? PARSER : min)
  if (max === Infinity && min === 1) return say('expected at least one argument')
  const id = max === Infinity ? 'expected at least %s arguments' : 'expected %(min)s to %(max)s arguments'
  return max === Infinity ? sayCounted(id, id, min, min) : sayCounted(id, id, max, { min, max })
}

/** `count` may be a spelling of nargs that is no number. */
export function describeCount(count: number | string): string {
  const english = `expected %s argument${count === 1 ? '' : 's'}`
  return sayCounted('expected %s argument', english, Number(count), count)
}
