// What evaluating a piece of code may do, beside giving its value. Each effect is known by its identity: a `try` lists
// the ones that it catches, and the order of a translation's effects is compared with Python's.

import type { Type } from './types'

export type Effect =
  /** `isWorded` says that the port's exception has Python's message, or with a `dialect`, a newer Python's. */
  | { kind: 'raise'; exception: string; isWorded: boolean; dialect?: string }
  /** It may refuse an int that a number would round. No handler catches that. */
  | { kind: 'tooLarge' }
  /** It changes a container of this type. */
  | { kind: 'change'; container: Type }
  /** It sets a field of the namespace. */
  | { kind: 'store' }
  /** It prints, or reads on in a file. */
  | { kind: 'transfer' }
  | { kind: 'exit' }
  /** It has a loop that need not end. */
  | { kind: 'loop' }
  /** It calls a stub. */
  | { kind: 'unported'; name: string }
  /** It takes a value of unknown type for what it needs, so a wrong type may fail otherwise than in Python. */
  | { kind: 'dynamic' }
  /** It differs from Python on purpose, in the way that the text says. */
  | { kind: 'dialect'; text: string }

/** Exceptions whose messages are the port's own. */
export function raising(...exceptions: string[]): Effect[] {
  return exceptions.map((exception) => ({ kind: 'raise', exception, isWorded: false }))
}

/** Exceptions that have Python's messages. */
export function raisingWorded(...exceptions: string[]): Effect[] {
  return exceptions.map((exception) => ({ kind: 'raise', exception, isWorded: true }))
}

/** Whether it must happen, and in its place. A number that is too large is refused only if it is computed. */
export const matters = ({ kind }: Effect): boolean => kind !== 'tooLarge' && kind !== 'dialect'

export const isChange = ({ kind }: Effect): boolean =>
  kind === 'change' || kind === 'store' || kind === 'transfer'

/** Whether later code may be able to tell how often it has happened. */
export const leavesTrace = (effect: Effect): boolean => isChange(effect) || effect.kind === 'unported'

export const exceptionOf = (effect: Effect): string | undefined =>
  effect.kind === 'raise' ? effect.exception : undefined

/** Each kind of effect once, as new effects, which is what one call of a function has. */
export function distinct(effects: Effect[]): Effect[] {
  const keyOf = (effect: Effect): unknown =>
    effect.kind === 'change' ? effect.container : JSON.stringify(effect)
  return [...new Map(effects.map((effect) => [keyOf(effect), { ...effect }])).values()]
}
