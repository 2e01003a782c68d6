// Module hooks under which a port loads wherever it lies, and whatever its project has installed.

import * as modules from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** In the query of a port's URL, and passed on to the project's files that it imports. */
export const MARK = 'argrex-port'
/** In that query, the entry point to load where the port imports plain `argrex`. */
export const ENTRY = 'entry'

interface HookContext {
  parentURL?: string
  conditions?: string[]
}
type Next = (specifier: string, context?: HookContext) => { url: string }
interface Hooks {
  resolve(specifier: string, context: HookContext, next: Next): unknown
  load(url: string, context: HookContext, next: Next): unknown
}

/** Turns a TypeScript file into JavaScript, if its project has a compiler. */
type Transpile = (url: string, source: string) => string | undefined

// An older Node runs hooks in another thread, from their text. So these two functions use nothing from around them.

function makeTranspile(): Transpile {
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  const fs = process.getBuiltinModule('node:fs')
  const { createRequire } = process.getBuiltinModule('node:module')
  const { tmpdir } = process.getBuiltinModule('node:os')
  const { dirname, join } = process.getBuiltinModule('node:path')
  const results = new Map<string, string>()

  /** TypeScript 7 is a native program, and has no `transpileModule`. */
  function runCompiler(tsc: string, source: string): string {
    const folder = fs.mkdtempSync(join(tmpdir(), 'argrex-'))
    try {
      fs.writeFileSync(join(folder, 'port.mts'), source)
      const compilerOptions = {
        module: 'esnext',
        target: 'es2022',
        noCheck: true,
        noResolve: true,
        isolatedModules: true,
        types: [],
      }
      fs.writeFileSync(
        join(folder, 'tsconfig.json'),
        JSON.stringify({ compilerOptions, files: ['port.mts'] }),
      )
      const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', folder], {
        encoding: 'utf8',
      })
      if (status !== 0) throw new Error(`${stdout}${stderr}`.replace(/^.*port\.mts\((\d+),\d+\)/, 'line $1'))
      return fs.readFileSync(join(folder, 'port.mjs'), 'utf8')
    } finally {
      fs.rmSync(folder, { recursive: true, force: true })
    }
  }

  return (url, source) => {
    const fromProject = createRequire(url)
    let manifest: string
    try {
      manifest = fromProject.resolve('typescript/package.json')
    } catch {
      return undefined
    }
    if (!results.has(source)) {
      const compilerOptions = { module: 'esnext', target: 'es2022' }
      const compiled = fromProject('typescript').transpileModule?.(source, { compilerOptions }).outputText
      results.set(
        source,
        compiled ?? runCompiler(join(dirname(manifest), fromProject(manifest).bin.tsc), source),
      )
    }
    return results.get(source)
  }
}

function makeHooks(transpile: Transpile, own: string, mark: string, entry: string): Hooks {
  const { createRequire, isBuiltin } = process.getBuiltinModule('node:module')
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs')
  const queryOf = (url = ''): URLSearchParams => new URLSearchParams(/[?#](.*)/.exec(url)?.[1])
  const finds = (name: string, from: string): boolean => {
    try {
      return !!createRequire(from).resolve(name)
    } catch {
      return false
    }
  }

  // Yarn's PnP lets `import` find packages only if some package.json says "type": "module". `require` always can.
  const isRequireOnly = !!process.versions.pnp && !process.env.NODE_OPTIONS?.includes('.pnp.loader.mjs')

  /** An ES module that exports what `require` gives. */
  function bridge(name: string, from: string): unknown {
    const path = createRequire(from).resolve(name)
    const names = Object.keys(createRequire(own)(path)).filter((each) => each !== 'default')
    const [quotedOwn, quotedPath, ...quotedNames] = [own, path, ...names].map((each) => JSON.stringify(each))
    const code = [
      `const all = process.getBuiltinModule('node:module').createRequire(${quotedOwn})(${quotedPath})`,
      'export default all.__esModule && all.default || all',
      ...quotedNames.map((each, index) => `const _${index} = all[${each}]; export { _${index} as ${each} }`),
    ].join('\n')
    return { url: `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`, shortCircuit: true }
  }

  function resolve(specifier: string, context: HookContext, next: Next): unknown {
    const parent = context.parentURL ?? ''
    const query = queryOf(parent)
    // A newer Node asks these hooks about `require` too, and that needs no help.
    if (!query.has(mark) || context.conditions?.includes('require')) return next(specifier, context)
    if (/^argrex(\/|$)/.test(specifier)) {
      const name = specifier === 'argrex' ? (query.get(entry) ?? specifier) : specifier
      // Under `npx`, the port's folder may have no argrex yet. It then gets this one.
      const from = finds(name, parent) ? parent : own
      return isRequireOnly ? bridge(name, from) : next(name, { ...context, parentURL: from })
    }
    if (isRequireOnly && /^[@\w][^:]*$/.test(specifier) && !isBuiltin(specifier))
      return bridge(specifier, parent)
    if (!/^\.\.?\//.test(specifier) || !parent.startsWith('file:')) return next(specifier, context)
    // As a compiler or a bundler would find it.
    const names = [specifier, specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}.js`]
    const found = names.find((name) => /\.m?[jt]s$/.test(name) && existsSync(new URL(name, parent)))
    return next(found ? `${found}?${query}` : specifier, context)
  }

  /** A port is an ES module, even where package.json says otherwise, as it does after `npm init`. */
  function load(url: string, context: HookContext, next: Next): unknown {
    if (!url.startsWith('file:') || !queryOf(url).has(mark)) return next(url, context)
    const source = readFileSync(new URL(url), 'utf8')
    const isTyped = /ts$/.test(new URL(url).pathname)
    if (!/^\s*(import|export)\s/m.test(source)) return next(url, context)
    if (!isTyped) return { format: 'module', source, shortCircuit: true }
    const compiled = transpile(url, source)
    if (compiled !== undefined) return { format: 'module', source: compiled, shortCircuit: true }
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
  if (registerHooks) registerHooks(makeHooks(makeTranspile(), ...given))
  else
    modules.register(
      asUrl(
        `export const { resolve, load } = (${makeHooks})((${makeTranspile})(), ...${JSON.stringify(given)})`,
      ),
    )
}
