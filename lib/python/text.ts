// Python's idea of white space, lines and characters, where JavaScript's differs.

/* eslint-disable no-control-regex -- Python counts several control characters as spaces and line ends */
export const SPACE = /[^\S\ufeff]|[\x1c-\x1f\x85]/
const LINE_END = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g
const NOT_ASCII = /[^\0-\x7f]/
/* eslint-enable no-control-regex */

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text)
}

/** `str.strip()`. A loop, because a regex for trailing space is quadratic. */
export function strip(text: string): string {
  let start = 0
  let end = text.length
  while (start < end && isSpace(text[start])) start++
  while (end > start && isSpace(text[end - 1])) end--
  return text.slice(start, end)
}

function isSpace(character: string): boolean {
  return (character <= ' ' || character > '~') && SPACE.test(character)
}

/** `str.splitlines()`, one line at a time. */
export function* splitLines(text: string, keepEnds = false): Generator<string> {
  let start = 0
  for (const { 0: end, index } of text.matchAll(LINE_END)) {
    yield text.slice(start, keepEnds ? index + end.length : index)
    start = index + end.length
  }
  if (start < text.length) yield text.slice(start)
}

/** `character in characters`. There is nearly always one prefix character, and comparing beats searching. */
export function isOneOf(character: string | undefined, characters: string): boolean {
  return (
    character === characters ||
    (characters.length > 1 && character !== undefined && characters.includes(character))
  )
}

/** The whole code point that starts at `index`, or `''` past the end. */
export function characterAt(text: string, index: number): string {
  return text.slice(index, index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1))
}

/** A regex built on first use: V8 loads Unicode tables as soon as it reads a literal with `\p`. */
export function lazyRegex(source: string, flags: string): () => RegExp {
  let regex: RegExp | undefined
  return () => (regex ??= new RegExp(source, flags))
}
