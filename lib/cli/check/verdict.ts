// What the check has found.

import type { Case } from './case'

export interface Difference {
  /** A `source` is a line with config files or variables, and a `variable` is which one an argument reads. */
  kind: 'line' | 'source' | 'help' | 'definition' | 'variable'
  asked: Case
  python: string
  port: string
  /** Whether the parsers agree on the line, and the difference comes from the steps around the parse. */
  isOfSteps?: boolean
  /** Why it is no disagreement. */
  excuse?: Excuse
}

export type Excuse =
  /** A name in rules.ts or help-rules.ts. */
  | { rule: string }
  /** The port imports plain `argrex`, and agrees when it is given the flavour of the tool's Python instead. */
  | { isLatest: true }
  /** The tool's ConfigArgParse takes an empty variable for unset, as later ones do where an option has `nargs`. */
  | { skipsEmpty: true }
  /** What a translated function does otherwise on purpose. */
  | { dialect: string }
  /** Help agrees once these are taken out on both sides. */
  | { causes: HelpCause[] }

export type HelpCause = 'formatter' | 'override' | 'configargparse' | 'variables' | 'hidden' | 'added'

export interface Verdict {
  counts: { line: number; source: number }
  /** The tool's checks around its parse: how many the port has, and how many of those have ended a line on both sides. */
  checks?: { all: number; ported: number; compared: number }
  differences: Difference[]
  /** The arguments whose type, action or default has not been compared, with the reason. */
  unchecked: { where: string; what: 'type' | 'action' | 'value' }[]
  /** For each translated function with lines that no comparison has run, a sentence that names them. */
  unreached?: string[]
  /** What else has not been compared, and why, in the report's words. */
  skipped: { what: string; why: string }[]
  /** For each line that the port is meant to read without an error, the stubs that it reaches. */
  stubsReached: string[][]
  /** The same for those that give a command only what it requires. */
  simplest: string[][]
}

export function isOfVersion({ excuse }: Difference): boolean {
  return !!excuse && !('causes' in excuse || 'dialect' in excuse)
}
