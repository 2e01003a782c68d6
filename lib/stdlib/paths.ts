// The functions of `os.path` that only work on the text of a path. Like Python's, they follow the system that they run
// on: `ntpath` on Windows, and `posixpath` elsewhere. Node's own differ from both, as in `join('a', '/b')`.

import { isWindows } from './host'
import { lstrip, rstrip } from './texts'

/** A drive is `C:`, a share such as `\\host\share`, or a device such as `\\?\C:`. */
const WINDOWS_ANCHOR = /^([\\/]{2}(?:\?[\\/]UNC[\\/])?[^\\/]*(?:[\\/][^\\/]*)?|[^\\/]:)?([\\/]?)/iu
/** POSIX gives exactly two slashes a meaning of their own. */
const POSIX_ANCHOR = /^()(\/\/(?!\/)|\/?)/

export function separator(): string {
  return isWindows() ? '\\' : '/'
}

/** The path with the system's own separator. Windows takes a slash too. */
export function withSeparators(path: string): string {
  return path.replaceAll('/', separator())
}

export function splitRoot(path: string): [drive: string, root: string, rest: string] {
  const [anchor, drive = '', root] = (isWindows() ? WINDOWS_ANCHOR : POSIX_ANCHOR).exec(path)!
  return [drive, root, path.slice(anchor.length)]
}

/** The names in the part of a path after its root, without `.`. */
export function namesIn(rest: string): string[] {
  return withSeparators(rest)
    .split(separator())
    .filter((name) => name !== '' && name !== '.')
}

/** `os.path.join(...parts)`. An absolute part drops the parts before it. */
export function path_join(first: string, ...others: string[]): string {
  let [drive, root, rest] = splitRoot(first)
  for (const part of others) {
    const [partDrive, partRoot, partRest] = splitRoot(part)
    if (partRoot || (partDrive && normalCase(partDrive) !== normalCase(drive))) {
      root = partRoot
      rest = partRest
    } else {
      rest += (rest === '' || endsInSeparator(rest) ? '' : separator()) + partRest
    }
    drive = partDrive || drive
  }
  const isBareShare = drive && rest && !root && !drive.endsWith(':') && !endsInSeparator(drive)
  return drive + (isBareShare ? separator() : root) + rest
}

const normalCase = (text: string): string => text.toLowerCase()

function endsInSeparator(path: string): boolean {
  return path.endsWith('/') || path.endsWith(separator())
}

/** `os.path.split(path)`. */
export function path_split(path: string): [head: string, tail: string] {
  const [drive, root, rest] = splitRoot(path)
  const cut = withSeparators(rest).lastIndexOf(separator()) + 1
  const folder = rstrip(rest.slice(0, cut), `/${separator()}`)
  return [drive + root + (folder || isWindows() ? folder : rest.slice(0, cut)), rest.slice(cut)]
}

/** `os.path.dirname(path)`. */
export function dirname(path: string): string {
  return path_split(path)[0]
}

/** `os.path.basename(path)`. It is empty if the path ends in a separator. */
export function basename(path: string): string {
  return path_split(path)[1]
}

/** `os.path.splitext(path)`. Dots at the start of a name begin no extension. */
export function splitext(path: string): [stem: string, extension: string] {
  const name = lstrip(path.slice(withSeparators(path).lastIndexOf(separator()) + 1), '.')
  const extension = name.includes('.') ? name.slice(name.lastIndexOf('.')) : ''
  return [path.slice(0, path.length - extension.length), extension]
}

/** `os.path.normpath(path)`. */
export function normpath(path: string): string {
  const [drive, root, rest] = splitRoot(withSeparators(path))
  const names: string[] = []
  for (const name of namesIn(rest)) {
    if (name === '..' && (names.length ? names.at(-1) !== '..' : root)) names.pop()
    else names.push(name)
  }
  return drive + root + names.join(separator()) || '.'
}

/** `os.path.normcase(path)`. Two results of `Path` are equal in Python if this makes them equal. */
export function normcase(path: string): string {
  return isWindows() ? normalCase(withSeparators(path)) : path
}

/** `os.path.isabs(path)`. On Windows, `\name` depends on the current drive, and so is not absolute. */
export function isabs(path: string): boolean {
  return isWindows() ? /^(.:\\|\\\\)/su.test(withSeparators(path)) : path.startsWith('/')
}
