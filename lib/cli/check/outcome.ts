// What a parser makes of one line, in a form in which the two languages can be compared.

import { isDeepStrictEqual } from 'node:util'
import { isParser, repr } from '../../internal'
import type { PythonOutcome } from '../capture/answers'
import { decode } from '../model'

export type LineEnding =
  { error: string } | { thrown: string } | { printed: string; status: number } | { crash: string }

interface ParsedLine {
  values: Map<string, unknown>
  /** The fields whose values the other language has no form for. */
  unknown: string[]
  extras: string[]
  output: string
}

export type LineOutcome = ParsedLine | LineEnding

const DEEPEST = 40
/** So many fields are shown whole. */
const FEW = 3

export function fromPython(outcome: PythonOutcome): LineOutcome {
  if (!('values' in outcome)) return outcome
  return { ...outcome, values: new Map(outcome.values.map(([name, value]) => [name, decode(value)])) }
}

/** A copy in which numbers of either kind are alike, as are any two functions, patterns or sentinels. */
export function canonical(value: unknown, depth = 0): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value
  if (typeof value === 'function') return Function
  if (typeof value === 'symbol') return Symbol
  if (isParser(value)) return `the parser of ${value.prog}`
  if (value === null || typeof value !== 'object') return value ?? undefined
  if (value instanceof RegExp) return RegExp
  if (depth > DEEPEST) return Object
  const inner = (item: unknown): unknown => canonical(item, depth + 1)
  if (Array.isArray(value)) return value.map(inner)
  if (value instanceof Set) return new Set(Array.from(value, inner))
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return new Map(entries.map(([key, item]) => [inner(key), inner(item)]))
}

/**
 * A class that was ported by hand need not have the attributes of Python's. Its objects are compared only if it has.
 */
export function withoutOwnObjects(python: PythonOutcome, port: LineOutcome | undefined): PythonOutcome {
  if (!('values' in python) || !port || !('values' in port)) return python
  const theirs = new Map(python.values)
  const others = python.objects.filter(
    (name) =>
      !isDeepStrictEqual(
        keysIn(canonical(decode(theirs.get(name)!))),
        keysIn(canonical(port.values.get(name))),
      ),
  )
  return { ...python, unknown: [...python.unknown, ...others] }
}

function keysIn(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(keysIn)
  return value instanceof Map ? new Map(Array.from(value, ([key, item]) => [key, keysIn(item)])) : undefined
}

/** The fields that two results have otherwise. */
export function differingFields(left: LineOutcome, right: LineOutcome): string[] | undefined {
  if (!('values' in left && 'values' in right)) return undefined
  return [...new Set([...left.values.keys(), ...right.values.keys()])].filter((name) => {
    if (left.unknown.includes(name) || right.unknown.includes(name)) return false
    return (
      left.values.has(name) !== right.values.has(name) ||
      !isDeepStrictEqual(canonical(left.values.get(name)), canonical(right.values.get(name)))
    )
  })
}

export function agree(left: LineOutcome, right: LineOutcome): boolean {
  if ('crash' in left && 'crash' in right) return true
  if (!('values' in left && 'values' in right)) return isDeepStrictEqual(left, right)
  return (
    !differingFields(left, right)!.length &&
    isDeepStrictEqual(left.extras, right.extras) &&
    left.output === right.output
  )
}

/** In Python's notation, and only as far as it differs from the other, or beside an error, comes from the line. */
export function show(outcome: LineOutcome, other: LineOutcome, words: string[]): string {
  if ('printed' in outcome) {
    const text = 'printed' in other ? firstOther(outcome.printed, other.printed) : outcome.printed
    return `prints ${repr(text)}, and exits with ${outcome.status}`
  }
  if (!('values' in outcome)) {
    const [[kind, text]] = Object.entries(outcome)
    return `${kind}: ${text}`
  }
  const { values, extras, output } = outcome
  const given = words.map((word) => word.replace(/^[^=]*=/, '')).filter(Boolean)
  const isGiven = (name: string): boolean =>
    [values.get(name)].flat().some((value) => given.includes(repr(value).replaceAll("'", '')))
  const fields =
    differingFields(outcome, other) ??
    [...values.keys()].filter((name) => values.size <= FEW || isGiven(name))
  const shown = fields.map((name) => (values.has(name) ? `${name}=${repr(values.get(name))}` : `no ${name}`))
  const isWhole = fields.length >= values.size
  return [
    `Namespace(${[...shown, ...(isWhole ? [] : ['...'])].join(', ')})`,
    ...(extras.length ? [repr(extras)] : []),
    ...(output ? [`and prints ${repr(output)}`] : []),
  ].join(', ')
}

/** The first line that the other text does not have in that place. */
export function firstOther(text: string, other: string): string {
  const [lines, others] = [text.split('\n'), other.split('\n')]
  if (text === other) return lines[0]
  return lines[[...lines, undefined].findIndex((line, index) => line !== others[index])] ?? ''
}
