// Builds dist/: one file for each entry point and module format, and one set of declarations for both.
import { execFileSync } from 'node:child_process'
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'
import { compileEagerly } from './eager.mjs'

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
const bundles = [
  ...entries.filter(({ minor }) => !minor),
  { name: 'python', source: '/flavours/python/index' },
]

const COMMON = {
  bundle: true,
  platform: 'neutral',
  target: 'es2022',
  loader: { '.sh': 'text', '.fish': 'text', '.ps1': 'text', '.nu': 'text' },
}

/** The exports as a plain object, which loads faster than the getters that esbuild would write. */
const FORMATS = {
  esm: {
    extension: 'mjs',
    expose: (names) => `export { ${names} }; export default { ${names} }`,
    version: (minor, names) =>
      `import { python } from './python.mjs'\nexport const { ${names} } = python(${minor})\nexport default { ...python(${minor}) }\n`,
  },
  cjs: {
    extension: 'cjs',
    expose: (names) => `module.exports = { ${names} }; module.exports.default = module.exports`,
    // Node and bundlers find a file's names by reading it, so they are spelt out.
    version: (minor, names) =>
      `'use strict'\nconst { ${names} } = require('./python.cjs').python(${minor})\n${FORMATS.cjs.expose(names)}\n`,
  },
}

/** The other entry points import the main one's classes; a copy of a class would be another class. */
const shareMainEntry = (extension) => ({
  name: 'share-main-entry',
  setup(build) {
    const external = (name) => () => ({ path: `./${name}.${extension}`, external: true })
    build.onResolve({ filter: /^(\.\.\/)+index$/ }, external('index'))
    build.onResolve({ filter: /^(\.\.\/)+flavours\/python$/ }, external('python'))
  },
})

async function exportsOf(path) {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: [path],
    format: 'esm',
    metafile: true,
    write: false,
  })
  return Object.values(metafile.outputs)[0].exports.filter((name) => name !== 'default')
}

rmSync('dist', { recursive: true, force: true })
const eager = await compileEagerly({ ...COMMON, entryPoints: ['lib/index.ts'] })

for (const { name, source } of bundles) {
  const names = await exportsOf(`lib${source}.ts`)
  for (const [format, { extension, expose }] of Object.entries(FORMATS)) {
    await build({
      ...COMMON,
      stdin: { contents: `import { ${names} } from './lib${source}'; ${expose(names)}`, resolveDir: '.' },
      outfile: `dist/${name}.${extension}`,
      format,
      banner: { js: format === 'cjs' ? '"use strict";' : '' },
      minify: true,
      legalComments: 'none', // The licences are files of their own, beside the bundles.
      // Node prints the line that an uncaught error came from, so lines stay short.
      lineLimit: 500,
      sourcemap: 'linked',
      logOverride: { 'commonjs-variable-in-esm': 'silent' },
      plugins: [name === 'index' ? eager : shareMainEntry(extension)],
    })
  }
}
const mainNames = await exportsOf('lib/index.ts')
for (const { name, minor } of versions) {
  for (const { extension, version } of Object.values(FORMATS)) {
    writeFileSync(`dist/${name}.${extension}`, version(minor, mainNames))
  }
}
await build({
  ...COMMON,
  entryPoints: ['lib/cli/index.ts'],
  outfile: 'dist/cli.cjs',
  platform: 'node',
  banner: { js: '#!/usr/bin/env node' },
  plugins: [shareMainEntry('cjs')],
})
cpSync('lib/cli/argrex_port', 'dist/argrex_port', {
  recursive: true,
  filter: (path) => !path.includes('__pycache__'),
})
copyFileSync('node_modules/get-east-asian-width/license', 'dist/LICENSE.get-east-asian-width')
copyFileSync('node_modules/smol-toml/LICENSE', 'dist/LICENSE.smol-toml')

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  rmSync('dist/types/cli', { recursive: true })
  for (const { name, source } of entries) {
    const from = `from './types${source}.js'\n`
    writeFileSync(`dist/${name}.d.mts`, `export * ${from}export * as default ${from}`)
  }
}
