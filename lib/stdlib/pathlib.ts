// `pathlib`. A port holds a path as its text, which Node's functions take as it is.

import { repr } from '../python/repr'
import { currentFolder } from './absolute'
import { RuntimeError, ValueError } from './errors'
import { isWindows } from './host'
import { isabs, namesIn, path_join, separator, splitext, splitRoot, withSeparators } from './paths'
import { expanduser, realpath } from './places'

/** The members of a `pathlib.Path`. Each path among them is a text. */
export interface PathView {
  /** The last name, or `''` if the path has none. */
  readonly name: string
  /** The name without its suffix. */
  readonly stem: string
  /** The name's last extension, with its dot. */
  readonly suffix: string
  /** The drive and root as one part, and then each name. */
  readonly parts: string[]
  /** The path without its last name. */
  readonly parent: string
  /** Every folder above the path, from the nearest on. */
  readonly parents: string[]
  /** Whether the path is the same from every folder and drive. */
  is_absolute(): boolean
  /** The path with forward slashes. */
  as_posix(): string
  /** The path from the root. It keeps any `..` and follows no link. */
  absolute(): string
  /** The path from the root, with its links followed. */
  resolve(): string
  /** Replaces `~` or `~user` at the start, and throws a `RuntimeError` for an unknown user. */
  expanduser(): string
  /** The path with another suffix, or with none for `''`. */
  with_suffix(suffix: string): string
}

/** `str(Path(...parts))`: the joined path without `.` parts, and without doubled or final separators. */
export function Path(...parts: string[]): string {
  return spell(...takeApart(path_join('', ...parts)))
}

function takeApart(path: string): [anchor: string, names: string[]] {
  const [drive, root, rest] = splitRoot(withSeparators(path))
  // A whole share has a root even where none is written.
  const isShare = /^\\\\(?:\?\\UNC\\[^\\]*|(?!(?:\?|\.|\?\.)?\\)[^\\]*)\\[^\\]+$/i.test(drive)
  return [drive + (isShare ? '\\' : root), namesIn(rest)]
}

function spell(anchor: string, names: string[]): string {
  // Without its dot, `.\c:x` would name a drive.
  const needsDot = !anchor && names.length > 0 && splitRoot(names[0])[0] !== ''
  return anchor + (needsDot ? ['.', ...names] : names).join(separator()) || '.'
}

/**
 * The members of `Path(path)`, as in `pathlib(path).suffix`. `minor` is the version of Python 3 to follow:
 * the suffix of `a.` is `.` from 3.14 on, and empty before.
 */
export function pathlib(path: string, minor = 14): PathView {
  const [anchor, names] = takeApart(path)
  const whole = spell(anchor, names)
  const name = names.at(-1) ?? ''
  const suffix = minor >= 14 ? splitext(name)[1] : (/(?<=.)\.[^.]+$/s.exec(name)?.[0] ?? '')
  const stem = name.slice(0, name.length - suffix.length)
  return {
    name,
    stem,
    suffix,
    parts: anchor ? [anchor, ...names] : names,
    parent: spell(anchor, names.slice(0, -1)),
    get parents() {
      return names.map((_, index) => spell(anchor, names.slice(0, -index - 1)))
    },
    is_absolute: () => isabs(whole),
    as_posix: () => whole.replaceAll(separator(), '/'),
    absolute: () => (isabs(whole) ? whole : Path(currentFolder(splitRoot(whole)[0]), whole)),
    resolve: () => Path(realpath(whole)),
    expanduser() {
      if (anchor || !names[0]?.startsWith('~')) return whole
      const home = expanduser(names[0])
      if (home.startsWith('~')) throw new RuntimeError('Could not determine home directory.')
      const [homeAnchor, homeNames] = takeApart(home)
      return spell(homeAnchor, [...homeNames, ...names.slice(1)])
    },
    with_suffix(wanted) {
      const type = isWindows() ? 'WindowsPath' : 'PosixPath'
      if (!name)
        throw new ValueError(`${type}(${repr(whole.replaceAll(separator(), '/'))}) has an empty name`)
      if (wanted && (!wanted.startsWith('.') || (wanted === '.' && minor < 14)))
        throw new ValueError(`Invalid suffix ${repr(wanted)}`)
      if (withSeparators(wanted).includes(separator()) || stem + wanted === '.')
        throw new ValueError(`Invalid name ${repr(stem + wanted)}`)
      return spell(anchor, [...names.slice(0, -1), stem + wanted])
    },
  }
}
