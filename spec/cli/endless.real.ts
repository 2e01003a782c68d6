// The tool's code may never end for some value. The porter has to end all the same, and say which code it was.
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { write, port, portScript } = workplace()
const PYTHON = ['--python', 'python3.14']
const HALVING = `p = argparse.ArgumentParser(prog='t'); p.add_argument('-n', type=int, default=1); a = p.parse_args()
if a.n < 0: p.error('negative')
while a.n % 2 == 0: a.n //= 2`

describeWith(['python3.14'], 'code that does not end', () => {
  test('a loop after the parse becomes a TODO, and the check before it stays', () => {
    const result = portScript(HALVING, ...PYTHON)
    expect(sectionOf(result, 'Left to port')).toMatch(
      /while a\.n % 2 == 0.*it did not end for the line -n 0$/,
    )
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringMatching(/1 check ported and compared; 1 TODO left to port$/),
    ])
  })

  test('so does a loop in a function that a check calls', () => {
    const result = portScript(
      `def odd(n):
    while n % 2 == 0: n //= 2
    return n
p = argparse.ArgumentParser(prog='t'); p.add_argument('-n', type=int, default=1); a = p.parse_args()
a.odd = odd(a.n)`,
      ...PYTHON,
    )
    expect([result.status, sectionOf(result, 'Left to port')]).toEqual([
      0,
      expect.stringMatching(/a\.odd = odd\(a\.n\).*it did not end for the line -n 0$/),
    ])
  })

  test('a type function without a while becomes a stub too', () => {
    const result = portScript(
      `def slow(text):
    if not re.match(r'(a+)+b', 'a' * 50 + text): raise ValueError
    return text
import re
p = argparse.ArgumentParser(prog='t'); p.add_argument('-n', type=slow); p.parse_args()`,
      ...PYTHON,
    )
    expect([result.status, sectionOf(result, 'Left to port')]).toEqual([
      0,
      expect.stringMatching(/slow: type function.*it did not end for /),
    ])
  })

  test('code that was ported by hand gets as long as --timeout says', () => {
    const fresh = portScript(HALVING, '--js', ...PYTHON).stdout
    const edited = fresh.replace(/\/\/ TODO.*\n.*\n/, 'while (args.n % 2 === 0) args.n /= 2\n')
    const file = write('cli.mjs', edited)
    const result = port(['tool.py', '-o', file, '--check', '--run-functions', '--timeout', '8', ...PYTHON])
    expect([result.status, result.stderr]).toEqual([
      1,
      "argrex port: error: the port's code did not end within 8 s for the line -n 0\n",
    ])
  })
})
