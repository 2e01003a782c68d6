// JSON, with the line of a syntax error, which `JSON.parse` does not always give.

import { parseJson, say } from '../internal'
import { checkItemCount, checkKeyCount, lineAt, syntaxError } from './format-error'

export function parseJsonFile(text: string): unknown {
  if (!text.trim()) return {}
  checkSize(text)
  try {
    return parseJson(text)
  } catch {
    const [index, cause] = findFault(text)
    const isComment = /^(?:\/[/*]|#)/.test(text.slice(index))
    throw syntaxError('JSON', lineAt(text, index), isComment ? say('JSON has no comments') : cause)
  }
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Whether a text starts as an object does, after any comments. No INI file that means anything does. */
export function opensAsJson(text: string): boolean {
  const filler = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y
  let start = 0
  while (filler.test(text)) start = filler.lastIndex
  return /^\{\s*(?:["'}/#]|[\w$-]+\s*:|$)/.test(text.slice(start))
}

/** A table or a list counts with its key, unless it is an item and has none. */
function checkSize(text: string): void {
  let [keys, commas] = [0, 0]
  for (const piece of outsideStrings(text, /\\.|:\s*[[{]|["[{:,]/g)) {
    if (piece === ',') checkItemCount(++commas)
    else checkKeyCount(++keys)
  }
}

/** For a format that is not known, but is likely to quote its strings as JSON does. */
export function checkCommaCount(text: string): void {
  let commas = 0
  for (const piece of outsideStrings(text, /\\.|[",]/g)) if (piece === ',') checkItemCount(++commas)
}

/** `pieces` must also match a quote, and a backslash with what follows it. */
export function* outsideStrings(text: string, pieces: RegExp): Generator<string> {
  let isQuoted = false
  for (const [piece] of text.matchAll(pieces)) {
    if (piece === '"') isQuoted = !isQuoted
    else if (!isQuoted) yield piece
  }
}

const SPACE = /[ \t\r\n]*/y
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
// eslint-disable-next-line no-control-regex -- a string may hold none
const STRING_PIECE = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y

/** Reads a text that is known to be faulty, as far as it goes. */
function findFault(text: string): [index: number, cause: string] {
  const closers: string[] = []
  let at = 0
  const skip = (regex: RegExp): boolean => {
    regex.lastIndex = at
    if (!regex.test(text)) return false
    at = regex.lastIndex
    return true
  }
  const take = (character: string | undefined): boolean => {
    skip(SPACE)
    if (character === undefined || text[at] !== character) return false
    at++
    return true
  }
  const endString = (): boolean => {
    while (skip(STRING_PIECE));
    return text[at] === '"' && take('"')
  }

  for (;;) {
    if (closers.at(-1) === '}') {
      if (!take('"') || !endString()) return [at, say('expected a key in double quotes')]
      if (!take(':')) return [at, say("expected ':'")]
    }
    const closer = take('{') ? '}' : take('[') ? ']' : undefined
    if (closer && !take(closer)) {
      closers.push(closer)
      continue
    }
    if (!closer && take('"')) {
      if (!endString()) return [at, say('a string has a bad escape or no end; write a backslash as two')]
    } else if (!closer && !skip(SCALAR)) {
      return [at, say('expected a value')]
    }
    while (take(closers.at(-1))) closers.pop()
    if (!closers.length) return [at, say('expected the end of the file')]
    if (!take(',')) return [at, say("expected ',' or %r", closers.at(-1))]
    if (take(closers.at(-1))) return [at, say('JSON allows no trailing comma')]
  }
}
