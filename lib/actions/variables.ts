// Which environment variable an argument has. Help, the matcher and the sources all ask.

import type { ArgumentParser } from '../argument-parser'
import { variable } from '../host'
import { SUPPRESS } from '../nargs'
import { lineage, NOTES, STATE } from '../state'
import type { Action } from './action'

/** The option strings that start with two prefix characters. */
export function longNames({ option_strings }: Action): string[] {
  return option_strings.filter((name) => name.length > 2 && name[0] === name[1])
}

/** `parser` is the one that has the argument, or for a global option, one below it. */
export function variableOf(parser: ArgumentParser, action: Action): string | undefined {
  const { env, exits } = action[NOTES] ?? {}
  if (exits || env != null) return (!exits && env) || undefined
  const [name] = action.help === SUPPRESS ? [] : longNames(action)
  if (!name) return undefined
  const words = [name.slice(2)]
  for (const level of lineage(action.global ? ownerOf(parser, action) : parser)) {
    const { envPrefix, name: command } = level[STATE]
    if (envPrefix !== undefined)
      return (
        envPrefix +
        words
          .join('_')
          .toUpperCase()
          .replace(/[\0-/:-@[-^`{-~]/g, '_')
      )
    words.unshift(command)
  }
  return undefined
}

/** The nearest parser that defines a global option. An inherited option may have lost some of its names. */
export function ownerOf(parser: ArgumentParser, action: Action): ArgumentParser {
  const [name] = action.option_strings
  return lineage(parser).find((level) => level[STATE].options[name]?.global) ?? parser
}

/** An empty variable is unset. */
export function readVariable(parser: ArgumentParser, name: string | undefined): string | undefined {
  return name === undefined ? undefined : lookUpVariable(parser, name) || undefined
}

export function lookUpVariable(parser: ArgumentParser, name: string): string | undefined {
  const environ = lineage(parser).find((level) => level[STATE].environ)?.[STATE].environ
  const value: unknown = environ ? environ[name] : variable(name)
  return value == null || typeof value === 'function' ? undefined : String(value)
}

/** Whether a positional that the line leaves out gets its value from a variable. */
export function isSupplied(parser: ArgumentParser, action: Action): boolean {
  return readVariable(parser, action[NOTES]?.env || undefined) !== undefined
}
