// What a port does to its parser where no option of `arg` could say it.

import type { Action, ArgumentParser } from '../index'

/** The `nargs` of the action that picks a subcommand. Importing argrex's constant would load all of argrex. */
const PARSER = 'A...'

/** Gives a type function the name that errors show, as in `invalid NAME value`. */
export function named<Result>(name: string, type: (text: string) => Result): (text: string) => Result {
  return Object.defineProperty((text: string) => type(text), 'name', { value: name })
}

/** The argument whose first option string is `name`, or the positional of that name. */
export function find_action(parser: Pick<ArgumentParser, '_actions'>, name: string): Action {
  const action = parser._actions.find(({ option_strings, dest }) => (option_strings[0] ?? dest) === name)
  if (!action) throw new Error(`the parser has no argument ${name}`)
  return action
}

/** The parser of a subcommand, such as `find_command(parser, 'remote', 'add')`. */
export function find_command(
  parser: Pick<ArgumentParser, '_actions'>,
  ...names: [string, ...string[]]
): ArgumentParser {
  const [name, next, ...rest] = names
  const commands = parser._actions.find(({ nargs }) => nargs === PARSER)?.choices as
    Record<string, ArgumentParser> | undefined
  if (!commands || !Object.hasOwn(commands, name)) throw new Error(`the parser has no command ${name}`)
  return next === undefined ? commands[name] : find_command(commands[name], next, ...rest)
}

/** Puts the groups with these titles in this order in help, after the two that every parser has. Others follow them. */
export function order_sections(parser: Pick<ArgumentParser, '_action_groups'>, titles: string[]): void {
  const rank = ({ title }: { title?: string | null }): number =>
    titles.includes(title!) ? titles.indexOf(title!) : titles.length
  const groups = parser._action_groups.splice(2)
  parser._action_groups.push(...groups.sort((left, right) => rank(left) - rank(right)))
}

/** Makes a mutually exclusive group of arguments that have been defined already. */
export function exclusive_group(
  parser: Pick<ArgumentParser, '_actions' | 'add_mutually_exclusive_group'>,
  names: string[],
  required = false,
): void {
  const actions = names.map((name) => find_action(parser, name))
  parser.add_mutually_exclusive_group({ required })._group_actions.push(...actions)
}
