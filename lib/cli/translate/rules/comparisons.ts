// Python's truth, `==`, `is` and `<`, which look into containers and tell apart what a port holds in the same way.

import type { Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { bare, binary, boolean, helperCall, integer, make, none, retyped, text } from '../../tree/build'
import { raising } from '../../tree/effects'
import { isPure, knownIn } from '../../tree/inspect'
import { logical, not } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import {
  ANY,
  ARRAYS,
  BOOL,
  is,
  itemOf,
  may,
  nameOfType,
  NONE,
  NUMBERS,
  PRIMITIVES,
  without,
  type Type,
  type ValueKind,
} from '../../tree/types'
import { truthOf } from './constants'
import { checkDistinct, checkKnown, numeric, required } from './operands'

export type OrderSign = '<' | '<=' | '>' | '>='

/** What is true in JavaScript just when it is in Python. */
export const ALIKE_IN_TRUTH: ValueKind[] = [
  'none',
  'bool',
  'int',
  'str',
  'bytes',
  'path',
  'regex',
  'match',
  'error',
  'parser',
  'action',
  'object',
  'url',
  'date',
  'file',
]

/** The value as JavaScript's `if` must test it. */
export function truth(value: Expr): Expr {
  const { type, constant } = value
  const known = is(type, 'none') ? false : constant && truthOf(constant)
  if (known !== undefined && isPure(value)) return boolean(known)
  if (is(type, ...ALIKE_IN_TRUTH)) return retyped(value, type)
  const rest = without(type, 'none')
  const size = is(rest, ...ARRAYS) ? 'length' : is(rest, 'set') ? 'size' : undefined
  if (size) return make({ op: 'member', owner: value, name: size, isOptional: may(type, 'none') })
  if (may(type, 'member', 'iterator', 'static', 'void', 'bigint'))
    refuse(`the truth of a ${nameOfType(type)}`)
  if (is(type, ...NUMBERS)) return binary(value, '!==', integer(0))
  const test = helperCall('bool', [value], BOOL)
  return may(type, 'none') && isPure(value) ? logical('&&', not(isNone(value)), test) : test
}

export function isNone(value: Expr): Expr {
  if (knownIn(value)?.includes('.')) refuse(`\`${knownIn(value)}\``)
  if (is(value.type, 'none') || !may(value.type, 'none', 'any', 'void'))
    return boolean(is(value.type, 'none'))
  return may(value.type, 'any', 'match')
    ? binary(value, '==', make({ op: 'literal', value: null }, NONE))
    : binary(value, '===', none())
}

export function identical(left: Expr, right: Expr): Expr {
  if (is(right.type, 'member')) checkKnown(left.type, 'a comparison of')
  const hasIdentity = ({ type }: Expr): boolean =>
    is(type, 'none', 'bool', 'member', 'list', 'set', 'dict', 'converter', 'static')
  if (right.constant?.label !== 'SUPPRESS' && !hasIdentity(left) && !hasIdentity(right))
    refuse(`\`is\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
  if (is(right.type, 'none', 'member', 'static') || is(left.type, 'none')) return equal(left, right)
  const overlap = may(left.type, 'any') || may(right.type, 'any', ...left.type.map(({ kind }) => kind))
  return overlap ? binary(left, '===', right) : boolean(false)
}

export const mixesNumbers = (left: Type, right: Type): boolean =>
  (may(left, 'bool') && may(right, ...NUMBERS)) || (may(right, 'bool') && may(left, ...NUMBERS))

export function equal(left: Expr, right: Expr): Expr {
  if (is(right.type, 'none') || is(left.type, 'none')) return isNone(is(right.type, 'none') ? left : right)
  const known = left.constant && right.constant && orderOf(left.constant, right.constant)
  if (known !== undefined) return boolean(known === 0)
  const name = knownIn(right)
  if (name && is(left.type, 'converter'))
    return left.type[0].names!.includes(name) ? binary(left, '===', text(name)) : boolean(false)
  if (name && knownIn(left)) return boolean(knownIn(left) === name)
  // No value of another kind is held as this very text.
  if (right.constant?.label === 'SUPPRESS' && may(left.type, 'any')) return binary(left, '===', right)
  checkDistinct(left.type, right.type)
  const isPlain = (one: Type, other: Type): boolean =>
    is(one, 'str', 'path', 'member') ||
    (is(one, ...PRIMITIVES) && is(other, ...PRIMITIVES) && !mixesNumbers(one, other))
  if (!isPlain(left.type, right.type) && !isPlain(right.type, left.type))
    return helperCall('eq', [bare(left), bare(right)], BOOL)
  const kinds = right.type.flatMap(({ kind }) => (NUMBERS.includes(kind) ? NUMBERS : kind))
  return may(left.type, 'any', ...kinds) || may(right.type, 'any')
    ? binary(left, '===', right)
    : boolean(false)
}

/** Negative, zero or positive, for the constants whose order is plain to see. */
function orderOf(left: Obj, right: Obj): number | undefined {
  const [one, other] = [left, right].map((side) =>
    side.kind === 'int' || side.kind === 'float' ? Number(side.value) : NaN,
  )
  if (!Number.isNaN(one - other)) return one - other
  if (left.kind === 'str' && right.kind === 'str')
    return Buffer.compare(Buffer.from(left.value), Buffer.from(right.value))
  if (left.kind !== 'tuple' || right.kind !== 'tuple') return undefined
  const orders = left.items.slice(0, right.items.length).map((item, at) => orderOf(item, right.items[at]))
  const first = orders.findIndex((each) => each !== 0)
  return first < 0 ? left.items.length - right.items.length : orders[first]
}

export function isOrderable(left: Type, right: Type): boolean {
  const both = [...left, ...right]
  if (is(both, ...NUMBERS) || is(both, 'str')) return true
  const [ours, theirs] = [left, right].map((type) => (type.length === 1 ? type[0].items : undefined))
  if (ours && theirs) return ours.every((item, at) => !theirs[at] || isOrderable(item, theirs[at]))
  return (is(both, 'tuple') || is(both, 'list')) && isOrderable(itemOf(left), itemOf(right))
}

/** Of one sort. Today's date is held with the present time, and so would not compare as a day. */
const areDates = (type: Type): boolean =>
  is(type, 'date') &&
  (type.every(({ isDay }) => !isDay) || type.every(({ isDay, isParsed }) => isDay && isParsed))

export function order(left: Expr, sign: OrderSign, right: Expr): Expr {
  const known = left.constant && right.constant && orderOf(left.constant, right.constant)
  if (known !== undefined)
    return boolean((sign.endsWith('=') && !known) || (sign[0] === '<' ? known < 0 : known > 0))
  if ([left, right].some(({ type }) => may(type, ...NUMBERS, 'bool', 'bigint'))) {
    const [one, other] = [left, right].map((side) => (is(side.type, 'bigint') ? side : numeric(side)))
    return binary(one, sign, other)
  }
  const sides = [left, right].map((side) => required(side))
  // Python refuses to compare a date that has an offset with one that has none.
  if (areDates([...sides[0].type, ...sides[1].type]))
    return binary(helperCall('compare', sides, ANY, raising('TypeError')), sign, integer(0))
  if (!isOrderable(sides[0].type, sides[1].type))
    refuse(`\`${sign}\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
  return binary(helperCall('compare', sides.map(bare), ANY), sign, integer(0))
}
