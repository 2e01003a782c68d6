// One parse by one parser: defaults, @files, the walk with its actions, and the last checks.

import type { Action } from '../actions/action'
import { Namespace } from '../actions/namespace'
import { SUPPRESS } from '../nargs'
import { getAttribute, hasAttribute, setAttribute } from '../python/attributes'
import { expandArgumentFiles } from '../sources/argument-files'
import type { ArgumentParser } from '../argument-parser'
import { hintAtTypos } from './failure'
import { commandOf, EXTRAS_ATTRIBUTE } from '../define/subcommands'
import { Tally } from './tally'
import { Walk, type Mode } from '../match/walk'

/**
 * The parse that is handing the rest of its line to a subcommand. The way down leads through methods that
 * users override, with Python's signatures, so the subcommand's parse finds the one above it here.
 */
let handover: { from: Parse; to: ArgumentParser } | undefined

export function parseAbove(parser: ArgumentParser): Parse | undefined {
  return handover?.to === parser ? handover.from : undefined
}

export class Parse extends Walk {
  protected readonly tally: Tally
  private warned: Set<string> | undefined = undefined
  private unknown: string[] | undefined = undefined

  constructor(
    parser: ArgumentParser,
    mode: Mode,
    readonly namespace: Namespace,
    private readonly above: Parse | undefined,
  ) {
    super(parser, above?.isWrapper ? above.mode : mode)
    this.tally = new Tally(parser, above?.tally)
  }

  run(args: readonly string[]): void {
    const { parser, namespace } = this
    this.setDefaults()
    if (this.above) this.inheritGlobals(this.above)
    this.walk(parser.fromfile_prefix_chars ? expandArgumentFiles(parser, args, this.isWrapper) : args)
    this.finish()
    if (hasAttribute(namespace, EXTRAS_ATTRIBUTE)) {
      this.extras = this.extras.concat(namespace[EXTRAS_ATTRIBUTE])
      delete namespace[EXTRAS_ATTRIBUTE]
    }
  }

  private setDefaults(): void {
    const { parser, namespace } = this
    // A plain Namespace inherits no attributes, and asking only for its own is much quicker.
    const has = Object.getPrototypeOf(namespace) === Namespace.prototype ? Object.hasOwn : hasAttribute
    for (const { dest, default: value } of parser._actions) {
      if (value !== SUPPRESS && dest !== SUPPRESS && !has(namespace, dest))
        setAttribute(namespace, dest, value)
    }
    for (const dest in parser._defaults) {
      if (!has(namespace, dest)) setAttribute(namespace, dest, parser._defaults[dest])
    }
  }

  /** Global options go on from the value that they have above, so that counts and lists add up. */
  private inheritGlobals(above: Parse): void {
    for (let level: Parse | undefined = above; level; level = level.above) {
      for (const action of level.parser._actions) {
        const { dest } = action
        if (!action.global || !hasAttribute(above.namespace, dest)) continue
        if (this.tally.isMatched(action) || !hasAttribute(this.namespace, dest)) {
          setAttribute(this.namespace, dest, above.namespace[dest])
        }
      }
    }
  }

  protected take(
    action: Action,
    tokens: string[],
    name: string | undefined,
    _start: number,
    _end: number,
  ): void {
    const { parser } = this
    const isGiven = name !== undefined || tokens.length > 0
    if (action.deprecated && isGiven) this.warnOnce(name ? `option '${name}'` : `argument '${action.dest}'`)
    const values = parser._get_values(action, tokens)
    this.tally.record(action, isGiven)
    // Python tells SUPPRESS from a user's text by identity, which JavaScript's strings do not have.
    if (values === SUPPRESS && tokens[0] !== SUPPRESS) return

    const command = name === undefined && Array.isArray(values) && commandOf(parser, action, values[0])
    if (!command) return action.call(parser, this.namespace, values, name)
    const outer = handover
    handover = { from: this, to: command }
    try {
      action.call(parser, this.namespace, values, name)
    } finally {
      handover = outer
    }
  }

  protected override takeUnknown(token: string): void {
    super.takeUnknown(token)
    if (this.parser.suggest_on_error !== 'all' || this.isWrapper) return
    if (!this.unknown) hintAtTypos(this.parser, (this.unknown = []))
    this.unknown.push(token)
  }

  private warnOnce(subject: string): void {
    if (!this.warned?.has(subject)) this.parser._warning(`${subject} is deprecated`)
    ;(this.warned ??= new Set()).add(subject)
  }

  protected finish(): void {
    const missing: Action[] = []
    for (const action of this.parser._actions) {
      const { required, default: value } = action
      if ((!required && (typeof value !== 'string' || value === SUPPRESS)) || this.tally.isMatched(action))
        continue
      if (required) missing.push(action)
      else if (this.stillHoldsDefault(action, value as string)) this.convertDefault(action, value as string)
    }
    this.tally.checkRequired(missing)
  }

  /**
   * False if another argument with the same dest has stored something, even an equal text. CPython asks
   * for the same string object, which a typed text is only when it has one character at the most.
   */
  private stillHoldsDefault({ dest, type }: Action, value: string): boolean {
    if (getAttribute(this.namespace, dest) !== value) return false
    if (type == null || value.length < 2) return true
    return !this.tally.allGiven().some((other) => other.dest === dest && other.nargs !== 0)
  }

  /** A default is converted only now, so that a type with side effects runs only if it has to. */
  protected convertDefault(action: Action, value: string): void {
    setAttribute(this.namespace, action.dest, this.parser._get_value(action, value))
  }
}
