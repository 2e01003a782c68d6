// Formats that are constants: `'{}'.format(…)` and `'%s' % …`.

import { refuse } from '../../python/unsupported'
import { helperCall, index, integer } from '../../tree/build'
import { roundingEffects } from '../../tree/helpers'
import { isPure, isRepeatable, textIn, writtenEntries } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { INT, is, may, nameOfType, NUMBERS } from '../../tree/types'
import { itemsIn } from './constants'
import { converted, formatted, template } from './formatting'

/** Each argument is evaluated once in Python, however often the format has it. */
function checkUsedOnce(used: Expr[]): void {
  if (used.some((each, at) => used.indexOf(each) < at && !isRepeatable(each)))
    refuse('a call with effects twice in a format')
}

/** `'{0} and {name!r:>5}'.format(…)`. */
export function braceFormat(format: Expr, args: Expr[], keywords: Map<string, Expr>): Expr {
  const source = textIn(format) ?? refuse('`format` on a text that is not a constant')
  const used: Expr[] = []
  let next = 0
  const fields = source.matchAll(/\{\{|\}\}|\{(\w*)(?:!([rsa]))?(?::([^{}]*))?\}|[^{}]+|[^]/g)
  const pieces = Array.from(fields, ([whole, name, conversion, spec]) => {
    if (/^[{}]$/.test(whole)) refuse(`the format ${JSON.stringify(source)}`)
    if (name === undefined) return whole.replace(/^([{}])\1$/, '$1')
    const value = /^\d*$/.test(name) ? args[name ? Number(name) : next++] : keywords.get(name)
    if (!value) refuse('a format that lacks an argument')
    used.push(value)
    return formatted(converted(value, conversion), spec ?? '')
  })
  if (next && /\{\d/.test(source.replaceAll('{{', ''))) refuse('a format with two kinds of numbering')
  checkUsedOnce(used)
  return template(pieces)
}

/** `'%s and %5d' % (…)`. */
export function percentFormat(format: Expr, operand: Expr): Expr {
  const source = textIn(format) ?? refuse('`%` on a text that is not a constant')
  const isOne =
    !may(operand.type, 'tuple', 'dict') &&
    !operand.type.some(({ kind, isUnported }) => kind === 'any' && !isUnported)
  const args = isOne ? [operand] : (is(operand.type, 'tuple') && tupleItems(operand)) || []
  const entries = writtenEntries(operand)
  const used: Expr[] = []
  const fields = source.matchAll(/%(?:\((\w+)\))?([-0]?)(\d*)(\.\d+)?([^]?)|[^%]+/g)
  const pieces = Array.from(fields, ([whole, key, flag, width, places = '', style]) => {
    if (whole[0] !== '%' || whole === '%%') return whole === '%%' ? '%' : whole
    const value =
      (key ? entries?.get(key) : args[used.length]) ??
      refuse(`\`${whole}\` with a ${nameOfType(operand.type)}`)
    used.push(value)
    const side = width && (flag === '-' ? '<' : flag === '0' && !'sr'.includes(style) ? '0' : '>')
    if (style === 's' || style === 'r') return formatted(converted(value, style), `${side}${width}${places}`)
    if (!/^[difxXo]$/.test(style)) refuse(`the format \`${whole}\``)
    const isTruncated = /[di]/.test(style) && is(value.type, ...NUMBERS) && !is(value.type, 'int')
    const number = isTruncated ? helperCall('int', [value], INT, roundingEffects()) : value
    return formatted(number, `${side}${width}${places}${style.replace('i', 'd')}`)
  })
  if (!entries && (used.length !== args.length || (!isOne && !is(operand.type, 'tuple'))))
    refuse('a format that has too many arguments')
  checkUsedOnce(used)
  return template(pieces)
}

/** Each item of a tuple whose length is known. */
export function tupleItems(tuple: Expr): Expr[] | undefined {
  const types = tuple.type.length === 1 && isPure(tuple) ? tuple.type[0].items : undefined
  return itemsIn(tuple) ?? types?.map((type, at) => index(tuple, integer(at), type))
}
