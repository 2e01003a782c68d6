// The facts about an argument, a group or a command that its help text leaves out.

import type { ArgumentDescription, ParserDescription, SubcommandDescription } from './description'
import { oneLine } from './text'

/** Such as `Choices`, with the values that follow it. */
export interface PageAnnotation {
  label: string
  values: string[]
  /** A sentence that follows a label with no values. */
  text?: string
}

export function annotationsOnCommand(
  { aliases = [], deprecated, deprecation }: Partial<SubcommandDescription>,
  isDefault: boolean,
): PageAnnotation[] {
  const annotations: PageAnnotation[] = []
  if (isDefault) annotations.push({ label: 'Default command', values: [] })
  if (deprecated) annotations.push(annotationOnDeprecation(deprecation))
  if (aliases.length) annotations.push({ label: aliases.length > 1 ? 'Aliases' : 'Alias', values: aliases })
  return annotations
}

function annotationOnDeprecation(advice: string | undefined): PageAnnotation {
  const text =
    advice &&
    oneLine(advice)
      .trim()
      .replace(/[^.!?]$/, '$&.')
  return { label: 'Deprecated', values: [], text }
}

/** The rules of groups, by the index of their first visible member. */
export function annotationsOnGroups(parser: ParserDescription): Map<number, PageAnnotation[]> {
  const annotations = new Map<number, PageAnnotation[]>()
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
): PageAnnotation[] {
  const { flags, requires, conflicts, default_text: defaultText } = argument
  const help = argument.help ?? ''
  const annotations: PageAnnotation[] = []
  if (argument.required && flags.length) annotations.push({ label: 'Required', values: [] })
  if (argument.deprecated) annotations.push(annotationOnDeprecation(argument.deprecation))
  if (argument.global && page.hasCommands) annotations.push({ label: 'Global option', values: [] })
  if (!argument.picks_subcommand) annotations.push(...annotationsOnChoices(argument, values))
  if (argument.max_uses) {
    const label = argument.max_uses === 1 ? 'At most once' : `At most ${argument.max_uses} times`
    annotations.push({ label, values: [] })
  }
  if (requires) annotations.push({ label: 'Requires', values: requires })
  if (conflicts) annotations.push({ label: 'Not with', values: conflicts })
  if (page.defaults && defaultText && values && !argument.required && !/\bdefault/i.test(help)) {
    annotations.push({ label: 'Default', values: [defaultText] })
  }
  return annotations
}

/** The choices that neither the values nor the help show. */
function annotationsOnChoices(argument: ArgumentDescription, values: string): PageAnnotation[] {
  const annotations = new Map<string, PageAnnotation>()
  for (const { choices, metavar } of argument.slots ?? [{ choices: argument.choices, metavar: null }]) {
    if (!choices?.length || values.includes(`{${choices.join(',')}}`)) continue
    if (argument.help?.includes(choices.join(', '))) continue
    const label = metavar ? `Choices for ${metavar}` : 'Choices'
    annotations.set(JSON.stringify([label, choices]), { label, values: choices })
  }
  return [...annotations.values()]
}

/** An option's first long name, or a positional's as usage shows it. */
export function displayName({ flags, metavars }: ArgumentDescription): string {
  return flags.find((flag) => flag.length > 2) ?? flags[0] ?? metavars[0]
}
