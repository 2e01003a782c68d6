// `explain`: the steps of a real parse, with each use recorded and no action run.

import type { Action } from '../actions/action'
import { _AppendAction } from '../actions/built-in'
import { commandOf } from '../actions/commands'
import { slotsOf } from '../actions/slots'
import { BUILT_IN_TYPES } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { isUsageError, nameOf, type ArgumentError } from '../errors'
import { formatExplanation, type Explanation, type ExplanationStep } from '../help/explanation'
import { offscreen } from '../help/parser-help'
import { runsOf, type ArgumentMatch, type Match } from '../match/match'
import { NOTES } from '../state'
import { converterOf } from './convert'
import { enterCommand, parsesFrom } from './dry-run'
import { refuseExtras } from './entry'
import { annotate, unrecognized } from './failure'
import { releaseError, releaseExplanation } from './outlet'
import { Parse } from './parse'
import { convertDefault, type ArgumentUse, type Performer } from './perform'
import { isSecret } from './secret-options'
import { noteSecrets } from './secrets'
import { parseTokens, withinParse } from './steps'
import { findStrayValue } from './stray-values'
import { convertText, getValues } from './values'

const CLASSES = { O: 'option', A: 'value', '-': 'separator' } as const
/** Thrown at help or version, where a real parse would exit. */
const EXIT = Symbol()

export function explain(parser: ArgumentParser, tokens: readonly string[]): Explanation {
  return offscreen((context) => {
    refuseExtras(context)
    const recorder = new Recorder()
    const parse = new Parse(parser, 'plain', undefined, context, recorder)
    let failure: ArgumentError | undefined
    try {
      read(parse, tokens)
      const extras = allExtras(parse)
      if (extras.length) throw findStrayValue(parse)?.error ?? unrecognized(parser, extras)
    } catch (error) {
      if (isUsageError(error)) failure = error
      else if (error !== EXIT) throw releaseError(context, error)
    }
    parsesFrom(parse).forEach(noteOwedSecrets)
    if (failure) annotate(context, failure)
    return releaseExplanation(parse, report(parse, recorder, failure))
  })
}

function read(parse: Parse, tokens: readonly string[]): void {
  withinParse(parse, () => parseTokens(parse, tokens))
}

class Recorder implements Performer {
  /** The uses that variables and config have given. Those of the line are among a parse's matches. */
  readonly supplied: [Parse, ArgumentUse][] = []
  /** The lists that stand for what `append` would have gathered. */
  private readonly lists = new WeakSet<string[]>()

  perform(parse: Parse, use: ArgumentUse, isGiven: boolean): void {
    const { parser, namespace } = parse
    const { action, values } = use
    if (use.source) this.supplied.push([parse, use])
    noteSecrets(parse, action, values)
    if (isHarmless(parser, action)) getValues(parser, action, values)
    const command = commandOf(parser, action, values[0])
    if (command)
      return enterCommand(parse, action, values[0], command, (below) => read(below, values.slice(1)))
    parse.seen.record(action, isGiven)
    if (action[NOTES]?.exits) throw EXIT

    // The tokens stand for the value: they may name config files, and are no default to convert.
    const held = namespace[action.dest] as string[]
    const list = action instanceof _AppendAction && this.lists.has(held) ? held : []
    for (const token of values) list.push(token)
    if (!values.length && typeof action.const === 'string') list.push(action.const)
    this.lists.add(list)
    namespace[action.dest] = list
  }

  convertDefault(parse: Parse, action: Action, text: string): void {
    if (isHarmless(parse.parser, action)) convertDefault(parse, action, text)
  }

  /** The option that names a config file does run its type, or another file would be read than in a parse. */
  valueSoFar({ parser, namespace }: Parse, dest: string): unknown {
    const action = parser._actions.findLast((each) => each.dest === dest)
    const convert = (text: unknown): unknown =>
      action && typeof text === 'string' ? convertText(parser, action, text) : (text ?? [])
    const held: unknown = namespace[dest]
    return Array.isArray(held) && held === action?.default ? held : [held].flat().flatMap(convert)
  }
}

/** Any type but a built-in one may open files or have other effects. */
function isHarmless(parser: ArgumentParser, action: Action): boolean {
  return slotsOf(action).every((slot) => {
    const type = converterOf(parser, action, slot)
    return type == null || BUILT_IN_TYPES.has(type)
  })
}

function allExtras(parse: Parse): string[] {
  return parsesFrom(parse).flatMap(({ extras }) => extras)
}

/** If the parse ended before a secret positional had its turn, any later value may have been meant for it. */
function noteOwedSecrets(parse: Parse): void {
  const { tokens = [], pattern = '' } = parse.line ?? {}
  const taken = parse.matches.filter((match) => match.kind === 'argument')
  const isOwed = (action: Action): boolean =>
    isSecret(action) && !taken.some((match) => match.action === action)
  const owed = parse.parser._get_positional_actions().find(isOwed)
  // Where the options are matched first, the values before the last of them are still to be given out too.
  const reached = parse.plan?.mode === 'intermixed' ? 0 : (taken.at(-1)?.end ?? 0)
  if (owed)
    noteSecrets(
      parse,
      owed,
      tokens.filter((_, index) => index >= reached && pattern[index] === 'A'),
    )
}

function listSteps(parse: Parse, { supplied }: Recorder): ExplanationStep[] {
  const end = parse.line?.tokens.length ?? 0
  const others = supplied.flatMap(([level, use]) => (level === parse ? stepOf(parse, use, end, end) : []))
  return parse.matches.flatMap((match) => stepsOf(parse, match)).concat(others)
}

function stepsOf(parse: Parse, match: Match): ExplanationStep[] {
  if (match.kind === 'argument')
    return match.places ? stepsOfRuns(parse, match) : [stepOf(parse, match, match.start, match.end)]
  if (match.kind !== 'refusal' || !match.action) return []
  return [stepOf(parse, { action: match.action, name: undefined, values: [] }, match.start, match.start + 1)]
}

/** Where options stand among a positional's values, each run of those is a step. */
function stepsOfRuns(parse: Parse, match: ArgumentMatch): ExplanationStep[] {
  return runsOf(parse.line!, match).map(({ start, end, values }) =>
    stepOf(parse, { ...match, values }, start, end),
  )
}

function stepOf(
  { parser }: Parse,
  { action, name, values, source }: ArgumentUse,
  start: number,
  end: number,
): ExplanationStep {
  const fragment = parser._get_nargs_pattern(action)
  const step = {
    action: name ?? nameOf(action) ?? '',
    dest: action.dest,
    fragment,
    tokens: [...values],
    start,
    end,
  }
  return source ? { ...step, source } : step
}

function report(parse: Parse, recorder: Recorder, error?: ArgumentError): Explanation {
  const { tokens = [], pattern = '' } = parse.line ?? {}
  const explanation: Explanation = {
    prog: parse.parser.prog,
    pattern,
    tokens: tokens.map((text, index) => {
      const letter = pattern[index] as keyof typeof CLASSES
      return { text, letter, class: CLASSES[letter] }
    }),
    steps: listSteps(parse, recorder),
    extras: allExtras(parse),
    ...(parse.below && { subcommand: report(parse.below, recorder) }),
    ...(error && { error: { code: error.code, message: error.message } }),
  }
  return Object.defineProperty(explanation, 'toString', { value: () => formatExplanation(explanation) })
}
