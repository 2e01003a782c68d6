// The methods of `str` that cut and search. Python counts in characters, where JavaScript counts in UTF-16 units.

import { SPACE, splitLines } from '../python/text'
import { ValueError } from './errors'

/** `text.strip(characters)`. Without characters it removes Python's white space, which is not quite that of `trim`. */
export function strip(text: string, characters?: string): string {
  return lstrip(rstrip(text, characters), characters)
}

/** `text.lstrip(characters)`. */
export function lstrip(text: string, characters?: string): string {
  const all = [...text]
  const start = all.findIndex((each) => isKept(each, characters))
  return start < 0 ? '' : all.slice(start).join('')
}

/** `text.rstrip(characters)`. */
export function rstrip(text: string, characters?: string): string {
  const all = [...text]
  return all.slice(0, all.findLastIndex((each) => isKept(each, characters)) + 1).join('')
}

function isKept(character: string, removed: string | undefined): boolean {
  return !(removed?.includes(character) ?? SPACE.test(character))
}

/** `text.split(separator, limit)`. It splits at most `limit` times, and keeps the rest whole. */
export function split(text: string, separator?: string, limit = -1): string[] {
  if (separator == null) return splitWords(text, limit)
  const parts = text.split(nonEmpty(separator))
  if (limit < 0 || limit >= parts.length) return parts
  return [...parts.slice(0, limit), parts.slice(limit).join(separator)]
}

function splitWords(text: string, limit: number): string[] {
  // eslint-disable-next-line no-control-regex -- Python counts these control characters as spaces
  const matches = [...text.matchAll(/[^\p{White_Space}\x1c-\x1f]+/gu)]
  const words = matches.map(([word]) => word)
  return matches[limit] ? [...words.slice(0, limit), text.slice(matches[limit].index)] : words
}

/** `text.rsplit(separator, limit)`. */
export function rsplit(text: string, separator?: string, limit = -1): string[] {
  const backwards = (part: string): string => [...part].reverse().join('')
  return split(backwards(text), separator && backwards(separator), limit)
    .map(backwards)
    .reverse()
}

/** `text.splitlines(keepends)`. */
export function splitlines(text: string, keepends = false): string[] {
  return [...splitLines(text, keepends)]
}

/** `text.partition(separator)`. */
export function partition(text: string, separator: string): [string, string, string] {
  const index = text.indexOf(nonEmpty(separator))
  return index < 0 ? [text, '', ''] : [text.slice(0, index), separator, text.slice(index + separator.length)]
}

/** `text.rpartition(separator)`. */
export function rpartition(text: string, separator: string): [string, string, string] {
  const index = text.lastIndexOf(nonEmpty(separator))
  return index < 0 ? ['', '', text] : [text.slice(0, index), separator, text.slice(index + separator.length)]
}

function nonEmpty(separator: string): string {
  if (!separator) throw new ValueError('empty separator')
  return separator
}

/** The pieces between the places where `part` occurs. The empty text occurs around every character. */
export function piecesAround(text: string, part: string): string[] {
  return part ? text.split(part) : ['', ...text, '']
}

/** `text.replace(old, replacement, limit)`. A `$` in the replacement has no meaning. */
export function replace(text: string, old: string, replacement: string, limit = -1): string {
  return piecesAround(text, old).reduce(
    (result, piece, index) => result + (limit < 0 || index <= limit ? replacement : old) + piece,
  )
}

/** `text.removeprefix(prefix)`. */
export function removeprefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text
}

/** `text.removesuffix(suffix)`. */
export function removesuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text
}

/** `text.find(part)`. */
export function find(text: string, part: string): number {
  return inCharacters(text, text.indexOf(part))
}

/** `text.rfind(part)`. */
export function rfind(text: string, part: string): number {
  return inCharacters(text, text.lastIndexOf(part))
}

function inCharacters(text: string, index: number): number {
  return index < 0 ? -1 : [...text.slice(0, index)].length
}

/** `text[start:end]`. */
export function slice(text: string, start?: number, end?: number): string {
  return [...text].slice(start, end).join('')
}
