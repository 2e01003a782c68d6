// The classes as users get them: callable without `new`, as in npm argparse, and named whatever a minifier does.

import * as action from './actions/action'
import * as actions from './actions/built-in'
import * as files from './actions/file-type'
import * as namespace from './actions/namespace'
import * as errors from './errors'
import * as formatter from './help/formatter'
import * as paragraphs from './help/paragraphs'
import type { FileTypeOptions, FileTypeResult, ReadableFile, StreamFor } from './actions/file-options'
import * as formatters from './help/variants'
import * as parser from './argument-parser'
import { _ArgumentGroup, _MutuallyExclusiveGroup } from './define/groups'
import * as subcommands from './define/subcommands'
import { callable, nameClass } from './python/calling'
import type { Only } from './typing/chain'
import type { ParserConstructor } from './typing/constructor'
import type { Untyped } from './typing/facts'

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a program may extend or augment an interface
export interface ArgumentParserConstructor extends ParserConstructor<Untyped> {}

/** A subclass sees only the signatures without a type parameter, which must all make the same type. */
export interface FileTypeConstructor {
  new <const Options extends FileTypeOptions>(
    options: Only<Options, FileTypeOptions>,
  ): FileType<StreamFor<Options>>
  new <None extends []>(...none: None): FileType<ReadableFile>
  new <Flags extends string | undefined>(
    flags: Flags,
    encoding?: string,
    mode?: number,
  ): FileType<StreamFor<Flags>>
  new (options?: FileTypeOptions): FileType
  new (flags?: string, encoding?: string, mode?: number): FileType
  <const Options extends FileTypeOptions>(
    options: Only<Options, FileTypeOptions>,
  ): FileType<StreamFor<Options>>
  (): FileType<ReadableFile>
  <Flags extends string | undefined>(
    flags: Flags,
    encoding?: string,
    mode?: number,
  ): FileType<StreamFor<Flags>>
  (options?: FileTypeOptions): FileType
  (flags?: string, encoding?: string, mode?: number): FileType
  readonly prototype: FileType
}

/** Parses command lines as Python's argparse does. Define arguments with `arg` or `add_argument`. */
export const ArgumentParser = callable(
  'ArgumentParser',
  parser.ArgumentParser,
) as unknown as ArgumentParserConstructor
export type ArgumentParser<Facts = Untyped> = parser.ArgumentParser<Facts>

/** A `type` that opens the named file as a stream. `-` is standard input or output. */
export const FileType = callable('FileType', files.FileType) as unknown as FileTypeConstructor
export type FileType<Stream = FileTypeResult> = files.FileType<Stream>

/** One argument's definition, and what to do with its values. Extend it and override `call`. */
export const Action = callable('Action', action.Action)
export type Action = action.Action

/** The action for a pair of flags such as `--color` and `--no-color`. */
export const BooleanOptionalAction = callable('BooleanOptionalAction', actions.BooleanOptionalAction)
export type BooleanOptionalAction = actions.BooleanOptionalAction

/** The action `'store'`. */
export const _StoreAction = callable('_StoreAction', actions._StoreAction)
export type _StoreAction = actions._StoreAction

/** The action `'store_const'`. */
export const _StoreConstAction = callable('_StoreConstAction', actions._StoreConstAction)
export type _StoreConstAction = actions._StoreConstAction

/** The action `'store_true'`. */
export const _StoreTrueAction = callable('_StoreTrueAction', actions._StoreTrueAction)
export type _StoreTrueAction = actions._StoreTrueAction

/** The action `'store_false'`. */
export const _StoreFalseAction = callable('_StoreFalseAction', actions._StoreFalseAction)
export type _StoreFalseAction = actions._StoreFalseAction

/** The action `'append'`. */
export const _AppendAction = callable('_AppendAction', actions._AppendAction)
export type _AppendAction = actions._AppendAction

/** The action `'append_const'`. */
export const _AppendConstAction = callable('_AppendConstAction', actions._AppendConstAction)
export type _AppendConstAction = actions._AppendConstAction

/** The action `'extend'`. */
export const _ExtendAction = callable('_ExtendAction', actions._ExtendAction)
export type _ExtendAction = actions._ExtendAction

/** The action `'count'`. */
export const _CountAction = callable('_CountAction', actions._CountAction)
export type _CountAction = actions._CountAction

/** The action `'help'`. */
export const _HelpAction = callable('_HelpAction', actions._HelpAction)
export type _HelpAction = actions._HelpAction

/** The action `'version'`. */
export const _VersionAction = callable('_VersionAction', actions._VersionAction)
export type _VersionAction = actions._VersionAction

/** The action that `add_subparsers` returns. */
export const _SubParsersAction = callable('_SubParsersAction', subcommands._SubParsersAction)
export type _SubParsersAction = subcommands._SubParsersAction

/** Formats usage and help. Extend it to change one step, or drive it from code. */
export const HelpFormatter = callable('HelpFormatter', formatter.HelpFormatter)
export type HelpFormatter = formatter.HelpFormatter

/** Keeps the line breaks of descriptions and the epilog. */
export const RawDescriptionHelpFormatter = callable(
  'RawDescriptionHelpFormatter',
  formatters.RawDescriptionHelpFormatter,
)
export type RawDescriptionHelpFormatter = formatters.RawDescriptionHelpFormatter

/** Keeps the line breaks of all help text. */
export const RawTextHelpFormatter = callable('RawTextHelpFormatter', formatters.RawTextHelpFormatter)
export type RawTextHelpFormatter = formatters.RawTextHelpFormatter

/** Adds each argument's default to its help. */
export const ArgumentDefaultsHelpFormatter = callable(
  'ArgumentDefaultsHelpFormatter',
  formatters.ArgumentDefaultsHelpFormatter,
)
export type ArgumentDefaultsHelpFormatter = formatters.ArgumentDefaultsHelpFormatter

/** Names each value after its type instead of its dest. */
export const MetavarTypeHelpFormatter = callable(
  'MetavarTypeHelpFormatter',
  formatters.MetavarTypeHelpFormatter,
)
export type MetavarTypeHelpFormatter = formatters.MetavarTypeHelpFormatter

/** Wraps text at spaces only, and keeps its blank lines, list items and indented blocks. */
export const ParagraphHelpFormatter = callable('ParagraphHelpFormatter', paragraphs.ParagraphHelpFormatter)
export type ParagraphHelpFormatter = paragraphs.ParagraphHelpFormatter

/** A bad command line. `code` says why, and other fields hold the details. */
export const ArgumentError = callable('ArgumentError', errors.ArgumentError)
export type ArgumentError = errors.ArgumentError

/** Throw it from a `type` function to refuse a value in your own words. */
export const ArgumentTypeError = callable('ArgumentTypeError', errors.ArgumentTypeError)
export type ArgumentTypeError = errors.ArgumentTypeError

/** Throw it from a handler or a hook to print `prog: error: message`, with no usage and no stack. */
export const CommandError = callable('CommandError', errors.CommandError)
export type CommandError = errors.CommandError

/** The result of a parse: one attribute for each destination. */
export const Namespace = callable('Namespace', namespace.Namespace)
export type Namespace = namespace.Namespace

// A parser makes the groups, so these serve for `instanceof` and to be extended.
nameClass('_ArgumentGroup', _ArgumentGroup)
nameClass('_MutuallyExclusiveGroup', _MutuallyExclusiveGroup)
export { _ArgumentGroup, _MutuallyExclusiveGroup }

/** An argument as error messages name it, such as `-o/--output`. */
export function _get_action_name(argument: Action | null | undefined): string | undefined {
  return argument ? errors.nameOf(argument) : undefined
}

export type ActionConstructor = typeof Action
export type BooleanOptionalActionConstructor = typeof BooleanOptionalAction
export type HelpFormatterConstructor = typeof HelpFormatter
export type ArgumentErrorConstructor = typeof ArgumentError
export type ArgumentTypeErrorConstructor = typeof ArgumentTypeError
export type NamespaceConstructor = typeof Namespace
