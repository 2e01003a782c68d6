// Decides which source gives each dest its value. Nothing is converted or stored here.
//
// Values come in batches, highest first: the variables of one command, or one table of one config file. A batch is
// judged only against what is above it, so the order within it never matters.

import type { Action } from '../actions/action'
import { interpret, type SourceValue } from './source-value'

/** What the command line and the higher batches have settled. */
export interface Standing {
  /** The dests that have their value. */
  dests: { has(dest: string): boolean }
  /** The arguments that have been given or switched off. */
  actions: { has(action: Action): boolean }
  /** Whether an argument that excludes this one has been given. */
  hasRival(value: SourceValue): boolean
}

export interface Decision {
  used: SourceValue[]
  /** The values for a dest that has one already. */
  outranked: SourceValue[]
  /** The values for an argument whose rival has been given. */
  ruledOut: SourceValue[]
}

export function decide(batch: SourceValue[], standing: Standing): Decision {
  const decision: Decision = { used: [], outranked: [], ruledOut: [] }
  for (const value of batch) {
    if (standing.dests.has(value.action.dest)) decision.outranked.push(value)
    else if (standing.actions.has(value.action)) continue
    else if (standing.hasRival(value) && !givesNothing(value)) decision.ruledOut.push(value)
    else decision.used.push(value)
  }
  return decision
}

/** A false flag or an empty list excludes nothing. A value that loses is no error, however it is written. */
function givesNothing(value: SourceValue): boolean {
  try {
    return !interpret(value).isGiven
  } catch {
    return false
  }
}
