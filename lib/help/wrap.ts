// Wraps text at the places where Python's textwrap does: at spaces, after hyphens and around dashes.

import { flavourOf, type Flavour, type Flavoured } from '../flavour'
import { isAscii, lazyRegex, strip } from '../python/text'
import { clusterAt, columnsOf, fit } from './columns'
import { ESCAPE } from './theme'

/** Matches a space, which is kept, or the empty place within a word where a line may end. */
function breaks(letter: string, word: string): () => RegExp {
  const wordEnd = `[${word}!"'&.,?]`
  const afterHyphen = `(?<=${letter}-?${letter}-)(?=${letter}-?${letter})`
  const beforeDash = `(?=--)(?<=${wordEnd})(?=-+[${word}])`
  const afterDash = `(?<=--)(?=[${word}])(?<=${wordEnd}-+)`
  return lazyRegex(`( +)|${afterHyphen}|${beforeDash}|${afterDash}`, 'u')
}

const asciiBreaks = breaks('[a-zA-Z_]', '\\w')
const unicodeBreaks = breaks('[\\p{L}\\p{Nl}\\p{No}_]', '\\p{L}\\p{N}_')

/** Anything but printable ASCII with single spaces between its words. */
const NOT_SIMPLE = /[^ -~]| {2}|^ | $/

export const WHITE_SPACE = /[\t-\r ]+/g

/** The formatter whose text it is. */
type Owner = Flavoured & { _whitespace_matcher: RegExp }

/** The text, with its white space collapsed, as lines of at most `width` columns. */
export function wrap(text: string, width: number, owner?: Owner): string[] {
  const matcher = owner?._whitespace_matcher ?? WHITE_SPACE
  const isSimple = matcher === WHITE_SPACE && !NOT_SIMPLE.test(text)
  if (!isSimple && text.search(ESCAPE) >= 0) return wrapStyled(text, width, owner)
  const flat = isSimple ? text : collapse(text, matcher)
  const lines: string[] = []
  const done = isSimple || !NOT_SIMPLE.test(flat) ? wrapAtSpaces(flat, width, lines) : 0
  if (done < flat.length) wrapPieces(flat.slice(done), width, lines, flavourOf(owner))
  return lines
}

/** What a subclass's matcher leaves of the white space is kept, as spaces. A tab goes to the next eighth column. */
function collapse(text: string, matcher: RegExp): string {
  // Replacing each single space with itself would take most of the time.
  if (matcher === WHITE_SPACE) return strip(text.replace(/[\t-\r ]{2,}|[\t-\r]/g, ' '))
  return strip(text.replace(matcher, ' '))
    .replace(/(?<![^\t\n\r]).*?\t/g, (cell) => cell.slice(0, -1).padEnd(Math.ceil(cell.length / 8) * 8))
    .replace(/[\n-\r]/g, ' ')
}

/** Wraps the text without its escape sequences, and puts each back beside the character that it stood by. */
function wrapStyled(text: string, width: number, owner?: Owner): string[] {
  // eslint-disable-next-line no-control-regex -- Python counts these as spaces, and wrapping may drop them
  const visible = /[^\s\x1c-\x1f\x85]/g
  const pieces = text.split(ESCAPE)
  const before: string[] = []
  const after: string[] = []
  let count = 0
  let endsWord = false
  for (let index = 1; index < pieces.length; index += 2) {
    const last = pieces[index - 1]
    count += last.match(visible)?.length ?? 0
    if (last) endsWord = last.slice(-1).search(visible) === 0
    const [list, at] = endsWord ? [after, count - 1] : [before, count]
    list[at] = (list[at] ?? '') + pieces[index]
  }
  let at = -1
  const restore = (character: string): string => (before[++at] ?? '') + character + (after[at] ?? '')
  const plain = pieces.filter((_, index) => index % 2 === 0).join('')
  const lines = wrap(plain, width, owner).map((line) => line.replace(visible, restore))
  if (before[at + 1]) lines.push((lines.pop() ?? '') + before[at + 1])
  return lines
}

/** Most lines end at a space, which needs no splitting. Stops at one that may not, and says how far it got. */
function wrapAtSpaces(text: string, width: number, lines: string[]): number {
  let start = 0
  while (text.length - start > width) {
    const end = text.lastIndexOf(' ', start + width)
    const after = text.indexOf(' ', end + 1)
    const nextWord = text.slice(end + 1, after < 0 ? undefined : after)
    if (end <= start || nextWord.length > width || nextWord.includes('-')) return start
    lines.push(text.slice(start, end))
    start = end + 1
  }
  if (text) lines.push(text.slice(start))
  return text.length
}

function wrapPieces(text: string, width: number, lines: string[], flavour: Flavour): void {
  const ascii = isAscii(text)
  const pieces = text
    .split(text.includes('-') ? (ascii ? asciiBreaks : unicodeBreaks)() : /( +)/)
    .filter(Boolean)
  const sizes = pieces.map((piece) => (ascii ? piece.length : columnsOf(piece)))
  for (let next = 0; next < pieces.length;) {
    if (lines.length && isBlank(pieces[next])) next++
    const line: string[] = []
    let room = width
    for (; next < pieces.length && sizes[next] <= room; next++) {
      line.push(pieces[next])
      room -= sizes[next]
    }
    const isFull = room <= 0 && line.length > 0
    if (sizes[next] > width && !isFull) {
      const head = breakLongWord(pieces[next], room, !line.length, !flavour.cutsPastHyphens)
      if (head) line.push(head)
      pieces[next] = pieces[next].slice(head.length)
      sizes[next] -= columnsOf(head)
      if (!pieces[next]) next++
    }
    const keepsSpace = flavour.keepsSpaceBeforeLongWord && isFull && sizes[next] > width
    if (line.length && !keepsSpace && isBlank(line[line.length - 1])) line.pop()
    if (line.length) lines.push(line.join(''))
  }
}

function isBlank(piece: string): boolean {
  return piece === ' ' || ((piece[0] < '!' || piece[0] > '~') && !strip(piece.slice(0, 1)) && !strip(piece))
}

/** As much of the word as fits, up to its last hyphen if it has one. An empty line takes something. */
function breakLongWord(word: string, room: number, mustTake: boolean, prefersHyphen: boolean): string {
  const head = word.slice(0, fit(word, room).length)
  if (!head) return mustTake ? clusterAt(word, 0) : ''
  const hyphen = head.lastIndexOf('-')
  return prefersHyphen && hyphen > 0 && /[^-]/.test(head.slice(0, hyphen)) ? head.slice(0, hyphen + 1) : head
}
