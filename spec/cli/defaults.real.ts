// Defaults and texts that are no plain data: sentinels, parsers, and what tells of the user or of Python.
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'
import { complaintsAbout } from './translate/harness'

const { port, portScript, write } = workplace()
const PARSER = "p = argparse.ArgumentParser(prog='t')"

describeWith(['python3.14'], 'with Python', () => {
  const portNew = (source: string) =>
    portScript(`${source}\np.parse_args()`, '--python', 'python3.14', '--strict')

  test("sentinels and a command's own parser are ported, compared and typed", () => {
    const result = portNew(`class Unset:
 def __repr__(self): return '<unset>'
MISSING, UNSET = object(), Unset()
${PARSER}; p.set_defaults(root=p, mode=UNSET)
p.add_argument('--size', type=int, default=MISSING); p.add_argument('-v', action='store_true', default=MISSING)
run = p.add_subparsers().add_parser('run'); run.add_argument('paths', nargs='*', default=UNSET); run.set_defaults(parser=run)`)
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringMatching(/ (\d+) of \1 lines agree; nothing left to port$/),
    ])
    for (const code of [
      "export const MISSING = Symbol('MISSING')",
      '{ parser: command }',
      '{ root: parser }',
      'mode: UNSET',
    ])
      expect(result.stdout).toContain(code)
    expect(complaintsAbout([`${result.stdout}export const isGiven = parse().size !== MISSING`])).toEqual([])
  })

  const JOBS = `class Jobs:
 def __init__(self, text):
  self.is_auto = text == 'auto'
  self.count = -1 if self.is_auto else int(text)
 def __str__(self): return 'auto' if self.is_auto else str(self.count)
${PARSER}`

  test('a default of the class that is the type is written as its fields, and compared', () => {
    const result = portNew(
      `${JOBS}; p.add_argument('-j', type=Jobs, default=Jobs('auto'), help='%(default)s')`,
    )
    expect(result.stdout).toContain('default: { is_auto: true, count: -1 }')
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringMatching(/ (\d+) of \1 lines agree; nothing left to port$/),
    ])
    expect(complaintsAbout([`${result.stdout}export const count: number = parse().j.count`])).toEqual([])

    const line = ['tool.py', '--python', 'python3.14']
    const fresh = port([...line, '--js']).stdout
    const check = (code: string) => port([...line, '--check', '-o', write('jobs.mjs', code)])
    expect(check(fresh.replace('count: -1 }', 'count: 4 }')).status).toBe(1)
    const renamed = check(fresh.replaceAll('is_auto', 'isAuto'))
    expect([renamed.status, sectionOf(renamed, 'Not checked')]).toEqual([
      0,
      expect.stringContaining('the value of -j'),
    ])
  })

  test("such an object does not take a variable's value into the port", () => {
    write(
      'tool.py',
      `import argparse
class Login:
 def __init__(self, text): self.token = text
${PARSER}; p.add_argument('-l', type=Login, default=Login(eval("__import__('os').environ['T_TOKEN']"))); p.parse_args()`,
    )
    const result = port(['tool.py', '--python', 'python3.14'], { T_TOKEN: 'hunter2-long' })
    expect(result.stdout + result.stderr).not.toContain('hunter2')
    expect(sectionOf(result, 'Left to port')).toContain('$T_TOKEN')
  })

  test("the system's separators are looked up where the port runs", () => {
    const result = portNew(
      `${PARSER}; p.add_argument('--end', default=os.linesep); p.add_argument('--root', default='.' + os.sep)`,
    )
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/default: EOL[^]*default: .*\bsep\b/),
    })
  })

  test('the prog of a module is a TODO', () => {
    const result = port(['-m', 'zipfile', '--python', 'python3.14'])
    expect(sectionOf(result, 'Left to port')).toContain('the prog holds the command that starts Python')
  })

  test.each([
    ["'in /run/user/%d' % ids[0]", 1],
    ["'as uid ' + str(ids[0])", 1],
    ["'from %d on' % (ids[0] - ids[0])", 0],
  ])('the help %s has %d TODO', (text, count) => {
    const result = portNew(`ids = [eval('os.getuid()')]\n${PARSER}; p.add_argument('-x', help=${text})`)
    expect(sectionOf(result, 'Left to port').split("the user's ID")).toHaveLength(count + 1)
  })

  test.each([
    [
      'lambda prog: argparse.HelpFormatter(prog, width=min(shutil.get_terminal_size().columns, 70))',
      'width: Math.min(new HelpFormatter(options)._width + 2, 70)',
    ],
    ['Wide', 'max_help_position: 8'],
  ])('the formatter %s is ported', (formatter, code) => {
    const result = portNew(`import shutil
class Wide(argparse.HelpFormatter):
 def __init__(self, prog):
  super().__init__(prog); self._max_help_position = 8
p = argparse.ArgumentParser(prog='t', formatter_class=${formatter}); p.add_argument('--size', help='word ' * 30)`)
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(code) })
    expect(summaryOf(result)).toMatch(/lines agree; nothing left to port$/)
  })

  test("a formatter's own _split_lines is translated, and a port without it is still told to port it", () => {
    const result = portNew(`class Smart(argparse.HelpFormatter):
 def _split_lines(self, text, width):
  return text[2:].splitlines() if text.startswith('R|') else super()._split_lines(text, width)
p = argparse.ArgumentParser(prog='t', formatter_class=Smart); p.add_argument('-x', help='R|one\\ntwo')`)
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringMatching(/agree; nothing left to port$/),
    ])
    expect(complaintsAbout([result.stdout])).toEqual([])
    const line = ['tool.py', '--python', 'python3.14']
    const without = port([...line, '--js']).stdout.replace('formatter_class: Smart', '')
    const checked = port([...line, '--check', '-o', write('without.mjs', without)])
    expect([checked.status, sectionOf(checked, 'Left to port')]).toEqual([
      0,
      expect.stringContaining('own formatter, Smart'),
    ])
  })
})
