// `suggest_on_error: 'all'`: notes the tokens that may be mistyped options, and looks at them if the parse fails.

import { say } from '../messages'
import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { addHint, type Hint } from '../context'
import { findOption, optionNames } from '../actions/option-table'
import { arityOf, SUPPRESS, takesRest } from '../nargs'
import { nearestName } from '../sources/nearest'
import { NOTES } from '../state'
import { bareName, hasTypographicDash } from './dashes'
import { releaseText } from './outlet'

/** A few are enough to look through: one suggestion is all that an error shows. */
const MOST_TYPOS = 20

export class Typos {
  private readonly tokens: string[] = []

  constructor(private readonly parser: ArgumentParser) {}

  noteUnknown(token: string): void {
    const { parser, tokens } = this
    if (!tokens.length) addHint(() => suggest(parser, tokens))
    if (tokens.length < MOST_TYPOS) tokens.push(token)
  }

  noteExtras(extras: string[]): void {
    for (const token of extras) if (hasTypographicDash(token)) this.noteUnknown(token)
  }

  /** A positional takes such a token without any error, so that gets a warning. */
  noteValues(action: Action, values: string[], pattern: string, start: number): void {
    if (action[NOTES]?.secret || action[NOTES]?.forward) return
    const isRest = takesRest(arityOf(action.nargs))
    for (const [index, token] of (isRest ? values.slice(0, 1) : values).entries()) {
      if (!hasTypographicDash(token) || this.tokens.length === MOST_TYPOS) continue
      this.noteUnknown(token)
      if (isRest || action.option_strings.length || pattern.lastIndexOf('-', start + index) >= 0) continue
      const { suggestion } = suggest(this.parser, [token]) ?? {}
      if (!suggestion) continue
      const id = '%(value)r was taken as a value; maybe you meant %(closest)r?'
      this.parser._warning(releaseText(this.parser, say(id, { value: token, closest: suggestion })))
    }
  }
}

function suggest(parser: ArgumentParser, tokens: string[]): ReturnType<Hint> {
  const shown = optionNames(parser).filter((name) => findOption(parser, name)!.help !== SUPPRESS)
  const names = new Map(shown.map((name) => [bareName(name), name]))
  for (const token of tokens) {
    const [typo] = token.split('=', 1)
    const suggestion = names.get(nearestName(bareName(typo), names.keys())!)
    if (suggestion)
      return {
        text: say(
          'unknown option %(option)r, maybe you meant %(closest)r?',
          { option: typo, closest: suggestion },
          parser,
        ),
        suggestion,
      }
  }
  return undefined
}
