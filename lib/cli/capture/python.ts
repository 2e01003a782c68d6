// Runs the Python half, and sees to it that no process of the tool's outlives it.

import { spawn, spawnSync } from 'node:child_process'
import { createInterface } from 'node:readline'
import { Failure } from '../failure'
import { checked, type Shape } from '../shape'
import { FAILURE } from './answers'
import { secretsOf } from './secrets'
import type { Target } from './target'

const MARK = '\x1eargrex '
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const ANSWER = "a fault in argrex: Python's answer"
const IS_WINDOWS = process.platform === 'win32'
/** The status of the `python.exe` that Windows has before any Python is installed. */
const STORE_ADVERT = 9009
const KEPT_OUTPUT = 2000

/** Any Python can read this. The working folder leaves the path, where a file of the tool's could hide one of Python's. */
const START = `import sys
if sys.version_info < (3, 8): sys.exit("Python 3.8 or later is needed, and this is " + sys.version.split()[0])
sys.path[:] = [sys.argv[1]] + [folder for folder in sys.path if folder]
from argrex_port.main import main
del sys.path[0]
main(sys.argv[2])`

/** So that the same tool gives the same bytes, on any terminal. */
const STEADY = { PYTHONHASHSEED: '0', COLUMNS: '80', PYTHON_COLORS: '0', PYTHONUNBUFFERED: '1' }

export interface Python {
  /** Sends a message, if one is given, and waits for the next one, which has to have this shape. */
  query<Answer>(shape: Shape<Answer>, message?: object, seconds?: number): Promise<Answer>
  end(): void
}

/** `-E` and `-I`, as pipx has them, would ignore the steady variables too. The others are left out instead. */
function steadied(switches: string[], given: NodeJS.ProcessEnv): [string[], NodeJS.ProcessEnv] {
  const isolates = (word: string): boolean => /^-[bBdEIOPqRsSuv]+$/.test(word) && /[EI]/.test(word)
  if (!switches.some(isolates)) return [switches, { ...given, ...STEADY }]
  const kept = switches.map((word) => (isolates(word) ? word.replaceAll('E', '').replaceAll('I', 's') : word))
  const variables = Object.entries(given).filter(([name]) => !name.startsWith('PYTHON'))
  return [kept.filter((word) => word !== '-'), { ...Object.fromEntries(variables), ...STEADY }]
}

/** A copy of the variables. Windows ignores the case of their names and Python has them in upper case, as this does. */
export function copyEnvironment(): NodeJS.ProcessEnv {
  const entries = Object.entries(process.env)
  return Object.fromEntries(entries.map(([name, value]) => [IS_WINDOWS ? name.toUpperCase() : name, value]))
}

export interface Run {
  target: Target
  args: string[]
  seconds: number
  environment: NodeJS.ProcessEnv
  /** For a run without --help: the only effects that the tool may have. */
  allowed?: string[]
}

/** The tool has answered --help itself at this place, after these effects, before a parser was asked. */
export class AnswersHelp extends Failure {
  constructor(
    message: string,
    readonly place: string,
    readonly effects: string[],
  ) {
    super(message)
  }
}

/** With `variables`, it is the second run of ../check/variables.ts. */
export function startPython(
  { target, args, seconds, environment, allowed }: Run,
  variables?: Record<string, string>,
): Python {
  const { python, ...request } = target
  const [command] = python
  const [switches, env] = steadied(python.slice(1), environment)
  const child = spawn(
    command,
    [...switches, '-B', '-c', START, __dirname, JSON.stringify({ ...request, args, allowed, variables })],
    {
      env,
      // In a process group of its own, and with no terminal to ask for a password on.
      detached: !IS_WINDOWS,
    },
  )
  let output = ''
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (output = (output + text).slice(-KEPT_OUTPUT)))
  child.stdin.on('error', () => {}) // Its exit says more.
  const lastWords = (variablesRead: string[] = []): string =>
    secretsOf(
      env,
      variablesRead,
    )(output)
      .split('\n')
      .filter((line) => line.trim())
      .slice(-3)
      .map((line) => `\n  ${line.slice(0, 300)}`)
      .join('')

  let isKilled = false
  const killAll = (): void => {
    if (child.pid === undefined) return
    if (!IS_WINDOWS) return ignoringErrors(() => process.kill(-child.pid!, 'SIGKILL'))
    // Windows soon gives the ID of a process that has ended to another one.
    if (isKilled || child.exitCode !== null || child.signalCode !== null) return
    isKilled = true
    spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true })
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    killAll()
    // Windows cannot send SIGHUP.
    process.kill(process.pid, IS_WINDOWS ? 'SIGTERM' : signal)
  }
  for (const signal of SIGNALS) process.once(signal, interrupt)
  process.once('exit', killAll)
  // A child of the tool's may hold the pipes open.
  child.once('exit', killAll)

  const ended = new Promise<string>((resolve) => {
    child.once('error', ({ code }: NodeJS.ErrnoException) =>
      resolve(`cannot run the Python '${command}': ${code === 'ENOENT' ? 'no such program' : code}`),
    )
    child.once('close', (status, signal) =>
      resolve(
        status === STORE_ADVERT
          ? `${command} only points to the Microsoft Store; install Python, or name one with --python`
          : `${command} ended with ${signal ?? `status ${status}`} before a parser answered${lastWords()}`,
      ),
    )
  })
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()

  async function receive(): Promise<object> {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (!line.value.startsWith(MARK)) continue
      const message: object = JSON.parse(line.value.slice(MARK.length))
      if (!('failure' in message)) return message
      const { failure, showsOutput, variablesRead, ownHelp } = checked(FAILURE, message, ANSWER)
      await ended
      const text =
        secretsOf(env, variablesRead, true)(failure) + (showsOutput ? lastWords(variablesRead) : '')
      throw ownHelp ? new AnswersHelp(text, ownHelp.place, ownHelp.effects) : new Failure(text)
    }
    throw new Failure(await ended)
  }

  async function query<Answer>(shape: Shape<Answer>, message?: object, limit = seconds): Promise<Answer> {
    if (message) child.stdin.write(`${JSON.stringify(message)}\n`)
    let timer: NodeJS.Timeout | undefined
    const late = new Promise<never>((_, reject) => {
      const text = `timed out: the tool did not ${message ? 'answer the check' : 'reach its parser'} within ${limit} s (--timeout)`
      timer = setTimeout(() => reject(new Failure(text + lastWords())), Math.min(limit * 1000, 2 ** 31 - 1))
    })
    try {
      return checked(shape, await Promise.race([receive(), late]), ANSWER)
    } finally {
      clearTimeout(timer)
    }
  }

  return { query, end: killAll }
}

function ignoringErrors(work: () => void): void {
  try {
    work()
  } catch {
    // The processes have ended already.
  }
}
