// The parse loop: goes along the pattern, matching options and runs of positionals by turns.
// It decides who gets which tokens. What is then done with them is up to a subclass.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import type { _SubParsersAction } from '../define/subcommands'
import { isUsageError } from '../errors'
import { arityOf } from '../nargs'
import { COMMANDS, STATE } from '../state'
import { childOf, findChildStart } from './child'
import { classify, type Line } from './classify'
import { checkDefaultCommand, defaulting, findDefaultStart } from './default-command'
import { hasVariable, isNeeded, subcommand, type Grammar, type Matching, type Mode } from './grammar'
import { omitSupplied, type Outcome } from './omit'
import { matchOption } from './option'
import { chooseGiveBack, type Fit, type GiveBack } from './reserve'
import { matchWrapperPositionals } from './wrapper'

export type { Mode }

/** `Parser` is what a subclass knows of the parser. The walk itself needs only its grammar. */
export abstract class Walk<Parser extends Grammar = ArgumentParser> implements Matching {
  /** The tokens that nothing took, in order. */
  extras: string[] = []
  positionals: Action[]
  line!: Line
  readonly isWrapper: boolean
  giveBack: GiveBack | undefined = undefined
  /** The action that picks a subcommand, if the line has left that to its default. */
  defaulted: Action | undefined = undefined
  /** Whether the positionals must leave tokens to be forwarded: a wrapper's must, unless one of them is the child's. */
  private isGuarded: boolean
  /** In intermixed mode, the letter of each of the extras. */
  private extraLetters = ''

  constructor(
    readonly parser: Parser,
    readonly mode: Mode,
  ) {
    this.positionals = parser._get_positional_actions()
    this.isGuarded = this.isWrapper = mode === 'wrapper' || mode === 'stopping wrapper'
  }

  /** Receives each match: its values, the option's name if it is one, and the tokens that it spans. */
  protected abstract take(
    action: Action,
    values: string[],
    name: string | undefined,
    start: number,
    end: number,
  ): void

  /** Receives each option that this parser does not know. */
  protected takeUnknown(token: string): void {
    this.extras.push(token)
    if (this.mode === 'intermixed') this.extraLetters += 'O'
  }

  /** Hands out all of a parser's tokens. */
  walk(tokens: readonly string[]): void {
    const { parser, mode } = this
    if (parser[STATE].hasSources)
      this.positionals = omitSupplied(this, (kept) => new Trial(parser, mode).rehearse(tokens, kept))
    this.share(tokens)
  }

  /** `giveBack` is for trying one out. Otherwise a parser with `reserve_positionals` chooses its own. */
  protected share(tokens: readonly string[], giveBack?: GiveBack): void {
    const { parser, mode, positionals } = this
    const hasChild = !!childOf(positionals)
    this.line = classify(parser, tokens, this.isWrapper, hasChild)
    this.giveBack = giveBack
    if (parser.reserve_positionals && !giveBack) {
      this.giveBack = chooseGiveBack(
        this,
        (each) => new Trial(parser, mode).rehearse(tokens, positionals, each).fit,
      )
    }
    const commands = defaulting(positionals)
    const start = commands && findDefaultStart(this, commands, this.giveBack)
    if (start !== undefined) this.takeDefault(commands!, start, giveBack)
    else if (hasChild) this.takeChild(findChildStart(this, this.giveBack))
    else this.matchAll()
  }

  /** The tokens before `start` are matched as a line of their own. The rest are values, for the last positional. */
  private takeChild(start: number): void {
    const { parser, positionals, line } = this
    const { tokens } = line
    const own = line.pattern.slice(0, start)
    const child = positionals.pop()!
    this.isGuarded = false
    this.line = { ...line, tokens: tokens.slice(0, start), pattern: own }
    try {
      this.matchAll()
    } finally {
      this.line = { ...line, pattern: own.padEnd(tokens.length, 'A') }
      positionals.push(child)
    }
    // A `--` just before the child's line has done its work, even if nothing took it.
    if (own.endsWith('-') && this.extras.at(-1) === '--') this.extras.pop()
    const counts =
      positionals[0] === child ? parser._match_arguments_partial([child], this.line.pattern.slice(start)) : []
    this.leave(this.takeCounts(counts, start), tokens.length)
  }

  /** The tokens before `start` are walked as a line of their own, and the default subcommand gets the rest. */
  private takeDefault(commands: _SubParsersAction, start: number, giveBack: GiveBack | undefined): void {
    const { line } = this
    checkDefaultCommand(commands)
    this.defaulted = commands
    this.positionals = this.positionals.filter((action) => action !== commands)
    this.share(line.tokens.slice(0, start), giveBack)
    this.line = line
    const ended = line.pattern.slice(0, start).includes('-') ? ['--'] : []
    const values = [commands[COMMANDS].defaultCommand!].concat(ended, line.tokens.slice(start))
    this.take(commands, values, undefined, start, line.tokens.length)
  }

  private matchAll(): void {
    const { parser, mode } = this
    const { tokens, pattern } = this.line
    let at = 0
    for (let option = pattern.indexOf('O'); option >= 0; option = pattern.indexOf('O', at)) {
      if (at < option) {
        const end = mode === 'intermixed' ? at : this.takePositionals(at)
        if (end > at) {
          at = end
          continue
        }
        if (mode === 'stopping wrapper') break
        this.leave(at, option)
      }
      at = this.takeOption(option)
    }
    if (mode === 'intermixed') return this.takeIntermixed(at)
    this.leave(this.takePositionals(at), tokens.length)
    // The positionals that a wrapper has stopped short of still match if they need nothing.
    if (this.isWrapper) this.takeCounts(parser._match_arguments_partial(this.positionals, ''), tokens.length)
  }

  protected takeOption(index: number): number {
    const { flags, action, name, attached, count } = matchOption(this.parser, this.line, index)
    const end = this.giveBack?.get(index) ?? index + 1 + count
    if (!action) this.takeUnknown(name)
    if (flags) for (const [flag, flagName] of flags) this.take(flag, [], flagName, index, index + 1)
    if (action) {
      this.take(
        action,
        attached === undefined ? this.line.tokens.slice(index + 1, end) : [attached],
        name,
        index,
        end,
      )
    }
    return end
  }

  private takePositionals(start: number): number {
    // A wrapper's positionals stop at the first forwarded token.
    if (this.isGuarded && this.extras.length) return start
    const counts = this.isGuarded
      ? matchWrapperPositionals(this, start)
      : this.parser._match_arguments_partial(this.positionals, this.line.pattern.slice(start))
    return this.takeCounts(counts, start)
  }

  private takeCounts(counts: number[], start: number): number {
    const { tokens, pattern } = this.line
    const matched = this.positionals.splice(0, counts.length)
    for (let index = 0; index < matched.length; index++) {
      const end = start + counts[index]
      const values = tokens.slice(start, end)
      const dash = pattern.slice(start, end).indexOf('-')
      const { kind } = arityOf(matched[index].nargs)
      if (kind === 'command' && this.isWrapper && pattern.lastIndexOf('-', start) >= 0) {
        // A `--` before a wrapper's subcommand ends the subcommand's options too.
        values.splice(dash === 0 ? 2 : 1, 0, '--')
      }
      if (kind === 'command' ? dash === 0 : dash >= 0 && kind !== 'remainder') values.splice(dash, 1)
      this.take(matched[index], values, undefined, start, end)
      start = end
    }
    return start
  }

  /** Gives the positionals everything that the options left, as one run. */
  private takeIntermixed(rest: number): void {
    this.leave(rest, this.line.tokens.length)
    const { extras, extraLetters: letters } = this
    const tokens = extras.filter((_, index) => letters[index] !== 'O')
    this.line = { tokens, pattern: letters.replaceAll('O', ''), readings: [] }
    let taken = this.takePositionals(0)
    this.extras = extras.filter((_, index) => letters[index] === 'O' || taken-- <= 0)
  }

  private leave(start: number, end: number): void {
    const { tokens, pattern } = this.line
    if (this.isWrapper && !this.extras.length && pattern[start] === '-') start++
    if (this.mode === 'intermixed') this.extraLetters += pattern.slice(start, end)
    for (let index = start; index < end; index++) this.extras.push(tokens[index])
  }
}

/** A walk that runs no action, to see how a line would fare. */
class Trial extends Walk<Grammar> {
  private below: Fit = 'takes all'
  private namesCommand = false

  /** Without `positionals`, it chooses them as a parse would. */
  rehearse(tokens: readonly string[], positionals?: Action[], giveBack?: GiveBack): Outcome {
    const { parser } = this
    try {
      if (positionals) {
        this.positionals = [...positionals]
        this.share(tokens, giveBack)
      } else this.walk(tokens)
    } catch (error) {
      if (!isUsageError(error)) throw error
      this.below = 'fails'
    }
    const fails = this.below === 'fails' || this.positionals.some((action) => isNeeded(parser, action))
    return {
      fit: fails ? 'fails' : this.extras.length ? 'leaves some' : this.below,
      namesCommand: this.namesCommand,
      fillsAll: this.positionals.every((action) => hasVariable(parser, action)),
    }
  }

  protected take(action: Action, values: string[]): void {
    if (!picksCommand(action)) return
    const command = subcommand(this.parser, action, values[0])
    this.namesCommand = !!command && action !== this.defaulted
    if (!command) this.below = 'fails'
    // What its @files hold is not known yet.
    else if (!values.some((value) => command.fromfile_prefix_chars?.includes(value[0]))) {
      this.below = new Trial(command, this.mode).rehearse(values.slice(1)).fit
    }
  }
}
