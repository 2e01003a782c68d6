// Measures text by the terminal columns that it takes.

import { _isFullwidth, _isWide } from 'get-east-asian-width'
import { isAscii, lazyRegex } from '../python/text'
import { removeColor } from './theme'

// Intl.Segmenter would do, but is slow to start and, in Node 20, quadratic in the length of the text.
const MODIFIER = '[\\p{M}\\p{EMod}\\u1160-\\u11ff\\u{e0020}-\\u{e007f}]'
const cluster = lazyRegex(`\\p{RI}{2}|.(?:${MODIFIER}|\\u200d\\p{ExtPict}?){0,255}`, 'suy')
const emoji = lazyRegex('^(?:\\p{RI}{2}|\\p{Emoji}.*[\\ufe0f\\p{EMod}])', 'u')
const invisible = lazyRegex('(?!\\xad)[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]', 'u')

/** Escape sequences take none. */
export function columnsOf(text: string): number {
  const plain = removeColor(text)
  return isAscii(plain) ? plain.length : fit(plain, Infinity).columns
}

/** The longest start of `text` that takes at most `limit` columns and cuts no character in two. */
export function fit(text: string, limit: number): { length: number; columns: number } {
  let length = 0
  let columns = 0
  while (length < text.length) {
    const character = clusterAt(text, length)
    const width = columnsOfCluster(character)
    if (columns + width > limit) break
    length += character.length
    columns += width
  }
  return { length, columns }
}

/** What a reader sees as one character: a letter with its accents, a flag, or a joined emoji. */
export function clusterAt(text: string, index: number): string {
  if (text.charCodeAt(index) < 0x300 && !(text.charCodeAt(index + 1) >= 0x300)) return text[index]
  cluster().lastIndex = index
  return cluster().exec(text)![0]
}

function columnsOfCluster(character: string): number {
  if (character.length === 1 && character < '\u0300') return 1
  if (emoji().test(character)) return 2
  let columns = 0
  for (const part of character.split('\u200d')[0]) {
    const code = part.codePointAt(0)!
    if (!invisible().test(part)) columns += _isWide(code) || _isFullwidth(code) ? 2 : 1
  }
  return columns
}
