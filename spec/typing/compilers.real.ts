// The oldest compiler that is supported, and what a long chain costs on it and on the newest.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import newest from 'typescript'
import { errorsIn, languageService, sharedCompiler, type Compiler } from '../support/compiler'
import { ROOT } from '../support/files'
import { defineSuites } from './suites'

const oldest: Compiler = createRequire(join(ROOT, 'spec/runtimes/package.json'))('typescript')

const times = (count: number, step: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => step(index)).join('\n')

const ROOT_PARSER = `new tool.ArgumentParser().arg('--size', { type: 'int', default: 1 })`
const LONG_CHAINS = {
  'a generic helper with 30 arguments': `(<Facts,>(parser: tool.ArgumentParser<Facts>) =>
    parser${times(30, (n) => `.arg('--generic-${n}')`)})(${ROOT_PARSER})`,
  '60 arguments that share dests':
    ROOT_PARSER + times(60, (n) => `.arg('--shared${n}', { dest: 'd${n % 7}' })`),
  '30 hooks':
    ROOT_PARSER + times(30, (n) => `.arg('--x${n}').before_run((args) => ({ hook${n}: args.size }))`),
  '60 functions that complete':
    ROOT_PARSER + times(60, (n) => `.arg('--y${n}', { complete: ({ args }) => [String(args.size)] })`),
  'six levels of subcommands with hooks':
    ROOT_PARSER +
    times(6, (n) => `.before_run(() => ({ level${n}: 1 })).command('c', (c) => c.arg('--z${n}')`) +
    `.set_handler(({ size, level0, level5 }) => size + level0 + level5)${')'.repeat(6)}`,
}

describe('TypeScript 5.4', () => {
  test('is the one that was found', () => expect(oldest.versionMajorMinor).toBe('5.4'))
  test('agrees with the type assertions', () =>
    expect(errorsIn(oldest, ['typing/features', 'typing/flavours', 'typing/slots'])).toBe(''))
  const check = sharedCompiler(oldest)
  defineSuites(check)
  for (const [title, chain] of Object.entries(LONG_CHAINS)) {
    check(`${title} is not too deep`, `const size = ${chain}.parse_args().size`, (program) =>
      program.expectType('number'),
    )
  }
})

describe('without strictNullChecks', () => {
  const check = sharedCompiler(newest, { strict: false })
  check(
    'only split gives a list, and open options give no field',
    `const options: argrex.ArgumentOptions = {}
    const args = new ArgumentParser().arg('-a', { default: 'a' }).arg('-b', { split: ',', default: 'b' }).arg('-c', options).parse_args()`,
    (program) => program.expectType('{ a: string; b: string[]; }'),
  )
})

const OPTIONS = [
  () => `{ type: 'int', default: 1 }`,
  () => `{ action: 'store_true' }`,
  (index: number) => `{ nargs: [1, 2], choices: ['a', 'b${index}'], help: 'text ${index}' }`,
  () => `{ type: (text) => text.length, complete: 'file' }`,
]

/** The count does not depend on the machine or its load, as a time would. */
function instantiations(ts: Compiler, entry: string, length: number) {
  const calls = times(length, (n) => `.arg('--option-${n}', ${OPTIONS[n % OPTIONS.length](n)})`)
  const first = entry === 'argrex' ? 'option_0' : 'option0'
  return costOf(ts, entry, `export const first: number = new ArgumentParser()${calls}.parse_args().${first}`)
}

function costOfCommands(ts: Compiler, entry: string, length: number) {
  const calls = (command: number) => times(4, (n) => `.arg('--c${command}x${n}', ${OPTIONS[n](n)})`)
  const commands = times(
    length,
    (n) =>
      `.command('c${n}', { help: '${n}' }, (c) => c${calls(n)}.set_handler((args) => args.c${n}x0 + args.size))`,
  )
  return costOf(ts, entry, `new ArgumentParser().arg('--size', { type: 'int', default: 1 })${commands}`)
}

function costOf(ts: Compiler, entry: string, code: string) {
  const source = `import { ArgumentParser } from '${entry}'\n${code}`
  const path = join(ROOT, 'spec/typing/chain.ts')
  const program = languageService(ts, new Map([[path, source]])).getProgram()!
  expect(program.getSemanticDiagnostics(program.getSourceFile(path))).toEqual([])
  return program.getInstantiationCount()
}

describe.each([oldest, newest].map((ts) => [ts.version, ts] as const))('on TypeScript %s', (_, ts) => {
  test.each(['argrex', 'argrex/tool'])(
    'a chain in %s costs little, and in proportion to its length',
    (entry) => {
      const count = instantiations(ts, entry, 150)
      expect(count).toBeLessThanOrEqual(ts === newest ? 110_000 : 120_000)
      expect(instantiations(ts, entry, 300) / count).toBeLessThanOrEqual(2.3)
    },
  )

  test('a chain of commands costs in proportion to its length', () => {
    const [short, long] = [100, 200].map((length) => costOfCommands(ts, 'argrex/tool', length))
    expect(long / short).toBeLessThanOrEqual(2.3)
    if (ts === newest) expect(long).toBeLessThanOrEqual(1_300_000)
  })
})
