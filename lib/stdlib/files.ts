// Asking about a file, and reading one as text.

import { repr } from '../python/repr'
import { forNode } from './absolute'
import { decoderFor } from './encodings'
import {
  FileNotFoundError,
  IsADirectoryError,
  NotADirectoryError,
  OSError,
  PermissionError,
  ValueError,
} from './errors'
import { isWindows, nodeModule } from './host'

/** A file that is open for reading. Every line end reads as `\n`, and a loop over the file gives its lines. */
export interface TextFile extends Iterable<string> {
  /** The path, as it was given. */
  readonly name: string
  /** The rest of the text. */
  read(): string
  /** The next line with its end, or `''` after the last. */
  readline(): string
  /** The remaining lines with their ends. */
  readlines(): string[]
}

/** `os.path.isfile(path)`. */
export function isfile(path: string): boolean {
  return holds(() => nodeModule('node:fs').statSync(forNode(path)).isFile())
}

/** `os.path.isdir(path)`. */
export function isdir(path: string): boolean {
  return holds(() => nodeModule('node:fs').statSync(forNode(path)).isDirectory())
}

/** `os.path.islink(path)`. */
export function islink(path: string): boolean {
  return holds(() => nodeModule('node:fs').lstatSync(forNode(path)).isSymbolicLink())
}

/** `os.access(path, mode)`. */
export function access(path: string, mode: number): boolean {
  refuseNull(path, 'access: embedded null character in path')
  return holds(() => {
    nodeModule('node:fs').accessSync(forNode(path), mode)
    return true
  })
}

function holds(test: () => boolean): boolean {
  try {
    return test()
  } catch {
    return false
  }
}

function refuseNull(path: string, message: string): void {
  if (path.includes('\0')) throw new ValueError(message)
}

/**
 * `open(path, encoding=encoding)`, for reading. The encoding is `utf-8`, `utf-8-sig`, `ascii` or `latin-1`.
 * The whole file is read at once, so there is nothing to close.
 */
export function open(path: string, encoding = 'utf-8'): TextFile {
  const bytes = readBytes(path)
  const decode = decoderFor(encoding)
  // As in Python, bytes that do not fit the encoding are an error only once the file is read.
  let decoded: string | undefined
  let position = 0
  const text = (): string => (decoded ??= decode(bytes).replace(/\r\n?/g, '\n'))
  const readTo = (end: number): string => {
    const part = text().slice(position, end)
    position += part.length
    return part
  }
  const file: TextFile = {
    name: path,
    read: () => readTo(Infinity),
    readline: () => readTo(text().indexOf('\n', position) + 1 || Infinity),
    readlines: () => [...file],
    *[Symbol.iterator]() {
      for (let line = file.readline(); line; line = file.readline()) yield line
    },
  }
  return file
}

function readBytes(path: string): Uint8Array {
  refuseNull(path, isWindows() ? 'embedded null character' : 'embedded null byte')
  try {
    return nodeModule('node:fs').readFileSync(forNode(path))
  } catch (error) {
    const [Kind, errno, reason] = classify(error as NodeJS.ErrnoException, path)
    throw new Kind(`[Errno ${errno}] ${reason}: ${repr(path)}`, errno, reason, path)
  }
}

/** Python's class, and the C library's number and words. Node has other numbers on Windows, and other words. */
function classify(
  { code, errno = 0, message }: NodeJS.ErrnoException,
  path: string,
): [typeof OSError, number, string] {
  if (code === 'EACCES' || (isWindows() && (code === 'EPERM' || isdir(path))))
    return [PermissionError, 13, 'Permission denied']
  if (code === 'EPERM') return [PermissionError, 1, 'Operation not permitted']
  if (code === 'ENOENT') return [FileNotFoundError, 2, 'No such file or directory']
  if (code === 'EISDIR') return [IsADirectoryError, 21, 'Is a directory']
  if (code === 'ENOTDIR') return [NotADirectoryError, 20, 'Not a directory']
  if (code === 'ELOOP') return [OSError, -errno, 'Too many levels of symbolic links']
  if (code === 'ENAMETOOLONG') return [OSError, -errno, 'File name too long']
  return [
    OSError,
    -errno,
    message.replace(/^\w+: (.)([^,]*),.*/s, (_, first, rest) => first.toUpperCase() + rest),
  ]
}
