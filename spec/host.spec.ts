import { describeFileError } from '../lib/host'
import { output, run } from './support/files'
import { tool } from './support/parsing'
import { describeWith } from './support/programs'

const LOAD = "const { ArgumentParser, FileType } = require('argrex');"
const isColored = (text: string) => text.includes('\x1b')

test.each([
  [{}, true, true],
  [{}, false, false],
  [{ FORCE_COLOR: '0' }, true, false],
  [{ FORCE_COLOR: 'false' }, true, false],
  [{ FORCE_COLOR: '' }, false, true],
  [{ FORCE_COLOR: '3', NODE_DISABLE_COLORS: '1' }, false, true],
  [{ NODE_DISABLE_COLORS: '1' }, true, false],
])('with %j and a destination whose isTTY is %j, colour is %j', (variables, isTTY, colored) => {
  const env = jest.replaceProperty(process, 'env', { TERM: 'xterm', ...variables })
  const write = jest.fn()
  tool().print_help({ isTTY, write } as never)
  env.restore()
  expect(isColored(write.mock.calls[0][0])).toBe(colored)
})

test.each([
  ['FORCE_COLOR', false],
  ['PYTHON_COLORS', true],
])('with %s, captured text has colour: %j', (name, colored) => {
  Object.assign(process.env, { NO_COLOR: '', [name]: '1' })
  expect(isColored(tool().try_parse_args(['--bad']).stderr)).toBe(colored)
})

describeWith(['script'], 'on a terminal', () => {
  test.each([
    ['2>&1 | cat', false],
    ['2> >(cat)', false],
    ['>/dev/null', true],
  ])('an error sent through %j has colour: %j', (redirect, colored) => {
    const command = `'${process.execPath}' -e "${LOAD} new ArgumentParser().parse_args()" x ${redirect}; wait`
    const env = { PATH: process.env.PATH, TERM: 'xterm', SHELL: '/bin/bash' }
    const { stdout } = run('script', ['-qec', command, '/dev/null'], { env })
    expect([stdout.includes('usage: '), isColored(stdout)]).toEqual([true, colored])
  })
})

test.each(['-e', '--eval', '-p'])('node %s loses no argument', (flag) => {
  const code = `${LOAD} const p = new ArgumentParser().arg('x', { nargs: 2 }); console.log(p.prog, ...p.parse_args().x)`
  expect(output(process.execPath, [flag, code, 'a', 'b'])).toMatch(/^node a b\n/)
})

test.each([
  [undefined, ['/opt/app', 'a']],
  [true, ['/opt/electron', '/src/app', 'a']],
])('Electron with defaultApp %j', (defaultApp, argv) => {
  const code = `${LOAD} Object.assign(process, ${JSON.stringify({ argv, defaultApp, execArgv: [] })}); process.versions.electron = '30'
    const parser = new ArgumentParser().arg('x'); console.log(parser.prog, parser.parse_args().x)`
  expect(output(process.execPath, ['-e', code])).toBe('app a\n')
})

test('standard input is decoded across its chunks', () => {
  const code = `${LOAD} new FileType('r', 'utf8')('-').toArray().then((all) => console.log(typeof all[0], all.join('') === '日'.repeat(1e5)))`
  expect(output(process.execPath, ['-e', code], { input: '日'.repeat(1e5) })).toBe('string true\n')
})

test("Windows's error numbers become Python's", () => {
  const error = { code: 'ENOENT', errno: -4058, message: "ENOENT: no such file or directory, open 'x'" }
  expect(describeFileError(error, 'x')).toBe("[Errno 2] No such file or directory: 'x'")
})

test('the inspect hook needs no third argument', () => {
  const args = tool([['x']]).parse_args(['a']) as never as Record<
    symbol,
    (depth: number, options: object) => string
  >
  expect(args[Symbol.for('nodejs.util.inspect.custom')](2, {})).toBe("Namespace(x='a')")
})
