// Lists, tuples, sets, dicts and slices that are written out.

import type { Node, Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { arrayOf, make, objectOf, tuple } from '../../tree/build'
import { textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, isRecord, itemOf, listOf, may, STR, typeOf, union } from '../../tree/types'
import { literalOf } from '../rules/constants'
import { growing, setOf, spread, toArray } from '../rules/containers'
import { asTable } from '../rules/operands'
import type { SliceBounds } from '../rules/subscripts'
import type { Frame } from '../state/frame'

export function boundsOf(frame: Frame, node: Node<'Slice'>): SliceBounds {
  const [lower, upper, step] = [node.lower, node.upper, node.step].map((each) =>
    each ? frame.evaluate(each) : undefined,
  )
  return { lower, upper, step }
}

export function display(frame: Frame, node: Node<'List'>): Expr {
  const parts = node.elts.map((each) => {
    const isStarred = each.type === 'Starred'
    const value = isStarred ? toArray(frame.evaluate(each.value)) : frame.evaluate(each)
    if (may(value.type, 'iterator', 'void')) refuse('a generator as an item')
    return isStarred
      ? { items: spread(value), type: itemOf(value.type) }
      : { items: [value], type: value.type }
  })
  const items = parts.flatMap((part) => part.items)
  const item = union(...parts.map(({ type }) => type))
  if (node.type === 'List') return arrayOf(items, growing(frame, node, { kind: 'list', item }))
  if (node.type === 'Set') return setOf(frame, node, arrayOf(items, listOf(item)))
  if (node.elts.some(({ type }) => type === 'Starred')) return arrayOf(items, typeOf('tuple', { item }))
  const constants = items.flatMap(({ constant }) => constant ?? [])
  return {
    ...tuple(items),
    constant: constants.length === items.length ? { kind: 'tuple', items: constants } : undefined,
  }
}

export function dictDisplay(frame: Frame, node: Node<'Dict'>): Expr {
  const entries = node.keys.map((key, at) => ({
    key: key ? frame.evaluate(key) : undefined,
    value: frame.evaluate(node.values[at]),
  }))
  if (entries.some(({ key }) => key && !is(key.type, 'str'))) {
    const constants = entries.map(({ key, value }) => [key?.constant, value.constant])
    if (constants.flat().includes(undefined)) refuse('a dict whose keys are not texts')
    return literalOf({ kind: 'dict', entries: constants as [Obj, Obj][] })
  }
  if (
    entries.some(
      ({ key, value }) => !key && !value.type.every((atom) => isRecord(atom) || atom.kind === 'any'),
    )
  )
    refuse('`**` in this place')
  const names = entries.map(({ key }) => textIn(key))
  // An object puts the keys that are whole numbers first.
  const isOrdered = names.every((name) => name !== undefined && !/^\d+$/.test(name))
  const item = union(...entries.map(({ key, value }) => (key ? value.type : itemOf(value.type))))
  const type = growing(frame, node, { kind: 'dict', key: STR, item, isOrdered })
  if (names.every((name) => name !== undefined) && new Set(names).size === names.length)
    return objectOf(
      entries.map(({ value }, at) => [names[at], value]),
      type,
    )
  return make(
    {
      op: 'object',
      entries: entries.map(({ key, value }) => ({ key, value: key ? value : asTable(value) })),
    },
    type,
  )
}
