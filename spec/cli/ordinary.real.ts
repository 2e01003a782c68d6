// The port has the parser of an ordinary run, and the report names only what touches the line.
import { existsSync, readFileSync } from 'node:fs'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { path, write, port, portScript } = workplace()
const PARSER = "p = argparse.ArgumentParser(prog='t'); p.add_argument('--real')"

describeWith(['python3'], 'with Python', () => {
  test.each([
    ["if '--help' in sys.argv: p.add_argument('renew')", 'adds renew', ".arg('--real')\n"],
    ["if '--help' not in sys.argv: p.add_argument('--quick')", 'lacks --quick', ".arg('--quick')"],
    ["p.add_argument('-n', required='--help' in sys.argv)", 'changes -n', ".arg('-n')"],
  ])('%j gives the parser of a run without --help', (statement, change, code) => {
    const result = portScript(`${PARSER}\n${statement}\np.parse_args()`)
    expect(sectionOf(result, 'Left to port')).toContain(`another parser, which ${change} (tool.py:4)`)
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(code) })
    expect(result.stdout).not.toContain("'renew'")
  })

  test('a parser that grows between two parses is taken at the last one', () => {
    const result = portScript(
      `${PARSER}\nearly, _ = p.parse_known_args()\nif early.real == 'x': sys.exit(3)\np.add_argument('--late')\np.parse_args()`,
    )
    expect(result.stdout).toMatch(/\.arg\('--late'\)[^]*cli\.parse_args/)
    expect(sectionOf(result, 'Left to port')).toContain("before the parse, if early.real == 'x': sys.exit(3)")
  })

  test('texts that only --help has are kept', () => {
    const result = portScript(
      `${PARSER}; p.add_argument('-n', help='long' if '--help' in sys.argv else None); p.parse_args()`,
    )
    expect([result.stdout, summaryOf(result)]).toEqual([
      expect.stringContaining("help: 'long'"),
      expect.stringContaining('nothing left'),
    ])
  })

  test('a tool that answers --help itself needs no recipe', () => {
    const result = portScript(`if '--help' in sys.argv: sys.exit()\n${PARSER}; p.parse_args()`)
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(".arg('--real')") })
    expect(result.stderr).toContain('the tool answers --help itself')
  })

  test('nor does one whose main answers it and returns', () => {
    write(
      'own.py',
      `import argparse, sys\ndef main():\n if '--help' in sys.argv: return 0\n ${PARSER}; p.parse_args()`,
    )
    expect(portScript('import own; sys.exit(own.main())').stdout).toContain(".arg('--real')")
  })

  test('the run without --help may do only what the run with it has done', () => {
    const result = portScript(
      `open('log', 'a').write('x')\nif '--help' not in sys.argv: open('ran', 'w')\n${PARSER}; p.parse_args()`,
    )
    expect([existsSync(path('ran')), readFileSync(path('log'), 'utf8')]).toEqual([false, 'xx'])
    expect(sectionOf(result, 'Not checked')).toContain(
      'without --help: the tool is stopped at open at tool.py:3',
    )
  })

  test.each([
    `def main(args):\n ${PARSER}\n args = p.parse_args(args)\nmain(sys.argv[1:])`,
    `def read(words):\n ${PARSER}; return p.parse_args(words)\nwords = sys.argv[1:]\nwords = read(words)`,
    `logged = ['t'] + sys.argv[1:]\nlogged.append('x')\n${PARSER}; p.parse_args()`,
    `def main(title):\n ${PARSER}; p.parse_args()\nmain('about ' + sys.argv[0])`,
    `flags = ['-h', '--help']\np = argparse.ArgumentParser(add_help=False); p.add_argument(*flags, action='help')\np.parse_args()`,
  ])('%j does not rewrite the line', (source) => {
    expect(summaryOf(portScript(source))).toMatch(/nothing left to port$/)
  })

  test('another script of the package is no second parser, unless the tool calls it', () => {
    const script = 'import argparse\ndef main(rest): argparse.ArgumentParser().parse_args(rest)'
    write('pack/__init__.py', '')
    write('pack/other.py', script)
    write('pack/used.py', script)
    write(
      'pack/__main__.py',
      `import argparse\n${PARSER}; p.add_argument('file'); a, rest = p.parse_known_args()
if a.file == 'x':\n from pack import used\n used.main(rest)`,
    )
    const left = sectionOf(port(['-m', 'pack']), 'Left to port')
    expect(left.match(/pack\/\w+\.py/g)).toEqual(['pack/used.py'])
  })
})
