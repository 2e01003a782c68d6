// Gathers, for each field, its value, the arguments that can set it, and the ways to write it in order of preference.

import {
  arityOf,
  getAttribute,
  hasAttribute,
  hasSlotTypes,
  listSlotChoices,
  NOTES,
  picksCommand,
  slotAt,
  SUPPRESS,
  valueBounds,
} from '../internal'
import type { Namespace } from '../index'
import { areEqual } from './equal'
import { effectOf } from './effects'
import type { RouteStep } from './route'
import { joinItems, Obstacle, tryTexts, type Format, type WrittenUse, type Writer } from './spell'
import { findWays, flag } from './ways'

export class Field {
  readonly value: unknown
  readonly isDefault: boolean
  /** Whether the result is not to have the field at all, as where its default is suppressed. */
  readonly isAbsent: boolean
  readonly isSecret: boolean
  /** Why the first way to write it that failed did so. */
  obstacle: Obstacle | undefined = undefined
  private written: WrittenUse[][] | undefined = undefined

  constructor(
    readonly dest: string,
    /** A subcommand's come first, as its fields are copied over its parent's. */
    readonly writers: Writer[],
    values: object,
    private readonly defaults: Namespace,
    private readonly writesDefault: boolean,
  ) {
    const isGiven = hasAttribute(values, dest)
    this.value = getAttribute(isGiven ? values : defaults, dest)
    // Where a default is suppressed, a field that is there and undefined may come from an option with no value.
    const isAdded = isGiven && !hasAttribute(defaults, dest) && writers.length > 0
    this.isDefault = !isAdded && areEqual(this.value, getAttribute(defaults, dest))
    this.isAbsent = !isGiven && !hasAttribute(defaults, dest)
    this.isSecret = writers.some(({ action }) => action[NOTES]?.secret)
  }

  /** Its uses at each rank. Leaving it out is the first choice for a default, and the last for any: a source may give it. */
  choice(rank: number): WrittenUse[] | undefined {
    const index = this.isDefault && !this.writesDefault ? rank - 1 : rank
    if (index < 0) return []
    const ways = this.ways()
    const hasBeenLeftOut = index < rank && !ways.length
    return index === ways.length && !hasBeenLeftOut ? [] : ways[index]
  }

  ways(): WrittenUse[][] {
    if (this.written) return this.written
    const ways = this.isAbsent
      ? []
      : findWays(this.writers, this.value, getAttribute(this.defaults, this.dest))
    this.obstacle = ways.find((way) => way instanceof Obstacle)
    this.written = ways.filter((way): way is WrittenUse[] => Array.isArray(way) && way.length > 0)
    return this.written
  }
}

export function listWriters(
  route: RouteStep[],
  formats: Record<string, Format | undefined>,
): Map<string, Writer[]> {
  const writers = new Map<string, Writer[]>()
  let filePrefixes = ''
  route.forEach(({ parser }, depth) => {
    filePrefixes += parser.fromfile_prefix_chars ?? ''
    for (const action of parser._actions) {
      const { dest } = action
      if (picksCommand(action) || action[NOTES]?.exits) continue
      const format = Object.hasOwn(formats, dest) ? formats[dest] : undefined
      const writer = { action, kind: effectOf(action), parser, depth, filePrefixes, format }
      if (!writers.get(dest)?.push(writer)) writers.set(dest, [writer])
    }
  })
  // Of those that share a dest, a secret one is the one that was meant for the value.
  const demerit = ({ action }: Writer): number => {
    if (action.deprecated) return 3
    if (action[NOTES]?.secret) return 0
    return action.help === SUPPRESS ? 2 : 1
  }
  for (const list of writers.values()) list.sort((a, b) => b.depth - a.depth || demerit(a) - demerit(b))
  return writers
}

/** A use of an argument that a line must have, though another argument then overwrites what it stores. */
export function placeholder(writer: Writer, value: unknown): WrittenUse | undefined {
  const { action, kind } = writer
  if (kind === 'custom') return undefined
  const { min, max, step } = valueBounds(action)
  if (!max) return flag(writer)
  const held = [value].flat(3)
  const count = Math.max(min, step, arityOf(action.nargs).min)
  // Each try takes the next likely text for every slot.
  const likely = Array.from({ length: count }, (_, index) => {
    const choices = listSlotChoices(action, slotAt(action, index)) ?? []
    return [
      held[hasSlotTypes(action) ? index : 0],
      action.default,
      choices[0] ?? 0,
      choices[1] ?? 1,
      choices[2],
      0,
      1,
    ]
  })
  for (const turn of likely[0].keys()) {
    const items = likely.map((each) => each[turn])
    if (items.some((item) => item === SUPPRESS || (typeof item !== 'string' && typeof item !== 'number')))
      continue
    const use = tryTexts(writer, joinItems(action, items.map(String)), () => true)
    if (!(use instanceof Obstacle)) return use
  }
  return undefined
}
