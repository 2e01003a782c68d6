// Converts an argument's tokens to values, and checks them against its choices.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { isChoice } from '../actions/choices'
import type { SchemaIssue, SchemaResult, StandardSchema } from '../actions/options'
import { ownerOf } from '../actions/variables'
import { currentContext } from '../context'
import { NOTES } from '../state'
import { BUILT_IN_TYPES, isSchema, typeName } from '../actions/types'
import { ArgumentError, ArgumentTypeError, MASK, nameOf } from '../errors'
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
  if (tokens.length === 1 && (kind === 'single' || kind === 'optional')) {
    const value = parser._get_value(action, tokens[0])
    parser._check_value(action, value)
    return value
  }
  if (kind === 'suppressed') return SUPPRESS
  if (!tokens.length) {
    const isOption = action.option_strings.length > 0
    if (kind !== 'optional') return (!isOption && fallsBack(arity) ? action.default : undefined) ?? []
    const value = isOption ? action.const : action.default
    return typeof value === 'string' && value !== SUPPRESS ? parser._get_value(action, value) : value
  }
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
    if (!read) return callType(action, type, token)
    const value = read(token)
    if (value !== undefined) return value
  } catch (error) {
    // By name too: the error may come from another realm.
    const name = (error as Error | undefined)?.name ?? ''
    if (error instanceof ArgumentTypeError || name === 'ArgumentTypeError') {
      throw invalidValue(action, (error as Error).message, token, error)
    }
    if (!REFUSALS.some((Refusal) => error instanceof Refusal || name === Refusal.name)) throw error
    cause = error
  }
  const name = typeof action.type === 'string' && !read ? repr(action.type) : typeName(action.type)
  throw invalidValue(
    action,
    say('invalid %(type)s value: %(value)r', { type: name || '<lambda>', value: token }, parser),
    token,
    cause,
  )
}

/** What JavaScript's own functions throw at a text that they cannot read, where Python's raise `ValueError`. */
const REFUSALS = [TypeError, SyntaxError, URIError]

function callType(action: Action, type: unknown, token: string): unknown {
  const context = currentContext()
  if (context) context.converting = action
  return callOrConstruct(type, token)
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
  const formatter = offscreenFormatter(parser)
  const choices = action._list_choices()!
  const isSecret = action[NOTES]?.secret
  const text = isSecret ? MASK : formatter._format_value(value, action)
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
