// Runs the hints that make their candidates at the Tab: a function of the tool's, or a command.

import type { Namespace } from '../../actions/namespace'
import type { CompletionFunction } from '../../actions/options'
import { oneLine } from '../../docs/text'
import { nameOf, NOTES, releaseWords, repr, stderr, write } from '../../internal'
import { isTypable } from '../offered'
import { outputOf } from './program'
import { blanks, type ValueTaker } from './place'
import { levelsFrom, readLine, type Engine, type Level } from './reading'

/** How long a hint may take, in milliseconds. The scripts wait as long. */
export const PATIENCE = 2000

export interface Candidate {
  value: string
  help: string
}

export type HintResult = Candidate[] | Promise<Candidate[]>

/** The call of a function that is a hint. */
export interface PreparedHint {
  call(): HintResult
  /** Masks the line's secrets in a text about the call, such as what it has thrown. */
  release(text: string): string
}

/** Reads the line at once. The hint will be asked about the part of the word `whole` after `lead`. */
export function prepareHint(
  engine: Engine,
  words: readonly string[],
  taker: ValueTaker,
  hint: CompletionFunction,
  lead: string,
  whole: string,
): PreparedHint {
  const word = whole.slice(lead.length)
  const first = readLine(engine, [...words, ...wordsFromCursor(taker, lead)], taker.action)
  const { context } = first.parse
  const release = (text: string): string => releaseWords(context, [text])[0]
  const args = knownValues(first)
  const { fault } = levelsFrom(first).at(-1)!
  // A script discards this. It is for whoever asks by hand why `args` lacks what config holds.
  if (fault) write(stderr(), `args is incomplete: ${release(String(fault))}\n`)

  const accept = (result: unknown): Candidate[] => {
    const fitting = readCandidates(`${nameOf(taker.action)}`, result).filter(({ value }) =>
      value.startsWith(word),
    )
    const values = releaseWords(
      context,
      fitting.map(({ value }) => value),
    )
    const helps = releaseWords(
      context,
      fitting.map(({ help }) => help),
    )
    // A candidate that holds a secret is of no use once it is masked.
    return fitting.flatMap(({ value }, index) =>
      value === values[index] ? { value: lead + value, help: oneLine(helps[index]) } : [],
    )
  }
  const call = (): HintResult => {
    const result = hint({ word, args })
    return isThenable(result) ? Promise.resolve(result).then(accept) : accept(result)
  }
  return { call, release }
}

/** What stands in for the word at the cursor and those that must follow it. Only its finished items are known. */
function wordsFromCursor({ action, following, lead: name }: ValueTaker, lead: string): string[] {
  const { split } = action[NOTES] ?? {}
  if (split && lead !== name) return [lead.slice(0, -split.length), ...blanks(following)]
  return name ? [] : blanks(following + 1)
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

function knownValues({ parse: { namespace }, unknown }: Level): Namespace {
  // An asynchronous type that refuses its value would end the process before the hint has answered.
  for (const value of Object.values(namespace).flat(3)) if (value instanceof Promise) value.catch(() => {})
  for (const dest of unknown) delete namespace[dest]
  return namespace
}

function readCandidates(name: string, result: unknown): Candidate[] {
  const refuse = (value: unknown): TypeError =>
    new TypeError(
      `argument ${name}: complete must return a list of strings or of { value, help }, but gave ${repr(value)}`,
    )
  if (typeof result !== 'object' || !result || !(Symbol.iterator in result)) throw refuse(result)
  const candidates = Array.from(result as Iterable<Partial<Candidate> | string | undefined>, (item) => {
    const { value, help } = typeof item === 'string' ? { value: item, help: '' } : (item ?? {})
    if (typeof value !== 'string') throw refuse(item)
    return { value, help: String(help ?? '') }
  })
  return candidates.filter(({ value }) => isTypable(value.replaceAll('\n', ' ')))
}

/** A command that fails or is missing offers nothing. */
export function commandOutput(command: readonly string[]): Candidate[] {
  return outputOf(command, PATIENCE)
    .split(/\r?\n/)
    .map((line) => {
      const [value, ...help] = line.split('\t')
      return { value, help: oneLine(help.join(' ')) }
    })
    .filter(({ value }) => isTypable(value))
}
