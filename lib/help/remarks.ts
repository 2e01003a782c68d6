// What help says of an argument beside its own text: its relations and its variable.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { NOTES } from '../state'
import type { HelpFormatter } from './formatter'

/** On a formatter, finds the variables that a parser's `env_prefix` gives. An action cannot know them itself. */
export const VARIABLES = Symbol.for('argrex.variables')

export function remarksOn(formatter: HelpFormatter, action: Action): string {
  const { requires, conflicts, env } = action[NOTES] ?? {}
  const variable = env ?? formatter[VARIABLES]?.(action)
  let text = ''
  if (requires?.length) text += ` ${say('(requires %s)', requires.join(', '), formatter)}`
  if (conflicts?.length) text += ` ${say('(not with %s)', conflicts.join(', '), formatter)}`
  return variable ? `${text} ${say('[env: %s]', variable, formatter)}` : text
}
