// Which names of a BooleanOptionalAction store `false`.

import type { Action } from './action'

/** On such an action, the negating names that a flavour has added to the `--no-` ones, such as `-nofoo`. */
export const NEGATIONS = Symbol.for('argrex.negations')

export function isNegation(action: Action & { [NEGATIONS]?: string[] }, name: string): boolean {
  return name.startsWith('--no-') || !!action[NEGATIONS]?.includes(name)
}
