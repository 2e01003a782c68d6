// Builds dist/: one file for each entry point and module format, and one set of declarations for both.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import { build, transform } from 'esbuild'
import { compileEagerly } from './eager.mjs'
import { exportsOf, shareMainEntry } from './share.mjs'
import { thinMap } from './source-map.mjs'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
/** An entry point's source is the file that its declarations come from. */
const entries = Object.entries(exports)
  .filter(([path]) => !path.endsWith('.json'))
  .map(([path, { require }]) => ({
    name: path.slice(2) || 'index',
    source: require.types.slice('./dist/types'.length, -'.d.ts'.length),
    minor: /^\.\/python3\.(\d+)$/.exec(path)?.[1],
  }))
/** Python's versions share one bundle, and each entry point is a call into it. */
const versions = entries.filter(({ minor }) => minor)
/** The main entry is built last. */
const bundles = [
  { name: 'python', source: '/flavours/python/index' },
  ...entries.filter(({ minor }) => !minor).reverse(),
]

const COMMON = {
  bundle: true,
  platform: 'neutral',
  target: 'es2022',
  loader: { '.sh': 'text', '.fish': 'text', '.ps1': 'text', '.nu': 'text' },
  legalComments: 'none', // The licences are files of their own, beside the bundles.
  lineLimit: 500, // Node prints the line that an uncaught error came from, so lines stay short.
}

/**
 * The two formats differ only in their first and last lines, so one source map serves both. The code between them
 * finds what it imports in `IMPORTS`, and leaves what it exports in `EXPORTS`.
 *
 * npm packs files of one name side by side, where gzip stores the second for next to nothing if it is under 32 kB.
 * The main entry is too large for that, and so has extensions that say its format.
 */
const FORMATS = {
  import: {
    path: (name) => (name === 'index' ? 'index.mjs' : `esm/${name}.js`),
    head: (from) => `${from ? `import IMPORTS from '${from}'; ` : ''}let EXPORTS;`,
    tail: (names) => `export const { ${names} } = EXPORTS; export default EXPORTS`,
  },
  require: {
    path: (name) => (name === 'index' ? 'index.cjs' : `${name}.js`),
    head: (from) => `'use strict'; ${from ? `const IMPORTS = require('${from}'); ` : ''}let EXPORTS;`,
    // Node and bundlers find a file's names by reading it, so they are spelt out, in code that never runs.
    tail: (names) =>
      `module.exports = EXPORTS; module.exports.default = EXPORTS; 0 && (module.exports = { ${names} })`,
  },
}

function writeFormats(name, { from, body, names, hasMap }) {
  for (const { path, head, tail } of Object.values(FORMATS)) {
    const link = (target) => posix.relative(posix.dirname(path(name)), target).replace(/^(?!\.\.)/, './')
    const comment = hasMap ? `//# sourceMappingURL=${link(`${name}.map`)}\n` : ''
    writeFileSync(
      `dist/${path(name)}`,
      `${head(from && link(path(from)))}\n${body}${tail(names)}\n${comment}`,
    )
  }
}

const mainNames = await exportsOf(COMMON, 'lib/index.ts')
const sharing = await shareMainEntry(COMMON)

async function buildBundle({ name, source }) {
  const isMain = name === 'index'
  const names = await exportsOf(COMMON, `lib${source}.ts`)
  const contents = `import { ${names} } from './lib${source}'; EXPORTS = { ${names} }\n${isMain ? sharing.handOver() : ''}`
  const options = {
    ...COMMON,
    stdin: { contents, resolveDir: '.' },
    outfile: `dist/${name}.js`,
    format: 'esm',
  }
  const { outputFiles } = await build({
    ...options,
    minify: true,
    sourcemap: 'external',
    write: false,
    plugins: [
      await (isMain
        ? compileEagerly({ ...COMMON, entryPoints: ['lib/index.ts'] })
        : sharing.pluginFor(options)),
    ],
  })
  const [fullMap, body] = outputFiles.map(({ text }) => text)
  const map = thinMap(body, JSON.parse(fullMap))
  writeFileSync(`dist/${name}.map`, JSON.stringify({ ...map, mappings: `;${map.mappings}` })) // After the head.
  writeFormats(name, { from: !isMain && 'index', body, names, hasMap: true })
}

async function buildCommand() {
  const requirePython = {
    name: 'require-python',
    setup: (build) =>
      build.onResolve({ filter: /^(\.\.\/)+flavours\/python$/ }, () => ({
        path: './python.js',
        external: true,
      })),
  }
  const options = {
    ...COMMON,
    entryPoints: ['lib/cli/index.ts'],
    outfile: 'dist/cli.cjs',
    platform: 'node',
    plugins: [requirePython],
  }
  const { outputFiles } = await build({
    ...options,
    banner: { js: "#!/usr/bin/env node\n'use strict'; const IMPORTS = require('./index.cjs');" },
    plugins: [requirePython, await sharing.pluginFor(options)],
    write: false,
  })
  // It has no source map. Minified as a script, it keeps the names of its functions instead.
  const { code } = await transform(outputFiles[0].text, { minify: true, lineLimit: COMMON.lineLimit })
  writeFileSync(options.outfile, code, { mode: 0o755 })
}

/** Without its comments and one-line docstrings, as the bundles are. Every line stays in its place, for tracebacks. */
function copyPythonHalf() {
  const folder = 'lib/cli/argrex_port'
  for (const name of readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.py'))) {
    const code = readFileSync(join(folder, name), 'utf8')
      .replace(/^ *#.*$/gm, '')
      .replace(/^( *)""".*"""$/gm, '$1""')
    mkdirSync(join('dist/argrex_port', name, '..'), { recursive: true })
    writeFileSync(join('dist/argrex_port', name), code)
  }
}

function buildDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  for (const { name, source } of entries) {
    const from = `from './types${source}.js'\n`
    writeFileSync(`dist/${name}.d.mts`, `export * ${from}export * as default ${from}`)
  }
  removeUnreachedDeclarations()
}

/** The compiler declares every module, and the entry points lead to only some. */
function removeUnreachedDeclarations() {
  const all = readdirSync('dist/types', { recursive: true }).map((path) => join('dist/types', path))
  const reached = new Set(entries.map(({ source }) => join('dist/types', `${source}.d.ts`)))
  for (const file of reached) {
    for (const [, , target] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import ?\(?)(['"])(\.[^'"]*)\1/g,
    )) {
      const path = join(file, '..', target)
      reached.add(all.includes(`${path}.d.ts`) ? `${path}.d.ts` : join(path, 'index.d.ts'))
    }
  }
  for (const file of all) if (file.endsWith('.d.ts') && !reached.has(file)) rmSync(file)
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist/esm', { recursive: true })
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n')
await buildCommand()
copyPythonHalf()
for (const bundle of bundles) await buildBundle(bundle)
for (const { name, minor } of versions) {
  writeFormats(name, {
    from: 'python',
    body: `EXPORTS = { ...IMPORTS.python(${minor}) }\n`,
    names: mainNames,
  })
}
copyFileSync('node_modules/get-east-asian-width/license', 'dist/LICENSE.get-east-asian-width')
copyFileSync('node_modules/smol-toml/LICENSE', 'dist/LICENSE.smol-toml')
if (!process.argv.includes('--no-types')) buildDeclarations()
