// V8 reads a function twice: quickly when the file loads, and fully when it is first called. It reads one
// in parentheses only once, at load. So the functions that any parse calls are put in parentheses.
//
// This gains next to nothing by itself. It is for Node's compile cache, which keeps only what was compiled at
// load. `npm run bench -- start` races a build without this step, which may go when it shows no gain.
import { readFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { compileFunction } from 'node:vm'
import { build } from 'esbuild'

function ordinaryUse({ ArgumentParser }) {
  new ArgumentParser({ description: 'A tool' })
    .arg('-v', '--verbose', { action: 'store_true', help: 'a flag' })
    .arg('-n', '--number', { type: 'int', action: 'append' })
    .arg('--mode', { choices: ['a'] })
    .arg('files', { nargs: '+' })
    .parse_args(['-vn', '1', '--mode=a', 'file'])
}

async function functionsCalled(options) {
  const { outputFiles } = await build({ ...options, format: 'cjs', write: false })
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.startPreciseCoverage', { callCount: true })
  const module = {}
  compileFunction(outputFiles[0].text, ['module'], { filename: 'trial' })(module)
  ordinaryUse(module.exports)
  const { result } = await session.post('Profiler.takePreciseCoverage')
  session.disconnect()
  const called = result.find(({ url }) => url === 'trial').functions.filter(({ ranges }) => ranges[0].count)
  return new Set(called.map(({ functionName }) => functionName))
}

/** An esbuild plugin. It keeps every line in its place, so the source maps stay true. */
export async function compileEagerly(options) {
  const called = await functionsCalled(options)
  let count = 0
  const rewrite = (source) =>
    source.replace(/^(export )?function (\w+)(.*?^\})$/gms, (whole, exported = '', name, rest) => {
      if (!called.has(name)) return whole
      count++
      return `${exported}const ${name} = (function ${rest})`
    })
  return {
    name: 'compile-eagerly',
    setup(build) {
      build.onStart(() => void (count = 0))
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: rewrite(readFileSync(path, 'utf8')),
        loader: 'ts',
      }))
      build.onEnd(({ errors }) => {
        if (!count && !errors.length)
          throw new Error('eager.mjs matched no function; has the layout of the source changed?')
      })
    },
  }
}
