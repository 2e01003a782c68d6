import fc from 'fast-check'
import { ArgumentError, ArgumentParser, BooleanOptionalAction, Namespace, SUPPRESS } from '../../lib'
import { build, parsersWithRanges, tokens } from '../support/models'
import { errorOf, observe, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const flags = () =>
  tool([
    ['-v', '--verbose', { action: 'count' }],
    ['-o', '--output'],
    ['--outline'],
    ['rest', { nargs: '*' }],
  ])

test.each([
  ['--output=a -vv', { output: 'a', verbose: 2 }],
  ['-vvoa', { output: 'a', verbose: 2 }],
  ['-vo a', { output: 'a', verbose: 1 }],
  ['--outp a --verb', { output: 'a', verbose: 1 }],
  ['-o -1.5 -2', { output: '-1.5', rest: ['-2'] }],
  ['-- -v --', { verbose: undefined, rest: ['-v', '--'] }],
])('%s', (line, expected) => expect(parse(flags(), line)).toMatchObject(expected))

test('a bad command line gets usage and one line on stderr, and status 2', () => {
  const parser = tool([['-n', { type: 'int' }]], { exit_on_error: true })
  expect(observe(() => parser.parse_args(['-n', 'x']))).toEqual({
    status: 2,
    stdout: '',
    stderr: "usage: tool [-h] [-n N]\ntool: error: argument -n: invalid int value: 'x'\n",
  })
})

test('the command line and the name come from process.argv', () => {
  const replaced = jest.replaceProperty(process, 'argv', ['node', '/bin/greet.js', 'you'])
  const parser = new ArgumentParser().arg('name')
  expect([parser.prog, parser.parse_args().name]).toEqual(['greet.js', 'you'])
  replaced.restore()
})

test("the caller's object is filled, and its values stand in for defaults", () => {
  class Settings {
    get level() {
      return 3
    }
  }
  const settings = new Settings()
  expect(tool([['--level', { default: 1 }], ['-x']]).parse_args(['-x', '1'], settings)).toBe(settings)
  expect([settings.level, { ...settings }]).toEqual([3, { x: '1' }])
})

test('known and intermixed parses', () => {
  expect(flags().parse_known_args(words('a -v b --new'))[1]).toEqual(['b', '--new'])
  expect(flags().parse_intermixed_args(words('a -v b')).rest).toEqual(['a', 'b'])
  expect(() => tool([['rest', { nargs: '...' }]]).parse_intermixed_args([])).toThrow(TypeError)
})

test('append never changes a default, or the result of an earlier parse', () => {
  const start = ['a']
  const parser = tool([['-x', { action: 'append', default: start }]])
  const first = parser.parse_args(words('-x b -x c'))
  const earlier = first.x
  expect(parser.parse_args(words('-x d'), first).x).toEqual(['a', 'b', 'c', 'd'])
  expect([start, earlier]).toEqual([['a'], ['a', 'b', 'c']])
})

test('defaults, parents and conflict resolution', () => {
  const base = tool(
    [
      ['-x', '--old'],
      ['-n', { type: 'int' }],
    ],
    { add_help: false },
  )
  base.set_defaults({ n: '5', extra: true })
  const parser = tool([['-x', '--new']], { parents: [base], conflict_handler: 'resolve' })
  expect(parse(parser, '-x 1')).toStrictEqual({ old: undefined, new: '1', n: 5, extra: true })
  expect(parser.get_default('n')).toBe('5')
  expect(parse(tool([['-x']], { argument_default: SUPPRESS }))).toStrictEqual({})
  expect(() => tool([['-h']])).toThrow('argument -h: conflicting option string: -h')
})

test('subcommands nest, have aliases and warn when deprecated', () => {
  const parser = tool()
  const remote = parser
    .add_subparsers({ dest: 'command', required: true })
    .add_parser('remote', { aliases: ['r'] })
  remote.add_subparsers({ dest: 'verb' }).add_parser('add', { deprecated: true }).add_argument('url')
  const { result, stderr } = observe(() => parse(parser, 'r add x'))
  expect(result).toEqual({ command: 'r', verb: 'add', url: 'x' })
  expect(stderr).toBe("tool remote: warning: command 'add' is deprecated\n")
  expect(errorOf(parser, '').message).toBe('the following arguments are required: command')
})

test('subcommands with numbers for names keep their order', () => {
  const parser = tool()
  const commands = parser.add_subparsers()
  for (const name of ['b', '2', '1']) commands.add_parser(name)
  expect(parser.format_usage()).toBe('usage: tool [-h] {b,2,1} ...\n')
})

test('definitions changed between parses take effect', () => {
  const parser = tool()
  const action = parser.add_argument('--size')
  expect(parse(parser, '--si 1')).toEqual({ size: '1' })
  const range: [number, number] = [1, 2]
  Object.assign(action, { nargs: range, required: true, help: 'changed', type: 'int' })
  expect(parse(parser, '--si 1 2')).toEqual({ size: [1, 2] })
  range[1] = 3
  expect(parse(parser, '--si 1 2 3')).toEqual({ size: [1, 2, 3] })
  expect(errorOf(parser, '').code).toBe('missing_required')
  expect(parser.format_help()).toContain('changed')
  parser.add_argument('--side')
  expect(errorOf(parser, '--si 1').code).toBe('ambiguous_option')
  delete parser._option_string_actions['--side']
  expect(parse(parser, '--si 1').size).toEqual([1])
  parser._option_string_actions['--bulk'] = action
  expect(parse(parser, '--bu 2').size).toEqual([2])
})

describe.each(['constructor', 'toString', '__proto__', 'hasOwnProperty'])(
  '%s is an ordinary name',
  (name) => {
    const own = (args: object) => {
      expect(Object.getPrototypeOf(args)).toBe(Namespace.prototype)
      return Object.entries(args)
    }

    test.each([
      [{}, ['a'], undefined, 'a'],
      [{ action: 'append' }, ['a'], undefined, ['a']],
      [{ action: 'extend', nargs: '+' }, ['a'], undefined, ['a']],
      [{ action: 'append_const', const: 1 }, [], undefined, [1]],
      [{ action: 'store_const', const: { a: 1 } }, [], undefined, { a: 1 }],
      [{ action: 'store_true' }, [], false, true],
      [{ action: 'count' }, [], undefined, 1],
      [{ action: BooleanOptionalAction }, [], undefined, true],
    ])('with %j', (options, values, absent, given) => {
      const line = [`--${name}`, ...values]
      expect(own(tool([[`--${name}`, options]]).parse_args([]))).toEqual([[name, absent]])
      expect(own(tool([[`--${name}`, options]]).parse_args(line))).toEqual([[name, given]])
      const target = tool([[`--${name}`, { ...options, default: SUPPRESS }]]).parse_args(line, {})
      expect([Object.getPrototypeOf(target), Object.entries(target)]).toEqual([
        Object.prototype,
        [[name, given]],
      ])
    })

    test('as a subcommand, a choice and a default', () => {
      const parser = tool()
      parser
        .add_subparsers({ dest: 'c' })
        .add_parser(name)
        .set_defaults({ [name]: { a: 1 } })
      expect(own(parser.parse_args([name]))).toEqual([
        ['c', name],
        [name, { a: 1 }],
      ])
      expect(errorOf(tool([['x', { choices: { a: 1 } }]]), name).code).toBe('invalid_choice')
      expect(tool().get_default(name)).toBeUndefined()
    })
  },
)

test('the text of SUPPRESS is an ordinary value on the command line', () => {
  expect(parse(tool([['-x']]), ['-x', SUPPRESS])).toEqual({ x: SUPPRESS })
})

test.each([['a b'], [['a', 1]], [[undefined]], [5], [{}]])('parse_args(%j) says what to pass', (args) => {
  expect(() => tool().parse_args(args as never)).toThrow(/pass the arguments as an array of strings/)
  expect(() => tool().try_parse_args(args as never)).toThrow(TypeError)
})

test('any list of strings parses or is a usage error', () => {
  const odd = fc.oneof(
    tokens,
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'-=+ abv1.\0\n%', '\ud800', '😀', '__proto__', SUPPRESS) }),
    fc.constantFrom('@', '@\0', '@.', '@no such file', '9'.repeat(30)),
  )
  const methods = fc.constantFrom('parse_args', 'parse_known_args', 'parse_wrapper_args', 'explain')
  const settings = fc.constantFrom({}, { reserve_positionals: true, suggest_on_error: 'all' as const })
  fc.assert(
    fc.property(parsersWithRanges, settings, methods, fc.array(odd), (model, more, method, line) => {
      const parser = build(model, { ...more, fromfile_prefix_chars: '@' })
      const { status, stderr, result } = observe(() => parser[method as 'parse_args'](line))
      if (status === 2) expect(stderr).toMatch(/usage: .*: error: /s)
      else if (status !== 0) expect(result).toBeDefined()
    }),
    runs(3000),
  )
})

describe('errors carry a code and the facts', () => {
  const parser = tool(
    [
      ['--pair', { nargs: [2, 3] }],
      ['--path', { choices: ['apple', 'pear'] }],
      ['-n', { type: 'int' }],
      ['file'],
    ],
    { fromfile_prefix_chars: '@', suggest_on_error: true },
  )
  const group = parser.add_mutually_exclusive_group({ required: true })
  const [a, b] = ['-a', '-b'].map((name) => group.add_argument(name, { action: 'store_true' }))
  const [, pair, path, , file] = parser._actions

  test.each([
    ['--pair 1', { code: 'wrong_count', argument: pair, argument_name: '--pair', min: 2, max: 3, given: 1 }],
    ['-a=1', { code: 'unexpected_value', argument: a, value: '1' }],
    ['-n x', { code: 'invalid_value', value: 'x' }],
    [
      '--path aple',
      { code: 'invalid_choice', argument: path, choices: ['apple', 'pear'], suggestion: 'apple' },
    ],
    ['--pa 1', { code: 'ambiguous_option', value: '--pa', choices: ['--pair', '--path'] }],
    ['-a -b', { code: 'exclusive_conflict', argument: b, related: [a] }],
    ['-a', { code: 'missing_required', argument: file, related: [file] }],
    ['f', { code: 'missing_one_of', related: [a, b] }],
    ['-a f g -z', { code: 'unrecognized_arguments', extras: ['g', '-z'] }],
    ['@nowhere', { code: 'argument_file', file: 'nowhere' }],
  ])('%s', (line, facts) => expect({ ...errorOf(parser, line) }).toMatchObject(facts))

  test("one that user code makes has the code 'custom'", () =>
    expect(new ArgumentError(a, 'no').code).toBe('custom'))
})

test('a cluster or an abbreviation sees options that were added or removed after a parse', () => {
  const parser = tool([['--first']])
  expect(parse(parser, '--f 1')).toEqual({ first: '1' })
  parser.add_argument_group('more').add_argument('--final')
  expect(errorOf(parser, '--f 1').code).toBe('ambiguous_option')
  const table = parser._option_string_actions
  expect(parse(parser, '--fin 1').final).toBe('1')
  delete table['--first']
  expect(parse(parser, '--f 1').final).toBe('1')
})

test('a range that is edited in place takes effect', () => {
  const nargs: [number, number] = [1, 2]
  const parser = tool([['-r', { nargs }]])
  expect(parse(parser, '-r a').r).toEqual(['a'])
  nargs[0] = 2
  expect(errorOf(parser, '-r a').message).toBe('argument -r: expected 2 arguments')
})

test('what was given early in a long line still counts at its end', () => {
  const parser = tool([
    ['--needed', { required: true }],
    ['-v', { action: 'count' }],
  ])
  parser.exclusive((group) => group.arg('-a').arg('-b'))
  const many = `-${'v'.repeat(100)}`
  expect(parse(parser, `--needed 1 ${many}`)).toMatchObject({ needed: '1', v: 100 })
  expect(errorOf(parser, `-a 1 ${many} -b 1`).code).toBe('exclusive_conflict')
})
