import { existsSync } from 'node:fs'
import { z } from 'zod'
import { ArgumentParser, FileType, type Action } from '../../lib'
import { to_argv } from '../../lib/argv'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'

const scratch = scratchFolder()
const CROP = { nargs: [2, 3], metavar: ['W', 'H', 'UNIT'], type: ['int', 'int', { choices: ['px', 'pt'] }] }

test.each([
  [CROP, '1 2', [1, 2]],
  [CROP, '1 2 pt', [1, 2, 'pt']],
  [{ nargs: '+', type: ['str', 'int'] }, '1 2 3', ['1', 2, 3]],
  [{ type: ['float', z.string().toUpperCase()] }, '1.5 a', [1.5, 'A']],
  [{ type: ['int', { type: 'int', choices: [3] }], choices: [1] }, '1 3', [1, 3]],
  [{ type: ['int', 'int'], split: 'x' }, '3x4', [3, 4]],
  [
    { type: ['int', 'int'], split: 'x', action: 'append' },
    '3x4 --v 5x6',
    [
      [3, 4],
      [5, 6],
    ],
  ],
  [
    { type: ['str', 'int'], in_groups_of: 2, nargs: '+' },
    '1 2 3 4',
    [
      ['1', 2],
      ['3', 4],
    ],
  ],
  [{ type: ['str', 'str', 'str'], split: ':', nargs: [2, 3] }, '/src::ro', ['/src', '', 'ro']],
  [{ type: ['int'], nargs: '?' }, '1', 1],
])('%j reads %s, and writes it back', (options, line, v) => {
  const parser = tool([['--v', options]])
  expect(parse(parser, `--v ${line}`)).toEqual({ v })
  expect(parse(parser, to_argv(parser, { v }))).toEqual({ v })
})

test('a default that is a text is cut into its slots', () =>
  expect(parse(tool([['--size', { type: ['int', 'float'], split: 'x', default: '3x4.5' }]]))).toEqual({
    size: [3, 4.5],
  }))

test.each([
  ['--crop', CROP, '--crop 1 x', 1, "argument --crop (H): invalid int value: 'x'"],
  [
    '--crop',
    CROP,
    '--crop 1 2 cm',
    2,
    "argument --crop (UNIT): invalid choice: 'cm' (choose from 'px', 'pt')",
  ],
  ['crop', CROP, 'x 2', 0, "argument crop (W): invalid int value: 'x'"],
  [
    '--n',
    { nargs: '+', type: ['str', 'int'] },
    '--n a 1 x',
    1,
    "argument --n (value 3): invalid int value: 'x'",
  ],
  [
    '--n',
    { nargs: '+', in_groups_of: 2, type: ['int', 'str'], metavar: ['K', 'V'] },
    '--n 1 a x b',
    0,
    "argument --n (K): invalid int value: 'x'",
  ],
])('an error of %s names its slot', (name, options, line, slot, message) => {
  const parser = tool([[name, options]])
  expect(errorOf(parser, line)).toMatchObject({ slot, message })
  expect(parser.explain(words(line)).error?.message).toBe(message)
})

test.each(['3', '3x4x5', '3xx4'])('%s does not fill two slots', (text) =>
  expect(errorOf(tool([['--size', { type: ['int', 'int'], split: 'x' }]]), ['--size', text])).toMatchObject({
    code: 'wrong_count',
    min: 2,
    max: 2,
  }),
)

test('overrides of _get_value and _check_value run for each slot, with the real action', () => {
  const calls: unknown[] = []
  class Spying extends ArgumentParser {
    override _get_value(action: Action, text: string) {
      calls.push([action === crop, text])
      return super._get_value(action, text.trim())
    }
    override _check_value(action: Action, value: unknown) {
      calls.push([action === crop, value])
      super._check_value(action, value)
    }
  }
  const parser = new Spying({ exit_on_error: false })
  const crop = parser.add_argument('--crop', CROP as object)
  expect(parse(parser, ['--crop', '1', '2', ' px'])).toEqual({ crop: [1, 2, 'px'] })
  expect(calls).toEqual(['1', '2', ' px', 1, 2, 'px'].map((each) => [true, each]))
  expect(() => parser._get_value(crop, '1')).toThrow('convert it with _get_values')
})

test('neither explain nor to_argv opens the file of a slot', () => {
  const path = scratch.path('out')
  const parser = tool([['--log', { type: ['int', new FileType('w')] }]])
  expect(parser.explain(['--log', '1', path]).error).toBeUndefined()
  expect(to_argv(parser, { log: [1, { path, pipe() {} }] })).toEqual(['--log', '1', path])
  expect(existsSync(path)).toBe(false)
})

describe('with split, a range bounds the items', () => {
  const xy = (environ = {}, name = '--xy') =>
    tool([[name, { nargs: [2, 3], split: ',', env: 'XY' }]], { environ })

  test.each(['--xy 1,2', '--xy=1,2', '--xy 1 2'])('%s gives two', (line) =>
    expect(parse(xy(), line)).toEqual({ xy: ['1', '2'] }),
  )
  test('and so does one token for a positional', () =>
    expect(parse(xy({}, 'xy'), '1,2')).toEqual({ xy: ['1', '2'] }))

  test.each([
    [{ XY: '1' }, '', 1],
    [{ XY: '1,2,3,4' }, '', 4],
    [{}, '--xy 1,2,3 4,5,6', 6],
    [{}, '--xy , ,', 0],
  ])('%j with %j is refused', (environ, line, given) =>
    expect(errorOf(xy(environ), line)).toMatchObject({ code: 'wrong_count', min: 2, max: 3, given }),
  )

  test('a list before it still leaves it a token for each item', () =>
    expect(
      parse(
        tool([
          ['list', { nargs: '*' }],
          ['xy', { nargs: [2, 3], split: ',' }],
        ]),
        'a 1 2',
      ),
    ).toEqual({ list: ['a'], xy: ['1', '2'] }))

  test('a fixed count is the fewest items', () => {
    const parser = (XY?: string) => tool([['--xy', { nargs: 2, split: ',', env: 'XY' }]], { environ: { XY } })
    expect(errorOf(parser('1'), '').code).toBe('wrong_count')
    expect(parse(parser(), '--xy 1,2 3')).toEqual({ xy: ['1', '2', '3'] })
  })
})

test.each([
  ['--v', { nargs: [2, 3], type: ['int', 'int'] }, 'type has 2 entries, but nargs [2, 3] needs 3'],
  ['--v', { nargs: '+', type: ['int'] }, "type has one entry, but nargs '+' needs 2"],
  ['--v', { nargs: '+', in_groups_of: 3, type: ['int', 'int'] }, 'but in_groups_of 3 needs 3'],
  ['--v', { type: [] }, 'type is an empty array'],
  ['--v', { type: ['int', 'itn'] }, "unknown type 'itn'; did you mean 'int'?"],
  ['--v', { type: ['int', { choice: [1] }] }, "'choices'"],
  ['--v', { type: ['int', 'int'], split: 'x', metavar: ['A'] }, 'but metavar has 1'],
  ['--v', { nargs: '...', type: ['int'] }, 'has no slots'],
  ['--v', { in_groups_of: 1 }, 'a whole number, 2 or more'],
  ['--v', { nargs: '+', in_groups_of: 2, metavar: ['A', 'B', 'C'] }, 'metavar names one group'],
  ['--v', { terminator: ';' }, 'terminator needs a count that varies'],
  ['--v', { nargs: '+', terminator: '' }, 'terminator must be a word'],
  ['v', { nargs: '+', terminator: ';' }, 'terminator is for an option'],
  ['--v', { require_equals: true }, "require_equals needs nargs '?'"],
  ['--v', { max_uses: 0 }, 'a whole number, 1 or more'],
  ['--v', { nargs: '+', joined: true }, 'joined is for an option that takes one value'],
  ['v', { nargs: '+', forward: 'unknown' }, "forward 'unknown' needs nargs '*'"],
  ['v', { nargs: '*', forward: 'unkown' }, "forward must be true or 'unknown'"],
])('%s with %j is refused at definition', (name, options, message) => {
  expect(() => tool([[name, options]])).toThrow(TypeError)
  expect(() => tool([[name, options]])).toThrow(message)
})
