// A parser as plain data. Every renderer draws on this alone.

import type { ActionName, CompletionHint } from '../actions/options'
import type { HelpTheme } from '../help/styles'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

/**
 * A value, told apart from every other. What JSON can hold stands as it is. Anything else is an object with a `$kind`,
 * such as `{ $kind: 'bigint', text: '10' }` or `{ $kind: 'Set', items: [1] }`.
 */
export type ExactValue = Json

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
  intermixed: boolean
  exit_on_error: boolean
  suggest_on_error: boolean | 'all'
  /** In the order of definition, hidden ones too. Global options from the commands above come last. */
  arguments: ArgumentDescription[]
  /** The sections of help. */
  groups: GroupDescription[]
  exclusive_groups: ExclusiveGroupDescription[]
  /** In the order of definition, hidden ones too. */
  subcommands: SubcommandDescription[]
  /** The groups of which all or none must be given. This field and the later ones are there only if they are used. */
  inclusive_groups?: ExclusiveGroupDescription[]
  /** The groups of which at least one must be given. */
  required_groups?: ExclusiveGroupDescription[]
  /** The subcommand for a line that names none. */
  default_subcommand?: string
  /** The entry point that the parser is from, such as `'tool'` or `'python3.11'`, if that is not `argrex`. */
  flavour?: string
  /** True if it stands below `inherit: true`, and so reports its own unrecognized arguments. */
  inherits?: boolean
  /** True if it has a `config`. The values there are an input, like the line, and are not described. */
  reads_config?: boolean
  /** What `set_defaults` was given. */
  defaults?: Record<string, ExactValue>
  examples?: ExampleDescription[]
  theme?: HelpTheme
}

export interface ExampleDescription {
  line: string
  help: string | null
}

/** The name that `action` takes. `'parsers'` picks a subcommand, and `'custom'` is any class of the program's own. */
export type ActionDescription = ActionName | 'BooleanOptionalAction' | 'parsers' | 'custom'

export interface ArgumentDescription extends ChoicesDescription {
  /** The option strings. Empty for a positional. */
  flags: string[]
  /** Null if the argument stores nothing under a name. */
  dest: string | null
  action: ActionDescription
  /** With `in_groups_of`, it counts groups. */
  nargs: NargsDescription
  /** One name for all values, or one for each slot. Empty for a flag. */
  metavars: string[]
  /** The values as usage shows them, such as `FIRST [LAST]`. Empty for a flag. */
  values: string
  /** The name of the type, such as `'int'`, or of its function. Null where `slots` has the types. */
  type: string | null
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
  /** The default, where `default` does not give it exactly. That of `SUPPRESS` is `'==SUPPRESS=='`. */
  default_value?: ExactValue
  const?: ExactValue
  /** The text that a `'version'` action prints, before its placeholders are filled in. */
  version?: string
  /** One for each entry of a `type` that is an array. */
  slots?: SlotDescription[]
  split?: string | false
  forward?: true | 'unknown'
  joined?: boolean
  in_groups_of?: number
  terminator?: string
  require_equals?: boolean
  max_uses?: number
  /** True if a list that is given replaces the default, as in `argrex/tool`. */
  replaces_default?: boolean
  advanced?: boolean
}

export interface ChoicesDescription {
  /** As help prints them. */
  choices: string[] | null
  /** The same choices as values. */
  choice_values?: ExactValue[]
  /** True if they are an object's keys, so that the number 1 is among them as well as the text `'1'`. */
  choices_are_keys?: boolean
}

export interface SlotDescription extends ChoicesDescription {
  type: string | null
  /** Its name in an array of metavars. */
  metavar: string | null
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
  /** There only if it is true. */
  advanced?: boolean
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
