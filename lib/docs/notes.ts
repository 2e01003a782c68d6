// The facts about an argument, a group or a command that its help text leaves out.

import type { ArgumentDescription, ParserDescription, SubcommandDescription } from './description'
import { oneLine } from './text'

/** Such as `Choices`, with the values that follow it. */
export interface Note {
  label: string
  values: string[]
  /** A sentence that follows a label with no values. */
  text?: string
}

export function notesOnCommand(
  { aliases = [], deprecated, deprecation }: Partial<SubcommandDescription>,
  isDefault: boolean,
): Note[] {
  const notes: Note[] = []
  if (isDefault) notes.push({ label: 'Default command', values: [] })
  if (deprecated) notes.push(noteOnDeprecation(deprecation))
  if (aliases.length) notes.push({ label: aliases.length > 1 ? 'Aliases' : 'Alias', values: aliases })
  return notes
}

function noteOnDeprecation(advice: string | undefined): Note {
  const text =
    advice &&
    oneLine(advice)
      .trim()
      .replace(/[^.!?]$/, '$&.')
  return { label: 'Deprecated', values: [], text }
}

/** The rules of groups, by the index of their first visible member. */
export function notesOnGroups(parser: ParserDescription): Map<number, Note[]> {
  const notes = new Map<number, Note[]>()
  const add = (label: string, members: number[]): void => {
    const shown = members.filter((index) => !parser.arguments[index].hidden)
    if (!shown.length || shown.every((index) => parser.arguments[index].inherited)) return
    const values = shown.map((index) => nameOf(parser.arguments[index]))
    notes.set(shown[0], [...(notes.get(shown[0]) ?? []), { label, values }])
  }
  for (const group of parser.inclusive_groups ?? [])
    add(group.required ? 'Give all of' : 'Give all or none of', group.arguments)
  for (const group of parser.required_groups ?? []) add('Give at least one of', group.arguments)
  return notes
}

export function notesOn(
  argument: ArgumentDescription,
  values: string,
  page: { defaults?: boolean; hasCommands: boolean },
): Note[] {
  const { flags, choices, requires, conflicts, default_text: fallback } = argument
  const help = argument.help ?? ''
  const notes: Note[] = []
  if (argument.required && flags.length) notes.push({ label: 'Required', values: [] })
  if (argument.deprecated) notes.push(noteOnDeprecation(argument.deprecation))
  if (argument.global && page.hasCommands) notes.push({ label: 'Global option', values: [] })
  if (choices?.length && !argument.picks_subcommand) {
    const isShown = values.includes(`{${choices.join(',')}}`) || help.includes(choices.join(', '))
    if (!isShown) notes.push({ label: 'Choices', values: choices })
  }
  if (requires) notes.push({ label: 'Requires', values: requires })
  if (conflicts) notes.push({ label: 'Not with', values: conflicts })
  if (page.defaults && fallback && values && !argument.required && !/\bdefault/i.test(help)) {
    notes.push({ label: 'Default', values: [fallback] })
  }
  return notes
}

/** An option's first long name, or a positional's as usage shows it. */
export function nameOf({ flags, metavars }: ArgumentDescription): string {
  return flags.find((flag) => flag.length > 2) ?? flags[0] ?? metavars[0]
}
