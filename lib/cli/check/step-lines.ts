// Makes command lines for the steps around the parse, so that each condition is true on some and false on others.
// A step is reached only past the checks before it, so the fresh port is asked which lines get through.

import { arityOf } from '../../internal'
import type { Action } from '../../index'
import { fieldsAmong, stepsIn, type ToolStep, type ToolSteps } from '../capture/steps'
import type { Inert } from './case'
import { lineFor, lineThrough, placesIn, samplesOf, subjectsOf, use, type Place } from './lines'
import { differingFields, type LineOutcome } from './outcome'
import type { Side } from './side'

/** The words for some of a command's arguments. */
type Changes = [Action, string[]][]

/** What decides whether a step is reached, and what it then does. */
interface Deciders {
  fields: string[]
  constants: string[]
}

/** For each step: how many combinations of its arguments are tried, and how many of them both sides are asked. */
const MOST_COMBINATIONS = 150
const MOST_ASKED = 12
const MOST_BASES = 4
const MOST_TRIES = 6000

/** `paths` are a file and a folder that exist. */
export function stepLines(steps: ToolSteps, side: Side, inert: Inert, paths: string[]): string[][] {
  const all = [steps.before, steps.after].flatMap((routine) => decidersIn(routine?.steps ?? [], NOTHING, []))
  const unique = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]
  const places = placesIn(side.root)
  const search = new LineSearch(side, inert, paths)
  // Later lines build on those that have got through, so the second round reaches more.
  for (const round of [0, 1]) for (const deciders of unique) search.explore(places, deciders, round)
  const words = stepsIn(steps).flatMap(({ reads, constants }) => (reads.includes('argv') ? constants : []))
  return [...search.lines, ...words.flatMap((word) => [[word], [...lineFor(places[0]), word]])]
}

const NOTHING: Deciders = { fields: [], constants: [] }

/** `earlier` collects the steps that assign, since a condition may read the arguments through them. */
function decidersIn(steps: ToolStep[], outer: Deciders, earlier: ToolStep[]): Deciders[] {
  let above = outer
  return steps.flatMap((step) => {
    const sources = [step]
    for (const other of earlier.toReversed())
      if (sources.some(({ reads }) => other.writes.some((name) => reads.includes(name)))) sources.push(other)
    const own = {
      fields: [...new Set([...above.fields, ...sources.flatMap(({ reads }) => fieldsAmong(reads))])],
      constants: [...new Set([...sources.flatMap(({ constants }) => constants), ...above.constants])],
    }
    if (step.writes.length)
      earlier.push({ ...step, reads: [...step.reads, ...above.fields.map((name) => `args.${name}`)] })
    const below = [step.yes, step.no].flatMap((side) => decidersIn(side, own, earlier))
    // No line that has got through elsewhere need get past the checks within this branch.
    if (outer !== NOTHING && step.yes.at(-1)?.ends) above = own
    return step.kind === 'local' || step.kind === 'output' ? [] : [own, ...below]
  })
}

class LineSearch {
  readonly lines: string[][] = []
  /** For each command, the changes with which a line gets through every check. */
  private readonly bases = new Map<Place, Changes[]>()
  private readonly tried = new Set<string>()
  private readonly endings = new Set<string>()

  constructor(
    private readonly side: Side,
    private readonly inert: Inert,
    private readonly paths: string[],
  ) {}

  explore(places: Place[], { fields, constants }: Deciders, round: number): void {
    let asked = 0
    for (const place of places) {
      const actions = [...place.above, place].flatMap(({ parser }) => subjectsOf(parser))
      const deciding = actions.filter(
        ({ dest }) => fields.includes(dest) || (fields.includes('*') && constants.includes(dest)),
      )
      const choices = deciding.map((action) =>
        this.usesOf(action, constants).map((words): Changes[number] => [action, words]),
      )
      for (const base of [[], ...(this.bases.get(place) ?? [])]) {
        for (const changes of combinations(choices)) {
          const line = this.attempt(place, [...base, ...changes], !round && asked < MOST_ASKED)
          if (!line) continue
          this.lines.push(line)
          asked++
        }
      }
    }
  }

  /** The line, if it is worth asking both sides: it has ended in a new way, or any is `wanted`. */
  private attempt(place: Place, changes: Changes, isWanted: boolean): string[] | undefined {
    const line = lineThrough(place, changes)
    const key = JSON.stringify(line)
    if (this.tried.has(key) || this.tried.size > MOST_TRIES) return undefined
    this.tried.add(key)
    const { outcome, whole = outcome } = this.side.answer({ words: line }, this.inert)
    const bases = this.bases.get(place) ?? []
    const given = changes.filter(([, words]) => words.length)
    const isOther = (base: Changes): boolean =>
      given.some(([action]) => !base.some(([each]) => each === action))
    if (
      'values' in whole &&
      given.length &&
      given.length <= 3 &&
      bases.length < MOST_BASES &&
      bases.every(isOther)
    )
      this.bases.set(place, [...bases, given])
    const ending = `${place.lead} ${endingOf(outcome, whole, line)}`
    const isNew = !this.endings.has(ending)
    this.endings.add(ending)
    return isNew || (isWanted && 'values' in outcome) ? line : undefined
  }

  /** Without the argument, with usual values, with each constant and its neighbours, and with one value more. */
  private usesOf(action: Action, constants: string[]): string[][] {
    const usual = use(action)
    const { min, max } = arityOf(action.nargs)
    const twice = action.option_strings.length ? [[...usual, ...use(action, undefined, 1)]] : []
    if (!max) return [[], usual, ...twice, [...usual, ...usual, ...usual]]
    const numbers = constants.filter((text) => /^-?\d+(\.\d+)?$/.test(text)).map(Number)
    const around = numbers.flatMap((number) => [number - 1, number + 1]).map(String)
    const { good } = samplesOf(action)
    const affixed = constants.flatMap((text) =>
      /^\W|\W$/.test(text) ? [`a${text}`, `${text}a`, `a${text}b`] : [],
    )
    const texts = action.choices
      ? good
      : [...constants, ...around, ...good.slice(1), ...this.paths, ...affixed, '', '0', '-1']
    const flag = usual.slice(0, action.option_strings.length ? 1 : 0)
    const values = usual.slice(flag.length)
    const lists = [
      ...texts.map((text) => [text, ...values.slice(1)]),
      ...(max > 1 ? texts.map((text) => [...values.slice(0, max - 1), text]) : []),
      ...(values.length > 1 ? [values.toReversed()] : []),
    ]
    const counts = [min, values.length + 1, ...numbers.map((number) => number + 1)].filter(
      (count) => count >= min && count <= Math.min(max, 20),
    )
    return [
      [],
      usual,
      ...counts.map((count) => use(action, count)),
      ...lists.map((list) => [...flag, ...list]),
      ...twice,
    ]
  }
}

/** One item of each list. Where there are too many, those come first that have the most of the first items. */
function combinations<Item>(lists: Item[][]): Item[][] {
  let found: { items: Item[]; cost: number }[] = [{ items: [], cost: 0 }]
  for (const list of lists) {
    const longer = found.flatMap(({ items, cost }) =>
      // The first item leaves the argument out, the second is its usual use, and all others cost alike.
      list.map((item, at) => ({ items: [...items, item], cost: cost + [0, 1, 3][Math.min(at, 2)] })),
    )
    found = longer.sort((left, right) => left.cost - right.cost).slice(0, MOST_COMBINATIONS)
  }
  return found.map(({ items }) => items)
}

/** What the steps have done, without the line's own words. */
function endingOf(outcome: LineOutcome, whole: LineOutcome, line: string[]): string {
  if ('values' in whole) return String(differingFields(outcome, whole))
  const text = Object.values(whole).join(' ')
  return 'values' in outcome
    ? line.reduce((rest, word) => (word ? rest.replaceAll(word, '') : rest), text)
    : 'parser'
}
