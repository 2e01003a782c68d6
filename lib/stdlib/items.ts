// Reading and changing the items of lists, sets and dicts. What is missing is an error, and never `undefined`.

import { repr } from '../python/repr'
import { eq } from './comparisons'
import { AttributeError, IndexError, KeyError, ValueError } from './errors'
import { is_dict, isNumber, operand, receiver, typeName, type Dict, type AnyValue } from './guards'
import { list, unpack } from './sequences'
import { logging } from './system'

/** `container[key]`. A negative index counts from the end. */
export function getitem(text: string, index: number): string
export function getitem<Item>(items: readonly Item[], index: number): Item
export function getitem<Item>(items: readonly Item[] | string, index: number): Item | string
export function getitem<Item>(table: Dict<Item>, key: unknown): Item
export function getitem(container: unknown, key: unknown): AnyValue
export function getitem(container: unknown, key: unknown): unknown {
  if (typeof container === 'string' || Array.isArray(container)) {
    const items = typeof container === 'string' ? [...container] : container
    return items[placeIn(items, key, typeof container === 'string' ? 'string' : 'list')]
  }
  if (typeof container !== 'object' || container === null || container instanceof Set)
    throw new TypeError(`'${typeName(container)}' object is not subscriptable`)
  if (!hasKey(container, key)) throw new KeyError(repr(key))
  return get(container as Dict<unknown>, key)
}

function placeIn(items: readonly unknown[], key: unknown, what: string): number {
  const index = operand(key, 'number')
  if (!Number.isInteger(index)) throw new TypeError('indices must be integers, not float')
  if (index >= items.length || index < -items.length) throw new IndexError(`${what} index out of range`)
  return index < 0 ? items.length + index : index
}

function hasKey(table: object, key: unknown): boolean {
  return table instanceof Map ? table.has(key) : typeof key === 'string' && Object.hasOwn(table, key)
}

/** `container[key] = item`. */
export function setitem<Item>(items: Item[], index: number, item: Item): void
export function setitem<Item>(table: Record<string, Item>, key: string, item: Item): void
export function setitem<Key, Item>(table: Map<Key, Item>, key: Key, item: Item): void
export function setitem(container: object, key: unknown, value: unknown): void {
  if (Array.isArray(container)) {
    container[placeIn(container, key, 'list assignment')] = value
  } else if (container instanceof Map) {
    container.set(key, value)
  } else {
    // A plain assignment would not store the key `__proto__`.
    const property = { value, writable: true, enumerable: true, configurable: true }
    Object.defineProperty(container, operand(key, 'str'), property)
  }
}

/** `table.get(key, fallback)`. */
export function get<Item, Fallback = undefined>(
  table: Dict<Item>,
  key: unknown,
  fallback?: Fallback,
): Item | NoInfer<Fallback> {
  if (!hasKey(table, key)) return fallback as Fallback
  return table instanceof Map ? table.get(key) : (table as Record<string, Item>)[key as string]
}

/** `table.setdefault(key, item)`. */
export function setdefault<Item>(table: Record<string, Item>, key: string, item: Item): Item {
  if (!hasKey(table, key)) setitem(table, key, item)
  return getitem(table, key)
}

/** `items.pop(index)` of a list, and `table.pop(key, fallback)` of a dict. */
export function pop<Item>(items: Item[], index?: number): Item
export function pop<Item>(table: Record<string, Item>, key: string): Item
export function pop<Item, Fallback>(
  table: Record<string, Item>,
  key: string,
  fallback: Fallback,
): Item | Fallback
export function pop(container: object, key: unknown = -1, ...fallback: unknown[]): unknown {
  if (Array.isArray(container)) {
    if (!container.length && isNumber(key)) throw new IndexError('pop from empty list')
    return container.splice(placeIn(container, key, 'pop'), 1)[0]
  }
  if (fallback.length && !hasKey(container, key)) return fallback[0]
  const item = getitem(container, key)
  if (container instanceof Map) container.delete(key)
  else Reflect.deleteProperty(container, key as string)
  return item
}

/** `items.remove(item)`, of a list or a set. */
export function remove(items: unknown[] | Set<unknown>, item: unknown): void {
  if (items instanceof Set) {
    if (!items.delete(item)) throw new KeyError(repr(item))
    return
  }
  const index = receiver(items, 'list').findIndex((each) => eq(each, item))
  if (index < 0) throw new ValueError('list.remove(x): x not in list')
  items.splice(index, 1)
}

/** `items.discard(item)`. Unlike `delete`, it takes an item of any type. */
export function discard(items: Set<unknown>, item: unknown): void {
  items.delete(item)
}

/** `target.update(items)`, of a set or a dict. */
export function update(target: object, items: unknown): void {
  if (target instanceof Set) {
    for (const item of list(items)) target.add(item)
    return
  }
  const table = receiver(target, 'dict')
  for (const each of list(items)) {
    const [key, item] = is_dict(items) ? [each, getitem(items, each)] : unpack(list(each), 2)
    setitem(table, key, item)
  }
}

/** `dict(items)`, of a dict or of pairs. The keys have to be texts. */
export function dict(items: unknown): Record<string, AnyValue> {
  const table = {}
  update(table, items)
  return table
}

/** `getattr(owner, name, fallback)`, of a namespace or of `logging`. What JavaScript's objects inherit is not found. */
export function getattr(owner: object, name: string, ...fallback: [fallback?: unknown]): AnyValue {
  if (hasKey(owner, name)) return getitem(owner, name)
  if (fallback.length) return fallback[0]
  const described = owner === logging ? "module 'logging'" : "'Namespace' object"
  throw new AttributeError(`${described} has no attribute '${name}'`)
}

/** `Color(value)`, for an enum that the port holds as the list of its values. */
export function member<const Member>(members: readonly Member[], value: unknown, name: string): Member {
  const index = members.findIndex((each) => eq(each, value))
  if (index < 0) throw new ValueError(`${repr(value)} is not a valid ${name}`)
  return members[index]
}
