// Stands in for the host's streams and exit, for the methods that never print or exit.

import type { ArgumentParser } from '../argument-parser'
import type { Capture, Context } from '../context'
import type { Namespace } from '../actions/namespace'
import { isUsageError, type ArgumentError } from '../errors'
import { begin } from './entry'
import { report } from './failure'
import type { Ending } from './try-parse'

export class Recording implements Capture {
  private readonly ending: Ending = { status: 2, stdout: '', stderr: '' }
  private readonly exited = new Error('the parser has exited')
  readonly stdout = { write: (text: string): string => (this.ending.stdout += text) }
  readonly stderr = { write: (text: string): string => (this.ending.stderr += text) }
  reported: Capture['reported']

  exit(status: number): never {
    this.ending.status = status
    throw this.exited
  }

  /** Takes an exception that stands for an exit, and throws any other. */
  absorb(error: unknown): void {
    if (isUsageError(error))
      this.reported = error // An overridden `error` threw it.
    else if (error !== this.exited) throw error
  }

  end(status = this.ending.status): Ending {
    const error = this.reported as ArgumentError | undefined
    return { ...this.ending, status, ...(status && error ? { error } : {}) }
  }
}

/** Parses a whole line. Under a capture, an error is reported even where the parser would throw it. */
export function parseOrReport(
  context: Context,
  parser: ArgumentParser,
  parse: () => Namespace,
): Namespace | undefined {
  try {
    const args = begin(context, parser, parse)
    return context.status === undefined ? args : undefined
  } catch (error) {
    // With `exit_on_error: false` nothing has been written yet. The result is the same either way.
    const thrown = context.capture?.thrown
    if (!thrown || error !== thrown.error) throw error
    report(context, thrown.parser, thrown.error)
    return undefined
  }
}
