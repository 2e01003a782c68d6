import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const EXEC = { nargs: '+', terminator: ';' } as const
const find = (options = {}, settings = {}) =>
  tool(
    [
      ['-e', '--exec', { ...EXEC, ...options }],
      ['-v', { action: 'store_true' }],
      ['paths', { nargs: '*' }],
    ],
    settings,
  )

test.each([
  ['--exec ls -v -- -h ; -v a', { exec: ['ls', '-v', '--', '-h'], v: true, paths: ['a'] }],
  ['--exec=ls -l ; a', { exec: ['ls', '-l'], paths: ['a'] }],
  ['-vels -l ;', { exec: ['ls', '-l'], v: true }],
  ['--exe ls ; -- --exec ;', { exec: ['ls'], paths: ['--exec', ';'] }],
])('%s', (line, wanted) => expect(parse(find(), line)).toMatchObject(wanted))

test.each([
  [
    {},
    '--exec ls -v',
    {
      code: 'missing_terminator',
      value: ';',
      given: 2,
      message: "argument -e/--exec: expected ';' to end its values",
    },
  ],
  [{}, '--exec=ls', { code: 'missing_terminator', given: 1 }],
  [
    {},
    '--exec ;',
    { code: 'wrong_count', given: 0, message: 'argument -e/--exec: expected at least one argument' },
  ],
  [{ nargs: [1, 2] }, '--exec a b c ;', { code: 'wrong_count', min: 1, max: 2, given: 3 }],
  [{ in_groups_of: 2 }, '--exec a b c ;', { message: 'argument -e/--exec: expected values in groups of 2' }],
])('with %j, %s is refused', (options, line, error) =>
  expect(errorOf(find(options), line)).toMatchObject(error),
)

test('usage and explain show it', () => {
  const parser = tool([['--exec', { ...EXEC, metavar: 'CMD' }]], { add_help: false })
  expect(parser.format_usage()).toBe('usage: tool [--exec CMD [CMD ...] ;]\n')
  expect(parser.explain(words('--exec ls -l ;'))).toMatchObject({
    pattern: 'OAA-',
    steps: [{ fragment: '(A+-)', tokens: ['ls', '-l'], start: 0, end: 4 }],
  })
})

test('an option that takes the rest of the line takes a terminated one whole', () =>
  expect(
    parse(
      tool([
        ['--exec', EXEC],
        ['--rest', { nargs: '...' }],
      ]),
      '--rest --exec a ; b',
    ).rest,
  ).toEqual(words('--exec a ; b')))

test('a file that is named twice is read for the parser that each place belongs to', () => {
  const inner = scratch.write('inner', 'x')
  const outer = scratch.write('outer', `--exec\n@${inner}\n;`)
  const parser = new ArgumentParser({ fromfile_prefix_chars: '@' })
    .arg('--exec', { nargs: 2, dest: 'above' })
    .command('go', (go) => go.arg('--exec', EXEC))
  expect(parse(parser, `@${outer} go @${outer}`)).toEqual({ above: ['x', ';'], exec: [`@${inner}`] })
})

// The model: a terminated option is like a flag, whatever stands between its name and its terminator.
test('whatever it encloses, the rest of the line is read as if it were a flag', () => {
  const file = scratch.write('words', '-v\nb')
  const others = fc.array(fc.constantFrom('a', 'b', 'run', '-v', '--tag', '--new', `@${file}`), {
    maxLength: 3,
  })
  const enclosed = fc.array(fc.constantFrom('--', '-v', '-h', 'run', '@missing', '--tag', '--exec', 'a'), {
    minLength: 1,
    maxLength: 4,
  })
  const designs = fc.record({
    isGlobal: fc.boolean(),
    hasDefault: fc.boolean(),
    last: fc.constantFrom({ nargs: '+' }, { nargs: '*', forward: true }, { nargs: '*', forward: 'unknown' }),
    reserve_positionals: fc.boolean(),
    intermixed: fc.boolean(),
    method: fc.constantFrom('parse_args', 'parse_known_args', 'parse_wrapper_args'),
  })
  let compared = 0
  fc.assert(
    fc.property(
      designs,
      others,
      enclosed,
      others,
      ({ isGlobal, hasDefault, last, method, ...settings }, before, inside, after) => {
        const read = (exec: object, line: string[]) => {
          const root = tool([['-v', { action: 'count', global: true }]], {
            fromfile_prefix_chars: '@',
            ...settings,
          })
          const commands = root.add_subparsers({ inherit: true, ...(hasDefault && { default: 'run' }) })
          const run = commands.add_parser('run')
          run.add_argument('--tag', { nargs: '+' })
          run.add_argument('rest', last as object)
          ;(isGlobal ? root : run).add_argument('--exec', { ...exec, global: isGlobal })
          try {
            const [args, extras] = [root[method](line)].flat() as [Record<string, unknown>, string[]]
            return { ...args, extras }
          } catch (error) {
            return { error: (error as { code: string }).code }
          }
        }
        const asFlag: Record<string, unknown> = read({ action: 'store_const', const: inside }, [
          ...before,
          '--exec',
          ...after,
        ])
        // Only where the parser takes the option as its own do the two lines compare.
        if (!asFlag.exec) return
        expect(read(EXEC, [...before, '--exec', ...inside, ';', ...after])).toEqual(asFlag)
        compared++
      },
    ),
    runs(4000),
  )
  expect(compared).toBeGreaterThan(100)
})
