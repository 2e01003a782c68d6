// Runs the hints that make their candidates at the Tab: a function of the tool's, or a command.

import type { Namespace } from '../../actions/namespace'
import type { CompletionFunction } from '../../actions/options'
import { oneLine } from '../../docs/text'
import { MASK, nameOf } from '../../errors'
import { builtIn, stderr, write } from '../../host'
import { conceal, type Masks } from '../../parse/secrets'
import { getAttribute } from '../../python/attributes'
import { repr } from '../../python/repr'
import { NOTES } from '../../state'
import { isTypable } from '../offered'
import type { Taker } from './place'
import { BLANK, levelsFrom, readLine, type Engine, type Level } from './reading'

/** How long a hint may take, in milliseconds. The scripts wait as long. */
export const PATIENCE = 2000

export interface Candidate {
  value: string
  help: string
}

export type Found = Candidate[] | Promise<Candidate[]>

/** Reads the line at once, and returns the call of the hint. That is asked about the part of `whole` after `lead`. */
export function prepareHint(
  engine: Engine,
  words: readonly string[],
  { action, blanks }: Taker,
  hint: CompletionFunction,
  lead: string,
  whole: string,
): () => Found {
  const word = whole.slice(lead.length)
  const first = readLine(engine, [...words, ...Array<string>(blanks).fill(BLANK)], action)
  const args = knownValues(first)
  const secrets = secretsOf(first)
  const { fault } = levelsFrom(first).at(-1)!
  // A script discards this. It is for whoever asks by hand why `args` lacks what config holds.
  if (fault) write(stderr(), `args is incomplete: ${conceal(String(fault), secrets)}\n`)
  const accept = (result: unknown): Candidate[] =>
    readCandidates(`${nameOf(action)}`, result)
      .filter(({ value }) => value.startsWith(word) && conceal(value, secrets) === value)
      .map(({ value, help }) => ({ value: lead + value, help: oneLine(conceal(help, secrets)) }))
  return () => {
    const result = hint({ word, args })
    return isThenable(result) ? Promise.resolve(result).then(accept) : accept(result)
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

function knownValues({ namespace, unknown }: Level): Namespace {
  // An asynchronous type that refuses its value would end the process before the hint has answered.
  for (const value of Object.values(namespace).flat(2)) if (value instanceof Promise) value.catch(() => {})
  for (const dest of unknown) delete namespace[dest]
  return namespace
}

/** The texts that secret arguments were given, and the values that they hold. */
function secretsOf(first: Level): Masks {
  const secrets = levelsFrom(first).flatMap((level) => {
    const actions = level.parser._actions.filter((action) => action[NOTES]?.secret)
    return [level.secrets, ...actions.map(({ dest }) => getAttribute(first.namespace, dest))].flat(3)
  })
  const printable = secrets.filter((value) => value && ['string', 'number', 'bigint'].includes(typeof value))
  return new Map(printable.map((value) => [String(value), MASK]))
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
export function commandOutput([command, ...args]: readonly string[]): Candidate[] {
  const { status, stdout } = builtIn('node:child_process').spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'utf8',
    timeout: PATIENCE,
    maxBuffer: Infinity,
  })
  return (status === 0 ? stdout.split(/\r?\n/) : [])
    .map((line) => {
      const [value, ...help] = line.split('\t')
      return { value, help: oneLine(help.join(' ')) }
    })
    .filter(({ value }) => isTypable(value))
}
