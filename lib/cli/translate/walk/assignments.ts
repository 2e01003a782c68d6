// Assignment in all its forms.

import { bodyOf, dottedName, namesBoundIn, type Expression, type Node } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { isAssignable } from '../../tree/annotations'
import { helperCall, infinity, integer, methodOf, nonNull, read, text, withEffects } from '../../tree/build'
import { raising } from '../../tree/effects'
import { isPure, isReadOf, isRepeatable, lazyEffectsOf, writtenItems } from '../../tree/inspect'
import { evaluation } from '../../tree/lines'
import type { Expr, CodeLine } from '../../tree/nodes'
import { is, itemOf, listOf, may, nameOfType, without, type Type, type Variable } from '../../tree/types'
import { isOfAnyOrder, listed, toArray } from '../rules/containers'
import { interleaved, partsOf } from '../rules/iterators'
import { setAttribute } from '../rules/namespaces'
import { orAny, required } from '../rules/operands'
import { operate } from '../rules/operators'
import { applyRules } from '../rules/rows'
import { storeItem, storeSlice } from '../rules/subscripts'
import { CALLS } from '../rules/table'
import type { Frame } from '../state/frame'
import { boundsOf } from './displays'
import { holdGenerator } from './generators'
import { fieldsSetIn, nameOfOwnField } from './objects'
import { inOrder } from './order'

/** The type that `unpack` gives has so many sure items. */
const MOST_UNPACKED = 6

/** The variable for a name that is about to hold this type. */
function variableFor(frame: Frame, name: string, type: Type): Variable {
  const old = frame.bindings!.get(name)?.variable ?? frame.variables.get(name)
  // Outside every branch, `value = int(value)` is better written with two variables of one type each.
  if (old && (isAssignable(type, old.type) || frame.depth)) return old
  if (old) {
    old.wanted = frame.fresh(is(old.type, 'str') ? 'text' : `given_${name}`).wanted
    frame.variables.set(old, old)
  }
  const variable = frame.fresh(name.replace(/^\w+\./, ''))
  frame.variables.set(name, variable)
  return variable
}

function checkStorable(type: Type): void {
  if (may(type, 'iterator', 'void') || (may(type, 'static') && type.length > 1))
    refuse(`a ${nameOfType(type)} in a variable`)
}

export function assign(frame: Frame, target: Expression, value: Expr): CodeLine[] {
  if (!value.type.length) return ended(frame, value)
  const field = nameOfOwnField(frame, target)
  if (field) return assignField(frame, field, value)
  switch (target.type) {
    case 'Name':
      return assignName(frame, target.id, value)
    case 'Tuple':
    case 'List':
      return unpack(frame, target, value)
    case 'Attribute':
    case 'Subscript':
      return store(frame, target, value)
    default:
      return refuse('this target of an assignment')
  }
}

function assignName(frame: Frame, name: string, value: Expr): CodeLine[] {
  // A function, a class or a constant pattern has no variable, since each use of it is translated in its own way.
  if (value.constant && isPure(value) && (is(value.type, 'static') || value.constant.kind === 'regex')) {
    frame.bind(name, { value: { ...value, constant: { label: name, ...value.constant } } })
    return []
  }
  if (is(value.type, 'iterator')) return holdGenerator(frame, name, value)
  checkStorable(value.type)
  const variable = variableFor(frame, name, value.type)
  frame.hold(name, variable, value)
  return [{ kind: 'assign', variable, value }]
}

/** A field of the object that is being made. One that only copies a parameter or a constant needs no variable. */
function assignField(frame: Frame, name: string, value: Expr): CodeLine[] {
  const { tree } = frame.code
  const isSteady =
    value.op === 'variable'
      ? !namesBoundIn(bodyOf(tree!)).includes(value.variable.wanted)
      : value.op === 'literal'
  const isOnce = fieldsSetIn(tree!).filter((each) => name.endsWith(`.${each}`)).length === 1
  if (!isSteady || !isOnce || frame.depth) return assignName(frame, name, value)
  frame.bind(name, { value })
  return []
}

/** A call that does not return. */
export function ended(frame: Frame, value: Expr): CodeLine[] {
  frame.bindings = undefined
  return [{ kind: 'end', value }]
}

/** The value in a variable of its own, so that it is computed now, and once. */
export function kept(frame: Frame, value: Expr, wanted = 'result'): [CodeLine, Expr] {
  checkStorable(value.type)
  const variable = frame.temporary(wanted, value.type)
  return [{ kind: 'assign', variable, value }, read(variable)]
}

function store(frame: Frame, target: Node<'Attribute'> | Node<'Subscript'>, value: Expr): CodeLine[] {
  const isOfFunction =
    target.type === 'Attribute' && frame.read(dottedName(target.value) ?? '')?.constant?.kind === 'function'
  // Only argparse reads a type function's name, and only of one that it has been given.
  if (isOfFunction && /^__(name|qualname|doc)__$/.test(target.attr)) return []
  checkStorable(value.type)
  const write = (stored: Expr): CodeLine => evaluation(inOrder(frame, () => storeInto(frame, target, stored)))
  // Python computes the value before the target, and JavaScript after it.
  const parts = [
    target.value,
    ...(target.type === 'Subscript' && target.slice.type !== 'Slice' ? [target.slice] : []),
  ]
  if (isPure(value) || (isRepeatable(value) && parts.every((part) => isPure(frame.evaluate(part)))))
    return [write(value)]
  const [line, variable] = kept(frame, value)
  return [line, write(variable)]
}

function storeInto(frame: Frame, target: Node<'Attribute'> | Node<'Subscript'>, value: Expr): Expr {
  const owner = frame.evaluate(target.value)
  if (target.type === 'Attribute') {
    if (!is(owner.type, 'namespace')) refuse(`an assignment to \`.${target.attr}\` outside the namespace`)
    return setAttribute(frame, owner, text(target.attr), value)
  }
  if (target.slice.type === 'Slice') return storeSlice(owner, boundsOf(frame, target.slice), value)
  return storeItem(owner, frame.evaluate(target.slice), value)
}

/** The value as an array that is sure to fit the target, and the type that each part of the target gets. */
function fitted(target: Node<'Tuple'>, value: Expr, hasRest: boolean): { source: Expr; types: Type[] } {
  const count = target.elts.length - Number(hasRest)
  const written = !hasRest && is(value.type, 'list') ? writtenItems(value) : undefined
  const types =
    partsOf(target, value.type) ?? (written?.length === count ? written.map(({ type }) => type) : undefined)
  if (types) return { source: value, types }
  const items = toArray(value)
  const item = orAny(itemOf(items.type))
  const checked = helperCall('unpack', [items, integer(count), ...(hasRest ? [infinity()] : [])], items.type)
  // Python takes only one item more than it needs.
  const doubts = hasRest ? [] : interleaved(lazyEffectsOf(value), raising('ValueError'))
  return {
    source: withEffects(checked, ...doubts),
    types: target.elts.map((_, at) => (at === count ? listOf(item) : item)),
  }
}

/** `a, *b, c = items`. JavaScript's rest can only come last. */
function unpackAround(frame: Frame, elts: Expression[], starred: number, value: Expr): CodeLine[] {
  const items = listed(toArray(value))
  const item = orAny(itemOf(items.type))
  const [line, all] = kept(
    frame,
    helperCall('unpack', [items, integer(elts.length - 1), infinity()], listOf(item)),
    'parts',
  )
  const lines = elts.flatMap((each, at) => {
    if (each.type === 'Starred')
      return assign(
        frame,
        each.value,
        methodOf(all, 'slice', [integer(at), integer(at + 1 - elts.length)], all.type),
      )
    return assign(
      frame,
      each,
      nonNull(methodOf(all, 'at', [integer(at < starred ? at : at - elts.length)]), item),
    )
  })
  return [line, ...lines]
}

function unpack(frame: Frame, target: Node<'Tuple'>, value: Expr): CodeLine[] {
  const { elts } = target
  const hasRest = elts.at(-1)?.type === 'Starred'
  const starred = elts.findIndex(({ type }) => type === 'Starred')
  if (starred >= 0 && !hasRest) return unpackAround(frame, elts, starred, value)
  if (elts.length - Number(hasRest) > MOST_UNPACKED) refuse('this form of unpacking')
  const { source, types } = fitted(target, value, hasRest)
  const later: [Expression, Expr][] = []
  const variables = elts.map((each, at) => {
    const [inner, type] = [each.type === 'Starred' ? each.value : each, types[at]]
    checkStorable(type)
    // A name that stands twice, as `_` may, keeps its last value.
    if (inner.type === 'Name' && !elts.slice(at + 1).some((other) => dottedName(other) === inner.id)) {
      const variable = variableFor(frame, inner.id, type)
      frame.hold(inner.id, variable, { type })
      return variable
    }
    const variable = frame.temporary(inner.type === 'Attribute' ? inner.attr : 'part', type)
    if (inner.type !== 'Name') later.push([inner, read(variable)])
    return variable
  })
  return [
    { kind: 'unpack', variables, hasRest, value: source },
    ...later.flatMap(([each, part]) => assign(frame, each, part)),
  ]
}

/** `a += b`, which changes a list or a set in place. */
export function augment(frame: Frame, node: Node<'AugAssign'>): CodeLine[] {
  const { target, op } = node
  const current = frame.evaluate(target)
  if (!isRepeatable(current)) refuse('an augmented assignment to the result of a call')
  const operand = frame.evaluate(node.value)
  if (current.type.some(isOfAnyOrder)) refuse(`an augmented assignment to a ${nameOfType(current.type)}`)
  const isOfLists = op === 'Add' && is(without(current.type, 'none'), 'list')
  if (isOfLists || (op === 'BitOr' && is(current.type, 'set'))) {
    const name = isOfLists ? 'list.extend' : 'set.update'
    const owner = required(current)
    return [
      evaluation(applyRules(name, CALLS[name], { frame, args: [owner, operand], keywords: new Map(), node })),
    ]
  }
  if (may(current.type, 'list', 'set', 'dict'))
    refuse(`this augmented assignment to a ${nameOfType(current.type)}`)
  const result = operate(current, op, operand)
  return assign(frame, target, result).map((line) => {
    const isCompound =
      line.kind === 'assign' &&
      result.op === 'binary' &&
      /^[-+*/]$/.test(result.sign) &&
      isReadOf(result.left, line.variable)
    return isCompound ? { ...line, isCompound } : line
  })
}
