// Where the candidates for an argument's values come from. The scripts' tables and the tool's own answers both ask.

import type { Action } from '../actions/action'
import type { CompletionFunction, CompletionHint } from '../actions/options'
import type { Slot } from '../actions/slots'
import type { ArgumentParser } from '../argument-parser'
import {
  arityFor,
  childOf,
  countSlots,
  flavourOf,
  formatChoices,
  listSlotChoices,
  NOTES,
  picksCommand,
  slotAt,
  slotsPerToken,
  typeName,
  valueBounds,
} from '../internal'
import { formatterOf, isHidden, isTypable } from './offered'

const NUMBER_TYPES = ['int', 'float', 'bigint', 'Number', 'BigInt']
const PLAIN_HINTS = { file: 'files', directory: 'folders', none: 'none' } as const

/**
 * Where the candidates for one value come from. `topics` are the commands that a `help` command can be asked about,
 * and `child` is the command line of another program. The words of `output` are a command that prints them.
 */
export type CandidateOrigin =
  | { kind: 'none' | 'files' | 'folders' | 'commands' | 'topics' | 'child' }
  | { kind: 'choices' | 'endings' | 'output'; words: readonly string[] }
  | { kind: 'function'; hint: CompletionFunction }

/** An origin for each of the argument's values, or for each value of a group. The last one serves for any more. */
export function originsOf(parser: ArgumentParser, action: Action): CandidateOrigin[] {
  const { complete, namesCommands } = action[NOTES] ?? {}
  if (isHidden(action) || arityFor(action).max === 0) return [{ kind: 'none' }]
  if (picksCommand(action)) return [{ kind: 'commands' }]
  if (namesCommands) return [{ kind: 'topics' }]
  const hints = complete ? [complete].flat() : []
  return Array.from({ length: Math.max(countSlots(action), hints.length) }, (_, index) => {
    const slot = slotAt(action, index)
    // A hint that is written for this very value comes first. One that only repeats gives way to a slot's choices.
    const written = Array.isArray(complete) ? hints[index] : undefined
    const hint = written ?? (slot.choices === action.choices ? hints.at(-1) : undefined)
    return hint ? originOfHint(hint) : originOfSlot(parser, action, slot)
  })
}

/** After how many values the origins start again, or 0 if they never do. With `split`, that is at each token. */
export function groupSizeOf(action: Action): number {
  return action[NOTES]?.in_groups_of ?? slotsPerToken(action) ?? 0
}

/**
 * The origin of one value. `earlier` are the tokens that this use of the argument has had, and `typed` is the start of
 * the next. `_offer_values` in the scripts counts in the same way.
 */
export function originAt(
  parser: ArgumentParser,
  action: Action,
  earlier: string[],
  typed: string,
): CandidateOrigin {
  const { split } = action[NOTES] ?? {}
  const size = groupSizeOf(action)
  let index = size ? earlier.length % size : earlier.length
  if (split) {
    const tokens = size ? [typed] : [...earlier, typed]
    index = tokens.flatMap((token) => token.split(split)).length - 1
    if (index >= (size || valueBounds(action).max)) return { kind: 'none' }
  }
  const origins = originsOf(parser, action)
  return origins[Math.min(index, origins.length - 1)]
}

function originOfHint(hint: CompletionHint | CompletionFunction): CandidateOrigin {
  if (typeof hint === 'function') return { kind: 'function', hint }
  if (typeof hint === 'string') return { kind: PLAIN_HINTS[hint] }
  return 'command' in hint
    ? { kind: 'output', words: hint.command }
    : { kind: 'endings', words: hint.extensions }
}

function originOfSlot(parser: ArgumentParser, action: Action, slot: Slot): CandidateOrigin {
  const { secret } = action[NOTES] ?? {}
  if (listSlotChoices(action, slot))
    return { kind: 'choices', words: formatChoices(formatterOf(parser), action, slot)!.filter(isTypable) }
  if (takesChildLine(action) && parser._get_positional_actions()[0] === action) return { kind: 'child' }
  const type = slot.type == null ? '' : typeName(flavourOf(parser).readType?.(slot.type) ?? slot.type)
  if (type === 'bool') return { kind: 'choices', words: ['true', 'false'] }
  return { kind: secret || NUMBER_TYPES.includes(type) ? 'none' : 'files' }
}

/** With `forward: 'unknown'` there is no such line, since the parser's own options stand among the words. */
export function takesChildLine(action: Action): boolean {
  return childOf([action]) !== undefined
}
