// Recognises a `--help` or a `--version` that a program has written as an action of its own.

import type { Action } from '../actions/action'
import { exportedName } from '../python/calling'
import { NOTES } from '../state'

/** Whether the action is named as one that prints and exits, and extends none of the actions that store a value. */
export function isOwnHelp(action: Action): boolean {
  if (exportedName(Object.getPrototypeOf(action))) return false
  const name = action.nargs === 0 ? /^(.)\1(help(-.*)?|version)$/ : /^(.)\1help$/
  return action.option_strings.some((each) => name.test(each)) && stockBase(action) === 'Action'
}

function stockBase(action: Action): string | undefined {
  let link: object | null = Object.getPrototypeOf(action)
  while (link && !exportedName(link)) link = Object.getPrototypeOf(link)
  return exportedName(link ?? undefined)
}

/** `env_prefix` gives such an option no variable. `SHIP_VERSION` may well be set, and for another purpose. */
export function denyVariableToHelp(action: Action): void {
  if (isOwnHelp(action)) action[NOTES] = { ...action[NOTES], env: action[NOTES]?.env ?? false }
}
