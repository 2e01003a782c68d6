// Lists the file names that a word starts, for the shells whose scripts cannot narrow their own list.

import { builtIn, folderOf, homeFolder, isWindows } from '../../internal'

/** A shell expands `~/` and `$HOME/` only as it runs the line. */
export function expandHome(word: string): string {
  return word.replace(/^(~|\$HOME)(?=[/\\])/, homeFolder)
}

/** Every folder, with a separator after it, and the files that have one of the endings. */
export function listPaths(word: string, endings: readonly string[]): string[] {
  const folder = expandHome(folderOf(word))
  const start = word.slice(folderOf(word).length)
  const separator = folder.endsWith('\\') ? '\\' : '/'
  return namesIn(folder)
    .filter((name) => foldCase(name).startsWith(foldCase(start)) && (start !== '' || name[0] !== '.'))
    .flatMap((name) => {
      if (isFolder(folder + name)) return folder + name + separator
      return endings.some((ending) => foldCase(name).endsWith(foldCase(ending))) ? folder + name : []
    })
}

function foldCase(name: string): string {
  return isWindows() ? name.toLowerCase() : name
}

function namesIn(folder: string): string[] {
  try {
    return builtIn('node:fs').readdirSync(folder || '.')
  } catch {
    return [] // There is no such folder, or it may not be read.
  }
}

function isFolder(path: string): boolean {
  try {
    return builtIn('node:fs').statSync(path).isDirectory()
  } catch {
    return false // A link may lead nowhere, or in a circle.
  }
}
