// `suggest_on_error: 'all'`: notes the tokens that may be mistyped options, and looks at them if the parse fails.

import { say } from '../messages'
import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { addHint, type Hint } from '../context'
import { findOption, optionNames } from '../actions/option-table'
import { arityOf, SUPPRESS, takesRest } from '../nargs'
import { closestMatch } from '../python/close-match'
import { NOTES } from '../state'

/** A few are enough to look through: one suggestion is all that an error shows. */
const MOST_TYPOS = 20

/** What a word processor or a web page makes of one hyphen or two. */
const hasTypographicDash = (token: string): boolean => /^[\u2010-\u2015\u2212]/.test(token)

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
    if (action[NOTES]?.secret) return
    const isRest = takesRest(arityOf(action.nargs))
    for (const [index, token] of (isRest ? values.slice(0, 1) : values).entries()) {
      if (!hasTypographicDash(token) || this.tokens.length === MOST_TYPOS) continue
      this.noteUnknown(token)
      if (isRest || action.option_strings.length || pattern.lastIndexOf('-', start + index) >= 0) continue
      const { suggestion } = suggest(this.parser, [token]) ?? {}
      if (suggestion)
        this.parser._warning(
          say('%(value)r was taken as a value; maybe you meant %(closest)r?', {
            value: token,
            closest: suggestion,
          }),
        )
    }
  }
}

function suggest(parser: ArgumentParser, tokens: string[]): ReturnType<Hint> {
  // Without their dashes, or `--a` would pass for a near miss of `--b`.
  const bare = (name: string): string =>
    name.replace(/[\u2010-\u2015\u2212]/g, '-').replace(/^[^\w\x80-\uffff]+/, '')
  const shown = optionNames(parser).filter((name) => findOption(parser, name)!.help !== SUPPRESS)
  const names = new Map(shown.map((name) => [bare(name), name]))
  for (const token of tokens) {
    const [typo] = token.split('=', 1)
    const suggestion = names.get(closestMatch(bare(typo), names.keys())!)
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
