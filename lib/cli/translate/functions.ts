// Calls of the tool's own functions. Each is translated for the types that it is given, in the first way that works:
// not at all, if for these constants it only returns one of them; with its arguments as parameters; with the constants
// among them written in. Otherwise it becomes a stub, and only the lines that reach it throw.

import { BREAK, type Code } from '../write/layout'
import { object } from '../write/literals'
import { identifier, Name, type Origin } from '../write/names'
import { docComment, stubFunction } from '../write/stubs'
import { isSameType } from './assignments'
import { checkComplete, distinct, signature, translateBody, treeOf, type Body, type Input } from './bodies'
import type { Arguments } from './calls'
import { annotation, callOf, Effect, expr, isPure, withEffects, type Expr } from './code'
import { constantValue, literalOf } from './constants'
import type { Frame, Self } from './frame'
import { bare } from './sequences'
import {
  bodyOf,
  namesBoundIn,
  nodesIn,
  own,
  positionalsOf,
  type FunctionNode,
  type Method,
  type Obj,
  type PythonFunction,
} from './syntax'
import type { Translator } from './translator'
import { is, may, sealed, signatureOf, typeFromAnnotation, typeOf, type Type } from './types'
import { attempt, refuse, Unsupported } from './unsupported'

/** A parameter with what it is given. One that `isImplicit` is a field or a variable that Python does not pass. */
interface Passed {
  key: string
  value: Expr
  fallback?: Expr
  isImplicit?: boolean
}

interface Version {
  name: Name
  body: Body
}

/** With a `method`, the function is called on its object, which is the caller's own if it `isOnSelf`. */
export function callFunction(
  frame: Frame,
  callee: PythonFunction,
  given: Arguments,
  method?: Method,
  isOnSelf = false,
): Expr {
  const { translator } = frame
  const tree = attempt(() => treeOf(translator, callee))
  if (tree instanceof Unsupported)
    return callStub(frame, wantedName(callee, method), callee.code, tree.message, given)
  const self = method && { name: positionalsOf(tree.args)[0], method, isInClass: false }
  const passed = [
    ...bindArguments(callee, tree, given, Number(!!self)),
    ...implicitArguments(frame, callee, self, isOnSelf),
  ]
  const version = (isFolded: (each: Passed) => boolean): Version | Unsupported =>
    versionFor(translator, callee, passed, isFolded, self)

  const special = version(({ value }) => !!value.constant || isFixed(value))
  const inlined = special instanceof Unsupported ? undefined : inline(special.body, passed, translator)
  if (inlined) return inlined
  const general = completed(version(({ value }) => isFixed(value)))
  const chosen = general instanceof Unsupported ? completed(special) : general
  if (!(chosen instanceof Unsupported)) return callVersion(chosen, passed)
  if (callee.nested) throw chosen
  return callStub(frame, wantedName(callee, method), callee.code, chosen.message, given)
}

function wantedName(
  { name, label, code }: PythonFunction & { label?: string },
  method: Method | undefined,
): string {
  const special = /^__(\w+)__$/.exec(name)?.[1]
  if (method && special)
    return special === 'call' && code === method.callee.code ? method.owner : `${method.owner}_${special}`
  return name === '<lambda>' ? (label ?? 'lambda') : name
}

/** What cannot be a parameter, or would be one that always has the same value. */
const isFixed = ({ type, constant }: Expr): boolean =>
  is(type, 'static', 'none') || constant?.kind === 'regex'

export function bindArguments(
  callee: PythonFunction,
  tree: FunctionNode,
  { args, keywords }: Omit<Arguments, 'node'>,
  skipped: number,
): Passed[] {
  const names = positionalsOf(tree.args).slice(skipped)
  const all = [...names, ...tree.args.kwonlyargs.map(({ arg }) => arg)]
  const isValid =
    (args.length <= names.length || tree.args.vararg) &&
    [...keywords.keys()].every((key) => all.indexOf(key) >= Math.min(args.length, names.length))
  if (!isValid) refuse(`a call of \`${callee.name}\` with arguments that it does not name`)
  const named = all.map((key, index): Passed => {
    const usual = own(callee.defaults, key)
    const fallback = usual && literalOf(usual)
    const value = (index < names.length ? args[index] : undefined) ?? keywords.get(key) ?? fallback
    return {
      key,
      value: value ?? refuse(`a call of \`${callee.name}\` without \`${key}\``),
      fallback: typeof fallback?.code === 'string' ? fallback : undefined,
    }
  })
  return [...named, ...args.slice(names.length).map((value, index) => ({ key: `*${index}`, value }))]
}

function implicitArguments(
  frame: Frame,
  callee: PythonFunction,
  self: Self | undefined,
  isOnSelf: boolean,
): Passed[] {
  const { nested } = callee
  const inSight = [...(frame.bindings?.keys() ?? [])]
  if (nested && frame.defined.has(nested.tree)) {
    const own = [...positionalsOf(nested.tree.args), ...namesBoundIn(bodyOf(nested.tree))]
    const used = nodesIn(nested.tree, true).flatMap((node) =>
      node.type === 'Name' && !own.includes(node.id) ? node.id : [],
    )
    return inSight
      .filter((key) => used.includes(key.split('.')[0]))
      .map((key) => ({ key, value: frame.read(key)!, isImplicit: true }))
  }
  if (!self) return []
  if (!isOnSelf) {
    const { fields, contents } = self.method
    const parts = Object.entries(fields).map(([name, field]): [string, Obj] => [
      `${self.name}.${name}`,
      field,
    ])
    if (contents) parts.push([self.name, contents])
    return parts.map(([key, part]) => ({ key, value: literalOf(part), isImplicit: true }))
  }
  const ours = inSight.filter((key) => key.split('.')[0] === frame.self!.name)
  return ours.map((key) => ({
    key: key.replace(/^[^.]+/, self.name),
    value: frame.read(key)!,
    isImplicit: true,
  }))
}

/** A parameter's type says no more than another caller could meet too, and its containers are the caller's. */
const asParameter = (type: Type): Type =>
  sealed(
    type.map((atom) => ({ ...atom, isCount: false })),
    { isShared: true },
  )

function versionFor(
  translator: Translator,
  callee: PythonFunction,
  passed: Passed[],
  isFolded: (each: Passed) => boolean,
  self?: Self,
): Version | Unsupported {
  if (passed.some(({ value }) => may(value.type, 'iterator', 'void') || !value.type.length))
    refuse('a generator as an argument')
  const inputs = passed.map((each): Input => {
    const { key, value } = each
    if (!isFolded(each)) return { key, type: asParameter(value.type) }
    return {
      key,
      value: value.constant
        ? constantValue(value.constant, translator)
        : is(value.type, 'none')
          ? literalOf({ kind: 'none' })
          : value,
    }
  })
  const facts = inputs.map((input) => [
    input.key,
    'type' in input ? signatureOf(input.type) : input.value.constant,
  ])
  return translator.once(
    `function ${JSON.stringify([{ ...callee, label: '', name: '' }, facts, self?.method.methods])}`,
    () =>
      attempt(() => {
        const body = translateBody(translator, callee, inputs, self)
        body.parameters = body.parameters.filter(
          ({ key, variable }) => variable.isRead || !passed.find((each) => each.key === key)!.isImplicit,
        )
        const parameters = body.parameters.map((each) => {
          const { fallback } = passed.find(({ key }) => key === each.key)!
          return {
            ...each,
            fallback:
              fallback && isSameType(fallback.type, each.type) && !may(each.type, 'none', 'any')
                ? fallback.code
                : undefined,
          }
        })
        body.parameters = parameters
        const wanted = wantedName(callee, self?.method)
        return {
          body,
          name: declareFunction(
            translator,
            wanted,
            callee.code,
            [signature(parameters, body.returns), ' ', body.code],
            !callee.nested,
          ),
        }
      }),
  )
}

export function declareFunction(
  translator: Translator,
  wanted: string,
  number: number,
  rest: Code,
  hasSummary = true,
): Name {
  const { place, summary } = translator.tool.codes[number]
  const origin: Origin | undefined = place ? { role: 'function', place } : undefined
  const heading = origin ? [docComment(hasSummary ? summary : undefined, place), BREAK] : ''
  return Name.declared(identifier(wanted), (name) => ({
    isHoisted: false,
    origin,
    code: [heading, 'function ', name, rest],
  }))
}

function completed(version: Version | Unsupported): Version | Unsupported {
  if (version instanceof Unsupported) return version
  return attempt(() => {
    checkComplete(version.name.declaration!.code)
    return version
  })
}

function inline(
  { constant, identity, returns }: Body,
  passed: Passed[],
  translator: Translator,
): Expr | undefined {
  if (!passed.every(({ key, value }) => key === identity || isPure(value))) return undefined
  if (constant) return constantValue(constant, translator)
  const source = passed.find(({ key }) => key === identity)?.value
  if (!source) return undefined
  return signatureOf(returns) === signatureOf(asParameter(source.type))
    ? source
    : expr(source.code, returns, source.rank)
}

function callVersion({ name, body }: Version, passed: Passed[]): Expr {
  const args = body.parameters.map(({ key, fallback }) => ({
    fallback,
    value: passed.find((each) => each.key === key)!.value,
  }))
  while (args.length && args.at(-1)!.fallback === args.at(-1)!.value.code) args.pop()
  return {
    ...withEffects(
      callOf(
        name,
        args.map(({ value }) => bare(value)),
        body.returns,
      ),
      ...distinct(body.effects),
    ),
    callee: name,
  }
}

/** A call of what stays a stub: the tool's code of this number, or this name of the standard library. */
export function callStub(
  frame: Frame,
  wanted: string,
  code: number | string,
  reason: string,
  { args, keywords }: Arguments,
): Expr {
  const { translator } = frame
  const { place, source, returns } =
    typeof code === 'number' ? translator.tool.codes[code] : { place: code, source: '', returns: '' }
  const type =
    typeFromAnnotation(returns) ??
    typeOf('any', { isUnported: true, source: `the result of \`${wanted}\`, which is not translated` })
  const stub = stubFor(translator, code, wanted)
  // A type function that stays a stub takes one text, unless translated code calls it too.
  if (frame.number < 0) return { ...expr(stub, type), reason }
  stub.declaration = stubFunction(
    stub,
    { role: 'function', place, source, reason, bound: [] },
    annotation(type),
  )
  const options = keywords.size
    ? [expr(object(Array.from(keywords, ([key, value]) => [key, [value.code]])), [])]
    : []
  return withEffects(callOf(stub, [...args.map(bare), ...options], type), new Effect('unported'))
}

export function stubFor(translator: Translator, code: number | string, wanted: string): Name {
  return translator.once(`stub ${code}`, () => new Name('declared', identifier(wanted)))
}
