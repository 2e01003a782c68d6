// What a parse does with one use of an argument: it converts the values, and runs the action.

import type { Action } from '../actions/action'
import { commandOf, picksCommand } from '../actions/commands'
import { withAdvice } from '../actions/notes'
import { expectParse } from '../context'
import type { Source } from '../errors'
import { say } from '../messages'
import { SUPPRESS } from '../nargs'
import { setAttribute } from '../python/attributes'
import { NOTES, shownDest } from '../state'
import { startAfresh } from './globals'
import type { Parse } from './parse'
import { noteSecrets } from './secrets'
import { convertText } from './values'

/** One use of an argument. It is a match of the command line, unless it has a `source`. */
export interface ArgumentUse {
  readonly action: Action
  readonly name: string | undefined
  readonly values: string[]
  readonly source?: Source
}

/** All in a parse that can have an effect. Whoever only wants to know how a line would be read brings another. */
export interface Performer {
  /** `isGiven` is false for a positional that has no value, and for a source's false flag or empty list. */
  perform(parse: Parse, use: ArgumentUse, isGiven: boolean): void
  convertDefault(parse: Parse, action: Action, text: string): void
  /** The value of the option that names a config file, if `perform` does not store that. */
  valueSoFar?(parse: Parse, dest: string): unknown
}

export const FOR_REAL: Performer = { perform, convertDefault }

export function perform(parse: Parse, { action, name, values: texts }: ArgumentUse, isGiven: boolean): void {
  const { parser, context } = parse
  if (action.deprecated && isGiven) warnOnce(parse, action, name)
  noteSecrets(parse, action, texts)
  const values = parser._get_values(action, texts)
  parse.seen.record(action, isGiven)
  // Python tells SUPPRESS from a user's text by identity, which JavaScript's strings do not have.
  if (values === SUPPRESS && texts[0] !== SUPPRESS) return
  if (!isGiven && parse.filled?.has(action.dest)) return
  parse.dropEarlierValue(action)
  if (parse.writers && isGiven) startAfresh(parse, action)
  if (name === undefined && picksCommand(action)) expectParse(context, commandOf(parser, action, texts[0]))
  action.call(parser, parse.namespace, values, name)
  expectParse(context, undefined)
}

/** A default is converted only at the end, so that a type with side effects runs only if it has to. */
export function convertDefault(parse: Parse, action: Action, text: string): void {
  noteSecrets(parse, action, [])
  setAttribute(parse.namespace, action.dest, convertText(parse.parser, action, text))
}

function warnOnce(parse: Parse, action: Action, option: string | undefined): void {
  const warning = option
    ? say("option '%(option)s' is deprecated", { option })
    : say("argument '%(argument_name)s' is deprecated", { argument_name: shownDest(action) })
  if (!parse.warned?.has(warning)) parse.parser._warning(withAdvice(warning, action[NOTES]?.advice))
  ;(parse.warned ??= new Set()).add(warning)
}
