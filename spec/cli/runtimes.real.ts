// `argrex port --check` loads an edited TypeScript port with whatever its project has.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { output, ROOT, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const installed = (name: string) => join(ROOT, 'spec/runtimes/node_modules', name)
const NODES = ['node20', 'node24', 'node26'].map((name) => [name, installed(`${name}/bin/node`)])
const TOOL = scratch.write(
  'tool.py',
  `import argparse
parser = argparse.ArgumentParser(prog='tool')
parser.add_argument('--jobs', type=int, default=3)
parser.parse_args()
`,
)
const CHECK = ['port', TOOL, '-o', 'cli.ts', '--check']

/** An enum needs a real compiler. The port also imports a file of the project's and a package, and awaits. */
const PORT = `import { ArgumentParser, type Action } from 'argrex'
import { int } from 'argrex/stdlib'
import { one } from 'other'
import { Jobs } from './jobs.js'

const first: Action | undefined = await undefined
export const parser = new ArgumentParser({ prog: 'tool' }).arg('--jobs', { type: 'int', default: int(Jobs.Usual) * one })
`

beforeAll(() => {
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), scratch.path(`argrex/${name}`), { recursive: true })
  scratch.write('other/package.json', '{ "name": "other", "version": "1.0.0" }')
  scratch.write('other/index.js', 'exports.one = 1')
})

function project(name: string, manifest: object = {}) {
  scratch.write(`${name}/package.json`, JSON.stringify(manifest))
  scratch.write(`${name}/cli.ts`, PORT)
  return scratch.path(name)
}

function withModules(name: string, compiler?: string) {
  const folder = project(name)
  mkdirSync(join(folder, 'node_modules'))
  for (const each of ['argrex', 'other'])
    cpSync(scratch.path(each), join(folder, 'node_modules', each), { recursive: true })
  if (compiler) symlinkSync(installed(compiler), join(folder, 'node_modules/typescript'))
  return folder
}

/** The check has to pass, and to fail once the imported file is wrong. */
function expectChecks(name: string, command: string[], env = process.env) {
  const check = (jobs: string) => {
    scratch.write(`${name}/jobs.ts`, `export enum Jobs { Usual = ${jobs} }\n`)
    return run(command[0], [...command.slice(1), ...CHECK], { cwd: scratch.path(name), env })
  }
  expect(check('3')).toMatchObject({ status: 0, stderr: expect.stringContaining('nothing left to port') })
  expect(check('4')).toMatchObject({ status: 1, stderr: expect.stringContaining('The port disagrees') })
}

describeWith(['python3'], 'an edited port', () => {
  const CLI = 'node_modules/argrex/dist/cli.cjs'

  test.each(NODES)('is checked with TypeScript 7, on %s', (name, node) => {
    const folder = withModules(`native-${name}`, 'typescript7')
    expect(readFileSync(join(folder, 'node_modules/typescript/package.json'), 'utf8')).toContain(
      '"version": "7.',
    )
    expectChecks(`native-${name}`, [node, CLI])
  })

  test("has its syntax error named in TypeScript 7's words", () => {
    const folder = withModules('broken', 'typescript7')
    scratch.write('broken/cli.ts', `${PORT}const = 1\n`)
    expect(run(process.execPath, [CLI, ...CHECK], { cwd: folder }).stderr).toMatch(
      /cannot load cli.ts: line 8: error TS\d+/,
    )
  })

  test('is checked under Bun', () => {
    withModules('bun')
    expectChecks('bun', [installed('.bin/bun'), '--no-install', CLI])
  })

  describe.each(['commonjs', 'module'])("under Yarn's PnP, in a package of type %s", (type) => {
    const yarn = installed('@yarnpkg/cli-dist/bin/yarn.js')
    const env = {
      ...process.env,
      YARN_ENABLE_NETWORK: '0',
      YARN_ENABLE_TELEMETRY: '0',
      YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
      YARN_GLOBAL_FOLDER: scratch.path('yarn'),
    }

    beforeAll(() => {
      const dependencies = {
        argrex: 'file:../argrex',
        other: 'file:../other',
        typescript: `portal:${installed('typescript')}`,
      }
      const folder = project(type, { dependencies, ...(type === 'module' && { type }) })
      scratch.write(`${type}/yarn.lock`, '')
      output(process.execPath, [yarn, 'install'], { cwd: folder, env })
      expect(existsSync(join(folder, '.pnp.loader.mjs'))).toBe(type === 'module')
    })

    test.each(NODES)('is checked on %s', (_, node) => expectChecks(type, [node, yarn, 'argrex'], env))
  })
})
