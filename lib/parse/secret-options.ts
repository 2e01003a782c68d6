// Finds the values on a line that were meant for a secret option, whether or not the parse gave them to it: the
// option may be mistyped, or stand before or after the wrong subcommand.

import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { arityOf } from '../nargs'
import { closestMatch } from '../python/close-match'
import { lineage, NOTES, STATE } from '../state'
import { bareName, hasTypographicDash } from './dashes'

/** What is joined to a name with nothing between is a value from this length on: `--tokens` is only a typo. */
const SHORTEST_JOINED = 3

export const isSecret = (action: Action | undefined): boolean => !!action?.[NOTES]?.secret

/** Each token that holds such a value, with the place in it where the value starts. `parser` is the last command's. */
export function* findSecretValues(
  parser: ArgumentParser,
  tokens: readonly string[],
): Generator<[string, number]> {
  const parsers = lineage(parser)
  const isOption = (word: string): boolean =>
    hasTypographicDash(word) || parsers.some(({ prefix_chars }) => prefix_chars.includes(word[0]))
  let secrets: Map<string, Action> | undefined
  let [least, most] = [0, 0]

  for (const token of tokens) {
    if (token === '--') continue
    const isValue = least > 0 || (most > 0 && !isOption(token))
    ;[least, most] = isValue ? [least - 1, most - 1] : [0, 0]
    if (isValue) yield [token, 0]
    // A line of an @file may hold several words.
    for (const { 0: word, index } of token.matchAll(/\S+/g)) {
      if (!isOption(word) && !word.includes('=')) continue
      const readings = parsers.flatMap((level) => level._parse_optional(word) ?? [])
      const isPlain = readings.some(
        ([action, name, separator]) => action && separator !== '' && word.startsWith(name),
      )
      if (isPlain && !readings.some(([action]) => isSecret(action))) continue
      secrets ??= secretOptions(parsers.at(-1)!)
      if (!secrets.size) return

      const takesRest = readings.some(([action]) => action && action.nargs !== 0)
      const { action, end, isWhole } = findName(
        word,
        secrets,
        isOption(word) && !isOption(word[1]),
        takesRest,
      )
      if (!action) continue
      const start = index + end + (/[\s=:]/.test(token[index + end] ?? '') ? 1 : 0)
      const isJoined = token.slice(start).trim() !== ''
      if (isJoined) yield [token, start]
      if (!isJoined || (isWhole && token === word)) ({ min: least, max: most } = arityOf(action.nargs))
      break
    }
  }
}

interface Naming {
  action: Action | undefined
  /** Where the name ends in the word. */
  end: number
  /** Whether all of the word could be the name too, as `-token` could be `--token` or `-t oken`. */
  isWhole: boolean
}

function findName(
  word: string,
  secrets: Map<string, Action>,
  isCluster: boolean,
  takesRest: boolean,
): Naming {
  const [typed] = word.split(/[=:]/, 1)
  const name = bareName(typed).toLowerCase()
  const names = [...secrets.keys()]
  const near = name && (closestMatch(name, names) ?? names.find((each) => each.startsWith(name)))
  const isWhole = !!near && typed === word

  const letters = isCluster
    ? typed
        .slice(1, takesRest ? 2 : undefined)
        .toLowerCase()
        .split('')
    : []
  const letter = letters.findIndex((each) => secrets.has(each))
  if (letter >= 0) return { action: secrets.get(letters[letter]), end: letter + 2, isWhole }
  const start = names.find((each) => each.length > 1 && name.startsWith(each))
  if (start && !secrets.has(name) && name.length >= start.length + SHORTEST_JOINED)
    return { action: secrets.get(start), end: typed.length - name.length + start.length, isWhole }
  return { action: near ? secrets.get(near) : undefined, end: typed.length, isWhole }
}

/** Those of every command, by their bare names. This builds the lazy ones, so it waits for an unknown option. */
function secretOptions(root: ArgumentParser): Map<string, Action> {
  const secrets = new Map<string, Action>()
  const parsers = new Set([root])
  for (const parser of parsers) {
    for (const action of parser._actions.filter(isSecret)) {
      for (const name of action.option_strings) secrets.set(bareName(name).toLowerCase(), action)
    }
    const commands = commandsOf(parser)?._name_parser_map ?? {}
    for (const name in commands) {
      try {
        if (commands[name][STATE]) parsers.add(commands[name])
      } catch {
        // A mistake in another command's definition is not this line's error.
      }
    }
  }
  return secrets
}
