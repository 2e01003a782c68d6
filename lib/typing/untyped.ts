// The parameter and return types of Python's own methods, which infer nothing.

import type { Action } from '../actions/action'
import type {
  ActionName,
  ArgumentOptions,
  CheckedArgumentOptions,
  Converter,
  TypeName,
} from '../actions/options'
import type { ArgumentParser } from '../argument-parser'
import type { _SubParsersAction } from '../define/subcommands'
import type { Only, ToolCommandOptions } from './chain'
import type { If } from './flavours'
import type { Loose } from './loose'
import type { Initial } from './steps'
import type { OwnKeywords, WithOwnKeywords } from './words'

/** What `add_argument` takes for a built-in action. */
export type PlainOptions<Flavour> = ToolArgumentOptions | If<Flavour, 'tool', never, CheckedArgumentOptions>

interface ToolArgumentOptions extends CheckedArgumentOptions {
  action?: ActionName | (new (options: never) => Action)
  type?: TypeName | Converter
}

/** What it takes for an action that is named through `register`, of which nothing is known. */
export type RegisteredActionOptions<Name, Flavour> = If<
  Flavour,
  'tool',
  never,
  ArgumentOptions &
    Record<string, unknown> &
    ({ action: Exclude<Name, ActionName> & string } | { option_strings: string[] })
>

/** What it takes for an action class whose constructor has keywords of its own. */
export type CustomActionOptions<Options> = {
  action: new (options: Options) => Action
} & NoInfer<
  string extends keyof Options
    ? Record<string, Loose>
    : WithOwnKeywords<CheckedArgumentOptions, OwnKeywords<Options>>
>

/** What `add_subparsers` returns. */
export type SubparsersOf<Flavour> = unknown extends Flavour ? _SubParsersAction : FlavouredSubparsers<Flavour>

export interface FlavouredSubparsers<Flavour> extends _SubParsersAction {
  add_parser<const Options extends ToolCommandOptions = object>(
    name: string,
    options?: Only<Options, ToolCommandOptions>,
  ): ArgumentParser<Initial<Pick<Options, keyof Options & ('camel_case' | 'enum_values')>>, Flavour>
}
