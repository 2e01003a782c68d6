// A program that uses every entry point prints the same once it is bundled.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ENTRIES, installBuilt } from '../support/entries'
import { output, ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
installBuilt(scratch.folder)
// The bundles run where there is no argrex to fall back on.
const elsewhere = scratchFolder()
elsewhere.write('ship.toml', 'jobs = 4\nmode = "safe"\n')
const print = (file: string) => output(process.execPath, [file], { cwd: elsewhere.folder })

const BODY = readFileSync(join(ROOT, 'spec/package/programs/every-entry.js'), 'utf8')
const TABLE = `const entries = { ${ENTRIES.map(({ name }, index) => `'${name}': entry${index}`)} }`

describe.each([
  ['require', 'cjs', (name: string, index: number) => `const entry${index} = require('${name}')`],
  ['import', 'mjs', (name: string, index: number) => `import * as entry${index} from '${name}'`],
])('through %s', (_, extension, load) => {
  const loads = ENTRIES.map(({ name }, index) => load(name, index))
  const program = scratch.write(`program.${extension}`, [...loads, TABLE, BODY].join('\n'))

  test('the program prints help, errors, config and scripts', () => {
    const printed = print(program)
    for (const text of ['show this help message', "invalid int value: 'many'", 'ship.toml', '#compdef ship'])
      expect(printed).toContain(text)
  })

  test.each(['Rollup', 'Vite', 'webpack', 'esbuild'])(
    '%s changes nothing, and gives no warning',
    (bundler) => {
      const bundle = elsewhere.path(`${bundler}/bundle.${extension}`)
      const bundling = run(process.execPath, [join(__dirname, 'bundle.mjs'), bundler, program, bundle], {
        cwd: scratch.folder,
      })
      expect(bundling).toEqual({ status: 0, stdout: '', stderr: '' })
      expect(print(bundle)).toBe(print(program))
    },
  )
})
