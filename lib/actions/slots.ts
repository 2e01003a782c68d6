// The one description of an argument's values. Conversion, help, the pages, completion and `to_argv` all ask it, and
// none of them reads `type` for itself.
//
// A slot is a place for a value. `--crop W H [UNIT]` has three. `FILE [FILE ...]` has two, of which the last serves
// for all further values. Where the values come in groups, the slots describe one group.

import { flavourOf } from '../flavour'
import { arityOf, type Arity } from '../nargs'
import { isPlainObject } from '../python/repr'
import { NOTES } from '../state'
import type { Action } from './action'
import { isNumberType, listChoices } from './choices'
import type { ArgumentType, SlotOptions, SlotType } from './options'
import { isSchema } from './types'

export interface Slot {
  index: number
  /** How many values come before the one that it was asked for. */
  earlier: number
  /** As it was given, so a registered name has not been looked up. */
  type: ArgumentType | undefined
  /** The slot's own choices, or else the argument's. */
  choices: Action['choices']
  /** Its name in an array of metavars. */
  metavar: string | undefined
}

/** Whether `type` is an array, with an entry for each slot. */
export function hasSlotTypes(action: Action): boolean {
  return Array.isArray(action.type)
}

/** How many slots the definition tells apart, by their types or their names. */
export function countSlots({ type, metavar }: Action): number {
  if (Array.isArray(type)) return type.length
  return Array.isArray(metavar) ? metavar.length : 1
}

export function slotsOf(action: Action): Slot[] {
  return Array.from({ length: countSlots(action) }, (_, index) => slotAt(action, index))
}

/** The slot of the value that has `earlier` values before it, in one use of the argument. */
export function slotAt(action: Action, earlier: number): Slot {
  const count = countSlots(action)
  const index = action[NOTES]?.in_groups_of ? earlier % count : Math.min(earlier, count - 1)
  const metavar = Array.isArray(action.metavar) ? action.metavar[index] : undefined
  if (!Array.isArray(action.type))
    return { index, earlier, type: action.type, choices: action.choices, metavar }
  const entry = (action.type as SlotType[])[index]
  const { type, choices = action.choices } = isSlotOptions(entry) ? entry : { type: entry }
  return { index, earlier, type: type ?? undefined, choices, metavar }
}

export function isSlotOptions(entry: unknown): entry is SlotOptions {
  return isPlainObject(entry) && !isSchema(entry)
}

/** A slot's choices in the order in which they are shown. A flavour may know them from the type, as of a validator's enum. */
export function listSlotChoices(action: Action, { type, choices }: Slot): unknown[] | undefined {
  const own = hasSlotTypes(action)
    ? choices != null && listChoices(choices, isNumberType(type))
    : action._list_choices()
  return own || flavourOf(action.container).listType?.(type)
}

/**
 * How many slots one token holds, where `split` cuts each token into a tuple: `--size 3x4`, or with groups,
 * `--define a=1 b=2`. It is undefined where a token is one value, or any number of items.
 */
export function slotsPerToken(action: Action): number | undefined {
  const notes = action[NOTES]
  if (!notes?.split) return undefined
  if (notes.in_groups_of) return notes.in_groups_of
  return hasSlotTypes(action) && !takesList(arityOf(action.nargs)) ? countSlots(action) : undefined
}

/** Whether `nargs` makes a list of what it counts. Without `nargs`, and with `'?'`, there is one value or one group. */
export function takesList({ kind }: Arity): boolean {
  return kind !== 'single' && kind !== 'optional'
}

/** Whether `split` makes the field one flat list, even under `append`. Tuples are not taken apart. */
export function splitsFlat(action: Action): boolean {
  const notes = action[NOTES]
  return !!notes?.split && !notes.in_groups_of && !hasSlotTypes(action)
}

export interface ValueBounds {
  min: number
  max: number
  /** The count is a multiple of this. */
  step: number
}

/** How many values one use may have, once `split` has cut its texts. This holds for the line and for every other source. */
export function valueBounds(action: Action): ValueBounds {
  const { kind, min, max } = arityOf(action.nargs)
  const step = action[NOTES]?.in_groups_of ?? slotsPerToken(action) ?? 1
  if (!splitsFlat(action) || kind === 'range') return { min: min * step, max: max * step, step }
  return { min: kind === 'count' ? min : 0, max: Infinity, step }
}
