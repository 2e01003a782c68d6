// Renders a description as a reference page that reads the same as CommonMark, on GitHub and as MDX.

import type { ParserDescription } from './description'
import { code, escape, fence, indent, prose } from './markup'
import type { PageAnnotation } from './annotations'
import { descendants, outline, ungrouped, type Chapter, type PageEntry, type PageOptions } from './outline'
import { oneLine, printable } from './text'

const USAGE_WIDTH = 80
const EXAMPLES = 'Examples'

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
  const commandItem = (child: Chapter): string =>
    item(
      // At the start of a line, a link whose text has `]:` in it would be read as a definition.
      `**[${code(child.parser.name!)}](#${anchors.get(child)})**`,
      child.parser.help ?? null,
      sentences(child.annotations),
    )
  const commands = ungrouped(chapter).map(commandItem)
  const items = (entry: PageEntry): string[] => {
    const { flags, help, picks_subcommand, env } = entry.argument
    if (picks_subcommand && commands.length && !help) return commands
    const annotations = [sentences(entry.annotations), env && code(`[env: ${env}]`)].filter(Boolean).join(' ')
    const own = item(code(flags.join(', ') + entry.gap + entry.values), help, annotations)
    return picks_subcommand ? [own, ...commands.map(indent)] : [own]
  }
  return [
    chapter.title.trim() && heading(level, chapter.title),
    ...prose(chapter.introduction),
    sentences(chapter.annotations),
    parser.usage ? fence(printable(usageOf(chapter))) : '',
    ...chapter.sections.flatMap(({ title, description, annotations, entries, commands: grouped = [] }) => [
      title ? heading(level + 1, title.charAt(0).toUpperCase() + title.slice(1)) : '',
      ...prose(description),
      sentences(annotations),
      [...entries.flatMap(items), ...grouped.map(commandItem)].join('\n'),
    ]),
    parser.examples ? heading(level + 1, EXAMPLES) : '',
    ...(parser.examples ?? []).flatMap(({ line, help }) => [...prose(help), fence(printable(line), 'sh')]),
    ...prose(parser.epilog),
  ].filter(Boolean)
}

/** The parser's own usage, unless the synopsis is shorter. */
function usageOf({ parser, synopsis }: Chapter): string {
  if (!synopsis || synopsis.join(' ') === parser.usage_parts!.join(' ')) return parser.usage!
  const margin = ' '.repeat(Math.min(parser.prog.length, USAGE_WIDTH / 2))
  const lines = [parser.prog]
  for (const part of synopsis) {
    if (lines.at(-1)!.length + 1 + part.length > USAGE_WIDTH) lines.push(margin)
    lines[lines.length - 1] += ` ${part}`
  }
  return lines.join('\n')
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
    if (chapter.parser.examples) claim(EXAMPLES)
  }
  return anchors
}

function item(term: string, help: string | null, annotations: string): string {
  const blocks = [term, ...prose(help), annotations].filter(Boolean)
  const isFence = (block: string): boolean => /^(`{3,})text\n/.test(block)
  const isList = (block: string): boolean => /^(-|\d+[.)]) /.test(block)
  const joint = (before: string, after: string): string =>
    isList(before) || isList(after) ? '\n\n' : isFence(before) || isFence(after) ? '\n' : '\\\n'
  const text = blocks.reduce((all, block, index) => all + joint(blocks[index - 1], block) + block)
  return `-${indent(text).slice(1)}`
}

function sentences(annotations: PageAnnotation[]): string {
  return annotations
    .map(({ label, values, text }) => {
      if (text) return `**${label}:** ${escape(text)}`
      return values.length ? `${escape(label)}: ${values.map(code).join(', ')}.` : `**${label}.**`
    })
    .join(' ')
}

function heading(level: number, title: string): string {
  return `${'#'.repeat(level)} ${escape(oneLine(title).trim()).replace(/ #(?=#*$)/, ' \\#')}`
}
