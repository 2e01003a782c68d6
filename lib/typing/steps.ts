// The facts after each chaining method, given those before it.
//
// In a generic helper a step stays unresolved, and the program's declarations name it. So each is exported, and is a
// conditional type of its own, whose test always holds: the name of a plain alias would give way to what it stands for.

import type { DestOf, IsOption } from './dest'
import type {
  Above,
  Argument,
  Bare,
  Claims,
  Get,
  Known,
  NewArgument,
  NewCommand,
  Preset,
  Provided,
  Setting,
  SettingName,
  SettingOr,
  Settings,
  Subcommands,
  Suppress,
  Untyped,
  ValueOr,
} from './facts'
import type { Rules, RulesOf } from './flavours'
import type { WithEnumValues } from './item'

export type Names = readonly [string, ...string[]]

/**
 * This runs once for each argument, so nothing on its usual way may look at the earlier facts one by one. The compiler
 * does so wherever they stand in a conditional type's test, even inside a tuple. In a generic helper it stays
 * unresolved, and a second parameter made from `Facts` would double the work with each call.
 */
export type WithArgument<Facts, Given extends Names, Options, Flavour> =
  unknown extends Settings<Facts>
    ? Named<never, Given, Options, RulesOf<never, Flavour>>
    : Named<Facts, Given, Options, RulesOf<Settings<Facts>, Flavour>>

type Named<Facts, Given extends Names, Options, Under extends Rules> = Under extends unknown
  ? Added<
      Under['resolves'] extends true ? Resolved<Facts, Given[number]> : Facts,
      DestOf<Given, Options, Under>,
      Under['enums'] extends false ? Options : WithEnumValues<Options, Under['enums']>,
      IsOption<Given[0], Under['option']>,
      Given[number],
      Under['settings']
    >
  : never

/** An option loses the strings that a later one takes, and is gone once it has none. */
type Resolved<Fact, Taken> = Fact extends Argument & { isOption: true }
  ? string extends Taken
    ? Fact
    : [Exclude<Fact['flags'], Taken>] extends [never]
      ? never
      : NewArgument<
          Fact['dest'],
          Fact['options'],
          true,
          Fact['default'],
          Fact['leads'],
          Exclude<Fact['flags'], Taken>
        >
  : Fact

type Added<Facts, Dest, Options, Option, Flags, Among, Taken = Dest & Claims<Facts>> = [Taken] extends [never]
  ? Facts | NewArgument<Dest, Options, Option, DefaultOf<Among, Options, never>, true, Flags>
  : Joined<Facts, Dest, Options, Option, Flags, Among, Extract<Facts, { dest: Dest }>>

/**
 * An argument whose dest is taken. After `.defaults({ n: 1 })`, `.arg('-n')` has the default 1, and
 * `.arg('-n', { default: 2 })` has 2. Either way the preset is gone, unless that default is `SUPPRESS`.
 */
type Joined<Facts, Dest, Options, Option, Flags, Among, Earlier> = Bare<
  | (Get<Options, 'default'> extends Suppress ? Facts : Without<Facts, Extract<Earlier, Preset>>)
  | NewArgument<
      Dest,
      Options,
      Option,
      DefaultOf<Among, Options, Extract<Earlier, Preset>>,
      NoneLeads<Earlier>,
      Flags
    >
>

type Without<Facts, Gone> = [Gone] extends [never] ? Facts : Exclude<Facts, Gone>

type NoneLeads<Earlier> = [Exclude<Earlier, Preset | { default: Suppress }>] extends [never] ? true : false

/** The argument's own default, or else a preset's, `argument_default` or the action's. */
type DefaultOf<Among, Options, Earlier> = 'default' extends keyof Options
  ? Options['default']
  : ValueOr<Earlier, SettingOr<Among, 'argument_default', ActionDefault<Get<Options, 'action'>>>>

type ActionDefault<Action> = Action extends 'store_true'
  ? false
  : Action extends 'store_false'
    ? true
    : Action extends 'help' | 'version'
      ? Suppress
      : undefined

export type WithDefaults<Facts, Values> = [Facts, Values] extends [unknown, unknown]
  ? | Redefaulted<Known<Facts>, Values>
    | Presets<Values, Exclude<keyof Values, Extract<Known<Facts>, Argument>['dest']>>
  : never

type Redefaulted<Fact, Values> = Fact extends { dest: infer Dest extends keyof Values }
  ? Fact extends Argument
    ? Argument<Dest, Fact['options'], Fact['isOption'], Values[Dest], true, Fact['flags']>
    : never
  : Fact

type Presets<Values, Dest extends keyof Values> = Dest extends unknown ? Preset<Dest, Values[Dest]> : never

/**
 * The facts with the settings that `Options` names taken from `Source`. A group sets its own this way, and when it
 * ends, has those of its parser put back.
 */
export type Configured<Facts, Options, Source = SettingsOf<Options>> = [Facts, Options, Source] extends [
  unknown,
  unknown,
  unknown,
]
  ? Exclude<Known<Facts>, Changed<Options>> | Extract<Known<Source>, Changed<Options>>
  : never

interface Changed<Options> {
  kind: keyof Options & SettingName
}

type SettingsOf<Options, Name = SettingName> = Name extends keyof Options
  ? [Options[Name]] extends [null | undefined]
    ? never
    : Setting<
        Name,
        Name extends 'argument_default' | 'camel_case' | 'enum_values'
          ? Options[Name]
          : NonNullable<Options[Name]>
      >
  : never

export type WithParents<Facts, Parents> = [Facts, Parents] extends [unknown, unknown]
  ? Adopted<Known<Facts>, InheritedFrom<ItemOf<Parents>>>
  : never

type Adopted<Own, Gained> = Bare<
  | ('resolve' extends SettingOr<Own, 'conflict_handler', never>
      ? Resolved<Own, Extract<Gained, Argument>['flags']>
      : Own)
  | Gained
>

export type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never

type InheritedFrom<Parent> = Parent extends { '~facts': infer Facts }
  ? Exclude<Known<Facts>, Setting | Above | Provided>
  : never

/** The facts that a parser starts with, given its constructor's options and what its flavour or its parent sets. */
export type Initial<Options, Inherited = never> = OrUntyped<
  WithParents<Exclude<Inherited, { kind: keyof Options }> | SettingsOf<Options>, Get<Options, 'parents'>>
>

type OrUntyped<Facts> = [Facts] extends [never] ? Untyped : Facts

export type WithSubcommands<Facts, Options> = [Facts, Options] extends [unknown, unknown]
  ? Known<Facts> | Subcommands<Options>
  : never

export type WithCommand<Facts, Name, Options, Own> =
  unknown extends Settings<Facts> ? CommandOf<Name, Options, Own> : Facts | CommandOf<Name, Options, Own>

type CommandOf<Name, Options, Own> = [Name, Options, Own] extends [unknown, unknown, unknown]
  ? NewCommand<NamesOf<Name, Options>, OrElse<Exclude<Known<Own>, Above>, Known<Initial<Options>>>>
  : never

/** A subcommand's name and its aliases. */
export type NamesOf<Name, Options> = Bare<Name | ItemOf<Get<Options, 'aliases'>>>

/** A callback that returns nothing leaves only what the options say, such as `parents`. */
type OrElse<Own, Fallback> = [Own] extends [never] ? Fallback : Own
