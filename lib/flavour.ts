// A flavour is an entry point with other defaults and texts. Its parser class extends the main entry's, and carries
// the list of differences. These are the hooks that the core offers to such a list; lib/flavours/ holds the lists.
//
// What a parser's own methods do, a flavour changes by overriding them. The hooks are for the rest, above all for the
// formatter: its class is the user's choice, and may come from any entry point.

import type { Action } from './actions/action'
import type { ArgumentParserOptions } from './define/options'
import type { HelpFormatter } from './help/formatter'
import type { MessageId } from './messages'
import { STATE, type ParserState } from './state'

/** On a flavour's parser class, and on the prototypes of its formatters, its `Flavour`. */
export const FLAVOUR = Symbol.for('argrex.flavour')

export interface Flavour {
  /** The parser options that hold unless they are given. */
  defaults?: ArgumentParserOptions
  /** The dest of an argument that was given none. `usual` is what `argrex` makes of its names. */
  dest?(usual: string, names: string[], prefixChars: string): string
  /** The messages that have another English text, which is then their id for `messages` too. */
  wording?: Partial<Record<MessageId, string>>
  /** The left column of an option that takes values. `values` is how they are shown, such as `FILE`. */
  invocation?(formatter: HelpFormatter, action: Action, values: string): string
}

/** A parser, a group or a formatter. */
export interface Flavoured {
  [STATE]?: ParserState
  [FLAVOUR]?: Flavour
}

/** A formatter follows the parser that has made it. Its own flavour is for when that has none. */
export function flavourOf(subject: Flavoured | undefined): Flavour {
  return subject?.[STATE]?.flavour ?? subject?.[FLAVOUR] ?? NONE
}

const NONE: Flavour = {}
