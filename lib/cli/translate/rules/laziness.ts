// A port lists the items of an iterator at once, where Python takes them one by one. That gives the same items only if
// nothing that the iterator reads changes meanwhile.

import { refuse } from '../../python/unsupported'
import type { Effect } from '../../tree/effects'
import { mayBeSame } from '../../tree/growth'
import { lazyPartsOf, partsIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, Variable, type Type } from '../../tree/types'

/** The values that Python reads only as the items are asked for. */
function readLazily(iterable: Expr): Expr[] {
  if (iterable.op === 'step' && iterable.isLazy)
    return [...readLazily(iterable.source), ...partsIn(iterable.callback.body)]
  if (iterable.op === 'view') return iterable.over.flatMap(readLazily)
  // What a set or a dict is listed from is still that set or dict in Python.
  const [only, ...others] = iterable.op === 'array' ? iterable.items : []
  if (only?.op === 'spread' && !others.length) return [iterable, only.value]
  return iterable.op === 'range' ? [] : [iterable]
}

/** Whether other code may have the same value. A function's name has no type that tells, and a new array is no one's. */
function isHeld({ op, type }: Expr): boolean {
  if (op === 'variable' || op === 'field') return true
  return !is(type, 'any') && op !== 'array' && op !== 'step'
}

const containersIn = (type: Type): Type => type.flatMap((atom) => [atom, ...containersIn(atom.item ?? [])])

/** Whether these effects, or an assignment to one of these variables, may change the items that are still to come. */
export function isDisturbed(iterable: Expr, effects: Effect[], assigned: Variable[] = []): boolean {
  const values = readLazily(iterable)
  const code = lazyPartsOf(iterable).flatMap((part) => partsIn(part))
  const readsNamespace = code.some(({ type }) => is(type, 'namespace'))
  // A function that is given the namespace may read any container in it.
  const isHandedOn = code.some(
    (part) =>
      part.op === 'call' &&
      part.callee.op === 'declared' &&
      part.args.some(({ type }) => is(type, 'namespace')),
  )
  const held = values.filter(isHeld)
  const read = held.flatMap(({ type }) => containersIn(type))
  const disturbs = (effect: Effect): boolean => {
    if (effect.kind !== 'change') return effect.kind === 'store' && readsNamespace
    return isHandedOn || effect.container.some((changed) => read.some((atom) => mayBeSame(atom, changed)))
  }
  return (
    effects.some(disturbs) || code.some((part) => part.op === 'variable' && assigned.includes(part.variable))
  )
}

export function checkUndisturbed(iterable: Expr, effects: Effect[], assigned: Variable[] = []): void {
  if (isDisturbed(iterable, effects, assigned))
    refuse('an iterator over something that changes while it is used')
}
