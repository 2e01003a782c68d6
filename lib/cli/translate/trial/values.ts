// Compares a value of Python's with one of the port's.

import { isPlainObject } from '../../../internal'
import { DateTime } from '../../../stdlib'
import { decode, type Value } from '../../model'

const isParsedUrl = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && 'geturl' in value

/** The order of a set or a dict does not count, as it does not for Python's `==`. */
export function sameValue(python: Value, port: unknown): boolean {
  // Python sends a date as its text, and a NamedTuple as a list.
  if (port instanceof DateTime) return python === String(port)
  if (Array.isArray(python) && isPlainObject(port)) return sameValue(python, Object.values(port))
  if (python === null || typeof python !== 'object')
    return (
      Object.is(python ?? undefined, port ?? undefined) ||
      (typeof port === 'bigint' && python === Number(port))
    )
  if (Array.isArray(python))
    return (
      Array.isArray(port) &&
      port.length === python.length &&
      python.every((item, index) => sameValue(item, port[index]))
    )
  if ('regex' in python) return port instanceof RegExp
  if ('stub' in python) return typeof port === 'function'
  if ('range' in python) return sameValue(decode(python) as number[], port)
  if ('set' in python) return port instanceof Set && sameItems(python.set, [...port])
  if (!('dict' in python)) return ('bigint' in python || 'float' in python) && Object.is(decode(python), port)
  const entries =
    port instanceof Map
      ? [...port]
      : isPlainObject(port) || isParsedUrl(port)
        ? Object.entries(port)
        : undefined
  return !!entries && sameItems(python.dict, entries)
}

function sameItems(python: Value[], port: unknown[]): boolean {
  return python.length === port.length && python.every((item) => port.some((other) => sameValue(item, other)))
}
