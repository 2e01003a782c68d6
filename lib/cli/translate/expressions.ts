// Translates an expression, and checks that the result does what may raise or change things in Python's order.

import { call, defineFunction, readAttribute, readConstant } from './calls'
import { mattersIn, staticValue, type Effect, type Expr } from './code'
import { comparison } from './comparisons'
import { comprehension, inCallback } from './comprehensions'
import { condition, conditional, shortCircuit, toBoolean } from './conditions'
import { literalOf, textIn } from './constants'
import { converted, formatted, template } from './formatting'
import type { Frame } from './frame'
import { operate, signed } from './operators'
import { dictDisplay, display, subscript } from './sequences'
import { dottedName, nameNode, own, positionalsOf, type Expression, type Node } from './syntax'
import { refuse, refuseNode } from './unsupported'

export function evaluate(frame: Frame, node: Expression): Expr {
  return inOrder(frame, () => translate(frame, node))
}

/**
 * A rule may drop an operand or move it, as `b.includes(a)` does for `a in b`. That is wrong if the operand may raise
 * or has effects, and this finds every such case, so that no rule has to.
 */
export function inOrder(frame: Frame, work: () => Expr): Expr {
  const outer = frame.operands
  frame.operands = []
  try {
    const result = work()
    const written = [...new Set(mattersIn(result.code))]
    const wanted = [...new Set(frame.operands.flatMap(({ code }) => mattersIn(code)))]
    const kept = written.filter((effect) => wanted.includes(effect))
    if (kept.length < wanted.length) refuse('an operand that may raise, and whose value does not count')
    const isMoved = kept.some((effect, index) => !isAlike(effect, wanted[index]))
    if (isMoved) refuse('operands that may raise, which JavaScript would evaluate in another order')
    outer.push(result)
    return result
  } finally {
    frame.operands = outer
  }
}

/** Two exceptions of one class may change places if no one can read their messages. */
function isAlike(left: Effect, right: Effect): boolean {
  return (
    left === right || (left.kind === right.kind && /^[A-Z]/.test(left.kind) && !left.detail && !right.detail)
  )
}

function translate(frame: Frame, node: Expression): Expr {
  switch (node.type) {
    case 'Constant':
      return literalOf(node.value)
    case 'Name':
      if (node.id === frame.self?.name && !frame.read(node.id))
        refuse(`\`${node.id}\`, its own object, as a value`)

      return (
        lookUp(frame, node) ??
        refuse(
          frame.locals.has(node.id)
            ? `\`${node.id}\` where it may be unset`
            : `\`${node.id}\`, which is not known`,
        )
      )
    case 'Attribute':
      return lookUp(frame, node) ?? readAttribute(frame, evaluate(frame, node.value), node.attr)
    case 'Subscript':
      return subscript(frame, node)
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
      return lambda(frame, node)
    default:
      return refuseNode(node)
  }
}

/** What a name such as `limit`, `self.limit` or `os.path.join` stands for, if the whole of it is known. */
export function lookUp(frame: Frame, node: Expression): Expr | undefined {
  const name = dottedName(node)
  if (name === undefined) return undefined
  const [root] = name.split('.')
  if (frame.bindings?.has(name) || frame.bindings?.has(root) || frame.locals.has(root))
    return frame.read(name)
  const constant = own(frame.code.names, name)
  return constant && readConstant(frame, constant)
}

function lambda(frame: Frame, node: Node<'Lambda'>): Expr {
  const value = staticValue(defineFunction(frame, node), 'a lambda as a value')
  const [parameter, ...others] = positionalsOf(node.args)
  if (parameter === undefined || others.length || node.args.kwonlyargs.length) return value
  return {
    ...value,
    apply: (item) => inCallback(frame, nameNode(parameter), item, () => evaluate(frame, node.body)),
  }
}
