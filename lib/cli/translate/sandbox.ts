// Runs translated code in this process, with doubles for what it prints to and exits by. argrex_port/calls.py has the
// same for the original, and both describe what happened in the same words.

import * as argrex from '../../index'
import { NODE_MODULES } from '../write/helpers'
import { print, type Code } from '../write/layout'
import { Linker } from '../write/linker'

export interface Outcome {
  /** Such as `returns`, `error: …`, `invalid value`, `exit 2` or `crash`. */
  end: string
  value?: unknown
  stdout: string
  stderr: string
  /** Whether it came upon something that the port does otherwise on purpose, or reached a stub. */
  isExempt?: boolean
}

class Ending extends Error {}

export class Sandbox {
  private printed = { stdout: '', stderr: '' }
  private readonly variables: Record<string, string | undefined> = {}
  private readonly streams = {
    stdout: { write: (text: string) => (this.printed.stdout += text) },
    stderr: { write: (text: string) => (this.printed.stderr += text) },
  }

  readonly parser = {
    prog: 'PROG',
    error: (message: string): never => {
      throw new Ending(`error: ${message}`)
    },
    exit: (status = 0, message = ''): never => {
      this.streams.stderr.write(message)
      throw new Ending(`exit ${status}`)
    },
    format_help: () => 'HELP\n',
    format_usage: () => 'USAGE\n',
    print_help: (file = this.streams.stdout) => file.write('HELP\n'),
    print_usage: (file = this.streams.stdout) => file.write('USAGE\n'),
  }

  constructor(private readonly environment: Record<string, string | null>) {}

  /** A function that evaluates the expression, among all that it refers to. */
  load<Result>(code: Code): () => Result {
    const scope = new Linker(false, 'argrex')
    const expression = print(scope.link(code))
    const builtIns = Object.entries(NODE_MODULES).flatMap(([module, names]) =>
      names.map((name) => [name, (process.getBuiltinModule(module) as Record<string, unknown>)[name]]),
    )
    const { stdout, stderr } = this.streams
    const globals = {
      ...Object.fromEntries([...builtIns, ...Object.entries(argrex).filter(([name]) => name !== 'default')]),
      parser: this.parser,
      console: {
        log: (text: string) => stdout.write(`${text}\n`),
        error: (text: string) => stderr.write(`${text}\n`),
      },
      process: {
        ...this.streams,
        env: this.variables,
        platform: process.platform,
        pid: process.pid,
        ppid: process.ppid,
        getuid: process.getuid,
        geteuid: process.geteuid,
        cwd: () => process.cwd(),
        exit: (status: number) => this.parser.exit(status),
        emitWarning: (text: string) => stderr.write(`warning: ${text}\n`),
      },
    }
    const body = `'use strict'\n${scope.surround(`return () => (${expression})`)}`
    try {
      return new Function(...Object.keys(globals), body)(...Object.values(globals))
    } catch (error) {
      // Code that cannot be loaded then disagrees on its first call.
      const fail = (): never => {
        throw new Ending(`cannot be loaded: ${(error as Error).message}\n${body}`)
      }
      return () => fail as Result
    }
  }

  run(work: () => unknown, isType: boolean, environment: Record<string, string | null> = {}): Outcome {
    this.printed = { stdout: '', stderr: '' }
    this.setVariables(environment)
    try {
      const value = work()
      return { end: 'returns', value, ...this.printed }
    } catch (error) {
      const { message, constructor } = error as Error
      const isExempt = / is not ported yet$/.test(message) || constructor.name === 'TooLarge'
      return { end: endOf(error as Error, isType), isExempt, ...this.printed }
    }
  }

  private last?: string

  private setVariables(environment: Record<string, string | null>): void {
    if (this.last === JSON.stringify(environment)) return
    this.last = JSON.stringify(environment)
    for (const name of Object.keys(this.variables)) delete this.variables[name]
    for (const [name, value] of Object.entries({
      ...process.env,
      COLUMNS: '80',
      ...this.environment,
      ...environment,
    }))
      if (value !== null) this.variables[name] = value
  }
}

function endOf(error: Error, isType: boolean): string {
  if (error instanceof Ending) return error.message
  if (error instanceof argrex.ArgumentError || (isType && error instanceof argrex.ArgumentTypeError))
    return `error: ${error.message}`
  return isType && error instanceof TypeError ? 'invalid value' : 'crash'
}
