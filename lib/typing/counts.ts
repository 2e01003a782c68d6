// From `nargs` to the shape of a list.

import type { Suppress } from './facts'

/** Counts up to this many are typed as tuples, and larger ones as arrays. */
export type Small = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8

export type Exactly<Value, Count, Tuple extends unknown[] = []> = Tuple['length'] extends Count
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

type BoundIn<Text, Missing> = Text extends ''
  ? Missing
  : Text extends `${infer Count extends number}`
    ? Count
    : number

/** The bounds of every nargs that gives a list. */
export type Bounds<Nargs> = Nargs extends number
  ? [Nargs, Nargs]
  : Nargs extends readonly [infer Min, infer Max]
    ? [Min, Max]
    : Nargs extends `{${infer Min},${infer Max}}` | `<${infer Min},${infer Max}>`
      ? [BoundIn<Min, 0>, BoundIn<Max, number>]
      : Nargs extends '+' | 'A...'
        ? [1, number]
        : [0, number]

export type ListOf<Value, Nargs> =
  Bounds<Nargs> extends [infer Min, infer Max] ? Between<Value, Min, Max> : never

/** True for a positional that can match no token, and then falls back on its default. */
export type FallsBack<Nargs> = Nargs extends undefined | '...' | Suppress
  ? false
  : 0 extends Bounds<Nargs>[0]
    ? true
    : false
