// The conventions of argrex/tool that `argrex` has no option for. Each holds unless it is switched off.

import type { ArgumentParser } from '../../argument-parser'
import type { Flavoured } from '../../flavour'
import { STATE } from '../../internal'

export const CONVENTIONS = [
  'camel_case',
  'enum_values',
  'list_commands',
  'brief_errors',
  'replace_defaults',
] as const

/** `help_command` is an option of `subcommands`, and is kept here for the levels below. */
export type ConventionName = (typeof CONVENTIONS)[number] | 'help_command'
export type Switches = Partial<Record<ConventionName, boolean>>

const SWITCHES = Symbol.for('argrex.switches')

export function switchesOf(parser: ArgumentParser): Switches {
  return ((parser[STATE] as { [SWITCHES]?: Switches })[SWITCHES] ??= {})
}

/** A subcommand follows the command above it, unless it has been given the option itself. */
export function follows(subject: Flavoured, convention: ConventionName): boolean {
  for (let parser = subject[STATE]?.parser; parser; parser = parser[STATE].parent) {
    const value = switchesOf(parser)[convention]
    if (value != null) return value
  }
  return true
}
