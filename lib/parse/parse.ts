// One parse by one parser: defaults, @files, the walk with its actions, the other sources, and the last checks.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { commandOf, picksCommand } from '../actions/commands'
import { Namespace } from '../actions/namespace'
import { withAdvice } from '../actions/notes'
import { isSupplied } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { expectParse, results, runParse, type Context } from '../context'
import type { Source } from '../errors'
import { Walk, type Mode } from '../match/walk'
import { SUPPRESS } from '../nargs'
import { getAttribute, hasAttribute, setAttribute } from '../python/attributes'
import { expandArgumentFiles } from '../sources/argument-files'
import { cutItems } from '../sources/items'
import type { Occurrence } from '../sources/source-value'
import { COMMANDS, NOTES, shownDest, STATE } from '../state'
import { takeOver } from './earlier'
import { noteExtras, reportThrough } from './failure'
import { inheritGlobals, startAfresh, type Writers } from './globals'
import { checkNames } from './relations'
import { isSecret } from './secret-options'
import { SourceResolver } from './source-resolver'
import { SeenArguments } from './seen-arguments'
import { Typos } from './typos'
import { convertText } from './values'

/** Where a subcommand leaves its extras for the parser above. Subclasses written for Python use it too. */
export const EXTRAS_ATTRIBUTE = '_unrecognized_args'

export class Parse extends Walk {
  readonly seen: SeenArguments
  readonly namespace: Namespace
  /** The parse of the command that this one is a subcommand of, and that of the subcommand that it chose. */
  readonly above: Parse | undefined
  below: Parse | undefined = undefined
  /** On the last subcommand's parse, once the other sources have been asked. */
  resolver: SourceResolver | undefined = undefined
  writers: Writers | undefined = undefined
  /** The dests that an earlier parse into this namespace has filled from a variable or from config. */
  filled: Map<string, Source> | undefined = undefined
  /** The tokens as they were written: with each @file's name before what it holds. */
  written: readonly string[] | undefined = undefined
  /** The texts that secret arguments have been given. */
  secrets: string[] | undefined = undefined
  /** What was typed for other parses that user code ran into the same namespace. */
  private guests: Action[] | undefined = undefined
  /** Positionals that matched nothing, and wait to see whether their variable is used instead of their default. */
  private waiting: Action[] | undefined = undefined
  private warned: Set<string> | undefined = undefined
  private readonly typos: Typos | undefined
  private readonly isFresh: boolean

  constructor(
    parser: ArgumentParser,
    mode: Mode,
    namespace: Namespace | undefined,
    readonly context: Context,
  ) {
    const above = context.parse
    super(parser, above?.isWrapper ? above.mode : mode)
    this.namespace = namespace ?? new Namespace()
    this.isFresh = !namespace
    this.above = above
    this.seen = new SeenArguments(parser, above?.seen)
    this.typos = parser.suggest_on_error === 'all' && !this.isWrapper ? new Typos(parser) : undefined
  }

  /** A subcommand from argrex 0.2 brings its own engine, which asks for `seen` and `takeSourceValue` by these names. */
  get tally(): SeenArguments {
    return this.seen
  }

  takeOffered(action: Action, occurrence: Occurrence, source: Source): void {
    this.takeSourceValue(action, occurrence, source, true)
  }

  /** Makes this the parse behind its namespace, for `source_of`, after the one that has been so far. */
  claimNamespace(): void {
    if (this.enclosing()) return
    const earlier = this.isFresh ? undefined : results().get(this.namespace)
    if (earlier) ({ typed: this.guests, filled: this.filled } = takeOver(earlier))
    results().set(this.namespace, this)
  }

  run(args: readonly string[]): void {
    const { parser, context, above } = this
    if (!parser[STATE].isChecked) checkNames(parser)
    if (above) above.below = this
    this.filled ??= above?.filled
    reportThrough(context, undefined)
    runParse(context, this, () => {
      this.setDefaults()
      if (above) this.writers = inheritGlobals(this, above)
      if (args[0] === 'help') this.preferHelpCommand()
      this.walk(this.readFiles(args))
      this.typos?.noteExtras(this.extras)
      this.fillIn()
      this.finish()
      this.gatherExtras()
    })
  }

  /** In `tool help deploy`, no positional before the subcommand takes the first word. */
  private preferHelpCommand(): void {
    const commands = this.positionals.find(picksCommand)
    if (commands?.[COMMANDS].hasHelpCommand) this.positionals = [commands]
  }

  private readFiles(args: readonly string[]): readonly string[] {
    if (!this.parser.fromfile_prefix_chars) return args
    const written: string[] = []
    this.written = written
    return expandArgumentFiles(this.parser, args, this.isWrapper, written)
  }

  private setDefaults(): void {
    const { parser, namespace } = this
    // A new Namespace inherits no attributes, and asking only for its own is much quicker.
    const has = this.isFresh ? Object.hasOwn : hasAttribute
    for (const { dest, default: value } of parser._actions) {
      if (value !== SUPPRESS && dest !== SUPPRESS && !has(namespace, dest))
        setAttribute(namespace, dest, value)
    }
    for (const dest in parser._defaults) {
      if (!has(namespace, dest)) setAttribute(namespace, dest, parser._defaults[dest])
    }
  }

  protected take(
    action: Action,
    tokens: string[],
    name: string | undefined,
    start: number,
    _end: number,
  ): void {
    if (name === undefined && !tokens.length && action[NOTES] && isSupplied(this.parser, action)) {
      ;(this.waiting ??= []).push(action)
      return
    }
    this.typos?.noteValues(action, tokens, this.line.pattern, start)
    this.perform(action, tokens, name)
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

  /** As `take`, for what a variable or config gives. */
  takeSourceValue(action: Action, occurrence: Occurrence, _source: Source, isGiven: boolean): void {
    const { namespace } = this
    const { tokens, name, times = 1 } = occurrence
    if (this.leavesSources()) return
    if (times > 1)
      setAttribute(namespace, action.dest, Number(getAttribute(namespace, action.dest) ?? 0) + times - 1)
    this.perform(action, tokens, name, isGiven)
  }

  /** Converts the tokens, and runs the action. */
  protected perform(
    action: Action,
    tokens: string[],
    name: string | undefined,
    isGiven = name !== undefined || tokens.length > 0,
  ): void {
    const { parser, context } = this
    if (action.deprecated && isGiven) this.warnOnce(action, name)
    this.noteSecrets(action, tokens)
    const values = parser._get_values(action, tokens)
    this.seen.record(action, isGiven)
    // Python tells SUPPRESS from a user's text by identity, which JavaScript's strings do not have.
    if (values === SUPPRESS && tokens[0] !== SUPPRESS) return
    if (!isGiven && this.filled?.has(action.dest)) return
    this.dropEarlierValue(action)
    if (this.writers && isGiven) startAfresh(this, action)
    if (name === undefined && picksCommand(action)) expectParse(context, commandOf(parser, action, tokens[0]))
    action.call(parser, this.namespace, values, name)
    expectParse(context, undefined)
  }

  protected noteSecrets(action: Action, tokens: string[]): void {
    if (!isSecret(action)) return
    const separator = action[NOTES]!.split
    const texts = [...tokens, action.default, action.const].filter((text) => typeof text === 'string')
    for (const text of texts.concat(separator ? cutItems(texts, separator) : []))
      (this.secrets ??= []).push(text)
  }

  protected override takeUnknown(token: string): void {
    super.takeUnknown(token)
    this.typos?.noteUnknown(token)
  }

  private warnOnce(action: Action, option: string | undefined): void {
    const warning = option
      ? say("option '%(option)s' is deprecated", { option })
      : say("argument '%(argument_name)s' is deprecated", { argument_name: shownDest(action) })
    if (!this.warned?.has(warning)) this.parser._warning(withAdvice(warning, action[NOTES]?.advice))
    ;(this.warned ??= new Set()).add(warning)
  }

  /** The parse that user code has started this one from, if both fill the same namespace. */
  private enclosing(): Parse | undefined {
    const outer = this.context.outer?.parse
    return outer?.namespace === this.namespace ? outer : undefined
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
    const isDefault = (action: Action): boolean =>
      action.dest === dest &&
      !this.seen.isMatched(action) &&
      action.default === getAttribute(this.namespace, dest)
    const action = this.parser._actions.find(isDefault)
    if (typeof action?.default === 'string') this.convertDefault(action, action.default)
    return getAttribute(this.namespace, dest)
  }

  protected fillIn(): void {
    const enclosing = this.enclosing()
    if (enclosing) enclosing.guests = [...new Set(this.typed())]
    if (!this.below && this.hasSources()) {
      this.resolver = new SourceResolver(this)
      this.resolver.run()
    }
    if (!this.waiting) return
    for (const action of this.waiting) if (!this.seen.isMatched(action)) this.perform(action, [], undefined)
  }

  private hasSources(): boolean {
    // A subcommand that is parsed on its own still has the prefix of the commands above it.
    for (let level: ArgumentParser | undefined = this.parser; level; level = level[STATE].parent) {
      if (level[STATE].hasSources) return true
    }
    return false
  }

  protected finish(): void {
    const missing: Action[] = []
    let filled: Set<string> | undefined
    for (const action of this.parser._actions) {
      const { required, dest, default: value } = action
      if ((!required && (typeof value !== 'string' || value === SUPPRESS)) || this.seen.isMatched(action))
        continue
      if (required) missing.push(action)
      if (required || getAttribute(this.namespace, dest) !== value) continue
      // Another argument with the same dest may have stored an equal text. CPython asks for the same string
      // object, which a typed text is only when it has one character at the most.
      if (action.type != null && (value as string).length > 1) {
        filled ??= new Set(this.seen.allGiven().flatMap((other) => (other.nargs === 0 ? [] : other.dest)))
        if (filled.has(dest)) continue
      }
      this.convertDefault(action, value as string)
    }
    this.seen.checkRequired(missing)
  }

  /** A default is converted only now, so that a type with side effects runs only if it has to. */
  protected convertDefault(action: Action, value: string): void {
    this.noteSecrets(action, [])
    setAttribute(this.namespace, action.dest, convertText(this.parser, action, value))
  }

  private gatherExtras(): void {
    const { parser, namespace } = this
    if (this.extras.length) noteExtras(this.context, parser)
    if (!hasAttribute(namespace, EXTRAS_ATTRIBUTE)) return
    this.extras = this.extras.concat(namespace[EXTRAS_ATTRIBUTE])
    delete namespace[EXTRAS_ATTRIBUTE]
  }
}
