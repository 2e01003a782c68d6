// Builds the usage line: first the parts that must not be broken, then the lines that hold them.

import type { Action } from '../actions/action'
import { flavourOf } from '../flavour'
import { SUPPRESS } from '../nargs'
import { NOTES } from '../state'
import { columnsOf } from './columns'
import { fillLines } from './fill'
import type { HelpFormatter } from './formatter'
import { gapAfter } from './slots'
import { isLongOption, isStock } from './theme'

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

/** The parts as the formatter's overridable methods give them. */
export function usageParts(formatter: HelpFormatter, actions: Action[], groups: UsageGroup[]): UsageParts {
  const own = flavourOf(formatter).usageParts?.(formatter, actions, groups)
  if (own) return own
  // A formatter from an older copy of argrex lacks the method.
  const [parts, start] =
    formatter._get_actions_usage_parts?.(actions, groups) ?? listUsageParts(formatter, actions, groups)
  if (!Array.isArray(parts)) {
    throw new TypeError(
      "_get_actions_usage_parts must return [parts, pos_start]; for a plain list, import from 'argrex/python3.13'",
    )
  }
  return { options: parts.slice(0, start), positionals: parts.slice(start) }
}

/** An exclusive group stays together: at its positional if it has one, or else at its first option. */
export function listUsageParts(
  formatter: HelpFormatter,
  actions: readonly Action[],
  groups: readonly UsageGroup[],
): [parts: string[], firstPositional: number] {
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
  return [[...parts.options, ...parts.positionals], parts.options.length]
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
  const isLong = formatter._is_long_option?.(name) ?? isLongOption(name)
  const style = isLong ? 'summary_long_option' : 'summary_short_option'
  const color = theme[style]
  if (action.nargs === 0) return color + action.format_usage() + theme.reset
  const slots = formatter._format_args(action, formatter._get_default_metavar_for_optional(action))
  // CPython's label colour replaces that of the name. A theme's need not, and an underline would run on.
  const end = isStock(theme, style) && isStock(theme, 'summary_label') ? '' : theme.reset
  return `${color}${name}${end}${gapAfter(name, action[NOTES])}${theme.summary_label}${slots}${theme.reset}`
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
  const gap = prog || !flavourOf(formatter).omitsEmptyProg ? ' ' : ''
  const indent = columnsOf(prefix) + (besideProg ? measure(prog + gap) : 0)
  const fill = (words: string[]): string[] => fillLines(words, width - indent, measure)

  let lines = [...fill(options), ...fill(positionals)]
  if (!besideProg && fill(parts).length === 1) lines = fill(parts)
  // Even the first part moves down if it does not fit beside the program's name.
  if (!besideProg || !parts.length || (gap && indent + measure(parts[0]) > width)) lines.unshift('')
  else lines[0] = gap + lines[0]
  return lines.join(`\n${' '.repeat(indent)}`)
}
