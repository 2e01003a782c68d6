// Reads an author's text for the renderers: what can be printed, its first sentence, and its blocks.

import { removeColor } from '../internal'

/** `text` is lines to fill, each on its own. `verbatim` is indented or set in columns, and keeps its spaces. */
export type Block = { kind: 'text' | 'verbatim'; lines: string[] } | { kind: 'list'; items: ListItem[] }

export interface ListItem {
  depth: number
  marker: string
  text: string
}

const ITEM = /^( *)([-*+\u2022]|\d{1,3}[.)]) +(\S.*)/
const LAID_OUT = /^ |\t| {3}/
const LONGEST_KEPT_LINE = 80
/** A full stop ends no sentence after an initial or a usual abbreviation, or before a small letter or a digit. */
const FULL_STOP =
  /(?<!\.\w|\b(?:[A-Z]|Inc|Ltd|Corp|Co|Dr|Mrs?|Ms|St|vs|cf))\. (?=[^\p{Ll}\d])|(?<!\.|\.\w)\.$/u

/** Lines end in `\n` alone, colour codes and links are dropped, and other control characters are spelt out. */
export function printable(text: string): string {
  return removeColor(text)
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(
      /[^\t\n -~\xa0-\uffff]/g,
      (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
    )
}

export function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, ' ')
}

/** Without the blank lines around it. Its first line keeps its indent. */
export function trimLines(text: string): string | null {
  return text.replace(/^\s*\n/, '').trimEnd() || null
}

/** On one line, without its full stop. */
export function firstSentence(text: string): string {
  const [paragraph] = printable(text)
    .trim()
    .split(/\n\s*\n|\n *(?:[-*]|\d+[.)]) /)
  return paragraph.replace(/[ \t\n]+/g, ' ').split(FULL_STOP)[0]
}

/** The blocks of each of a text's paragraphs. */
export function paragraphsOf(text: string | null): Block[][] {
  return printable(text ?? '')
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .split('\n')
        .map((line) => line.trimEnd())
        .filter(Boolean),
    )
    .filter((lines) => lines.length)
    .map(blocksOf)
}

function blocksOf(lines: string[]): Block[] {
  const isLaidOut = (line: string): boolean => LAID_OUT.test(ITEM.exec(line)?.[3] ?? line)
  const hasList = !lines.some(isLaidOut)
  if (hasList) {
    const runs = runsOf(lines, (line) => ITEM.test(line))
    const lists = runs.map(listOf)
    if (lists.some(Boolean)) return runs.map((run, index) => lists[index] ?? plainBlock(run))
  }
  if (!lines.some((line) => LAID_OUT.test(line))) return [plainBlock(lines)]
  // A line that introduces a table stays with it, unless it is so long that it must be filled.
  return runsOf(lines, (line) => line.length > LONGEST_KEPT_LINE && !LAID_OUT.test(line)).map(plainBlock)
}

function plainBlock(lines: string[]): Block {
  return { kind: lines.some((line) => LAID_OUT.test(line)) ? 'verbatim' : 'text', lines }
}

/** A list has two items or more, and its numbers count up, since Markdown would make them. */
function listOf(lines: string[]): Block | undefined {
  if (lines.length < 2 || !ITEM.test(lines[0])) return undefined
  const open: { indent: number; marker: string }[] = []
  const items: ListItem[] = []
  for (const line of lines) {
    const [, { length: indent }, marker, text] = ITEM.exec(line)!
    while (open.length && open.at(-1)!.indent > indent) open.pop()
    const sibling = open.at(-1)?.indent === indent ? open.pop() : undefined
    if (sibling && marker !== sibling.marker.replace(/\d+/, (number) => String(Number(number) + 1)))
      return undefined
    items.push({ depth: open.length, marker, text })
    open.push({ indent, marker })
  }
  return { kind: 'list', items }
}

function runsOf(lines: string[], isSpecial: (line: string) => boolean): string[][] {
  const runs: string[][] = []
  lines.forEach((line, index) => {
    if (index && isSpecial(line) === isSpecial(lines[index - 1])) runs.at(-1)!.push(line)
    else runs.push([line])
  })
  return runs
}
