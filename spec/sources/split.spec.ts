import { config_files } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'

const scratch = scratchFolder()
const make = (options: object, sources = {}, name = '--x') =>
  tool([[name, { split: ',', env: 'X', ...options }]], { environ: {}, ...sources })

test.each([
  [{}, ['--x', ' a, b,,'], ['a', 'b']],
  [{}, ['--x=,'], []],
  [{}, ['--x', 'a', '--x', 'b,c'], ['b', 'c']],
  [{}, [], undefined],
  [{ split: '::' }, ['--x', 'a:b::c,d'], ['a:b', 'c,d']],
  [{ type: 'int', choices: [1, 2] }, ['--x', '2,1'], [2, 1]],
  [{ nargs: 2 }, ['--x', 'a,b', 'c'], ['a', 'b', 'c']],
  [{ action: 'append' }, ['--x', 'a,b', '--x', 'c'], ['a', 'b', 'c']],
  [{ action: 'append', nargs: '+' }, ['--x', 'a,b', 'c', '--x', 'd'], ['a', 'b', 'c', 'd']],
  [{ action: 'extend' }, ['--x', 'ab,c'], ['ab', 'c']],
  [{ type: 'int', default: '1, 2' }, [], [1, 2]],
  [{ default: ['a,b'] }, [], ['a,b']],
  [{ nargs: '?', const: 'a,b' }, ['--x'], ['a', 'b']],
  [{ nargs: '?', const: 'a,b' }, ['--x', ''], []],
])('%j reads the line %j', (options, line, value) => expect(parse(make(options), line).x).toEqual(value))

test.each(['?', '*'])("a positional's default is cut too, with nargs %s", (nargs) =>
  expect(parse(make({ nargs, default: '1,2', type: 'int' }, {}, 'x')).x).toEqual([1, 2]),
)

test('an error quotes the item', () =>
  expect(errorOf(make({ choices: ['a'] }), '--x a,b').message).toBe(
    "argument --x: invalid choice: 'b' (choose from 'a')",
  ))

test.each([
  [{}, 'a, b,', ['a', 'b']],
  [{ split: ';', action: 'append' }, 'a,b; c', ['a,b', 'c']],
  [{ split: ';' }, '[::1];[::2]', ['[::1]', '[::2]']],
  [{}, '["a,b", "c"]', ['a,b', 'c']],
  [{ nargs: 2 }, 'a,b,c', ['a', 'b', 'c']],
  [{ split: false, action: 'append' }, 'Accept: a, b', ['Accept: a, b']],
  [{ split: false, nargs: '+' }, '["a"]', ['["a"]']],
  [{ split: false }, 'a,b', 'a,b'],
])('%j reads the variable %j', (options, X, value) =>
  expect(parse(make(options, { environ: { X } })).x).toEqual(value),
)

test.each([
  ['a.ini', 'x = E1, E2,\n  E3\n', ['E1', 'E2', 'E3']],
  ['b.ini', 'x =\n  E1\n  E2, E3\n', ['E1', 'E2', 'E3']],
  ['c.ini', 'x = ["a,b", "c"]\n', ['a,b', 'c']],
  ['d.ini', 'x =\n', []],
  ['a.toml', 'x = "a, b"\n', ['a', 'b']],
  ['b.toml', 'x = ["a, b", 1]\n', ['a, b', '1']],
  ['a.json', '{"x": 5}', ['5']],
])('%s holds %j', (name, text, value) => {
  const config = config_files({ paths: [scratch.write(name, text)] })
  for (const action of ['store', 'append']) expect(parse(make({ action }, { config })).x).toEqual(value)
})

test.each([{ split: '' }, { split: true }, { split: /,/ }, { action: 'store_true' }])(
  '%j is refused',
  (options) => expect(() => make(options)).toThrow(/split/),
)
