// Expands `*`, `?` and `[a-z]` in a path, as ConfigArgParse does in `default_config_files`.

import { builtIn, folderOf, isWindows } from '../../internal'

/** The question mark that starts a long Windows path, as in `\\?\C:\data`, is no wildcard. */
const WILDCARD = /[*[]|(?<!^\\\\)\?/

/** The paths that fit, in the order of their names. A path without a wildcard is given back, whether or not it exists. */
export function expandPattern(pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern]
  const folder = folderOf(pattern)
  const name = pattern.slice(folder.length)
  const folders = WILDCARD.test(folder)
    ? expandPattern(folder.slice(0, -1)).map((each) => each + folder.at(-1))
    : [folder]
  return folders.flatMap((each) => namesFitting(each, name).map((found) => each + found))
}

function namesFitting(folder: string, pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern]
  try {
    const regex = toRegex(pattern)
    const names = builtIn('node:fs').readdirSync(folder || '.')
    const fitting = names.filter((name) => (name[0] !== '.' || pattern[0] === '.') && regex.test(name))
    return fitting.sort(isWindows() ? inWindowsOrder : undefined)
  } catch {
    return [] // As for Python's glob, nothing fits `[z-a]`, and what cannot be listed holds nothing.
  }
}

/** As Windows lists a folder, whatever the case of the names. */
function inWindowsOrder(name: string, other: string): number {
  return name.toUpperCase() < other.toUpperCase() ? -1 : 1
}

function toRegex(pattern: string): RegExp {
  const source = pattern.replace(/\[(!|(?!!))([^][^\]]*)\]|[^]/gu, (piece, not?: string, set?: string) => {
    if (set) return `[${not && '^'}${set.replace(/[\\\][^]/g, '\\$&')}]`
    return piece === '*' ? '.*' : piece === '?' ? '.' : piece.replace(/[$()+.[\\\]^{|}]/, '\\$&')
  })
  return new RegExp(`^${source}$`, isWindows() ? 'siu' : 'su')
}
