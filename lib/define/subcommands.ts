// The action that picks a subcommand, and how subcommands are defined: at once, or when they are first needed.

import { say } from '../messages'
import { Action, KEYWORDS } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import { commandOf, commandsUnder } from '../actions/commands'
import { withAdvice } from '../actions/notes'
import type { Namespace } from '../actions/namespace'
import type { ActionClass, ActionConstructorOptions } from '../actions/options'
import type { ArgumentParser } from '../argument-parser'
import { currentContext, expectParse } from '../context'
import { ArgumentError, MISTAKE } from '../errors'
import { commandPrefix } from '../help/parser-help'
import { PARSER, SUPPRESS } from '../nargs'
import { shareDefaultCommand } from '../older-copies'
import { EXTRAS_ATTRIBUTE } from '../parse/steps'
import { getAttribute, setAttribute } from '../python/attributes'
import { callable, checkKeywords, copyExcept, exportedName } from '../python/calling'
import { COMMANDS, STATE, type CommandsState } from '../state'
import type { Loose } from '../typing/loose'
import { whileBuildingLate } from './borrowed'
import { CommandRow } from './command-row'
import { defineHelpCommand } from './help-command'
import {
  type ArgumentParserClass,
  type CheckedCommandOptions,
  type SubArgumentParserOptions,
  type SubparserOptions,
} from './options'
import { adoptWhole, isParser } from './parents'
import { buildParser, listCommand, planCommand, type CommandPlan } from './command-plan'

export interface SubparsersActionOptions extends Omit<ActionConstructorOptions, 'dest'> {
  prog: string
  parser_class: ArgumentParserClass
  dest?: string
  inherit?: Loose
  help_command?: Loose
}

const ACTION_KEYWORDS = [
  'prog',
  'parser_class',
  'dest',
  'required',
  'help',
  'metavar',
  'default',
  'inherit',
  'help_command',
]

/** The positional that picks a subcommand, and hands it the rest of the line. */
export class _SubParsersAction extends Action {
  /** @internal */
  static override [KEYWORDS] = ['option_strings', ...ACTION_KEYWORDS]
  /** The class of the subcommands' lines in help. A subclass may have its own. */
  static _ChoicesPseudoAction = callable('_ChoicesPseudoAction', CommandRow);

  /** @internal */
  declare [COMMANDS]: CommandsState
  /** Each name and alias, with its parser. */
  declare choices: Record<string, ArgumentParser>
  _name_parser_map: Record<string, ArgumentParser>
  _prog_prefix: string
  _parser_class: ArgumentParserClass
  /** The help entry of each subcommand that was given `help`. */
  _choices_actions: Action[] = []
  _deprecated = new Set<string>()
  declare _ChoicesPseudoAction: typeof CommandRow

  constructor(options: SubparsersActionOptions) {
    const { default: defaultCommand, inherit, help_command, ...rest } = options
    super({ ...rest, dest: options.dest ?? SUPPRESS })
    if (defaultCommand != null && typeof defaultCommand !== 'string')
      throw new TypeError("default must be a subcommand's name")
    if (options.prog == null || !options.parser_class)
      throw new TypeError('give it a prog and a parser_class, or use add_subparsers')
    this._ChoicesPseudoAction ??= new.target._ChoicesPseudoAction
    this.nargs = PARSER
    this.choices = this._name_parser_map = Object.create(null)
    this._prog_prefix = options.prog
    this._parser_class = options.parser_class
    this[COMMANDS] = shareDefaultCommand({
      entries: new Map(),
      built: [],
      defaultCommand: defaultCommand ?? undefined,
      inherits: inherit,
      hasHelpCommand: !!help_command,
    })
  }

  /** Defines a subcommand and returns its parser. `help: SUPPRESS` hides it. */
  add_parser(name: string, options?: CheckedCommandOptions): ArgumentParser
  add_parser(first: string | { name: string }, given: SubArgumentParserOptions = {}): ArgumentParser {
    const isNamed = typeof first === 'object' && first && 'name' in first
    const plan = isNamed
      ? planCommand(this, first.name, copyExcept(first, ['name'], {}))
      : planCommand(this, first, given)
    const parser = buildParser(this, plan)
    if (plan.entry.group && 'group' in plan.settings && !('group' in (parser[STATE]?.settings ?? {})))
      plan.entry.group = undefined // The class has kept it for itself.
    listCommand(this, plan)
    for (const name of plan.names) this.choices[name] = parser
    this[COMMANDS].built.push(parser)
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
    const command = commandOf(parser, this, name)
    if (!command) {
      const choices = this._list_choices()
      const message = say('unknown parser %(parser_name)r (choices: %(choices)s)', {
        parser_name: name,
        choices: choices.join(', '),
      })
      throw new ArgumentError(this, message, { code: 'invalid_choice', value: name, choices })
    }
    if (this._deprecated.has(name)) {
      const warning = say("command '%(parser_name)s' is deprecated", { parser_name: name })
      parser._warning(withAdvice(warning, this[COMMANDS].entries.get(name)?.advice))
    }

    // A subclass may have changed the name, to allow abbreviations for one.
    const context = currentContext()
    if (context?.parse?.parser === parser) expectParse(context, command)
    const [result, extras] = command.parse_known_args(words.slice(1))
    for (const key of Object.keys(result)) setAttribute(namespace, key, result[key])
    if (extras.length) {
      namespace[EXTRAS_ATTRIBUTE] = ((getAttribute(namespace, EXTRAS_ATTRIBUTE) ?? []) as string[]).concat(
        extras,
      )
    }
  }

  override _list_choices(): string[] {
    const { entries } = this[COMMANDS]
    const names = new Set([...entries.keys(), ...Object.keys(this.choices)])
    return [...names].filter((name) => name in this.choices && entries.get(name)?.help?.help !== SUPPRESS)
  }

  override _get_subactions(): Action[] {
    return commandsUnder(this, undefined)
  }
}

export function addSubparsers(parser: ArgumentParser, options: SubparserOptions): _SubParsersAction {
  if (parser._subparsers)
    throw new TypeError(
      'cannot have multiple subparser arguments; reuse the first, which `command` adds if `subcommands` has not come before it',
    )
  const { title, description, ...rest } = options
  const Class = parser._pop_action_class(rest, 'parsers')
  if (exportedName(Class.prototype)) {
    checkKeywords('add_subparsers', options, ['title', 'description', 'action', ...ACTION_KEYWORDS])
  }
  const commands = new Class({
    ...rest,
    option_strings: [],
    prog: rest.prog ?? commandPrefix(parser),
    parser_class: rest.parser_class ?? parser.constructor,
  } as ActionConstructorOptions)
  parser._check_help(commands)

  const hasSection = 'title' in options || 'description' in options
  const heading = 'title' in options ? title : say('subcommands', undefined, parser)
  parser._subparsers = hasSection ? parser.add_argument_group(heading, description) : parser._positionals
  const added = parser._subparsers._add_action(commands as _SubParsersAction)
  if (added[COMMANDS]?.hasHelpCommand) {
    added[COMMANDS].hasHelpCommand = false // Until it is there.
    addLazyParser(
      added,
      'help',
      { help: say('show help for a command', undefined, parser) },
      defineHelpCommand,
    )
    added[COMMANDS].hasHelpCommand = true
  }
  return added
}

/** Defines a subcommand whose parser is built, and given to `define`, when it is first looked up. */
export function addLazyParser(
  commands: _SubParsersAction,
  name: string,
  options: SubArgumentParserOptions,
  define: (parser: ArgumentParser) => unknown,
): void {
  const plan = planCommand(commands, name, options)
  let built: ArgumentParser | undefined
  const get = (): ArgumentParser => (built ??= whileBuildingLate(() => buildLater(commands, plan, define)))
  const set = (parser: ArgumentParser): ArgumentParser => (built = parser)
  listCommand(commands, plan)
  for (const each of plan.names) {
    Object.defineProperty(commands.choices, each, { get, set, enumerable: true, configurable: true })
  }
}

function buildLater(
  commands: _SubParsersAction,
  plan: CommandPlan,
  define: (parser: ArgumentParser) => unknown,
): ArgumentParser {
  try {
    const parser = buildParser(commands, plan)
    const returned = define(parser)
    if (returned !== parser && returned !== plan.above && isParser(returned))
      adoptWhole(parser, returned, plan.own)
    return parser
  } catch (error) {
    // The parse that needs the subcommand must not take this for a fault of the command line.
    throw error instanceof ArgumentError ? Object.defineProperty(error, MISTAKE, { value: true }) : error
  }
}

BUILT_IN_ACTIONS.set('parsers', _SubParsersAction as unknown as ActionClass)
