// What argrex/tool makes of JavaScript's own types, of defaults, of names that fall together, and of validators.
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import * as argrex from '../../lib'
import { ArgumentParser } from '../../lib/flavours/tool'
import { listType } from '../../lib/flavours/tool/types'
import { errorOf, parse, words } from '../support/parsing'

function make(definitions: unknown[][] = [], options: object = {}) {
  const parser = new ArgumentParser({
    prog: 'tool',
    exit_on_error: false,
    ...options,
  }) as argrex.ArgumentParser
  for (const definition of definitions) parser.add_argument(...(definition as [string]))
  return parser
}

describe("JavaScript's own types", () => {
  test.each([
    [Number, '1e3', 1000],
    [Number, '0x10', 16],
    [Date, '2024-02-29', new Date('2024-02-29')],
    ...[
      '2024',
      '2024-01-31T23:30:00-08:00',
      'Fri, 31 May 2024 10:29:00 GMT',
      'March 1, 2024 9:30 pm',
      '1/2/30',
      String(new Date(0)),
    ].map((text): [unknown, string, unknown] => [Date, text, new Date(text)]),
    [parseInt, '12px', 12],
    [Boolean, 'false', false],
    [Boolean, 'Yes', true],
  ])('%p reads %j', (type, text, value) => {
    expect(parse(make([['--x', { type }]]), ['--x', text]).x).toEqual(value)
    expect(parse(make([['--x', { type, env: 'X' }]], { environ: { X: text } })).x).toEqual(value)
    expect(parse(make([['--x', { type: ['str', type] }]]), ['--x', 'a', text]).x).toEqual(['a', value])
  })

  test.each([
    [Number, 'abc'],
    [Number, ''],
    [parseInt, 'abc'],
    [parseFloat, 'abc'],
    [Date, 'junk'],
    [Date, '5'],
    [Date, 'build 7'],
    [Date, 'build 2024'],
    [Date, '2024-02-30'],
    [Date, '2023-02-29T10:00:00Z'],
    [Date, 'April 31, 2024'],
    [Boolean, 'maybe'],
  ])('%p refuses %j, and argrex does not', (type, value) => {
    expect(errorOf(make([['--x', { type }]]), ['--x', value])).toMatchObject({
      code: 'invalid_value',
      message: `argument --x: invalid ${type.name} value: '${value}'`,
    })
    expect(new argrex.ArgumentParser().arg('--x', { type }).try_parse_args(['--x', value]).ok).toBe(true)
  })
})

describe('each result has its own', () => {
  const definitions = [
    ['--tag', { action: 'append', default: ['latest'], global: true }],
    ['--deep', { default: { list: [1] } }],
    ['--all', { action: 'store_const', const: ['a'] }],
    ['rest', { nargs: '*', default: ['r'] }],
  ]

  test.each(['parse_known_args', 'parse_known_intermixed_args', 'parse_wrapper_args'] as const)(
    'in %s',
    (method) => {
      const parser = make(definitions).defaults({ extra: [] })
      const read = () => (parser[method](['--all']) as [argrex.Namespace, string[]])[0]
      const first = read()
      for (const list of [first.tag, first.deep.list, first.all, first.rest, first.extra]) list.push('mine')
      expect({ ...read() }).toEqual({
        tag: ['latest'],
        deep: { list: [1] },
        all: ['a'],
        rest: ['r'],
        extra: [],
      })
    },
  )

  test('in a handler of a subcommand', async () => {
    const parser = make(definitions.slice(0, 1)).command(
      'go',
      (go) =>
        go
          .arg('--own', { nargs: '+', default: ['o'] })
          .set_handler((args: any) => args.tag.push('x') + args.own.push('x')), // eslint-disable-line @typescript-eslint/no-explicit-any
    )
    for (let round = 0; round < 2; round++) expect((await parser.try_parse_and_run(['go'])).status).toBe(4)
  })

  test('copy, which a second parse still replaces', () => {
    const parser = make(definitions)
    expect(parser.parse_args(words('--tag a'), parser.parse_args([])).tag).toEqual(['a'])
  })

  test('copy of plain data only', () => {
    const cycle: Record<string, unknown> = { date: new Date(), frozen: Object.freeze([1]) }
    cycle.self = cycle
    const { x } = parse(make([['--x', { default: cycle }]]))
    expect([x === cycle, x.self === x, x.date === cycle.date, x.frozen === cycle.frozen]).toEqual([
      false,
      true,
      true,
      true,
    ])
  })
})

describe('two names that only camelCase makes one field', () => {
  test.each([
    ['--sha-1', '--sha1'],
    ['--dryRun', '--dry-run'],
    ['in-file', '--inFile'],
  ])('%s and %s are refused', (first, second) => {
    expect(() => make([[first], [second]])).toThrow(
      new RegExp(`^argument ${second}: ${first} has the field .* dest`),
    )
    expect(() => make([[first]]).group('more', (group) => group.arg(second as '--x'))).toThrow(TypeError)
    expect(() =>
      make([[first]])
        .add_subparsers()
        .add_parser('go')
        .add_argument(second),
    ).toThrow(TypeError)
    const parents = [first, second].map((name) => make([[name]], { add_help: false }))
    expect(() => make([], { parents }).parse_args([])).toThrow(TypeError)
  })

  test.each([
    [[['--sha-1', { dest: 'sha1' }], ['--sha1']], {}],
    [[['--sha-1'], ['--sha1', { dest: 'sha1' }]], {}],
    [[['--sha-1'], ['--sha1']], { camel_case: false }],
    [[['in-file', { nargs: '?' }], ['--in-file']], {}],
    [[['--sha-1'], ['--x', '--sha-1'], ['--sha1']], { conflict_handler: 'resolve' }],
  ])('%j with %j are meant', (definitions, options) =>
    expect(make(definitions, options).try_parse_args([]).ok).toBe(true),
  )
})

test.each([
  [z.enum(['fast', 'safe']), ['fast', 'safe']],
  [z.enum(['fast', 'safe']).nullable().default('fast'), ['fast', 'safe']],
  [z.enum(['on', 'off']).transform((text) => text === 'on'), ['on', 'off']],
  [z.union([z.literal('fast'), z.enum(['safe', 'fast'])]), ['fast', 'safe']],
  [type("'fast' | 'safe'"), ['fast', 'safe']],
  [z.union([z.literal('auto'), z.string()]), undefined],
  [z.coerce.date(), undefined],
  [z.literal(1), undefined],
  [v.picklist(['fast', 'safe']), undefined], // Valibot offers a schema only through a second package.
])('the values that validator %# lists', (validator, values) => expect(listType(validator)).toEqual(values))

test("a slot's enum gives its values, as does the argument's", () => {
  enum Unit {
    Pixel = 'px',
  }
  enum Level {
    Low,
    High,
  }
  const type = Object.freeze([{ choices: Unit }, { choices: Level }, {}])
  expect(parse(make([['--x', { type, choices: Level }]]), '--x px 1 0').x).toEqual([
    Unit.Pixel,
    Level.High,
    Level.Low,
  ])
  expect(() => make([['--x', { type: ['str', { choices: [1, 2] }] }]])).toThrow('the choices are numbers')
})

test("help shows a validator's enum, and the validator still decides", () => {
  const parser = make([['--mode', { type: z.enum(['on', 'off']).transform((text) => text === 'on') }]])
  expect(parser.format_usage()).toBe('usage: tool [-h] [--mode {on,off}]\n')
  expect([parse(parser, '--mode off').mode, errorOf(parser, '--mode x').code]).toEqual([
    false,
    'invalid_value',
  ])
  expect(new argrex.ArgumentParser().arg('--mode', { type: z.enum(['on']) }).format_usage()).toContain(
    '--mode MODE',
  )
})

test("options may stand among a list's values", () => {
  const cp = (options = {}) =>
    make([], options).command('cp', (command) =>
      command.arg('-f', { action: 'store_true' }).arg('files', { nargs: '+' }),
    )
  expect(parse(cp(), 'cp a -f b')).toEqual({ f: true, files: ['a', 'b'] })
  expect(errorOf(cp({ intermixed: false }), 'cp a -f b').extras).toEqual(['b'])
})
