// What argrex/tool makes of a type: JavaScript's own refuse what they cannot read, and a validator shows its enum.

import { isPlainObject, isSchema } from '../../internal'
import { readDate } from './dates'

/** The error that reports a refused value has the function's name, so each is named for the type it replaces. */
const STRICT = {
  Number(text: string): number {
    return checkNumber(text.trim() ? Number(text) : NaN)
  },
  parseInt: (text: string): number => checkNumber(parseInt(text)),
  parseFloat: (text: string): number => checkNumber(parseFloat(text)),
  Date(text: string): Date {
    const date = readDate(text)
    if (!date) throw new TypeError('not a date')
    return date
  },
}

function checkNumber(value: number): number {
  if (Number.isNaN(value)) throw new TypeError('not a number')
  return value
}

export function readType(type: unknown): unknown {
  if (type === parseInt) return STRICT.parseInt
  if (type === parseFloat) return STRICT.parseFloat
  if (type === Number) return STRICT.Number
  if (type === Date) return STRICT.Date
  return type === Boolean ? 'bool' : type
}

/** The part of the Standard JSON Schema interface that is used here. */
interface DescribedValidator {
  '~standard': { jsonSchema?: { input(options: { target: string }): unknown } }
}

/** A validator does not change, and help asks about each several times. */
const listed = new WeakMap<object, unknown[] | undefined>()

export function listType(type: unknown): unknown[] | undefined {
  if (!isSchema(type)) return undefined
  if (!listed.has(type)) listed.set(type, listValues(jsonSchemaOf(type as DescribedValidator)))
  const values = listed.get(type)
  return values?.length ? [...new Set(values)] : undefined
}

/** The schema of the input, since that is what a user types. */
function jsonSchemaOf(validator: DescribedValidator): unknown {
  try {
    return validator['~standard'].jsonSchema?.input({ target: 'draft-2020-12' })
  } catch {
    return undefined // The interface throws for a validator that JSON Schema cannot describe.
  }
}

/** The texts that a schema allows, or undefined if it does not list them all. A command line gives only texts. */
function listValues(schema: unknown): string[] | undefined {
  if (!isPlainObject(schema)) return undefined
  const values = 'const' in schema ? [schema.const] : schema.enum
  if (Array.isArray(values)) return values.filter((value) => typeof value === 'string')
  if (schema.type === 'null') return []
  const branches = schema.anyOf ?? schema.oneOf
  if (!Array.isArray(branches)) return undefined
  const lists = branches.map(listValues)
  return lists.includes(undefined) ? undefined : (lists as string[][]).flat()
}
