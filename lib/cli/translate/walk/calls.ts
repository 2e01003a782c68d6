// Calls: finds what is called, and has the table or the tool's own code answer.

import {
  nameNode,
  own,
  positionalsOf,
  type FunctionNode,
  type Node,
  type Obj,
  type PythonFunction,
} from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import {
  binary,
  callOf,
  cast,
  choice,
  helper,
  helperCall,
  retyped,
  text,
  withEffects,
} from '../../tree/build'
import { effectsOfHelper } from '../../tree/helpers'
import { writtenEntries, writtenItems } from '../../tree/inspect'
import type { Callback, Expr } from '../../tree/nodes'
import { ANY, is, nameOfType, STR, typeOf, type Atom, type Type } from '../../tree/types'
import { callBuiltInAction } from '../rules/actions'
import type { CallArguments } from '../rules/call'
import { describe, literalOf } from '../rules/constants'
import { construct } from '../rules/exceptions'
import { tupleItems } from '../rules/formats'
import { forEachItem, inCallback } from '../rules/iterators'
import { required } from '../rules/operands'
import { applyRules } from '../rules/rows'
import { CALLS } from '../rules/table'
import { callBuiltInFormatter } from '../rules/table/help'
import type { Frame } from '../state/frame'
import { callClass, callFunction, callStub } from './functions'
import { lookUp, ownerIn } from './names'
import { callStarred } from './starred'

/** What a value of unknown type must be, if it has a method that only one of these has. */
const OWNERS: Record<string, (item: Type) => Atom> = {
  list: (item) => ({ kind: 'list', item }),
  dict: (item) => ({ kind: 'dict', key: STR, item }),
  set: (item) => ({ kind: 'set', item }),
  str: () => STR[0],
}

export function call(frame: Frame, node: Node<'Call'>): Expr {
  const { func } = node
  const given = (): CallArguments => argumentsOf(frame, node)
  if (func.type !== 'Attribute' || lookUp(frame, func)) return callNamed(frame, node)
  const { self } = frame
  const { value } = func
  if (value.type === 'Call' && value.func.type === 'Name' && value.func.id === 'super')
    return callSuper(frame, func.attr, given())
  const method = value.type === 'Name' && value.id === self?.name && own(self.method.methods, func.attr)
  if (method && method.kind === 'function') return callFunction(frame, method, given(), self.method, true)
  if (method && method.kind === 'known' && is(frame.read(self.name)?.type ?? [], 'formatter')) {
    const { args, ...rest } = given()
    return callKnown(frame, method.name, { ...rest, args: [frame.read(self.name)!, ...args] })
  }
  return callMethod(frame, frame.evaluate(value), func.attr, given())
}

/** A call of something that is no method. Only its last argument may be `*items` of a length that is not known. */
function callNamed(frame: Frame, node: Node<'Call'>): Expr {
  const callee = frame.evaluate(node.func)
  const last = node.args.at(-1)
  if (last?.type !== 'Starred' || node.keywords.length)
    return callValue(frame, callee, argumentsOf(frame, node))
  const { args: before } = argumentsOf(frame, { ...node, args: node.args.slice(0, -1) })
  const items = frame.evaluate(last.value)
  const callWith = (args: Expr[]): Expr => callValue(frame, callee, { args, keywords: new Map(), node })
  const known = knownItems(items)
  return known ? callWith([...before, ...known]) : callStarred(frame, callee, before, items, callWith)
}

function knownItems(value: Expr): Expr[] | undefined {
  if (is(value.type, 'tuple')) return tupleItems(value)
  return is(value.type, 'list') ? writtenItems(value) : undefined
}

function argumentsOf(frame: Frame, node: Node<'Call'>): CallArguments {
  const args = node.args.flatMap((each) =>
    each.type === 'Starred'
      ? (knownItems(frame.evaluate(each.value)) ?? refuse('`*` before what is not written out'))
      : frame.evaluate(each),
  )
  const keywords = node.keywords.flatMap(({ arg, value }): [string, Expr][] =>
    arg === null
      ? [...(writtenEntries(frame.evaluate(value)) ?? refuse('`**` in a call'))]
      : [[arg, frame.evaluate(value)]],
  )
  return { args, keywords: new Map(keywords), node }
}

function callSuper(frame: Frame, name: string, given: CallArguments): Expr {
  const { self, code } = frame
  const isOwnName = code.tree?.type === 'FunctionDef' && code.tree.name === name
  const next = isOwnName ? own(self?.method.methods, `super ${frame.number}`) : undefined
  if (next?.kind === 'function') return callFunction(frame, next, given, self!.method, true)
  const object = self && frame.read(self.name)
  if (next?.kind !== 'known' || !object) refuse(`\`super().${name}\``)
  return callKnown(frame, next.name, { ...given, args: [object, ...given.args] }, true)
}

export function callValue(frame: Frame, callee: Expr, given: CallArguments): Expr {
  const { constant, type } = callee
  const { args, keywords } = given
  if (is(type, 'converter') && args.length === 1 && is(args[0].type, 'str') && !keywords.size) {
    const convert = choice(binary(callee, '===', text('int')), helper('int'), helper('float'), ANY)
    return withEffects(
      callOf(convert, args, typeOf('number', { converter: type[0].converter })),
      ...effectsOfHelper('int'),
    )
  }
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
      return construct(constant, { ...given, frame })
    case 'class':
      return callClass(frame, constant, given)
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

/** A lambda that is written in this place becomes the callback itself. */
export function apply(frame: Frame, callee: Expr, item: Type): Callback {
  const { constant } = callee
  const tree = constant?.kind === 'function' && !constant.label ? constant.nested?.tree : undefined
  if (tree?.type === 'Lambda' && frame.defined.has(tree) && !tree.args.kwonlyargs.length) {
    const [parameter, ...others] = positionalsOf(tree.args)
    if (parameter && !others.length)
      return inCallback(frame, nameNode(parameter), item, () => frame.evaluate(tree.body))
  }
  return forEachItem(frame, item, (value) =>
    callValue(frame, callee, { args: [value], keywords: new Map(), node: callee }),
  )
}

function callKnown(frame: Frame, name: string, given: CallArguments, isSuper = false): Expr {
  const [, formatter, method] = /^argparse\.(\w*HelpFormatter)\.(\w+)$/.exec(name) ?? []
  if (formatter) return callBuiltInFormatter(formatter, method, isSuper, { ...given, frame })
  const action = /^argparse\.(_\w+Action|BooleanOptionalAction)\.__call__$/.exec(name)?.[1]
  if (action) return callBuiltInAction(action, { ...given, frame })
  const rules = own(CALLS, name)
  if (rules) return applyRules(name, rules, { ...given, frame })

  if (!name.includes('.') || /^(str|list|dict|set|tuple)\./.test(name)) refuse(`\`${name}\``)
  return callStub(frame, name.split('.').at(-1)!, name, 'it is not in the subset', given)
}

function callMethod(frame: Frame, holder: Expr, name: string, given: CallArguments): Expr {
  const { constant } = holder
  if (constant?.kind === 'known') return callKnown(frame, `${constant.name}.${name}`, given)
  if (constant?.kind === 'opaque')
    return constant.standard
      ? callKnown(frame, `${constant.standard}.${name}`, given)
      : refuse(describe(constant))
  const isPattern = constant?.kind === 'regex'
  const owner = isPattern ? holder : receiverFor(required(holder, 'receiver'), name)
  const key = `${isPattern ? 'regex' : ownerIn(CALLS, owner.type, name)}.${name}`
  return applyRules(key, own(CALLS, key) ?? refuse(`\`${key}\``), {
    ...given,
    frame,
    args: [owner, ...given.args],
  })
}

/** A value of unknown type, as the one kind that has this method. */
function receiverFor(owner: Expr, name: string): Expr {
  if (!is(owner.type, 'any') || own(CALLS, `any.${name}`)) return owner
  const [kind, ...others] = Object.keys(OWNERS).filter((each) => own(CALLS, `${each}.${name}`))
  if (!kind || others.length) refuse(`\`.${name}\` of a ${nameOfType(owner.type)}`)
  // JavaScript has no other kind with the counterparts of these, so it fails by itself.
  const needsNoGuard = /^(append|extend|insert|add)$/.test(name)
  const type = [{ ...OWNERS[kind](owner.type), isShared: kind !== 'str' && owner.type[0].isShared }]
  const typed = needsNoGuard ? retyped(owner, type) : cast(helperCall('receiver', [owner, text(kind)]), type)
  return withEffects(typed, { kind: 'dynamic' })
}

function memberOf(
  { members, name }: Extract<Obj, { kind: 'enum' }>,
  { args, keywords }: CallArguments,
): Expr {
  const all = members.map(([, each]) => each)
  const isByValue = all.every(({ value }) => value.kind === args[0]?.type[0]?.kind)
  if (args.length !== 1 || args[0].type.length > 1 || keywords.size || !isByValue)
    refuse(`\`${name}\` with these arguments`)
  const values = literalOf({ kind: 'list', items: all.map(({ value }) => value) })
  const type = typeOf('member', { members: all })
  const found = helperCall('member', [values, args[0], text(name)], type)
  if (all.every(({ value, written }) => JSON.stringify(value) === JSON.stringify(written))) return found
  const table = literalOf({
    kind: 'dict',
    entries: all.filter((each, at) => members[at][0] === each.name).map((each) => [each.value, each]),
  })
  return helperCall('getitem', [table, found], type)
}

/** A `def` or a `lambda` within the function that is being translated. */
export function defineFunction(frame: Frame, tree: FunctionNode): PythonFunction {
  if (tree.type === 'FunctionDef' && tree.decorator_list.length) refuse('a decorator')
  const names = positionalsOf(tree.args).slice(-tree.args.defaults.length || Infinity)
  const defaults = tree.args.defaults.map((each, at) => [
    names[at],
    frame.evaluate(each).constant ?? refuse('a default that is not a constant'),
  ])
  frame.defined.add(tree)
  return {
    kind: 'function',
    code: frame.number!,
    name: tree.type === 'Lambda' ? '<lambda>' : tree.name,
    cells: {},
    defaults: Object.fromEntries(defaults),
    nested: { tree, enclosing: [...frame.locals, ...(frame.bindings?.keys() ?? [])] },
  }
}
