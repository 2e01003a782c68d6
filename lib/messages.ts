// Words a message to a tool's users, and translates it if the parser has the option `messages`.

import { currentContext } from './context'
import { flavourOf } from './flavour'
import { catalogueKeys, isQuotation, type MessageId } from './message-ids'
import { noteOwnText } from './own-text'
import { percentFormat } from './python/percent'
import { repr, str } from './python/repr'
import { STATE, type ParserState } from './state'

export type { MessageId }

/** For a message with a plural, a translation may be a function of the count. */
type TranslatedText = string | ((count: number) => string)

/** What else a gettext catalogue holds: its header, and the plural forms of the tool's own messages. */
type OtherEntry = Readonly<Record<string, string>> | readonly (string | null)[]

/** From a message's id to its translation. A key that is no id is ignored. */
export type Messages = Readonly<Record<string, TranslatedText | OtherEntry | undefined>>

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
  // An empty translation is none, as in a .po file.
  const draft = { id, text: given && typeof given === 'string' ? given : (wording ?? english), values }
  flavour.amend?.(draft, speaker!)
  const text = fillIn(draft)
  // A lone word, such as `config`, could just as well be a user's.
  return id.includes(' ') ? noteOwnText(context, text, () => cutAtQuotations(draft, text)) : text
}

/** The pieces of a message, as ./own-text wants them. */
function cutAtQuotations(draft: Draft, text: string): string[] {
  const quotations: string[] = []
  const frame = fillIn(draft, (shown, name) => {
    if (!isQuotation(draft.id, name)) return shown
    quotations.push(shown)
    return '\0'
  })
  const pieces = frame.split('\0').flatMap((own, index) => [own, quotations[index] ?? ''])
  // A translation may pad a value, or cut it short.
  return pieces.join('') === text ? pieces : ['', text]
}

function fillIn({ text, values }: Draft, change?: (shown: string, name: string) => string): string {
  if (values === undefined) return text
  const print = (value: unknown, conversion: string, name: string): string => {
    const shown = conversion === 's' ? str(value) : repr(value)
    return change ? change(shown, name) : shown
  }
  if (typeof values === 'object') return percentFormat(text, values, print)
  const named = text.replace(/%%|%(?=[-+#\d.]*[a-z])/gi, (start) => (start === '%' ? '%(value)' : start))
  return percentFormat(named, { value: values }, print)
}

/** A tool's catalogue holds its own messages too, in any syntax, so only argrex's ids are checked. */
export function checkMessages(messages: Messages): void {
  for (const id of catalogueKeys()) {
    const text = messages[id]
    if (text && typeof text !== 'function') checkTranslation(id, text, false)
  }
}

/** A named placeholder may be left out, as in Python. A form for one count may leave out that count too. */
function checkTranslation(id: string, text: unknown, isForOneCount: boolean): string {
  const refuse = (fault: string): TypeError =>
    new TypeError(`messages: the translation of ${repr(id)} ${fault}`)
  if (Array.isArray(text)) throw refuse('is an array; for a plural, give a function of the count')
  if (typeof text !== 'string') throw refuse('must be a string')
  const placeholders = (each: string): RegExpMatchArray[] => [
    ...each.replaceAll('%%', '').matchAll(/%(\([^)]*\)?|(?=[-+#\d.]*[a-z]))[-+#\d.]*([a-z]?)/gi),
  ]
  const unused = placeholders(id).map((match) => match[1])
  for (const [whole, name, conversion] of placeholders(text)) {
    const isNumber = /^expected .*%.* argument/.test(id)
    if (!unused.includes(name) || !(isNumber ? /[sradi]/ : /[sra]/).test(conversion))
      throw refuse(`has the wrong placeholder ${whole}`)
    if (!name) unused.pop()
  }
  if (unused.includes('') && !isForOneCount) throw refuse('lacks the placeholder %s')
  return text
}
