// The exports of `argrex/docs`. Everything here is kept in every later release.

import type { ArgumentParser } from '../argument-parser'
import { checkKeywords } from '../internal'
import { describe_parser } from './describe'
import { renderMan, type ManOptions } from './man'
import { renderMarkdown, type MarkdownOptions } from './markdown'

export * as default from './index'
export { check_examples, type FailedExample } from './check-examples'
export { describe_parser, type ManOptions, type MarkdownOptions }
export type {
  ArgumentDescription,
  ExampleDescription,
  ExclusiveGroupDescription,
  GroupDescription,
  NargsDescription,
  ParserDescription,
  SlotDescription,
  SubcommandDescription,
} from './description'

/** A reference page in Markdown, with a section for each subcommand. */
export function format_markdown(parser: ArgumentParser, options: MarkdownOptions = {}): string {
  checkKeywords('format_markdown', options, ['heading_level', 'defaults'])
  return renderMarkdown(describe_parser(parser), options)
}

/** A man page in roff. The same parser and options always give the same bytes. */
export function format_man(parser: ArgumentParser, options: ManOptions = {}): string {
  checkKeywords('format_man', options, ['section', 'date', 'source', 'manual', 'summary', 'defaults'])
  return renderMan(describe_parser(parser), options)
}
