// Python's numbers.

export const NUMBERS = {
  int: `/** Python's \`int\`, which takes spaces around the number, underscores and the digits of any script. */
function int(text«: string»)«: number» {
  const digits = numeral(text)
  if (/^[+-]?\\d+$/.test(digits)) return exact(Number(digits))
  throw new ValueError(\`invalid literal for int() with base 10: \${[...repr(text)].slice(0, 200).join('')}\`)
}`,
  intOf: `/** Python's \`int\` with a base. In base 0 the prefix tells it. */
function intOf(text«: string», base«: number»)«: number» {
  const [, sign, rest = ''] = /^([+-]?)([^]*)$/.exec(numeral(text, /(?<=[\\da-z])_(?=[\\da-z])/gi))«!»
  const prefixed = { '0b': 2, '0o': 8, '0x': 16 }[rest.slice(0, 2).toLowerCase()]
  const radix = base || prefixed || (/^0+[^0]/.test(rest) ? 0 : 10)
  const digits = [...(prefixed === radix ? rest.slice(2) : rest)].map((digit) => parseInt(digit, 36))
  if (digits.length && digits.every((digit) => digit < radix) && !/^[+-]?0_[box]/i.test(text.trim()))
    return exact(digits.reduce((sum, digit) => sum * radix + digit) * (sign === '-' ? -1 : 1))
  throw new ValueError(\`invalid literal for int() with base \${base}: \${[...repr(text)].slice(0, 200).join('')}\`)
}`,
  float: `/** Python's \`float\`. */
function float(text«: string»)«: number» {
  const digits = numeral(text).toLowerCase()
  if (/^[+-]?(\\d+(\\.\\d*)?|\\.\\d+)(e[+-]?\\d+)?$/.test(digits)) return Number(digits)
  if (/^[+-]?inf(inity)?$/.test(digits)) return digits.startsWith('-') ? -Infinity : Infinity
  if (/^[+-]?nan$/.test(digits)) return NaN
  throw new ValueError(\`could not convert string to float: \${repr(text)}\`)
}`,
  numeral: `/** A number's text in ASCII, without its padding and the underscores between its digits. */
function numeral(text«: string», separators = /(?<=\\d)_(?=\\d)/g)«: string» {
  const ascii = text.replace(/\\p{Nd}/gu, (digit) => {
    // Every script has its digits in a run from zero to nine.
    let run = 0
    while (/\\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)«!» - run - 1))) run++
    return String(run % 10)
  })
  return ascii.replace(/^\\p{White_Space}+|\\p{White_Space}+$/gu, '').replace(separators, '')
}`,
  convert: `function convert(type«: 'int' | 'float'», text«: string»)«: number» {
  return type === 'int' ? int(text) : float(text)
}`,
  exact: `/** The result of arithmetic on ints, which have no negative zero. */
function exact(value«: number»)«: number» {
  if (Number.isSafeInteger(value)) return value + 0
  throw new TooLarge(\`int value is too large to be exact (the largest safe integer is \${Number.MAX_SAFE_INTEGER})\`)
}`,
  checked: `/** The result of arithmetic on what may be ints. */
function checked(value«: number»)«: number» {
  return Number.isInteger(value) && value !== 0 ? exact(value) : value
}`,
  whole: `/** A float that has been rounded, as an int. */
function whole(value«: number»)«: number» {
  if (Number.isNaN(value)) throw new ValueError('cannot convert float NaN to integer')
  if (!Number.isFinite(value)) throw new OverflowError('cannot convert float infinity to integer')
  return exact(value)
}`,
  roundEven: `/** Python's \`round\`, which takes a half to the even side. */
function roundEven(value«: number»)«: number» {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)
}`,
  shiftFactor: `/** What \`<<\` multiplies by, and \`>>\` divides by. */
function shiftFactor(count«: number»)«: number» {
  if (count < 0) throw new ValueError('negative shift count')
  return 2 ** Math.min(count, 64)
}`,
  divisor: `function divisor(value«: number»)«: number» {
  if (value === 0) throw new ZeroDivisionError('division by zero')
  return value
}`,
  modulo: `/** Python's \`%\`, whose result has the sign of the divisor. */
function modulo(left«: number», right«: number»)«: number» {
  const rest = left % right
  if (rest === 0) return right < 0 ? -0 : 0
  return rest < 0 === right < 0 ? rest : rest + right
}`,
  floorDivide: `/** Python's \`//\` of floats, which is not the floor of the rounded quotient: \`1 // 0.1\` is 9. */
function floorDivide(left«: number», right«: number»)«: number» {
  const rest = left % right
  const quotient = (left - rest) / right - (rest && rest < 0 !== right < 0 ? 1 : 0)
  if (quotient === 0) return 0 * (left / right)
  return quotient - Math.floor(quotient) > 0.5 ? Math.floor(quotient) + 1 : Math.floor(quotient)
}`,
  toNumber: `/** A value from the namespace, as an operand of arithmetic. */
function toNumber(value«: unknown»)«: number» {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value)
  throw new TypeError('the value is not a number')
}`,
  numberFrom: `/** Python's \`int\` or \`float\` of a value of unknown type. */
function numberFrom(value«: unknown», type«: 'int' | 'float'»)«: number» {
  if (typeof value === 'string') return convert(type, value)
  return type === 'int' ? whole(Math.trunc(toNumber(value))) : toNumber(value)
}`,
  fixed: `/** Python's \`.2f\`, which takes an exact half to the even side. */
function fixed(value«: number», places«: number»)«: string» {
  if (!Number.isFinite(value)) return reprFloat(value)
  const size = Math.abs(value)
  const digits = size < 1e21 ? size.toFixed(places) : \`\${BigInt(size)}\${(0).toFixed(places).slice(1)}\`
  const lower = size.toFixed(places + 1).replace(/\\.?5$/, '')
  const isHalf = (size * 2 ** (places + 1)) % 2 === 1
  return (value < 0 || Object.is(value, -0) ? '-' : '') + (isHalf && /[02468]$/.test(lower) ? lower : digits)
}`,
}
