// A flavour is an entry point with other defaults and texts. Its parser class extends the main entry's, and carries
// the list of differences. These are the hooks that the core offers to such a list; lib/flavours/ holds the lists.
//
// What a parser's own methods do, a flavour changes by overriding them. The hooks are for the rest, above all for the
// formatter: its class is the user's choice, and may come from any entry point.

import type { Action } from './actions/action'
import type { ArgumentOptions } from './actions/options'
import type { ArgumentParser } from './argument-parser'
import type { Context } from './context'
import type { ArgumentError } from './errors'
import type { ArgumentParserOptions, SubArgumentParserOptions } from './define/options'
import type { HelpFormatter } from './help/formatter'
import type { UsageGroup, UsageParts } from './help/usage'
import type { Draft, MessageId } from './messages'
import { STATE, type ParserState } from './state'

/** On a flavour's parser class, and on the prototypes of its formatters, its `Flavour`. */
export const FLAVOUR = Symbol.for('argrex.flavour')

export interface Flavour {
  /** The entry point after `argrex/`, such as `'tool'`, for `describe_parser`. */
  name?: string
  /** The parser options that hold unless they are given. */
  defaults?: ArgumentParserOptions
  /** The parser options that only this flavour has. */
  keywords?: readonly string[]
  /** The dest of an argument that was given none. `usual` is what `argrex` makes of its names. */
  dest?(usual: string, names: string[], prefixChars: string, owner: Flavoured): string
  /** Sees each action that `add_argument` has made, before it is checked and added. */
  defined?(action: Action, options: ArgumentOptions, owner: Flavoured, usualDest: string): void
  /** Changes what a subcommand of `above` is defined with. */
  commandOptions?(options: SubArgumentParserOptions, above: Flavoured): SubArgumentParserOptions
  /** What converts a value in place of a type, where the flavour reads that type in its own way. */
  readType?(type: unknown): unknown
  /** The values that a type is known to take, for help and completion. The type still does the checking. */
  listType?(type: unknown): unknown[] | undefined
  /**
   * Gives an error another `message` before it leaves the parse. `hints` are its likely causes, which are added
   * to the message in parentheses, unless this returns true to say that it has used them.
   */
  reword?(error: ArgumentError, context: Context, hints: string[]): boolean
  /** What follows an error, in place of the usage before it. */
  afterError?(parser: ArgumentParser): string | undefined
  /** The messages that have another English text, which is then their id for `messages` too. */
  wording?: Partial<Record<MessageId, string>>
  /** Changes a message, once it is translated and before its values are filled in. */
  amend?(message: Draft, speaker: Flavoured): void

  /** Whether an empty `prog` leaves no space or colon behind, as a REPL wants. */
  omitsEmptyProg?: boolean
  /** Whether the formatter never uses colour. */
  isColorless?: boolean
  /** Takes the place of the parts that usage is laid out from. */
  usageParts?(formatter: HelpFormatter, actions: readonly Action[], groups: readonly UsageGroup[]): UsageParts
  /** Takes the place of `_get_actions_usage_parts`, where that returns a plain list. */
  usageList?(formatter: HelpFormatter, actions: readonly Action[], groups: readonly UsageGroup[]): string[]
  /** Takes the place of `_format_actions_usage`. */
  usageText?(formatter: HelpFormatter, actions: readonly Action[], groups: readonly UsageGroup[]): string
  /** The attributes of an action that `_get_kwargs` and its printed form leave out. */
  unlistedAttributes?: readonly string[]
  /** How an argument's values are shown, such as `[FILE ...]`, where that is not the usual way. */
  slots?(action: Action, metavars: (count: number) => string[]): string | undefined
  /** The left column of an option that takes values. */
  invocation?(action: Action, slots: string): string
  /** Whether subcommands are measured without their own indent, for the column where help starts. */
  measuresCommandsFlat?: boolean
  /** Whether `ArgumentDefaultsHelpFormatter` gives the default of a required argument too. */
  showsRequiredDefaults?: boolean
  /** Whether a word that is longer than a line is cut where the line is full, even if it has a hyphen before that. */
  cutsPastHyphens?: boolean
  /** Whether a line that is full keeps its last space, if such a word comes next. */
  keepsSpaceBeforeLongWord?: boolean
  /** Takes the place of filling in an argument's help. `expand` is the usual way. */
  expandHelp?(formatter: HelpFormatter, help: string, expand: (help: string) => string): string
  /** Takes the place of wrapping an argument's help, unless it returns undefined. */
  splitLines?(formatter: HelpFormatter, text: string, width: number): string[] | undefined
  /** Changes a description, an epilog or a version, once it is wrapped. */
  finishText?(formatter: HelpFormatter, text: string): string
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
