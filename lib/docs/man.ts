// Renders a description as a man page.

import { variable } from '../internal'
import type { ParserDescription } from './description'
import { displayName, type PageAnnotation } from './annotations'
import {
  descendants,
  outline,
  ungrouped,
  type Chapter,
  type PageEntry,
  type PageOptions,
  type PageSection,
} from './outline'
import {
  between,
  bold,
  breakable,
  escape,
  escapeName,
  fill,
  italic,
  line,
  LONGEST_WORD,
  macro,
  paragraphs,
  verbatim,
} from './roff'
import { firstSentence, printable } from './text'

export interface ManOptions extends PageOptions {
  /** The manual's section. The default is 1. */
  section?: number | string
  /** The date in the footer, as `YYYY-MM-DD`. The default is `SOURCE_DATE_EPOCH`, or else 1970-01-01. */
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
  const summary = options.summary ?? firstSentence(parser.description ?? '')
  const name = parser.prog.trim() || 'program'
  const page = pageName(name)
  const nameLines = fill(`${escapeName(page)} \\- ${escapeName(summary.trim() || `manual page for ${name}`)}`)
  const lines = [
    ...(/[^ -~]/.test(nameLines.join('')) ? ['.\\" -*- coding: UTF-8 -*-'] : []),
    titleLine(name, options),
    // Neither hyphenated nor justified: an option has to be found, and copied, as it is.
    '.nh',
    '.ad l',
    ...headed('NAME', nameLines),
    ...headed('SYNOPSIS', synopsis(root)),
    ...headed('DESCRIPTION', between('.PP', paragraphs(parser.description ?? summary))),
    ...headed('OPTIONS', topGroups(root, false)),
    ...headed('COMMANDS', [...topGroups(root, true), ...descendants(root).flatMap(commandLines)]),
    ...headed('ENVIRONMENT', variableLines([root, ...descendants(root)])),
    ...headed('EXAMPLES', exampleLines([root, ...descendants(root)])),
    ...headed('NOTES', between('.PP', paragraphs(parser.epilog))),
  ]
  // A heading starts a paragraph by itself, and mandoc warns of a second start.
  return `${lines.filter((text, index) => text !== '.PP' || !/^\.(S[HS]|PP)/.test(lines[index - 1])).join('\n')}\n`
}

/** The page of `git foo` is git-foo. Lexgrog takes no name with a space, or with most punctuation. */
function pageName(prog: string): string {
  const isWords = /^[\p{L}\p{M}\p{N}_.+ -]+$/u.test(prog)
  return prog.replace(isWords ? / +/g : /[^\w.+-]+/g, '-').replace(/^-(?=.)/, '')
}

function titleLine(
  name: string,
  { section = 1, date = sourceDate(), source = '', manual }: ManOptions,
): string {
  if (!/^[1-9][a-z]*$/.test(String(section)))
    throw new TypeError("format_man: section must be like 1 or '3p'")
  if (typeof date !== 'string' || new Date(date).toJSON()?.slice(0, 10) !== date) {
    throw new TypeError("format_man: date must be a text like '2025-01-31'")
  }
  // Mandoc takes the small letters of an escape for part of the title, so the title has none.
  const title = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .replace(/[^\w.+-]+/g, '-')
  const corners = manual === undefined ? [source] : [source, manual]
  return macro('TH', ...corners).replace('.TH', `.TH "${title}" ${section} ${date}`)
}

/** The clock is never read, so that a build can be reproduced. */
function sourceDate(): string {
  const seconds = variable('SOURCE_DATE_EPOCH') || '0'
  if (!/^\d{1,11}$/.test(seconds))
    throw new TypeError('format_man: SOURCE_DATE_EPOCH must be a number of seconds')
  return new Date(Number(seconds) * 1000).toJSON().slice(0, 10)
}

function headed(title: string, body: string[]): string[] {
  return body.length ? [`.SH ${title}`, ...body] : []
}

function synopsis({ parser: { prog, usage }, synopsis: parts }: Chapter): string[] {
  if (!parts) return usage ? verbatim(printable(usage).split('\n')) : []
  const styled = parts.map((part) => styleUsage(part).replaceAll(' ', part.length > 40 ? ' ' : '\\~'))
  return ['.RS 4', '.ti -4', ...fill([bold(prog), ...styled].join(' ')), '.RE']
}

/** What is typed as it stands is bold, and what stands for something else is italic. */
function styleUsage(text: string): string {
  const isLong = text.length > LONGEST_WORD
  return text
    .split(/(\{[^{}]*\}|\[=|[ [\]()|]+|\.\.\.)/)
    .map((piece, index) => {
      if (index % 2 || !piece) return breakable(piece) + (isLong && !piece.endsWith(' ') ? '\\:' : '')
      return /^[-+]/.test(piece) ? bold(piece) : italic(piece)
    })
    .join('')
}

/** The program's own groups for OPTIONS or for COMMANDS. The first does not repeat that heading. */
function topGroups(root: Chapter, listsCommands: boolean): string[] {
  return root.sections
    .filter((section) => section.listsCommands === listsCommands)
    .flatMap((section, index) => {
      const repeats =
        !index && !section.commands && (listsCommands || /^option(s|al arguments)$/.test(section.title ?? ''))
      return groupLines(root, repeats ? { ...section, title: null } : section, true)
    })
}

function commandLines(chapter: Chapter): string[] {
  const { parser } = chapter
  const lead = [synopsis(chapter), ...paragraphs(chapter.introduction), sentences(chapter.annotations)]
  return [
    macro('SS', chapter.title),
    ...between('.PP', lead),
    ...chapter.sections.flatMap((section) => groupLines(chapter, section, false)),
    ...paragraphs(parser.epilog).flatMap((paragraph) => ['.PP', ...paragraph]),
  ]
}

/** Man has two levels of heading. Within a subcommand both are used up, so a group is indented below its title. */
function groupLines(
  chapter: Chapter,
  { title, description, annotations, entries, commands = [] }: PageSection,
  isTop: boolean,
): string[] {
  const body = [
    ...[...paragraphs(description), sentences(annotations)].flatMap((lines) =>
      lines.length ? ['.PP', ...lines] : [],
    ),
    ...entries.flatMap((entry) => entryLines(chapter, entry)),
    ...commands.flatMap(commandEntry),
  ]
  if (!title?.trim()) return body
  return isTop
    ? [macro('SS', title), ...body]
    : ['.PP', ...fill(italic(`${title}:`)), '.RS 4', ...body, '.RE']
}

function entryLines(chapter: Chapter, { argument, values, gap, annotations }: PageEntry): string[] {
  const { flags, help, picks_subcommand, env } = argument
  const commands = picks_subcommand ? ungrouped(chapter).flatMap(commandEntry) : []
  if (commands.length && !help) return commands
  const tag = flags.map(bold).join(', ') + gap + styleUsage(values)
  const closing = sentences(annotations, env && `[env:\\~${bold(env)}]`)
  return [...tagged(tag, help, closing), ...(commands.length ? ['.RS', ...commands, '.RE'] : [])]
}

function commandEntry({ parser, annotations }: Chapter): string[] {
  return tagged(
    [parser.name!, ...parser.aliases!].map(bold).join(', '),
    parser.help ?? null,
    sentences(annotations.filter(({ values }) => !values.length)),
  )
}

/** Those of every command stand together, where a reader of man pages looks for them. */
function exampleLines(chapters: Chapter[]): string[] {
  return chapters
    .flatMap(({ parser }) => parser.examples ?? [])
    .flatMap(({ line: typed, help }) => [
      ...paragraphs(help).flatMap((paragraph) => ['.PP', ...paragraph]),
      ...(help ? [] : ['.PP']),
      '.RS 4',
      ...verbatim(printable(typed).split('\n')),
      '.RE',
    ])
}

/** Each variable once, with the arguments that it sets. */
function variableLines(chapters: Chapter[]): string[] {
  const uses = new Map<string, string[]>()
  for (const { title, parser } of chapters) {
    for (const argument of parser.arguments) {
      const { env, hidden, inherited } = argument
      if (!env || hidden || inherited) continue
      const owner = parser === chapters[0].parser ? '' : ` of ${bold(title)}`
      uses.set(env, [...(uses.get(env) ?? []), bold(displayName(argument)) + owner])
    }
  }
  return [...uses].flatMap(([name, users]) => tagged(bold(name), null, fill(`Sets ${users.join(', ')}.`)))
}

function tagged(tag: string, help: string | null, closing: string[]): string[] {
  const texts = paragraphs(help)
  // A short entry stays in one piece.
  const isShort = texts.length === 1 && !texts[0].at(-1)!.startsWith('.')
  return ['.TP 4', line(tag || '\\&'), ...between(isShort ? '.br' : '.sp', [...texts, closing])]
}

function sentences(annotations: PageAnnotation[], more = ''): string[] {
  const texts = annotations.map(({ label, values, text }) =>
    text
      ? `${label}: ${escape(text)}`
      : `${escape(label)}${values.length ? `: ${values.map(bold).join(', ')}` : ''}.`,
  )
  return fill([...texts, more].join(' '))
}
