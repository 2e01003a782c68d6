// Prints JavaScript values as Python prints their counterparts.
// JavaScript has one number type, so the caller says whether numbers stand for floats.

import { isAscii, lazyRegex } from './text'

const ESCAPES: Record<string, string | undefined> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' }
const unprintable = lazyRegex('(?! )[\\p{C}\\p{Z}]', 'gu')

/** `str(value)`. */
export function str(value: unknown, asFloat = false): string {
  return typeof value === 'string' ? value : repr(value, asFloat)
}

/** `repr(value)`. */
export function repr(value: unknown, asFloat = false, ancestors: unknown[] = []): string {
  if (value == null) return 'None'
  if (typeof value === 'string') return reprString(value)
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value === 'number') return asFloat || value % 1 !== 0 ? reprFloat(value) : `${BigInt(value)}`
  if (ancestors.includes(value)) return Array.isArray(value) ? '[...]' : '{...}'

  const inner = (item: unknown): string => repr(item, asFloat, [...ancestors, value])
  const dict = (entries: [unknown, unknown][]): string =>
    `{${entries.map(([key, item]) => `${inner(key)}: ${inner(item)}`).join(', ')}}`
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`
  if (value instanceof Set) return value.size ? `{${[...value].map(inner).join(', ')}}` : 'set()'
  if (value instanceof Map) return dict([...value])
  if (isPlainObject(value) && !Object.hasOwn(value, 'toString')) return dict(Object.entries(value))
  return value.toString === Function.prototype.toString ? (value as () => void).name : String(value)
}

/** True for an object literal, from any realm, and for an object without a prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** `ascii()` of a text that `repr` made. */
export function escapeNonAscii(text: string): string {
  return text.replace(/[^ -~]/gu, escapeCharacter)
}

/** An exponent as Python writes it: signed, and of two digits at least. */
export function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
}

function reprString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'"
  const quoted = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)
  return quote + quoted.replace(isAscii(text) ? /[^ -~]/g : unprintable(), escapeCharacter) + quote
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!
  const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8]
  return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, '0')}`
}

function reprFloat(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan'
  const [mantissa, power] = value.toExponential().split('e')
  if (+power < -4 || +power >= 16) return mantissa + exponentSuffix(+power)
  return Object.is(value, -0) ? '-0.0' : value % 1 === 0 ? `${value}.0` : `${value}`
}
