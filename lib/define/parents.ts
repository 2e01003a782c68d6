// Gives a parser the arguments, groups and defaults of a parent. As in Python, the actions are shared.

import { say } from '../messages'
import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { _HelpAction } from '../actions/built-in'
import { commandsOf } from '../actions/commands'
import { ADVANCED } from '../help/sections'
import { adoptDefaultCommand } from '../older-copies'
import { COMMANDS, STATE } from '../state'
import { noteBorrowed } from './borrowed'
import type { Container } from './container'
import type { _ArgumentGroup } from './groups'
import type { ArgumentParserOptions } from './options'

const STANDARD_TITLES = ['positional arguments', 'options'] as const

export function isParser(value: unknown): value is ArgumentParser {
  return !!value && (value as Partial<Container>)[STATE]?.parser === value
}

export function adoptParent(parser: ArgumentParser, parent: ArgumentParser): void {
  if (!isParser(parent)) throw new TypeError('parents: pass an array of parsers')
  parser._add_container_actions(parent)
  Object.assign(parser._defaults, parent._defaults)
}

/** An argument that `parent` has in no group goes to `container`. */
export function adoptArguments(container: Container, parent: ArgumentParser, leftOut?: Action): void {
  if (!isParser(parent)) throw new TypeError('_add_container_actions: pass a parser')
  const { parser } = container[STATE]
  const titled = new Map(parser._action_groups.toReversed().map((group) => [group.title, group]))
  const counterparts = new Map<Container, _ArgumentGroup>()
  const homes = new Map<Action, Container>()
  noteBorrowed(parser, parent._actions)

  for (const group of parent._action_groups) {
    const { description, conflict_handler } = group
    // The two parsers may word the titles of the standard sections differently.
    const standard = STANDARD_TITLES.find((id) => say(id, undefined, parent) === group.title)
    const title = standard ? say(standard, undefined, parser) : group.title
    const options = { title, description, conflict_handler, ...(group[ADVANCED] && { advanced: true }) }
    const own = titled.get(title) ?? parser.add_argument_group(options)
    titled.set(title, own)
    counterparts.set(group, own)
    for (const action of group._group_actions) homes.set(action, own)
  }
  for (const group of parent._mutually_exclusive_groups) {
    const holder = counterparts.get(group._container) ?? parser
    const own = holder.add_mutually_exclusive_group({ required: group.required })
    for (const action of group._group_actions) homes.set(action, own)
  }
  const state = parser[STATE]
  for (const { '~needs': needs, required, _group_actions: members } of parent[STATE].groups ?? []) {
    ;(state.groups ??= []).push({ '~needs': needs, required, _group_actions: [...members] })
  }
  for (const action of parent._actions)
    if (action !== leftOut) (homes.get(action) ?? container)._add_action(action)
  const commands = commandsOf(parent)?.[COMMANDS]
  if (commands) adoptDefaultCommand(commands)
}

/** The settings that `inherit` hands down. */
export const INHERITED = [
  'allow_abbrev',
  'exit_on_error',
  'formatter_class',
  'prefix_chars',
  'suggest_on_error',
  'reserve_positionals',
] as const

/** Makes a subcommand's parser stand for the one that its callback has returned instead. `own` are its own options. */
export function adoptWhole(parser: ArgumentParser, other: ArgumentParser, own: ArgumentParserOptions): void {
  const [state, otherState] = [parser[STATE], other[STATE]]
  const help = other._actions.find((action) => action instanceof _HelpAction)
  const { prefix_chars } = parser
  copyRegistries(parser, other)
  adoptArguments(parser, other, other.add_help || parser.add_help ? help : undefined)
  Object.assign(parser._defaults, other._defaults)
  for (const key of [...INHERITED, 'color'] as const) {
    if (otherState.settings?.[key] != null && own[key] == null) Object.assign(parser, { [key]: other[key] })
  }
  for (const key of ['theme', 'examples', 'intermixed'] as const) {
    const value: unknown = own[key] ?? otherState.settings?.[key]
    if (value != null) state.settings = { ...state.settings, [key]: value }
  }
  // Its own `-h` stays.
  if (parser.prefix_chars !== prefix_chars) parser.prefix_chars += prefix_chars
  for (const key of ['usage', 'description', 'epilog', 'fromfile_prefix_chars'] as const)
    parser[key] ??= other[key]
  for (const key of ['handler', 'envPrefix', 'environ', 'config', 'messages', 'hooks'] as const) {
    Object.assign(state, { [key]: state[key] ?? otherState[key] })
  }
  state.hasSources ||= otherState.hasSources
}

/** The parser's own entries stay. */
export function copyRegistries(parser: ArgumentParser, from: ArgumentParser): void {
  for (const [name, entries] of from._registries) {
    parser._registries.set(name, new Map([...entries, ...(parser._registries.get(name) ?? [])]))
  }
}
