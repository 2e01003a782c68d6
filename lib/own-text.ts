// Remembers which parts of a message come from argrex and from the program's definitions, so that masking leaves
// those alone. With `--pw postgres`, the text `choose from '***', 'mysql'` would tell everyone the password.

import type { Context } from './context'

/** A message's text in pieces. The first is our own, the second is quoted from the user, and so on in turns. */
export type Pieces = () => string[]

/** How many characters are searched for the messages in one text, which keeps the time linear. */
const MOST_SEARCHED = 1e7

/** Each message that has been worded in a context, by its text. */
const worded = new WeakMap<Context, Map<string, Pieces>>()

/** Without `pieces`, all of the text is our own, or has been masked already. */
export function noteOwnText(
  context: Context | undefined,
  text: string,
  pieces: Pieces = () => [text],
): string {
  if (!context || !text) return text
  if (!worded.has(context)) worded.set(context, new Map())
  worded.get(context)!.set(text, pieces)
  return text
}

/** Whether argrex has worded exactly this text, as opposed to a custom action or a type. */
export function isWorded(context: Context | undefined, text: string): boolean {
  return !!context && (!!worded.get(context)?.has(text) || isWorded(context.outer, text))
}

/** Has a 1 for each character of `text` that is known to be our own. */
export function findOwnText(contexts: readonly Context[], text: string): Uint8Array {
  const isOwn = new Uint8Array(text.length)
  const messages = contexts.flatMap((context) => [...(worded.get(context) ?? [])])
  // A short message is mostly part of a longer one, so where there are too many to search for, the longest serve.
  messages.sort(([a], [b]) => b.length - a.length)
  for (const [message, pieces] of messages.slice(0, Math.max(MOST_SEARCHED / text.length, 100))) {
    for (
      let start = text.indexOf(message);
      start >= 0;
      start = text.indexOf(message, start + message.length)
    ) {
      let at = start
      for (const [index, { length }] of pieces().entries()) {
        if (index % 2 === 0) isOwn.fill(1, at, at + length)
        at += length
      }
    }
  }
  return isOwn
}
