// The one way out of the library for text that may quote a user: messages, errors, explanations and tables.
// Whoever words something quotes what it likes, and hands it to a `release` function here, which masks the secrets.
// Help and usage do not come this way, since they hold nothing but definitions.

import { slotAt } from '../actions/slots'
import { isSchema } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { currentContext, type Context } from '../context'
import { blame, isUsageError, MASK, reasonOf, type ArgumentError } from '../errors'
import type { Explanation } from '../help/explanation'
import { findOwnText, noteOwnText } from '../own-text'
import { isPlainObject } from '../python/repr'
import type { Parse } from './parse'
import { isSecret } from './secret-options'
import { concealSteps } from './secret-steps'
import { addSecret, conceal, findSecrets, knownSecrets, LONGEST_SEARCH, scopeOf, type Masks } from './secrets'

/** A message that `parser` is about to print. It may pass here more than once, and is masked only the first time. */
export function releaseText(parser: ArgumentParser, text: string): string {
  const scope = scopeOf(currentContext(), parser)
  const isOwn = findOwnText(scope, text)
  return isOwn.includes(0) ? noteOwnText(scope[0], conceal(text, findSecrets(scope), isOwn)) : text
}

/** A text that is made of definitions and of what has been released. */
export function markReleased(parser: ArgumentParser, text: string): string {
  return noteOwnText(scopeOf(currentContext(), parser)[0], text)
}

/** Anything that is thrown through the library, by argrex or by the program. An error is masked in place. */
export function releaseError<Thrown>(context: Context, thrown: Thrown): Thrown {
  const scope = scopeOf(context)
  if (isUsageError(thrown)) concealUsageError(context, thrown)
  // An exit that a test has replaced is thrown too, and must not build every lazy command to search the line.
  else thrown = concealThrown(thrown, scope, knownSecrets(scope), new Set()) as Thrown
  return thrown
}

/** These tell a program what kind of error it has. */
const KINDS = ['name', 'code']

function concealThrown(thrown: unknown, scope: Context[], masks: Masks, visited: Set<unknown>): unknown {
  if (!masks.size || visited.has(thrown)) return thrown
  if (typeof thrown === 'string') return conceal(thrown, masks, findOwnText(scope, thrown))
  if (isData(thrown)) return concealData(thrown, (item) => concealThrown(item, scope, masks, visited))
  const error = thrown as Record<string, unknown> | undefined
  if (typeof error?.message !== 'string') return thrown
  visited.add(thrown)
  for (const field of new Set(['stack', 'message', 'cause', 'errors', ...Object.keys(error)])) {
    if (KINDS.includes(field)) continue
    const held = error[field]
    const isStack = field === 'stack' && typeof held === 'string'
    const value = isStack ? concealStack(held, scope, masks) : concealThrown(held, scope, masks, visited)
    // Unlike an assignment, this works for a field that has only a getter, and does not throw for a frozen error.
    if (!Object.is(value, held))
      Reflect.defineProperty(error, field, { value, writable: true, configurable: true })
  }
  return thrown
}

function isData(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value)
}

/** An error may hold data that the program still uses, such as a request's headers. So it gets a masked copy. */
function concealData(data: object, concealItem: (item: unknown) => unknown): object {
  const emptyLike = (original: object): object => (Array.isArray(original) ? [] : {})
  const copies = new Map([[data, emptyLike(data)]])
  let isChanged = false
  for (const [original, copy] of copies) {
    for (const [key, item] of Object.entries(original)) {
      if (isData(item) && !copies.has(item)) copies.set(item, emptyLike(item))
      const value = isData(item) ? copies.get(item) : concealItem(item)
      isChanged ||= !isData(item) && !Object.is(value, item)
      Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true })
    }
  }
  return isChanged ? copies.get(data)! : data
}

/** The error's name and the frames are the program's own text. */
function concealStack(stack: string, scope: Context[], masks: Masks): string {
  const isOwn = findOwnText(scope, stack)
  for (const { 0: own, index } of stack.matchAll(/^\w*Error\b|\n {4}at .*/g))
    isOwn.fill(1, index, index + own.length)
  return conceal(stack, masks, isOwn)
}

function concealUsageError(context: Context, error: ArgumentError): void {
  const { argument, argument_name, value, message, extras, file, stack } = error
  const scope = scopeOf(context)
  const masks = findSecrets(scope, typeof value === 'string' ? [value] : [])
  const quotesValue = typeof value === 'string' && error.code !== 'missing_terminator'
  if (isSecret(argument) && quotesValue) addSecret(masks, value)
  hideDefinitions(context, error, masks)
  if (!masks.size) {
    noteOwnText(context, message)
    return
  }

  // A handler words its error outside the parse. To word the frame again marks the argument's name as our own.
  if (argument && argument_name) blame(argument, argument_name, reasonOf(error))
  const show = concealerFor(masks, extras ?? [])
  if (typeof value === 'string') error.value = show(value)
  if (typeof file === 'string') error.file = show(file)
  if (extras) error.extras = extras.map(show)
  // A validator that has seen no secret can only be quoting its own definition, such as an enum.
  if (error.value === value && isFromValidator(error)) noteOwnText(context, message)
  else if (typeof stack === 'string') error.stack = concealStack(stack, scope, masks)
  error.message = noteOwnText(context, conceal(message, masks, findOwnText(scope, message)))
  if (isSecret(argument) || error.message !== message) delete error.cause
  else if (error.cause) error.cause = concealThrown(error.cause, scope, masks, new Set([error]))
}

function isFromValidator({ code, argument, slot, value }: ArgumentError): boolean {
  const isRefused = code === 'invalid_value' && value !== undefined
  return isRefused && !!argument && !isSecret(argument) && isSchema(slotAt(argument, slot ?? 0).type)
}

/** To print an error is to print its arguments, and through them their parser: defaults, config and all. */
function hideDefinitions(context: Context, error: ArgumentError, masks: Masks): void {
  for (let level = context.last; level; level = level.above) {
    if (!masks.size && !level.parser._actions.some(isSecret)) continue
    for (const field of ['argument', 'related']) {
      if (field in error) Object.defineProperty(error, field, { enumerable: false })
    }
  }
}

type Concealer = (word: string) => string

/** Masks single words, none of which is argrex's own. `words` are all that it will be asked about. */
function concealerFor(masks: Masks, words: readonly string[]): Concealer {
  const isTooMuch = masks.size * words.reduce((sum, word) => sum + word.length, 0) > LONGEST_SEARCH
  const secrets = [...masks.keys()]
  return (word) => {
    if (isTooMuch) return masks.get(word) ?? MASK
    const isClear = !secrets.some((secret) => word.includes(secret)) && !word.includes('\\')
    return isClear ? word : (masks.get(word) ?? conceal(word, masks, new Uint8Array(word.length)))
  }
}

/**
 * Masks texts that are shown after a parse: a table's values, or the candidates of a completion.
 * `values` are searched for what was meant for a secret option, as the command line is.
 */
export function releaseWords(
  context: Context,
  words: readonly string[],
  values: readonly string[] = [],
): string[] {
  return words.map(concealerFor(findSecrets(scopeOf(context), values), words))
}

/** Masks an explanation in place. `parse` is the outermost one that it tells of. */
export function releaseExplanation(parse: Parse, explanation: Explanation): Explanation {
  const levels: Explanation[] = []
  for (let level: Explanation | undefined = explanation; level; level = level.subcommand) levels.push(level)
  const steps = levels.flatMap((level) => level.steps)
  const supplied = steps.flatMap(({ source, tokens }) => (source ? tokens : []))
  const masks = findSecrets(scopeOf(parse.context), supplied)
  const words = levels.flatMap(({ tokens }) => tokens.map(({ text }) => text)).concat(supplied)
  if (masks.size) concealSteps(parse, explanation, concealerFor(masks, words))
  return explanation
}
