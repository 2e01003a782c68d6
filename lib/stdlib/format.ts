// `format(value, spec)`, which is also what follows the colon in an f-string.

import { percentFormat } from '../python/percent'
import { ValueError } from './errors'
import { isNumber, typeName } from './guards'
import { repr, str } from './printing'

const SPEC =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?(?<width>\d+)?(?<grouping>[,_])?(?:\.(?<precision>\d+))?(?<type>.)?$/su

type FormatSpec = Partial<
  Record<
    'fill' | 'align' | 'sign' | 'z' | 'alternate' | 'zero' | 'width' | 'grouping' | 'precision' | 'type',
    string
  >
>

/** Fills a text to a width in characters. `align` is that of `format`, so `'='` fills after a sign, as `zfill` does. */
export function pad(text: string, width: number, align: '<' | '>' | '^' | '=', fill = ' '): string {
  const gap = Math.max(width - [...text].length, 0)
  if (align === '=') return text.replace(/^[+-]?/, (sign) => sign + fill.repeat(gap))
  const before = align === '<' ? 0 : align === '>' ? gap : Math.floor(gap / 2)
  return fill.repeat(before) + text + fill.repeat(gap - before)
}

/** `format(value, spec)`, with every type but `c` and `n`. `is_float` says that a whole number stands for a float. */
export function format(value: unknown, spec: string, is_float = false): string {
  if (!spec) return str(value, is_float)
  if (typeof value !== 'string' && !isNumber(value))
    throw new TypeError(`unsupported format string passed to ${typeName(value)}.__format__`)
  const parts: FormatSpec | undefined = SPEC.exec(spec)?.groups
  const type = is_float && typeof value === 'number' ? 'float' : typeName(value)
  if (!parts || !suits(parts, type))
    throw new ValueError(`Invalid format specifier '${spec}' for object of type '${type}'`)
  if (typeof value !== 'string') return formatNumber(Number(value), parts, type === 'float')
  const { precision, width = 0, align = '<', zero = ' ', fill = zero } = parts
  return pad([...value].slice(0, Number(precision ?? Infinity)).join(''), Number(width), align as '<', fill)
}

function suits(
  { align, sign, z, alternate, grouping, precision, type }: FormatSpec,
  pythonType: string,
): boolean {
  if (pythonType === 'str')
    return (type ?? 's') === 's' && align !== '=' && !(sign || z || alternate || grouping)
  if (type === undefined ? pythonType === 'float' : 'eEfFgG%'.includes(type)) return true
  if (pythonType === 'float' || precision || z) return false
  return (type ?? 'd') === 'd' || ('boxX'.includes(type!) && grouping !== ',')
}

function formatNumber(value: number, spec: FormatSpec, isFloat: boolean): string {
  const { type = isFloat ? '' : 'd', zero, grouping, fill = zero ?? ' ', align = zero ? '=' : '>' } = spec
  const radix = { b: 2, o: 8, x: 16, X: 16 }[type]
  const size = Math.abs(value)
  const body = radix || type === 'd' ? BigInt(size).toString(radix) : formatFloat(size, type, spec)
  const isNegative = value < 0 || (isFloat && Object.is(value, -0))
  const losesSign = spec.z && parseFloat(body) === 0
  const sign = isNegative && !losesSign ? '-' : (spec.sign ?? '').replace('-', '')
  const prefix = sign + (radix && spec.alternate ? `0${type}` : '')

  const width = Number(spec.width ?? 0)
  const [, whole, rest] = (radix ? /(.*)()/ : /(\d*)(.*)/).exec(type === 'X' ? body.toUpperCase() : body)!
  // Zeros that fill the width are grouped like the digits.
  const zeroWidth = fill === '0' && align === '=' ? width - prefix.length - rest.length : 0
  const digits = (grouping && whole ? group(whole, grouping, radix ? 4 : 3, zeroWidth) : whole) + rest
  if (align === '=') return prefix + pad(digits, width - prefix.length, '>', fill)
  return pad(prefix + digits, width, align as '<', fill)
}

function formatFloat(size: number, type: string, { precision, alternate = '' }: FormatSpec): string {
  const print = (value: number, places: number | string, style: string): string =>
    percentFormat(`%(value)${alternate}.${places}${style}`, { value })
  if (type === '%') return `${print(size * 100, precision ?? 6, 'f')}%`
  if (type) return print(size, precision ?? 6, type)
  if (precision === undefined || !Number.isFinite(size))
    return alternate ? repr(size, true).replace(/^\d(?=e)/, '$&.') : repr(size, true)
  // With no type, a float keeps a digit after its point, so it turns to an exponent one digit sooner than `g` does.
  const places = Math.max(Number(precision) - 1, 0)
  const scientific = print(size, places, 'e')
  if (Number(scientific.split('e')[1]) >= places)
    return alternate ? scientific : scientific.replace(/\.?0*e/, (end, at) => (at ? 'e' : end))
  return print(size, precision, 'g').replace(/^\d+$/, '$&.0')
}

function group(digits: string, separator: string, size: number, width: number): string {
  let count = digits.length
  while (count + Math.floor((count - 1) / size) < width) count++
  const padded = digits.padStart(count, '0')
  return Array.from(padded, (digit, at) => (at && (count - at) % size === 0 ? separator : '') + digit).join(
    '',
  )
}
