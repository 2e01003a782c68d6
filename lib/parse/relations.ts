// Looks up the names in `requires` and `conflicts`, and checks what must be given together.

import { say, type MessageId } from '../messages'
import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, nameOf } from '../errors'
import { checkDefaultCommand } from '../match/default-command'
import { findOption, optionNames } from '../actions/option-table'
import { SUPPRESS } from '../nargs'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS, NOTES, shownDest, STATE } from '../state'
import type { SeenArguments } from './seen-arguments'

export function relativesOf(
  parser: ArgumentParser,
  action: Action,
  relation: 'requires' | 'conflicts',
): Action[] {
  return (action[NOTES]?.[relation] ?? []).map((name) => {
    const positionals = (): Action[] => parser._get_positional_actions()
    const found =
      findOption(parser, name) ?? positionals().find((each) => [each.dest, shownDest(each)].includes(name))
    if (found) return found
    const advice = adviseOneOf(name, [...optionNames(parser), ...positionals().map(({ dest }) => dest)])
    throw new TypeError(`argument ${nameOf(action)}: ${relation} names the unknown ${repr(name)}; ${advice}`)
  })
}

/** Finds a mistaken name at the first parse, even if it is in a subcommand that the line does not choose. */
export function checkNames(parser: ArgumentParser): void {
  const state = parser[STATE]
  for (const action of state.related ?? []) {
    relativesOf(parser, action, 'requires')
    relativesOf(parser, action, 'conflicts')
  }
  // A parser's own subcommands are those that it has not taken from a parent.
  const commands = parser._subparsers && commandsOf(parser)
  if (commands) {
    commands[COMMANDS].built.forEach(checkNames)
    checkDefaultCommand(commands)
  }
  state.isChecked = true
}

export function checkRelations(parser: ArgumentParser, seen: SeenArguments): void {
  const { related = [], groups = [] } = parser[STATE]
  const checkPartners = (action: Action, partners: Action[]): void => {
    const lacking = partners.filter((partner) => !seen.isPresent(partner))
    if (!seen.isGiven(action) || !lacking.length) return
    const details = { code: 'missing_dependency' as const, related: lacking }
    throw new ArgumentError(action, say('requires argument %s', `${nameOf(lacking[0])}`), details)
  }

  for (const action of related) checkPartners(action, relativesOf(parser, action, 'requires'))
  for (const { '~needs': needs, required, _group_actions: members } of groups) {
    const given = members.find((member) => seen.isGiven(member))
    if (given && needs === 'all') checkPartners(given, members)
    if (!required || !members.length || members.some((member) => seen.isPresent(member))) continue
    throw needs === 'all'
      ? missingRequired([...members])
      : missingOneOf(members, 'at least one of the arguments %s is required')
  }
}

export function missingRequired(missing: Action[]): ArgumentError {
  const message = say('the following arguments are required: %s', missing.map(nameOf).join(', '))
  const error = new ArgumentError(undefined, message, { code: 'missing_required', related: missing })
  return Object.assign(error, { argument: missing[0], argument_name: nameOf(missing[0]) })
}

export function missingOneOf(members: Action[], id: MessageId): ArgumentError {
  const names = members.filter((member) => member.help !== SUPPRESS).map(nameOf)
  const details = { code: 'missing_one_of' as const, related: [...members] }
  return new ArgumentError(undefined, say(id, names.join(' ')), details)
}
