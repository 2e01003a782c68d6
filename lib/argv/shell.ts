// Turns a list of arguments into one line for a POSIX shell, and back.

import { ArgumentError, repr } from '../internal'

const PLAIN = /^[\w@%+=:,./-]+$/

/** The arguments as one line for a POSIX shell, quoted as Python's `shlex.join` does. */
export function shell_join(argv: Iterable<string>): string {
  if (typeof argv !== 'object' || !argv || !(Symbol.iterator in argv))
    throw new TypeError(`shell_join: pass an array of strings, not ${repr(argv)}`)
  return Array.from(argv, quote).join(' ')
}

function quote(word: unknown, index: number): string {
  if (typeof word !== 'string')
    throw new TypeError(`shell_join: pass an array of strings; item ${index} is ${repr(word)}`)
  return PLAIN.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`
}

const SPACE = ' \t\r\n'

/**
 * The words of a command line, as Python's `shlex.split` cuts them: quotes and backslashes work as in a POSIX shell,
 * and nothing is expanded. Throws an `ArgumentError` for a quote that is never closed.
 */
export function shell_split(text: string): string[] {
  if (typeof text !== 'string') throw new TypeError(`shell_split: pass a string, not ${repr(text)}`)
  const words: string[] = []
  /** Undefined between words. A word may be empty, as `''` is. */
  let word: string | undefined
  let openQuote: string | undefined
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '\\' && openQuote !== "'") {
      const next = text[++at]
      if (next === undefined) throw unfinished('No escaped character')
      // Within double quotes, a backslash escapes only a double quote and itself.
      const keepsBackslash = openQuote && next !== '"' && next !== '\\'
      word = (word ?? '') + (keepsBackslash ? `\\${next}` : next)
    } else if (character === openQuote) {
      openQuote = undefined
    } else if (!openQuote && (character === '"' || character === "'")) {
      openQuote = character
      word ??= ''
    } else if (openQuote || !SPACE.includes(character)) {
      word = (word ?? '') + character
    } else if (word !== undefined) {
      words.push(word)
      word = undefined
    }
  }
  if (openQuote) throw unfinished('No closing quotation')
  if (word !== undefined) words.push(word)
  return words
}

function unfinished(message: string): ArgumentError {
  return new ArgumentError(undefined, message, { code: 'open_quote' })
}
