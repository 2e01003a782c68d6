// The oldest compiler that is supported, and what a long chain costs on it and on the newest.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import newest from 'typescript'
import { errorsIn, languageService, sharedCompiler, type Compiler } from '../support/compiler'
import { ROOT } from '../support/files'
import { defineSuites } from './suites'

const oldest: Compiler = createRequire(join(ROOT, 'spec/runtimes/package.json'))('typescript')

describe('TypeScript 5.4', () => {
  test('is the one that was found', () => expect(oldest.versionMajorMinor).toBe('5.4'))
  test('agrees with the type assertions', () =>
    expect(errorsIn(oldest, ['typing/features', 'typing/flavours'])).toBe(''))
  defineSuites(sharedCompiler(oldest))
})

const OPTIONS = [
  () => `{ type: 'int', default: 1 }`,
  () => `{ action: 'store_true' }`,
  (index: number) => `{ nargs: [1, 2], choices: ['a', 'b${index}'], help: 'text ${index}' }`,
  () => `{ type: (text) => text.length, complete: 'file' }`,
]

/** The count does not depend on the machine or its load, as a time would. */
function instantiations(ts: Compiler, entry: string, length: number) {
  const calls = Array.from(
    { length },
    (_, index) => `.arg('--option-${index}', ${OPTIONS[index % OPTIONS.length](index)})`,
  )
  const first = entry === 'argrex' ? 'option_0' : 'option0'
  const source = `import { ArgumentParser } from '${entry}'
    export const first: number = new ArgumentParser()${calls.join('\n')}.parse_args().${first}`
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
      expect(count).toBeLessThanOrEqual(120_000)
      expect(instantiations(ts, entry, 300) / count).toBeLessThanOrEqual(2.3)
    },
  )
})
