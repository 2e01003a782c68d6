// TOML, through smol-toml. A float is kept as it was written: to a text option, `3.10` is not `3.1`.

import { parse, TomlError } from 'smol-toml'
import { MAX_DEPTH, syntaxError, tooDeep } from './format-error'

export function parseToml(text: string): unknown {
  let table: unknown
  try {
    table = read(text)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const [, cause] = /: (.*)/.exec(error.message)!
    throw /nested/.test(cause) ? tooDeep() : syntaxError('TOML', error.line, cause)
  }
  const quoted = quoteFloats(text)
  return quoted === text ? table : read(quoted)
}

function read(text: string): unknown {
  return parse(text, { integersAsBigInt: true, maxDepth: MAX_DEPTH + 1 })
}

const PIECE = /\\[^]|"{3,5}|'{3,5}|["'#\n=,[\]{}]|[\w.:+-]+/g
const FLOAT = /^[+-]?(?:inf|nan|[\d_]+(?=[.eE])(?:\.[\d_]+)?(?:[eE][+-]?[\d_]+)?)$/

/** Puts each float of a valid document in quotes. Only strings, comments and keys have to be told from values. */
function quoteFloats(text: string): string {
  const brackets: string[] = []
  const edits: string[] = []
  let closer = ''
  let isValue = false
  let done = 0
  PIECE.lastIndex = 0
  for (let match = PIECE.exec(text); match; match = PIECE.exec(text)) {
    const { 0: piece, index } = match
    if (closer) {
      // A backslash escapes nothing in a literal string or a comment, and a short string ends at one quote.
      const isOverread = piece[0] === '\\' ? closer[0] !== '"' : closer.length === 1
      if (isOverread && /^[\\"']/.test(piece)) PIECE.lastIndex = index + 1
      if (!piece.startsWith(closer)) continue
      if (closer === '\n') PIECE.lastIndex = index
      closer = ''
    } else if (piece === '#') {
      closer = '\n'
    } else if (/^["']/.test(piece)) {
      closer = piece.slice(0, 3)
      PIECE.lastIndex = index + closer.length
    } else if (piece === '=') {
      isValue = true
    } else if (isValue && (piece === '[' || piece === '{')) {
      brackets.push(piece)
      isValue = piece === '['
    } else if (/^[,\]}\n]/.test(piece)) {
      if (piece === ']' || piece === '}') brackets.pop()
      if (piece !== '\n' || !brackets.length) isValue = brackets.at(-1) === '['
    } else if (isValue && FLOAT.test(piece)) {
      edits.push(text.slice(done, index), `"${piece.replaceAll('_', '')}"`)
      done = index + piece.length
    }
  }
  return edits.join('') + text.slice(done)
}
