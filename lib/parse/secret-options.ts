// Finds the values on a line that were meant for a secret option, whether or not the parse gave them to it: the
// option may be mistyped, or stand before or after the wrong subcommand.

import type { Action } from '../actions/action'
import { commandsOf } from '../actions/commands'
import { findOption, optionNames } from '../actions/option-table'
import { listSlotChoices, slotsOf } from '../actions/slots'
import type { ArgumentParser } from '../argument-parser'
import { currentContext } from '../context'
import { arityFor } from '../nargs'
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
  let terminator: string | undefined

  for (const token of tokens) {
    if (terminator !== undefined) {
      if (token === terminator) terminator = undefined
      else yield [token, 0]
      continue
    }
    // The value may still follow, as in `--token = S`.
    if (/^(--|=|\s*)$/.test(token)) continue
    const isDashed = most > 0 && isPrefix(token[0])
    const isValue =
      most > 0 && !named(token).length && !(isDashed && least <= 0 && looksLikeOption(parser, token))
    ;[least, most] = isValue ? [least - 1, most - 1] : [0, 0]
    if (isValue) yield [token, 0]
    // The parse reads `--token -vS` as `-v` and a rest, and an error may quote that rest alone.
    if (isValue && isDashed) yield* restOfCluster(parser, token)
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
      // Only an option that is spelt exactly is known to reach as far as its terminator.
      if (named(typed).includes(action)) terminator = action[NOTES]!.terminator
      if (terminator !== undefined) break
      if (!rest || (isWhole && token === typed)) ({ min: least, max: most } = arityFor(action))
      break
    }
  }
}

/** After `--token` with `nargs: '?'`, `-vv` and `--verbos` are options, but `-Xhunter2` is more likely the token. */
function looksLikeOption(parser: ArgumentParser, token: string): boolean {
  const [typed] = token.split('=', 1)
  if (findOption(parser, typed)) return true
  if (token[0] !== token[1]) return countLetters(parser, token) >= token.length
  const names = optionNames(parser)
  return (
    names.some((name) => name.startsWith(typed)) ||
    closestMatch(bareName(typed), names.map(bareName)) !== undefined
  )
}

/** The length of a cluster up to its first unknown letter, or with its first letter that takes a value. */
function countLetters(parser: ArgumentParser, token: string): number {
  let end = 1
  while (findOption(parser, token[0] + token[end])?.nargs === 0) end++
  return findOption(parser, token[0] + token[end]) ? end + 1 : end
}

function* restOfCluster(parser: ArgumentParser, token: string): Generator<[string, number]> {
  const end = countLetters(parser, token)
  if (end > 1 && end < token.length) yield [token.slice(end), 0]
}

interface TypedName {
  action: Action | undefined
  /** Where the name ends in what was typed. */
  end: number
  /** Whether all of that could be the name too, as `-token` could be `--token` or `-t oken`. */
  isWhole: boolean
}

/** `letters` are those of a cluster that could each be an option. */
function findName(typed: string, letters: string, secrets: Map<string, Action>): TypedName {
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
  const isJoinedTo = (each: string): boolean =>
    !!secrets.get(each)![NOTES]!.joined || /^[^-_].{2}/.test(name.slice(each.length))
  const start = names.find((each) => each.length > 1 && name.startsWith(each) && isJoinedTo(each))
  if (start && !secrets.has(name))
    return { action: secrets.get(start), end: typed.length - name.length + start.length, isWhole }
  return { action: near ? secrets.get(near) : undefined, end: typed.length, isWhole }
}

/** Those of every command, by their bare names. This builds the lazy ones, so it waits for a word that could name one. */
function secretOptions(root: ArgumentParser): Map<string, Action> {
  const secrets = new Map<string, Action>()
  for (const action of secretArguments(root)) {
    for (const name of action.option_strings) secrets.set(bareName(name).toLowerCase(), action)
  }
  return secrets
}

/** Whether any command of the program that is parsing has a secret. If none has, an error may quote anything. */
export function hasSecrets(): boolean {
  const parser = currentContext()?.last?.parser
  return !parser || !secretArguments(lineage(parser).at(-1)!).next().done
}

function* secretArguments(root: ArgumentParser): Generator<Action> {
  const parsers = new Set([root])
  for (const parser of parsers) {
    yield* parser._actions.filter(isSecret)
    const commands = commandsOf(parser)?._name_parser_map ?? {}
    for (const name in commands) {
      try {
        if (commands[name][STATE]) parsers.add(commands[name])
      } catch {
        // A mistake in another command's definition is not this line's error.
      }
    }
  }
}

/** Whether help lists the word as a choice. To mask it would tell which of them is someone's secret. */
export function isPublicChoice(action: Action, word: unknown): boolean {
  const choices = isSecret(action)
    ? []
    : slotsOf(action).flatMap((slot) => listSlotChoices(action, slot) ?? [])
  return choices.some((choice) => String(choice) === String(word))
}
