// What a parser shows of itself: its own groups, and the global options of the commands above it.

import type { Action } from '../actions/action'
import type { UsageGroup } from './usage'
import { findOption, inheritedNames } from '../match/option-table'
import type { ArgumentParser } from '../argument-parser'

interface HelpSection {
  title?: string
  description?: string
  _group_actions: Action[]
}

export function helpSections(parser: ArgumentParser, inherited: Action[]): HelpSection[] {
  const own = parser._action_groups
  return inherited.length ? [...own, { title: 'global options', _group_actions: inherited }] : own
}

/** The parser's exclusive groups, after those of the commands above it, which may hold global options. */
export function exclusiveGroups(parser: ArgumentParser): UsageGroup[] {
  if (!parser._parent) return parser._mutually_exclusive_groups
  const above = exclusiveGroups(parser._parent).map(({ required, _group_actions: members }) => ({
    required: required && members.every((member) => member.global),
    _group_actions: members.filter((member) => member.global),
  }))
  return [...above, ...parser._mutually_exclusive_groups]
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
