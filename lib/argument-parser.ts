// The parser's public face. The work is done by the stages in the folders beside it.

import { say } from './messages'
import type { Action } from './actions/action'
import type { Namespace } from './actions/namespace'
import { commandsOf } from './actions/commands'
import { currentContext } from './context'
import type { ArgumentError } from './errors'
import { FLAVOUR, type Flavour as Differences } from './flavour'
import { addHook, checkRunner } from './parse/handlers'
import { parseAndRun, tryParseAndRun, type RunOptions, type RunResult } from './parse/run'
import { RETURNS_EXTRAS, STATE } from './state'
import type { Explanation } from './help/explanation'
import { HelpFormatter } from './help/formatter'
import { makeFormatter, type HelpFormatterFactory } from './help/mix'
import { exit, programName, stderr, stdout, write, type Writable } from './host'
import { SUPPRESS } from './nargs'
import { printAsAttributes } from './python/attributes'
import { checkKeywords, exportedName, keywords } from './python/calling'
import type {
  CommandOptionsOf,
  DefineCommand,
  Handler,
  Only,
  OnlyIfAny,
  StartOfCommand,
} from './typing/chain'
import type { ParseError, TriedError } from './typing/errors'
import type { Untyped } from './typing/facts'
import type { ContextOf, WithContext, WithProvided } from './typing/hooks'
import type { Filled, Parsed } from './typing/result'
import type { Configured, WithCommand, WithDefaults, WithParents, WithSubcommands } from './typing/steps'
import type { GivenFormatter, SubparsersOf } from './typing/untyped'
import type { DefineOpenCommand, DefineOpenGroup, OnUnion } from './typing/unions'
import type { ThisWithFacts } from './typing/words'
import { parseAll, parseKnown, readTokens } from './parse/entry'
import { explain } from './parse/explain'
import { printError, setStatus } from './parse/failure'
import { releaseText } from './parse/outlet'
import {
  _ArgumentGroup,
  GROUP_KEYWORDS,
  reopenGroup,
  takeCallback,
  type ChainedGroupOptions,
  type ArgumentGroupOptions,
  type DefineGroup,
} from './define/groups'
import { formatFor, formatHelp, formatUsage } from './help/parser-help'
import { ParserHooks } from './parser-hooks'
import {
  checkParserOptions,
  PARSER_KEYWORDS,
  type ArgumentParserOptions,
  type CheckedCommandOptions,
  type CheckedSubparserOptions,
  type SubArgumentParserOptions,
  type SubparserOptions,
  type WrapperOptions,
} from './define/options'
import { adoptParent } from './define/parents'
import { _SubParsersAction, addLazyParser, addSubparsers } from './define/subcommands'
import { tryParse, type ParseResult } from './parse/try-parse'

type Args = readonly string[]

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it must repeat the class's parameters
export interface ArgumentParser<Facts, Flavour> {
  /** The attributes that its printed form lists, as pairs of a name and a value. */
  _get_kwargs(): [string, unknown][]
  _get_args(): unknown[]
}

/** Parses command lines as Python's argparse does. `Facts` is inferred by the chaining methods. */
export class ArgumentParser<Facts = Untyped, Flavour = Untyped> extends ParserHooks<Facts, Flavour> {
  /** @internal */
  declare static [FLAVOUR]?: Differences

  prog: string
  usage?: string
  epilog?: string
  formatter_class: HelpFormatterFactory
  fromfile_prefix_chars?: string
  add_help: boolean
  allow_abbrev: boolean
  exit_on_error: boolean
  suggest_on_error: boolean | 'all'
  color: boolean
  reserve_positionals: boolean
  _action_groups: _ArgumentGroup[]
  _positionals: _ArgumentGroup
  _optionals: _ArgumentGroup
  /** The group that lists the subcommands, once there are any. */
  _subparsers: _ArgumentGroup | undefined
  /** Only in the types, so that a parser can stand for an `ArgumentGroup`. Its own are in `_action_groups`. */
  declare _group_actions: Action[]

  constructor(options?: ArgumentParserOptions)
  constructor(...args: unknown[]) {
    const flavour = new.target[FLAVOUR]
    const options = checkParserOptions(
      keywords<ArgumentParserOptions>(PARSER_KEYWORDS, args),
      flavour,
      !exportedName(new.target.prototype),
    )
    super(options)
    this.prog = options.prog ?? programName()
    this.usage = options.usage
    this.epilog = options.epilog
    // The exported form of the class, so that `parser.formatter_class === HelpFormatter`.
    this.formatter_class =
      options.formatter_class ?? (HelpFormatter.prototype.constructor as typeof HelpFormatter)
    this.fromfile_prefix_chars = options.fromfile_prefix_chars
    this.add_help = options.add_help ?? true
    this.allow_abbrev = options.allow_abbrev ?? true
    this.exit_on_error = options.exit_on_error ?? true
    this.suggest_on_error = options.suggest_on_error ?? false
    this.color = options.color ?? true
    this.reserve_positionals = options.reserve_positionals ?? false
    const state = this[STATE]
    state.settings = options
    state.flavour = flavour
    state.messages = options.messages
    state.envPrefix = options.env_prefix ?? undefined
    state.environ = options.environ
    state.config = options.config
    state.hasSources = (options.env_prefix ?? options.config) != null
    this._positionals = new _ArgumentGroup(state.parser, {
      title: say('positional arguments', undefined, this),
    })
    this._optionals = new _ArgumentGroup(state.parser, { title: say('options', undefined, this) })
    this._action_groups = [this._positionals, this._optionals]
    this._subparsers = undefined
    if (this.add_help) {
      const dash = this.prefix_chars.includes('-') ? '-' : this.prefix_chars[0]
      const help = say('show this help message and exit', undefined, this)
      state.parser.add_argument(`${dash}h`, `${dash}${dash}help`, { action: 'help', default: SUPPRESS, help })
    }
    for (const parent of options.parents ?? []) adoptParent(this, parent)
  }

  /** Returns a group whose arguments get a section of their own in help. */
  add_argument_group(options?: ArgumentGroupOptions): _ArgumentGroup<Untyped, Flavour>
  add_argument_group(
    title?: string,
    description?: string | ArgumentGroupOptions,
  ): _ArgumentGroup<Untyped, Flavour>
  add_argument_group(...args: unknown[]): _ArgumentGroup {
    const options = keywords<ArgumentGroupOptions>(GROUP_KEYWORDS, args)
    checkKeywords('add_argument_group', options, GROUP_KEYWORDS)
    const group = new _ArgumentGroup(this[STATE].parser, options)
    this._action_groups.push(group)
    return group
  }

  /** Adds the positional that picks a subcommand. Call `add_parser` on the result for each one. */
  add_subparsers(options?: CheckedSubparserOptions): SubparsersOf<Flavour>
  add_subparsers(options: CheckedSubparserOptions = {}): _SubParsersAction {
    return addSubparsers(this, options)
  }

  override _add_action<Added extends Action>(action: Added): Added {
    return (action.option_strings.length ? this._optionals : this._positionals)._add_action(action)
  }

  /** `add_argument_group` for chaining: `.group({ title: 'output' }, (group) => group.arg('-o'))`. */
  // Here and below, the signature with options comes first: an editor goes by it while a call is unfinished.
  group<After, const Options extends ChainedGroupOptions>(
    options: Only<Options, ChainedGroupOptions>,
    define: DefineGroup<Configured<Facts, Options>, After, Flavour>,
  ): ArgumentParser<Configured<After, Options, Facts>, Flavour>
  /** `group` on a union of parsers. The result is open. */
  group<Union>(
    this: Union,
    options: string | ChainedGroupOptions,
    define: DefineOpenGroup,
    ...none: OnUnion<Union>
  ): ArgumentParser
  /** `add_argument_group` for chaining: `.group('output', (group) => group.arg('-o'))`. */
  group<After>(title: string, define: DefineGroup<Facts, After, Flavour>): ArgumentParser<After, Flavour>
  group(...args: unknown[]): unknown {
    const define = takeCallback('group', args)
    define(reopenGroup(this._action_groups, args[0]) ?? this.add_argument_group(...(args as [])))
    return this
  }

  /** `set_defaults` for chaining. */
  defaults<const Values extends object>(values: Values): ArgumentParser<WithDefaults<Facts, Values>, Flavour>
  defaults(values: object): unknown {
    this.set_defaults(values)
    return this
  }

  /** The `parents` option for chaining. */
  parents<Parents extends ArgumentParser[]>(
    ...parents: Parents
  ): ArgumentParser<WithParents<Facts, Parents>, Flavour>
  parents(...parents: ArgumentParser[]): unknown {
    for (const parent of parents) adoptParent(this, parent)
    return this
  }

  /** `add_subparsers` for chaining. Follow it with `command`; the result's type narrows on `dest`. */
  subcommands<const Options extends CheckedSubparserOptions = object>(
    options?: OnlyIfAny<Options, CheckedSubparserOptions>,
  ): ArgumentParser<WithSubcommands<Facts, Options>, Flavour>
  subcommands(options?: SubparserOptions): unknown {
    this.add_subparsers(options)
    return this
  }

  /** `add_parser` for chaining. `define` runs only when the subcommand is needed, and returns its parser. */
  command<
    Name extends string,
    const Options extends CommandOptionsOf<Flavour>,
    Own = never,
    Start = never,
    Before = Facts,
  >(
    this: ThisWithFacts<Before>,
    name: Name,
    options: Only<Options, CommandOptionsOf<Flavour>>,
    define: DefineCommand<Start, Own, StartOfCommand<Before, Name, Options>, Flavour> | undefined,
  ): ArgumentParser<WithCommand<Before, Name, Options, Own>, Flavour>
  /** `add_parser` for chaining. `define` runs only when the subcommand is needed, and returns its parser. */
  command<Name extends string, Own = never, Start = never, Before = Facts>(
    this: ThisWithFacts<Before>,
    name: Name,
    define?: DefineCommand<Start, Own, StartOfCommand<Before, Name, object>, Flavour>,
  ): ArgumentParser<WithCommand<Before, Name, object, Own>, Flavour>
  /** `command` on a union of parsers. The result is open. */
  command<Union>(
    this: Union,
    name: string,
    options?: CheckedCommandOptions | DefineOpenCommand,
    define?: DefineOpenCommand,
    ...none: OnUnion<Union>
  ): ArgumentParser
  /** `add_parser` for chaining, for a subcommand that has no arguments of its own. */
  command<
    Name extends string,
    const Options extends CommandOptionsOf<Flavour>,
    Own = never,
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a released program may write out four type arguments
    _Start = never,
    Before = Facts,
  >(
    this: ThisWithFacts<Before>,
    name: Name,
    options: Only<Options, CommandOptionsOf<Flavour>>,
  ): ArgumentParser<WithCommand<Before, Name, Options, Own>, Flavour>
  command(name: string, ...args: unknown[]): unknown {
    const commands: _SubParsersAction = commandsOf(this) ?? this.add_subparsers()
    const define = typeof args.at(-1) === 'function' ? takeCallback('command', args) : undefined
    const options = (args[0] ?? {}) as SubArgumentParserOptions
    if (define) addLazyParser(commands, name, options, define)
    else commands.add_parser(name, options)
    return this
  }

  /** Sets what `parse_and_run` calls when the line chooses this command. It may return the exit status. */
  set_handler(handler: Handler<Facts>): this
  set_handler(handler: unknown): this {
    this[STATE].handler = checkRunner('set_handler', handler)
    return this
  }

  /** Tells the types which fields `try_parse_and_run` gets as its `context`, so that hooks and handlers can read them. */
  needs_context<Fields extends object>(): ArgumentParser<WithContext<Facts, Fields>, Flavour>
  needs_context(): unknown {
    return this
  }

  /** Adds a hook that `parse_and_run` awaits before the handler. The fields that it returns are added to `args`. */
  before_run<Result>(hook: Handler<Facts, Result>): ArgumentParser<WithProvided<Facts, Result>, Flavour>
  before_run(hook: unknown): unknown {
    addHook(this[STATE].parser, 'before_run', hook)
    return this
  }

  /** Adds a hook that `parse_and_run` awaits after the handler, even if that has failed. */
  after_run(hook: Handler<Facts>): this
  after_run(hook: unknown): this {
    addHook(this[STATE].parser, 'after_run', hook)
    return this
  }

  /** Parses as `parse_args` does, awaits the chosen command's handler, and resolves to the exit status. */
  parse_and_run(args?: Args): Promise<number> {
    return parseAndRun(this, args)
  }

  /** As `parse_and_run`, for tests and bots: it returns what the parser prints and the handler's `value`, never exits, and leaves `process.exitCode` alone. */
  try_parse_and_run(args?: Args, options?: RunOptions<ContextOf<Facts>>): Promise<RunResult> {
    return tryParseAndRun(this, args, options as RunOptions)
  }

  /** Parses `args`, or the process's command line. On a bad one, prints usage and exits with status 2. */
  parse_args<Given extends object = Namespace>(args?: Args, namespace?: Given): Filled<Facts, Given>
  // Here and below, a union of parsers can only be called through the signature that has no type parameter.
  parse_args(args?: Args, namespace?: object): Parsed<Facts>
  parse_args(args?: Args, namespace?: object): unknown {
    return parseAll(this, () => (this as ArgumentParser).parse_known_args(args, namespace as Namespace))
  }

  /** As `parse_args`, but returns the tokens that nothing took instead of refusing them. */
  parse_known_args<Given extends object = Namespace>(
    args?: Args,
    namespace?: Given,
  ): [Filled<Facts, Given>, string[]]
  parse_known_args(args?: Args, namespace?: object): [Parsed<Facts>, string[]]
  parse_known_args(args?: Args, namespace?: object): unknown {
    return this._parse_known_args2(args, namespace, false)
  }

  /** As `parse_args`, but a positional's values may have options between them. */
  parse_intermixed_args<Given extends object = Namespace>(
    args?: Args,
    namespace?: Given,
  ): Filled<Facts, Given>
  parse_intermixed_args(args?: Args, namespace?: object): Parsed<Facts>
  parse_intermixed_args(args?: Args, namespace?: object): unknown {
    return parseAll(this, () =>
      (this as ArgumentParser).parse_known_intermixed_args(args, namespace as Namespace),
    )
  }

  /** As `parse_intermixed_args`, but returns the tokens that nothing took. */
  parse_known_intermixed_args<Given extends object = Namespace>(
    args?: Args,
    namespace?: Given,
  ): [Filled<Facts, Given>, string[]]
  parse_known_intermixed_args(args?: Args, namespace?: object): [Parsed<Facts>, string[]]
  parse_known_intermixed_args(args?: Args, namespace?: object): unknown {
    return this._parse_known_args2(args, namespace, true)
  }

  /** Takes only what is exactly this parser's, and returns the rest unchanged, for a child process. */
  parse_wrapper_args<Given extends object = Namespace>(
    args?: Args,
    options?: WrapperOptions<Given>,
  ): [Filled<Facts, Given>, string[]]
  parse_wrapper_args(args?: Args, options?: WrapperOptions): [Parsed<Facts>, string[]]
  parse_wrapper_args(args?: Args, options: WrapperOptions = {}): unknown {
    checkKeywords('parse_wrapper_args', options, ['stop_at_positional', 'namespace'])
    return parseKnown(
      this,
      options.stop_at_positional ? 'stopping wrapper' : 'wrapper',
      args,
      options.namespace,
    )
  }

  /** As `parse_args`, but never prints or exits: the outcome, with any output, is returned. */
  try_parse_args(args?: Args): ParseResult<Parsed<Facts>, TriedError>
  /** `try_parse_args` with the type of its error written out. */
  try_parse_args<Failure extends ArgumentError = ParseError>(args?: Args): ParseResult<Parsed<Facts>, Failure>
  // `ReturnType` goes by the last signature.
  try_parse_args(args?: Args): ParseResult<Parsed<Facts>>
  try_parse_args(args?: Args): unknown {
    return tryParse(this, args)
  }

  /** Shows how the tokens are classified and shared out, without running any action. */
  explain(args?: Args): Explanation {
    return explain(this, readTokens(args))
  }

  format_usage(...formatter: GivenFormatter<Flavour>): string
  format_usage(formatter?: HelpFormatter): string {
    return formatUsage(this, formatter)
  }

  format_help(...formatter: GivenFormatter<Flavour>): string
  format_help(formatter?: HelpFormatter): string {
    return formatHelp(this, formatter)
  }

  print_usage(file?: Writable): void {
    this._print_message(
      formatFor(file, () => (this as ArgumentParser).format_usage()),
      file ?? stdout(),
    )
  }

  print_help(file?: Writable): void {
    this._print_message(
      formatFor(file, () => (this as ArgumentParser).format_help()),
      file ?? stdout(),
    )
  }

  /** Prints `message` to standard error, if there is one, and ends the process. */
  exit(status = 0, message?: string): void {
    setStatus(currentContext(), status)
    if (message) this._print_message(releaseText(this as ArgumentParser, String(message)), stderr())
    exit(status)
  }

  /** Prints usage and `message` to standard error, and exits with status 2. */
  error(message: string): void {
    printError(this as ArgumentParser, String(message))
  }

  _warning(message: string): void {
    const values = { prog: this.prog, message: releaseText(this as ArgumentParser, String(message)) }
    this._print_message(say('%(prog)s: warning: %(message)s\n', values, this), stderr())
  }

  /** All of the parser's output goes through here. */
  _print_message(message: string, file?: Writable): void {
    if (message) write(file ?? stderr(), message)
  }

  _get_formatter(): HelpFormatter {
    const formatter = makeFormatter(this.formatter_class, { prog: this.prog })
    formatter[STATE] = this[STATE]
    formatter._set_color(this.color)
    return formatter
  }
}

Object.assign(ArgumentParser.prototype.parse_known_args, { [RETURNS_EXTRAS]: true })

printAsAttributes(ArgumentParser.prototype, () => [
  'prog',
  'usage',
  'description',
  'formatter_class',
  'conflict_handler',
  'add_help',
])
