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

/** A JSON array, or else the values between commas. A comma may follow the last one. */
function splitItems(text: string): unknown[] {
  try {
    if (text.trimStart()[0] === '[') return parseJson(text) as unknown[]
  } catch {
    // Such as `[::1],[::2]`.
  }
  return text
    .trim()
    .replace(/,$/, '')
    .split(',')
    .map((item) => item.trim())
}
