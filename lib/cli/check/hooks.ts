// Module hooks under which a port loads wherever it lies, and whatever its project has installed.

import * as modules from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** In the query of a port's URL, and passed on to the project's files that it imports. */
export const MARK = 'argrex-port'
/** In that query, the entry point to load where the port imports plain `argrex`. */
export const ENTRY = 'entry'

interface Context {
  parentURL?: string
}
type Next = (specifier: string, context?: Context) => { url: string }
interface Hooks {
  resolve(specifier: string, context: Context, next: Next): unknown
  load(url: string, context: Context, next: Next): unknown
}

/** An older Node runs hooks in another thread, from their text, so this uses nothing from around it. */
function makeHooks(own: string, mark: string, entry: string): Hooks {
  const { createRequire } = process.getBuiltinModule('node:module')
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs')
  const queryOf = (url = ''): URLSearchParams => new URLSearchParams(/[?#](.*)/.exec(url)?.[1])
  const finds = (name: string, from: string): boolean => {
    try {
      return !!createRequire(from).resolve(name)
    } catch {
      return false
    }
  }

  function resolve(specifier: string, context: Context, next: Next): unknown {
    const parent = context.parentURL ?? ''
    const query = queryOf(parent)
    if (!query.has(mark)) return next(specifier, context)
    if (/^argrex(\/|$)/.test(specifier)) {
      const name = specifier === 'argrex' ? (query.get(entry) ?? specifier) : specifier
      // Under `npx`, the port's folder may have no argrex yet. It then gets this one.
      return next(name, finds(name, parent) ? context : { ...context, parentURL: own })
    }
    if (!/^\.\.?\//.test(specifier) || !parent.startsWith('file:')) return next(specifier, context)
    // As a compiler or a bundler would find it.
    const names = [specifier, specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}.js`]
    const found = names.find((name) => /\.m?[jt]s$/.test(name) && existsSync(new URL(name, parent)))
    return next(found ? `${found}?${query}` : specifier, context)
  }

  /** A port is an ES module, even where package.json says otherwise, as it does after `npm init`. */
  function load(url: string, context: Context, next: Next): unknown {
    if (!url.startsWith('file:') || !queryOf(url).has(mark)) return next(url, context)
    const source = readFileSync(new URL(url), 'utf8')
    const isTyped = /ts$/.test(new URL(url).pathname)
    if (!/^\s*(import|export)\s/m.test(source)) return next(url, context)
    if (!isTyped) return { format: 'module', source, shortCircuit: true }
    if (finds('typescript', url)) {
      const compiler = createRequire(url)('typescript')
      const compilerOptions = { module: 'esnext', target: 'es2022' }
      const compiled = compiler.transpileModule?.(source, { compilerOptions }).outputText
      if (compiled) return { format: 'module', source: compiled, shortCircuit: true }
    }
    if ((process.features as { typescript?: unknown }).typescript)
      return { format: 'module-typescript', source, shortCircuit: true }
    throw Object.assign(new Error('no compiler'), { code: 'ERR_UNKNOWN_FILE_EXTENSION' })
  }

  return { resolve, load }
}

export const asUrl = (code: string): string =>
  `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`

let areInstalled = false

export function installHooks(): void {
  if (areInstalled) return
  areInstalled = true
  const given = [pathToFileURL(join(__dirname, 'index.mjs')).href, MARK, ENTRY] as const
  const { registerHooks } = modules as { registerHooks?: (hooks: Hooks) => void }
  // Node 26 deprecates `register`, and Node 20 has nothing else.
  if (registerHooks) registerHooks(makeHooks(...given))
  else modules.register(asUrl(`export const { resolve, load } = (${makeHooks})(...${JSON.stringify(given)})`))
}
