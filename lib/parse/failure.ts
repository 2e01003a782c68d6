// How a parse fails: hints are added to the error, and it is reported or thrown.

import { failTransaction, hints } from '../context'
import { ArgumentError } from '../errors'
import { findOption, optionNames } from '../match/option-table'
import { SUPPRESS } from '../nargs'
import { closestMatch } from '../python/close-match'
import { repr } from '../python/repr'
import type { ArgumentParser } from '../argument-parser'

/** The newest error and the parser that it came from, while `try_parse_args` is watching. */
export interface Watch {
  error?: ArgumentError
  parser?: ArgumentParser
  /** True once `error` is being handed to `parser.error`, whose override may reword it. */
  reported?: boolean
}

let watch: Watch | undefined

export function watchFailures<Result>(watcher: Watch, work: () => Result): Result {
  const outer = watch
  watch = watcher
  try {
    return work()
  } finally {
    watch = outer
  }
}

/** Returns only where `error` or `exit` has been replaced by something that returns. */
export function fail(parser: ArgumentParser, error: unknown): void {
  if (!(error instanceof ArgumentError)) throw error
  failTransaction()
  addHints(error)
  if (watch && watch.error !== error) Object.assign(watch, { error, parser })
  if (!parser.exit_on_error) throw error
  if (watch) watch.reported = true
  parser.error(error.message)
}

/** Gives an error to a message that user code passed straight to `parser.error`. */
export function noteMessage(message: string): void {
  if (watch && !watch.reported) watch.error = new ArgumentError(undefined, message)
}

export function addHints(error: ArgumentError): void {
  for (const hint of hints().splice(0)) {
    const { text, ...facts } = hint() ?? {}
    if (text) Object.assign(error, facts).message += ` (${text})`
  }
}

export function unrecognized(extras: string[]): ArgumentError {
  const message = `unrecognized arguments: ${extras.join(' ')}`
  return new ArgumentError(undefined, message, { code: 'unrecognized_arguments', extras })
}

/** A few unknown options are enough to look through: one suggestion is all that an error shows. */
const MOST_TYPOS = 20

/** For `suggest_on_error: 'all'`. `unknown` may still grow; it is read only if the parse fails. */
export function hintAtTypos(parser: ArgumentParser, unknown: readonly string[]): void {
  hints().push(() => {
    // Without their dashes, or `--a` would pass for a near miss of `--b`.
    const bare = (name: string): string => name.replace(/^[^\w\x80-\uffff]+/, '')
    const shown = optionNames(parser).filter((name) => findOption(parser, name)!.help !== SUPPRESS)
    const names = new Map(shown.map((name) => [bare(name), name]))
    for (const token of unknown.slice(0, MOST_TYPOS)) {
      const [typo] = token.split('=', 1)
      const suggestion = names.get(closestMatch(bare(typo), names.keys())!)
      if (suggestion)
        return { text: `unknown option ${repr(typo)}, maybe you meant ${repr(suggestion)}?`, suggestion }
    }
    return undefined
  })
}
