// Habits from other libraries that `argrex` has to let through, and `argrex/tool` refuses at compile time.

import type {
  ActionName,
  ArgumentNotes,
  Converter,
  CoreOptions,
  Deprecation,
  SlotType,
  StandardSchema,
  TypeName,
} from '../actions/options'
import type { IsTool } from './flavours'

/** What a mistaken word is checked against. A text stands where a name should, so that the error quotes it. */
export interface Mistakes<Given> {
  joinedNames: "each name on its own, as in .arg('-p', '--port', { metavar: 'N' })"
  helpAsName: `an option's name, or the options: { help: '${Given & string}' }`
  unknownAction: KnownAction
  unknownType: KnownType
  unknownSlotType: KnownSlotTypes
}

interface KnownAction extends CoreOptions, ArgumentNotes, Deprecation {
  action?: Listed<ActionName>
}

interface KnownType extends CoreOptions, ArgumentNotes, Deprecation {
  type?: Listed<TypeName>
}

interface KnownSlotTypes extends CoreOptions, ArgumentNotes, Deprecation {
  type?: readonly SlotType<Listed<TypeName> | Converter>[]
}

/** The same names without their alias, so that the error lists them. */
type Listed<Names extends string> = (Names extends unknown ? [Names] : never)[0]

/** The first word of `arg`. */
export type FirstName<Name, Flavour> =
  IsTool<Flavour> extends true
    ? [Name, true] extends [unknown, false]
      ? Name
      : FirstNames[MistakeInName<Name>]
    : Name

interface FirstNames extends Mistakes<never> {
  name: string
}

/** The forms that `checkSeparateNames` refuses at run time. */
type MistakeInName<Name> = Name extends unknown
  ? string extends Name
    ? 'name'
    : Name extends JoinedNames
      ? 'joinedNames'
      : 'name'
  : never

type JoinedNames = `-${string}${',-' | '|-' | ' -' | ' <' | ' ['}${string}`

export type MistakeInLaterName<Name> = IsProse<Name> extends true ? 'helpAsName' : MistakeInName<Name>

/** The mistake in the options, or else `Sort`. A name that is only known as a string may be right. */
export type MistakeInOptions<Given, Sort> = Given extends { action: infer Name extends string }
  ? IsAmong<Name, ActionName> extends true
    ? MistakenType<Given, Sort>
    : 'unknownAction'
  : MistakenType<Given, Sort>

type MistakenType<Given, Sort> = Given extends { type: infer Name extends string }
  ? IsAmong<Name, TypeName> extends true
    ? Sort
    : 'unknownType'
  : Given extends { type: readonly (infer Slot)[] }
    ? IsAmong<NameOfType<Slot>, TypeName> extends true
      ? Sort
      : 'unknownSlotType'
    : Sort

type NameOfType<Slot> = Slot extends string
  ? Slot
  : Slot extends StandardSchema
    ? never
    : Slot extends { type: infer Name extends string }
      ? Name
      : never

type IsAmong<Name, Known> = string extends Name ? true : [Name] extends [Known] ? true : false

/** No prefix character is a letter or a digit. */
type IsProse<Text> = Text extends `-${string}`
  ? false
  : Text extends `${string} ${string}` | `${number}${string}`
    ? true
    : Text extends `${infer First}${string}`
      ? Uppercase<First> extends Lowercase<First>
        ? false
        : true
      : false
