// What an action does with its values, and how to run its type without opening a file.

import { converterOf, exportedName, FileType, hasSlotTypes, slotsOf, WRAPS } from '../internal'
import type { Action, ArgumentParser } from '../index'
import { UnopenedFile } from './equal'

const EFFECTS = {
  _StoreAction: 'store',
  _StoreConstAction: 'const',
  BooleanOptionalAction: 'boolean',
  _CountAction: 'count',
  _AppendAction: 'append',
  _ExtendAction: 'extend',
  _AppendConstAction: 'append_const',
  _HelpAction: 'exit',
  _VersionAction: 'exit',
} as const

export type ActionEffect = (typeof EFFECTS)[keyof typeof EFFECTS] | 'custom'

type WrappedCall = Action['call'] & { [WRAPS]?: WrappedCall }

/** By the class whose `call` would run, so a subclass that only changes the constructor is still built in. */
export function effectOf(action: Action): ActionEffect {
  let call: WrappedCall = action.call
  while (call[WRAPS]) call = call[WRAPS]
  let owner: object | null = Object.getPrototypeOf(action)
  while (owner && !(exportedName(owner) && Object.hasOwn(owner, 'call') && (owner as Action).call === call))
    owner = Object.getPrototypeOf(owner)
  return EFFECTS[exportedName(owner ?? undefined) as keyof typeof EFFECTS] ?? 'custom'
}

const leaveUnopened = (path: string): UnopenedFile => new UnopenedFile(path)

/** Runs `work` while the action opens no file and warns of nothing. */
export function withoutFiles<Result>(parser: ArgumentParser, action: Action, work: () => Result): Result {
  const { type, deprecated } = action
  const slots = slotsOf(action)
  const opensFile = slots.map((slot) => converterOf(parser, action, slot) instanceof FileType)
  if (!opensFile.includes(true) && !deprecated) return work()
  const harmless = slots.map((slot) => ({
    type: opensFile[slot.index] ? leaveUnopened : slot.type,
    choices: slot.choices,
  }))
  Object.assign(action, { type: hasSlotTypes(action) ? harmless : harmless[0].type, deprecated: false })
  try {
    return work()
  } finally {
    Object.assign(action, { type, deprecated })
  }
}
