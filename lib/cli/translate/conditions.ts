// Python's truth and comparisons, and what a condition tells of the variables in it.

import {
  binary,
  boolean,
  callOf,
  choice,
  expr,
  helperCall,
  isPure,
  isRepeatable,
  methodOf,
  not,
  RANK,
  retyped,
  tight,
  atLeast,
  type Expr,
} from './code'
import { integer, integerIn, itemsIn, literalOf, none, text, textIn, truthOf } from './constants'
import { evaluate } from './expressions'
import { joined, type Bindings, type Frame } from './frame'
import { numeric, required } from './operators'
import { bare, toArray } from './sequences'
import { dottedName, type Expression, type Node, type Obj } from './syntax'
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
  without,
  type Atom,
  type Kind,
  type Type,
} from './types'
import { refuse } from './unsupported'

/** A test as JavaScript's `if` takes it, with what is known where it holds and where it does not. */
export interface Condition {
  test: Expr
  yes: Bindings | undefined
  no: Bindings | undefined
}

/** What is true in JavaScript just when it is in Python. */
const ALIKE_IN_TRUTH: Kind[] = [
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
]
const ORDERS: Partial<Record<string, string>> = { Lt: '<', LtE: '<=', Gt: '>', GtE: '>=' }
/** What a port holds in the same way, though Python tells them apart. */
const CONFUSABLE: Kind[][] = [
  ['str', 'bytes', 'path', 'member', 'converter'],
  ['list', 'tuple', 'iterator'],
  ['int', 'member'],
]

export const decided = ({ constant }: Expr): boolean | undefined =>
  constant?.kind === 'bool' ? constant.value : undefined

export function truth(value: Expr): Expr {
  const { type, constant } = value
  const known = is(type, 'none') ? false : constant && truthOf(constant)
  if (known !== undefined && isPure(value)) return boolean(known)
  if (is(type, ...ALIKE_IN_TRUTH)) return { ...value, constant: undefined }
  const rest = without(type, 'none')
  const size = is(rest, ...ARRAYS) ? 'length' : is(rest, 'set') ? 'size' : undefined
  if (size) return expr([tight(value), may(type, 'none') ? '?.' : '.', size], ANY)
  if (may(type, 'member', 'iterator', 'static', 'void', 'bigint'))
    refuse(`the truth of a ${nameOfType(type)}`)
  if (is(type, ...NUMBERS)) return equality(value, integer(0), '!==')
  const test = helperCall('isTrue', [value], BOOL)
  return may(type, 'none') && isPure(value) ? logical('&&', not(isNone(value)), test) : test
}

export function toBoolean(test: Expr): Expr {
  return is(test.type, 'bool') ? test : callOf('Boolean', [test], BOOL)
}

function logical(operator: '&&' | '||', left: Expr, right: Expr): Expr {
  const neutral = operator === '&&'
  if (decided(left) !== undefined) return decided(left) === neutral ? right : left
  if (decided(right) === neutral) return left
  if (decided(right) !== undefined && isPure(left)) return right
  const type = is(left.type, 'bool') && is(right.type, 'bool') ? BOOL : ANY
  return binary(left, operator, right, neutral ? RANK.and : RANK.or, type)
}

export function condition(frame: Frame, node: Expression): Condition {
  const found = examine(frame, node)
  const known = decided(found.test)
  return { ...found, yes: known === false ? undefined : found.yes, no: known === true ? undefined : found.no }
}

function examine(frame: Frame, node: Expression): Condition {
  if (node.type === 'UnaryOp' && node.op === 'Not') {
    const { test, yes, no } = condition(frame, node.operand)
    return { test: negate(test), yes: no, no: yes }
  }
  if (node.type === 'BoolOp')
    return node.values
      .slice(1)
      .reduce((left, each) => combine(frame, node.op, left, each), condition(frame, node.values[0]))
  const value = evaluate(frame, node)
  const { bindings } = frame
  const split = (subject: Expression, isWanted: (atom: Atom) => boolean): Omit<Condition, 'test'> => {
    const name = dottedName(subject)
    const type = bindings?.get(name ?? '')?.value.type ?? ANY
    if (may(type, 'any')) return { yes: bindings, no: bindings }
    return {
      yes: frame.narrow(name, type.filter(isWanted)),
      no: frame.narrow(
        name,
        type.filter((atom) => !isWanted(atom)),
      ),
    }
  }
  const test = truth(value)
  if (
    node.type === 'Compare' &&
    node.ops.length === 1 &&
    isNoneNode(node.comparators[0]) &&
    !ORDERS[node.ops[0]]
  ) {
    const { yes, no } = split(node.left, ({ kind }) => kind === 'none')
    return node.ops[0].includes('Not') ? { test, yes: no, no: yes } : { test, yes, no }
  }
  if (node.type === 'Call' && value.isInstance) return { test, ...split(node.args[0], value.isInstance) }
  return { test, yes: split(node, ({ kind }) => kind !== 'none').yes, no: bindings }
}

const isNoneNode = (node: Expression): boolean => node.type === 'Constant' && node.value.kind === 'none'

/** The result of `not`, which is a boolean even where the test is a value that only counts as one. */
function negate(test: Expr): Expr {
  const opposite = not(test)
  return is(opposite.type, 'bool') ? opposite : retyped(opposite, ANY)
}

function combine(frame: Frame, operator: 'And' | 'Or', left: Condition, node: Expression): Condition {
  const onwards = operator === 'And' ? left.yes : left.no
  if (!onwards) return left
  const right = frame.branch(onwards, () => condition(frame, node)).result
  return operator === 'And'
    ? { test: logical('&&', left.test, right.test), yes: right.yes, no: joined(left.no, right.no) }
    : { test: logical('||', left.test, right.test), yes: joined(left.yes, right.yes), no: right.no }
}

/** `and` and `or` where their value counts, which is one of their operands. */
export function shortCircuit(frame: Frame, { op, values }: Node<'BoolOp'>): Expr {
  const [first, ...others] = values
  const left = evaluate(frame, first)
  if (!others.length) return left
  // What the operand tells is found by translating it again, which is no part of the result.
  const operands = [...frame.operands]
  const { yes, no } = condition(frame, first)
  frame.operands = operands
  const [onwards, ending] = op === 'And' ? [yes, no] : [no, yes]
  if (!onwards) return left
  const right = frame.branch(onwards, () =>
    shortCircuit(frame, { type: 'BoolOp', op, values: others }),
  ).result
  if (!ending) return right
  const kept = op === 'Or' ? without(left.type, 'none') : without(left.type, 'match', 'regex', 'path')
  const type = union(kept, right.type)
  if (is(left.type, ...ALIKE_IN_TRUTH))
    return binary(left, op === 'And' ? '&&' : '||', right, op === 'And' ? RANK.and : RANK.or, type)
  if (!isRepeatable(left)) refuse(`\`${op.toLowerCase()}\` after a call with effects`)
  const sure = may(left.type, 'none') && !dottedName(first) ? expr([tight(left), { types: '!' }], kept) : left
  return op === 'Or' ? choice(truth(left), sure, right, type) : choice(truth(left), right, left, type)
}

export function conditional(frame: Frame, node: Node<'IfExp'>): Expr {
  const { test, yes, no } = condition(frame, node.test)
  const [first, second] = [
    yes && frame.branch(yes, () => evaluate(frame, node.body)).result,
    no && frame.branch(no, () => evaluate(frame, node.orelse)).result,
  ]
  return first && second ? choice(test, first, second, union(first.type, second.type)) : (first ?? second)!
}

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

function equality(left: Expr, right: Expr, operator: string): Expr {
  const opposite = operator[0] === '=' ? `!${operator.slice(1)}` : `=${operator.slice(1)}`
  return {
    ...binary(left, operator, right, RANK.equality, BOOL),
    negated: () => equality(left, right, opposite),
  }
}

function isNone(value: Expr): Expr {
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
  if (left.kind === 'int' && right.kind === 'int') return left.value - right.value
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

function within(item: Expr, whole: Expr): Expr {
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
    const part = required(item)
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
