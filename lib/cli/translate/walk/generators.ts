// A generator that is held in a variable and used once. Its steps are written where it is used, since that is where
// Python runs them. That holds only while nothing that they read has changed.

import { refuse } from '../../python/unsupported'
import { read, retyped } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import { variablesIn } from '../../tree/inspect'
import type { Expr, CodeLine } from '../../tree/nodes'
import { itemOf, listOf } from '../../tree/types'
import { isDisturbed } from '../rules/laziness'
import type { NameBinding } from '../state/bindings'
import { Frame } from '../state/frame'

/** The generator, with what Python evaluates at once put through `keep`. */
function withSourceKept(value: Expr, keep: (source: Expr) => Expr): Expr {
  if (value.op === 'step' && value.isLazy) return { ...value, source: withSourceKept(value.source, keep) }
  if (value.op === 'view')
    return { ...value, array: keep(retyped(value.array, listOf(itemOf(value.type)))), live: undefined }
  return value.op === 'variable' || value.constant
    ? value
    : retyped(keep(retyped(value, listOf(itemOf(value.type)))), value.type)
}

export function holdGenerator(frame: Frame, name: string, value: Expr): CodeLine[] {
  const lines: CodeLine[] = []
  const deferred = withSourceKept(value, (source) => {
    const variable = frame.temporary(name, source.type)
    lines.push({ kind: 'assign', variable, value: source })
    return read(variable)
  })
  const inSight = [...frame.bindings!].filter(
    ([, { variable }]) => variable && variablesIn(deferred).includes(variable),
  )
  const reads = inSight.map(([key]) => key).filter((key) => key !== name)
  frame.bind(name, { value: deferred, generator: { reads, loop: frame.loop, callbacks: frame.callbacks } })
  return lines
}

/** `node` is the name that reads it. */
export function useGenerator(frame: Frame, { value, generator }: NameBinding, node: object): Expr {
  generator!.user ??= node
  const isOnce =
    generator!.user === node && generator!.loop === frame.loop && generator!.callbacks === frame.callbacks
  return isOnce ? value : refuse('a generator more than once')
}

/** Drops the generators whose items may be others after these effects, or once these names are bound anew. */
export function forgetDisturbed(frame: Frame, effects: Effect[], names: string[] = []): void {
  frame.forget(
    (_, { value, generator }) =>
      !!generator && (generator.reads.some((name) => names.includes(name)) || isDisturbed(value, effects)),
  )
}
