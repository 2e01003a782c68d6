// Runs a parser from the option `formats`. Its messages may quote the file, secrets and all.

import { hasSecrets, MASK, say } from '../internal'
import { checkLineCount, FormatError, shorten } from './format-error'
import { checkCommaCount } from './json'

const LONGEST_MESSAGE = 200
/** A place in the file, such as `line 2` or `(2:7)`, or else what stands between spaces. */
const PIECE = /(\b(?:line|row|column|col|position|pos) \d+\b[,:)]?|\(\d+:\d+\))|[^\s(]+/gi

export function parseOwnFormat(parse: (text: string) => unknown, text: string): unknown {
  checkLineCount(text)
  checkCommaCount(text)
  let value: unknown
  try {
    value = parse(text)
  } catch (error) {
    const [firstLine] = String((error as Error)?.message ?? error).split('\n', 1)
    const message = shorten(firstLine, LONGEST_MESSAGE)
    throw new FormatError(
      say('cannot be parsed: %s', hasSecrets() ? withoutQuotations(message, text) : message),
    )
  }
  if (!(value instanceof Promise)) return value
  value.catch(() => {}) // Nobody else can reach it.
  throw new TypeError('config_files: a format must be parsed synchronously')
}

/** Nobody knows where an unparsed file has its secrets, so every word that may come from it is masked. */
function withoutQuotations(message: string, text: string): string {
  const file = text.toLowerCase()
  const isFromFile = (piece: string): boolean => {
    const word = piece.toLowerCase().replace(/[,.:;]$/, '')
    if (/^[a-z]{1,3}$/.test(word)) return new RegExp(`(?<![a-z])${word}(?![a-z])`).test(file)
    const parts = word.match(/[\p{L}\p{N}]+/gu) ?? [word.replace(/^["'`]|["'`]$/g, '')]
    return parts.some((part) => part !== '' && file.includes(part))
  }
  return message
    .replace(PIECE, (piece, place) => (place || !isFromFile(piece) ? piece : MASK))
    .replace(/\*{3}(?:\s+\*{3})+/g, MASK)
}
