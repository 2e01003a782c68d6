// Renders a description as a reference page in CommonMark, with GitHub's anchors.

import type { ParserDescription } from './description'
import {
  descendants,
  notesOnCommand,
  oneLine,
  outline,
  paragraphsOf,
  printable,
  type Chapter,
  type Entry,
  type Note,
  type PageOptions,
} from './outline'

export interface MarkdownOptions extends PageOptions {
  /** The level of the first heading, from 1 to 4. The default is 1. */
  heading_level?: number
}

export function renderMarkdown(parser: ParserDescription, options: MarkdownOptions): string {
  const { heading_level: level = 1 } = options
  if (![1, 2, 3, 4].includes(level))
    throw new TypeError('format_markdown: heading_level must be 1, 2, 3 or 4')
  const root = outline(parser, options)
  const chapters = [root, ...descendants(root)]
  const anchors = anchorsOf(chapters)
  const blocks = chapters.flatMap((chapter) =>
    chapterBlocks(chapter, chapter === root ? level : level + 1, anchors),
  )
  return `${blocks.join('\n\n')}\n`
}

function chapterBlocks(chapter: Chapter, level: number, anchors: Map<Chapter, string>): string[] {
  const { parser } = chapter
  const commands = chapter.children.map((child) =>
    item(
      // At the start of a line, a link whose text has `]:` in it would be read as a definition.
      `**[${code(child.parser.name!)}](#${anchors.get(child)})**`,
      child.parser.help ?? null,
      notesOnCommand(child.parser),
    ),
  )
  const items = (entry: Entry): string[] => {
    const { flags, values, help, picks_subcommand } = entry.argument
    if (picks_subcommand && commands.length && !help) return commands
    const own = item(code([flags.join(', '), values].filter(Boolean).join(' ')), help, entry.notes)
    return picks_subcommand ? [own, ...commands.map(indent)] : [own]
  }
  return [
    heading(level, chapter.title),
    ...prose(chapter.introduction),
    sentences(notesOnCommand(parser)),
    parser.usage ? fence(printable(parser.usage)) : '',
    ...chapter.sections.flatMap(({ title, description, entries }) => [
      title ? heading(level + 1, title.charAt(0).toUpperCase() + title.slice(1)) : '',
      ...prose(description),
      entries.flatMap(items).join('\n'),
    ]),
    ...prose(parser.epilog),
  ].filter(Boolean)
}

/** GitHub numbers the headings that would have the same anchor, so all of them are counted. */
function anchorsOf(chapters: Chapter[]): Map<Chapter, string> {
  const repeats = new Map<string, number>()
  const claim = (title: string): string => {
    const slug = oneLine(title)
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-')
    let anchor = slug
    while (repeats.has(anchor)) {
      repeats.set(slug, repeats.get(slug)! + 1)
      anchor = `${slug}-${repeats.get(slug)}`
    }
    repeats.set(anchor, 0)
    return anchor
  }
  const anchors = new Map<Chapter, string>()
  for (const chapter of chapters) {
    anchors.set(chapter, claim(chapter.title))
    for (const { title } of chapter.sections) if (title) claim(title)
  }
  return anchors
}

function item(term: string, help: string | null, notes: Note[]): string {
  const blocks = [term, ...prose(help), sentences(notes)].filter(Boolean)
  const isFence = (block: string): boolean => /^(`{3,})text\n/.test(block)
  const text = blocks.reduce(
    (before, block, index) => before + (isFence(block) || isFence(blocks[index - 1]) ? '\n' : '\\\n') + block,
  )
  return `-${indent(text).slice(1)}`
}

function sentences(notes: Note[]): string {
  return notes
    .map(({ label, values }) =>
      values.length ? `${label}: ${values.map(code).join(', ')}.` : `**${label}.**`,
    )
    .join(' ')
}

function prose(text: string | null): string[] {
  return paragraphsOf(text).map(({ lines, laidOut }) =>
    laidOut ? fence(lines.join('\n')) : lines.map(escape).join('\\\n'),
  )
}

function heading(level: number, title: string): string {
  return `${'#'.repeat(level)} ${escape(oneLine(title).trim()).replace(/ #(?=#*$)/, ' \\#')}`
}

function indent(text: string): string {
  return text.replace(/^/gm, '  ')
}

/** Escapes only what could be markup where it stands, so that the source stays readable and URLs whole. */
function escape(line: string): string {
  return line
    .replace(/[\\`*[\]<|~$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .replace(/^[-+=#>:]/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2')
}

/** A run of backticks longer than any in the text. */
function ticks(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))
}

function code(text: string): string {
  const line = oneLine(text) || "''"
  const pad = /^[` ]|[` ]$/.test(line) && line.trim() ? ' ' : ''
  return ticks(line, 1) + pad + line + pad + ticks(line, 1)
}

function fence(text: string): string {
  return `${ticks(text, 3)}text\n${text}\n${ticks(text, 3)}`
}
