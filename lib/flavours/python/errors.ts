// How older versions word an error. Its `code` and its facts stay as they are.

import type { Action } from '../../actions/action'
import {
  actionForSlot,
  arityOf,
  blame,
  currentContext,
  currentSlot,
  nameOf,
  NOTES,
  offscreenFormatter,
  picksCommand,
  reasonOf,
  repr,
  say,
  SUPPRESS,
} from '../../internal'
import type { ArgumentOptions } from '../../actions/options'
import type { ArgumentError, ArgumentParser } from '../../index'
import type { Draft } from '../../messages'
import type { VersionRules } from './rules'

export function rewordChoice(
  error: ArgumentError,
  value: unknown,
  parser: ArgumentParser,
  rules: VersionRules,
): void {
  const { argument, choices = [], suggestion } = error
  const formatter = offscreenFormatter(parser)
  const print = (item: unknown): string =>
    formatter._format_value(
      item,
      actionForSlot(argument!, currentSlot(argument!)),
      rules.choicesByRepr ? 'r' : 's',
    )
  // The message takes the `repr` of its value, which for an object is its text.
  const shown =
    rules.choicesByRepr && !argument![NOTES]?.secret ? { toString: () => print(value) } : error.value
  const id =
    suggestion === undefined
      ? 'invalid choice: %(value)r (choose from %(choices)s)'
      : 'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)'
  const reason = say(
    id,
    { value: shown, closest: suggestion, choices: choices.map(print).join(', ') },
    parser,
  )
  error.message = blame(argument!, error.argument_name!, reason)
}

/** Gives an error about a positional the name that the version had for it. */
export function rename(error: ArgumentError, positional: Action, rules: VersionRules): void {
  if (error.slot !== undefined) return // It names one slot, which no Python does.
  const { metavar, dest } = positional
  const reason = reasonOf(error)
  if (rules.metavarsNamedAsTuple && Array.isArray(metavar)) {
    error.argument_name = `(${repr(metavar).slice(1, -1)}${metavar.length === 1 ? ',' : ''})`
    error.message = blame(positional, error.argument_name, reason)
  } else if (rules.commandsUnnamed && picksCommand(positional) && metavar == null && dest === SUPPRESS) {
    error.argument_name = undefined
    error.message = reason
  }
}

/** Whether each positional was defined with the option `default`, whatever its value and whatever was set later. */
const hadDefault = new WeakMap<Action, boolean>()

export function noteDefault(action: Action, options: ArgumentOptions): void {
  if (!action.option_strings.length) hadDefault.set(action, 'default' in options)
}

/** It made no line fail by itself, since such a positional matches as soon as those before it have. */
function countedAsRequired(action: Action): boolean {
  if (action.option_strings.length) return false
  const { kind } = arityOf(action.nargs)
  if (kind === 'any') return !(hadDefault.get(action) ?? action.default != null)
  return kind === 'remainder' || kind === 'suppressed'
}

export function listRequired(message: Draft, rules: VersionRules): void {
  const parse = currentContext()?.parse
  if (message.id !== 'the following arguments are required: %s' || !parse) return
  const unmatched = parse.parser._actions.filter((action) => !parse.seen.isMatched(action))
  // Otherwise it is a required inclusive group that is missing.
  if (!unmatched.some((action) => action.required)) return
  const missing = unmatched.filter((action) => action.required || countedAsRequired(action))
  const options = missing.filter((action) => action.option_strings.length)
  const isFirstPass = rules.intermixedMissesOptionsFirst && parse.mode === 'intermixed' && options.length
  message.values = (isFirstPass ? options : missing).map(nameOf).join(', ')
}
