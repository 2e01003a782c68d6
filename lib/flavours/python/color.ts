// The colours that 3.15 gives to running text.

import type { Flavour, Flavoured } from '../../flavour'
import type { HelpFormatter } from '../../help/formatter'
import { formatFor, removeColor, SPACE, STATE, stderr, wantsColor, wrap } from '../../internal'
import type { Draft } from '../../messages'

const CODES = { error: '1;35', warning: '1;33', message: '35', default: '90', value: '33' }

const paint = (style: keyof typeof CODES, text: string): string => `\x1b[${CODES[style]}m${text}\x1b[0m`
const hasColor = (formatter: HelpFormatter): boolean => !!formatter._theme.reset

export const COLORED_TEXT: Flavour = {
  expandHelp(formatter, help, expand) {
    if (!hasColor(formatter)) return expand(help)
    const paintValue = (found: string): string => (found === '%%' ? found : paint('value', found))
    return markBackticks(
      formatter,
      expand(help.replace(/%%|%\([^()]*\)[-+ #0]*\d*(?:\.\d*)?[hlL]?[a-zA-Z]/g, paintValue)),
    )
  },
  splitLines: (formatter, text, width) =>
    hasColor(formatter) ? wrapPainted(formatter, text, width) : undefined,
  finishText: (formatter, text) => (hasColor(formatter) ? markBackticks(formatter, text) : text),
}

/** Colour takes the place of the backticks. */
function markBackticks({ _theme: theme }: HelpFormatter, text: string): string {
  return text.replace(/(``?)([^`]+)\1/g, (_, __, code: string) => theme.prog_extra + code + theme.reset)
}

/** Colours are put back word by word. If a word has been cut in two, the whole text goes without them. */
function wrapPainted(formatter: HelpFormatter, text: string, width: number): string[] | undefined {
  const plain = removeColor(text)
  // A link is not Python's doing, and must not be lost.
  if (plain === text || text.includes('\x1b]')) return undefined
  const lines = wrap(plain, width, formatter)
  if (!lines.length) return [text]
  const wordsOf = (some: string): string[] => some.split(SPACE).filter((word) => removeColor(word))
  const painted = wordsOf(text)
  const rows = lines.map(wordsOf)
  if (rows.flat().length !== painted.length) return lines
  let next = 0
  return rows.map((row) => row.map(() => painted[next++]).join(' '))
}

export function colorMessage(message: Draft, speaker: Flavoured): void {
  const { id, text } = message
  if (id === ' (default: %(default)s)' && hasColor(speaker as HelpFormatter)) {
    const around = text.trimStart().split('%(default)s')
    message.text = ` ${around.map((words) => paint('default', words)).join('%(default)s')}`
  } else if (id === '%(prog)s: error: %(message)s\n' || id === '%(prog)s: warning: %(message)s\n') {
    // As in Python, a translation has colour only if it keeps the English word.
    const kind = id.includes('error') ? 'error' : 'warning'
    const painted = `${paint(kind, `${kind}:`)} ${paint('message', '%(message)s')}`
    const choose = (): string => (wantsColor() ? text.replace(`${kind}: %(message)s`, painted) : text)
    if (speaker[STATE]?.parser.color) message.text = formatFor(stderr(), choose)
  }
}
