// What a type function is bound to, and what it has become.

import type { Stub } from '../../model'
import { positionalsOf, type Method, type Obj, type PythonFunction } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { text } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import type { Expr } from '../../tree/nodes'
import { isPortable, nameOfType, type Type } from '../../tree/types'
import { isData, literalOf } from '../rules/constants'
import { ancestorsOf } from '../rules/exceptions'
import type { Translator } from '../state/translator'

export interface PortedType {
  /** What stands after `type:`. */
  value: Expr
  returns: Type
  /** Undefined for a stub. */
  effects?: Effect[]
  /** The name that errors must have for it, unless its code sees to that. */
  label?: string
}

/** A function with the values that it is bound to, by such names as `limit` and `self.limit`. */
export interface Closure {
  stub: Stub
  callee: PythonFunction
  method?: Method
  bound: Map<string, Obj>
}

export const converterIn = (value: Obj): string | undefined =>
  value.kind === 'known' && /^(int|float)$/.test(value.name) ? value.name : undefined

/** Whether a factory can take it as an argument. */
export const isPassable = (value: Obj): boolean => isData(value) || !!converterIn(value)
export const argumentFor = (value: Obj): Expr =>
  converterIn(value) ? text(converterIn(value)!) : literalOf(value)

export function closureOf({ tool }: Translator, stub: Stub): Closure | undefined {
  const method = stub.callee?.kind === 'method' ? stub.callee : undefined
  const callee = method?.callee ?? stub.callee
  if (callee?.kind !== 'function') return undefined
  const { tree, outer } = tool.codes[callee.code]
  const self = tree ? positionalsOf(tree.args)[0] : 'self'
  const rank = (name: string): number =>
    outer?.parameters.includes(name) ? outer.parameters.indexOf(name) : Infinity
  const cells = Object.entries(callee.cells).sort(([left], [right]) => rank(left) - rank(right) || 0)
  const fields = Object.entries(method?.fields ?? {}).map(
    ([name, value]) => [`${self}.${name}`, value] as const,
  )
  // `lambda text, limit=limit: …` binds a value too.
  const isLateBound = tool.stubs.some(
    (other) => other !== stub && other.callee?.kind === 'function' && other.callee.code === callee.code,
  )
  const bound = new Map([...cells, ...fields, ...(isLateBound ? Object.entries(callee.defaults) : [])])
  return [...bound.values()].some(isPassable) ? { stub, callee, method, bound } : undefined
}

export function factoryName({ tool }: Translator, { stub, callee, method }: Closure): string {
  return method && callee.name === '__call__'
    ? method.owner
    : (tool.codes[callee.code].outer?.name ?? stub.name)
}

export function checkResult(returns: Type): void {
  if (!isPortable(returns)) refuse(`a ${nameOfType(returns)} as its result`)
}

/** Only an invalid value's error names the function, and so does a formatter that shows types. */
export function needsLabel(translator: Translator, effects: Effect[]): boolean {
  const mayRefuse = (effect: Effect): boolean =>
    effect.kind === 'raise'
      ? ancestorsOf(translator, effect.exception).some(
          (name) => name === 'ValueError' || name === 'TypeError',
        )
      : effect.kind === 'unported' || effect.kind === 'dynamic'
  return (
    effects.some(mayRefuse) || JSON.stringify(translator.tool.parser).includes('MetavarTypeHelpFormatter')
  )
}

/** The number of the code that a call of it runs first, or its name in the standard library. */
export function codeOf(callee: Obj): number | string | undefined {
  if ('callee' in callee) return codeOf(callee.callee)
  return 'code' in callee ? callee.code : callee.kind === 'known' ? callee.name : undefined
}
