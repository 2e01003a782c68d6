// Calls of the tool's own functions. Each is translated for the types that it is given, in the first way that works:
// not at all, if for these constants it only returns one of them; with its arguments as parameters; with the constants
// among them written in. Otherwise it becomes a stub, and only the lines that reach it throw.

import { positionalsOf, type Method, type Obj, type PythonFunction } from '../../python/syntax'
import { attempt, refuse, Unsupported } from '../../python/unsupported'
import { isAssignable } from '../../tree/annotations'
import { bare, callOf, none, objectOf, reference, retyped, withEffects } from '../../tree/build'
import { distinct } from '../../tree/effects'
import { isPure } from '../../tree/inspect'
import { checkComplete, readsIn } from '../../tree/lines'
import type { Citation, Declared, Expr } from '../../tree/nodes'
import { is, may, sealed, signatureOf, typeOf, type Type } from '../../tree/types'
import { typeFromAnnotation } from '../rules/annotated'
import type { CallArguments } from '../rules/call'
import { constantValue } from '../rules/constants'
import type { Frame, Self } from '../state/frame'
import type { Translator } from '../state/translator'
import { translateBody, treeOf, type TranslatedBody } from './bodies'
import { fieldsSetIn } from './objects'
import { bindArguments, implicitArguments, type Passed } from './parameters'

/** A function, as it is translated for one set of types. */
interface Instance {
  declared: Declared
  body: TranslatedBody
}

/** With a `method`, the function is called on its object, which is the caller's own if it `isOnSelf`. */
export function callFunction(
  frame: Frame,
  callee: PythonFunction,
  given: CallArguments,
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

  const special = instanceFor(frame, callee, passed, (value) => !!value.constant || isFixed(value), self)
  const inlined = special instanceof Unsupported ? undefined : inline(special.body, passed, translator)
  if (inlined) return inlined
  const general = completed(instanceFor(frame, callee, passed, isFixed, self))
  const chosen = general instanceof Unsupported ? completed(special) : general
  if (!(chosen instanceof Unsupported)) return callInstance(chosen, passed)
  // A stub could not set the fields of the object that is being made.
  if (callee.nested || (isOnSelf && frame.self?.isBeingMade)) throw chosen
  return callStub(frame, wantedName(callee, method), callee.code, chosen.message, given)
}

/** A class whose objects are plain becomes a function that returns one. */
export function callClass(
  frame: Frame,
  { name, code, maker, hasMethods }: Extract<Obj, { kind: 'class' }>,
  given: CallArguments,
): Expr {
  const { translator } = frame
  const made = attempt(() => {
    const obstacle =
      translator.rejectionOf(code) ??
      (maker ? undefined : 'it is a class whose objects are more than their fields')
    if (obstacle) throw new Unsupported(obstacle)
    const { callee } = maker!
    const tree = treeOf(translator, callee)
    const self = { name: positionalsOf(tree.args)[0], method: maker!, isInClass: false, isBeingMade: true }
    // An attribute of the class is hidden by a field of the same name, as a dataclass's default is.
    const fields = fieldsSetIn(tree).map((field) => `${self.name}.${field}`)
    const inherited = implicitArguments(frame, callee, self, false).filter(({ key }) => !fields.includes(key))
    const passed = [...bindArguments(callee, tree, given, 1), ...inherited]
    const instance = completed(instanceFor(frame, callee, passed, isFixed, self))
    if (instance instanceof Unsupported) throw instance
    const { declared } = instance
    declared.wanted = name
    // The report lists it as the class, wherever its `__init__` stands.
    if (declared.definition?.kind === 'function')
      declared.definition.citation.place = translator.tool.codes[code].place
    return callInstance(instance, passed)
  })
  if (made instanceof Unsupported) return callStub(frame, name, code, made.message, given)
  return hasMethods
    ? withEffects(made, {
        kind: 'dialect',
        text: `an object of the class ${name} has its fields, and not its methods`,
      })
    : made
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

/** A parameter's type says no more than another caller could meet too, and its containers are the caller's. */
const asParameter = (type: Type): Type =>
  sealed(
    type.map((atom) => ({ ...atom, isCount: false })),
    { isShared: true, isGlobal: false },
  )

export function citationOf(translator: Translator, { code, nested }: PythonFunction): Citation {
  const { place, summary } = translator.tool.codes[code]
  return { role: 'function', place, summary: nested ? undefined : summary }
}

function instanceFor(
  frame: Frame,
  callee: PythonFunction,
  passed: Passed[],
  isFolded: (value: Expr) => boolean,
  self?: Self,
): Instance | Unsupported {
  const { translator } = frame
  if (passed.some(({ value }) => may(value.type, 'iterator', 'void') || !value.type.length))
    refuse('a generator as an argument')
  const inputs = passed.map(({ key, value }): { key: string; type: Type } | { key: string; value: Expr } => {
    if (!isFolded(value)) return { key, type: asParameter(value.type) }
    if (value.constant) return { key, value: constantValue(value.constant, translator) }
    return { key, value: is(value.type, 'none') ? none() : value }
  })
  const facts = inputs.map((input) => [
    input.key,
    'type' in input ? signatureOf(input.type) : input.value.constant,
  ])
  const translate = (): Instance => {
    const translated = translateBody(frame, callee, inputs, { self })
    const reads = readsIn(translated.lines)
    const parameters = translated.parameters.flatMap((each) => {
      const { fallback, isImplicit } = passed.find(({ key }) => key === each.key)!
      if (isImplicit && !reads.has(each.variable)) return []
      const suits = fallback && isAssignable(fallback.type, each.type) && !may(each.type, 'none', 'any')
      return { ...each, fallback: suits ? fallback : undefined }
    })
    const body = { ...translated, parameters }
    const definition = { kind: 'function', routine: body, citation: citationOf(translator, callee) } as const
    return { body, declared: { wanted: wantedName(callee, self?.method), definition } }
  }
  const key = JSON.stringify([
    { ...callee, label: '', name: '' },
    facts,
    self?.method.methods,
    self?.isBeingMade && self.method.owner,
  ])
  if (!passed.some(({ value }) => may(value.type, 'namespace')))
    return translator.once(`function ${key}`, () => attempt(translate))
  const { fields } = frame
  if (fields.isAfterParse) refuse('the namespace as an argument')
  const state = key + fields.signature()
  if (!fields.instances.has(state)) fields.instances.set(state, attempt(translate))
  return fields.instances.get(state) as Instance | Unsupported
}

function completed(instance: Instance | Unsupported): Instance | Unsupported {
  if (instance instanceof Unsupported) return instance
  return attempt(() => {
    checkComplete(instance.body)
    return instance
  })
}

function inline(
  { constant, identity, returns }: TranslatedBody,
  passed: Passed[],
  translator: Translator,
): Expr | undefined {
  if (!passed.every(({ key, value }) => key === identity || isPure(value))) return undefined
  if (constant) return constantValue(constant, translator)
  const source = passed.find(({ key }) => key === identity)?.value
  if (!source) return undefined
  return signatureOf(returns) === signatureOf(asParameter(source.type)) ? source : retyped(source, returns)
}

function callInstance({ declared, body }: Instance, passed: Passed[]): Expr {
  const args = body.parameters.map(({ key }) => bare(passed.find((each) => each.key === key)!.value))
  const isUsual = (value: Expr, at: number): boolean => {
    const { fallback } = body.parameters[at]
    return value.op === 'literal' && fallback?.op === 'literal' && Object.is(value.value, fallback.value)
  }
  const needed = args.slice(0, args.findLastIndex((value, at) => !isUsual(value, at)) + 1)
  return withEffects(callOf(reference(declared), needed, body.returns), ...distinct(body.effects))
}

/** A call of what stays a stub: the tool's code of this number, or this name of the standard library. */
export function callStub(
  frame: Frame,
  wanted: string,
  code: number | string,
  reason: string,
  { args, keywords }: CallArguments,
): Expr {
  // A type function that is itself the stub takes one text, and is written by ../definitions/type-functions.ts.
  if (frame.number === undefined) throw new Unsupported(reason)
  const { translator } = frame
  const { place, source, returns } =
    typeof code === 'number' ? translator.tool.codes[code] : { place: code, source: '', returns: '' }
  const type =
    typeFromAnnotation(returns) ??
    typeOf('any', { isUnported: true, source: `the result of \`${wanted}\`, which is not translated` })
  const stub = stubFor(translator, code, wanted)
  stub.definition = {
    kind: 'stub',
    of: { role: 'function', place, source, reason, bound: [] },
    returns: type,
  }
  const options = keywords.size ? [objectOf(keywords)] : []
  return withEffects(callOf(reference(stub), [...args.map(bare), ...options], type), {
    kind: 'unported',
    name: wanted,
  })
}

export function stubFor(translator: Translator, code: number | string, wanted: string): Declared {
  return translator.once(`stub ${code}`, () => ({ wanted }))
}
