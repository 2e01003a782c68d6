// Translates an expression.

import type { Expression, Node } from '../../python/syntax'
import { refuse, refuseNode } from '../../python/unsupported'
import { boolean, staticValue } from '../../tree/build'
import { effectsIn, isRepeatable, partsIn, textIn } from '../../tree/inspect'
import { logical, not, toBoolean } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import { signed } from '../rules/arithmetic'
import { equal, identical, order, type OrderSign } from '../rules/comparisons'
import { literalOf } from '../rules/constants'
import { converted, formatted, template } from '../rules/formatting'
import { within } from '../rules/membership'
import { operate } from '../rules/operators'
import { itemAt, sliceOf } from '../rules/subscripts'
import { FIELD } from '../state/bindings'
import type { Frame } from '../state/frame'
import { call, defineFunction } from './calls'
import { comprehension } from './comprehensions'
import { condition, conditional, shortCircuit } from './conditions'
import { boundsOf, dictDisplay, display } from './displays'
import { forgetDisturbed } from './generators'
import { lookUp, readAttribute } from './names'
import { inOrder } from './order'

const ORDERS: Partial<Record<string, OrderSign>> = { Lt: '<', LtE: '<=', Gt: '>', GtE: '>=' }

export function evaluate(frame: Frame, node: Expression): Expr {
  const value = inOrder(frame, () => translate(frame, node))
  forgetDisturbed(frame, effectsIn(value))
  // A plain assignment has noted what it does. Within a call or a branch, any field may have been set.
  const isPlain = (part: Expr): boolean => part === value && part.op === 'store'
  if (partsIn(value).some((part) => !isPlain(part) && part.effects.some(({ kind }) => kind === 'store'))) {
    if (frame.fields.isAfterParse) refuse('an assignment to a field within an expression')
    frame.forget((name) => name.startsWith(FIELD))
  }
  return value
}

function translate(frame: Frame, node: Expression): Expr {
  switch (node.type) {
    case 'Constant':
      return literalOf(node.value)
    case 'Name':
      return lookUp(frame, node) ?? refuseName(frame, node.id)
    case 'Attribute':
      return lookUp(frame, node) ?? readAttribute(frame, evaluate(frame, node.value), node.attr)
    case 'Subscript': {
      const owner = evaluate(frame, node.value)
      if (node.slice.type === 'Slice') return sliceOf(owner, boundsOf(frame, node.slice))
      return itemAt(frame, owner, evaluate(frame, node.slice))
    }
    case 'Call':
      return call(frame, node)
    case 'BinOp':
      return operate(evaluate(frame, node.left), node.op, evaluate(frame, node.right))
    case 'UnaryOp':
      return node.op === 'Not'
        ? toBoolean(condition(frame, node).test)
        : signed(node.op, evaluate(frame, node.operand))
    case 'BoolOp':
      return shortCircuit(frame, node)
    case 'Compare':
      return comparison(frame, node)
    case 'IfExp':
      return conditional(frame, node)
    case 'JoinedStr':
      return template(node.values.map((each) => evaluate(frame, each)))
    case 'FormattedValue': {
      const value = converted(
        evaluate(frame, node.value),
        node.conversion < 0 ? undefined : String.fromCharCode(node.conversion),
      )
      const spec = node.format_spec ? textIn(evaluate(frame, node.format_spec)) : ''
      return formatted(value, spec ?? refuse('a format that is not a constant'))
    }
    case 'List':
    case 'Tuple':
    case 'Set':
      return display(frame, node)
    case 'Dict':
      return dictDisplay(frame, node)
    case 'ListComp':
    case 'SetComp':
    case 'GeneratorExp':
    case 'DictComp':
      return comprehension(frame, node)
    case 'Lambda':
      return staticValue(defineFunction(frame, node), 'a lambda as a value')
    default:
      return refuseNode(node)
  }
}

function refuseName(frame: Frame, name: string): never {
  if (name === frame.self?.name) refuse(`\`${name}\`, its own object, as a value`)
  return refuse(
    frame.locals.has(name) ? `\`${name}\` where it may be unset` : `\`${name}\`, which is not known`,
  )
}

function comparison(frame: Frame, { left, ops, comparators }: Node<'Compare'>): Expr {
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
  const relation = operator.endsWith('In') ? within : operator.startsWith('Is') ? identical : equal
  return operator.includes('Not') ? not(relation(left, right)) : relation(left, right)
}
