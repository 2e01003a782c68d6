// Comprehensions and generator expressions, as the steps of ../rules/iterators.ts.

import type { Clause, Expression, Node } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { arrayOf, choice, retyped } from '../../tree/build'
import { decided, isPure, isReadOf } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { itemOf, listOf, may } from '../../tree/types'
import { listed, setOf, toArray } from '../rules/containers'
import { dictOf, generator, inCallback, partsOf, step, unpackedItems } from '../rules/iterators'
import type { Frame } from '../state/frame'
import { condition } from './conditions'

export function comprehension(frame: Frame, node: Node<'ListComp'> | Node<'DictComp'>): Expr {
  const element: Expression =
    node.type === 'DictComp' ? { type: 'Tuple', elts: [node.key, node.value] } : node.elt
  const items = clauses(frame, node.generators, element)
  if (node.type === 'DictComp') return dictOf(frame, node, items)
  if (node.type === 'SetComp') return setOf(frame, node, toArray(items, 'any'))
  return node.type === 'GeneratorExp' ? items : listed(toArray(items))
}

function clauses(frame: Frame, [{ target, iter, ifs }, ...inner]: Clause[], element: Expression): Expr {
  const iterable = frame.evaluate(iter)
  const given = toArray(iterable, 'any')
  const isUnsure = (target.type === 'Tuple' || target.type === 'List') && !partsOf(target, itemOf(given.type))
  const source = isUnsure ? unpackedItems(frame, given, target.elts.length) : given
  const item = itemOf(source.type)
  /** For one item: the element, or those of the inner clauses. */
  const result = (): Expr =>
    inner.length ? toArray(clauses(frame, inner, element)) : frame.evaluate(element)
  const finish = (from: Expr): Expr => {
    const callback = inCallback(frame, target, item, result)
    const { type } = callback.body
    if (inner.length) return generator(step(from, 'flatMap', callback, itemOf(type)), iterable)
    // Without a filter before it, a `map` that changes nothing is still needed for its copy.
    const isNew = ifs.length > 0 || !may(iterable.type, 'list', 'tuple')
    const isIdle = isNew && isReadOf(callback.body, callback.parameter)
    return generator(isIdle ? retyped(from, listOf(type)) : step(from, 'map', callback, type), iterable)
  }
  if (!ifs.length) return finish(source)

  const test: Expression = ifs.length > 1 ? { type: 'BoolOp', op: 'And', values: ifs } : ifs[0]
  const operands = [...frame.operands]
  // A filter and a map read better than one step, but the map would not know what the filter has found out.
  let isSeparable = true
  const both = inCallback(frame, target, item, () => {
    const { test: passes, yes } = condition(frame, test)
    const kept = yes ? frame.branch(yes, result).result : refuse('a comprehension that keeps nothing')
    isSeparable = (yes === frame.bindings || decided(passes) === true) && (isPure(passes) || isPure(kept))
    const type = inner.length ? kept.type : listOf(kept.type)
    return choice(passes, inner.length ? kept : arrayOf([kept], type), arrayOf([], type), type)
  })
  if (!isSeparable) return generator(step(source, 'flatMap', both, itemOf(both.body.type)), iterable)
  frame.operands = operands
  return finish(
    step(
      source,
      'filter',
      inCallback(frame, target, item, () => condition(frame, test).test),
      item,
    ),
  )
}
