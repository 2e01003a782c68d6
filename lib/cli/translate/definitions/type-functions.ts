// What stands after `type:` for each of the tool's type functions. Closures over the same code share one factory.

import type { Stub } from '../../model'
import { positionalsOf, type Obj } from '../../python/syntax'
import { attempt, refuse, Unsupported } from '../../python/unsupported'
import { arrow, callOf, read, reference, text } from '../../tree/build'
import { distinct } from '../../tree/effects'
import { effectsIn, isReadOf, variablesIn } from '../../tree/inspect'
import { checkWritable } from '../../tree/lines'
import type { Declared, Expr } from '../../tree/nodes'
import { sealed, signatureOf, STR, typeOf, union, Variable } from '../../tree/types'
import { typeFromAnnotation } from '../rules/annotated'
import { describe, isData, literalOf } from '../rules/constants'
import { Frame, type Surroundings } from '../state/frame'
import type { Translator } from '../state/translator'
import { callValue } from '../walk/calls'
import { stubFor } from '../walk/functions'
import {
  argumentFor,
  checkResult,
  closureOf,
  codeOf,
  factoryName,
  isPassable,
  needsLabel,
  type Closure,
  type PortedType,
} from './closures'
import { factory } from './factories'

export function translateTypes(surroundings: Surroundings): Map<Stub, PortedType> {
  const { translator } = surroundings
  const stubs = translator.tool.stubs.filter(({ role }) => role === 'type')
  const closures = stubs.flatMap((stub) => closureOf(translator, stub) ?? [])
  const results = new Map<Stub, PortedType | Unsupported>()
  /** Closures share a factory if they are alike in what `likeness` shows of each bound value. */
  const tryFactories = (likeness: (value: Obj) => unknown): void => {
    const keyOf = ({ callee, method, bound }: Closure): string =>
      JSON.stringify([
        callee.code,
        method?.methods,
        Array.from(bound, ([key, value]) => [key, likeness(value)]),
      ])
    for (const group of grouped(
      closures.filter(({ stub }) => !results.has(stub)),
      keyOf,
    )) {
      const made = attempt(() => factory(surroundings, group))
      if (!(made instanceof Unsupported)) group.forEach(({ stub }, at) => results.set(stub, made[at]))
    }
  }
  tryFactories((value) => !isPassable(value) && value)
  tryFactories((value) =>
    isData(value) ? signatureOf(literalOf(value).type.map((atom) => ({ ...atom, isCount: false }))) : value,
  )
  for (const stub of stubs)
    if (!results.has(stub))
      results.set(
        stub,
        attempt(() => direct(surroundings, stub)),
      )

  const failed = stubs.filter((stub) => results.get(stub) instanceof Unsupported)
  for (const group of grouped(failed, (stub) =>
    String(codeOf(stub.callee!) ?? `stub ${stubs.indexOf(stub)}`),
  )) {
    const made = asStubs(translator, group, (results.get(group[0]) as Unsupported).message)
    group.forEach((stub, at) => results.set(stub, made[at]))
  }
  return results as Map<Stub, PortedType>
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const keys = items.map(keyOf)
  return [...new Set(keys)].map((key) => items.filter((_, at) => keys[at] === key))
}

/** A type function that is one call: of a plain function, a partial, or a name in the table. */
function direct(surroundings: Surroundings, stub: Stub): PortedType {
  const { translator } = surroundings
  const rejection = translator.rejectionOf(-1 - translator.tool.stubs.indexOf(stub))
  if (rejection) throw new Unsupported(rejection)
  const callee = stub.callee!.kind === 'function' ? { ...stub.callee!, name: stub.name } : stub.callee!
  if (callee.kind === 'opaque') refuse(describe(callee))
  const variable = new Variable('text', STR)
  const call = callValue(new Frame(surroundings, undefined), literalOf(callee), {
    args: [read(variable)],
    keywords: new Map(),
    node: stub,
  })
  checkResult(call.type)
  checkWritable(call)
  const called = call.op === 'call' ? call.callee : undefined
  if (called?.op === 'declared' && called.declared.definition?.kind === 'function')
    called.declared.definition.citation.role = 'type'
  const isForwarding =
    call.op === 'call' &&
    /^(declared|helper)$/.test(call.callee.op) &&
    call.args.length === 1 &&
    isReadOf(call.args[0], variable)
  const effects = distinct(effectsIn(call))
  return {
    value: isForwarding ? call.callee : arrow(variablesIn(call).includes(variable) ? [variable] : [], call),
    returns: sealed(call.type),
    effects,
    label: needsLabel(translator, effects) ? (stub.label ?? stub.name) : undefined,
  }
}

/** Those over the same code share one stub, which takes the values that they are bound to. */
function asStubs(translator: Translator, group: Stub[], reason: string): PortedType[] {
  const [first] = group
  const returns = typeFromAnnotation(first.returns)
  const result = (value: Expr): PortedType => ({
    value,
    returns: returns ?? typeOf('any', { isUnported: true }),
  })
  const bounds = group.map((stub) => boundValues(translator, stub))
  const keys = [...new Set(bounds.flatMap((bound) => [...bound.keys()]))].filter((key) => {
    const values = bounds.map((bound) => bound.get(key))
    return (
      values.some((value) => value && isPassable(value)) ||
      new Set(values.map((value) => JSON.stringify(value))).size > 1
    )
  })
  const of = {
    ...first,
    reason,
    bound: first.bound.filter((line) => !keys.some((key) => line.startsWith(`${key} = `))),
  }
  if (!keys.length) {
    const code = codeOf(first.callee!)
    const declared: Declared =
      code === undefined ? { wanted: first.name } : stubFor(translator, code, first.name)
    // Where translated code calls it too, it has been declared to take any arguments.
    if (declared.definition?.kind === 'stub') declared.definition.isType = true
    else declared.definition = { kind: 'stub', of, returns }
    return group.map(() => result(reference(declared)))
  }
  const args = bounds.map((bound) =>
    keys.map((key) => {
      const value = bound.get(key) ?? { kind: 'none' }
      return isPassable(value) ? argumentFor(value) : text(nameOfBound(value))
    }),
  )
  const parameters = keys.map((key, at) => ({
    name: key.replace(/^\w+\./, ''),
    type: union(...args.map((each) => each[at].type)),
  }))
  const closure = closureOf(translator, first)
  const declared: Declared = {
    wanted: closure ? factoryName(translator, closure) : first.name,
    definition: { kind: 'stubFactory', of, parameters, returns },
  }
  return args.map((each) => result(callOf(reference(declared), each)))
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
    ...callee.args.map((value, at) => [names[at] ?? `arg${at}`, value] as const),
    ...Object.entries(callee.keywords),
  ])
}

const nameOfBound = (value: Obj): string =>
  value.kind === 'regex' ? value.source : 'name' in value ? value.name : describe(value)
