// Writes a JSON Schema for a parser's config. It accepts the usual ways to write a value, and none that the parser refuses.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import type { Json } from '../docs/description'
import { NOTES } from '../internal'
import { defaultsOf } from './sample-defaults'
import { fileOptionsOf, tableOf, type ConfigKey, type ConfigName, type KeyTable } from './schema-tables'
import { anyOf, escapePattern, givenSchema, valueSchema, type JsonSchema } from './schema-values'

/** A JSON Schema, as plain data. */
export interface ConfigSchema {
  [keyword: string]: Json
}

/** Editors support this draft best. */
const DRAFT = 'http://json-schema.org/draft-07/schema#'

interface SchemaSettings {
  allowsUnknown: boolean
  defaults: Map<ConfigKey, Json>
}

/** A JSON Schema for the parser's config file, with which an editor completes and checks it. No key is required. */
export function config_schema(parser: ArgumentParser): ConfigSchema {
  const table = tableOf(parser)
  const { section, ignore_unknown } = fileOptionsOf(parser)
  const settings = { allowsUnknown: !!ignore_unknown, defaults: defaultsOf(table, (_, __, value) => value) }
  let schema = tableSchema(table, settings, [['$schema', { type: 'string' }]])
  // The rest of a shared file belongs to other programs.
  for (const name of section ? section.split('.').reverse() : [])
    schema = { type: 'object', properties: { [name]: schema } }
  return { $schema: DRAFT, ...(parser.prog && { title: parser.prog }), ...schema }
}

function tableSchema(
  table: KeyTable,
  settings: SchemaSettings,
  more: [string, JsonSchema][] = [],
): JsonSchema {
  // An editor offers the keys in `properties`, and only checks those in `patternProperties`.
  const offered = new Map(more)
  const accepted = new Map<string, JsonSchema>()
  const add = (named: ConfigName, schema: JsonSchema): void => {
    for (const spelling of spellingsOf(named)) {
      // An option and a subcommand may have one name. A table is then the subcommand's.
      const earlier = offered.get(spelling) ?? accepted.get(spelling)
      const isOffered = offered.has(spelling) || (!named.isHidden && named.names.includes(spelling))
      accepted.delete(spelling)
      ;(isOffered ? offered : accepted).set(spelling, earlier ? anyOf([earlier, schema]) : schema)
    }
  }
  for (const key of table.keys) {
    const value = settings.defaults.get(key)
    const schema = { ...annotate(key, key.action), ...valueSchema(table.parser, key.action) }
    add(key, value === undefined ? schema : { ...schema, default: value })
  }
  for (const command of table.commands)
    add(command, { ...annotate(command), ...tableSchema(command, settings) })

  const patterns = Array.from(accepted, ([spelling, schema]) => [`^${escapePattern(spelling)}$`, schema])
  const dependencies = oneSpellingEach(table)
  const rules = rivalRules(table)
  return {
    type: 'object',
    properties: Object.fromEntries(offered),
    ...(patterns.length && { patternProperties: Object.fromEntries(patterns) }),
    additionalProperties: settings.allowsUnknown,
    ...(dependencies.length && { dependencies: Object.fromEntries(dependencies) }),
    ...(rules.length && { allOf: rules }),
  }
}

function spellingsOf({ names, variants }: ConfigName): string[] {
  return [...names, ...variants]
}

function annotate({ help, isDeprecated }: ConfigName, action?: Action): JsonSchema {
  const advice = action?.[NOTES]?.advice
  const description = [help, advice && `Deprecated: ${advice}`].filter(Boolean).join('\n\n')
  return { ...(description && { description }), ...(isDeprecated && { deprecated: true }) }
}

/** The parser refuses `max-jobs` beside `max_jobs`, and `color` beside `no-color`. */
function oneSpellingEach({ keys }: KeyTable): [string, JsonSchema][] {
  return keys.map(spellingsOf).flatMap((spellings) =>
    spellings.slice(0, -1).map((spelling, index): [string, JsonSchema] => {
      const later = spellings.slice(index + 1)
      return [spelling, { properties: Object.fromEntries(later.map((other) => [other, false])) }]
    }),
  )
}

/** Of the options that exclude each other, none or exactly one is given. */
function rivalRules({ keys, commands, rivals }: KeyTable): JsonSchema[] {
  const tables = new Set(commands.flatMap(spellingsOf))
  const whenGiven = (name: string, action: Action): JsonSchema =>
    tables.has(name) ? { allOf: [givenSchema(action), { not: { type: 'object' } }] } : givenSchema(action)
  const keyOf = new Map(keys.map((key) => [key.action, key]))
  const isGiven = (key: ConfigKey): JsonSchema =>
    anyOf(
      spellingsOf(key).map((name) => ({
        required: [name],
        properties: { [name]: whenGiven(name, key.action) },
      })),
    )
  return rivals.flatMap((actions) => {
    const members = [...new Set(actions)].flatMap((action) => keyOf.get(action) ?? [])
    if (members.length < 2) return []
    const given = members.map(isGiven)
    const description = `Only one of ${members.map(({ names }) => names[0]).join(', ')} may be set.`
    const rule =
      given.length === 2 ? { not: { allOf: given } } : anyOf([{ not: { anyOf: given } }, { oneOf: given }])
    return { description, ...rule }
  })
}
