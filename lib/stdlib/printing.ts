// Values as Python prints them.

import { repr as reprOf } from '../python/repr'

/** `repr(value)`. JavaScript has one type of number, so `are_floats` says whether 1 prints as `1.0`. */
export function repr(value: unknown, are_floats = false): string {
  return reprOf(value, are_floats)
}

/** `repr` of an array that stands for a tuple. */
export function repr_tuple(items: readonly unknown[], are_floats = false): string {
  return `(${reprOf(items, are_floats).slice(1, -1)}${items.length === 1 ? ',' : ''})`
}

/** `str(value)`. */
export function str(value: unknown, are_floats = false): string {
  return typeof value === 'string' ? value : reprOf(value, are_floats)
}
