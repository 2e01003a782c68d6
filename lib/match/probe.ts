// A wrapper reads an @file only while nothing has been forwarded: `curl -d @body` is the child's business.

import type { Action } from '../actions/action'
import { ArgumentError } from '../errors'
import type { ArgumentParser } from '../argument-parser'
import { commandOf } from '../define/subcommands'
import { Walk } from './walk'

/** Whether a wrapper that has read `tokens` has begun to forward. No action is run. */
export function hasForwarded(parser: ArgumentParser, tokens: readonly string[]): boolean {
  const probe = new Probe(parser, 'wrapper')
  try {
    probe.walk(tokens)
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error // The line is cut short, so an option may lack its values.
  }
  const waitsForMore = probe.positionals.some((action) => action.required)
  return probe.commandForwards || tokens.includes('--') || (probe.extras.length > 0 && !waitsForMore)
}

class Probe extends Walk {
  commandForwards = false

  protected take(action: Action, values: string[]): void {
    const command = commandOf(this.parser, action, values[0])
    if (command) this.commandForwards = hasForwarded(command, values.slice(1))
  }
}
