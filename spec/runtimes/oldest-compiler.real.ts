// The built types under TypeScript 5.4, which gives up on deep types much sooner than 5.9 and later do.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { installBuilt } from '../support/entries'
import { ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
installBuilt(scratch.folder)

const FLAGS = '--strict --skipLibCheck --declaration --outDir out --module nodenext --target es2022'.split(
  ' ',
)

function compile(file: string) {
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')]
  return run(join(__dirname, 'node_modules/typescript/bin/tsc'), [...FLAGS, ...types, file], {
    cwd: scratch.folder,
    timeout: 100_000,
  })
}

const CLEAN = { status: 0, stdout: '', stderr: '' }
const times = (count: number, step: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => step(index)).join('\n')

test.each([
  ['150 arguments', times(150, (n) => `.arg('--x${n}')`)],
  [
    '40 groups',
    times(40, (n) => `.group('g${n}', (g) => g.exclusive((e) => e.arg('--x${n}').arg('--y${n}')))`),
  ],
  ['40 defaults', times(40, (n) => `.arg('--x${n}').defaults({ y${n}: ${n} })`)],
  [
    '40 subcommands',
    times(40, (n) => `.command('c${n}', (c) => c.arg('y').set_handler(({ y }) => y.length))`),
  ],
  [
    'six levels of subcommands',
    times(6, (n) => `.subcommands({ dest: 'd${n}' }).command('c', (c) => c.arg('--x${n}')`) +
      `.set_handler(({ size }) => size.toFixed())${')'.repeat(6)}`,
  ],
])('a chain of %s compiles', (_, chain) => {
  const source = `import { ArgumentParser } from 'argrex'
    export const parser = new ArgumentParser().arg('--size', { type: 'int', default: 1 })${chain}
    export const size: number = parser.parse_args().size
    // @ts-expect-error The result is not open.
    parser.parse_args().misspelt`
  expect(compile(scratch.write('chain.mts', source))).toEqual(CLEAN)
})

test('the example tool compiles', () => {
  cpSync(join(ROOT, 'docs/examples/notes'), scratch.path('notes'), { recursive: true })
  expect(compile('notes/cli.mts')).toEqual(CLEAN)
})
