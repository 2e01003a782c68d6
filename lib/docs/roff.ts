// Writes text as roff that means only that text. Its lines are short, and but for NAME's they are ASCII.

import { fillLines } from '../internal'
import { oneLine, paragraphsOf, type Block } from './text'

const LONGEST_LINE = 78
/** A longer word may not fit a line at an entry's indent, and groff warns of one that it cannot break. */
export const LONGEST_WORD = 50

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

const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': ':',
  '\u030a': 'o',
  '\u0327': ',',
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

/** For NAME. Lexgrog, which feeds `apropos`, reads UTF-8 and the names of common accents, but no `\[u00E9]`. */
export function escapeName(text: string): string {
  return oneLine(text)
    .normalize()
    .replace(/[^\ud800-\udfff]|./gu, (character) => {
      const [letter, accent] = character.normalize('NFD')
      if (character < '\u0100' && accent in ACCENTS) return `\\(${ACCENTS[accent]}${letter}`
      return /[ -~]|\p{Cs}/u.test(character) ? escape(character) : character
    })
}

/** As `escape`, with places to break a very long word: after its commas and slashes, or else anywhere. */
export function breakable(text: string): string {
  const pieces = (word: string): string[] => word.match(/[^,/|]{0,39}[^]/gu)!
  return oneLine(text)
    .split(' ')
    .map((word) => (word.length > LONGEST_WORD ? pieces(word).map(escape).join('\\:') : escape(word)))
    .join(' ')
}

export const bold = (text: string): string => `\\fB${breakable(text)}\\fR`
export const italic = (text: string): string => `\\fI${breakable(text)}\\fR`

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
  const lines = fillLines(escaped.split(' ').filter(Boolean), LONGEST_LINE - 4, (word) => word.length)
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
  return paragraphsOf(text).map((blocks) =>
    // Every other kind of block begins and ends with a break of its own.
    blocks.flatMap((block, index) => [
      ...(block.kind === 'text' && blocks[index - 1]?.kind === 'text' ? ['.br'] : []),
      ...blockLines(block),
    ]),
  )
}

function blockLines(block: Block): string[] {
  if (block.kind === 'verbatim') return verbatim(block.lines)
  if (block.kind !== 'list')
    return between(
      '.br',
      block.lines.map((each) => fill(breakable(each))),
    )
  // Unlike .IP, these requests leave the indent of an entry around them as it is.
  return block.items.flatMap(({ depth, marker, text }) => {
    const hang = marker.length + 1
    const shift = 3 * depth + hang
    return [`.in +${shift}n`, `.ti -${hang}n`, ...fill(breakable(`${marker} ${text}`)), `.in -${shift}n`]
  })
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
