// The parameter and return types of the chaining methods.

import type { ActionName, CheckedArgumentOptions, CoreOptions } from '../actions/options'
import type { ArgumentParser } from '../argument-parser'
import type { _ArgumentGroup } from '../define/groups'
import type {
  Above,
  AliasesOf,
  Get,
  Initial,
  Known,
  Names,
  NewAbove,
  OuterFields,
  WithArgument,
} from './facts'
import type { Loose } from './loose'
import type { FieldsAbove, Handled } from './result'

export type Kind = 'parser' | 'group'

/** The same parser or group, with new facts. */
export type Chained<Self extends Kind, Facts> = {
  parser: ArgumentParser<Facts>
  group: _ArgumentGroup<Facts>
}[Self]

/**
 * An inferred object is not checked for excess keys. One that has any is checked against `Allowed` instead, so
 * that the compiler names the key in its own words.
 */
export type Only<Options, Allowed> = Vetted<Options, keyof Options extends keyof Allowed ? never : Allowed>

/** `Given` as it is, unless there is something to check it against instead. This shape keeps its literal types. */
type Vetted<Given, Instead> =
  (Given & NoInfer<[Instead] extends [never] ? unknown : never>) | NoInfer<Instead>

/**
 * What follows the name where `arg`'s type arguments are written out. Nothing is inferred for them, so any other call
 * is asked for a count that nobody writes, and the compiler leaves this signature out of its messages.
 */
export type Explicit<Given extends Names, Options> = [Given] extends [never]
  ? [never, never, never, never, never, never, never, never, never]
  : [Given, Options] extends [readonly [string, ...infer Others], infer Last]
    ? Others | [...Others, Last]
    : never

/** One of the arguments of `arg`: a name, or the options. */
export type Word = string | OptionsOfArgument | undefined

interface OptionsOfArgument extends CoreOptions, Record<string, Loose> {}

/** An action class may take options of its own, `Own`, under the names of the newer options too. */
export type Checked<Given, Own = unknown> = Vetted<
  Given & (string | undefined | (HasAction<Own> & NoInfer<Callbacks<Own>>)),
  Word extends Given ? never : Fault<Given>
>

interface HasAction<Own> {
  action?: string | (new (options: Own) => unknown)
  /** Any options may lack an `action`, which the compiler would doubt if this were the only field. */
  [key: string]: Loose
}

/** Gives the parameters of a callback among them their types. */
type Callbacks<Own> = [Own] extends [never] ? unknown : Partial<OwnKeywords<Own>>

type Fault<Given> = Given extends string | undefined
  ? never
  : IsRegistered<Given> extends true
    ? never
    : Given extends { action: new (options: infer Own) => unknown }
      ? Unless<Given, Omit<CheckedArgumentOptions, keyof OwnKeywords<Own>> & Partial<OwnKeywords<Own>>>
      : Unless<Given, CheckedArgumentOptions>

/** Nothing is known of the options that an action takes if it is named through `register`. */
type IsRegistered<Options> = Options extends { action: infer Name extends string }
  ? Name extends ActionName
    ? false
    : true
  : false

/** What `add_argument` takes for such an action. */
export type RegisteredActionOptions<Name> = CoreOptions &
  Record<string, unknown> & { action: Exclude<Name, ActionName> & string }

type Unless<Given, Allowed> = [Given, keyof Given] extends [Allowed, keyof Allowed] ? never : Allowed

/** The keywords of an action's constructor that are not simply those of `Action`. */
export type OwnKeywords<Options> = Omit<Options, keyof CoreOptions>

/** The facts after `arg`, given its arguments. One that was left out has the whole of `Word` as its type. */
export type WithWords<Facts, Words, Given extends readonly string[] = []> = Words extends readonly [
  infer First,
  ...infer Rest,
]
  ? [First] extends [string]
    ? WithWords<Facts, Rest, [...Given, First]>
    : WithArgument<
        Facts,
        Extract<Given, Names>,
        Word extends First ? object : OrNone<Exclude<First, string | undefined>>
      >
  : WithArgument<Facts, Extract<Given, Names>, object>

type OrNone<Options> = [Options] extends [never] ? object : Options

/** The facts that a subcommand's parser starts with. */
export type StartOfCommand<Facts, Name, Options> =
  Known<Initial<Options>> | NewAbove<FieldsAbove<Facts, Name | AliasesOf<Get<Options, 'aliases'>>>>

/** The parser that `command` hands to its callback, for a callback that is written on its own. */
export type CommandParser<Parent extends { readonly '~facts': unknown }> = ArgumentParser<
  Above<FieldsAbove<Parent['~facts'], string>>
>

/** Adds a subcommand's arguments with `arg`, and returns its parser. `Start` is what it says that it gets. */
export type DefineCommand<Start, Own, Real> = ((
  parser: ArgumentParser<Start>,
) => { readonly '~facts': Own } | void) &
  NoInfer<Provides<OuterFields<Real>, OuterFields<Known<Start>>>>

type Provides<Real, Wanted> = [Wanted] extends [never]
  ? unknown
  : [Real] extends [Wanted]
    ? unknown
    : { 'the commands above do not have these fields': Wanted }

export type Handler<Facts> = (args: Handled<Facts>, parser: ArgumentParser) => Loose
