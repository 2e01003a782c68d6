// Renders usage and help from definitions. It knows nothing of parsing.
// Items are collected first and rendered last, because the help column depends on the widest of them.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { flavourOf } from '../flavour'
import { terminalColumns, wantsColor } from '../host'
import { SUPPRESS } from '../nargs'
import { checkKeywords, keywords } from '../python/calling'
import { percentFormat } from '../python/percent'
import { isPlainObject, str } from '../python/repr'
import { strip } from '../python/text'
import { NOTES, shownDest, STATE, type ParserState } from '../state'
import type { Loose } from '../typing/loose'
import { columnsOf } from './columns'
import { expandHelp, printValue } from './expand'
import { remarksOn, VARIABLES } from './remarks'
import { _Section } from './section-tree'
import { formatValues, gapAfter, metavarsOf, unitsOf } from './slots'
import { readTheme } from './styles'
import { isLongOption, removeColor, type Theme } from './theme'
import { chooseTheme, setOwnStyles } from './theming'
import { layOutUsage, listUsageParts, usageParts, type UsageGroup } from './usage'
import { WHITE_SPACE, wrap } from './wrap'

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
  /** Styles as in a parser's `theme`. They win over the parser's. */
  theme?: Loose
}

type PartList = string[] | [parts: string[], pos_start: number]

const KEYWORDS = ['prog', 'indent_increment', 'max_help_position', 'width', 'color', 'theme']
const MIN_TEXT_WIDTH = 11

const spaces = (count: number): string => ' '.repeat(Math.max(count, 0))

/** Formats usage and help. Extend it to change one step, or drive it from code to build your own text. */
export class HelpFormatter {
  /** The class of the sections. A subclass may have its own. */
  static _Section = _Section;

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
  declare _Section: typeof _Section
  _root_section: _Section
  _current_section: _Section
  /** What becomes one space before a text is wrapped. */
  _whitespace_matcher = WHITE_SPACE
  /** What becomes one blank line in the finished text. */
  _long_break_matcher = /\n\n\n+/g

  constructor(options: HelpFormatterOptions)
  constructor(...args: unknown[]) {
    const options = keywords<HelpFormatterOptions>(KEYWORDS, args)
    checkKeywords('HelpFormatter', options, KEYWORDS)
    if (isPlainObject(options.prog) && 'prog' in options.prog) {
      throw new TypeError(
        'formatter_class: the function gets an object of options, so write ({ prog }) => new HelpFormatter({ prog })',
      )
    }
    this._prog = options.prog
    this._indent_increment = options.indent_increment ?? 2
    this._width = options.width ?? terminalColumns() - 2
    const roomForHelp = Math.max(this._width - 20, this._indent_increment * 2)
    this._max_help_position = Math.min(options.max_help_position ?? 24, roomForHelp)
    this._Section ??= (this.constructor as typeof HelpFormatter)._Section
    this._current_section = this._root_section = new this._Section(this)
    if (options.theme != null) setOwnStyles(this, readTheme(options.theme))
    this._set_color(options.color ?? true)
  }

  /** Starts an indented section. Its heading is shown only if something in it is. */
  start_section(heading?: string): void {
    const section = new this._Section(this, this._current_section, heading)
    this._add_item(() => section.format_help())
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
    const ownIndent = flavourOf(this).measuresCommandsFlat ? this._current_indent : undefined
    const measure = (entry: Action): void => {
      const length =
        (ownIndent ?? this._current_indent) + columnsOf(this._decolor(this._format_action_invocation(entry)))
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
    const text = this._root_section.format_help()
    return text && `${text.replace(this._long_break_matcher, '\n\n').replace(/^\n+|\n+$/g, '')}\n`
  }

  _format_usage(usage: string | undefined, actions: Action[], groups: UsageGroup[], prefix?: string): string {
    const theme = this._theme
    const prog = theme.prog + this._prog + theme.reset
    prefix ??= say('usage: ', undefined, this)
    const text =
      usage == null
        ? prog + layOutUsage(this, prefix, usageParts(this, actions, groups))
        : theme.prog_extra + percentFormat(usage, { prog: prog + theme.prog_extra }) + theme.reset
    if (!text && flavourOf(this).omitsEmptyProg) prefix = prefix.trimEnd()
    return `${theme.usage}${prefix}${theme.reset}${text}\n\n`
  }

  /**
   * The pieces of usage that are never broken, and the index of the first positional among them.
   * Up to `argrex/python3.13` it returns only the pieces.
   */
  _get_actions_usage_parts<Parts extends PartList = [string[], number]>(
    actions: Action[],
    groups: UsageGroup[],
  ): Parts
  // The compiler ignores the type parameter of an overloaded method, so an override may return either shape.
  _get_actions_usage_parts(actions: Action[], groups: UsageGroup[]): PartList
  _get_actions_usage_parts(actions: Action[], groups: UsageGroup[]): PartList {
    return flavourOf(this).usageList?.(this, actions, groups) ?? listUsageParts(this, actions, groups)
  }

  /** The arguments as usage shows them, on one line. As in Python, usage calls it only up to `argrex/python3.13`. */
  _format_actions_usage(actions: Action[], groups: UsageGroup[]): string {
    const own = flavourOf(this).usageText?.(this, actions, groups)
    return own ?? this._get_actions_usage_parts(actions, groups)[0].filter(Boolean).join(' ')
  }

  _format_text(text: string): string {
    const filled = text.includes('%(prog)') ? percentFormat(text, { prog: this._prog }) : text
    const width = Math.max(this._width - this._current_indent, MIN_TEXT_WIDTH)
    const wrapped = this._fill_text(filled, width, spaces(this._current_indent))
    return `${flavourOf(this).finishText?.(this, wrapped) ?? wrapped}\n\n`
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
      const metavars = this._metavar_formatter(action, this._get_default_metavar_for_positional(action))
      const names = unitsOf(action, metavars)(1)
      return theme.action + names.map((name) => str(name)).join(' ') + theme.reset
    }
    let names = ''
    for (const name of action.option_strings) {
      names +=
        (names && ', ') +
        (this._is_long_option(name) ? theme.long_option : theme.short_option) +
        name +
        theme.reset
    }
    if (action.nargs === 0) return names
    const slots = this._format_args(action, this._get_default_metavar_for_optional(action))
    const gap = gapAfter(action.option_strings.at(-1)!, action[NOTES])
    return flavourOf(this).invocation?.(action, slots) ?? `${names}${gap}${theme.label}${slots}${theme.reset}`
  }

  /** Returns a function from a number of slots to their names. */
  _metavar_formatter(action: Action, default_metavar: string): (count: number) => string[] {
    return metavarsOf(this, action, () => default_metavar)
  }

  /** An argument's values, such as `KEY VALUE` or `[FILE ...]`. */
  _format_args(action: Action, default_metavar: string): string {
    return formatValues(this, action, this._metavar_formatter(action, default_metavar))
  }

  /** Prints a default, a const or a choice as Python does: by `str` for `'s'`, by `repr` for `'r'`. */
  _format_value(value: unknown, action: Action, conversion: 's' | 'r' = 's'): string {
    return printValue(value, action, conversion)
  }

  _expand_help(action: Action): string {
    const help = this._get_help_string(action) ?? ''
    const expand = (text: string): string => expandHelp(this, action, text)
    return flavourOf(this).expandHelp?.(this, help, expand) ?? expand(help)
  }

  /** An argument's help, before its placeholders are filled in. */
  _get_help_string(action: Action): string | undefined {
    return action.help
  }

  /** Breaks an argument's help into lines. */
  _split_lines(text: string, width: number): string[] {
    return flavourOf(this).splitLines?.(this, text, width) ?? wrap(text, width, this)
  }

  /** Wraps and indents a description or an epilog. */
  _fill_text(text: string, width: number, indent: string): string {
    return wrap(text, width - indent.length, this)
      .map((line) => indent + line)
      .join('\n')
  }

  _get_default_metavar_for_optional(action: Action): string {
    return shownDest(action).toUpperCase()
  }

  _get_default_metavar_for_positional(action: Action): string {
    return shownDest(action)
  }

  /** The entries below an action's own. The indent is one step deeper while they are read. */
  _iter_indented_subactions(action: Action): Iterable<Action> {
    const subactions = action._get_subactions()
    return subactions.length ? indented(this, subactions) : subactions
  }

  _add_item<Args extends unknown[]>(render: (...args: Args) => string, args?: Args): void {
    const item = (): string => render.apply(this, args!)
    item[Symbol.iterator] = asPair
    this._current_section.items.push(item)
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
    this._theme = chooseTheme(this, color && !flavourOf(this).isColorless && wantsColor())
  }

  /** Which of the two colours an option string gets. */
  _is_long_option(string: string): boolean {
    return isLongOption(string)
  }

  _decolor(text: string): string {
    return this._theme.reset ? removeColor(text) : text
  }
}

/** Code that was written for Python takes a section's item apart, into a function and its arguments. */
function* asPair(this: () => string): Generator<unknown> {
  yield* [this, []]
}

function* indented(formatter: HelpFormatter, actions: Action[]): Generator<Action> {
  formatter._indent()
  yield* actions
  formatter._dedent()
}
