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

type Print = (value: unknown) => string

/** What a printed form is made from. As in Python, a subclass may override both methods. */
interface AttributeHolder {
  _get_args(): unknown[]
  _get_kwargs(): [string, unknown][]
}

/** `Name(a=1, b='x')`, with the names that are no identifiers gathered at the end, as in Python. */
function reprAttributes(target: AttributeHolder, print: Print = repr): string {
  // The prototype is asked, because a Namespace may have a field of any name.
  const prototype = Object.getPrototypeOf(target) as AttributeHolder
  const parts = Array.from(prototype._get_args.call(target), (value) => print(value))
  const odd: string[] = []
  for (const [name, value] of prototype._get_kwargs.call(target)) {
    if (/^[a-zA-Z_\xaa-\uffff][\w\xaa-\uffff]*$/.test(name)) parts.push(`${name}=${print(value)}`)
    else odd.push(`${repr(name)}: ${print(value)}`)
  }
  if (odd.length) parts.push(`**{${odd.join(', ')}}`)
  return `${prototype.constructor.name}(${parts.join(', ')})`
}

/** Makes `_get_kwargs`, `String(instance)` and Node's `console.log(instance)` list the attributes that `names` picks. */
export function printAsAttributes(prototype: object, names: (instance: object) => readonly string[]): void {
  const define = (key: PropertyKey, value: unknown): object =>
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true })
  define('_get_args', () => [])
  define('_get_kwargs', function (this: Attributes) {
    return names(this).map((name) => [name, this[name]])
  })
  define('toString', function (this: AttributeHolder) {
    return reprAttributes(this)
  })
  define(
    Symbol.for('nodejs.util.inspect.custom'),
    function (
      this: AttributeHolder,
      depth: number,
      options: object,
      inspect?: (...args: unknown[]) => string,
    ) {
      if (depth < 0) return '[...]'
      if (!inspect) return reprAttributes(this) // Chai and Vitest pass none.
      return reprAttributes(this, (value) => inspect(value, { ...options, depth: depth - 1 }))
    },
  )
}
