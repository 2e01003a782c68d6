// Finds the values on a line that were meant for a secret option, whether or not the parse gave them to it: the
// option may be mistyped, or stand before or after the wrong subcommand.

import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import { findOption } from '../actions/option-table'
import type { ArgumentParser } from '../argument-parser'
import { arityOf } from '../nargs'
import { closestMatch } from '../python/close-match'
import { lineage, NOTES, STATE } from '../state'
import { bareName, hasTypographicDash } from './dashes'

export const isSecret = (action: Action | undefined): boolean => !!action?.[NOTES]?.secret

/** Each token that holds such a value, with the place in it where the value starts. `parser` is the last command's. */
export function* findSecretValues(
  parser: ArgumentParser,
  tokens: readonly string[],
): Generator<[string, number]> {
  const parsers = lineage(parser)
  const isPrefix = (character: string): boolean =>
    parsers.some(({ prefix_chars }) => prefix_chars.includes(character))
  const named = (name: string): Action[] => parsers.flatMap((level) => findOption(level, name) ?? [])
  let secrets: Map<string, Action> | undefined
  let [least, most] = [0, 0]

  for (const token of tokens) {
    // The value may still follow, as in `--token = S`.
    if (/^(--|=|\s*)$/.test(token)) continue
    const isValue = most > 0 && (least > 0 ? !named(token).length : !isPrefix(token[0]))
    ;[least, most] = isValue ? [least - 1, most - 1] : [0, 0]
    if (isValue) yield [token, 0]
    // A line of an @file or of a config file may hold several words.
    for (const { 0: word, index } of token.matchAll(/[^\s"']+/g)) {
      const [typed] = word.split(/[=:]/, 1)
      const isBare =
        named(`--${typed}`).some(isSecret) && !parsers.some((level) => level[STATE].name === typed)
      if (!isPrefix(word[0]) && !hasTypographicDash(word) && !word.includes('=') && !isBare) continue
      if (named(typed).length && !named(typed).some(isSecret)) continue
      secrets ??= secretOptions(parsers.at(-1)!)
      if (!secrets.size) return

      // The letters of a cluster end at the first one that takes a value.
      const isCluster = isPrefix(word[0]) && !isPrefix(word[1])
      const takesRest = named(word.slice(0, 2)).some(({ nargs }) => nargs !== 0)
      const { action, end, isWhole } = findName(
        typed,
        isCluster ? typed.slice(1, takesRest ? 2 : undefined) : '',
        secrets,
      )
      if (!action) continue
      const rest = token.slice(index + end).replace(/^["']?\s*[=:]?\s*/, '')
      if (rest) yield [token, token.length - rest.length]
      if (!rest || (isWhole && token === typed)) ({ min: least, max: most } = arityOf(action.nargs))
      break
    }
  }
}

interface Naming {
  action: Action | undefined
  /** Where the name ends in what was typed. */
  end: number
  /** Whether all of that could be the name too, as `-token` could be `--token` or `-t oken`. */
  isWhole: boolean
}

/** `letters` are those of a cluster that could each be an option. */
function findName(typed: string, letters: string, secrets: Map<string, Action>): Naming {
  const name = bareName(typed).toLowerCase()
  const names = [...secrets.keys()]
  const isPartOf = (each: string): boolean =>
    each.startsWith(name) || (each.length > 1 && name.endsWith(each))
  const near = name && (closestMatch(name, names) ?? names.find(isPartOf))
  const isWhole = !!near

  const letter = letters
    .toLowerCase()
    .split('')
    .findIndex((each) => secrets.has(each))
  if (letter >= 0) return { action: secrets.get(letters[letter].toLowerCase()), end: letter + 2, isWhole }
  // `--tokenhunter2` has lost a space, but `--tokens` and `--token-file` are names.
  const start = names.find(
    (each) => each.length > 1 && name.startsWith(each) && /^[^-_].{2}/.test(name.slice(each.length)),
  )
  if (start && !secrets.has(name))
    return { action: secrets.get(start), end: typed.length - name.length + start.length, isWhole }
  return { action: near ? secrets.get(near) : undefined, end: typed.length, isWhole }
}

/** Those of every command, by their bare names. This builds the lazy ones, so it waits for a word that could name one. */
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
