// From `type` and `choices` to the type of one token's value.

import type { StandardSchema } from '../actions/options'
import type { Get } from './facts'
import type { Characters } from './flavours'
import type { NoList } from './loose'

/** What a `type` makes of a token. */
export type Output<Type> = Type extends undefined | 'str' | StringConstructor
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

/** Under `enum_values`, notes an enum's values. Those of a slot are only worked out when the field is read. */
export type WithEnumValues<Options, IsOn> = Options extends MayHaveEnum
  ? Options extends HasSlotTypes
    ? WithMembers<Options, IsOn> & { '~enums': IsOn }
    : WithMembers<Options, IsOn>
  : Options

export interface HasSlotTypes {
  type: readonly unknown[]
}

/** Most options fail this one cheap test. */
type MayHaveEnum = { choices: NoList } | HasSlotTypes

/** The options, with the values of an enum that is given as `choices`. */
export type WithMembers<Options, IsOn> = Options extends { choices: infer Choices extends object }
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
