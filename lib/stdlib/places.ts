// The functions of `os.path` that ask the machine: for the current folder, a home, a variable or the target of a link.

import { repr } from '../python/repr'
import { abspath, forNode, fromRoot } from './absolute'
import { ValueError } from './errors'
import { islink } from './files'
import { isWindows, nodeModule, variable } from './host'
import { basename, dirname, namesIn, normcase, normpath, path_join, separator, splitRoot } from './paths'
import { rstrip } from './texts'

/** `os.path.realpath(path)`. It follows the links in a path, which need not exist. */
export function realpath(path: string): string {
  return isWindows() ? realOnWindows(fromRoot(path)) : followLinks(path_join(process.cwd(), path), [])
}

/** `open` lists the links that are being followed, so that a loop ends. */
function followLinks(path: string, open: string[]): string {
  let real = '/'
  for (const name of namesIn(path)) {
    const next = normpath(path_join(real, name))
    const isFollowed = islink(next) && !open.includes(next)
    real = isFollowed
      ? followLinks(path_join(dirname(next), nodeModule('node:fs').readlinkSync(next)), [...open, next])
      : next
  }
  return real
}

/** Only the system knows the true letter case, short names and junctions, so it resolves as much as exists. */
function realOnWindows(path: string): string {
  try {
    return nodeModule('node:fs').realpathSync.native(forNode(path))
  } catch {
    return dirname(path) === path ? path : path_join(realOnWindows(dirname(path)), basename(path))
  }
}

/** `os.path.relpath(path, start)`. */
export function relpath(path: string, start = '.'): string {
  if (!path) throw new ValueError('no path specified')
  const [drive, , rest] = splitRoot(abspath(path))
  const [startDrive, , startRest] = splitRoot(abspath(start))
  if (normcase(drive) !== normcase(startDrive))
    throw new ValueError(`path is on mount ${repr(drive)}, start on mount ${repr(startDrive)}`)
  const [to, from] = [rest, startRest].map((each) => (each ? each.split(separator()) : []))
  let shared = 0
  while (shared < Math.min(from.length, to.length) && normcase(from[shared]) === normcase(to[shared]))
    shared++
  const steps = [...from.slice(shared).fill('..'), ...to.slice(shared)]
  return steps.length ? steps.join(separator()) : '.'
}

/** `os.path.expanduser(path)`. It replaces `~` or `~user` at the start, and leaves that of an unknown user. */
export function expanduser(path: string): string {
  const [prefix, user] = (isWindows() ? /^~([^\\/]*)/ : /^~([^/]*)/).exec(path) ?? []
  if (prefix === undefined) return path
  const home = isWindows() ? homeOnWindows(user) : homeOnPosix(user)
  if (home === undefined) return path
  return isWindows() ? home + path.slice(prefix.length) : rstrip(home, '/') + path.slice(prefix.length) || '/'
}

function homeOnPosix(user: string): string | undefined {
  const home = user ? undefined : variable('HOME')
  if (home !== undefined) return home
  try {
    const own = nodeModule('node:os').userInfo()
    if (!user || user === own.username) return own.homedir
  } catch {
    // The process has a user id without an account, as is common in a container.
  }
  const { existsSync, readFileSync } = nodeModule('node:fs')
  const accounts = user && existsSync('/etc/passwd') ? readFileSync('/etc/passwd', 'utf8').split('\n') : []
  return accounts.map((line) => line.split(':')).find(([name]) => name === user)?.[5]
}

/** Another user's home is taken to be beside one's own, if one's own is named after its user. */
function homeOnWindows(user: string): string | undefined {
  const folder = variable('HOMEPATH')
  const home = variable('USERPROFILE') ?? (folder && path_join(variable('HOMEDRIVE') ?? '', folder))
  if (home === undefined || !user || user === variable('USERNAME')) return home
  return basename(home) === variable('USERNAME') ? path_join(dirname(home), user) : undefined
}

/** `os.path.expandvars(text)`. It replaces each `$NAME` and `${NAME}` that is set, and on Windows each `%NAME%`. */
export function expandvars(text: string): string {
  if (!isWindows())
    return text.replace(/\$(?:(\w+)|\{([^}]*)(\}?))/g, (whole, bare, braced, end) =>
      end === '' ? whole : (variable(bare ?? braced) ?? whole),
    )
  // There, single quotes protect what they enclose, and `%%` and `$$` stand for one sign.
  const parts = /'[^']*'?|(%%|\$\$)|%([^%]*)%|\$\{([^}]*)\}|\$([\w-]+)|(?:%|\$\{).*/gs
  return text.replace(parts, (whole, doubled, percent, braced, bare) => {
    const name: string | undefined = percent ?? braced ?? bare
    return doubled?.[0] ?? (name === undefined ? whole : (variable(name) ?? whole))
  })
}
