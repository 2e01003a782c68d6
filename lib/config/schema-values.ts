// The schema of one key's value. A value has the shape of the option's field: a scalar, a list, or a list of lists.

import type { Action } from '../actions/action'
import type { Slot } from '../actions/slots'
import type { ArgumentParser } from '../argument-parser'
import type { Json } from '../docs/description'
import {
  _AppendAction,
  _CountAction,
  arityOf,
  BooleanOptionalAction,
  BUILT_IN_TYPES,
  converterOf,
  hasSlotTypes,
  isChoice,
  listSlotChoices,
  NOTES,
  slotAt,
  slotsOf,
  slotsPerToken,
  splitsFlat,
  str,
  takesList,
  valueBounds,
} from '../internal'

import { validatorSchema } from './schema-validators'

export type JsonSchema = { [keyword: string]: Json }

/** What one slot takes: as a value of its own, and as an item in a text that `split` cuts. */
interface SlotValues {
  schema: JsonSchema
  /** The texts that it takes, as a list or as a regex. Any text is taken where there is neither. */
  texts?: string[] | string
}

const NOTHING: JsonSchema = { not: {} }
const SAFE = Number.MAX_SAFE_INTEGER
const WHOLE_NUMBER = '[+-]?\\d{1,15}'

/** A text reaches the option as it is, and so do a number and a boolean, as text. */
const ANY_SCALAR: SlotValues = {
  schema: { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] },
}

const BY_TYPE: Record<string, SlotValues> = {
  int: { schema: { type: 'integer', minimum: -SAFE, maximum: SAFE }, texts: WHOLE_NUMBER },
  bigint: {
    schema: { anyOf: [{ type: 'integer' }, { type: 'string', pattern: '^[+-]?\\d{1,4300}$' }] },
    texts: WHOLE_NUMBER,
  },
  float: { schema: { type: 'number' }, texts: '[+-]?\\d+(?:\\.\\d+)?' },
  bool: { schema: { type: 'boolean' }, texts: ['true', 'false'] },
  str: ANY_SCALAR,
}

/** JSON has no infinity, so a default such as that has to be written as text. */
const FLOAT_OR_INFINITY: SlotValues = {
  ...BY_TYPE.float,
  schema: { anyOf: [{ type: 'number' }, { enum: ['inf', '-inf', 'nan'] }] },
}

const NAMES_OF_CLASSES = new Map<unknown, string>([
  [String, 'str'],
  [Number, 'float'],
  [BigInt, 'bigint'],
  [Boolean, 'bool'],
])

export function anyOf(schemas: JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((schema) =>
    schema.anyOf && Object.keys(schema).length === 1 ? schema.anyOf : schema,
  )
  return flat.length === 1 ? (flat[0] as JsonSchema) : { anyOf: flat }
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** The values by which a key counts as given, and so excludes its rivals. A false flag and an empty list do not. */
export function givenSchema(action: Action): JsonSchema {
  if (arityOf(action.nargs).max) return { not: { const: [] } }
  return action instanceof BooleanOptionalAction ? {} : { not: { enum: [false, 0] } }
}

export function valueSchema(parser: ArgumentParser, action: Action): JsonSchema {
  const arity = arityOf(action.nargs)
  if (action instanceof _CountAction) return { type: 'integer', minimum: 0, maximum: SAFE }
  if (!arity.max) return { type: 'boolean' }

  const slots = (hasSlotTypes(action) ? slotsOf(action) : [slotAt(action, 0)]).map((slot) =>
    valuesOf(parser, action, slot),
  )
  const forms =
    action[NOTES]?.in_groups_of || slotsPerToken(action)
      ? tupleForms(action, slots)
      : plainForms(action, slots)
  // `color = true` stands for `--color` with no value.
  if (
    arity.kind === 'optional' &&
    action.const != null &&
    slots[0] !== BY_TYPE.bool &&
    slots[0] !== ANY_SCALAR
  )
    forms.push({ const: true })
  return anyOf(forms)
}

function plainForms(action: Action, slots: SlotValues[]): JsonSchema[] {
  const { min, max } = valueBounds(action)
  const separator = action[NOTES]?.split
  const repeats = action instanceof _AppendAction
  const isList = takesList(arityOf(action.nargs)) || splitsFlat(action)
  const scalar = slots[0].schema
  if (!isList) return repeats ? [listOf(scalar), scalar] : [scalar]

  const use = listOfSlots(slots, min, max)
  const forms = [use]
  if (separator) forms.push(...cutText(slots, separator, Math.max(min, 1), max))
  else if (min <= 1) forms.push(scalar)
  if (!repeats) return forms
  // With a type for each slot, each item of the list is one use, so a flat list of the values is not.
  if (separator && !splitsFlat(action)) return [listOf(anyOf(forms)), ...forms.slice(1)]
  // Where one use has one value, each item of a flat list is a use.
  if (max === 1 && !separator) forms.push(listOf(scalar))
  return [listOf(use), ...forms]
}

function tupleForms(action: Action, given: SlotValues[]): JsonSchema[] {
  const { min, max } = arityOf(action.nargs)
  const { step } = valueBounds(action)
  const slots = Array.from({ length: step }, (_, index) => given[index] ?? given[0])
  const tuple = listOfSlots(slots, step, step)
  const tokens = slotsPerToken(action) ? cutText(slots, action[NOTES]!.split as string, step, step) : []
  const repeats = action instanceof _AppendAction
  const lists = (least: number, most: number): JsonSchema[] =>
    [tuple, ...tokens].map((each) => listOf(each, least, most))

  if (!takesList(arityOf(action.nargs))) return [...(repeats ? lists(0, Infinity) : [tuple]), ...tokens]
  const [ofTuples, ...ofTokens] = lists(min, max)
  const forms = [ofTuples, ...ofTokens, ...(min <= 1 ? tokens : [])]
  if (!repeats) return forms
  // Where one group is enough for a use, each group in a list of them is a use.
  return [listOf(listOf(tuple, Math.max(min, 1), max)), ...(min <= 1 ? [listOf(tuple)] : []), ...forms]
}

function listOf(items: JsonSchema | JsonSchema[], min = 0, max = Infinity): JsonSchema {
  return { type: 'array', items, ...(min && { minItems: min }), ...(max < Infinity && { maxItems: max }) }
}

/** The last slot serves for all further values. */
function listOfSlots(slots: SlotValues[], min: number, max: number): JsonSchema {
  const schemas = slots.map(({ schema }) => schema)
  if (schemas.every((schema) => schema === schemas[0])) return listOf(schemas[0], min, max)
  return { ...listOf(schemas, min, max), ...(max > slots.length && { additionalItems: schemas.at(-1)! }) }
}

/** A text such as `3x4` or `a, b`. There is no such form where a value could hold the separator. */
function cutText(slots: SlotValues[], separator: string, min: number, max: number): JsonSchema[] {
  const cut = escapePattern(separator)
  const padding = /\s/.test(separator) ? '' : ' *'
  const items = slots.map(({ texts }) => {
    if (texts === undefined) return `${padding}(?!${cut})\\S(?:(?!${cut}).)*`
    if (typeof texts === 'string')
      return /\d/.test(separator) ? undefined : `${padding}${withoutSeparator(texts, separator)}${padding}`
    const whole = texts.filter(
      (text) => text && text === text.trim() && (text + separator).indexOf(separator) === text.length,
    )
    return whole.length ? `${padding}(?:${whole.map(escapePattern).join('|')})${padding}` : undefined
  })
  if (items.includes(undefined)) return []

  const leading = items.length - 1
  const [fewest, most] = [Math.max(min - leading, 1) - 1, max - leading - 1]
  let pattern = `${items[leading]}(?:${cut}${items[leading]}){${fewest},${most < Infinity ? most : ''}}`
  for (let index = leading - 1; index >= 0; index--)
    pattern = `${items[index]}(?:${cut}${pattern})${index + 1 < min ? '' : '?'}`
  return [{ type: 'string', pattern: `^${pattern}$` }]
}

/** A number has no sign or no fraction where that would be taken for the separator. */
function withoutSeparator(number: string, separator: string): string {
  const unsigned = /[+-]/.test(separator) ? number.replace('[+-]?', '') : number
  return separator.includes('.') ? unsigned.replace('(?:\\.\\d+)?', '') : unsigned
}

/** The name of the built-in type that takes the same values as the slot's, unless that is the program's own. */
export function stockTypeOf(parser: ArgumentParser, action: Action, slot: Slot): string | undefined {
  const converter = converterOf(parser, action, slot)
  if (converter == null) return 'str'
  return BUILT_IN_TYPES.has(converter) ? (converter as string) : NAMES_OF_CLASSES.get(slot.type)
}

function valuesOf(parser: ArgumentParser, action: Action, slot: Slot): SlotValues {
  const name = stockTypeOf(parser, action, slot)
  const choices = listSlotChoices(action, slot)
  const isUnbounded = [action.default]
    .flat(3)
    .some((value) => typeof value === 'number' && !Number.isFinite(value))
  if (slot.type === 'float' && isUnbounded && !choices) return FLOAT_OR_INFINITY
  // As in Python, the values of REMAINDER are not checked against the choices.
  if (!choices || arityOf(action.nargs).kind === 'remainder') {
    if (name) return BY_TYPE[name]
    const schema = validatorSchema(converterOf(parser, action, slot))
    return schema ? { schema, texts: [] } : ANY_SCALAR
  }
  const texts = choices.map((choice) => (typeof choice === 'boolean' ? String(choice) : str(choice)))
  // A validator's own choices are texts. Those of a function are what it returns, so they are only offered.
  if (slot.choices == null) return enumOf('str', texts)
  if (!name) return { schema: { ...ANY_SCALAR.schema, examples: texts } }
  return enumOf(
    name,
    texts.filter((text) => isChoice(slot.choices!, readAs(name, text))),
  )
}

function readAs(type: string, text: string): unknown {
  try {
    return BUILT_IN_TYPES.get(type)!(text)
  } catch {
    return undefined // It is too large for an int.
  }
}

function enumOf(type: string, texts: string[]): SlotValues {
  const values = texts.flatMap((text): Json[] => {
    const value = readAs(type, text)
    if (typeof value === 'boolean' || Number.isFinite(value)) return [value as Json]
    if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return [Number(value)]
    // `level = 1` gives the text '1'.
    return /^(?:true|false|0|-?[1-9]\d{0,14})$/.test(text) ? [text, JSON.parse(text)] : [text]
  })
  return { schema: values.length ? { enum: [...new Set(values)] } : NOTHING, texts }
}
