// What an action does with its values, and how to run its type without opening a file.

import { ownerOf } from '../actions/variables'
import { FileType, type Action, type ArgumentParser } from '../index'
import { exportedName } from '../python/calling'
import { UnopenedFile } from './equal'

const KINDS = {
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

export type Kind = (typeof KINDS)[keyof typeof KINDS] | 'custom'

/** On a `call` that argrex has put around an action's own, as argrex/tool does for `append`: that one. */
const WRAPS = Symbol.for('argrex.wraps')
type Call = Action['call'] & { [WRAPS]?: Call }

/** By the class whose `call` would run, so a subclass that only changes the constructor is still built in. */
export function kindOf(action: Action): Kind {
  let call: Call = action.call
  while (call[WRAPS]) call = call[WRAPS]
  let owner: object | null = Object.getPrototypeOf(action)
  while (owner && !(exportedName(owner) && Object.hasOwn(owner, 'call') && (owner as Action).call === call))
    owner = Object.getPrototypeOf(owner)
  return KINDS[exportedName(owner ?? undefined) as keyof typeof KINDS] ?? 'custom'
}

const leaveUnopened = (path: string): UnopenedFile => new UnopenedFile(path)

/** Runs `work` while the action opens no file and warns of nothing. */
export function quietly<Result>(parser: ArgumentParser, action: Action, work: () => Result): Result {
  const { type, deprecated } = action
  const owner = action.global ? ownerOf(parser, action) : parser
  const opensFiles = type != null && owner._registry_get('type', type, type) instanceof FileType
  if (!opensFiles && !deprecated) return work()
  Object.assign(action, { type: opensFiles ? leaveUnopened : type, deprecated: false })
  try {
    return work()
  } finally {
    Object.assign(action, { type, deprecated })
  }
}
