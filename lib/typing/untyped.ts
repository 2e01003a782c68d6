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
import type { HelpFormatter } from '../help/formatter'
import type { CommandOptionsOf, OnlyIfAny } from './chain'
import type { If } from './flavours'
import type { Loose } from './loose'
import type { Initial } from './steps'
import type { OwnKeywords, WithOwnKeywords } from './words'

/** What `add_argument` takes for a built-in action. */
export type PlainOptions<Flavour> = If<Flavour, 'tool', ToolArgumentOptions, CheckedArgumentOptions>

interface ToolArgumentOptions extends CheckedArgumentOptions {
  action?: ActionName | (new (options: never) => Action)
  type?: TypeName | Converter
}

/** What it takes for an action that is named through `register`, of which nothing is known. */
export type RegisteredActionOptions<Name, Flavour> = If<
  Flavour,
  'tool',
  NotYetKnown<Name>,
  ArgumentOptions &
    Record<string, unknown> &
    ({ action: Exclude<Name, ActionName> & string } | { option_strings: string[] })
>

/** `argrex/tool` takes no registered name. But a name that is only known as a string may be a built-in one. */
type NotYetKnown<Name> = Omit<CheckedArgumentOptions, 'action' | 'type'> & {
  action?: Name | ToolArgumentOptions['action']
  type?: Name | ToolArgumentOptions['type']
} & (string extends Name ? unknown : never)

/** What it takes for an action class whose constructor has keywords of its own. */
export type CustomActionOptions<Options, Flavour> = {
  action: new (options: Options) => Action
} & NoInfer<
  string extends keyof Options
    ? Record<string, Loose>
    : WithOwnKeywords<OwnKeywords<Options>, PlainOptions<Flavour>>
>

/** What `format_help` and `format_usage` take. */
export type GivenFormatter<Flavour> = If<Flavour, 'python3.15', [formatter?: HelpFormatter], []>

/** What `add_subparsers` returns. */
export type SubparsersOf<Flavour> = unknown extends Flavour ? _SubParsersAction : FlavouredSubparsers<Flavour>

export interface FlavouredSubparsers<Flavour> extends _SubParsersAction {
  add_parser<const Options extends CommandOptionsOf<Flavour>>(
    name: string,
    options?: OnlyIfAny<Options, CommandOptionsOf<Flavour>>,
  ): ArgumentParser<Initial<Pick<Options, keyof Options & ('camel_case' | 'enum_values')>>, Flavour>
}
