// What is shared by those who read a line without acting on it: `explain`, completion and `to_argv`.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { withContext, type Context } from '../context'
import { ArgumentError } from '../errors'
import { SUPPRESS } from '../nargs'
import { setAttribute } from '../python/attributes'
import { Parse } from './parse'

const nowhere = { write(): void {} }

/** Runs `work` where a type function can neither print through its parser nor end the process. */
export function silently<Result>(work: (context: Context) => Result): Result {
  const exit = (): never => {
    throw new ArgumentError(undefined, 'its type ends the program')
  }
  return withContext(work, { stdout: nowhere, stderr: nowhere, exit })
}

/** Does what the action that picks a subcommand would do, but has `read` go through the subcommand's part. */
export function enterCommand(
  parse: Parse,
  commands: Action,
  name: string,
  command: ArgumentParser,
  read: (below: Parse) => void,
): void {
  const { namespace } = parse
  parse.seen.record(commands, true)
  if (commands.dest !== SUPPRESS) setAttribute(namespace, commands.dest, name)
  const below = new Parse(command, 'plain', undefined, parse.context, parse.performer)
  read(below)
  for (const [dest, value] of Object.entries(below.namespace)) setAttribute(namespace, dest, value)
}

/** A parse, and those of the subcommands below it. */
export function parsesFrom(outermost: Parse | undefined): Parse[] {
  const parses: Parse[] = []
  for (let parse = outermost; parse; parse = parse.below) parses.push(parse)
  return parses
}
