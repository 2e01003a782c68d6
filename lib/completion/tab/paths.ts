// Lists the file names that a word starts, for the shells whose scripts cannot narrow their own list.

import { builtIn, folderOf } from '../../host'

/** A shell expands `~/` and `$HOME/` only as it runs the line. */
export function expandHome(word: string): string {
  return word.replace(/^(~|\$HOME)(?=[/\\])/, () => builtIn('node:os').homedir())
}

/** Every folder, with a slash after it, and the files that have one of the endings. */
export function listPaths(word: string, endings: readonly string[]): string[] {
  const fs = builtIn('node:fs')
  const folder = expandHome(folderOf(word))
  const start = word.slice(folderOf(word).length)
  const fold = (name: string): string =>
    builtIn('node:os').platform() === 'win32' ? name.toLowerCase() : name
  const isFolder = (name: string): boolean => fs.existsSync(`${folder}${name}/.`)
  try {
    return fs
      .readdirSync(folder || '.')
      .filter((name) => fold(name).startsWith(fold(start)) && (start !== '' || name[0] !== '.'))
      .flatMap((name) => {
        if (isFolder(name)) return `${folder}${name}/`
        return endings.some((ending) => fold(name).endsWith(fold(ending))) ? folder + name : []
      })
  } catch {
    return [] // There is no such folder, or it may not be read.
  }
}
