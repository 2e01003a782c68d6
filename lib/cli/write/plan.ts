// Turns a parser's finished state into the steps of a chain that leads to it, in the tool's own order.
// What no chain can say, such as sections that were sorted afterwards, is left for statements after it.

import type { ArgumentModel, GroupModel, ParserModel } from '../model'
import { SUPPRESS } from '../../internal'

export const USUAL_TITLES = { positionals: 'positional arguments', optionals: 'options' }

/** Arguments are known by their index. */
export type Step =
  | { argument: number }
  | { exclusive: number[]; required: boolean }
  | { group: GroupModel; reopens: boolean; steps: Step[] }
  | { commands: number; section?: GroupModel }

export interface ChainPlan {
  addsHelp: boolean
  steps: Step[]
  /** The exclusive groups whose members do not stand together. */
  scattered: ParserModel['exclusive']
  /** The sections that the chain makes, in order, with the members that it gives them. */
  made: Map<GroupModel, number[]>
  /** The sections that help must have, in order. */
  wanted: GroupModel[]
}

export function planParser(parser: ParserModel): ChainPlan {
  const all = parser.arguments
  const builtIn = (['positionals', 'optionals'] as const).map(
    (role) =>
      parser.groups.find((group) => group.role === role) ?? {
        role,
        title: null,
        description: null,
        members: [],
      },
  )
  const wanted = parser.groups.filter((group) => group.role || group.members.length || group.description)
  const homes = new Map(wanted.toReversed().flatMap((group) => group.members.map((index) => [index, group])))
  const usualHome = (index: number): GroupModel => builtIn[all[index].flags.length ? 1 : 0]
  const homeOf = (index: number): GroupModel => homes.get(index) ?? usualHome(index)
  const addsHelp =
    isUsualHelp(all[0], parser) &&
    homeOf(0) === builtIn[1] &&
    !parser.exclusive.some(({ members }) => members.includes(0))

  const together = new Map<number, ParserModel['exclusive'][number]>()
  const scattered = parser.exclusive.filter((group) => {
    const [first] = group.members
    const standsTogether = group.members.every(
      (index, offset) =>
        index === first + offset &&
        homeOf(index) === homeOf(first) &&
        !together.has(index) &&
        !all[index].commands,
    )
    if (standsTogether) for (const index of group.members) together.set(index, group)
    return !standsTogether
  })

  const made = new Map<GroupModel, number[]>([
    [builtIn[0], []],
    [builtIn[1], addsHelp ? [0] : []],
  ])
  const steps: Step[] = []
  const open = (group: GroupModel, reopens: boolean): Step[] => {
    const inner: Step[] = []
    steps.push({ group, reopens, steps: inner })
    if (!reopens) made.set(group, [])
    return inner
  }
  /** A section that is only a text is made in its place. One with arguments waits for the first, and may be moved later. */
  const makeThoseBefore = (group?: GroupModel): void => {
    for (const earlier of group ? wanted.slice(0, wanted.indexOf(group)) : wanted)
      if (!made.has(earlier) && !earlier.members.length) open(earlier, false)
  }
  const stepsFor = (home: GroupModel, index: number): Step[] => {
    const last = steps.at(-1)
    if (last && 'group' in last && last.group === home) return last.steps
    if (home === usualHome(index)) return steps
    if (!made.has(home)) {
      makeThoseBefore(home)
      return open(home, false)
    }
    const isFound =
      !home.role &&
      home.title !== null &&
      [...made.keys()].findLast(({ title }) => title === home.title) === home
    return isFound ? open(home, true) : steps
  }

  for (let index = addsHelp ? 1 : 0; index < all.length;) {
    const home = homeOf(index)
    const exclusive = together.get(index)
    const members = exclusive?.members ?? [index]
    if (all[index].commands) {
      const section = made.has(home) ? undefined : home
      if (section) makeThoseBefore(section)
      if (section) made.set(section, [])
      steps.push({ commands: index, section })
      made.get(section ?? builtIn[0])!.push(index)
    } else {
      const list = stepsFor(home, index)
      list.push(exclusive ? { exclusive: members, required: exclusive.required } : { argument: index })
      for (const member of members) made.get(list === steps ? usualHome(member) : home)!.push(member)
    }
    index += members.length
  }
  makeThoseBefore()
  for (const group of wanted) if (!made.has(group)) open(group, false)
  return { addsHelp, steps, scattered, made, wanted }
}

function isUsualHelp(argument: ArgumentModel | undefined, { settings }: ParserModel): boolean {
  const prefixes = String(settings.prefix_chars ?? '-')
  const dash = prefixes.includes('-') ? '-' : prefixes[0]
  return (
    argument?.kind === 'help' &&
    argument.dest === 'help' &&
    argument.flags.join(' ') === `${dash}h ${dash}${dash}help` &&
    argument.fields.default === SUPPRESS &&
    argument.fields.help === 'show this help message and exit'
  )
}

export function argumentsOf(step: Step): number[] {
  if ('group' in step) return step.steps.flatMap(argumentsOf)
  return 'exclusive' in step ? step.exclusive : ['commands' in step ? step.commands : step.argument]
}
