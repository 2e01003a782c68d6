// Gives a parser the arguments, groups and defaults of a parent. As in Python, the actions are shared.

import { say } from '../messages'
import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { _HelpAction } from '../actions/built-in'
import { STATE } from '../state'
import type { Container } from './container'
import type { _ArgumentGroup } from './groups'

const STANDARD_TITLES = ['positional arguments', 'options'] as const

export function isParser(value: unknown): value is ArgumentParser {
  return !!value && (value as Partial<Container>)[STATE]?.parser === value
}

export function adoptParent(parser: ArgumentParser, parent: ArgumentParser, leftOut?: Action): void {
  if (!isParser(parent)) throw new TypeError('parents: pass an array of parsers')
  const titled = new Map(parser._action_groups.toReversed().map((group) => [group.title, group]))
  const counterparts = new Map<Container, _ArgumentGroup>()
  const homes = new Map<Action, Container>()

  for (const group of parent._action_groups) {
    const { description, conflict_handler } = group
    // The two parsers may word the titles of the standard sections differently.
    const standard = STANDARD_TITLES.find((id) => say(id, undefined, parent) === group.title)
    const title = standard ? say(standard, undefined, parser) : group.title
    const own = titled.get(title) ?? parser.add_argument_group({ title, description, conflict_handler })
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
    if (action !== leftOut) (homes.get(action) ?? parser)._add_action(action)
  Object.assign(parser._defaults, parent._defaults)
}

/** Makes a subcommand's parser stand for the one that its callback has returned instead. */
export function adoptWhole(parser: ArgumentParser, other: ArgumentParser): void {
  const help = other._actions.find((action) => action instanceof _HelpAction)
  copyRegistries(parser, other)
  adoptParent(parser, other, other.add_help || parser.add_help ? help : undefined)
  parser.description ??= other.description
  parser.epilog ??= other.epilog
  parser[STATE].handler ??= other[STATE].handler
}

/** The parser's own entries stay. */
export function copyRegistries(parser: ArgumentParser, from: ArgumentParser): void {
  for (const [name, entries] of from._registries) {
    parser._registries.set(name, new Map([...entries, ...(parser._registries.get(name) ?? [])]))
  }
}
