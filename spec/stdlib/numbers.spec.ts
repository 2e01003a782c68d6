import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import * as py from '../../lib/stdlib'
import { describeWith } from '../support/programs'
import { between, Float, PYTHON, same, sequenceOf, textsOf } from './oracle'

const ints = fc.oneof(between(-20, 20), fc.integer(), fc.maxSafeInteger())
const floats = fc
  .oneof(
    fc.double(),
    between(-4000, 4000).map((each) => each / 8),
    between(-99999, 99999).map((each) => each / 1000),
    fc.constantFrom(0, -0, 0.1, 1e16, 1e21, 1e-5, 2.675, 9.995, 999999.5, NaN, Infinity, -Infinity),
  )
  .map((each) => new Float(each))
const numerals = fc.oneof(
  textsOf([...'0019_+-. e٣\t\x1c\x85\ufeff', 'inf', 'nan', 'Infinity', '9007199254740993'], 4),
  sequenceOf(
    ['', ' ', '-', '+'],
    ['', '', '0', '0x', '0B', '0o', '0_x'],
    ['', '_', '__'],
    ['', '0', '1', '17', 'fF', 'z', '٣', '1_0', '0_0'],
    ['', '', '_', '\n', '\xa0'],
  ),
)
const values = fc.constantFrom<unknown>(undefined, true, 1, -2.5, 'a', '', [1], ['b'])
const specs = sequenceOf(
  ['', '', '', '<', '>', '^', '=', '*<', '0=', '😀^', '0>'],
  ['', '', '', '+', '-', ' '],
  ['', '', '', '', 'z'],
  ['', '', '', '#'],
  ['', '', '0'],
  ['', '1', '8', '13'],
  ['', '', '', ',', '_'],
  ['', '', '', '.0', '.1', '.3', '.17'],
  ['', '', '', ...'sdboxXeEfFgG%q'],
)
const ownWords = /^ValueError/

describeWith([PYTHON], 'numbers', () => {
  same('int(a)', py.int, [fc.oneof(numerals, numerals, floats, values)], { count: 4000 })
  same('int(a, b)', py.int, [numerals, fc.constantFrom(0, 0, 1, 2, 8, 10, 16, 36)], { count: 12000 })
  same('float(a)', py.float, [fc.oneof(numerals, values)], { count: 4000 })
  same('round(a)', py.round, [floats])
  same('round(a, b)', py.round, [floats, fc.oneof(between(-3, 5), between(-500, 500))], { count: 4000 })
  same('a * b', (a, b) => py.exact(a * b), [ints, ints])
  same('sum(a)', py.sum, [fc.array(fc.integer())])
  same('sum(a[:2])', (a) => py.sum(a.slice(0, 2)), [fc.array(ints)])
  same('a + b', py.add, [values, values])
  same('a / b', py.truediv, [floats, floats])
  same('a // b', py.floordiv, [floats, floats])
  same('a % b', py.mod, [floats, floats])
  same('divmod(a, b)', (a, b) => [py.exact(py.floordiv(a, b)), py.exact(py.mod(a, b))], [ints, ints], {
    count: 4000,
  })
  same('a << b', py.lshift, [ints, between(-1, 80)])
  same('a >> b', py.rshift, [ints, between(-1, 80)])
  same('format(a, b)', py.format, [fc.oneof(ints, ints, values, textsOf('a😀-')), specs], {
    count: 20000,
    ownWords,
  })
  same('format(float(a), b)', (a, b) => py.format(a, b, true), [floats, specs], { count: 20000, ownWords })
  same('repr(a)', (a) => py.repr(a, true), [floats])
})

test('a parser words the errors of a type function as argparse does', () => {
  const parser = new ArgumentParser({ exit_on_error: false }).arg('n', { type: py.int })
  expect(() => parser.parse_args(['x'])).toThrow("argument n: invalid int value: 'x'")
  expect(() => parser.parse_args(['9007199254740993'])).toThrow(
    'argument n: int value is too large to be exact',
  )
})
