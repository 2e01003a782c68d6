// Writes an argument's values as usage shows them, such as `F F [F]` or `[FILE ...]`.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { repr, str } from '../python/repr'

/** A range with one name and more slots than this is shown as `NAME{m,n}`. */
const MOST_SLOTS_SPELT_OUT = 4

type Metavars = (count: number) => readonly unknown[]

export function formatSlots(action: Action, metavars: Metavars): string {
  const { kind, min, max } = arityOf(action.nargs)
  const names = (count: number, orElse?: number): string[] => namesFor(action, metavars(count), count, orElse)
  switch (kind) {
    case 'single':
      return names(1)[0]
    case 'suppressed':
      return ''
    case 'remainder':
      return '...'
    case 'command':
      return `${names(1)[0]} ...`
    case 'any':
      return nest(names(1, 2), 0, true)
    case 'unknown':
      throw new TypeError(
        `invalid nargs value ${repr(action.nargs)}; use a count, '?', '*', '+', REMAINDER, PARSER or a range such as [2, 3]`,
      )
  }
  const isOpen = max === Infinity
  const slots = isOpen ? min + 1 : max
  if (kind === 'range' && slots > MOST_SLOTS_SPELT_OUT && !Array.isArray(action.metavar)) {
    return `${names(1)[0]}{${min},${isOpen ? '' : max}}`
  }
  return slots ? nest(names(slots), min, isOpen) : ''
}

function namesFor(action: Action, given: readonly unknown[], count: number, orElse?: number): string[] {
  if (given.length === count || given.length === orElse) return given.map((name) => str(name))
  const has = given.length === 1 ? 'one name' : `${given.length} names`
  const needed = orElse ? `${count} or ${orElse}` : count
  throw new TypeError(
    `metavar has ${has}, but nargs ${repr(action.nargs)} needs ${needed}; or give one string`,
  )
}

/** The first `required` names stand bare, and each later one opens a bracket. */
function nest(names: string[], required: number, isOpen: boolean): string {
  const words = names.map((name, index) => (index < required ? name : `[${name}`))
  return words.join(' ') + (isOpen ? ' ...' : '') + ']'.repeat(names.length - required)
}
