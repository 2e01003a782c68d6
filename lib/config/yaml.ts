// A YAML file for which the program has no parser. Flat, plain YAML reads the same as INI, and so is read as that.
// Any other value would come out wrong, with its quotes or its dashes, so it is refused if its key is used.

import { say } from '../internal'
import { FormatError, lineAt, linesOf } from './format-error'
import { parseIni, type IniEntry } from './ini'
import { isJson, opensAsJson } from './json'

const KEY = /^(["']?)([^=:]*)\1:(?:\s+|$)/
/** Quotes, a mapping, an anchor, an alias, a tag, a block, null, or a comment. */
const SYNTAX = /^["'{&!]|^\*[\w-]+$|^[|>][-+\d]*$|^(?:~|null|Null|NULL|)$|(?:^|\s)#/

/** For a file such as `.shiprc`, whose name tells nothing: `---` at its start, or `key:` above `- item`. */
export function looksLikeYaml(text: string): boolean {
  return /^---\s*\n/.test(text) || /^[\w-]+:[ \t]*\r?\n[ \t]*- /m.test(text)
}

export function parsePlainYaml(text: string): unknown {
  const body = text.replace(/^---[ \t]*$/m, '')
  if (opensAsJson(body)) throw needsParser(lineAt(body, body.indexOf('{')))
  let table: Iterable<IniEntry>
  try {
    table = parseIni(body)
  } catch (error) {
    throw error instanceof FormatError && error.line ? needsParser(error.line) : error
  }
  return {
    *[Symbol.iterator](): Generator<IniEntry> {
      for (const { key, isQuoted, lines, number } of mappingsOf(body)) {
        if (isQuoted || !isPlain(lines)) yield [key.toLowerCase(), new YamlValue(number)]
      }
      yield* table
    },
  }
}

/** Stands for a value that only a YAML parser can read. */
export class YamlValue {
  constructor(readonly line: number) {}
}

export function needsParser(line: number): FormatError {
  return new FormatError(
    say(
      "has YAML beyond plain 'key: value' (line %s), and the program's `formats` has no parser for it",
      line,
    ),
  )
}

interface Mapping {
  key: string
  isQuoted: boolean
  lines: string[]
  number: number
}

/** Each outermost `key: value`, with the indented lines below it. A line such as `key = value` is no YAML. */
function* mappingsOf(text: string): Generator<Mapping> {
  let mapping: Mapping | undefined
  let keyIndent = Infinity
  for (const [line, number] of linesOf(text)) {
    const words = line.trim()
    if (!words || words[0] === '#' || words[0] === ';') continue
    const indent = line.indexOf(words)
    if (indent > keyIndent) {
      mapping?.lines.push(words)
      continue
    }
    if (mapping) yield mapping
    keyIndent = words[0] === '[' ? Infinity : indent
    const [start, quote, key] = KEY.exec(words) ?? []
    mapping = start
      ? { key: key.trim(), isQuoted: !!quote, lines: [words.slice(start.length)], number }
      : undefined
  }
  if (mapping) yield mapping
}

function isPlain(lines: string[]): boolean {
  const text = lines.join(' ').trim()
  if (text[0] !== '[' || !text.endsWith(']')) return lines.length === 1 && !SYNTAX.test(text)
  if (isJson(text)) return true
  const items = text
    .slice(1, -1)
    .replace(/"[^"\\]*"|'[^']*'/g, '"')
    .trim()
    .replace(/,$/, '')
    .split(',')
  return items
    .map((item) => item.trim())
    .every((item) => item === '"' || !(SYNTAX.test(item) || /[[\]]|:\s/.test(item)))
}
