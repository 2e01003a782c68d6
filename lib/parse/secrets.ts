// Keeps the values of `secret` arguments out of all text that leaves a parse: errors, warnings and explanations.
// Whoever words a message quotes what it likes, and this masks it on the way out.

import type { Context } from '../context'
import { MASK, type ArgumentError } from '../errors'
import { repr } from '../python/repr'
import { findSecretValues, isSecret } from './secret-options'

/** What to show for each text that is a secret or holds one. */
export type Masks = Map<string, string>

/** Past this many characters to search, all of the text is masked. Only thousands of secrets come near it. */
const LONGEST_SEARCH = 1e8

/** Masking a shorter secret within other words would garble them, and only give it away. */
const SHORTEST_ANYWHERE = 8

/** `quoted` is a text from elsewhere, such as a config file's value that has run into the next line. */
export function findSecrets(context: Context | undefined, quoted?: string): Masks {
  const masks: Masks = new Map()
  for (; context; context = context.outer) {
    const { last } = context
    for (let level = last; level; level = level.above) {
      for (const text of level.secrets ?? []) addSecret(masks, text)
      // The extras may hold the rest of a cluster, which is no token of the line.
      for (const tokens of [level.written, level.line?.tokens, level.extras, [quoted ?? '']]) {
        for (const [token, start] of findSecretValues(last!.parser, tokens ?? [])) {
          masks.set(token, token.slice(0, start) + MASK)
          addSecret(masks, token.slice(start))
        }
      }
    }
  }
  return masks
}

/** With the forms that a message is likely to quote it in, such as the file's name in `--token @S`. */
function addSecret(masks: Masks, text: string): void {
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

export function conceal(text: string, masks: Masks): string {
  if (masks.size * text.length > LONGEST_SEARCH) return MASK
  for (const [secret, shown] of [...masks].sort(([a], [b]) => b.length - a.length)) {
    for (const spell of SPELLINGS) {
      const form = spell(secret)
      text = text.replaceAll(form, (_, at: number, whole: string) => {
        const isInWord = /[\w-]/.test((whole[at - 1] ?? '') + (whole[at + form.length] ?? ''))
        return form.length < SHORTEST_ANYWHERE && isInWord ? form : spell(shown)
      })
    }
  }
  return text
}

export function concealError(context: Context, error: ArgumentError): void {
  const { argument, value, message, extras } = error
  const masks = findSecrets(context, typeof value === 'string' ? value : undefined)
  if (isSecret(argument) && typeof value === 'string') addSecret(masks, value)
  for (const field of ['message', 'stack', 'value', 'file'] as const) {
    if (masks.size && typeof error[field] === 'string') error[field] = conceal(error[field], masks)
  }
  if (extras) error.extras = extras.map((token) => masks.get(token) ?? token)
  if (isSecret(argument) || error.message !== message) delete error.cause

  // To print the error is to print its arguments, and through them their parser: defaults, config and all.
  for (let level = context.last; level; level = level.above) {
    if (!masks.size && !level.parser._actions.some(isSecret)) continue
    for (const field of ['argument', 'related']) {
      if (field in error) Object.defineProperty(error, field, { enumerable: false })
    }
  }
}
