// Finds the subcommands behind an action, for the stages that cannot see the class that defines them.

import type { ArgumentParser } from '../argument-parser'
import type { _SubParsersAction } from '../define/subcommands'
import { SUPPRESS } from '../nargs'
import { COMMANDS, lineage, STATE } from '../state'
import type { Action } from './action'

export function picksCommand(action: Action): action is _SubParsersAction {
  return (action as Partial<_SubParsersAction>)[COMMANDS] !== undefined
}

export function commandsOf(parser: ArgumentParser): _SubParsersAction | undefined {
  return parser._actions.find(picksCommand)
}

/** The lines in help of the subcommands that are listed under a heading, or under none. */
export function commandsUnder(commands: _SubParsersAction, group: string | undefined): Action[] {
  const { entries } = commands[COMMANDS]
  return commands._choices_actions.filter(
    ({ dest, help }) => help !== SUPPRESS && entries.get(dest)?.group === group,
  )
}

/** The parser that `action` hands the line to when its first value is `name`, if it is such an action. */
export function commandOf(parser: ArgumentParser, action: Action, name: string): ArgumentParser | undefined {
  if (!picksCommand(action)) return undefined
  const command = action._name_parser_map[name] as ArgumentParser | undefined
  // Through `parents`, one subcommand can stand below several parsers, and even below itself.
  if (command?.[STATE] && !lineage(parser).includes(command)) {
    command[STATE].parent = parser
    command[STATE].name = action[COMMANDS].entries.get(name)?.name ?? name
  }
  return command
}
