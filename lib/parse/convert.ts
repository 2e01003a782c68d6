// Converts one token with its slot's type, and checks the value against the slot's choices.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { isChoice } from '../actions/choices'
import type { SchemaIssue, SchemaResult, SlotOptions, StandardSchema } from '../actions/options'
import { hasSlotTypes, listSlotChoices, slotAt, type Slot } from '../actions/slots'
import { BUILT_IN_TYPES, isSchema, typeName } from '../actions/types'
import { ownerOf } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { currentContext, type Rejection } from '../context'
import { ArgumentError, ArgumentTypeError, blame, isUsageError, nameOf, reasonOf } from '../errors'
import { flavourOf } from '../flavour'
import { actionForSlot, formatChoices } from '../help/expand'
import { offscreenFormatter } from '../help/parser-help'
import { callOrConstruct } from '../python/calling'
import { closestMatch } from '../python/close-match'
import { repr } from '../python/repr'
import { NOTES, shownDest } from '../state'
import { notePromise } from './promises'

/** `_get_value` and `_check_value` have Python's signatures, which have no room for a slot. They find it here. */
let current: { action: Action; slot: Slot } | undefined

/** Runs `work` for one slot of an argument that has a type for each. An error of it names the slot. */
export function withinSlot<Result>(action: Action, slot: Slot, work: () => Result): Result {
  const outer = current
  current = { action, slot }
  try {
    return work()
  } catch (error) {
    throw nameSlot(error, action, slot)
  } finally {
    current = outer
  }
}

/** The slot whose value is being converted or checked. */
export function currentSlot(action: Action): Slot {
  if (!hasSlotTypes(action)) return slotAt(action, 0)
  if (current?.action === action) return current.slot
  throw new TypeError(
    `argument ${nameOf(action)}: it has a type for each slot, so convert it with _get_values`,
  )
}

function nameSlot<Thrown>(error: Thrown, action: Action, { index, earlier, metavar }: Slot): Thrown {
  if (!hasSlotTypes(action) || !isUsageError(error) || error.argument !== action) return error
  const reason = reasonOf(error)
  const isNamedBySlots = !action.option_strings.length && Array.isArray(action.metavar)
  error.slot = index
  error.argument_name = say('%(argument_name)s (%(slot)s)', {
    argument_name: isNamedBySlots ? shownDest(action) : nameOf(action),
    slot: metavar ?? say('value %s', earlier + 1),
  })
  error.message = blame(action, error.argument_name, reason)
  return error
}

/** The function, class, validator or built-in name that converts an action's tokens, if anything does. */
export function converterOf(parser: ArgumentParser, action: Action, { type }: SlotOptions): unknown {
  // A global option keeps the registry of its own parser.
  const owner = action.global ? ownerOf(parser, action) : parser
  const found = owner._registry_get('type', type ?? undefined, type)
  return flavourOf(parser).readType?.(found) ?? found
}

export function getValue(parser: ArgumentParser, action: Action, token: string): unknown {
  const slot = currentSlot(action)
  const type = converterOf(parser, action, slot)
  if (type == null) return token
  if (isSchema(type)) return validate(action, type, token)
  const read = BUILT_IN_TYPES.get(type)
  if (!read && typeof type !== 'function')
    throw new TypeError(`argument ${nameOf(action)}: unknown type ${repr(type)}`)
  let cause: unknown
  try {
    if (!read) return callType(parser, action, slot, type, token)
    const value = read(token)
    if (value !== undefined) return value
  } catch (error) {
    cause = error
    if (!isRefusal(error)) throw error
  }
  throw refusal(parser, action, slot, token, cause)
}

/** By name too: the error may come from another realm. */
function isKind(error: unknown, Kind: new () => Error): boolean {
  return error instanceof Kind || (error as Error | undefined)?.name === Kind.name
}

function isRefusal(error: unknown): boolean {
  return REFUSALS.some((Kind) => isKind(error, Kind))
}

function refusal(
  parser: ArgumentParser,
  action: Action,
  slot: Slot,
  token: string,
  cause: unknown,
): ArgumentError {
  if (isKind(cause, ArgumentTypeError)) return invalidValue(action, (cause as Error).message, token, cause)
  const isRegistered = typeof slot.type === 'string' && !BUILT_IN_TYPES.has(converterOf(parser, action, slot))
  const type = (isRegistered ? repr(slot.type) : typeName(slot.type)) || '<lambda>'
  return invalidValue(
    action,
    say('invalid %(type)s value: %(value)r', { type, value: token }, parser),
    token,
    cause,
  )
}

/** What JavaScript's own functions throw at a text that they cannot read, where Python's raise `ValueError`. */
const REFUSALS = [ArgumentTypeError, TypeError, SyntaxError, URIError]

/** Of any realm. Another thenable may start its work when it is asked. */
function isPromise(value: unknown): value is Promise<unknown> {
  return (value as Promise<unknown> | undefined)?.[Symbol.toStringTag] === 'Promise'
}

function callType(parser: ArgumentParser, action: Action, slot: Slot, type: unknown, token: string): unknown {
  const context = currentContext()
  if (context) context.converting = action
  const value = callOrConstruct(type, token)
  if (context && isPromise(value)) {
    const reporter = context.reporter ?? parser
    const reject = (error: unknown): Rejection => ({
      error: isRefusal(error) ? nameSlot(refusal(parser, action, slot, token, error), action, slot) : error,
      parser: reporter,
    })
    notePromise(context, value, reject)
  }
  return value
}

function validate(action: Action, schema: StandardSchema, token: string): unknown {
  const result = schema['~standard'].validate(token)
  if ('then' in result) {
    result.then(undefined, () => {})
    throw new TypeError(
      `argument ${nameOf(action)}: the validator is asynchronous; run it after parsing (zod also returns a promise when a check throws)`,
    )
  }
  const { issues, value }: SchemaResult = result
  if (issues) throw invalidValue(action, Array.from(issues, describeIssue).join('; '), token)
  return value
}

function describeIssue({ message, path }: SchemaIssue): string {
  const keys = Array.from(path ?? [], (step) => String(typeof step === 'object' ? step.key : step))
  return keys.length ? `${keys.join('.')}: ${message}` : message
}

function invalidValue(action: Action, message: string, value: string, cause?: unknown): ArgumentError {
  return new ArgumentError(action, message, { code: 'invalid_value', value, cause })
}

export function checkValue(parser: ArgumentParser, action: Action, value: unknown): void {
  const slot = currentSlot(action)
  if (slot.choices == null || isChoice(slot.choices, value)) return
  if (isPromise(value))
    throw new TypeError(`argument ${nameOf(action)}: an asynchronous type must check its choices itself`)
  const formatter = offscreenFormatter(parser)
  const choices = listSlotChoices(action, slot)!
  const isSecret = action[NOTES]?.secret
  const text = formatter._format_value(value, actionForSlot(action, slot))
  const suggests =
    parser.suggest_on_error && !isSecret && [value, ...choices].every((each) => typeof each === 'string')
  const suggestion = suggests ? closestMatch(text, choices as string[]) : undefined
  const id =
    suggestion === undefined
      ? 'invalid choice: %(value)r (choose from %(choices)s)'
      : 'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)'
  const listed = formatChoices(formatter, action, slot)!.map((choice) => repr(choice))
  const message = say(id, { value: text, closest: suggestion, choices: listed.join(', ') }, parser)
  throw new ArgumentError(action, message, { code: 'invalid_choice', value: text, choices, suggestion })
}
