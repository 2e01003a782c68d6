// Runs each translation beside its original. The port's side runs first, and Python is asked only where no stub was
// reached, so none of the tool's own work runs.

import { Namespace, SUPPRESS, type Action } from '../../index'
import { repr } from '../../python/repr'
import { decode, parsersIn, type ArgumentModel, type Stub, type Tool, type Value } from '../model'
import { object } from '../write/literals'
import { Name } from '../write/names'
import { keywordsOf, type ActionClass } from './actions'
import { JSON_DIALECT, accountsFor } from './dialects'
import type { Effect } from './code'
import type { Draft } from './index'
import { constantsIn, samplesFor } from './samples'
import { Sandbox, type Outcome } from './sandbox'
import type { Obj } from './syntax'
import { codeOf } from './type-functions'
import { sameValue } from './values'

const MOST_ACTION_SAMPLES = 40
const MOST_USES = 4
const VARIABLE_SAMPLES = ['', '0', '1', 'true', 'a b', '/a/b']

/** Sends calls to Python, and gets their outcomes. */
export type Ask = (calls: object[]) => Promise<Outcome[]>

interface Trial {
  /** What is rejected if it fails: see `Translator.rejected`. */
  key: number
  callee: Obj
  call: object
  shown: string
  port: Outcome
  effects: Effect[]
}

/** The first call of a function on which the two sides differ. */
export interface Disagreement {
  shown: string
  python: Outcome
  port: Outcome
}

export interface Comparison {
  rejections: Map<number, Disagreement>
  /** For each type function, the texts on which the two sides agreed. */
  agreed: Map<Stub, { text: string; isAccepted: boolean }[]>
  count: number
}

export async function compare(tool: Tool, draft: Draft, ask: Ask): Promise<Comparison> {
  const sandbox = new Sandbox(tool.environment)
  const all = parsersIn(tool.parser).flatMap((parser) => parser.arguments)
  const converters = new Map<Stub, (text: string) => unknown>()
  const typeTrials = [...draft.types].flatMap(([stub, { code, effects }]) => {
    if (!effects) return []
    const number = tool.stubs.indexOf(stub)
    const convert = sandbox.load<(text: string) => unknown>(code)()
    converters.set(stub, convert)
    const uses = all.filter(({ type }) => type && 'stub' in type && type.stub === number)
    const own = codeOf(stub.callee!)
    return samplesFor(stub.callee!, tool.codes, uses).map((text) => ({
      key: typeof own === 'number' ? own : -1 - number,
      callee: stub.callee!,
      call: { type: number, text },
      shown: repr(text),
      port: sandbox.run(() => convert(text), true),
      effects,
      stub,
      text,
    }))
  })
  const trials: Trial[] = [
    ...typeTrials,
    ...[...draft.actions.values()].flatMap((action) => actionTrials(tool, action, sandbox, converters)),
    ...computedTrials(tool, draft, sandbox),
  ].filter(({ port }) => !port.isExempt)

  const outcomes = trials.length ? await ask(trials.map(({ call }) => call)) : []
  const rejections = new Map<number, Disagreement>()
  trials.forEach((trial, index) => {
    if (!rejections.has(trial.key) && !agree(outcomes[index], trial))
      rejections.set(trial.key, { shown: trial.shown, python: outcomes[index], port: trial.port })
  })
  // A function may be wrong only because one that it calls is, so that one is rejected first.
  for (const { key, callee } of new Map(trials.map((trial) => [trial.key, trial])).values()) {
    const isBlamed = (each: Obj): boolean =>
      each.kind === 'function' && each.code !== key && rejections.has(each.code)
    if (rejections.has(key) && constantsIn(callee, tool.codes).some(isBlamed)) rejections.delete(key)
  }
  const agreed: Comparison['agreed'] = new Map([...converters.keys()].map((stub) => [stub, []]))
  for (const { stub, text, port } of typeTrials)
    if (!port.isExempt) agreed.get(stub)!.push({ text, isAccepted: port.end === 'returns' })
  return { rejections, agreed, count: trials.length }
}

/** What an action has done to the namespace. */
class Changes {
  constructor(
    private readonly namespace: Namespace,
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

/** The report says of a user's pattern and of JSON that some texts are read otherwise, and that errors are worded so. */
function isOfDialect(python: Outcome, { port, effects, shown }: Trial): boolean {
  const areBothRefused = [python, port].every(({ end }) => end.startsWith('error: '))
  // A pattern that both sides accept must still give the same value.
  const isEndingOther = areBothRefused || python.end !== port.end
  return effects.some(
    ({ detail }) =>
      (isEndingOther || detail === JSON_DIALECT) && accountsFor(String(detail), shown, areBothRefused),
  )
}

function agree(python: Outcome, trial: Trial): boolean {
  const { port } = trial
  if (isOfDialect(python, trial)) return true
  const isSame = python.end === port.end && python.stdout === port.stdout && python.stderr === port.stderr
  return (
    isSame &&
    (python.end !== 'returns' ||
      (port.value instanceof Changes
        ? port.value.match(python.value as Value)
        : sameValue(python.value as Value, port.value)))
  )
}

function converterOf(
  tool: Tool,
  { type }: ArgumentModel,
  sandbox: Sandbox,
  converters: Map<Stub, (text: string) => unknown>,
): ((text: string) => unknown) | undefined {
  if (!type || ('name' in type && type.name === 'str')) return (text) => text
  if ('stub' in type) return converters.get(tool.stubs[type.stub])
  const helper = 'helper' in type ? type.helper : 'name' in type && type.name
  return helper && helper !== 'bigint' && helper !== 'loads'
    ? sandbox.load<(text: string) => unknown>(Name.helper(helper))()
    : undefined
}

/** What the parser would give the action: a text, a list of them, or null for the const. */
function usesOf({ fields: { nargs }, flags }: ArgumentModel, texts: string[]): (string | string[] | null)[] {
  if (nargs === null || nargs === '?') return [...texts, ...(nargs && flags.length ? [null] : [])]
  const lists = texts.map((_, start) =>
    Array.from(
      { length: typeof nargs === 'number' ? nargs : 1 + (start % 3) },
      (_, at) => texts[(start + at) % texts.length],
    ),
  )
  return nargs === 0 ? [[], []] : nargs === '*' && flags.length ? [...lists, []] : lists
}

function actionTrials(
  tool: Tool,
  action: ActionClass,
  sandbox: Sandbox,
  converters: Map<Stub, (text: string) => unknown>,
): Trial[] {
  const { effects } = action
  if (!effects) return []
  const shapes = new Map(
    action.uses.map((each) => [
      JSON.stringify([each.fields.nargs, each.fields.default, each.type, each.keywords]),
      each,
    ]),
  )
  return [...shapes.values()].slice(0, MOST_USES).flatMap((argument) => {
    const { dest, flags, fields, use } = argument
    const convert = converterOf(tool, argument, sandbox, converters)
    if (!convert) return []
    const make = sandbox.load<Action>([
      'new ',
      action.code,
      '(',
      object([['option_strings', '[]'], ['dest', "''"], ...keywordsOf(argument, action)]),
      ')',
    ])
    const parser = parsersIn(tool.parser).find((each) => each.arguments.some(({ id }) => id === argument.id))!
    const accepted = samplesFor(use!.callee, tool.codes, [argument]).filter(
      (text) => sandbox.run(() => convert(text), true).end === 'returns',
    )
    const step = Math.ceil(accepted.length / MOST_ACTION_SAMPLES)
    const given = usesOf(
      argument,
      accepted.filter((_, index) => index < MOST_ACTION_SAMPLES || index % step === 0),
    )
    // Once alone, and once after another use of the same argument.
    return given
      .flatMap((texts, index) => [[texts], [given.at(index - 1)!, texts]])
      .map((uses, index) => {
        const flag = flags.length ? flags[Math.floor(index / 2) % flags.length] : null
        const work = (): unknown => {
          const instance = Object.assign(
            make(),
            Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, decode(value)])),
            { option_strings: flags, dest, required: argument.required },
          )
          const others = parser.arguments
            .toReversed()
            .filter((each) => each.dest !== SUPPRESS && each.fields.default !== SUPPRESS)
          const start = new Map([
            ...parser.defaults,
            ...others.map((each): [string, Value] => [each.dest, each.fields.default]),
          ])
          const namespace = new Namespace(
            Object.fromEntries(
              Array.from(start, ([name, value]) => [
                name,
                name === dest && value === fields.default ? instance.default : decode(value),
              ]),
            ),
          )
          const before = new Map(Object.entries(namespace).map(([name, value]) => [name, repr(value)]))
          for (const each of uses) {
            const absent =
              typeof instance.const === 'string' && each === null ? convert(instance.const) : instance.const
            instance.call(
              sandbox.parser as never,
              namespace,
              each === null
                ? absent
                : typeof each === 'string'
                  ? convert(each)
                  : each.map((text) => convert(text)),
              flag ?? undefined,
            )
          }
          return new Changes(
            namespace,
            Object.keys(namespace).filter((name) => repr(namespace[name]) !== before.get(name)),
          )
        }
        const shown = `${flag ?? dest} ${repr(uses.flat())}`
        return {
          key: codeOf(use!.callee) as number,
          callee: use!.callee,
          call: { use: use!.number, uses, flag },
          shown,
          port: sandbox.run(work, false),
          effects,
        }
      })
  })
}

function computedTrials(tool: Tool, draft: Draft, sandbox: Sandbox): Trial[] {
  return tool.computed.flatMap(({ callee, variables, isVolatile }, number) => {
    const translated = draft.computed[number]
    if (!translated || isVolatile) return []
    const work = sandbox.load(translated.code)
    const values = (name: string): string[] =>
      name === 'HOME'
        ? ['/', '/a/b/']
        : [...VARIABLE_SAMPLES, ...samplesFor(callee, tool.codes, []).slice(0, 20)]
    const environments = [
      {},
      ...variables.flatMap((name) => values(name).map((value) => ({ [name]: value }))),
    ]
    return environments.map((environment) => ({
      key: codeOf(callee) as number,
      callee,
      call: { computed: number, environment },
      shown: repr(environment),
      port: sandbox.run(work, false, environment),
      effects: translated.effects,
    }))
  })
}
