// From an argument's options to the type of what one match of it gives its action.

import type { FallsBack, ListOf } from './counts'
import type { Get, Suppress } from './facts'
import type { Item, Output } from './item'
import type { FirstOutput, Shaped, ShapedValues } from './slots'

/** An array literal is inferred as read-only, which it is not at run time. */
export type Mutable<Value> = Value extends readonly unknown[]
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
    ? Options extends Shaped
      ? Split extends string
        ? ShapedValues<Options, true, 'without choices'>
        : FirstOutput<Options>
      : Split extends string
        ? ConvertedText<Options, ItemsIn<Value, Split>>[]
        : ConvertedText<Options, Value>
    : Mutable<Value>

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

/** What the action receives. `Option` is false for a positional, and `Default` is its default. */
export type Received<Options, Option, Default, Split = SplitOf<Options>> = Options extends Shaped
  ? Split extends string
    ? Or<ShapedValues<Options, true>, Unmatched<Options, Option, Default>>
    : Or<ShapedValues<Options, false>, UnmatchedWhole<Options, Option, Default>>
  : Split extends string
    ? Or<Item<Options>[], Unmatched<Options, Option, Default>>
    : Whole<Options, Option, Default>

/** What `append` adds to its list. Under `split` that is each item, so the list stays flat, but a tuple stays whole. */
export type Appended<Options, Option, Default, Split = SplitOf<Options>> = Options extends Shaped
  ? Received<Options, Option, Default>
  : Split extends string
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

/** Without `split`, the default of a positional that takes a list is not converted. */
type UnmatchedWhole<Options, Option, Default, Nargs = Get<Options, 'nargs'>> = Nargs extends '?'
  ? Unmatched<Options, Option, Default>
  : [Option, FallsBack<Nargs>] extends [false, true]
    ? Mutable<Exclude<Default, Suppress | null | undefined>>
    : never

type Whole<Options, Option, Default, Nargs = Get<Options, 'nargs'>> = Nargs extends undefined
  ? Item<Options>
  : Nargs extends '?'
    ? Item<Options> | Converted<Options, Option extends true ? Get<Options, 'const'> : Default>
    : Nargs extends Suppress
      ? never
      : Nargs extends '...' | 'A...'
        ? ListOf<Output<Get<Options, 'type'>>, Nargs>
        : [Option, FallsBack<Nargs>] extends [false, true]
          ? Or<ListOf<Item<Options>, Nargs>, Mutable<Exclude<Default, Suppress | null | undefined>>>
          : ListOf<Item<Options>, Nargs>

/** A union that leaves out what `Main` already covers, so that a hover stays short. */
export type Or<Main, Other> = [Main | Exclude<Other, Main>] extends [infer Plain] ? Plain : never
