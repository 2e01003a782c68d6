// Python's calling conventions: keyword arguments, classes called without `new`, and callable instances.

import { closestMatch } from './close-match'
import { isPlainObject, repr } from './repr'

/** Gathers arguments given by position, and a last object of keywords, into one object. */
export function keywords<Options>(names: readonly string[], args: readonly unknown[]): Options {
  const last = args[args.length - 1]
  if (args.length === 1 && typeof last === 'object' && last && !Array.isArray(last)) return last as Options
  const named = isPlainObject(last)
  const given = args.slice(0, named ? -1 : undefined).map((value, index) => [names[index], value])
  return { ...Object.fromEntries(given.filter(([, value]) => value !== undefined)), ...(named && last) }
}

/** Adds all other keywords to `target`. V8 is slow to add to an object that `...rest` has made. */
export function copyExcept<Options>(options: object, leftOut: readonly string[], target: Options): Options {
  for (const key in options) {
    if (!leftOut.includes(key)) target[key as keyof Options] = options[key as never]
  }
  return target
}

/** Says which of the object's keys is not among `known`, and what to write instead. */
export function unknownKeyword(options: object, known: readonly string[], also = known): string | undefined {
  for (const key in options) {
    if (!known.includes(key)) return `unknown option ${repr(key)}; ${adviseOneOf(key, also)}`
  }
  return undefined
}

export function checkKeywords(callee: string, options: object, known: readonly string[]): void {
  const fault = unknownKeyword(options, known)
  if (fault) throw new TypeError(`${callee}: ${fault}`)
}

/** The mend for a name that is not among `known`. */
export function adviseOneOf(name: string, known: readonly string[]): string {
  const near = closestMatch(name, known)
  return near ? `did you mean ${repr(near)}?` : `use one of ${known.join(', ')}`
}

/** A class that can also be called without `new`. */
export type Callable<Class> = Class extends new (...args: infer Args) => infer Instance
  ? Class & ((...args: Args) => Instance)
  : never

/** On the prototype of each exported class, its name. Another loaded copy's class has the same. */
const CLASS = Symbol.for('argrex.class')

/** The name of the exported class that has this very prototype, in any copy of the library. */
export function exportedName(prototype: object | undefined): string | undefined {
  return prototype && Object.hasOwn(prototype, CLASS) ? (prototype as { [CLASS]: string })[CLASS] : undefined
}

function hasInstance(this: { prototype: object }, value: unknown): boolean {
  const name = exportedName(this.prototype)
  for (let link = value && Object.getPrototypeOf(value); link; link = Object.getPrototypeOf(link)) {
    if (link === this.prototype || (name && exportedName(link) === name)) return true
  }
  return false
}

/** Gives a class a name that survives minifying, and makes `instanceof` hold for that class of another loaded copy. */
export function nameClass(name: string, target: { prototype: object }): void {
  Object.defineProperty(target, 'name', { value: name })
  Object.defineProperty(target, Symbol.hasInstance, { value: hasInstance })
  Object.defineProperty(target.prototype, CLASS, { value: name })
}

/** Names a class, and lets it be called without `new`. */
export function callable<Class extends new (...args: never[]) => object>(
  name: string,
  target: Class,
): Callable<Class> {
  const face: Class = new Proxy(target, {
    apply: (_, __, args: never[]) => new target(...args),
    // With a proxy for `new.target`, V8 would give every instance a shape of its own.
    construct: (_, args, newTarget) =>
      Reflect.construct(target, args, newTarget === face ? target : newTarget),
  })
  nameClass(name, target)
  target.prototype.constructor = face
  return face as Callable<Class>
}

/** A base class whose instances are functions: `instance(…)` runs `instance.call(…)`. */
export class CallableObject {
  constructor() {
    const self = (...args: unknown[]): unknown => (self.call as (...args: unknown[]) => unknown)(...args)
    return Object.setPrototypeOf(self, new.target.prototype) as CallableObject
  }
}

/** Python calls a class as it calls a function. JavaScript has to tell them apart. */
export function callOrConstruct(target: unknown, text: string): unknown {
  const call = target as (text: string) => unknown
  const construct = (): unknown => new (target as new (text: string) => unknown)(text)
  if (isClass(call)) return construct()
  try {
    return call(text)
  } catch (error) {
    // A bound class shows no sign of being one. Every engine's refusal to call it speaks of `new`.
    const isBound = String(call.name).startsWith('bound ')
    if (isBound && /constructor.*\bnew\b|class as a function/i.test(String(error))) return construct()
    throw error
  }
}

function isClass(target: object): boolean {
  const makesPrimitive = target === String || target === Number || target === Boolean || target === BigInt
  if (makesPrimitive || Object.getOwnPropertyDescriptor(target, 'prototype')?.writable !== false) return false
  // Freezing a plain function makes its prototype read-only too.
  return (
    !Object.isFrozen(target) ||
    /^class\b|\[native code\]\s*\}$/.test(Function.prototype.toString.call(target))
  )
}
