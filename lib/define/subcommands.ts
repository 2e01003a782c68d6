import { Action } from '../actions/action'
import type { Namespace } from '../actions/namespace'
import type { ActionClass, ActionConstructorOptions } from '../actions/options'
import { ArgumentError } from '../errors'
import { PARSER, SUPPRESS } from '../nargs'
import { getAttribute, setAttribute } from '../python/attributes'
import { checkKeywords, copyExcept } from '../python/calling'
import { repr } from '../python/repr'
import type { ArgumentParser } from '../argument-parser'
import { actionClass, checkHelp } from './definition'
import { commandPrefix } from '../help/parser-help'
import type {
  ArgumentParserClass,
  ArgumentParserOptions,
  SubArgumentParserOptions,
  SubparserOptions,
} from './options'

/** Where a subcommand leaves its extras for the parser above. Subclasses written for Python use it too. */
export const EXTRAS_ATTRIBUTE = '_unrecognized_args'

export interface SubparsersActionOptions extends Omit<ActionConstructorOptions, 'dest'> {
  prog: string
  parser_class: ArgumentParserClass
  dest?: string
}

/** The positional that picks a subcommand, and hands it the rest of the line. */
export class _SubParsersAction extends Action {
  /** @internal */
  static override keywords = ['option_strings', 'dest', 'required', 'help', 'metavar', 'prog', 'parser_class']

  /** Each name and alias, with its parser. */
  declare choices: Record<string, ArgumentParser>
  _name_parser_map: Record<string, ArgumentParser>
  _prog_prefix: string
  _parser_class: ArgumentParserClass
  /** The help entry of each subcommand that was given `help`. */
  _choices_actions: Action[] = []
  _deprecated = new Set<string>()
  /** Each name's help entry, in the order of definition, which an object loses for names such as `2`. */
  _entries = new Map<string, Action | undefined>()

  constructor(options: SubparsersActionOptions) {
    super({ ...options, dest: options.dest ?? SUPPRESS })
    this.nargs = PARSER
    this.choices = this._name_parser_map = Object.create(null)
    this._prog_prefix = options.prog
    this._parser_class = options.parser_class
  }

  /** Defines a subcommand and returns its parser. `help: SUPPRESS` hides it. */
  add_parser(name: string, options: SubArgumentParserOptions = {}): ArgumentParser {
    const entry = checkCommand(this, name, options)
    const parser = buildParser(this, name, options)
    for (const each of listCommand(this, name, options, entry)) this.choices[each] = parser
    return parser
  }

  override call(
    parser: ArgumentParser,
    namespace: Namespace,
    values: unknown,
    _option_string?: string,
  ): void {
    const words = values as string[]
    const [name] = words
    if (this.dest !== SUPPRESS) setAttribute(namespace, this.dest, name)
    const command = this._name_parser_map[name]
    if (!command) {
      const choices = this._list_choices()
      const message = `unknown parser ${repr(name)} (choices: ${choices.join(', ')})`
      throw new ArgumentError(this, message, { code: 'invalid_choice', value: name, choices })
    }
    if (this._deprecated.has(name)) parser._warning(`command '${name}' is deprecated`)

    const [result, extras] = command.parse_known_args(words.slice(1))
    for (const key of Object.keys(result)) setAttribute(namespace, key, result[key])
    if (extras.length) {
      namespace[EXTRAS_ATTRIBUTE] = ((getAttribute(namespace, EXTRAS_ATTRIBUTE) ?? []) as string[]).concat(
        extras,
      )
    }
  }

  override _list_choices(): string[] {
    const names = new Set([...this._entries.keys(), ...Object.keys(this.choices)])
    return [...names].filter((name) => name in this.choices && this._entries.get(name)?.help !== SUPPRESS)
  }

  override _get_subactions(): Action[] {
    return this._choices_actions.filter((entry) => entry.help !== SUPPRESS)
  }
}

const KEYWORDS = [
  'title',
  'description',
  'prog',
  'parser_class',
  'action',
  'dest',
  'required',
  'help',
  'metavar',
]

export function addSubparsers(parser: ArgumentParser, options: SubparserOptions): _SubParsersAction {
  if (parser._subparsers) throw new TypeError('cannot have multiple subparser arguments; reuse the first')
  const { title, description, action = 'parsers', ...rest } = options
  const found = parser._registry_get('action', action, action)
  if (found === 'parsers') checkKeywords('add_subparsers', options, KEYWORDS)
  const Class = (found === 'parsers' ? _SubParsersAction : actionClass(parser, action)) as ActionClass
  const commands = new Class({
    ...rest,
    option_strings: [],
    prog: rest.prog ?? commandPrefix(parser),
    parser_class: rest.parser_class ?? parser.constructor,
  } as ActionConstructorOptions)
  checkHelp(parser, commands)

  const hasSection = 'title' in options || 'description' in options
  const heading = 'title' in options ? title : 'subcommands'
  parser._subparsers = hasSection ? parser.add_argument_group(heading, description) : parser._positionals
  return parser._subparsers._add_action(commands as _SubParsersAction)
}

/** Defines a subcommand whose parser is built, and given to `define`, when it is first looked up. */
export function addLazyParser(
  commands: _SubParsersAction,
  name: string,
  options: SubArgumentParserOptions,
  define: (parser: ArgumentParser) => unknown,
): void {
  let built: ArgumentParser | undefined
  const get = (): ArgumentParser => {
    if (built) return built
    const parser = buildParser(commands, name, options)
    define(parser)
    return (built = parser)
  }
  const set = (parser: ArgumentParser): ArgumentParser => (built = parser)
  for (const each of listCommand(commands, name, options, checkCommand(commands, name, options))) {
    Object.defineProperty(commands.choices, each, { get, set, enumerable: true, configurable: true })
  }
}

/** Refuses a bad subcommand before anything is changed. Returns its help entry, if it has one. */
function checkCommand(
  commands: _SubParsersAction,
  name: string,
  options: SubArgumentParserOptions,
): Action | undefined {
  const aliases = options.aliases ?? []
  if (!Array.isArray(aliases)) throw new TypeError(`subcommand ${name}: aliases must be an array`)
  for (const each of [name, ...aliases]) {
    if (typeof each !== 'string') throw new TypeError(`subcommand ${repr(each)}: the name must be a string`)
    if (each in commands.choices) throw new TypeError(`conflicting subparser: ${each}; choose another name`)
  }
  if (!('help' in options)) return undefined
  const metavar = aliases.length ? `${name} (${aliases.join(', ')})` : name
  const entry = new Action({ option_strings: [], dest: name, help: options.help, metavar })
  if (commands.container) checkHelp(commands.container._parser, entry)
  return entry
}

/** Records what help needs to know of a subcommand, and returns its names. */
function listCommand(
  commands: _SubParsersAction,
  name: string,
  options: SubArgumentParserOptions,
  entry: Action | undefined,
): string[] {
  const names = [name, ...(options.aliases ?? [])]
  if (entry) commands._choices_actions.push(entry)
  for (const each of names) {
    commands._entries.set(each, entry)
    if (options.deprecated) commands._deprecated.add(each)
  }
  return names
}

function buildParser(
  commands: _SubParsersAction,
  name: string,
  options: SubArgumentParserOptions,
): ArgumentParser {
  const settings = copyExcept<ArgumentParserOptions>(options, ['aliases', 'help', 'deprecated'], {})
  const above = commands.container?._parser
  settings.prog ??= `${commands._prog_prefix} ${name}`
  settings.color ??= above?.color
  if (above?.suggest_on_error === 'all') settings.suggest_on_error ??= 'all'
  const parser = new commands._parser_class(settings)
  parser._parent = above
  return parser
}

/** The parser that `action` hands the line to when its first value is `name`, if it is such an action. */
export function commandOf(parser: ArgumentParser, action: Action, name: string): ArgumentParser | undefined {
  const command = action instanceof _SubParsersAction ? action._name_parser_map[name] : undefined
  // Through `parents`, one subcommand can stand below several parsers.
  if (command && command !== parser) command._parent = parser
  return command
}
