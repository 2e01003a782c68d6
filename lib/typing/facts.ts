// What the compiler remembers of a chain of definitions: a union with one member for each.
// A union stays flat however long the chain grows, where nested object types would soon be too deep.

import type { Namespace } from '../actions/namespace'
import type { SUPPRESS } from '../nargs'
import type { DestOf, IsOption } from './dest'

/** The facts of a parser that no chaining method has touched. Every parser is assignable to such a one. */
export type Untyped = Namespace[string]

export type Names = readonly [string, ...string[]]

/** An argument. `Leads` is false if an earlier one with the same dest already gives the default. */
export interface Argument<
  Dest = string,
  Options = unknown,
  Option = boolean,
  Default = unknown,
  Leads = boolean,
  Flags = unknown,
> {
  kind: 'argument'
  dest: Dest
  options: Options
  isOption: Option
  default: Default
  leads: Leads
  /** Its option strings, where a later option may take them. */
  flags: Flags
}

/** The fields of the commands above a subcommand, which its handler gets too. */
export interface Above<Fields = never> {
  kind: 'above'
  /** A method's parameter, so that a command's parser may be passed where less is known of those above it. */
  receive(fields: Fields): void
}

export type OuterFields<Facts> = Facts extends { kind: 'above'; receive(fields: infer Fields): void }
  ? Fields
  : never

/** A value from `defaults` whose dest no argument gives a default for. */
export interface Preset<Dest = string, Value = unknown> {
  kind: 'preset'
  dest: Dest
  value: Value
}

export interface Command<Name = string, Own = unknown> {
  kind: 'command'
  name: Name
  facts: Own
}

/** An option of the parser or the group that bears on what is defined in it. */
export interface Setting<Name = SettingName, Value = unknown> {
  kind: Name
  value: Value
}
type SettingName = 'prefix_chars' | 'argument_default' | 'conflict_handler'

export interface Subcommands<Options = unknown> {
  kind: 'subcommands'
  options: Options
}

// The compiler puts off an interface's type arguments where one names an alias, and keeps the earlier facts in order
// to work them out later. So each fact would hold all before it. Passing through these works them out at once.
type NewArgument<Dest, Options, Option, Default, Leads, Flags> = [Dest] extends [unknown]
  ? Argument<Dest, Options, Option, Default, Leads, Flags>
  : never
type NewCommand<Name, Own> = [Name] extends [unknown] ? Command<Name, Own> : never
export type NewAbove<Fields> = [Fields] extends [unknown] ? Above<Fields> : never

export type Suppress = typeof SUPPRESS

/** An option's value, or `Fallback` where it is not given. */
export type Get<Options, Key, Fallback = undefined> = Key extends keyof Options ? Options[Key] : Fallback

/** The facts as a plain union. */
export type Known<Facts> = unknown extends Facts ? never : Facts

/** The same union without its alias, which a program's declarations would have no name for. */
type Bare<Union> = [Union] extends [infer Same] ? Same : never

type ValueOr<Fact, Fallback> = [Fact] extends [never] ? Fallback : Get<Fact, 'value'>
type SettingOr<Facts, Name, Fallback> = ValueOr<Extract<Facts, { kind: Name }>, Fallback>

export type WithArgument<Facts, Given extends Names, Options> = Named<
  Known<Facts>,
  Given,
  Options,
  SettingOr<Known<Facts>, 'prefix_chars', '-'> & string
>

type Named<Facts, Given extends Names, Options, Prefix extends string> = Added<
  'resolve' extends SettingOr<Facts, 'conflict_handler', never> ? Resolved<Facts, Given[number]> : Facts,
  DestOf<Given, Options, Prefix>,
  Options,
  IsOption<Given[0], Prefix>,
  Given[number]
>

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

/** A preset becomes the default of an argument that has none, and otherwise gives way to it. */
type Added<Facts, Dest, Options, Option, Flags, Earlier = Extract<Facts, { dest: Dest }>> = [
  Earlier,
] extends [never]
  ? Facts | NewArgument<Dest, Options, Option, DefaultOf<Facts, Options, never>, true, Flags>
  : | (Get<Options, 'default'> extends Suppress ? Facts : Exclude<Facts, Preset<Dest>>)
    | NewArgument<
        Dest,
        Options,
        Option,
        DefaultOf<Facts, Options, Extract<Earlier, Preset>>,
        NoneLeads<Earlier>,
        Flags
      >

type NoneLeads<Earlier> = [Exclude<Earlier, Preset | { default: Suppress }>] extends [never] ? true : false

type DefaultOf<Facts, Options, Earlier> = Get<
  Options,
  'default',
  ValueOr<Earlier, SettingOr<Facts, 'argument_default', ActionDefault<Get<Options, 'action'>>>>
>

type ActionDefault<Action> = Action extends 'store_true'
  ? false
  : Action extends 'store_false'
    ? true
    : Action extends 'help' | 'version'
      ? Suppress
      : undefined

export type WithDefaults<Facts, Values> = Bare<
  | Redefaulted<Known<Facts>, Values>
  | Presets<Values, Exclude<keyof Values, Extract<Known<Facts>, Argument>['dest']>>
>

type Redefaulted<Fact, Values> = Fact extends { dest: infer Dest extends keyof Values }
  ? Fact extends Argument
    ? Argument<Dest, Fact['options'], Fact['isOption'], Values[Dest], true, Fact['flags']>
    : never
  : Fact

type Presets<Values, Dest extends keyof Values> = Dest extends unknown ? Preset<Dest, Values[Dest]> : never

/** The facts with the settings that `Options` gives replaced: by its own, or by those in `Source`. */
export type Configured<
  Facts,
  Options,
  Source = SettingsOf<Options>,
  Changed = keyof Options & SettingName,
> = Bare<Exclude<Known<Facts>, { kind: Changed }> | Extract<Known<Source>, { kind: Changed }>>

type SettingsOf<Options, Name = SettingName> = Name extends keyof Options
  ? [Options[Name]] extends [null | undefined]
    ? never
    : Setting<Name, Name extends 'argument_default' ? Options[Name] : NonNullable<Options[Name]>>
  : never

export type WithParents<Facts, Parents, Own = Known<Facts>, Gained = InheritedFrom<ItemOf<Parents>>> = Bare<
  | ('resolve' extends SettingOr<Own, 'conflict_handler', never>
      ? Resolved<Own, Extract<Gained, Argument>['flags']>
      : Own)
  | Gained
>

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never

type InheritedFrom<Parent> = Parent extends { '~facts': infer Facts }
  ? Exclude<Known<Facts>, Setting | Above>
  : never

/** The facts that a parser starts with, given its constructor's options. */
export type Initial<Options> = OrUntyped<WithParents<SettingsOf<Options>, Get<Options, 'parents'>>>
type OrUntyped<Facts> = [Facts] extends [never] ? Untyped : Facts

export type WithSubcommands<Facts, Options> = Bare<Known<Facts> | Subcommands<Options>>

export type WithCommand<Facts, Name, Options, Own> = Bare<
  | Known<Facts>
  | NewCommand<
      Name | AliasesOf<Get<Options, 'aliases'>>,
      Exclude<Known<Own>, Above> | OnlyIfNone<Exclude<Known<Own>, Above>, Known<Initial<Options>>>
    >
>

export type AliasesOf<Aliases> = Aliases extends readonly (infer Alias)[] ? Alias : never
type OnlyIfNone<Own, Fallback> = [Own] extends [never] ? Fallback : never
