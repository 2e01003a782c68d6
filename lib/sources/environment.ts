// What the environment offers.

import { readVariable, variableOf } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { ITEMS, type SourceValue } from './source-value'

export function environmentValues(parser: ArgumentParser): SourceValue[] {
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

/** A JSON array, or else the values between the commas of `plain`. */
export function splitItems(text: string, plain = text): unknown[] {
  try {
    if (text.trimStart()[0] === '[') return parseJson(text) as unknown[]
  } catch {
    // Such as `[::1],[::2]`.
  }
  return plain.split(',').map((item) => item.trim())
}

/** As `JSON.parse`, but a number stays the text that it was written as, so that no digit is lost. */
export function parseJson(text: string): unknown {
  JSON.parse(text)
  let isQuoted = false
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (piece) => {
    if (piece === '"') isQuoted = !isQuoted
    return isQuoted || piece === '"' ? piece : `"${piece}"`
  })
  return JSON.parse(quoted)
}
