// `parse_and_run`: an ordinary parse, then the handler of the command that it chose, and then the exit status.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import {
  currentContext,
  withContext,
  withLastingCapture,
  type Context,
  type PendingFile,
  type Rejection,
} from '../context'
import { CommandError, isUsageError } from '../errors'
import { asyncStorage, setExitCode, stderr } from '../host'
import { STATE } from '../state'
import type { ParseError } from '../typing/errors'
import { reportAfterParse } from './failure'
import { runHandler } from './handlers'
import { parseOrReport, Recording } from './recording'
import type { Ending } from './try-parse'

/** What `try_parse_and_run` resolves to. A `CommandError` has no `code`. */
export type RunResult = Ending<ParseError | (CommandError & { code?: undefined })>

export async function tryParseAndRun(parser: ArgumentParser, tokens?: readonly string[]): Promise<RunResult> {
  const recording = new Recording()
  let status: number | undefined
  try {
    status = await withLastingCapture(recording, asyncStorage(), () => parseAndRun(parser, tokens))
  } catch (error) {
    recording.absorb(error)
  }
  return recording.end(status) as RunResult
}

export async function parseAndRun(parser: ArgumentParser, tokens?: readonly string[]): Promise<number> {
  const isCaptured = !!currentContext()?.capture
  const status = await run(parser, tokens)
  if (status !== undefined && !isCaptured) setExitCode(status)
  return status ?? 0
}

/** Resolves to undefined if nothing has asked for a status, so that one which the handler has set itself stays. */
async function run(
  parser: ArgumentParser,
  tokens: readonly string[] | undefined,
): Promise<number | undefined> {
  let context!: Context
  let args: Namespace | undefined
  const heldFiles: PendingFile[] = []
  try {
    args = withContext((own) => {
      context = own
      own.promises = []
      return parseOrReport(own, parser, () => holdFiles(own, parser.parse_args(tokens), heldFiles))
    })
  } catch (error) {
    // An action may end the parse with the promise of a status, as completion does to await a hint.
    if (error instanceof Promise) return error as Promise<number>
    if (error instanceof CommandError) return reportAfterParse(context, context.last?.parser ?? parser, error)
    throw error
  }
  if (!args) return context.status // `error` or `exit` has returned.

  if (context.promises!.length) {
    const rejection = (await Promise.all(context.promises!)).find(Boolean) as Rejection | undefined
    for (const file of heldFiles) file[rejection ? 'abandon' : 'commit']?.()
    if (rejection) return reportAfterParse(context, rejection.parser, rejection.error)
  }

  const parsers: ArgumentParser[] = []
  for (let level = context.last; level; level = level.above) parsers.unshift(level.parser)
  if (!parsers.length) parsers.push(parser) // An overridden `parse_args` need not parse.
  const chosen = parsers.at(-1)!
  const handler = parsers.findLast((each) => each[STATE].handler)?.[STATE].handler
  if (!handler) {
    withContext(() => chosen.print_help(stderr()), context.capture)
    return 2
  }

  const { status, failures } = await runHandler(handler, parsers, args)
  if (!failures.length) return status
  // The first failure decides. Those that came from tidying up after it are only told.
  const [first, ...later] = failures
  try {
    const reported = reportAfterParse(context, chosen, first)
    return status || reported
  } finally {
    for (const error of later) withContext(() => chosen._warning(describe(error)), context.capture)
  }
}

function describe(error: unknown): string {
  return error instanceof CommandError || isUsageError(error) ? error.message : String(error)
}

/** While a type's promise may yet refuse the line, the files are opened, but none is emptied. */
function holdFiles(context: Context, args: Namespace, held: PendingFile[]): Namespace {
  for (const file of context.promises!.length ? (context.files ?? []) : []) {
    held.push({ ...file })
    file.commit = undefined
  }
  return args
}
