// Builds dist/. `--no-types` leaves out the declarations, which take most of the time.
//
// The core, lib/internal.ts, becomes one bundle for `import` and one for `require`. Each entry point is a bundle that
// imports the core, so all of them share one copy of each class.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { build } from 'esbuild'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))

/** An entry point's source is the file that its declarations come from, except that the Pythons share one. */
const entries = Object.entries(exports)
  .filter(([path]) => path !== './package.json')
  .map(([path, conditions]) => {
    const module = conditions.require.types.slice('./dist/types/'.length, -'.d.ts'.length)
    const minor = path.split('./python3.')[1]
    const source = minor ? 'lib/flavours/python-version.ts' : `lib/${module}.ts`
    // A default export would keep a bundler from dropping the unused parts of argrex/stdlib.
    return { name: path.slice(2) || 'index', module, source, minor, hasDefault: path !== './stdlib' }
  })

const EXTENSIONS = { esm: 'mjs', cjs: 'cjs' }

/** esbuild gives `require` getters. A program's tests must be able to replace an export, as `jest.spyOn` does. */
const PLAIN_EXPORTS = 'module.exports = { ...module.exports };'
const DEFAULT_EXPORT = 'module.exports.default = module.exports;'

/** Leaves the core out of a bundle, which imports it instead. lib/index.ts only lists names of the core. */
function importCore(format) {
  const core = { path: `./internal.${EXTENSIONS[format]}`, external: true }
  const setup = (build) =>
    build.onResolve({ filter: /^\./ }, ({ path, importer, resolveDir }) => {
      const isListed = importer === resolve('lib/index.ts') && path !== './index'
      return isListed || resolve(resolveDir, path) === resolve('lib/internal') ? core : undefined
    })
  return { name: 'import-core', setup }
}

function bundle(source, name, format, options) {
  return build({
    entryPoints: [`./${source}`],
    outfile: `dist/${name}.${EXTENSIONS[format]}`,
    bundle: true,
    format,
    platform: 'node',
    target: 'es2022',
    loader: { '.sh': 'text', '.fish': 'text', '.ps1': 'text', '.nu': 'text' },
    // Short names load sooner. The line breaks stay, because Node prints the line that an uncaught error came from.
    minifyIdentifiers: true,
    minifySyntax: true,
    sourcemap: true,
    sourcesContent: false,
    legalComments: 'none', // The licences are copied below.
    plugins: [importCore(format)],
    ...options,
  })
}

async function buildLibrary(format) {
  await bundle('lib/internal.ts', 'internal', format, { plugins: [] })
  for (const { name, source, minor, hasDefault } of entries) {
    await bundle(source, name, format, {
      define: minor ? { PYTHON_MINOR: minor } : {},
      footer: format === 'cjs' ? { js: PLAIN_EXPORTS + (hasDefault ? DEFAULT_EXPORT : '') } : {},
      minifyIdentifiers: name !== 'stdlib', // Errors show the name of a function that is used as a `type`.
    })
  }
}

async function buildCommand() {
  const banner = { js: '#!/usr/bin/env node' }
  await bundle('lib/cli/index.ts', 'cli', 'cjs', { banner, minifyIdentifiers: false })
  const filter = (path) => !path.endsWith('__pycache__')
  cpSync('lib/cli/argrex_port', 'dist/argrex_port', { recursive: true, filter })
}

/** The compiler's declarations are CommonJS. Each entry point gets a small file that offers them to `import`. */
function buildDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  for (const { name, module, hasDefault } of entries) {
    const from = `from './types/${module}.js'\n`
    const whole = hasDefault ? `export * as default ${from}` : ''
    writeFileSync(`dist/${name}.d.mts`, `export * ${from}${whole}`)
  }
}

rmSync('dist', { recursive: true, force: true })
await Promise.all([buildLibrary('esm'), buildLibrary('cjs'), buildCommand()])
for (const licence of ['get-east-asian-width/license', 'node-diff3/LICENSE.md', 'smol-toml/LICENSE'])
  cpSync(`node_modules/${licence}`, `dist/LICENSE.${licence.split('/')[0]}`)
if (!process.argv.includes('--no-types')) buildDeclarations()
