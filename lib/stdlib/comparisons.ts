// Python's truth, equality and order, which look inside containers.

import { isPlainObject } from '../python/repr'
import { compareDates } from './dates'
import { ValueError } from './errors'
import { is_dict, isNumber, operand, typeName } from './guards'

/** `bool(value)`. An empty container is false, and NaN is true. As a `type`, it takes even the text `no` for true. */
export function bool(value: unknown): boolean {
  if (value instanceof Set || value instanceof Map) return value.size > 0
  if (Array.isArray(value)) return value.length > 0
  return isPlainObject(value) ? Object.keys(value).length > 0 : Boolean(value) || Number.isNaN(value)
}

function isNumeric(value: unknown): value is number | boolean | bigint {
  return isNumber(value) || typeof value === 'bigint'
}

/** `left == right`. */
export function eq(left: unknown, right: unknown): boolean {
  if (left == null || right == null || (isNumeric(left) && isNumeric(right))) return left == right
  if (typeof left !== 'object' || typeof right !== 'object') return left === right
  if (typeName(left) !== typeName(right)) return false
  if (left instanceof Date) return compareDates(left, right as Date) === 0
  if (left instanceof RegExp) return String(left) === String(right)
  if (left instanceof Set)
    return left.size === (right as Set<unknown>).size && [...left].every((item) => contains(right, item))
  const [ours, theirs] = [entriesOf(left), entriesOf(right)]
  return (
    ours.size === theirs.size &&
    [...ours].every(([key, item]) => theirs.has(key) && eq(item, theirs.get(key)))
  )
}

function entriesOf(value: object): Map<unknown, unknown> {
  return value instanceof Map ? value : new Map(Object.entries(value))
}

/** `item in container`. */
export function contains(container: unknown, item: unknown): boolean {
  if (typeof container === 'string') return container.includes(operand(item, 'str'))
  if (Array.isArray(container)) return container.some((each) => eq(each, item))
  if (container instanceof Set || container instanceof Map) return container.has(item)
  if (is_dict(container)) return typeof item === 'string' && Object.hasOwn(container as object, item)
  throw new TypeError(`argument of type '${typeName(container)}' is not a container or iterable`)
}

/**
 * Python's order of numbers, texts, dates, and lists or tuples of them. The result is negative if `left < right`,
 * positive if `left > right`, zero if they are equal, and NaN if a NaN decides.
 */
export function compare(left: unknown, right: unknown): number {
  if (isNumeric(left) && isNumeric(right))
    return left < right ? -1 : left > right ? 1 : left == right ? 0 : NaN
  if (typeof left === 'string' && typeof right === 'string') return compare(codesOf(left), codesOf(right))
  if (Array.isArray(left) && Array.isArray(right)) {
    const index = left.findIndex((item, at) => at >= right.length || !eq(item, right[at]))
    return index < 0 || index >= right.length
      ? Math.sign(left.length - right.length)
      : compare(left[index], right[index])
  }
  const order = left instanceof Date && right instanceof Date ? compareDates(left, right) : undefined
  if (order !== undefined) return order
  throw new TypeError(`'<' not supported between instances of '${typeName(left)}' and '${typeName(right)}'`)
}

function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!)
}

/** `sorted(items, key=key, reverse=reverse)`. */
export function sorted<Item>(items: readonly Item[], key?: (item: Item) => unknown, reverse = false): Item[] {
  const ranked = items.map((item) => ({ item, rank: key ? key(item) : item }))
  ranked.sort((left, right) => compare(left.rank, right.rank) * (reverse ? -1 : 1))
  return ranked.map(({ item }) => item)
}

/** `max(items)`. */
export function max<Item>(items: readonly Item[]): Item {
  if (!items.length) throw new ValueError('max() iterable argument is empty')
  return items.reduce((best, item) => (compare(item, best) > 0 ? item : best))
}

/** `min(items)`. */
export function min<Item>(items: readonly Item[]): Item {
  if (!items.length) throw new ValueError('min() iterable argument is empty')
  return items.reduce((best, item) => (compare(item, best) < 0 ? item : best))
}
