import * as v from 'valibot'
import { z } from 'zod'
import { ArgumentTypeError } from '../../lib'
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
