// Checks that the `dest` of `config_files` is some argument's. Otherwise its file would never be read.

import { adviseOneOf, commandsOf, repr, STATE, SUPPRESS } from '../internal'
import type { ArgumentParser } from '../argument-parser'

/** For a line whose commands lack it. Other subcommands are built until one is found that has it. */
export function checkDest(root: ArgumentParser, dest: string): void {
  const dests = new Set<string>()
  const visited = new Set<ArgumentParser>()
  const hasIt = (parser: ArgumentParser): boolean => {
    if (!parser[STATE] || visited.has(parser)) return false
    visited.add(parser)
    for (const action of parser._actions) dests.add(action.dest)
    const commands = commandsOf(parser)?._name_parser_map ?? {}
    return dests.has(dest) || Object.keys(commands).some((name) => hasIt(commands[name]))
  }
  if (hasIt(root)) return
  dests.delete(SUPPRESS)
  throw new TypeError(
    `config_files: no argument has the dest ${repr(dest)}; ${adviseOneOf(dest, [...dests])}`,
  )
}
