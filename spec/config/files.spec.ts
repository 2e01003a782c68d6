import { readFileSync } from 'node:fs'
import { BooleanOptionalAction } from '../../lib'
import { config_files, source_of, type ConfigFilesOptions } from '../../lib/config'
import { ROOT, scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'

const scratch = scratchFolder()
const ship = (config: object, environ = {}) =>
  tool(
    [
      ['--config', { env: 'CONFIG' }],
      ['--name'],
      ['--max-jobs', { type: 'bigint' }],
      ['--tag', { action: 'append' }],
      ['--force', { action: 'store_true', global: true }],
      ['--color', { action: BooleanOptionalAction }],
    ],
    { config, environ },
  )
    .command('remote', (remote) => remote.command('add', (add) => add.arg('--url')))
    .command('other', () => {
      throw new Error('built')
    })
const reading = (name: string, content: string | Uint8Array, options: ConfigFilesOptions = {}) =>
  ship(config_files({ paths: [scratch.write(name, content)], ...options }))

const FILES = {
  'a.json':
    '{\n"name": 3.10, "max_jobs": 12345678901234567890, "tag": ["Zoë", "b"], "force": true, "color": null,\n"remote": {"add": {"url": "u"}}, "other": {"x": 1}}',
  'a.toml':
    'name = 3.10 # \'1.5\nmax-jobs = 12345678901234567890\ntag = ["Zoë", "b"]\nforce = true\n[remote.add]\nurl = "u"\n[other]\nx = 1\n',
  'a.ini':
    '; note\nName: 3.10\nMAX_JOBS = 12345678901234567890\ntag =\n  Zoë\n\n  b\nforce\n[remote.add]\nurl = u\n[other]\nx = 1\n',
  arc: '[DEFAULT]\nurl = u\nname = 3.10\nmax-jobs=12345678901234567890\ntag = [Zoë, b]\n[remote.add]\nforce = yes',
}
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')

describe.each(Object.entries(FILES))('%s', (name, text) => {
  test.each([
    ['UTF-8', text],
    ['CRLF and a mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16LE', utf16(text)],
    ['UTF-16BE', utf16(text).swap16()],
  ])('as %s', (_, content) =>
    expect(parse(reading(name, content), 'remote add')).toEqual({
      name: '3.10',
      max_jobs: 12345678901234567890n,
      tag: ['Zoë', 'b'],
      force: true,
      url: 'u',
    }),
  )
})

test('a later file is over an earlier one, and the named one over all', () => {
  process.env.HOME = scratch.folder
  scratch.write('first.ini', 'name = 1\ntag = a\nforce\nmax-jobs = 1')
  const paths = [
    '~/first.ini',
    scratch.path('missing'),
    scratch.write('second.json', '{"name": 2, "tag": "b", "force": false}'),
  ]
  const [config, file] = [config_files({ paths, dest: 'config' }), scratch.write('named.toml', 'name = 3')]
  for (const args of [
    ship(config).parse_args(['--config', file]),
    ship(config, { CONFIG: file }).parse_args([]),
  ]) {
    expect(args).toMatchObject({ name: '3', tag: ['b'], force: false, max_jobs: 1n })
    expect(source_of(args, 'max_jobs')).toEqual({
      kind: 'config',
      file: scratch.path('first.ini'),
      key: 'max-jobs',
    })
  }
  expect(errorOf(ship(config), '--config none.ini').message).toBe(
    "config file 'none.ini' cannot be read: [Errno 2] No such file or directory",
  )
  expect(String(ship(config).explain(['--config', file]))).toContain('named.toml, key name')
})

test.each([
  ['p.toml', 'x = 1\n[tool.ship]\nname = "n"'],
  ['setup.cfg', '[flake8]\nx = 1\n[tool.ship]\nname = n'],
])('section picks a part of %s', (name, text) => {
  expect(parse(reading(name, text, { section: 'tool.ship' })).name).toBe('n')
  expect(parse(reading(name, text, { section: 'tool.absent' })).name).toBeUndefined()
})

test('other formats, a plain object, and a negative key', () => {
  expect(parse(reading('a.YAML', 'n', { formats: { '.yaml': (name) => ({ name }) } })).name).toBe('n')
  expect(parse(ship({ max_jobs: 1e21, name: false, 'no-color': true }))).toMatchObject({
    max_jobs: 10n ** 21n,
    name: 'false',
    color: false,
  })
})

test('an INI text is a list only to an option that takes several values', () =>
  expect(parse(reading('a.ini', 'name = [a-z]\n  more')).name).toBe('[a-z]\nmore'))

test.each([
  ['a.toml', 'max-job = 1', "a.toml': unknown key 'max-job', maybe you meant 'max-jobs'?"],
  ['a.toml', 'max = 1', "unknown key 'max'"],
  ['a.toml', 'help = true', "unknown key 'help'"],
  ['a.toml', 'remote = 1', "'remote' is a subcommand"],
  ['a.toml', 'max-jobs = 1\nmax_jobs = 2', 'set the same option'],
  ['a.toml', 'max-jobs = "x"', "a.toml, key max-jobs): invalid bigint value: 'x'"],
  ['a.toml', 'name = ["a", "b"]', 'expected one argument'],
  ['a.toml', 'force = true\nname = hunter2', 'is not valid TOML (line 2)'],
  ['a.json', '{\n"name": "hunter2",\n}', 'is not valid JSON (line 3)'],
  ['a.json', '{"a": [1, {}, []],\n"name": "C:\\dir"}', '(line 2): a string has a bad escape'],
  ['a.json', '[1]', 'must hold a table'],
  ['a.json', '{"__proto__": {"name": "x"}}', "unknown key '__proto__'"],
  ['a.ini', '[__proto__]\nname = x', "unknown key '__proto__'"],
  ['a.ini', 'force\nname hunter2', 'is not valid INI (line 2)'],
  ['a.ini', 'name', 'expected one argument'],
  ['a.ini', Buffer.from('name = Zoë', 'latin1'), 'is not valid UTF-8'],
  ['a.ini', Buffer.alloc(2 ** 24 + 1, '#'), '16 MiB'],
  ['a.json', '['.repeat(1e5) + ']'.repeat(1e5), 'more than 64 levels'],
  ['a.toml', `a = ${'['.repeat(1e5)}`, 'more than 64 levels'],
  ['a.toml', `${'a.'.repeat(1e4)}b = 1`, 'more than 64 levels'],
  ['a.ini', `[${'a.'.repeat(1e5)}]`, 'more than 64 levels'],
])('a bad %s is named with the cause, and help still works: %#', (name, content, cause) => {
  const parser = reading(name, content)
  const { message } = errorOf(parser, 'remote')
  expect(message).toContain(scratch.path(name))
  expect(message).toContain(cause)
  expect(message).not.toContain('hunter2')
  expect(parser.try_parse_args(['remote', '-h'])).toMatchObject({ status: 0 })
})

test('a folder is refused, and an unknown key may be ignored', () => {
  expect(errorOf(ship(config_files({ paths: [scratch.folder] })), '').message).toContain('Is a directory')
  expect(parse(reading('a.toml', '__proto__.x = 1\nname = "n"', { ignore_unknown: true })).name).toBe('n')
  expect({}).not.toHaveProperty('x')
})

test.each([[{ path: [] }], [{ paths: 'a' }], [{ formats: { yaml: String } }], [['a.ini']]])(
  'the options %j are refused',
  (options) => expect(() => config_files(options as never)).toThrow(TypeError),
)

test("the manual's INI file means the line that it gives", () => {
  const page = readFileSync(`${ROOT}/docs/config.md`, 'utf8')
  const [, text, line] = /```ini\n(.*?)```\s+With this file, `ship deploy` is the same as `ship (.*?)`/s.exec(
    page,
  )!
  const define = (paths: string[]) =>
    tool([['--max-jobs'], ['--force', { action: 'store_true' }], ['--tag', { action: 'append' }]], {
      config: config_files({ paths }),
    }).command('deploy', (deploy) => deploy.arg('--region'))
  expect(parse(define([scratch.write('ship.ini', text)]), 'deploy')).toEqual(parse(define([]), line))
})

test('an append option merges its files', () => {
  const parser = tool([['-c', { action: 'append' }], ['--name'], ['--url']], {
    config: config_files({ dest: 'c' }),
  })
  const [first, second] = [scratch.write('1.ini', 'name = 1\nurl = 1'), scratch.write('2.ini', 'name = 2')]
  expect(parse(parser, ['-c', first, '-c', second])).toMatchObject({ name: '2', url: '1' })
})
