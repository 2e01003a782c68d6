// Knows which texts are secrets, and masks them in a text. ./outlet applies this to all that leaves the library.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { currentContext, type Context } from '../context'
import { MASK } from '../errors'
import { findOwnText } from '../own-text'
import { isPlainObject, repr } from '../python/repr'
import { cutItems } from '../sources/items'
import { lineage, NOTES } from '../state'
import type { Parse } from './parse'
import { findSecretValues, isSecret } from './secret-options'

/** What to show for each text that is a secret or holds one. */
export type Masks = Map<string, string>

/** Past this many characters to search, all of the text is masked. Only thousands of secrets come near it. */
export const LONGEST_SEARCH = 1e8

/** Masking a shorter secret within other words would garble them, and only give it away. */
const SHORTEST_ANYWHERE = 4

/**
 * The latest parse that was given a secret, since a handler or the program may call `parser.error` after its end.
 * Calls of `try_parse_and_run` may overlap, so each has its own, under its capture. Otherwise it is the root parser's.
 * A parse within a parse, such as completion's reading of a line, is also kept under the context around it.
 */
const latest = new WeakMap<object, Context>()

/** Notes the texts that an argument has been given, if it is a secret one. */
export function noteSecrets(parse: Parse, action: Action, tokens: string[]): void {
  if (!isSecret(action)) return
  const { context, parser } = parse
  const separator = action[NOTES]!.split
  const texts = [...tokens, action.default, action.const].filter((text) => typeof text === 'string')
  for (const text of texts.concat(separator ? cutItems(texts, separator) : []))
    (parse.secrets ??= []).push(text)
  latest.set(context.capture ?? lineage(parser).at(-1)!, context)
  if (context.outer?.parse) latest.set(context.outer, context)
}

/** The contexts whose secrets a text may hold, innermost first. `parser` is the one that prints it. */
export function scopeOf(innermost: Context | undefined, parser?: ArgumentParser): Context[] {
  const scope = new Set<Context | undefined>()
  for (let context = innermost; context; context = context.outer) {
    scope.add(context).add(latest.get(context))
    if (context.capture) scope.add(latest.get(context.capture))
  }
  const isAfterParse = ![...scope].some((context) => context?.last)
  if (parser && isAfterParse) scope.add(latest.get(lineage(parser).at(-1)!))
  return [...scope].filter((context) => context !== undefined)
}

function* parsesIn(scope: readonly Context[]): Generator<[level: Parse, last: Parse]> {
  for (const last of new Set(scope.map((context) => context.last))) {
    for (let level = last; level; level = level.above) yield [level, last!]
  }
}

/** What secret arguments were given, and what their types made of that. */
export function knownSecrets(scope: readonly Context[]): Masks {
  const masks: Masks = new Map()
  for (const [{ secrets, parser, namespace }] of parsesIn(scope)) {
    const holders = parser._actions.filter((action) => isSecret(action) && action.nargs !== 0)
    for (const value of [secrets, holders.map(({ dest }) => namespace[dest])].flat(4)) {
      if (['string', 'number', 'bigint'].includes(typeof value)) addSecret(masks, String(value))
      else for (const text of textsWithin(value)) if (text.length >= SHORTEST_ANYWHERE) addSecret(masks, text)
    }
  }
  return masks
}

/** The texts of an object that a type has made: the strings in plain data, or how it prints, and a URL's password. */
function textsWithin(value: unknown): string[] {
  const found = new Set([value])
  for (const each of found) {
    if (Array.isArray(each) || isPlainObject(each)) for (const item of Object.values(each)) found.add(item)
    else if (typeof each === 'object' && each && each.toString !== Object.prototype.toString)
      found.add(printed(each)).add((each as { password?: unknown }).password)
  }
  return [...found].filter((each) => typeof each === 'string')
}

function printed(value: object): string | undefined {
  try {
    return String(value)
  } catch {
    return undefined // The error that is being reported matters more.
  }
}

/**
 * The known secrets, and the values that were meant for a secret option but did not reach it.
 * `quoted` are texts from elsewhere, such as a config file's value that has run into the next line.
 */
export function findSecrets(scope: readonly Context[], quoted: readonly string[] = []): Masks {
  const masks = knownSecrets(scope)
  for (const [level, last] of parsesIn(scope)) {
    // The extras may hold the rest of a cluster, which is no token of the line.
    const lists = [level.written ?? [], level.line?.tokens ?? [], level.extras]
    for (const tokens of level === last ? lists.concat(quoted.map((text) => [text])) : lists) {
      for (const [token, start] of findSecretValues(last.parser, tokens)) {
        if (masks.get(token) !== MASK) masks.set(token, token.slice(0, start) + MASK)
        addSecret(masks, token.slice(start))
        // A secret that is taken for an unknown option is quoted only up to its `=`, as `-Xabc` for `-Xabc==`.
        const [head] = token.slice(start).split('=', 1)
        if (head.length >= SHORTEST_ANYWHERE) addSecret(masks, head)
      }
    }
  }
  return masks
}

/** With the forms that a message is likely to quote it in, such as the file's name in `--token @S`. */
export function addSecret(masks: Masks, text: string): void {
  const core = text.trim()
  for (const form of [text, core, core.replace(/^\W/, ''), core.toLowerCase(), core.toUpperCase()]) {
    // An error passes here once for each command above, and may be masked already.
    if (/[^\s*]/.test(form)) masks.set(form, MASK)
  }
}

/** The ways in which a message may quote a text. */
const SPELLINGS: ((text: string) => string)[] = [
  (text) => repr(text).slice(1, -1),
  (text) => JSON.stringify(text).slice(1, -1),
  String,
]

/** Masks each secret in `text`, unless it stands wholly within what `isOwn` marks as argrex's own words. */
export function conceal(
  text: string,
  masks: Masks,
  isOwn = findOwnText(scopeOf(currentContext()), text),
): string {
  if (masks.size * text.length > LONGEST_SEARCH) return MASK
  const isHidden = new Uint8Array(text.length)
  for (const [secret, shown] of masks) {
    for (const [form, kept] of formsOf(secret, shown)) {
      for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + form.length)) {
        const end = at + form.length
        if (form.length < SHORTEST_ANYWHERE && isInWord(text, at, end)) continue
        if (isOwn.subarray(at + kept, end).includes(0)) isHidden.fill(1, at + kept, end)
      }
    }
  }
  return replaceRuns(text, isHidden)
}

/** Each spelling of a secret, with the length of its start that may be shown, such as `--token=`. */
function formsOf(secret: string, shown: string): Map<string, number> {
  const start = shown.slice(0, -MASK.length)
  return new Map(SPELLINGS.map((spell) => [spell(secret), spell(start).length]))
}

/** The dash that starts an option counts as part of its word. */
function isInWord(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(start - 2, 0), start)
  return /[\p{L}\p{N}]$|(?<![\p{L}\p{N}])-$/u.test(before) || /[\p{L}\p{N}]/u.test(text[end] ?? '')
}

function replaceRuns(text: string, isHidden: Uint8Array): string {
  let shown = ''
  let done = 0
  for (let start = isHidden.indexOf(1); start >= 0; start = isHidden.indexOf(1, done)) {
    shown += text.slice(done, start) + MASK
    const end = isHidden.indexOf(0, start)
    done = end < 0 ? text.length : end
  }
  return shown + text.slice(done)
}
