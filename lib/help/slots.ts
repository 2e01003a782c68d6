// Writes an argument's values as usage shows them, such as `F F [F]` or `[FILE ...]`.

import type { Action } from '../actions/action'
import { arityOf } from '../nargs'
import { repr, str } from '../python/repr'

/** A range with one name and more slots than this is shown as `NAME{m,n}`. */
const MOST_SLOTS_SPELT_OUT = 4

export function formatSlots(action: Action, metavars: (count: number) => readonly unknown[]): string {
  const { kind, min, max } = arityOf(action.nargs)
  const names = (...allowed: number[]): string[] => {
    const given = metavars(allowed[0])
    if (allowed.includes(given.length)) return given.map((name) => str(name))
    throw new TypeError(
      `metavar has ${given.length} names, but nargs ${repr(action.nargs)} needs ${allowed.join(' or ')}; or give one string`,
    )
  }
  switch (kind) {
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

/** The first `required` names stand bare, and each later one opens a bracket. */
function nest(names: string[], required: number, isOpen: boolean): string {
  const words = names.map((name, index) => (index < required ? name : `[${name}`))
  return words.join(' ') + (isOpen ? ' ...' : '') + ']'.repeat(names.length - required)
}
