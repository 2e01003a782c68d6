// Where the flavours' types differ. A parser's second type argument names its flavour: `'tool'`, `'python3.15'`,
// or `any` for `argrex` itself, so that a parser of any flavour is assignable to that one.

import type { SettingOr } from './facts'

export type If<Flavour, Name, Then, Else> = unknown extends Flavour
  ? Else
  : Flavour extends Name
    ? Then
    : Else

export type IsTool<Flavour> = If<Flavour, 'tool', true, false>

/** The settings that a subcommand gets from its parent. In `argrex/tool`, `inherit` is on unless it is turned off. */
export type PassedDown<Facts> = [Extract<Facts, { kind: 'flavour' }>] extends [never]
  ? Extract<Facts, { kind: InheritedSetting }>
  : [Extract<Facts, { kind: 'subcommands'; options: { inherit: false } }>] extends [never]
    ? Extract<Facts, { kind: InheritedSetting | 'prefix_chars' }>
    : Extract<Facts, { kind: InheritedSetting }>

type InheritedSetting = 'flavour' | 'camel_case' | 'enum_values'

/** What a parser's settings and flavour mean for its next argument. */
export interface Rules<
  Among = unknown,
  Prefix extends string = string,
  Resolves = boolean,
  Camel = boolean,
  Enums = boolean,
  Word = string,
> {
  settings: Among
  /** The names that are options. */
  option: `${Prefix}${string}`
  resolves: Resolves
  camel: Camel
  enums: Enums
  /** The names that give an option its dest. */
  long: `${Prefix}${Prefix}${string}`
  /** The names that do so where it has no long one: from Python 3.15, `-foo` rather than an earlier `-f`. */
  word: Word
}

/** The settings seldom change along a chain, so the compiler works this out once, and then finds it in its cache. */
export type RulesOf<Among, Flavour> = [Among] extends [unknown]
  ? Rules<
      Among,
      Prefixes<Among>,
      'resolve' extends SettingOr<Among, 'conflict_handler', never> ? true : false,
      IsOn<Among, 'camel_case', Flavour>,
      IsOn<Among, 'enum_values', Flavour>,
      If<Flavour, 'python3.15', `${Prefixes<Among>}${Character}${Character}${string}`, never>
    >
  : never

/** It is `boolean` where the option is given, but not as a literal. */
type IsOn<Among, Name, Flavour, Given = SettingOr<Among, Name, true>> =
  'tool' extends SettingOr<Among, 'flavour', If<Flavour, 'tool', 'tool', never>>
    ? [Given] extends [boolean]
      ? Given
      : true
    : false

/** Prefix characters that are not known at compile time are taken to be the usual dash. */
type Prefixes<Among, Text = SettingOr<Among, 'prefix_chars', '-'>> = string extends Text
  ? '-'
  : Characters<Text & string> & string

/** A placeholder that is followed by another takes exactly one character. */
export type Character = string & {}

/** The characters of a text, as a union. */
export type Characters<Text> = string extends Text
  ? string
  : Text extends `${infer First}${infer Rest}`
    ? First | Characters<Rest>
    : never
