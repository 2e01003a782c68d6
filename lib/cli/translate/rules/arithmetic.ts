// Python's arithmetic. An int stays exact or is refused, and `//` and `%` round down.

import { refuse } from '../../python/unsupported'
import { arrayOf, binary, boolean, callOf, helperCall, integer, make } from '../../tree/build'
import { argumentsOfHelper, integerIn, writtenItems } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  ANY,
  COUNT,
  FLOAT,
  INT,
  is,
  isCount,
  may,
  NUMBERS,
  typeOf,
  without,
  type Type,
} from '../../tree/types'
import { literalOf } from './constants'
import { guarded, numeric } from './operands'

/** A count that is raised by no more than this is still far from the largest safe integer. */
const LARGEST_STEP = 1024

/** The exact result for two ints that are constants. */
function fold(left: bigint, sign: string, right: bigint): bigint | undefined {
  const isSmall = right >= 0n && right <= 1024n
  const results: Partial<Record<string, () => bigint | undefined>> = {
    '+': () => left + right,
    '-': () => left - right,
    '*': () => left * right,
    '**': () => (isSmall ? left ** right : undefined),
    '<<': () => (isSmall ? left << right : undefined),
    '|': () => left | right,
    '&': () => left & right,
  }
  return results[sign]?.()
}

const isPlainSign = (sign: string): sign is '+' | '-' | '*' => sign === '+' || sign === '-' || sign === '*'

export function arithmetic(first: Expr, sign: string, second: Expr): Expr | undefined {
  const [one, other] = [first, second].map(({ constant }) =>
    constant?.kind === 'int' || constant?.kind === 'bigint' ? BigInt(constant.value) : undefined,
  )
  const folded = one === undefined || other === undefined ? undefined : fold(one, sign, other)
  if (folded !== undefined) {
    const result = integer(folded)
    // Such as `60 * 60`, which says more than its result.
    const isSpelled = folded !== 0n && is([...result.type, ...first.type, ...second.type], 'int')
    return isSpelled && isPlainSign(sign)
      ? { ...binary(first, sign, second, result.type), constant: result.constant }
      : result
  }
  // With these, Python raises a TypeError for a text as well as for None.
  const takesNoText =
    sign === '-' || sign === '/' || (sign !== '%' && [first, second].some(({ type }) => is(type, 'float')))
  const [left, right] = [first, second].map((side) =>
    takesNoText && isTextOrNumber(side.type)
      ? guarded(side, 'number', without(side.type, 'str', 'none'))
      : numeric(side),
  )
  if (sign === '/')
    return isNonZero(right) ? binary(left, '/', right, FLOAT) : helperCall('truediv', [left, right], FLOAT)
  if (is([...left.type, ...right.type], 'int')) return onInts(left, sign, right)
  const isFloat = is(left.type, 'float') || is(right.type, 'float')
  if (isFloat && (sign === '//' || sign === '%'))
    return divided(sign === '%' ? 'mod' : 'floordiv', left, right, FLOAT)
  if (!isPlainSign(sign)) return undefined
  const result = binary(left, sign, right, isFloat ? FLOAT : mixedType(left.type, right.type))
  return isFloat || (sign !== '*' && integerIn(right) === 1)
    ? result
    : helperCall('exact', [result, boolean(true)], result.type)
}

export const isTextOrNumber = (type: Type): boolean =>
  may(type, 'str') && may(type, ...NUMBERS) && is(type, 'str', 'none', ...NUMBERS)

/** With an int, a number that a factory's converter has made keeps its kind. */
function mixedType(left: Type, right: Type): Type {
  const other = is(left, 'int') ? right : is(right, 'int') ? left : []
  return other.length === 1 ? other : typeOf('number')
}

function isNonZero({ constant }: Expr): boolean {
  return (constant?.kind === 'int' || constant?.kind === 'float') && Number(constant.value) !== 0
}

function divided(name: 'floordiv' | 'mod', left: Expr, right: Expr, type: Type): Expr {
  return helperCall(name, [left, right], type, isNonZero(right) ? [] : undefined)
}

export const exact = (value: Expr): Expr => helperCall('exact', [value], INT)

/** A product that has become too large stays so, unless it is multiplied by zero. So one guard serves for all factors. */
function factor(value: Expr): Expr {
  const [inner] = argumentsOfHelper(value, 'exact') ?? []
  return inner?.op === 'binary' && (inner.sign === '*' || inner.sign === '**') ? inner : value
}

/** What a guarded sum or product adds up. `sum` guards each of its terms. */
function termsOf(value: Expr): Expr[] | undefined {
  const [inner] = argumentsOfHelper(value, 'exact') ?? []
  if (inner?.op === 'binary')
    return inner.sign === '+'
      ? [inner.left, inner.right]
      : inner.sign === '-'
        ? [inner.left, negative(inner.right)]
        : [inner]
  const [items] = argumentsOfHelper(value, 'sum') ?? []
  return items && writtenItems(items)
}

const negative = (operand: Expr): Expr => make({ op: 'unary', sign: '-', operand }, INT)

/** One guard around the whole sum, where each term would need its own. */
function exactSum(left: Expr, sign: '+' | '-', right: Expr): Expr {
  const [ours, theirs] = [termsOf(left), termsOf(right)]
  if (!ours && !theirs) return exact(binary(left, sign, right, INT))
  const others = theirs ?? [right]
  return helperCall(
    'sum',
    [arrayOf([...(ours ?? [left]), ...(sign === '-' ? others.map(negative) : others)])],
    INT,
  )
}

function onInts(left: Expr, sign: string, right: Expr): Expr | undefined {
  const isPositive = (integerIn(right) ?? 0) > 0
  const isOfCount = isCount(left.type) && isPositive
  switch (sign) {
    case '+':
    case '-': {
      if (!isCount(left.type) || !isCount(right.type)) return exactSum(left, sign, right)
      const isStep =
        sign === '+' && [left, right].some((side) => (integerIn(side) ?? Infinity) <= LARGEST_STEP)
      return binary(left, sign, right, isStep ? COUNT : INT)
    }
    case '*':
      return exact(binary(factor(left), '*', right, INT))
    case '//':
      if (isPositive) return callOf('Math.floor', [binary(left, '/', right, FLOAT)], isOfCount ? COUNT : INT)
      return exact(divided('floordiv', left, right, INT))
    case '%':
      if (isOfCount) return binary(left, '%', right, COUNT)
      return isPositive
        ? divided('mod', left, right, isCount(right.type) ? COUNT : INT)
        : exact(divided('mod', left, right, INT))
    case '**':
      return isCount(right.type) ? exact(binary(left, '**', right, INT)) : undefined
    case '<<':
    case '>>':
      return helperCall(sign === '<<' ? 'lshift' : 'rshift', [left, right], INT)
    case '&':
    case '|':
    case '^':
      return exact(
        callOf('Number', [binary(callOf('BigInt', [left]), sign, callOf('BigInt', [right]), ANY)], INT),
      )
  }
  return undefined
}

export function signed(operator: string, operand: Expr): Expr {
  const { constant } = operand
  if (operator === 'Invert') refuse('`~`')
  if (operator === 'UAdd') return numeric(operand)
  if (constant?.kind === 'int' || constant?.kind === 'bigint') return integer(-BigInt(constant.value))
  if (constant?.kind === 'float')
    return literalOf({ kind: 'float', value: `-${constant.value}`.replace('--', '') })
  const value = numeric(operand)
  if (is(value.type, 'float')) return make({ op: 'unary', sign: '-', operand: value }, FLOAT)
  if (!is(value.type, 'int')) refuse('the negative of what may be an int or a float')
  // An int has no negative zero.
  return binary(integer(0), '-', value, INT)
}
