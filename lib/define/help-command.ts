// The subcommand `help`: `tool help db push` is `tool db push --help`.

import { Action } from '../actions/action'
import { commandOf, commandsOf } from '../actions/commands'
import type { Namespace } from '../actions/namespace'
import { findOption } from '../actions/option-table'
import type { ArgumentParser } from '../argument-parser'
import { currentContext } from '../context'
import { say } from '../messages'
import { reportThrough } from '../parse/failure'
import { NOTES, STATE } from '../state'

export function defineHelpCommand(parser: ArgumentParser): void {
  const help = say('the command to show help for', undefined, parser)
  const action = parser.add_argument('command', { nargs: '*', action: ShowHelp, help })
  action[NOTES] = { exits: true, namesCommands: true }
}

/** It runs as soon as its words are matched, before any source is read and anything is found missing. */
class ShowHelp extends Action {
  override call(parser: ArgumentParser, namespace: Namespace, names: unknown): void {
    let target = parser[STATE].parent!
    for (const name of names as string[]) {
      const commands = commandsOf(target)
      if (!commands) break // The rest would be that command's values.
      reportThrough(currentContext()!, target)
      target._check_value(commands, name)
      target = commandOf(target, commands, name)!
    }
    const option = findOption(target, '--help')
    if (option?.nargs === 0) option.call(target, namespace, [], '--help')
    if (currentContext()!.status !== undefined) return // An overridden `exit` has returned.
    target.print_help()
    target.exit()
  }
}
