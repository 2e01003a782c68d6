// From an argument's options to the type of what one match of it gives its action.

import type { StandardSchema } from '../actions/options'
import type { Get, Suppress } from './facts'
import type { Characters } from './flavours'

/** What a `type` makes of a token. */
type Output<Type> = Type extends undefined | 'str' | StringConstructor
  ? string
  : Type extends 'int' | 'float' | NumberConstructor
    ? number
    : Type extends 'bigint'
      ? bigint
      : Type extends 'bool' | BooleanConstructor
        ? boolean
        : Type extends { '~stream': infer Stream }
          ? Stream
          : Type extends StandardSchema<infer Value>
            ? Value
            : Type extends new (value: string) => infer Instance
              ? Instance
              : Type extends (value: string) => infer Result
                ? Result
                : unknown

type ChoiceOf<Choices> = Choices extends string
  ? Characters<Choices>
  : Choices extends ReadonlyMap<infer Key, unknown>
    ? Key
    : Choices extends Iterable<infer Choice>
      ? Choice
      : keyof Choices

/** One token's value: the type's output, narrowed to the choices where they are all of that type. */
export type Item<Options, Out = Output<Get<Options, 'type'>>> = Options extends { '~members': infer Member }
  ? Get<Options, 'type'> extends undefined
    ? Member
    : Narrowed<Out, Member>
  : Options extends { choices: infer Choices extends object | string }
    ? Narrowed<Out, ChoiceOf<Choices>>
    : Out

type Narrowed<Out, Choice> = [Choice] extends [never] ? Out : [Choice] extends [Out] ? Choice : Out

/** Under `enum_values`, notes the values of an enum that is given as `choices`. */
export type WithEnumValues<Options, IsOn> = Options extends { choices: infer Choices extends object }
  ? Choices extends { [Symbol.iterator]: unknown }
    ? Options
    : IsEnum<Choices> extends true
      ? Options & { '~members': Choices[keyof Choices] | (false extends IsOn ? keyof Choices : never) }
      : Options
  : Options

/** At run time a string enum is any object of strings. A numeric one also leads from each number to its name. */
type IsEnum<Choices> = [Choices[keyof Choices]] extends [string]
  ? true
  : Choices extends { readonly [member: number]: infer Name }
    ? [Name, string] extends [string, Name]
      ? true
      : false
    : false

/** An array literal is inferred as read-only, which it is not at run time. */
export type Writable<Value> = Value extends readonly unknown[]
  ? { -readonly [Index in keyof Value]: Value[Index] }
  : Value

/**
 * The separator of `split`, or `false`: without `strictNullChecks`, `undefined` would pass for a string. The exported
 * `ArgumentOptions` leaves it open, which says nothing.
 */
type SplitOf<Options, Split = Get<Options, 'split', false>> = unknown extends Split ? false : Split

/** A default or a const. A string goes through the type, but is not checked against the choices. */
export type Converted<Options, Value, Split = SplitOf<Options>> = Value extends Suppress
  ? never
  : Value extends string
    ? Split extends string
      ? ConvertedText<Options, ItemsIn<Value, Split>>[]
      : ConvertedText<Options, Value>
    : Writable<Value>

type ConvertedText<Options, Text> =
  Get<Options, 'type'> extends undefined | 'str' ? Text : Output<Get<Options, 'type'>>

/** The items that `split` cuts a text into, as a union. */
type ItemsIn<Text, Split extends string, Found = never> = string extends Split
  ? string
  : Text extends `${infer First}${Split}${infer Rest}`
    ? ItemsIn<Rest, Split, Found | Trimmed<First>>
    : Exclude<Found | Trimmed<Text>, ''>

type Trimmed<Text> = Text extends `${Space}${infer Rest}`
  ? Trimmed<Rest>
  : Text extends `${infer Start}${Space}`
    ? Trimmed<Start>
    : Text

type Space = ' ' | '\t' | '\n'

/** Counts up to this many are typed as tuples, and larger ones as arrays. */
type Small = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8

type Exactly<Value, Count, Tuple extends unknown[] = []> = Tuple['length'] extends Count
  ? Tuple
  : Exactly<Value, Count, [...Tuple, Value]>

type UpTo<Value, Max, Tuple extends unknown[], Counted extends unknown[] = Tuple> = Counted['length'] extends
  Max | 8
  ? Tuple
  : UpTo<Value, Max, [...Tuple, Value?], [...Counted, Value]>

/** `Infinity` has the type `number`, which is also what an unknown bound has. */
type Between<Value, Min, Max> = Min extends Small
  ? Max extends Small
    ? UpTo<Value, Max, Exactly<Value, Min>>
    : number extends Max
      ? [...Exactly<Value, Min>, ...Value[]]
      : Value[]
  : Value[]

type Bound<Text, Missing> = Text extends ''
  ? Missing
  : Text extends `${infer Count extends number}`
    ? Count
    : number

/** The bounds of every nargs that gives a list. */
type Bounds<Nargs> = Nargs extends number
  ? [Nargs, Nargs]
  : Nargs extends readonly [infer Min, infer Max]
    ? [Min, Max]
    : Nargs extends `{${infer Min},${infer Max}}` | `<${infer Min},${infer Max}>`
      ? [Bound<Min, 0>, Bound<Max, number>]
      : Nargs extends '+' | 'A...'
        ? [1, number]
        : [0, number]

type List<Value, Nargs> = Bounds<Nargs> extends [infer Min, infer Max] ? Between<Value, Min, Max> : never

/** True for a positional that can match no token, and then falls back on its default. */
export type FallsBack<Nargs> = Nargs extends undefined | '...' | Suppress
  ? false
  : 0 extends Bounds<Nargs>[0]
    ? true
    : false

/** What the action receives. `Option` is false for a positional, and `Default` is its default. */
export type Received<Options, Option, Default, Split = SplitOf<Options>> = Split extends string
  ? Or<Item<Options>[], Unmatched<Options, Option, Default>>
  : Whole<Options, Option, Default>

/** What `append` adds to its list. Under `split` that is each item, so the list stays flat. */
export type Appended<Options, Option, Default, Split = SplitOf<Options>> = Split extends string
  ? Spread<Received<Options, Option, Default, Split>>
  : Whole<Options, Option, Default>

export type Spread<Values> = Values extends readonly unknown[]
  ? Required<Values>[number]
  : Values extends string
    ? string
    : Values extends Iterable<infer Value>
      ? Value
      : NonNullable<Values>

/** What stands in where a match has no token to split. */
type Unmatched<Options, Option, Default, Nargs = Get<Options, 'nargs'>> = Nargs extends '?'
  ? Converted<Options, Option extends true ? Get<Options, 'const'> : Default>
  : [Option, FallsBack<Nargs>] extends [false, true]
    ? Converted<Options, Exclude<Default, null | undefined>>
    : never

type Whole<Options, Option, Default, Nargs = Get<Options, 'nargs'>> = Nargs extends undefined
  ? Item<Options>
  : Nargs extends '?'
    ? Item<Options> | Converted<Options, Option extends true ? Get<Options, 'const'> : Default>
    : Nargs extends Suppress
      ? never
      : Nargs extends '...' | 'A...'
        ? List<Output<Get<Options, 'type'>>, Nargs>
        : [Option, FallsBack<Nargs>] extends [false, true]
          ? Or<List<Item<Options>, Nargs>, Writable<Exclude<Default, Suppress | null | undefined>>>
          : List<Item<Options>, Nargs>

/** A union that leaves out what `Main` already covers, so that a hover stays short. */
export type Or<Main, Other> = [Main | Exclude<Other, Main>] extends [infer Plain] ? Plain : never
