// A text in brackets is a list: JSON as Python reads it, or else what stands between the commas.

import { repr, strip } from '../../internal'
import { checkItemCount } from '../format-error'
import { isJson, outsideStrings } from '../json'

const PIECE = /\\.|"|-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN/g
/** The only key of an object that stands for a number. */
const NUMBER = '\0'

/** `str` of an item gives the token that Python would make of it: `2.50` is `'2.5'`, and `true` is `'True'`. */
export function readList(text: string): unknown[] | undefined {
  if (text[0] !== '[' || !text.endsWith(']')) return undefined
  try {
    return JSON.parse(markNumbers(text), reviveNumber) as unknown[]
  } catch {
    return text.slice(1, -1).split(',').map(strip)
  }
}

/** Counts the commas between the items of a file's lists, before any list is built. */
export function checkListSizes(texts: Iterable<string>): void {
  let commas = 0
  for (const text of texts) {
    if (text[0] !== '[' || !text.endsWith(']')) continue
    const hasStrings = text.includes('"') && isJson(text)
    for (const piece of hasStrings ? outsideStrings(text, /\\.|[",]/g) : text)
      if (piece === ',') checkItemCount(++commas)
  }
}

/** JavaScript would not tell `1.0` from `1`, nor keep the digits of a long integer. */
function markNumbers(text: string): string {
  let isQuoted = false
  return text.replace(PIECE, (piece) => {
    if (piece === '"') isQuoted = !isQuoted
    return isQuoted || /^(?:["\\]|-?\d{1,15}$)/.test(piece) ? piece : JSON.stringify({ [NUMBER]: piece })
  })
}

function reviveNumber(_: string, value: unknown): unknown {
  const written = (value as { [NUMBER]?: unknown } | null)?.[NUMBER]
  if (typeof written !== 'string') return value
  const text = /^-?\d+$/.test(written) ? written.replace(/^-0$/, '0') : repr(Number(written), true)
  return { toString: () => text }
}
