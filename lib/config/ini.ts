// INI as Python's configparser reads it without interpolation. As in ConfigArgParse, keys may come before any
// section, a key may stand alone, and `[a, b]` is a list.

import { BARE, hasSecrets, ITEMS, MASK, say, strip } from '../internal'
import type { Text } from '../sources/source-value'
import {
  checkKeyCount,
  checkLineCount,
  linesOf,
  MAX_DEPTH,
  shorten,
  syntaxError,
  tooDeep,
} from './format-error'
import { checkListSizes, readItems } from './ini-list'

/** Each key, in lower case, with the lines of its value. A key that stands alone has none. */
export type Keys = Map<string, string[]>

/** Each section's keys. Those before any section are under `''`. */
export function readSections(text: string): Map<string, Keys> {
  checkLineCount(text)
  let keys: Keys = new Map()
  const sections = new Map([['', keys]])
  let value: string[] | undefined
  let valueIndent = 0
  let count = 0
  for (const [line, number] of linesOf(text)) {
    const refuse = (cause: string): Error => syntaxError('INI', number, cause)
    const words = strip(line)
    const indent = line.indexOf(words)
    if (words[0] === '#' || words[0] === ';') continue
    if (!words || (value && indent > valueIndent)) {
      if (value?.length) value.push(words)
      else if (words) throw refuse(say('an indented line follows a key that has no value'))
      continue
    }
    valueIndent = indent
    if (words[0] === '[' && words.lastIndexOf(']') > 1) {
      const name = words.slice(1, words.lastIndexOf(']'))
      if (sections.has(name) && name !== 'DEFAULT')
        throw refuse(say('the section %r is there twice', shorten(name)))
      count += name.split('.', MAX_DEPTH).length
      keys = sections.get(name) ?? new Map()
      sections.set(name, keys)
      value = undefined
    } else {
      const split = words.search(/[=:]/)
      const key = strip(split < 0 ? words : words.slice(0, split)).toLowerCase()
      if (!key || (split < 0 && /^\[|\s/.test(key)))
        throw refuse(say("expected 'key = value' or '[section]'"))
      if (keys.has(key)) throw refuse(say('the key %r is there twice', withoutValue(shorten(key))))
      count++
      value = split < 0 ? [] : [strip(words.slice(split + 1))]
      keys.set(key, value)
    }
    checkKeyCount(count)
  }
  return sections
}

/** Where the `=` is left out, as in `token c2VjcmV0==`, what looks like a key goes on into a value that may be secret. */
export function withoutValue(key: string): string {
  // In a `.env` file, the name comes after `export`.
  const [keyword] = /^(?:export\s+)?/.exec(key)!
  const shown = key.slice(keyword.length).replace(/([\p{L}\p{N}][^\p{L}\p{N}_.$-])[^]+/u, `$1${MASK}`)
  return keyword + shown !== key && hasSecrets() ? keyword + shown : key
}

/** A key of `[DEFAULT]` is `shared` if the file has other sections, since it may be meant for only one of them. */
export type IniEntry = [key: string, value: unknown, origin?: 'default' | 'shared']

/** The part of a file under one name. `[remote.add]` is a section within a section. */
interface Section {
  keys?: Keys
  children?: Map<string, Section>
}

export function parseIni(text: string): Iterable<IniEntry> {
  const sections = readSections(text)
  checkListSizes(bracketedValues(sections))
  const defaults: Keys = sections.get('DEFAULT') ?? new Map()
  sections.delete('DEFAULT')
  const root: Section = {}
  for (const [name, keys] of sections) {
    const path = name ? name.split('.', MAX_DEPTH) : []
    if (path.length === MAX_DEPTH) throw tooDeep()
    let section = root
    for (const step of path) {
      const children = (section.children ??= new Map())
      if (!children.has(step)) children.set(step, {})
      section = children.get(step)
    }
    section.keys = keys
  }

  function* entriesOf({ keys, children }: Section): Generator<IniEntry> {
    if (keys) {
      for (const [key, lines] of keys) yield [key, toValue(lines)]
      const origin = sections.size > 1 ? 'shared' : 'default'
      for (const [key, lines] of defaults) if (!keys.has(key)) yield [key, toValue(lines), origin]
    }
    for (const [name, child] of children ?? []) yield [name, toTable(child)]
  }
  const toTable = (section: Section): Iterable<IniEntry> => ({ [Symbol.iterator]: () => entriesOf(section) })
  return toTable(root)
}

function* bracketedValues(sections: Map<string, Keys>): Generator<string> {
  for (const keys of sections.values()) {
    for (const lines of keys.values()) if (lines.find(Boolean)?.[0] === '[') yield lines.join('\n')
  }
}

function toValue(lines: string[]): Text | typeof BARE {
  if (!lines.length) return BARE
  const text = lines.slice(0, lines.findLastIndex(Boolean) + 1).join('\n')
  return { text, [ITEMS]: () => readItems(text.trim(), lines.filter(Boolean)) }
}
