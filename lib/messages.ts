// Every message to a tool's users, by its id, and how the option `messages` translates one.
// As with gettext, an id is the English text. CPython's ids are the same here, so its catalogues serve.

import { currentContext } from './context'
import { flavourOf } from './flavour'
import { percentFormat } from './python/percent'
import { repr, str } from './python/repr'
import { STATE, type ParserState } from './state'

type PythonId =
  | 'usage: '
  | '%(heading)s:'
  | 'positional arguments'
  | 'options'
  | 'subcommands'
  | 'show this help message and exit'
  | "show program's version number and exit"
  | ' (default: %(default)s)'
  | '%(prog)s: error: %(message)s\n'
  | '%(prog)s: warning: %(message)s\n'
  | 'argument %(argument_name)s: %(message)s'
  | 'conflicting option string: %s'
  | 'unrecognized arguments: %s'
  | 'ambiguous option: %(option)s could match %(matches)s'
  | 'ignored explicit argument %r'
  | 'expected one argument'
  | 'expected at most one argument'
  | 'expected at least one argument'
  | 'expected %s argument'
  | 'invalid %(type)s value: %(value)r'
  | 'invalid choice: %(value)r (choose from %(choices)s)'
  | 'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)'
  | 'unknown parser %(parser_name)r (choices: %(choices)s)'
  | "can't open '%(filename)s': %(error)s"
  | 'not allowed with argument %s'
  | 'the following arguments are required: %s'
  | 'one of the arguments %s is required'
  | "option '%(option)s' is deprecated"
  | "argument '%(argument_name)s' is deprecated"
  | "command '%(parser_name)s' is deprecated"

type OwnId =
  | 'global options'
  | '[Errno %(number)s] %(reason)s: %(file)r'
  | 'commands'
  | ' (default)'
  | ' (deprecated)'
  | ' (deprecated: %s)'
  | "Try '%(prog)s %(option)s'.\n"
  | 'invalid value: %(value)r'
  | 'show help for a command'
  | 'the command to show help for'
  | 'print the completion script for a shell (%(choices)s) and exit'
  | 'expected at least %s arguments'
  | 'expected %(min)s to %(max)s arguments'
  | 'int value %(value)r is too large to be exact (the largest safe integer is %(max)s)'
  | 'unknown option %(option)r, maybe you meant %(closest)r?'
  | '%(value)r was taken as a value; maybe you meant %(closest)r?'
  | 'requires argument %s'
  | 'at least one of the arguments %s is required'
  | '(requires %s)'
  | '(not with %s)'
  | '[env: %s]'
  | '%(argument_name)s (from %(source)s)'
  | '%(file)s, key %(key)s'
  | 'config'
  | 'expected a value, not null'
  | 'expected a value, not a list'
  | 'expected a value, not a table'
  | 'argument file %(file)r %(problem)s'
  | 'includes itself'
  | 'is nested more than %s files deep'
  | 'goes past the limit of 64 MiB for all argument files'
  | 'takes one argument a line, but has %r'
  | 'has a space before %r, and lines are not trimmed'
  | 'has a space after %r, and lines are not trimmed'

type ConfigId =
  | 'config: %(problem)s'
  | 'config file %(file)r %(problem)s'
  | 'config file %(file)r: %(problem)s'
  | 'cannot be read: %s'
  | 'cannot be parsed: %s'
  | 'goes past the limit of 16 MiB'
  | 'goes past the limit of 500,000 keys and tables'
  | 'goes past the limit of 2,000,000 lines or commas'
  | 'is nested more than %s levels deep'
  | 'is not valid %(encoding)s text (line %(line)s); save it as UTF-8'
  | 'is not valid %(format)s (line %(line)s): %(cause)s'
  | "has YAML beyond plain 'key: value' (line %s), and the program's `formats` has no parser for it"
  | 'must hold a table of keys'
  | 'must hold a table of keys at %r'
  | 'has both the sections %(other)r and %(key)r'
  | 'unknown key %(key)r'
  | 'unknown key %(key)r, maybe you meant %(closest)r?'
  | 'unknown key %r; a section is read only if it is a subcommand, or the `section` that the program sets'
  | 'the keys %(other)r and %(key)r set the same option'
  | '%r is a subcommand, and takes a table of its options'
  | "expected 'key = value' or '[section]'"
  | 'an indented line follows a key that has no value'
  | 'the section %r is there twice'
  | 'the key %r is there twice'
  | 'there is no such date'
  | 'expected a value'
  | 'expected a key in double quotes'
  | "expected ':'"
  | "expected ',' or %r"
  | 'expected the end of the file'
  | 'a string has a bad escape or no end; write a backslash as two'
  | 'JSON has no comments'
  | 'JSON allows no trailing comma'

export type MessageId = PythonId | OwnId | ConfigId

/** From a message's id to its translation. For a message with a plural, that may be a function of the count. */
export type Messages = Readonly<Record<string, string | ((count: number) => string) | undefined>>

/** A parser, a group, or a formatter that a parser has made. */
export interface Speaker {
  [STATE]?: ParserState
}

/** A record for `%(name)s`, or the one value for `%s`. */
type Values = Record<string, unknown> | string | number

/** A message whose values have not been filled in yet. */
export interface Draft {
  readonly id: MessageId
  text: string
  values: Values | undefined
}

/** The message in the speaker's language, or in that of the parser that is parsing. */
export function say(id: MessageId, values?: Values, speaker?: Speaker): string {
  return sayCounted(id, id, 1, values, speaker)
}

/** As `say`, for a message that depends on a count. `english` is its English form for that count. */
export function sayCounted(
  id: MessageId,
  english: string,
  count: number,
  values?: Values,
  speaker?: Speaker,
): string {
  const context = currentContext()
  const parser = context?.parse?.parser ?? context?.last?.parser
  speaker ??= parser
  const flavour = flavourOf(speaker)
  const wording = flavour.wording?.[id]
  const messages = speaker?.[STATE]?.messages
  // An English plural may be a key of its own.
  const translation = wording ? messages?.[wording] : messages?.[english] || messages?.[id]
  const given =
    typeof translation === 'function' ? checkTranslation(id, translation(count), true) : translation
  const draft = { id, text: given || (wording ?? english), values } // An empty translation is none, as in a .po file.
  flavour.amend?.(draft, speaker!)
  return fillIn(draft)
}

function fillIn({ text, values }: Draft): string {
  if (values === undefined) return text
  const print = (value: unknown, conversion: string): string => (conversion === 's' ? str : repr)(value)
  if (typeof values === 'object') return percentFormat(text, values, print)
  const named = text.replace(/%%|%(?=[-+#\d.]*[a-z])/gi, (start) => (start === '%' ? '%(value)' : start))
  return percentFormat(named, { value: values }, print)
}

export function checkMessages(messages: Messages): void {
  for (const [id, text] of Object.entries(messages)) {
    if (text && typeof text !== 'function') checkTranslation(id, text, false)
  }
}

/** A named placeholder may be left out, as in Python. A form for one count may leave out that count too. */
function checkTranslation(id: string, text: unknown, isForOneCount: boolean): string {
  const refuse = (fault: string): TypeError =>
    new TypeError(`messages: the translation of ${repr(id)} ${fault}`)
  if (typeof text !== 'string') throw refuse('must be a string')
  const placeholders = (each: string): RegExpMatchArray[] => [
    ...each.replaceAll('%%', '').matchAll(/%(\([^)]*\)?|(?=[-+#\d.]*[a-z]))[-+#\d.]*([a-z]?)/gi),
  ]
  const own = placeholders(id)
  // A tool's catalogue holds its own messages too. No id of ours has any other conversion than these.
  if (own.some((match) => !/[sr]/.test(match[2]))) return text
  const unused = own.map((match) => match[1])
  for (const [whole, name, conversion] of placeholders(text)) {
    const isNumber = /^expected .*%.* argument/.test(id)
    if (!unused.includes(name) || !(isNumber ? /[sradi]/ : /[sra]/).test(conversion))
      throw refuse(`has the wrong placeholder ${whole}`)
    if (!name) unused.pop()
  }
  if (unused.includes('') && !isForOneCount) throw refuse('lacks the placeholder %s')
  return text
}
