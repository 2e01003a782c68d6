import fc from 'fast-check'
import { ArgumentError } from '../../lib'
import { shell_join, shell_split } from '../../lib/argv'
import { output } from '../support/files'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'

const unit = fc.constantFrom(...'aZ0_@%+=:,./- \'"\\$`!*?~#&|;<>(){}[]^\n\té𝟙')
const lines = fc.sample(fc.array(fc.string({ unit, maxLength: 4 }), { maxLength: 4 }), runs(500))

test('only what needs quotes gets them', () =>
  expect(shell_join(['--a=b', '', 'a b', "it's"])).toBe(`--a=b '' 'a b' 'it'"'"'s'`))

test.each(['a b', undefined, [1]])('%j is refused', (argv) =>
  expect(() => shell_join(argv as never)).toThrow('shell_join: pass an array of strings'),
)

describeWith(['python3'], 'beside Python', () => {
  test('each line is that of shlex.join', () => {
    const program =
      'import json, shlex, sys; print(json.dumps([shlex.join(argv) for argv in json.load(sys.stdin.buffer)]))'
    const wanted = JSON.parse(output('python3', ['-c', program], { input: JSON.stringify(lines) }))
    expect(lines.map((argv) => shell_join(argv))).toEqual(wanted)
  })

  test('each line is cut as by shlex.split, or refused in its words', () => {
    const texts = fc.sample(
      fc.string({ unit: fc.constantFrom(...'ab #$\'\'""\\\\ \t\n\r\f\u00a0é𝟙'), maxLength: 10 }),
      runs(4000),
    )
    const program = `
import json, shlex, sys
def split(text):
    try: return shlex.split(text)
    except ValueError as error: return str(error)
print(json.dumps([split(text) for text in json.load(sys.stdin.buffer)]))`
    const split = (text: string) => {
      try {
        return shell_split(text)
      } catch (error) {
        return error instanceof ArgumentError && error.code === 'open_quote' && error.message
      }
    }
    expect(texts.map(split)).toEqual(
      JSON.parse(output('python3', ['-c', program], { input: JSON.stringify(texts) })),
    )
  })
})

test('shell_split undoes shell_join', () =>
  expect(lines.map((argv) => shell_split(shell_join(argv)))).toEqual(lines))

test('a shell reads the same words back', () => {
  const all = lines.flat()
  expect(output('sh', [], { input: shell_join(['printf', '%s\\0', ...all]) }).split('\0')).toEqual([
    ...all,
    '',
  ])
})
