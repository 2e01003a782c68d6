// `try_parse_args`: an ordinary parse, with the host's streams and exit replaced while it runs.

import type { Namespace } from '../actions/namespace'
import { commitTransaction, transact } from '../context'
import { ArgumentError } from '../errors'
import { withSubstitute } from '../host'
import type { ArgumentParser } from '../argument-parser'
import { fail, watchFailures, type Watch } from './failure'

/** What `try_parse_args` returns. Help and version are not `ok` either: they have status 0 and no `error`. */
export type ParseResult<Args = Namespace> =
  | { ok: true; args: Args; stderr: string }
  | { ok: false; status: number; stdout: string; stderr: string; error?: ArgumentError }

export function tryParse(parser: ArgumentParser, tokens: readonly string[] | undefined): ParseResult {
  const exited = new Error('the parser has exited')
  const watch: Watch = {}
  let [status, stdout, stderr] = [2, '', '']
  const host = {
    stdout: { write: (text: string) => (stdout += text) },
    stderr: { write: (text: string) => (stderr += text) },
    exit(code: number): never {
      status = code
      throw exited
    },
  }

  try {
    const args = withSubstitute(host, () => watchFailures(watch, () => parseOrReport(parser, tokens, watch)))
    if (args) return { ok: true, args, stderr }
  } catch (error) {
    if (error instanceof ArgumentError)
      watch.error = error // An overridden `error` threw it.
    else if (error !== exited) throw error
  }
  return { ok: false, status, stdout, stderr, ...(status && watch.error ? { error: watch.error } : {}) }
}

function parseOrReport(
  parser: ArgumentParser,
  tokens: readonly string[] | undefined,
  watch: Watch,
): Namespace | void {
  try {
    return transact((transaction) => {
      const args = parser.parse_args(tokens)
      try {
        commitTransaction(transaction)
      } catch (error) {
        fail(parser, error)
      }
      return transaction.failed ? undefined : args
    })
  } catch (error) {
    // With `exit_on_error: false` nothing has been written yet. The result is the same either way.
    if (!(error instanceof ArgumentError) || error !== watch.error) throw error
    watch.reported = true
    watch.parser?.error(error.message)
  }
}
