// What help says of an argument beside its own text: its relations and its variable.

import type { Action } from '../actions/action'
import { NOTES } from '../state'
import type { HelpFormatter } from './formatter'

/** On a formatter, finds the variables that a parser's `env_prefix` gives. An action cannot know them itself. */
export const VARIABLES = Symbol.for('argrex.variables')

export function remarksOn(formatter: HelpFormatter, action: Action): string {
  const { requires, conflicts, env } = action[NOTES] ?? {}
  const variable = env ?? formatter[VARIABLES]?.(action)
  let text = ''
  if (requires?.length) text += ` (requires ${requires.join(', ')})`
  if (conflicts?.length) text += ` (not with ${conflicts.join(', ')})`
  return variable ? `${text} [env: ${variable}]` : text
}
