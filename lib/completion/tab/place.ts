// Finds what may stand at the cursor, by trying a word there. Who gets a word depends on how many follow it, so it
// is tried with blanks after it too.

import type { Action } from '../../actions/action'
import { arityFor, collectorOf, isSupplied, NOTES, picksCommand } from '../../internal'
import type { ArgumentMatch } from '../../match/match'
import { isHidden } from '../offered'
import { MARK, tryWords } from './landing'
import { BLANK, lastLevel, levelsFrom, type Engine, type Level } from './reading'

/** With more required values than this, not every length of the line is tried. */
const MOST_TRIES = 32

/** An argument that may get the word at the cursor. */
export interface ValueTaker {
  level: Level
  action: Action
  /** The values that it has before that word. */
  earlier: string[]
  /** How many words have to follow the one at the cursor for that to be this argument's. */
  following: number
  /** The start of the word that is no part of the value, such as `--mode=` or a joined `-I`. */
  lead: string
}

export interface CursorPlace {
  /** The command that reads the word. */
  level: Level
  takers: ValueTaker[]
  /** The commands whose options are offered. */
  optionsOf: Level[]
  /** Whether an option may stand here, and whether the word also starts as one. */
  allowsOption: boolean
  isOptionLike: boolean
  /** Whether an option is waiting for its terminator, and so takes any word as it is. */
  isVerbatim: boolean
  /** That terminator, if it may stand here. */
  terminator?: string
}

export function findPlace(engine: Engine, first: Level, word: string): CursorPlace {
  const level = levelAt(engine, first, word)
  const open = openTaker(engine, level)
  if (open && arityFor(open.action).terminator) return placeBeforeTerminator(open)

  const option = level.parser.prefix_chars[0].repeat(2) + BLANK
  const isOwed = !!open && open.earlier.length < arityFor(open.action).min
  const allowsOption = !isOwed && tryWords(engine, level, [option + MARK]).isOption
  const isOptionLike = allowsOption && startsAsOption(level, word)
  const common = { level, allowsOption, isOptionLike, isVerbatim: false }
  const ofOption = open ? [open] : []

  // An option in between ends the open one's values.
  const own = open && !allowsOption ? [] : positionalTakers(engine, level, open ? [option] : [])
  const { levels, positionals } = withDefaultCommands(engine, level, own)
  if (isOptionLike) {
    const attached = attachedTakers(engine, levels, word)
    if (word.includes('=')) return { takers: attached, optionsOf: [], ...common }
    return { takers: [...ofOption, ...attached], optionsOf: levels, ...common }
  }

  const allowed = positionals.filter(({ level: { parse }, action }) => !parse.seen.rivalOf(action))
  const takers = !open || mayLeaveWord(open) ? [...ofOption, ...allowed] : ofOption
  return { takers, optionsOf: allowsOption && !takers.length ? levels : [], ...common }
}

function startsAsOption({ parser }: Level, word: string): boolean {
  return word !== '' && parser.prefix_chars.includes(word[0])
}

/** That is the last command, unless its name would become a value: in `--rename a b build c`, it starts a group. */
function levelAt(engine: Engine, first: Level, word: string): Level {
  const last = lastLevel(first)
  for (let level = first; level !== last; level = level.below!) {
    const hasGroups = stepOfLastOption(level) > 1
    if (hasGroups && !startsAsOption(level, word) && openTaker(engine, level)) return level
  }
  return last
}

/** How many words make a group of the last option on the line. */
function stepOfLastOption({ parse }: Level): number {
  const last = parse.matches.findLast(
    (match): match is ArgumentMatch => match.kind === 'argument' && !!match.name,
  )
  return last ? arityFor(last.action).step : 1
}

/** The option that takes the next word, if as many follow as it needs to fill a group. */
function openTaker(engine: Engine, level: Level): ValueTaker | undefined {
  for (let following = 0; following < stepOfLastOption(level); following++) {
    const { action, name, earlier } = tryWords(engine, level, [MARK, ...blanks(following)])
    if (action && name) return { level, action, earlier, following, lead: '' }
  }
  return undefined
}

function placeBeforeTerminator(open: ValueTaker): CursorPlace {
  const { min, max, step, terminator } = arityFor(open.action)
  const had = open.earlier.length
  return {
    level: open.level,
    takers: had < max ? [open] : [],
    optionsOf: [],
    allowsOption: false,
    isOptionLike: false,
    isVerbatim: true,
    terminator: had >= min && had % step === 0 && !isHidden(open.action) ? terminator : undefined,
  }
}

/** An option leaves a word to the positionals if it gives that back, or if the word fills no group. */
function mayLeaveWord({ level, action, earlier }: ValueTaker): boolean {
  const { step } = arityFor(action)
  return level.parser.reserve_positionals || (step > 1 && earlier.length % step === 0)
}

/** Where a subcommand may be named, the word may also be the default subcommand's. */
function withDefaultCommands(
  engine: Engine,
  level: Level,
  own: ValueTaker[],
): { levels: Level[]; positionals: ValueTaker[] } {
  const levels = [level]
  const positionals = [...own]
  for (const below of levelsFrom(level.below)) {
    if (!positionals.some((taker) => taker.level === below.above && picksCommand(taker.action))) break
    levels.push(below)
    positionals.push(...positionalTakers(engine, below, []))
  }
  return { levels, positionals }
}

function positionalTakers(engine: Engine, level: Level, before: string[]): ValueTaker[] {
  const all = level.parser._get_positional_actions()
  // Enough words for all that is required, and for the rest of any group.
  const enough = all.map(arityFor).reduce((sum, { min, step }) => sum + min + step - 1, 0)
  const counts = new Set([...Array(Math.min(enough, MOST_TRIES)).keys(), enough])
  const takers = new Map<Action, ValueTaker>()
  // The line may leave out those that have a value in their variable, from the right.
  const lists = [all]
  for (const action of all.slice(0, -1).reverse())
    if (isSupplied(level.parser, action)) lists.push(lists.at(-1)!.filter((other) => other !== action))
  const settled = new Set<Action>()
  for (const positionals of lists) {
    for (const following of counts) {
      const words = [...before, MARK, ...blanks(following)]
      const { action, earlier, hasSpare } = tryWords(engine, level, words, positionals)
      // The shortest line that leaves nothing over tells best which of its values the word would be.
      if (!action || settled.has(action) || (hasSpare && takers.has(action))) continue
      takers.set(action, { level, action, earlier, following, lead: '' })
      if (!hasSpare) settled.add(action)
    }
  }
  // With `forward: 'unknown'`, the last one also gets a word that is too little for the one before it.
  const collector = collectorOf(all)
  if (collector && takers.size > 1) takers.delete(collector)
  return [...takers.values()].reverse()
}

/** The option whose value is in the word itself: after its `=`, or after a name that is `joined`. */
function attachedTakers(engine: Engine, levels: Level[], word: string): ValueTaker[] {
  for (const level of levels) {
    const { action, name, start } = tryWords(engine, level, [word + MARK])
    const lead = word.slice(0, word.length - start.length)
    const isAttached = lead.endsWith('=') || (action?.[NOTES]?.joined && lead === name)
    if (action && name && isAttached) return [{ level, action, earlier: [], following: 0, lead }]
  }
  return []
}

export function blanks(count: number): string[] {
  return Array<string>(count).fill(BLANK)
}
