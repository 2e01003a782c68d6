import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '../../support/programs'
import { load, translateScript } from './harness'

describeWith(['python3'], 'with Python', () => {
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    port = await translateScript(readFileSync(join(__dirname, 'functions.py'), 'utf8'))
  })
  const parse = (...line: string[]) => load(port.plain).try_parse_args(line) as any // eslint-disable-line @typescript-eslint/no-explicit-any

  test.each([
    ['--jobs', ' 1_0 ', 10],
    ['--ratio', '٢.5', 2.5],
    ['--size', '4K', 4096],
    ['--words', ' a\x1fb ', ['a', 'b']],
    ['--list', 'a,,b c', ['a', 'b c']],
    ['--hex', '0xff', 255],
    ['--half', '-7', -4],
    ['--a', 'a😀', '😀'],
    ['--color', 'blue', 'blue'],
    ['--switch', 'OFF', 'OFF'],
    ['--json', '["12345678901234567890", 1e30]', ['12345678901234567890', 1e30]],
    ['--last', 'a,b', 'b'],
    ['--base', 'a/b/', ''],
    ['--match', 'a+', /a+/],
    ['--host', 'example', 'example'],
  ])('%s %j is %j', (flag, text, value) => {
    expect(load(port.plain).parse_args([`${flag}=${text}`])[flag.slice(2)]).toEqual(value)
  })

  test.each([
    ['--jobs=257', '257 is not in (0, 256)'],
    ['--ratio=-1', '-1.0 is not in (0.0, None)'],
    ['--jobs=1.5', "invalid int value: '1.5'"],
    ['--ratio=x', "invalid float value: 'x'"],
    ['--size=k', "invalid size value: 'k'"],
    ['--size=9007199254740991k', 'too large to be exact'],
    ['--json={"id": 12345678901234567890}', 'too large to be exact'],
    ['--folder=no/such', 'tool: error: no folder no/such'],
    ['--setting=[{}]', 'invalid setting value'],
    ['--setting=(', 'no setting: '],
    ['--b=x', "invalid <lambda> value: 'x'"],
    ['--switch=maybe', "invalid choice: 'maybe' (choose from"],
    ['-Da=b', "-D needs ':'"],
  ])('%s is refused with %j', (word, message) => expect(parse(word).stderr).toContain(message))

  test('an action gets its own keywords, and a pattern as a default keeps its meaning', () => {
    const args = load(port.plain).parse_args(['-Da:1', '-D__proto__:2:3'])
    expect(Object.entries(args.D)).toEqual([
      ['a', '1'],
      ['__proto__', '2:3'],
    ])
    expect(['٢\n', 'a'].map((text) => args.match.test(text))).toEqual([true, false])
  })

  test('it is written as by hand', () => {
    for (const part of [
      "type: numeric('int', 0, 256)",
      "type: numeric('float', 0)",
      'type: Between(-9, 9)',
      'type: basename',
      "action: Pairs, separator: ':'",
      'action: Logged, level: 3',
      'class Logged extends _AppendAction',
      'type: counted(2)',
      '.defaults({ run: run_clean })',
      '/** Reads a size such as 4k. From tool.py:',
      'function size(text: string): number {',
      'function words(text: string): string[] {',
    ])
      expect(port.text).toContain(part)
    for (const once of ['function numeric', 'function counted']) expect(port.text.split(once)).toHaveLength(2)
  })

  test('what is outside the subset stays a stub, and says why', () => {
    expect(Object.fromEntries(port.stubs.map(({ name, reason }) => [name, reason]))).toEqual({
      ip_address: 'it is not in the subset',
      opened: 'it uses `open` for more than reading a text',
      remembered: 'it uses `SEEN`, which the tool changes as it runs',
      counted: 'it uses `del`',
      Logged: 'it uses `open` for more than reading a text',
      run_build: '',
      run_clean: '',
    })
    expect(port.text).toContain('// It is not translated, since it uses `del`.')
    expect(port.findings.map(({ kind, where }) => `${kind} ${where}`)).toEqual([
      'dialect loads',
      'dialect compile',
      ...Array(3).fill('dialect setting'),
      'dialect Renamed',
    ])
  })

  test("only the lines that reach a stub throw, and the caller's handler does not swallow that", () => {
    expect(() => parse('--host', '10.0.0.1')).toThrow('ip_address is not ported yet')
    expect(load(port.plain).parse_args(['--host=']).host).toBe('localhost')
  })

  test('a translation that disagrees becomes a stub, and its caller stays', async () => {
    // The port does not know that the tool has moved, so its paths are wrong.
    const { stubs, translated } = await translateScript(
      `os.chdir(os.path.dirname(__file__))
def resolved(text):
    return os.path.abspath(text)
parser.add_argument('--whole', type=resolved)
parser.add_argument('--maybe', type=lambda text: text and resolved(text))`,
      { mayDisagree: true },
    )
    expect(stubs).toContainEqual(
      expect.objectContaining({
        name: 'resolved',
        reason: expect.stringMatching(/^its translation disagreed with it on '/),
      }),
    )
    expect(translated.map(({ name }) => name)).toEqual(['parse_maybe'])
  })
})
