// Fills in what the line left open: from the environment, then from each layer of config, highest first.
//
// It runs once, when the last subcommand has been matched, and for all the commands on the way there. By then help
// and version have had their turn, and all that was typed is known, so a lower source's value is never even read.

import type { Action } from '../actions/action'
import { getAttribute, hasAttribute, setAttribute } from '../python/attributes'
import { repr } from '../python/repr'
import { commandsOf } from '../actions/commands'
import type { Source } from '../errors'
import { configValues, loaderOf } from '../sources/config'
import { decide, type Standing } from '../sources/decide'
import { environmentValues } from '../sources/environment'
import { occurrencesOf, type SourceValue } from '../sources/source-value'
import { STATE } from '../state'
import { reportThrough } from './failure'
import type { Parse } from './parse'
import type { SeenArguments } from './seen-arguments'

export class SourceResolver {
  /** The source of each dest that a lower source had a value for. */
  readonly origins = new Map<string, Source>()
  /** From the outermost parse to the last subcommand's. */
  private readonly levels: Parse[] = []
  private readonly standing: Standing = { winners: new Map(), batches: new Map() }

  constructor(private readonly last: Parse) {
    for (let level: Parse | undefined = last; level; level = level.above) this.levels.unshift(level)
    for (const level of this.levels) {
      for (const { dest } of level.typed())
        this.standing.winners.set(dest, { parser: level.parser, batch: undefined })
    }
  }

  run(): void {
    const { levels, last } = this
    const parsers = levels.map((level) => level.parser)
    this.apply(parsers.toReversed().flatMap(environmentValues))
    for (let index = levels.length - 1; index >= 0; index--) {
      const { config } = parsers[index][STATE]
      if (!config) continue
      const { dest, load } = loaderOf(config)
      this.reportThrough(levels[index])
      for (const layer of load(dest === undefined ? undefined : this.namedFile(dest))) {
        this.reportThrough(levels[index])
        this.apply(configValues(layer, parsers.slice(index)))
      }
    }
    this.reportThrough(last)
  }

  private reportThrough(level: Parse): void {
    reportThrough(level.context, level === this.last ? undefined : level.parser)
  }

  private namedFile(dest: string): unknown {
    const holders = this.levels.filter(({ parser }) => parser._actions.some((action) => action.dest === dest))
    if (!holders.length && !commandsOf(this.levels[0].parser)) {
      throw new TypeError(`config_files: no argument has the dest ${repr(dest)}`)
    }
    const holder = this.levelOf(this.standing.winners.get(dest)) ?? holders.at(-1)
    return holder && getAttribute(holder.namespace, dest)
  }

  private levelOf(owner: { parser: object } | undefined): Parse | undefined {
    return this.levels.findLast(({ parser }) => parser === owner?.parser)
  }

  private apply(batch: SourceValue[]): void {
    for (const value of batch) {
      const level = this.levelOf(value)!
      // What the last level is told of a global option, it hands up through all the others.
      const { seen } = value.action.global ? this.last : level
      const rival = seen.rivalOf(value.action)
      const verdict = decide(value, batch, rival, this.standing)
      if (verdict === 'outranked') this.passOver(value.action, seen, rival)
      if (verdict === 'used') this.use(value, batch, level, seen)
    }
  }

  /** Through `parents`, the same argument may have been given to another command. */
  private passOver(action: Action, seen: SeenArguments, rival: Action | undefined): void {
    const holder = this.levelOf(this.standing.winners.get(action.dest))!
    seen.record(action, !rival && holder.seen.isGiven(action))
    this.handDown(holder, action.dest, this.origins.get(action.dest) ?? { kind: 'command line' })
  }

  private use(value: SourceValue, batch: SourceValue[], level: Parse, seen: SeenArguments): void {
    const { action, source, parser } = value
    const { winners, batches } = this.standing
    batches.set(action, batch)
    ;(level.context.sources ??= new Map()).set(action, source)
    this.reportThrough(level)
    const occurrences = occurrencesOf(value)
    for (const occurrence of occurrences) level.takeSourceValue(action, occurrence, source)
    if (occurrences.length || action.nargs !== 0) {
      seen.record(action, true)
      winners.set(action.dest, { parser, batch })
      this.handDown(level, action.dest, source)
    } else if (!winners.has(action.dest)) {
      this.origins.set(action.dest, source)
    }
  }

  /** A subcommand's fields are copied over its parent's, so those below `level` must hold the value too. */
  private handDown(level: Parse, dest: string, source: Source): void {
    this.origins.set(dest, source)
    if (!hasAttribute(level.namespace, dest)) return
    for (const { namespace } of this.levels.slice(this.levels.indexOf(level) + 1)) {
      setAttribute(namespace, dest, level.namespace[dest])
    }
  }
}
