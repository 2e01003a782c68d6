// Lists, tuples, sets and dicts: making them, going over them, and changing them.

import { refuse } from '../../python/unsupported'
import {
  arrayOf,
  bare,
  callOf,
  cast,
  construction,
  helperCall,
  make,
  methodOf,
  retyped,
  spreadOf,
  withEffects,
} from '../../tree/build'
import { raising, type Effect } from '../../tree/effects'
import { disorder, widenContainer } from '../../tree/growth'
import { writtenItems } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  ANY,
  ARRAYS,
  fits,
  is,
  isPortable,
  isRecord,
  itemOf,
  keyOf,
  listOf,
  may,
  nameOfType,
  signatureOf,
  STR,
  tupleOf,
  typeOf,
  union,
  type Atom,
  type Type,
} from '../../tree/types'
import type { Frame } from '../state/frame'
import { literalOf } from './constants'
import { checkKeys, dynamicIf, required } from './operands'

export const NOT_OWN = 'a change to a container that is not its own'
export const UNORDERED = "the order of a set's or a dict's items, which would differ"

/** What puts its items into an array that is written out. */
export function spread(value: Expr): Expr[] {
  if (value.op === 'view' && !value.effects.length) return spread(value.array)
  if ((value.op === 'array' || value.op === 'tuple') && !value.effects.length) return value.items
  // A set that is written out may have the same item twice, unless it is a constant.
  return (value.constant && writtenItems(value)) ?? [spreadOf(value)]
}

/** An array that stands for an iterator over these values. */
export const viewOf = (array: Expr, over: Expr[], type = array.type): Expr =>
  make({ op: 'view', array, over }, type)

/** A value of unknown type may be a set or a dict. */
export const isOfAnyOrder = ({ kind, isVacant }: Atom): boolean => kind === 'any' && !isVacant

export const distinctKeys = (keys: Expr): Expr =>
  arrayOf([spreadOf(construction('Set', [keys], ANY))], keys.type)

export const readingEffects = (): Effect[] => [{ kind: 'transfer' }, ...raising('UnicodeDecodeError')]

export const readFrom = (file: Expr, method: string, type: Type): Expr =>
  withEffects(methodOf(file, method, [], type), ...readingEffects())

/** What a loop goes over, as an array. It is a new one unless the value is a list or a tuple. */
export function toArray(iterable: Expr, order: 'kept' | 'any' = 'kept'): Expr {
  if (iterable.constant?.kind === 'enum') {
    const members = iterable.constant.members
      .filter(([name, each]) => name === each.name)
      .map(([, each]) => each)
    return cast(arrayOf(members.map(literalOf)), listOf(typeOf('member', { members })))
  }
  if (iterable.op === 'keyed') return distinctKeys(iterable.keys)
  const value = required(iterable)
  if (is(value.type, 'file')) return readFrom(value, 'readlines', listOf(STR))
  const { type } = value
  if (order === 'kept' && type.some((atom) => may([atom], 'set', 'dict', 'iterator') && !atom.isOrdered))
    refuse(UNORDERED)
  if (order === 'kept' && type.some(isOfAnyOrder)) refuse(`the order of the items of a ${nameOfType(type)}`)
  if (is(type, ...ARRAYS, 'iterator')) return retyped(bare(value), listOf(itemOf(type)))
  if (is(type, 'str', 'set', ...ARRAYS))
    return arrayOf(spread(value), listOf(union(...type.map(({ item }) => item ?? STR))))
  if (is(type, 'dict')) return entriesOf(value, 'keys')
  if (is(type, 'any'))
    return dynamicIf(helperCall('list', [value], listOf(type), raising('TypeError')), value)
  return refuse(`the items of a ${nameOfType(type)}`)
}

/** The array with all its steps done, as Python has it once it has listed a generator. */
export const listed = (array: Expr): Expr => (array.op === 'step' ? { ...array, isLazy: false } : array)

/** As `toArray`, but always a new one. */
export function copyOf(iterable: Expr): Expr {
  const array = toArray(iterable)
  const isOld = may(iterable.type, ...ARRAYS) && !may(iterable.type, 'str', 'set')
  return isOld ? arrayOf(spread(array), array.type) : listed(array)
}

export function entriesOf(dict: Expr, part: 'keys' | 'values' | 'entries'): Expr {
  const [key, item] = [keyOf(dict.type), itemOf(dict.type)]
  const type = listOf({ keys: key, values: item, entries: tupleOf([key, item]) }[part])
  if (dict.type.every(isRecord)) return callOf(`Object.${part}`, [dict], type)
  if (dict.type.some(isRecord)) refuse('dicts with different kinds of keys')
  return arrayOf([spreadOf(methodOf(dict, part, []))], type)
}

/** The one atom for the container that this node writes out, which knows all that is ever put into it. */
export function growing(frame: Frame, node: object, atom: Atom): Type {
  const known = frame.containers.of(node, { ...atom, isGrowing: true })
  widenContainer(known, atom.item!, atom.key)
  return [known]
}

/** The effect of changing a container, and of putting such an item into it. */
export function change(container: Expr, item: Type = []): Effect {
  if (!isPortable(item) || may(item, 'void')) refuse(`a ${nameOfType(item)} as an item`)
  for (const atom of container.type) {
    if (atom.isShared) refuse(NOT_OWN)
    if (atom.kind === 'set') checkKeys(union(atom.item!, item))
    if (atom.kind === 'dict') disorder(atom)
    const held = itemOf([atom])
    const wanted = held.map((each) => ({ ...each, isCount: false }))
    if (atom.isGrowing) widenContainer(atom, item)
    else if (!fits(item, held) && !(fits(item, wanted) && !may(wanted, 'int')))
      refuse(`a ${nameOfType(item)} in a ${atom.kind} of another type`)
  }
  return { kind: 'change', container: container.type }
}

export function setOf(frame: Frame, node: object, items: Expr | undefined): Expr {
  const item = items ? itemOf(items.type) : []
  checkKeys(item)
  const type = growing(frame, node, { kind: 'set', item })
  const isInferred = items && signatureOf(type[0].item!) === signatureOf(item)
  return construction('Set', items ? [items] : [], type, isInferred ? [] : [type[0].item!])
}
