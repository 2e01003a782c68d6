// Keeps the values of `secret` arguments out of errors and explanations.

import type { Action } from '../actions/action'
import { commandOf, commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, isUsageError, MASK, reasonOf } from '../errors'
import { openOption } from '../match/classify'
import { findOption } from '../actions/option-table'
import { arityOf } from '../nargs'
import { repr } from '../python/repr'
import { lineage, NOTES } from '../state'

/** The error without the argument's tokens. It is a new one, since a stack and a cause would repeat them. */
export function conceal(error: unknown, action: Action, tokens: string[]): unknown {
  if (!action[NOTES]?.secret || !isUsageError(error)) return error
  const { argument, code, choices, related } = error
  let text = reasonOf(error)
  for (const token of tokens.toSorted((a, b) => b.length - a.length)) {
    for (const form of [repr(token).slice(1, -1), JSON.stringify(token).slice(1, -1), token]) {
      // Masking a short one within other words would only give it away.
      text =
        form.length > 3
          ? text.replaceAll(form, MASK)
          : text.replace(/[^\s'"]+/g, (word) => (word === form ? MASK : word))
    }
  }
  return new ArgumentError(argument, text, { code, value: MASK, choices, related })
}

/** Masks what follows a secret option of any command that the tokens name, even where that cannot take it. */
export function maskOptions(
  parser: ArgumentParser,
  tokens: readonly string[],
  namesCommands: boolean,
): string[] {
  const parsers = lineage(parser)
  const isSecret = (action: Action | undefined): boolean => !!action?.[NOTES]?.secret
  let wary = parsers.filter((each) => each._actions.some(isSecret))
  let commands = namesCommands ? commandsOf(parser) : undefined
  if (!wary.length && !commands) return [...tokens]
  let [least, most] = [0, 0]
  return tokens.map((token) => {
    const isValue = least > 0 || (most > 0 && !parser.prefix_chars.includes(token[0]))
    ;[least, most] = isValue ? [least - 1, most - 1] : [0, 0]
    if (isValue) return MASK
    const command = commands && commandOf(parser, commands, token)
    if (command) {
      ;[parser, commands] = [command, commandsOf(command)]
      if (command._actions.some(isSecret)) wary = [command, ...wary]
    }
    for (const level of wary) {
      // An @file may have the option and its value on one line.
      const [name] = token.trimStart().split(/[\s=]/, 1)
      if (token.trim() !== name && isSecret(findOption(level, name)))
        return token.slice(0, token.indexOf(name) + name.length + 1) + MASK
      for (const reading of level._parse_optional(token) ?? []) {
        const open = openOption(level, reading)
        if (isSecret(open)) ({ min: least, max: most } = arityOf(open!.nargs))
        const { 0: action, 3: attached = '' } = reading
        const letter = [...attached].findIndex((each) => isSecret(findOption(level, token[0] + each)))
        const kept = isSecret(action) ? 0 : action?.nargs === 0 && letter >= 0 ? letter + 1 : attached.length
        if (kept < attached.length) return token.slice(0, kept - attached.length) + MASK
      }
    }
    return token
  })
}
