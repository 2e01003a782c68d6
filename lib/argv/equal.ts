// Whether a parse has given back a value: by what it holds, since a type makes a new object each time.

import { isPlainObject, standardFile } from '../internal'

/** Stands for the stream that a `FileType` would open. */
export class UnopenedFile {
  constructor(readonly path: string) {}
}

/** The name that a `FileType` was given for this stream, if it is one. */
export function pathOf(value: unknown): string | undefined {
  const { path, pipe } = Object(value) as { path?: unknown; pipe?: unknown }
  if (value instanceof UnopenedFile) return value.path
  if (typeof pipe !== 'function') return undefined
  if (typeof path === 'string') return path
  return value === standardFile('stdout') || value === standardFile('stdin') ? '-' : undefined
}

/**
 * Some values show nothing of what they hold: a function, a promise, an object with only private fields.
 * Two of a kind are equal only if `trustsOpaque`.
 */
export function areEqual(wanted: unknown, read: unknown, trustsOpaque = false): boolean {
  /** The pairs that have been met, so that a cycle ends. */
  let met: Map<object, object> | undefined

  function compare(left: unknown, right: unknown): boolean {
    if (Object.is(left, right)) return true
    if (right instanceof UnopenedFile) return right.path === (pathOf(left) ?? left)
    if (!isObject(left) || !isObject(right) || effectOf(left) !== effectOf(right)) return false
    if (met?.get(left) === right) return true
    ;(met ??= new Map()).set(left, right)
    if (Array.isArray(left)) return compareLists(left, right as unknown[])
    const shown = [contentsOf(left), contentsOf(right)]
    const keys = Object.keys(left)
    if (!keys.length && shown[0] === undefined && !isPlainObject(left)) return trustsOpaque
    return (
      compare(shown[0], shown[1]) &&
      keys.length === Object.keys(right).length &&
      keys.every(
        (key) => Object.hasOwn(right, key) && compare(Reflect.get(left, key), Reflect.get(right, key)),
      )
    )
  }

  function compareLists(left: unknown[], right: unknown[]): boolean {
    return left.length === right.length && right.every((item, index) => compare(left[index], item))
  }

  return compare(wanted, read)
}

function isObject(value: unknown): value is object {
  return Object(value) === value
}

/** By name, as a test runner's realm has classes of its own. */
function effectOf(value: object): unknown {
  return isPlainObject(value) ? 'Object' : value.constructor?.name
}

/** What an object holds apart from its properties, as a `Date`, a `Map` or a `URL` does. */
function contentsOf(value: object): unknown {
  if (typeof value === 'function' || isPlainObject(value)) return undefined
  if (/^\[object (Map|Set)\]$/.test(Object.prototype.toString.call(value)))
    return [...(value as Iterable<unknown>)]
  const { toJSON, toString } = value as { toJSON?: unknown; toString?: unknown }
  if (typeof toJSON === 'function') return toJSON.call(value)
  const text: unknown = typeof toString === 'function' ? toString.call(value) : undefined
  return text === Object.prototype.toString.call(value) ? undefined : text
}
