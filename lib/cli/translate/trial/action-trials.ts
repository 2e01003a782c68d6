// The calls on which an action is compared with its original: alone, twice, and after each option whose field it reads.

import type { Action } from '../../../index'
import { ArgumentParser, BooleanOptionalAction, Namespace, repr, SUPPRESS } from '../../../internal'
import { member } from '../../../stdlib'
import {
  decode,
  parsersIn,
  type ArgumentModel,
  type ParserModel,
  type Stub,
  type Tool,
  type Value,
} from '../../model'
import type { Obj } from '../../python/syntax'
import { arrayOf, construction, helper, objectOf, text } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import { ANY } from '../../tree/types'
import { keywordsOf } from '../definitions/action-calls'
import type { PortedAction } from '../definitions/actions'
import { codeOf } from '../definitions/closures'
import type { DraftTranslations } from '../definitions/draft'
import { samplesFor } from './samples'
import { Sandbox } from './sandbox'
import { NamespaceChanges, type PairedCall } from './trial'

const MOST_SAMPLES = 40
const MOST_SHAPES = 4
const MOST_NEIGHBOURS = 6
const SAMPLES_PER_NEIGHBOUR = 4

/** What the parser would give an action: a text, a list of them, or null for the const. */
type GivenTexts = string | string[] | null

/** An argument, as both sides can run it. */
interface Runnable {
  argument: ArgumentModel
  make(): Action
  convert(text: string): unknown
  given: GivenTexts[]
}

interface ActionUse {
  runnable: Runnable
  texts: GivenTexts
  flag: string | null
}

export class ActionTrials {
  constructor(
    private readonly tool: Tool,
    private readonly draft: DraftTranslations,
    private readonly sandbox: Sandbox,
    /** The texts that each of the tool's type functions has accepted. */
    private readonly accepted: Map<Stub, string[]>,
  ) {}

  of({ uses, effects, fields }: PortedAction): PairedCall[] {
    if (!effects) return []
    const shapes = new Map(
      uses.map((each) => [
        JSON.stringify([each.fields.nargs, each.fields.default, each.type, each.keywords]),
        each,
      ]),
    )
    const runnables = [...shapes.values()].flatMap(
      (argument) => this.runnable(argument, argument.use!.callee) ?? [],
    )
    return runnables.slice(0, MOST_SHAPES).flatMap((own) => {
      const { argument, given } = own
      const { callee, number } = argument.use!
      const parser = parsersIn(this.tool.parser).find((each) =>
        each.arguments.some(({ id }) => id === argument.id),
      )!
      const others = parser.arguments.filter(
        ({ id, dest }) => id !== argument.id && (dest === argument.dest || fields.includes(dest)),
      )
      const neighbours = others.slice(0, MOST_NEIGHBOURS).flatMap((each) => this.runnable(each, callee) ?? [])
      const alone = given.flatMap((_, at) => [
        [useOf(own, at)],
        [useOf(own, at - 1), useOf(own, at)],
        [useOf(own, at), useOf(own, at)],
      ])
      const rounds = Array.from({ length: SAMPLES_PER_NEIGHBOUR }, (_, at) => at)
      const after = rounds.flatMap((at) => [
        ...neighbours.flatMap((other) => [at, at + 1].map((mine) => [useOf(other, at), useOf(own, mine)])),
        ...(neighbours.length > 1 ? [[...neighbours.map((other) => useOf(other, at)), useOf(own, at)]] : []),
      ])
      const all = [...effects, ...[argument, ...others].flatMap((each) => this.effectsOf(each))]
      return [...alone, ...after].map((line) => ({
        key: codeOf(callee) as number,
        callee,
        call: {
          use: number,
          uses: line.map(({ runnable: { argument }, texts, flag }) => ({
            flags: argument.flags,
            dest: argument.dest,
            texts,
            flag,
          })),
        },
        shown: line
          .map(({ runnable, texts, flag }) => `${flag ?? runnable.argument.dest} ${repr([texts].flat())}`)
          .join(' '),
        port: this.sandbox.run(() => this.perform(parser, line)),
        effects: all,
      }))
    })
  }

  private effectsOf({ type, stub }: ArgumentModel): Effect[] {
    const { stubs } = this.tool
    const ofType = type && 'stub' in type ? this.draft.types.get(stubs[type.stub])!.effects : undefined
    return [
      ...(ofType ?? []),
      ...(stub === undefined ? [] : (this.draft.actions.get(stubs[stub])!.effects ?? [])),
    ]
  }

  /** Undefined if the port cannot run it, or has no text for it. `reader` is the action that is being compared. */
  private runnable(argument: ArgumentModel, reader: Obj): Runnable | undefined {
    const [make, convert] = [this.makerOf(argument), this.converterOf(argument)]
    if (!make || !convert) return undefined
    const { type } = argument
    const ofType =
      type && 'stub' in type
        ? this.accepted.get(this.tool.stubs[type.stub])!
        : type && 'enum' in type
          ? type.values
          : []
    const settings = { isType: true }
    const own = samplesFor(reader, this.tool.codes, [argument]).filter(
      (text) => this.sandbox.run(() => convert(text), settings).end === 'returns',
    )
    const texts = [...new Set([...own.slice(0, MOST_SAMPLES), ...spreadOver(own), ...spreadOver(ofType)])]
    const given = givenTo(argument, texts)
    return given.length ? { argument, make, convert, given } : undefined
  }

  private makerOf(argument: ArgumentModel): (() => Action) | undefined {
    const { kind, stub } = argument
    if (kind === 'custom') {
      const { value, uses, effects } = this.draft.actions.get(this.tool.stubs[stub!])!
      const options = objectOf([
        ['option_strings', arrayOf([])],
        ['dest', text('')],
        ...keywordsOf(argument, uses),
      ])
      return effects && this.sandbox.load<Action>(construction(value, [options], ANY))
    }
    if (kind === 'help' || kind === 'version' || kind === 'parsers') return undefined
    const Class = (
      kind === 'boolean' ? BooleanOptionalAction : new ArgumentParser()._registry_get('action', kind)
    ) as typeof Action
    return () => new Class({ option_strings: kind === 'boolean' ? argument.flags.slice(0, 1) : [], dest: '' })
  }

  private converterOf({ type }: ArgumentModel): ((text: string) => unknown) | undefined {
    if (!type || ('name' in type && type.name === 'str')) return (given) => given
    if ('enum' in type) return (given) => member(type.values, given, type.enum)
    const ported = 'stub' in type ? this.draft.types.get(this.tool.stubs[type.stub])! : undefined
    const name = 'helper' in type ? type.helper : 'name' in type && type.name !== 'bigint' && type.name
    const value = ported ? ported.effects && ported.value : name && helper(name)
    return value ? this.sandbox.load<(given: string) => unknown>(value)() : undefined
  }

  private perform(parser: ParserModel, line: ActionUse[]): NamespaceChanges {
    const others = parser.arguments
      .toReversed()
      .filter(({ dest, fields }) => dest !== SUPPRESS && fields.default !== SUPPRESS)
    const start = new Map([
      ...parser.defaults,
      ...others.map((each): [string, Value] => [each.dest, each.fields.default]),
    ])
    const namespace = new Namespace(
      Object.fromEntries(Array.from(start, ([name, value]) => [name, decode(value)])),
    )
    const before = new Map(Object.entries(namespace).map(([name, value]) => [name, repr(value)]))
    const instances = new Map<Runnable, Action>()
    for (const { runnable } of line) {
      const { fields, flags, dest, required, id } = runnable.argument
      const settings = Object.fromEntries(
        Object.entries(fields).map(([name, value]) => [name, decode(value)]),
      )
      // An action may ask whether its field still holds its very default.
      if (others.findLast((each) => each.dest === dest)?.id === id) settings.default = namespace[dest]
      instances.set(
        runnable,
        Object.assign(runnable.make(), settings, { option_strings: flags, dest, required }),
      )
    }
    for (const { runnable, texts, flag } of line) {
      const action = instances.get(runnable)!
      const given = texts ?? action.const
      const values =
        typeof given === 'string'
          ? runnable.convert(given)
          : texts
            ? (texts as string[]).map((each) => runnable.convert(each))
            : given
      action.call(this.sandbox.parser as never, namespace, values, flag ?? undefined)
    }
    return new NamespaceChanges(
      namespace,
      Object.keys(namespace).filter((name) => repr(namespace[name]) !== before.get(name)),
    )
  }
}

function spreadOver(texts: string[]): string[] {
  const step = Math.ceil(texts.length / MOST_SAMPLES)
  return texts.filter((_, at) => at % step === 0)
}

function useOf(runnable: Runnable, at: number): ActionUse {
  const {
    given,
    argument: { flags },
  } = runnable
  return {
    runnable,
    texts: given.at(at % given.length) as GivenTexts,
    flag: flags.at(at % flags.length) ?? null,
  }
}

function givenTo({ fields: { nargs }, flags }: ArgumentModel, texts: string[]): GivenTexts[] {
  if (nargs === 0) return Array.from({ length: Math.max(flags.length, 1) }, () => [])
  if (nargs === null || nargs === '?') return [...texts, ...(nargs && flags.length ? [null] : [])]
  // Every fourth list has one text over and over.
  const lists = texts.map((_, start) =>
    Array.from(
      { length: typeof nargs === 'number' ? nargs : 1 + (start % 3) },
      (_, at) => texts[(start + (start % 4 === 1 ? 0 : at)) % texts.length],
    ),
  )
  return nargs === '*' && flags.length ? [...lists, []] : lists
}
