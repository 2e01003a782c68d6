// One parser's part of a parse: all that is known about it so far. The steps that fill it in are in ./steps.
//
// Its methods are what the other sources, and other loaded copies of argrex, ask of it. So they may grow in number,
// but they keep their names.

import type { Action } from '../actions/action'
import { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import { results, type Context } from '../context'
import type { Source } from '../errors'
import { isWrapping, type Mode, type Plan } from '../match/grammar'
import type { Line } from '../match/line'
import type { Match } from '../match/match'
import { SUPPRESS } from '../nargs'
import { refuseOlderSubclass, serveOlderParses } from '../older-copies'
import { getAttribute, setAttribute } from '../python/attributes'
import type { Expansion } from '../sources/argument-files'
import type { SourceUse } from '../sources/source-value'
import { STATE } from '../state'
import { takeOver } from './earlier'
import type { Writers } from './globals'
import { FOR_REAL, type Performer } from './perform'
import { SeenArguments } from './seen-arguments'
import type { SourceResolver } from './source-resolver'
import { parseThroughHook, parseTokens } from './steps'
import { Typos } from './typos'

/** Where a subcommand leaves its extras for the parser above. Subclasses written for Python use it too. */
export { EXTRAS_ATTRIBUTE } from './steps'

export class Parse {
  mode: Mode
  namespace: Namespace
  /** Whether the namespace was made for this parse. */
  isFresh: boolean
  /** The parse of the command that this one is a subcommand of, and that of the subcommand that it chose. */
  readonly above: Parse | undefined
  below: Parse | undefined = undefined

  /** The tokens that it was given, and what its @files made of them. */
  given: readonly string[] = []
  expansion: Expansion | undefined = undefined
  plan: Plan | undefined = undefined
  /** The matches so far, in the order in which they were made. */
  matches: Match[] = []
  /** The tokens that nothing took, in the order of the line. */
  extras: string[] = []
  seen: SeenArguments
  /** How often each option that has `max_uses` has been typed. */
  uses: Map<Action, number> | undefined = undefined
  /** True while an override of `_parse_known_args` has yet to hand the line on. */
  awaitsTokens = false

  /** On the last subcommand's parse, once the other sources have been asked. */
  resolver: SourceResolver | undefined = undefined
  writers: Writers | undefined = undefined
  /** The dests that an earlier parse into this namespace has filled from a variable or from config. */
  filled: Map<string, Source> | undefined = undefined
  /** What was typed for other parses that user code ran into the same namespace. */
  guests: Action[] | undefined = undefined
  /** Positionals that matched nothing, and wait to see whether their variable is used instead of their default. */
  waiting: Action[] | undefined = undefined
  /** The texts that secret arguments have been given. */
  secrets: string[] | undefined = undefined
  warned: Set<string> | undefined = undefined
  readonly typos: Typos | undefined

  constructor(
    readonly parser: ArgumentParser,
    mode: Mode,
    namespace: Namespace | undefined,
    readonly context: Context,
    readonly performer: Performer = FOR_REAL,
  ) {
    if (new.target !== Parse) refuseOlderSubclass()
    const above = context.parse
    this.mode = above?.isWrapper ? above.mode : mode
    this.namespace = namespace ?? new Namespace()
    this.isFresh = !namespace
    this.above = above
    this.seen = new SeenArguments(parser, above?.seen)
    this.typos = parser.suggest_on_error === 'all' && !this.isWrapper ? new Typos(parser) : undefined
  }

  get isWrapper(): boolean {
    return isWrapping(this.mode)
  }

  /** Undefined if an @file could not be read. */
  get line(): Line | undefined {
    return this.plan?.line
  }

  /** The tokens as they were written: with each @file's name before what it holds. */
  get written(): readonly string[] | undefined {
    return this.expansion?.written
  }

  /** The action that picks a subcommand, if the line has left that to its default. */
  get defaulted(): Action | undefined {
    const tail = this.plan?.tail
    return tail?.kind === 'default command' ? tail.action : undefined
  }

  /** Parses a whole line, by way of the parser's `_parse_known_args`. */
  run(args: readonly string[]): void {
    parseThroughHook(this, args)
  }

  /** What `_parse_known_args` does. An override of that may hand on another namespace, or try a second time. */
  resume(args: readonly string[], namespace: Namespace, isIntermixed: boolean | undefined): void {
    if (namespace !== this.namespace) this.moveTo(namespace)
    if (isIntermixed !== undefined && !this.isWrapper) this.mode = isIntermixed ? 'intermixed' : 'plain'
    if (this.plan) {
      this.seen = new SeenArguments(this.parser, this.above?.seen)
      Object.assign(this, { matches: [], extras: [], uses: undefined, waiting: undefined, below: undefined })
    }
    this.awaitsTokens = false
    try {
      parseTokens(this, args)
    } finally {
      this.awaitsTokens = true
    }
  }

  moveTo(namespace: Namespace): void {
    this.namespace = namespace
    this.isFresh = false
    if (!this.above && !this.enclosing()) results().set(namespace, this)
  }

  /** Makes this the parse behind its namespace, for `source_of`, after the one that has been so far. */
  claimNamespace(): void {
    if (this.enclosing()) return
    const earlier = this.isFresh ? undefined : results().get(this.namespace)
    if (earlier) ({ typed: this.guests, filled: this.filled } = takeOver(earlier))
    results().set(this.namespace, this)
  }

  /** The parse that user code has started this one from, if both fill the same namespace. */
  enclosing(): Parse | undefined {
    const outer = this.context.outer?.parse
    return outer?.namespace === this.namespace ? outer : undefined
  }

  /**
   * With `--load`, whose action parses a file's words with this parser, the outer parse has yet to see the rest of
   * its line. It asks the sources itself once it has.
   */
  private leavesSources(): boolean {
    return this.enclosing()?.parser === this.parser
  }

  /** Puts what a source starts from in the place of the default, or of a value from above or from earlier. */
  startFrom(dest: string, value: unknown): void {
    if (this.leavesSources()) return
    this.writers?.delete(dest)
    this.filled?.delete(dest)
    setAttribute(this.namespace, dest, value)
  }

  dropEarlierValue({ dest, default: value }: Action): void {
    if (this.filled?.has(dest)) this.startFrom(dest, value === SUPPRESS ? undefined : value)
  }

  /** Performs a use that a variable or config gives. */
  takeSourceValue(action: Action, use: SourceUse, source: Source, isGiven: boolean): void {
    const { namespace } = this
    const { tokens: values, name, times = 1 } = use
    if (this.leavesSources()) return
    if (times > 1)
      setAttribute(namespace, action.dest, Number(getAttribute(namespace, action.dest) ?? 0) + times - 1)
    this.performer.perform(this, { action, name, values, source }, isGiven)
  }

  /** The arguments that a command line has given for this namespace. */
  typed(): Action[] {
    const given = this.seen
      .allGiven()
      .filter((action) => action !== this.defaulted && !this.context.sources?.has(action))
    const guests = this.guests?.filter((action) => !this.isRedoneBelow(action)) ?? []
    return given.concat(guests, this.enclosing()?.typed() ?? [])
  }

  /** As in Python, a subcommand starts afresh, so what an earlier parse has typed for it is gone. */
  private isRedoneBelow({ container }: Action): boolean {
    let { below } = this
    while (below && below.parser !== container?.[STATE].parser) below = below.below
    return below !== undefined
  }

  /** What the argument of `dest` holds before the line is done, with its default converted. */
  valueSoFar(dest: string): unknown {
    if (this.performer.valueSoFar) return this.performer.valueSoFar(this, dest)
    const isDefault = (action: Action): boolean =>
      action.dest === dest &&
      !this.seen.isMatched(action) &&
      action.default === getAttribute(this.namespace, dest)
    const action = this.parser._actions.find(isDefault)
    if (typeof action?.default === 'string') this.performer.convertDefault(this, action, action.default)
    return getAttribute(this.namespace, dest)
  }
}

serveOlderParses(Parse.prototype)
