// Lists the ways to give one field its value, through any of the arguments that share its dest.
// A way is only likely to be right: whether a list starts from its default, say, is left to the judge.

import {
  arityFor,
  arityOf,
  getAttribute,
  hasSlotTypes,
  Namespace,
  NOTES,
  slotsPerToken,
  splitsFlat,
  takesList,
  valueBounds,
} from '../internal'
import { areEqual } from './equal'
import { brief, firstName, namesOf, Obstacle, spell, tryTexts, type WrittenUse, type Writer } from './spell'

export type Way = WrittenUse[] | Obstacle

/** A count is written as that many options, and no system takes a line with more. */
const MOST_REPEATS = 1_000_000

/** `writers` are in order of preference, and `usual` is the field's default. */
export function findWays(writers: Writer[], value: unknown, usual: unknown): Way[] {
  const ways = writers.flatMap((writer) => waysThrough(writer, value, usual))
  const adders = writers.filter(
    ({ kind }) => kind === 'append' || kind === 'extend' || kind === 'append_const',
  )
  for (const depth of new Set(adders.map((writer) => writer.depth))) {
    const together = adders.filter((writer) => writer.depth === depth)
    // The other order is for when the first option that can give an item is ruled out.
    for (const order of together.filter(isOption).length > 1
      ? [together, reverseOptions(together)]
      : [together])
      ways.push(...waysToList(order, value, usual))
  }
  return ways
}

function isOption({ action }: Writer): boolean {
  return action.option_strings.length > 0
}

function reverseOptions(writers: Writer[]): Writer[] {
  return [...writers.filter(isOption).reverse(), ...writers.filter((writer) => !isOption(writer))]
}

function waysThrough(writer: Writer, value: unknown, usual: unknown): Way[] {
  const { action, kind } = writer
  switch (kind) {
    case 'store': {
      const use = spell(writer, value)
      return [use instanceof Obstacle ? use : [use]]
    }
    case 'const':
      return [areEqual(value, action.const) ? [flag(writer)] : onlyStores(writer, brief(action.const))]
    case 'boolean': {
      const name = namesOf(action).find((each) => storedBy(writer, each) === value)
      return [name ? [flag(writer, name)] : onlyStores(writer, value === false ? 'true' : 'true or false')]
    }
    case 'count':
      return [...new Set([Number(usual ?? 0) || 0, 0])].map((start) => countUp(writer, start, value))
    case 'custom':
      return [formatUses(writer, value)]
    default:
      return []
  }
}

export function flag(writer: Writer, name = firstName(writer.action)): WrittenUse {
  return { writer, name, texts: [] }
}

function onlyStores({ action }: Writer, what: string): Obstacle {
  return new Obstacle(`${firstName(action)} stores only ${what}`, 'its option stores another value')
}

function storedBy({ parser, action }: Writer, name: string): unknown {
  const namespace = new Namespace()
  action.call(parser, namespace, [], name)
  return getAttribute(namespace, action.dest)
}

function countUp(writer: Writer, start: number, value: unknown): Way {
  const times = typeof value === 'number' ? value - start : NaN
  if (!Number.isInteger(times) || times < 1) return new Obstacle(`it counts up from ${start}`)
  if (times > MOST_REPEATS) return new Obstacle(`it would take more than ${MOST_REPEATS} options`)
  return Array<WrittenUse>(times).fill(flag(writer))
}

/** What the user's `format` makes of a custom action's whole field. */
function formatUses(writer: Writer, value: unknown): Way {
  const { action, format } = writer
  if (!format) return new Obstacle('its action is a custom one, so give it a format')
  const result = format(value)
  const { max } = arityFor(action)
  const list: unknown[] = Array.isArray(result) ? result : [result]
  const isOneEach = list.length > 0 && (max <= 1 || list.every(Array.isArray))
  const uses = (isOneEach ? list.map((each) => [each].flat()) : [list]).map((texts) => {
    if (!texts.every((text) => typeof text === 'string'))
      return new Obstacle('its format gave neither a string nor a list of them')
    if (max) return tryTexts(writer, texts, () => true)
    return flag(writer, action.option_strings.includes(texts[0]) ? texts[0] : undefined)
  })
  return uses.find((use) => use instanceof Obstacle) ?? (uses as WrittenUse[])
}

/** The list may start with its default, which typed items are added to, unless the parser has them replace it. */
function waysToList(writers: Writer[], value: unknown, usual: unknown): Way[] {
  if (!Array.isArray(value)) return [new Obstacle('it takes a list')]
  // A positional adds to the default even where it has no value.
  const held = writers.every(isOption) ? usual : writers[0].parser.get_default(writers[0].action.dest)
  if (!Array.isArray(held) || !held.length) return [addItems(writers, value)]
  const startsWithIt = areEqual(value.slice(0, held.length), held)
  const rest = startsWithIt ? addItems(writers, value.slice(held.length)) : undefined
  return [
    rest ??
      new Obstacle(
        `its items are added to the default, ${brief(held)}`,
        'its items are added to the default',
      ),
    addItems(writers, value),
  ]
}

/** A positional has one use, and comes after the options. So the positionals take the last items. */
function addItems(writers: Writer[], all: unknown[]): Way {
  const options = writers.filter(isOption)
  const positionals = writers.filter((writer) => !isOption(writer))
  const last: WrittenUse[] = []
  let end = all.length
  for (const [index, writer] of [...positionals.entries()].reverse()) {
    const count = Math.min(end, sizeOfPositional(writer, !index && !options.length))
    const use = addSome(writer, all.slice(end - count, end))
    if (use instanceof Obstacle) {
      if (writer.action.required || !options.length) return use
    } else {
      last.unshift(use)
      end -= count
    }
  }
  if (!options.length) return end ? new Obstacle('it has more items than a line can give') : last
  // An empty list, where the default is none, takes a use that adds nothing.
  const first = all.length ? addByOptions(options, all.slice(0, end)) : addNothing(options)
  return first instanceof Obstacle ? first : first.concat(last)
}

function addNothing(options: Writer[]): Way {
  const uses = options.map((writer) => addSome(writer, []))
  const use = uses.find((each): each is WrittenUse => !(each instanceof Obstacle))
  return use ? [use] : (uses[0] as Obstacle)
}

/** Each item goes through the first option that can give it, but one that is required and still unused comes first. */
function addByOptions(options: Writer[], items: unknown[]): Way {
  const uses: WrittenUse[] = []
  let unused = options.filter(({ action }) => action.required)
  for (let at = 0; at < items.length;) {
    const found = addNext(unused.length ? [...unused, ...options] : options, items, at)
    if (found instanceof Obstacle) return found
    uses.push(found.use)
    unused = unused.filter((writer) => writer !== found.use.writer)
    at += found.count
  }
  return uses
}

function addNext(
  options: Writer[],
  items: unknown[],
  at: number,
): { use: WrittenUse; count: number } | Obstacle {
  let obstacle: Obstacle | undefined
  for (const writer of options) {
    const count = sizeOfUse(writer, items.length - at)
    const use = addSome(writer, items.slice(at, at + count))
    if (!(use instanceof Obstacle)) return { use, count }
    obstacle ??= use
  }
  return obstacle!
}

/** Whether a use adds each of its values, and not the list of them. */
function isFlat(writer: Writer): boolean {
  return writer.kind === 'extend' || isSplit(writer)
}

function isSplit({ action }: Writer): boolean {
  return splitsFlat(action)
}

/**
 * How many of the `left` items the next use adds: few, since a lone value is the safest, but enough for the rest.
 * It adds as many as it can where uses are limited, or where an item's place in its use decides its type.
 */
function sizeOfUse(writer: Writer, left: number): number {
  const { action } = writer
  if (!isFlat(writer)) return 1
  const { min, max } = boundsOfItems(writer)
  const least = Math.max(min, 1)
  if (left <= max && (action[NOTES]?.max_uses || hasSlotTypes(action))) return left
  if (action[NOTES]?.max_uses) return Math.max(least, Math.min(max, left - least))
  return Math.min(left, max, least + (left % least))
}

/** How many items one use adds to a flat list. A group is one item, unless it is the use's whole value. */
function boundsOfItems({ action }: Writer): { min: number; max: number } {
  const arity = arityOf(action.nargs)
  const size = !takesList(arity) && (action[NOTES]?.in_groups_of ?? slotsPerToken(action))
  if (size) return { min: size, max: size }
  return action[NOTES]?.split && !action[NOTES].in_groups_of ? valueBounds(action) : arity
}

/** Only the first of the arguments that add to a list takes more than it must. */
function sizeOfPositional(writer: Writer, isFirst: boolean): number {
  if (!isFlat(writer)) return 1
  const { min, max } = boundsOfItems(writer)
  if (!isFirst) return isSplit(writer) ? Math.max(min, arityOf(writer.action.nargs).min) : min
  return max === 1 ? Infinity : max
}

/** The use that adds just these items. */
function addSome(writer: Writer, items: unknown[]): WrittenUse | Obstacle {
  const { action, kind } = writer
  if (!isFlat(writer) && !items.length)
    return new Obstacle('each use of it adds an item; delete the field to mean its default')
  if (kind === 'append_const')
    return areEqual(items[0], action.const) ? flag(writer) : onlyStores(writer, brief(action.const))
  if (!isFlat(writer)) return spell(writer, items[0])
  const { kind: arity } = arityOf(action.nargs)
  const { split, in_groups_of } = action[NOTES] ?? {}
  if (split || in_groups_of || (arity !== 'single' && arity !== 'optional')) return spell(writer, items)
  // `extend` takes a lone value apart, if it can: a text into its characters, or a list that the type has made.
  if (!items.length) return tryTexts(writer, arity === 'single' ? [''] : [], (read) => !read)
  const whole = Symbol.iterator in Object(items[0]) && [...(items[0] as unknown[])].length !== 1
  const use = whole ? undefined : spell(writer, items[0])
  return use && !(use instanceof Obstacle) ? use : spell(writer, items)
}
