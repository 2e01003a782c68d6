// How a parse fails: the error gets its source and its hints, and is reported or thrown. This module alone decides
// which parser reports it.

import { say } from '../messages'
import type { ArgumentParser } from '../argument-parser'
import { afterParse, currentContext, type Context } from '../context'
import { ArgumentError, blame, CommandError, describeSource, isUsageError, reasonOf } from '../errors'
import { flavourOf } from '../flavour'
import { stderr } from '../host'
import { STATE } from '../state'
import { markReleased, releaseError, releaseText } from './outlet'

/** From here on, errors are `parser`'s to report, as for a bad variable of the root's. Undefined ends that. */
export function reportThrough(context: Context, parser: ArgumentParser | undefined): void {
  context.reporter = parser
}

/** A parser has left tokens over. Below `inherit: true` it reports them itself, unless one above leaves some too. */
export function noteExtras(context: Context, parser: ArgumentParser): void {
  context.leaver = parser[STATE].inherits ? parser : undefined
}

export function setStatus(context: Context | undefined, status: number | undefined): void {
  if (context) context.status = status
}

export function failOnExtras(context: Context, root: ArgumentParser, extras: string[]): void {
  const parser = context.leaver ?? root
  fail(context, parser, unrecognized(parser, extras))
}

/** Returns only where `error` or `exit` has been replaced by something that returns. */
export function fail(context: Context, meeter: ArgumentParser, error: unknown): void {
  if (!isUsageError(error)) throw releaseError(context, error)
  const parser = context.reporter ?? meeter
  annotate(context, error)
  if (parser.exit_on_error) return report(context, parser, error)
  if (context.capture && context.capture.thrown?.error !== error) context.capture.thrown = { error, parser }
  throw error
}

/**
 * Reports what a handler, a hook or an asynchronous type has thrown, and returns the status. It does not exit, since
 * the handler may have output that is still on its way. Any other exception is thrown on.
 */
export function reportAfterParse(ended: Context, parser: ArgumentParser, error: unknown): number {
  const { capture } = ended
  return afterParse(ended, (context) => {
    if (!(error instanceof CommandError) && !isUsageError(error)) throw releaseError(context, error)
    if (capture) capture.reported = error
    if (error instanceof CommandError) {
      const message = releaseText(parser, releaseError(context, error).message)
      parser._print_message(
        say('%(prog)s: error: %(message)s\n', { prog: parser.prog, message }, parser),
        stderr(),
      )
      return error.status
    }
    annotate(context, error)
    if (!parser.exit_on_error && !capture) throw error
    report(context, parser, error)
    return context.status!
  })
}

export function report(context: Context, parser: ArgumentParser, error: ArgumentError): void {
  context.status ??= 2
  if (context.capture) context.capture.reported = error
  parser.error(error.message)
}

/** What `parser.error` does. */
export function printError(parser: ArgumentParser, given: string): void {
  const message = releaseText(parser, given)
  const context = currentContext()
  // A message that user code has passed straight to `error` gets an error too.
  if (context?.capture && context.status === undefined)
    context.capture.reported = new ArgumentError(undefined, message)
  const after = flavourOf(parser).afterError?.(parser)
  if (!after) parser.print_usage(stderr())
  const text = say('%(prog)s: error: %(message)s\n', { prog: parser.prog, message }, parser)
  parser.exit(2, markReleased(parser, text + (after ?? '')))
}

/** An error passes through `annotate` once for each command above the one that has thrown it. */
const reworded = new WeakSet<ArgumentError>()

/** Makes an error ready to leave the parse. */
export function annotate(context: Context, error: ArgumentError): void {
  const hints = findHints(context, error)
  const parser = context.reporter ?? context.last?.parser
  const reword = reworded.has(error) ? undefined : flavourOf(parser).reword
  reworded.add(error)
  if (!reword?.(error, context, hints)) error.message += hints.map((hint) => ` (${hint})`).join('')
  addSource(context, error)
  releaseError(context, error)
}

/** Returns their texts, and gives the error their details. */
function findHints({ hints }: Context, error: ArgumentError): string[] {
  return (hints?.splice(0) ?? []).flatMap((hint) => {
    const { text, ...details } = hint() ?? {}
    if (text) Object.assign(error, details)
    return text || []
  })
}

function addSource({ sources }: Context, error: ArgumentError): void {
  const { argument, argument_name } = error
  const source = sources?.get(argument)
  const reason = reasonOf(error)
  if (!source || !argument || error.source || reason === error.message) return
  error.source = source
  const name = say('%(argument_name)s (from %(source)s)', { argument_name, source: describeSource(source) })
  error.message = blame(argument, name, reason)
}

export function unrecognized(parser: ArgumentParser, extras: string[]): ArgumentError {
  const message = say('unrecognized arguments: %s', extras.join(' '), parser)
  return new ArgumentError(undefined, message, { code: 'unrecognized_arguments', extras })
}
