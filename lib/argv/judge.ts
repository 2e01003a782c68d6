// Reads a line back with the real parse, so that no rule of it is written twice. Only what would have an effect is
// replaced: no file is opened, and no custom action or handler runs.

import { commandOf, picksCommand } from '../actions/commands'
import { results, withContext, type Context } from '../context'
import { ArgumentError, ArgumentParser, type Action, type Namespace } from '../index'
import { arityOf, SUPPRESS } from '../nargs'
import type { Parse } from '../parse/parse'
import { getAttribute, setAttribute } from '../python/attributes'
import { kindOf, quietly } from './kinds'
import type { Level } from './route'

/** In the field of a custom action, the texts of each use that it would have run with. */
export class Unrun {
  readonly uses: string[][] = []
}

export type Verdict = { values: Namespace; error?: undefined } | { error: ArgumentError; depth: number }

/** In the field whose default its own type refuses. */
const NO_DEFAULT = Symbol('no usable default')

const nowhere = { write: () => true }

/** Runs `work` where a type function can neither print through its parser nor end the process. */
export function silently<Result>(work: (context: Context) => Result): Result {
  const exit = (): never => {
    throw new ArgumentError(undefined, 'its type ends the program')
  }
  return withContext(work, { stdout: nowhere, stderr: nowhere, exit })
}

export class Judge {
  /** Each default that is a text is converted once, so that every reading has the same value for it. */
  readonly converted = new Map<Action, unknown>()

  constructor(readonly route: Level[]) {}

  /** What each field holds where neither the line nor any other source gives it. */
  defaults(): Namespace {
    return silently((context) => {
      const reading = new BlankReading(this, 0, context)
      reading.run([])
      return reading.namespace
    })
  }

  read(tokens: string[]): Verdict {
    return silently((context) => {
      context.isStrict = true
      const reading = new Reading(this, 0, context)
      try {
        reading.run(tokens)
        return { values: reading.namespace }
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error
        return { error, depth: (context.last as Reading).depth }
      }
    })
  }
}

/** The main entry's own class. An import would put a copy of the whole parse into this entry's bundle. */
const MainParse = results().get(new ArgumentParser({ prog: '', add_help: false }).parse_args([]))!
  .constructor as typeof Parse

class Reading extends MainParse {
  constructor(
    protected readonly judge: Judge,
    readonly depth: number,
    context: Context,
  ) {
    super(judge.route[depth].parser, 'plain', undefined, context)
  }

  override walk(tokens: readonly string[]): void {
    super.walk(tokens)
    const { command } = this.judge.route[this.depth]
    if (command !== undefined && !this.below)
      throw misread(`the subcommand ${command} would be read as a value`)
    if (this.extras.length) throw misread('some of its values would be left over')
  }

  protected override perform(...args: Parameters<Parse['perform']>): void {
    const [action, tokens, name, isGiven = name !== undefined || tokens.length > 0] = args
    if (picksCommand(action)) return this.descend(action, tokens)
    const kind = kindOf(action)
    if (kind === 'exit') throw misread(`a value would be read as ${name}`)
    this.carefully(action, () => {
      if (kind !== 'custom') return super.perform(...args)
      this.parser._get_values(action, tokens)
      this.seen.record(action, isGiven)
      if (isGiven && action.dest !== SUPPRESS) this.noteUnrun(action.dest, tokens)
    })
  }

  private noteUnrun(dest: string, tokens: string[]): void {
    const held = getAttribute(this.namespace, dest)
    const unrun = held instanceof Unrun ? held : new Unrun()
    unrun.uses.push(tokens)
    setAttribute(this.namespace, dest, unrun)
  }

  protected descend(action: Action, [name, ...rest]: string[]): void {
    const { judge, depth, namespace } = this
    if (name !== judge.route[depth].command) throw misread('a value would be read as the subcommand')
    commandOf(this.parser, action, name)
    this.seen.record(action, true)
    if (action.dest !== SUPPRESS) setAttribute(namespace, action.dest, name)
    const below = new (this.constructor as typeof Reading)(judge, depth + 1, this.context)
    below.run(rest)
    for (const [dest, value] of Object.entries(below.namespace)) setAttribute(namespace, dest, value)
  }

  protected override convertDefault(action: Action, text: string): void {
    const { converted } = this.judge
    if (converted.has(action)) return setAttribute(this.namespace, action.dest, converted.get(action))
    this.carefully(action, () => super.convertDefault(action, text))
    converted.set(action, getAttribute(this.namespace, action.dest))
    // Nobody will wait for what an asynchronous type makes of the default.
    Promise.resolve(converted.get(action)).catch(() => {})
  }

  /** A type may throw anything at a text that a draft has misplaced, or at a default that a parse never needed. */
  private carefully(action: Action, work: () => void): void {
    try {
      quietly(this.parser, action, work)
    } catch (error) {
      throw error instanceof ArgumentError
        ? error
        : new ArgumentError(action, String(error), { code: 'invalid_value' })
    }
  }
}

/** A reading of the subcommands' names alone, with no other source, and nothing required. */
class BlankReading extends Reading {
  override walk(): void {
    const { command } = this.judge.route[this.depth]
    for (const action of this.positionals) {
      if (picksCommand(action) && command !== undefined) this.descend(action, [command])
      else if (!arityOf(action.nargs).min) this.attempt(action, () => this.perform(action, [], undefined))
    }
  }

  protected override fillIn(): void {}

  protected override finish(): void {
    this.attempt(undefined, () => super.finish())
  }

  protected override convertDefault(action: Action, text: string): void {
    this.attempt(action, () => super.convertDefault(action, text))
  }

  private attempt(action: Action | undefined, work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error
      if (action) setAttribute(this.namespace, action.dest, NO_DEFAULT)
    }
  }
}

function misread(reason: string): ArgumentError {
  return new ArgumentError(undefined, reason, { code: 'unrecognized_arguments' })
}
