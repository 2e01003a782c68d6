// Cuts what a variable or a key holds into the uses of an argument that takes values, each with its texts.
//
// The ways to write a value follow the field's own shape. For `--rename OLD NEW [OLD NEW ...]`, both
// `[["a", "b"], ["c", "d"]]` and the flat `a,b,c,d` are one use with four texts.

import type { Action } from '../actions/action'
import { _AppendAction } from '../actions/built-in'
import { slotsPerToken, splitsFlat, takesList, valueBounds } from '../actions/slots'
import { ArgumentError } from '../errors'
import { say } from '../messages'
import { arityOf } from '../nargs'
import { isPlainObject, repr } from '../python/repr'
import { NOTES } from '../state'
import { asItems, cutItems } from './items'

/** A text that is a list only to an argument that takes several values. */
export const ITEMS = Symbol.for('argrex.items')
export interface Text {
  text: string
  [ITEMS](): unknown[]
}

export function isText(value: unknown): value is Text {
  return ITEMS in Object(value)
}

/** The outermost items of a value. Each is a value, or a list that stands for a use or a group. */
export function readItems(action: Action, value: unknown, isVariable: boolean): unknown[] {
  const separator = action[NOTES]?.split
  if (Array.isArray(value)) return value
  const cutsFlat = !!separator && splitsFlat(action)
  if (!isText(value))
    return cutsFlat ? cutItems([toToken(action, value)], separator) : asOneText(action, value)
  if (!separator) {
    const takesSeveral = action instanceof _AppendAction || valueBounds(action).max > 1
    return takesSeveral && (separator !== false || !isVariable) ? value[ITEMS]() : [value.text]
  }
  // A text in a list's syntax has lost its bracket. Any other starts with its first item, which is a file's first line.
  const items = value[ITEMS]()
  const text = value.text.trim()
  if (text[0] === '[' && (!items.length || Array.isArray(items[0]) || !text.startsWith(String(items[0]))))
    return items
  if (cutsFlat) return cutItems(isVariable ? [value.text] : (items as string[]), separator)
  // A variable's commas part its tuples, unless they part the values within one.
  return takesTuples(action) && !(isVariable && separator.includes(','))
    ? items
    : asOneText(action, value.text)
}

/** A lone tuple whose length may vary is cut at once, since `["a:b"]` is then a tuple of one value. */
function asOneText(action: Action, value: unknown): unknown[] {
  const separator = action[NOTES]?.split
  if (!separator || slotsPerToken(action) || takesTuples(action)) return [value]
  return toToken(action, value)
    .split(separator)
    .map((item) => item.trim())
}

/** Whether an argument whose tokens are tuples, as in `--size 3x4`, takes more than one of them. */
function takesTuples(action: Action): boolean {
  return action instanceof _AppendAction || (!!slotsPerToken(action) && takesList(arityOf(action.nargs)))
}

/** The texts of each use. Only `append` and `extend` can have more than one. */
export function cutUses(action: Action, items: unknown[]): string[][] {
  if (action[NOTES]?.split && !splitsFlat(action) && !slotsPerToken(action))
    return cutOpenTuples(action, items)
  const uses = action instanceof _AppendAction ? shareOut(action, items) : [items]
  return uses.map((use) => textsOf(action, use))
}

/** For a tuple whose length may vary, such as `--mount SRC:DST[:MODE]`. Each is one text, or a list of its values. */
function cutOpenTuples(action: Action, items: unknown[]): string[][] {
  const tuples = action instanceof _AppendAction ? items : [items]
  const toText = (item: unknown): string => toToken(action, item)
  return tuples.map((tuple) => (Array.isArray(tuple) ? asItems(tuple.map(toText)) : [toText(tuple)]))
}

function shareOut(action: Action, items: unknown[]): unknown[][] {
  const { min, max, step } = valueBounds(action)
  const isOneGroupEach = step > 1 && !takesList(arityOf(action.nargs))
  if (items.every(Array.isArray)) {
    const isOneGroup = (item: unknown[]): boolean => item.length === step && !item.some(Array.isArray)
    // A use needs several groups, so these cannot be a use each.
    if (step > 1 && min > step && items.every(isOneGroup)) return [items]
    // Unless it is wrapped as a group, the values of `[3, 4]` would be taken for two tokens.
    return items.map((item) =>
      slotsPerToken(action) && (isOneGroupEach || isOneGroup(item)) ? [item] : item,
    )
  }
  if (slotsPerToken(action)) return isOneGroupEach ? items.map((item) => [item]) : [items]
  if (action[NOTES]?.split || (max > 1 && !isOneGroupEach)) return [items]
  if (!isOneGroupEach) return items.map((item) => (Array.isArray(item) ? item : [item]))
  return Array.from({ length: Math.ceil(items.length / step) }, (_, index) =>
    items.slice(index * step, (index + 1) * step),
  )
}

/** The texts that are finished items are marked as such, so that `split` does not cut them again. */
function textsOf(action: Action, use: unknown[]): string[] {
  const { step } = valueBounds(action)
  const areGroups = step > 1 && use.length > 0 && use.every(Array.isArray)
  if (areGroups) for (const group of use) checkGroup(action, group.length, step)
  const texts = (areGroups ? use.flat() : use).map((item) => toToken(action, item))
  // `size = "3x4"` is a token, and `size = [3, 4]` is the tuple itself.
  const areTokens =
    !areGroups && slotsPerToken(action) && (takesTuples(action) ? texts.length > 0 : texts.length === 1)
  return action[NOTES]?.split && !areTokens ? asItems(texts) : texts
}

function checkGroup(action: Action, given: number, size: number): void {
  if (given === size) return
  const details = { code: 'wrong_count', min: size, max: size, given } as const
  throw new ArgumentError(action, say('expected values in groups of %s', size), details)
}

export function toToken(action: Action, value: unknown): string {
  if (typeof value === 'number') return repr(value)
  if (value instanceof Date) return value.toISOString()
  if (value != null && !Array.isArray(value) && !isPlainObject(value) && !(value instanceof Map))
    return String(value)
  const kind = value == null ? 'null' : Array.isArray(value) ? 'a list' : 'a table'
  throw new ArgumentError(action, say(`expected a value, not ${kind}`), { code: 'invalid_value' })
}
