// What a parse takes over from an earlier one into the same namespace, as in `parse_args(rest, namespace)`.

import type { Action } from '../actions/action'
import type { Source } from '../errors'
import type { Parse } from './parse'

export interface Earlier {
  /** These stay above every variable and all config. */
  typed: Action[]
  /** The dests that hold a variable's or config's value, which a typed one replaces whole. */
  filled: Map<string, Source>
}

export function takeOver(outermost: Parse): Earlier {
  const typed = new Set<Action>()
  const filled = new Map(outermost.filled)
  for (let level: Parse | undefined = outermost; level; level = level.below) {
    for (const action of level.typed()) typed.add(action)
    for (const [dest, { source }] of level.resolver?.winners ?? []) {
      if (source.kind !== 'command line') filled.set(dest, source)
    }
  }
  return { typed: [...typed], filled }
}
