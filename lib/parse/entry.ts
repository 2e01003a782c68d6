// The ways into a parse, and which of them begin a context of their own.

import type { Namespace } from '../actions/namespace'
import type { ArgumentParser } from '../argument-parser'
import {
  abandonFiles,
  commitFiles,
  contextExpecting,
  currentContext,
  expectParse,
  results,
  takeFiles,
  withContext,
  type Context,
} from '../context'
import { nameOf } from '../errors'
import { commandLine } from '../host'
import type { Mode } from '../match/grammar'
import { arityOf, takesRest } from '../nargs'
import { checkEngineSuits } from '../older-copies'
import { repr } from '../python/repr'
import { NOTES } from '../state'
import { fail, failOnExtras, setStatus } from './failure'
import { Parse } from './parse'
import { claimPromises } from './promises'
import { parseTokens, withinParse } from './steps'
import { findStrayValue } from './stray-values'

export type KnownAndExtras = [namespace: Namespace, extras: string[]]

export function parseKnown(
  parser: ArgumentParser,
  mode: Mode,
  args: unknown,
  namespace: unknown,
): KnownAndExtras {
  const tokens = readTokens(args)
  if (namespace != null && Object(namespace) !== namespace) throw new TypeError('namespace must be an object')
  if (mode === 'intermixed') checkIntermixable(parser)

  return enter(parser, (context): KnownAndExtras => {
    // A subcommand from another version of argrex is still parsed by the same engine as the command above it.
    if (context.parse) checkEngineSuits(context.parse, parser)
    const Engine = (context.parse?.constructor ?? Parse) as typeof Parse
    const parse = new Engine(parser, mode, namespace ?? undefined, context)
    if (!parse.above) parse.claimNamespace()
    try {
      parse.run(tokens)
      return [parse.namespace, parse.extras]
    } catch (error) {
      fail(context, parser, error)
      return [parse.namespace, []]
    }
  })
}

/** `_parse_known_args`: goes on with the parse that has called it. Called by user code, it parses and reports no error. */
export function parseWithinHook(
  parser: ArgumentParser,
  args: unknown,
  namespace: Namespace,
  isIntermixed: boolean | undefined,
): KnownAndExtras {
  const running = currentContext()?.parse
  if (running?.parser === parser && running.awaitsTokens) {
    running.resume(args === running.given ? running.given : readTokens(args), namespace, isIntermixed)
    return [running.namespace, running.extras]
  }
  return enter(parser, (context): KnownAndExtras => {
    const parse = new Parse(parser, isIntermixed ? 'intermixed' : 'plain', namespace, context)
    if (!parse.above) parse.claimNamespace()
    withinParse(parse, () => parseTokens(parse, readTokens(args)))
    return [parse.namespace, parse.extras]
  })
}

/** Runs one of the parser's `parse_known` methods, and makes an error of any extras. */
export function parseAll(parser: ArgumentParser, parseKnownArgs: () => KnownAndExtras): Namespace {
  return enter(parser, (context) => {
    refuseExtras(context)
    const [namespace, extras] = parseKnownArgs()
    if (!extras.length) return namespace
    const stray = findStrayValue(results().get(namespace))
    if (stray) fail(context, stray.parser, stray.error)
    else failOnExtras(context, parser, extras)
    return namespace
  })
}

/** Says that tokens which nothing takes will be an error, for those who plan ahead. */
export function refuseExtras(context: Context): void {
  context.isStrict = true
}

/** Joins the current context if it expects this parser: as a subcommand, or from `parse_args`. */
function enter<Result>(parser: ArgumentParser, work: (context: Context) => Result): Result {
  const context = contextExpecting(parser)
  if (!context) return withContext((own) => begin(own, parser, work))
  const { status } = context
  const fileCount = context.files?.length ?? 0
  try {
    return work(context)
  } catch (error) {
    // An override may catch this and try again, so the failed try leaves nothing behind.
    abandonFiles(context, fileCount)
    setStatus(context, status)
    throw error
  }
}

/** Runs a whole command line in a new context. Its files are written to only if it succeeds. */
export function begin<Result>(
  context: Context,
  parser: ArgumentParser,
  work: (context: Context) => Result,
): Result {
  expectParse(context, parser)
  const result = work(context)
  if (context.files && context.status === undefined) {
    try {
      commitFiles(context.files, context.outer)
      takeFiles(context)
    } catch (error) {
      fail(context, parser, error)
    }
  }
  if (context.status === undefined) claimPromises(context, result)
  return result
}

export function readTokens(args: unknown): string[] {
  if (args == null) return commandLine()
  if (typeof args !== 'object' || !(Symbol.iterator in args)) {
    throw new TypeError(`pass the arguments as an array of strings, such as ['-n', '3'], not ${repr(args)}`)
  }
  const tokens = [...(args as Iterable<unknown>)]
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]
    if (typeof token === 'string') continue
    throw new TypeError(
      `pass the arguments as an array of strings; item ${index} is ${typeof token} ${repr(token)}`,
    )
  }
  return tokens as string[]
}

function checkIntermixable(parser: ArgumentParser): void {
  const greedy = parser
    ._get_positional_actions()
    .find((action) => takesRest(arityOf(action.nargs)) && !action[NOTES]?.forward)
  if (greedy) {
    throw new TypeError(
      `parse_intermixed_args: positional arg with nargs=${greedy.nargs} (${nameOf(greedy)}); use parse_args`,
    )
  }
}
