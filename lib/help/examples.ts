// The section of help that shows a parser's `examples`.

import type { ArgumentParser } from '../argument-parser'
import type { HelpExample } from '../define/options'
import { say } from '../messages'
import { STATE } from '../state'
import type { HelpFormatter } from './formatter'

const MIN_TEXT_WIDTH = 11

/** Only `%(prog)s` is filled in, so that a line such as `date +%s` needs no escapes. */
export function examplesOf(parser: ArgumentParser): HelpExample[] {
  const examples: readonly HelpExample[] = parser[STATE].settings?.examples ?? []
  // A subcommand's prog is a usage line, which a narrow terminal has wrapped.
  const fillIn = (text: string): string =>
    text.replaceAll('%(prog)s', () => parser.prog.replace(/\n +/g, ' '))
  return examples.map(({ line, help }) => ({ line: fillIn(line).trim(), help: help && fillIn(help) }))
}

export function addExamples(formatter: HelpFormatter, parser: ArgumentParser): void {
  const examples = examplesOf(parser)
  if (!examples.length) return
  formatter.start_section(say('examples', undefined, parser))
  for (const example of examples) formatter._add_item(() => formatExample(formatter, example))
  formatter.end_section()
}

/** The line is never wrapped, so that it can be copied. Its help stands below it, two steps further in. */
function formatExample(formatter: HelpFormatter, { line, help }: HelpExample): string {
  const { prog_extra: style, reset } = formatter._theme
  const margin = ' '.repeat(formatter._current_indent)
  const helpMargin = margin + ' '.repeat(2 * formatter._indent_increment)
  const width = Math.max(formatter._width - helpMargin.length, MIN_TEXT_WIDTH)
  const lines = [
    ...line.split(/\r?\n/).map((each) => margin + style + each + reset),
    ...(help?.trim() ? formatter._split_lines(help, width) : []).map((each) => each && helpMargin + each),
  ]
  return `${lines.join('\n')}\n`
}
