import { existsSync, symlinkSync } from 'node:fs'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'

const scratch = scratchFolder()
const make = () =>
  tool(
    [['--name'], ['-j', '--jobs', { type: 'int' }], ['-v', { action: 'count' }], ['files', { nargs: '*' }]],
    {
      fromfile_prefix_chars: '@',
    },
  )
const at = (content: string | Uint8Array, name = 'args.txt') => `@${scratch.write(name, content)}`

const CLEAN = '--name\nZoë 文\n-v\na b\n'
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')

test.each([
  ['clean', CLEAN],
  ['no last line end', CLEAN.trimEnd()],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['a UTF-8 mark', `\ufeff${CLEAN}`],
  ['UTF-16LE', utf16(CLEAN.replaceAll('\n', '\r\n'))],
  ['UTF-16BE', utf16(CLEAN).swap16()],
  ['blank lines', '\n--name\nZoë 文\n\n-v\n \t\n\na b\n\n'],
])('a file saved as %s', (_, content) => {
  expect(parse(make(), [at(content)])).toEqual({ name: 'Zoë 文', v: 1, files: ['a b'] })
})

test('a blank line directly after an option that needs a value is the empty string', () => {
  expect(parse(make(), [at('--name\n\n\nx')])).toMatchObject({ name: '', files: ['x'] })
  expect(parse(make(), [at('--name=a\n\nx')])).toMatchObject({ name: 'a', files: ['x'] })
  const parser = tool([], { fromfile_prefix_chars: '@' }).command('run', (run) =>
    run.arg('-q', { action: 'count' }).arg('-m'),
  )
  expect(parse(parser, [at('run\n\n-qm\n\n')])).toEqual({ q: 1, m: '' })
})

test('files nest, and may be included more than once', () => {
  const inner = at('-v', 'inner')
  expect(parse(make(), [at(`${inner}\n${inner}\n-j\n2`), inner])).toMatchObject({ v: 3, jobs: 2 })
})

test.each([
  ['missing', () => scratch.path('none'), /No such file or directory/],
  ['a folder', () => scratch.folder, /Is a directory/],
  [
    'in a code page',
    () => scratch.write('latin', Buffer.from('-v\nZoë', 'latin1')),
    /not valid UTF-8 text \(line 2\)/,
  ],
  ['UTF-16 without a mark', () => scratch.write('bare', Buffer.from('-v', 'utf16le')), /not valid UTF-8/],
  ['cut short', () => scratch.write('cut', utf16('-v').subarray(0, 5)), /not valid UTF-16LE/],
  ['including itself', () => scratch.write('loop', `@${scratch.path('loop')}`), /includes itself/],
  ['too large', () => scratch.write('large', Buffer.alloc(2 ** 26 + 1, 'a')), /64 MiB/],
])('a file that is %s is named with the cause', (_, create, cause) => {
  const file = create()
  const error = errorOf(make(), [`@${file}`])
  expect([error.code, error.file]).toEqual(['argument_file', file])
  expect(error.message).toContain(file)
  expect(error.message).toMatch(cause)
})
;(existsSync('/dev/zero') ? test : test.skip)('a file that never ends is past the limit', () => {
  expect(errorOf(make(), ['@/dev/zero']).message).toMatch(/'\/dev\/zero' .* 64 MiB/)
})

test('a cycle through another name is found', () => {
  symlinkSync(scratch.write('ring', `@${scratch.path('link')}`), scratch.path('link'))
  expect(errorOf(make(), [`@${scratch.path('ring')}`]).message).toContain('includes itself')
})

describe('limits', () => {
  const chain = (depth: number, copies: number) => {
    let token = '-v'
    for (let level = 0; level < depth; level++) token = at(`${token}\n`.repeat(copies), `level${level}`)
    return token
  }

  test('files nest 64 deep and no deeper, also through one that was read before', () => {
    expect(parse(make(), [chain(64, 1)]).v).toBe(1)
    expect(errorOf(make(), [chain(65, 1)]).message).toContain('more than 64 files deep')
    expect(errorOf(make(), [`@${scratch.path('level9')}`, chain(65, 1)]).message).toContain('more than 64')
  })

  test('each inclusion counts towards the size', () => {
    expect(errorOf(make(), [chain(60, 2)]).message).toContain('64 MiB')
  })
})

test('an option and its value on one line get a hint', () => {
  const parser = tool([['--jobs']], { fromfile_prefix_chars: '@' })
  expect(errorOf(parser, [at('--jobs 4\n')]).message).toBe(
    `unrecognized arguments: --jobs 4 (argument file '${scratch.path('args.txt')}' takes one argument a line, but has '--jobs 4')`,
  )
  expect(errorOf(parser, [at('--jobs\n--jobs 4\nx')]).message).toBe('unrecognized arguments: x')
  expect(errorOf(parser, ['--jobs 4']).message).toBe('unrecognized arguments: --jobs 4')
})

test.each([
  ['--jobs \n4', 'after'],
  [' --jobs\n4', 'before'],
])('the space in %j is named', (text, side) =>
  expect(errorOf(tool([['--jobs']], { fromfile_prefix_chars: '@' }), [at(text)]).message).toContain(
    `has a space ${side} '--jobs'`,
  ),
)
