// Turns the place at the cursor into what is offered there.

import {
  arityOf,
  commandOf,
  commandsOf,
  findOption,
  lineage,
  NOTES,
  optionNames,
  STATE,
} from '../../internal'
import type { Action } from '../../actions/action'
import type { ArgumentParser } from '../../argument-parser'
import type { Parse } from '../../parse/parse'
import { commandNames, commandSummary, formatterOf, isHidden, isTypable, summaryOf } from '../offered'
import { originAt, takesChildLine, type CandidateOrigin } from '../origins'
import { walksTables, type Shell } from '../script'
import { commandOutput, prepareHint, type Candidate, type PreparedHint } from './hints'
import { expandHome, listPaths } from './paths'
import { findPlace, type CursorPlace, type ValueTaker } from './place'
import { readLine, type Engine, type Level } from './reading'

export interface Question {
  /** The words before the cursor, after those of `prog`. */
  words: string[]
  /** The word at the cursor, as far as it is typed. */
  word: string
  shell: Shell
}

/** Each candidate is a whole word. */
export interface Answer {
  candidates: Candidate[]
  /** The calls of the functions that have more. */
  hints: PreparedHint[]
  /** Whether the shell's own file names are all that there is to offer. */
  isFiles?: boolean
  /** If the cursor is in a child's command line, how many words of that come before it. */
  childWords?: number
}

export const FILES: Answer = { candidates: [], hints: [], isFiles: true }

export function findAnswer(engine: Engine, { words: typed, word, shell }: Question): Answer {
  const words = typed.map(expandHome)
  const place = findPlace(engine, readLine(engine, words), word)
  const values = valuesAt(place, word)
  const hints = values.flatMap(({ taker, origin, lead }) =>
    origin.kind === 'function' ? prepareHint(engine, words, taker!, origin.hint, lead, word) : [],
  )
  // Such a script has all but the functions' candidates itself.
  if (walksTables(shell)) return { candidates: [], hints }

  const child = values.find(({ origin }) => origin.kind === 'child')
  const childWords = child?.taker!.earlier.length
  const options = place.optionsOf.filter(isVisible).flatMap((each) => optionsFitting(each, word))
  const others = options.concat(terminatorFitting(place, word))
  // PowerShell's own list of files knows its drives and variables, but cannot be mixed with other words.
  const isFiles = ({ origin, lead }: PossibleValue): boolean =>
    !lead && ['files', 'child'].includes(origin.kind)
  if (shell === 'powershell' && !others.length && values.length && values.every(isFiles))
    return { ...FILES, childWords }
  const candidates = values.flatMap((value) =>
    candidatesOf(value, word.slice(value.lead.length)).map((each) => ({
      ...each,
      value: value.lead + each.value,
    })),
  )
  return { candidates: candidates.concat(others), hints, childWords }
}

/** Something that the word may be, after the `lead` that is no part of it, such as `--tags=red,`. */
interface PossibleValue {
  taker?: ValueTaker
  origin: CandidateOrigin
  lead: string
}

function valuesAt(place: CursorPlace, word: string): PossibleValue[] {
  const { level, takers, isOptionLike, isVerbatim } = place
  const files: CandidateOrigin = { kind: 'files' }
  if (namesArgumentFile(place, word)) return [{ origin: files, lead: word[0] }]
  // Nothing is told of a hidden command, or known of the words that a wrapper passes on.
  if (!isVisible(level) || (level.parse.isWrapper && !takers.length && !isOptionLike && !isVerbatim))
    return [{ origin: files, lead: '' }]
  return takers.flatMap((taker) => {
    const typed = word.slice(taker.lead.length)
    const origin = originOf(taker, typed)
    const isPath = ['files', 'folders', 'endings'].includes(origin.kind)
    if (!isVisible(taker.level) || (isPath && isOptionLike && !taker.lead)) return []
    return { taker, origin, lead: taker.lead + itemsBefore(taker, typed) }
  })
}

/** Whether no command on the way to this one is hidden. */
function isVisible(level: Level): boolean {
  const { above } = level
  return !above || (commandNames(above.parser).includes(above.chosen!) && isVisible(above))
}

function namesArgumentFile({ level, takers, allowsOption, isVerbatim }: CursorPlace, word: string): boolean {
  const isForwarding = takers.some(({ action, earlier }) =>
    takesChildLine(action) ? !allowsOption : action[NOTES]?.forward && earlier.length > 0,
  )
  if (word === '' || isVerbatim || isForwarding) return false
  return lineage(level.parser).some((each) => each.fromfile_prefix_chars?.includes(word[0]))
}

function originOf({ level, action, earlier }: ValueTaker, typed: string): CandidateOrigin {
  // Nothing is known of what follows a command that the parser does not have.
  const isPastCommand =
    !action.option_strings.length && arityOf(action.nargs).kind === 'command' && earlier.length
  if (isPastCommand) return { kind: 'files' }
  return originAt(level.parser, action, earlier, typed)
}

/** With `split`, the text up to the last separator. */
function itemsBefore({ action }: ValueTaker, text: string): string {
  const { split } = action[NOTES] ?? {}
  return split && text.includes(split) ? text.slice(0, text.lastIndexOf(split) + split.length) : ''
}

function candidatesOf({ taker, origin }: PossibleValue, start: string): Candidate[] {
  switch (origin.kind) {
    case 'choices':
      return plain(origin.words.filter((choice) => choice.startsWith(start)))
    case 'output':
      return commandOutput(origin.words).filter(({ value }) => value.startsWith(start))
    case 'files':
    case 'child':
      return plain(listPaths(start, ['']))
    case 'folders':
      return plain(listPaths(start, []))
    case 'endings':
      return plain(listPaths(start, origin.words))
    case 'commands':
      return commandsFitting(taker!.level.parser, start)
    case 'topics':
      return topicsFitting(taker!.level.parser[STATE].parent!, taker!.earlier, start)
    default:
      return []
  }
}

function commandsFitting(parser: ArgumentParser, start: string): Candidate[] {
  const formatter = formatterOf(parser)
  const names = commandNames(parser).filter((name) => name.startsWith(start) && isTypable(name))
  return names.map((name) => {
    // A subcommand that is built on demand has a getter here, and is not built for its description.
    const built = Object.getOwnPropertyDescriptor(commandsOf(parser)!.choices, name)?.value as ArgumentParser
    return { value: name, help: commandSummary(formatter, parser, name, built) }
  })
}

function topicsFitting(parser: ArgumentParser, [name, ...rest]: string[], start: string): Candidate[] {
  if (name === undefined) return commandsFitting(parser, start)
  if (!commandNames(parser).includes(name)) return []
  return topicsFitting(commandOf(parser, commandsOf(parser)!, name)!, rest, start)
}

function optionsFitting({ parser, parse }: Level, start: string): Candidate[] {
  const formatter = formatterOf(parser)
  return optionNames(parser).flatMap((name) => {
    const action = findOption(parser, name)!
    if (!name.startsWith(start) || !isTypable(name) || isHidden(action)) return []
    if (isUsedUp(parse, action) || (!parse.seen.isGiven(action) && parse.seen.rivalOf(action))) return []
    return { value: name, help: summaryOf(formatter, action) }
  })
}

/** The uses of a global option add up, before and after the subcommand. */
function isUsedUp(parse: Parse, action: Action): boolean {
  let uses = 0
  for (let level: Parse | undefined = parse; level; level = level.above) uses += level.uses?.get(action) ?? 0
  return uses >= (action[NOTES]?.max_uses ?? Infinity)
}

function terminatorFitting({ level, terminator }: CursorPlace, start: string): Candidate[] {
  return terminator?.startsWith(start) && isVisible(level) ? plain([terminator]) : []
}

function plain(values: string[]): Candidate[] {
  return values.filter(isTypable).map((value) => ({ value, help: '' }))
}
