// A command's usage as a page shows it: without the options that are listed elsewhere, or long lists of choices.

import type { ArgumentDescription, ParserDescription } from './description'

const LONGEST_CHOICES = 60

/** The text with a name in place of each list of choices that would not fit a line. The argument's entry lists them. */
export function shorten(text: string, argument: ArgumentDescription): string {
  const name = argument.picks_subcommand ? 'COMMAND' : (argument.dest ?? 'value').toUpperCase()
  for (const { choices } of argument.slots ?? [argument]) {
    const list = `{${choices?.join(',') ?? ''}}`
    if (list.length > LONGEST_CHOICES) text = text.split(list).join(name)
  }
  return text
}

export function synopsisOf(
  parser: ParserDescription,
  isCommon: (argument: ArgumentDescription) => boolean,
): string[] | null {
  const byFlag = new Map(parser.arguments.map((argument) => [argument.flags[0], argument]))
  const positionals = parser.arguments.filter(
    ({ flags, choices, slots }) => !flags.length && (choices ?? slots),
  )
  const needed = new Set(
    [...parser.exclusive_groups, ...(parser.inclusive_groups ?? [])]
      .filter((group) => group.required)
      .flatMap((group) => group.arguments.map((index) => parser.arguments[index])),
  )
  const standIns = new Set<string>()
  const parts = parser.usage_parts?.flatMap((part) => {
    // The name ends at its values, which are joined to it in `--color[=WHEN]` and in `-Wl,ARG`.
    const word = part.replace(/^[[(]+|(?:[ \])]|\[=)[^]*/g, '')
    const option = byFlag.get(word) ?? byFlag.get(word.replace(/(?<=[,:=])[^]*/, ''))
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
