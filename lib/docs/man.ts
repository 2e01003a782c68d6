// Renders a description as a man page.

import type { ParserDescription } from './description'
import {
  descendants,
  notesOnCommand,
  outline,
  printable,
  type Chapter,
  type Entry,
  type Note,
  type PageOptions,
  type Section,
} from './outline'
import { between, bold, escape, fill, italic, line, macro, paragraphs, verbatim } from './roff'

export interface ManOptions extends PageOptions {
  /** The manual's section. The default is 1. */
  section?: number | string
  /** The date in the footer, as `YYYY-MM-DD`. The clock is never read: the default is 1970-01-01. */
  date?: string
  /** The footer's left corner, usually the package and its version. */
  source?: string
  /** The header's middle. The default is the section's usual title. */
  manual?: string
  /** What follows the name under NAME. The default is the description's first sentence. */
  summary?: string
}

export function renderMan(parser: ParserDescription, options: ManOptions): string {
  const root = outline(parser, options)
  const summary = options.summary ?? firstSentence(parser.description)
  const name = parser.prog.trim() || 'program'
  const lines = [
    titleLine(name, options),
    // Neither hyphenated nor justified: an option has to be found, and copied, as it is.
    '.nh',
    '.ad l',
    ...headed('NAME', fill(`${escape(name)} \\- ${escape(summary.trim() || `manual page for ${name}`)}`)),
    ...headed('SYNOPSIS', synopsis(parser)),
    ...headed('DESCRIPTION', between('.PP', paragraphs(parser.description ?? summary))),
    ...headed('OPTIONS', topGroups(root, false)),
    ...headed('COMMANDS', [...topGroups(root, true), ...descendants(root).flatMap(commandLines)]),
    ...headed('NOTES', between('.PP', paragraphs(parser.epilog))),
  ]
  // A heading starts a paragraph by itself, and mandoc warns of a second start.
  return `${lines.filter((text, index) => text !== '.PP' || !/^\.(S[HS]|PP)/.test(lines[index - 1])).join('\n')}\n`
}

function titleLine(
  name: string,
  { section = 1, date = '1970-01-01', source = '', manual }: ManOptions,
): string {
  if (!/^[1-9][a-z]*$/.test(String(section)))
    throw new TypeError("format_man: section must be like 1 or '3p'")
  if (typeof date !== 'string' || new Date(date).toJSON()?.slice(0, 10) !== date) {
    throw new TypeError("format_man: date must be a text like '2025-01-31'")
  }
  // Mandoc takes the small letters of an escape for part of the title, so the title has none.
  const title = name.toUpperCase().replace(/[^\w.+-]+/g, '-')
  const corners = manual === undefined ? [source] : [source, manual]
  return macro('TH', ...corners).replace('.TH', `.TH "${title}" ${section} ${date}`)
}

function firstSentence(text: string | null): string {
  return printable(text ?? '')
    .trim()
    .split(/\n\s*\n|(?<!\b\w\.\w)\.(?:\s|$)/)[0]
}

function headed(title: string, body: string[]): string[] {
  return body.length ? [`.SH ${title}`, ...body] : []
}

function synopsis({ prog, usage, usage_parts: parts }: ParserDescription): string[] {
  if (!parts) return usage ? verbatim(printable(usage).split('\n')) : []
  const styled = parts.map((part) => styleUsage(part).replaceAll(' ', part.length > 40 ? ' ' : '\\~'))
  return ['.RS 4', '.ti -4', ...fill([bold(prog), ...styled].join(' ')), '.RE']
}

/** What is typed as it stands is bold, and what stands for something else is italic. */
function styleUsage(text: string): string {
  return text
    .split(/(\{[^{}]*\}|[ [\]()|]+|\.\.\.)/)
    .map((piece, index) => {
      if (index % 2 || !piece) return escape(piece).replaceAll(',', piece.length > 40 ? ',\\:' : ',')
      return /^[-+]/.test(piece) ? bold(piece) : italic(piece)
    })
    .join('')
}

/** The program's own groups for OPTIONS or for COMMANDS. The first does not repeat that heading. */
function topGroups(root: Chapter, listsCommands: boolean): string[] {
  return root.sections
    .filter((section) => section.listsCommands === listsCommands)
    .flatMap((section, index) => {
      const repeats = !index && (listsCommands || section.title === 'options')
      return groupLines(root, repeats ? { ...section, title: null } : section, true)
    })
}

function commandLines(chapter: Chapter): string[] {
  const { parser } = chapter
  const lead = [synopsis(parser), ...paragraphs(chapter.introduction), sentences(notesOnCommand(parser))]
  return [
    macro('SS', chapter.title),
    ...between('.PP', lead),
    ...chapter.sections.flatMap((section) => groupLines(chapter, section, false)),
    ...paragraphs(parser.epilog).flatMap((paragraph) => ['.PP', ...paragraph]),
  ]
}

/** Man has two levels of heading. Within a subcommand both are used up, so a group gets a line in italics. */
function groupLines(chapter: Chapter, { title, description, entries }: Section, isTop: boolean): string[] {
  const heading = !title?.trim() ? [] : isTop ? [macro('SS', title)] : ['.PP', ...fill(italic(`${title}:`))]
  return [
    ...heading,
    ...paragraphs(description).flatMap((paragraph) => ['.PP', ...paragraph]),
    ...entries.flatMap((entry) => entryLines(chapter, entry)),
  ]
}

function entryLines(chapter: Chapter, { argument, notes }: Entry): string[] {
  const { flags, values, help, picks_subcommand } = argument
  const commands = (picks_subcommand ? chapter.children : []).flatMap(({ parser }) =>
    tagged([parser.name!, ...parser.aliases!].map(bold).join(', '), parser.help ?? null, []),
  )
  if (commands.length && !help) return commands
  const tag = [flags.map(bold).join(', '), styleUsage(values)].filter(Boolean).join(' ')
  return [...tagged(tag, help, notes), ...(commands.length ? ['.RS', ...commands, '.RE'] : [])]
}

function tagged(tag: string, help: string | null, notes: Note[]): string[] {
  return ['.TP', line(tag || '\\&'), ...between('.sp', [...paragraphs(help), sentences(notes)])]
}

function sentences(notes: Note[]): string[] {
  const texts = notes.map(
    ({ label, values }) => `${label}${values.length ? `: ${values.map(bold).join(', ')}` : ''}.`,
  )
  return fill(texts.join(' '))
}
