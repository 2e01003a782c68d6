// What a parser shows of itself: its own groups, and the global options of the commands above it.

import { say } from '../messages'
import type { Action } from '../actions/action'
import type { UsageGroup } from './usage'
import { findOption, inheritedNames } from '../actions/option-table'
import { picksCommand } from '../actions/commands'
import { SUPPRESS } from '../nargs'
import { COMMANDS, STATE } from '../state'
import type { ArgumentParser } from '../argument-parser'

/** On a group that was made with `advanced: true`. Its arguments have the note of that name. */
export const ADVANCED = Symbol.for('argrex.advanced')

export interface HelpSection {
  [ADVANCED]?: boolean
  title?: string
  description?: string
  _group_actions: Action[]
}

export function helpSections(parser: ArgumentParser, inherited: Action[]): HelpSection[] {
  const own = parser._action_groups
  return inherited.length
    ? [...own, { title: say('global options', undefined, parser), _group_actions: inherited }]
    : own
}

/** A section, and if it lists the subcommands, one more for each of their groups, in the order of first use. */
export function withCommandGroups(section: HelpSection): HelpSection[] {
  const commands = section._group_actions.find(picksCommand)
  if (!commands || commands.help === SUPPRESS) return [section]
  const { entries } = commands[COMMANDS]
  const rows = new Map<string | undefined, Action[]>()
  for (const { group } of entries.values()) if (group !== undefined) rows.set(group, [])
  for (const row of commands._choices_actions)
    if (row.help !== SUPPRESS) rows.get(entries.get(row.dest)?.group)?.push(row)
  return [section, ...Array.from(rows, ([title, _group_actions]) => ({ title, _group_actions }))]
}

/** The parser's exclusive and inclusive groups, after those of the commands above, which may hold global options. */
export function usageGroups(parser: ArgumentParser): UsageGroup[] {
  const { parent, groups } = parser[STATE]
  const inclusive = groups?.filter((group) => group['~needs'] === 'all')
  const own = inclusive
    ? [...parser._mutually_exclusive_groups, ...inclusive]
    : parser._mutually_exclusive_groups
  if (!parent) return own
  const above = usageGroups(parent).map(({ '~needs': needs, required, _group_actions: members }) => ({
    '~needs': needs,
    required: required && members.every((member) => member.global),
    _group_actions: members.filter((member) => member.global),
  }))
  return [...above, ...own]
}

/** The global options from above, each with only the names that still reach it. */
export function inheritedActions(parser: ArgumentParser): Action[] {
  const actions = new Set(Array.from(inheritedNames(parser), (name) => findOption(parser, name)!))
  return Array.from(actions, (action) => {
    const names = action.option_strings.filter((name) => findOption(parser, name) === action)
    if (names.length === action.option_strings.length) return action
    return Object.assign(Object.create(action) as Action, action, { option_strings: names })
  })
}
