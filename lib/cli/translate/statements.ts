// Translates statements, and follows what is known of each variable along every path. A branch that cannot be taken
// is not translated, so a function may do anything for types that it is never given.

import { Name } from '../write/names'
import { assign, augment, ended, isSameType, kept } from './assignments'
import { defineFunction } from './calls'
import { Effect, isPure, mattersIn, not, staticValue, type Expr } from './code'
import { bindTarget, interleaved, partsOf } from './comprehensions'
import { condition, decided } from './conditions'
import { attemptLines, raise } from './exceptions'
import { evaluate } from './expressions'
import { strOf } from './formatting'
import { joined, signatureOfBindings, type Bindings, type Frame } from './frame'
import { contentsOf, plain, type Line } from './lines'
import { toArray } from './sequences'
import { ITEM, nameNode, namesOfTarget, nodesIn, type Expression, type Node, type Statement } from './syntax'
import { is, itemOf, may } from './types'
import { refuse, refuseNode } from './unsupported'

const MOST_ROUNDS = 8

export function translateBlock(frame: Frame, body: Statement[]): Line[] {
  return body.flatMap((node) => (frame.bindings ? translate(frame, node) : []))
}

function translate(frame: Frame, node: Statement): Line[] {
  frame.operands = []
  switch (node.type) {
    case 'Pass':
    case 'Import':
    case 'ImportFrom':
      return []
    case 'Expr':
      return node.value.type === 'Constant' ? [] : discarded(frame, evaluate(frame, node.value))
    case 'Assign': {
      const value = evaluate(frame, node.value)
      if (node.targets.length === 1) return assign(frame, node.targets[0], value)
      const [line, variable] =
        typeof value.code === 'string' && value.constant ? [[], value] : kept(frame, value)
      return [line, ...node.targets.map((target) => assign(frame, target, variable))].flat()
    }
    case 'AnnAssign':
      return node.value ? assign(frame, node.target, evaluate(frame, node.value)) : []
    case 'AugAssign':
      return augment(frame, node)
    case 'Delete':
      for (const target of node.targets)
        frame.bind(target.type === 'Name' ? target.id : refuseNode(node), undefined)
      return []
    case 'FunctionDef':
      return assign(
        frame,
        nameNode(node.name),
        staticValue(defineFunction(frame, node), `\`${node.name}\` as a value`),
      )
    case 'Return':
      return returned(frame, node.value && evaluate(frame, node.value))
    case 'Raise':
      return raise(frame, node)
    case 'Assert':
      return assertion(frame, node)
    case 'If':
      return branches(frame, node)
    case 'For':
      return loop(frame, node)
    case 'Try':
      return attemptLines(frame, node)
    case 'Break':
    case 'Continue':
      frame.loop![node.type === 'Break' ? 'breaks' : 'continues'].push(frame.bindings!)
      frame.bindings = undefined
      return [plain(node.type.toLowerCase())]
    default:
      return refuseNode(node)
  }
}

/** An expression whose value does not count. */
function discarded(frame: Frame, value: Expr): Line[] {
  if (!value.type.length) return ended(frame, value)
  if (may(value.type, 'iterator')) refuse('a generator that nothing uses')
  return isPure(value) ? [] : [plain(value.code)]
}

function returned(frame: Frame, value: Expr | null): Line[] {
  const isNothing = !value || frame.isResultIgnored || !value.type.length || is(value.type, 'none', 'void')
  const lines = value && isNothing ? discarded(frame, value) : []
  if (!frame.bindings) return lines
  if (!isNothing && may(value.type, 'void', 'iterator')) refuse('a generator as a result')
  frame.results.push({ value: isNothing ? undefined : value, bindings: frame.bindings })
  frame.bindings = undefined
  return [...lines, { kind: 'return', value: isNothing ? undefined : value }]
}

function assertion(frame: Frame, { test, msg }: Node<'Assert'>): Line[] {
  const { test: holds, yes, no } = condition(frame, test)
  frame.bindings = yes
  if (!no) return []
  const message = msg ? frame.branch(no, () => strOf(evaluate(frame, msg))).result.code : ''
  const failure = plain(
    'throw new ',
    Name.helper('AssertionError'),
    '(',
    message,
    ')',
    new Effect('AssertionError', true),
  )
  return yes
    ? [{ kind: 'block', parts: [{ head: ['if (', not(holds).code, ')'], body: [failure] }] }]
    : [failure]
}

/** The test with its `:=` taken out, if that is the first thing that it evaluates. */
function withoutNaming(node: Expression): [Expression, Node<'NamedExpr'>?] {
  if (node.type === 'NamedExpr') return [node.target, node]
  const first =
    node.type === 'UnaryOp'
      ? node.operand
      : node.type === 'Compare'
        ? node.left
        : node.type === 'BoolOp'
          ? node.values[0]
          : undefined
  const [rest, naming] = first ? withoutNaming(first) : []
  if (!rest || !naming) return [node]
  if (node.type === 'BoolOp') return [{ ...node, values: [rest, ...node.values.slice(1)] }, naming]
  return [
    node.type === 'UnaryOp' ? { ...node, operand: rest } : ({ ...node, left: rest } as Expression),
    naming,
  ]
}

function branches(frame: Frame, node: Node<'If'>): Line[] {
  const [rest, naming] = withoutNaming(node.test)
  const before = naming ? assign(frame, naming.target, evaluate(frame, naming.value)) : []
  const { test, yes, no } = condition(frame, rest)
  if (!yes || !no) {
    frame.bindings = yes ?? no
    const tested = decided(test) === undefined && !isPure(test) ? [plain(test.code)] : []
    return [...before, ...tested, ...translateBlock(frame, yes ? node.body : node.orelse)]
  }
  const first = frame.branch(yes, () => translateBlock(frame, node.body))
  const head = (each: Expr): Expr['code'] => ['if (', each.code, ')']
  if (!first.after) {
    frame.bindings = no
    return [
      ...before,
      { kind: 'block', parts: [{ head: head(test), body: first.result }] },
      ...translateBlock(frame, node.orelse),
    ]
  }
  const second = frame.branch(no, () => translateBlock(frame, node.orelse))
  frame.bindings = joined(first.after, second.after)
  if (!first.result.length)
    return [...before, { kind: 'block', parts: [{ head: head(not(test)), body: second.result }] }]
  const [only, ...others] = second.result
  const isChained =
    only?.kind === 'block' &&
    !others.length &&
    Array.isArray(only.parts[0].head) &&
    only.parts[0].head[0] === 'if ('
  const otherwise = isChained
    ? only.parts.map((part, index) => (index ? part : { ...part, head: ['else ', part.head] }))
    : [{ head: 'else', body: second.result }]
  return [...before, { kind: 'block', parts: [{ head: head(test), body: first.result }, ...otherwise] }]
}

function loop(frame: Frame, node: Node<'For'>): Line[] {
  const { target, body, orelse } = node
  const iterable = evaluate(frame, node.iter)
  const items = toArray(iterable)
  const item = itemOf(items.type)
  const isDirect =
    target.type === 'Name' ||
    (target.type === 'Tuple' && partsOf(target, item) && target.elts.every(({ type }) => type === 'Name'))
  const names = namesOfTarget(target)
  // Python's variable keeps its last item after the loop, and JavaScript's ends with it.
  const outside = (bindings: Bindings | undefined): Bindings | undefined =>
    bindings && new Map([...bindings].filter(([name]) => !names.includes(name)))
  const outer = frame.loop
  let start = outside(frame.bindings)
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const jumps = (frame.loop = { breaks: [] as Bindings[], continues: [] as Bindings[] })
    const { result, after } = frame.branch(start, () => {
      const pattern = bindTarget(frame, isDirect ? target : nameNode(ITEM), item)
      const variables = (isDirect ? names : [ITEM]).map((name) => frame.bindings!.get(name)!.variable!)
      const unpacking = isDirect ? [] : assign(frame, target, frame.read(ITEM)!)
      const lines = [...unpacking, ...translateBlock(frame, body)]
      for (const variable of variables) frame.bound.add(variable)
      const isChanged = variables.some(({ assignments }) => assignments > 1)
      if (
        isChanged &&
        variables.some(
          (each, index) =>
            !isSameType(
              each.type,
              isDirect && target.type === 'Tuple' ? partsOf(target, item)![index] : item,
            ),
        )
      )
        return undefined
      return { head: [`for (${isChanged ? 'let' : 'const'} `, pattern, ' of ', items.code, ')'], body: lines }
    })
    frame.loop = outer
    if (!result)
      return loop(frame, {
        ...node,
        target: nameNode(`each_${names[0]}`),
        body: [{ type: 'Assign', targets: [target], value: nameNode(`each_${names[0]}`) }, ...body],
      })
    const next = outside(joined(start, outside(after), ...jumps.continues.map(outside)))
    if (signatureOfBindings(next) !== signatureOfBindings(start)) {
      start = next
      continue
    }
    if (orelse.length && jumps.breaks.length) refuse('`else` after a loop with `break`')
    const doubts = interleaved(iterable.lazy ?? '', contentsOf(result.body))
    const stopsEarly = jumps.breaks.length || nodesIn(body).some(({ type }) => type === 'Return')
    if (mattersIn(iterable.lazy ?? '').length && (stopsEarly || frame.attempts.length))
      refuse('a generator that may raise, in this loop')
    frame.bindings = outside(joined(start, ...jumps.breaks.map(outside)))
    return [
      { kind: 'block', parts: [{ ...result, head: [result.head, doubts] }] },
      ...translateBlock(frame, orelse),
    ]
  }
  return refuse('a loop whose types do not settle')
}
