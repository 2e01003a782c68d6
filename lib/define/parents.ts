// Gives a parser the arguments, groups and defaults of a parent. As in Python, the actions are shared.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { Container } from './container'
import type { _ArgumentGroup } from './groups'

export function adoptParent(parser: ArgumentParser, parent: ArgumentParser): void {
  if (!(parent instanceof Container && parent._action_groups))
    throw new TypeError('parents: pass an array of parsers')
  const counterparts = new Map<Container, _ArgumentGroup>()
  const homes = new Map<Action, Container>()

  for (const group of parent._action_groups) {
    const { title, description, conflict_handler } = group
    const own =
      parser._action_groups.find((each) => each.title === title) ??
      parser.add_argument_group({ title, description, conflict_handler })
    counterparts.set(group, own)
    for (const action of group._group_actions) homes.set(action, own)
  }
  for (const group of parent._mutually_exclusive_groups) {
    const holder = counterparts.get(group._container) ?? parser
    const own = holder.add_mutually_exclusive_group({ required: group.required })
    for (const action of group._group_actions) homes.set(action, own)
  }
  for (const action of parent._actions) (homes.get(action) ?? parser)._add_action(action)
  Object.assign(parser._defaults, parent._defaults)
}
