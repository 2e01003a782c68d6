// What a tool does outside the definitions of its parser is ported, or named with its place.
import { existsSync, readFileSync } from 'node:fs'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { path, write, port, portScript } = workplace()
const PARSER = "p = argparse.ArgumentParser(prog='t'); p.add_argument('--x', choices=['a', 'b'])"
const EARLY = "e = argparse.ArgumentParser(add_help=False); e.add_argument('--early')"
const BARE =
  "p = argparse.ArgumentParser(add_help=False); p.add_argument('-h', '--help', action='store_true')"

describeWith(['python3'], 'with Python', () => {
  test.each([
    [
      `${EARLY}\ne.parse_known_args()\n${PARSER}; p.parse_known_args()`,
      'takes --early, which this one lacks (tool.py:3)',
    ],
    [
      `def check(parser):\n parser.error('no')\n${PARSER}; p.parse_args(); list(map(check, [p]))`,
      "parser.error('no') (tool.py:3)",
    ],
    [
      `${PARSER}\nif len(sys.argv) == 1: sys.argv.append('-h')\np.parse_args()`,
      "sys.argv.append('-h') (tool.py:3)",
    ],
    [
      `${PARSER}\np.parse_args(['--x', 'a'] + sys.argv[1:])`,
      "rewritten: ['--x', 'a'] + sys.argv[1:] (tool.py:3)",
    ],
    [
      `${PARSER}\nargv = sys.argv[1:]\nif argv[0] == 'x': argv[0] = '--x'\np.parse_args(argv)`,
      "argv[0] = '--x' (tool.py:4)",
    ],
    [
      `def fix():\n if 'y' in sys.argv: sys.argv.remove('y')\nfix()\n${PARSER}; p.parse_args()`,
      "remove('y') (tool.py:3)",
    ],
    [
      `exec("sys.argv.insert(1, '--x=a')")\n${PARSER}; p.parse_args()`,
      'rewritten before this parse (tool.py:3)',
    ],
    [`class C: level = 5\n${PARSER}; p.parse_args(namespace=C())`, "fills a C of the tool's (tool.py:3)"],
    [`${PARSER}; p.parse_args(namespace=argparse.Namespace(pid=os.getpid()))`, 'which holds pid (tool.py:2)'],
    [
      `argparse.ArgumentParser.error = lambda *a: 1 / 0\n${PARSER}; p.parse_args()`,
      'ArgumentParser.error (tool.py:2)',
    ],
    [
      `class P(argparse.ArgumentParser):\n def exit(s, *a): pass\nP().parse_args()`,
      'P has its own exit (tool.py:3)',
    ],
    [
      `${BARE}; a = p.parse_args()\nif a.help: print('mine')\nprint(a)`,
      'only sets `help` and prints nothing (tool.py:3)',
    ],
    [
      "class F(argparse.HelpFormatter):\n def _format_action(s, a): return 'x'\nargparse.ArgumentParser(formatter_class=F).parse_args()",
      'own formatter, F (tool.py:2)',
    ],
  ])('%j is named', (source, text) => {
    const result = portScript(source, '--strict')
    expect(sectionOf(result, 'Left to port')).toContain(text)
    expect(result.stdout.replace(/\n *\/\/ /g, ' ')).toContain(text)
    expect([result.status, summaryOf(result)]).toEqual([1, expect.stringMatching(/; 1 TODO left to port$/)])
  })

  test.each([
    `import logging\n${PARSER}; p.parse_args(); logging.error('x'); log = logging.getLogger(); log.error('y')`,
    `def main(argv=None):\n argv = list(sys.argv[1:] if argv is None else argv)\n ${PARSER}; p.parse_args(argv)\nmain()`,
    `sys.argv[0] = 't'\n${PARSER}; p.add_argument('rest', nargs='...'); a = p.parse_args(); sys.argv = a.rest`,
    'class F(argparse.HelpFormatter):\n def unused(self): pass\nargparse.ArgumentParser(formatter_class=F).parse_args()',
  ])('%j leaves nothing', (source) => {
    const result = portScript(source, '--strict')
    expect([result.status, summaryOf(result)]).toEqual([0, expect.stringMatching(/; nothing left to port$/)])
  })

  test.each([
    [
      `${EARLY}; _, rest = e.parse_known_args()\n${PARSER}; p.parse_args(rest)`,
      ".arg('--early', { help: SUPPRESS })",
    ],
    [
      `${PARSER}; p.add_argument('--level', type=int)\np.parse_args(namespace=argparse.Namespace(level=5, mode='m'))`,
      ".arg('--level', { type: 'int', default: 5 })\n    .defaults({ mode: 'm' })",
    ],
    [`${BARE}; a = p.parse_args()\nif a.help:\n p.print_help()\n sys.exit(0)`, "action: 'help'"],
  ])('%j is ported', (source, code) => {
    expect(portScript(source)).toMatchObject({ status: 0, stdout: expect.stringContaining(code) })
  })

  test('a second parser is named with the command that ports it, and that command runs none of its work', () => {
    write('two/__init__.py', '')
    write(
      'two/__main__.py',
      `import argparse, importlib
p = argparse.ArgumentParser(prog='two'); p.add_argument('command', choices=['up', 'work']); p.add_argument('rest', nargs='...')
a = p.parse_args(); importlib.import_module('two.' + a.command).main(a.rest)`,
    )
    write(
      'two/up.py',
      `import argparse
try: open('ran', 'w')
except OSError: pass
def main(rest):
 p = argparse.ArgumentParser(prog='two up'); p.add_argument('--second'); p.parse_args(rest); open('ran', 'w')`,
    )
    write('two/work.py', "def main(rest): open('ran', 'w')")
    expect(port(['-m', 'two']).stderr).toContain('port it with `argrex port -m two -- up` (two/up.py:5)')
    const second = port(['-m', 'two', '--', 'up'])
    expect([second.stdout, summaryOf(second)]).toEqual([
      expect.stringContaining(".arg('--second')"),
      expect.stringContaining('nothing left to port'),
    ])
    expect(port(['-m', 'two', '--', 'work']).stdout).toContain("prog: 'two'")
    expect(existsSync(path('ran'))).toBe(false)
  })

  test.each([
    ["p.add_argument('command')", 'COMMAND`', 'up'],
    ['pass', 'ARGS`, for any', '--second=1'],
  ])('a second parser is reached behind one that answers --help, after %s', (statement, advice, word) => {
    const source = `${PARSER}; ${statement}; _, rest = p.parse_known_args()
q = argparse.ArgumentParser(); q.add_argument('--second'); q.parse_args(rest); open('ran', 'w')`
    expect(portScript(source).stderr).toContain(`port it with \`argrex port tool.py -- ${advice}`)
    const second = portScript(source, '--', word)
    expect([second.stdout, existsSync(path('ran'))]).toEqual([
      expect.stringContaining(".arg('--second')"),
      false,
    ])
  })

  test('a formatter counts as ported when help agrees, and not when its TODO is gone', () => {
    const source =
      "class F(argparse.HelpFormatter):\n def _format_action(s, a): return 'x'\nargparse.ArgumentParser(formatter_class=F).parse_args()"
    const text = portScript(source, '--js').stdout.replace(/\/\/ TODO.*\n/, '')
    const check = (code: string) => summaryOf(port(['tool.py', '-o', write('own.mjs', code), '--check']))
    expect(check(text)).toMatch(/agree; 1 help text differs; 1 TODO left to port$/)
    const own = "formatter_class: class extends HelpFormatter { _format_action() { return 'x' } }, prog"
    expect(
      check(text.replace('ArgumentParser', 'ArgumentParser, HelpFormatter').replace('prog', own)),
    ).toMatch(/agree; nothing left to port$/)
  })

  test('a part that is ported by hand passes --check, and is said to be unchecked', () => {
    portScript(`${EARLY}; e.parse_known_args()\n${PARSER}; p.parse_known_args()`, '-o', 'hand.mjs')
    const check = () => port(['tool.py', '-o', 'hand.mjs', '--check', '--strict'])
    expect(check().status).toBe(1)
    const text = readFileSync(path('hand.mjs'), 'utf8').replace(/\/\/ TODO.*\n/, '')
    write('hand.mjs', text.replace(".arg('--x'", ".arg('--early').arg('--x'"))
    const result = check()
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringContaining('1 part outside the parser unchecked'),
    ])
  })
})
