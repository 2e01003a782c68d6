// INI as Python's configparser reads it without interpolation. As in ConfigArgParse, keys may come before any
// section, a key may stand alone, and `[a, b]` is a list.

import { repr } from '../python/repr'
import { strip } from '../python/text'
import type { Entry } from '../sources/config'
import { splitItems } from '../sources/environment'
import { BARE, ITEMS, type Text } from '../sources/source-value'
import { MAX_DEPTH, syntaxError, tooDeep } from './format-error'

/** Each key, in lower case, with the lines of its value. A key that stands alone has none. */
export type Keys = Map<string, string[]>

/** Each section's keys. Those before any section are under `''`. */
export function readSections(text: string): Map<string, Keys> {
  let keys: Keys = new Map()
  const sections = new Map([['', keys]])
  let value: string[] | undefined
  let valueIndent = 0
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const refuse = (cause: string): Error => syntaxError('INI', index + 1, cause)
    const words = strip(line)
    const indent = line.indexOf(words)
    if (words[0] === '#' || words[0] === ';') return
    if (!words || (value && indent > valueIndent)) {
      if (value?.length) value.push(words)
      else if (words) throw refuse('an indented line follows a key that has no value')
      return
    }
    valueIndent = indent
    if (words[0] === '[' && words.lastIndexOf(']') > 1) {
      const name = words.slice(1, words.lastIndexOf(']'))
      if (sections.has(name) && name !== 'DEFAULT') throw refuse(`the section ${repr(name)} is there twice`)
      keys = sections.get(name) ?? new Map()
      sections.set(name, keys)
      value = undefined
      return
    }
    const split = words.search(/[=:]/)
    const key = strip(split < 0 ? words : words.slice(0, split)).toLowerCase()
    if (!key || (split < 0 && /^\[|\s/.test(key))) throw refuse("expected 'key = value' or '[section]'")
    if (keys.has(key)) throw refuse(`the key ${repr(key)} is there twice`)
    value = split < 0 ? [] : [strip(words.slice(split + 1))]
    keys.set(key, value)
  })
  return sections
}

interface Section {
  keys: Keys | undefined
  children: Map<string, Section>
}

/** `[remote.add]` becomes a table within a table. */
export function parseIni(text: string): object {
  const sections = readSections(text)
  const defaults: Keys = sections.get('DEFAULT') ?? new Map()
  sections.delete('DEFAULT')
  const root: Section = { keys: undefined, children: new Map() }
  for (const [name, keys] of sections) {
    const path = name ? name.split('.', MAX_DEPTH) : []
    if (path.length === MAX_DEPTH) throw tooDeep()
    let section = root
    for (const step of path) {
      if (!section.children.has(step)) section.children.set(step, { keys: undefined, children: new Map() })
      section = section.children.get(step)!
    }
    section.keys = keys
  }

  const toTable = ({ keys, children }: Section): object => ({
    *[Symbol.iterator](): Generator<Entry> {
      for (const [key, lines] of keys ?? []) yield [key, toValue(lines)]
      // Every section has the keys of [DEFAULT], though each of them may be meant for only one.
      for (const [key, lines] of keys ? defaults : [])
        if (!keys!.has(key)) yield [key, toValue(lines), sections.size > 1]
      for (const [name, child] of children) yield [name, toTable(child)]
    },
  })
  return toTable(root)
}

function toValue(lines: string[]): Text | typeof BARE {
  if (!lines.length) return BARE
  const text = lines.slice(0, lines.findLastIndex(Boolean) + 1).join('\n')
  return {
    text,
    [ITEMS]: () => (/^\[[^]*\]$/.test(text.trim()) ? readList(text.trim(), lines) : lines.filter(Boolean)),
  }
}

/** Several lines that each stand in brackets, such as addresses, are still one item each. */
function readList(text: string, lines: string[]): unknown[] {
  const items = lines.filter(Boolean)
  if (items.length > 1 && items.every((item) => item[0] === '[' && item.endsWith(']'))) return items
  return splitItems(text, text.slice(1, -1).trim().replace(/,$/, ''))
}
