// `os.path` and `pathlib` as they are on POSIX, and what else a tool asks of its machine.

export const SYSTEM = {
  Path: `/** The path as \`pathlib\` prints it: without \`.\` parts, and without doubled or final slashes. */
function Path(text«: string»)«: string» {
  const root = /^(\\/\\/(?!\\/)|\\/?)/.exec(text)«!»[0]
  const parts = text.split('/').filter((part) => part !== '' && part !== '.')
  return root + parts.join('/') || '.'
}`,
  joinPath: `/** \`os.path.join\`: an absolute part drops those before it. */
function joinPath(...parts«: string[]»)«: string» {
  return parts.reduce((path, part) => (part.startsWith('/') ? part : /(^|\\/)$/.test(path) ? path + part : \`\${path}/\${part}\`))
}`,
  normpath: `function normpath(path«: string»)«: string» {
  const root = /^(\\/\\/(?!\\/)|\\/?)/.exec(path)«!»[0]
  const parts«: string[]» = []
  for (const part of path.split('/')) {
    if (part === '..' && (parts.length ? parts.at(-1) !== '..' : root)) parts.pop()
    else if (part !== '' && part !== '.') parts.push(part)
  }
  return root + parts.join('/') || '.'
}`,
  abspath: `function abspath(path«: string»)«: string» {
  return normpath(joinPath(process.cwd(), path))
}`,
  realpath: `/** Follows the links in a path, which need not exist. */
function realpath(path«: string», links«: string[]» = [])«: string» {
  let real = '/'
  for (const part of joinPath(process.cwd(), path).split('/')) {
    const next = normpath(joinPath(real, part))
    const isFollowed = isLink(next) && !links.includes(next)
    real = isFollowed ? realpath(joinPath(real, readlinkSync(next)), [...links, next]) : next
  }
  return real
}`,
  relpath: `function relpath(path«: string», start = '.')«: string» {
  if (!path) throw new ValueError('no path specified')
  const partsOf = (each«: string») => abspath(each).split('/').filter(Boolean)
  const [to, from] = [partsOf(path), partsOf(start)]
  let shared = 0
  while (shared < from.length && from[shared] === to[shared]) shared++
  return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/') || '.'
}`,
  partsOfPath: `/** The \`parts\` of a \`pathlib\` path. */
function partsOfPath(path«: string»)«: string[]» {
  return path === '.' ? [] : (path.match(/^\\/+|[^/]+/g) ?? [])
}`,
  parentsOf: `/** The \`parents\` of a \`pathlib\` path, from the nearest on. */
function parentsOf(path«: string»)«: string[]» {
  const parent = Path(dirname(path))
  return parent === path ? [] : [parent, ...parentsOf(parent)]
}`,
  basename: `function basename(path«: string»)«: string» {
  return path.slice(path.lastIndexOf('/') + 1)
}`,
  dirname: `function dirname(path«: string»)«: string» {
  return path.slice(0, path.lastIndexOf('/') + 1).replace(/(?<=[^/])\\/+$/, '')
}`,
  splitPath: `function splitPath(path«: string»)«: [string, string]» {
  return [dirname(path), basename(path)]
}`,
  splitext: `function splitext(path«: string»)«: [string, string]» {
  const extension = /(?<=[^.][^]*)\\.[^.]*$/.exec(basename(path))?.[0] ?? ''
  return [path.slice(0, path.length - extension.length), extension]
}`,
  nameOfPath: `/** The \`name\` of a \`pathlib\` path. */
function nameOfPath(path«: string»)«: string» {
  return path === '.' ? '' : basename(path)
}`,
  suffixOf: `/** The \`suffix\` of a \`pathlib\` path, before Python 3.14. */
function suffixOf(path«: string»)«: string» {
  return /(?<=[^])\\.[^.]+$/.exec(basename(path))?.[0] ?? ''
}`,
  withSuffix: `/** The \`with_suffix\` of a \`pathlib\` path, given the suffix that it has. */
function withSuffix(path«: string», old«: string», suffix«: string»)«: string» {
  if (!nameOfPath(path)) throw new ValueError('the path has an empty name')
  return removeSuffix(path, old) + suffix
}`,
  expanduser: `/** Replaces \`~\` or \`~user\` at the start. */
function expanduser(path«: string»)«: string» {
  const [prefix, user] = /^~([^/]*)/.exec(path) ?? []
  if (prefix === undefined) return path
  const accounts = user && existsSync('/etc/passwd') ? readFileSync('/etc/passwd', 'utf8').split('\\n') : []
  const listed = accounts.map((line) => line.split(':')).find(([name]) => name === user)?.[5]
  const home = user ? listed : (process.env.HOME ?? userInfo().homedir)
  return home === undefined ? path : home.replace(/\\/+$/, '') + path.slice(prefix.length) || '/'
}`,
  expandPath: `/** The \`expanduser\` of a \`pathlib\` path, which refuses an unknown user. */
function expandPath(path«: string»)«: string» {
  if (expanduser(path).startsWith('~')) throw new RuntimeError('Could not determine home directory.')
  return Path(expanduser(path))
}`,
  expandvars: `/** Replaces each \`$NAME\` and \`\${NAME}\` that is set. */
function expandvars(text«: string»)«: string» {
  return text.replace(/\\$(?:(\\w+)|\\{([^}]*)\\})/g, (all, bare, braced) =>
    Object.hasOwn(process.env, bare ?? braced) ? process.env[bare ?? braced]«!» : all,
  )
}`,
  variable: `/** Python's \`os.environ[name]\`. */
function variable(name«: string»)«: string» {
  if (!Object.hasOwn(process.env, name)) throw new KeyError(repr(name))
  return process.env[name]«!»
}`,
  isFile: `function isFile(path«: string»)«: boolean» {
  return existsSync(path) && statSync(path).isFile()
}`,
  isDirectory: `function isDirectory(path«: string»)«: boolean» {
  return existsSync(path) && statSync(path).isDirectory()
}`,
  isLink: `function isLink(path«: string»)«: boolean» {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}`,
  hasAccess: `/** \`os.access\`. */
function hasAccess(path«: string», mode«: number»)«: boolean» {
  try {
    accessSync(path, mode)
    return true
  } catch {
    return false
  }
}`,
  exitWith: `/** \`sys.exit\` with a text. */
function exitWith(message«: string»)«: never» {
  console.error(message)
  process.exit(1)
}`,
  userName: `/** \`getpass.getuser\`. */
function userName()«: string» {
  const { LOGNAME, USER, LNAME, USERNAME } = process.env
  return LOGNAME || USER || LNAME || USERNAME || userInfo().username
}`,
  formatDate: `/** A date in local time, in a format of \`strftime\` that has only numbers. */
function formatDate(date«: Date», format«: string»)«: string» {
  const [Y, m, d] = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
  const fields«: Record<string, number>» = { Y, y: Y % 100, m, d, H: date.getHours(), M: date.getMinutes(), S: date.getSeconds() }
  return format.replace(/%(.)/g, (_, letter) => (letter === '%' ? '%' : String(fields[letter]).padStart(2, '0')))
}`,
}
