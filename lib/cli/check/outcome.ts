// What a parser makes of one line, in a form in which the two languages can be compared.

import { isDeepStrictEqual } from 'node:util'
import { ArgumentError, type ArgumentParser } from '../../index'
import { repr } from '../../python/repr'
import { reasonOf } from '../failure'
import { decode, type Tool, type Value } from '../model'
import { everyParser } from './inert'

type Ending = { error: string } | { thrown: string } | { printed: string } | { crash: string }
export type Outcome = { values: Map<string, unknown>; extras: string[] } | Ending
export type PythonOutcome = { values: [string, Value][]; extras: string[] } | Ending

export function fromPython(outcome: PythonOutcome): Outcome {
  if (!('values' in outcome)) return outcome
  return { ...outcome, values: new Map(outcome.values.map(([name, value]) => [name, decode(value)])) }
}

/** Returns a function that parses a line, and neither prints nor exits. */
export function answerer(root: ArgumentParser, method: Tool['method']): (line: string[]) => Outcome {
  let ending: Ending | undefined
  let printed = ''
  const end = (outcome: Ending): never => {
    ending = outcome
    throw new Error('The parse has ended.')
  }
  for (const parser of everyParser(root)) {
    // Python's integers have one type.
    parser.error = (message) => end({ error: message.replace('invalid bigint value', 'invalid int value') })
    parser.exit = () => end({ printed })
    parser._warning = () => {}
    parser._print_message = (message) => {
      printed += message
    }
  }
  return (line) => {
    ending = undefined
    printed = ''
    try {
      const result = root[method]([...line])
      const [namespace, extras] = Array.isArray(result) ? result : [result, []]
      return { values: new Map(Object.entries(namespace)), extras }
    } catch (error) {
      return (
        ending ?? (error instanceof ArgumentError ? { thrown: error.message } : { crash: reasonOf(error) })
      )
    }
  }
}

/** Numbers of either kind are alike, as are any two functions. */
function canonical(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value
  if (typeof value === 'function') return Function
  if (value === null || typeof value !== 'object') return value ?? undefined
  if (Array.isArray(value)) return value.map(canonical)
  if (value instanceof Set) return new Set(Array.from(value, canonical))
  return new Map(
    Array.from(
      value instanceof Map ? value : Object.entries(value),
      (entry) => entry.map(canonical) as [unknown, unknown],
    ),
  )
}

/** The fields that two results have otherwise. A field that is unwritten may hold anything. */
export function differingFields(
  left: Map<string, unknown>,
  right: Map<string, unknown>,
  unwritten: Set<string>,
): string[] {
  return [...new Set([...left.keys(), ...right.keys()])].filter((name) => {
    if (unwritten.has(name) && left.get(name) === undefined) return false
    return (
      left.has(name) !== right.has(name) ||
      !isDeepStrictEqual(canonical(left.get(name)), canonical(right.get(name)))
    )
  })
}

export function agree(left: Outcome, right: Outcome, unwritten: Set<string>): boolean {
  if ('crash' in left && 'crash' in right) return true
  if (!('values' in left && 'values' in right)) return isDeepStrictEqual(left, right)
  return (
    !differingFields(left.values, right.values, unwritten).length &&
    isDeepStrictEqual(left.extras, right.extras)
  )
}

/** In Python's notation. Of two results, only the fields that differ are shown. */
export function show(outcome: Outcome, fields?: string[]): string {
  if (!('values' in outcome)) {
    const [[kind, text]] = Object.entries(outcome)
    return `${kind}: ${kind === 'printed' ? repr(text) : text}`
  }
  const { values, extras } = outcome
  const shown = (fields ?? [...values.keys()]).map((name) =>
    values.has(name) ? `${name}=${repr(values.get(name))}` : `no ${name}`,
  )
  const isWhole = !fields || fields.length >= values.size
  return `Namespace(${[...shown, ...(isWhole ? [] : ['...'])].join(', ')})${extras.length ? `, ${repr(extras)}` : ''}`
}
