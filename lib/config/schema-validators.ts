// Takes the rules for a number or a text from a validator that offers its JSON Schema by the standard interface.

import { isPlainObject, isSchema } from '../internal'
import type { JsonSchema } from './schema-values'

interface SchemaOffer {
  jsonSchema?: { input(options: { target: string }): unknown }
}

const OF_NUMBERS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']
const OF_TEXTS = ['minLength', 'maxLength', 'pattern']

/** Returns undefined for any other type, and for a validator that says no more than that it takes a text. */
export function validatorSchema(type: unknown): JsonSchema | undefined {
  const offered = offeredBy(type)
  const isNumber = offered?.type === 'number' || offered?.type === 'integer'
  if (!offered || (!isNumber && offered.type !== 'string')) return undefined
  const keywords = (isNumber ? OF_NUMBERS : OF_TEXTS).filter((keyword) => keyword in offered)
  if (!isNumber && !keywords.length) return undefined
  return Object.fromEntries(['type', ...keywords].map((keyword) => [keyword, offered[keyword]])) as JsonSchema
}

function offeredBy(type: unknown): Record<string, unknown> | undefined {
  if (!isSchema(type)) return undefined
  try {
    const schema = (type['~standard'] as SchemaOffer).jsonSchema?.input({ target: 'draft-07' })
    if (!isPlainObject(schema)) return undefined
    // A pattern that is not valid with the flag `u` would make the whole schema invalid.
    new RegExp(String(schema.pattern ?? ''), 'u')
    return schema
  } catch {
    return undefined // The interface throws for a validator that JSON Schema cannot describe.
  }
}
