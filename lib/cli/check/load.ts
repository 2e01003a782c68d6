// Loads a port, to check it.

import * as modules from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isParser } from '../../define/parents'
import type { ArgumentParser } from '../../index'
import { Failure, reasonOf } from '../failure'

/** Under `npx`, the port's folder may have no argrex yet. It then gets this one. */
function lendLibrary(): void {
  const own = JSON.stringify(pathToFileURL(join(__dirname, 'index.mjs')).href)
  const hooks = `export async function resolve(name, context, next) {
    try {
      return await next(name, context)
    } catch (error) {
      if (!/^argrex(\\/|$)/.test(name)) throw error
      return next(name, { ...context, parentURL: ${own} })
    }
  }`
  modules.register(asUrl(hooks))
}

const asUrl = (code: string): string => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`

export function loadCode(code: string): Promise<ArgumentParser> {
  return load(asUrl(code), 'the port')
}

export function loadFile(file: string): Promise<ArgumentParser> {
  return load(pathToFileURL(file).href, file)
}

async function load(url: string, name: string): Promise<ArgumentParser> {
  lendLibrary()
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
      `Node ${process.versions.node} cannot run TypeScript; use Node 22.18 or later, or check the compiled JavaScript`,
    )
  } finally {
    process.exit = exit
  }
  if (!isParser(parser)) throw new Failure(`${name} does not export an ArgumentParser as 'parser'`)
  return parser
}
