// FileType opens files as streams. A file for writing is only checked during the parse, and is created or
// emptied once the whole command line has parsed, so a typo never destroys it.

import { say } from '../messages'
import { ArgumentError, ArgumentTypeError } from '../errors'
import { commitFiles, currentContext, type PendingFile } from '../context'
import { builtIn, describeFileError, deviceOf, folderOf, refuseFolder, standardFile } from '../host'
import { CallableObject, checkKeywords, keywords } from '../python/calling'
import { repr } from '../python/repr'
import {
  FILE_KEYWORDS,
  nodeEncoding,
  nodeFlags,
  type FileTypeOptions,
  type FileTypeResult,
} from './file-options'

const GIVEN = Symbol()

export interface FileType<Stream = FileTypeResult> {
  /** The same as `call`. */
  (path: string): Stream & FileTypeResult
}

/** A `type` that opens the named file as a stream. `-` is standard input or output. */
export class FileType<Stream = FileTypeResult> extends CallableObject {
  /** Only in the types: the field of an argument that has this type. */
  declare readonly '~stream': Stream;
  /** @internal */
  declare [GIVEN]: FileTypeOptions

  constructor(options?: FileTypeOptions)
  constructor(flags?: string, encoding?: string, mode?: number)
  constructor(...args: unknown[]) {
    super()
    const given = { ...keywords<FileTypeOptions>(FILE_KEYWORDS, args) }
    checkKeywords('FileType', given, FILE_KEYWORDS)
    toNode(given)
    Object.defineProperty(this, GIVEN, { value: given })
    Object.defineProperty(this, 'name', { value: this.toString() })
  }

  call(path: string): Stream & FileTypeResult {
    const [flags, options] = toNode(this[GIVEN])
    const reads = flags[0] === 'r'
    if (path === '-') return openStandard(reads, options) as Stream & FileTypeResult
    try {
      // A file that has to be new is refused because the name exists, whatever it names.
      if (!flags.includes('x')) refuseFolder(path)
      const [stream, file] = (reads ? openToRead : prepareToWrite)(path, flags, options)
      commitFiles([file], currentContext())
      return stream as Stream & FileTypeResult
    } catch (error) {
      throw new ArgumentTypeError(error instanceof ArgumentError ? error.message : cannotOpen(path, error))
    }
  }

  override toString(): string {
    const { flags = 'r', ...given } = this[GIVEN]
    const options = Object.entries(given).map(
      ([name, value]) =>
        `, ${name}=${name === 'mode' && value ? `0o${(value as number).toString(8)}` : repr(value)}`,
    )
    return `FileType(${repr(flags)}${options.join('')})`
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString()
  }
}

/** Throws a `TypeError` for what Node would refuse only once a file is named. */
function toNode({ flags = 'r', ...options }: FileTypeOptions): [flags: string, options: FileTypeOptions] {
  const { encoding, mode } = options
  if (encoding != null) options.encoding = nodeEncoding(encoding)
  if (
    mode != null &&
    !(typeof mode === 'string' ? /^[0-7]+$/.test(mode) : Number.isInteger(mode) && mode >= 0)
  ) {
    throw new TypeError(`FileType: mode is the permissions, such as 0o644; for ${repr(mode)} use flags`)
  }
  return [nodeFlags(flags), options]
}

function openStandard(reads: boolean, { encoding }: FileTypeOptions): unknown {
  const stream = standardFile(reads ? 'stdin' : 'stdout') as
    { setEncoding?(encoding: string): void } | undefined
  if (reads && encoding) stream?.setEncoding?.(encoding)
  return stream
}

function cannotOpen(path: string, error: unknown): string {
  return say("can't open '%(filename)s': %(error)s", {
    filename: path,
    error: describeFileError(error, path),
  })
}

function openToRead(path: string, flags: string, options: object): [object, PendingFile] {
  const fs = builtIn('node:fs')
  const stream = fs.createReadStream(path, { ...options, fd: fs.openSync(deviceOf(path) ?? path, flags) })
  stream.path = path
  return [stream, { abandon: () => stream.destroy() }]
}

function prepareToWrite(path: string, flags: string, options: FileTypeOptions): [object, PendingFile] {
  const fs = builtIn('node:fs')
  const action = currentContext()?.converting
  const device = deviceOf(path)
  const existed = device !== undefined || fs.existsSync(path)
  if (!device) {
    if (existed && flags.includes('x')) fs.openSync(path, 'wx') // Throws EEXIST.
    fs.accessSync(existed ? path : folderOf(path) || (path && '.'), fs.constants.W_OK)
  }

  // A stream opens its file on the next tick unless it has a descriptor by then. This one may not.
  const open = (...args: unknown[]): void => (args.pop() as (error: Error) => void)(new Error('not opened'))
  const stream = Object.assign(
    fs.createWriteStream(path, { ...(options as object), fs: { ...(options.fs ?? fs), open } as typeof fs }),
    { fd: null as number | null },
  )
  const file: PendingFile = {
    open() {
      const { O_RDWR, O_WRONLY, O_CREAT } = fs.constants
      const access = flags.includes('+') ? O_RDWR : O_WRONLY
      const withoutEmptying = /^w[^x]*$/.test(flags) ? access | O_CREAT : flags
      try {
        stream.fd = device ? fs.openSync(device, access) : fs.openSync(path, withoutEmptying, options.mode)
      } catch (error) {
        throw new ArgumentError(action, cannotOpen(path, error), { code: 'invalid_value', value: path })
      }
    },
    commit() {
      if (flags[0] === 'w' && !device && fs.fstatSync(stream.fd!).isFile()) fs.ftruncateSync(stream.fd!)
    },
    abandon() {
      if (stream.fd !== null && !existed && fs.existsSync(path)) fs.unlinkSync(fs.realpathSync(path))
      stream.on('error', () => {}).destroy()
    },
  }
  return [stream, file]
}
