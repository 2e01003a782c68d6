// Reads exactly the texts that Python's int() and float() read. Each returns undefined for any other.

import { isAscii, lazyRegex } from './text'

/** CPython refuses to read a longer run of digits. */
const MAX_INT_DIGITS = 4300
const decimalDigit = lazyRegex('\\p{Nd}', 'u')

/** `int(text)`. The result is rounded beyond `Number.MAX_SAFE_INTEGER`. */
export function readInt(text: string): number | undefined {
  const digits = integerText(text)
  if (digits === undefined || digits.length - (digits[0] < '0' ? 1 : 0) > MAX_INT_DIGITS) return undefined
  return Number(digits) + 0 // An int has no negative zero.
}

/** `int(text)`, of any size. */
export function readBigInt(text: string): bigint | undefined {
  const digits = integerText(text)
  return digits === undefined ? undefined : BigInt(digits)
}

/** `float(text)`. */
export function readFloat(text: string): number | undefined {
  if (FLOAT.test(text)) return Number(text)
  const plain = normalise(text)
  if (FLOAT.test(plain)) return Number(plain)
  if (/^[+-]?inf(inity)?$/i.test(plain)) return plain[0] === '-' ? -Infinity : Infinity
  return /^[+-]?nan$/i.test(plain) ? NaN : undefined
}

const INTEGER = /^[+-]?\d+$/
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/

function integerText(text: string): string | undefined {
  if (INTEGER.test(text)) return text
  const plain = normalise(text)
  return INTEGER.test(plain) ? plain : undefined
}

/** Drops the padding and the underscores between digits, and writes digits of any script in ASCII. */
function normalise(text: string): string {
  const ascii = isAscii(text) ? text : text.replace(/[^ -~]/gu, toAscii)
  return ascii.trim().replace(/(?<=\d)_(?=\d)/g, '')
}

function toAscii(character: string): string {
  if (character === '\x85') return ' '
  if (character === '\ufeff') return '?' // JavaScript would trim it; Python does not.
  // Unicode encodes every script's digits as a run from zero to nine, so counting back gives the value.
  let run = 0
  const code = character.codePointAt(0)!
  while (decimalDigit().test(String.fromCodePoint(code - run))) run++
  return run ? String((run - 1) % 10) : character
}
