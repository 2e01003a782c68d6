// What Python demands of an operand, and which values a port could not tell apart.

import { refuse } from '../../python/unsupported'
import { callOf, helperCall, text, withEffects } from '../../tree/build'
import type { Expr } from '../../tree/nodes'
import {
  COUNT,
  is,
  isJsonLike,
  isUnknown,
  listOf,
  may,
  nameOfType,
  NUMBERS,
  PRIMITIVES,
  STR,
  typeOf,
  union,
  without,
  type Type,
  type ValueKind,
} from '../../tree/types'

/** What a port holds in the same way, though Python tells them apart. */
const CONFUSABLE: ValueKind[][] = [
  ['str', 'bytes', 'path', 'member', 'converter'],
  ['list', 'tuple', 'iterator'],
  ['int', 'member'],
]

/** The value, which Python refuses if it is None: as an operand with a TypeError, and as a receiver with an AttributeError. */
export function required(value: Expr, role: 'operand' | 'receiver' = 'operand'): Expr {
  const rest = without(value.type, 'none')
  if (!rest.length) refuse('None where a value is needed')
  return may(value.type, 'none') ? helperCall(role, [value], rest) : value
}

/** A value that may be of another kind than Python needs. JavaScript would make do with it. */
export function guarded(value: Expr, wanted: 'str' | 'list' | 'dict' | 'number', type: Type): Expr {
  return helperCall('operand', [value, text(wanted)], type)
}

export const asText = (value: Expr): Expr => (is(value.type, 'any') ? guarded(value, 'str', STR) : value)
export const asList = (value: Expr): Expr =>
  is(value.type, 'any') ? guarded(value, 'list', listOf(value.type)) : value
export const asTable = (value: Expr): Expr =>
  is(value.type, 'any') ? guarded(value, 'dict', value.type) : value

/** The result, marked if one of the operands that gave it is of unknown type. */
export function dynamicIf(result: Expr, ...operands: Expr[]): Expr {
  return operands.some(({ type }) => is(type, 'any')) ? withEffects(result, { kind: 'dynamic' }) : result
}

/** The value as an operand of arithmetic. */
export function numeric(operand: Expr): Expr {
  const value = required(operand)
  if (is(value.type, ...NUMBERS)) return value
  if (is(value.type, 'any')) return dynamicIf(guarded(value, 'number', typeOf('number')), value)
  if (!is(value.type, 'bool', ...NUMBERS)) refuse(`a ${nameOfType(value.type)} as a number`)
  return callOf('Number', [value], union(without(value.type, 'bool'), COUNT))
}

/** Refuses what would give one result for a list and another for a tuple, or for a text and a path. */
export function checkKnown(type: Type, use: string): void {
  if (isUnknown(type)) refuse(`${use} a ${nameOfType(type.filter(({ kind }) => kind === 'any'))}`)
}

/** Refuses two types between which the port would find values equal that Python does not. */
export function checkDistinct(left: Type, right: Type): void {
  checkKnown([...left, ...right], 'a comparison of')
  for (const one of left) {
    for (const other of right) {
      if ((one.isJson || other.isJson) && !isJsonLike([one, other]))
        refuse(`a comparison of JSON with a ${nameOfType(one.isJson ? [other] : [one])}`)
      const isOtherEnum = one.members && other.members && one.members[0].owner !== other.members[0].owner
      const isConfusable = CONFUSABLE.some((kinds) => kinds.includes(one.kind) && kinds.includes(other.kind))
      if (isOtherEnum || (one.kind !== other.kind && isConfusable))
        refuse(`a comparison of a ${nameOfType([one])} with a ${nameOfType([other])}`)
      if (one.item && other.item)
        checkDistinct([...one.item, ...(one.key ?? [])], [...other.item, ...(other.key ?? [])])
    }
  }
  const unfit = [...left, ...right].find(
    ({ kind, item }) => !PRIMITIVES.includes(kind) && kind !== 'any' && (!item || kind === 'iterator'),
  )
  if (unfit) refuse(`a comparison of a ${nameOfType([unfit])}`)
}

/** Refuses keys on which JavaScript's sets and maps would not agree with Python's. */
export function checkKeys(type: Type): void {
  const isMixed = may(type, 'bool') && may(type, ...NUMBERS)
  if (isMixed || !type.every((atom) => atom.isVacant || is([atom], ...PRIMITIVES)))
    refuse(`a ${nameOfType(type)} as a key`)
  checkDistinct(type, type)
}

/** An empty container's item is never reached, and the compiler takes any use of it. */
export const orAny = (item: Type): Type => (item.length ? item : typeOf('any', { isVacant: true }))
