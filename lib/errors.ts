import { say } from './messages'
import type { Action } from './actions/action'
import { currentContext } from './context'
import { arityOf, SUPPRESS } from './nargs'
import { str } from './python/repr'
import { shownDest } from './state'
import type { Loose } from './typing/loose'

/** Why an `ArgumentError` was raised. The codes are stable; docs/reference.md lists each one's fields. */
export type ArgumentErrorCode =
  | 'wrong_count'
  | 'missing_terminator'
  | 'unexpected_value'
  | 'invalid_value'
  | 'invalid_choice'
  | 'ambiguous_option'
  | 'exclusive_conflict'
  | 'too_many_uses'
  | 'missing_required'
  | 'missing_one_of'
  | 'missing_dependency'
  | 'unrecognized_arguments'
  | 'open_quote'
  | 'argument_file'
  | 'config'
  | 'option_conflict'
  | 'custom'

/** Where a value came from. A config object has no `file`. */
export type Source =
  | { kind: 'command line' | 'default'; name?: never; file?: never; key?: never }
  | { kind: 'environment'; name: string; file?: never; key?: never }
  | { kind: 'config'; file?: string; key: string; name?: never }

/** The details of an `ArgumentError`. Which of them are set depends on `code`. */
export interface ArgumentErrorDetails {
  /** Why the line was refused. */
  code: ArgumentErrorCode
  /** The fewest values that the argument takes. */
  min?: number
  /** The most values that the argument takes, or `Infinity`. For `too_many_uses`, the most uses. */
  max?: number
  /** How many values it was given. For `too_many_uses`, how often it was used. */
  given?: number
  /** Which of the argument's slots the value was for, from 0, where `type` is an array. */
  slot?: number
  /** The text that was refused. For `missing_terminator`, the word that is missing. */
  value?: string
  /** What could have stood in its place. */
  choices?: unknown[]
  /** The other arguments concerned: the missing ones, or the one in conflict. */
  related?: Action[]
  /** The tokens that nothing took. */
  extras?: string[]
  /** The nearest choice or option, with `suggest_on_error`. */
  suggestion?: string
  /** The argument file or config file concerned. */
  file?: string
  /** The variable or the key that gave the argument. */
  source?: Source
  /** What the type function threw. */
  cause?: unknown
}

export interface ArgumentError<in out Tag = Loose> extends ArgumentErrorDetails {
  /** Why the line was refused. */
  code: unknown extends Tag ? ArgumentErrorCode : never
}

/** A bad command line, or two definitions of one option string. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- `Tag` is only for `TriedError` in typing/errors.ts
export class ArgumentError<in out Tag = Loose> extends Error {
  /** The argument at fault, if the error is about one. */
  argument: Action | undefined
  /** That argument as the message names it, such as `-o/--output`. */
  argument_name: string | undefined

  constructor(argument: Action | null | undefined, message: string, details?: ArgumentErrorDetails) {
    const name = argument ? nameOf(argument) : undefined
    const { cause, ...fields } = details ?? {}
    super(
      name === undefined ? message : blame(argument!, name, message),
      cause === undefined ? {} : { cause },
    )
    this.name = 'ArgumentError'
    this.argument = argument ?? undefined
    this.argument_name = name
    Object.assign(this, { code: 'custom' }, fields)
  }

  /** The message, as Python's `str(error)` gives it. */
  str(): string {
    return this.message
  }
}

/** Puts an argument's name before what is wrong with it. A handler's error is made outside any parse. */
export function blame(argument: Action, name: string, message: string): string {
  const speaker = currentContext()?.last ? undefined : argument.container
  return say(
    'argument %(argument_name)s: %(message)s',
    { argument_name: name, message: String(message) },
    speaker,
  )
}

/** The message without the argument's name, if it is still as `blame` made it. */
export function reasonOf({ argument, argument_name: name, message }: ArgumentError): string {
  const [before, after = ''] = argument && name !== undefined ? blame(argument, name, '\0').split('\0') : ['']
  const isFramed = message.startsWith(before) && message.endsWith(after)
  return isFramed ? message.slice(before.length, message.length - after.length) : message
}

/** Thrown by a `type` function to refuse a value in its own words. */
export class ArgumentTypeError extends Error {
  constructor(message?: string) {
    super(message)
    this.name = 'ArgumentTypeError'
  }
}

export interface CommandErrorOptions {
  /** The exit status, from 0 to 255. The default is 1. */
  status?: number
  cause?: unknown
}

/** Thrown by a handler or a hook, for a failure that is no bug and no fault of the command line. */
export class CommandError extends Error {
  /** The exit status. */
  status: number

  constructor(message: string, options: CommandErrorOptions = {}) {
    super(message, options)
    this.name = 'CommandError'
    this.status = options.status ?? 1
    if (typeof options !== 'object' || !isStatus(this.status))
      throw new TypeError('CommandError: pass a status from 0 to 255, as in { status: 3 }')
  }
}

export function isStatus(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 255
}

/** Marks an `ArgumentError` that a subcommand's definition threw in the middle of a parse. */
export const MISTAKE = Symbol.for('argrex.mistake')

/** Whether the fault is the command line's, and not the program's. */
export function isUsageError(error: unknown): error is ArgumentError {
  return error instanceof ArgumentError && !(MISTAKE in error)
}

/** Stands for the value of a secret argument. */
export const MASK = '***'

export function describeSource({ kind, name, file, key }: Source): string {
  return kind === 'config'
    ? say('%(file)s, key %(key)s', { file: file ?? say('config'), key })
    : (name ?? kind)
}

/** An argument as error messages name it. */
export function nameOf(action: Action): string | undefined {
  const { option_strings, metavar, dest } = action
  if (option_strings.length) return option_strings.join('/')
  if (Array.isArray(metavar)) {
    const { kind } = arityOf(action.nargs)
    return kind === 'any' || kind === 'some'
      ? metavar.join('[, ') + ']'.repeat(metavar.length - 1)
      : metavar.join(', ')
  }
  if (metavar != null && metavar !== SUPPRESS) return str(metavar)
  if (dest != null && dest !== SUPPRESS) return shownDest(action)
  const choices = action._list_choices()
  return choices?.length ? `{${choices.map((choice) => str(choice)).join(',')}}` : undefined
}
