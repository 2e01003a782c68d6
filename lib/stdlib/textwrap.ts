// `textwrap`, for a tool's own help formatter. The wrapping in lib/help does not serve here: it collapses white space
// and counts columns, where `textwrap` keeps the one and counts characters.

import { splitLines } from '../python/text'
import { ValueError } from './errors'
import { strip } from './texts'

/** The options of `textwrap.wrap` that `wrap` takes. */
export interface WrapOptions {
  /** What stands before the first line. It counts towards the width. */
  initial_indent?: string
  /** What stands before each later line. */
  subsequent_indent?: string
}

/** `textwrap.wrap(text, width)`. `textwrap.fill` is its lines, joined by `\n`. */
export function wrap(text: string, width = 70, options: WrapOptions = {}): string[] {
  if (width <= 0) throw new ValueError(`invalid width ${width} (must be > 0)`)
  const pending = piecesOf(text).reverse()
  const lines: string[] = []
  while (pending.length) {
    const margin = (lines.length ? options.subsequent_indent : options.initial_indent) ?? ''
    if (lines.length && isBlank(pending.at(-1)!)) pending.pop()
    const line = takeLine(pending, width - [...margin].length)
    if (line.length && isBlank(line.at(-1)!)) line.pop()
    if (line.length) lines.push(margin + line.flat().join(''))
  }
  return lines
}

/** The text, cut at each place where a line may end: around spaces and dashes, and after a hyphen within a word. */
function piecesOf(text: string): string[][] {
  const letter = '[\\p{L}\\p{Nl}\\p{No}_]'
  const word = '[\\p{L}\\p{N}_]'
  const wordEnd = `[\\p{L}\\p{N}_!"'&.,?]`
  const afterHyphen = `(?<=${letter}-?${letter}-)(?=${letter}-?${letter})`
  const aroundDash = `(?=--)(?<=${wordEnd})(?=-+${word})|(?<=--)(?=${word})(?<=${wordEnd}-+)`
  return text
    .replace(
      /(?<![^\t\n\r])[^\t\n\r]*\t/g,
      (cell) => cell.slice(0, -1) + ' '.repeat(8 - (([...cell].length - 1) % 8)),
    )
    .replace(/[\n-\r]/g, ' ')
    .split(new RegExp(`( +)|${afterHyphen}|${aroundDash}`, 'u'))
    .filter(Boolean)
    .map((piece) => [...piece])
}

/** Takes the pieces that fit from the end of `pending`, and the start of a word that would fit on no line. */
function takeLine(pending: string[][], width: number): string[][] {
  const line: string[][] = []
  let room = width
  while (pending.length && pending.at(-1)!.length <= room) {
    room -= pending.at(-1)!.length
    line.push(pending.pop()!)
  }
  const next = pending.at(-1)
  if (!next || next.length <= width || (width > 0 && room === 0)) return line
  const head = next.slice(0, Math.max(room, 1))
  const hyphen = head.lastIndexOf('-')
  const endsAtHyphen =
    next.length > head.length && hyphen > 0 && head.slice(0, hyphen).some((each) => each !== '-')
  line.push(next.splice(0, endsAtHyphen ? hyphen + 1 : head.length))
  if (!next.length) pending.pop()
  return line
}

function isBlank(piece: string[]): boolean {
  return piece.every((character) => !strip(character))
}

/** `textwrap.dedent(text)`. It removes the margin that all lines share, and empties the blank ones. */
export function dedent(text: string): string {
  const lines = text.split('\n').map((line) => (strip(line) ? line : ''))
  const margins = lines.filter(Boolean).map((line) => /^[ \t]*/.exec(line)![0])
  let shared = margins[0] ?? ''
  for (const margin of margins) while (!margin.startsWith(shared)) shared = shared.slice(0, -1)
  return lines.map((line) => line.slice(shared.length)).join('\n')
}

/** `textwrap.indent(text, prefix)`. It leaves blank lines as they are. */
export function indent(text: string, prefix: string): string {
  return Array.from(splitLines(text, true), (line) => (strip(line) ? prefix + line : line)).join('')
}
