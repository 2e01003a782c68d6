import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { buildWithLine, designs } from '../argv/designs'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const DEFINITIONS = [['-f', { action: 'store_true' }], ['sources', { nargs: '+' }], ['target']]
const copy = () => tool(DEFINITIONS, { intermixed: true })

test('options may stand among the values of a list', () =>
  expect(parse(copy(), 'a b -f c')).toEqual({ f: true, sources: ['a', 'b'], target: 'c' }))

test('parse_known_args is unchanged', () =>
  expect(copy().parse_known_args(words('a b -f c'))[1]).toEqual(['c']))

test.each([ArgumentParser, ToolParser])('an override that keeps the extras still gets them', (Base) => {
  class Keeping extends Base {
    parse_known_args(args, namespace) {
      const [result, rest] = super.parse_known_args(args, namespace)
      return [Object.assign(result, { rest }), []]
    }
  }
  const define = (parser) => parser.arg('-f', { action: 'store_true' }).arg('files', { nargs: '+' })
  const kept = { f: true, files: ['a'], rest: ['b'] }
  expect(define(new Keeping({ intermixed: true })).parse_args(words('a -f b'))).toMatchObject(kept)

  const above = new Keeping()
  define(above.add_subparsers({ parser_class: Base }).add_parser('cp', { intermixed: true }))
  expect(above.parse_args(words('cp a -f b'))).toMatchObject(kept)

  class Plain extends Base {}
  expect(define(new Plain({ intermixed: true })).parse_args(words('a -f b')).files).toEqual(['a', 'b'])
})

test('an error names only what is really unknown', () =>
  expect(errorOf(copy(), 'a b -f c --new').extras).toEqual(['--new']))

test('a value that fills no group is a wrong count, wherever it stands', () =>
  expect(
    errorOf(
      tool([DEFINITIONS[0], ['pairs', { nargs: '+', in_groups_of: 2 }]], { intermixed: true }),
      'a b -f c',
    ).code,
  ).toBe('wrong_count'))

test('explain shows each run where it stands', () =>
  expect(
    String(copy().explain(words('a b -f c d')))
      .split('\n')
      .slice(2)
      .map((row) => row.trim().split(/ {2,}/).slice(0, 3)),
  ).toEqual([
    ['a b', 'AA', 'sources'],
    ['-f', 'O', '-f'],
    ['c', 'A', 'sources'],
    ['d', 'A', 'target'],
  ]))

test.each([
  ['inherit', () => new ArgumentParser({ intermixed: true }).subcommands({ inherit: true })],
  ['argrex/tool', () => new ToolParser() as unknown as ArgumentParser],
])('%s hands it to subcommands', (_, make) => {
  const parser = (make() as ArgumentParser).command('cp', (cp) =>
    cp.arg('-f', { action: 'store_true' }).arg('files', { nargs: '+' }),
  )
  expect(parse(parser, 'cp a -f b')).toMatchObject({ f: true, files: ['a', 'b'] })
})

test('a line that parses without it gives the same result with it', () => {
  const values = fc.array(fc.tuple(fc.nat(), fc.constantFrom('a', 'b', 'run')), { maxLength: 2 })
  let [same, gained] = [0, 0]
  fc.assert(
    fc.property(designs, values, (design, inserted) => {
      const [without, withIt] = [false, true].map((intermixed) => {
        const { parser, line } = buildWithLine({ ...design, intermixed })
        for (const [at, token] of inserted) line.splice(at % (line.length + 1), 0, token)
        return parser.try_parse_args(line)
      })
      if (!without.ok) return void (gained += Number(withIt.ok))
      expect(withIt).toEqual(without)
      same++
    }),
    runs(4000),
  )
  expect(same).toBeGreaterThan(50)
  expect(gained).toBeGreaterThan(0)
})

test('any other line that it takes gives what parse_intermixed_args gives', () => {
  const nargs = fc.array(fc.constantFrom<unknown>(undefined, '?', '*', '+', 2, [1, 2]), {
    minLength: 1,
    maxLength: 3,
  })
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', '-f', '-n', '--'), { maxLength: 7 })
  let gained = 0
  fc.assert(
    fc.property(nargs, lines, (all, line) => {
      const definitions = [
        ['-f', { action: 'count' }],
        ['-n'],
        ...all.map((each, index) => [`p${index}`, { nargs: each }]),
      ]
      const result = tool(definitions, { intermixed: true }).try_parse_args(line)
      const usual = tool(definitions).try_parse_args(line)
      if (usual.ok) return
      // If the values were only left over, it takes every line that the method takes.
      if (!result.ok)
        return void (
          usual.error?.code === 'unrecognized_arguments' &&
          expect(() => tool(definitions).parse_intermixed_args(line)).toThrow()
        )
      expect(result.args).toEqual(tool(definitions).parse_intermixed_args(line))
      gained++
    }),
    runs(4000),
  )
  expect(gained).toBeGreaterThan(10)
})
