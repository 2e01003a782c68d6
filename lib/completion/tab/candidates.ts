// Turns the place at the cursor into what is offered there.

import { commandOf, commandsOf } from '../../actions/commands'
import { findOption, optionNames } from '../../actions/option-table'
import type { ArgumentParser } from '../../argument-parser'
import { arityOf } from '../../nargs'
import { lineage, NOTES, STATE } from '../../state'
import {
  commandNames,
  commandSummary,
  formatterOf,
  isHidden,
  isTypable,
  originsOf,
  summaryOf,
  type Origin,
} from '../offered'
import { walksTables, type Shell } from '../script'
import { commandOutput, prepareHint, type Candidate, type Found } from './hints'
import { expandHome, listPaths } from './paths'
import { findPlace, type Place, type Taker } from './place'
import { lastLevel, readLine, type Engine, type Level } from './reading'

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
  hints: (() => Found)[]
  /** Whether the shell's own file names are all that there is to offer. */
  isFiles?: boolean
  /** If the cursor is in a child's command line, how many words of that come before it. */
  childWords?: number
}

export const FILES: Answer = { candidates: [], hints: [], isFiles: true }

export function findAnswer(engine: Engine, { words: typed, word, shell }: Question): Answer {
  const words = typed.map(expandHome)
  const level = lastLevel(readLine(engine, words))
  const place = findPlace(engine, level, word)
  const values = valuesAt(level, place, word)
  const hints = values.flatMap(({ taker, origin, lead }) =>
    origin.kind === 'function' ? prepareHint(engine, words, taker!, origin.hint, lead, word) : [],
  )
  // Such a script has all but the functions' candidates itself.
  if (walksTables(shell)) return { candidates: [], hints }

  const child = values.find(({ origin }) => origin.kind === 'child')
  const childWords = child?.taker!.earlier.length
  const options = place.optionsOf.filter(isVisible).flatMap((each) => optionsFitting(each, word))
  // PowerShell's own list of files knows its drives and variables, but cannot be mixed with other words.
  const isFiles = ({ origin, lead }: Value): boolean => !lead && ['files', 'child'].includes(origin.kind)
  if (shell === 'powershell' && !options.length && values.length && values.every(isFiles))
    return { ...FILES, childWords }
  const candidates = values.flatMap((value) =>
    candidatesOf(value, word.slice(value.lead.length)).map((each) => ({
      ...each,
      value: value.lead + each.value,
    })),
  )
  return { candidates: candidates.concat(options), hints, childWords }
}

/** Something that the word may be, after the `lead` that is no part of it, such as `--tags=red,`. */
interface Value {
  taker?: Taker
  origin: Origin
  lead: string
}

function valuesAt(level: Level, place: Place, word: string): Value[] {
  const { takers, isOptionLike } = place
  const files: Origin = { kind: 'files' }
  if (namesArgumentFile(level, place, word)) return [{ origin: files, lead: word[0] }]
  // Nothing is told of a hidden command, or known of the words that a wrapper passes on.
  if (!isVisible(level) || (level.isWrapper && !takers.length && !isOptionLike))
    return [{ origin: files, lead: '' }]
  return takers
    .filter((taker) => isVisible(taker.level))
    .map((taker) => {
      const lead = place.lead + itemsBefore(taker, word.slice(place.lead.length))
      return { taker, origin: originOf(taker), lead }
    })
    .filter(
      ({ origin }) => !isOptionLike || place.lead || !['files', 'folders', 'endings'].includes(origin.kind),
    )
}

/** Whether no command on the way to this one is hidden. */
function isVisible(level: Level): boolean {
  const above = level.above as Level | undefined
  return !above || (commandNames(above.parser).includes(above.chosen!) && isVisible(above))
}

function namesArgumentFile({ parser }: Level, { takers, allowsOption }: Place, word: string): boolean {
  const isChilds = !allowsOption && takers.some(({ action }) => action[NOTES]?.forward)
  return (
    word !== '' && !isChilds && lineage(parser).some((each) => each.fromfile_prefix_chars?.includes(word[0]))
  )
}

function originOf({ level, action, earlier }: Taker): Origin {
  // Nothing is known of what follows a command that the parser does not have.
  const isPastCommand =
    !action.option_strings.length && arityOf(action.nargs).kind === 'command' && earlier.length
  if (isPastCommand) return { kind: 'files' }
  const origins = originsOf(level.parser, action)
  return origins[Math.min(earlier.length, origins.length - 1)]
}

/** With `split`, the text up to the last separator. */
function itemsBefore({ action }: Taker, text: string): string {
  const { split } = action[NOTES] ?? {}
  return split && text.includes(split) ? text.slice(0, text.lastIndexOf(split) + split.length) : ''
}

function candidatesOf({ taker, origin }: Value, start: string): Candidate[] {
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

function optionsFitting({ parser, seen }: Level, start: string): Candidate[] {
  const formatter = formatterOf(parser)
  return optionNames(parser).flatMap((name) => {
    const action = findOption(parser, name)!
    if (!name.startsWith(start) || !isTypable(name) || isHidden(action)) return []
    if (!seen.isGiven(action) && seen.rivalOf(action)) return []
    return { value: name, help: summaryOf(formatter, action) }
  })
}

function plain(values: string[]): Candidate[] {
  return values.filter(isTypable).map((value) => ({ value, help: '' }))
}
