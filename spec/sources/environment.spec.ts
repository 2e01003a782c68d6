import {
  Action,
  ArgumentDefaultsHelpFormatter,
  BooleanOptionalAction,
  SUPPRESS,
  type ActionConstructorOptions,
} from '../../lib'
import { format_sources, source_of } from '../../lib/config'
import { describe_parser } from '../../lib/docs'
import { errorOf, parse, tool, words } from '../support/parsing'

const given = (options: object, X: string, name = '--x') =>
  tool([[name, { env: 'X', ...options }]], { environ: { X } })

test.each([
  [{ type: 'int' }, '4', 4],
  [{ default: 'd' }, '', 'd'],
  [{}, 'a,b', 'a,b'],
  [{ nargs: '*' }, ',', []],
  [{ action: 'append', default: ['d'] }, ' , ,', []],
  [{ nargs: '+' }, '["C:\\new", "C:\\Users"]', ['C:\\new', 'C:\\Users']],
  [{ nargs: '+' }, "['a,b', 'c',]", ['a,b', 'c']],
  [{ split: ';' }, "['a;b', 'c']", ['a;b', 'c']],
  [{ nargs: '+' }, 'a, b', ['a', 'b']],
  [{ nargs: '*', default: 'd' }, '[]', []],
  [{ nargs: 2, type: 'bigint' }, '[12345678901234567890, "1"]', [12345678901234567890n, 1n]],
  [{ action: 'append' }, '["a,b", "\\"1"]', ['a,b', '"1']],
  [{ action: 'append' }, '[::1],[::2]', ['[::1]', '[::2]']],
  [
    { action: 'append', nargs: 2 },
    '[["a","b"],["c","d"]]',
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
  ],
  [{ action: 'extend', nargs: '+' }, 'a,b', ['a', 'b']],
  [{ action: 'store_true' }, 'Yes', true],
  [{ action: 'store_true' }, 'false', false],
  [{ action: 'store_false' }, '1', false],
  [{ action: BooleanOptionalAction, default: true }, 'off', false],
  [{ action: 'count' }, '1000000000', 1e9],
  [{ action: 'count' }, '0', 0],
])('%j reads %j', (options, text, value) => expect(parse(given(options, text)).x).toEqual(value))

test.each([
  [{ type: 'int' }, 'x', "invalid int value: 'x'"],
  [{ choices: ['a'] }, 'b', "invalid choice: 'b' (choose from 'a')"],
  [{ nargs: [1, 2] }, 'a,b,c', 'expected 1 to 2 arguments'],
  [{ nargs: '+' }, ',', 'expected at least one argument'],
  [{ nargs: '+' }, '[{}]', 'expected a value, not a table'],
  [{ action: 'store_true' }, 'maybe', "invalid bool value: 'maybe'"],
  [{ action: 'count' }, '-1', "invalid count value: '-1'"],
])('%j refuses %j, by explain too', (options, text, message) => {
  const error = errorOf(given(options, text), '')
  expect([error.message, error.source]).toEqual([
    `argument --x (from X): ${message}`,
    { kind: 'environment', name: 'X' },
  ])
  expect(given(options, text).explain([]).error?.message).toBe(error.message)
})

test('a lower value is neither converted nor added to', () => {
  const type = jest.fn(String)
  expect(parse(given({ action: 'append', type }, 'a,b'), '--x c').x).toEqual(['c'])
  expect(parse(given({ nargs: '?', default: 'd', type }, 'e', 'x')).x).toBe('e')
  expect(type.mock.calls).toEqual([['c'], ['e']])
})

test('a variable satisfies what is required, unless it is a false flag', () => {
  expect(parse(given({}, 'a', 'x')).x).toBe('a')
  expect(errorOf(given({ action: 'append', required: true }, ','), '').code).toBe('missing_required')
  expect(errorOf(given({ action: 'store_true', required: true }, 'no'), '').code).toBe('missing_required')
})

test('process.env is read in each parse', () => {
  const parser = tool([['--x', { env: 'ARGREX_TEST' }]])
  process.env.ARGREX_TEST = 'set'
  expect(parse(parser).x).toBe('set')
  delete process.env.ARGREX_TEST
  expect(parse(parser).x).toBeUndefined()
})

describe('env_prefix', () => {
  const ship = (environ: Record<string, string>) =>
    tool(
      [
        ['-j', '--max-jobs', '--jobs', { type: 'int', global: true }],
        ['--own', { env: 'OWN' }],
        ['--not', { env: false }],
        ['--hidden', { help: SUPPRESS }],
        ['--version', { action: 'version', version: '1' }],
      ],
      { env_prefix: 'SHIP_', environ },
    ).command('re-deploy', { aliases: ['d'] }, (deploy) => deploy.arg('--region', { help: 'where' }))

  test('names a variable for each visible option', () => {
    const environ = Object.fromEntries(
      words('MAX_JOBS OWN NOT HIDDEN HELP VERSION RE_DEPLOY_REGION').map((name) => [`SHIP_${name}`, '1']),
    )
    expect(parse(ship(environ), 'd')).toEqual({ max_jobs: 1, region: '1' })
  })

  test('help names them, whatever they hold', () => {
    const parser = ship({ SHIP_MAX_JOBS: 'broken' })
    expect(parser.format_help().match(/\[env: \w+\]/g)).toEqual(['[env: SHIP_MAX_JOBS]', '[env: OWN]'])
    expect(parser.try_parse_args(['d', '-h'])).toHaveProperty(
      'stdout',
      expect.stringMatching(/where \[env: SHIP_RE_DEPLOY_REGION\].*\[env: SHIP_MAX_JOBS\]/s),
    )
    expect(parser.try_parse_args(['--version'])).toMatchObject({ status: 0 })
    expect(parser.try_parse_args(['d']).stderr).toContain(
      '\ntool: error: argument -j/--max-jobs/--jobs (from SHIP_MAX_JOBS)',
    )
  })
})

test('a custom action keeps a keyword env of its own', () => {
  class Own extends Action {
    constructor({ env, ...options }: ActionConstructorOptions) {
      super({ ...options, default: env })
    }
  }
  expect(parse(given({ action: Own }, 'not read')).x).toBe('X')
})

test("an action's parse into the same namespace counts as the command line", () => {
  class Load extends Action {
    override call(parser: ReturnType<typeof tool>, namespace: object) {
      parser.parse_args(['--b', 'inner'], namespace)
    }
  }
  const parser = tool(
    [
      ['--a'],
      ['--b'],
      ['--c', { action: 'append' }],
      ['--load', { action: Load, nargs: 0, default: SUPPRESS }],
    ],
    {
      env_prefix: '',
      environ: { A: 'env', B: 'env', C: 'env' },
    },
  )
  expect(parse(parser, '--a outer --load')).toEqual({ a: 'outer', b: 'inner', c: ['env'] })
})

describe('a secret', () => {
  const VALUE = 'hunter2'
  const make = (options: object = {}, environ = {}) =>
    tool(
      [
        ['-v', { action: 'count' }],
        ['-t', '--token', { secret: true, env: 'T', help: 'key', ...options }],
        ['--top'],
      ],
      {
        environ,
        suggest_on_error: 'all',
        formatter_class: ArgumentDefaultsHelpFormatter,
      },
    ).command('run', { exit_on_error: false }, (run) =>
      run.arg('-n', { type: 'int' }).arg('pin', { secret: true, nargs: '?' }),
    )
  const refusing = (text: string) => {
    throw Object.assign(new Error(`${text} is too weak`), { name: 'ArgumentTypeError' })
  }

  test.each([
    [{ type: 'int' }, `--token ${VALUE}`],
    [{ type: JSON.parse }, `--token=${VALUE}`],
    [{ type: refusing }, `-vt${VALUE}`],
    [{ type: (text: string) => text.toUpperCase(), choices: ['a'] }, `-t ${VALUE}`],
    [{ type: 'int', default: VALUE }, ''],
    [{}, `--to=${VALUE}`],
    [{}, `run --token ${VALUE} a`],
    [{}, `run -n x ${VALUE}`],
    [{}, `-t ${VALUE} --bad`],
  ])('is in no error or explanation: %j %s', (options, line) => {
    const error = errorOf(make(options), line)
    const explanation = make(options).explain(words(line))
    const shown = JSON.stringify([
      error.stack,
      error.message,
      error.value,
      error.extras,
      String(error.cause),
      explanation,
      String(explanation),
    ])
    expect(shown.toLowerCase()).not.toContain(VALUE)
  })

  test('is in no help, description or table', () => {
    const parser = make({ default: VALUE })
    expect(parser.format_help()).toContain('key (default: ***) [env: T]')
    expect(JSON.stringify(describe_parser(parser))).not.toContain(VALUE)
    const args = make({}, { T: VALUE }).parse_args(['-v'])
    expect(format_sources(args)).toBe(
      'name   value  source\nv      1      command line\ntoken  ***    T\ntop    None   default\n',
    )
    expect(errorOf(make({ type: 'int' }, { T: VALUE }), '').message).toBe(
      "argument -t/--token (from T): invalid int value: '***'",
    )
  })
})

test('source_of refuses what it cannot know', () => {
  const args = tool([['--name']]).parse_args([])
  expect(() => source_of(args, 'nmae')).toThrow("did you mean 'name'?")
  expect(() => source_of({ ...args }, 'name')).toThrow('not a copy')
})
