// Checks that a port follows the variables that the tool does. The lines are parsed with one value of each, so here the
// tool runs a second time with another, and the port is loaded anew beside it.

import { isDeepStrictEqual } from 'node:util'
import type { ArgumentParser } from '../../index'
import { repr } from '../../internal'
import { TRIAL, type TrialCommand } from '../capture/answers'
import type { CapturedTool } from '../capture/captured'
import { startPython, type Run } from '../capture/python'
import { Failure } from '../failure'
import { decode, type Finding, type Value } from '../model'
import { setVariables } from './case'
import { ownHelps } from './help'
import { canonical } from './outcome'
import { pairArguments, pairCommands } from './pairs'
import { makePlain } from './plain'
import type { Subject } from './subject'
import type { Difference, Verdict } from './verdict'

/** The TODOs of a fresh port, and those that the checked one still has. */
interface Todos {
  all: Finding[]
  left: Finding[]
}

type Found = Pick<Verdict, 'differences' | 'skipped'>

/** A number serves as a text, a count or a network port, and is easy to find again. */
const FIRST = 41001

export async function checkVariables(subject: Subject, run: Run, todos: Todos): Promise<Found> {
  const { tool } = subject
  const isNamed = (name: string, all: Finding[]): boolean =>
    all.some(({ text }) => text.split(/\W+/).includes(name))
  const known = [
    ...Object.keys(tool.environment),
    ...tool.variablesRead.filter((name) => isNamed(name, todos.all)),
  ]
  const names = [...new Set(known)].filter(
    (name) => !['PATH', 'COLUMNS'].includes(name) && !isNamed(name, todos.left),
  )
  const found: Found = { differences: [], skipped: [] }
  const skip = (some: string[], why: string): number =>
    found.skipped.push(...some.map((name) => ({ what: `$${name}`, why })))

  /** Whether the tool reaches its parser with other values in these. */
  async function attempt(some: string[]): Promise<boolean> {
    const valueOf = (name: string): string =>
      `${name === 'HOME' ? '/home/' : ''}${FIRST + names.indexOf(name)}`
    const variables = Object.fromEntries(some.map((name) => [name, valueOf(name)]))
    const commands = await runAgain(run, variables)
    if (commands) found.differences.push(...(await compareUnder(subject, commands, variables)))
    return !!commands
  }

  /** One variable that cannot take a number must not keep the others from being tried. */
  async function narrow(failing: string[]): Promise<void> {
    if (failing.length === 1) {
      skip(failing, 'with a number in it the tool does not reach its parser')
      return
    }
    const middle = failing.length >> 1
    for (const half of [failing.slice(0, middle), failing.slice(middle)])
      if (!(await attempt(half))) await narrow(half)
  }

  if (!names.length || (await attempt(names))) return found
  if (await runAgain(run, {})) await narrow(names)
  else skip(names, 'the tool does not reach its parser in a second run, where it may change nothing')
  return found
}

async function compareUnder(
  { tool, checked, flavour }: Subject,
  commands: TrialCommand[],
  variables: Record<string, string>,
): Promise<Difference[]> {
  const before = setVariables(variables)
  try {
    const { parser: port } = await checked.load(flavour)
    makePlain(port, tool, new Set())
    return compare(tool, commands, port, variables)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    return [
      { kind: 'variable', asked: { words: [], variables }, python: 'builds its parser', port: error.message },
    ]
  } finally {
    setVariables(before)
  }
}

async function runAgain(run: Run, variables: Record<string, string>): Promise<TrialCommand[] | undefined> {
  const python = startPython(run, variables)
  try {
    return (await python.query(TRIAL)).commands
  } catch (error) {
    if (error instanceof Failure) return undefined
    throw error
  } finally {
    python.end()
  }
}

function compare(
  tool: CapturedTool,
  commands: TrialCommand[],
  port: ArgumentParser,
  variables: Record<string, string>,
): Difference[] {
  const commandAt = (path: string[]): TrialCommand | undefined =>
    commands.find((each) => `${each.path}` === `${path}`)
  const namesIn = (text: string): string[] =>
    Object.keys(variables).filter((name) => text.includes(variables[name]))
  const found: Difference[] = []
  const add = (words: string[], names: string[], python: string, port: string): void => {
    const given = Object.fromEntries(names.map((name) => [name, variables[name]]))
    found.push({ kind: 'variable', asked: { words, variables: given }, python, port })
  }
  const compareValue = (
    words: string[],
    field: string,
    value: Value,
    ours: unknown,
    follows: string[],
  ): void => {
    const names = [
      ...new Set([...namesIn(JSON.stringify(value)), ...follows.filter((name) => name in variables)]),
    ]
    const theirs = decode(value)
    if (names.length && !isAlike(theirs, ours))
      add(words, names, `${field}=${repr(theirs)}`, `${field}=${repr(ours)}`)
  }

  for (const { path, argument, action } of pairArguments(tool.parser, port)) {
    const name = argument.flags[0] ?? argument.dest
    const follows = argument.isUnwritten ? [] : argument.variables
    for (const [field, value] of Object.entries(action ? (commandAt(path)?.arguments[name] ?? {}) : {})) {
      if (field !== 'required' || argument.flags.length)
        compareValue([...path, name], field, value, Reflect.get(action!, field), follows)
    }
  }
  const helps = ownHelps(tool, port)
  pairCommands(tool.parser, port).forEach(({ path, model, parser }, index) => {
    const command = commandAt(path)
    if (!parser || !command) return
    for (const [name, value] of Object.entries(command.defaults))
      if (!model.arguments.some(({ dest }) => dest === name))
        compareValue(path, name, value, parser._defaults[name], [])
    const missing = namesIn(command.help ?? '').filter(
      (name) => !helps[index]!.text.includes(variables[name]),
    )
    // Its own formatter may show defaults that the port's does not.
    if (missing.length && !tool.parts.some(({ kind }) => kind === 'formatter'))
      add([...path, '--help'], missing, 'shows the value', 'does not')
  })
  return found
}

/** A default that is a text goes through the type, so `'5'` is as good as `5`. */
function isAlike(theirs: unknown, ours: unknown): boolean {
  return (
    isDeepStrictEqual(canonical(theirs), canonical(ours)) ||
    (typeof ours === 'string' && ours === String(theirs))
  )
}
