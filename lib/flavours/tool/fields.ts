// The fields of a result in argrex/tool: no two names fall together by accident, and no result shares a default.

import type { ArgumentOptions } from '../../actions/options'
import { isPlainObject, lineage, nameOf, repr, setAttribute, STATE } from '../../internal'
import type { Action, ArgumentParser, Namespace } from '../../index'

/** For an argument that was given no `dest`, the one that it would have without camelCase. */
const usualDests = new WeakMap<Action, string>()

/** A parser's arguments that have no `dest` of their own, by their fields. */
interface FieldIndex {
  owners: Map<string, Action>
  /** How many of the parser's actions have been looked at. */
  count: number
}

const FIELDS = Symbol.for('argrex.fields')

/** Refuses `--sha-1` beside `--sha1`, here or in a command above, since both would be `args.sha1`. */
export function checkField(
  parser: ArgumentParser,
  action: Action,
  options: ArgumentOptions,
  usual: string,
): void {
  if (options.dest != null) return
  usualDests.set(action, usual.replaceAll('-', '_'))
  const clash = findClash(parser, action)
  if (clash) throw new TypeError(clash)
}

/** Brings the index up to date. Arguments from `parents` were defined elsewhere, and so are first checked here. */
export function indexFields(parser: ArgumentParser): Map<string, Action> {
  const index = ((parser[STATE] as { [FIELDS]?: FieldIndex })[FIELDS] ??= { owners: new Map(), count: 0 })
  const { _actions: actions } = parser
  for (index.count = Math.min(index.count, actions.length); index.count < actions.length; index.count++) {
    const action = actions[index.count]
    if (!usualDests.has(action)) continue
    const clash = describeClash(parser, action, index.owners.get(action.dest))
    if (clash) throw new TypeError(`argument ${nameOf(action)}: ${clash}`)
    index.owners.set(action.dest, action)
  }
  return index.owners
}

function findClash(parser: ArgumentParser, action: Action): string | undefined {
  for (const level of lineage(parser)) {
    const clash = describeClash(level, action, indexFields(level).get(action.dest))
    if (clash) return clash
  }
  return undefined
}

function describeClash(
  parser: ArgumentParser,
  action: Action,
  other: Action | undefined,
): string | undefined {
  if (!other || usualDests.get(other) === usualDests.get(action)) return undefined
  // The other may have been removed or renamed since it was indexed.
  if (other.dest !== action.dest || !parser._actions.includes(other)) return undefined
  return `${nameOf(other)} has the field ${repr(action.dest)} too; give one of them a dest`
}

/** The copies that stand for a default in a result. A second parse into that result still takes them for defaults. */
const copiedDefaults = new WeakSet<object>()

export function isCopiedDefault(value: unknown): boolean {
  return copiedDefaults.has(value as object)
}

/**
 * Gives a result its own copy of each array or plain object that is still a definition's.
 * This waits for the end of the parse, because an action may ask whether a field is its default by identity.
 */
export function copyDefaults(parser: ArgumentParser, namespace: Namespace): void {
  const copyIfHeld = (dest: string, value: unknown, isDefault: boolean): void => {
    if (!isData(value) || namespace[dest] !== value) return
    const copy = copyData(value, new Map()) as object
    if (isDefault) copiedDefaults.add(copy)
    setAttribute(namespace, dest, copy)
  }
  for (const action of parser._actions) {
    copyIfHeld(action.dest, action.default, true)
    copyIfHeld(action.dest, action.const, false)
  }
  for (const dest in parser._defaults) copyIfHeld(dest, parser._defaults[dest], true)
}

/** What is frozen cannot be changed by a handler. An imported module has no prototype either, but it has a tag. */
function isData(value: unknown): value is object {
  const isPlain = Array.isArray(value) || (isPlainObject(value) && !(Symbol.toStringTag in value))
  return isPlain && !Object.isFrozen(value)
}

/** Anything that is not an array or a plain object stays shared. `copies` lets a value refer to itself. */
function copyData(value: unknown, copies: Map<object, object>): unknown {
  if (!isData(value)) return value
  const known = copies.get(value)
  if (known) return known
  const copy: object = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value))
  copies.set(value, copy)
  for (const key of Reflect.ownKeys(value)) {
    const property = Object.getOwnPropertyDescriptor(value, key)!
    if ('value' in property) property.value = copyData(property.value, copies)
    Object.defineProperty(copy, key, property)
  }
  return copy
}
