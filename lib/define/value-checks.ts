// Refuses, at definition, the options about an argument's values that do not go together.

import type { Action } from '../actions/action'
import { countSlots, hasSlotTypes, isSlotOptions, slotsPerToken } from '../actions/slots'
import { arityFor, arityOf } from '../nargs'
import { checkKeywords } from '../python/calling'
import { repr } from '../python/repr'
import { NOTES, type Notes } from '../state'

const FOR_OPTIONS = ['joined', 'terminator', 'require_equals', 'max_uses'] as const

/** The kinds of `nargs` that have no slots to describe. */
const WITHOUT_SLOTS = ['remainder', 'command', 'suppressed', 'unknown']

export function checkValueOptions(action: Action): void {
  const notes = action[NOTES]
  if (notes) checkNotes(action, notes)
  if (hasSlotTypes(action)) checkSlotTypes(action)
}

function checkNotes(action: Action, notes: Notes): void {
  const { nargs } = action
  const { kind, min, max } = arityOf(nargs)
  if (action.option_strings.length) {
    if (notes.forward) throw new TypeError('forward is for a positional')
  } else {
    const misplaced = FOR_OPTIONS.find((keyword) => notes[keyword])
    if (misplaced) throw new TypeError(`${misplaced} is for an option`)
  }
  if (notes.forward === 'unknown' && kind !== 'any') throw new TypeError("forward 'unknown' needs nargs '*'")
  if (notes.require_equals && kind !== 'optional') throw new TypeError("require_equals needs nargs '?'")
  if (notes.terminator && (WITHOUT_SLOTS.includes(kind) || (min === max && kind !== 'range')))
    throw new TypeError("terminator needs a count that varies, such as nargs '+' or a range")
  if (notes.terminator && notes.require_equals)
    throw new TypeError('terminator and require_equals do not go together')
  if (notes.in_groups_of) checkGroups(action, notes.in_groups_of)

  const tokens = arityFor(action)
  if (notes.joined && (tokens.max !== 1 || notes.terminator))
    throw new TypeError('joined is for an option that takes one value')
  if (notes.require_equals && tokens.max !== 1)
    throw new TypeError('require_equals attaches one token, so a group needs split')
  const hints = Array.isArray(notes.complete) ? notes.complete.length : Number(!!notes.complete)
  const most = notes.in_groups_of ?? slotsPerToken(action) ?? max
  if (hints > most) throw new TypeError(`complete has more hints than the argument has values (${most})`)
}

function checkGroups(action: Action, size: number): void {
  const { kind, max } = arityOf(action.nargs)
  if (WITHOUT_SLOTS.includes(kind) || !max)
    throw new TypeError(`in_groups_of needs values to count, and nargs is ${repr(action.nargs)}`)
  const { metavar } = action
  if (Array.isArray(metavar) && metavar.length !== size)
    throw new TypeError(`metavar names one group, so it needs ${size} names; or give one string`)
  if (action[NOTES]!.forward) throw new TypeError("a child's command line has no groups; drop in_groups_of")
}

function checkSlotTypes(action: Action): void {
  const { type, metavar, nargs } = action
  const count = countSlots(action)
  const allowed = slotCounts(action)
  if (!allowed.length) throw new TypeError(`nargs ${repr(nargs)} has no slots, so give it one type`)
  const has = `type has ${count === 1 ? 'one entry' : `${count} entries`}`
  const size = action[NOTES]?.in_groups_of
  if (!allowed.includes(count)) {
    const asker = size ? `in_groups_of ${size}` : `nargs ${repr(nargs)}`
    throw new TypeError(`${has}, but ${asker} needs ${allowed.join(' or ')}; or give one type`)
  }
  if (Array.isArray(metavar) && metavar.length !== count)
    throw new TypeError(`${has}, but metavar has ${metavar.length}`)
  for (const entry of type as unknown as unknown[]) {
    if (isSlotOptions(entry)) checkKeywords('type', entry, ['type', 'choices'])
  }
}

/** The lengths that an array of types may have, which are those of an array of metavars. */
function slotCounts(action: Action): number[] {
  const { kind, min, max } = arityOf(action.nargs)
  const size = action[NOTES]?.in_groups_of ?? slotsPerToken(action)
  if (size !== undefined) return [size]
  if (WITHOUT_SLOTS.includes(kind) || !max) return []
  if (kind === 'any') return [1, 2]
  return [max === Infinity ? min + 1 : max]
}
