// A command's usage as a page shows it: without the options that are listed elsewhere, or long lists of choices.

import type { ArgumentDescription, ParserDescription } from './description'

const LONGEST_CHOICES = 60

/** The text with a name in place of the argument's choices, if they would not fit a line. Its entry lists them. */
export function shorten(text: string, { choices, dest, picks_subcommand }: ArgumentDescription): string {
  const list = `{${choices?.join(',') ?? ''}}`
  if (list.length <= LONGEST_CHOICES) return text
  return text.split(list).join(picks_subcommand ? 'COMMAND' : (dest ?? 'value').toUpperCase())
}

export function synopsisOf(
  parser: ParserDescription,
  isCommon: (argument: ArgumentDescription) => boolean,
): string[] | null {
  const byFlag = new Map(parser.arguments.map((argument) => [argument.flags[0], argument]))
  const positionals = parser.arguments.filter(({ flags, choices }) => !flags.length && choices)
  const needed = new Set(
    [...parser.exclusive_groups, ...(parser.inclusive_groups ?? [])]
      .filter((group) => group.required)
      .flatMap((group) => group.arguments.map((index) => parser.arguments[index])),
  )
  const standIns = new Set<string>()
  const parts = parser.usage_parts?.flatMap((part) => {
    const option = byFlag.get(part.replace(/^[[(]+|[ \])][^]*/g, ''))
    if (!option) return positionals.reduce(shorten, part)
    const isGlobal = option.inherited && !option.required && !needed.has(option)
    if (!isGlobal && !isCommon(option)) return shorten(part, option)
    const standIn = isGlobal ? '[global options]' : '[common options]'
    if (standIns.has(standIn)) return []
    standIns.add(standIn)
    return standIn
  })
  return parts ?? null
}
