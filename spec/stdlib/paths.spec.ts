import { symlinkSync } from 'node:fs'
import fc from 'fast-check'
import * as py from '../../lib/stdlib'
import { scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { agree, PYTHON, same, textsOf } from './oracle'
import { paths, placeCalls, spelled, TEXT_CALLS } from './path-cases'

const scratch = scratchFolder()
const compiled = (port: string) => new Function('py', `return (a, b, c) => ${port}`)(py)
const { env, platform } = process
const start = process.cwd()

beforeAll(() => {
  scratch.write('d/f', 'text\n')
  for (const [name, target] of Object.entries({
    up: '..',
    link: 'd',
    far: scratch.path('d/f'),
    lost: 'none',
    loop: 'loop',
  }))
    symlinkSync(target, scratch.path(name === 'up' ? 'd/up' : name))
})
beforeEach(() => {
  process.env = {
    PATH: env.PATH,
    HOME: '/home/me/',
    SET: 'value',
    USERPROFILE: 'C:\\Users\\me',
    USERNAME: 'me',
  }
  process.chdir(scratch.folder)
})
afterEach(() => {
  process.env = env
  process.chdir(start)
  Object.defineProperty(process, 'platform', { value: platform })
})

describeWith([PYTHON], 'on POSIX', () => {
  const places = fc
    .array(fc.constantFrom('d', 'f', 'up', 'link', 'far', 'lost', 'loop', 'none', '..', '.'), {
      maxLength: 4,
    })
    .map((names) => names.join('/'))
  for (const [python, port, inputs] of [...TEXT_CALLS, ...placeCalls(places)])
    same(spelled(python), compiled(port), inputs, { count: 2000, ownWords: /Invalid (name|suffix)/ })

  test('the home of a user who has no HOME is that of the account', () => {
    delete process.env.HOME
    agree('os.path.expanduser(a)', py.expanduser, [['~'], ['~/x'], ['~daemon']])
  })

  test('the name of the user comes from a variable, or else from the account', () => {
    agree('getpass.getuser()', py.getuser, [[]])
    delete process.env.USERNAME
    agree('getpass.getuser()', py.getuser, [[]])
  })

  test('a file is read with its encoding, its lines and its faults', () => {
    const contents = fc.sample(
      textsOf(
        [
          ...'a\n\r\x0b\xff\x80\xc3\xe2\xf0\xed\xa0',
          '\r\n',
          '\xc3\xa9',
          '\xef\xbb\xbf',
          '\xef\xbf\xbd',
          '\xf0\x9f\x98',
          '\xe2\x82\xac',
        ],
        4,
      ),
      { seed: 1, numRuns: 300 },
    )
    const cases = contents.flatMap((content, index) => {
      const file = scratch.write(`texts/${index}`, Buffer.from(content, 'latin1'))
      return ['utf-8', 'UTF8', 'utf-8-sig', 'ascii', 'latin-1'].map((encoding) => [file, encoding])
    })
    agree('open(a, encoding=b).read()', (a, b) => py.open(a, b).read(), cases, { ownWords: /unexpected end/ })
    const inParts = (file: py.TextFile) => [file.name, file.readline(), file.readlines(), file.read()]
    const code = '[[f.name, f.readline(), f.readlines(), f.read()] for f in [open(a, encoding="latin-1")]][0]'
    agree(code, (a) => inParts(py.open(a, 'latin-1')), [...cases, ['a\0'], ['x'.repeat(300)]])
  })
})

// spec/stdlib/windows.real.ts has the calls that ask Windows itself.
describeWith([PYTHON], 'on Windows', () => {
  for (const [python, port, inputs] of TEXT_CALLS) {
    const work = (...args: unknown[]) => {
      Object.defineProperty(process, 'platform', { value: 'win32' })
      return compiled(port)(...args)
    }
    same(spelled(python, 'ntpath', 'PureWindowsPath'), work, inputs, {
      count: 4000,
      ownWords: /Invalid (name|suffix)|empty name/,
    })
  }
})

describeWith(['python3.13'], 'before Python 3.14', () => {
  const work = (a: string) => [py.pathlib(a, 13).stem, py.pathlib(a, 13).suffix]
  same('[pathlib.Path(a).stem, pathlib.Path(a).suffix]', work, [paths], { python: 'python3.13' })
})
