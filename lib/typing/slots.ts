// The values of an argument that has a type for each slot, or whose values come in groups. The run-time rules are in
// lib/actions/slots.ts.

import type { StandardSchema } from '../actions/options'
import type { Bounds, Exactly, ListOf, Small } from './counts'
import type { Get } from './facts'
import type { HasSlotTypes, Item, Output, WithMembers } from './item'

/** The options that this file is about. */
export type Shaped = HasSlotTypes | { in_groups_of: number }

/** A default that is a text is not checked against the choices. */
type Checking = 'with choices' | 'without choices'

/** The values of one use. Without `nargs`, and with `'?'`, that is one tuple, or the value of a lone slot. */
export type ShapedValues<
  Options,
  IsSplit,
  Check extends Checking = 'with choices',
  Nargs = Get<Options, 'nargs'>,
  Tuple = TupleOf<Options, Check>,
> = Nargs extends undefined | '?'
  ? [Nargs, IsSplit, Get<Options, 'in_groups_of', false>] extends ['?', false, false]
    ? FirstOf<Tuple>
    : Tuple
  : Options extends { in_groups_of: number }
    ? ListOf<Tuple, Nargs>
    : Bounded<Tuple, Bounds<Nargs>[0], Bounds<Nargs>[1]>

/** One value for each slot. A group with a single `type` has that in all its slots. */
type TupleOf<Options, Check> = Options extends { type: infer Slots extends readonly unknown[] }
  ? { -readonly [Index in keyof Slots]: ValueOfSlot<OptionsOfSlot<Slots[Index], Options>, Check> }
  : Repeated<ValueOfSlot<Options, Check>, Get<Options, 'in_groups_of'>>

type Repeated<Value, Count> = Count extends Small ? Exactly<Value, Count> : Value[]

type ValueOfSlot<Options, Check> = Options extends unknown
  ? Check extends 'with choices'
    ? Item<Options>
    : Output<Get<Options, 'type'>>
  : never

/** A slot that has no choices of its own has those of the argument. */
type OptionsOfSlot<Slot, Options> = Slot extends string | CallableFunction | NewableFunction | StandardSchema
  ? { type: Slot } & ChoicesIn<Options>
  : Slot extends { choices: object | string }
    ? Options extends { '~enums': infer IsOn }
      ? WithMembers<Slot, IsOn>
      : Slot
    : Slot & ChoicesIn<Options>

type ChoicesIn<Options> = Pick<Options, keyof Options & ('choices' | '~members')>

/** Without `split`, a default that is a text is converted as the first slot's token would be. */
export type FirstOutput<Options> = FirstOf<TupleOf<Options, 'without choices'>>

type FirstOf<Values> = Values extends { 0: infer First } ? First : Values extends (infer Any)[] ? Any : never

/**
 * Makes the slots beyond the minimum optional. Where there is no maximum, the last serves for all further values:
 * `[A, B, C]` with the bounds 1 and `number` gives `[A, B?, ...C[]]`.
 */
type Bounded<Slots, Min, Max, Done extends unknown[] = []> = Slots extends [infer First, ...infer Rest]
  ? [Rest, number] extends [[], Max]
    ? [...Done, ...First[]]
    : Bounded<Rest, Min, Max, IsPast<Done, Min> extends true ? [...Done, First?] : [...Done, First]>
  : Slots extends []
    ? Done
    : Slots // An array whose length is not known.

/** A tuple with optional slots has each of its possible lengths as its `length`. */
type IsPast<Done extends unknown[], Min> = number extends Min
  ? true
  : Min extends Done['length']
    ? true
    : false
