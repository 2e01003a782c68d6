// Python's ints and floats. Both are numbers here, so an int has to stay where a number is exact.

import { readFloat, readInt } from '../python/numbers'
import { percentFormat } from '../python/percent'
import { repr } from '../python/repr'
import { OverflowError, TooLarge, ValueError, ZeroDivisionError } from './errors'
import { operand, type AnyValue } from './guards'

/** Python quotes only this many characters of a text that is no int. */
const LONGEST_QUOTE = 200
/** Any float is whole at this many decimal places, and rounds to zero at this many before the point. */
const MOST_PLACES = 400

/**
 * Checks the result of arithmetic on ints, and throws `TooLarge` if it may have been rounded.
 * With `may_be_float`, a result that no int could be is let through.
 */
export function exact(value: number, may_be_float = false): number {
  if (may_be_float && (value === 0 || !Number.isInteger(value))) return value
  if (Number.isSafeInteger(value)) return value + 0 // An int has no negative zero.
  throw new TooLarge(
    `int value is too large to be exact (the largest safe integer is ${Number.MAX_SAFE_INTEGER})`,
  )
}

/** `sum(items)`, of ints. It throws `TooLarge` if an item or a partial sum may have been rounded. */
export function sum(items: readonly number[]): number {
  return items.reduce((total, item) => exact(total + exact(item)), 0)
}

/** `int(value)` and `int(text, base)`. A text may have spaces around it, underscores, and digits of any script. */
export function int(value: unknown, base?: number): number {
  if (typeof value !== 'string' && base === undefined) return truncate(operand(value, 'number'))
  const text = operand(value, 'str')
  const result = base === undefined ? readInt(text) : readInBase(text, base)
  if (result !== undefined) return exact(result)
  const quoted = [...repr(text)].slice(0, LONGEST_QUOTE).join('')
  throw new ValueError(`invalid literal for int() with base ${base ?? 10}: ${quoted}`)
}

function truncate(value: number): number {
  if (Number.isNaN(value)) throw new ValueError('cannot convert float NaN to integer')
  if (!Number.isFinite(value)) throw new OverflowError('cannot convert float infinity to integer')
  return exact(Math.trunc(value))
}

/** In base 0 the prefix tells the base, as it does in Python's source. */
function readInBase(text: string, base: number): number | undefined {
  if (base < 0 || base === 1 || base > 36) throw new ValueError('int() base must be >= 2 and <= 36, or 0')
  const ascii = text.replace(/[^\0-~]/gu, (each) =>
    /\p{White_Space}/u.test(each) ? ' ' : String(readInt(each) ?? '?'),
  )
  const [, sign, body] = /^([+-]?)(\w*)$/.exec(ascii.trim().toLowerCase()) ?? []
  if (body === undefined) return undefined
  const prefixed = { '0b': 2, '0o': 8, '0x': 16 }[body.slice(0, 2)]
  const radix = base || prefixed || 10
  const digits = prefixed === radix ? body.replace(/^.._?/, '') : body
  const looksOctal = base === 0 && !prefixed && /^0.*[1-9]/.test(digits)
  if (looksOctal || !digits || /^_|__|_$/.test(digits)) return undefined
  const values = Array.from(digits.replaceAll('_', ''), (digit) => parseInt(digit, radix))
  if (values.some(Number.isNaN)) return undefined
  return values.reduce((sum, digit) => sum * radix + digit) * (sign === '-' ? -1 : 1)
}

/** `float(value)`. */
export function float(value: unknown): number {
  const result = typeof value === 'string' ? readFloat(value) : operand(value, 'number')
  if (result === undefined) throw new ValueError(`could not convert string to float: ${repr(value)}`)
  return result
}

/** `round(value)` and `round(value, places)`. An exact half goes to the even side. */
export function round(value: number, places?: number): number {
  if (places === undefined)
    return truncate(Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value))
  if (!Number.isFinite(value) || places > MOST_PLACES) return value
  if (places >= 0) return Number(percentFormat(`%(value).${places}f`, { value }))
  const unit = 10n ** BigInt(Math.min(-places, MOST_PLACES))
  const whole = BigInt(Math.trunc(Math.abs(value)))
  const beyondHalf = 2n * (whole % unit) - unit
  const goesUp = beyondHalf > 0n || (beyondHalf === 0n && (value % 1 !== 0 || (whole / unit) % 2n === 1n))
  const size = Number((whole / unit + (goesUp ? 1n : 0n)) * unit)
  if (size === Infinity) throw new OverflowError('rounded value too large to represent')
  return size * Math.sign(value)
}

/** `left + right`, for values that may be lists, texts or numbers. */
export function add(left: unknown, right: unknown): AnyValue {
  if (Array.isArray(left)) return [...left, ...operand(right, 'list')]
  if (typeof left === 'string') return left + operand(right, 'str')
  return exact(operand(left, 'number') + operand(right, 'number'), true)
}

/** `left / right`. */
export function truediv(left: number, right: number): number {
  return left / divisor(right)
}

/** `left // right`. This is not the floor of the rounded quotient: `1 // 0.1` is 9. */
export function floordiv(left: number, right: number): number {
  const rest = left % divisor(right)
  const quotient = (left - rest) / right - (rest && rest < 0 !== right < 0 ? 1 : 0)
  if (quotient === 0) return 0 * (left / right)
  return quotient - Math.floor(quotient) > 0.5 ? Math.floor(quotient) + 1 : Math.floor(quotient)
}

/** `left % right`. The result has the sign of the divisor. */
export function mod(left: number, right: number): number {
  const rest = left % divisor(right)
  if (rest === 0) return right < 0 ? -0 : 0
  return rest < 0 === right < 0 ? rest : rest + right
}

function divisor(value: number): number {
  if (value === 0) throw new ZeroDivisionError('division by zero')
  return value
}

/** `value << count`, which is not cut to 32 bits. */
export function lshift(value: number, count: number): number {
  return exact(value * shiftFactor(count))
}

/** `value >> count`, which is not cut to 32 bits. */
export function rshift(value: number, count: number): number {
  return Math.floor(value / shiftFactor(count))
}

function shiftFactor(count: number): number {
  if (count < 0) throw new ValueError('negative shift count')
  return 2 ** Math.min(count, 64)
}
