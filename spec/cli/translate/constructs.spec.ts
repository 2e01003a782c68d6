import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describeWith } from '../../support/programs'
import { complaintsAbout, load, translateScript } from './harness'

describeWith(['python3'], 'with Python', () => {
  const folder = mkdtempSync(join(tmpdir(), 'argrex-'))
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    port = await translateScript(readFileSync(join(__dirname, 'constructs.py'), 'utf8'))
  }, 120_000)
  afterAll(() => rmSync(folder, { recursive: true }))
  const valueOf = (name: string, text: string) => load(port.plain).parse_args([`--${name}=${text}`])[name]

  test('only a loop that may not end and a generator that is used twice stay stubs', () => {
    expect(port.stubs.map(({ name, reason }) => [name, reason])).toEqual([
      ['endless', "it did not end for ''"],
      ['twice', 'it uses a generator more than once'],
    ])
  })

  test.each([
    ['odd', '24', 3],
    ['dashes', '-a-b', 'ab'],
    ['tried', 'x', [-1, 0]],
    ['path', 'a:b:c', ['a/b/c', 'c']],
    ['numbers', '1,2', [1, 2]],
    ['host', 'a:80', { text: 'a:80', name: 'a', port: 80 }],
    ['host', 'a', { text: 'a', name: 'a', port: 22 }],
    ['tag', 'a', { name: 'a', weight: 1 }],
    ['server', 'a:1', { spec: 'a:1', port: 1 }],
    ['size', '3x4', { width: 3, height: 4 }],
    ['size', '3', { width: 3, height: 1 }],
    ['pair', 'a=b=c', { key: 'a', value: 'b=c' }],
    ['address', 'http://A.com/b', ['a.com', 80, expect.objectContaining({ path: '/b' })]],
    ['log', 'warning', 30],
    ['distinct', '2,1,2', [['2', '1'], { 1: 0, 2: 0, ',': 0 }]],
    ['day', '29.2.2024', expect.objectContaining({ year: 2024, month: 2, day: 29, has_time: false })],
    ['moment', '2024-01-31T08:30', expect.objectContaining({ hour: 8, minute: 30 })],
    ['seconds', '1:2:3', 3717],
    ['level', 'high', 'HIGH'],
    ['rank', '1', 'LOW'],
    ['signal', '19', 19],
  ])('--%s %j', (name, text, value) => expect(valueOf(name, text)).toEqual(value))

  test.each([
    ['--names=no/such', "No such file or directory: [Errno 2] No such file or directory: 'no/such'"],
    ['--numbers=1,a', 'no numbers'],
    ['--size=1xa', 'no size'],
    ['--size=1x2x3', "invalid size value: '1x2x3'"],
    ['--tag=1', "invalid Tag value: '1'"],
    ['--moment=1999-01-01', '1999-01-01 00:00:00 is too early'],
    ['--seconds=2501999792984:0:9007199254740991', 'too large to be exact'],
  ])('%s is refused with %j', (word, message) => {
    expect(load(port.plain).try_parse_args([word])).toMatchObject({
      stderr: expect.stringContaining(message),
    })
  })

  test('a file is read as Python reads it', () => {
    const path = join(folder, 'names')
    writeFileSync(path, '\n a\r\n# b\nc')
    expect([valueOf('names', path), valueOf('first', path)]).toEqual([['a', 'c'], '# b\nc'])
  })

  test('the trials reach every line but one, which is listed', () => {
    expect(port.translation.unchecked()).toEqual([
      expect.stringMatching(/^line \d+ of hidden, tool\.py:\d+, which no trial reached$/),
    ])
  })

  test("a number keeps its form, a sum has one guard, and an object's lost methods are reported", () => {
    for (const part of [
      'BigInt(0xFF)',
      'const MASK = 0o777',
      'sum([hours * 3600, minutes * 60, -rest])',
      "default: 'LOW'",
      'function Server(spec: string, port = 22):',
    ])
      expect(port.text).toContain(part)
    expect(port.findings).toContainEqual(
      expect.objectContaining({ where: 'Host', text: expect.stringContaining('not its methods') }),
    )
  })

  test('it compiles', () => expect(complaintsAbout([port.text])).toEqual([]), 120_000)
})
