// `node bundle.mjs BUNDLER INPUT OUTPUT` bundles a program for Node, with the bundler's usual settings.
import { basename, dirname } from 'node:path'
import { promisify } from 'node:util'

const [bundler, input, output] = process.argv.slice(2)
const format = output.endsWith('.mjs') ? 'esm' : 'cjs'

const BUNDLERS = {
  async Rollup() {
    const { rollup } = await import('rollup')
    const { default: commonjs } = await import('@rollup/plugin-commonjs')
    const { nodeResolve } = await import('@rollup/plugin-node-resolve')
    const bundle = await rollup({ input, plugins: [nodeResolve(), commonjs()] })
    await bundle.write({ file: output, format })
  },
  async Vite() {
    const { build } = await import('vite')
    await build({
      root: dirname(input),
      configFile: false,
      logLevel: 'warn',
      ssr: { noExternal: true },
      build: {
        ssr: input,
        minify: true,
        emptyOutDir: false,
        outDir: dirname(output),
        commonjsOptions: { include: /\.cjs$/ },
        rollupOptions: { output: { format, entryFileNames: basename(output) } },
      },
    })
  },
  async webpack() {
    const { default: webpack } = await import('webpack')
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node20',
      entry: input,
      experiments: { outputModule: format === 'esm' },
      output: { path: dirname(output), filename: basename(output) },
    })
    if (stats.hasErrors() || stats.hasWarnings()) process.stderr.write(stats.toString('errors-warnings'))
  },
  async esbuild() {
    const { build } = await import('esbuild')
    await build({ entryPoints: [input], outfile: output, bundle: true, platform: 'node', format })
  },
}

await BUNDLERS[bundler]()
