// Translates statements, and follows what is known of each variable along every path. A branch that cannot be taken
// is not translated, so a function may do anything for types that it is never given.

import { nameNode, namesBoundIn, type Expression, type Node, type Statement } from '../../python/syntax'
import { refuse, refuseNode } from '../../python/unsupported'
import { construction, staticValue, text, withEffects } from '../../tree/build'
import { raisingWorded } from '../../tree/effects'
import { decided, isPure } from '../../tree/inspect'
import { effectsOfLines, evaluation } from '../../tree/lines'
import { not } from '../../tree/logic'
import type { Expr, CodeLine } from '../../tree/nodes'
import { is, may, typeOf } from '../../tree/types'
import { classOf } from '../rules/exceptions'
import { strOf } from '../rules/formatting'
import { deleteAttribute } from '../rules/namespaces'
import { joined } from '../state/bindings'
import type { Frame } from '../state/frame'
import { assign, augment, ended, kept } from './assignments'
import { raise, tryStatement } from './attempts'
import { defineFunction } from './calls'
import { condition, withoutNaming } from './conditions'
import { forgetDisturbed } from './generators'
import { forLoop, whileLoop } from './loops'
import { madeObject } from './objects'

export function translateBlock(frame: Frame, body: Statement[]): CodeLine[] {
  return body.flatMap((node) => {
    if (!frame.bindings) return []
    const held = [...frame.bindings.values()].some(({ generator }) => generator)
    const lines = translate(frame, node)
    if (held) forgetDisturbed(frame, effectsOfLines(lines), namesBoundIn([node]))
    // Not every Python reports a line for these.
    const isCounted =
      lines.length > 0 && node.type !== 'Try' && node.type !== 'Break' && node.type !== 'Continue'
    if (node.span && isCounted)
      frame.spans.push({ code: frame.number!, first: node.span[0], last: node.span[1] })
    return lines
  })
}

function translate(frame: Frame, node: Statement): CodeLine[] {
  frame.operands = []
  switch (node.type) {
    case 'Pass':
    case 'Import':
    case 'ImportFrom':
      return []
    case 'Expr':
      return node.value.type === 'Constant' ? [] : discarded(frame, frame.evaluate(node.value))
    case 'Assign': {
      const value = frame.evaluate(node.value)
      if (node.targets.length === 1 || value.op === 'literal')
        return node.targets.flatMap((target) => assign(frame, target, value))
      const [line, variable] = kept(frame, value)
      return [line, ...node.targets.flatMap((target) => assign(frame, target, variable))]
    }
    case 'AnnAssign':
      return node.value ? assign(frame, node.target, frame.evaluate(node.value)) : []
    case 'AugAssign':
      return augment(frame, node)
    case 'Delete':
      return node.targets.flatMap((target) => deletion(frame, target))
    case 'Comment':
      return [{ kind: 'comment', lines: node.lines }]
    case 'FunctionDef':
      return assign(
        frame,
        nameNode(node.name),
        staticValue(defineFunction(frame, node), `\`${node.name}\` as a value`),
      )
    case 'Return':
      if (frame.self?.isBeingMade)
        return returned(frame, node.value ? refuse('an `__init__` with a result') : madeObject(frame))
      return returned(frame, node.value && frame.evaluate(node.value))
    case 'Raise':
      return raise(frame, node)
    case 'Assert':
      return assertion(frame, node)
    case 'If':
      return branches(frame, node)
    case 'For':
      return forLoop(frame, node)
    case 'While':
      return whileLoop(frame, node)
    case 'With':
      return withStatement(frame, node)
    case 'Try':
      return tryStatement(frame, node)
    case 'Break':
    case 'Continue':
      frame.loop![node.type === 'Break' ? 'breaks' : 'continues'].push(frame.bindings!)
      frame.bindings = undefined
      return [{ kind: node.type === 'Break' ? 'break' : 'continue' }]
    default:
      return refuseNode(node)
  }
}

/** A file holds no descriptor in the port, so there is nothing to close. */
function withStatement(frame: Frame, { items, body }: Node<'With'>): CodeLine[] {
  const opening = items.flatMap(({ context_expr, optional_vars }) => {
    const file = frame.evaluate(context_expr)
    if (!is(file.type, 'file')) refuse('`with`')
    return optional_vars ? assign(frame, optional_vars, file) : [evaluation(file)]
  })
  const lines = translateBlock(frame, body)
  frame.forget((_, { value }) => may(value.type, 'file'))
  return [...opening, ...lines]
}

function deletion(frame: Frame, target: Expression): CodeLine[] {
  if (target.type === 'Name') {
    frame.bind(target.id, undefined)
    return []
  }
  const owner = target.type === 'Attribute' && frame.evaluate(target.value)
  if (!owner || !is(owner.type, 'namespace')) refuse('`del`')
  return [evaluation(deleteAttribute(frame, owner, text(target.attr)))]
}

/** An expression whose value does not count. */
function discarded(frame: Frame, value: Expr): CodeLine[] {
  if (!value.type.length) return ended(frame, value)
  if (may(value.type, 'iterator')) refuse('a generator that nothing uses')
  return isPure(value) ? [] : [evaluation(value)]
}

function returned(frame: Frame, given: Expr | null): CodeLine[] {
  const isNothing = !given || frame.isResultIgnored || !given.type.length || is(given.type, 'none', 'void')
  const lines = given && isNothing ? discarded(frame, given) : []
  if (!frame.bindings) return lines
  const value = isNothing ? undefined : given
  if (value && may(value.type, 'void', 'iterator')) refuse('a generator as a result')
  frame.results.push({ value, bindings: frame.bindings })
  frame.bindings = undefined
  return [...lines, { kind: 'return', value }]
}

function assertion(frame: Frame, { test, msg }: Node<'Assert'>): CodeLine[] {
  const { test: holds, yes, no } = condition(frame, test)
  frame.bindings = yes
  if (!no) return []
  const args = msg ? [frame.branch(no, () => strOf(frame.evaluate(msg))).result] : []
  const error = construction(classOf(frame.translator, 'AssertionError'), args, typeOf('error'))
  const failure: CodeLine = { kind: 'throw', value: withEffects(error, ...raisingWorded('AssertionError')) }
  return [yes ? { kind: 'if', value: not(holds), yes: [failure], no: [] } : failure]
}

function branches(frame: Frame, node: Node<'If'>): CodeLine[] {
  const [rest, naming] = withoutNaming(node.test)
  const before = naming ? assign(frame, naming.target, frame.evaluate(naming.value)) : []
  const { test, yes, no } = condition(frame, rest)
  if (!yes || !no) {
    frame.bindings = yes ?? no
    const tested = decided(test) === undefined && !isPure(test) ? [evaluation(test)] : []
    return [...before, ...tested, ...translateBlock(frame, yes ? node.body : node.orelse)]
  }
  const first = frame.branch(yes, () => translateBlock(frame, node.body))
  if (!first.after) {
    frame.bindings = no
    return [
      ...before,
      { kind: 'if', value: test, yes: first.result, no: [] },
      ...translateBlock(frame, node.orelse),
    ]
  }
  const second = frame.branch(no, () => translateBlock(frame, node.orelse))
  frame.bindings = joined(first.after, second.after)
  if (!first.result.length) return [...before, { kind: 'if', value: not(test), yes: second.result, no: [] }]
  return [...before, { kind: 'if', value: test, yes: first.result, no: second.result }]
}
