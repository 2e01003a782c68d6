import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const pairs = (nargs: unknown, more = {}) => ({ nargs, in_groups_of: 2, ...more })

describe('an option', () => {
  test.each([
    [
      '+',
      '--r a b c d',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
    ],
    ['*', '--r', []],
    [
      2,
      '--r a b c d',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
    ],
    [[1, 2], '--r a b', [['a', 'b']]],
    [undefined, '--r a b', ['a', 'b']],
    ['?', '--r a b', ['a', 'b']],
    ['?', '--r', undefined],
  ])('nargs %j reads %s', (nargs, line, r) =>
    expect(parse(tool([['--r', pairs(nargs)]]), line)).toEqual({ r }),
  )

  test('has the fragment and the usage of its groups', () => {
    const parser = tool([['--rename', pairs('+', { metavar: ['OLD', 'NEW'] })]], { add_help: false })
    expect(parser.explain(words('--rename a b')).steps[0].fragment).toBe('((?:AA)+)')
    expect(parser.format_usage()).toBe('usage: tool [--rename OLD NEW [OLD NEW ...]]\n')
  })

  test('append adds the list of groups, and extend each group', () => {
    const parser = tool([
      ['--a', pairs('+', { action: 'append' })],
      ['--e', pairs('+', { action: 'extend' })],
    ])
    expect(parse(parser, '--a 1 2 --a 3 4 --e 1 2 --e 3 4')).toEqual({
      a: [[['1', '2']], [['3', '4']]],
      e: [
        ['1', '2'],
        ['3', '4'],
      ],
    })
  })

  test('with split, each token is a group', () => {
    const parser = tool([['-D', pairs('+', { split: '=', type: ['str', 'int'] })]])
    expect(parse(parser, '-D a=1 b=2')).toEqual({
      D: [
        ['a', 1],
        ['b', 2],
      ],
    })
    expect(errorOf(parser, '-D a=1=b 2').message).toBe("argument -D: expected 2 values separated by '='")
  })

  test('a value that fills no group is left for the positionals', () =>
    expect(parse(tool([['--r', pairs('+')], ['file']]), '--r a b c')).toEqual({ r: [['a', 'b']], file: 'c' }))

  test('reserve_positionals gives back whole groups', () =>
    expect(
      parse(
        tool(
          [
            ['--r', pairs('+')],
            ['files', { nargs: '+' }],
          ],
          { reserve_positionals: true },
        ),
        '--r a b c d',
      ),
    ).toEqual({ r: [['a', 'b']], files: ['c', 'd'] }))
})

describe('a value that nothing takes', () => {
  test.each([
    [[['--r', pairs('+')]], '--r a', '--r', 1],
    [[['--r', pairs('+')]], '--r a b c', '--r', 3],
    [[['--r', pairs('*')]], '--r a', '--r', 1],
    [[['--r', pairs('+')]], '--r=a', '--r', 1],
    [[['p', pairs('+')]], 'a', 'p', 1],
    [[['p', pairs('+')]], 'a b -- c', 'p', 3],
    [[['p', pairs('+')], ['last']], 'a b c d', 'p', 3],
  ])('of %j in %s is a wrong count', (definitions, line, name, given) =>
    expect(errorOf(tool(definitions), line)).toMatchObject({
      code: 'wrong_count',
      given,
      message: `argument ${name}: expected values in groups of 2`,
    }),
  )

  test.each([
    [pairs(1), '--r a b c'],
    [pairs('+'), '--r a b -v c'],
    [pairs('+'), '--r a b -- c'],
    [pairs('+'), 'c --r a b'],
  ])('but not where %j could not have had it, in %s', (options, line) =>
    expect(
      errorOf(
        tool([
          ['--r', options],
          ['-v', { action: 'count' }],
        ]),
        line,
      ).code,
    ).toBe('unrecognized_arguments'),
  )

  test('is among the extras of parse_known_args', () =>
    expect(tool([['--r', pairs('+')]]).parse_known_args(words('--r a b c'))[1]).toEqual(['c']))

  test('is reported by its subcommand, and by explain', () => {
    const parser = new ArgumentParser({ prog: 'tool' }).command('mv', (mv) =>
      mv.arg('p', { nargs: '+', in_groups_of: 2 }),
    )
    expect(parser.try_parse_args(words('mv a b c'))).toMatchObject({
      stderr: expect.stringContaining('tool mv: error: argument p: expected values in groups of 2'),
    })
    expect(parser.explain(words('mv a b c')).error?.code).toBe('wrong_count')
  })

  test("begins a child's line", () =>
    expect(
      parse(
        tool([
          ['p', pairs('+')],
          ['child', { nargs: '+', forward: true }],
        ]),
        'a b ls x',
      ),
    ).toEqual({ p: [['a', 'b']], child: ['ls', 'x'] }))
})

describe('beside the plain joined regex', () => {
  const counts = fc.constantFrom<unknown>(undefined, 1, 2, '?', '*', '+', [0, 2], [1, 3], [2, Infinity])
  const argument = fc.oneof(
    fc.record({ nargs: counts, in_groups_of: fc.constantFrom(2, 3, 5) }),
    fc.record({ nargs: fc.oneof(counts, fc.constantFrom('...', 'A...', '==SUPPRESS==')) }),
  )
  const patterns = fc
    .tuple(
      fc.string({ unit: fc.constantFrom(...'AAAAAAO'), maxLength: 20, size: 'max' }),
      fc.option(fc.nat(6)),
    )
    .map(([head, tail]) => (tail === null ? head : `${head}-${'A'.repeat(tail)}`))

  /** Written from the definitions, and not taken from the parser. */
  function fragmentOf({ nargs, in_groups_of: size = 1 }: { nargs: unknown; in_groups_of?: number }) {
    const rest = { '...': '(.*)', 'A...': '(-*A[-AO]*)', '==SUPPRESS==': '(-*)' }[nargs as string]
    const times = Array.isArray(nargs)
      ? `{${nargs[0]},${isFinite(nargs[1]) ? nargs[1] : ''}}`
      : typeof nargs === 'string'
        ? nargs
        : `{${nargs ?? 1}}`
    return rest ?? `((?:${'-*A'.repeat(size)})${times}-*)`
  }

  test('positionals with groups, ranges and every other nargs get the same counts', () => {
    fc.assert(
      fc.property(fc.array(argument, { maxLength: 5 }), patterns, (all, pattern) => {
        const parser = tool(
          all.map((options, index) => [`p${index}`, options]),
          { add_help: false },
        )
        const fragments = all.map(fragmentOf)
        let match
        while (!(match = new RegExp(`^${fragments.join('')}`).exec(pattern))) fragments.pop()
        const wanted = match.slice(1).map((group) => group.length)
        while (pattern[match[0].length] === 'O' && wanted.at(-1) === 0) wanted.pop()
        expect(parser._match_arguments_partial(parser._actions, pattern)).toEqual(wanted)
      }),
      runs(10_000),
    )
  })
})

test('groups neither backtrack nor overflow the regex stack', () => {
  const optional = Array.from({ length: 200 }, (_, index) => [`p${index}`, pairs('?')])
  expect(parse(tool([...optional, ['last', pairs(200)]]), Array(402).fill('x'))).toMatchObject({
    p0: ['x', 'x'],
    p1: undefined,
  })
  const parser = tool([
    ['-o', pairs('+')],
    ['-t', pairs('+', { terminator: ';' })],
    ['p', pairs('*')],
  ])
  const [, option, terminated, positional] = parser._actions
  const many = 'A'.repeat(15e6 + 1)
  expect(parser._match_argument(option, many)).toBe(15e6)
  expect(parser._match_argument(terminated, `A${many}-A`)).toBe(15e6 + 3)
  expect(() => parser._match_argument(terminated, `${many}-A`)).toThrow('groups of 2')
  expect(parser._match_arguments_partial([positional], `AA-${many}`)).toEqual([15e6 + 3])
})
