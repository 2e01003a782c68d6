// Files that could be read as something they do not say: each gives the right value, or an error with the cause.

import { config_files, source_of, type ConfigFilesOptions } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'

const scratch = scratchFolder()
const ship = (config: object, environ = {}) =>
  tool(
    [
      ['--name'],
      ['--max-jobs'],
      ['--tag', { action: 'append', env: 'TAG' }],
      ['--pair', { action: 'append', nargs: 2 }],
      ['--token', { secret: true }],
      ['--level', { global: true }],
      ['--fast', { action: 'store_const', const: 'fast', dest: 'speed' }],
      ['--slow', { action: 'store_const', const: 'slow', dest: 'speed' }],
    ],
    { config, environ },
  ).command('dry-run', (command) => command.arg('--url'))
const reading = (name: string, text: string, options: ConfigFilesOptions = {}) =>
  ship(config_files({ paths: [scratch.write(name, text)], ...options }))
const messageOf = (...file: Parameters<typeof reading>) => errorOf(reading(...file), '').message
const LAX = { ignore_unknown: true }

describe('YAML without a parser', () => {
  test.each([
    'name: "acme"',
    "name: 'acme'",
    '"name": acme',
    'tag:\n  - web',
    'tag:\n- web',
    'name: acme # note',
    'name: null',
    'name:',
    'name: |\n  acme',
    'name: two\n  lines',
    'name: &anchor acme',
    'name: !!str 3',
    'name: {a: 1}',
    '{name: acme}',
    "tag: ['it''s']",
    'tag: [a, ~]',
    'dry-run:\n  url: u',
  ])('%j is refused', (text) => {
    expect(messageOf('a.yaml', text)).toMatch(/\(line \d\), and the program's `formats` has no parser/)
    expect(messageOf('a.YML', `level: 1\n${text}`.replace('level: 1\n{', '{'), LAX)).toContain('`formats`')
  })

  test('a file whose name tells nothing is YAML only by a sure sign', () => {
    for (const text of ['name: "x"\ntag:\n  - a', '---\nname: "x"'])
      expect(messageOf('.shiprc', text)).toContain('`formats`')
    expect(parse(reading('.shiprc', 'name: "x"\ntag =\n  - a'))).toEqual({ name: '"x"', tag: ['- a'] })
    expect(parse(reading('a.ini', 'tag:\n  - a')).tag).toEqual(['- a'])
  })

  test('a section is refused too', () =>
    expect(messageOf('a.yaml', 'ship:\n  name: n', { section: 'ship' })).toContain('`formats`'))

  test.each([
    ["---\n# note\nname: it's a#b\ntag: [a, 'b', \"c\"]\nmax-jobs: *.py", {}],
    ["name = it's a#b\ntag =\n  a\n  b\n  c\nmax-jobs = *.py", {}],
    ['{"name": "it\'s a#b", "tag": ["a", "b", "c"], "max-jobs": "*.py"}', {}],
    ['other:\n  - name: "x"\nname: it\'s a#b\ntag: [a,\n  b, c]\nmax-jobs: *.py', LAX],
  ])('%j reads the same as INI or JSON, and opens', (text, options) =>
    expect(parse(reading('a.yaml', text, options))).toEqual({
      name: "it's a#b",
      tag: ['a', 'b', 'c'],
      max_jobs: '*.py',
    }),
  )
})

describe.each(['.shiprc', 'x.jsonc', 'x.ini'])('JSON in %s', (name) => {
  test.each([{}, LAX])('is read, with %j', (options) =>
    expect(parse(reading(name, '\n{\n  "name": "n"\n}', options)).name).toBe('n'),
  )
  test.each([
    ['// note\n{"name": "n"}', '(line 1): JSON has no comments'],
    ['{\n"name": "n" /* note */\n}', '(line 2): JSON has no comments'],
    ['{\n"name": "n",\n# note\n}', '(line 3): JSON has no comments'],
    ['{"name": "n",}', 'no trailing comma'],
    ['{"tag": ["a",]}', 'no trailing comma'],
    ["{name: 'n'}", 'expected a key in double quotes'],
  ])('%j is refused', (text, cause) => expect(messageOf(name, text, LAX)).toContain(cause))
})

test.each([
  ['[DEFAULT]\nlevel = a\n[p]\nlevel = b\n[p.dry-run]', { level: 'b' }],
  ['[DEFAULT]\nlevel = a\n[p]\nlevel = b\n[p.dry-run]\nlevel = c', { level: 'c' }],
  ['[DEFAULT]\nlevel = a\nurl = u\n[p]\n[p.dry-run]', { level: 'a', url: 'u' }],
  ['[DEFAULT]\nlevel = a\n[p.dry-run]', { level: 'a' }],
  ['[DEFAULT]\nfast\n[p]\nslow', { speed: 'slow' }],
])('[DEFAULT] hides nothing: %j', (text, values) =>
  expect(parse(reading('a.ini', text, { section: 'p' }), 'dry-run')).toEqual(values),
)

test.each([
  ['["a", "b",]', ['a', 'b']],
  ["['a', 'b']", ['a', 'b']],
  ['[\n  \'a, b\',\n  "c]\\n",\n  d,\n  ]', ['a, b', 'c]\n', 'd']],
  ['["C:\\dir", \'C:\\new\']', ['C:\\dir', 'C:\\new']],
  ['["C:\\new", "C:\\Users"]', ['C:\\new', 'C:\\Users']],
  ['["C:\\new", C:\\Users]', ['C:\\new', 'C:\\Users']],
  ['["a\\tb", \'C:\\Users\']', ['a\tb', 'C:\\Users']],
  ["[it's, b's]", ["it's", "b's"]],
  ['[[::1], *.[ch]]', ['[::1]', '*.[ch]']],
  ['[0-9]*.[ch]', ['[0-9]*.[ch]']],
  ['[0-9]*\n  *.[ch]', ['[0-9]*', '*.[ch]']],
  ['[::1]\n  [::2]', ['[::1]', '[::2]']],
])('the INI list %j', (text, items) => expect(parse(reading('a.ini', `tag = ${text}`)).tag).toEqual(items))

test('one item that is no JSON turns off the escapes of every inner list', () =>
  expect(parse(reading('a.ini', 'pair = [["C:\\new", "b"], ["C:\\Users", "d"]]')).pair).toEqual([
    ['C:\\new', 'b'],
    ['C:\\Users', 'd'],
  ]))

test('an INI list of lists, as Python prints it', () =>
  expect(parse(reading('a.ini', "pair = [['a', 'b'], ['c', 'd']]")).pair).toEqual([
    ['a', 'b'],
    ['c', 'd'],
  ]))

test.each([
  ['a,b,', ['a', 'b']],
  ['a, b, ', ['a', 'b']],
  ['a,,b', ['a', '', 'b']],
])('the variable %j', (TAG, items) => expect(parse(ship({}, { TAG })).tag).toEqual(items))

describe('a TOML date or time', () => {
  test.each([
    '10:30:00',
    '10:30:00.123456',
    '2024-02-29',
    '2023-01-02 03:04:05',
    '2023-01-02T03:04:05.000001+05:30',
  ])('%s stays as written', (text) =>
    expect(
      parse(reading('a.toml', `name = ${text} # note\ntag = [${text},${text}]\n2023-02-30 = 1`, LAX)),
    ).toEqual({
      name: text,
      tag: [text, text],
    }),
  )
  test.each(['2023-02-30', '2023-02-29T10:00:00Z', '2023-04-31 10:00:00', '2023-13-01', '25:00:00'])(
    '%s is refused',
    (text) =>
      expect(messageOf('a.toml', `level = "2023-02-30"\nname = ${text}`)).toContain(
        'is not valid TOML (line 2)',
      ),
  )
})

describe('keys and sections', () => {
  test.each([
    ['a.json', '{"$schema": "s", "maxJobs": 2, "dryRun": {"url": "u"}}', {}],
    [
      'a.json',
      '{"$schema": "s", "Ship": {"maxJobs": 2, "dry_run": {"url": "u"}}}',
      { section: 'ship', ...LAX },
    ],
    ['a.json', '{"maxJobs": 1, "max-jobs": 2, "dry-run": {"url": "u"}}', LAX],
    ['a.toml', '[Tool.Ship]\nmaxJobs = 2\ndry-run.url = "u"', { section: 'tool.ship' }],
    ['a.ini', '[Ship]\nmaxJobs = 2\n[Ship.Dry-Run]\nurl = u', { section: 'ship' }],
    ['a.ini', '[Ship]\nmax-jobs = 1\n[ship]\nmax-jobs = 2\n[ship.dry-run]\nurl = u', { section: 'ship' }],
  ])('%s: %j', (name, text, options) =>
    expect(parse(reading(name, text, options), 'dry-run')).toEqual({ max_jobs: '2', url: 'u' }),
  )

  describe.each([
    ['a.ini', '[dry-run]\nurl = exact\n', '[Dry-Run]\nurl = other\n'],
    ['a.toml', '[dry-run]\nurl = "exact"\n', '[dryRun]\nurl = "other"\n'],
  ])('two spellings of a section in %s', (name, exact, other) => {
    test.each([exact + other, other + exact])('%j', (text) => {
      expect(parse(reading(name, text, LAX), 'dry-run').url).toBe('exact')
      expect(errorOf(reading(name, text), 'dry-run').message).toMatch(
        /the sections .* are for the same command/,
      )
      expect(parse(reading(name, text))).toEqual({})
    })
  })

  test('two spellings of a section are refused in a plain object, and where neither is exact', () => {
    expect(errorOf(ship({ 'dry-run': {}, dryRun: {} }), 'dry-run').message).toBe(
      "config: the sections 'dry-run' and 'dryRun' are for the same command",
    )
    expect(errorOf(reading('a.ini', '[Dry-Run]\n[DRY-RUN]', LAX), 'dry-run').code).toBe('config')
  })

  test('no key is suggested that means the opposite', () =>
    expect(errorOf(tool([['--no-verify']], { config: { verify: 1 } }), '').message).toBe(
      "config: unknown key 'verify'",
    ))

  test('a plain object has the same keys', () => {
    const args = ship({ $schema: 's', maxJobs: 2 }).parse_args([])
    expect([args.max_jobs, source_of(args, 'max_jobs').key]).toEqual(['2', 'maxJobs'])
  })

  test.each([
    [
      'a.ini',
      '[ship]\nname = n',
      {},
      "unknown key 'ship'; a section is read only if it is a subcommand, or the `section`",
    ],
    ['a.toml', '[tool.ship]\nname = "n"', {}, '`section`'],
    ['a.toml', 'url = "u"', {}, "unknown key 'url'; it belongs in the section 'dry-run'"],
    ['a.toml', '[dry-rnu]', {}, "maybe you meant 'dry-run'?"],
    ['a.ini', '[Ship]\n[SHIP]', { section: 'ship' }, "has both the sections 'Ship' and 'SHIP'"],
    ['a.json', '{"maxJobs": 1, "max-jobs": 2}', {}, 'set the same option'],
    ['a.ini', 'max jobs = 1', {}, "unknown key 'max jobs', maybe you meant 'max-jobs'?"],
  ])('%s: %j is refused', (name, text, options, cause) =>
    expect(messageOf(name, text, options)).toContain(cause),
  )

  const KEY = 'k'.repeat(100_000)
  test.each([
    ['a.ini', `${KEY} = 1`],
    ['a.ini', `${KEY} = 1\n${KEY} = 2`],
    ['a.ini', `[${KEY}]`],
    ['a.ini', `[${KEY}]\n[${KEY}]`],
    ['a.toml', `${KEY} = 1\n${KEY} = 2`],
    ['a.json', `{"${KEY}": 1}`],
  ])("an error quotes a line's worth of a key: %s, %#", (name, text) => {
    const error = errorOf(reading(name, text), '')
    expect(`${error.message}${JSON.stringify(error)}`).not.toContain('k'.repeat(81))
  })
})

describe('no error quotes a secret', () => {
  test.each([
    'token hunter2==',
    'token\thunter2:x',
    '--token hunter2=',
    'tokne "hunter2="',
    'token hunter2==\ntoken hunter2==',
    'token =\nhunter2==',
    'token\nhunter2',
  ])('the INI text %j', (text) => {
    const error = errorOf(reading('a.ini', text), '')
    expect(`${error.stack}${JSON.stringify(error)}`).not.toContain('hunter2')
    expect(error.message).toContain('***')
  })

  const failing = (message: string) => () => {
    throw new Error(message)
  }
  test.each([
    [
      failing('bad indentation of a mapping entry (2:7)\n token: Hunter2'),
      'bad indentation of a mapping entry (2:7)',
    ],
    [
      failing('unidentified alias "Hunter2" at line 2, column 7'),
      'unidentified alias *** at line 2, column 7',
    ],
    [failing('Unresolved alias: hunter2'), 'Unresolved alias: ***'],
    [failing("unexpected 'H' near ...unte..."), 'unexpected *** near ***'],
    [JSON.parse, 'cannot be parsed: Unexpected'],
  ])("a format's message: %#", (read, shown) => {
    const error = errorOf(reading('a.x', 'token: *Hunter2', { formats: { '.x': read } }), '')
    expect(error.message).toContain(shown)
    expect(`${error.stack}${error.cause}`).not.toMatch(/unte/)
  })
})
