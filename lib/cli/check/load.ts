// Loads a port, to check it. Each load gives a parser of its own.

import { pathToFileURL } from 'node:url'
import { isParser } from '../../internal'
import type { ArgumentParser } from '../../index'
import { Failure, reasonOf } from '../failure'
import { asUrl, ENTRY, installHooks, MARK } from './hooks'
import { bun, importCodeInBun, importFileInBun } from './load-bun'

/** What a port exports. One that release 0.3.0 wrote has no `parse`. */
export interface PortExports {
  parser: ArgumentParser
  parse?: (argv: string[], parser: ArgumentParser) => unknown
}

/** Loads a module anew. With `entry`, it gets that entry point where it imports plain `argrex`. */
export type LoadModule = (entry?: string) => Promise<PortExports>

let loads = 0

export function codeModule(code: string): LoadModule {
  return loaderOf('the port', (query) =>
    bun ? importCodeInBun(code, query) : importInNode(`${asUrl(code)}#${query}`),
  )
}

export function fileModule(file: string): LoadModule {
  return loaderOf(file, (query) =>
    bun ? importFileInBun(file, query) : importInNode(`${pathToFileURL(file).href}?${query}`),
  )
}

function importInNode(url: string): Promise<unknown> {
  installHooks()
  return import(url)
}

function loaderOf(name: string, importWith: (query: URLSearchParams) => Promise<unknown>): LoadModule {
  return async (entry) => {
    const query = new URLSearchParams({ [MARK]: String(++loads), ...(entry && { [ENTRY]: entry }) })
    const { exit } = process
    process.exit = () => {
      throw new Error('it exits when it is imported; parse in another module')
    }
    let imported: unknown
    try {
      imported = await importWith(query)
    } catch (error) {
      throw explain(error, name)
    } finally {
      process.exit = exit
    }
    return exportsOf(imported as Record<string, unknown>, name)
  }
}

function explain(error: unknown, name: string): Failure {
  const needsTypes =
    (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION' &&
    /\.[cm]?ts$/.test(name)
  if (!needsTypes) return new Failure(`cannot load ${name}: ${reasonOf(error)}`)
  return new Failure(
    `Node ${process.versions.node} cannot run TypeScript; install typescript in the project, use Node 22.18 or later, or check the compiled JavaScript`,
  )
}

/** A port that has been compiled to CommonJS may have its exports under `default`. */
function exportsOf(imported: Record<string, unknown>, name: string): PortExports {
  const { parser, parse } = imported.parser ? imported : Object(imported.default)
  if (!isParser(parser)) throw new Failure(`${name} does not export an ArgumentParser as 'parser'`)
  return { parser, parse: typeof parse === 'function' ? parse : undefined }
}
