// A parser as plain data. Every renderer draws on this alone.

import type { CompletionHint } from '../actions/options'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

/**
 * What `describe_parser` returns. It survives `JSON.stringify` unchanged, and does not depend on the terminal.
 * Texts have their placeholders filled in, and have line breaks only where the parser's formatter keeps them,
 * except that a description or an epilog always keeps its paragraphs.
 */
export interface ParserDescription {
  prog: string
  /** The usage text at 80 columns, without `usage: `. Null if it is suppressed. */
  usage: string | null
  /** What follows `prog` in usage, in pieces that should not be broken. Null if usage is not generated. */
  usage_parts: string[] | null
  description: string | null
  epilog: string | null
  prefix_chars: string
  fromfile_prefix_chars: string | null
  allow_abbrev: boolean
  reserve_positionals: boolean
  /** In the order of definition, hidden ones too. Global options from the commands above come last. */
  arguments: ArgumentDescription[]
  /** The sections of help. */
  groups: GroupDescription[]
  exclusive_groups: ExclusiveGroupDescription[]
  /** In the order of definition, hidden ones too. */
  subcommands: SubcommandDescription[]
  /** The groups of which all or none must be given. This field and the next two are there only if they are used. */
  inclusive_groups?: ExclusiveGroupDescription[]
  /** The groups of which at least one must be given. */
  required_groups?: ExclusiveGroupDescription[]
  /** The subcommand for a line that names none. */
  default_subcommand?: string
}

export interface ArgumentDescription {
  /** The option strings. Empty for a positional. */
  flags: string[]
  /** Null if the argument stores nothing under a name. */
  dest: string | null
  nargs: NargsDescription
  /** One name for all values, or one for each slot. Empty for a flag. */
  metavars: string[]
  /** The values as usage shows them, such as `FIRST [LAST]`. Empty for a flag. */
  values: string
  /** The name of the type, such as `'int'`, or of its function. */
  type: string | null
  /** As help prints them. */
  choices: string[] | null
  /** What JSON cannot hold is given as text. */
  default: Json
  /** The default as `%(default)s` prints it. Null if there is none. */
  default_text: string | null
  required: boolean
  deprecated: boolean
  /** The text that was given as `deprecated`. */
  deprecation?: string
  hidden: boolean
  help: string | null
  allow_dash_values: boolean
  global: boolean
  /** True for a global option of a command above this one. */
  inherited: boolean
  /** True for the positional that picks one of `subcommands`. */
  picks_subcommand: boolean
  /** The name of its environment variable. This field and the later ones are there only if they are used. */
  env?: string
  /** A secret's default is given as `***`. */
  secret?: boolean
  /** Option strings or positionals' names, as they were defined. */
  requires?: string[]
  conflicts?: string[]
  complete?: CompletionHint | CompletionHint[]
}

export interface NargsDescription {
  /**
   * In order: no nargs, `'?'`, `'*'`, `'+'`, `REMAINDER`, `PARSER`, `SUPPRESS`, a number, a range, and a
   * spelling of a subclass's own.
   */
  kind:
    | 'single'
    | 'optional'
    | 'any'
    | 'some'
    | 'remainder'
    | 'command'
    | 'suppressed'
    | 'count'
    | 'range'
    | 'unknown'
  min: number
  /** Null where there is no limit. */
  max: number | null
}

export interface GroupDescription {
  title: string | null
  description: string | null
  /** Indexes into the parser's `arguments`. */
  arguments: number[]
}

export interface ExclusiveGroupDescription {
  required: boolean
  /** Indexes into the parser's `arguments`. */
  arguments: number[]
}

export interface SubcommandDescription extends ParserDescription {
  name: string
  aliases: string[]
  /** Its line in the help of the command above. */
  help: string | null
  /** The heading that it is listed under there. */
  group?: string
  deprecated: boolean
  /** The text that was given as `deprecated`. */
  deprecation?: string
  hidden: boolean
}
