// One call that is made on both sides, and whether the two agree on it.

import { parsersIn, VALUE, type Tool, type Value } from '../../model'
import type { Obj } from '../../python/syntax'
import { array, number, optional, record, string, table, union, type TypeOf } from '../../shape'
import type { Effect } from '../../tree/effects'
import { codeOf } from '../definitions/closures'
import { accountsFor, PATTERN_DIALECT } from '../dialects'
import type { Outcome } from './sandbox'
import { sameValue } from './values'

/** What the tool's functions did, and which of their lines ran, by the numbers of `Tool.codes`. */
export type CallsAnswer = TypeOf<typeof CALLS_ANSWER>
export const CALLS_ANSWER = record({
  outcomes: array(
    record({
      end: string,
      value: optional(union(VALUE, record({ unwritable: string }))),
      stdout: string,
      stderr: string,
    }),
  ),
  ran: table(array(number)),
})

export interface PairedCall {
  /** What is rejected if it fails. See `Rejections`. */
  key: number
  callee: Obj
  /** The call as Python is asked for it. */
  call: object
  shown: string
  port: Outcome
  effects: Effect[]
}

/** What is rejected if a stub's translation is wrong. */
export function keyOfStub(tool: Tool, stub: number): number {
  const use = parsersIn(tool.parser)
    .flatMap((parser) => parser.arguments)
    .find((each) => each.stub === stub)?.use
  const callee = use?.callee ?? tool.stubs[stub].callee
  const code = callee && codeOf(callee)
  return typeof code === 'number' ? code : -1 - stub
}

/** What actions have done to the namespace. */
export class NamespaceChanges {
  constructor(
    private readonly namespace: Record<string, unknown>,
    private readonly names: string[],
  ) {}

  /** Python names the attributes that have changed there, which may be more: `1.0` is not `1`. */
  match(python: Value): boolean {
    const theirs = new Map((python as { dict: [string, Value][] }).dict)
    const isAlike = ([name, value]: [string, Value]): boolean =>
      Object.hasOwn(this.namespace, name) && sameValue(value, this.namespace[name])
    return this.names.every((name) => theirs.has(name)) && [...theirs].every(isAlike)
  }
}

/** The report says of each dialect that some texts are read otherwise, or that errors are worded so. */
function isOfDialect(python: Outcome, { port, effects, shown }: PairedCall): boolean {
  const areBothRefused = [python, port].every(({ end }) => end.startsWith('error: '))
  // A pattern that both sides accept must still give the same value.
  const isEndingOther = areBothRefused || python.end !== port.end
  return effects.some(
    (effect) =>
      effect.kind === 'dialect' &&
      (isEndingOther || effect.text !== PATTERN_DIALECT) &&
      accountsFor(effect.text, shown, areBothRefused),
  )
}

export function agree(python: Outcome, trial: PairedCall): boolean {
  const { port } = trial
  // A loop that the port ends in time may still take Python too long.
  if (isOfDialect(python, trial) || python.end.endsWith('it takes too long')) return true
  if (python.end !== port.end || python.stdout !== port.stdout || python.stderr !== port.stderr) return false
  if (python.end !== 'returns') return true
  return port.value instanceof NamespaceChanges
    ? port.value.match(python.value as Value)
    : sameValue(python.value as Value, port.value)
}
