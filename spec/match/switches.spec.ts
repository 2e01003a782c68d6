import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { build, commandLines, parsersWithRanges } from '../support/models'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

describe('allow_dash_values', () => {
  const parser = tool([
    ['-f', '--flags', { allow_dash_values: true }],
    ['--some', { allow_dash_values: true, nargs: [2, 3] }],
    ['-v', { action: 'count' }],
  ])

  test.each([
    ['--flags -O2', { flags: '-O2' }],
    ['--fl -v -v', { flags: '-v', v: 1 }],
    ['-vf --help', { flags: '--help', v: 1 }],
    ['--flags=a -v', { flags: 'a', v: 1 }],
    ['--some -a -b -v', { some: ['-a', '-b'], v: 1 }],
    ['--some -a -b c', { some: ['-a', '-b', 'c'] }],
  ])('%s', (line, expected) => expect(parse(parser, line)).toEqual(expected))

  test('never takes --', () => expect(errorOf(parser, '--flags -- a').code).toBe('wrong_count'))
  test('works in a wrapper', () => expect(parser.parse_wrapper_args(words('-f -x -y'))[1]).toEqual(['-y']))
})

describe('reserve_positionals', () => {
  const reserving = (...positionals: unknown[][]) =>
    tool([['--tag', { nargs: [1, 3] }], ['--with', { nargs: '*' }], ...positionals], {
      reserve_positionals: true,
    })

  test.each([
    ['--tag a b f', { tag: ['a', 'b'], file: 'f' }],
    ['--tag a b c f', { tag: ['a', 'b', 'c'], file: 'f' }],
    ['--tag a f --with', { tag: ['a'], file: 'f', with: [] }],
    ['--tag a b --with f', { tag: ['a', 'b'], file: 'f', with: [] }],
    ['--tag a b -- f', { tag: ['a', 'b'], file: 'f' }],
    ['f --tag a b', { tag: ['a', 'b'], file: 'f' }],
  ])('%s', (line, expected) => expect(parse(reserving(['file']), line)).toEqual(expected))

  test('gives back no further than the minimum', () => {
    expect(errorOf(reserving(['file']), '--tag a').code).toBe('missing_required')
  })

  test('finds the option that can give a positional all its values', () => {
    expect(parse(reserving(['pair', { nargs: 2 }]), '--tag a 1 2 --with x')).toEqual({
      tag: ['a'],
      pair: ['1', '2'],
      with: ['x'],
    })
    expect(parse(reserving(['from'], ['to']), '--tag a 1 --with 2')).toEqual({
      tag: ['a'],
      from: '1',
      to: '2',
      with: [],
    })
    expect(reserving(['pair', { nargs: 2 }]).parse_intermixed_args(words('--tag a 1 --with 2')).pair).toEqual(
      ['1', '2'],
    )
  })

  test('gives back a subcommand and what follows it', () => {
    const parser = reserving()
      .subcommands({ required: true })
      .command('run', (run) => run.arg('x').arg('-n'))
    expect(parse(parser, '--with a run b -n 1')).toEqual({ with: ['a'], x: 'b', n: '1' })
  })

  test('a line that parses without the switch gives the same result with it', () => {
    fc.assert(
      fc.property(
        parsersWithRanges,
        fc.array(commandLines, { minLength: 20, maxLength: 20 }),
        (model, lines) => {
          const [plain, reserved] = [build(model), build(model, { reserve_positionals: true })]
          for (const line of lines) {
            const result = plain.try_parse_args(line)
            if (result.ok) expect(reserved.try_parse_args(line)).toEqual(result)
          }
        },
      ),
      runs(1000),
    )
  })
})

describe('global', () => {
  const make = () => {
    const parser = tool([['-v', '--verbose', { action: 'count', default: 0, global: true }], ['--local']])
    const remote = parser.add_subparsers().add_parser('remote', { exit_on_error: false })
    const add = remote.add_subparsers().add_parser('add', { exit_on_error: false })
    parser.add_argument('-I', { action: 'append', default: ['base'], global: true })
    parser.add_argument('--jobs', { type: 'int', default: '1', global: true, help: 'how many' })
    return { parser, remote, add }
  }

  test('is accepted at any depth, and adds up', () => {
    const line = '-v -I a --jobs 3 remote --verb -I b add -vv -Ic'
    expect(parse(make().parser, line)).toEqual({ verbose: 4, I: ['base', 'a', 'b', 'c'], jobs: 3 })
    expect(parse(make().parser, 'remote add')).toEqual({ verbose: 0, I: ['base'], jobs: 1 })
    expect(errorOf(make().parser, 'remote --local=x').code).toBe('unrecognized_arguments')
  })

  test('a default never overwrites a given value', () => {
    const { parser, add } = make()
    add.set_defaults({ jobs: 8 })
    expect([parse(parser, '--jobs 2 remote add').jobs, parse(parser, 'remote add').jobs]).toEqual([2, 8])
  })

  test('works through parents that every level shares', () => {
    const common = tool([['-v', { action: 'count', default: 0, global: true }]], { add_help: false })
    const parser = tool([], { parents: [common] }).command('run', { parents: [common] })
    expect([parse(parser, '-v run').v, parse(parser, '-v run -v').v]).toEqual([1, 2])
    expect(parser.try_parse_args(['run', '-h'])).not.toHaveProperty(
      'stdout',
      expect.stringContaining('global'),
    )
  })

  test('is required, or exclusive, across levels', () => {
    const { parser } = make()
    parser.add_argument('--token', { required: true, global: true })
    const group = parser.add_mutually_exclusive_group()
    for (const name of ['--json', '--yaml']) group.add_argument(name, { action: 'store_true', global: true })
    expect(parse(parser, 'remote add --token t').token).toBe('t')
    expect(errorOf(parser, 'remote add').code).toBe('missing_required')
    expect(errorOf(parser, '--json remote add --yaml').code).toBe('exclusive_conflict')
  })

  test("is shown in the subcommands' help, less the names that they take for themselves", () => {
    const { parser, add } = make()
    add.add_argument('-v', { dest: 'version' })
    expect(add.format_help()).toMatch(
      /\[--verbose\].*global options:\n {2}--verbose\n {2}-I I\n {2}--jobs JOBS +how many/s,
    )
    expect(parse(parser, 'remote add -v 2')).toMatchObject({ version: '2', verbose: 0 })
  })
})

describe("suggest_on_error: 'all'", () => {
  const make = (suggest_on_error: boolean | 'all', required = false) =>
    tool(
      [
        ['--output', { required }],
        ['--secret', { help: '==SUPPRESS==' }],
      ],
      { suggest_on_error },
    )
  const HINT = " (unknown option '--otuput', maybe you meant '--output'?)"

  test('names the typo and the option', () => {
    expect(errorOf(make('all'), '--otuput x').message).toBe(`unrecognized arguments: --otuput x${HINT}`)
    expect(errorOf(make('all'), '--otuput=x').suggestion).toBe('--output')
    expect(errorOf(make('all', true), '--otuput x').message).toBe(
      `the following arguments are required: --output${HINT}`,
    )
  })

  test("suggests a subcommand's options", () => {
    const parser = new ArgumentParser({ suggest_on_error: 'all', exit_on_error: false }).command(
      'run',
      (run) => run.arg('--output'),
    )
    expect(errorOf(parser, 'run --otuput x').message).toContain(HINT)
  })

  test('suggests nothing that is far off or hidden, and nothing without the switch', () => {
    expect(errorOf(make('all'), '--x --secrte').message).toBe('unrecognized arguments: --x --secrte')
    expect(errorOf(make(true), '--otuput').message).toBe('unrecognized arguments: --otuput')
  })
})
