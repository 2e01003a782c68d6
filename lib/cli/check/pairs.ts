// Finds the tool's commands and arguments in a port.

import { commandsOf, STATE } from '../../internal'
import type { Action, ArgumentParser } from '../../index'
import { commandsIn, type ArgumentModel, type ParserModel } from '../model'

export interface CommandPair {
  /** The names that lead to it. */
  path: string[]
  model: ParserModel
  parser: ArgumentParser | undefined
}

export interface ArgumentPair {
  path: string[]
  argument: ArgumentModel
  parser: ArgumentParser | undefined
  action: Action | undefined
}

/** In the order of `parsersIn`. */
export function pairCommands(
  model: ParserModel,
  parser?: ArgumentParser,
  path: string[] = [],
): CommandPair[] {
  const below = commandsIn(model).flatMap((command) =>
    pairCommands(command.parser, parser && commandsOf(parser)?.choices[command.name], [
      ...path,
      command.name,
    ]),
  )
  return [{ path, model, parser }, ...below]
}

export function pairArguments(root: ParserModel, port: ArgumentParser): ArgumentPair[] {
  return pairCommands(root, port).flatMap(({ path, model, parser }) => {
    const positionals = parser?._get_positional_actions() ?? []
    return model.arguments.map((argument) => {
      const options = argument.flags.map((flag) => parser?.[STATE].options[flag])
      return { path, argument, parser, action: options.length ? options.find(Boolean) : positionals.shift() }
    })
  })
}

export function everyParser(root: ArgumentParser): Set<ArgumentParser> {
  const parsers = new Set([root])
  for (const parser of parsers)
    for (const below of Object.values(commandsOf(parser)?.choices ?? {})) parsers.add(below)
  return parsers
}

/** The number of the argument's own type function, if it has one. */
export function typeFunctionOf({ type }: ArgumentModel): number | undefined {
  return type && 'stub' in type ? type.stub : undefined
}

/** The function or validator that the action has as its type, unless that is built in. */
export function ownTypeOf(parser: ArgumentParser, { type }: Action): unknown {
  return typeof type === 'string' ? parser._registry_get('type', type) : (type ?? undefined)
}
