// What the Markdown and man pages both show, in reading order, with nothing hidden in it.

import type { ArgumentDescription, ParserDescription, SubcommandDescription } from './description'

export interface PageOptions {
  /** Add each argument's default, where its help does not name one. They may reveal paths or secrets. */
  defaults?: boolean
}

/** The program, or one of its subcommands. */
export interface Chapter {
  /** The words that lead to it, such as `git remote add`. */
  title: string
  parser: ParserDescription & Partial<SubcommandDescription>
  /** The description, or for lack of one, a subcommand's help. */
  introduction: string | null
  sections: Section[]
  children: Chapter[]
}

export interface Section {
  title: string | null
  description: string | null
  entries: Entry[]
  /** True if the subcommands are all that it holds. */
  listsCommands: boolean
}

export interface Entry {
  argument: ArgumentDescription
  notes: Note[]
}

/** A fact that the help text leaves out, such as `Choices` with the values that follow it. */
export interface Note {
  label: string
  values: string[]
}

export function outline(parser: Chapter['parser'], options: PageOptions, title = parser.prog): Chapter {
  const sections = parser.groups.map((group) => {
    const shown = group.arguments.map((index) => parser.arguments[index]).filter(({ hidden }) => !hidden)
    const listsCommands = shown.length === 1 && shown[0].picks_subcommand
    return {
      title: listsCommands && group.title === 'positional arguments' ? 'commands' : group.title,
      description: group.description,
      entries: shown.map((argument) => ({ argument, notes: notesOn(argument, options) })),
      listsCommands,
    }
  })
  return {
    title,
    parser,
    introduction: parser.description ?? parser.help ?? null,
    sections: sections.filter((section) => section.entries.length || section.description),
    children: parser.subcommands
      .filter((command) => !command.hidden)
      .map((command) => outline(command, options, `${title} ${command.name}`)),
  }
}

/** Every chapter below this one, each before its own subcommands. */
export function descendants(chapter: Chapter): Chapter[] {
  return chapter.children.flatMap((child) => [child, ...descendants(child)])
}

export function notesOnCommand({ aliases = [], deprecated }: Chapter['parser']): Note[] {
  const notes: Note[] = deprecated ? [{ label: 'Deprecated', values: [] }] : []
  if (aliases.length) notes.push({ label: aliases.length > 1 ? 'Aliases' : 'Alias', values: aliases })
  return notes
}

function notesOn(argument: ArgumentDescription, options: PageOptions): Note[] {
  const { flags, choices, values, default_text: fallback } = argument
  const help = argument.help ?? ''
  const notes: Note[] = []
  if (argument.required && flags.length) notes.push({ label: 'Required', values: [] })
  if (argument.deprecated) notes.push({ label: 'Deprecated', values: [] })
  if (choices?.length && !argument.picks_subcommand) {
    const isShown = values.includes(`{${choices.join(',')}}`) || help.includes(choices.join(', '))
    if (!isShown) notes.push({ label: 'Choices', values: choices })
  }
  if (options.defaults && fallback && values && !argument.required && !/\bdefault/i.test(help)) {
    notes.push({ label: 'Default', values: [fallback] })
  }
  return notes
}

/** Lines end in `\n` alone, colour codes are dropped, and other control characters are spelt out. */
export function printable(text: string): string {
  return (
    text
      // eslint-disable-next-line no-control-regex -- a colour code starts with one
      .replace(/\x1b\[[\d;]*m/g, '')
      .replace(/\r\n?|[\u2028\u2029]/g, '\n')
      .replace(
        /[^\t\n -~\xa0-\uffff]/g,
        (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
      )
  )
}

export function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, ' ')
}

/** A text's paragraphs. One that is indented or set in columns is `laidOut`, and must keep its spaces. */
export function paragraphsOf(text: string | null): { lines: string[]; laidOut: boolean }[] {
  return printable(text ?? '')
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .split('\n')
        .map((line) => line.trimEnd())
        .filter(Boolean),
    )
    .filter((lines) => lines.length)
    .map((lines) => ({ lines, laidOut: lines.some((line) => /^ |\t| {3}/.test(line)) }))
}
