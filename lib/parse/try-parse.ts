// `try_parse_args`: an ordinary parse, with the host's streams and exit replaced while it runs.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { withContext } from '../context'
import type { ArgumentError } from '../errors'
import { parseOrReport, Recording } from './recording'

/** What `try_parse_args` returns. Help and version are not `ok` either: they have status 0 and no `error`. */
export type ParseResult<Args = Namespace, Failure = ArgumentError> =
  | { ok: true; args: Args; stderr: string }
  | { ok: false; status: number; stdout: string; stderr: string; error?: Failure }

/** How the program would have ended. */
export interface Ending<Failure = ArgumentError> {
  status: number
  stdout: string
  stderr: string
  /** What was reported on standard error, if anything was. */
  error?: Failure
}

export function tryParse(parser: ArgumentParser, tokens: readonly string[] | undefined): ParseResult {
  const recording = new Recording()
  try {
    const args = withContext(
      (context) => parseOrReport(context, parser, () => parser.parse_args(tokens)),
      recording,
    )
    if (args) return { ok: true, args, stderr: recording.end().stderr }
  } catch (error) {
    recording.absorb(error)
  }
  return { ok: false, ...recording.end() }
}
