// Builds the usage line: first the parts that must not be broken, then the lines that hold them.

import type { Action } from '../actions/action'
import { flavourOf } from '../flavour'
import { SUPPRESS } from '../nargs'
import { columnsOf } from './columns'
import { fillLines } from './fill'
import type { HelpFormatter } from './formatter'
import { isLongOption } from './theme'

/** What usage needs to know of a mutually exclusive or inclusive group. */
export interface UsageGroup {
  /** `'all'` for an inclusive group. */
  readonly '~needs'?: 'all' | 'one'
  required: boolean
  _group_actions: Action[]
}

export interface UsageParts {
  options: string[]
  positionals: string[]
  /** The parts of a usage that fits one line, where they are not just those two lists. */
  oneLine?: string[]
}

/** An exclusive group stays together: at its positional if it has one, or else at its first option. */
export function usageParts(
  formatter: HelpFormatter,
  actions: readonly Action[],
  groups: readonly UsageGroup[],
): UsageParts {
  const own = flavourOf(formatter).usageParts?.(formatter, actions, groups)
  if (own) return own
  const unplaced = new Set(actions.filter((action) => action.help !== SUPPRESS))
  const groupOf = new Map(groups.flatMap((group) => group._group_actions.map((action) => [action, group])))

  const parts: UsageParts = { options: [], positionals: [] }
  const place = (action: Action): void => {
    if (!unplaced.delete(action)) return
    const isOption = action.option_strings.length > 0
    const list = isOption ? parts.options : parts.positionals
    const group = groupOf.get(action)
    const mates = group?._group_actions.filter((mate) => mate.option_strings.length && unplaced.delete(mate))
    if (!group || !mates?.length) {
      list.push(formatAlone(formatter, action, action.required || !!group?.required))
      return
    }
    const [open, close] = group.required ? '()' : '[]'
    const joint = group['~needs'] ? ' &' : ' |'
    ;(isOption ? [action, ...mates] : [...mates, action]).forEach((member, index) =>
      list.push(
        (index ? '' : open) + formatBare(formatter, member, true) + (index < mates.length ? joint : close),
      ),
    )
  }
  actions.filter((action) => !action.option_strings.length).forEach(place)
  actions.forEach(place)
  return parts
}

export function formatAlone(formatter: HelpFormatter, action: Action, required: boolean): string {
  const text = formatBare(formatter, action, false)
  return required || !action.option_strings.length ? text : `[${text}]`
}

/** Without the brackets of an option, or in a group, those of a positional. */
export function formatBare(formatter: HelpFormatter, action: Action, inGroup: boolean): string {
  const theme = formatter._theme
  const name = action.option_strings[0]
  if (name === undefined) {
    const slots = formatter._format_args(action, formatter._get_default_metavar_for_positional(action))
    return theme.summary_action + (inGroup ? slots.replace(/^\[(.*)\]$/s, '$1') : slots) + theme.reset
  }
  const color = isLongOption(name) ? theme.summary_long_option : theme.summary_short_option
  if (action.nargs === 0) return color + action.format_usage() + theme.reset
  const slots = formatter._format_args(action, formatter._get_default_metavar_for_optional(action))
  return `${color}${name} ${theme.summary_label}${slots}${theme.reset}`
}

/** What follows the program's name: on its line if that fits, or else with positionals on their own lines. */
export function layOutUsage(
  formatter: HelpFormatter,
  prefix: string,
  { options, positionals, oneLine }: UsageParts,
): string {
  const prog = formatter._prog
  const width = formatter._width - formatter._current_indent
  const measure = (text: string): number => columnsOf(formatter._decolor(text))
  const parts = [...options, ...positionals]
  const summary = (oneLine ?? parts.filter(Boolean)).join(' ')
  const unbroken = prog && summary ? ` ${summary}` : summary
  if (columnsOf(prefix) + measure(prog + unbroken) <= width) return unbroken

  const besideProg = columnsOf(prefix) + measure(prog) <= 0.75 * width
  const indent = columnsOf(prefix) + (besideProg ? measure(prog) + 1 : 0)
  const fill = (words: string[]): string[] => fillLines(words, width - indent, measure)

  let lines = [...fill(options), ...fill(positionals)]
  if (!besideProg && fill(parts).length === 1) lines = fill(parts)
  // Even the first part moves down if it does not fit beside the program's name.
  if (!besideProg || !parts.length || indent + measure(parts[0]) > width) lines.unshift('')
  else lines[0] = ` ${lines[0]}`
  return lines.join(`\n${' '.repeat(indent)}`)
}
