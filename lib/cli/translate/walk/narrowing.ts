// What a test tells of the variable or the field that it asks about.

import { dottedName, own, type Expression } from '../../python/syntax'
import { text } from '../../tree/build'
import { decided } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  ABSENT,
  BOOL,
  is,
  JSON_VALUE,
  listOf,
  may,
  signatureOf,
  STR,
  typeOf,
  without,
  type Atom,
  type Type,
} from '../../tree/types'
import { truth } from '../rules/comparisons'
import { literalOf } from '../rules/constants'
import { instancesOf } from '../rules/membership'
import { keyOfField, typeOfField } from '../rules/namespaces'
import { fieldBinding, type Bindings } from '../state/bindings'
import { Frame } from '../state/frame'
import { aside } from './order'

/** What is known where a test holds, and where it does not. A side that cannot be reached is undefined. */
export interface Sides {
  yes: Bindings | undefined
  no: Bindings | undefined
}

/** Where the value of an expression is kept among the bindings. */
interface BindingKey {
  key: string
  type: Type
  /** What the expression gives for a field that is absent, where that is a constant. */
  fallback?: Expr
}

const isNoneNode = (node: Expression): boolean => node.type === 'Constant' && node.value.kind === 'none'

export function sidesOf(frame: Frame, node: Expression): Sides {
  if (
    node.type === 'Compare' &&
    node.ops.length === 1 &&
    /^(Is|Eq|IsNot|NotEq)$/.test(node.ops[0]) &&
    isNoneNode(node.comparators[0])
  ) {
    const isNegated = node.ops[0].includes('Not')
    return divide(frame, slotOf(frame, node.left), ({ kind }) => (kind === 'none') !== isNegated)
  }
  if (node.type === 'Call' && isBuiltIn(frame, node.func, 'isinstance')) {
    const isInstance = instancesOf(aside(frame, () => frame.evaluate(node.args[1])))
    const slot = slotOf(frame, node.args[0])
    const kinds = slot?.type[0].isJson ? JSON_CONTAINERS.filter(isInstance) : []
    if (!slot || kinds.length !== 1 || isInstance(STR[0]) || isInstance(BOOL[0]))
      return divide(frame, slot, isInstance)
    return { yes: narrowed(frame, slot, kinds), no: frame.bindings }
  }
  if (node.type === 'Call' && isBuiltIn(frame, node.func, 'hasattr')) {
    const slot = fieldSlot(frame, node.args[0], node.args[1])
    return {
      yes: narrowed(frame, slot, without(slot?.type ?? [], 'absent')),
      no: narrowed(frame, slot, ABSENT),
    }
  }
  const slot = slotOf(frame, node)
  const isFalseIfAbsent = !slot?.fallback || decided(truth(slot.fallback)) === false
  return {
    yes: narrowed(frame, slot, isFalseIfAbsent ? without(slot?.type ?? [], 'none', 'absent') : []),
    no: frame.bindings,
  }
}

const JSON_CONTAINERS: Type = [...listOf(JSON_VALUE), ...typeOf('dict', { key: STR, item: JSON_VALUE })]

function isBuiltIn(frame: Frame, node: Expression, name: string): boolean {
  const found =
    node.type === 'Name' && !frame.locals.has(node.id) ? own(frame.code.names, node.id) : undefined
  return found?.kind === 'known' && found.name === name
}

function fieldSlot(frame: Frame, owner: Expression, name: Expression | string): BindingKey | undefined {
  if (!is(frame.read(dottedName(owner) ?? '')?.type ?? [], 'namespace')) return undefined
  const value = typeof name === 'string' ? text(name) : aside(frame, () => frame.evaluate(name))
  const key = keyOfField(value)
  return key === undefined ? undefined : { key, type: typeOfField(frame, value) }
}

function slotOf(frame: Frame, node: Expression): BindingKey | undefined {
  const key = dottedName(node) ?? ''
  const binding = frame.bindings?.get(key)
  if (binding) return { key, type: binding.value.type }
  if (node.type === 'Attribute') return fieldSlot(frame, node.value, node.attr)
  if (node.type !== 'Call' || !isBuiltIn(frame, node.func, 'getattr')) return undefined
  const [owner, name, fallback] = node.args
  const slot = fieldSlot(frame, owner, name)
  if (!slot || !fallback) return slot
  return fallback.type === 'Constant' ? { ...slot, fallback: literalOf(fallback.value) } : undefined
}

/** What is known, once it is also known that the slot has this type. An empty one tells nothing. */
function narrowed(frame: Frame, slot: BindingKey | undefined, type: Type): Bindings | undefined {
  const { bindings } = frame
  if (!slot || !type.length || signatureOf(type) === signatureOf(slot.type)) return bindings
  const binding = bindings?.get(slot.key) ?? fieldBinding(type)
  return new Map(bindings).set(slot.key, { ...binding, value: { ...binding.value, type }, isNarrowed: true })
}

/** The slot has the types that are wanted on one side, and the others on the other. */
function divide(frame: Frame, slot: BindingKey | undefined, isWanted: (atom: Atom) => boolean): Sides {
  if (!slot || may(slot.type, 'any')) return { yes: frame.bindings, no: frame.bindings }
  // Without a fallback, a field that is absent has raised an error, and reaches neither side.
  const side = (wanted: boolean): Type =>
    slot.type.filter((atom) =>
      atom.kind === 'absent'
        ? slot.fallback && isWanted(slot.fallback.type[0]) === wanted
        : isWanted(atom) === wanted,
    )
  return { yes: narrowed(frame, slot, side(true)), no: narrowed(frame, slot, side(false)) }
}
