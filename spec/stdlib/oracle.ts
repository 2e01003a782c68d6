// Runs each call in real Python and here, and compares the values, or the classes and messages of the errors.
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import type { AnyValue } from '../../lib/stdlib/guards'
import { output, scratchFolder } from '../support/files'
import { runs } from '../support/property'

export const PYTHON = 'python3.14'
const scratch = scratchFolder()

/** A whole number that Python is to get as a float. */
export class Float {
  constructor(readonly value: number) {}
}

function encode(value: AnyValue): unknown {
  if (value instanceof Float) return { float: Object.is(value.value, -0) ? '-0.0' : String(value.value) }
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return encode(new Float(value))
  if (Array.isArray(value)) return value.map(encode)
  if (value instanceof Set) return { set: [...value] }
  if (typeof value !== 'object') return value ?? null
  return { dict: encode(value instanceof Map ? [...value] : Object.entries(value)) }
}

function decode(value: AnyValue): unknown {
  if (Array.isArray(value)) return value.map(decode)
  if (value === null || typeof value !== 'object') return value ?? undefined
  if ('float' in value) return Number(value.float)
  return 'set' in value ? new Set(value.set) : Object.fromEntries(decode(value.dict) as [])
}

export function askPython(calls: [string, unknown[]][], { python = PYTHON, ...options }: AnyValue = {}) {
  const file = scratch.write('calls.json', JSON.stringify(calls.map(([code, args]) => [code, encode(args)])))
  const [program, ...words] = [python].flat()
  const answers = JSON.parse(
    output(program, [...words, join(__dirname, 'oracle.py'), file], { cwd: process.cwd(), ...options }),
  )
  return answers.map((answer: AnyValue) => ('value' in answer ? { value: decode(answer.value) } : answer))
}

export function outcomeOf(work: () => unknown): AnyValue {
  try {
    return { value: work() }
  } catch (error: AnyValue) {
    return { error: error.constructor.name, message: error.message }
  }
}

export interface Comparison {
  python?: string | string[]
  cwd?: string
  env?: object
  count?: number
  /** The errors whose messages are argrex's own, by their class or their text in Python. */
  ownWords?: RegExp
}

type Inputs = fc.Arbitrary<unknown>[] | unknown[][]

export function casesOf(inputs: Inputs, count = 1200): unknown[][] {
  return Array.isArray(inputs[0])
    ? (inputs as unknown[][])
    : fc.sample(fc.tuple(...(inputs as fc.Arbitrary<unknown>[])), runs(count))
}

export function expectAlike(cases: unknown[][], theirs: AnyValue[], ours: AnyValue[], ownWords?: RegExp) {
  const differences = cases.flatMap((args, index) => {
    const [python, port] = [theirs[index], ours[index]]
    if (isDeepStrictEqual(python, port)) return []
    const isOwn =
      /^(TypeError|TooLarge)$/.test(python.error) || ownWords?.test(`${python.error}: ${python.message}`)
    try {
      expect(port).toEqual(isOwn ? { ...python, message: expect.any(String) } : python)
      return []
    } catch {
      return [JSON.stringify({ args, python, port })]
    }
  })
  expect(differences.sort((left, right) => left.length - right.length).slice(0, 6)).toEqual([])
  // A comparison in which Python refused everything would say little.
  expect(theirs.some((answer) => 'value' in answer)).toBe(true)
}

/** In `code`, the arguments are `a`, `b`, `c` and `d`. */
export function agree(
  code: string,
  work: (...args: AnyValue[]) => unknown,
  inputs: Inputs,
  options: Comparison = {},
) {
  const { count, ownWords, ...where } = options
  const cases = casesOf(inputs, count)
  const theirs = askPython(
    cases.map((args) => [code, args]),
    where,
  )
  const ours = cases.map((args) =>
    outcomeOf(() => work(...args.map((each) => (each instanceof Float ? each.value : each)))),
  )
  expectAlike(cases, theirs, ours, ownWords)
}

/** One test, named after the Python. */
export const same = (...args: Parameters<typeof agree>) => test(args[0], () => agree(...args))

/** Texts that are made of these pieces. */
export const textsOf = (pieces: string | string[], maxLength = 7) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''))

/** Texts that have one of each list's pieces, in order. */
export const sequenceOf = (...parts: string[][]) =>
  fc.tuple(...parts.map((pieces) => fc.constantFrom(...pieces))).map((all) => all.join(''))

export const maybe = <T>(values: fc.Arbitrary<T>) => fc.option(values, { nil: undefined })
export const between = (min: number, max: number) => fc.integer({ min, max })
