// Argparse's rules for the attribute that an argument fills, in types.

/** The characters of a text, as a union. */
export type Characters<Text> = string extends Text
  ? string
  : Text extends `${infer First}${infer Rest}`
    ? First | Characters<Rest>
    : never

/** Prefix characters that are not known at compile time are taken to be the usual dash. */
type Prefixes<Prefix> = string extends Prefix ? '-' : Characters<Prefix>

export type IsOption<Name, Prefix> = Name extends `${Prefixes<Prefix>}${string}` ? true : false

/** `dest` if there is one, a positional's name as it is, or else an option's first long name. */
export type DestOf<Names extends readonly string[], Options, Prefix> = Options extends { dest: infer Dest }
  ? Dest
  : 'dest' extends keyof Options
    ? string
    : IsOption<Names[0], Prefix> extends true
      ? Underscored<Stripped<FirstLong<Names, Prefixes<Prefix>, Names[0]>, Prefixes<Prefix>>>
      : Names[0]

type FirstLong<Names, Dash extends string, Fallback> = Names extends readonly [infer First, ...infer Rest]
  ? First extends `${Dash}${Dash}${string}`
    ? First
    : FirstLong<Rest, Dash, Fallback>
  : Fallback

type Stripped<Name, Dash> = Name extends `${infer First}${infer Rest}`
  ? First extends Dash
    ? Stripped<Rest, Dash>
    : Name
  : Name

type Underscored<Name> = Name extends `${infer Head}-${infer Tail}` ? Underscored<`${Head}_${Tail}`> : Name
