// FileType opens files as streams. A file for writing is only checked during the parse, and is created or
// emptied once the whole command line has parsed, so a typo never destroys it.

import { ArgumentError, ArgumentTypeError } from '../errors'
import { describeFileError, fileSystem, standardFile } from '../host'
import { CallableObject, checkKeywords, keywords } from '../python/calling'
import { repr } from '../python/repr'
import { commitFiles, currentTransaction, type PendingFile } from '../context'

/** `flags` as for `fs.open`, or a Python mode such as `'rb'` or `'x'`; the rest goes to the stream. */
export interface FileTypeOptions {
  flags?: string
  encoding?: string
  mode?: number
  autoClose?: boolean
  emitClose?: boolean
  start?: number
  end?: number
  highWaterMark?: number
  fs?: object
}

/** A Node `ReadStream` or `WriteStream`, described without Node's types. */
export interface FileTypeResult {
  path?: string
  close?: () => void
  [key: string]: unknown
}

const KEYWORDS = [
  'flags',
  'encoding',
  'mode',
  'autoClose',
  'emitClose',
  'start',
  'end',
  'highWaterMark',
  'fs',
]

export interface FileType {
  /** The same as `call`. */
  (path: string): FileTypeResult
}

/** A `type` that opens the named file as a stream. `-` is standard input or output. */
export class FileType extends CallableObject {
  _flags: string
  _options: Omit<FileTypeOptions, 'flags'>

  constructor(options?: FileTypeOptions)
  constructor(flags?: string, encoding?: string, mode?: number)
  constructor(...args: unknown[]) {
    super()
    const { flags = 'r', ...options } = keywords<FileTypeOptions>(KEYWORDS, args)
    checkKeywords('FileType', options, KEYWORDS)
    if (!/^[rwax][bstx+]*$/.test(flags)) {
      throw new TypeError(`FileType: invalid flags ${repr(flags)}; use 'r', 'w', 'a' or 'x'`)
    }
    this._flags = flags
    this._options = options
    Object.defineProperty(this, 'name', { value: this.toString() })
  }

  call(path: string): FileTypeResult {
    const flags = this._flags.replace(/[bt]/g, '').replace(/^x/, 'wx')
    const reads = flags[0] === 'r'
    if (path === '-') return standardFile(reads ? 'stdin' : 'stdout') as FileTypeResult
    try {
      const fs = fileSystem()
      if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) fs.openSync(path, 'r+') // Throws EISDIR.
      const [stream, file] = (reads ? openToRead : prepareToWrite)(path, flags, this._options)
      const transaction = currentTransaction()
      if (transaction) (transaction.files ??= []).push(file)
      else commitFiles([file])
      return stream as FileTypeResult
    } catch (error) {
      throw new ArgumentTypeError(error instanceof ArgumentError ? error.message : cannotOpen(path, error))
    }
  }

  override toString(): string {
    const options = Object.entries(this._options).map(
      ([name, value]) => `, ${name}=${name === 'mode' ? `0o${(value as number).toString(8)}` : repr(value)}`,
    )
    return `FileType(${repr(this._flags)}${options.join('')})`
  }
}

function cannotOpen(path: string, error: unknown): string {
  return `can't open '${path}': ${describeFileError(error, path)}`
}

function openToRead(path: string, flags: string, options: object): [object, PendingFile] {
  const fs = fileSystem()
  const stream = fs.createReadStream(path, { ...options, fd: fs.openSync(path, flags) })
  stream.path = path
  return [stream, { abandon: () => stream.destroy() }]
}

function prepareToWrite(path: string, flags: string, options: FileTypeOptions): [object, PendingFile] {
  const fs = fileSystem()
  const action = currentTransaction()?.converting
  const existed = fs.existsSync(path)
  if (existed && flags.includes('x')) fs.openSync(path, 'wx') // Throws EEXIST.
  fs.accessSync(existed ? path : path.replace(/[^/\\]+$/, '') || path.replace(/.+/s, '.'), fs.constants.W_OK)

  // A stream opens its file on the next tick unless it has a descriptor by then. This one may not.
  const open = (...args: unknown[]): void => (args.pop() as (error: Error) => void)(new Error('not opened'))
  const stream = Object.assign(
    fs.createWriteStream(path, { ...(options as object), fs: { ...(options.fs ?? fs), open } as typeof fs }),
    { fd: null as number | null },
  )
  const file: PendingFile = {
    open() {
      const { O_RDWR, O_WRONLY, O_CREAT } = fs.constants
      const withoutEmptying = (flags.includes('+') ? O_RDWR : O_WRONLY) | O_CREAT
      try {
        stream.fd = fs.openSync(path, /^w[^x]*$/.test(flags) ? withoutEmptying : flags, options.mode)
      } catch (error) {
        throw new ArgumentError(action, cannotOpen(path, error), { code: 'invalid_value', value: path })
      }
    },
    commit() {
      if (flags[0] === 'w' && fs.fstatSync(stream.fd!).isFile()) fs.ftruncateSync(stream.fd!)
    },
    abandon() {
      if (stream.fd !== null && !existed && fs.existsSync(path)) fs.unlinkSync(fs.realpathSync(path))
      stream.on('error', () => {}).destroy()
    },
  }
  return [stream, file]
}
