// Global options go on below a subcommand from the value that they have above, so that counts and lists add up.

import type { Action } from '../actions/action'
import { SUPPRESS } from '../nargs'
import { hasAttribute, setAttribute } from '../python/attributes'
import { exportedName } from '../python/calling'
import type { Parse } from './parse'

/** For each dest that has been inherited, the option whose value it holds. */
export type Writers = Map<string, Action>

/** In `-v run -v`, the subcommand starts with the count of 1 that the root has reached. */
export function inheritGlobals({ namespace, seen }: Parse, above: Parse): Writers | undefined {
  let writers: Writers | undefined
  for (let level: Parse | undefined = above; level; level = level.above) {
    for (const action of level.parser._actions) {
      const { dest } = action
      if (!action.global || !hasAttribute(above.namespace, dest)) continue
      // The subcommand's own default for that dest holds, unless the global option was typed above.
      if (!seen.isGiven(action) && hasAttribute(namespace, dest)) continue
      setAttribute(namespace, dest, above.namespace[dest])
      writers ??= new Map()
      if (!writers.has(dest)) writers.set(dest, above.writers?.get(dest) ?? action)
    }
  }
  return writers
}

/**
 * An option that takes a global one's name for something of another kind does not build on its value. In
 * `--tag a run --tag b`, where the root's `--tag` stores and the subcommand's appends, the result is `['b']`.
 */
export function startAfresh({ namespace, writers }: Parse, action: Action): void {
  const writer = writers!.get(action.dest)
  if (!writer || writer === action) return
  writers!.set(action.dest, action)
  const sharesName = action.option_strings.some((name) => writer.option_strings.includes(name))
  if (!sharesName || kindOf(writer) === kindOf(action)) return
  if (action.default === SUPPRESS) delete namespace[action.dest]
  else setAttribute(namespace, action.dest, action.default)
}

/** A built-in class is the same kind in every loaded copy. */
function kindOf({ constructor }: Action): unknown {
  return exportedName(constructor.prototype as object) ?? constructor
}
