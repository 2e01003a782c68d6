// What the tool does around its parse is ported, or else the report names it. None of it may be dropped without a word.
import { readFileSync, symlinkSync } from 'node:fs'
import { ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { folder, path, write, port, portScript } = workplace()
const PYTHON = 'python3.14'
const PARSER = `p = argparse.ArgumentParser(prog='t')
p.add_argument('-n', type=int, default=1); p.add_argument('-q', action='store_true')`

const portTool = (source: string) => portScript(source, '--python', PYTHON, '-o', 'cli.mjs', '--force')
const leftOf = (source: string) => sectionOf(portTool(source), 'Left to port')

function runBoth(...words: string[]) {
  return [
    [PYTHON, 'tool.py'],
    [process.execPath, 'main.mjs'],
  ].map(([program, file]) => run(program, [file, ...words], { cwd: folder }))
}

describeWith([PYTHON], 'with Python', () => {
  beforeAll(() => {
    write('node_modules/.keep', '')
    symlinkSync(ROOT, path('node_modules/argrex'))
    write('main.mjs', "import { parse } from './cli.mjs'\nconsole.log(parse().n)")
  })

  test.each(['go(a)', 'go(a, 3, loud=True)', 'go(a, *os.environ.get("T_MORE", ""), **{})'])(
    'the call %s is followed into a function with * and **',
    (call) => {
      const result = portTool(`def go(args, *rest, **options):
    if args['n'] < 0: sys.exit('negative')
    args['n'] *= 2
    print(args['n'])
${PARSER}; a = vars(p.parse_args())
${call}`)
      expect(summaryOf(result)).toMatch(/1 check ported and compared; nothing left to port$/)
      for (const count of ['4', '-4']) {
        const [python, ported] = runBoth('-n', count)
        expect(ported).toEqual(python)
      }
    },
  )

  test('a parameter that a spread may give does not get its default', () =>
    expect(
      leftOf(`def go(args, most=5):
    if args.n > most: sys.exit('too many')
${PARSER}; go(p.parse_args(), **{'most': 9})`),
    ).toContain('`most`, which the call does not name'))

  test.each([
    ['a function', 'def widen(table): table["most"] = 9', 'widen(LIMITS)'],
    ['a method', 'class C:\n def widen(self, table): table.update(most=9)', 'C.widen(C(), table=LIMITS)'],
    ['an object', 'class C:\n def widen(self, table): table.update(most=9)\nc = C()', 'c.widen(LIMITS)'],
  ])('a global that is handed to %s which changes it is no constant', (_, definition, call) =>
    expect(
      leftOf(`LIMITS = {'most': 5}
${definition}
if '-q' in sys.argv: ${call}
def small(text):
    if int(text) > LIMITS['most']: raise ValueError
    return int(text)
${PARSER}; p.add_argument('-s', type=small); p.parse_args()`),
    ).toMatch(/small: type function.*LIMITS.*changes as it runs/),
  )

  test.each([
    ['except argparse.ArgumentError as e: sys.exit(64)', 1],
    ['except Exception: sys.exit(64)', 1],
    ['except SystemExit: sys.exit(64)', 1],
    ['except SystemExit as e: sys.exit(e.code)', 0],
    ['except SystemExit as e: status = e.code', 0],
    ['except BaseException: raise', 0],
    ['except KeyboardInterrupt: sys.exit(130)', 0],
  ])('the clause %j around the parse has %d TODO', (clause, count) =>
    expect(
      leftOf(
        `${PARSER}; p.exit_on_error = False\ndef read(): return p.parse_args()\ntry: a = read()\n${clause}`,
      )
        .split('catches the end of a failed parse')
        .slice(1),
    ).toHaveLength(count),
  )

  test('a warning before an exit is a TODO', () =>
    expect(
      leftOf(`import warnings
${PARSER}; a = p.parse_args()
if a.q:
    warnings.warn('not that')
    sys.exit(1)`),
    ).toContain("warnings.warn('not that')"))

  const VERSION = (show: string) => `def main():
    p = argparse.ArgumentParser(prog='t'); p.add_argument('-q', action='store_true')
    p.add_argument('--version', action='store_true'); a = p.parse_args()
    def log(text):
        if not a.q: sys.stdout.write(text + '\\n')
    if a.version:
        ${show}
        return 0
    os.system('true')
sys.exit(main())`

  test('a version that is printed under a further condition is ported', () => {
    portTool(VERSION("log('1.0')"))
    for (const words of [['--version'], ['--version', '-q']]) {
      const [python, ported] = runBoth(...words)
      expect(ported).toEqual(python)
    }
  })

  test('a version that only the work can print is a TODO', () =>
    expect(leftOf(VERSION("os.system('echo 1.0')"))).toContain('prints its version'))

  test('checks on an object that is made of the result are named, and a return of an inner function is not', () => {
    const result = portTool(`def main():
    ${PARSER.replace('\n', '; ')}
    options = type('Options', (), vars(p.parse_args()))
    if options.n == 0: return 'zero'
    for most in 5, 9:
        def label():
            return 'no exit'
        if options.n > most: sys.exit(label() + '!')
sys.exit(main())`)
    expect(result.stderr).toMatch(/tool\.py:5\b[^]*tool\.py:(5,)?9\b|tool\.py:5,9\b/)
    expect(result.stderr).not.toMatch(/tool\.py:[\d,]*8\b/)
  })

  test("a handler's complaint is named, unless it is for a signal", () => {
    const result = portTool(`def main():
    ${PARSER.replace('\n', '; ')}; a = p.parse_args()
    try: os.system(f'exit {a.n}')
    except ValueError as error:
        sys.stderr.writelines([str(error)])
        return sys.exit(1)
    except KeyboardInterrupt: sys.exit('interrupted')
main()`)
    expect(sectionOf(result, 'Not checked')).toContain('the exit at tool.py:7: ')
  })

  test.each([
    ['is absent', undefined],
    ['holds a secret', '[t]\ntoken = hunter2-long\n'],
  ])('a settings file that is read many calls away and %s gets a TODO', (name, contents) => {
    const home = name.replaceAll(' ', '-')
    if (contents) write(`${home}/.t.ini`, contents)
    write(
      'tool.py',
      `import argparse, configparser, os
def place(): return os.path.expanduser('~/.t.ini')
def read():
    ini = configparser.ConfigParser(); ini.read(place()); return ini
def settings(): return {'token': read().get('t', 'token', fallback='')}
${PARSER}; p.add_argument('--token'); p.set_defaults(**settings()); p.parse_args()`,
    )
    const result = port(['tool.py', '--python', PYTHON, '-o', 'cli.mjs', '--force'], { HOME: path(home) })
    expect(sectionOf(result, 'Left to port')).toContain('the tool reads .t.ini before it parses')
    const written = ['cli.mjs', 'cli.mjs.base.json'].map((file) => readFileSync(path(file), 'utf8'))
    expect([result.stderr, ...written].join()).not.toContain('hunter2')
  })

  test('a class whose constructor cannot be translated whole is one stub', () => {
    const left = leftOf(`class Base:
    def __init__(self, text): self.text = text
class Named(Base):
    def __init__(self, text): super().__init__(text)
${PARSER}; p.add_argument('-x', type=Named); p.parse_args()`)
    expect(left).toMatch(/^Left to port:\n {2}Named: type function[^\n]*$/)
  })

  test('a TODO depends only on one that is there', () => {
    const left = leftOf(`import socket
def main():
    ${PARSER.replace('\n', '; ')}; a = p.parse_args()
    if a.q and socket.has_ipv6 and vars(a).popitem():
        return
    if a.n < 0: p.error('negative')
main()`)
    const [, place] = /depends on the TODO from (\S+)/.exec(left)!
    expect(left).toContain(`(${place})`)
  })
})
