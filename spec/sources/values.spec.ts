// What a variable or a key means for the value of a dest.
import { Action, ArgumentParser, BooleanOptionalAction, type Namespace } from '../../lib'
import { config_files, source_of } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'

const scratch = scratchFolder()

describe('a false flag', () => {
  const cache = (options: object, fallback: unknown = true) =>
    tool(
      [
        ['--cache', { action: 'store_true', default: fallback }],
        ['--no-cache', { action: 'store_false', dest: 'cache', default: fallback }],
        ['--offline', { action: 'store_true', conflicts: ['--cache'] }],
      ],
      { env_prefix: 'T_', environ: {}, ...options },
    )

  test.each([
    [{ environ: { T_CACHE: 'false' } }, true, '', false],
    [{ environ: { T_CACHE: 'false' } }, null, '', false],
    [{ environ: { T_CACHE: 'false' } }, true, '--offline', false],
    [{ environ: { T_CACHE: 'false' } }, true, '--cache', true],
    [{ environ: { T_NO_CACHE: 'false' }, config: { no_cache: true } }, false, '', true],
    [{ environ: { T_CACHE: 'false' }, config: { no_cache: false } }, true, '', false],
    [{ config: { cache: false, no_cache: true } }, true, '', false],
    [{ config: { cache: true, no_cache: false } }, false, '', true],
    [{ config: { cache: false, no_cache: false } }, 'auto', '', 'auto'],
    [{ config: { no_cache: false, cache: false } }, 'auto', '', 'auto'],
  ])('%j over the default %j, with %j, is %j', (options, fallback, line, value) =>
    expect(parse(cache(options, fallback), line).cache).toBe(value),
  )

  test('is credited only with a value that it gave', () => {
    const args = cache({ environ: { T_CACHE: 'false' } }).parse_args([])
    expect(source_of(args, 'cache')).toEqual({ kind: 'environment', name: 'T_CACHE' })
    const formats = (config: object) =>
      tool(
        ['json', 'yaml'].map((name) => [
          `--${name}`,
          { action: 'store_const', const: name, dest: 'format', default: 'json' },
        ]),
        { env_prefix: 'T_', environ: { T_JSON: 'no' }, config },
      ).parse_args([])
    expect(source_of(formats({ json: true }), 'format').kind).toBe('default')
    expect(formats({ yaml: true }).format).toBe('yaml')
  })
})

test.each([
  [{ action: 'count', default: 1 }, 3, 3],
  [{ action: 'count', default: 1 }, 0, 0],
  [{ action: 'append', default: ['d'] }, ['x'], ['x']],
  [{ action: 'append', default: ['d'] }, [], []],
  [{ action: 'append' }, [], []],
  [{ action: 'extend', nargs: '+', default: ['d'] }, ['x', 'y'], ['x', 'y']],
  [{ action: 'append_const', const: 'c', default: ['d'] }, true, ['c']],
  [{ nargs: '*', default: ['d'], required: true }, [], []],
  [{ nargs: '?', const: 'always' }, true, 'always'],
  [{ nargs: '?', const: 'always' }, 'true', 'true'],
  [{ nargs: '?', const: 'always', action: 'append' }, true, ['always']],
  [{ nargs: '?', const: false, type: 'bool' }, true, true],
  [{ nargs: '?' }, true, 'true'],
  [{ action: BooleanOptionalAction, default: true }, false, false],
])('%j with %j is %j', (options, x, value) => {
  const args = tool([['--x', options]], { config: { x } }).parse_args([])
  expect([args.x, source_of(args, 'x').kind]).toEqual([value, 'config'])
})

test('a bare key is the const', () => {
  const config = config_files({ paths: [scratch.write('bare.ini', 'color\n')] })
  expect(parse(tool([['--color', { nargs: '?', const: 'always' }]], { config })).color).toBe('always')
})

test('the options of one source add up on a shared dest, and leave the default alone', () => {
  const fallback = ['d']
  const definitions = ['a', 'b'].map((name) => [
    `--${name}`,
    { action: 'append', dest: 'x', default: fallback },
  ])
  expect(parse(tool(definitions, { config: { a: [1], b: [2] } })).x).toEqual(['1', '2'])
  expect(parse(tool(definitions, { config: { a: [1], b: [] } })).x).toEqual(['1'])
  expect(fallback).toEqual(['d'])
})

test("an empty list replaces a positional's default", () =>
  expect(parse(tool([['x', { nargs: '*', default: ['d'], env: 'X' }]], { environ: { X: '[]' } })).x).toEqual(
    [],
  ))

describe.each([{ action: 'append' }, { nargs: '*' }, { split: ',' }])('an empty list for %j', (options) => {
  const make = (more: object, sources: object = { config: { tag: [] } }) =>
    tool([['--tag', { ...options, default: ['d'], ...more }], ['--other']], sources)

  test('triggers no relation', () => {
    expect(parse(make({ requires: ['--other'] })).tag).toEqual([])
    expect(parse(make({ conflicts: ['--other'] }), '--other 1').tag).toEqual([])
    expect(parse(make({ conflicts: ['--other'] }, { config: { tag: [], other: 1 } })).other).toBe('1')
  })

  if (!('nargs' in options)) {
    test('is missing if it is required, whatever is below it', () => {
      expect(errorOf(make({ required: true }), '').code).toBe('missing_required')
      const sources = { environ: { TAG: '[]' }, config: { tag: ['low'] } }
      expect(errorOf(make({ required: true, env: 'TAG' }, sources), '').code).toBe('missing_required')
    })
  }
})

describe('a second parse into the same namespace', () => {
  const twice = (first: string, second: string, parsers = [make()]) => {
    const [namespace] = parsers[0].parse_known_args(words(first))
    return parsers.at(-1)!.parse_args(words(second), namespace)
  }
  const make = (config: object = { r: 'config', t: ['a', 'b'], v: 2, yaml: true }) =>
    tool([['--r'], ['--t', { action: 'append' }], ['--v', { action: 'count' }]], { config }).exclusive(
      (group) => group.arg('--json', { action: 'store_true' }).arg('--yaml', { action: 'store_true' }),
    ) as ArgumentParser

  test('keeps what was typed, and has a list once', () => {
    const args = twice('--r typed --json', '')
    expect({ ...args }).toEqual({ r: 'typed', t: ['a', 'b'], v: 2, json: true, yaml: false })
    expect(['r', 't'].map((dest) => source_of(args, dest).kind)).toEqual(['command line', 'config'])
    expect(make().parse_args([], args).r).toBe('typed')
  })

  test('lets what it types replace what config gave', () =>
    expect(twice('', '--t x --t y --v --json')).toMatchObject({
      t: ['x', 'y'],
      v: 1,
      json: true,
      yaml: false,
    }))

  test('starts a subcommand afresh, as Python does', () => {
    const parser = tool([], { config: { go: { r: 'config' } } }).command('go', (go) => go.arg('--r'))
    expect(twice('go --r typed', 'go', [parser]).r).toBe('config')
    expect(twice('go --r typed', '', [parser]).r).toBe('typed')
  })

  test('adds to what was typed, as Python does', () => expect(twice('--t x', '--t y').t).toEqual(['x', 'y']))

  test("knows the source of a value that only the first parser's config has", () => {
    const args = twice('', '', [make(), make({})])
    expect([args.t, source_of(args, 't').kind]).toEqual([['a', 'b'], 'config'])
  })
})

test.each([undefined, {}, { limit: 7 }, { sub: { limit: 7 } }])(
  "a subcommand's default hides what was typed above, as in Python, with the config %j",
  (config) => {
    const limit = ['--limit', { type: 'int', default: 10 }] as const
    const parser = tool([[...limit]], { config }).command('sub', (sub) => sub.arg(...limit))
    const args = parser.parse_args(words('--limit 5 sub'))
    expect([args.limit, source_of(args, 'limit').kind]).toEqual([10, 'default'])
  },
)

test.each([
  { a: 1, b: 1 },
  { b: 1, a: 1 },
])('a value that is ruled out rules out no other: %j', (config) => {
  const parser = tool([['--a'], ['--b', { conflicts: ['--a', '--c'] }], ['--c']], { config })
  expect(parse(parser, '--c 1')).toEqual({ a: '1', b: undefined, c: '1' })
  expect(errorOf(parser, '').code).toBe('exclusive_conflict')
})

test('of two exclusive global flags, the one in the nearer table wins', () => {
  const flag = { action: 'store_true', global: true } as const
  const parser = tool([], { config: { json: true, go: { yaml: true } } })
    .exclusive((group) => group.arg('--json', flag).arg('--yaml', flag))
    .command('go')
    .command('stop')
  expect(parse(parser, 'go')).toEqual({ json: false, yaml: true })
  expect(parse(parser, 'stop')).toEqual({ json: true, yaml: false })
})

describe('the option that names a config file', () => {
  const file = scratch.write('named.toml', 'r = "read"\n')
  const make = (options: object, dest = 'config_file') =>
    tool([['--config-file', options], ['--r']], { config: config_files({ dest }) }).command('go')

  test('must exist, beside subcommands too', () =>
    expect(() => parse(make({}, 'config-file'), 'go')).toThrow(
      new TypeError("config_files: no argument has the dest 'config-file'; did you mean 'config_file'?"),
    ))

  test('may belong to a subcommand that the line does not choose', () => {
    const parser = make({}, 'own').command('other', (other) => other.arg('--own'))
    expect([parse(parser, 'go').r, parse(parser, `other --own ${file}`).r]).toEqual([undefined, 'read'])
  })

  test('has its default converted, once', () => {
    const parser = make({ type: (name: string) => `${name}.toml`, default: file.slice(0, -5) })
    expect(parse(parser, 'go')).toEqual({ config_file: file, r: 'read' })
    expect(parser.explain(['go']).error).toBeUndefined()
    expect(parser.explain(['--config-file', file.slice(0, -5), 'go']).error).toBeUndefined()
  })
})

describe('lazy commands that share a parent', () => {
  class Counting extends Action {
    #calls = 0
    override call(_parser: ArgumentParser, namespace: Namespace) {
      namespace[this.dest] = [this.default, ++this.#calls]
    }
  }
  const make = (change: (parser: ArgumentParser, common: ArgumentParser) => ArgumentParser) => {
    const common = tool(
      [
        ['-l', '--level', { default: 'low', help: '%(default)s' }],
        ['--own', { action: Counting, nargs: 0 }],
      ],
      { add_help: false },
    )
    return tool()
      .command('a', { parents: [common] }, (a) => a)
      .command('b', { conflict_handler: 'resolve' }, (b) => change(b as ArgumentParser, common))
  }

  test.each<Parameters<typeof make>[0]>([
    (b, common) => b.parents(common).defaults({ level: 'high' }),
    (_, common) => tool([], { parents: [common] }).defaults({ level: 'high' }),
    (b, common) => b.parents(common).arg('-l', { dest: 'list' }).defaults({ level: 'high' }),
  ])('do not change each other: %s', (change) => {
    const parser = make(change)
    const ofA = () => [parse(parser, 'a'), parse(parser, 'a -l x'), parser.try_parse_args(['a', '-h'])]
    const before = ofA()
    expect([parse(parser, 'b').level, parse(parser, 'b --level x').level]).toEqual(['high', 'x'])
    expect(parser.try_parse_args(['b', '-h'])).toHaveProperty('stdout', expect.stringContaining('high'))
    expect(ofA()).toEqual(before)
  })

  test("keep an action's private fields", () => {
    const parser = make((b, common) => b.parents(common).defaults({ own: 'mine' }))
    expect([parse(parser, 'b --own').own, parse(parser, 'a --own').own]).toEqual([
      ['mine', 1],
      [undefined, 2],
    ])
  })
})

test('a parser that a callback returns keeps its sources and its settings', () => {
  const other = tool([['--alpha'], ['--beta']], {
    env_prefix: 'O_',
    environ: { O_ALPHA: 'variable' },
    config: { beta: 'config' },
    allow_abbrev: false,
    fromfile_prefix_chars: '@',
  })
  const parser = tool().command('go', () => other)
  expect(parse(parser, 'go')).toEqual({ alpha: 'variable', beta: 'config' })
  expect(parse(parser, `go @${scratch.write('words', '--beta=file')}`).beta).toBe('file')
  expect(errorOf(parser, 'go --al x').code).toBe('unrecognized_arguments')
})
