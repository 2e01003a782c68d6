// Conditions, and what each tells of the variables in it.

import { dottedName, type Expression, type Node } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { binary, choice, nonNull } from '../../tree/build'
import { decided, isPure, isRepeatable } from '../../tree/inspect'
import { logical, not, toBoolean } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import { is, may, union, without } from '../../tree/types'
import { ALIKE_IN_TRUTH, truth } from '../rules/comparisons'
import { joined } from '../state/bindings'
import type { Frame } from '../state/frame'
import { sidesOf, type Sides } from './narrowing'
import { aside } from './order'

/** `test` is as JavaScript's `if` takes it. */
export interface Tested extends Sides {
  test: Expr
}

export function condition(frame: Frame, node: Expression): Tested {
  const { test, yes, no } = examine(frame, node)
  const known = decided(test)
  return { test, yes: known === false ? undefined : yes, no: known === true ? undefined : no }
}

function examine(frame: Frame, node: Expression): Tested {
  if (node.type === 'UnaryOp' && node.op === 'Not') {
    const { test, yes, no } = condition(frame, node.operand)
    return { test: not(test), yes: no, no: yes }
  }
  if (node.type === 'BoolOp') {
    const [first, ...others] = node.values
    return others.reduce((left, each) => combine(frame, node.op, left, each), condition(frame, first))
  }
  const test = truth(frame.evaluate(node))
  return { test, ...sidesOf(frame, node) }
}

function combine(frame: Frame, operator: 'And' | 'Or', left: Tested, node: Expression): Tested {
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
  const left = frame.evaluate(first)
  if (!others.length) return left
  const { yes, no } = aside(frame, () => condition(frame, first))
  const [onwards, ending] = op === 'And' ? [yes, no] : [no, yes]
  if (!onwards) return left
  const right = frame.branch(onwards, () =>
    shortCircuit(frame, { type: 'BoolOp', op, values: others }),
  ).result
  if (!ending) return right
  const kept = op === 'Or' ? without(left.type, 'none') : without(left.type, 'match', 'regex', 'path')
  const type = union(kept, right.type)
  if (is(left.type, ...ALIKE_IN_TRUTH)) return binary(left, op === 'And' ? '&&' : '||', right, type)
  if (!isRepeatable(left)) refuse(`\`${op.toLowerCase()}\` after a call with effects`)
  if (op === 'And') return choice(truth(left), right, left, type)
  return choice(
    truth(left),
    may(left.type, 'none') && !dottedName(first) ? nonNull(left, kept) : left,
    right,
    type,
  )
}

export function conditional(frame: Frame, node: Node<'IfExp'>): Expr {
  const { test, yes, no } = condition(frame, node.test)
  const first = yes && frame.branch(yes, () => frame.evaluate(node.body)).result
  const second = no && frame.branch(no, () => frame.evaluate(node.orelse)).result
  if (!first || !second) return (first ?? second)!
  const [one, other] = [first, second].map((each) => (isPure(each) ? decided(each) : undefined))
  if (one !== undefined && other === !one) return toBoolean(one ? test : not(test))
  return choice(test, first, second, union(first.type, second.type))
}

/** The test with its `:=` taken out, if that is the first thing that it evaluates. */
export function withoutNaming(node: Expression): [Expression, Node<'NamedExpr'>?] {
  const inside = (
    first: Expression,
    rebuilt: (rest: Expression) => Expression,
  ): ReturnType<typeof withoutNaming> => {
    const [rest, naming] = withoutNaming(first)
    return naming ? [rebuilt(rest), naming] : [node]
  }
  switch (node.type) {
    case 'NamedExpr':
      return [node.target, node]
    case 'UnaryOp':
      return inside(node.operand, (operand) => ({ ...node, operand }))
    case 'Compare':
      return inside(node.left, (left) => ({ ...node, left }))
    case 'BoolOp':
      return inside(node.values[0], (first) => ({ ...node, values: [first, ...node.values.slice(1)] }))
    default:
      return [node]
  }
}
