// `parse_and_run`: an ordinary parse, then the handler of the command that it chose, and then the exit status.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { afterParse, currentContext, withContext, withLastingCapture, type Context } from '../context'
import { CommandError, isStatus, isUsageError } from '../errors'
import { asyncStorage, setExitCode, stderr } from '../host'
import { checkKeywords } from '../python/calling'
import { isPlainObject } from '../python/repr'
import { STATE } from '../state'
import type { ParseError } from '../typing/errors'
import { reportAfterParse } from './failure'
import { addFields, runHandler } from './handlers'
import { HeldFiles } from './held-files'
import { releaseText } from './outlet'
import { gatherPromises } from './promises'
import { parseOrReport, Recording } from './recording'
import type { Ending } from './try-parse'

/** The options of `try_parse_and_run`. */
export interface RunOptions<Fields = object> {
  /** Fields to add to `args` before any hook runs, such as who asked and how to reply. */
  context?: Fields
}

/** What `try_parse_and_run` resolves to. A `CommandError` has no `code`. */
export interface RunResult extends Ending<ParseError | (CommandError & { code?: undefined })> {
  /** What the handler returned, once awaited. */
  value?: unknown
}

interface RunEnding {
  /** Undefined if nothing has asked for a status, so that one which the handler has set itself stays. */
  status: number | undefined
  value?: unknown
}

export async function tryParseAndRun(
  parser: ArgumentParser,
  tokens: readonly string[] | undefined,
  options?: unknown,
): Promise<RunResult> {
  const fields = readFields(options)
  const recording = new Recording()
  try {
    const { status = 0, value } = await withLastingCapture(recording, asyncStorage(), () =>
      run(parser, tokens, fields),
    )
    return { ...recording.end(status), ...(value !== undefined && { value }) } as RunResult
  } catch (error) {
    recording.absorb(error)
    return recording.end() as RunResult
  }
}

/** As the callback of `map`, the method is given an index for its options. */
function readFields(options: unknown): object | undefined {
  if (typeof options !== 'object' || !options) return undefined
  checkKeywords('try_parse_and_run', options, ['context'])
  const { context } = options as RunOptions
  // Only fields are copied, so an instance of a class would lose its methods.
  if (context == null || isPlainObject(context)) return context
  throw new TypeError(
    "try_parse_and_run: context must be an object of fields, such as { user: 'ann' }; put an instance of a class in a field",
  )
}

export async function parseAndRun(parser: ArgumentParser, tokens?: readonly string[]): Promise<number> {
  const isCaptured = !!currentContext()?.capture
  const { status } = await run(parser, tokens, undefined)
  if (status !== undefined && !isCaptured) setExitCode(status)
  return status ?? 0
}

async function run(
  parser: ArgumentParser,
  tokens: readonly string[] | undefined,
  fields: object | undefined,
): Promise<RunEnding> {
  let context!: Context
  let args: Namespace | undefined
  const files = new HeldFiles()
  try {
    args = withContext((own) => {
      context = own
      gatherPromises(own)
      return parseOrReport(own, parser, () => {
        const parsed = parser.parse_args(tokens)
        files.take(own)
        return parsed
      })
    })
  } catch (error) {
    // An action may end the parse with the promise of a status, as completion does to await a hint.
    if (error instanceof Promise) return { status: await error }
    if (!(error instanceof CommandError)) throw error
    return { status: reportAfterParse(context, context.last?.parser ?? parser, error) }
  }
  if (!args) return { status: context.status } // `error` or `exit` has returned.

  const rejection = context.promises!.length
    ? (await Promise.all(context.promises!)).find(Boolean)
    : undefined
  if (rejection) {
    files.settle('abandon')
    return { status: reportAfterParse(context, rejection.parser, rejection.error) }
  }
  addFields(args, fields)
  return runCommand(context, parser, args, files)
}

async function runCommand(
  context: Context,
  root: ArgumentParser,
  args: Namespace,
  files: HeldFiles,
): Promise<RunEnding> {
  const parsers: ArgumentParser[] = []
  for (let level = context.last; level; level = level.above) parsers.unshift(level.parser)
  if (!parsers.length) parsers.push(root) // An overridden `parse_args` need not parse.
  const chosen = parsers.at(-1)!
  const handler = parsers.findLast((each) => each[STATE].handler)?.[STATE].handler
  if (!handler) {
    files.settle('abandon')
    withContext(() => chosen.print_help(stderr()), context.capture)
    return { status: 2 }
  }

  const { value, failures } = await runHandler(handler, parsers, args, files)
  const status = isStatus(value) ? value : undefined
  if (!failures.length) return { status, value }
  // The first failure decides. Those that came from tidying up after it are only told.
  const [first, ...later] = failures
  try {
    const reported = reportAfterParse(context, chosen, first)
    return { status: status || reported, value }
  } finally {
    for (const error of later)
      afterParse(context, () => chosen._warning(releaseText(chosen, describe(error))))
  }
}

function describe(error: unknown): string {
  return error instanceof CommandError || isUsageError(error) ? error.message : String(error)
}
