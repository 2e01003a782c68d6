// Runs the command of a `{ command }` hint. Its words reach the program as they are, on every system.

import { builtIn, folderOf, isWindows, repr, stderr, variable, write } from '../../internal'

interface Launch {
  file: string
  args: readonly string[]
  /** Whether the arguments have their quotes already. */
  isQuoted?: boolean
}

/** What the command prints. That is nothing if it is missing, fails, or takes longer than `timeout` milliseconds. */
export function outputOf([name, ...args]: readonly string[], timeout: number): string {
  const launch: Launch | undefined = isWindows() ? launchOnWindows(name, args) : { file: name, args }
  if (!launch) return ''
  const { status, stdout } = builtIn('node:child_process').spawnSync(launch.file, launch.args, {
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'utf8',
    timeout,
    maxBuffer: Infinity,
    windowsHide: true,
    windowsVerbatimArguments: launch.isQuoted,
  })
  return status === 0 ? stdout : ''
}

function launchOnWindows(name: string, args: readonly string[]): Launch | undefined {
  const file = findOnWindows(name)
  if (!file) return undefined
  return /\.(?:cmd|bat)$/i.test(file) ? launchBatchFile(file, args) : { file, args }
}

/** Node would not find `npm.cmd` for `npm`. It would also prefer a program in the working folder to one on the PATH. */
function findOnWindows(name: string): string | undefined {
  const { resolve } = builtIn('node:path')
  const endings = /\.(?:com|exe|bat|cmd)$/i.test(name) ? [''] : ['.com', '.exe', '.bat', '.cmd']
  const folders = folderOf(name) ? ['.'] : (variable('PATH') ?? '').replaceAll('"', '').split(';')
  return folders
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => resolve(folder, name + ending)))
    .find(exists)
}

/** Unlike `existsSync`, this finds an app execution alias, such as the Microsoft Store's `python.exe`. */
function exists(path: string): boolean {
  try {
    builtIn('node:fs').accessSync(path)
    return true
  } catch {
    return false
  }
}

/** Only cmd.exe runs a batch file. Quotes keep it from acting on a `&` or a `|` in a word. */
function launchBatchFile(file: string, args: readonly string[]): Launch | undefined {
  // Quotes do not help with these. A line break ends the command, and a batch file may expand `%NAME%` once more.
  const unsafe = [file, ...args].find((word) => /[%\r\n]/.test(word))
  if (unsafe !== undefined) {
    write(
      stderr(),
      `complete: a batch file is not run with a percent sign or a line break, as in ${repr(unsafe)}\n`,
    )
    return undefined
  }
  const line = [`"${file}"`, ...args.map(quoteForBatchFile)].join(' ')
  return {
    file: variable('ComSpec') ?? 'cmd.exe',
    args: ['/d', '/v:off', '/s', '/c', `"${line}"`],
    isQuoted: true,
  }
}

/** A quote is doubled, because cmd.exe would take `\"` for the end of the quotes. */
function quoteForBatchFile(word: string): string {
  if (/^[\w.:/@+-]+$/.test(word)) return word
  return `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`
}
