// Loops. The body is translated again until what is known at its start holds for every round.

import { ITEM, nameNode, namesOfTarget, nodesIn, type Node, type Statement } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { isAssignable } from '../../tree/annotations'
import { withEffects } from '../../tree/build'
import { isChange } from '../../tree/effects'
import { decided, lazyEffectsOf, variablesOf } from '../../tree/inspect'
import { assignedBy, effectsOfLines, linesIn } from '../../tree/lines'
import type { Expr, CodeLine } from '../../tree/nodes'
import { is, itemOf } from '../../tree/types'
import { readingEffects, toArray } from '../rules/containers'
import { bindTarget, interleaved, partsOf } from '../rules/iterators'
import { checkUndisturbed, isDisturbed } from '../rules/laziness'
import { joined, signatureOfBindings, withoutNames, type Bindings } from '../state/bindings'
import type { Frame } from '../state/frame'
import { assign } from './assignments'
import { condition, withoutNaming } from './conditions'

const MOST_ROUNDS = 8

/** Translates one round, for what is known at the start of any. The names in `own` do not outlive a round. */
function settled<Result>(
  frame: Frame,
  own: string[],
  round: () => Result,
): { result: Result; start?: Bindings; breaks: Bindings[] } {
  const outer = frame.loop
  let start = withoutNames(frame.bindings, own)
  for (let count = 0; count < MOST_ROUNDS; count++) {
    const jumps: NonNullable<Frame['loop']> = { breaks: [], continues: [] }
    frame.loop = jumps
    const { result, after } = frame.branch(start, round)
    frame.loop = outer
    const next = joined(start, after, ...jumps.continues)
    if (signatureOfBindings(next) === signatureOfBindings(start))
      return { result, start, breaks: jumps.breaks }
    start = next
  }
  return refuse('a loop whose types do not settle')
}

/** What the loop goes over, given its body. Over an array, JavaScript's loop sees each change just as Python's does. */
function walkedBy(iterable: Expr, items: Expr, body: CodeLine[]): Expr {
  if (is(iterable.type, 'list', 'tuple', 'str')) return items
  if (is(iterable.type, 'file')) return withEffects(iterable, ...readingEffects())
  const [effects, assigned] = [effectsOfLines(body), linesIn(body).flatMap(assignedBy)]
  if (iterable.op === 'view' && iterable.live && isDisturbed(iterable, effects, assigned))
    return iterable.live
  checkUndisturbed(iterable, effects, assigned)
  return items
}

export function forLoop(frame: Frame, node: Node<'For'>): CodeLine[] {
  const { target, body, orelse } = node
  const iterable = frame.evaluate(node.iter)
  const items = toArray(iterable)
  const item = itemOf(items.type)
  const parts =
    target.type === 'Tuple' && target.elts.every(({ type }) => type === 'Name')
      ? partsOf(target, item)
      : undefined
  const isDirect = target.type === 'Name' || !!parts
  // Python's variable keeps its last item after the loop, and JavaScript's ends with it.
  const names = namesOfTarget(target)
  const { result, start, breaks } = settled(frame, names, () => {
    const bound = bindTarget(frame, isDirect ? target : nameNode(ITEM), item)
    const unpacking = isDirect ? [] : assign(frame, target, frame.read(ITEM)!)
    return { bound, lines: [...unpacking, ...frame.translate(body)] }
  })
  const isRetyped = variablesOf(result.bound).some(
    (each, at) => each.assignments > 1 && !isAssignable(each.type, parts?.[at] ?? item),
  )
  if (isRetyped) {
    // The loop's own variable cannot be given a type, so another one takes the item over.
    const each = nameNode(`each_${names[0]}`)
    return forLoop(frame, {
      ...node,
      target: each,
      body: [{ type: 'Assign', targets: [target], value: each }, ...body],
    })
  }
  if (orelse.length && breaks.length) refuse('`else` after a loop with `break`')
  const walked = walkedBy(iterable, items, result.lines)
  const lazy = lazyEffectsOf(iterable)
  const doubts = interleaved(lazy, effectsOfLines(result.lines))
  const stopsEarly = breaks.length > 0 || nodesIn(body).some(({ type }) => type === 'Return')
  if (lazy.some(isChange)) refuse('a generator that changes something, in a loop')
  if (lazy.length && (stopsEarly || frame.attempts.length)) refuse('a generator that may raise, in this loop')
  frame.bindings = joined(start, ...breaks)
  return [
    { kind: 'for', target: result.bound, value: withEffects(walked, ...doubts), body: result.lines },
    ...frame.translate(orelse),
  ]
}

export function whileLoop(frame: Frame, node: Node<'While'>): CodeLine[] {
  const { test, body, orelse } = node
  if (withoutNaming(test)[1] && !orelse.length) {
    const leaving: Statement = {
      type: 'If',
      test: { type: 'UnaryOp', op: 'Not', operand: test },
      body: [{ type: 'Break' }],
      orelse: [],
    }
    return whileLoop(frame, {
      ...node,
      test: { type: 'Constant', value: { kind: 'bool', value: true } },
      body: [leaving, ...body],
    })
  }
  const { result, breaks } = settled(frame, [], () => {
    const tested = condition(frame, test)
    frame.bindings = tested.yes
    return { ...tested, lines: frame.translate(body) }
  })
  if (orelse.length && breaks.length) refuse('`else` after a loop with `break`')
  frame.bindings = joined(result.no, ...breaks)
  const loop: CodeLine = {
    kind: 'while',
    value: withEffects(result.test, { kind: 'loop' }),
    body: result.lines,
  }
  return [...(decided(result.test) === false ? [] : [loop]), ...frame.translate(orelse)]
}
