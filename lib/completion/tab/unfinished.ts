// Stores the values of the argument that a hint is asked about, where they are too few for a parse. After
// `--rename a `, the hint for the new name finds `[['a']]`.

import { actionForSlot, cutItems, arityOf, NOTES, slotAt, takesList } from '../../internal'
import type { Parse } from '../../parse/parse'
import type { ArgumentUse } from '../../parse/perform'

/** Throws if a value is refused. */
export function performUnfinished(parse: Parse, { action, name, values: tokens }: ArgumentUse): void {
  const { parser } = parse
  const { split, in_groups_of: size } = action[NOTES] ?? {}
  const values = (split ? cutItems(tokens, split) : tokens).map((text, index) => {
    const subject = actionForSlot(action, slotAt(action, index))
    const value = parser._get_value(subject, text)
    parser._check_value(subject, value)
    return value
  })
  const isListOfGroups = size !== undefined && takesList(arityOf(action.nargs))
  parse.seen.record(action, true)
  action.call(parser, parse.namespace, isListOfGroups ? inGroupsOf(size, values) : values, name)
}

/** The last group may be short. */
function inGroupsOf(size: number, values: unknown[]): unknown[][] {
  const count = Math.ceil(values.length / size)
  return Array.from({ length: count }, (_, index) => values.slice(index * size, (index + 1) * size))
}
