// The small languages that a value may be written in: a shell's words, regular expressions and JSON.

import { JSONDecodeError, PatternError, ValueError } from './errors'
import type { AnyValue } from './guards'
import { exact } from './numbers'

/** `shlex.split(text)`. */
export function shlex_split(text: string): string[] {
  const parts = /([ \t\r\n]+)|'([^']*)'|"([^"\\]*(?:\\.[^"\\]*)*)"|\\(.)|([^'"\\ \t\r\n]+)|(.+)/gs
  const words: string[] = []
  let isInWord = false
  for (const [, blank, single, double, escaped, bare, rest] of text.matchAll(parts)) {
    if (rest && /^("[^"\\]*(?:\\.[^"\\]*)*)?\\$/s.test(rest)) throw new ValueError('No escaped character')
    if (rest) throw new ValueError('No closing quotation')
    const part = single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped ?? bare
    if (!blank) words.push((isInWord ? words.pop() : '') + part)
    isInWord = !blank
  }
  return words
}

/** `re.compile(text)`, for a pattern that the user gives. It is read in JavaScript's dialect, with JavaScript's flags. */
export function re_compile(text: string, flags = ''): RegExp {
  try {
    return new RegExp(text, flags)
  } catch (error) {
    throw new PatternError((error as Error).message)
  }
}

/** `re.escape(text)`. */
export function re_escape(text: string): string {
  return text.replace(/[()[\]{}?*+\-|^$\\.&~# \t-\r]/g, '\\$&')
}

/** `json.loads(text)`, except that `NaN` and `Infinity` are refused. An int that would be rounded throws `TooLarge`. */
export function loads(text: string): AnyValue {
  try {
    JSON.parse(text)
  } catch (error) {
    throw new JSONDecodeError((error as Error).message)
  }
  // Only the text tells an int from a float, and `-0` is 0 where `-0.0` is not.
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+.\de]+/gi
  return JSON.parse(
    text.replace(tokens, (token) => (/^-?\d+$/.test(token) ? String(exact(Number(token))) : token)),
  )
}
