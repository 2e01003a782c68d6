// Runs a handler between the hooks of the commands that lead to it: `before_run` on the way down, `after_run` on
// the way back up.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { CommandError } from '../errors'
import { STATE, type Runner } from '../state'
import type { HeldFiles } from './held-files'

export interface HandlerEnding {
  /** What the handler returned. */
  value: unknown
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
  files: HeldFiles,
): Promise<HandlerEnding> {
  const chosen = parsers.at(-1)!
  const ending: HandlerEnding = { value: undefined, failures: [] }
  const owed: Runner[] = []
  try {
    files.watch(args)
    for (const parser of parsers) {
      const hooks = parser[STATE].hooks ?? []
      // A level's first `before_run` comes before all of its `after_run`s, however they were written.
      const first = hooks.find(({ isBefore }) => isBefore)
      for (const { isBefore, run } of first ? new Set([first, ...hooks]) : hooks) {
        if (isBefore) owed.push(addFields(args, await run(args, chosen)))
        else owed.push(run)
      }
    }
    files.settle('commit')
    const result = await handler(args, chosen)
    if (result instanceof CommandError) throw result
    ending.value = result
  } catch (error) {
    files.settle('abandon')
    ending.failures.push(error)
  }
  for (const run of owed.reverse()) {
    try {
      await run(args, chosen)
    } catch (error) {
      ending.failures.push(error)
    }
  }
  return ending
}

/** Returns the step that puts back the fields which these hide, so that each `after_run` closes its own `db`. */
export function addFields(args: Namespace, result: unknown): Runner {
  const fields = typeof result === 'object' && !Array.isArray(result) ? { ...result } : {}
  const names = Object.keys(fields).filter((name) => Object.hasOwn(args, name))
  const hidden = names.map((name) => [name, args[name]])
  Object.assign(args, fields)
  return () => Object.assign(args, Object.fromEntries(hidden))
}
