// Finds the subcommands that a line has to name.

import { commandOf, commandsOf } from '../actions/commands'
import { results } from '../context'
import type { ArgumentParser } from '../index'
import { SUPPRESS } from '../nargs'
import { getAttribute } from '../python/attributes'
import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import { COMMANDS, STATE } from '../state'

/** One of the parsers that a line passes through, and the name of the subcommand that it goes on to. */
export interface Level {
  parser: ArgumentParser
  command: string | undefined
}

/** From the root down. Each name comes from `given`, or else a dest, the parse that made `values`, or the default. */
export function findRoute(root: ArgumentParser, values: object, given: readonly string[] = []): Level[] {
  const route: Level[] = []
  const parsed = parsersBehind(values, root)
  for (let parser = root; ;) {
    const depth = route.length
    const commands = commandsOf(parser)
    if (!commands) {
      if (depth < given.length)
        throw new TypeError(`to_argv: ${parser.prog} has no subcommand ${repr(given[depth])}`)
      return [...route, { parser, command: undefined }]
    }
    const { dest, _name_parser_map: parsers } = commands
    const stored = dest === SUPPRESS ? undefined : getAttribute(values, dest)
    const next = parsed[depth] === parser ? parsed[depth + 1] : undefined
    // A command further down may have stored something else under the same dest.
    const isOverwritten = parsed
      .slice(depth + 1)
      .some((below) => parsed[depth] === parser && hasDest(below, dest))
    const isStored =
      typeof stored === 'string' && stored in parsers && !(isOverwritten && parsers[stored] !== next)
    const command =
      given[depth] ?? (isStored ? stored : next?.[STATE].name) ?? defaultFor(parser, stored, route)
    route.push({ parser, command })
    if (command === undefined) return route
    const below = commandOf(parser, commands, command)
    if (!below) throw unknownCommand(parser, 'command', command)
    parser = below
  }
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
function defaultFor(parser: ArgumentParser, stored: unknown, above: Level[]): string | undefined {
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
