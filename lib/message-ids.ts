// The id of every message to a tool's users. As with gettext, an id is the English text. docs/messages.md lists them.

/** CPython has the same ids, so its catalogues serve. */
export const PYTHON_IDS = [
  'usage: ',
  '%(heading)s:',
  'positional arguments',
  'options',
  'subcommands',
  'show this help message and exit',
  "show program's version number and exit",
  ' (default: %(default)s)',
  '%(prog)s: error: %(message)s\n',
  '%(prog)s: warning: %(message)s\n',
  'argument %(argument_name)s: %(message)s',
  'conflicting option string: %s',
  'unrecognized arguments: %s',
  'ambiguous option: %(option)s could match %(matches)s',
  'ignored explicit argument %r',
  'expected one argument',
  'expected at most one argument',
  'expected at least one argument',
  'expected %s argument',
  'invalid %(type)s value: %(value)r',
  'invalid choice: %(value)r (choose from %(choices)s)',
  'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)',
  'unknown parser %(parser_name)r (choices: %(choices)s)',
  "can't open '%(filename)s': %(error)s",
  'not allowed with argument %s',
  'the following arguments are required: %s',
  'one of the arguments %s is required',
  "option '%(option)s' is deprecated",
  "argument '%(argument_name)s' is deprecated",
  "command '%(parser_name)s' is deprecated",
] as const

export const OWN_IDS = [
  'global options',
  '[Errno %(number)s] %(reason)s: %(file)r',
  'commands',
  ' (default)',
  ' (deprecated)',
  ' (deprecated: %s)',
  "Try '%(prog)s %(option)s'.\n",
  'invalid value: %(value)r',
  'show help for a command',
  'the command to show help for',
  'print the completion script for a shell (%(choices)s) and exit',
  'expected at least %s arguments',
  'expected %(min)s to %(max)s arguments',
  'int value %(value)r is too large to be exact (the largest safe integer is %(max)s)',
  'unknown option %(option)r, maybe you meant %(closest)r?',
  '%(value)r was taken as a value; maybe you meant %(closest)r?',
  'examples',
  "Use '%s' to show all arguments.",
  ' (repeatable)',
  ' (up to %s times)',
  ' (choices: %s)',
  ' (%(name)s: %(choices)s)',
  '%(argument_name)s (%(slot)s)',
  'value %s',
  'expected values in groups of %s',
  'expected %(count)s values separated by %(separator)r',
  'expected %r to end its values',
  'may be given only once',
  'may be given at most %s times',
  'requires argument %s',
  'at least one of the arguments %s is required',
  '(requires %s)',
  '(not with %s)',
  '[env: %s]',
  '%(argument_name)s (from %(source)s)',
  '%(file)s, key %(key)s',
  'config',
  'expected a value, not null',
  'expected a value, not a list',
  'expected a value, not a table',
  'argument file %(file)r %(problem)s',
  'includes itself',
  'is nested more than %s files deep',
  'goes past the limit of 64 MiB for all argument files',
  'goes past the limits for all argument files: 2,000,000 arguments and 64 MiB',
  'takes one argument a line, but has %r',
  'has a space before %r, and lines are not trimmed',
  'has a space after %r, and lines are not trimmed',
] as const

/** The errors of argrex/tool. */
export const TOOL_IDS = [
  'unknown command %(value)r',
  'unknown command %(value)r, maybe you meant %(closest)r?',
  'unknown command %(value)r (choose from %(choices)s)',
  'unknown option %(option)r',
  'unexpected argument %(value)r',
  'option %(name)r goes before the command %(command)r',
  'option %(name)r goes after the command %(command)r',
  'invalid value %(value)r: %(message)s',
  '%(message)s: %(slots)s',
  '%(message)s, but got %(count)s',
  'takes no value, but was given %(value)r',
  'to give it %(value)r, write %(example)r',
  '%(name)s (or set %(variable)s)',
  '%(message)s\n  tip: %(tip)s',
  "%(name)s took %(value)r; write '--' after its own values",
] as const

export const CONFIG_IDS = [
  'config: %(problem)s',
  'config file %(file)r %(problem)s',
  'config file %(file)r: %(problem)s',
  'cannot be read: %s',
  'cannot be parsed: %s',
  'goes past the limit of 16 MiB',
  'goes past the limit of 500,000 keys and tables',
  'goes past the limit of 2,000,000 lines or commas',
  'is nested more than %s levels deep',
  'is not valid %(encoding)s text (line %(line)s); save it as UTF-8',
  'is not valid %(format)s (line %(line)s): %(cause)s',
  "has YAML beyond plain 'key: value' (line %s), and the program's `formats` has no parser for it",
  'must hold a table of keys',
  'must hold a table of keys at %r',
  'has both the sections %(other)r and %(key)r',
  'unknown key %(key)r',
  'unknown key %(key)r, maybe you meant %(closest)r?',
  'unknown key %r; a section is read only if it is a subcommand, or the `section` that the program sets',
  'unknown key %(key)r; it belongs in the section %(section)r',
  'the keys %(other)r and %(key)r set the same option',
  'the sections %(other)r and %(key)r are for the same command',
  '%r is a subcommand, and takes a table of its options',
  "expected 'key = value' or '[section]'",
  'an indented line follows a key that has no value',
  'the section %r is there twice',
  'the key %r is there twice',
  'there is no such date',
  'expected a value',
  'expected a key in double quotes',
  "expected ':'",
  "expected ',' or %r",
  'expected the end of the file',
  'a string has a bad escape or no end; write a backslash as two',
  'JSON has no comments',
  'JSON allows no trailing comma',
] as const

export type MessageId = (typeof PYTHON_IDS | typeof OWN_IDS | typeof TOOL_IDS | typeof CONFIG_IDS)[number]

/** These are looked up in place of an id: two English plurals, and a heading of Python 3.8 and 3.9. */
const OTHER_KEYS = ['expected %s arguments', 'conflicting option strings: %s', 'optional arguments']

/** The keys of a catalogue that argrex reads. */
export function catalogueKeys(): string[] {
  return [...PYTHON_IDS, ...OWN_IDS, ...TOOL_IDS, ...CONFIG_IDS, ...OTHER_KEYS]
}

/** The placeholders whose values come from the program's definitions, and so are never masked. */
const DEFINED_VALUES =
  /^(?:prog|argument_name|choices|closest|matches|type|min|max|count|separator|slots?|name|command|variable)$/

/** The messages in which every value does. */
const DEFINED_MESSAGES: readonly MessageId[] = [
  'not allowed with argument %s',
  'the following arguments are required: %s',
  'one of the arguments %s is required',
  'at least one of the arguments %s is required',
  'requires argument %s',
  'expected %s argument',
  'expected at least %s arguments',
  'expected values in groups of %s',
  'expected %r to end its values',
  'may be given at most %s times',
  "option '%(option)s' is deprecated",
  "command '%(parser_name)s' is deprecated",
]

/** Whether a placeholder may hold what a user has typed or written, and so a secret. Any new one does. */
export function isQuotation(id: MessageId, placeholder: string): boolean {
  return !DEFINED_VALUES.test(placeholder) && !DEFINED_MESSAGES.includes(id)
}
