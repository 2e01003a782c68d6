// The help of argrex/tool: paragraphs, commands in a plain list, and after each argument's help, the facts that say
// something: its choices, its default, whether it repeats and whether it is deprecated.

import {
  _AppendAction,
  _AppendConstAction,
  _StoreConstAction,
  arityFor,
  arityOf,
  BooleanOptionalAction,
  callable,
  columnsOf,
  COMMANDS,
  commandsOf,
  formatChoices,
  formatValues,
  hasSlotTypes,
  isPlainObject,
  NOTES,
  ParagraphHelpFormatter,
  picksCommand,
  repr,
  say,
  slotsOf,
  slotsPerToken,
  STATE,
  SUPPRESS,
  withAttributes,
} from '../../internal'
import type { Metavars } from '../../help/slots'
import type { Action } from '../../index'

/** A metavar is Python's way to keep a long range, such as all ports, out of help. */
const MOST_CHOICES_BEHIND_METAVAR = 50

class Formatter extends ParagraphHelpFormatter {
  /** Under a heading of their own, the commands need no row that says `COMMAND`. */
  override add_argument(action: Action): void {
    if (isBareCommandList(action)) this.add_arguments(action._get_subactions())
    else super.add_argument(action)
  }

  /** An argument with no help of its own gets these words too, so they cannot come from `_get_help_string`. */
  override _format_action(action: Action): string {
    const additions = [describeChoices, describeDefault, describeRepeats, describeDeprecation]
      .map((describe) => describe(this, action))
      .join('')
    if (!additions) return super._format_action(action)
    const help = action.help ? action.help.trimEnd() + additions : additions.trimStart()
    return super._format_action(withAttributes(action, { help }))
  }

  /** Choices that would make a line too long give way to a name. The argument's entry then lists them. */
  override _metavar_formatter(action: Action, default_metavar: string): Metavars {
    const metavars = super._metavar_formatter(action, default_metavar)
    const { metavar } = action
    const isNamed = Array.isArray(metavar) ? metavar.every((name) => name != null) : metavar != null
    if (isNamed || !metavars(1).some((name) => name[0] === '{') || fitsOneLine(this, action, metavars))
      return metavars
    const name = picksCommand(action) ? 'COMMAND' : default_metavar
    const names = Array.isArray(metavar) ? metavar.map((each) => each ?? name) : undefined
    return (count) => names ?? Array(count).fill(name)
  }

  /** A range whose slots have names, and which one token may hold, shows its separator: `SRC:DEST[:MODE]`. */
  override _format_args(action: Action, default_metavar: string): string {
    const usual = super._format_args(action, default_metavar)
    const { split, terminator } = action[NOTES] ?? {}
    const { kind, min, max } = arityOf(action.nargs)
    if (!split || kind !== 'range' || terminator || slotsPerToken(action) || arityFor(action).min > 1)
      return usual
    const names = this._metavar_formatter(action, default_metavar)(1)
    if (names.length < 2) return usual
    const slots = names.map((name, index) => (index < min ? '' : '[') + (index ? split : '') + name)
    return slots.join('') + (max === Infinity ? '...' : '') + ']'.repeat(names.length - min)
  }

  /** The last remark, such as `[env: SHIP_TOKEN]`, moves to the next line whole. A no-break space holds it meanwhile. */
  override _split_lines(text: string, width: number): string[] {
    const remark = /\[[^\s[\]]+: [^\s[\]]+\]$/.exec(text)?.[0]
    if (!remark || columnsOf(remark) > width) return super._split_lines(text, width)
    const held = remark.replace(' ', '\xa0')
    const lines = super._split_lines(text.slice(0, -remark.length) + held, width)
    return lines.map((line) => (line.endsWith(held) ? line.slice(0, -held.length) + remark : line))
  }

  override _format_value(value: unknown, action: Action, conversion: 's' | 'r' = 's'): string {
    if (conversion === 'r') return spell(value, [])
    return typeof value === 'string' ? value : (spellAsTokens(value, action) ?? spell(value, []))
  }
}

export const ToolFormatter = callable('ParagraphHelpFormatter', Formatter)

/** Whether the subcommands are all that their section holds, and each has a row, so that the list is complete. */
function isBareCommandList(action: Action): boolean {
  if (!picksCommand(action) || action.help) return false
  const parser = action.container?.[STATE].parser
  const section = parser?._action_groups.find((group) => group === action.container)
  return section?._group_actions.length === 1 && section !== parser!._positionals && hasAllRows(action)
}

function hasAllRows(action: Action): boolean {
  return picksCommand(action) && [...action[COMMANDS].entries.values()].every((entry) => entry.help)
}

/** In usage the values stand after the program's name and the option's first name, and in its entry after all names. */
function fitsOneLine(formatter: Formatter, action: Action, metavars: Metavars): boolean {
  const { _width: width, _prog: prog } = formatter
  const prefix = columnsOf(say('usage: ', undefined, formatter))
  const afterProg = prefix + columnsOf(prog)
  const usageIndent = afterProg <= 0.75 * width ? afterProg + 1 : prefix
  const names = action.option_strings
  const inUsage = usageIndent + (names.length ? columnsOf(`[${names[0]} ]`) : 0)
  const inEntry = formatter._indent_increment + columnsOf(`${names.join(', ')} `)
  return Math.max(inUsage, inEntry) + columnsOf(formatValues(formatter, action, metavars)) <= width
}

const escapePercent = (text: string): string => text.replaceAll('%', '%%')

/** The choices that neither the entry's left column nor its help shows. */
function describeChoices(formatter: Formatter, action: Action): string {
  const help = action.help ?? ''
  if (hasAllRows(action) || help.includes('%(choices)')) return ''
  const lists = new Set<string>()
  for (const slot of hasSlotTypes(action) ? slotsOf(action) : [undefined]) {
    const choices = formatChoices(formatter, action, slot)
    const isNamed = (slot ? slot.metavar : action.metavar) != null
    if (!choices?.length || (isNamed && choices.length > MOST_CHOICES_BEHIND_METAVAR)) continue
    if (formatter._format_action_invocation(action).includes(`{${choices.join(',')}}`)) continue
    const words = new Set(help.split(/[\s,|()'"]+|[.:;](?!\S)/))
    if (choices.every((choice) => words.has(choice))) continue
    const list = choices.join(', ')
    const text =
      slot?.metavar == null
        ? say(' (choices: %s)', list, formatter)
        : say(' (%(name)s: %(choices)s)', { name: slot.metavar, choices: list }, formatter)
    lists.add(text)
  }
  return escapePercent([...lists].join(''))
}

function describeRepeats(formatter: Formatter, action: Action): string {
  const isList = action instanceof _AppendAction || action instanceof _AppendConstAction
  const isMentioned = /\brepeat|more than once|\btimes\b/i.test(action.help ?? '')
  const most = action[NOTES]?.max_uses
  if (!(isList || most) || !action.option_strings.length || isMentioned || most === 1) return ''
  return escapePercent(
    most ? say(' (up to %s times)', most, formatter) : say(' (repeatable)', undefined, formatter),
  )
}

/** Where `split` cuts a token into a tuple, the value is shown as it is typed: `3x4`, or `a=1 b=2`. */
function spellAsTokens(value: unknown, action: Action): string | undefined {
  if (!Array.isArray(value) || !value.length || !slotsPerToken(action)) return undefined
  const tuples: unknown[][] = value.every(Array.isArray) ? value : [value]
  if (tuples.flat().some((item) => Object(item) === item)) return undefined
  return tuples.map((tuple) => tuple.join(action[NOTES]!.split as string)).join(' ')
}

function spell(value: unknown, ancestors: unknown[]): string {
  if (typeof value === 'string') return repr(value)
  if (typeof value === 'function') return value.name
  if (ancestors.includes(value)) return '...'
  const inner = (item: unknown): string => spell(item, [...ancestors, value])
  if (Array.isArray(value) || value instanceof Set) return `[${Array.from(value, inner).join(', ')}]`
  const isTable = isPlainObject(value) && !Object.hasOwn(value, 'toString')
  if (!isTable && !(value instanceof Map)) return String(value)
  const entries = value instanceof Map ? [...value] : Object.entries(value as object)
  return entries.length ? `{ ${entries.map(([key, item]) => `${key}: ${inner(item)}`).join(', ')} }` : '{}'
}

function describeDefault(formatter: Formatter, action: Action): string {
  if (action === defaultCommandRow(formatter)) return say(' (default)', undefined, formatter)
  const isMentioned = /\bdefault/i.test(action.help ?? '')
  if (isMentioned || action.required || action[NOTES]?.secret || !saysSomething(action)) return ''
  return say(
    action instanceof _StoreConstAction ? ' (default)' : ' (default: %(default)s)',
    undefined,
    formatter,
  )
}

const defaultRows = new WeakMap<Formatter, Action | undefined>()

/** Finding the subcommands takes a search through all arguments, so each formatter does it once. */
function defaultCommandRow(formatter: Formatter): Action | undefined {
  if (!defaultRows.has(formatter)) {
    const parser = formatter[STATE]?.parser
    const commands = parser && commandsOf(parser)?.[COMMANDS]
    defaultRows.set(formatter, commands?.entries.get(commands.defaultCommand!)?.help)
  }
  return defaultRows.get(formatter)
}

/** That a flag is off until it is given, or a list empty, goes without saying. */
function saysSomething(action: Action): boolean {
  const value = action.default
  if (value == null || value === SUPPRESS || value === '' || typeof value === 'function') return false
  if (action instanceof _StoreConstAction) return value === action.const
  if (action.nargs === 0) return !!value || action instanceof BooleanOptionalAction
  return !/^(\[\]|\{\}|\[object .*)$/.test(spell(value, []))
}

function describeDeprecation(formatter: Formatter, action: Action): string {
  if (!action.deprecated) return ''
  const advice = action[NOTES]?.advice
  const text = advice
    ? say(' (deprecated: %s)', advice, formatter)
    : say(' (deprecated)', undefined, formatter)
  return escapePercent(text)
}
