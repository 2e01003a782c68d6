// Turns one value into one use of an argument: the texts that its type reads back as that value.

import {
  ArgumentError,
  arityFor,
  arityOf,
  claimOnNext,
  describeExpected,
  longNames,
  NOTES,
  repr,
  slotAt,
  slotsOf,
  slotsPerToken,
  takesList,
} from '../internal'
import type { Action, ArgumentParser } from '../index'
import { areEqual, pathOf } from './equal'
import { withoutFiles, type ActionEffect } from './effects'

export type Format = (value: unknown) => unknown

/** An argument, as one of those that can set a field. */
export interface Writer {
  action: Action
  kind: ActionEffect
  parser: ArgumentParser
  /** How many subcommands lead to its parser. */
  depth: number
  /** The characters that would make a token of its own the name of an @file. */
  filePrefixes: string
  format: Format | undefined
}

/** One occurrence of an argument. A positional has no `name`. */
export interface WrittenUse {
  writer: Writer
  name: string | undefined
  texts: string[]
}

/** Why something cannot be written. A reason that quotes a value comes with a `discreet` one, for a secret. */
export class Obstacle {
  constructor(
    readonly reason: string,
    readonly discreet = reason,
  ) {}
}

/** An option's names, the long ones first. */
export function namesOf(action: Action): string[] {
  return [...new Set([...longNames(action), ...action.option_strings])]
}

/** The use from which the action receives `value`. */
export function spell(writer: Writer, value: unknown): WrittenUse | Obstacle {
  // With `require_equals`, the bare name is how the `const` is usually written.
  const bare = writer.action[NOTES]?.require_equals && tryTexts(writer, [], (read) => areEqual(value, read))
  const found = bare && !(bare instanceof Obstacle) ? bare : spellOut(writer, value)
  if (!(found instanceof Obstacle)) return found
  // It may be what the argument gives with no text, or with its default's.
  const { nargs, default: text } = writer.action
  const others = [...(arityOf(nargs).min ? [] : [[]]), ...(typeof text === 'string' ? [[text]] : [])]
  for (const texts of others) {
    const use = tryTexts(writer, texts, (read) => areEqual(value, read))
    if (!(use instanceof Obstacle)) return use
  }
  return found
}

function spellOut(writer: Writer, value: unknown): WrittenUse | Obstacle {
  const { action, format } = writer
  if (value === undefined)
    return new Obstacle('no text stands for that; delete the field to mean its default')
  const given = valuesIn(action, value)
  if (given instanceof Obstacle) return given
  const items = given.map((item) => textOf(writer, item))
  const obstacle = items.find((item) => item instanceof Obstacle)
  if (obstacle) return obstacle
  const texts = joinItems(action, items as string[])
  const use = tryTexts(writer, texts, (read) => areEqual(value, read, !!format))
  const isOdd = (item: unknown, index: number): boolean =>
    typeof item !== 'string' && slotAt(action, index).type == null
  const odd = use instanceof Obstacle ? given.findIndex(isOdd) : -1
  if (odd < 0) return use
  return new Obstacle(
    `it has no type, and ${brief(given[odd])} is not a string`,
    'it has no type, so it takes strings',
  )
}

/** The values of one use, in a flat list: one for each slot. */
function valuesIn(action: Action, value: unknown): unknown[] | Obstacle {
  const { split, in_groups_of: size } = action[NOTES] ?? {}
  const isList = takesList(arityOf(action.nargs))
  if (!isList && !split && !size) return [value]
  if (!Array.isArray(value)) return new Obstacle('it takes a list')
  const count = isList ? undefined : (size ?? slotsPerToken(action))
  if (count && value.length !== count)
    return new Obstacle(`it takes ${count} values, and has ${value.length}`)
  if (!isList || !size) return [...value]
  const isGroup = (group: unknown): boolean => Array.isArray(group) && group.length === size
  return value.every(isGroup) ? value.flat() : new Obstacle(`it takes a list of groups of ${size}`)
}

function textOf({ format }: Writer, item: unknown): string | Obstacle {
  if (format) {
    const text = format(item)
    return typeof text === 'string' ? text : new Obstacle('its format gave no string')
  }
  if (Object.is(item, -0)) return '-0'
  // Running an asynchronous type on a promise's text could only end in a rejection that nobody handles.
  const { then, toString } = Object(item) as { then?: unknown; toString?: unknown }
  if (typeof then === 'function' || !toString) return new Obstacle('it has no text; give it a format')
  return pathOf(item) ?? String(item)
}

/** As few texts as the argument allows. An empty one holds no item. */
export function joinItems(action: Action, items: string[]): string[] {
  const separator = action[NOTES]?.split
  if (!separator) return items
  const size = slotsPerToken(action)
  if (size)
    return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
      items.slice(at * size, (at + 1) * size).join(separator),
    )
  const singly = Array.from(
    { length: Math.max(0, arityFor(action).min - 1) },
    (_, index) => items[index] ?? '',
  )
  return [...singly, items.slice(singly.length).join(separator)]
}

/** The use with these texts, if a line can carry them, and the argument makes of them what is wanted. */
export function tryTexts(
  writer: Writer,
  texts: string[],
  isWanted: (read: unknown) => boolean,
): WrittenUse | Obstacle {
  const { parser, action, format } = writer
  const arity = arityFor(action)
  if (texts.length < arity.min || texts.length > arity.max)
    return new Obstacle(`${describeExpected(arity, texts.length)}, and it has ${texts.length}`)
  const misread = findMisread(writer, texts)
  if (misread) return new Obstacle(`${brief(misread.text)} ${misread.fate}`, `a value ${misread.fate}`)
  const advice =
    format || !slotsOf(action).some(({ type }) => typeof type === 'function') ? '' : '; give it a format'
  try {
    const read = withoutFiles(parser, action, () => parser._get_values(action, texts))
    if (isWanted(read)) return { writer, name: firstName(action), texts }
    return new Obstacle(
      `${brief(texts.length === 1 ? texts[0] : texts)} is read back as ${brief(read)}${advice}`,
      `its text is read back as another value${advice}`,
    )
  } catch (error) {
    // A type may throw anything at a text that no user would have typed.
    const message = error instanceof ArgumentError ? error.message : `its type throws ${String(error)}`
    return new Obstacle(message + advice, `its type or its choices refuse its text${advice}`)
  }
}

export function firstName(action: Action): string | undefined {
  return longNames(action)[0] ?? action.option_strings[0]
}

/** A lone text is safe after `=`, and a positional's after `--`, though not from being read as an @file. */
function findMisread(
  { parser, action, filePrefixes }: Writer,
  texts: string[],
): { text: string; fate: string } | undefined {
  const isOption = action.option_strings.length > 0
  const { terminator } = arityFor(action)
  if (terminator && texts.includes(terminator)) return { text: terminator, fate: 'would end its values' }
  const forwards = !isOption && parser._get_positional_actions().some((each) => each[NOTES]?.forward)
  if (forwards || (isOption && texts.length < 2)) return undefined
  for (const [index, text] of texts.entries()) {
    if (text && !terminator && filePrefixes.includes(text[0]))
      return { text, fate: 'would be read as an argument file' }
    if (!isOption || claimOnNext(action, index) !== 'values') continue
    if (looksLikeOption(parser, text)) return { text, fate: 'would end its values' }
  }
  return undefined
}

export function looksLikeOption(parser: ArgumentParser, text: string): boolean {
  return text === '--' || parser._parse_optional(text) != null
}

/** A value for a message, which is for the program's author, and so says `undefined` and not `None`. */
export function brief(value: unknown): string {
  if (value == null || typeof value === 'boolean') return String(value)
  const path = pathOf(value)
  const text = path === undefined ? repr(value) : `the file ${repr(path)}`
  return text.length > 80 ? `${text.slice(0, 77)}...` : text
}
