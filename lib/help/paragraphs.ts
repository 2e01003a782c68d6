// A formatter that wraps text and still keeps its shape.

import { splitLines } from '../python/text'
import { columnsOf } from './columns'
import { fillLines } from './fill'
import { HelpFormatter } from './formatter'

/** A bullet or a number, with the indent before it and the space after it. */
const MARKER = /^ *(?:[-*+\u2022]|\d{1,3}[.)]) +(?=\S)/

/** A space inside a link's escape sequence does not end a word. */
// eslint-disable-next-line no-control-regex -- such a sequence starts and ends with one
const WORD = /(?:\x1b\][^\x07\x1b]*|[^ \t])+/g

export class ParagraphHelpFormatter extends HelpFormatter {
  override _split_lines(text: string, width: number): string[] {
    return layOut(text, width)
  }

  override _fill_text(text: string, width: number, indent: string): string {
    return layOut(text, width - indent.length)
      .map((line) => line && indent + line)
      .join('\n')
  }
}

function layOut(text: string, width: number): string[] {
  /** A block with a `lead` is filled: a paragraph, or a list item after its marker. Any other is kept. */
  const blocks: { lead?: string; text: string }[] = []
  for (const line of dedent(text)) {
    const last = blocks.at(-1)
    const marker = MARKER.exec(line)?.[0]
    const indent = line.search(/\S/)
    const goesOn = last?.lead ? indent > last.lead.search(/\S/) : last?.lead === '' && indent === 0
    if (marker) blocks.push({ lead: marker, text: line.slice(marker.length) })
    else if (goesOn) last!.text += ` ${line}`
    else if (line || last?.text) blocks.push({ lead: indent === 0 ? '' : undefined, text: line })
  }
  return blocks.flatMap(({ lead, text }) => (lead === undefined ? text : fill(lead, text, width)))
}

/** The lines without the indent that a template literal gives all of them, or all but the first. */
function dedent(text: string): string[] {
  const lines = Array.from(splitLines(text.trimEnd()), (line) =>
    line.trimEnd().replace(/^\t+/, (tabs) => '    '.repeat(tabs.length)),
  )
  // After `Examples:` on the first line, an indent is the block's own, unless a later line has a smaller one.
  const startsBelow = !lines[0] || lines[0][0] === ' '
  const rest = lines.slice(startsBelow ? 0 : 1).filter(Boolean)
  const margin = rest.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity)
  const isOwn =
    !startsBelow && (lines[0].endsWith(':') || !lines[1] || MARKER.test(lines[0]) || MARKER.test(lines[1]))
  return isOwn ? lines : lines.map((line, index) => (index || startsBelow ? line.slice(margin) : line))
}

/** Breaks only at spaces, so a word longer than the line sticks out. */
function fill(lead: string, text: string, width: number): string[] {
  const lines = fillLines(text.match(WORD) ?? [], width - lead.length, columnsOf)
  return lines.map((line, index) => (index ? ' '.repeat(lead.length) : lead) + line)
}
