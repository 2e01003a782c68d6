// What code does to the namespace. A field has the type that ../state/fields.ts gives it, unless a test or an
// assignment on the way has told more. That is kept among the bindings, under a key that no name of Python's has.

import { refuse } from '../../python/unsupported'
import { bare, boolean, callOf, helperCall, make, member, store, withEffects } from '../../tree/build'
import { isPure, textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  ABSENT,
  BOOL,
  BORROWED,
  is,
  isPortable,
  may,
  nameOfType,
  STR,
  union,
  VOID,
  without,
  type Type,
} from '../../tree/types'
import { FIELD } from '../state/bindings'
import type { Frame } from '../state/frame'
import type { RuleCall } from './call'
import { orAny } from './operands'

const OWN_DEST = `${FIELD}self.dest`

/** The fields that this text may name. Undefined if it may name any. */
function namesIn(name: Expr): string[] | undefined {
  if (textIn(name) !== undefined) return [textIn(name)!]
  return name.type.every(({ names }) => names) ? name.type.flatMap(({ names }) => names!) : undefined
}

/** Undefined if the text may name another field the next time. */
export function keyOfField(name: Expr): string | undefined {
  if (textIn(name) !== undefined) return FIELD + textIn(name)
  return name.op === 'member' && name.name === 'dest' && name.owner.op === 'global' ? OWN_DEST : undefined
}

/** It includes `absent` if the namespace may lack the field. */
export function typeOfField(frame: Frame, name: Expr): Type {
  const known = frame.bindings?.get(keyOfField(name) ?? '')
  if (known) return known.value.type
  const names = namesIn(name)
  return names ? union(...names.map((each) => frame.fields.typeOf(each))) : [...BORROWED, ...ABSENT]
}

const fieldOf = (owner: Expr, name: Expr, type: Type): Expr => make({ op: 'field', owner, name }, type)

export function getAttribute(frame: Frame, namespace: Expr, name: Expr, fallback?: Expr): Expr {
  const known = textIn(name)
  if (known?.startsWith('__')) refuse(`\`.${known}\` of the namespace`)
  const whole = typeOfField(frame, name)
  const type = without(whole, 'absent')
  if (!may(whole, 'absent') && (!fallback || isPure(fallback))) return fieldOf(namespace, name, type)
  if (!fallback) return helperCall('getattr', [namespace, name], orAny(type))
  const either = union(type, fallback.type)
  if (!is(fallback.type, 'none') || !isPure(fallback))
    return helperCall('get', [namespace, name, fallback], either)
  // Every object seems to have a field such as `constructor`.
  return known === undefined || known in Object.prototype
    ? helperCall('get', [namespace, name], either)
    : fieldOf(namespace, name, either)
}

/** Notes that a field has been given a value of this type. */
function noteStore(frame: Frame, name: Expr, type: Type): void {
  const [names, key] = [namesIn(name), keyOfField(name)]
  if (!frame.fields.isAfterParse) frame.fields.store(names, type)
  else if (!key) refuse('an assignment to a field whose name is not a constant')
  frame.forget(
    (other) =>
      other === OWN_DEST ||
      (other.startsWith(FIELD) && (!names || names.includes(other.slice(FIELD.length)))),
  )
  if (key) frame.bindField(key, type)
}

export function setAttribute(frame: Frame, namespace: Expr, name: Expr, value: Expr): Expr {
  if (!isPortable(value.type) || may(value.type, 'void'))
    refuse(`a ${nameOfType(value.type)} as a value in the namespace`)
  noteStore(frame, name, value.type)
  return withEffects(store(fieldOf(namespace, name, value.type), bare(value)), { kind: 'store' })
}

export function deleteAttribute(frame: Frame, namespace: Expr, name: Expr): Expr {
  if (may(typeOfField(frame, name), 'absent')) refuse('`del` of a field that may be absent')
  noteStore(frame, name, ABSENT)
  const deletion = make({ op: 'unary', sign: 'delete', operand: fieldOf(namespace, name, []) }, VOID)
  return withEffects(deletion, { kind: 'store' })
}

const isOfNamespace = ({ args: [owner, name], keywords }: RuleCall): boolean =>
  !!name && !keywords.size && is(owner.type, 'namespace') && is(name.type, 'str')

export function getattr(call: RuleCall): Expr | undefined {
  const [owner, name, fallback] = call.args
  if (isOfNamespace(call)) return getAttribute(call.frame, owner, name, fallback)
  return is(owner?.type ?? [], 'parser') && textIn(name) === 'prog' ? member(owner, 'prog', STR) : undefined
}

export function setattr(call: RuleCall): Expr | undefined {
  const [owner, name, value] = call.args
  return isOfNamespace(call) && call.args.length === 3
    ? setAttribute(call.frame, owner, name, value)
    : undefined
}

export function hasattr(call: RuleCall): Expr | undefined {
  if (!isOfNamespace(call)) return undefined
  const type = typeOfField(call.frame, call.args[1])
  return is(type, 'absent') || !may(type, 'absent')
    ? boolean(!may(type, 'absent'))
    : callOf('Object.hasOwn', call.args, BOOL)
}
