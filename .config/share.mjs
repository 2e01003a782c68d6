// Lets the other bundles use the main entry's modules instead of holding copies of them. A copy of a class would be
// another class, and any other copy is more to ship and to compile at each start.
//
// The main entry's public names are found by name. Whatever else another bundle imports from one of its modules, the
// main entry hands over in one array. So the other bundles are built first, which tells what they need.
import { relative, resolve } from 'node:path'
import { build } from 'esbuild'

const KEY = "Symbol.for('argrex.shared')"
const MAIN = 'lib/index.ts'

async function metafileOf(options) {
  const { metafile } = await build({
    ...options,
    format: 'esm',
    metafile: true,
    write: false,
    outdir: 'dist',
  })
  return metafile
}

export async function exportsOf(options, path) {
  const { outputs } = await metafileOf({ ...options, entryPoints: [path] })
  return Object.values(outputs)[0].exports.filter((name) => name !== 'default')
}

/** `common` holds the build options of every bundle. */
export async function shareMainEntry(common) {
  const { inputs } = await metafileOf({ ...common, entryPoints: [MAIN] })
  const modules = Object.keys(inputs).filter((path) => path.startsWith('lib/'))
  const { outputs } = await metafileOf({ ...common, entryPoints: modules })
  const exportsByModule = new Map(
    Object.values(outputs).map(({ entryPoint, exports }) => [entryPoint, exports]),
  )
  /** Each as `lib/python/repr.ts#str`. Its place here is its place in the array. */
  const shared = []

  /** Each export is a call that the bundler may drop, or once it is known to be used, what `lookUp` says. */
  const standIn = (lookUp) => ({
    name: 'share-main-entry',
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const module = relative(resolve(), path).replaceAll('\\', '/')
        const declare = (name) => `export const ${name} = ${lookUp(`${module}#${name}`)}\n`
        const names = exportsByModule.get(module)?.filter((name) => name !== 'default')
        return names && { contents: names.map(declare).join('') }
      }),
  })

  return {
    /** A plugin for the bundle that `options` describe. The code around it must define `IMPORTS`. */
    async pluginFor(options) {
      const probe = standIn((id) => `/* @__PURE__ */ USED('${id}')`)
      const { outputFiles } = await build({
        ...options,
        lineLimit: 0,
        plugins: [probe, ...(options.plugins ?? [])],
        write: false,
      })
      const used = new Set(
        Array.from(outputFiles.at(-1).text.matchAll(/USED\(["']([^"']+)/g), (match) => match[1]),
      )
      return standIn((id) => {
        if (!used.has(id)) return 'undefined'
        if (id.startsWith(`${MAIN}#`)) return `IMPORTS.${id.split('#')[1]}`
        if (!shared.includes(id)) shared.push(id)
        return `IMPORTS[${KEY}][${shared.indexOf(id)}]`
      })
    },

    /** The code that the main entry ends with, once every other bundle has been built. */
    handOver() {
      const imports = shared.map((id, index) => {
        const [module, name] = id.split('#')
        return `import { ${name} as shared${index} } from './${module}'\n`
      })
      const list = shared.map((_, index) => `shared${index}`)
      return `${imports.join('')}Object.defineProperty(EXPORTS, ${KEY}, { value: [${list}] })`
    },
  }
}
