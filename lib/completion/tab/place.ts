// Finds what may stand at the cursor by trying it out: a marked word is put there, and the real walk hands it to
// an argument. Who gets a word depends on how many follow it, so it is tried with blanks after it too.

import type { Action } from '../../actions/action'
import { picksCommand } from '../../actions/commands'
import { isSupplied } from '../../actions/variables'
import * as argrex from '../../index'
import { arityOf, PARSER } from '../../nargs'
import { BLANK, lenient, levelsFrom, quietly, type Engine, type Level } from './reading'

const MARK = '\0here'
/** With more required values than this, not every length of the line is tried. */
const MOST_TRIES = 32

/** An argument that may get the word at the cursor. */
export interface Taker {
  level: Level
  action: Action
  /** The values that it has before that word. */
  earlier: string[]
  /** How many words from the cursor on it takes for the word to be this argument's. */
  blanks: number
}

export interface Place {
  takers: Taker[]
  /** The commands whose options are offered. */
  optionsOf: Level[]
  /** The start of the word that is no part of the value, as in `--mode=`. */
  lead: string
  /** Whether an option may stand here, and whether the word also starts as one. */
  allowsOption: boolean
  isOptionLike: boolean
}

interface Outcome {
  taker?: Omit<Taker, 'blanks'>
  /** Whether the marked word was read as an option. */
  isOption: boolean
}

/** Walks a level's words and then some more, of which one ends in the mark. */
type Try = (level: Level, more: string[], positionals?: Action[]) => Outcome

export function findPlace(engine: Engine, level: Level, word: string): Place {
  const attempt = trial(engine)
  const option = unknownOption(level)
  const next = attempt(level, [MARK]).taker
  const open = next?.action.option_strings.length ? [{ ...next, blanks: 1 }] : []
  const isOwed = open.some(({ action, earlier }) => earlier.length < arityOf(action.nargs).min)
  const allowsOption = !isOwed && attempt(level, [option + MARK]).isOption

  // An option in between ends the open one's values.
  const own =
    open.length && !allowsOption ? [] : positionalTakers(attempt, level, open.length ? [option] : [])
  const levels = [level]
  const positionals = [...own]
  for (const below of levelsFrom(level.below)) {
    if (!positionals.some((taker) => taker.level === below.above && picksCommand(taker.action))) break
    levels.push(below)
    positionals.push(...positionalTakers(attempt, below, []))
  }

  const isOptionLike = allowsOption && word !== '' && level.parser.prefix_chars.includes(word[0])
  const lead = isOptionLike ? word.slice(0, word.indexOf('=') + 1) : ''
  const common = { lead, allowsOption, isOptionLike }
  if (lead) return { takers: attachedTaker(attempt, levels, lead), optionsOf: [], ...common }
  if (isOptionLike) return { takers: open, optionsOf: levels, ...common }

  const isFree = !open.length || level.parser.reserve_positionals
  const allowed = positionals.filter((taker) => isFree && !taker.level.seen.rivalOf(taker.action))
  const takers = [...open, ...allowed]
  return { takers, optionsOf: allowsOption && !takers.length ? levels : [], ...common }
}

function unknownOption({ parser }: Level): string {
  return parser.prefix_chars[0].repeat(2) + BLANK
}

function positionalTakers(attempt: Try, level: Level, before: string[]): Taker[] {
  const all = level.parser._get_positional_actions()
  const least = all.reduce((sum, { nargs }) => sum + arityOf(nargs).min, 0)
  const counts = new Set([...Array(Math.min(least, MOST_TRIES)).keys(), least])
  const takers = new Map<Action, Taker>()
  // The line may leave out those that have a value in their variable, from the right.
  const lists = [all]
  for (const action of all.slice(0, -1).reverse())
    if (isSupplied(level.parser, action)) lists.push(lists.at(-1)!.filter((other) => other !== action))
  for (const positionals of lists) {
    for (const count of counts) {
      const { taker } = attempt(level, [...before, MARK, ...Array<string>(count).fill(BLANK)], positionals)
      if (taker && !takers.has(taker.action)) takers.set(taker.action, { ...taker, blanks: count + 1 })
    }
  }
  return [...takers.values()].reverse()
}

function attachedTaker(attempt: Try, levels: Level[], lead: string): Taker[] {
  for (const level of levels) {
    const { taker } = attempt(level, [lead + MARK])
    if (taker?.action.option_strings.length) return [{ ...taker, blanks: 0 }]
  }
  return []
}

function trial(engine: Engine): Try {
  class Trial extends lenient(engine.Parse) {
    found: [action: Action, earlier: string[]] | undefined
    isOption = false

    /** As it stands: no option gives back a value, and no positional is left out. */
    override walk(tokens: readonly string[]): void {
      this.share(tokens, new Map())
    }

    protected override take(action: Action, tokens: string[]): void {
      const index = tokens.indexOf(MARK)
      if (index >= 0) this.found = [action, tokens.slice(0, index)]
    }

    protected override takeUnknown(token: string): void {
      super.takeUnknown(token)
      if (token.endsWith(MARK)) this.isOption = true
    }
  }

  return (level, more, positionals = level.parser._get_positional_actions()) =>
    quietly((context) => {
      const walk = new Trial(level.parser, level.mode, undefined, context)
      // The mark names no subcommand. A plain positional in that place keeps it from going to the default one.
      const commands = positionals.find(picksCommand)
      const standIn = new argrex.Action({ option_strings: [], dest: '', nargs: PARSER })
      walk.positionals = positionals.map((action) => (action === commands ? standIn : action))
      walk.walk([...level.words, ...more])
      const { found, isOption } = walk
      const taker = found && { level, action: found[0] === standIn ? commands! : found[0], earlier: found[1] }
      return { taker, isOption }
    })
}
