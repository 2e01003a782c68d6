import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'

/** The main entry does not export these classes, and a copy of one would be another class. */
export function isKind(
  parser: ArgumentParser,
  action: Action,
  kind: 'append' | 'append_const' | 'count',
): boolean {
  return action instanceof (parser._registry_get('action', kind) as typeof Action)
}
