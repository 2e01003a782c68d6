import { existsSync, readFileSync, symlinkSync, writeSync, type ReadStream, type WriteStream } from 'node:fs'
import { text } from 'node:stream/consumers'
import { finished } from 'node:stream/promises'
import { inspect } from 'node:util'
import { FileType } from '../../lib'
import { scratchFolder } from '../support/files'
import { errorOf, observe, parse, tool } from '../support/parsing'

const scratch = scratchFolder()
const output = (flags = 'w', options = {}) =>
  tool(
    [
      ['-o', { type: new FileType(flags) }],
      ['-p', { type: new FileType('w') }],
    ],
    options,
  )
const tick = () => new Promise((resolve) => setTimeout(resolve, 20))

test('reads through a stream, with its options', async () => {
  const parser = tool([['file', { type: new FileType({ encoding: 'utf8', start: 2 }) }]])
  const stream: ReadStream = parse(parser, [scratch.write('in', 'a héllo')]).file
  expect([stream.path, await text(stream)]).toEqual([scratch.path('in'), 'héllo'])
})

test.each([
  ['w', 'new'],
  ['wb', 'new'],
  ['a', 'old textnew'],
])('mode %s writes %j', async (flags, content) => {
  const stream: WriteStream = parse(output(flags), ['-o', scratch.write('out', 'old text')]).o
  await finished(stream.end('new'))
  expect(readFileSync(scratch.path('out'), 'utf8')).toBe(content)
})

test('after a parse the file is there at once, with a descriptor', () => {
  const { o } = parse(output(), ['-o', scratch.path('fresh')])
  writeSync(o.fd, 'now')
  expect(readFileSync(scratch.path('fresh'), 'utf8')).toBe('now')
  o.close()
})

test('a dash is standard input or output', () => {
  expect(new FileType('r')('-')).toBe(process.stdin)
  expect(new FileType('w').call('-')).toBe(process.stdout)
})

describe.each([
  ['an unknown option', (file: string) => output().parse_args(['-o', file, '--bad'])],
  ['help', (file: string) => output().parse_args(['-o', file, '-h'])],
  ['try_parse_args', (file: string) => output().try_parse_args(['-o', file, '--bad'])],
  ['explain', (file: string) => output().explain(['-o', file])],
  [
    'a second file that cannot be opened',
    (file: string) => output().parse_args(['-o', file, '-p', scratch.path('dangling')]),
  ],
  [
    'a default',
    (file: string) => tool([['-o', { type: new FileType('w'), default: file }], ['x']]).parse_args([]),
  ],
  [
    'an error above a subcommand',
    (file: string) =>
      tool([['-r', { required: true }]])
        .command('run', (run) => run.arg('o', { type: new FileType('w') }))
        .parse_args(['run', file]),
  ],
  [
    'an error method that returns',
    (file: string) =>
      Object.assign(output('w', { exit_on_error: true }), { error() {} }).parse_args(['-o', file, '-p']),
  ],
])('with %s', (_, attempt) => {
  beforeAll(
    () =>
      existsSync(scratch.path('linked')) ||
      symlinkSync(scratch.write('linked', '') + '.d/none', scratch.path('dangling')),
  )

  test('nothing is emptied or created', async () => {
    for (const file of [scratch.write('kept', 'precious'), scratch.path('never')]) {
      try {
        observe(() => attempt(file))
      } catch (error) {
        expect(error).toHaveProperty('name', 'ArgumentError')
      }
    }
    await tick()
    expect([readFileSync(scratch.path('kept'), 'utf8'), existsSync(scratch.path('never'))]).toEqual([
      'precious',
      false,
    ])
  })
})

test.each([
  ['r', 'none', '[Errno 2] No such file or directory'],
  ['r', '', '[Errno 21] Is a directory'],
  ['w', 'none/out', '[Errno 2] No such file or directory'],
  ['x', 'exists', '[Errno 17] File exists'],
])('mode %s on %j is a usage error', (flags, name, reason) => {
  scratch.write('exists', '')
  const path = scratch.path(name)
  expect(errorOf(output(flags), ['-o', path, '--bad']).message).toBe(
    `argument -o: can't open '${path}': ${reason}: '${path}'`,
  )
})

test.each([
  [['r', 'utf9'], "did you mean 'utf8'?"],
  [['rw'], 'invalid flags'],
  [['rx'], 'invalid flags'],
  [['rbt'], 'invalid flags'],
  [[{ mode: 'w' }], 'use flags'],
])('FileType of %j is refused at once', (args, message) => {
  expect(() => new FileType(...(args as []))).toThrow(TypeError)
  expect(() => new FileType(...(args as []))).toThrow(message)
})

test("Python's name for an encoding works, and a backslash is part of a POSIX name", async () => {
  const path = scratch.path('a\\b.txt')
  await finished(parse(tool([['o', { type: new FileType('w', 'latin-1') }]]), [path]).o.end('é'))
  expect([...readFileSync(path)]).toEqual([0xe9])
  expect(await text(new FileType('r', 'ISO-8859-1')(path))).toBe('é')
})

test('it is inspected as it is written', () =>
  expect(inspect(FileType('w', 'utf8', 0o644))).toBe("FileType('w', encoding='utf8', mode=0o644)"))
