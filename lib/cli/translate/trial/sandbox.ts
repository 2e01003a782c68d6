// Runs translated code in this process, with doubles for what it prints to and exits by. argrex_port/answers/calls.py
// has the same for the original, and both describe what happened in the same words.

import * as argrex from '../../../index'
import * as stdlib from '../../../stdlib'
import { limited, Overdue } from '../../limit'
import { print } from '../../print/layout'
import { Linker } from '../../print/linker'
import { Printer } from '../../print/printer'
import { NODE_MODULES } from '../../tree/helpers'
import type { Expr } from '../../tree/nodes'

export interface Outcome {
  /** Such as `returns`, `error: …`, `invalid value`, `exit 2` or `crash`. */
  end: string
  value?: unknown
  stdout: string
  stderr: string
  /** Whether it came upon something that the port does otherwise on purpose, or reached a stub. */
  isExempt?: boolean
  /** Whether it was still in a loop when its time was up. */
  isEndless?: boolean
}

/** Null is unset. */
export type VariableValues = Record<string, string | null>

interface RunSettings {
  /** Whether its errors are reported as those of a type function are. */
  isType?: boolean
  environment?: VariableValues
}

const LONGEST_CALL_SECONDS = 2

/** The code has called `error` or `exit`. */
class Stop extends Error {}

export class Sandbox {
  private printed = { stdout: '', stderr: '' }
  private hasMetEndless = false
  private readonly usual: NodeJS.ProcessEnv
  private readonly streams = {
    stdout: { write: (text: string) => (this.printed.stdout += text) },
    stderr: { write: (text: string) => (this.printed.stderr += text) },
  }

  readonly parser = {
    prog: 'PROG',
    error: (message: string): never => {
      throw new Stop(`error: ${message}`)
    },
    exit: (status = 0, message = ''): never => {
      this.streams.stderr.write(message)
      throw new Stop(`exit ${status}`)
    },
    format_help: () => 'HELP\n',
    format_usage: () => 'USAGE\n',
    print_help: (file = this.streams.stdout) => file.write('HELP\n'),
    print_usage: (file = this.streams.stdout) => file.write('USAGE\n'),
  }

  constructor(private readonly environment: VariableValues) {
    this.usual = this.variablesWith({})
  }

  /** A function that evaluates the expression, among all that it refers to. */
  load<Result>(value: Expr): () => Result {
    const linker = new Linker(false, 'argrex')
    const expression = print(linker.link(new Printer().expression(value)))
    const body = `'use strict'\n${linker.surround(`return () => (${expression})`)}`
    const globals = this.globals()
    try {
      return new Function(...Object.keys(globals), body)(...Object.values(globals))
    } catch (error) {
      // Code that cannot be loaded then disagrees on its first call.
      const fail = (): never => {
        throw new Stop(`cannot be loaded: ${(error as Error).message}\n${body}`)
      }
      return () => fail as Result
    }
  }

  private globals(): Record<string, unknown> {
    const ofNode = Object.entries(NODE_MODULES).flatMap(([module, names]) =>
      names.map((name) => [name, Reflect.get(process.getBuiltinModule(module)!, name)]),
    )
    const imports = [...ofNode, ...Object.entries(argrex), ...Object.entries(stdlib)]
    const { stdout, stderr } = this.streams
    return {
      ...Object.fromEntries(imports.filter(([name]) => name !== 'default')),
      parser: this.parser,
      sys_exit: (message: string) => this.parser.exit(1, `${message}\n`),
      console: {
        log: (text: string) => stdout.write(`${text}\n`),
        error: (text: string) => stderr.write(`${text}\n`),
      },
      process: {
        ...this.streams,
        get env() {
          return process.env
        },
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
  }

  run(work: () => unknown, { isType = false, environment }: RunSettings = {}): Outcome {
    this.printed = { stdout: '', stderr: '' }
    // One such call is enough for the whole comparison to be made again, without that function.
    if (this.hasMetEndless) return { end: 'not run', isExempt: true, ...this.printed }
    // argrex/stdlib reads the variables of this very process.
    const real = process.env
    process.env = environment ? this.variablesWith(environment) : this.usual
    try {
      const value = limited(work, LONGEST_CALL_SECONDS)
      return { end: 'returns', value, ...this.printed }
    } catch (error) {
      if (error instanceof Overdue) {
        this.hasMetEndless = true
        return { end: 'does not end', isEndless: true, ...this.printed }
      }
      const isExempt = error instanceof stdlib.NotPorted || error instanceof stdlib.TooLarge
      return { end: endOf(error as Error, isType), isExempt, ...this.printed }
    } finally {
      process.env = real
    }
  }

  private variablesWith(changes: VariableValues): NodeJS.ProcessEnv {
    const isWindows = process.platform === 'win32'
    const keyOf = (name: string | symbol): string | symbol =>
      isWindows && typeof name === 'string' ? name.toUpperCase() : name
    const variables: Record<string | symbol, string | undefined> = {}
    for (const [name, value] of Object.entries({
      ...process.env,
      COLUMNS: '80',
      ...this.environment,
      ...changes,
    })) {
      if (value === null) delete variables[keyOf(name)]
      else variables[keyOf(name)] = value
    }
    if (!isWindows) return variables
    // There the case of a name does not count.
    return new Proxy(variables, {
      get: (target, name) => target[keyOf(name)],
      has: (target, name) => keyOf(name) in target,
      getOwnPropertyDescriptor: (target, name) => Object.getOwnPropertyDescriptor(target, keyOf(name)),
    })
  }
}

function endOf(error: Error, isType: boolean): string {
  if (error instanceof Stop) return error.message
  if (error instanceof argrex.ArgumentError || (isType && error instanceof argrex.ArgumentTypeError))
    return `error: ${error.message}`
  return isType && error instanceof TypeError ? 'invalid value' : 'crash'
}
