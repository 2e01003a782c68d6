// Works out what an action's constructor gets from an argument's names: its option strings, its dest and `required`.

import type { ActionConstructorOptions, ArgumentOptions } from '../actions/options'
import { flavourOf } from '../flavour'
import { arityOf, fallsBack, type Arity } from '../nargs'
import { copyExcept } from '../python/calling'
import { repr } from '../python/repr'
import { isOneOf } from '../python/text'
import type { Container } from './container'

const WORKED_OUT = ['option_strings', 'dest', 'action']

/** Takes apart the arguments of `add_argument`: names, and then perhaps an object of options. */
export function readDefinition(args: readonly unknown[]): [names: string[], options: ArgumentOptions] {
  const last = args[args.length - 1]
  const hasOptions = last === undefined || (typeof last === 'object' && !Array.isArray(last))
  return [args.slice(0, hasOptions ? -1 : undefined) as string[], (hasOptions && last) || {}]
}

export function isOptionNamed({ prefix_chars }: Container, names: string[]): boolean {
  return names.length > 1 || (typeof names[0] === 'string' && isOneOf(names[0][0], prefix_chars))
}

export function optionKeywords(
  container: Container,
  names: string[],
  options: ArgumentOptions,
): ActionConstructorOptions {
  const dest = flavouredDest(container, names, options, optionDest(container.prefix_chars, names, options))
  return withOptions({ option_strings: names, dest }, options)
}

export function positionalKeywords(
  container: Container,
  name: string,
  options: ArgumentOptions,
): ActionConstructorOptions {
  if ('required' in options)
    throw new TypeError("a positional takes no required; nargs '?' makes it optional")
  const dest = flavouredDest(container, [name], options, name)
  const settings: ActionConstructorOptions = { option_strings: [], dest }
  if (needsValues(arityOf(options.nargs))) settings.required = true
  return withOptions(settings, options)
}

/** `action` comes last, because `_pop_action_class` deletes it, and V8 is slow to delete any other property. */
function withOptions(settings: ActionConstructorOptions, options: ArgumentOptions): ActionConstructorOptions {
  copyExcept(options, WORKED_OUT, settings)
  if (options.action !== undefined) settings.action = options.action
  return settings
}

function flavouredDest(
  container: Container,
  names: string[],
  options: ArgumentOptions,
  usual: string,
): string {
  return options.dest ?? flavourOf(container).dest?.(usual, names, container.prefix_chars, container) ?? usual
}

function checkName(name: unknown): void {
  if (typeof name !== 'string' || !name)
    throw new TypeError("pass each name as a string, such as '-o', '--output'")
}

export function optionDest(prefixChars: string, names: string[], { dest }: ArgumentOptions): string {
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

export function positionalDest(names: string[], options: ArgumentOptions): string {
  if (names.length) checkName(names[0])
  else if (options.dest == null) throw new TypeError("give it a name, such as 'file' or '--file'")
  if (names.length && options.dest != null) {
    throw new TypeError("a positional's name is its dest; use metavar to change how it is shown")
  }
  return options.dest ?? names[0]
}

function needsValues(arity: Arity): boolean {
  return !fallsBack(arity) && arity.kind !== 'remainder' && arity.kind !== 'suppressed'
}
