// Turns the arguments of `add_argument` into an Action, and refuses a bad definition at once.

import { say, type MessageId } from '../messages'
import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import { picksCommand } from '../actions/commands'
import { nameOf } from '../errors'
import { flavourOf } from '../flavour'
import type { ActionClass, ArgumentOptions, SlotOptions } from '../actions/options'
import { hasSlotTypes, slotsOf } from '../actions/slots'
import { BUILT_IN_TYPES, isSchema } from '../actions/types'
import { arityOf } from '../nargs'
import { adviseOneOf, exportedName } from '../python/calling'
import { repr } from '../python/repr'
import { NOTES, STATE } from '../state'
import type { Container } from './container'
import { denyVariableToHelp } from './help-options'
import { isOptionNamed, optionDest, positionalDest, readDefinition } from './keywords'
import { checkValueOptions } from './value-checks'
import { offscreenFormatter } from '../help/parser-help'

export function defineAction(container: Container, args: readonly unknown[]): Action {
  const [names, options] = readDefinition(args)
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
  const isOption = isOptionNamed(container, names)
  const settings = isOption
    ? container._get_optional_kwargs(...names, options)
    : container._get_positional_kwargs(positionalDest(names, options), options)
  const Class = container._pop_action_class(settings)
  // These two are no keywords of an action's constructor.
  const { global, allow_dash_values } = settings
  if ('global' in settings) delete settings.global
  if ('allow_dash_values' in settings) delete settings.allow_dash_values

  if (!('default' in settings)) {
    if (settings.dest in container._defaults) settings.default = container._defaults[settings.dest]
    else if (container.argument_default != null) settings.default = container.argument_default
  }
  const action = new (withoutProxy(Class, options.action))(settings)
  if (!isOption && action.nargs === 0)
    throw new TypeError("a positional must take a value; name a flag like '--flag'")
  if (!isOption && (global || allow_dash_values))
    throw new TypeError('global and allow_dash_values are for options')
  // An action's own help, as that of 'version', is made before it can know its parser's language.
  if (action.help && !settings.help) action.help = say(action.help as MessageId, undefined, container)
  checkValueOptions(action)
  if (global) action.global = true
  if (allow_dash_values) action.allow_dash_values = true
  action.container ??= container // An error about it is in its parser's language, even if it is never added.
  if (options.action != null && !BUILT_IN_ACTIONS.has(options.action)) denyVariableToHelp(action)
  const { defined } = flavourOf(container)
  if (defined) {
    const usual = isOption
      ? optionDest(container.prefix_chars, names, options)
      : positionalDest(names, options)
    defined(action, options, container, usual)
  }
  return action
}

/** An exported class is a proxy, so that it can be called without `new`. The class behind it is quicker to construct. */
function withoutProxy(Class: ActionClass, name: unknown): ActionClass {
  const builtIn = BUILT_IN_ACTIONS.get(name)
  return builtIn?.prototype.constructor === Class ? builtIn : Class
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

export function actionClass(container: Container, kind: unknown): ActionClass {
  const found = container._registry_get('action', kind ?? undefined, kind)
  if (typeof found === 'function') return found as ActionClass
  throw unknownName(container, 'action', kind, BUILT_IN_ACTIONS)
}

function checkValues(container: Container, action: Action): void {
  const { dest, help } = action
  if (hasSlotTypes(action)) for (const slot of slotsOf(action)) checkSlot(container, slot)
  else checkSlot(container, action)
  if (typeof dest !== 'string') throw new TypeError('dest must be a string')
  if (help && typeof help !== 'string') throw new TypeError('help must be a string')
}

function checkSlot(container: Container, { type, choices }: SlotOptions): void {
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
  container._check_help(action)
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
