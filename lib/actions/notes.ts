// Checks the options that an action keeps as notes, and takes a copy of them.

import { currentContext } from '../context'
import { noteOwnText } from '../own-text'
import { isPlainObject, repr } from '../python/repr'
import type { Notes } from '../state'
import type { ArgumentNotes } from './options'

export const NOTE_KEYWORDS = [
  'env',
  'secret',
  'requires',
  'conflicts',
  'complete',
  'split',
  'forward',
  'joined',
  'in_groups_of',
  'terminator',
  'require_equals',
  'max_uses',
  'advanced',
]

export function readNotes(options: ArgumentNotes & { deprecated?: unknown }): Notes | undefined {
  const advice = adviceIn(options.deprecated)
  const { env, secret, requires, conflicts, complete, split, forward } = options
  const { joined, in_groups_of, terminator, require_equals, max_uses, advanced } = options
  const aboutTokens = forward ?? joined ?? in_groups_of ?? terminator ?? require_equals ?? max_uses
  const aboutOthers = env ?? secret ?? requires ?? conflicts ?? complete ?? split ?? advanced ?? advice
  if ((aboutTokens ?? aboutOthers) == null) return undefined
  if (typeof forward === 'string' && forward !== 'unknown')
    throw new TypeError(`forward must be true or 'unknown', not ${repr(forward)}`)
  if (terminator != null && (typeof terminator !== 'string' || !terminator))
    throw new TypeError(`terminator must be a word, such as ';', not ${repr(terminator)}`)
  if (split != null && split !== false && (typeof split !== 'string' || !split)) {
    throw new TypeError(`split must be a separator, such as ',', or false, not ${repr(split)}`)
  }
  if (env != null && env !== false && (typeof env !== 'string' || !/^[^\s=]+$/.test(env))) {
    throw new TypeError(`env must be a variable's name or false, not ${repr(env)}`)
  }
  if (
    complete != null &&
    !(Array.isArray(complete) ? complete.length && complete.every(isHint) : isHint(complete))
  ) {
    throw new TypeError(
      `invalid complete ${repr(complete)}; use 'file', 'directory', 'none', { extensions: ['.js'] }, { command: ['ls'] }, a function or an array of them`,
    )
  }
  return {
    env,
    secret,
    requires: readNames('requires', requires),
    conflicts: readNames('conflicts', conflicts),
    complete,
    split,
    forward,
    joined,
    in_groups_of: readCount('in_groups_of', in_groups_of, 2),
    terminator: terminator ?? undefined,
    require_equals,
    max_uses: readCount('max_uses', max_uses, 1),
    advanced,
    advice,
  }
}

function readCount(keyword: string, count: number | undefined, least: number): number | undefined {
  if (count == null) return undefined
  if (Number.isSafeInteger(count) && count >= least) return count
  throw new TypeError(`${keyword} must be a whole number, ${least} or more, not ${repr(count)}`)
}

/** `deprecated` may be a text that says what to use instead. */
export function adviceIn(deprecated: unknown): string | undefined {
  return (typeof deprecated === 'string' && deprecated) || undefined
}

export function withAdvice(warning: string, advice: string | undefined): string {
  // The advice is part of a definition, so it is never masked.
  return advice ? noteOwnText(currentContext(), `${warning}: ${advice}`) : warning
}

function readNames(keyword: string, names: unknown): string[] | undefined {
  if (names == null) return undefined
  if (areWords(names)) return [...names]
  throw new TypeError(`${keyword} must be an array of names, such as ['--other']`)
}

function areWords(list: unknown): list is string[] {
  return Array.isArray(list) && list.every((word) => typeof word === 'string' && !word.includes('\0'))
}

function isHint(hint: unknown): boolean {
  if (typeof hint === 'function') return true
  if (!isPlainObject(hint)) return hint === 'file' || hint === 'directory' || hint === 'none'
  const { command, extensions } = hint
  const words = command ?? extensions
  if (Object.keys(hint).length !== 1 || !areWords(words) || !words[0]) return false
  return !!command || words.every((extension) => /^\.[^\s/*]+$/.test(extension))
}
