// The one module that touches the host. Everything is looked up when it is used, so that tests can
// replace it, start-up loads no built-in module, and a browser needs no `process`.

import { currentContext, type Context, type Storage } from './context'
import { say } from './messages'
import { readInt } from './python/numbers'
import { repr } from './python/repr'

/** Where text can be printed: a Node stream, or anything else with `write`. */
export interface Writable {
  write(message: string): unknown
}

interface Stream extends Writable {
  write(message: string, done?: (error?: { code?: string } | null) => void): unknown
  fd?: number
  isTTY?: boolean
  columns?: number
  _handle?: { setBlocking?(blocking: boolean): void }
  once?(event: string, listener: () => void): void
}

interface Deno {
  noColor: boolean
  permissions: { querySync(permission: object): { state: string } }
}

function node(): (Partial<NodeJS.Process> & { defaultApp?: boolean; moduleLoadList?: string[] }) | undefined {
  return typeof process === 'undefined' ? undefined : process
}

function deno(): Deno | undefined {
  return (globalThis as { Deno?: Deno }).Deno
}

/** Where the program's name is in `argv`. Code given to `node -e`, or packaged with Electron, has no script. */
function programIndex(): number {
  const { execArgv, versions, defaultApp } = node() ?? {}
  const isPackaged = versions?.electron && !defaultApp && !variable('ELECTRON_RUN_AS_NODE')
  const isEvaluated = execArgv?.some((flag) =>
    ['-e', '-p', '-pe', '--eval', '--print'].includes(flag.split('=')[0]),
  )
  return isPackaged || isEvaluated ? 0 : 1
}

export function commandLine(): string[] {
  return node()?.argv?.slice(programIndex() + 1) ?? []
}

export function programName(): string {
  const path = node()?.argv?.[programIndex()] ?? node()?.argv?.[0] ?? 'program'
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

export function isWindows(): boolean {
  return node()?.platform === 'win32'
}

/** The folder part of a path, with its separator. On Windows, a backslash or a drive such as `C:` ends one too. */
export function folderOf(path: string): string {
  const onWindows = isWindows() ? Math.max(path.lastIndexOf('\\'), /^[a-z]:/i.test(path) ? 1 : -1) : -1
  return path.slice(0, Math.max(path.lastIndexOf('/'), onWindows) + 1)
}

/** What `~` stands for. Python ignores `HOME` on Windows, where programs such as Git Bash set it. */
export function homeFolder(): string {
  return variable(isWindows() ? 'USERPROFILE' : 'HOME') || builtIn('node:os').homedir()
}

/** A variable that may not be read is unset. Deno would throw, or stop to ask the user. */
export function variable(name: string): string | undefined {
  if (deno() && deno()!.permissions.querySync({ name: 'env', variable: name }).state !== 'granted') {
    return name === 'NO_COLOR' && deno()!.noColor ? '1' : undefined
  }
  return node()?.env?.[name]
}

export function unsetVariable(name: string): void {
  delete node()?.env?.[name]
}

function consoleStream(method: 'log' | 'error'): Writable {
  return { write: (text) => console[method](text.replace(/\n$/, '')) }
}

export function stdout(): Writable {
  return currentContext()?.capture?.stdout ?? node()?.stdout ?? consoleStream('log')
}

export function stderr(): Writable {
  return currentContext()?.capture?.stderr ?? node()?.stderr ?? consoleStream('error')
}

/**
 * Writes so that the text arrives even if the process exits next. A reader that has left is no error.
 * A capture also gets what user code addresses to the real streams, as in `print_help(process.stderr)`.
 */
export function write(target: Writable, text: string): void {
  const standard = target === node()?.stdout ? stdout() : target === node()?.stderr ? stderr() : undefined
  const stream: Stream = standard ?? target
  // Node queues what a pipe cannot take at once, and drops the queue on exit.
  if (standard) stream._handle?.setBlocking?.(true)
  if (standard && node()?.versions?.bun && isBunsOwn(stream)) writeFully(stream.fd!, text)
  // A `write` of the stream's own is a test's or a capture's, and expects only the text.
  else if (!standard || Object.hasOwn(stream, 'write')) stream.write(text)
  else stream.write(text, (error) => error?.code === 'EPIPE' && stream.once?.('error', () => {}))
}

/** Bun's streams queue too, and cannot be made to block. A test's `write` is still respected. */
function isBunsOwn(stream: Stream): boolean {
  return !stream.isTTY && stream.write.name === 'writeFast'
}

function writeFully(descriptor: number, text: string): void {
  const bytes = new TextEncoder().encode(text)
  for (let done = 0; done < bytes.length;) {
    try {
      done += builtIn('node:fs').writeSync(descriptor, bytes, done)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
  }
}

export function exit(status: number): void {
  const host = currentContext()?.capture ?? node()
  if (!host?.exit) throw new Error(`the parser exited with status ${status}; try_parse_args never exits`)
  host.exit(status)
}

export function setExitCode(status: number): void {
  const host = node()
  if (host) host.exitCode = status
}

/**
 * Creating `process.stdout` takes Node longer than formatting help takes. Until Node has loaded its streams, nothing
 * can have created it or changed it.
 */
function isStdoutUntouched(): boolean {
  return (
    node()?.moduleLoadList?.includes('NativeModule stream') === false &&
    Object.getOwnPropertyDescriptor(node(), 'stdout')?.get?.name === 'getStdout'
  )
}

/** Standard output, unless it is known to be no terminal. */
function terminal(): Stream | undefined {
  if (currentContext()?.capture?.stdout) return undefined
  return isStdoutUntouched() && !builtIn('node:fs').fstatSync(1).isCharacterDevice() ? undefined : stdout()
}

/** Writes to standard output as it is now, for a program to read. The stream is not created just for that. */
export function pipeWriter(): (text: string) => void {
  if (!currentContext()?.capture && isStdoutUntouched()) return (text) => writeFully(1, text)
  const output = stdout()
  return (text) => write(output, text)
}

export function terminalColumns(): number {
  const columns = readInt(variable('COLUMNS') ?? '0') ?? 0
  return columns > 0 ? columns : terminal()?.columns || 80
}

export function wantsColor(): boolean {
  const context = currentContext()
  const asked = variable('PYTHON_COLORS')
  if (asked === '0' || asked === '1') return asked === '1'
  if (context?.capture?.stdout || variable('NO_COLOR')) return false
  const forced = variable('FORCE_COLOR')
  if (forced !== undefined) return ['', '1', '2', '3', 'true'].includes(forced)
  if (variable('NODE_DISABLE_COLORS') || variable('TERM') === 'dumb') return false
  return ((context?.destination as Stream | undefined) ?? terminal())?.isTTY === true
}

/** What the file name `-` stands for. */
export function standardFile(name: 'stdin' | 'stdout'): unknown {
  return node()?.[name]
}

/** @internal */
interface BuiltIn {
  'node:child_process': typeof import('node:child_process')
  'node:fs': typeof import('node:fs')
  'node:os': typeof import('node:os')
  'node:path': typeof import('node:path')
  'node:util': typeof import('node:util')
}

/** @internal Left out of the declarations, which must not need Node's types. */
export function builtIn<Name extends keyof BuiltIn>(name: Name): BuiltIn[Name] {
  const found = node()?.getBuiltinModule?.(name)
  if (!found) throw new Error('there is no file system here')
  return found as BuiltIn[Name]
}

/** @internal */
export function asyncStorage(): (new () => Storage) | undefined {
  return node()?.getBuiltinModule?.('node:async_hooks').AsyncLocalStorage<Context>
}

/** The full name of the Windows device, such as `nul`, that a path names. Node would take the path for a file's. */
export function deviceOf(path: string): string | undefined {
  const name =
    isWindows() && /^(?:.*[/\\](?=nul))?(nul|con|conin\$|conout\$|prn|aux|com[1-9]|lpt[1-9]):?$/i.exec(path)
  return name ? `\\\\.\\${name[1]}` : undefined
}

/** Throws what Python's `open` throws for a folder. Node opens one, and fails only at the first read or write. */
export function refuseFolder(path: string): void {
  if (deviceOf(path) || !builtIn('node:fs').statSync(path, { throwIfNoEntry: false })?.isDirectory()) return
  throw Object.assign(new Error(`${path} is a folder`), { code: isWindows() ? 'EACCES' : 'EISDIR' })
}

/** The C library's numbers and words. Node has other numbers on Windows, and other words for some. */
const FILE_ERRORS: Record<string, [errno: number | undefined, reason: string] | undefined> = {
  EPERM: [1, 'Operation not permitted'],
  ENOENT: [2, 'No such file or directory'],
  EACCES: [13, 'Permission denied'],
  EEXIST: [17, 'File exists'],
  ENOTDIR: [20, 'Not a directory'],
  EISDIR: [21, 'Is a directory'],
  EINVAL: [22, 'Invalid argument'],
  ELOOP: [undefined, 'Too many levels of symbolic links'],
  ENAMETOOLONG: [undefined, 'File name too long'],
}

/** The code that the C library gives on Windows, where Node gives another. */
function codeOnWindows(code: string, path: string): string {
  // The second is for a file that another program has open.
  if (code === 'EPERM' || code === 'EBUSY') return 'EACCES'
  // No shell expands `*.txt` there, and no file can have that name.
  return code === 'ENOENT' && /[*?<>|"]/.test(path.slice(folderOf(path).length)) ? 'EINVAL' : code
}

/** Words a failed file operation as Python's OSError does. */
export function describeFileError(error: unknown, path: string): string {
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException
  const [number = Math.abs(errno), reason] = FILE_ERRORS[isWindows() ? codeOnWindows(code, path) : code] ?? []
  const text = reason ?? message.replace(/^\w+: (.)([^,]*),.*/s, (_, a, b) => a.toUpperCase() + b)
  if (!number || number >= 1000) return `${text}: ${repr(path)}`
  return say('[Errno %(number)s] %(reason)s: %(file)r', { number, reason: text, file: path })
}
