// Writes the statements that follow a chain: what the tool did to its parser after defining it.

import type { GroupModel, ParserModel } from '../model'
import { nameOf, writeArgument } from './argument'
import { comment, packedList, type Code } from '../print/layout'
import { object, quote, spaced } from '../print/literals'
import { prose } from './literals'
import { USUAL_TITLES, type ChainPlan } from './plan'
import type { Scope } from './scope'

export function writeAfterwards(
  parser: ParserModel,
  plan: ChainPlan,
  variable: string,
  scope: Scope,
): Code[] {
  const { made, wanted, scattered } = plan
  const statements: Code[] = []
  const names = (members: number[]): Code =>
    packedList(members.map((index) => quote(nameOf(parser.arguments[index]))))
  const find = (name: string): string => `${scope.helper('find_action')}(${variable}, ${name})`

  const exclusive = new Set(
    parser.exclusive.flatMap((group) => (scattered.includes(group) ? [] : group.members)),
  )
  parser.arguments.forEach((argument, index) => {
    if (argument.commands) return
    const { changes } = writeArgument(parser, index, exclusive.has(index), scope)
    if (changes.length)
      statements.push([`Object.assign(${find(quote(nameOf(argument)))}, `, object(changes), ')'])
  })
  for (const { members, required } of scattered)
    statements.push([
      `${scope.helper('exclusive_group')}(${variable}, `,
      names(members),
      required ? ', true)' : ')',
    ])

  const sections = [...made.keys()]
  const sectionAt = (place: unknown): string => `${variable}._action_groups[${place}]${scope.typed('!')}`
  for (const group of wanted) {
    const { role, title, description, members } = group
    const section = role ? `${variable}._${role}` : sectionAt(sections.indexOf(group))
    const assign = (field: string, code: Code): number =>
      statements.push([`${section}.${field} =`, spaced(code)])
    if (role && title !== USUAL_TITLES[role]) assign('title', prose(title, scope))
    if (role && description !== null) assign('description', prose(description, scope))
    if (members.join() !== made.get(group)!.join())
      assign('_group_actions', [names(members), `.map((name) => ${find('name')})`])
  }

  const isShown = (group: GroupModel): boolean =>
    wanted.includes(group) ? group.members.length > 0 || !!group.description : made.get(group)!.length > 0
  const places = (groups: GroupModel[]): string => groups.map((group) => sections.indexOf(group)).join(', ')
  if (places(wanted.filter(isShown)) !== places(sections.filter(isShown))) {
    const titles = wanted.slice(2).map(({ title }) => title)
    const isByTitle =
      places(wanted.slice(0, 2)) === '0, 1' &&
      !titles.includes(null) &&
      new Set(titles).size === titles.length
    if (isByTitle)
      return [
        ...statements,
        [
          `${scope.helper('order_sections')}(${variable}, `,
          packedList(titles.map((title) => quote(title!))),
          ')',
        ],
      ]
    statements.push(comment('The order of the sections in help.'))
    statements.push(`${variable}._action_groups = [${places(wanted)}].map((at) => ${sectionAt('at')})`)
  }
  return statements
}
