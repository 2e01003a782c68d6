// The items of an INI value: those of a list in brackets, or else its lines.

import { parseJson } from '../internal'
import { checkItemCount } from './format-error'
import { isJson } from './json'

/** A quoted text that is a whole item. Any other quote, as in `it's`, is an ordinary character. */
const QUOTED = String.raw`(?<=[[,]\s*)(?:"[^"\\]*(?:\\[^][^"\\]*){0,999}"|"[^"]*"|'[^']*')(?=\s*[,\]])`
const PIECE = new RegExp(String.raw`[[\],]|(?=["'])${QUOTED}`, 'g')
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/g
const INNER_LIST = /^\[\s*["']/

export function readItems(text: string, lines: string[]): unknown[] {
  if (text[0] === '[' && isJson(text)) return parseJson(text) as unknown[]
  if (!isOneList(text)) return lines
  const items = readList(text)
  const hasEscapes = items.flat().every(fitsEscapes)
  const read = (item: string): string => unquote(item, hasEscapes)
  return items.map((item) => (Array.isArray(item) ? item.map(read) : read(item)))
}

/** Counts the commas between the items of a file's lists, before any list is built. */
export function checkListSizes(texts: Iterable<string>): void {
  let commas = 0
  for (const text of texts) {
    for (const [piece] of text.matchAll(PIECE)) if (piece === ',') checkItemCount(++commas)
  }
}

/** Not so the pattern `[0-9]*.[ch]`, or several lines of addresses such as `[::1]`: their first bracket closes early. */
function isOneList(text: string): boolean {
  if (text[0] !== '[' || !text.endsWith(']')) return false
  let depth = 0
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    if (piece === '[') depth++
    if (piece === ']') depth--
    if (!depth) return index === text.length - 1
  }
  return true
}

/** Items may be quoted, as Python or TOML would write them. Only a list of such items can be an item itself. */
function readList(text: string): (string | string[])[] {
  return cutList(text).map((item) => (INNER_LIST.test(item) && isOneList(item) ? cutList(item) : item))
}

function cutList(text: string): string[] {
  const items: string[] = []
  let start = 1
  let isInInner = false
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    if (piece === '[' && index) isInInner = INNER_LIST.test(text.slice(index))
    if (piece === ']') isInInner = false
    if (piece === ',' && !isInInner) {
      items.push(text.slice(start, index).trim())
      start = index + 1
    }
  }
  const last = text.slice(start, -1).trim()
  if (last) items.push(last)
  return items
}

/**
 * Double quotes have JSON's escapes, unless an item shows that the list's writer did not mean any.
 * In `["C:\new", "C:\Users"]`, `\U` is no escape, and so `\n` is no line break.
 */
function fitsEscapes(item: string): boolean {
  return item[0] === "'" || !item.replace(ESCAPE, '').includes('\\')
}

function unquote(item: string, hasEscapes: boolean): string {
  const inner = item.slice(1, -1)
  if (item.length < 2 || item[0] !== item.at(-1) || !/^["']/.test(item)) return item
  if (hasEscapes && item[0] === '"' && !/["\\]/.test(inner.replace(ESCAPE, '')))
    return inner.replace(ESCAPE, (escape) => JSON.parse(`"${escape}"`))
  return inner.includes(item[0]) ? item : inner
}
