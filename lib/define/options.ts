// What the parser's constructor and methods take.

import { checkMessages, type MessageId, type Messages } from '../messages'
import type { ActionClass, Deprecation } from '../actions/options'
import type { Flavour } from '../flavour'
import type { HelpFormatterFactory } from '../help/mix'
import { readTheme, type HelpTheme } from '../help/styles'
import { checkKeywords } from '../python/calling'
import type { List, Loosened } from '../typing/loose'
import type { ArgumentParser } from '../argument-parser'
import type { ContainerOptions } from './container'
import type { _SubParsersAction, SubparsersActionOptions } from './subcommands'

/** Where values come from when the command line leaves them out. */
export interface SourceOptions {
  /** Gives every visible long option a variable: with `'SHIP_'`, `--max-jobs` has `SHIP_MAX_JOBS`. */
  env_prefix?: string
  /** Stands in for `process.env`. */
  environ?: Record<string, string | undefined>
  /** Values by their options' long names, or what `config_files` from `argrex/config` returns. */
  config?: object
}

export interface LanguageOptions {
  /** Translations, by CPython's message ids: `{ 'usage: ': 'Aufruf: ' }`. Subcommands inherit them. */
  messages?: Messages & { readonly [Id in MessageId]?: Messages[string] }
}

/** A command line that help and the pages show. */
export interface HelpExample {
  /** The line as it is typed in a shell, starting with the program's name. */
  readonly line: string
  /** What the line does. */
  readonly help?: string
}

export interface PresentationOptions {
  /** Styles for help in colour: `{ heading: ['bold', 'green'], long_option: '#ff8800' }`. Subcommands follow it. */
  theme?: HelpTheme
  /** Command lines for help and the pages: `[{ line: 'ship deploy --dry-run', help: 'show what would change' }]`. */
  examples?: readonly HelpExample[]
}

export interface MatchingOptions {
  /** Options may stand among a positional's values, as in `cp a -f b`. `inherit` hands it down. */
  intermixed?: boolean
}

/** The options that Python lacks. A subclass may have its own of the same name, with another type. */
type AddedOptions = SourceOptions & LanguageOptions & PresentationOptions & MatchingOptions

export interface ArgumentParserOptions extends CoreParserOptions, Loosened<AddedOptions> {}
export interface CheckedParserOptions extends CoreParserOptions, AddedOptions {}

/** The options that only `argrex/tool` has. Each is true unless it is given, and false sets `argrex`'s way back. */
export interface ToolOptions {
  /** `--dry-run` fills `dryRun` rather than `dry_run`. Subcommands inherit it. */
  camel_case?: boolean
  /** An enum as `choices` gives its values rather than its keys. Subcommands inherit it. */
  enum_values?: boolean
  /** Help lists every subcommand, under "commands". */
  list_commands?: boolean
  /** An error is followed by one line that points to `--help`, and not preceded by the usage. */
  brief_errors?: boolean
  /** A list that is given replaces the default of `append` and `extend`, rather than adding to it. */
  replace_defaults?: boolean
}

export interface CoreParserOptions extends ContainerOptions {
  /** The program's name in usage and errors. The default is the script's file name. */
  prog?: string
  /** Replaces the generated usage line. */
  usage?: string
  /** The text at the end of help. */
  epilog?: string
  /** Parsers whose arguments this one gets too. */
  parents?: List<ArgumentParser>
  /** A formatter class, a function that returns a formatter, or an array of classes to mix. */
  formatter_class?: HelpFormatterFactory
  /** The characters, such as `'@'`, that mark a token as a file of arguments, one to a line. */
  fromfile_prefix_chars?: string
  /** Whether to add `-h/--help`. The default is true. */
  add_help?: boolean
  /** Whether a unique start of a long option is accepted. The default is true. */
  allow_abbrev?: boolean
  /** With false, a bad command line throws an `ArgumentError` instead of exiting. */
  exit_on_error?: boolean
  /** Suggest the nearest choice or subcommand; with `'all'`, the nearest option too. */
  suggest_on_error?: boolean | 'all'
  /** Whether help may be in colour. The default is true. */
  color?: boolean
  /** Make options of variable count give back the values that required positionals would lack. */
  reserve_positionals?: boolean
}

/** In the order of Python's signature. */
export const PARSER_KEYWORDS = [
  'prog',
  'usage',
  'description',
  'epilog',
  'parents',
  'formatter_class',
  'prefix_chars',
  'fromfile_prefix_chars',
  'argument_default',
  'conflict_handler',
  'add_help',
  'allow_abbrev',
  'exit_on_error',
  'suggest_on_error',
  'color',
  'reserve_positionals',
  'env_prefix',
  'environ',
  'config',
  'messages',
  'theme',
  'examples',
  'intermixed',
]

const TEXT_KEYWORDS = [
  'prog',
  'usage',
  'description',
  'epilog',
  'prefix_chars',
  'fromfile_prefix_chars',
  'env_prefix',
] as const

const refuse = (fault: string): TypeError => new TypeError(`ArgumentParser: ${fault}`)

export function checkParserOptions(
  options: ArgumentParserOptions,
  { defaults, keywords = [] }: Flavour = {},
  isSubclass = false,
): ArgumentParserOptions {
  // A subclass is handed a subcommand's `group`, which may be an option of its own, and may pass it on.
  checkKeywords('ArgumentParser', options, [
    ...PARSER_KEYWORDS,
    ...keywords,
    ...(isSubclass ? ['group'] : []),
  ])
  for (const [name, value] of Object.entries(defaults ?? {})) {
    if (options[name as keyof ArgumentParserOptions] == null) options = { ...options, [name]: value }
  }
  for (const name of TEXT_KEYWORDS) {
    const value: unknown = options[name] ?? ''
    if (typeof value === 'string') continue
    // Python only asks whether a character is among them, so a list serves too.
    if (!name.endsWith('_chars') || !Array.isArray(value)) throw refuse(`${name} must be a string`)
    options = { ...options, [name]: value.join('') }
  }
  const { formatter_class: formatter, prefix_chars, parents, environ, config, messages } = options
  if (prefix_chars === '') throw refuse("prefix_chars needs a character, such as '-'")
  if (parents != null && !isCollection(parents)) throw refuse('parents must be an array of parsers')
  if (environ != null && typeof environ !== 'object') throw refuse('environ must be an object')
  if (config != null && (typeof config !== 'object' || Array.isArray(config) || config instanceof Promise)) {
    throw refuse("config must be an object; for a file, use config_files from 'argrex/config'")
  }
  if (messages != null && (typeof messages !== 'object' || isCollection(messages)))
    throw refuse('messages must be an object')
  if (messages) checkMessages(messages)
  if (formatter != null && ![formatter].flat().every((each) => typeof each === 'function')) {
    throw refuse('formatter_class must be a class, a function or an array of classes')
  }
  if (options.theme != null) readTheme(options.theme)
  if (options.examples != null) checkExamples(options.examples)
  return options
}

export function checkExamples(examples: unknown): void {
  const shape = "{ line: 'tool --all', help: 'what it does' }"
  if (!Array.isArray(examples)) throw new TypeError(`examples must be an array, such as [${shape}]`)
  for (const example of examples as Partial<HelpExample>[]) {
    if (typeof example === 'object') checkKeywords('examples', example, ['line', 'help'])
    const { line, help } = example ?? {}
    if (typeof line !== 'string' || !line.trim() || typeof (help ?? '') !== 'string')
      throw new TypeError(`examples: write each one as ${shape}`)
  }
}

export function isCollection(value: unknown): boolean {
  return typeof value === 'object' && Symbol.iterator in Object(value)
}

export interface ArgumentParserClass {
  new (options?: ArgumentParserOptions): ArgumentParser
  readonly prototype: ArgumentParser
}

export interface CommandsOptions {
  /** The subcommand that runs when the line names none. */
  default?: string
  /** Subcommands at every depth start from this parser's settings, and report their own unrecognized arguments. */
  inherit?: boolean
  /** Add the subcommand `help`: `tool help db push` is `tool db push --help`. */
  help_command?: boolean
}

export interface SubparserOptions extends CoreSubparserOptions, Loosened<CommandsOptions> {}
export interface CheckedSubparserOptions extends CoreSubparserOptions, CommandsOptions {}

export interface CoreSubparserOptions {
  /** Lists the subcommands in a section of their own. */
  title?: string
  /** The text below that section's heading. */
  description?: string
  /** What each subcommand's name is put after in its usage. */
  prog?: string
  /** The class of the subcommands' parsers. The default is this parser's own. */
  parser_class?: ArgumentParserClass
  /** The action that picks the subcommand: a subclass of `_SubParsersAction`, or its registered name. */
  action?: string | ActionClass | (new (options: SubparsersActionOptions) => _SubParsersAction)
  /** The attribute that receives the subcommand's name, as it was typed. */
  dest?: string
  /** Whether the line must name a subcommand. */
  required?: boolean
  /** The text beside the list of subcommands in help. */
  help?: string
  /** What stands for the subcommand in usage, in place of `{a,b}`. */
  metavar?: string
}

export interface ListingOptions extends Deprecation {
  /** The heading that the subcommand is listed under, in help and in the pages. */
  group?: string
}

export interface SubArgumentParserOptions
  extends ArgumentParserOptions, CommandOptions, Loosened<ListingOptions> {}
export interface CheckedCommandOptions extends CheckedParserOptions, CommandOptions, ListingOptions {}

export interface CommandOptions {
  /** Other names for the subcommand. */
  aliases?: List<string>
  /** The subcommand's line in the parent's help. `SUPPRESS` hides the subcommand. */
  help?: string
}

export interface WrapperOptions<Given extends object = object> {
  /** Forward everything from the first plain token that the wrapper has no place for. */
  stop_at_positional?: boolean
  /** An object to fill instead of a new Namespace. */
  namespace?: Given
}
