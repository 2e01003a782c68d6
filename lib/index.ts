// The public exports. Everything here is kept in every later release.

export {
  Action,
  ArgumentDefaultsHelpFormatter,
  ArgumentError,
  ArgumentParser,
  ArgumentTypeError,
  BooleanOptionalAction,
  CommandError,
  FileType,
  HelpFormatter,
  MetavarTypeHelpFormatter,
  Namespace,
  ParagraphHelpFormatter,
  RawDescriptionHelpFormatter,
  RawTextHelpFormatter,
  _AppendAction,
  _AppendConstAction,
  _ArgumentGroup,
  _CountAction,
  _ExtendAction,
  _HelpAction,
  _MutuallyExclusiveGroup,
  _StoreAction,
  _StoreConstAction,
  _StoreFalseAction,
  _StoreTrueAction,
  _SubParsersAction,
  _VersionAction,
  _get_action_name,
} from './classes'
export type {
  ActionConstructor,
  ArgumentErrorConstructor,
  ArgumentParserConstructor,
  ArgumentTypeErrorConstructor,
  BooleanOptionalActionConstructor,
  FileTypeConstructor,
  HelpFormatterConstructor,
  NamespaceConstructor,
} from './classes'
export { ONE_OR_MORE, OPTIONAL, PARSER, REMAINDER, SUPPRESS, ZERO_OR_MORE, type Nargs } from './nargs'
export * as default from './index'

export type { FileTypeOptions, FileTypeResult, ReadableFile, WritableFile } from './actions/file-options'
export type {
  ActionClass,
  ActionConstructorOptions,
  ArgumentOptions,
  ArgumentType,
  CompletionCandidate,
  CompletionHint,
  CompletionRequest,
} from './actions/options'
export type { RunOptions, RunResult } from './parse/run'
export type { CommandErrorOptions, ArgumentErrorCode, Source } from './errors'
export type { UsageGroup } from './help/usage'
export type { CommandParser } from './typing/chain'
export type { Explanation, ExplanationStep } from './help/explanation'
export type { HelpFormatterOptions } from './help/formatter'
export type { HelpFormatterClass, HelpFormatterFactory } from './help/mix'
export type { HelpTheme } from './help/styles'
export type { Writable } from './host'
export type { OptionTuple } from './match/classify'
export type {
  ActionsContainer,
  ArgumentGroup,
  ArgumentGroupOptions,
  MutuallyExclusiveGroup,
  MutuallyExclusiveGroupOptions,
  MutuallyInclusiveGroupOptions,
} from './define/groups'
export type {
  ArgumentParserClass,
  ArgumentParserOptions,
  HelpExample,
  SubArgumentParserOptions,
  SubparserOptions,
  WrapperOptions,
} from './define/options'
export type { _SubParsersAction as SubparsersAction, SubparsersActionOptions } from './define/subcommands'
export type { ParseResult } from './parse/try-parse'
export type { ParseError, TriedError as _TriedError } from './typing/errors'
export type { Infer } from './typing/result'

// Not meant to be written by hand: the compiler needs these names to declare what a program exports.
export type { Action as _Action } from './actions/action'
export type { BooleanOptionalAction as _BooleanOptionalAction } from './actions/built-in'
export type { FileType as _FileType } from './actions/file-type'
export type { Namespace as _Namespace } from './actions/namespace'
export type {
  ArgumentError as _ArgumentError,
  ArgumentErrorDetails as _ArgumentErrorFacts,
  ArgumentTypeError as _ArgumentTypeError,
  CommandError as _CommandError,
} from './errors'
export type { HelpFormatter as _HelpFormatter } from './help/formatter'
export type { ParagraphHelpFormatter as _ParagraphHelpFormatter } from './help/paragraphs'
export type {
  ArgumentDefaultsHelpFormatter as _ArgumentDefaultsHelpFormatter,
  MetavarTypeHelpFormatter as _MetavarTypeHelpFormatter,
  RawDescriptionHelpFormatter as _RawDescriptionHelpFormatter,
  RawTextHelpFormatter as _RawTextHelpFormatter,
} from './help/variants'
export type { ArgumentParser as _ArgumentParser } from './argument-parser'
export type {
  Above as _Above,
  Argument as _Argument,
  Command as _Command,
  Preset as _Preset,
  Provided as _Provided,
  Setting as _Setting,
  Subcommands as _Subcommands,
} from './typing/facts'
export type { StartOfCommand as _StartOfCommand } from './typing/chain'
export type { WithContext as _WithContext, WithProvided as _WithProvided } from './typing/hooks'
export type { SoFar as _SoFar } from './typing/result'
export type {
  Configured as _Configured,
  WithArgument as _WithArgument,
  WithCommand as _WithCommand,
  WithDefaults as _WithDefaults,
  WithParents as _WithParents,
  WithSubcommands as _WithSubcommands,
} from './typing/steps'
export type { FlavouredSubparsers as _FlavouredSubparsers } from './typing/untyped'
