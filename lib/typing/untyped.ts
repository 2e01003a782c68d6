// The parameter and return types of Python's own methods, which infer nothing.

import type { Action } from '../actions/action'
import type {
  ActionName,
  ArgumentNotes,
  ArgumentOptions,
  ArgumentType,
  CheckedArgumentOptions,
  Converter,
  CoreOptions,
  Deprecation,
  SlotType,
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

/**
 * What `add_argument` takes for a built-in action. `Slots` is a type parameter of the method, which the compiler ignores
 * when it checks an override. So an override may still take `ArgumentOptions`, whose `type` is never an array.
 */
export type PlainOptions<Flavour, Slots = SlotTypes<Flavour>> = If<
  Flavour,
  'tool',
  ToolArgumentOptions<Slots>,
  AddArgumentOptions<ArgumentType | Slots>
>

interface AddArgumentOptions<Type> extends CoreOptions<Type>, ArgumentNotes, Deprecation {}

export type SlotTypes<Flavour> = readonly SlotType<If<Flavour, 'tool', TypeName | Converter, ArgumentType>>[]

interface ToolArgumentOptions<Slots = SlotTypes<'tool'>> extends AddArgumentOptions<
  TypeName | Converter | Slots
> {
  action?: ActionName | (new (options: never) => Action)
}

/** What it takes for an action that is named through `register`, of which nothing is known. */
export type RegisteredActionOptions<Name, Flavour, Slots> = If<
  Flavour,
  'tool',
  NotYetKnown<Name, Slots>,
  Omit<ArgumentOptions, 'type'> & { type?: ArgumentType | Slots } & Record<string, unknown> &
    ({ action: Exclude<Name, ActionName> & string } | { option_strings: string[] })
>

/** `argrex/tool` takes no registered name. But a name that is only known as a string may be a built-in one. */
type NotYetKnown<Name, Slots> = Omit<CheckedArgumentOptions, 'action' | 'type'> & {
  action?: Name | ToolArgumentOptions['action']
  type?: Name | ToolArgumentOptions<Slots>['type']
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
