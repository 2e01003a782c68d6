// Converts an argument's tokens to values, and checks them against its choices.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { isChoice } from '../actions/choices'
import type { SchemaIssue, SchemaResult, StandardSchema } from '../actions/options'
import { ownerOf } from '../actions/variables'
import { currentContext, type Rejection } from '../context'
import { areItems, cutItems } from '../sources/items'
import { NOTES } from '../state'
import { BUILT_IN_TYPES, isSchema, typeName } from '../actions/types'
import { ArgumentError, ArgumentTypeError, nameOf } from '../errors'
import { formatChoices } from '../help/expand'
import { arityOf, fallsBack, SUPPRESS } from '../nargs'
import { callOrConstruct } from '../python/calling'
import { closestMatch } from '../python/close-match'
import { repr } from '../python/repr'
import type { ArgumentParser } from '../argument-parser'
import { offscreenFormatter } from '../help/parser-help'

type Converter = Pick<ArgumentParser, '_get_value' | '_check_value'>

export function getValues(parser: Converter, action: Action, tokens: string[]): unknown {
  const arity = arityOf(action.nargs)
  const { kind } = arity
  const separator = action[NOTES]?.split
  if (separator && (tokens.length || areItems(tokens)))
    return getList(parser, action, cutItems(tokens, separator))
  if (tokens.length === 1 && (kind === 'single' || kind === 'optional')) {
    const value = parser._get_value(action, tokens[0])
    parser._check_value(action, value)
    return value
  }
  if (kind === 'suppressed') return SUPPRESS
  if (!tokens.length) {
    const isOption = action.option_strings.length > 0
    const isOptional = kind === 'optional'
    const value = isOption ? (isOptional ? action.const : []) : fallsBack(arity) ? action.default : []
    const isText = typeof value === 'string' && value !== SUPPRESS
    if (isText && (isOptional || separator)) return convertText(parser, action, value)
    return isOptional ? value : (value ?? [])
  }
  return getList(parser, action, tokens)
}

/** Converts a default or a const that is a text. As in Python, it need not be among the choices. */
export function convertText(parser: Converter, action: Action, text: string): unknown {
  const separator = action[NOTES]?.split
  const convert = (item: string): unknown => parser._get_value(action, item)
  return separator ? cutItems([text], separator).map(convert) : convert(text)
}

function getList(parser: Converter, action: Action, tokens: string[]): unknown[] {
  const { kind } = arityOf(action.nargs)
  const values = tokens.map((token) => parser._get_value(action, token))
  if (kind === 'command') parser._check_value(action, values[0])
  else if (kind !== 'remainder') for (const value of values) parser._check_value(action, value)
  return values
}

/** The function, class, validator or built-in name that converts an action's tokens, if anything does. */
export function converterOf(parser: ArgumentParser, action: Action): unknown {
  const { type } = action
  // A global option keeps the registry of its own parser.
  const owner = action.global ? ownerOf(parser, action) : parser
  return owner._registries.size ? owner._registry_get('type', type ?? undefined, type) : type
}

export function getValue(parser: ArgumentParser, action: Action, token: string): unknown {
  const type = converterOf(parser, action)
  if (type == null) return token
  if (isSchema(type)) return validate(action, type, token)
  const read = BUILT_IN_TYPES.get(type)
  if (!read && typeof type !== 'function')
    throw new TypeError(`argument ${nameOf(action)}: unknown type ${repr(type)}`)
  let cause: unknown
  try {
    if (!read) return callType(parser, action, type, token)
    const value = read(token)
    if (value !== undefined) return value
  } catch (error) {
    cause = error
    if (!isRefusal(error)) throw error
  }
  throw refusal(parser, action, token, cause)
}

/** By name too: the error may come from another realm. */
function isKind(error: unknown, Kind: new () => Error): boolean {
  return error instanceof Kind || (error as Error | undefined)?.name === Kind.name
}

function isRefusal(error: unknown): boolean {
  return REFUSALS.some((Kind) => isKind(error, Kind))
}

function refusal(parser: ArgumentParser, action: Action, token: string, cause: unknown): ArgumentError {
  if (isKind(cause, ArgumentTypeError)) return invalidValue(action, (cause as Error).message, token, cause)
  const isRegistered = typeof action.type === 'string' && !BUILT_IN_TYPES.has(converterOf(parser, action))
  const type = (isRegistered ? repr(action.type) : typeName(action.type)) || '<lambda>'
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

function callType(parser: ArgumentParser, action: Action, type: unknown, token: string): unknown {
  const context = currentContext()
  if (context) context.converting = action
  const value = callOrConstruct(type, token)
  if (context?.promises && isPromise(value)) {
    const reporter = context.reporter ?? parser
    const reject = (error: unknown): Rejection => ({
      error: isRefusal(error) ? refusal(parser, action, token, error) : error,
      parser: reporter,
    })
    context.promises.push(value.then(() => {}, reject))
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
  if (action.choices == null || isChoice(action.choices, value)) return
  if (isPromise(value))
    throw new TypeError(`argument ${nameOf(action)}: an asynchronous type must check its choices itself`)
  const formatter = offscreenFormatter(parser)
  const choices = action._list_choices()!
  const isSecret = action[NOTES]?.secret
  const text = formatter._format_value(value, action)
  const suggests =
    parser.suggest_on_error && !isSecret && [value, ...choices].every((each) => typeof each === 'string')
  const suggestion = suggests ? closestMatch(text, choices as string[]) : undefined
  const id =
    suggestion === undefined
      ? 'invalid choice: %(value)r (choose from %(choices)s)'
      : 'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)'
  const listed = formatChoices(formatter, action)!.map((choice) => repr(choice))
  const message = say(id, { value: text, closest: suggestion, choices: listed.join(', ') }, parser)
  throw new ArgumentError(action, message, { code: 'invalid_choice', value: text, choices, suggestion })
}
