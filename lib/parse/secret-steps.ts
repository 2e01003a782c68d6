// Masks the tokens of an explanation. It goes by their places, because one word may be a secret at one place, and
// at another a command or a choice, which is never masked.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import type { Explanation } from '../help/explanation'
import { placesOf } from '../match/match'
import type { Parse } from './parse'
import { isPublicChoice } from './secret-options'

export function concealSteps(parse: Parse, explanation: Explanation, show: (word: string) => string): void {
  const { below } = parse
  const { subcommand, tokens, steps } = explanation
  if (below && subcommand) concealSteps(below, subcommand, show)
  const handedOn = below && !below.expansion ? (below.line?.tokens ?? []) : []
  /** A list that ends with the subcommand's tokens shows those as the subcommand does. */
  const showAll = (words: string[], isDefined: (word: string, index: number) => boolean): string[] =>
    words.map((word, index) => {
      const place = index - words.length + handedOn.length
      if (handedOn[place] === word) return subcommand!.tokens[place].text
      const shown = show(word)
      return shown !== word && isDefined(word, index) ? word : shown
    })

  const isNamed = findNamedPlaces(parse)
  const texts = showAll(
    tokens.map(({ text }) => text),
    (_, place) => isNamed[place]?.() ?? false,
  )
  for (const [place, token] of tokens.entries()) token.text = texts[place]
  for (const step of steps) {
    const isDefined = (word: string, index: number): boolean => {
      const actions = actionsOf(parse, step.dest)
      if (actions.some(picksCommand)) return index === 0 && !!below
      return actions.length > 0 && actions.every((action) => isPublicChoice(action, word))
    }
    step.tokens = showAll(step.tokens, isDefined)
  }
  explanation.extras = explanation.extras.map(show)
}

function actionsOf(parse: Parse | undefined, dest: string): Action[] {
  const own = parse?.parser._actions.filter((action) => action.dest === dest) ?? []
  return own.length || !parse ? own : actionsOf(parse.above, dest)
}

/** For each place, a test of whether its token says only what the definitions do: an option, a command or a choice. */
function findNamedPlaces({ matches, line, below }: Parse): ((() => boolean) | undefined)[] {
  const named: (() => boolean)[] = []
  for (const match of matches) {
    if (match.kind !== 'argument') continue
    const { action, name, values } = match
    if (picksCommand(action)) {
      named[match.start] = () => !!below && line!.tokens[match.start] === values[0]
      continue
    }
    for (const place of placesOf(match)) {
      const token = line!.tokens[place]
      const isName = place === match.start && token === name
      const value = place === match.start && name !== undefined ? token.replace(`${name}=`, '') : token
      named[place] = () => isName || isPublicChoice(action, value)
    }
  }
  return named
}
