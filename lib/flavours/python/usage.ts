// The parts of usage before 3.14.

import type { Action } from '../../actions/action'
import type { Flavour } from '../../flavour'
import type { HelpFormatter } from '../../help/formatter'
import { formatAlone, formatBare, SUPPRESS } from '../../internal'
import type { UsageGroup, UsageParts } from '../../help/usage'
import type { VersionRules } from './rules'

/** Stands for the space between two parts, so that a line can be tidied as one text and still be taken apart. */
const SEAM = '\0'

/** One place for each argument. That of a hidden one is empty, or in a group, goes to the next member. */
type Places = (string | undefined)[]

/** Usage goes through the formatter's methods as it does in that version, so that their overrides take effect. */
export function olderUsage(rules: VersionRules): Flavour {
  const list = (
    formatter: HelpFormatter,
    actions: readonly Action[],
    groups: readonly UsageGroup[],
  ): string[] => {
    const parts = filled(placeParts(rules, formatter, actions, groups))
    return rules.usageAsText ? tidy(rules, parts) : parts
  }
  return {
    usageList: list,
    usageText(formatter, actions, groups) {
      if (rules.usageAsText) return list(formatter, actions, groups).join(' ')
      return formatter._get_actions_usage_parts<string[]>([...actions], [...groups]).join(' ')
    },
    usageParts(formatter, actions, groups): UsageParts {
      const options = actions.filter((action) => action.option_strings.length)
      const positionals = actions.filter((action) => !action.option_strings.length)
      const all = [...options, ...positionals]
      const textOf = (some: Action[]): string =>
        // A formatter from an older copy of argrex lacks the method.
        formatter._format_actions_usage?.(some, [...groups]) ?? list(formatter, some, groups).join(' ')
      const [text, parts] = [textOf(all), list(formatter, all, groups)]
      const oneLine = text === parts.join(' ') ? parts : [text]
      if (rules.usageAsText) {
        // On several lines the two kinds are written apart, so a group that has both is lost.
        return {
          options: breakAtBrackets(textOf(options)),
          positionals: breakAtBrackets(textOf(positionals)),
          oneLine,
        }
      }
      const places = placeParts(rules, formatter, all, groups)
      const [before, after] = [places.slice(0, options.length), places.slice(options.length)]
      return { options: filled(before), positionals: filled(after), oneLine }
    },
  }
}

function filled(places: Places): string[] {
  return places.filter((part) => part !== undefined)
}

function isShown(action: Action): boolean {
  return action.help !== SUPPRESS
}

function placeParts(
  rules: VersionRules,
  formatter: HelpFormatter,
  actions: readonly Action[],
  groups: readonly UsageGroup[],
): Places {
  const startingAt = new Map(groups.map((group) => [group._group_actions[0], group]))
  const places: Places = []
  while (places.length < actions.length) {
    const at = places.length
    const action = actions[at]
    const group = startingAt.get(action)
    if (group?._group_actions.every((member, index) => actions[at + index] === member)) {
      const parts = groupParts(rules, formatter, group)
      for (const index of group._group_actions.keys()) places.push(parts[index])
    } else {
      places.push(isShown(action) ? formatAlone(formatter, action, action.required) : undefined)
    }
  }
  return places
}

function groupParts(rules: VersionRules, formatter: HelpFormatter, group: UsageGroup): string[] {
  const members = group._group_actions.filter(isShown).map((member) => formatBare(formatter, member, true))
  const needsParentheses = members.length > 1 || rules.parenthesesDropped
  const [left, right] = !group.required ? '[]' : needsParentheses ? '()' : ['', '']
  // Tidying takes one space from each side, which is then the group's own, and not that of an empty metavar.
  const [open, close] = rules.usageAsText && left ? [`${left} `, ` ${right}`] : [left, right]
  if (!members.length) return rules.hiddenGroupLeavesSpace && open ? [open + close] : []
  const joint = group['~needs'] ? ' &' : ' |'
  return members.map(
    (text, index) => (index ? '' : open) + text + (index < members.length - 1 ? joint : close),
  )
}

/** Brackets lose the space just inside them, and go if nothing is left. Those of a metavar are not spared. */
function tidy(rules: VersionRules, parts: string[]): string[] {
  let text = parts
    .join(SEAM)
    .replace(/(?<=[[(])[ \0]|[ \0](?=[\])])/g, '')
    .replace(/[[(][ \0]*[\])]/g, '')
  if (rules.parenthesesDropped)
    text = text
      // Those of `(OLD NEW){2,9}` stay, since the range would otherwise seem to count only the last name.
      .split(/(\|| &\0|\([^()]*\)\{\d+,\d*\})/)
      .map((piece, index) => (index % 2 ? piece : dropOuterParentheses(piece)))
      .join('')
  return text.replace(/^[\s\0]+|[\s\0]+$/g, '').split(SEAM)
}

/** From the first that opens to the last that closes, even if those two are no pair. */
function dropOuterParentheses(text: string): string {
  const [open, close] = [text.indexOf('('), text.lastIndexOf(')')]
  if (open < 0 || close < open) return text
  return text.slice(0, open) + text.slice(open + 1, close) + text.slice(close + 1)
}

/** A line may break at any space, except from a bracket that starts a word to the next of its kind that ends one. */
function breakAtBrackets(text: string): string[] {
  const words = text.match(/\S+\s*/g) ?? []
  const pieces: string[] = []
  for (let start = 0, end; start < words.length; start = end + 1) {
    const closer = { '(': ')', '[': ']' }[words[start][0]]
    end = start
    while (closer && end < words.length && !words[end].trimEnd().endsWith(closer)) end++
    if (end === words.length) end = start
    pieces.push(
      words
        .slice(start, end + 1)
        .join('')
        .trimEnd(),
    )
  }
  return pieces
}
