import { printAsAttributes, setAttribute } from '../python/attributes'

/** The result of a parse: one attribute for each destination. */
export class Namespace {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- add_argument tells the compiler nothing
  [attribute: string]: any

  constructor(attributes?: object) {
    if (attributes) for (const [name, value] of Object.entries(attributes)) setAttribute(this, name, value)
  }
}

printAsAttributes(Namespace.prototype, Object.keys)
// A custom action's plain `namespace[dest] = value` must not change the prototype either.
Object.defineProperty(Namespace.prototype, '__proto__', { writable: true })
