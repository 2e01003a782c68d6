// Hands jest each source file as the build would read it: TypeScript without its types, and shell code as text.
const { createHash } = require('node:crypto')
const { readFileSync } = require('node:fs')
const { extname } = require('node:path')

const LOADERS = { '.ts': 'ts', '.js': 'js' }
const tsconfigRaw = readFileSync(`${__dirname}/../../tsconfig.json`, 'utf8')
const settings = [readFileSync(__filename), tsconfigRaw, require('esbuild/package.json').version].join()

exports.getCacheKey = (text, path) => createHash('sha1').update([settings, path, text].join()).digest('hex')

exports.process = (text, path) =>
  require('esbuild').transformSync(text, {
    loader: LOADERS[extname(path)] ?? 'text',
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false }, // Inside jest, only `require` can load a module.
    banner: '"use strict";',
    sourcefile: path,
    sourcemap: 'inline',
    sourcesContent: false,
    tsconfigRaw,
  })
