// The facts about an argument, a group or a command that its help text leaves out.

import type { ArgumentDescription, ParserDescription, SubcommandDescription } from './description'
import { oneLine } from './text'

/** Such as `Choices`, with the values that follow it. */
export interface Annotation {
  label: string
  values: string[]
  /** A sentence that follows a label with no values. */
  text?: string
}

export function annotationsOnCommand(
  { aliases = [], deprecated, deprecation }: Partial<SubcommandDescription>,
  isDefault: boolean,
): Annotation[] {
  const annotations: Annotation[] = []
  if (isDefault) annotations.push({ label: 'Default command', values: [] })
  if (deprecated) annotations.push(annotationOnDeprecation(deprecation))
  if (aliases.length) annotations.push({ label: aliases.length > 1 ? 'Aliases' : 'Alias', values: aliases })
  return annotations
}

function annotationOnDeprecation(advice: string | undefined): Annotation {
  const text =
    advice &&
    oneLine(advice)
      .trim()
      .replace(/[^.!?]$/, '$&.')
  return { label: 'Deprecated', values: [], text }
}

/** The rules of groups, by the index of their first visible member. */
export function annotationsOnGroups(parser: ParserDescription): Map<number, Annotation[]> {
  const annotations = new Map<number, Annotation[]>()
  const add = (label: string, members: number[]): void => {
    const shown = members.filter((index) => !parser.arguments[index].hidden)
    if (!shown.length || shown.every((index) => parser.arguments[index].inherited)) return
    const values = shown.map((index) => displayName(parser.arguments[index]))
    annotations.set(shown[0], [...(annotations.get(shown[0]) ?? []), { label, values }])
  }
  for (const group of parser.inclusive_groups ?? [])
    add(group.required ? 'Give all of' : 'Give all or none of', group.arguments)
  for (const group of parser.required_groups ?? []) add('Give at least one of', group.arguments)
  return annotations
}

export function annotationsOn(
  argument: ArgumentDescription,
  values: string,
  page: { defaults?: boolean; hasCommands: boolean },
): Annotation[] {
  const { flags, choices, requires, conflicts, default_text: defaultText } = argument
  const help = argument.help ?? ''
  const annotations: Annotation[] = []
  if (argument.required && flags.length) annotations.push({ label: 'Required', values: [] })
  if (argument.deprecated) annotations.push(annotationOnDeprecation(argument.deprecation))
  if (argument.global && page.hasCommands) annotations.push({ label: 'Global option', values: [] })
  if (choices?.length && !argument.picks_subcommand) {
    const isShown = values.includes(`{${choices.join(',')}}`) || help.includes(choices.join(', '))
    if (!isShown) annotations.push({ label: 'Choices', values: choices })
  }
  if (requires) annotations.push({ label: 'Requires', values: requires })
  if (conflicts) annotations.push({ label: 'Not with', values: conflicts })
  if (page.defaults && defaultText && values && !argument.required && !/\bdefault/i.test(help)) {
    annotations.push({ label: 'Default', values: [defaultText] })
  }
  return annotations
}

/** An option's first long name, or a positional's as usage shows it. */
export function displayName({ flags, metavars }: ArgumentDescription): string {
  return flags.find((flag) => flag.length > 2) ?? flags[0] ?? metavars[0]
}
