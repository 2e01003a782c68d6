// What `add_argument` takes.

import type { Nargs } from '../nargs'
import type { Loosened } from '../typing/loose'
import type { Action } from './action'
import type { Namespace } from './namespace'

/** The part of the Standard Schema interface (zod, valibot, arktype and others) that a parser needs. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>
    readonly types?: { readonly output: Output } | undefined
  }
}

export interface SchemaResult {
  readonly value?: unknown
  readonly issues?: readonly SchemaIssue[] | undefined
}

export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** Any string, without hiding the known ones from an editor's suggestions. */
export type Registered = string & {}

export type TypeName = 'int' | 'float' | 'str' | 'bigint' | 'bool'

export type Converter = ((value: string) => unknown) | (new (value: string) => unknown) | StandardSchema

/** Turns a token into a value: a built-in or registered name, a function, a class, or a validator. */
export type ArgumentType = TypeName | Registered | Converter

/** A slot that has choices of its own. */
export interface SlotOptions<Type = ArgumentType> {
  /** Turns the slot's token into a value. */
  type?: Type
  /** The allowed values, after `type`. */
  choices?: string | readonly unknown[] | object
}

/** An entry of a `type` that is an array, which has one for each slot. */
export type SlotType<Type = ArgumentType> = Type | SlotOptions<Type>

export type ActionName =
  | 'store'
  | 'store_const'
  | 'store_true'
  | 'store_false'
  | 'append'
  | 'append_const'
  | 'extend'
  | 'count'
  | 'help'
  | 'version'

export interface ActionClass {
  new (options: ActionConstructorOptions): Action
  readonly prototype: Action
}

/** What a shell offers for a value, without asking the tool. */
export type CompletionHint =
  | 'file'
  | 'directory'
  | 'none'
  | {
      /** The endings of the files to offer, such as `'.json'`. */
      readonly extensions: readonly string[]
    }
  | {
      /** A program and its arguments. It prints one candidate a line, and may add a tab and a description. */
      readonly command: readonly string[]
    }

/** What a function in `complete` is asked. */
export interface CompletionRequest<Args = Namespace> {
  /** The part of the word that has been typed. The candidates are filtered by it afterwards. */
  word: string
  /** What the line so far, the environment, config and the defaults give, as far as they parse. */
  args: Args
}

export type CompletionCandidate = string | { readonly value: string; readonly help?: string | undefined }

export type CompletionAnswer = readonly CompletionCandidate[] | PromiseLike<readonly CompletionCandidate[]>

export type CompletionFunction<Args = Namespace> = (request: CompletionRequest<Args>) => CompletionAnswer

/** One hint or function for the value, or one for each of its slots. */
export type Completion<Ask = CompletionFunction> = CompletionHint | Ask | readonly (CompletionHint | Ask)[]

/** The options that an action keeps out of sight, since a subclass may have fields of these names. */
export interface ArgumentNotes<Ask = CompletionFunction> {
  /** The environment variable that gives the value when the line does not. `false` opts out of `env_prefix`. */
  env?: string | false
  /** Keep the value out of errors, explanations, tables and help. */
  secret?: boolean
  /** The arguments that must be given if this one is: option strings, or positionals' names. */
  requires?: readonly string[]
  /** The arguments that may not be given with this one. */
  conflicts?: readonly string[]
  /** What a shell offers for the value, or for each of its slots: a hint, or a function of `{ word, args }`. */
  complete?: Completion<Ask>
  /** Cut each text at this separator, into one flat list or into its slots. `false` keeps a variable whole. */
  split?: string | false
  /**
   * With `true`, this last positional is a child's command line: nothing in it is read as an option or an @file.
   * With `'unknown'`, it gets whatever its parser does not know, unchanged and in order.
   */
  forward?: boolean | 'unknown'
  /** The value may be joined to the option's name, however long that is: `-Iinc`, `-isystem/usr/x`. */
  joined?: boolean
  /** Make `nargs` count groups of so many values. Arrays in `metavar` and `type` then describe one group. */
  in_groups_of?: number
  /** Take every token up to this word, whatever it looks like, as `find -exec` does up to `;`. */
  terminator?: string
  /** With `nargs: '?'`, take a value only if it is attached: `--color=always`. */
  require_equals?: boolean
  /** How many times the command line may use this option. */
  max_uses?: number
  /** Leave it out of `-h`. `--help` still shows it. */
  advanced?: boolean
}

/** It was once a boolean only, which a released action's constructor may count on. */
export interface Deprecation {
  /** Warn when it is used. A text, such as `'use --wait'`, is added to the warning and the pages. */
  deprecated?: boolean | string
}

/** Accepted, as in npm argparse, but ignored. So an editor does not offer it. */
export interface OptionStrings {
  /** Set by `add_argument` from the names that it is given. */
  option_strings?: string[]
}

/** Its `type` is never an array, since released programs read it as one type. */
export interface ArgumentOptions
  extends CoreOptions<ArgumentType>, OptionStrings, Loosened<ArgumentNotes & Deprecation> {}

/** What `arg` and `add_argument` take, unless the action is a class with keywords of its own. */
export interface CheckedArgumentOptions extends CoreOptions, ArgumentNotes, Deprecation {}

export interface CoreOptions<Type = ArgumentType | readonly SlotType[]> {
  /** What to do with the values. The default is `'store'`. */
  action?: ActionName | Registered | (new (options: never) => Action)
  /** The attribute that receives the value. An option takes it from its first long name. */
  dest?: string
  /** How many values to take. Without it, one value, which is not put in a list. */
  nargs?: Nargs
  /** The value for `store_const` and `append_const`, and for a `'?'` option given without one. */
  const?: unknown
  /** The value when the argument is absent. A string goes through `type`. */
  default?: unknown
  /** Turns each token into a value. An array has one type for each slot: `['int', { choices: ['px', 'pt'] }]`. */
  type?: Type
  /** The allowed values, after `type`: any iterable, a Map's keys or an object's keys. */
  choices?: string | readonly unknown[] | object
  /** Whether an option must be given. */
  required?: boolean
  /** The text in help. It may hold `%(default)s` and the like; `SUPPRESS` hides the argument. */
  help?: string
  /** The value's name in help, or one name for each slot. */
  metavar?: string | readonly string[] | object
  /** The text that `action: 'version'` prints. */
  version?: string
  /** Take the values that this option needs even if they look like options. */
  allow_dash_values?: boolean
  /** Accept this option after any subcommand too. */
  global?: boolean
}

/** What an action's constructor receives. */
export interface ActionConstructorOptions extends ArgumentOptions {
  option_strings: string[]
  dest: string
}
