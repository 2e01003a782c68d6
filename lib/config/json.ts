// JSON, with the line of a syntax error, which `JSON.parse` does not always give.

import { parseJson } from '../sources/environment'
import { syntaxError } from './format-error'

export function parseJsonFile(text: string): unknown {
  if (!text.trim()) return {}
  try {
    return parseJson(text)
  } catch {
    const [index, cause] = findFault(text)
    throw syntaxError('JSON', text.slice(0, index).split(/\r\n?|\n/).length, cause)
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
      if (!take('"') || !endString()) return [at, 'expected a key in double quotes']
      if (!take(':')) return [at, "expected ':'"]
    }
    const closer = take('{') ? '}' : take('[') ? ']' : undefined
    if (closer && !take(closer)) {
      closers.push(closer)
      continue
    }
    if (!closer && take('"')) {
      if (!endString()) return [at, 'a string has a bad escape or no end; write a backslash as two']
    } else if (!closer && !skip(SCALAR)) {
      return [at, 'expected a value']
    }
    while (take(closers.at(-1))) closers.pop()
    if (!closers.length) return [at, 'expected the end of the file']
    if (!take(',')) return [at, `expected ',' or '${closers.at(-1)}'`]
  }
}
