// A formatter's text is a tree of sections. Each holds steps that are rendered last, once all widths are known.

import { say } from '../messages'
import { SUPPRESS } from '../nargs'
import type { HelpFormatter } from './formatter'

/** A heading, and the items that are indented below it. */
export class _Section {
  items: (() => string)[] = []

  constructor(
    public formatter: HelpFormatter,
    public parent?: _Section,
    public heading?: string,
  ) {}

  format_help(): string {
    const { formatter, parent, heading } = this
    if (parent) formatter._indent()
    const body = formatter._join_parts(this.items.map((render) => render()))
    if (parent) formatter._dedent()
    if (!body) return ''
    if (heading == null || heading === SUPPRESS) return `\n${body}\n`
    const { heading: color, reset } = formatter._theme
    const indent = ' '.repeat(Math.max(formatter._current_indent, 0))
    return `\n${indent}${color}${say('%(heading)s:', { heading }, formatter)}${reset}\n${body}\n`
  }
}
