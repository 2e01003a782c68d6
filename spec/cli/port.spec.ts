// The quick tests of `argrex port`. Each run starts a Python, so the others are in the *.real.ts files.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '../support/programs'
import { sectionOf, workplace } from './command'

const { path, write, port, portScript } = workplace()

describeWith(['python3'], 'with Python', () => {
  test('a small tool is written as by hand', () => {
    const { stdout, stderr } = portScript(`p = argparse.ArgumentParser(prog='greet')
p.add_argument('name', help='whom to greet')
p.add_argument('--times', dest='times', type=int, default=1, required=False, action='store')
p.parse_args()`)
    expect(stdout.replace(/python3\.\d+/, 'python3.N'))
      .toBe(`import { ArgumentParser } from 'argrex/python3.N'

export function createParser() {
  return new ArgumentParser({ prog: 'greet' })
    .arg('name', { help: 'whom to greet' })
    .arg('--times', { type: 'int', default: 1 })
}

export const parser = createParser()

/** Reads a command line as the tool does. */
export function parse(argv?: string[], cli = parser) {
  return cli.parse_args(argv)
}
`)
    expect(stderr).toMatch(/2 arguments in 1 command; \d+ of \d+ lines agree;.* nothing left to port\n$/)
  })

  test('--check finds an edit, and runs no function that has effects', () => {
    const tool = join(__dirname, 'tools/effects.py')
    write('cli.mjs', port([tool, '--js']).stdout.replace("'int'", '(text) => parseInt(text) + 1'))
    const result = port([tool, '-o', 'cli.mjs', '--check'])
    expect([result.status, existsSync(path('ran'))]).toEqual([1, false])
    expect(sectionOf(result, 'The port disagrees')).toMatch(/count=3.*\n.*count=4/)
  })
})
