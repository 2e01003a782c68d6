// Fills in what the line left open: from the environment, then from each config file, highest first.
// sources/decide.ts says which values count, and this applies them.
//
// It runs once, when the last subcommand has been matched, and for all the commands on the way there. By then help
// and version have had their turn, and all that was typed is known, so a lower source's value is never converted.

import type { Action } from '../actions/action'
import type { Source } from '../errors'
import { hasAttribute, setAttribute } from '../python/attributes'
import { configValues, loaderOf } from '../sources/config'
import { decide, type Standing } from '../sources/decide'
import { environmentValues } from '../sources/environment'
import { interpret, type SourceValue } from '../sources/source-value'
import { STATE } from '../state'
import { reportThrough } from './failure'
import type { Parse } from './parse'
import type { SeenArguments } from './seen-arguments'

/** Who has given a dest its value. */
export interface Winner {
  level: Parse
  source: Source
  /** False for a false flag or an empty list. */
  isGiven: boolean
  /** Whether the subcommands below `level` hold the value too. */
  isHandedDown?: boolean
}

export class SourceResolver {
  readonly winners = new Map<string, Winner>()
  /** From the outermost parse to the last subcommand's. */
  private readonly levels: Parse[] = []
  private readonly settled = new Set<Action>()
  private readonly standing: Standing = {
    dests: this.winners,
    actions: this.settled,
    hasRival: (value) => this.hasRival(value),
  }

  constructor(private readonly last: Parse) {
    for (let level: Parse | undefined = last; level; level = level.above) this.levels.unshift(level)
    for (const level of this.levels) {
      for (const action of level.typed()) {
        this.winners.set(action.dest, { level, source: { kind: 'command line' }, isGiven: true })
        // What was typed for another parse into this namespace rules out its rivals here too.
        for (const { seen } of this.levels) seen.claim(action)
      }
    }
  }

  run(): void {
    const { levels, last } = this
    const parsers = levels.map((level) => level.parser)
    this.applyNearestFirst(parsers.flatMap(environmentValues))
    for (let index = levels.length - 1; index >= 0; index--) {
      const { config } = parsers[index][STATE]
      if (!config) continue
      const loader = loaderOf(config)
      const { dest } = loader
      const holder = dest === undefined ? undefined : this.holderOf(dest)
      if (!holder) loader.checkDest?.(parsers[0])
      this.reportThrough(holder ?? levels[index])
      const named = holder?.valueSoFar(dest!)
      this.reportThrough(levels[index])
      for (const table of loader.load(named)) {
        this.reportThrough(levels[index])
        this.applyNearestFirst(configValues(table, parsers.slice(index)))
      }
    }
    this.reportThrough(last)
  }

  private reportThrough(level: Parse): void {
    reportThrough(level.context, level === this.last ? undefined : level.parser)
  }

  private holderOf(dest: string): Parse | undefined {
    const hasIt = ({ parser }: Parse): boolean => parser._actions.some((action) => action.dest === dest)
    return this.winners.get(dest)?.level ?? this.levels.findLast(hasIt)
  }

  private levelOf(value: SourceValue): Parse {
    return this.levels.findLast(({ parser }) => parser === value.parser)!
  }

  /** What the last level is told of a global option, it hands up through all the others. */
  private seenFor(value: SourceValue): SeenArguments {
    return (value.action.global ? this.last : this.levelOf(value)).seen
  }

  /** The environment is one source, whatever commands its variables are for. Two rivals in it are an error. */
  private hasRival(value: SourceValue): boolean {
    const rival = this.seenFor(value).rivalOf(value.action)
    const sources = [value.source, this.last.context.sources?.get(rival)]
    return !!rival && !sources.every((source) => source?.kind === 'environment')
  }

  private applyNearestFirst(values: SourceValue[]): void {
    for (const level of this.levels.toReversed()) {
      const batch = values.filter((value) => this.levelOf(value) === level)
      const { used, outranked, ruledOut } = decide(batch, this.standing)
      for (const value of outranked) this.excuse(value, level)
      for (const { action } of ruledOut) level.dropEarlierValue(action)
      this.apply(used, level)
    }
  }

  /**
   * An argument whose value has lost is not missing. Where a parent and its subcommand both require `--name`, and
   * config has it, `--name a run` parses, and gives `a`. Otherwise a value that has lost changes nothing.
   */
  private excuse(value: SourceValue, level: Parse): void {
    const { action } = value
    const winner = this.winners.get(action.dest)!
    if (!winner.isGiven) return
    this.seenFor(value).excuse(action)
    if (winner.level !== level && level.seen.isNeeded(action)) this.handDown(action.dest, winner)
  }

  private apply(batch: SourceValue[], level: Parse): void {
    const { context } = level
    this.reportThrough(level)
    const meanings = batch.map((value) => {
      this.settled.add(value.action)
      ;(context.sources ??= new Map()).set(value.action, value.source)
      return { value, ...interpret(value) }
    })

    // The batch wins whole: its lists and counts start afresh, and then its options add up as typed ones do.
    const givenDests = new Set(meanings.flatMap(({ value, isGiven }) => (isGiven ? value.action.dest : [])))
    const starts = new Map<string, unknown>()
    for (const { value, isGiven, start } of meanings) {
      const { dest } = value.action
      if (start === undefined || (value.addsToDefault && isGiven) || (!isGiven && givenDests.has(dest)))
        continue
      // `cache = false` beside `no-cache = false` says nothing.
      const isDenied = starts.has(dest) && (starts.get(dest) === !start || starts.get(dest) === undefined)
      starts.set(dest, isDenied ? undefined : start)
    }
    for (const [dest, start] of starts) if (start !== undefined) level.startFrom(dest, start)

    for (const { value, uses, isGiven, isEnough } of meanings) {
      const { action, source } = value
      for (const use of uses) level.takeSourceValue(action, use, source, isGiven)
      if (isGiven || isEnough) this.seenFor(value).record(action, isGiven)
      const hasSet = uses.length > 0 || starts.get(action.dest) !== undefined
      if (!isGiven && (!hasSet || givenDests.has(action.dest))) continue
      const winner = { level, source, isGiven }
      this.winners.set(action.dest, winner)
      this.handDown(action.dest, winner)
    }
  }

  /** A subcommand's fields are copied over its parent's, so those below the winner must hold the value too. */
  private handDown(dest: string, winner: Winner): void {
    const { level } = winner
    winner.isHandedDown = true
    if (!hasAttribute(level.namespace, dest)) return
    for (let { below } = level; below; below = below.below) {
      setAttribute(below.namespace, dest, level.namespace[dest])
    }
  }
}
