// A flavour is an entry point with other defaults and texts. Its parser class extends the main entry's, and carries
// the list of differences. These are the hooks that the core offers to such a list; lib/flavours/ holds the lists.

import type { ArgumentParserOptions } from './define/options'

/** On a flavour's parser class, its `Flavour`. A user's subclass inherits it. */
export const FLAVOUR = Symbol.for('argrex.flavour')

export interface Flavour {
  /** The parser options that hold unless they are given. */
  defaults?: ArgumentParserOptions
}
