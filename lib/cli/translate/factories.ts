// Closures and callable objects over the same code, as one function that takes what they are bound to.

import type { Stub } from '../model'
import { isHelper } from '../write/helpers'
import { BREAK, wordsIn, type Code } from '../write/layout'
import { quote } from '../write/literals'
import { identifier, Name, RESERVED } from '../write/names'
import { checkComplete, signature, translateBody, treeOf, type Input } from './bodies'
import { callOf, expr, Missing, type Effect, type Expr } from './code'
import { literalOf, text } from './constants'
import { Variable } from './frame'
import { bindArguments, declareFunction } from './functions'
import { positionalsOf, type Method, type Obj, type PythonFunction } from './syntax'
import type { Translator } from './translator'
import { ANY, is, isPortable, may, nameOfType, sealed, STR, typeOf, union, without, type Type } from './types'
import { refuse } from './unsupported'

import type { TypeFunction } from './type-functions'

/** A function with the values that it is bound to, by such names as `limit` and `self.limit`. */
export interface Closure {
  stub: Stub
  callee: PythonFunction
  method?: Method
  bound: Map<string, Obj>
}

export const isData = (value: Obj): boolean => {
  const { code, type } = literalOf(value)
  return (
    !may(type, 'regex', 'iterator', 'bytes', 'bigint') &&
    !wordsIn(code).some((word) => word instanceof Missing)
  )
}
export const converterIn = (value: Obj): string | undefined =>
  value.kind === 'known' && /^(int|float)$/.test(value.name) ? value.name : undefined

export function closureOf(translator: Translator, stub: Stub): Closure | undefined {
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

export function factoryName(translator: Translator, { stub, callee, method }: Closure): string {
  return method && callee.name === '__call__'
    ? method.owner
    : (translator.tool.codes[callee.code].outer?.name ?? stub.name)
}

export function checkResult(returns: Type): void {
  if (!isPortable(returns)) refuse(`a ${nameOfType(returns)} as its result`)
}

/** Only these errors name the function, and so does a formatter that shows types. */
export function needsLabel({ tool, ancestors }: Translator, effects: Effect[]): boolean {
  const isRefusal = (name: string): boolean =>
    /^(Value|Type|JSONDecode|UnicodeEncode)Error$|^(unported|dynamic)$/.test(name)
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

export function factory(translator: Translator, group: Closure[]): TypeFunction[] {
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

export const argumentFor = (value: Obj): Expr =>
  converterIn(value) ? text(converterIn(value)!) : literalOf(value)
