// What the compiler remembers of a chain of definitions: a union with one member, a fact, for each.
// `.arg('-n').command('run')` gives `Argument<'n', …> | Command<'run', …>`. A union stays flat however long the chain
// grows, where nested object types would soon be too deep. steps.ts adds facts, and result.ts reads them.
//
// Programs' emitted declarations spell these interfaces out, so their type parameters must keep their meaning.

import type { Namespace } from '../actions/namespace'
import type { SUPPRESS } from '../nargs'

/** The facts of a parser that no chaining method has touched. Every parser is assignable to such a one. */
export type Untyped = Namespace[string]

export type Suppress = typeof SUPPRESS

/**
 * All facts have these fields, so that one look-up asks a whole union. A conditional type would be instantiated for
 * each member, at each call, and the cost of a chain would grow with the square of its length.
 */
interface Fact<Dest = unknown, Own = unknown> {
  /** The dest that this fact bears on. */
  claims: Dest
  /** The fact itself, if it is a setting. */
  setting: Own
  /** The fact itself, unless it is a subcommand. */
  local: unknown
}

/** Every dest among the facts. */
export type Claims<Facts> = (Facts & Fact)['claims']

/** The settings among the facts, or `unknown` if they are `Untyped`. */
export type Settings<Facts> = (Facts & Fact)['setting']

/** The facts without the subcommands. They stay the same along a chain of commands, so what is made of them is cached. */
export type LocalFacts<Facts> = (Facts & Fact)['local']

/** The facts as a plain union. */
export type Known<Facts> = unknown extends Facts ? never : Facts

/**
 * An argument. Of several with one dest, the first gives the default, and only it has `Leads`: after
 * `.arg('--level', { default: 1 }).arg('--max', { dest: 'level' })`, the field is never undefined.
 */
export interface Argument<
  Dest = string,
  Options = unknown,
  Option = boolean,
  Default = unknown,
  Leads = boolean,
  Flags = unknown,
> extends Fact<Dest, never> {
  kind: 'argument'
  local: Argument<Dest, Options, Option, Default, Leads, Flags>
  dest: Dest
  options: Options
  isOption: Option
  default: Default
  leads: Leads
  /** Its option strings, which a later option may take under `conflict_handler: 'resolve'`. */
  flags: Flags
}

/** A value from `.defaults({ color: true })`, where no argument has that dest. */
export interface Preset<Dest = string, Value = unknown> extends Fact<Dest, never> {
  kind: 'preset'
  local: Preset<Dest, Value>
  dest: Dest
  value: Value
}

/** A subcommand, with the facts of its own parser. */
export interface Command<Name = string, Own = unknown> extends Fact<never, never> {
  kind: 'command'
  local: never
  name: Name
  facts: Own
}

/** The options of `.subcommands({ dest: 'command' })`. */
export interface Subcommands<Options = unknown> extends Fact<never, never> {
  kind: 'subcommands'
  local: Subcommands<Options>
  options: Options
}

/** The fields of the commands above a subcommand, which its handler gets too. */
export interface Above<Fields = never> extends Fact<never, never> {
  kind: 'above'
  local: Above<Fields>
  /** A method's parameter, so that a command's parser may be passed where less is known of those above it. */
  receive(fields: Fields): void
}

export type OuterFields<Facts> = Facts extends { kind: 'above'; receive(fields: infer Fields): void }
  ? Fields
  : never

/** The fields that all of a parser's `before_run` hooks add for what runs after them. */
export interface Provided<Fields = unknown> extends Fact<never, never> {
  kind: 'provided'
  local: Provided<Fields>
  fields: Fields
}

/** An option of the parser or the group that bears on what is defined in it, such as `prefix_chars: '+'`. */
export interface Setting<Name = SettingName | 'flavour' | 'context', Value = unknown> extends Fact<
  never,
  { kind: Name; value: Value }
> {
  kind: Name
  local: Setting<Name, Value>
  value: Value
}

export type SettingName =
  'prefix_chars' | 'argument_default' | 'conflict_handler' | 'camel_case' | 'enum_values'

/** An option's value, or `Fallback` where it is not given. */
export type Get<Options, Key, Fallback = undefined> = Key extends keyof Options ? Options[Key] : Fallback

/** The value of a preset or a setting, or `Fallback` where there is none. */
export type ValueOr<Found, Fallback> = [Found] extends [never] ? Fallback : Get<Found, 'value'>

export type SettingOr<Among, Name, Fallback> = ValueOr<Extract<Among, { kind: Name }>, Fallback>

// The compiler works out an interface's type arguments late where one of them names an alias, and until then keeps
// all that they are made from. So each fact would hold all before it, and TypeScript 5.4 would find a chain of 50 too
// deep. A conditional type, whose test always holds, has them worked out at once.
export type NewArgument<Dest, Options, Option, Default, Leads, Flags> = [Dest] extends [unknown]
  ? Argument<Dest, Options, Option, Default, Leads, Flags>
  : never
export type NewCommand<Name, Own> = [Name] extends [unknown] ? Command<Name, Own> : never
export type NewAbove<Fields> = [Fields] extends [unknown] ? Above<Fields> : never
export type NewProvided<Fields> = [Fields] extends [unknown] ? Provided<Fields> : never

/** The same union without its alias, which a program's declarations would have no name for. */
export type Bare<Union> = [Union] extends [infer Same] ? Same : never
