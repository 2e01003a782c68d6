// Argparse's rules for the attribute that an argument fills, in types.

import type { Character, Rules } from './flavours'

export type IsOption<Name, Pattern> = Name extends Pattern ? true : false

/** `dest` if there is one, a positional's name, or else an option's first long name. */
export type DestOf<Names extends readonly string[], Options, Under extends Rules> = Options extends {
  dest: infer Dest
}
  ? Dest
  : 'dest' extends keyof Options
    ? string
    : Names[0] extends Under['option']
      ? Spelled<Stripped<MainName<Names, Under>, Under>, Under['camel']>
      : Under['camel'] extends false
        ? Names[0]
        : InCamelCase<Names[0], Under['camel']>

type MainName<
  Names extends readonly string[],
  Under extends Rules,
  Name = Names[0],
> = Name extends Under['long'] ? Name : Names['length'] extends 1 ? Name : LaterName<Names, Under, Names[1]>

// Taking a tuple apart costs the compiler far more than a look-up, and few options have a third name.
type LaterName<Names extends readonly string[], Under extends Rules, Name> = Name extends Under['long']
  ? Name
  : FirstLike<Names, Under['long'], FirstLike<Names, Under['word'], Names[0]>>

type FirstLike<Names, Pattern, Fallback> = Names extends readonly [infer First, ...infer Rest]
  ? First extends Pattern
    ? First
    : FirstLike<Rest, Pattern, Fallback>
  : Fallback

/** The name without its prefix characters. */
type Stripped<Name, Under extends Rules> = Name extends Under['option']
  ? Name extends `--${infer Rest}`
    ? Stripped<Rest, Under>
    : Name extends `${Character}${infer Rest}`
      ? Stripped<Rest, Under>
      : Name
  : Name

type Spelled<Name, Camel> = [Camel] extends [false] ? Underscored<Name> : InCamelCase<Name, Camel>

/** Where `camel_case` is only known as a boolean, so is the dest of a name with a dash only known as a string. */
type InCamelCase<Name, Camel> = [Camel] extends [true]
  ? CamelCased<Name>
  : Name extends `${string}-${string}`
    ? string
    : Name

type Underscored<Name> = Name extends `${infer Head}-${infer Tail}` ? Underscored<`${Head}_${Tail}`> : Name

type CamelCased<Name> = Name extends `${infer Head}-${infer Tail}`
  ? CamelCased<`${Head}${Capitalize<Tail>}`>
  : Name
