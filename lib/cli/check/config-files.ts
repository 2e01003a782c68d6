// Keeps a port away from the user's own config files, which may hold secrets, and gives it the check's instead.

import { resolve } from 'node:path'
import type { ArgumentParser } from '../../index'
import { homeFolder, LOADER, loaderOf, STATE } from '../../internal'
import type { Loader } from '../../sources/config'

/** `files` leads from the tool's default paths to those that stand for them now. */
export function redirectConfig(
  parser: ArgumentParser,
  scratch: string,
  files: () => Record<string, string>,
): void {
  const { config } = parser[STATE]
  if (!config) return
  const own = loaderOf(config)
  const redirect = (path: string): string => {
    if (path.startsWith(scratch)) return path
    const found = Object.entries(files()).find(
      ([usual]) => resolve(usual.replace(/^~(?=[/\\])/, homeFolder)) === resolve(path),
    )
    return found?.[1] ?? `${scratch}/missing`
  }
  const loader: Loader = {
    ...own,
    load(named) {
      // The library looks this up each time that it reads a file.
      const fs = process.getBuiltinModule('node:fs')
      const { openSync } = fs
      fs.openSync = (path, ...rest) => openSync(redirect(String(path)), ...rest)
      try {
        return own.load(named)
      } finally {
        fs.openSync = openSync
      }
    },
  }
  parser[STATE].config = { [LOADER]: loader }
}
