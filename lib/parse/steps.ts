// The steps of one parser's parse. `parseTokens` lists them. `explain`, completion and `to_argv` go through the same
// steps, each with a performer of its own, and each in a loop of its own over the matches.

import type { Action } from '../actions/action'
import { isSupplied } from '../actions/variables'
import type { ArgumentParser } from '../argument-parser'
import { runParse } from '../context'
import { ArgumentError } from '../errors'
import type { Plan } from '../match/grammar'
import { isLeftover, type ArgumentMatch, type Match } from '../match/match'
import { planLine } from '../match/plan'
import { matchLine } from '../match/walk'
import { say } from '../messages'
import { SUPPRESS } from '../nargs'
import { lacksLineHooks } from '../older-copies'
import { getAttribute, hasAttribute, setAttribute } from '../python/attributes'
import { Expansion } from '../sources/argument-files'
import { NOTES, STATE } from '../state'
import { noteExtras, reportThrough } from './failure'
import { inheritGlobals } from './globals'
import type { Parse } from './parse'
import { checkNames } from './relations'
import { SourceResolver } from './source-resolver'
import { findShortGroup } from './stray-values'

export const EXTRAS_ATTRIBUTE = '_unrecognized_args'

export function parseTokens(parse: Parse, args: readonly string[]): void {
  const tokens = readFiles(parse, args)
  for (const match of findMatches(parse, planLine(parse.parser, tokens, parse.mode))) takeMatch(parse, match)
  settleExtras(parse)
  fillIn(parse)
  finish(parse)
}

export function parseThroughHook(parse: Parse, args: readonly string[]): void {
  const { parser } = parse
  withinParse(parse, () => {
    if (lacksLineHooks(parser)) parseTokens(parse, args)
    else callHook(parse, args)
    gatherExtras(parse)
  })
}

function callHook(parse: Parse, args: readonly string[]): void {
  parse.given = args
  parse.awaitsTokens = true
  const result = parse.parser._parse_known_args(
    args as string[],
    parse.namespace,
    parse.mode === 'intermixed',
  )
  parse.awaitsTokens = false
  if (!Array.isArray(result?.[1]) || Object(result[0]) !== result[0])
    throw new TypeError('_parse_known_args must return [namespace, extras]')
  if (result[0] !== parse.namespace) parse.moveTo(result[0])
  parse.extras = result[1]
}

/** Runs `work` with this as the innermost parse, and with its namespace holding the defaults. */
export function withinParse(parse: Parse, work: () => void): void {
  const { parser, context, above } = parse
  if (!parser[STATE].isChecked) checkNames(parser)
  if (above) above.below = parse
  parse.filled ??= above?.filled
  reportThrough(context, undefined)
  runParse(context, parse, () => {
    setDefaults(parse)
    if (above) parse.writers = inheritGlobals(parse, above)
    work()
  })
}

function setDefaults({ parser, namespace, isFresh }: Parse): void {
  // A new Namespace inherits no attributes, and asking only for its own is much quicker.
  const has = isFresh ? Object.hasOwn : hasAttribute
  for (const { dest, default: value } of parser._actions) {
    if (value !== SUPPRESS && dest !== SUPPRESS && !has(namespace, dest)) setAttribute(namespace, dest, value)
  }
  for (const dest in parser._defaults) {
    if (!has(namespace, dest)) setAttribute(namespace, dest, parser._defaults[dest])
  }
}

/** Returns the tokens, with each @file replaced by what it holds. */
export function readFiles(parse: Parse, args: readonly string[]): readonly string[] {
  parse.given = args
  if (!parse.parser.fromfile_prefix_chars) return args
  parse.expansion = new Expansion(parse.parser, parse.isWrapper)
  return parse.expansion.expand(args)
}

export function findMatches(parse: Parse, plan: Plan): Iterable<Match> {
  parse.plan = plan
  return matchLine(plan)
}

/** Records a match and acts on it. A refusal is thrown. */
export function takeMatch(parse: Parse, match: Match): void {
  parse.matches.push(match)
  if (match.kind === 'refusal') throw match.error
  if (match.kind === 'argument') return takeArgument(parse, match)
  for (const token of match.values) parse.extras.push(token)
  if (match.kind === 'unknown option') parse.typos?.noteUnknown(match.values[0])
}

function takeArgument(parse: Parse, match: ArgumentMatch): void {
  const { action, name, values } = match
  const isGiven = name !== undefined || values.length > 0
  if (!isGiven && action[NOTES] && isSupplied(parse.parser, action)) {
    ;(parse.waiting ??= []).push(action)
    return
  }
  if (action[NOTES]?.max_uses) countUse(parse, action, action[NOTES].max_uses)
  parse.typos?.noteValues(action, values, parse.line!.pattern, match.start)
  parse.performer.perform(parse, match, isGiven)
}

/** The uses of a global option add up, before and after the subcommand. */
function countUse(parse: Parse, action: Action, max: number): void {
  parse.uses ??= new Map()
  parse.uses.set(action, (parse.uses.get(action) ?? 0) + 1)
  let given = 0
  for (let level: Parse | undefined = parse; level; level = level.above) given += level.uses?.get(action) ?? 0
  if (given <= max) return
  const message = max === 1 ? say('may be given only once') : say('may be given at most %s times', max)
  throw new ArgumentError(action, message, { code: 'too_many_uses', max, given })
}

export function settleExtras(parse: Parse): void {
  if (!parse.extras.length) return
  if (parse.plan!.mode === 'intermixed') {
    // The unknown options were found before the spare values.
    const leftovers = parse.matches.filter(isLeftover).sort((a, b) => a.start - b.start)
    parse.extras = leftovers.flatMap(({ values }) => values)
  }
  parse.typos?.noteExtras(parse.extras)
}

/** Asks the environment and config for what the line has left open. */
export function fillIn(parse: Parse): void {
  const enclosing = parse.enclosing()
  if (enclosing) enclosing.guests = [...new Set(parse.typed())]
  if (!parse.below && hasSources(parse.parser)) {
    parse.resolver = new SourceResolver(parse)
    parse.resolver.run()
  }
  if (!parse.waiting) return
  for (const action of parse.waiting) {
    if (!parse.seen.isMatched(action))
      parse.performer.perform(parse, { action, name: undefined, values: [] }, false)
  }
}

function hasSources(parser: ArgumentParser | undefined): boolean {
  // A subcommand that is parsed on its own still has the prefix of the commands above it.
  return !!parser && (parser[STATE].hasSources || hasSources(parser[STATE].parent))
}

/** Converts the defaults that are still there, and checks what is required and related. */
export function finish(parse: Parse): void {
  const { seen, namespace } = parse
  const missing: Action[] = []
  let filled: Set<string> | undefined
  for (const action of parse.parser._actions) {
    const { required, dest, default: value } = action
    if ((!required && (typeof value !== 'string' || value === SUPPRESS)) || seen.isMatched(action)) continue
    if (required) missing.push(action)
    if (required || getAttribute(namespace, dest) !== value) continue
    // Another argument with the same dest may have stored an equal text. CPython asks for the same string
    // object, which a typed text is only when it has one character at the most.
    if (action.type != null && (value as string).length > 1) {
      filled ??= new Set(seen.allGiven().flatMap((other) => (other.nargs === 0 ? [] : other.dest)))
      if (filled.has(dest)) continue
    }
    parse.performer.convertDefault(parse, action, value as string)
  }
  const shortGroup = missing.length && findShortGroup(parse, missing)
  if (shortGroup) throw shortGroup
  seen.checkRequired(missing)
}

function gatherExtras(parse: Parse): void {
  const { namespace } = parse
  if (parse.extras.length) noteExtras(parse.context, parse.parser)
  if (!hasAttribute(namespace, EXTRAS_ATTRIBUTE)) return
  parse.extras = parse.extras.concat(namespace[EXTRAS_ATTRIBUTE])
  delete namespace[EXTRAS_ATTRIBUTE]
}
