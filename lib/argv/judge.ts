// Reads a line back with the steps of the real parse, so that no rule of it is written twice. Only what would have an
// effect is replaced: no file is opened, and no custom action or handler runs.

import {
  ArgumentError,
  arityOf,
  convertDefault,
  enterCommand,
  fillIn,
  findMatches,
  finish,
  getAttribute,
  Parse,
  perform,
  picksCommand,
  planLine,
  readFiles,
  refuseExtras,
  setAttribute,
  silently,
  SUPPRESS,
  takeMatch,
  withinParse,
  commandOf,
} from '../internal'
import type { Action, Namespace } from '../index'
import type { ArgumentUse, Performer } from '../parse/perform'
import { effectOf, withoutFiles } from './effects'
import type { RouteStep } from './route'

/** In the field of a custom action, the texts of each use that it would have run with. */
export class Unrun {
  readonly uses: string[][] = []
}

export type Reading = { values: Namespace; error?: undefined } | { error: ArgumentError; depth: number }

/** In the field whose default its own type refuses. */
const NO_DEFAULT = Symbol('no usable default')

export class Judge implements Performer {
  /** Each default that is a text is converted once, so that every reading has the same value for it. */
  private readonly converted = new Map<Action, unknown>()

  constructor(readonly route: RouteStep[]) {}

  /** What each field holds where neither the line nor any other source gives it. */
  defaults(): Namespace {
    const lenient: Performer = {
      perform: (parse, use, isGiven) => attempt(parse, use.action, () => this.perform(parse, use, isGiven)),
      convertDefault: (parse, action, text) =>
        attempt(parse, action, () => this.convertDefault(parse, action, text)),
    }
    return silently((context) => {
      const parse = new Parse(this.route[0].parser, 'plain', undefined, context, lenient)
      this.readBlank(parse)
      return parse.namespace
    })
  }

  read(tokens: string[]): Reading {
    return silently((context) => {
      refuseExtras(context)
      const parse = new Parse(this.route[0].parser, 'plain', undefined, context, this)
      try {
        this.readTokens(parse, tokens)
        return { values: parse.namespace }
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error
        return { error, depth: depthOf(context.last!) }
      }
    })
  }

  private readTokens(parse: Parse, args: string[]): void {
    const { command } = this.route[depthOf(parse)]
    withinParse(parse, () => {
      const plan = planLine(parse.parser, readFiles(parse, args), parse.mode)
      for (const match of findMatches(parse, plan)) takeMatch(parse, match)
      if (command !== undefined && !parse.below)
        throw misread(`the subcommand ${command} would be read as a value`)
      if (parse.extras.length) throw misread('some of its values would be left over')
      fillIn(parse)
      finish(parse)
    })
  }

  /** Reads the subcommands' names alone, with no other source, and nothing required. */
  private readBlank(parse: Parse): void {
    const { command } = this.route[depthOf(parse)]
    withinParse(parse, () => {
      for (const action of parse.parser._get_positional_actions()) {
        if (picksCommand(action) && command !== undefined)
          this.descend(parse, action, command, (below) => this.readBlank(below))
        else if (!arityOf(action.nargs).min)
          parse.performer.perform(parse, { action, name: undefined, values: [] }, false)
      }
      attempt(parse, undefined, () => finish(parse))
    })
  }

  private descend(parse: Parse, commands: Action, name: string, read: (below: Parse) => void): void {
    if (name !== this.route[depthOf(parse)].command) throw misread('a value would be read as the subcommand')
    enterCommand(parse, commands, name, commandOf(parse.parser, commands, name)!, read)
  }

  perform(parse: Parse, use: ArgumentUse, isGiven: boolean): void {
    const { action, name, values } = use
    if (picksCommand(action))
      return this.descend(parse, action, values[0], (below) => this.readTokens(below, values.slice(1)))
    const effect = effectOf(action)
    if (effect === 'exit') throw misread(`a value would be read as ${name}`)
    carefully(parse, action, () => {
      if (effect !== 'custom') return perform(parse, use, isGiven)
      parse.parser._get_values(action, values)
      parse.seen.record(action, isGiven)
      if (isGiven && action.dest !== SUPPRESS) noteUnrun(parse.namespace, action.dest, values)
    })
  }

  convertDefault(parse: Parse, action: Action, text: string): void {
    const { converted } = this
    if (converted.has(action)) return setAttribute(parse.namespace, action.dest, converted.get(action))
    carefully(parse, action, () => convertDefault(parse, action, text))
    converted.set(action, getAttribute(parse.namespace, action.dest))
    // Nobody will wait for what an asynchronous type makes of the default.
    Promise.resolve(converted.get(action)).catch(() => {})
  }
}

function depthOf({ above }: Parse): number {
  return above ? depthOf(above) + 1 : 0
}

function noteUnrun(namespace: Namespace, dest: string, tokens: string[]): void {
  const held = getAttribute(namespace, dest)
  const unrun = held instanceof Unrun ? held : new Unrun()
  unrun.uses.push(tokens)
  setAttribute(namespace, dest, unrun)
}

/** A type may throw anything at a text that a draft has misplaced, or at a default that a parse never needed. */
function carefully({ parser }: Parse, action: Action, work: () => void): void {
  try {
    withoutFiles(parser, action, work)
  } catch (error) {
    throw error instanceof ArgumentError
      ? error
      : new ArgumentError(action, String(error), { code: 'invalid_value' })
  }
}

function attempt({ namespace }: Parse, action: Action | undefined, work: () => void): void {
  try {
    work()
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error
    if (action) setAttribute(namespace, action.dest, NO_DEFAULT)
  }
}

function misread(reason: string): ArgumentError {
  return new ArgumentError(undefined, reason, { code: 'unrecognized_arguments' })
}
