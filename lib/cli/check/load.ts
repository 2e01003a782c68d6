// Loads a port, to check it. Each load gives a parser of its own.

import { pathToFileURL } from 'node:url'
import { isParser } from '../../define/parents'
import type { ArgumentParser } from '../../index'
import { Failure, reasonOf } from '../failure'
import { asUrl, ENTRY, installHooks, MARK } from './hooks'

/** Loads a module anew. With `entry`, it gets that entry point where it imports plain `argrex`. */
export type Load = (entry?: string) => Promise<ArgumentParser>

let loads = 0

function queryFor(entry: string | undefined): URLSearchParams {
  return new URLSearchParams({ [MARK]: String(++loads), ...(entry && { [ENTRY]: entry }) })
}

export function codeLoader(code: string): Load {
  return (entry) => load(`${asUrl(code)}#${queryFor(entry)}`, 'the port')
}

export function fileLoader(file: string): Load {
  return (entry) => load(`${pathToFileURL(file).href}?${queryFor(entry)}`, file)
}

async function load(url: string, name: string): Promise<ArgumentParser> {
  installHooks()
  const { exit } = process
  process.exit = () => {
    throw new Error('it exits when it is imported; parse in another module')
  }
  let parser: unknown
  try {
    const exports = await import(url)
    parser = exports.parser ?? exports.default?.parser
  } catch (error) {
    const needsTypes =
      (error as NodeJS.ErrnoException).code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(name)
    if (!needsTypes) throw new Failure(`cannot load ${name}: ${reasonOf(error)}`)
    throw new Failure(
      `Node ${process.versions.node} cannot run TypeScript; install typescript in the project, use Node 22.18 or later, or check the compiled JavaScript`,
    )
  } finally {
    process.exit = exit
  }
  if (!isParser(parser)) throw new Failure(`${name} does not export an ArgumentParser as 'parser'`)
  return parser
}
