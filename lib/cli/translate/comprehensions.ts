// Comprehensions, `map` and `filter`, as the methods of an array.
// Python takes each item through every step before it starts on the next, and an array's methods take all items through
// one step at a time. The two differ in which exception comes first, so only one step may raise.

import { join, mapTypes, wordsIn, type Code } from '../write/layout'
import { callValue } from './calls'
import {
  arrayOf,
  arrow,
  callOf,
  cast,
  choice,
  Effect,
  expr,
  helperCall,
  isPure,
  mattersIn,
  methodOf,
  plainText,
  withEffects,
  type Expr,
} from './code'
import { condition, decided, truth } from './conditions'
import { integer } from './constants'
import { evaluate } from './expressions'
import { Variable, type Frame } from './frame'
import { growing, setOf, toArray } from './sequences'
import { ITEM, nameNode, type Clause, type Expression, type Node } from './syntax'
import { ANY, is, itemOf, listOf, may, nameOfType, STR, tupleOf, typeOf, union, type Type } from './types'
import { refuse } from './unsupported'

/** The effects that stand for the doubt, if two steps that Python interleaves may both raise. */
export function interleaved(first: Code, second: Code): Effect[] {
  const [ours, theirs] = [mattersIn(first), mattersIn(second)]
  if (!ours.length || !theirs.length) return []
  if ([...ours, ...theirs].some(({ kind }) => kind !== 'ValueError'))
    refuse('a generator whose steps may raise in another order')
  return [new Effect('ValueError', false)]
}

/** The types that the names of a target such as `a, b` get from an item, unless its length has to be checked. */
export function partsOf(target: Node<'Tuple'>, item: Type): Type[] | undefined {
  const isSure = item.length && item.every(({ items }) => items?.length === target.elts.length)
  if (!isSure || target.elts.some(({ type }) => type === 'Starred')) return undefined
  return target.elts.map((_, index) => union(...item.map(({ items }) => items![index])))
}

/** Gives each name of the target a variable of its own, and returns the pattern that binds them. */
export function bindTarget(frame: Frame, target: Expression, type: Type): Code {
  if (target.type === 'Name') {
    const variable = frame.fresh(target.id.trim())
    frame.hold(target.id, variable, { type: type.length ? type : ANY })
    return variable.binding
  }
  if (target.type !== 'Tuple' && target.type !== 'List') refuse('this target of a loop')
  const parts = partsOf(target, type) ?? refuse(`a ${nameOfType(type)} unpacked in this place`)
  return [
    '[',
    join(
      target.elts.map((each, index) => bindTarget(frame, each, parts[index])),
      ', ',
    ),
    ']',
  ]
}

export function inCallback(
  frame: Frame,
  target: Expression,
  item: Type,
  work: () => Expr,
): { parameter: Code; body: Expr } {
  frame.callbacks++
  try {
    return frame.branch(frame.bindings, () => ({ parameter: bindTarget(frame, target, item), body: work() }))
      .result
  } finally {
    frame.callbacks--
  }
}

/** A function, as the callback that applies it to an item. */
export function applied(frame: Frame, callee: Expr, item: Type): { parameter: Code; body: Expr } {
  if (callee.apply) return callee.apply(item)
  return inCallback(frame, nameNode(ITEM), item, () =>
    callValue(frame, callee, { args: [frame.read(ITEM)!], keywords: new Map(), node: callee }),
  )
}

/** Each item as a tuple of this length, which Python checks as it goes. */
export function unpackedItems(frame: Frame, source: Expr, count: number): Expr {
  const item = itemOf(source.type)
  const { parameter, body } = inCallback(frame, nameNode(ITEM), item, () => {
    const parts = toArray(frame.read(ITEM)!)
    const type = tupleOf(Array.from({ length: count }, () => itemOf(parts.type)))
    const checked = helperCall('unpack', [parts, integer(count)], type)
    return cast(methodOf(checked, 'slice', [], type), type)
  })
  return methodOf(source, 'map', [arrow(parameter, body)], listOf(body.type))
}

/** One step of an array's, after those that `source` has. `lazy` is the part of the source that runs item by item. */
export function step(
  source: Expr,
  lazy: Code,
  name: string,
  { parameter, body }: { parameter: Code; body: Expr },
  item: Type,
): Expr {
  if (may(body.type, 'void', 'static') || (name === 'map' && may(body.type, 'iterator')))
    refuse(`a ${nameOfType(body.type)} as an item`)

  const result = withEffects(
    methodOf(source, name, [arrow(parameter, body)], listOf(item)),
    ...interleaved(lazy, body.code),
  )
  return { ...result, lazy: [lazy, body.code] }
}

/** The array as the generator that it stands for. */
export function generator(array: Expr, from: Expr): Expr {
  const isOrdered = from.type.every((atom) => atom.isOrdered || !may([atom], 'set', 'dict', 'iterator'))
  if (!isOrdered && mattersIn(array.lazy ?? '').length)
    refuse("the order of a set's or a dict's items, which would differ")
  return { ...array, type: typeOf('iterator', { item: itemOf(array.type), isOrdered }) }
}

export function mapped(frame: Frame, callee: Expr, iterable: Expr): Expr {
  const source = toArray(iterable, 'any')
  const callback = applied(frame, callee, itemOf(source.type))
  const mapping = { source, ...callback }
  return generator(
    { ...step(source, iterable.lazy ?? '', 'map', callback, callback.body.type), mapping },
    iterable,
  )
}

export function filtered(frame: Frame, callee: Expr, iterable: Expr): Expr {
  const source = toArray(iterable, 'any')
  const item = itemOf(source.type)
  const { parameter, body } = is(callee.type, 'none')
    ? inCallback(frame, nameNode(ITEM), item, () => frame.read(ITEM)!)
    : applied(frame, callee, item)
  return generator(
    step(source, iterable.lazy ?? '', 'filter', { parameter, body: truth(body) }, item),
    iterable,
  )
}

/** Whether a callback just returns its parameter. */
function isOnly(body: Expr, parameter: Code): boolean {
  const [read, ...others] = wordsIn(mapTypes(body.code, () => ''))
  return (
    read instanceof Variable &&
    read.binding === parameter &&
    !others.length &&
    plainText(body.code) === read.text
  )
}

function clauses(frame: Frame, [{ target, iter, ifs }, ...inner]: Clause[], element: () => Expr): Expr {
  const iterable = evaluate(frame, iter)
  let source = toArray(iterable, 'any')
  let lazy = iterable.lazy ?? ''
  if ((target.type === 'Tuple' || target.type === 'List') && !partsOf(target, itemOf(source.type))) {
    const check = new Effect('ValueError', false)
    source = withEffects(unpackedItems(frame, source, target.elts.length), ...interleaved(lazy, check))
    lazy = [lazy, check]
  }
  const item = itemOf(source.type)
  const result = (): Expr => (inner.length ? toArray(clauses(frame, inner, element)) : element())
  const name = inner.length ? 'flatMap' : 'map'
  const finish = (from: Expr, callback: { parameter: Code; body: Expr }): Expr => {
    // Without a filter before it, a `map` that changes nothing is still needed for its copy.
    const isNew = ifs.length > 0 || !may(iterable.type, 'list', 'tuple')
    const isSame =
      isNew && !inner.length && target.type === 'Name' && isOnly(callback.body, callback.parameter)
    const made = isSame
      ? { ...from, type: listOf(callback.body.type), isFilled: false }
      : step(
          from,
          from.lazy ?? lazy,
          name,
          callback,
          inner.length ? itemOf(callback.body.type) : callback.body.type,
        )
    return generator({ ...made, mapping: inner.length ? undefined : { source: from, ...callback } }, iterable)
  }
  if (!ifs.length) return finish({ ...source, lazy }, inCallback(frame, target, item, result))

  const test: Expression = ifs.length > 1 ? { type: 'BoolOp', op: 'And', values: ifs } : ifs[0]
  const operands = [...frame.operands]
  let isPlain = true
  const both = inCallback(frame, target, item, () => {
    const { test: passes, yes } = condition(frame, test)
    const kept = yes ? frame.branch(yes, result).result : refuse('a comprehension that keeps nothing')
    isPlain = (yes === frame.bindings || decided(passes) === true) && (isPure(passes) || isPure(kept))
    const type = inner.length ? kept.type : listOf(kept.type)
    return choice(passes, inner.length ? kept : expr(arrayOf([kept.code]), type), expr('[]', type), type)
  })
  if (!isPlain) return generator(step(source, lazy, 'flatMap', both, itemOf(both.body.type)), iterable)
  frame.operands = operands
  const passing = step(
    source,
    lazy,
    'filter',
    inCallback(frame, target, item, () => condition(frame, test).test),
    item,
  )
  return finish(passing, inCallback(frame, target, item, result))
}

export function comprehension(frame: Frame, node: Node<'ListComp'> | Node<'DictComp'>): Expr {
  if (node.type === 'DictComp') {
    const pair: Expression = { type: 'Tuple', elts: [node.key, node.value] }
    return dictOf(
      frame,
      node,
      clauses(frame, node.generators, () => evaluate(frame, pair)),
    )
  }
  const items = clauses(frame, node.generators, () => evaluate(frame, node.elt))
  if (node.type === 'GeneratorExp') return items
  if (node.type === 'SetComp') return setOf(frame, node, toArray(items, 'any'))
  const { code, rank, type } = toArray(items)
  return expr(code, type, rank)
}

/** A dict of these pairs. */
export function dictOf(frame: Frame, node: object, iterable: Expr): Expr {
  let pairs = toArray(iterable)
  if (!itemOf(pairs.type).every(({ items }) => items?.length === 2))
    pairs = withEffects(
      unpackedItems(frame, pairs, 2),
      new Effect('ValueError', false),
      ...interleaved(iterable.lazy ?? '', new Effect('ValueError')),
    )
  const [key, item] = [0, 1].map((side) => union(...itemOf(pairs.type).map(({ items }) => items![side])))
  if (!is(key, 'str')) refuse('a dict whose keys are not texts')
  return callOf('Object.fromEntries', [pairs], growing(frame, node, { kind: 'dict', key: STR, item }))
}
