// Tells `-h` from `--help`. The formatter asks the parser's state, since `print_help` and `format_help` have
// Python's signatures and may be overridden.

import type { ArgumentParser } from '../argument-parser'
import { NOTES, STATE } from '../state'
import type { Action } from './action'
import { findOption } from './option-table'

const isShort = (name: string): boolean => [...name].length <= 2

/** Prints the short help if a short name asked for it, and a long name can print the rest. */
export function printHelpFor(parser: ArgumentParser, action: Action, optionString: string | undefined): void {
  const state = parser[STATE]
  if (!state || !optionString || !isShort(optionString)) return parser.print_help()
  const own = action.option_strings.find((name) => !isShort(name) && findOption(parser, name) === action)
  const outer = state.fullHelpOption
  state.fullHelpOption = own ?? (findOption(parser, '--help')?.[NOTES]?.exits ? '--help' : undefined)
  try {
    parser.print_help()
  } finally {
    state.fullHelpOption = outer
  }
}
