// A file as ConfigArgParse's default reader takes it: each line stands alone, and a section header means nothing.

import { say, strip } from '../../internal'
import { checkKeyCount, checkLineCount, linesOf, syntaxError } from '../format-error'
import { checkListSizes } from './lists'

/* eslint-disable no-control-regex -- white space is Python's */
const KEY_END = /[:=;#\x1c-\x1f\x85]|[^\S\ufeff]/
const COMMENT = /(?:[\x1c-\x1f\x85]|[^\S\ufeff])[;#]/g
/* eslint-enable no-control-regex */

/** Each key with its text. A repeated key keeps its first place, and gets its last text. */
export function readLines(text: string): Map<string, string> {
  checkLineCount(text)
  const texts = new Map<string, string>()
  for (const [line, number] of linesOf(text)) {
    const words = strip(line)
    if (!words || /^(?:[#;[]|---)/.test(words)) continue
    const end = words.search(KEY_END)
    if (end === 0 || /[#;]/.test(words[end] ?? ''))
      throw syntaxError('ConfigArgParse', number, say("expected 'key = value' or '[section]'"))
    const key = end < 0 ? words : words.slice(0, end)
    texts.set(key, readValue(words.slice(key.length)))
    checkKeyCount(texts.size)
  }
  checkListSizes(texts.values())
  return texts
}

function readValue(afterKey: string): string {
  const rest = strip(afterKey)
  if (!rest) return 'true'
  if (/^[:=]/.test(rest)) return readText(strip(rest.slice(1)))
  // With only a space before it, `""` counts as no value. After a tab it is the empty text.
  return readText(rest) || (afterKey.at(-rest.length - 1) === ' ' ? 'true' : '')
}

/** A comment starts after a space, unless that is within quotes around the whole value. Nothing is escaped. */
function readText(rest: string): string {
  let plain: string | undefined
  for (const end of placesToEnd(rest)) {
    const text = strip(rest.slice(0, end))
    if (text.length > 2 && isQuoted(text)) return text.slice(1, -1)
    plain ??= text
  }
  return plain!.length === 2 && isQuoted(plain!) ? '' : plain!
}

function* placesToEnd(rest: string): Generator<number> {
  for (const { index } of rest.matchAll(COMMENT)) yield index
  yield rest.length
}

function isQuoted(text: string): boolean {
  return (text[0] === '"' || text[0] === "'") && text.at(-1) === text[0]
}
