// `==`, `is`, `<` and `in`, which in Python look into containers and tell apart what a port holds in the same way.

import {
  atLeast,
  binary,
  boolean,
  callOf,
  expr,
  helperCall,
  isPure,
  isRepeatable,
  methodOf,
  not,
  RANK,
  retyped,
  type Expr,
} from './code'
import { integer, integerIn, itemsIn, literalOf, none, text, textIn } from './constants'
import { evaluate } from './expressions'
import { type Frame } from './frame'
import { checkedAs, numeric, required } from './operators'
import { bare, toArray } from './sequences'
import { type Node, type Obj } from './syntax'
import {
  ANY,
  ARRAYS,
  BOOL,
  fits,
  is,
  isRecord,
  itemOf,
  keyOf,
  may,
  nameOfType,
  NONE,
  NUMBERS,
  PRIMITIVES,
  STR,
  union,
  type Kind,
  type Type,
} from './types'
import { refuse } from './unsupported'

import { decided, logical } from './conditions'

export const ORDERS: Partial<Record<string, string>> = { Lt: '<', LtE: '<=', Gt: '>', GtE: '>=' }
/** What a port holds in the same way, though Python tells them apart. */
const CONFUSABLE: Kind[][] = [
  ['str', 'bytes', 'path', 'member', 'converter'],
  ['list', 'tuple', 'iterator'],
  ['int', 'member'],
]

export function comparison(frame: Frame, { left, ops, comparators }: Node<'Compare'>): Expr {
  let [subject, result] = [evaluate(frame, left), boolean(true)]
  for (const [index, operator] of ops.entries()) {
    if (index && !isRepeatable(subject)) refuse('a chained comparison around a call with effects')
    const other = evaluate(frame, comparators[index])
    result = logical('&&', result, compare(subject, operator, other))
    subject = other
  }
  return result
}

function compare(left: Expr, operator: string, right: Expr): Expr {
  if (ORDERS[operator]) return order(left, ORDERS[operator], right)
  const test = operator.endsWith('In')
    ? within(left, right)
    : operator.startsWith('Is')
      ? identical(left, right)
      : equal(left, right)
  return operator.includes('Not') ? not(test) : test
}

export function equality(left: Expr, right: Expr, operator: string): Expr {
  const opposite = operator[0] === '=' ? `!${operator.slice(1)}` : `=${operator.slice(1)}`
  return {
    ...binary(left, operator, right, RANK.equality, BOOL),
    negated: () => equality(left, right, opposite),
  }
}

export function isNone(value: Expr): Expr {
  if (value.constant?.kind === 'known' && value.constant.name.includes('.'))
    refuse(`\`${value.constant.name}\``)
  if (is(value.type, 'none') || !may(value.type, 'none', 'any', 'void'))
    return boolean(is(value.type, 'none'))
  return may(value.type, 'any', 'match')
    ? equality(value, expr('null', NONE), '==')
    : equality(value, none(), '===')
}

function identical(left: Expr, right: Expr): Expr {
  const hasIdentity = ({ type }: Expr): boolean =>
    is(type, 'none', 'bool', 'member', 'list', 'set', 'dict', 'converter', 'static')
  if (right.constant?.label !== 'SUPPRESS' && !hasIdentity(left) && !hasIdentity(right))
    refuse(`\`is\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
  if (is(right.type, 'none', 'member', 'static') || is(left.type, 'none')) return equal(left, right)
  const overlap = may(left.type, 'any') || may(right.type, 'any', ...left.type.map(({ kind }) => kind))
  return overlap ? equality(left, right, '===') : boolean(false)
}

/** Refuses two types between which the port would find values equal that Python does not. */
export function checkDistinct(left: Type, right: Type): void {
  for (const one of left) {
    for (const other of right) {
      const isOtherEnum = one.members && other.members && one.members[0].owner !== other.members[0].owner
      if (
        isOtherEnum ||
        (one.kind !== other.kind &&
          CONFUSABLE.some((kinds) => kinds.includes(one.kind) && kinds.includes(other.kind)))
      )
        refuse(`a comparison of a ${nameOfType([one])} with a ${nameOfType([other])}`)
      if (one.item && other.item)
        checkDistinct([...one.item, ...(one.key ?? [])], [...other.item, ...(other.key ?? [])])
    }
  }
  const unfit = [...left, ...right].find(
    ({ kind, item }) => !PRIMITIVES.includes(kind) && kind !== 'any' && (!item || kind === 'iterator'),
  )
  if (unfit) refuse(`a comparison of a ${nameOfType([unfit])}`)
}

const mixesNumbers = (left: Type, right: Type): boolean =>
  (may(left, 'bool') && may(right, ...NUMBERS)) || (may(right, 'bool') && may(left, ...NUMBERS))

function equal(left: Expr, right: Expr): Expr {
  if (is(right.type, 'none') || is(left.type, 'none')) return isNone(is(right.type, 'none') ? left : right)
  const known = left.constant && right.constant && orderOf(left.constant, right.constant)
  if (known !== undefined) return boolean(known === 0)
  if (is(left.type, 'converter') && right.constant?.kind === 'known')
    return left.type[0].names!.includes(right.constant.name)
      ? equality(left, text(right.constant.name), '===')
      : boolean(false)
  if (left.constant?.kind === 'known' && right.constant?.kind === 'known')
    return boolean(left.constant.name === right.constant.name)
  checkDistinct(left.type, right.type)
  const isPlain = (one: Type, other: Type): boolean =>
    is(one, 'str', 'path', 'member') ||
    (is(one, ...PRIMITIVES) && is(other, ...PRIMITIVES) && !mixesNumbers(one, other))
  if (!isPlain(left.type, right.type) && !isPlain(right.type, left.type))
    return helperCall('equals', [bare(left), bare(right)], BOOL)
  const kindsOf = ({ type }: Expr): Kind[] =>
    type.flatMap(({ kind }) => (NUMBERS.includes(kind) ? NUMBERS : kind))
  return may(left.type, 'any', ...kindsOf(right)) || may(right.type, 'any')
    ? equality(left, right, '===')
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
  const orders = left.items
    .slice(0, right.items.length)
    .map((item, index) => orderOf(item, right.items[index]))
  const first = orders.findIndex((each) => each !== 0)
  return first < 0 ? left.items.length - right.items.length : orders[first]
}

export function isOrderable(left: Type, right: Type): boolean {
  const both = [...left, ...right]
  if (is(both, ...NUMBERS) || is(both, 'str')) return true
  const [ours, theirs] = [left, right].map((type) => (type.length === 1 ? type[0].items : undefined))
  if (ours && theirs) return ours.every((item, index) => !theirs[index] || isOrderable(item, theirs[index]))
  return (is(both, 'tuple') || is(both, 'list')) && isOrderable(itemOf(left), itemOf(right))
}

function order(left: Expr, operator: string, right: Expr): Expr {
  const known = left.constant && right.constant && orderOf(left.constant, right.constant)
  if (known !== undefined)
    return boolean((operator.endsWith('=') && !known) || (operator[0] === '<' ? known < 0 : known > 0))
  const ordered = (one: Expr, other: Expr, mark: string): Expr => {
    const opposite = `${mark[0] === '<' ? '>' : '<'}${mark.endsWith('=') ? '' : '='}`
    // NaN is neither less nor more.
    const negated = is([...one.type, ...other.type], 'int') ? () => ordered(one, other, opposite) : undefined
    return { ...binary(one, mark, other, RANK.order, BOOL), negated }
  }
  if ([left, right].some(({ type }) => may(type, ...NUMBERS, 'bool', 'bigint'))) {
    const [one, other] = [left, right].map((side) => (is(side.type, 'bigint') ? side : numeric(side)))
    return ordered(one, other, operator)
  }
  const sides = [left, right].map((side) => required(side))
  if (!isOrderable(sides[0].type, sides[1].type))
    refuse(`\`${operator}\` between a ${nameOfType(left.type)} and a ${nameOfType(right.type)}`)
  return ordered(helperCall('compare', sides.map(bare), ANY), integer(0), operator)
}

export function within(item: Expr, whole: Expr): Expr {
  if (whole.constant?.kind === 'known' && whole.constant.name === 'os.environ' && is(item.type, 'str'))
    return expr([atLeast(item, RANK.sum), ' in process.env'], BOOL, RANK.order)
  if (whole.bounds && is(item.type, 'int') && integerIn(whole.bounds[2]) === 1 && isRepeatable(item))
    return logical('&&', order(item, '>=', whole.bounds[0]), order(item, '<', whole.bounds[1]))
  const listed = itemsIn(whole)
  if (listed && (item.constant || is(item.type, 'none')) && listed.every(({ constant }) => constant)) {
    const results = listed.map((each) => decided(equal(item, literalOf(each.constant!))))
    if (!results.includes(undefined)) return boolean(results.includes(true))
  }
  if (is(whole.type, 'iterator') && !isPure(whole)) refuse('`in` with a generator that may raise')
  const container = is(whole.type, 'iterator') ? toArray(whole, 'any') : required(whole)
  const { type } = container
  if (is(type, 'str')) {
    const part = checkedAs('textOf', required(item))
    if (!is(part.type, 'str', 'any')) refuse(`\`in\` between a ${nameOfType(item.type)} and a str`)
    return textIn(part) !== undefined && textIn(container) !== undefined
      ? boolean(textIn(container)!.includes(textIn(part)!))
      : methodOf(container, 'includes', [part], BOOL)
  }
  if (is(type, 'namespace') && is(item.type, 'str')) return callOf('Object.hasOwn', [container, item], BOOL)
  if (!is(type, ...ARRAYS, 'set', 'dict', 'any')) refuse(`\`in\` with a ${nameOfType(type)}`)
  const members = union(...type.map((atom) => (atom.kind === 'dict' ? keyOf([atom]) : itemOf([atom]))))
  checkDistinct(item.type, members)
  if (may(type, 'set', 'dict') && (mixesNumbers(item.type, members) || !is(item.type, ...PRIMITIVES, 'any')))
    refuse(`a ${nameOfType(item.type)} as a key`)
  const loose = (each: Type): Type =>
    each.map(({ kind }) => ({ kind: NUMBERS.includes(kind) ? 'int' : kind }))
  const isPlain =
    is(item.type, ...PRIMITIVES) &&
    !may(members, 'any', 'member') &&
    fits(loose(item.type), loose(members)) &&
    !mixesNumbers(item.type, members)
  if (isPlain && type.length === 1 && is(type, ...ARRAYS))
    return methodOf(bare(container), 'includes', [item], BOOL)
  if (isPlain && whole.items) return methodOf(bare(retyped(whole, STR)), 'includes', [item], BOOL)
  const isFew =
    whole.items &&
    whole.items.length <= 3 &&
    is(members, 'str', 'none') &&
    is(item.type, 'str', 'none') &&
    [item, whole].every(isPure)
  if (isFew)
    return whole.items!.reduce((test, each) => logical('||', test, equal(item, each)), boolean(false))
  if (is(item.type, 'str') && type.every(isRecord)) return callOf('Object.hasOwn', [container, item], BOOL)
  if (isPlain && type.length === 1) return methodOf(container, 'has', [item], BOOL)
  return helperCall('contains', [bare(container), bare(item)], BOOL)
}
