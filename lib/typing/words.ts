// What `arg` takes: its words, which are names and then the options.
//
// Each word is inferred with its literal types, and is then checked against a plain interface. So an editor offers
// that interface's keys with their comments, and the compiler reports a mistake in its own words.

import type {
  ActionName,
  ArgumentNotes,
  CheckedArgumentOptions,
  Completion,
  CompletionAnswer,
  CompletionRequest,
  CoreOptions,
  Deprecation,
  OptionStrings,
  TypeName,
} from '../actions/options'
import type { Vetted } from './chain'
import type { Get } from './facts'
import type { IsTool } from './flavours'
import type { Anything, Loose, Loosened, NoList } from './loose'
import type { MistakeInLaterName, MistakeInOptions, Mistakes } from './mistakes'
import type { SoFar } from './result'
import type { Names, WithArgument } from './steps'
import type { Unwritten } from './unions'

/** One of the arguments of `arg`: a name, or the options. */
export type Word = string | Record<string, Loose> | undefined

/** A word after the fourth. Only this type gives the callbacks in it their parameters' types. */
export type LateWord = string | LateOptions | undefined

interface LateOptions extends CoreOptions, Record<string, Loose> {
  complete?: Completion | Anything
}

/**
 * The `this` of `arg` and `command`, from which the facts are inferred. Were they the class's type argument, the compiler would go
 * through all of them again to instantiate each call. A bound `arg` has no `this`, and falls back on the class's.
 */
export type ThisWithFacts<Facts> = { readonly '~facts': Facts } | object | void

/** The `action` among the options. It is inferred on its own, before the callbacks beside it have their types. */
interface HasAction<Action> {
  action?: Action
}

/**
 * A word of `arg`, inferred as `Only` in chain.ts explains. It is checked against a look-up in `Expected`, through
 * which nothing is inferred. A generic helper's word is looked up by its constraint; a conditional type would refuse it.
 */
export type Checked<Given, Action, Facts, Flavour> = [Given, true] extends [unknown, false]
  ? Given & HasAction<Action>
  : Expected<Given, Action, Facts>[SortOf<Given, Flavour>]

/** What each sort of word is checked against. */
interface Expected<Given, Action, Facts> extends Mistakes<Given> {
  name: string | undefined
  plain: Vetted<Given, CheckedArgumentOptions>
  /** An editor would offer an unfinished name of a type, or the keys of a slot as they stand, were it vetted. */
  named: CheckedArgumentOptions
  asking: AskingOptions<Facts>
  custom: OptionsFor<Get<Given, 'action'>, Facts>
  /** Nothing is known of the options that an action takes if it is named through `register`. */
  registered: RegisteredOptions
  /** The options are being typed in an editor, or a callback among them is waiting for its parameters' types. */
  pending: OptionsFor<Action, Facts>
}

/** A name that is only known as a string is tested first: the compiler tries each call with `Word` itself. */
type SortOf<Given, Flavour> = Given extends string | undefined
  ? string extends Given
    ? 'name'
    : IsTool<Flavour> extends true
      ? MistakeInLaterName<Given>
      : 'name'
  : string extends keyof Given
    ? 'pending'
    : Given extends Usual
      ? 'plain'
      : IsTool<Flavour> extends true
        ? MistakeInOptions<Given, SortOfOptions<Given>>
        : SortOfOptions<Given>

/** Most options are these, and one test for them costs less than the several below. */
interface Usual extends Record<string, Loose> {
  action?: ActionName
  type?: TypeName | NoList
  complete?: string
  option_strings?: never
}

type SortOfOptions<Given, Action = Get<Given, 'action'>> = 'option_strings' extends keyof Given
  ? 'registered'
  : Action extends ActionName | undefined
    ? Given extends { complete: CallableFunction | readonly unknown[] }
      ? 'asking'
      : Get<Given, 'type'> extends TypeName | NoList | undefined
        ? 'plain'
        : 'named'
    : Action extends string
      ? 'registered'
      : 'custom'

/** Options whose `complete` may be a function. Its `args` are worked out only if it is one. */
interface AskingOptions<Facts> extends CoreOptions, ArgumentNotes<Asking<Facts>>, Deprecation {}

interface Asking<Facts> {
  (request: CompletionRequest<SoFar<Facts>>): CompletionAnswer
}

/** An action class may take options of its own, under the names of the newer options too. */
type OptionsFor<Action, Facts> = Action extends string
  ? AskingOptions<Facts> | (string extends Action ? never : Action extends ActionName ? never : Unchecked)
  : object extends Action
    ? AskingOptions<Facts>
    : Action extends new (options: infer Options) => unknown
      ? WithOwnKeywords<Partial<OwnKeywords<[Options] extends [never] ? Loose : Options>>>
      : AskingOptions<Facts>

interface RegisteredOptions
  extends CoreOptions, Loosened<ArgumentNotes & Deprecation>, Record<string, Loose> {}

/** Beside `AskingOptions`, lets a registered action's own values pass until the callbacks have their types. */
interface Unchecked extends CoreOptions, Record<string, unknown> {}

/** The keywords of an action's constructor that are not simply those of `Action`. */
export type OwnKeywords<Options> = Omit<Options, keyof (CoreOptions & OptionStrings & Deprecation)>

/** A keyword that the class leaves open takes anything, but a function in it still gets its parameters' types. */
export type WithOwnKeywords<Own, Common = CheckedArgumentOptions, Typed = TypedKeys<Own>> = {
  [Key in keyof Common as Exclude<Key, Typed>]: Key extends keyof Own ? Common[Key] | Anything : Common[Key]
} & { [Key in keyof Own as Exclude<Key, Exclude<keyof Common, Typed>>]: Own[Key] }

type TypedKeys<Own> = keyof { [Key in keyof Own as unknown extends Own[Key] ? never : Key]: Key }

/**
 * What follows the name where `arg`'s type arguments are written out. Nothing is inferred for them, so any other call
 * is refused.
 */
export type Explicit<Given extends Names, Options> = [Given] extends [never]
  ? Unwritten
  : Names extends Given
    ? (string | Options)[]
    : [Given, Options] extends [readonly [string, ...infer Others], infer Last]
      ? Others | [...Others, Last]
      : never

/** The facts after `arg`, given its words. The first two cases are those of `WithMore`, only cheaper. */
export type WithWords<
  Facts,
  Name extends string,
  Second,
  Third,
  Others extends readonly unknown[],
  Flavour,
> = [Second] extends [string]
  ? [Third] extends [string]
    ? WithMore<Facts, [Name, Second, Third], Others, Flavour>
    : WithArgument<Facts, [Name, Second], OptionsIn<Third>, Flavour>
  : WithArgument<Facts, [Name], OptionsIn<Second>, Flavour>

type WithMore<Facts, Given extends Names, Words, Flavour> = Words extends readonly [
  infer First,
  ...infer Rest,
]
  ? [First] extends [string]
    ? WithMore<Facts, [...Given, First], Rest, Flavour>
    : WithArgument<Facts, Given, OptionsIn<First>, Flavour>
  : WithArgument<Facts, Given, object, Flavour>

/** A word that was left out has the whole of `Word` as its type. */
type OptionsIn<Last> = Word extends Last
  ? string extends Extract<Last, string>
    ? object
    : Last // Without `strictNullChecks`, even a string passes for `ArgumentOptions`, as both have `split`.
  : OrNone<Exclude<Last, string | undefined>>

type OrNone<Options> = [Options] extends [never] ? object : Options
