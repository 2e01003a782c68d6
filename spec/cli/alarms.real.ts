// Tools whose ports are right, and which the check once failed.
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { port, portScript, write } = workplace()
const PARSER = "p = argparse.ArgumentParser(prog='t')"

describeWith(['python3.11'], 'with Python 3.11', () => {
  const portOld = (source: string) =>
    portScript(`${PARSER}\n${source}\np.parse_args()`, '--python', 'python3.11')

  test.each(['functools.partial(int, base=16)', 'functools.partial(scaled, by=2)', 'Scaled()'])(
    'the name of %s in an error differs on purpose',
    (type) => {
      const result = portOld(`import functools
def scaled(text, by): return int(text) * by
class Scaled:
 def __call__(self, text): return int(text) * 2
p.add_argument('-n', type=${type})`)
      expect([result.status, summaryOf(result)]).toEqual([0, expect.stringContaining('on purpose')])
      expect(sectionOf(result, 'Ported in another way')).toContain('where Python prints a repr')
    },
  )

  test('another name for a function that has one is still a disagreement', () => {
    const { stdout } = portScript(
      `${PARSER}\ndef size(text): return int(text) * 2\np.add_argument('-n', type=size); p.parse_args()`,
      '--js',
    )
    const result = port([
      'tool.py',
      '--check',
      '-o',
      write('renamed.mjs', stdout.replaceAll('size', 'other')),
    ])
    expect(result.status).toBe(1)
  })

  test.each([
    [', default=None', "{ nargs: '*', default: undefined }"],
    ['', "{ nargs: '*' }"],
  ])("nargs='*'%s is listed as required where the tool lists it", (more, options) => {
    const result = portOld(`p.add_argument('first'); p.add_argument('rest', nargs='*'${more})`)
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(options) })
    expect(result.stderr).not.toContain('listed as required')
  })

  test('an old rule excuses a line on which the action then throws', () => {
    const result = portOld(`class Count(argparse.Action):
 def __call__(self, parser, namespace, values, option_string=None): setattr(namespace, self.dest, int(values))
p.add_argument('-n', action=Count)`)
    expect([result.status, sectionOf(result, 'Due to the version')]).toEqual([
      0,
      expect.stringContaining('-n -1e3'),
    ])
  })
})

describeWith(['python3'], 'with Python', () => {
  test('a tool prints any character, whatever the encoding of its pipes', () => {
    write('tool.py', "import sys; print('\\u2713 ready'); sys.exit(3)")
    expect(port(['tool.py'], { PYTHONIOENCODING: 'cp1252' }).stderr).toContain('\n  ✓ ready')
  })
})
