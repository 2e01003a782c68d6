import fc from 'fast-check'
import { parse, tool } from '../support/parsing'
import { runs } from '../support/property'

const bounds = fc
  .tuple(fc.nat(3), fc.constantFrom(0, 1, 2, 5, Infinity))
  .map(([min, more]): [number, number] => [min, Math.max(min + more, 1)])

/** Tries every way to share `total` values, largest counts first, among as many leading ranges as can be met. */
function bruteForce(ranges: [number, number][], total: number): number[] {
  const share = ([first, ...rest]: [number, number][], left: number): number[] | undefined => {
    if (!first) return []
    for (let count = Math.min(first[1], left); count >= first[0]; count--) {
      const others = share(rest, left - count)
      if (others) return [count, ...others]
    }
    return undefined
  }
  return share(ranges, total) ?? bruteForce(ranges.slice(0, -1), total)
}

test('ranges share values as a brute-force search does', () => {
  fc.assert(
    fc.property(
      fc.array(bounds, { maxLength: 5 }),
      bounds,
      fc.nat(14),
      fc.nat(14),
      (ranges, option, total, dash) => {
        const parser = tool([
          ['-o', { nargs: option }],
          ...ranges.map((nargs, index) => [`p${index}`, { nargs }]),
        ])
        const values = Array.from({ length: total }, (_, index) => `v${index}`)
        const taken = Math.min(option[1], dash, total)
        const counts = bruteForce(ranges, total - taken)
        const line = ['-o', ...values.slice(0, dash), ...(dash < total ? ['--'] : []), ...values.slice(dash)]

        if (taken < option[0])
          return expect(() => parser.parse_known_args(line)).toThrow('argument -o: expected')
        if (counts.length < ranges.length)
          return expect(() => parser.parse_known_args(line)).toThrow('are required')
        const [args, extras] = parser.parse_known_args(line)
        expect([args.o, ...counts.map((_, index) => args[`p${index}`])]).toEqual(
          [taken, ...counts].map((count) => values.splice(0, count)),
        )
        expect(extras.filter((token) => token !== '--')).toEqual(values)
      },
    ),
    runs(3000),
  )
})

test('capped fragments give the same counts as the same fragments joined into one regex', () => {
  const nargs = fc.oneof(
    bounds,
    fc.constantFrom(undefined, 1, 2, '?', '*', '+', '...', 'A...', '==SUPPRESS=='),
  )
  const letters = fc.string({ unit: fc.constantFrom(...'AAAO'), maxLength: 12 })
  const patterns = fc
    .tuple(letters, fc.option(fc.nat(4)))
    .map(([head, tail]) => (tail === null ? head : `${head}-${'A'.repeat(tail)}`))
  fc.assert(
    fc.property(fc.array(nargs, { maxLength: 6 }), patterns, (all, pattern) => {
      const parser = tool(
        all.map((each, index) => [`p${index}`, { nargs: each }]),
        { add_help: false },
      )
      const fragments = parser._actions.map((action) => parser._get_nargs_pattern(action))
      let match
      while (!(match = new RegExp(`^${fragments.join('')}`).exec(pattern))) fragments.pop()
      const counts = match.slice(1).map((group) => group.length)
      while (pattern[match[0].length] === 'O' && counts.at(-1) === 0) counts.pop()
      expect(parser._match_arguments_partial(parser._actions, pattern)).toEqual(counts)
    }),
    runs(10_000),
  )
})

test('200 optional positionals before a fixed count do not backtrack', () => {
  const optional = Array.from({ length: 200 }, (_, index) => [`p${index}`, { nargs: '?' }])
  const args = parse(tool([...optional, ['last', { nargs: 200 }]]), Array(201).fill('x'))
  expect([args.p0, args.p1, args.last.length]).toEqual(['x', undefined, 200])
})

test('counted fragments take millions of letters without overflowing the regex stack', () => {
  const parser = tool([
    ['-o', { nargs: [2, 2e7] }],
    ['-n', { nargs: 3e6 }],
    ['a', { nargs: [1, 1e7] }],
    ['b', { nargs: '{5,}' }],
  ])
  const [, range, count, ...positionals] = parser._actions
  const many = 'A'.repeat(15e6)
  expect(parser._match_argument(range, `${many}O`)).toBe(15e6)
  expect(parser._match_argument(range, many + many)).toBe(2e7)
  expect(parser._match_argument(count, `O${many}`)).toBe(3e6)
  expect(() => parser._match_argument(range, `AO${many}`)).toThrow('expected 2 to')
  expect(parser._match_arguments_partial(positionals, `A-${many}`)).toEqual([1e7 + 1, 5e6 + 1])
})
