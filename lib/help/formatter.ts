// Renders usage and help from definitions. It knows nothing of parsing.
// Items are collected first and rendered last, because the help column depends on the widest of them.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { flavourOf } from '../flavour'
import { terminalColumns, wantsColor } from '../host'
import { SUPPRESS } from '../nargs'
import { checkKeywords, keywords } from '../python/calling'
import { percentFormat } from '../python/percent'
import { repr, str } from '../python/repr'
import { strip } from '../python/text'
import { STATE, type ParserState } from '../state'
import { columnsOf } from './columns'
import { expandHelp, formatChoices } from './expand'
import { remarksOn, VARIABLES } from './remarks'
import { formatSlots } from './slots'
import { isLongOption, makeTheme, removeColor, type Theme } from './theme'
import { layOutUsage, usageParts, type UsageGroup } from './usage'
import { wrap } from './wrap'

export interface HelpFormatterOptions {
  prog: string
  /** The default is 2. */
  indent_increment?: number
  /** The furthest column at which help may start. The default is 24. */
  max_help_position?: number
  /** The default is two less than `COLUMNS`, the terminal's width, or 80. */
  width?: number
  /** `false` turns colour off even in a terminal. */
  color?: boolean
}

export interface Section {
  parent?: Section
  heading?: string
  items: (() => string)[]
}

const KEYWORDS = ['prog', 'indent_increment', 'max_help_position', 'width', 'color']
const MIN_TEXT_WIDTH = 11

const spaces = (count: number): string => ' '.repeat(Math.max(count, 0))

/** Formats usage and help. Extend it to change one step, or drive it from code to build your own text. */
export class HelpFormatter {
  /** @internal */
  declare [VARIABLES]?: (action: Action) => string | undefined;
  /** @internal That of the parser that has made it, for its messages. */
  declare [STATE]?: ParserState
  _prog: string
  _indent_increment: number
  _max_help_position: number
  _width: number
  _theme!: Theme
  _current_indent = 0
  _level = 0
  /** The widest invocation so far, with its indent. */
  _action_max_length = 0
  _root_section: Section = { items: [] }
  _current_section: Section = this._root_section

  constructor(options: HelpFormatterOptions)
  constructor(...args: unknown[]) {
    const options = keywords<HelpFormatterOptions>(KEYWORDS, args)
    checkKeywords('HelpFormatter', options, KEYWORDS)
    this._prog = options.prog
    this._indent_increment = options.indent_increment ?? 2
    this._width = options.width ?? terminalColumns() - 2
    const roomForHelp = Math.max(this._width - 20, this._indent_increment * 2)
    this._max_help_position = Math.min(options.max_help_position ?? 24, roomForHelp)
    this._set_color(options.color ?? true)
  }

  /** Starts an indented section. Its heading is shown only if something in it is. */
  start_section(heading?: string): void {
    const section: Section = { parent: this._current_section, heading, items: [] }
    this._add_item(() => renderSection(this, section))
    this._current_section = section
    this._indent()
  }

  end_section(): void {
    this._current_section = this._current_section.parent ?? this._root_section
    this._dedent()
  }

  /** Adds a paragraph. `%(prog)s` in it is filled in. */
  add_text(text?: string): void {
    if (text != null && text !== SUPPRESS) this._add_item(this._format_text, [text])
  }

  /** Adds a usage line: `usage` if there is one, or else one made from `actions`. */
  add_usage(usage: string | undefined, actions: Action[], groups: UsageGroup[], prefix?: string): void {
    if (usage !== SUPPRESS) this._add_item(this._format_usage, [usage, actions, groups, prefix])
  }

  add_argument(action: Action): void {
    if (action.help === SUPPRESS) return
    const measure = (entry: Action): void => {
      const length = this._current_indent + columnsOf(this._decolor(this._format_action_invocation(entry)))
      this._action_max_length = Math.max(this._action_max_length, length)
    }
    measure(action)
    for (const subaction of this._iter_indented_subactions(action)) measure(subaction)
    this._add_item(this._format_action, [action])
  }

  add_arguments(actions: Iterable<Action>): void {
    for (const action of actions) this.add_argument(action)
  }

  /** Everything added so far, as text. */
  format_help(): string {
    const text = renderSection(this, this._root_section)
    return text && `${text.replace(/\n{3,}/g, '\n\n').replace(/^\n+|\n+$/g, '')}\n`
  }

  _format_usage(usage: string | undefined, actions: Action[], groups: UsageGroup[], prefix?: string): string {
    const theme = this._theme
    const prog = theme.prog + this._prog + theme.reset
    prefix ??= say('usage: ', undefined, this)
    const text =
      usage == null
        ? prog + layOutUsage(this, prefix, usageParts(this, actions, groups))
        : theme.prog_extra + percentFormat(usage, { prog: prog + theme.prog_extra }) + theme.reset
    return `${theme.usage}${prefix}${theme.reset}${text}\n\n`
  }

  _format_text(text: string): string {
    const filled = text.includes('%(prog)') ? percentFormat(text, { prog: this._prog }) : text
    const width = Math.max(this._width - this._current_indent, MIN_TEXT_WIDTH)
    return `${this._fill_text(filled, width, spaces(this._current_indent))}\n\n`
  }

  /** One argument's entry: its invocation, its help, and the entries below it. */
  _format_action(action: Action): string {
    const column = Math.min(this._action_max_length + 2, this._max_help_position)
    let text = spaces(this._current_indent) + this._format_action_invocation(action)
    const newLine = `\n${spaces(column)}`
    const remarks = remarksOn(this, action)
    if (action.help || remarks) {
      const gap = column - columnsOf(this._decolor(text))
      const help = strip(action.help || '') ? this._expand_help(action) : undefined
      if (help !== undefined || remarks) {
        const whole = remarks ? (help?.trimEnd() ?? '') + remarks.slice(help ? 0 : 1) : help!
        const lines = this._split_lines(whole, Math.max(this._width - column, MIN_TEXT_WIDTH))
        text += `${gap >= 2 ? spaces(gap) : newLine}${lines.join(newLine)}\n`
      } else {
        text += `${gap >= 2 ? spaces(gap) : ''}\n` // As in CPython, help that is all blank is still padded.
      }
    } else {
      text += '\n'
    }
    for (const subaction of this._iter_indented_subactions(action)) text += this._format_action(subaction)
    return text
  }

  /** The left column of an entry, such as `-o, --output FILE`. */
  _format_action_invocation(action: Action): string {
    const theme = this._theme
    if (!action.option_strings.length) {
      const names = this._metavar_formatter(action, this._get_default_metavar_for_positional(action))(1)
      return theme.action + names.map((name) => str(name)).join(' ') + theme.reset
    }
    let names = ''
    for (const name of action.option_strings) {
      names +=
        (names && ', ') + (isLongOption(name) ? theme.long_option : theme.short_option) + name + theme.reset
    }
    if (action.nargs === 0) return names
    const slots = this._format_args(action, this._get_default_metavar_for_optional(action))
    return (
      flavourOf(this).invocation?.(this, action, slots) ?? `${names} ${theme.label}${slots}${theme.reset}`
    )
  }

  /** Returns a function from a number of slots to their names. */
  _metavar_formatter(action: Action, default_metavar: string): (count: number) => string[] {
    let { metavar } = action
    if (metavar == null) {
      const choices = formatChoices(this, action)
      metavar = choices ? `{${choices.join(',')}}` : default_metavar
    }
    return (count) =>
      Array.isArray(metavar) ? metavar : count === 1 ? [metavar] : Array(count).fill(metavar)
  }

  /** An argument's values, such as `KEY VALUE` or `[FILE ...]`. */
  _format_args(action: Action, default_metavar: string): string {
    return formatSlots(action, this._metavar_formatter(action, default_metavar))
  }

  /** Prints a default, a const or a choice as Python does: by `str` for `'s'`, by `repr` for `'r'`. */
  _format_value(value: unknown, action: Action, conversion: 's' | 'r' = 's'): string {
    return (conversion === 's' ? str : repr)(value, action.type === 'float')
  }

  _expand_help(action: Action): string {
    return expandHelp(this, action, this._get_help_string(action) ?? '')
  }

  /** An argument's help, before its placeholders are filled in. */
  _get_help_string(action: Action): string | undefined {
    return action.help
  }

  /** Breaks an argument's help into lines. */
  _split_lines(text: string, width: number): string[] {
    return wrap(text, width)
  }

  /** Wraps and indents a description or an epilog. */
  _fill_text(text: string, width: number, indent: string): string {
    return wrap(text, width - indent.length)
      .map((line) => indent + line)
      .join('\n')
  }

  _get_default_metavar_for_optional(action: Action): string {
    return action.dest.toUpperCase()
  }

  _get_default_metavar_for_positional(action: Action): string {
    return action.dest
  }

  /** The entries below an action's own. The indent is one step deeper while they are read. */
  _iter_indented_subactions(action: Action): Iterable<Action> {
    const subactions = action._get_subactions()
    return subactions.length ? indented(this, subactions) : subactions
  }

  _add_item<Args extends unknown[]>(render: (...args: Args) => string, args?: Args): void {
    this._current_section.items.push(() => render.apply(this, args!))
  }

  _join_parts(parts: (string | undefined)[]): string {
    return parts.filter((part) => part !== SUPPRESS).join('')
  }

  _indent(): void {
    this._current_indent += this._indent_increment
    this._level++
  }

  _dedent(): void {
    this._current_indent -= this._indent_increment
    this._level--
  }

  /** Colour is used only if `color` is true and the environment wants it. */
  _set_color(color: boolean): void {
    this._theme = makeTheme(color && wantsColor())
  }

  _decolor(text: string): string {
    return this._theme.reset ? removeColor(text) : text
  }
}

function* indented(formatter: HelpFormatter, actions: Action[]): Generator<Action> {
  formatter._indent()
  yield* actions
  formatter._dedent()
}

function renderSection(formatter: HelpFormatter, { parent, heading, items }: Section): string {
  if (parent) formatter._indent()
  const body = formatter._join_parts(items.map((render) => render()))
  if (parent) formatter._dedent()
  if (!body) return ''
  const { heading: color, reset } = formatter._theme
  const hasTitle = heading != null && heading !== SUPPRESS
  return `\n${hasTitle ? `${spaces(formatter._current_indent)}${color}${say('%(heading)s:', { heading }, formatter)}${reset}\n` : ''}${body}\n`
}
