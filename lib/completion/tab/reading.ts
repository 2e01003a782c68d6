// Reads an unfinished line with the real parse, which is made to go on past its faults and to do no harm.
//
// The classes here extend the class of the parse that is running, so this entry point holds no engine of its own.

import type { Action } from '../../actions/action'
import { commandOf, commandsOf, picksCommand } from '../../actions/commands'
import { ownerOf } from '../../actions/variables'
import type { ArgumentParser } from '../../argument-parser'
import { withContext, type Context } from '../../context'
import { ArgumentError, FileType } from '../../index'
import type { GiveBack } from '../../match/reserve'
import type { Mode } from '../../match/walk'
import { arityOf, SUPPRESS } from '../../nargs'
import type { Parse } from '../../parse/parse'
import { setAttribute } from '../../python/attributes'
import { COMMANDS, NOTES, WRAPS } from '../../state'

/** Stands for a value that has not been typed yet. No real word can hold it. */
export const BLANK = '\0'

/** As in actions/action.ts, which an import would bundle here. */
const KEYWORDS = Symbol.for('argrex.keywords')

/** How the tool parses: with which copy's class, from which parser, and by which method. */
export interface Engine {
  Parse: typeof Parse
  root: ArgumentParser
  mode: Mode
}

/** One command's part of the line. */
export interface Level extends Parse {
  below: Level | undefined
  /** Its words, with those of its @files. */
  words: readonly string[]
  /** The name of the subcommand below. */
  chosen: string | undefined
  /** Whether that is the default one, and the line has no word of its own yet. */
  isImplied: boolean
  /** The dests whose values cannot be known without doing harm, or are given wrongly. */
  unknown: Set<string>
  /** What has kept the environment and config from being read to their end. */
  fault: unknown
}

/** Runs `work` with no output. What a type function would end the process for ends only the function. */
export function quietly<Result>(work: (context: Context) => Result): Result {
  const nowhere = { write(): void {} }
  const exit = (): never => {
    throw new Error('the parser has exited')
  }
  return withContext(work, { stdout: nowhere, stderr: nowhere, exit })
}

/** A parse in which an option that lacks values gets blanks, and any other faulty option is passed over. */
export function lenient(Base: typeof Parse): typeof Parse {
  return class extends Base {
    protected override takeOption(index: number): number {
      const { line } = this
      try {
        return super.takeOption(index)
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error
        if (error.code !== 'wrong_count') return index + 1
        const end = index + 1 + error.given!
        const blanks = Array<string>(Math.max(error.min! - error.given!, 0)).fill(BLANK)
        const pattern = line.pattern.slice(0, end) + 'A'.repeat(blanks.length)
        this.line = { ...line, tokens: line.tokens.slice(0, end).concat(blanks), pattern }
        const isMended = succeeds(() => super.takeOption(index))
        this.line = line
        return isMended ? end : index + 1
      }
    }
  }
}

/**
 * Returns the first level. Only with `completed`, the argument that a hint is asked about, are there values: types
 * are called, the environment and config are read, and that argument keeps the values that it has so far.
 */
export function readLine(engine: Engine, words: readonly string[], completed?: Action): Level {
  const giveBacks = new Map<ArgumentParser, GiveBack>()
  const unknown = new Set<string>()

  class Reading extends lenient(engine.Parse) implements Level {
    declare below: Reading | undefined
    words: readonly string[] = []
    chosen: string | undefined
    isImplied = false
    readonly unknown = unknown
    fault: unknown
    /** What an option would have to give back for one of its values to be the subcommand. */
    toCommand: GiveBack | undefined

    override run(args: readonly string[]): void {
      try {
        super.run(args)
      } catch (error) {
        if (!(error instanceof ArgumentError) || error.code !== 'argument_file') throw error
        super.run(args.filter((word) => !this.parser.fromfile_prefix_chars?.includes(word[0])))
      }
    }

    override walk(tokens: readonly string[]): void {
      this.words = tokens
      super.walk(tokens)
    }

    protected override share(tokens: readonly string[], giveBack?: GiveBack): void {
      super.share(tokens, giveBacks.get(this.parser) ?? giveBack)
    }

    protected override take(
      action: Action,
      tokens: string[],
      name: string | undefined,
      start: number,
      end: number,
    ): void {
      const names = name && this.parser.reserve_positionals && commandsOf(this.parser)?.choices
      const { min } = arityOf(action.nargs)
      const at =
        names && end > start + 1 ? tokens.findIndex((token, index) => index >= min && token in names) : -1
      if (at >= 0) this.toCommand ??= new Map([[start, start + 1 + at]])
      super.take(action, tokens, name, start, end)
    }

    protected override perform(
      action: Action,
      tokens: string[],
      name: string | undefined,
      isGiven = name !== undefined || tokens.length > 0,
    ): void {
      if (picksCommand(action)) return this.descend(tokens)
      const typed = tokens.filter((token) => token !== BLANK)
      if (tokens.length && !typed.length) return
      this.noteSecrets(action, typed)
      if (completed && !action[NOTES]?.exits) {
        const isWhole = action === completed || typed.length === tokens.length
        const isStored = isWhole && isBuiltIn(action) && !this.opensFile(action)
        if (isStored && succeeds(() => super.perform(action, typed, name, isGiven))) return
        unknown.add(action.dest)
      }
      succeeds(() => this.seen.record(action, isGiven))
    }

    private descend([name, ...rest]: string[]): void {
      const commands = commandsOf(this.parser)!
      const command = commandOf(this.parser, commands, name)
      if (!command) return
      this.chosen = name
      this.isImplied = !!this.defaulted && rest.every((word) => word === '--')
      this.seen.record(commands, true)
      if (commands.dest !== SUPPRESS) setAttribute(this.namespace, commands.dest, name)
      const below = new Reading(command, 'plain', undefined, this.context)
      below.run(rest)
      for (const key of Object.keys(below.namespace)) setAttribute(this.namespace, key, below.namespace[key])
    }

    protected override fillIn(): void {
      // A fault of the line may have kept the walk from the default subcommand.
      const commands = this.below ? undefined : commandsOf(this.parser)
      const name = commands?.[COMMANDS].defaultCommand
      if (name !== undefined) {
        this.defaulted = commands
        this.descend([name])
      }
      try {
        if (completed) super.fillIn()
      } catch (error) {
        this.fault = error
      }
    }

    protected override finish(): void {
      if (completed) succeeds(() => super.finish())
    }

    protected override convertDefault(action: Action, value: string): void {
      if (this.opensFile(action) || !succeeds(() => super.convertDefault(action, value)))
        unknown.add(action.dest)
    }

    private opensFile(action: Action): boolean {
      const owner = action.global ? ownerOf(this.parser, action) : this.parser
      return owner._registry_get('type', action.type, action.type) instanceof FileType
    }
  }

  for (;;) {
    const first = quietly((context) => {
      const reading = new Reading(engine.root, engine.mode, undefined, context)
      reading.run(words)
      return reading
    })
    // With `reserve_positionals`, the last command's options keep their values, as its positionals may be yet to come.
    // Only a subcommand's name is given back.
    const { parser, giveBack, toCommand } = lastLevel(first) as Reading
    if (giveBacks.has(parser) || !(giveBack ?? toCommand)) return first
    giveBacks.set(parser, toCommand ?? new Map())
    unknown.clear()
  }
}

/** The last command that has words on the line. */
export function lastLevel(level: Level): Level {
  return level.below && !level.isImplied ? lastLevel(level.below) : level
}

export function levelsFrom(level: Level | undefined): Level[] {
  return level ? [level, ...levelsFrom(level.below)] : []
}

/** Whether the action's `call` is one of argrex's own. Only those classes have keywords of their own. */
function isBuiltIn(action: Action): boolean {
  let call: object = action.call
  while (WRAPS in call) call = call[WRAPS] as object
  for (let owner: object | null = action; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    if (owner === action || Object.getOwnPropertyDescriptor(owner, 'call')?.value !== call) continue
    return Object.hasOwn(owner.constructor, KEYWORDS)
  }
  return false
}

function succeeds(work: () => void): boolean {
  try {
    work()
    return true
  } catch {
    return false
  }
}
