// Python's `text % mapping`, except that a percent sign which starts no placeholder stays as it is.

import { escapeNonAscii, exponentSuffix, repr } from './repr'

const PLACEHOLDER = /%(?:%|\(([^()]*)\)([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?))/g

/** Turns the value of the named placeholder into text, for `%s` or for `%r`. */
type ValuePrinter = (value: unknown, conversion: 's' | 'r', name: string) => string

/** Thrown where the placeholder is well formed but the value does not suit it. */
export class UnsuitableValue extends TypeError {
  /** For a check that also knows another loaded copy's. */
  readonly isUnsuitableValue = true
}

export function percentFormat(
  text: string,
  values: Record<string, unknown>,
  print: ValuePrinter = String,
): string {
  if (!text.includes('%')) return text
  return text.replace(PLACEHOLDER, (whole: string, ...parts: (string | undefined)[]) => {
    const [name, flags = '', width, digits, conversion = ''] = parts
    if (name === undefined) return '%'
    if (!Object.hasOwn(values, name) || !/[sracdiuoxXeEfFgG]/.test(conversion)) {
      const mend = Object.hasOwn(values, name) ? `%(${name})s` : `one of ${Object.keys(values).join(', ')}`
      throw new TypeError(`cannot fill in ${repr(whole)}: use ${mend}, or %% for a percent sign`)
    }
    const value = values[name]
    const precision = digits === undefined ? undefined : Number(digits)
    const isText = 'srac'.includes(conversion)
    const [sign, body] = isText
      ? ['', formatText(value, conversion, precision, (kind) => print(value, kind, name))]
      : formatNumber(value, conversion, precision, flags)
    if (body === undefined)
      throw new UnsuitableValue(`cannot fill in ${whole} with ${repr(value)}: use %(${name})s`)

    const gap = Math.max(0, Number(width) - sign.length - [...body].length)
    if (flags.includes('-')) return sign + body + ' '.repeat(gap)
    return flags.includes('0') && !isText ? sign + '0'.repeat(gap) + body : ' '.repeat(gap) + sign + body
  })
}

function formatText(
  value: unknown,
  conversion: string,
  precision: number | undefined,
  print: (conversion: 's' | 'r') => string,
): string | undefined {
  if (conversion === 'c') {
    if (typeof value === 'string') return [...value].length === 1 ? value : undefined
    const code = value as number
    return Number.isInteger(code) && code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined
  }
  const text = conversion === 'a' ? escapeNonAscii(print('r')) : print(conversion as 's' | 'r')
  return precision === undefined ? text : [...text].slice(0, precision).join('')
}

/** Returns what goes before any zero padding, and what goes after it. */
function formatNumber(
  value: unknown,
  conversion: string,
  precision: number | undefined,
  flags: string,
): [sign: string, digits?: string] {
  if (!['number', 'bigint', 'boolean'].includes(typeof value)) return ['']
  const number = Number(value)
  const style = conversion.toLowerCase()
  const alternate = flags.includes('#')
  const cased = (text: string): string => (style === conversion ? text : text.toUpperCase())
  const sign = (negative: boolean): string =>
    negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''

  if ('efg'.includes(style)) {
    const digits = formatFloat(Math.abs(number), style, precision ?? 6, alternate)
    return [sign(number < 0 || Object.is(number, -0)), cased(digits)]
  }
  const radix = style === 'x' ? 16 : style === 'o' ? 8 : 10
  if (typeof value === 'number' && !Number.isInteger(radix === 10 ? Math.trunc(value) : value)) return ['']
  const whole = typeof value === 'bigint' ? value : BigInt(Math.trunc(number))
  const digits = (whole < 0 ? -whole : whole).toString(radix).padStart(precision ?? 0, '0')
  return [sign(whole < 0) + (alternate && radix !== 10 ? `0${conversion}` : ''), cased(digits)]
}

function formatFloat(size: number, style: string, precision: number, alternate: boolean): string {
  if (!Number.isFinite(size)) return size > 0 ? 'inf' : 'nan'
  const withPoint = (digits: string, places: number): string => {
    const padded = digits.padStart(places + 1, '0')
    const cut = padded.length - places
    const fraction = style === 'g' && !alternate ? padded.slice(cut).replace(/0+$/, '') : padded.slice(cut)
    return padded.slice(0, cut) + (fraction || alternate ? '.' : '') + fraction
  }
  if (style === 'f') return withPoint(scale(size, precision), precision)

  const places = style === 'g' ? Math.max(precision - 1, 0) : precision
  let exponent = Number(size.toExponential(20).split('e')[1])
  if (scale(size, places - exponent).length > places + 1) exponent++ // 9.99 has rounded up to 10.0.
  const digits = scale(size, places - exponent)
  return style === 'g' && exponent >= -4 && exponent <= places
    ? withPoint(digits, places - exponent)
    : withPoint(digits, places) + exponentSuffix(exponent)
}

/** The digits of `size` × 10^`power`. Exact, with ties to even, where `toFixed` rounds them up. */
function scale(size: number, power: number): string {
  let denominator = 10n ** BigInt(Math.max(-power, 0))
  for (; size % 1 !== 0; size *= 2) denominator *= 2n
  const numerator = BigInt(size) * 10n ** BigInt(Math.max(power, 0))
  const quotient = numerator / denominator
  const roundsUp = 2n * (numerator % denominator) + (quotient % 2n) > denominator
  return String(roundsUp ? quotient + 1n : quotient)
}
