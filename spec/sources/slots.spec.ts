// Typed slots, groups and `split` from every source. The oracle is the command line: a source that holds the same
// values gives the same field, or the same kind of error.
import fc from 'fast-check'
import { config_files } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const make = (options: object, sources = {}) =>
  tool([['--x', { env: 'X', ...options }]], { environ: {}, ...sources })
const inFile = (name: string, text: string, dialect?: 'configargparse') => ({
  config: config_files({ paths: [scratch.write(name, text)], dialect }),
})

const SHAPES: Record<string, unknown>[] = [
  { type: ['int', 'str'] },
  { nargs: [2, 3], type: ['int', 'int', { choices: ['px', '1'] }] },
  { nargs: '+', type: ['str', 'int'] },
  { in_groups_of: 2 },
  { nargs: '+', in_groups_of: 2, type: ['str', 'int'] },
  { nargs: [2, 2], in_groups_of: 2 },
  { nargs: [1, 3], terminator: ';' },
  { nargs: [2, 3], max_uses: 1 },
  { nargs: [2, 3], split: ':' },
  { nargs: [1, 2], split: ',', type: 'int' },
  { split: ':', type: ['int', 'str'] },
  { nargs: [2, 3], split: ':', type: ['str', 'str', 'str'] },
]

test('each source gives what the line gives', () => {
  const outcomes = new Set<string>()
  const values = fc.array(fc.constantFrom('1', '1', '2', 'px'), { minLength: 1, maxLength: 5 })
  fc.assert(
    fc.property(
      fc.constantFrom(...SHAPES),
      fc.constantFrom('store', 'append'),
      values,
      (shape, action, texts) => {
        const options = { ...shape, action }
        const outcome = (sources: object, line: string[] = []) => {
          const result = make(options, sources).try_parse_args(line)
          return result.ok ? result.args.x : 'refused'
        }
        const split = shape.split as string | undefined
        const typed = outcome({}, [
          '--x',
          ...(split ? [texts.join(split)] : texts),
          ...(shape.terminator ? [';'] : []),
        ])
        outcomes.add(typeof typed)
        // For `append`, a list of lists says plainly that these are the values of one use.
        const list = JSON.stringify(action === 'append' ? [texts] : texts)
        const sources = [
          { environ: { X: list } },
          { config: { x: JSON.parse(list) } },
          inFile('a.toml', `x = ${list}`),
          inFile('a.ini', `x = ${list}`),
        ]
        if (action === 'store' || split) {
          const text = texts.join(split ?? ',')
          sources.push({ environ: { X: text } }, inFile('b.ini', `x = ${split ? text : texts.join('\n  ')}`))
          sources.push(inFile('c.conf', `x = ${split ? text : `[${text}]`}`, 'configargparse'))
        }
        expect(sources.map((source) => outcome(source))).toEqual(sources.map(() => typed))
      },
    ),
    runs(400),
  )
  expect([...outcomes].sort()).toEqual(['object', 'string'])
})

const PAIRS = { nargs: '+', in_groups_of: 2, type: ['str', 'int'] }
const SIZE = { split: 'x', type: ['int', 'int'] }
const MOUNT = { nargs: [2, 3], split: ':', type: ['str', 'str', 'str'] }
const DEFINES = { nargs: '+', in_groups_of: 2, split: '=' }

test.each<[object, string, string]>([
  [PAIRS, '[["a", 1], ["b", 2]]', '[["a", 1], ["b", 2]]'],
  [{ ...PAIRS, action: 'extend' }, '[["a", 1], ["b", 2]]', '[["a", 1], ["b", 2]]'],
  [{ ...PAIRS, action: 'extend', nargs: [2, 3] }, '[["a", 1], ["b", 2]]', '[["a", 1], ["b", 2]]'],
  [
    { ...PAIRS, action: 'append' },
    '[[["a", 1], ["b", 2]], [["c", 3]]]',
    '[[["a", 1], ["b", 2]], [["c", 3]]]',
  ],
  [{ ...PAIRS, action: 'append', nargs: undefined }, 'a,1,b,2', '[["a", 1], ["b", 2]]'],
  [{ ...PAIRS, nargs: '*', default: [['d', 0]] }, '[]', '[]'],
  [SIZE, '["3x4"]', '[3, 4]'],
  [{ ...SIZE, action: 'append' }, '3x4, 5x6', '[[3, 4], [5, 6]]'],
  [{ ...SIZE, action: 'append' }, '[[3, 4], [5, 6]]', '[[3, 4], [5, 6]]'],
  [{ ...SIZE, split: ',', action: 'append' }, '3,4', '[[3, 4]]'],
  [{ ...DEFINES, action: 'extend' }, '[["a", "1"], ["b", "2"]]', '[["a", "1"], ["b", "2"]]'],
  [MOUNT, '/src::ro', '["/src", "", "ro"]'],
  [MOUNT, '/a,b:/c', '["/a,b", "/c"]'],
  [{ ...MOUNT, action: 'append' }, '/a:/b,/c::ro', '[["/a", "/b"], ["/c", "", "ro"]]'],
  [{ ...MOUNT, action: 'append' }, '["/a:/b", ["/c:", "/d"]]', '[["/a", "/b"], ["/c:", "/d"]]'],
  [DEFINES, 'a=1,b=2', '[["a", "1"], ["b", "2"]]'],
  [DEFINES, '["a=1,2", "b=3"]', '[["a", "1,2"], ["b", "3"]]'],
  [DEFINES, '[["a", "b=c"]]', '[["a", "b=c"]]'],
  [{ nargs: [2, 3], split: ',', action: 'append' }, '[[1, 2], [3, 4]]', '["1", "2", "3", "4"]'],
  [{ nargs: '+', terminator: ';' }, '["rm", "-f", ";", "--"]', '["rm", "-f", ";", "--"]'],
  [{ nargs: '?', const: 'c', require_equals: true }, 'never', '"never"'],
  [{ action: 'count', max_uses: 1 }, '3', '3'],
  [{ action: 'append', max_uses: 1 }, 'a,b', '["a", "b"]'],
])('%j reads the variable %s', (options, X, json) =>
  expect(parse(make(options, { environ: { X } })).x).toEqual(JSON.parse(json)),
)

test.each<[object, string]>([
  [{ nargs: [2, 3], split: ',' }, '1'],
  [{ nargs: [2, 3], split: ',' }, '1,2,3,4'],
  [{ nargs: [2, 3], split: ',' }, ','],
  [{ nargs: [2, 3], split: ',' }, '[]'],
  [{ nargs: 2, split: ',' }, '1'],
  [{ nargs: 2, split: ',' }, '[]'],
  [PAIRS, 'a,1,b'],
  [PAIRS, '[["a"], [1, "b", 2]]'],
  [SIZE, '3'],
  [SIZE, '[]'],
  [DEFINES, 'a=1,b'],
  [DEFINES, '[]'],
])('%j has the wrong count in %s', (options, X) =>
  expect(errorOf(make(options, { environ: { X } }), '')).toMatchObject({
    code: 'wrong_count',
    source: { name: 'X' },
  }),
)

test('an error names both the slot and the source', () => {
  const options = { type: ['int', 'int'], metavar: ['W', 'H'] }
  expect(errorOf(make(options, { environ: { X: '1,y' } }), '')).toMatchObject({
    slot: 1,
    message: "argument --x (H) (from X): invalid int value: 'y'",
  })
})

test('a source does not count as a use', () =>
  expect(parse(make({ max_uses: 1 }, { environ: { X: 'a' }, config: { x: 'b' } }), '--x c').x).toBe('c'))
