// The ways into a parse. Each is a transaction, so files are written to only if the outermost succeeds.

import { Namespace } from '../actions/namespace'
import { commitTransaction, transact } from '../context'
import { nameOf } from '../errors'
import { commandLine } from '../host'
import { arityOf, takesRest } from '../nargs'
import { repr } from '../python/repr'
import type { ArgumentParser } from '../argument-parser'
import { fail, unrecognized } from './failure'
import { Parse, parseAbove } from './parse'
import type { Mode } from '../match/walk'

export type Outcome = [namespace: Namespace, extras: string[]]

export function parseKnown(parser: ArgumentParser, mode: Mode, args: unknown, namespace: unknown): Outcome {
  const tokens = readTokens(args)
  if (namespace != null && Object(namespace) !== namespace) throw new TypeError('namespace must be an object')
  if (mode === 'intermixed') checkIntermixable(parser)

  const parse = new Parse(parser, mode, namespace ?? new Namespace(), parseAbove(parser))
  return transact((transaction) => {
    try {
      parse.run(tokens)
      commitTransaction(transaction)
      return [parse.namespace, parse.extras]
    } catch (error) {
      fail(parser, error)
      return [parse.namespace, []]
    }
  })
}

/** Runs one of the parser's `parse_known` methods, and makes an error of any extras. */
export function parseAll(parser: ArgumentParser, parseKnownArgs: () => Outcome): Namespace {
  return transact((transaction) => {
    const { 0: namespace, 1: extras } = parseKnownArgs()
    try {
      if (extras.length) throw unrecognized(extras)
      commitTransaction(transaction)
    } catch (error) {
      fail(parser, error)
    }
    return namespace
  })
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
  const greedy = parser._get_positional_actions().find((action) => takesRest(arityOf(action.nargs)))
  if (greedy) {
    throw new TypeError(
      `parse_intermixed_args: positional arg with nargs=${greedy.nargs} (${nameOf(greedy)}); use parse_args`,
    )
  }
}
