export const MAX_DEPTH = 64

/** What is wrong with a file's text. The message follows the file's name, and never quotes a value. */
export class FormatError extends Error {}

export function syntaxError(format: string, line: number, cause: string): FormatError {
  return new FormatError(`is not valid ${format} (line ${line}): ${cause}`)
}

export function tooDeep(): FormatError {
  return new FormatError(`is nested more than ${MAX_DEPTH} levels deep`)
}
