// What can be wrong with a file's text. A message follows the file's name, and never quotes a value.

import { ArgumentError, say } from '../internal'

export const MAX_DEPTH = 64
/** A reader needs some hundred bytes for each, so 16 MiB of tiny ones would exhaust a small heap. */
const MAX_KEYS = 500_000
const MAX_ITEMS = 2_000_000
const LONGEST_KEY = 80

export class FormatError extends Error {
  constructor(
    message: string,
    /** Set for bad syntax. */
    readonly line?: number,
  ) {
    super(message)
  }
}

export function fileError(file: string, problem: string): ArgumentError {
  const message = say('config file %(file)r %(problem)s', { file, problem })
  return new ArgumentError(undefined, message, { code: 'config', file })
}

export function syntaxError(format: string, line: number, cause: string): FormatError {
  return new FormatError(
    say('is not valid %(format)s (line %(line)s): %(cause)s', { format, line, cause }),
    line,
  )
}

export function tooDeep(): FormatError {
  return new FormatError(say('is nested more than %s levels deep', MAX_DEPTH))
}

export function checkKeyCount(count: number): void {
  if (count > MAX_KEYS) throw new FormatError(say('goes past the limit of 500,000 keys and tables'))
}

/** A list has a comma or a line for each item. A comma or a line break within a string is not counted. */
export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS) throw new FormatError(say('goes past the limit of 2,000,000 lines or commas'))
}

export function checkLineCount(text: string): void {
  const lineEnd = /\r\n?|\n/g
  for (let count = 1; lineEnd.test(text); count++) checkItemCount(count)
}

/** As much of a key as an error quotes. */
export function shorten(key: string, length = LONGEST_KEY): string {
  return key.length > length ? `${key.slice(0, length).replace(/[\ud800-\udbff]$/, '')}...` : key
}

export function lineAt(text: string, index: number): number {
  const lineEnd = /\r\n?|\n/g
  let line = 1
  while (lineEnd.test(text) && lineEnd.lastIndex <= index) line++
  return line
}

/** One at a time, since a file may be nothing but line ends. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  let start = 0
  let number = 1
  for (const end of text.matchAll(/\r\n?|\n|$/g)) {
    yield [text.slice(start, end.index), number++]
    start = end.index + end[0].length
  }
}
