// Takes the custom code out of a port, as argrex_port/twin.py does on the other side, so that the check has no effects.

import { commandsOf } from '../../actions/commands'
import { variableOf } from '../../actions/variables'
import { ArgumentParser, FileType, SUPPRESS, type Action, type Namespace } from '../../index'
import { exportedName } from '../../python/calling'
import { NOTES, STATE } from '../../state'
import { commandsIn, type ArgumentModel, type ParserModel } from '../model'

import { MEMBERS } from './lines'

/** One command on the three sides. `path` holds the names that lead to it. */
export interface Match {
  path: string[]
  model: ParserModel
  reference: ArgumentParser
  port: ArgumentParser | undefined
}

/** The IDs of the arguments whose type, or whose action, is custom on either side. */
export interface Inert {
  types: number[]
  actions: number[]
}

export function matchCommands(
  model: ParserModel,
  reference: ArgumentParser,
  port?: ArgumentParser,
  path: string[] = [],
): Match[] {
  const below = commandsIn(model).flatMap(({ name, parser }) =>
    matchCommands(parser, commandsOf(reference)!.choices[name], port && commandsOf(port)?.choices[name], [
      ...path,
      name,
    ]),
  )
  return [{ path, model, reference, port }, ...below]
}

/** Each of the tool's arguments, with its action in the reference and in the port. */
function pairsOf({ model, reference, port }: Match): [ArgumentModel, Action, Action | undefined][] {
  const positionals = port?._get_positional_actions() ?? []
  return model.arguments.map((argument, index) => [
    argument,
    reference._actions[index],
    argument.flags.length ? port?.[STATE].options[argument.flags[0]] : positionals.shift(),
  ])
}

/** Where the port reads another variable than the tool does. */
export function wrongVariables(
  matches: Match[],
): { where: string; python: string | null; port: string | undefined }[] {
  return matches.flatMap((match) =>
    pairsOf(match).flatMap(([{ env, flags, dest, kind }, , action]) => {
      const port = action && variableOf(match.port!, action)
      const agrees = !action || !env || env === port || kind === 'help' || kind === 'version'
      return agrees ? [] : [{ where: [...match.path, flags[0] ?? dest].join(' '), python: env, port }]
    }),
  )
}

const isCustom = (action: Action): boolean =>
  !exportedName(Object.getPrototypeOf(action)) || Object.hasOwn(action, 'call')

function hasCustomType(parser: ArgumentParser, { type }: Action): boolean {
  return type != null && (typeof type !== 'string' || parser._registry_get('type', type) !== undefined)
}

/** Leaves the port with argrex's own parser class, and with none of the features that Python cannot be asked about. */
export function makePlain(root: ArgumentParser, reference: ArgumentParser): void {
  for (const parser of [...everyParser(root), ...everyParser(reference)]) {
    for (const action of parser._actions) if (action[NOTES]) action[NOTES] = { exits: action[NOTES].exits }
    Object.assign(parser[STATE], {
      hasSources: false,
      envPrefix: undefined,
      config: undefined,
      related: undefined,
    })
    for (const name of Object.keys(parser))
      if (name in ArgumentParser.prototype) Reflect.deleteProperty(parser, name)
    Object.setPrototypeOf(parser, stockPrototype(parser))
    const commands = commandsOf(parser)
    if (commands) Object.setPrototypeOf(commands, stockPrototype(commands))
    // Python prints the marker, where argrex hides the command.
    for (const entry of commands?._choices_actions ?? []) if (entry.help === SUPPRESS) entry.help = 'hidden'
  }
}

/** The port's functions for paths, JSON and enums are run, since Python runs its own. The reference borrows them. */
export function lendTypes(matches: Match[]): void {
  for (const [{ type }, expected, action] of matches.flatMap(pairsOf)) {
    if (type && !('name' in type) && typeof action?.type === 'function') expected.type = action.type
    if (type && 'enum' in type && typeof expected.type === 'function') MEMBERS.set(expected.type, type.values)
  }
}

export function makeInert(matches: Match[], root: ArgumentParser): Inert {
  const types = new Set<number>()
  const actions = new Set<number>()
  const translated = new Set<Action>()
  for (const match of matches) {
    for (const [{ id, type, kind }, , action] of pairsOf(match)) {
      const isCustomInPort = !!action && hasCustomType(match.port!, action)
      const isFunction = typeof action?.type === 'function' && !(action.type instanceof FileType)
      if (type && ('helper' in type || 'enum' in type) && isFunction) translated.add(action)
      else if (isCustomInPort || (type && ('stub' in type || 'file' in type))) types.add(id)
      if (kind === 'custom' || (action && isCustom(action))) actions.add(id)
    }
  }
  for (const [{ id }, ...sides] of matches.flatMap(pairsOf)) {
    for (const action of sides) {
      if (action && types.has(id)) dropType(action)
      if (action && actions.has(id)) dropAction(action)
    }
  }
  // Those that the tool does not have.
  for (const parser of everyParser(root)) {
    for (const action of parser._actions) {
      if (hasCustomType(parser, action) && !translated.has(action)) dropType(action)
      if (isCustom(action)) dropAction(action)
    }
  }
  return { types: [...types], actions: [...actions] }
}

function stockPrototype(value: object): object {
  const prototype: object = Object.getPrototypeOf(value)
  return exportedName(prototype) ? prototype : stockPrototype(prototype)
}

export function everyParser(root: ArgumentParser): Set<ArgumentParser> {
  const parsers = new Set([root])
  for (const parser of parsers)
    for (const below of Object.values(commandsOf(parser)?.choices ?? {})) parsers.add(below)
  return parsers
}

function dropType(action: Action): void {
  action.type = undefined
  if (action._list_choices()?.some((choice) => typeof choice !== 'string')) action.choices = undefined
}

function dropAction(action: Action): void {
  action.call = (_parser: unknown, namespace: Namespace, values: unknown): void => {
    if (action.dest !== SUPPRESS) namespace[action.dest] = values
  }
}
