// The short help that `-h` prints: all but the arguments and groups that are marked `advanced`.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { SUPPRESS } from '../nargs'
import { NOTES, STATE } from '../state'
import { ADVANCED, type HelpSection } from './sections'
import type { UsageGroup } from './usage'

/** What help is made from: the arguments and groups of its usage, and its sections. */
export interface HelpContents {
  actions: Action[]
  groups: UsageGroup[]
  sections: HelpSection[]
}

const isVisible = (action: Action): boolean => action.help !== SUPPRESS

/** Returns undefined if there is nothing to leave out. */
export function withoutAdvanced(parser: ArgumentParser, whole: HelpContents): HelpContents | undefined {
  const leftOut = chooseLeftOut(whole.actions, [...whole.groups, ...(parser[STATE].groups ?? [])])
  const kept = (actions: Action[]): Action[] => actions.filter((action) => !leftOut.has(action))
  // A section's description goes with the last of its arguments.
  const sections = whole.sections.filter(
    ({ [ADVANCED]: isAdvanced, _group_actions: members, description }) => {
      if (kept(members).some(isVisible)) return true
      return !(isAdvanced && description) && !members.some((member) => leftOut.has(member))
    },
  )
  if (!leftOut.size && sections.length === whole.sections.length) return undefined
  return {
    actions: kept(whole.actions),
    groups: whole.groups.map(({ '~needs': needs, required, _group_actions: members }) => ({
      '~needs': needs,
      required,
      _group_actions: kept(members),
    })),
    sections: sections.map(({ title, description, _group_actions: members }) => ({
      title,
      description,
      _group_actions: kept(members),
    })),
  }
}

/** The short help always shows enough to write a line that parses. */
function chooseLeftOut(actions: Action[], groups: UsageGroup[]): Set<Action> {
  const leftOut = new Set(
    actions.filter(
      (action) => action[NOTES]?.advanced && isVisible(action) && !action.required && !picksCommand(action),
    ),
  )
  for (const { '~needs': needs, required, _group_actions: members } of groups) {
    const hasOneLeft = members.some((member) => isVisible(member) && !leftOut.has(member))
    // Whoever gives one member of an inclusive group must give them all.
    const isNeeded = needs === 'all' ? required || hasOneLeft : required && !hasOneLeft
    if (isNeeded) for (const member of members) leftOut.delete(member)
  }
  return leftOut
}
