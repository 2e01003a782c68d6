// Makes the nodes of ./nodes.ts.

import type { Obj } from '../python/syntax'
import type { Effect } from './effects'
import { effectsOfHelper, type HelperName } from './helpers'
import type { Declared, Expr, Form, Sign, BoundNames } from './nodes'
import { ANY, BOOL, COUNT, INT, NONE, STR, tupleOf, typeOf, VOID, type Type, type Variable } from './types'

export const LARGEST_COUNT = 2 ** 32

export const make = (form: Form, type: Type = ANY): Expr => ({ ...form, type, effects: [] })

export const text = (value: string): Expr => ({
  ...make({ op: 'literal', value }, STR),
  constant: { kind: 'str', value },
})

export const boolean = (value: boolean): Expr => ({
  ...make({ op: 'literal', value }, BOOL),
  constant: { kind: 'bool', value },
})

export const none = (): Expr => ({
  ...make({ op: 'literal', value: undefined }, NONE),
  constant: { kind: 'none' },
})

export const infinity = (): Expr => make({ op: 'literal', value: Infinity })

export function integer(given: number | bigint): Expr {
  const value = Number(given)
  if (!Number.isSafeInteger(value)) {
    const literal = make({ op: 'literal', value: BigInt(given) }, typeOf('bigint'))
    return { ...literal, constant: { kind: 'bigint', value: String(given) } }
  }
  const type = value >= 0 && value <= LARGEST_COUNT ? COUNT : INT
  return { ...make({ op: 'literal', value }, type), constant: { kind: 'int', value } }
}

/** A function, a module or any other object that exists only while porting. */
export function staticValue(constant: Obj, what: string): Expr {
  return { ...make({ op: 'missing', what }, typeOf('static', { source: what })), constant }
}

export const read = (variable: Variable, type = variable.type): Expr =>
  make({ op: 'variable', variable }, type)
export const helper = (name: HelperName, type?: Type): Expr => make({ op: 'helper', name }, type)
export const imported = (name: string, type?: Type): Expr => make({ op: 'import', name }, type)
export const reference = (declared: Declared, type?: Type): Expr => make({ op: 'declared', declared }, type)
export const member = (owner: Expr, name: string, type?: Type): Expr =>
  make({ op: 'member', owner, name }, type)
export const index = (owner: Expr, at: Expr, type?: Type): Expr =>
  make({ op: 'index', owner, index: at }, type)

/** A name of JavaScript's, such as `Math.floor` and `this.dest`. */
export function global(path: string, type: Type = ANY): Expr {
  const [name, ...members] = path.split('.')
  return { ...members.reduce((owner, each) => member(owner, each), make({ op: 'global', name })), type }
}

export function callOf(callee: Expr | string, args: Expr[], type?: Type): Expr {
  return make({ op: 'call', callee: typeof callee === 'string' ? global(callee) : callee, args }, type)
}

export const methodOf = (owner: Expr, name: string, args: Expr[], type?: Type): Expr =>
  callOf(member(owner, name), args, type)

export function helperCall(
  name: HelperName,
  args: Expr[],
  type?: Type,
  effects = effectsOfHelper(name),
): Expr {
  return { ...callOf(helper(name), args, type), effects }
}

export function construction(
  callee: Expr | string,
  args: Expr[],
  type: Type,
  typeArguments: Type[] = [],
): Expr {
  return make(
    { op: 'new', callee: typeof callee === 'string' ? global(callee) : callee, args, typeArguments },
    type,
  )
}

export const binary = (left: Expr, sign: Sign, right: Expr, type: Type = BOOL): Expr =>
  make({ op: 'binary', left, sign, right }, type)
export const choice = (test: Expr, yes: Expr, no: Expr, type: Type): Expr =>
  make({ op: 'choice', test, yes, no }, type)
export const store = (target: Expr, value: Expr): Expr => make({ op: 'store', target, value }, VOID)
export const arrayOf = (items: Expr[], type?: Type): Expr => make({ op: 'array', items }, type)
export const spreadOf = (value: Expr): Expr => make({ op: 'spread', value })
export const arrow = (parameters: BoundNames[], body: Expr): Expr => make({ op: 'arrow', parameters, body })
export const cast = (value: Expr, type: Type): Expr => make({ op: 'cast', value, as: type }, type)
export const nonNull = (value: Expr, type = value.type): Expr => make({ op: 'nonNull', value }, type)

export function tuple(items: Expr[], type = tupleOf(items.map((item) => item.type))): Expr {
  return make({ op: 'tuple', items, as: type }, type)
}

export function objectOf(entries: Iterable<[string, Expr]>, type?: Type): Expr {
  return make({ op: 'object', entries: Array.from(entries, ([key, value]) => ({ key, value })) }, type)
}

/** The same code, for a value of another type. */
export const retyped = (value: Expr, type: Type): Expr => ({ ...value, type, constant: undefined })

export function withEffects(value: Expr, ...effects: Effect[]): Expr {
  return effects.length ? { ...value, effects: [...value.effects, ...effects], constant: undefined } : value
}

/** A tuple that is written out as a plain array, for where the place says enough of its type. */
export function bare(value: Expr): Expr {
  if (value.op !== 'tuple' && value.op !== 'array') return value
  const { items, type, effects, constant } = value
  return { op: 'array', items, type, effects, constant }
}
