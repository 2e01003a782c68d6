// Tries each of a parser's examples with the real parse, so that a tool's test can keep them true.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import {
  ArgumentError,
  commandOf,
  commandsOf,
  converterOf,
  examplesOf,
  FileType,
  isOwnHelp,
  lineage,
  LOADER,
  missingRequired,
  parsesFrom,
  repr,
  results,
  slotsOf,
  STATE,
  variable,
} from '../internal'
import type { Loader } from '../sources/config'
import { commandsIn, type ShellCommand } from './shell-line'

/** An example that does not parse. */
export interface FailedExample {
  line: string
  /** The `prog` of the parser or the subcommand that has the example. */
  prog: string
  error: ArgumentError
}

/** The errors that the contents of a file which was not read might have prevented. */
const ERRORS_OF_ABSENCE = ['missing_required', 'missing_one_of', 'missing_dependency', 'wrong_count']

/**
 * Parses the `examples` of a parser and of all its subcommands, and returns those that fail. It runs no handler and
 * opens no file. Of a pipeline it checks the commands that start with the program's name, without their redirections.
 */
export function check_examples(parser: ArgumentParser): FailedExample[] {
  if (!parser?._action_groups) throw new TypeError(`pass an ArgumentParser, not ${repr(parser)}`)
  const root = lineage(parser).at(-1)!
  const all = withSubcommands(root)
  return (parser === root ? all : withSubcommands(parser)).flatMap((owner) =>
    examplesOf(owner).flatMap(({ line }) => {
      const error = findError(all, line)
      return error ? [{ line, prog: owner.prog, error }] : []
    }),
  )
}

function withSubcommands(parser: ArgumentParser): ArgumentParser[] {
  const found = new Set<ArgumentParser>()
  const visit = (each: ArgumentParser | undefined): void => {
    if (!each?.[STATE] || found.has(each)) return
    found.add(each)
    const commands = commandsOf(each)
    for (const name of Object.keys(commands?.choices ?? {})) visit(commandOf(each, commands!, name))
  }
  visit(parser)
  return [...found]
}

/** `parsers` starts with the root. */
function findError(parsers: ArgumentParser[], line: string): ArgumentError | undefined {
  try {
    for (const command of programsCommands(parsers[0].prog, commandsIn(line))) {
      const error = parseHarmlessly(parsers, command)
      if (error) return error
    }
    return undefined
  } catch (error) {
    if (error instanceof ArgumentError) return error
    throw error
  }
}

/** The commands that run the program, each without its name. A name such as `git lfs` is several words, or none. */
function programsCommands(prog: string, commands: ShellCommand[]): ShellCommand[] {
  const name = prog.split(/\s+/).filter(Boolean)
  const isNamed = ({ words }: ShellCommand): boolean =>
    name.every((word, index) => words[index] === word || words[index]?.endsWith(`/${word}`))
  const named = name.length ? commands.filter(isNamed) : []
  const length = named.length ? name.length : Math.min(name.length, 1)
  return (named.length ? named : commands.slice(0, 1)).map(({ variables, words }) => ({
    variables,
    words: words.slice(length),
  }))
}

/** Puts another value in a property until the parse is over. */
type Replace = (target: object, key: string, value: unknown) => void

function parseHarmlessly(
  parsers: ArgumentParser[],
  { variables, words }: ShellCommand,
): ArgumentError | undefined {
  const undo: (() => void)[] = []
  const replace: Replace = (target, key, value) => {
    const before = Object.getOwnPropertyDescriptor(target, key)
    undo.push(() =>
      before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key),
    )
    Object.defineProperty(target, key, { value, writable: true, configurable: true })
  }
  let skipsFile = false
  const skipFile = (): void => {
    skipsFile = true
  }
  try {
    // A type function may call a FileType that no argument has as its own.
    replace(FileType.prototype, 'call', leaveUnopened)
    for (const parser of parsers) {
      leaveOutFiles(parser, replace, skipFile)
      for (const action of parser._actions) disarm(parser, action, replace)
      if (variables.size) addVariables(parser, variables, replace)
    }
    const result = parsers[0].try_parse_args<ArgumentError>(words)
    if (result.ok) return findMissingCommand(parsers, result.args)
    if (!result.status) return undefined
    const error =
      result.error ?? new ArgumentError(undefined, result.stderr.trim() || `exit status ${result.status}`)
    return skipsFile && ERRORS_OF_ABSENCE.includes(error.code) ? undefined : error
  } finally {
    for (const step of undo.reverse()) step()
  }
}

/** In a tool that has handlers, a line that stops short of one parses, and then ends with help and status 2. */
function findMissingCommand(parsers: ArgumentParser[], args: object): ArgumentError | undefined {
  const hasHandler = (parser: ArgumentParser): boolean => !!parser[STATE].handler
  const chosen = parsesFrom(results().get(args)).map(({ parser }) => parser)
  const commands = chosen.length ? commandsOf(chosen.at(-1)!) : undefined
  return commands && parsers.some(hasHandler) && !chosen.some(hasHandler)
    ? missingRequired([commands])
    : undefined
}

function leaveUnopened(path: string): string {
  return path
}

/** An @file and a config file count as empty. `skipFile` is told if the line names one. */
function leaveOutFiles(parser: ArgumentParser, replace: Replace, skipFile: () => void): void {
  const prefixes = parser.fromfile_prefix_chars
  if (prefixes) {
    replace(parser, '_read_args_from_files', (words: string[]) => {
      const kept = words.filter((word) => !word || !prefixes.includes(word[0]))
      if (kept.length < words.length) skipFile()
      return kept
    })
  }
  const loader = (parser[STATE].config as { [LOADER]?: Loader } | undefined)?.[LOADER]
  if (!loader) return
  replace(loader, 'load', (named: unknown) => {
    if ([named ?? []].flat().length) skipFile()
    return []
  })
}

/** A program's own `--help` or `--version` is likely to print, and to end the process. */
function disarm(parser: ArgumentParser, action: Action, replace: Replace): void {
  if (isOwnHelp(action)) replace(action, 'call', (running: ArgumentParser) => running.exit())
  for (const slot of slotsOf(action)) {
    const type = converterOf(parser, action, slot)
    if (type instanceof FileType) replace(type, 'call', leaveUnopened)
  }
}

function addVariables(parser: ArgumentParser, variables: Map<string, string>, replace: Replace): void {
  const state = parser[STATE]
  const { environ } = state
  if (state.parent && !environ) return
  const get = (_: object, name: string): string | undefined =>
    variables.get(name) ?? (environ ? environ[name] : variable(name))
  replace(state, 'environ', new Proxy({}, { get }))
}
