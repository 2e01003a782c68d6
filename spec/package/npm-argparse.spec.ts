import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { output, ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
const PROGRAMS = join(__dirname, 'programs')

test.each([
  'classes without new',
  'groups and help',
  'types',
  'actions',
  'subcommands',
  'files',
  'the command line',
])('a JavaScript program does the same on both: %s', (scene) => {
  const [theirs, ours] = ['argparse', 'argrex'].map((LIBRARY) => {
    const cwd = scratch.path(LIBRARY + scene)
    mkdirSync(cwd)
    const options = { cwd, env: { ...process.env, LIBRARY, NODE_NO_WARNINGS: '1' }, input: 'from stdin' }
    return run(process.execPath, [join(PROGRAMS, 'untyped.cjs'), scene], options)
  })
  expect(theirs.status).toBe(scene === 'the command line' ? 2 : 0)
  expect(ours).toEqual(theirs)
})

test('a TypeScript program compiles and does the same on both', () => {
  mkdirSync(scratch.path('node_modules'))
  symlinkSync(ROOT, scratch.path('node_modules/argrex'))
  for (const name of ['argparse', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), scratch.path(`node_modules/${name}`))
  const source = readFileSync(join(PROGRAMS, 'typed.ts'), 'utf8')
  const files = ['argparse', 'argrex'].map((name) =>
    scratch.write(`${name}.cts`, source.replace("'argparse'", `'${name}'`)),
  )
  const options = '--strict --skipLibCheck --module nodenext --types node'.split(' ')
  output(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...files], { cwd: scratch.folder })
  const [theirs, ours] = files.map((file) => output(process.execPath, [file.replace(/ts$/, 'js')]))
  expect(theirs).toContain('usage: p')
  expect(ours).toBe(theirs)
})
