// Builds dist/: one file for each entry point and module format, and one set of declarations for both.
import { execFileSync } from 'node:child_process'
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => ({ name: path.slice(2) || 'index', source: `${path.slice(1)}/index` }))

/** The other entry points import the main one's classes; a copy of a class would be another class. */
const shareMainEntry = (extension) => ({
  name: 'share-main-entry',
  setup: (build) =>
    build.onResolve({ filter: /^\.\.\/index$/ }, () => ({ path: `./index${extension}`, external: true })),
})

rmSync('dist', { recursive: true, force: true })

for (const [format, extension] of Object.entries({ esm: '.mjs', cjs: '.cjs' })) {
  await build({
    entryPoints: entries.map(({ name, source }) => ({ in: `lib${source}.ts`, out: name })),
    outdir: 'dist',
    outExtension: { '.js': extension },
    format,
    platform: 'neutral',
    target: 'es2022',
    bundle: true,
    minify: true,
    // Node prints the line that an uncaught error came from, so lines stay short.
    lineLimit: 160,
    sourcemap: 'linked',
    loader: { '.sh': 'text', '.fish': 'text' },
    plugins: [shareMainEntry(extension)],
  })
}
copyFileSync('node_modules/get-east-asian-width/license', 'dist/LICENSE.get-east-asian-width')

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  for (const { name, source } of entries) {
    const from = `from './types${source}.js'\n`
    writeFileSync(`dist/${name}.d.mts`, `export * ${from}export * as default ${from}`)
  }
}
