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
import { environmentValues } from '../sources/environment'
import { occurrencesOf, type SourceValue } from '../sources/source-value'
import { STATE } from '../state'
import { reportThrough } from './failure'
import type { Parse } from './parse'

/** Who has decided a dest: the parse that holds its value, and the layer, which is none for the command line. */
interface Decision {
  level: Parse
  layer: SourceValue[] | undefined
}

export class SourceResolver {
  /** The source of each dest that a lower source had a value for. */
  readonly origins = new Map<string, Source>()
  /** From the outermost parse to the last subcommand's. */
  private readonly levels: Parse[] = []
  private readonly decisions = new Map<string, Decision>()
  /** The layer that has given each argument, or has switched it off. */
  private readonly layers = new Map<Action, SourceValue[]>()

  constructor(private readonly last: Parse) {
    for (let level: Parse | undefined = last; level; level = level.above) this.levels.unshift(level)
    for (const level of this.levels) {
      for (const { dest } of level.typed()) this.decisions.set(dest, { level, layer: undefined })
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
    const holder = this.decisions.get(dest)?.level ?? holders.at(-1)
    return holder && getAttribute(holder.namespace, dest)
  }

  private apply(layer: SourceValue[]): void {
    for (const offer of layer) {
      const { action, source } = offer
      const { dest } = action
      const level = this.levels.findLast(({ parser }) => parser === offer.parser)!
      // The last seen hands what it is told of a global option up through all the others.
      const { seen } = action.global ? this.last : level
      const decision = this.decisions.get(dest)
      const rival = seen.rivalOf(action)
      if (decision && (decision.layer !== layer || decision.level !== level)) {
        // Through `parents`, the same argument may have been given to another command.
        seen.record(action, !rival && decision.level.seen.isGiven(action))
        this.handDown(decision.level, dest, this.origins.get(dest) ?? { kind: 'command line' })
        continue
      }
      if (this.layers.has(action) || (rival && this.layers.get(rival) !== layer)) continue

      this.layers.set(action, layer)
      ;(level.context.sources ??= new Map()).set(action, source)
      this.reportThrough(level)
      const occurrences = occurrencesOf(offer)
      for (const occurrence of occurrences) level.takeSourceValue(action, occurrence, source)
      if (occurrences.length || action.nargs !== 0) {
        seen.record(action, true)
        this.decisions.set(dest, { level, layer })
        this.handDown(level, dest, source)
      } else if (!decision) {
        this.origins.set(dest, source)
      }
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
