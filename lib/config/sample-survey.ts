// What the whole tree of commands says about an option's default, beyond the option's own definition.

import type { Action } from '../actions/action'
import { exportedName, NOTES, relativesOf, STATE, SUPPRESS } from '../internal'
import type { KeyTable } from './schema-tables'

/** An argument, or else a call of `set_defaults`. */
interface DefaultSetter {
  action?: Action
  value: unknown
}

/** For each dest, all that give it a default. */
type SettersByDest = Map<string, DefaultSetter[]>

/** A command's table, and where it stands among the others. */
export interface TablePlace {
  table: KeyTable
  above: TablePlace | undefined
  own: SettersByDest
  /** Those of all its subcommands, at any depth. */
  below: SettersByDest
}

export interface Survey {
  places: TablePlace[]
  /** The arguments that a rule needs, or that bring a rule into force when they are given. */
  bound: Set<Action>
}

export function survey(root: KeyTable): Survey {
  const places: TablePlace[] = []
  const bound = new Set<Action>()
  const visit = (table: KeyTable, above: TablePlace | undefined): void => {
    const { parser } = table
    const place: TablePlace = { table, above, own: new Map(), below: new Map() }
    places.push(place)
    for (const action of parser._actions) {
      addSetter(place, action.dest, { action, value: action.default })
      const needed = relativesOf(parser, action, 'requires')
      if (needed.length) for (const each of [action, ...needed]) bound.add(each)
    }
    for (const [dest, value] of Object.entries(parser._defaults)) addSetter(place, dest, { value })
    const required = parser._mutually_exclusive_groups.filter((group) => group.required)
    for (const group of [...required, ...(parser[STATE].groups ?? [])])
      for (const member of group._group_actions) bound.add(member)
    for (const command of table.commands) visit(command, place)
  }
  visit(root, undefined)
  return { places, bound }
}

function addSetter(place: TablePlace, dest: string, setter: DefaultSetter): void {
  for (const setters of [place.own, ...placesAbove(place).map(({ below }) => below)]) {
    if (!setters.has(dest)) setters.set(dest, [])
    setters.get(dest)!.push(setter)
  }
}

function placesAbove({ above }: TablePlace): TablePlace[] {
  return above ? [above, ...placesAbove(above)] : []
}

/** Whether the option's own default is what its field holds, whichever commands the line chooses, and is no secret. */
export function hasPlainDefault(place: TablePlace, action: Action): boolean {
  const { default: value, dest, required } = action
  if (value == null || value === SUPPRESS || dest === SUPPRESS || required) return false
  // A custom action may do anything with its value.
  if (!exportedName(action.constructor.prototype)) return false

  // Within one parser, the first argument of a dest gives the default.
  const [first, ...later] = place.own.get(dest)!
  if (first.action !== action) return false
  const above = placesAbove(place).flatMap(({ own }) => own.get(dest) ?? [])
  const below = place.below.get(dest) ?? []
  const others = [first, ...later, ...above, ...below].flatMap((setter) => setter.action ?? [])
  // A positional stores its own default, and a required argument would be content with this one's value.
  if (others.some((other) => other[NOTES]?.secret || !other.option_strings.length || other.required))
    return false

  // Each argument converts a default that is a text by its own type.
  const isAlike = ({ action: other, value: its }: DefaultSetter): boolean =>
    its === value && (!other || (other.type === action.type && other[NOTES]?.split === action[NOTES]?.split))
  return (
    later.every((other) => isAlike(other) || (other.action && typeof other.value !== 'string')) &&
    above.every((other) => isAlike(other) || !other.action) &&
    below.every(isAlike)
  )
}
