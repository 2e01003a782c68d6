// TOML, through smol-toml. A float, a date or a time is kept as it was written: to a text option, `3.10` is not `3.1`.

import { parse, TomlError } from 'smol-toml'
import { say } from '../internal'
import { checkItemCount, checkKeyCount, lineAt, MAX_DEPTH, syntaxError, tooDeep } from './format-error'

const PIECE = /\\[^]|"{3,5}|'{3,5}|["'#\n=,[\]{}]|\d{4}-\d\d-\d\d \d[\w.:+-]*|[\w.:+-]+/g
const FLOAT = /^[+-]?(?:inf|nan|[\d_]+(?=[.eE])(?:\.[\d_]+)?(?:[eE][+-]?[\d_]+)?)$/
const DATE_OR_TIME = /^(?:\d{4}-\d\d-\d\d|\d\d:\d\d)/

export function parseToml(text: string): unknown {
  const quoted = quoteInexact(text)
  // Quotes could hide a fault, so the text is checked as it is.
  if (quoted !== text) read(text)
  return read(quoted)
}

function read(text: string): unknown {
  try {
    return parse(text, { integersAsBigInt: true, maxDepth: MAX_DEPTH + 1 })
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const [, cause] = /: (.*)/.exec(error.message)!
    throw /nested/.test(cause) ? tooDeep() : syntaxError('TOML', error.line, cause)
  }
}

/** Puts each float, date and time in quotes. */
function quoteInexact(text: string): string {
  const parts: string[] = []
  let done = 0
  for (const { 0: word, index } of bareValues(text)) {
    const isFloat = FLOAT.test(word)
    if (!isFloat && !DATE_OR_TIME.test(word)) continue
    if (isPastEndOfMonth(word)) throw syntaxError('TOML', lineAt(text, index), say('there is no such date'))
    parts.push([text.slice(done, index), isFloat ? word.replaceAll('_', '') : word, ''].join('"'))
    done = index + word.length
  }
  return parts.join('') + text.slice(done)
}

/** `Date`, and so smol-toml, takes February 30 for a day in March. */
function isPastEndOfMonth(word: string): boolean {
  const [day] = /^\d{4}-\d\d-\d\d/.exec(word) ?? []
  return day !== undefined && new Date(day).getUTCDate() !== Number(day.slice(8))
}

/** The values that are not strings, lists or tables. It counts keys and items on its way, before any is built. */
function* bareValues(text: string): Generator<RegExpExecArray> {
  const pieces = new RegExp(PIECE)
  const brackets: string[] = []
  let closer = ''
  let isValue = false
  let count = 0
  let commas = 0
  let previous = ''
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    const { 0: piece, index } = match
    if (closer) {
      // A backslash escapes nothing in a literal string or a comment, and a short string ends at one quote.
      const isOverread = piece[0] === '\\' ? closer[0] !== '"' : closer.length === 1
      if (isOverread && /^[\\"']/.test(piece)) pieces.lastIndex = index + 1
      if (!piece.startsWith(closer)) continue
      if (closer === '\n') pieces.lastIndex = index
      closer = ''
    } else if (piece === '#') {
      closer = '\n'
    } else if (/^["']/.test(piece)) {
      closer = piece.slice(0, 3)
      pieces.lastIndex = index + closer.length
    } else if (piece === '=') {
      isValue = true
      count++
    } else if (isValue && (piece === '[' || piece === '{')) {
      brackets.push(piece)
      isValue = piece === '['
      if (previous !== '=') count++
    } else if (/^[,\]}\n]/.test(piece)) {
      if (piece === ',') checkItemCount(++commas)
      if (piece === ']' || piece === '}') brackets.pop()
      if (piece !== '\n' || !brackets.length) isValue = brackets.at(-1) === '['
    } else if (isValue) {
      yield match
    } else {
      // A header opens a table, and so does each dot in a key.
      count += piece === '[' ? 1 : piece.length - piece.replaceAll('.', '').length
    }
    checkKeyCount(count)
    previous = piece
  }
}
