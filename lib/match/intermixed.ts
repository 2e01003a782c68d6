// The switch `intermixed`: tells at a glance the many lines that it cannot change, which then need no rehearsal.

import { currentContext } from '../context'
import { arityFor, takesRest } from '../nargs'
import { lineage, RETURNS_EXTRAS, STATE } from '../state'
import type { Plan } from './grammar'
import { needsValue, type Line } from './line'

export function mayGainByIntermixing({ parser, mode, line, positionals, tail }: Plan): boolean {
  // Under `parse_known_args`, values that are left over are part of the result.
  if (mode !== 'plain' || !currentContext()?.isStrict || tail?.kind === 'default command') return false
  if (!mayHaveSeveralRuns(line)) return false
  // An override may take what is left over as its own, and the line then parses as it stands.
  if (!lineage(parser[STATE].parser).every((each) => RETURNS_EXTRAS in each.parse_known_args)) return false
  const arities = positionals.map(arityFor)
  return !arities.some(takesRest) && arities.some(({ min, max }) => min !== 1 || max !== 1)
}

/** Whether an option stands between two values, not counting a value that an option is sure to take. */
function mayHaveSeveralRuns({ pattern, readings }: Line): boolean {
  let hasValue = false
  let isParted = false
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] !== 'O') {
      if (isParted) return true
      hasValue = true
      continue
    }
    isParted = hasValue
    const reading = readings[at]
    if (pattern[at + 1] === 'A' && reading && reading[3] == null && needsValue(reading[0], 0)) at++
  }
  return false
}
