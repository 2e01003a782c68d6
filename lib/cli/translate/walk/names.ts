// Finds what a name or an attribute stands for.

import { dottedName, own, type Expression, type Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { retyped, text } from '../../tree/build'
import type { Expr } from '../../tree/nodes'
import { is, nameOfType, STR, without, type Type } from '../../tree/types'
import { constantValue, describe, literalOf } from '../rules/constants'
import { getAttribute } from '../rules/namespaces'
import { required } from '../rules/operands'
import { applyRules } from '../rules/rows'
import { itemAt, membersOf } from '../rules/subscripts'
import { ATTRIBUTES } from '../rules/table'
import type { Frame } from '../state/frame'
import { callFunction } from './functions'
import { useGenerator } from './generators'
import { readField } from './objects'

/** What a name such as `limit`, `self.limit` or `os.path.join` stands for, if the whole of it is known. */
export function lookUp(frame: Frame, node: Expression): Expr | undefined {
  const name = dottedName(node)
  if (name === undefined) return undefined
  const binding = frame.bindings?.get(name)
  if (binding?.generator) return useGenerator(frame, binding, node)
  const [root] = name.split('.')
  if (frame.bindings?.has(name) || frame.bindings?.has(root) || frame.locals.has(root))
    return frame.read(name)
  const constant = own(frame.code.names, name)
  return constant && readConstant(frame, constant)
}

/** A global of the tool's, or a name of the standard library. */
function readConstant(frame: Frame, constant: Obj): Expr {
  const nothing = { args: [], keywords: new Map(), node: constant }
  if (constant.kind === 'computed') return callFunction(frame, constant.callee, nothing)
  const rules = constant.kind === 'known' && own(ATTRIBUTES, constant.name)
  return rules
    ? applyRules(constant.name, rules, { ...nothing, frame })
    : constantValue(constant, frame.translator)
}

/** The word under which the table has this member of a value of the type. */
export function ownerIn(table: object, type: Type, name: string): string {
  const kinds = [...new Set(type.map(({ kind }) => kind))]
  if (kinds.length === 1) return kinds[0]
  return is(type, 'list', 'tuple') && `tuple.${name}` in table
    ? 'tuple'
    : refuse(`\`.${name}\` of a ${nameOfType(type)}`)
}

export function readAttribute(frame: Frame, holder: Expr, name: string): Expr {
  const { constant, type } = holder
  if (name === '__name__' && is(type, 'converter')) return retyped(holder, STR)
  if (name === '__name__' && constant && 'name' in constant) return text(constant.name.split('.').at(-1)!)
  if (constant?.kind === 'enum' && name === '__members__') return membersOf(frame, constant)
  if (constant?.kind === 'known')
    return readConstant(frame, { kind: 'known', name: `${constant.name}.${name}` })
  if (constant?.kind === 'regex' && name === 'pattern') return text(constant.source)
  if (constant && is(type, 'static')) refuse(describe(constant).replace(/ as a value$/, `.${name}`))
  if (is(type, 'namespace')) return getAttribute(frame, holder, text(name))
  if (is(type, 'member') && (name === 'name' || name === 'value')) return partOfMember(frame, holder, name)
  const owner = required(holder, 'receiver')
  if (is(owner.type, 'object')) return readField(owner, name)
  const key = `${ownerIn(ATTRIBUTES, owner.type, name)}.${name}`
  const rules = own(ATTRIBUTES, key) ?? refuse(`\`.${name}\` of a ${nameOfType(without(type, 'none'))}`)
  return applyRules(key, rules, { frame, args: [owner], keywords: new Map(), node: owner })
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
  const key = retyped(member, table.type[0].key!)
  return entries.every(([one, other]) => JSON.stringify(one) === JSON.stringify(other))
    ? key
    : itemAt(frame, table, key)
}
