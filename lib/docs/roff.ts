// Writes text as roff that means only that text. The output is ASCII, and its lines are short.

import { oneLine, paragraphsOf } from './outline'

const LONGEST_LINE = 78

/** The characters that roff would read as markup, or print as a typographer's form that no shell takes. */
const NAMED: Record<string, string | undefined> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
}

export function escape(text: string): string {
  return oneLine(text).replace(/[-\\"'`^~]|[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    return (
      NAMED[character] ?? `\\[u${(isSurrogate ? 0xfffd : code).toString(16).toUpperCase().padStart(4, '0')}]`
    )
  })
}

export const bold = (text: string): string => `\\fB${escape(text)}\\fR`
export const italic = (text: string): string => `\\fI${escape(text)}\\fR`

/** A macro line. Its arguments are plain text. */
export function macro(name: string, ...args: string[]): string {
  return [`.${name}`, ...args.map((arg) => `"${escape(arg)}"`)].join(' ')
}

/** Escaped text that must stay one input line. A leading dot would make it a request. */
export function line(escaped: string): string {
  const text = escaped.length > LONGEST_LINE ? escaped.replaceAll(' ', '\\~\\:') : escaped
  return text.replace(/^[. ]/, '\\&$&').replace(/ $/, ' \\&')
}

/** Escaped text for roff to fill. */
export function fill(escaped: string): string[] {
  const lines: string[] = []
  for (const word of escaped.split(' ').filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`
    if (lines.length && joined.length <= LONGEST_LINE - 4) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  // Roff puts two spaces after a full stop that ends an input line, even that of "e.g.".
  return lines.map((text, index) =>
    line(index < lines.length - 1 ? text.replace(/[.!?][)\]*]*$/, '$&\\&') : text),
  )
}

export function verbatim(lines: string[]): string[] {
  return ['.nf', ...lines.map((text) => line(escape(expandTabs(text)))), '.fi']
}

/** The lines of each of a text's paragraphs. */
export function paragraphs(text: string | null): string[][] {
  return paragraphsOf(text).map(({ lines, laidOut }) =>
    laidOut
      ? verbatim(lines)
      : between(
          '.br',
          lines.map((each) => fill(escape(each))),
        ),
  )
}

/** The blocks that are not empty, with a request between each two. */
export function between(request: string, blocks: string[][]): string[] {
  return blocks
    .filter((block) => block.length)
    .flatMap((block, index) => (index ? [request, ...block] : block))
}

function expandTabs(text: string): string {
  return text.split('\t').reduce((before, cell) => before + ' '.repeat(8 - (before.length % 8)) + cell)
}
