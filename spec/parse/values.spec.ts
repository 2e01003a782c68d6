import * as v from 'valibot'
import { z } from 'zod'
import { ArgumentTypeError, Namespace } from '../../lib'
import { errorOf, parse, tool } from '../support/parsing'

const typed = (type: unknown, more = {}) => tool([['x', { type, ...more }]])

test.each([
  ['int', ' 1_000 ', 1000],
  ['int', '-0', 0],
  ['int', '٤٢', 42],
  ['int', '9007199254740991', Number.MAX_SAFE_INTEGER],
  ['bigint', '9007199254740993', 9007199254740993n],
  ['float', '1_0.5e-1', 1.05],
  ['float', 'Inf', Infinity],
  [String, '1', '1'],
  [Number, '0x10', 16],
  [URL, 'file:///a', new URL('file:///a')],
  [Date, '2001-02-03', new Date('2001-02-03')],
])('type %p reads %j', (type, text, value) => expect(parse(typed(type), [text]).x).toEqual(value))

test.each([
  ['int', '1.0', "invalid int value: '1.0'"],
  ['int', '0x10', "invalid int value: '0x10'"],
  ['float', '', "invalid float value: ''"],
  ['int', '9007199254740993', "int value '9007199254740993' is too large to be exact"],
  [URL, 'nope', "invalid URL value: 'nope'"],
])('type %p refuses %j', (type, text, message) =>
  expect(errorOf(typed(type), [text]).message).toContain(message),
)

test('a type function refuses a value by TypeError or ArgumentTypeError; any other exception goes through', () => {
  const throwing = (error: unknown) =>
    typed(function port() {
      throw error
    })
  expect(errorOf(throwing(new TypeError('no')), 'a').message).toBe("argument x: invalid port value: 'a'")
  expect(errorOf(throwing(new ArgumentTypeError('too big')), 'a').message).toBe('argument x: too big')
  for (const error of [new RangeError('mine'), 'text', undefined]) {
    let caught: unknown = 'nothing'
    try {
      parse(throwing(error), 'a')
    } catch (thrown) {
      caught = thrown
    }
    expect(caught).toBe(error)
  }
})

test('registered names work as types', () => {
  const parser = tool()
  parser.register('type', 'hex', (text: string) => parseInt(text, 16))
  parser.add_argument_group().add_argument('x', { type: 'hex' })
  expect(parse(parser, 'ff').x).toBe(255)
})

test.each([
  ['a string', () => 'ab'],
  ['a Set', () => new Set('ab')],
  [
    'a Map',
    () =>
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
  ],
  ["an object's keys", () => ({ a: 1, b: 2 })],
  ['an iterator', () => new Set('ab').values()],
])('choices may be %s', (_, make) => {
  const parser = typed(undefined, { choices: make() })
  expect(parser.format_usage()).toContain('{a,b}')
  expect([parse(parser, 'b').x, parse(parser, 'a').x]).toEqual(['b', 'a'])
  expect(errorOf(parser, 'ab').message).toBe("argument x: invalid choice: 'ab' (choose from 'a', 'b')")
})

test('choices compare as in Python: across kinds of number, and lists by their items', () => {
  expect(parse(typed('bigint', { choices: [1, 2] }), '2').x).toBe(2n)
  expect(
    parse(
      typed((text: string) => text.split(','), { choices: [['a', 'b']] }),
      'a,b',
    ).x,
  ).toEqual(['a', 'b'])
  expect(errorOf(typed('float', { choices: [1, 2.5] }), '3').message).toContain(
    "'3.0' (choose from '1.0', '2.5')",
  )
})

describe.each([
  ['zod', z.coerce.number().min(1, 'too small'), z.string().refine(async () => true)],
  [
    'valibot',
    v.pipe(v.string(), v.transform(Number), v.minValue(1, 'too small')),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
])('a %s validator as type', (_, schema, slow) => {
  test('converts', () => expect(parse(typed(schema), '8').x).toBe(8))
  test('gives the usage error its message', () =>
    expect(errorOf(typed(schema), '0').message).toBe('argument x: too small'))
  test('may not be asynchronous', () => {
    expect(() => parse(typed(slow), 'a')).toThrow(
      new TypeError(
        'argument x: the validator is asynchronous; run it after parsing (zod also returns a promise when a check throws)',
      ),
    )
  })
})

test.each([
  [JSON.parse, '{', 'SyntaxError'],
  [BigInt, '1.5', 'SyntaxError'],
  [RegExp, '(', 'SyntaxError'],
  [decodeURIComponent, '%', 'URIError'],
])('%p refuses %j with a usage error that has the cause', (type, text, name) =>
  expect(errorOf(typed(type), [text])).toMatchObject({ code: 'invalid_value', cause: { name } }),
)

test('a frozen function is called, and a bound or frozen class is constructed', () => {
  class Box {
    constructor(readonly text: string) {}
  }
  function up(text: string) {
    return text.toUpperCase()
  }
  const types = [Object.freeze(up), up.bind(null), Box.bind(null), Object.freeze(class extends Box {})]
  expect(types.map((type) => parse(typed(type), 'a').x)).toEqual(['A', 'A', { text: 'a' }, { text: 'a' }])
})

test('bool', () => {
  const read = (line: string) => parse(typed('bool', { nargs: '+' }), line).x
  expect([read('true YES On 1'), read('False no OFF 0')]).toEqual([Array(4).fill(true), Array(4).fill(false)])
  for (const text of ['', 'y', '2', ' true', 'true\n'])
    expect(errorOf(typed('bool'), [text]).message).toContain('invalid bool value')
})

test("a validator's issues are named by their paths", () => {
  const zod = z
    .string()
    .transform((text) => JSON.parse(text))
    .pipe(z.object({ host: z.string('no host'), user: z.object({ id: z.number('no id') }) }))
  expect(errorOf(typed(zod), ['{"user":{}}']).message).toBe('argument x: host: no host; user.id: no id')
  const valibot = v.pipe(v.string(), v.parseJson(), v.object({ host: v.string() }, 'missing'))
  expect(errorOf(typed(valibot), ['{}']).message).toBe('argument x: host: missing')
})

test("a numeric enum's choices are its names, or its numbers for a numeric type", () => {
  const choices = { 0: 'Low', 1: 'High', Low: 0, High: 1 }
  expect(errorOf(typed(undefined, { choices }), '0').message).toContain("(choose from 'Low', 'High')")
  expect([parse(typed('int', { choices }), '1').x, typed('int', { choices }).format_usage()]).toEqual([
    1,
    'usage: tool [-h] {0,1}\n',
  ])
})

test('a long array of choices may change between parses', () => {
  const choices = Array.from({ length: 100 }, (_, index) => `c${index}`)
  const parser = typed(undefined, { choices })
  parse(parser, 'c5')
  choices[5] = 'new'
  expect([errorOf(parser, 'c5').code, parse(parser, 'new').x]).toEqual(['invalid_choice', 'new'])
})

test('a Proxy around a Namespace stands in for the defaults', () => {
  const namespace = new Proxy(new Namespace(), {
    has: (target, key) => key === 'n' || key in target,
    get: (target, key: string) => target[key] ?? (key === 'n' ? 'mine' : undefined),
  })
  expect(tool([['-n', { default: 'its' }]]).parse_args([], namespace).n).toBe('mine')
})

describe('a typographic dash', () => {
  const parser = tool([['--dry-run', { action: 'store_true' }], ['-n'], ['file', { nargs: '?' }]], {
    suggest_on_error: 'all',
  })
  test.each([
    [['f', '—dry-run'], '--dry-run'],
    [['–n', '3'], '-n'],
  ])('in %j is suggested away', (line, suggestion) =>
    expect(parser.try_parse_args(line)).toHaveProperty('error.suggestion', suggestion),
  )

  test.each([
    [['—dry-run'], "tool: warning: '—dry-run' was taken as a value; maybe you meant '--dry-run'?\n"],
    [['--', '—dry-run'], ''],
    [['-n', '—dry-run'], ''],
    [['—quoted'], ''],
  ])('in %j warns %j', (line, stderr) =>
    expect(parser.try_parse_args(line)).toMatchObject({ ok: true, stderr }),
  )
})
