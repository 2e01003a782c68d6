// Generators, `map` and `filter`, as the methods of an array.
// Python takes each item through every step before it starts on the next, and an array's methods take all items through
// one step at a time. The two differ in which exception comes first, so only one step may raise.

import { ITEM, nameNode, type Expression, type Node } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { callOf, cast, helperCall, integer, make, methodOf, retyped, withEffects } from '../../tree/build'
import { exceptionOf, isChange, matters, raising, type Effect } from '../../tree/effects'
import { effectsIn, lazyEffectsOf, lazyPartsOf } from '../../tree/inspect'
import type { Callback, Expr, BoundNames } from '../../tree/nodes'
import { is, itemOf, listOf, may, nameOfType, STR, tupleOf, typeOf, union, type Type } from '../../tree/types'
import type { Frame } from '../state/frame'
import { truth } from './comparisons'
import { growing, isOfAnyOrder, toArray, UNORDERED } from './containers'
import { checkUndisturbed } from './laziness'
import { orAny } from './operands'

/** The effect that stands for the doubt, if two steps that Python interleaves may both raise. */
export function interleaved(first: Effect[], second: Effect[]): Effect[] {
  const [ours, theirs] = [first.filter(matters), second.filter(matters)]
  if (!ours.length || !theirs.length) return []
  if ([...ours, ...theirs].some((effect) => exceptionOf(effect) !== 'ValueError'))
    refuse('a generator whose steps may raise in another order')
  return raising('ValueError')
}

/** The types that the names of a target such as `a, b` get from an item, unless its length has to be checked. */
export function partsOf(target: Node<'Tuple'>, item: Type): Type[] | undefined {
  const isSure = item.length && item.every(({ items }) => items?.length === target.elts.length)
  if (!isSure || target.elts.some(({ type }) => type === 'Starred')) return undefined
  return target.elts.map((_, at) => union(...item.map(({ items }) => items![at])))
}

/** Gives each name of the target a variable of its own. */
export function bindTarget(frame: Frame, target: Expression, type: Type): BoundNames {
  if (target.type === 'Name') {
    const variable = frame.fresh(target.id.trim())
    frame.hold(target.id, variable, { type: orAny(type) })
    return variable
  }
  if (target.type !== 'Tuple' && target.type !== 'List') refuse('this target of a loop')
  const parts = partsOf(target, type) ?? refuse(`a ${nameOfType(type)} unpacked in this place`)
  return target.elts.map((each, at) => bindTarget(frame, each, parts[at]))
}

export function inCallback(frame: Frame, target: Expression, item: Type, work: () => Expr): Callback {
  frame.callbacks++
  try {
    return frame.branch(frame.bindings, () => ({ parameter: bindTarget(frame, target, item), body: work() }))
      .result
  } finally {
    frame.callbacks--
  }
}

/** A callback for an item that Python has no name for. */
export function forEachItem(frame: Frame, item: Type, work: (value: Expr) => Expr): Callback {
  return inCallback(frame, nameNode(ITEM), item, () => work(frame.read(ITEM)!))
}

/** One more step of a generator's, which gives an array of `item`. */
export function step(
  source: Expr,
  method: 'map' | 'filter' | 'flatMap',
  callback: Callback,
  item: Type,
): Expr {
  const { type } = callback.body
  if (may(type, 'void', 'static') || (method === 'map' && may(type, 'iterator')))
    refuse(`a ${nameOfType(type)} as an item`)
  const effects = effectsIn(callback.body)
  checkUndisturbed(source, effects)
  if (lazyEffectsOf(source).some(isChange) || (lazyPartsOf(source).length && effects.some(isChange)))
    refuse('a generator of several steps, one of which changes something')
  const result = make({ op: 'step', source, method, callback, isLazy: true }, listOf(item))
  return withEffects(result, ...interleaved(lazyEffectsOf(source), effects))
}

/** Each item as a tuple of this length, which Python checks as it goes. */
export function unpackedItems(frame: Frame, source: Expr, count: number): Expr {
  const callback = forEachItem(frame, itemOf(source.type), (value) => {
    const parts = toArray(value)
    const type = tupleOf(Array.from({ length: count }, () => itemOf(parts.type)))
    return cast(methodOf(helperCall('unpack', [parts, integer(count)]), 'slice', []), type)
  })
  return step(source, 'map', callback, callback.body.type)
}

/** The array as the generator that it stands for. */
export function generator(array: Expr, from: Expr): Expr {
  const isOrdered = from.type.every(
    (atom) => atom.isOrdered || !(may([atom], 'set', 'dict', 'iterator') || isOfAnyOrder(atom)),
  )
  if (!isOrdered && lazyEffectsOf(array).length) refuse(UNORDERED)
  return retyped(array, typeOf('iterator', { item: itemOf(array.type), isOrdered }))
}

export function mapped(frame: Frame, callee: Expr, iterable: Expr): Expr {
  const source = toArray(iterable, 'any')
  const callback = frame.apply(callee, itemOf(source.type))
  return generator(step(source, 'map', callback, callback.body.type), iterable)
}

export function filtered(frame: Frame, callee: Expr, iterable: Expr): Expr {
  const source = toArray(iterable, 'any')
  const item = itemOf(source.type)
  const { parameter, body } = is(callee.type, 'none')
    ? forEachItem(frame, item, (value) => value)
    : frame.apply(callee, item)
  return generator(step(source, 'filter', { parameter, body: truth(body) }, item), iterable)
}

/** A dict of these pairs. */
export function dictOf(frame: Frame, node: object, iterable: Expr): Expr {
  const given = toArray(iterable)
  const arePairs = itemOf(given.type).every(({ items }) => items?.length === 2)
  const pairs = arePairs ? given : unpackedItems(frame, given, 2)
  const [key, item] = [0, 1].map((side) => union(...itemOf(pairs.type).map(({ items }) => items![side])))
  if (!is(key, 'str')) refuse('a dict whose keys are not texts')
  return callOf('Object.fromEntries', [pairs], growing(frame, node, { kind: 'dict', key: STR, item }))
}
