// Builds the usage line: first the parts that must not be broken, then the lines that hold them.

import type { Action } from '../actions/action'
import { SUPPRESS } from '../nargs'
import { columnsOf } from './columns'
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
}

/** An exclusive group stays together: at its positional if it has one, or else at its first option. */
export function usageParts(
  formatter: HelpFormatter,
  actions: readonly Action[],
  groups: readonly UsageGroup[],
): UsageParts {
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

function formatAlone(formatter: HelpFormatter, action: Action, required: boolean): string {
  const text = formatBare(formatter, action, false)
  return required || !action.option_strings.length ? text : `[${text}]`
}

function formatBare(formatter: HelpFormatter, action: Action, inGroup: boolean): string {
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
  { options, positionals }: UsageParts,
): string {
  const prog = formatter._prog
  const width = formatter._width - formatter._current_indent
  const measure = (text: string): number => columnsOf(formatter._decolor(text))
  const parts = [...options, ...positionals]
  const summary = parts.join(' ')
  const oneLine = prog && summary ? ` ${summary}` : summary
  if (columnsOf(prefix) + measure(prog + oneLine) <= width) return oneLine

  const besideProg = columnsOf(prefix) + measure(prog) <= 0.75 * width
  const indent = columnsOf(prefix) + (besideProg ? measure(prog) + 1 : 0)
  /** `crowded` is for the program's own line, where even the first part may have to move down. */
  const fill = (words: string[], crowded = false): string[] => {
    const lines = crowded ? [''] : []
    let used = indent - 1
    for (const word of words) {
      const size = measure(word) + 1
      const fits = lines.length > 0 && used + size <= width
      if (fits) lines[lines.length - 1] += ` ${word}`
      else lines.push(word)
      used = (fits ? used : indent - 1) + size
    }
    return lines
  }

  let lines: string[]
  if (besideProg)
    lines = options.length ? [...fill(options, true), ...fill(positionals)] : fill(positionals, true)
  else lines = ['', ...(fill(parts).length > 1 ? [...fill(options), ...fill(positionals)] : fill(parts))]
  return lines.join(`\n${' '.repeat(indent)}`)
}
