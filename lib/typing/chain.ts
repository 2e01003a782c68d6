// The parameter and return types of the chaining methods, but for those of `arg`, which are in words.ts.

import type { ArgumentParser } from '../argument-parser'
import type { _ArgumentGroup } from '../define/groups'
import type { CheckedCommandOptions, ToolOptions } from '../define/options'
import type { Above, Known, LocalFacts, NewAbove, OuterFields, Settings } from './facts'
import type { If, PassedDown } from './flavours'
import type { Loose } from './loose'
import type { FieldsAbove, Handled } from './result'
import type { Initial, NamesOf } from './steps'

export type Kind = 'parser' | 'group'

/** The same parser or group, with new facts. */
export type Chained<Self extends Kind, Facts, Flavour> = {
  parser: ArgumentParser<Facts, Flavour>
  group: _ArgumentGroup<Facts, Flavour>
}[Self]

/**
 * An inferred object is not checked for excess keys, and its keys have no comments to show. So it is inferred, and
 * then checked against `Allowed`: the compiler infers through both branches, and the test never holds.
 */
export type Only<Options, Allowed> = [Options, true] extends [unknown, false] ? Options : Allowed

/** `Only` for a parameter that may be left out. */
export type OnlyIfAny<Options, Allowed> = [Options, true] extends [unknown, false]
  ? Options
  : Vetted<Options, Allowed>

/**
 * Of `fast ? first : second`, an optional parameter infers only the first, so what is right has to be `Given` too.
 * What is wrong is checked against `Allowed` alone, so that the compiler names the key in its own words.
 */
export type Vetted<Given, Allowed> = [Given, keyof Given] extends [Allowed, keyof Allowed]
  ? Given & Documented<Allowed, keyof Given>
  : Allowed

/** Lends `Allowed`'s comments to the written keys. Its types would have each list compared method by method. */
type Documented<Allowed, Written> = { [Key in keyof Allowed]: Key extends Written ? unknown : Allowed[Key] }

export interface ToolCommandOptions extends CheckedCommandOptions, ToolOptions {}

export type CommandOptionsOf<Flavour> = If<Flavour, 'tool', ToolCommandOptions, CheckedCommandOptions>

/** The facts that a subcommand's parser starts with. */
export type StartOfCommand<Facts, Name, Options> =
  unknown extends Settings<Facts>
    ? StartBelow<never, Name, Options>
    : StartBelow<LocalFacts<Facts>, Name, Options>

/** In a generic helper, TypeScript 5.4 would explore the branch until it gave up, unless `infer` hides the facts. */
type StartBelow<Facts, Name, Options> = [Facts] extends [infer Local]
  ? Known<Initial<Options, PassedDown<Local>>> | NewAbove<FieldsAbove<Local, NamesOf<Name, Options>>>
  : never

/** The parser that `command` hands to its callback, for a callback that is written on its own. */
export type CommandParser<Parent extends { readonly '~facts': unknown }> = ArgumentParser<
  Above<FieldsAbove<Parent['~facts'], string>> | PassedDown<Known<Parent['~facts']>>,
  Parent extends { readonly '~flavour': infer Flavour } ? Flavour : Loose
>

/** Adds a subcommand's arguments with `arg`, and returns its parser. `Start` is what it says that it gets, if it says. */
export type DefineCommand<Start, Own, Real, Flavour> = ((
  parser: ArgumentParser<[Start] extends [never] ? [Real][Zero<Real>] : Start, Flavour>,
) => { readonly '~facts': Own } | void) &
  NoInfer<Provides<OuterFields<Known<Real>>, OuterFields<Known<Start>>>>

/** An index that waits for `Type`, so that nothing is inferred through it. `NoInfer` would stay around a union. */
type Zero<Type> = [Type] extends [unknown] ? 0 : never

type Provides<Real, Wanted> = [Wanted] extends [never]
  ? unknown
  : [Real] extends [Wanted]
    ? unknown
    : { 'the commands above do not have these fields': Wanted }

/** A handler, or a hook that runs before or after it. */
export type Handler<Facts, Result = Loose> = (args: Handled<Facts>, parser: ArgumentParser) => Result
