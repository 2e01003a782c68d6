// Turns the arguments of `add_argument` into an Action, and refuses a bad definition at once.

import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import { FileType } from '../actions/file-type'
import type { ActionClass, ActionConstructorOptions, ArgumentOptions } from '../actions/options'
import { BUILT_IN_TYPES, isSchema } from '../actions/types'
import { arityOf, fallsBack, SUPPRESS } from '../nargs'
import { adviseOneOf } from '../python/calling'
import { UnsuitableValue } from '../python/percent'
import { repr } from '../python/repr'
import type { Container } from './container'
import { offscreenFormatter } from './help'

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

function construct(container: Container, names: string[], options: ArgumentOptions): Action {
  for (const name of names) {
    if (typeof name !== 'string' || !name)
      throw new TypeError("pass each name as a string, such as '-o', '--output'")
  }
  const { action: kind, global, allow_dash_values, ...rest } = options
  const settings = rest as ActionConstructorOptions
  const isOption = names.length > 1 || (names.length === 1 && container.prefix_chars.includes(names[0][0]))
  if (isOption) nameOption(container.prefix_chars, names, settings)
  else namePositional(names[0], settings)

  if (!('default' in settings)) {
    if (settings.dest in container._defaults) settings.default = container._defaults[settings.dest]
    else if (container.argument_default != null) settings.default = container.argument_default
  }
  const action = new (actionClass(container, kind))(settings)
  if (!isOption && action.nargs === 0)
    throw new TypeError("a positional must take a value; name a flag like '--flag'")
  if (!isOption && (global || allow_dash_values))
    throw new TypeError('global and allow_dash_values are for options')
  if (global) action.global = true
  if (allow_dash_values) action.allow_dash_values = true
  return action
}

function nameOption(prefixChars: string, names: string[], settings: ActionConstructorOptions): void {
  let long: string | undefined
  for (const name of names) {
    if (!prefixChars.includes(name[0])) {
      throw new TypeError(`option string ${repr(name)} must start with a character of ${repr(prefixChars)}`)
    }
    if (name.length > 1 && prefixChars.includes(name[1])) long ??= name
  }
  settings.option_strings = names
  if (settings.dest != null) return
  const name = long ?? names[0]
  let start = 0
  while (start < name.length && prefixChars.includes(name[start])) start++
  if (start === name.length) throw new TypeError('the name gives no dest; add a dest option')
  settings.dest = name.slice(start).replaceAll('-', '_')
}

function namePositional(name: string | undefined, settings: ActionConstructorOptions): void {
  if (name === undefined && settings.dest == null)
    throw new TypeError("give it a name, such as 'file' or '--file'")
  if (name !== undefined && settings.dest != null) {
    throw new TypeError("a positional's name is its dest; use metavar to change how it is shown")
  }
  if ('required' in settings)
    throw new TypeError("a positional takes no required; nargs '?' makes it optional")
  const arity = arityOf(settings.nargs)
  settings.option_strings = []
  settings.dest ??= name!
  if (!fallsBack(arity) && arity.kind !== 'remainder' && arity.kind !== 'suppressed') settings.required = true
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
    if ((found as typeof FileType).prototype === FileType.prototype) {
      throw new TypeError("type is the FileType class; pass an instance, such as new FileType('r')")
    }
  }
  if (choices != null && typeof choices !== 'string' && Object(choices) !== choices) {
    throw new TypeError('choices must be an array, another iterable or an object')
  }
  if (typeof dest !== 'string') throw new TypeError('dest must be a string')
  if (help != null && typeof help !== 'string') throw new TypeError('help must be a string')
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
    offscreenFormatter(container._parser)._format_args(action, action.dest)
  }
  checkHelp(container, action)
}

export function checkHelp(container: Container, action: Action): void {
  if (action.help === SUPPRESS || !action.help?.includes('%(')) return
  try {
    offscreenFormatter(container._parser)._expand_help(action)
  } catch (error) {
    // CPython does not look at a group's help yet, so there `%(default)d` may wait for `set_defaults`.
    if (container === container._parser || !(error instanceof UnsuitableValue)) throw error
  }
}
