import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { commitAll, output, ROOT, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const clone = scratch.path('clone')
const tarball = scratch.path('argrex.tgz')
const bin = (name: string) => join(ROOT, 'node_modules/.bin', name)
const npm = (cwd: string, ...args: string[]) =>
  output('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd })

// Packing builds anew, so it is done in a copy: other tests are reading dist/.
beforeAll(() => {
  cpSync(ROOT, clone, {
    recursive: true,
    filter: (path) => !/^(\.git|node_modules|dist)$/.test(basename(path)) || path === ROOT,
  })
  commitAll(clone)
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'))
  const packed = npm(clone, 'pack', '--silent').trim()
  cpSync(join(clone, packed), tarball)
})

const USE = `
  const parser = new ArgumentParser({ prog: 'p' })
    .arg('-f', { nargs: '<2,3>', type: 'int' })
    .arg('--completion', { action: CompletionAction })
  console.log(parser.parse_args(['-f', '1', '2']).f, describe_parser(parser).usage, parser._actions[2] instanceof Action)`

const load = (template: (names: string, from: string) => string) =>
  [
    template('{ Action, ArgumentParser, BooleanOptionalAction }', 'argrex'),
    template('{ describe_parser }', 'argrex/docs'),
    template('{ CompletionAction }', 'argrex/completion'),
    USE,
  ].join('\n')

const REQUIRED = load((names, from) => `const ${names} = require('${from}')`)
const NAMED = load((names, from) => `import ${names} from '${from}'`)
const DEFAULT = load(
  (names, from) => `import all${from.length} from '${from}'; const ${names} = all${from.length}`,
)

describe.each([
  ['packed', () => tarball],
  ['git', () => `git+file://${clone}`],
])('installed elsewhere, %s', (name, source) => {
  const cwd = scratch.path(name)
  beforeAll(() => {
    scratch.write(`${name}/package.json`, '{}')
    npm(cwd, 'install', '--allow-git=root', source())
  }, 600_000)

  describeWith(['python3'], 'with Python', () => {
    test('its command ports a tool', () => {
      expect(npm(cwd, 'exec', '--call', 'argrex port -m tarfile')).toContain("'--extract'")
    })
  })

  test('it brings no other package, and its licences', () => {
    expect(readdirSync(join(cwd, 'node_modules')).filter((each) => each[0] !== '.')).toEqual(['argrex'])
    for (const file of [
      'LICENSE',
      'dist/LICENSE.get-east-asian-width',
      'dist/LICENSE.node-diff3',
      'dist/LICENSE.smol-toml',
      'docs/reference.md',
    ]) {
      expect(existsSync(join(cwd, 'node_modules/argrex', file))).toBe(true)
    }
  })

  test.each([
    ['required.cjs', REQUIRED],
    ['named.mjs', NAMED],
    ['default.mjs', DEFAULT],
  ])('%s runs', (file, code) => {
    const printed = output(process.execPath, [scratch.write(`${name}/${file}`, code)])
    expect(printed).toBe('[ 1, 2 ] p [-h] [-f F F [F]] [--completion SHELL] true\n')
  })

  test('every entry point loads, and has the same names through require and import', () => {
    const entries = Object.keys(require('../../package.json').exports).filter(
      (path) => !path.endsWith('.json'),
    )
    const code = `for (const path of ${JSON.stringify(entries)}) {
      const name = 'argrex' + path.slice(1)
      import(name).then((all) => console.log(path, String(Object.keys(all)) === String(Object.keys(require(name)).sort())))
    }`
    const printed = output(process.execPath, ['-e', code], { cwd }).trim().split('\n')
    expect(printed.sort()).toEqual(entries.map((path) => `${path} true`).sort())
  })

  if (name !== 'packed') return
  test.each([
    ['trace.cjs', "const { ArgumentParser } = require('argrex'), { source_of } = require('argrex/config')"],
    ['trace.mjs', "import { ArgumentParser } from 'argrex'; import { source_of } from 'argrex/config'"],
  ])('with source maps, a stack trace from %s names the source files and functions', (file, imports) => {
    const code = `${imports}
      for (const fail of [() => new ArgumentParser().arg('-x', { nargs: 'bad' }), () => source_of({}, 'x')])
        try { fail() } catch (error) { console.log(error.stack) }`
    const printed = output(process.execPath, ['--enable-source-maps', scratch.write(`${name}/${file}`, code)])
    expect(printed).toMatch(/\.add_argument \(.*\/lib\/[\w/-]+\.ts:\d+/)
    expect(printed).toMatch(/at \w+ \(.*\/lib\/config\/provenance\.ts:\d+/)
  })

  test('an uncaught error shows one short line of argrex', () => {
    const code = "new (require('argrex').ArgumentParser)().arg('-x', { nargs: 'bad' })"
    const [place, line] = run(process.execPath, ['-e', code], { cwd }).stderr.split('\n')
    expect(place).toMatch(/internal\.cjs:\d+$/)
    expect(line).toMatch(/^.{0,40}throw .{0,300}$/)
  })

  test.each([
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ])(
    'its declarations compile with module %s and resolution %s, without @types/node',
    (module, resolution) => {
      const check = `
      export const f: [number, number, number?] | undefined = parser.parse_args().f
      // @ts-expect-error -- there is no such field
      parser.parse_args().g
      // What a program exports must have a type that the compiler can name.
      export const plain = new ArgumentParser()
      export const paired = plain.arg('--color', { action: BooleanOptionalAction })
      export const all = new ArgumentParser({ prefix_chars: '+', parents: [parser] })
        .defaults({ d: 1 })
        .subcommands({ dest: 'name' })
        .command('run', (run) => run.arg('x'))
      export const grouped = plain.group({ argument_default: 1 }, (group) => group.arg('-g')).parents(parser)
      export const made = [plain.add_argument('y'), plain.add_argument_group(), plain.add_subparsers()] as const
      export const results = [plain.parse_args(), all.parse_args(), all.try_parse_args(), all.explain()] as const`
      const files = Object.entries({
        'a.mts': NAMED,
        'b.cts': NAMED,
        'c.mts': DEFAULT,
        'd.cts': DEFAULT,
      }).map(([file, code]) => scratch.write(`${name}/${file}`, code + check))
      const options = `--strict --declaration --outDir out --module ${module} --moduleResolution ${resolution}`
      expect(output(bin('tsc'), [...options.split(' '), ...files], { cwd })).toBe('')
    },
  )

  test("every public class, and an instance of it, can be named in a program's declarations", () => {
    const listing = `Object.keys(require('argrex')).filter((name) => /^[A-Z][a-z]/.test(name)).join()`
    const classes = output(process.execPath, ['-p', listing], { cwd }).trim().split(',')
    expect(classes).toContain('BooleanOptionalAction')
    const code = `import { ${classes.join()} } from 'argrex'
      ${classes.map((each) => `export const of${each} = [${each}, ${each}.prototype] as const`).join('\n')}`
    const files = ['classes.mts', 'classes.cts'].map((file) => scratch.write(`${name}/${file}`, code))
    const options = '--strict --declaration --outDir out --module nodenext'
    expect(output(bin('tsc'), [...options.split(' '), ...files], { cwd })).toBe('')
  })
})

test('publint and Are The Types Wrong find nothing', () => {
  expect(output(bin('publint'), ['--strict', tarball])).toContain('All good')
  expect(output(bin('attw'), [tarball])).toContain('No problems found')
})
