// From a parser's facts to the type of its result.

import type { Namespace } from '../actions/namespace'
import type { FallsBack } from './counts'
import type {
  Above,
  Argument,
  Command,
  Get,
  Known,
  OuterFields,
  Preset,
  Provided,
  Setting,
  Subcommands,
  Suppress,
} from './facts'
import type { WithHookFields } from './hooks'
import type { Flat, Overlay, Rebuilt, Shown } from './objects'
import type { Appended, Converted, Or, Received, Spread, Mutable } from './value'

type ActionOf<Arg extends Argument> = Get<Arg['options'], 'action'>
type ReceivedBy<Arg extends Argument> = Received<Arg['options'], Arg['isOption'], Arg['default']>
type ConstOf<Arg extends Argument> = Mutable<Get<Arg['options'], 'const'>>
type Gatherer = { options: { action: 'append' | 'append_const' | 'extend' } }

/** What an argument leaves in its dest, for the actions that replace the value. */
type Stored<Arg> = Arg extends Gatherer ? never : Arg extends Argument ? StoredBy<Arg, ActionOf<Arg>> : never

type StoredBy<Arg extends Argument, Action> = Action extends undefined | 'store'
  ? ReceivedBy<Arg>
  : Action extends 'store_const'
    ? ConstOf<Arg>
    : Action extends 'store_true'
      ? true
      : Action extends 'store_false'
        ? false
        : Action extends 'count'
          ? number
          : Action extends 'help' | 'version'
            ? never
            : Action extends { prototype: { '~stores': infer Value } }
              ? Value
              : unknown

/** What an argument adds to the list in its dest. */
type Gathered<Arg> = Arg extends Argument & Gatherer
  ? ActionOf<Arg> extends 'append'
    ? Appended<Arg['options'], Arg['isOption'], Arg['default']>
    : ActionOf<Arg> extends 'extend'
      ? Spread<ReceivedBy<Arg>>
      : ConstOf<Arg>
  : never

/** The default that the dest starts with. Of several arguments with one dest, the first gives it. */
type StartingValue<Fact> = Fact extends Argument & { leads: true }
  ? Converted<Fact['options'], Fact['default']>
  : Fact extends Preset
    ? Mutable<Fact['value']>
    : never

/** True if every successful parse runs this argument's action. */
type AlwaysRuns<Arg> = Arg extends Argument
  ? Arg['isOption'] extends true
    ? Arg['options'] extends { required: true }
      ? true
      : false
    : Get<Arg['options'], 'nargs'> extends Suppress
      ? false
      : [FallsBack<Get<Arg['options'], 'nargs'>>, Arg['default']] extends [true, Suppress]
        ? false
        : true
  : false

/** The value of one dest, given all the facts about it. A list may hold what any of them put there. */
type ValueOfDest<Facts, Start = StartingValue<Facts>> = Or<
  | Stored<Facts>
  | ([Extract<Facts, Gatherer>] extends [never]
      ? never
      : Or<Gathered<Facts>, Spread<Extract<Stored<Facts> | Start, readonly unknown[]>>>[]),
  true extends AlwaysRuns<Facts> ? never : Start
>

/** A dest that is not known at compile time, or that never holds anything, gives no field. */
type KeyOf<Fact> = Fact extends { dest: infer Dest extends string }
  ? string extends Dest
    ? never
    : Dest extends Suppress
      ? never
      : Fact extends MayStoreNothing
        ? KeyIfStored<Fact, Dest>
        : Dest
  : never

interface MayStoreNothing {
  options: { action: 'help' | 'version' | object }
  default: undefined | Suppress
}

type KeyIfStored<Fact, Dest> = Fact extends { options: { action: string }; default: Suppress }
  ? never
  : Fact extends { options: { action: { prototype: { '~stores': infer Stores } } } }
    ? [Stores] extends [never]
      ? never
      : Dest
    : Dest

/** A field may be missing only if its default is `SUPPRESS`, and its action need not run. */
type PresentKeyOf<Fact> = Fact extends { default: unknown }
  ? Suppress extends Fact['default']
    ? string extends Fact['default']
      ? KeyOf<Fact>
      : true extends AlwaysRuns<Fact>
        ? KeyOf<Fact>
        : never
    : KeyOf<Fact>
  : KeyOf<Fact>

type ByDest<Facts> = { [Fact in Facts as KeyOf<Fact>]: Fact }

type Fields<Facts, Grouped = ByDest<Facts>, Present = PresentKeyOf<Facts>> = {
  [Dest in keyof Grouped as Dest extends Present ? Dest : never]: Shown<ValueOfDest<Grouped[Dest]>>
} & { [Dest in keyof Grouped as Dest extends Present ? never : Dest]?: Shown<ValueOfDest<Grouped[Dest]>> }

type Chosen<Options, Name> = Options extends { dest: infer Dest extends string }
  ? { [Key in KeyOf<{ dest: Dest }>]: Name }
  : unknown

/** One branch for each subcommand. Its own fields win, as they are copied over the parent's. */
type Branch<Base, Options, Each, Shared> = Each extends Command
  ? Overlay<Overlay<Base, Chosen<Options, Each['name']>>, Closed<Each['facts']>, Shared>
  : never

type Closed<Facts, Options = Extract<Facts, Subcommands>['options']> = [
  Extract<Facts, Command | Subcommands>,
] extends [never]
  ? Flat<Fields<Facts>>
  : Branches<Facts, OrEmpty<Options>>

/** A conditional type, since a hover would show a plain union by its alias. */
type Branches<Facts, Options> = [Options] extends [unknown]
  ? | Branch<Fields<Facts>, Options, Facts, KeyOf<Extract<Facts, { options: { global: true } }>>>
    | (Options extends { required: true } | { default: string }
        ? never
        : Flat<Omit<Chosen<Options, undefined>, KeyOf<Facts>> & Fields<Facts>>)
  : never

/** A parser of `argrex/tool` is closed from the start, and any other once a chaining method has defined something. */
type IsOpen<Facts, Own = Known<Facts>> = [
  Exclude<Own, Setting | Above | Provided> | Extract<Own, Setting<'flavour', 'tool'>>,
] extends [never]
  ? true
  : false

/** The result of a parse. Without a chaining method, it is the open Namespace. */
export type Parsed<Facts> = IsOpen<Facts> extends true ? Namespace : Closed<Facts>

/** The result of a parse into the caller's object, whose own values stand in for the defaults. */
export type Filled<Facts, Given> = IsOpen<Facts> extends true ? Given : Into<Facts, Given>

/** `Shown` also keeps the compiler from inferring `Given` out of the type that the caller wishes for. */
type Into<Facts, Given> = string extends keyof Given
  ? Closed<Facts>
  : Shown<Overlay<Given, Closed<Facts>, keyof Given>>

/** What a handler gets: the fields of the commands above it, then the parser's own, then those of its hooks. */
export type Handled<Facts> = WithHookFields<Unhooked<Facts>, Facts>

type Unhooked<Facts, Outer = OuterFields<Known<Facts>>> =
  IsOpen<Facts> extends true
    ? [keyof Outer] extends [never]
      ? Namespace
      : [Outer] extends [never]
        ? Namespace
        : Outer
    : [Outer] extends [never]
      ? Closed<Facts>
      : Shown<Overlay<Outer, Closed<Facts>, keyof Outer>>

/** What a function in `complete` is told: any field of this parser so far, or of those above it, may be missing. */
export type SoFar<Facts> = [Facts] extends [unknown] ? PartOf<Facts, OuterFields<Known<Facts>>> : never

type PartOf<Facts, Outer> = [IsOpen<Facts>, keyof OrEmpty<Outer>] extends [true, never]
  ? Namespace
  : Flat<Partial<Overlay<OrEmpty<Outer>, Fields<Known<Facts>>, keyof Outer>>>

type OrEmpty<Fields> = [Fields] extends [never] ? object : Fields

/** The fields that a parser and those above it give to its subcommand `Name`. */
export type FieldsAbove<Facts, Name, Own = Known<Facts>, Outer = OuterFields<Own>> = Rebuilt<
  WithHookFields<
    Overlay<
      Overlay<OrEmpty<Outer>, Fields<Exclude<Own, Command>>, keyof Outer>,
      Chosen<OrEmpty<Extract<Own, Subcommands>['options']>, Name>
    >,
    Own
  >
>

/**
 * The type of a parser's result, and of its handler's first argument: `function run(args: Infer<typeof parser>)`.
 * It has the fields that `before_run` adds, which only a handler gets.
 */
export type Infer<Parser extends { readonly '~facts': unknown }> = Handled<Parser['~facts']>
