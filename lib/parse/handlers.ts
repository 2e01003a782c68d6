// Runs a handler between the hooks of the commands that lead to it: `before_run` on the way down, `after_run` on
// the way back up.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { CommandError, isStatus } from '../errors'
import { STATE, type Runner } from '../state'

export interface Outcome {
  /** What the handler returned, if that is a status. */
  status: number | undefined
  /** What was thrown, in order. */
  failures: unknown[]
}

export function checkRunner(method: string, runner: unknown): Runner {
  if (typeof runner !== 'function') throw new TypeError(`${method}: pass a function`)
  return runner as Runner
}

export function addHook(parser: ArgumentParser, method: 'before_run' | 'after_run', runner: unknown): void {
  const hook = { isBefore: method === 'before_run', run: checkRunner(method, runner) }
  ;(parser[STATE].hooks ??= []).push(hook)
}

/** `parsers` leads from the root to the chosen command. */
export async function runHandler(
  handler: Runner,
  parsers: ArgumentParser[],
  args: Namespace,
): Promise<Outcome> {
  const chosen = parsers.at(-1)!
  const outcome: Outcome = { status: undefined, failures: [] }
  const owed: Runner[] = []
  try {
    for (const parser of parsers) {
      const hooks = parser[STATE].hooks ?? []
      // A level's first `before_run` comes before all of its `after_run`s, however they were written.
      const first = hooks.find(({ isBefore }) => isBefore)
      for (const { isBefore, run } of first ? new Set([first, ...hooks]) : hooks) {
        if (isBefore) owed.push(addFields(args, await run(args, chosen)))
        else owed.push(run)
      }
    }
    const result = await handler(args, chosen)
    if (result instanceof CommandError) throw result
    if (isStatus(result)) outcome.status = result
  } catch (error) {
    outcome.failures.push(error)
  }
  for (const run of owed.reverse()) {
    try {
      await run(args, chosen)
    } catch (error) {
      outcome.failures.push(error)
    }
  }
  return outcome
}

/** Returns the step that puts back the fields which these hide, so that each `after_run` closes its own `db`. */
function addFields(args: Namespace, result: unknown): Runner {
  const fields = typeof result === 'object' && !Array.isArray(result) ? { ...result } : {}
  const hidden = Object.entries(args).filter(([name]) => Object.hasOwn(fields, name))
  Object.assign(args, fields)
  return () => Object.assign(args, Object.fromEntries(hidden))
}
