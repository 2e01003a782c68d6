// The types that `add_argument` knows by name, and what any type is called in messages.

import { say } from '../messages'
import { ArgumentTypeError } from '../errors'
import { readBigInt, readFloat, readInt } from '../python/numbers'
import type { StandardSchema } from './options'

/** Returns undefined for a text that it cannot read. */
export type TextReader = (text: string) => unknown

function readSafeInt(text: string): number | undefined {
  const value = readInt(text)
  if (value === undefined || Number.isSafeInteger(value)) return value
  throw new ArgumentTypeError(
    say('int value %(value)r is too large to be exact (the largest safe integer is %(max)s)', {
      value: text,
      max: Number.MAX_SAFE_INTEGER,
    }),
  )
}

export function readBool(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true
  return /^(false|no|off|0)$/i.test(text) ? false : undefined
}

export const BUILT_IN_TYPES = new Map<unknown, TextReader>([
  ['int', readSafeInt],
  ['float', readFloat],
  ['bigint', readBigInt],
  ['str', (text) => text],
  ['bool', readBool],
])

export function isSchema(type: unknown): type is StandardSchema {
  return (type as Partial<StandardSchema> | undefined)?.['~standard'] !== undefined
}

export function typeName(type: unknown): string {
  if (isSchema(type)) return 'value'
  return typeof type === 'function' ? type.name : String(type)
}
