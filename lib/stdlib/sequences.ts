// Making sequences, and going over them.

import { isPlainObject } from '../python/repr'
import { eq } from './comparisons'
import { TooLarge, ValueError } from './errors'
import { operand, typeName, type AnyValue } from './guards'
import { find, piecesAround, rfind } from './texts'

/** A range is a real array here, so a longer one would exhaust the memory where Python's needs none. */
const LONGEST_RANGE = 10_000_000

/** `list(range(start, stop, step))`. It throws `TooLarge` beyond ten million numbers. */
export function range(start: number, stop: number, step = 1): number[] {
  if (step === 0) throw new ValueError('range() arg 3 must not be zero')
  const length = Math.ceil((stop - start) / step)
  if (length > LONGEST_RANGE) throw new TooLarge(`a range of ${length} numbers is too large to be listed`)
  return Array.from({ length }, (_, index) => start + index * step)
}

/** `items * count`. */
export function repeat<Item>(items: readonly Item[], count: number): Item[] {
  return range(0, items.length * count).map((index) => items[index % items.length])
}

/** `list(value)`, which is what a loop goes over. For a dict that is its keys. */
export function list(value: unknown): AnyValue[] {
  if (value instanceof Map) return [...value.keys()]
  if (isPlainObject(value) && !(Symbol.iterator in value)) return Object.keys(value)
  if (!(Symbol.iterator in Object(value))) throw new TypeError(`'${typeName(value)}' object is not iterable`)
  return [...(value as Iterable<unknown>)]
}

/** `target.extend(items)`. `push(...items)` would overflow the stack on a long list. */
export function extend<Item>(target: Item[], items: Iterable<Item>): void {
  // A list may be extended by itself.
  for (const item of items === target ? [...items] : items) target.push(item)
}

/** `target[start:end] = items`. */
export function setslice<Item>(
  target: Item[],
  start: number | undefined,
  end: number | undefined,
  items: Iterable<Item>,
): void {
  const before = target.slice(0, start ?? 0)
  const after = target.slice(Math.max(target.slice(0, end).length, before.length))
  const inserted = [...items]
  target.length = before.length
  extend(target, inserted.concat(after))
}

/** `copy.copy(value)`, for a list, a set or a dict. Any other value is returned as it is. */
export function copy<Value>(value: Value): Value {
  if (Array.isArray(value)) return [...value] as Value
  if (value instanceof Set) return new Set(value) as Value
  if (value instanceof Map) return new Map(value) as Value
  return isPlainObject(value) ? { ...value } : value
}

/** `list(zip(left, right))`. */
export function zip<Left, Right>(left: readonly Left[], right: readonly Right[]): [Left, Right][] {
  return left.slice(0, right.length).map((item, index) => [item, right[index]])
}

/** Checks that the items fit the names of `a, b = items`. For `a, *b = items`, `most` is `Infinity`. */
export function unpack<Item>(
  items: readonly Item[],
  count: number,
  most = count,
): Item[] & Record<0 | 1 | 2 | 3 | 4 | 5, Item> {
  const expected = `expected ${most > count ? 'at least ' : ''}${count}, got ${items.length}`
  if (items.length < count) throw new ValueError(`not enough values to unpack (${expected})`)
  if (items.length > most) throw new ValueError(`too many values to unpack (${expected})`)
  return items as never
}

/** Checks that the items fit the parameters of `f(*items)`. */
export function starred<Item>(items: readonly Item[], least: number, most = least): Item[] {
  if (items.length < least) throw new TypeError(`expected at least ${least} arguments, got ${items.length}`)
  if (items.length > most) throw new TypeError(`expected at most ${most} arguments, got ${items.length}`)
  return [...items]
}

/** `whole.index(part)`, of a text or a list. With `from_end` it is `rindex`. */
export function indexOf(whole: string | readonly unknown[], part: unknown, from_end = false): number {
  const index =
    typeof whole === 'string'
      ? (from_end ? rfind : find)(whole, operand(part, 'str'))
      : whole[from_end ? 'findLastIndex' : 'findIndex']((each) => eq(each, part))
  if (index >= 0) return index
  throw new ValueError(typeof whole === 'string' ? 'substring not found' : 'list.index(x): x not in list')
}

/** `whole.count(part)`, of a text or a list. */
export function countOf(whole: string | readonly unknown[], part: unknown): number {
  if (typeof whole === 'string') return piecesAround(whole, operand(part, 'str')).length - 1
  return whole.filter((each) => eq(each, part)).length
}
