// `try_parse_args`: an ordinary parse, with the host's streams and exit replaced while it runs.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { withContext, type Capture, type Context } from '../context'
import { isUsageError, type ArgumentError } from '../errors'
import { begin } from './entry'
import { report } from './failure'

/** What `try_parse_args` returns. Help and version are not `ok` either: they have status 0 and no `error`. */
export type ParseResult<Args = Namespace> =
  | { ok: true; args: Args; stderr: string }
  | { ok: false; status: number; stdout: string; stderr: string; error?: ArgumentError }

export function tryParse(parser: ArgumentParser, tokens: readonly string[] | undefined): ParseResult {
  const exited = new Error('the parser has exited')
  let [status, stdout, stderr] = [2, '', '']
  const capture: Capture = {
    stdout: { write: (text: string) => (stdout += text) },
    stderr: { write: (text: string) => (stderr += text) },
    exit(code: number): never {
      status = code
      throw exited
    },
  }

  try {
    const args = withContext((context) => parseOrReport(context, parser, tokens), capture)
    if (args) return { ok: true, args, stderr }
  } catch (error) {
    if (isUsageError(error))
      capture.reported = error // An overridden `error` threw it.
    else if (error !== exited) throw error
  }
  return {
    ok: false,
    status,
    stdout,
    stderr,
    ...(status && capture.reported ? { error: capture.reported } : {}),
  }
}

function parseOrReport(
  context: Context,
  parser: ArgumentParser,
  tokens?: readonly string[],
): Namespace | undefined {
  try {
    const args = begin(context, parser, () => parser.parse_args(tokens))
    return context.status === undefined ? args : undefined
  } catch (error) {
    // With `exit_on_error: false` nothing has been written yet. The result is the same either way.
    const { thrown } = context.capture!
    if (!thrown || error !== thrown.error) throw error
    report(context, thrown.parser, thrown.error)
    return undefined
  }
}
