// Finds the subcommands that a line has to name.

import {
  adviseOneOf,
  commandOf,
  COMMANDS,
  commandsOf,
  getAttribute,
  hasAttribute,
  repr,
  results,
  STATE,
  SUPPRESS,
} from '../internal'
import type { ArgumentParser } from '../index'

/** One of the parsers that a line passes through, and the name of the subcommand that it goes on to. */
export interface RouteStep {
  parser: ArgumentParser
  command: string | undefined
}

/** From the root down. Each name comes from `given`, or else a dest, the parse that made `values`, or the default. */
export function findRoute(
  root: ArgumentParser,
  values: object,
  given: readonly string[] | undefined,
): RouteStep[] {
  const route: RouteStep[] = []
  const parsed = parsersBehind(values, root)
  for (let parser = root; ;) {
    const depth = route.length
    const commands = commandsOf(parser)
    const named = given?.[depth]
    if (!commands) {
      if (named !== undefined) throw new TypeError(`to_argv: ${parser.prog} has no subcommand ${repr(named)}`)
      return [...route, { parser, command: undefined }]
    }
    const { dest, _name_parser_map: parsers } = commands
    const below = parsed[depth] === parser ? parsed.slice(depth + 1) : []
    const stored = dest === SUPPRESS ? undefined : getAttribute(values, dest)
    // A command further down may have stored something else under the same dest.
    const isOverwritten = below.some((each) => hasDest(each, dest)) && parsers[stored as string] !== below[0]
    const held = typeof stored === 'string' && stored in parsers && !isOverwritten ? stored : undefined
    // Where both name one command, the field has to keep its alias.
    const isAlias = named !== undefined && held !== undefined && parsers[named] === parsers[held]
    const command =
      (isAlias ? held : named) ?? held ?? below[0]?.[STATE].name ?? defaultFor(parser, stored, route)
    route.push({ parser, command })
    if (dest === SUPPRESS && !given && !parsed.length) checkUnambiguous(route, values)
    if (command === undefined) return route
    const next = commandOf(parser, commands, command)
    if (!next) throw unknownCommand(parser, 'command', command)
    parser = next
  }
}

/** A copy of a result does not say which subcommand made it. If it may be another's, a guess could run the wrong one. */
function checkUnambiguous(route: RouteStep[], values: object): void {
  const { parser, command } = route.at(-1)!
  const parsers = commandsOf(parser)!._name_parser_map
  const above = route.map((level) => level.parser)
  const isOther = (name: string): boolean => command === undefined || parsers[name] !== parsers[command]
  const other = Object.keys(parsers).find(
    (name) => isOther(name) && mayHaveMade([...above, parsers[name]], values),
  )
  if (other === undefined) return
  throw new TypeError(
    `to_argv: the values may be those of the subcommand ${repr(other)}; ` +
      'give the subcommands a dest, or pass the option command, which is [] for the default or none',
  )
}

/** Whether `values` has just the fields that a parse through these parsers gives. */
function mayHaveMade(parsers: ArgumentParser[], values: object): boolean {
  const last = parsers.at(-1)!
  const keys = Object.keys(values)
  if (!keys.length || !last[STATE]) return false
  const actions = parsers.flatMap((parser) => parser._actions).filter(({ dest }) => dest !== SUPPRESS)
  const presets = parsers.flatMap((parser) => Object.keys(parser._defaults))
  const always = actions.filter((action) => action.default !== SUPPRESS).map(({ dest }) => dest)
  const known = new Set([...actions.map(({ dest }) => dest), ...presets])
  const isComplete = [...always, ...presets].every((dest) => hasAttribute(values, dest))
  return isComplete && (!!commandsOf(last) || keys.every((dest) => known.has(dest)))
}

function parsersBehind(values: object, root: ArgumentParser): ArgumentParser[] {
  const parsers: ArgumentParser[] = []
  for (let level = results().get(values); level; level = level.below) parsers.push(level.parser)
  return parsers.includes(root) ? parsers.slice(parsers.indexOf(root)) : []
}

function hasDest(parser: ArgumentParser, dest: string): boolean {
  return parser._actions.some((action) => action.dest === dest) || dest in parser._defaults
}

/** The subcommand where nothing names one. `stored` is what its dest holds, perhaps for another reason. */
function defaultFor(parser: ArgumentParser, stored: unknown, above: RouteStep[]): string | undefined {
  const commands = commandsOf(parser)!
  const { dest, required } = commands
  const isShared =
    parser._actions.some((action) => action !== commands && action.dest === dest) ||
    dest in parser._defaults ||
    above.some((level) => hasDest(level.parser, dest))
  if (stored != null && !isShared) throw unknownCommand(parser, dest, stored)
  const name = commands[COMMANDS].defaultCommand
  if (name !== undefined || !required) return name
  const where = dest === SUPPRESS ? '' : ` or the field ${repr(dest)}`
  throw new TypeError(
    `to_argv: ${parser.prog} requires a subcommand; name it with the option command${where}`,
  )
}

function unknownCommand(parser: ArgumentParser, field: string, name: unknown): TypeError {
  const advice = adviseOneOf(String(name), commandsOf(parser)!._list_choices())
  return new TypeError(`to_argv: ${field}: ${parser.prog} has no subcommand ${repr(name)}; ${advice}`)
}
