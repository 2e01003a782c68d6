// Makes a path absolute, as the system does before it opens a file.

import { isWindows, variable } from './host'
import { normcase, normpath, path_join, splitRoot } from './paths'
import { rstrip } from './texts'

/** `os.path.abspath(path)`. */
export function abspath(path: string): string {
  const full = fromRoot(path)
  if (!isWindows() || /^ +$/.test(normpath(path))) return full
  if (/^nul$/i.test(normpath(path))) return `\\\\.\\${normpath(path)}`
  return trimmed(full)
}

/** Windows ignores a dot at the end of a folder's name, and all dots and spaces at the end of a path. */
function trimmed(full: string): string {
  const [drive, root, rest] = splitRoot(full)
  return drive + root + rstrip(rest.replaceAll('.\\', '\\'), '. ')
}

/** The normal form of the path, from the current folder. */
export function fromRoot(path: string): string {
  return normpath(path_join(currentFolder(splitRoot(path)[0]), path))
}

/** The path to give to Node, which asks Windows not to ignore those dots and spaces. */
export function forNode(path: string): string {
  return isWindows() && /[. ]$|\.[\\/]/.test(path) && path.trim() ? trimmed(fromRoot(path)) : path
}

/** Windows has a current folder on each drive. It keeps those of the other drives in variables such as `=D:`. */
export function currentFolder(drive: string): string {
  const here = process.cwd()
  if (!/^.:$/su.test(drive) || normcase(drive) === normcase(splitRoot(here)[0])) return here
  return variable(`=${drive}`) ?? `${drive}\\`
}
