// Turns the arguments of `add_argument` into an Action, and refuses a bad definition at once.

import { say, type MessageId } from '../messages'
import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import { picksCommand } from '../actions/commands'
import { nameOf } from '../errors'
import { flavourOf } from '../flavour'
import type { ActionClass, ActionConstructorOptions, ArgumentOptions } from '../actions/options'
import { BUILT_IN_TYPES, isSchema } from '../actions/types'
import { arityOf, fallsBack, type Arity } from '../nargs'
import { adviseOneOf, copyExcept, exportedName } from '../python/calling'
import { repr } from '../python/repr'
import { isOneOf } from '../python/text'
import { NOTES, STATE } from '../state'
import type { Container } from './container'
import { offscreenFormatter } from '../help/parser-help'

/** The options that `add_argument` deals with itself. The action's constructor gets all others. */
const NOT_PASSED_ON = ['action', 'global', 'allow_dash_values', 'option_strings', 'dest']

export function defineAction(container: Container, args: readonly unknown[]): Action {
  const last = args[args.length - 1]
  const hasOptions = last === undefined || (typeof last === 'object' && !Array.isArray(last))
  const names = args.slice(0, hasOptions ? -1 : undefined) as string[]
  const options: ArgumentOptions = (hasOptions && last) || {}
  try {
    const action = construct(container, names, options)
    checkValues(container, action)
    checkText(container, action)
    return action
  } catch (error) {
    if (error instanceof TypeError)
      error.message = `argument ${names.join('/') || options.dest || "''"}: ${error.message}`
    throw error
  }
}

/** Commander's way of writing an option, `'-o, --out <file>'`, would be one odd name. */
export function checkSeparateNames(name: unknown): void {
  if (typeof name !== 'string' || name[0] !== '-' || !/[,| ]-| [<[]/.test(name)) return
  const names = name.split(/[,| ]+/).filter((word) => word[0] === '-')
  throw new TypeError(
    `argument ${name}: pass each name on its own, as in ${names.map((each) => repr(each)).join(', ')}`,
  )
}

function construct(container: Container, names: string[], options: ArgumentOptions): Action {
  const { prefix_chars } = container
  const isOption = names.length > 1 || (typeof names[0] === 'string' && isOneOf(names[0][0], prefix_chars))
  const usual = isOption ? optionDest(prefix_chars, names, options) : positionalDest(names, options)
  const flavour = flavourOf(container)
  const dest = options.dest ?? flavour.dest?.(usual, names, prefix_chars, container) ?? usual
  const settings = copyExcept<ActionConstructorOptions>(options, NOT_PASSED_ON, {
    option_strings: isOption ? names : [],
    dest,
  })
  if (!isOption && needsValues(arityOf(options.nargs))) settings.required = true

  if (!('default' in settings)) {
    if (settings.dest in container._defaults) settings.default = container._defaults[settings.dest]
    else if (container.argument_default != null) settings.default = container.argument_default
  }
  const action = new (actionClass(container, options.action))(settings)
  const { global, allow_dash_values } = options
  if (!isOption && action.nargs === 0)
    throw new TypeError("a positional must take a value; name a flag like '--flag'")
  if (!isOption && (global || allow_dash_values))
    throw new TypeError('global and allow_dash_values are for options')
  // An action's own help, as that of 'version', is made before it can know its parser's language.
  if (action.help && !options.help) action.help = say(action.help as MessageId, undefined, container)
  const { complete: hints, forward } = action[NOTES] ?? {}
  if (isOption && forward) throw new TypeError('forward is for a positional')
  if (hints) checkHintCount(action, Array.isArray(hints) ? hints.length : 1)
  if (global) action.global = true
  if (allow_dash_values) action.allow_dash_values = true
  action.container ??= container // An error about it is in its parser's language, even if it is never added.
  flavour.defined?.(action, options, container, usual)
  return action
}

/** The child's command line runs to the end, so `added` may not follow it, and subcommands cannot stand beside it. */
export function checkForwarding(earlier: Action[], added: Action): void {
  const obstacle = earlier.find(
    (action) => action[NOTES]?.forward || (added[NOTES]?.forward && picksCommand(action)),
  )
  if (!obstacle) return
  const child = obstacle[NOTES]?.forward ? obstacle : added
  const other = picksCommand(obstacle) || picksCommand(added) ? 'subcommands beside' : 'positional after'
  throw new TypeError(
    `argument ${nameOf(child)}: forward takes the rest of the line, so there can be no ${other} it`,
  )
}

function checkHintCount({ nargs }: Action, count: number): void {
  const { max } = arityOf(nargs)
  if (count > max) throw new TypeError(`complete has more hints than the argument has values (${max})`)
}

function checkName(name: unknown): void {
  if (typeof name !== 'string' || !name)
    throw new TypeError("pass each name as a string, such as '-o', '--output'")
}

function optionDest(prefixChars: string, names: string[], { dest }: ArgumentOptions): string {
  let long: string | undefined
  for (let index = 0; index < names.length; index++) {
    const name = names[index]
    checkName(name)
    if (!isOneOf(name[0], prefixChars)) {
      throw new TypeError(`option string ${repr(name)} must start with a character of ${repr(prefixChars)}`)
    }
    if (name.length > 1 && isOneOf(name[1], prefixChars)) long ??= name
  }
  if (dest != null) return dest
  const name = long ?? names[0]
  let start = long ? 2 : 1
  while (start < name.length && isOneOf(name[start], prefixChars)) start++
  if (start === name.length) throw new TypeError('the name gives no dest; add a dest option')
  return name.includes('-', start) ? name.slice(start).replaceAll('-', '_') : name.slice(start)
}

function positionalDest(names: string[], options: ArgumentOptions): string {
  if (names.length) checkName(names[0])
  else if (options.dest == null) throw new TypeError("give it a name, such as 'file' or '--file'")
  if (names.length && options.dest != null) {
    throw new TypeError("a positional's name is its dest; use metavar to change how it is shown")
  }
  if ('required' in options)
    throw new TypeError("a positional takes no required; nargs '?' makes it optional")
  return options.dest ?? names[0]
}

function needsValues(arity: Arity): boolean {
  return !fallsBack(arity) && arity.kind !== 'remainder' && arity.kind !== 'suppressed'
}

export function actionClass(container: Container, kind: unknown): ActionClass {
  const found = container._registry_get('action', kind ?? undefined, kind)
  if (typeof found === 'function') return found as ActionClass
  throw unknownName(container, 'action', kind, BUILT_IN_ACTIONS)
}

function checkValues(container: Container, { type, choices, dest, help }: Action): void {
  if (type != null && !BUILT_IN_TYPES.has(type)) {
    const found = container._registry_get('type', type, type)
    if (typeof found !== 'function' && !isSchema(found))
      throw unknownName(container, 'type', type, BUILT_IN_TYPES)
    if (exportedName((found as { prototype?: object }).prototype) === 'FileType') {
      throw new TypeError("type is the FileType class; pass an instance, such as new FileType('r')")
    }
  }
  if (choices != null && typeof choices !== 'string' && Object(choices) !== choices) {
    throw new TypeError('choices must be an array, another iterable or an object')
  }
  if (typeof dest !== 'string') throw new TypeError('dest must be a string')
  if (help && typeof help !== 'string') throw new TypeError('help must be a string')
}

function unknownName(
  container: Container,
  registry: string,
  name: unknown,
  builtIn: Map<unknown, unknown>,
): TypeError {
  const names = [...builtIn.keys(), ...(container._registries.get(registry)?.keys() ?? [])]
  const known = names.filter((each) => typeof each === 'string')
  return new TypeError(`unknown ${registry} ${repr(name)}; ${adviseOneOf(String(name), known)}`)
}

/** A formatter is built only for the few definitions that it could refuse. A subclass may accept more. */
function checkText(container: Container, action: Action): void {
  if (arityOf(action.nargs).kind === 'unknown' || Array.isArray(action.metavar)) {
    offscreenFormatter(container[STATE].parser)._format_args(action, action.dest)
  }
  checkHelp(container, action)
}

export function checkHelp(container: Container, action: Action): void {
  if (!action.help || !action.help.includes('%(')) return
  const { parser } = container[STATE]
  try {
    offscreenFormatter(parser)._expand_help(action)
  } catch (error) {
    // CPython does not look at a group's help yet, so there `%(default)d` may wait for `set_defaults`.
    if (container === parser || !('isUnsuitableValue' in Object(error))) throw error
  }
}
