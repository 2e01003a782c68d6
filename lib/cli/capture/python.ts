// Runs the Python half, and sees to it that no process of the tool's outlives it.

import { spawn, spawnSync } from 'node:child_process'
import { createInterface } from 'node:readline'
import { Failure } from '../failure'
import { secretsOf } from '../report/secrets'
import type { Target } from './target'

const MARK = '\x1eargrex '
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const KEPT_OUTPUT = 2000

/** Any Python can read this. The working folder leaves the path, where a file of the tool's could hide one of Python's. */
const START = `import sys
if sys.version_info < (3, 8): sys.exit("Python 3.8 or later is needed, and this is " + sys.version.split()[0])
sys.path[:] = [sys.argv[1]] + [folder for folder in sys.path if folder]
import argrex_port
del sys.path[0]
argrex_port.main(sys.argv[2])`

/** So that the same tool gives the same bytes, on any terminal. */
const STEADY = { PYTHONHASHSEED: '0', COLUMNS: '80', PYTHON_COLORS: '0', PYTHONUNBUFFERED: '1' }

export interface Python {
  /** Sends a message, if one is given, and waits for the next one. */
  ask<Answer>(message?: object): Promise<Answer>
  end(): void
}

interface Failed {
  failure: string
  showsOutput: boolean
  variablesRead: string[]
}

/** `-E` and `-I`, as pipx has them, would ignore the steady variables too. The others are left out instead. */
function steadied(switches: string[], given: NodeJS.ProcessEnv): [string[], NodeJS.ProcessEnv] {
  const isolates = (word: string): boolean => /^-[bBdEIOPqRsSuv]+$/.test(word) && /[EI]/.test(word)
  if (!switches.some(isolates)) return [switches, { ...given, ...STEADY }]
  const kept = switches.map((word) => (isolates(word) ? word.replaceAll('E', '').replaceAll('I', 's') : word))
  const variables = Object.entries(given).filter(([name]) => !name.startsWith('PYTHON'))
  return [kept.filter((word) => word !== '-'), { ...Object.fromEntries(variables), ...STEADY }]
}

export interface Run {
  target: Target
  args: string[]
  seconds: number
  environment: NodeJS.ProcessEnv
}

/** With `variables`, it is the second run of ../check/variables.ts. */
export function startPython(
  { target, args, seconds, environment }: Run,
  variables?: Record<string, string>,
): Python {
  const { python, ...request } = target
  const [command] = python
  const [switches, env] = steadied(python.slice(1), environment)
  const child = spawn(
    command,
    [...switches, '-B', '-c', START, __dirname, JSON.stringify({ ...request, args, variables })],
    {
      env,
      // In a process group of its own, and with no terminal to ask for a password on.
      detached: process.platform !== 'win32',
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

  const killAll = (): void => {
    if (child.pid === undefined) return
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'])
    else ignoringErrors(() => process.kill(-child.pid!, 'SIGKILL'))
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    killAll()
    process.kill(process.pid, signal)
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
      resolve(`${command} ended with ${signal ?? `status ${status}`} before a parser answered${lastWords()}`),
    )
  })
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()

  async function receive(): Promise<object> {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (!line.value.startsWith(MARK)) continue
      const message: object = JSON.parse(line.value.slice(MARK.length))
      if (!('failure' in message)) return message
      const { failure, showsOutput, variablesRead } = message as Failed
      await ended
      throw new Failure(
        secretsOf(env, variablesRead, true)(failure) + (showsOutput ? lastWords(variablesRead) : ''),
      )
    }
    throw new Failure(await ended)
  }

  return {
    async ask<Answer>(message?: object): Promise<Answer> {
      if (message) child.stdin.write(`${JSON.stringify(message)}\n`)
      let timer: NodeJS.Timeout | undefined
      const late = new Promise<never>((_, reject) => {
        const text = `timed out: the tool did not ${message ? 'answer the check' : 'reach its parser'} within ${seconds} s (--timeout)`
        timer = setTimeout(
          () => reject(new Failure(text + lastWords())),
          Math.min(seconds * 1000, 2 ** 31 - 1),
        )
      })
      try {
        return (await Promise.race([receive(), late])) as Answer
      } finally {
        clearTimeout(timer)
      }
    },
    end: killAll,
  }
}

function ignoringErrors(work: () => void): void {
  try {
    work()
  } catch {
    // The processes have ended already.
  }
}
