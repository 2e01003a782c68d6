// Python's getattr and setattr: any name is an ordinary name, `constructor` and `__proto__` too.

import { repr } from './repr'

type Attributes = Record<string, unknown>

/** `hasattr`: the object's own properties and those of its class, but none that every object inherits. */
export function hasAttribute(target: object, name: string): boolean {
  return Object.hasOwn(target, name) || (name in target && !(name in Object.prototype))
}

export function getAttribute(target: object, name: string): unknown {
  return hasAttribute(target, name) ? (target as Attributes)[name] : undefined
}

export function setAttribute(target: object, name: string, value: unknown): void {
  if (name !== '__proto__') (target as Attributes)[name] = value
  else Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true })
}

/** `Name(a=1, b='x')`, with the names that are no identifiers gathered at the end, as in Python. */
export function reprAttributes(target: object, names: readonly string[], print: Print = repr): string {
  const value = (name: string): string => print((target as Attributes)[name])
  const isPlain = (name: string): boolean => /^[a-zA-Z_\xaa-\uffff][\w\xaa-\uffff]*$/.test(name)
  const parts = names.filter(isPlain).map((name) => `${name}=${value(name)}`)
  const odd = names.filter((name) => !isPlain(name)).map((name) => `${repr(name)}: ${value(name)}`)
  if (odd.length) parts.push(`**{${odd.join(', ')}}`)
  return `${(Object.getPrototypeOf(target) as object).constructor.name}(${parts.join(', ')})`
}

type Print = (value: unknown) => string

/** Makes `String(instance)` and Node's `console.log(instance)` list the attributes that `names` picks. */
export function printAsAttributes(prototype: object, names: (instance: object) => readonly string[]): void {
  const define = (key: PropertyKey, value: unknown): object =>
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true })
  define('toString', function (this: object) {
    return reprAttributes(this, names(this))
  })
  define(
    Symbol.for('nodejs.util.inspect.custom'),
    function (this: object, depth: number, options: object, inspect?: (...args: unknown[]) => string) {
      if (depth < 0) return '[...]'
      if (!inspect) return reprAttributes(this, names(this)) // Chai and Vitest pass none.
      return reprAttributes(this, names(this), (value) => inspect(value, { ...options, depth: depth - 1 }))
    },
  )
}
