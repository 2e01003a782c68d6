// Turns a definition's values into JSON.

import { isPlainObject, str } from '../internal'
import type { ExactValue, Json } from './description'

/** The fields that have something to say. */
export function whereSet<Fields extends object>(fields: Fields): Partial<Fields> {
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : !!value)
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isSet(value))) as Partial<Fields>
}

/** What JSON cannot hold is given as the text that `print` makes of it. */
export function readableValue(
  value: unknown,
  print: (value: unknown) => string,
  ancestors: unknown[] = [],
): Json {
  if (value == null) return null
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (Number.isFinite(value)) return (value as number) + 0 // JSON has no negative zero.
  if (ancestors.includes(value)) return print(value)
  const inner = (item: unknown): Json => readableValue(item, print, [...ancestors, value])
  if (Array.isArray(value)) return Array.from(value, inner)
  if (!isPlainObject(value) || Object.hasOwn(value, 'toString')) return print(value)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]))
}

/** What JSON cannot hold is given with its `$kind`, so that `10n` differs from `'10'`. */
export function exactValue(value: unknown, ancestors: unknown[] = []): ExactValue {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (Object.is(value, -0)) return { $kind: 'number', text: '-0' }
  if (Number.isFinite(value)) return value as number
  if (typeof value === 'function') return { $kind: 'function', text: String(value.name) }
  if (typeof value !== 'object') return { $kind: typeof value, text: String(value) }
  if (ancestors.includes(value)) return { $kind: 'cycle', text: String(ancestors.indexOf(value)) }

  const inner = (item: unknown): ExactValue => exactValue(item, [...ancestors, value])
  if (Array.isArray(value)) return Array.from(value, inner)
  if (value instanceof Set) return { $kind: 'Set', items: Array.from(value, inner) }
  if (value instanceof Map) return { $kind: 'Map', items: Array.from(value, inner) }
  if (value instanceof Date) return { $kind: 'Date', text: value.toJSON() }
  if (!isPlainObject(value)) return { $kind: String(value.constructor?.name), text: str(value) }
  const entries = Object.entries(value).map(([key, item]) => [key, inner(item)])
  return '$kind' in value ? { $kind: 'Object', items: entries } : Object.fromEntries(entries)
}
