// Checks that a port follows the variables that the tool does. The lines are parsed with one value of each, so here the
// tool runs a second time with another, and the port is loaded anew beside it.

import { isDeepStrictEqual } from 'node:util'
import type { ArgumentParser } from '../../index'
import { repr } from '../../python/repr'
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

/** One command under the other values; see argrex_port/trial.py. */
interface TrialCommand {
  path: string[]
  help: string | null
  arguments: Record<string, Record<string, Value> | undefined>
  defaults: Record<string, Value>
}

/** The TODOs of a fresh port, and those that the checked one still has. */
interface Todos {
  all: Finding[]
  left: Finding[]
}

/** A number serves as a text, a count or a network port, and is easy to find again. */
const FIRST = 41001

export async function checkVariables(
  { tool, checked, flavour }: Subject,
  run: Run,
  todos: Todos,
): Promise<Pick<Verdict, 'differences' | 'skipped'>> {
  const isNamed = (name: string, all: Finding[]): boolean =>
    all.some(({ text }) => text.split(/\W+/).includes(name))
  const known = [
    ...Object.keys(tool.environment),
    ...tool.variablesRead.filter((name) => isNamed(name, todos.all)),
  ]
  const names = [...new Set(known)].filter(
    (name) => !['PATH', 'COLUMNS'].includes(name) && !isNamed(name, todos.left),
  )
  if (!names.length) return { differences: [], skipped: [] }
  const variables = Object.fromEntries(
    names.map((name, index) => [name, `${name === 'HOME' ? '/home/' : ''}${FIRST + index}`]),
  )
  let commands: TrialCommand[]
  try {
    commands = await runAgain(run, variables)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    const why = 'with another value the tool does not reach its parser'
    return { differences: [], skipped: names.map((name) => ({ what: `$${name}`, why })) }
  }
  const before = setVariables(variables)
  try {
    const port = await checked.load(flavour)
    makePlain(port, tool, new Set())
    return { differences: compare(tool, commands, port, variables), skipped: [] }
  } finally {
    setVariables(before)
  }
}

async function runAgain(run: Run, variables: Record<string, string>): Promise<TrialCommand[]> {
  const python = startPython(run, variables)
  try {
    return (await python.ask<{ commands: TrialCommand[] }>()).commands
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
