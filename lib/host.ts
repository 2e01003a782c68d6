// The one module that touches the host. Everything is looked up when it is used, so that tests can
// replace it, start-up loads no built-in module, and a browser needs no `process`.

import { readInt } from './python/numbers'
import { repr } from './python/repr'

/** Where text can be printed: a Node stream, or anything else with `write`. */
export interface Writable {
  write(message: string): unknown
}

interface Stream extends Writable {
  write(message: string, done?: (error?: { code?: string } | null) => void): unknown
  isTTY?: boolean
  columns?: number
  _handle?: { setBlocking?(blocking: boolean): void }
  once?(event: string, listener: () => void): void
}

/** Stands in for the process's streams and its exit. */
export interface Substitute {
  stdout: Writable
  stderr: Writable
  exit(status: number): void
}

let substitute: Substitute | undefined

/** Runs `work` with no terminal: its output and its exit go to `replacement`. */
export function withSubstitute<Result>(replacement: Substitute, work: () => Result): Result {
  const outer = substitute
  substitute = replacement
  try {
    return work()
  } finally {
    substitute = outer
  }
}

function node(): Partial<NodeJS.Process> | undefined {
  return typeof process === 'undefined' ? undefined : process
}

export function commandLine(): string[] {
  return node()?.argv?.slice(2) ?? []
}

export function programName(): string {
  const path = node()?.argv?.[1] ?? node()?.argv?.[0] ?? 'program'
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

function consoleStream(method: 'log' | 'error'): Writable {
  return { write: (text) => console[method](text.replace(/\n$/, '')) }
}

export function stdout(): Writable {
  return substitute?.stdout ?? node()?.stdout ?? consoleStream('log')
}

export function stderr(): Writable {
  return substitute?.stderr ?? node()?.stderr ?? consoleStream('error')
}

/**
 * Writes so that the text arrives even if the process exits next. A reader that has left is no error.
 * A substitute also gets what user code addresses to the real streams, as in `print_help(process.stderr)`.
 */
export function write(target: Writable, text: string): void {
  const standard = target === node()?.stderr ? stderr() : target === node()?.stdout ? stdout() : undefined
  const stream: Stream = standard ?? target
  // Node queues what a pipe cannot take at once, and drops the queue on exit.
  if (standard) stream._handle?.setBlocking?.(true)
  // A `write` of the stream's own is a test's or a substitute's, and expects only the text.
  if (!standard || Object.hasOwn(stream, 'write')) return void stream.write(text)
  stream.write(text, (error) => {
    if (error?.code === 'EPIPE') stream.once?.('error', () => {})
  })
}

export function exit(status: number): void {
  const host = substitute ?? node()
  if (!host?.exit) throw new Error(`the parser exited with status ${status}; try_parse_args never exits`)
  host.exit(status)
}

/**
 * Standard output, unless it is known to be no terminal. Creating `process.stdout` takes Node longer than
 * formatting help takes. Until Node has loaded its streams, nothing can have created it or changed it.
 */
function terminal(): Stream | undefined {
  const host = substitute ? undefined : (node() as { moduleLoadList?: string[] } | undefined)
  const isUntouched =
    host?.moduleLoadList?.includes('NativeModule stream') === false &&
    Object.getOwnPropertyDescriptor(host, 'stdout')?.get?.name === 'getStdout'
  return isUntouched && !fileSystem().fstatSync(1).isCharacterDevice() ? undefined : stdout()
}

export function terminalColumns(): number {
  const columns = readInt(node()?.env?.COLUMNS ?? '0') ?? 0
  return columns > 0 ? columns : terminal()?.columns || 80
}

export function wantsColor(): boolean {
  const { PYTHON_COLORS, NO_COLOR, FORCE_COLOR, TERM } = node()?.env ?? {}
  if (PYTHON_COLORS === '0' || PYTHON_COLORS === '1') return PYTHON_COLORS === '1'
  if (NO_COLOR || FORCE_COLOR) return !NO_COLOR
  return TERM !== 'dumb' && terminal()?.isTTY === true
}

/** What the file name `-` stands for. */
export function standardFile(name: 'stdin' | 'stdout'): unknown {
  return node()?.[name]
}

/** @internal Left out of the declarations, which must not need Node's types. */
export function fileSystem(): typeof import('node:fs') {
  const fs = node()?.getBuiltinModule?.('node:fs')
  if (!fs) throw new Error('there is no file system here')
  return fs
}

/** Where libuv words an error differently from the C library. */
const REASONS: Record<string, string | undefined> = {
  EISDIR: 'Is a directory',
  EEXIST: 'File exists',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
}

/** Words a failed file operation as Python's OSError does. */
export function describeFileError(error: unknown, path: string): string {
  const { code = '', errno, message } = error as NodeJS.ErrnoException
  const reason = REASONS[code] ?? message.replace(/^\w+: (.)([^,]*),.*/s, (_, a, b) => a.toUpperCase() + b)
  return `${errno ? `[Errno ${Math.abs(errno)}] ` : ''}${reason}: ${repr(path)}`
}
