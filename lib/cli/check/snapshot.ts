// An action may change its default in place, or remember that it has run. The next line must not see that.

import type { Action, ArgumentParser } from '../../index'
import { isPlainObject } from '../../internal'

/** No action changes these, and choices may be many. */
const STEADY = ['choices', 'option_strings']
const DEEPEST = 40

export class Snapshot {
  private readonly steps = new Map<object, () => void>()

  constructor(parsers: Iterable<ArgumentParser>) {
    for (const parser of parsers) {
      for (const action of parser._actions) this.saveAction(action)
      for (const value of Object.values(parser._defaults)) this.save(value)
    }
  }

  restore(): void {
    for (const step of this.steps.values()) step()
  }

  private saveAction(action: Action): void {
    this.saveFields(action)
    for (const [name, value] of Object.entries(action)) if (!STEADY.includes(name)) this.save(value)
  }

  private saveFields(holder: object): void {
    const fields = new Map(Object.entries(holder))
    this.steps.set(holder, () => {
      for (const name of Object.keys(holder)) if (!fields.has(name)) Reflect.deleteProperty(holder, name)
      for (const [name, value] of fields)
        if (Reflect.get(holder, name) !== value) Reflect.set(holder, name, value)
    })
  }

  private save(value: unknown): void {
    if (typeof value !== 'object' || !value || this.steps.has(value) || Object.isFrozen(value)) return
    let items: unknown[] = []
    if (Array.isArray(value)) {
      items = [...value]
      this.steps.set(value, () => value.splice(0, value.length, ...items))
    } else if (value instanceof Set || value instanceof Map) {
      const entries = [...value.entries()]
      items = [...value.values()]
      this.steps.set(value, () => {
        value.clear()
        for (const [key, item] of entries) {
          if (value instanceof Set) value.add(item)
          else value.set(key, item)
        }
      })
    } else if (isPlainObject(value)) {
      items = Object.values(value)
      this.saveFields(value)
    }
    for (const item of items) this.save(item)
  }
}

/** A result that stays as it is when its parts are restored. */
export function copyOf(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST) return value
  const copyEntry = ([key, item]: [unknown, unknown]): [unknown, unknown] => [key, copyOf(item, depth + 1)]
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1))
  if (value instanceof Set) return new Set(value)
  if (value instanceof Map) return new Map(Array.from(value, copyEntry))
  return isPlainObject(value) ? Object.fromEntries(Object.entries(value).map(copyEntry)) : value
}
