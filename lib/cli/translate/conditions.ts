// Python's truth, and what a condition tells of the variables in it.

import {
  binary,
  boolean,
  callOf,
  choice,
  expr,
  helperCall,
  isPure,
  isRepeatable,
  not,
  RANK,
  retyped,
  tight,
  type Expr,
} from './code'
import { equality, isNone, ORDERS } from './comparisons'
import { integer, truthOf } from './constants'
import { evaluate } from './expressions'
import { joined, type Bindings, type Frame } from './frame'
import { dottedName, type Expression, type Node } from './syntax'
import {
  ANY,
  ARRAYS,
  BOOL,
  is,
  may,
  nameOfType,
  NUMBERS,
  union,
  without,
  type Atom,
  type Kind,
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

export function logical(operator: '&&' | '||', left: Expr, right: Expr): Expr {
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
  const answers = first && second && [first, second].map((each) => (isPure(each) ? decided(each) : undefined))
  if (answers && !answers.includes(undefined) && answers[0] !== answers[1])
    return toBoolean(answers[0] ? test : negate(test))
  return first && second ? choice(test, first, second, union(first.type, second.type)) : (first ?? second)!
}
