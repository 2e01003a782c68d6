// Tries a word out: a marked word is put after those of the line, and the real matcher hands it to an argument.

import type { Action } from '../../actions/action'
import * as argrex from '../../index'
import { matchLine, PARSER, picksCommand, planAsGiven, planLine, STATE } from '../../internal'
import type { Mode } from '../../match/grammar'
import { asTheTool, leniently, type Engine, type Level } from './reading'

export const MARK = '\0here'

/** Where the marked word has gone. */
export interface Landing {
  /** The argument that has it, with the option's name as the matcher has read it. */
  action: Action | undefined
  name: string | undefined
  /** That argument's values before the marked one. */
  earlier: string[]
  /** What stands before the mark in that value. */
  start: string
  /** Whether the word was read as an option that the parser does not know. */
  isOption: boolean
  /** Whether there are values that nothing has taken. */
  hasSpare?: boolean
}

/** Matches a level's words and then some `more`, of which one ends in the mark. No option gives back a value. */
export function tryWords(
  engine: Engine,
  level: Level,
  more: string[],
  positionals = level.parser._get_positional_actions(),
): Landing {
  // The mark names no subcommand. A plain positional in that place keeps it from going to the default one.
  const commands = positionals.find(picksCommand)
  const standIn = new argrex.Action({ option_strings: [], dest: '', nargs: PARSER })
  const plain = positionals.map((action) => (action === commands ? standIn : action))
  const words = [...level.words, ...more]
  const [{ line, tail }, matches] = asTheTool(engine, () => {
    const plan = planAsGiven(level.parser, words, modeFor(level, words), plain, new Map())
    return [plan, [...leniently(matchLine(plan))]] as const
  })

  const isMarked = (value: string): boolean => value.endsWith(MARK)
  const match = matches.findLast(({ values }) => values.some(isMarked))
  if (match?.kind !== 'argument')
    return {
      action: undefined,
      name: undefined,
      earlier: [],
      start: '',
      isOption: match?.kind === 'unknown option',
    }
  const index = match.values.findIndex(isMarked)
  const isForwarded = tail?.kind === 'unknown' && match.action === tail.action
  return {
    action: match.action === standIn ? commands : match.action,
    name: match.name,
    earlier: match.values.slice(0, index),
    start: match.values[index].slice(0, -MARK.length),
    isOption: isForwarded && line.pattern[words.findLastIndex(isMarked)] === 'O',
    hasSpare: matches.some(({ kind }) => kind === 'spare values'),
  }
}

/** With the switch `intermixed`, it depends on the words whether the positionals are matched last. */
function modeFor({ parser, parse }: Level, words: string[]): Mode {
  const isIntermixed =
    parser[STATE].settings?.intermixed && planLine(parser, words, parse.mode).mode === 'intermixed'
  return isIntermixed ? 'intermixed' : parse.mode
}
