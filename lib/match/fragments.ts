// Compiles an arity to a regex fragment over the pattern's letters, and runs fragments.

import { arityOf, REMAINDER, takesOptions, ZERO_OR_MORE, type Arity } from '../nargs'

/**
 * V8 keeps a backtracking entry for each turn of a counted loop, and runs out of stack after a few
 * million. It keeps none for a plain `*`, which therefore takes over beyond this many letters.
 */
const LONGEST_COUNTED_RUN = 100_000

const LONGEST_SPELT_GROUP = 4

type Sources = readonly [option: string, positional: string]

interface Fragment {
  source: string
  /** Anchored at the start of the pattern. */
  regex: RegExp
}

/** An option stops at `--`. A positional may have the `--` anywhere among its values. */
function compile(arity: Arity): Sources {
  const [option, positional] = arity.step > 1 ? compileGroups(arity) : compileValues(arity)
  // A terminator has the letter `-`, as `--` has.
  return [arity.terminator ? `${option.slice(0, -1)}-)` : option, positional]
}

function compileGroups({ min, max, step }: Arity): Sources {
  const group = step > LONGEST_SPELT_GROUP ? `A{${step}}` : 'A'.repeat(step)
  const times = quantifier(min / step, max / step)
  return [`((?:${group})${times})`, `((?:(?:-*A){${step}})${times}-*)`]
}

function quantifier(min: number, max: number): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`
  return min === max ? `{${min}}` : `{${min},${max}}`
}

function compileValues({ kind, min, max }: Arity): Sources {
  switch (kind) {
    case 'single':
      return ['([A])', '(-*A-*)']
    case 'optional':
      return ['(A?)', '(-*A?-*)']
    case 'any':
      return ['(A*)', '(-*[A-]*)']
    case 'some':
      return ['(A+)', '(-*A[A-]*)']
    case 'remainder':
      return ['([AO]*)', '(.*)']
    case 'command':
      return ['(A[AO]*)', '(-*A[-AO]*)']
    case 'suppressed':
      return ['()', '(-*)']
    case 'count':
      // As in CPython, an option of fixed count takes even tokens that look like options.
      return [`([AO]{${min}})`, `((?:-*A){${min}}-*)`]
    case 'range': {
      const bounds = `{${min},${max === Infinity ? '' : max}}`
      return [`(A${bounds})`, `((?:-*A)${bounds}-*)`]
    }
    case 'unknown':
      throw new TypeError('invalid nargs value; override _get_nargs_pattern to give it a meaning')
  }
}

export function fragmentOf(arity: Arity, isOption: boolean): Fragment {
  const side = isOption ? 0 : 1
  const known = arity.fragments[side]
  if (known) return known
  const source = compile(arity)[side]
  return (arity.fragments[side] = { source, regex: new RegExp(source, 'y') })
}

/** True if `source` is the arity's own fragment, and not one that a subclass put in its place. */
export function isOwnFragment(source: string, arity: Arity, isOption: boolean): boolean {
  return arity.kind !== 'unknown' && source === fragmentOf(arity, isOption).source
}

/** How many letters the arity's own fragment takes from the start of `pattern`, or -1. */
export function matchLength(arity: Arity, isOption: boolean, pattern: string): number {
  const { kind, min, max, step } = arity
  if (isOption && max === 0) return 0 // Half of all options are flags, whose fragment is empty.
  if (arity.terminator && pattern.length > LONGEST_COUNTED_RUN) {
    const count = pattern.search(/[^A]|$/)
    return pattern[count] === '-' && count >= min && count <= max && count % step === 0 ? count + 1 : -1
  }
  if (
    pattern.length > LONGEST_COUNTED_RUN &&
    max > LONGEST_COUNTED_RUN &&
    (kind === 'range' || kind === 'count' || step > 1)
  ) {
    const unbounded = arityOf(isOption && takesOptions(arity) ? REMAINDER : ZERO_OR_MORE)
    const letters = pattern.slice(0, matchLength(unbounded, isOption, pattern.slice(0, max + 1)))
    const dashes = letters.indexOf('-')
    const available = Math.min(letters.length - (dashes < 0 ? 0 : 1), max)
    const taken = available - (available % step)
    return taken < min ? -1 : taken + (dashes >= 0 && dashes <= taken ? 1 : 0)
  }
  const { regex } = fragmentOf(arity, isOption)
  regex.lastIndex = 0
  return regex.test(pattern) ? regex.lastIndex : -1
}
