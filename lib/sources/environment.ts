// What the environment offers.

import { readVariable, variableOf } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { lineage, STATE } from '../state'
import { loaderOf } from './config'
import { parseJson } from './json'
import { ITEMS, type SourceValue } from './source-value'

export function environmentValues(parser: ArgumentParser): SourceValue[] {
  for (const level of lineage(parser)) {
    const { readVariables } = loaderOf(level[STATE].config ?? {})
    if (readVariables) return readVariables(parser)
  }
  return parser._actions.flatMap((action): SourceValue[] => {
    const name = variableOf(parser, action)
    const text = readVariable(parser, name)
    if (text === undefined) return []
    const value = { text, [ITEMS]: () => splitItems(text) }
    return [
      { parser, action, name: action.option_strings[0], source: { kind: 'environment', name: name! }, value },
    ]
  })
}

/** A JSON array, or else the values between commas. A comma may follow the last one, and commas alone are no values. */
function splitItems(text: string): unknown[] {
  try {
    if (text.trimStart()[0] === '[') return parseJson(text) as unknown[]
  } catch {
    const items = readQuotedItems(text.trim())
    if (items) return items // Any other text in brackets, such as `[::1],[::2]`, is no list.
  }
  if (!/[^\s,]/.test(text)) return []
  return text
    .trim()
    .replace(/,$/, '')
    .split(',')
    .map((item) => item.trim())
}

/** A list of quoted items that is no JSON, such as `['a', 'b']` or `["C:\new", "C:\Users"]`. Nothing is escaped. */
function readQuotedItems(text: string): string[] | undefined {
  const inner = text.slice(1, -1).trimEnd()
  const items = [...inner.matchAll(/\s*("[^"]*"|'[^']*')\s*(?:,|$)/gy)]
  const isWhole = text.endsWith(']') && items.reduce((sum, [piece]) => sum + piece.length, 0) === inner.length
  return isWhole ? items.map(([, item]) => item.slice(1, -1)) : undefined
}
