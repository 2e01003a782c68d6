// Calls and attributes: finds what a name of Python's stands for, and has the table or the tool's own code answer.

import { Name } from '../write/names'
import { cast, Effect, expr, helperCall, withEffects, type Expr } from './code'
import { constantValue, describe, literalOf, text } from './constants'
import { construct } from './exceptions'
import { evaluate, lookUp } from './expressions'
import type { Frame } from './frame'
import { callFunction, callStub } from './functions'
import { ATTRIBUTES, CALLS } from './names'
import { getAttribute } from './namespaces'
import { required } from './operators'
import { applyRules } from './rules'
import { itemAt } from './sequences'
import { own, positionalsOf, type FunctionNode, type Node, type Obj, type PythonFunction } from './syntax'
import { ANY, is, listOf, nameOfType, STR, typeOf, VOID, without, type Type } from './types'
import { refuse } from './unsupported'

export interface Arguments {
  args: Expr[]
  keywords: Map<string, Expr>
  /** What the call is known by from one pass to the next. */
  node: object
}

/** A call of something in the table. A method's object is its first argument. */
export interface Call extends Arguments {
  frame: Frame
}

/** What a value of unknown type must be, if it has a method that only one of these has. */
const OWNERS: Record<string, Type> = {
  list: listOf(ANY),
  dict: typeOf('dict', { key: STR, item: ANY }),
  set: typeOf('set', { item: ANY }),
  str: STR,
}

export function call(frame: Frame, node: Node<'Call'>): Expr {
  const { func } = node
  const given = (): Arguments => argumentsOf(frame, node)
  if (func.type !== 'Attribute' || lookUp(frame, func)) {
    const callee = evaluate(frame, func)
    return callValue(frame, callee, given())
  }
  const { self } = frame
  const { value } = func
  if (value.type === 'Call' && value.func.type === 'Name' && value.func.id === 'super')
    return callSuper(frame, func.attr, given())
  const method = value.type === 'Name' && value.id === self?.name && own(self.method.methods, func.attr)
  if (method && method.kind === 'function') return callFunction(frame, method, given(), self.method, true)
  const owner = evaluate(frame, value)
  return callMethod(frame, owner, func.attr, given())
}

function argumentsOf(frame: Frame, node: Node<'Call'>): Arguments {
  const args = node.args.flatMap((each) => {
    if (each.type !== 'Starred') return evaluate(frame, each)
    return evaluate(frame, each.value).items ?? refuse('`*` before what is not written out')
  })
  const keywords = node.keywords.flatMap(({ arg, value }): [string, Expr][] =>
    arg === null
      ? [...(evaluate(frame, value).entries ?? refuse('`**` in a call'))]
      : [[arg, evaluate(frame, value)]],
  )
  return { args, keywords: new Map(keywords), node }
}

function callSuper(frame: Frame, name: string, given: Arguments): Expr {
  const { self, code } = frame
  const next =
    self &&
    code.tree?.type === 'FunctionDef' &&
    code.tree.name === name &&
    own(self.method.methods, `super ${frame.number}`)
  if (next && next.kind === 'function') return callFunction(frame, next, given, self.method, true)
  return callKnown(frame, next && next.kind === 'known' ? next.name : refuse(`\`super().${name}\``), {
    ...given,
    args: [frame.read(self!.name) ?? refuse(`\`super().${name}\``), ...given.args],
  })
}

/** `argparse._AppendAction.__call__(self, …)`, however it is spelled. */
export function callBuiltInAction({ frame, args, keywords }: Call, base: string): Expr {
  const [self, ...rest] = [
    ...args,
    ...['parser', 'namespace', 'values', 'option_string']
      .slice(args.length - 1)
      .flatMap((name) => keywords.get(name) ?? []),
  ]
  if (rest.length < 3 || rest.length !== args.length - 1 + keywords.size || !is(self.type, 'action'))
    refuse('`super().__call__` with these arguments')
  const callee = frame.self?.isInClass
    ? ['super.call(']
    : [Name.imported(base), '.prototype.call.call(', self.code, ', ']
  const effects = [
    new Effect('change'),
    new Effect('dynamic'),
    ...(/Help|Version/.test(base) ? [new Effect('exit')] : []),
  ]
  return expr([callee, rest.map(({ code }, index) => [index ? ', ' : '', code]), ')', effects], VOID)
}

export function callValue(frame: Frame, callee: Expr, given: Arguments): Expr {
  const { constant, type } = callee
  const { args, keywords } = given
  if (is(type, 'converter') && args.length === 1 && is(args[0].type, 'str') && !keywords.size)
    return helperCall(
      'convert',
      [callee, args[0]],
      typeOf('number', { converter: type[0].converter, isFloat: type[0].isFloat }),
    )
  switch (constant?.kind) {
    case 'known':
      return callKnown(frame, constant.name, given)
    case 'bound':
      return callMethod(frame, literalOf(constant.receiver), constant.name, given)
    case 'function':
      return callFunction(frame, constant, given)
    case 'method':
      return callFunction(frame, constant.callee, given, constant)
    case 'exception':
      return construct(frame, constant, given)
    case 'class':
      return callStub(frame, constant.name, constant.code, 'it is a class', given)
    case 'partial': {
      const bound = Object.entries(constant.keywords).map(([name, each]) => [name, literalOf(each)] as const)
      const all = {
        ...given,
        args: [...constant.args.map(literalOf), ...args],
        keywords: new Map([...bound, ...keywords]),
      }
      return callValue(frame, literalOf(constant.callee), all)
    }
    case 'enum':
      return memberOf(constant, given)
    default:
      return refuse(`a call of ${constant ? describe(constant) : `a ${nameOfType(type)}`}`)
  }
}

function callKnown(frame: Frame, name: string, given: Arguments): Expr {
  const action = /^argparse\.(_\w+Action|BooleanOptionalAction)\.__call__$/.exec(name)?.[1]
  if (action) return callBuiltInAction({ ...given, frame }, action)
  const rules = own(CALLS, name)
  if (rules) return applyRules(name, rules, { ...given, frame })
  if (name === 'io.open') refuse('`open`')
  if (!name.includes('.') || /^(str|list|dict|set|tuple)\./.test(name)) refuse(`\`${name}\``)
  return callStub(frame, name.split('.').at(-1)!, name, 'it is not in the subset', given)
}

function callMethod(frame: Frame, holder: Expr, name: string, given: Arguments): Expr {
  const { constant } = holder
  if (constant?.kind === 'known') return callKnown(frame, `${constant.name}.${name}`, given)
  if (constant?.kind === 'opaque' && constant.standard)
    return callKnown(frame, `${constant.standard}.${name}`, given)
  if (constant?.kind === 'opaque') refuse(describe(constant))
  let owner = constant?.kind === 'regex' ? holder : required(holder, 'present')
  let kind = constant?.kind === 'regex' ? 'regex' : kindOf(owner.type, name, CALLS)
  if (kind === 'any' && !own(CALLS, `any.${name}`)) {
    const [first, ...others] = Object.keys(OWNERS).filter((each) => own(CALLS, `${each}.${name}`))
    if (!first || others.length) refuse(`\`.${name}\` of a ${nameOfType(owner.type)}`)
    const isStatement = /^(append|extend|insert|add)$/.test(name)
    owner = withEffects(
      isStatement
        ? expr(owner.code, OWNERS[first], owner.rank)
        : cast(helperCall('ownerOf', [owner, text(first)], ANY), OWNERS[first]),
      new Effect('dynamic'),
    )
    kind = first
  }
  const rules = own(CALLS, `${kind}.${name}`) ?? refuse(`\`${kind}.${name}\``)
  return applyRules(`${kind}.${name}`, rules, { ...given, frame, args: [owner, ...given.args] })
}

function kindOf(type: Type, name: string, table: object): string {
  const kinds = [...new Set(type.map(({ kind }) => kind))]
  if (kinds.length === 1) return kinds[0]
  return is(type, 'list', 'tuple') && `tuple.${name}` in table
    ? 'tuple'
    : refuse(`\`.${name}\` of a ${nameOfType(type)}`)
}

export function readAttribute(frame: Frame, holder: Expr, name: string): Expr {
  const { constant, type } = holder
  if (name === '__name__' && is(type, 'converter')) return expr(holder.code, STR)
  if (name === '__name__' && constant && 'name' in constant) return text(constant.name.split('.').at(-1)!)
  if (constant?.kind === 'enum' && name === '__members__') {
    const entries = constant.members.map(([key, member]): [Obj, Obj] => [{ kind: 'str', value: key }, member])
    return constantValue({ kind: 'dict', entries, label: constant.name }, frame.translator)
  }
  if (constant?.kind === 'known')
    return readConstant(frame, { kind: 'known', name: `${constant.name}.${name}` })
  if (constant?.kind === 'regex' && name === 'pattern') return text(constant.source)
  if (constant && is(type, 'static')) refuse(describe(constant).replace(/ as a value$/, `.${name}`))
  if (is(type, 'namespace')) return getAttribute(frame, holder, text(name))
  if (is(type, 'member') && (name === 'name' || name === 'value')) return partOfMember(frame, holder, name)
  const owner = required(holder, 'present')
  const key = `${kindOf(owner.type, name, ATTRIBUTES)}.${name}`
  const rules = own(ATTRIBUTES, key) ?? refuse(`\`.${name}\` of a ${nameOfType(without(type, 'none'))}`)
  return applyRules(key, rules, { frame, args: [owner], keywords: new Map(), node: owner })
}

/** A global of the tool's, or a name of the standard library. */
export function readConstant(frame: Frame, constant: Obj): Expr {
  const nothing = { args: [], keywords: new Map(), node: constant }
  if (constant.kind === 'computed') return callFunction(frame, constant.callee, nothing)
  const rules = constant.kind === 'known' && own(ATTRIBUTES, constant.name)
  return rules
    ? applyRules(constant.name, rules, { ...nothing, frame })
    : constantValue(constant, frame.translator)
}

function memberOf({ members, name }: Extract<Obj, { kind: 'enum' }>, { args, keywords }: Arguments): Expr {
  const all = members.map(([, member]) => member)
  const isByValue = all.every(
    ({ value, written }) =>
      JSON.stringify(value) === JSON.stringify(written) && value.kind === args[0]?.type[0]?.kind,
  )
  if (args.length !== 1 || args[0].type.length > 1 || keywords.size || !isByValue)
    refuse(`\`${name}\` with these arguments`)
  const values = literalOf({ kind: 'list', items: all.map(({ value }) => value) })
  return helperCall('member', [values, args[0], text(name)], typeOf('member', { members: all }))
}

function partOfMember(frame: Frame, member: Expr, part: 'name' | 'value'): Expr {
  const entries = member.type
    .flatMap(({ members }) => members!)
    .map((each): [Obj, Obj] => [
      each.written,
      part === 'name' ? { kind: 'str', value: each.name } : each.value,
    ])
  if (member.constant) return literalOf(entries[0][1])
  const table = literalOf({ kind: 'dict', entries })
  const key = expr(member.code, table.type[0].key!, member.rank)
  return entries.every(([one, other]) => JSON.stringify(one) === JSON.stringify(other))
    ? key
    : itemAt(frame, table, key)
}

/** A `def` or a `lambda` within the function that is being translated. */
export function defineFunction(frame: Frame, tree: FunctionNode): PythonFunction {
  if (tree.type === 'FunctionDef' && tree.decorator_list.length) refuse('a decorator')
  const names = positionalsOf(tree.args).slice(-tree.args.defaults.length || Infinity)
  const defaults = tree.args.defaults.map((each, index) => [
    names[index],
    evaluate(frame, each).constant ?? refuse('a default that is not a constant'),
  ])
  frame.defined.add(tree)
  const nested = { tree, enclosing: [...frame.locals, ...(frame.bindings?.keys() ?? [])] }
  return {
    kind: 'function',
    code: frame.number,
    name: tree.type === 'Lambda' ? '<lambda>' : tree.name,
    cells: {},
    defaults: Object.fromEntries(defaults),
    nested,
  }
}
