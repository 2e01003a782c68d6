import { ArgumentParser, REMAINDER } from '../../lib'
import { errorOf, parse, tool } from '../support/parsing'

describe.each([['<2,3>'], ['{2,3}'], [[2, 3]]])('an option with nargs %j', (nargs) => {
  const parser = tool([['-f', { nargs }]])

  test('takes two or three values', () => {
    expect(parse(parser, '-f 1 2')).toEqual({ f: ['1', '2'] })
    expect(parse(parser, '-f 1 2 3')).toEqual({ f: ['1', '2', '3'] })
  })

  test('refuses one value or four', () => {
    expect(errorOf(parser, '-f 1').message).toBe('argument -f: expected 2 to 3 arguments')
    expect(errorOf(parser, '-f=1').message).toBe('argument -f: expected 2 to 3 arguments')
    expect(errorOf(parser, '-f 1 -- 2').code).toBe('wrong_count')
    expect(errorOf(parser, '-f 1 2 3 4').message).toBe('unrecognized arguments: 4')
  })

  test('applies its bounds to each occurrence of append and extend', () => {
    const line = '-f 1 2 -f 3 4 5'
    expect(parse(tool([['-f', { nargs, action: 'append' }]]), line).f).toEqual([
      ['1', '2'],
      ['3', '4', '5'],
    ])
    expect(parse(tool([['-f', { nargs, action: 'extend' }]]), line).f).toEqual(['1', '2', '3', '4', '5'])
    expect(errorOf(tool([['-f', { nargs, action: 'append' }]]), '-f 1 2 -f 3').code).toBe('wrong_count')
  })

  test('keeps its spelling', () => expect(parser._actions[1].nargs).toBe(nargs))
})

test.each([
  [[2, Infinity], 'expected at least 2 arguments'],
  ['{1,}', 'expected at least one argument'],
  [[2, 2], 'expected 2 arguments'],
  [[1, 1], 'expected 1 argument'],
  [[1, 2], 'expected 1 to 2 arguments'],
])('too few values for %j: %s', (nargs, message) => {
  expect(errorOf(tool([['-f', { nargs }]]), '-f').message).toBe(`argument -f: ${message}`)
})

test.each([
  ['-f', { nargs: [2, 3] }, '[-f F F [F]]'],
  ['-t', { nargs: [1, 2], metavar: ['timestamp', 'tolerance'] }, '[-t timestamp [tolerance]]'],
  ['-p', { nargs: 2, metavar: ['key', 'value'] }, '[-p key value]'],
  ['-a', { nargs: '{,2}' }, '[-a [A [A]]]'],
  ['-b', { nargs: [2, Infinity] }, '[-b B B [B ...]]'],
  ['-c', { nargs: '<2,10>' }, '[-c C{2,10}]'],
  ['-d', { nargs: [1, 1e12] }, '[-d D{1,1000000000000}]'],
  ['e', { nargs: '{4,}' }, 'e{4,}'],
])('usage of %s %j', (name, options, shown) => {
  expect(tool([[name, options]], { add_help: false }).format_usage()).toBe(`usage: tool ${shown}\n`)
})

test.each([
  [[3, 2]],
  [[0, 0]],
  [[-1, 2]],
  [[1.5, 2]],
  [[1]],
  [['1', '2']],
  [[NaN, 2]],
  [[Infinity, Infinity]],
  ['{2,1}'],
  ['<1,2}'],
  ['{,0}'],
  ['{a,b}'],
])('%j is no range', (nargs) => {
  expect(() => tool([['-f', { nargs }]])).toThrow(/^argument -f: invalid nargs range .*0 <= m <= n/)
  expect(() => tool([['f', { nargs }]])).toThrow(TypeError)
})

test('a positional range can be followed by options', () => {
  const parser = tool([
    ['files', { nargs: [1, 3] }],
    ['-v', { action: 'store_true' }],
  ])
  expect(parse(parser, 'a b -v')).toEqual({ files: ['a', 'b'], v: true })
})

test('positionals are greedy but leave the later ones their minimums', () => {
  const parser = tool([
    ['a', { nargs: [1, 3] }],
    ['b', { nargs: [2, 3] }],
  ])
  expect(parse(parser, '1 2 3 4')).toEqual({ a: ['1', '2'], b: ['3', '4'] })
  expect(parse(parser, '1 -- -2 3 4 5')).toEqual({ a: ['1', '-2', '3'], b: ['4', '5'] })
})

test("a positional range from zero behaves as '*' does", () => {
  expect(parse(tool([['a', { nargs: [0, 2] }]]))).toEqual({ a: [] })
  expect(parse(tool([['a', { nargs: [0, 2], default: ['x'] }]]))).toEqual({ a: ['x'] })
  const parser = tool()
  const group = parser.add_mutually_exclusive_group()
  group.add_argument('a', { nargs: '<,2>' })
  group.add_argument('-b')
  expect(parse(parser, '-b 1')).toEqual({ a: [], b: '1' })
  expect(errorOf(parser, 'x -b 1').code).toBe('exclusive_conflict')
})

test('REMAINDER gathers everything that follows, options too', () => {
  const parser = new ArgumentParser()
    .arg('-v', { action: 'store_true' })
    .arg('cmd')
    .arg('rest', { nargs: REMAINDER })
  expect(parse(parser, 'ls -v --all x')).toEqual({ v: false, cmd: 'ls', rest: ['-v', '--all', 'x'] })
})
