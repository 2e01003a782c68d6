// What stands after `type:` for each of the tool's type functions. Closures over the same code share one factory.

import type { Stub } from '../model'
import { isHelper } from '../write/helpers'
import { BREAK, wordsIn, type Code } from '../write/layout'
import { quote } from '../write/literals'
import { identifier, Name, RESERVED } from '../write/names'
import { stubFactory, stubFunction } from '../write/stubs'
import { checkComplete, distinct, signature, translateBody, treeOf, type Input } from './bodies'
import { callValue } from './calls'
import {
  annotation,
  arrow,
  callOf,
  effectsIn,
  expr,
  Missing,
  plainText,
  type Effect,
  type Expr,
} from './code'
import { describe, literalOf, text } from './constants'
import { flattened } from './formatting'
import { Containers, Frame, Variable } from './frame'
import { bindArguments, declareFunction, stubFor } from './functions'
import { positionalsOf, type Method, type Obj, type PythonFunction } from './syntax'
import type { Translator } from './translator'
import {
  ANY,
  is,
  isPortable,
  may,
  nameOfType,
  NONE,
  sealed,
  signatureOf,
  STR,
  typeFromAnnotation,
  typeOf,
  union,
  without,
  type Type,
} from './types'
import { attempt, refuse, Unsupported } from './unsupported'

export interface TypeFunction {
  code: Code
  returns: Type
  /** Undefined for a stub. */
  effects?: Effect[]
  /** The name that errors must have for it, unless its code sees to that. */
  label?: string
}

/** A function with the values that it is bound to, by such names as `limit` and `self.limit`. */
interface Closure {
  stub: Stub
  callee: PythonFunction
  method?: Method
  bound: Map<string, Obj>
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

export const isData = (value: Obj): boolean => {
  const { code, type } = literalOf(value)
  return (
    !may(type, 'regex', 'iterator', 'bytes', 'bigint') &&
    !wordsIn(code).some((word) => word instanceof Missing)
  )
}
const converterIn = (value: Obj): string | undefined =>
  value.kind === 'known' && /^(int|float)$/.test(value.name) ? value.name : undefined

function closureOf(translator: Translator, stub: Stub): Closure | undefined {
  const method = stub.callee?.kind === 'method' ? stub.callee : undefined
  const callee = method?.callee ?? stub.callee
  if (callee?.kind !== 'function') return undefined
  const { tree, outer } = translator.tool.codes[callee.code]
  const self = tree ? positionalsOf(tree.args)[0] : 'self'
  const rank = (name: string): number =>
    outer?.parameters.includes(name) ? outer.parameters.indexOf(name) : Infinity
  const cells = Object.entries(callee.cells).sort(([left], [right]) => rank(left) - rank(right) || 0)
  const fields = Object.entries(method?.fields ?? {}).map(
    ([name, value]) => [`${self}.${name}`, value] as const,
  )
  // `lambda text, limit=limit: …` binds a value too.
  const isLateBound = translator.tool.stubs.some(
    (other) => other !== stub && other.callee?.kind === 'function' && other.callee.code === callee.code,
  )
  const bound = new Map([...cells, ...fields, ...(isLateBound ? Object.entries(callee.defaults) : [])])
  return [...bound.values()].some((value) => isData(value) || converterIn(value))
    ? { stub, callee, method, bound }
    : undefined
}

function factoryName(translator: Translator, { stub, callee, method }: Closure): string {
  return method && callee.name === '__call__'
    ? method.owner
    : (translator.tool.codes[callee.code].outer?.name ?? stub.name)
}

function checkResult(returns: Type): void {
  if (!isPortable(returns)) refuse(`a ${nameOfType(returns)} as its result`)
}

/** Only these errors name the function, and so does a formatter that shows types. */
function needsLabel({ tool, ancestors }: Translator, effects: Effect[]): boolean {
  const isRefusal = (name: string): boolean =>
    /^(Value|Type|JSONDecode)Error$|^(unported|dynamic)$/.test(name)
  return (
    effects.some(({ kind }) => (ancestors.get(kind) ?? [kind]).some(isRefusal)) ||
    JSON.stringify(tool.parser).includes('MetavarTypeHelpFormatter')
  )
}

/** The type of a factory's parameter, from the values that its closures have. */
function parameterType(
  values: Obj[],
  variable: Variable,
  converters: { names: string[]; type: Type }[],
): Type {
  if (converterIn(values[0])) {
    const facts = { names: ['int', 'float'], converter: variable.wanted, isFloat: [variable, " === 'float'"] }
    return typeOf('converter', facts)
  }
  const type = sealed(
    union(...values.map((value) => literalOf(value).type.map((atom) => ({ ...atom, isCount: false })))),
    { isShared: true },
  )
  const maker = converters.find(({ names }) =>
    values.every(({ kind }, index) => kind === 'none' || kind === names[index]),
  )
  if (!maker || !may(type, 'int') || !may(type, 'float')) return type
  return union(
    without(type, 'int', 'float'),
    typeOf('number', { converter: maker.type[0].converter, isFloat: maker.type[0].isFloat }),
  )
}

function factory(translator: Translator, group: Closure[]): TypeFunction[] {
  const [{ callee, method, bound }] = group
  const tree = treeOf(translator, callee)
  const valuesOf = (key: string): Obj[] => group.map((each) => each.bound.get(key)!)
  const varies = (key: string): boolean => new Set(valuesOf(key).map(converterIn)).size > 1
  const keys = [...bound.keys()].filter((key) =>
    isData(bound.get(key)!) ? valuesOf(key).some(({ kind }) => kind !== 'none') : varies(key),
  )
  const converters: { names: string[]; type: Type; variable: Variable }[] = []
  const outer = new Map<string, { variable: Variable; type: Type }>()
  for (const key of [...keys.filter(varies), ...keys.filter((key) => !varies(key))]) {
    const variable = new Variable(key.replace(/^\w+\._*(?=[a-z])/i, '').replace(/^\w+\./, ''))
    const type = parameterType(valuesOf(key), variable, converters)
    if (varies(key))
      converters.push({ names: valuesOf(key).map((value) => converterIn(value)!), type, variable })
    outer.set(key, { variable: Object.assign(variable, { type }), type })
  }

  const [own, ...others] = bindArguments(
    callee,
    tree,
    { args: [expr('', STR)], keywords: new Map() },
    Number(!!method),
  )
  const constants = [
    ...others.map(({ key, value }) => [key, value] as const),
    ...Array.from(bound, ([key, value]) => [key, literalOf(value)] as const),
  ]
  const inputs: Input[] = [
    ...keys.map((key) => ({
      key,
      value: expr(outer.get(key)!.variable, outer.get(key)!.type),
      variable: outer.get(key)!.variable,
    })),
    { key: own.key, type: STR },
    ...[...new Map(constants)].filter(([key]) => !outer.has(key)).map(([key, value]) => ({ key, value })),
  ]
  const body = translateBody(
    translator,
    callee,
    inputs,
    method && { name: positionalsOf(tree.args)[0], method, isInClass: false },
  )
  checkResult(body.returns)

  const wanted = factoryName(translator, group[0])
  const labels = group.map(({ stub }) => stub.label ?? wanted)
  const namer = converters.find(({ names }) => names.join() === labels.join())?.variable
  const isLabelled = needsLabel(translator, body.effects)
  const isUniform = new Set(labels).size === 1
  const inner = [signature(body.parameters, body.returns), ' => ', body.code]
  const isFree =
    identifier(labels[0]) === labels[0] &&
    !RESERVED.has(labels[0]) &&
    !isHelper(labels[0]) &&
    !wordsIn(body.code).some((word) => word.text === labels[0])
  let made: Code = inner
  if (isLabelled && isUniform && isFree)
    made = [`function ${labels[0]}`, signature(body.parameters, body.returns), ' ', body.code]
  else if (isLabelled && (isUniform || namer))
    made = [Name.helper('named'), '(', namer ?? quote(labels[0]), ', ', inner, ')']
  checkComplete(made)

  const used = keys.filter((key) => wordsIn(made).includes(outer.get(key)!.variable))
  const parameters = used.map((key) => outer.get(key)!)
  for (const { variable } of parameters) variable.isRead = true
  const name = declareFunction(translator, wanted, callee.code, [
    signature(parameters),
    ' {',
    { indent: [BREAK, 'return ', made] },
    BREAK,
    '}',
  ])
  name.declaration!.origin!.role = 'type'
  return group.map((closure, index) => {
    const args = used.map((key) => argumentFor(closure.bound.get(key)!))
    while (args.length && is(args.at(-1)!.type, 'none') && may(parameters[args.length - 1].type, 'none'))
      args.pop()
    const label = isLabelled && !isUniform && !namer ? labels[index] : undefined
    return { code: callOf(name, args, ANY).code, returns: body.returns, effects: body.effects, label }
  })
}

const argumentFor = (value: Obj): Expr => (converterIn(value) ? text(converterIn(value)!) : literalOf(value))

/** A type function that is one call: of a plain function, a partial, or a name in the table. */
function direct(translator: Translator, stub: Stub): TypeFunction {
  const rejection = translator.rejected.get(-1 - translator.tool.stubs.indexOf(stub))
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
