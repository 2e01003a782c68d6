// Picks the tool's part of a shared file.

import { dashed, entriesOf, isTable, say } from '../internal'
import { FormatError, shorten } from './format-error'
import { needsParser, YamlValue } from './yaml'

export function pickSection(whole: unknown, section: string | undefined): object {
  let table = whole
  for (const name of section ? section.split('.') : []) {
    if (isTable(table)) table = pickTable(table, name)
  }
  if (isTable(table)) return table
  throw new FormatError(
    section ? say('must hold a table of keys at %r', section) : say('must hold a table of keys'),
  )
}

/** Where no key is spelled as the name is, `[Ship]` stands for `[ship]`. Missing it would drop the whole file. */
function pickTable(table: object, name: string): unknown {
  const loosely = (key: string): string => dashed(String(key).trim().toLowerCase())
  const alike = []
  for (const entry of entriesOf(table)) if (loosely(entry[0]) === loosely(name)) alike.push(entry)
  for (const [, value] of alike) if (value instanceof YamlValue) throw needsParser(value.line)

  const exact = alike.filter(([key]) => key === name).map(([, value]) => value)
  if (exact.length) return exact.find(isTable) ?? exact[0] ?? {}
  const tables = alike.filter(([, value]) => isTable(value))
  if (tables.length < 2) return tables[0]?.[1] ?? {}
  const [other, key] = tables.map(([each]) => shorten(each))
  throw new FormatError(say('has both the sections %(other)r and %(key)r', { other, key }))
}
