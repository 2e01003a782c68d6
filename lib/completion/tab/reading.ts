// Reads an unfinished line with the steps of the real parse, going on past its faults and doing no harm.

import type { Action } from '../../actions/action'
import {
  ArgumentError,
  argumentMatch,
  arityFor,
  commandOf,
  COMMANDS,
  commandsOf,
  convertDefault,
  converterOf,
  enterCommand,
  FileType,
  fillIn,
  findMatches,
  finish,
  KEYWORDS,
  noteSecrets,
  NOTES,
  Parse,
  perform,
  picksCommand,
  planAsGiven,
  planLine,
  readFiles,
  refuseExtras,
  silently,
  slotsOf,
  takeMatch,
  withinParse,
  WRAPS,
} from '../../internal'
import type { ArgumentParser } from '../../argument-parser'
import type { GiveBack, Mode, Plan } from '../../match/grammar'
import type { Match } from '../../match/match'
import type { ArgumentUse, Performer } from '../../parse/perform'
import type { Context } from '../../context'
import { performUnfinished } from './unfinished'

/** Stands for a value that has not been typed yet. No real word can hold it. */
export const BLANK = '\0'

/** How the tool parses: from which parser, and by which method. */
export interface Engine {
  root: ArgumentParser
  mode: Mode
  /** Whether words that nothing takes are an error. Only then does the switch `intermixed` apply. */
  isStrict: boolean
}

/** One command's part of the line. */
export interface Level {
  readonly parse: Parse
  readonly parser: ArgumentParser
  readonly above: Level | undefined
  below: Level | undefined
  /** Its words, with those of its @files. */
  words: readonly string[]
  /** The name of the subcommand below. */
  chosen: string | undefined
  /** Whether that is the default one, and the line has no word of its own yet. */
  isImplied: boolean
  /** The dests whose values cannot be known without doing harm, or are given wrongly. */
  readonly unknown: Set<string>
  /** What has kept the environment and config from being read to their end. */
  fault: unknown
}

/** Runs `work` with no output, in a context like that of the tool's own parse. */
export function asTheTool<Result>(engine: Engine, work: (context: Context) => Result): Result {
  return silently((context) => {
    if (engine.isStrict) refuseExtras(context)
    return work(context)
  })
}

/** The matches of an unfinished line. An option that lacks values gets blanks, and any other faulty one is passed over. */
export function* leniently(matches: Iterable<Match>): Generator<Match> {
  for (const match of matches) {
    if (match.kind !== 'refusal') {
      yield match
      continue
    }
    const { action, name, values, start, end, error } = match
    if (!action || error.code === 'unexpected_value' || error.given !== values.length) continue
    const blanks = Array<string>(Math.max(arityFor(action).min - values.length, 0)).fill(BLANK)
    yield* match.flags
    yield argumentMatch(action, name, values.concat(blanks), start, end)
  }
}

/**
 * Returns the first level. Only with `completed`, the argument that a hint is asked about, are there values: types
 * are called, the environment and config are read, and that argument keeps the values that it has so far.
 */
export function readLine(engine: Engine, words: readonly string[], completed?: Action): Level {
  const settled = new Map<ArgumentParser, Settled>()
  for (;;) {
    const reader = new LineReader(settled, completed)
    const first = asTheTool(engine, (context) =>
      reader.read(new Parse(engine.root, engine.mode, undefined, context, reader), words),
    )
    // With `reserve_positionals`, the last command's options keep their values, as its positionals may be yet to come.
    // Only a subcommand's name is given back.
    const { parser, parse } = lastLevel(first)
    const toCommand = giveBackToCommand(parse)
    if (settled.has(parser) || !(parse.plan!.giveBack ?? toCommand)) return first
    settled.set(parser, { positionals: positionalsOf(parse), giveBack: toCommand ?? new Map() })
  }
}

/** How an earlier reading has found that a command's words are to be shared out. */
interface Settled {
  positionals: Action[]
  giveBack: GiveBack
}

function positionalsOf({ parser, plan }: Parse): Action[] {
  const isPlanned = (action: Action): boolean =>
    plan!.positionals.includes(action) || action === plan!.tail?.action
  return parser._get_positional_actions().filter(isPlanned)
}

/** What an option would have to give back for one of its values to be the subcommand. */
function giveBackToCommand({ parser, matches }: Parse): GiveBack | undefined {
  const names = parser.reserve_positionals && commandsOf(parser)?.choices
  if (!names) return undefined
  for (const match of matches) {
    if (match.kind !== 'argument' || !match.name || match.end === match.start + 1) continue
    const { min, step, terminator } = arityFor(match.action)
    const at = match.values.findIndex((value, index) => index >= min && index % step === 0 && value in names)
    if (at >= 0 && !terminator) return new Map([[match.start, match.start + 1 + at]])
  }
  return undefined
}

class LineReader implements Performer {
  private readonly levels = new Map<Parse | undefined, Level>()
  private readonly unknown = new Set<string>()

  constructor(
    private readonly settled: Map<ArgumentParser, Settled>,
    private readonly completed: Action | undefined,
  ) {}

  read(parse: Parse, args: readonly string[]): Level {
    const level = this.addLevel(parse)
    withinParse(parse, () => {
      level.words = wordsOf(parse, args)
      for (const match of leniently(findMatches(parse, this.plan(parse, level.words))))
        succeeds(() => takeMatch(parse, match), ArgumentError)
      // A fault of the line may have kept it from reaching the default subcommand.
      const name = level.below ? undefined : commandsOf(parse.parser)?.[COMMANDS].defaultCommand
      if (name !== undefined) this.descend(parse, [name], true)
      if (!this.completed) return
      try {
        fillIn(parse)
      } catch (error) {
        level.fault = error
      }
      succeeds(() => finish(parse))
    })
    return level
  }

  private addLevel(parse: Parse): Level {
    const above = this.levels.get(parse.above)
    const level: Level = {
      parse,
      parser: parse.parser,
      above,
      below: undefined,
      words: [],
      chosen: undefined,
      isImplied: false,
      unknown: this.unknown,
      fault: undefined,
    }
    if (above) above.below = level
    this.levels.set(parse, level)
    return level
  }

  private plan({ parser, mode }: Parse, words: readonly string[]): Plan {
    const settled = this.settled.get(parser)
    return settled
      ? planAsGiven(parser, words, mode, settled.positionals, settled.giveBack)
      : planLine(parser, words, mode)
  }

  perform(parse: Parse, use: ArgumentUse, isGiven: boolean): void {
    const { action, values } = use
    if (picksCommand(action)) return this.descend(parse, values, !!parse.defaulted)
    const typed = values.filter((value) => value !== BLANK)
    if (values.length && !typed.length) return
    noteSecrets(parse, action, typed)
    if (this.completed && !action[NOTES]?.exits) {
      const isWhole = action === this.completed || typed.length === values.length
      const isStored = isWhole && isBuiltIn(action) && !opensFile(parse.parser, action)
      if (isStored && succeeds(() => perform(parse, { ...use, values: typed }, isGiven))) return
      const isUnfinished = isStored && action === this.completed
      if (isUnfinished && succeeds(() => performUnfinished(parse, { ...use, values: typed }))) return
      this.unknown.add(action.dest)
    }
    succeeds(() => parse.seen.record(action, isGiven))
  }

  private descend(parse: Parse, [name, ...rest]: string[], isDefault: boolean): void {
    const commands = commandsOf(parse.parser)!
    const command = commandOf(parse.parser, commands, name)
    if (!command) return
    const level = this.levels.get(parse)!
    level.chosen = name
    level.isImplied = isDefault && rest.every((word) => word === '--')
    enterCommand(parse, commands, name, command, (below) => this.read(below, rest))
  }

  convertDefault(parse: Parse, action: Action, text: string): void {
    if (opensFile(parse.parser, action) || !succeeds(() => convertDefault(parse, action, text)))
      this.unknown.add(action.dest)
  }
}

/** If an @file cannot be read, none of them is. */
function wordsOf(parse: Parse, args: readonly string[]): readonly string[] {
  try {
    return readFiles(parse, args)
  } catch (error) {
    if (!(error instanceof ArgumentError) || error.code !== 'argument_file') throw error
    return args.filter((word) => !parse.parser.fromfile_prefix_chars?.includes(word[0]))
  }
}

function opensFile(parser: ArgumentParser, action: Action): boolean {
  return slotsOf(action).some((slot) => converterOf(parser, action, slot) instanceof FileType)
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

/** With `Expected`, any other kind of exception is thrown on. */
function succeeds(work: () => void, Expected?: typeof ArgumentError): boolean {
  try {
    work()
    return true
  } catch (error) {
    if (Expected && !(error instanceof Expected)) throw error
    return false
  }
}
