// Writes an argument's values as usage shows them, such as `F F [F]` or `[FILE ...]`.

import type { Action } from '../actions/action'
import { hasSlotTypes, slotAt, slotsOf, slotsPerToken, type Slot } from '../actions/slots'
import { flavourOf } from '../flavour'
import { arityOf } from '../nargs'
import { repr, str } from '../python/repr'
import { NOTES } from '../state'
import { formatChoices } from './expand'
import type { HelpFormatter } from './formatter'

/** A range with one name and more slots than this is shown as `NAME{m,n}`. */
const MOST_SLOTS_SPELT_OUT = 4

/** Gives the names for a number of slots. An argument that has a name for each slot gives those, whatever is asked. */
export type Metavars = (count: number) => string[]

/** A slot is named by its metavar, or else by its choices, or else by `unnamed`. */
export function metavarsOf(
  formatter: HelpFormatter,
  action: Action,
  unnamed: (slot: Slot) => string,
): Metavars {
  const { metavar } = action
  const repeat =
    (name: string): Metavars =>
    (count) =>
      count === 1 ? [name] : Array(count).fill(name)
  if (metavar != null && !Array.isArray(metavar)) return repeat(metavar)
  if (metavar && !hasSlotTypes(action)) return () => metavar
  const nameOf = (slot: Slot): string => {
    if (slot.metavar != null) return slot.metavar
    const choices = formatChoices(formatter, action, slot)
    return choices ? `{${choices.join(',')}}` : unnamed(slot)
  }
  if (!hasSlotTypes(action)) return repeat(nameOf(slotAt(action, 0)))
  const names = slotsOf(action).map(nameOf)
  return metavar || names.some((name) => name !== names[0]) ? () => names : repeat(names[0])
}

/** All that follows an option's name: its slots, with the `=` that it may need and its terminator. */
export function formatValues(formatter: HelpFormatter, action: Action, metavars: Metavars): string {
  const units = unitsOf(action, metavars)
  const slots = flavourOf(formatter).slots?.(action, units) ?? formatSlots(action, units, units !== metavars)
  const { require_equals, terminator } = action[NOTES] ?? {}
  if (require_equals) return slots.replace(/^\[/, '[=')
  return terminator ? `${slots} ${terminator}` : slots
}

/** What stands between an option's name and its values. It is nothing in `--color[=WHEN]` and in `-Wl,ARG`. */
export function gapAfter(
  name: string,
  notes: { require_equals?: boolean; joined?: boolean } | undefined,
): string {
  return notes?.require_equals || (notes?.joined && /[,:=]$/.test(name)) ? '' : ' '
}

/** The names of what `nargs` counts, where that is a group such as `OLD NEW`, or one token such as `WxH`. */
export function unitsOf(action: Action, metavars: Metavars): Metavars {
  const perToken = slotsPerToken(action)
  const size = perToken ?? action[NOTES]?.in_groups_of
  // One metavar for a token that has several slots is the name of the whole token.
  if (!size || (perToken && typeof action.metavar === 'string')) return metavars
  const unit = namesFor(action, metavars(size), size).join(perToken ? (action[NOTES]!.split as string) : ' ')
  return (count) => Array(count).fill(unit)
}

function formatSlots(action: Action, metavars: Metavars, areUnits: boolean): string {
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
  const hasOneName = areUnits || (!Array.isArray(action.metavar) && metavars(1).length === 1)
  if (kind === 'range' && slots > MOST_SLOTS_SPELT_OUT && hasOneName) {
    const [name] = names(1)
    return `${areUnits ? `(${name})` : name}{${min},${isOpen ? '' : max}}`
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
