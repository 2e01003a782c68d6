// What stands after `type:` for each of the tool's type functions. Closures over the same code share one factory.

import type { Stub } from '../model'
import { wordsIn, type Code } from '../write/layout'
import { identifier, Name } from '../write/names'
import { stubFactory, stubFunction } from '../write/stubs'
import { checkComplete, distinct } from './bodies'
import { callValue } from './calls'
import { annotation, arrow, callOf, effectsIn, expr, plainText, type Effect } from './code'
import { describe, literalOf, text } from './constants'
import {
  argumentFor,
  checkResult,
  closureOf,
  converterIn,
  factory,
  factoryName,
  isData,
  needsLabel,
  type Closure,
} from './factories'
import { flattened } from './formatting'
import { Containers, Frame, Variable } from './frame'
import { stubFor } from './functions'
import { positionalsOf, type Obj } from './syntax'
import type { Translator } from './translator'
import { NONE, sealed, signatureOf, STR, typeFromAnnotation, typeOf, union, type Type } from './types'
import { attempt, refuse, Unsupported } from './unsupported'

export interface TypeFunction {
  code: Code
  returns: Type
  /** Undefined for a stub. */
  effects?: Effect[]
  /** The name that errors must have for it, unless its code sees to that. */
  label?: string
}

export function translateTypes(translator: Translator): Map<Stub, TypeFunction> {
  const stubs = translator.tool.stubs.filter(({ role }) => role === 'type')
  const closures = stubs.flatMap((stub) => closureOf(translator, stub) ?? [])
  const results = new Map<Stub, TypeFunction | Unsupported>()
  const tryFactories = (keyOf: (closure: Closure) => unknown): void => {
    const open = closures.filter(({ stub }) => !results.has(stub))
    for (const group of grouped(open, (each) =>
      JSON.stringify([each.callee.code, each.method?.methods, keyOf(each)]),
    )) {
      const made = attempt(() => factory(translator, group))
      if (!(made instanceof Unsupported)) group.forEach(({ stub }, index) => results.set(stub, made[index]))
    }
  }
  const valuesOf = ({ bound }: Closure, shown: (value: Obj) => unknown): unknown =>
    Array.from(bound, ([key, value]) => [key, shown(value)])
  tryFactories((each) => valuesOf(each, (value) => !isData(value) && !converterIn(value) && value))
  tryFactories((each) =>
    valuesOf(each, (value) =>
      isData(value) ? signatureOf(literalOf(value).type.map((atom) => ({ ...atom, isCount: false }))) : value,
    ),
  )
  for (const stub of stubs)
    if (!results.has(stub))
      results.set(
        stub,
        attempt(() => direct(translator, stub)),
      )

  const failed = stubs.filter((stub) => results.get(stub) instanceof Unsupported)
  for (const group of grouped(failed, (stub) => String(codeOf(stub.callee!) ?? stubs.indexOf(stub) + 0.5))) {
    const made = asStubs(translator, group, (results.get(group[0]) as Unsupported).message)
    group.forEach((stub, index) => results.set(stub, made[index]))
  }
  return results as Map<Stub, TypeFunction>
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const keys = items.map(keyOf)
  return [...new Set(keys)].map((key) => items.filter((_, index) => keys[index] === key))
}

/** The number of the code that a call of it runs first, or its name in the standard library. */
export function codeOf(callee: Obj): number | string | undefined {
  if ('callee' in callee) return codeOf(callee.callee)
  return 'code' in callee ? callee.code : callee.kind === 'known' ? callee.name : undefined
}

/** A type function that is one call: of a plain function, a partial, or a name in the table. */
function direct(translator: Translator, stub: Stub): TypeFunction {
  const rejection = translator.rejectionOf(-1 - translator.tool.stubs.indexOf(stub))
  if (rejection) throw new Unsupported(rejection)
  const frame = new Frame(translator, -1, new Set(), new Containers())
  const variable = Object.assign(new Variable('text'), { type: STR, isRead: true })
  const callee = stub.callee!.kind === 'function' ? { ...stub.callee!, name: stub.name } : stub.callee!
  if (callee.kind === 'opaque') refuse(describe(callee))
  const call = callValue(frame, literalOf(callee), {
    args: [expr(variable, STR)],
    keywords: new Map(),
    node: stub,
  })
  if (call.reason) throw new Unsupported(call.reason)
  checkResult(call.type)
  checkComplete(call.code)
  const words = wordsIn(call.code).filter((word) => word.text)
  const isForwarding =
    words.length === 2 &&
    words[0] instanceof Name &&
    words[1] === variable &&
    plainText(flattened(call.code)) === `${words[0].text}(text)`
  if (call.callee?.declaration?.origin) call.callee.declaration.origin.role = 'type'
  const effects = distinct(effectsIn(call.code))
  const parameters = words.includes(variable) ? [variable, { types: ': string' }] : ''
  const label = needsLabel(translator, effects) ? (stub.label ?? stub.name) : undefined
  return {
    code: isForwarding ? words[0] : arrow(parameters, call).code,
    returns: sealed(call.type),
    effects,
    label,
  }
}

/** Those over the same code share one stub, which takes the values that they are bound to. */
function asStubs(translator: Translator, group: Stub[], reason: string): TypeFunction[] {
  const [first] = group
  const returns = typeFromAnnotation(first.returns)
  const annotated = returns ? annotation(returns) : 'unknown'
  const result = (code: Code): TypeFunction => ({
    code,
    returns: returns ?? typeOf('any', { isUnported: true }),
  })
  const bounds = group.map((stub) => boundValues(translator, stub))
  const isWorthPassing = (key: string): boolean => {
    const values = bounds.map((bound) => bound.get(key))
    return (
      values.some((value) => value && (isData(value) || converterIn(value))) ||
      new Set(values.map((value) => JSON.stringify(value))).size > 1
    )
  }
  const keys = [...new Set(bounds.flatMap((bound) => [...bound.keys()]))].filter(isWorthPassing)
  const origin = {
    ...first,
    reason,
    bound: first.bound.filter((line) => !keys.some((key) => line.startsWith(`${key} = `))),
  }
  if (!keys.length) {
    const code = codeOf(first.callee!)
    const name =
      code === undefined
        ? new Name('declared', identifier(first.name))
        : stubFor(translator, code, first.name)
    name.declaration ??= stubFunction(name, origin, annotated)
    name.declaration.origin!.role = 'type'
    return group.map(() => result(name))
  }
  const args = bounds.map((bound) =>
    keys.map((key) => {
      const value = bound.get(key) ?? { kind: 'none' }
      return isData(value) || converterIn(value) ? argumentFor(value) : text(nameOfBound(value))
    }),
  )
  const parameters = keys.map((key, index): [string, Code] => [
    identifier(key.replace(/^\w+\./, '')),
    annotation(union(...args.map((each) => each[index].type), [])),
  ])
  const closure = closureOf(translator, first)
  const name = Name.declared(identifier(closure ? factoryName(translator, closure) : first.name), (own) =>
    stubFactory(own, origin, parameters, annotated),
  )
  return args.map((each) => result(callOf(name, each, NONE).code))
}

function boundValues(translator: Translator, stub: Stub): Map<string, Obj> {
  const callee = stub.callee!
  if (callee.kind !== 'partial')
    return (
      closureOf(translator, stub)?.bound ??
      new Map(callee.kind === 'function' ? Object.entries(callee.cells) : [])
    )
  const tree = callee.callee.kind === 'function' ? translator.tool.codes[callee.callee.code].tree : undefined
  const names = tree ? positionalsOf(tree.args) : []
  return new Map([
    ...callee.args.map((value, index) => [names[index] ?? `arg${index}`, value] as const),
    ...Object.entries(callee.keywords),
  ])
}

const nameOfBound = (value: Obj): string =>
  value.kind === 'regex' ? value.source : 'name' in value ? value.name : describe(value)
