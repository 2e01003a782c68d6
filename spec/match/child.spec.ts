import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { python } from '../../lib/flavours/python'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const child = (nargs: unknown) => ['rest', { nargs, forward: true }]
const launcher = (script: unknown = undefined, rest: unknown = '*', options = {}) =>
  tool([['--nproc'], ['script', { nargs: script }], child(rest)], options)
const runner = (options = {}) =>
  tool([['-v', { action: 'count', global: true }]], options)
    .subcommands({ inherit: true })
    .command('run', (run) => run.arg('--env').arg('rest', { nargs: '+', forward: true }))

test.each([
  ['--nproc 2 train.py --nproc 8 --help', '2', '--nproc 8 --help'],
  ['train.py -- x', undefined, '-- x'],
  ['--np 2 -- train.py -- --np', '2', '-- --np'],
  ['train.py', undefined, ''],
])('a launcher: %s', (line, nproc, rest) =>
  expect(parse(launcher(), line)).toEqual({ nproc, script: 'train.py', rest: words(rest) }),
)

test.each([
  ['run --env a echo b -- c', { env: 'a' }, 'echo b -- c'],
  ['run -- echo -n', {}, 'echo -n'],
  ['run -- -- x', {}, '-- x'],
  ['-v run -v echo -v --e', { v: 2 }, 'echo -v --e'],
])('a run command: %s', (line, set, rest) =>
  expect(parse(runner(), line)).toEqual({ ...set, rest: words(rest) }),
)

test.each([
  ['run --typo echo', 'unrecognized arguments: --typo'],
  ['run --env a', 'the following arguments are required: rest'],
  ['run --', 'the following arguments are required: rest'],
  ['run --env -- echo', 'argument --env: expected one argument'],
])('%s is refused', (line, message) => expect(errorOf(runner(), line).message).toBe(message))

test.each([
  ['+', '+', 'a b -- ls -l', ['a', 'b'], 'ls -l'],
  ['+', '+', 'a b ls', ['a', 'b'], 'ls'],
  ['+', '*', 'a b --nproc 1', ['a', 'b'], '--nproc 1'],
  ['*', '+', '-- ls -l', [], 'ls -l'],
  [[1, 2], '*', 'a b c -- d', ['a', 'b'], 'c -- d'],
  [[1, 2], '*', 'a -- -d', ['a'], '-d'],
  [2, '*', 'a -- -b -- c', ['a', '-b'], '-- c'],
  ['?', '*', '-- -odd.py x', '-odd.py', 'x'],
  ['?', '*', '--nproc 1', undefined, ''],
  ['?', '+', 'ls', undefined, 'ls'],
  [undefined, '...', 's -- -x', 's', '-- -x'],
  [undefined, [2, 3], 's -h --', 's', '-h --'],
])('a positional of nargs %j, then a child of %j: %s', (before, nargs, line, script, rest) => {
  const args = parse(launcher(before, nargs), line)
  expect([args.script, args.rest]).toEqual([script, words(rest)])
})

test("a mistyped option with a space in its value does not begin the child's line", () => {
  expect(errorOf(launcher(), ['--nprc=a b', 's']).extras).toEqual(['--nprc=a b'])
  expect(parse(launcher(), ['--nproc', '-a=b c', 'x=y z', '--m=a b'])).toEqual({
    nproc: '-a=b c',
    script: 'x=y z',
    rest: ['--m=a b'],
  })
})

test("the child's nargs sets its bounds", () => {
  expect(errorOf(launcher(undefined, [1, 2]), 's -a -b --nproc 1').extras).toEqual(['--nproc', '1'])
  expect(errorOf(launcher(undefined, 2), 's -a').code).toBe('missing_required')
})

test('an intermixed parse may part the values before the child', () => {
  const args = launcher(2).parse_intermixed_args(words('a --nproc 1 b c --nproc 2'))
  expect({ ...args }).toEqual({ nproc: '1', script: ['a', 'b'], rest: words('c --nproc 2') })
})

test.each(['parse_known_args', 'parse_known_intermixed_args', 'parse_wrapper_args'] as const)(
  "%s returns an unknown option that comes before the child's line",
  (method) => {
    const [args, extras] = launcher()[method](words('-x s -y --help'))
    expect([args.script, args.rest, extras]).toEqual(['s', ['-y', '--help'], ['-x']])
  },
)

test.each([
  ['--tag a b s', ['a', 'b'], ''],
  ['--tag a s --lr 3', ['a'], '--lr 3'],
  ['--tag a -- s --tag', ['a'], '--tag'],
])('reserve_positionals finds the script: %s', (line, tag, rest) => {
  const parser = tool([['--tag', { nargs: '+' }], ['script'], child('*')], { reserve_positionals: true })
  expect(parse(parser, line)).toEqual({ tag, script: 's', rest: words(rest) })
})

test.each([
  [[], '--tag a b echo', { tag: ['a', 'b'], rest: ['echo'] }],
  [[['script']], '--tag a s x', { tag: ['a'], script: 's', rest: ['x'] }],
])("reserve_positionals gives back the child's first token, after %j", (before, line, wanted) =>
  expect(
    parse(tool([['--tag', { nargs: '*' }], ...before, child('+')], { reserve_positionals: true }), line),
  ).toEqual(wanted),
)

test("in Python 3.15 an option's REMAINDER keeps a last --", () => {
  const parser = new (python(15).ArgumentParser)()
    .arg('--all', { nargs: '...' })
    .arg('rest', { nargs: '*', forward: true })
  expect({ ...parser.parse_args(words('--all a --')) }).toEqual({ all: ['a', '--'], rest: [] })
})

test("explain shows the child's tokens as values of one fragment", () => {
  const { pattern, steps } = launcher().explain(words('--nproc 2 s --help -- x'))
  expect(pattern).toBe('OAAAAA')
  expect(steps.at(-1)).toMatchObject({ dest: 'rest', fragment: '(-*[A-]*)', start: 3, end: 6 })
})

test('a line of a million tokens is forwarded whole', () => {
  const rest = Array(500_000).fill(['--nproc', '@x']).flat()
  expect(
    launcher(undefined, '*', { fromfile_prefix_chars: '@' }).parse_args(['s', ...rest]).rest.length,
  ).toBe(1e6)
})

test("an @file may begin the child's line, and one that it then names stays unread", () => {
  const file = `@${scratch.write('line', 'run\n--env\na\ncurl\n@body')}`
  expect(parse(runner({ fromfile_prefix_chars: '@' }), [file, file])).toEqual({
    env: 'a',
    rest: ['curl', '@body', file],
  })
})

describe('with every other feature', () => {
  const pick = <Value>(...values: Value[]) => fc.constantFrom(...values)
  const designs = fc.record({
    place: pick('root', 'command', 'default', 'nested'),
    scripts: pick(0, 1, 2),
    nargs: pick<unknown>('*', '+', [1, 30], '{0,}'),
    reserve_positionals: fc.boolean(),
    allow_abbrev: fc.boolean(),
    environ: pick<Record<string, string>>({}, { ENV: 'variable' }),
  })
  type Design = typeof designs extends fc.Arbitrary<infer Value> ? Value : never

  function build({ place, scripts, nargs, ...settings }: Design, fromfile_prefix_chars?: string) {
    const fill = (parser: ArgumentParser) => {
      parser.add_argument('--env', { env: 'ENV' })
      parser.add_argument('--entry', { nargs: [1, 2] })
      for (let at = 0; at < scripts; at++) parser.add_argument(`p${at}`)
      parser.add_argument('rest', { nargs: nargs as '*', forward: true })
      return parser
    }
    const root = tool([['-v', { action: 'count', global: true }]], { ...settings, fromfile_prefix_chars })
    if (place === 'root') return fill(root)
    root.subcommands({ inherit: true, default: place === 'default' ? 'run' : undefined }).command('build')
    root.command('run', (run) => (place === 'nested' ? run.command('now', fill) : fill(run)))
    return root
  }
  const pathOf = ({ place }: Design) => words({ command: 'run', nested: 'run now' }[place] ?? '')
  const ANY = words('-v -vv --env --env=b --en --entry -h --help -- -- x build run now - -1 -z')

  test('a line that is put together from our part and the child’s comes apart there', async () => {
    const own = fc.array(pick('-v', '--env a', '--env=a', '--entry 1 2'), { maxLength: 3 })
    const cases = fc.record({
      design: designs,
      options: fc.tuple(own, own),
      dashes: fc.boolean(),
      tail: fc.array(pick(...ANY, '@missing', '', '-a b'), { minLength: 1, maxLength: 5 }),
      usesFile: fc.boolean(),
      method: pick(
        'parse_args',
        'parse_known_args',
        'parse_wrapper_args',
        'parse_intermixed_args',
        'parse_and_run',
      ),
    })
    await fc.assert(
      fc.asyncProperty(
        cases,
        async ({ design, options: [first, second], dashes, tail, usesFile, method }) => {
          const { scripts, place, environ } = design
          const rest = scripts || dashes ? tail : ['echo', ...tail]
          const options = words([...first, ...second].join(' '))
          const ours = [...pathOf(design), ...words(first.join(' ')), ...(scripts > 1 ? ['s'] : [])]
          ours.push(...words(second.join(' ')), ...(dashes ? ['--'] : []), ...(scripts ? ['t'] : []))
          const line = [...(usesFile ? [`@${scratch.write('ours', ours.join('\n'))}`] : ours), ...rest]

          const parser = build(design, '@')
          let args: unknown
          if (method === 'parse_and_run')
            await parser.set_handler((got) => void (args = got)).parse_and_run(line)
          else if (method === 'parse_intermixed_args' && place !== 'root') args = parser.parse_args(line)
          else args = [parser[method as 'parse_args'](line)].flat()[0]
          expect({ ...(args as object) }).toEqual({
            v: options.filter((token) => token === '-v').length || undefined,
            env: options.some((token) => token.startsWith('--env')) ? 'a' : environ.ENV,
            entry: options.includes('--entry') ? ['1', '2'] : undefined,
            ...[{}, { p0: 't' }, { p0: 's', p1: 't' }][scripts],
            rest,
          })
          const explained = parser.explain(line)
          const last = explained.subcommand?.subcommand ?? explained.subcommand ?? explained
          expect(last.steps.find(({ dest }) => dest === 'rest')!.tokens).toEqual(rest)
        },
      ),
      runs(600),
    )
  })

  test('on any line, an @file is read just where an option would still be ours', () => {
    const probe = `@${scratch.write('probe', '-v')}`
    const seen = { read: 0, unread: 0 }
    fc.assert(
      fc.property(designs, fc.array(pick(...ANY, 'x', 'x', 'x'), { maxLength: 4 }), (given, tokens) => {
        const design = { ...given, reserve_positionals: false }
        const line = [...pathOf(design), ...tokens]
        const typed = build(design).try_parse_args([...line, '-v'])
        // After our own `--`, `-v` may be a script's name.
        if (!typed.ok || [typed.args.p0, typed.args.p1].includes('-v')) return
        const { rest } = typed.args
        const isChilds = rest?.at(-1) === '-v'
        seen[isChilds ? 'unread' : 'read']++
        const wanted = isChilds ? { ...typed.args, rest: [...rest.slice(0, -1), probe] } : { ...typed.args }
        expect(parse(build(design, '@'), [...line, probe])).toEqual(wanted)
      }),
      runs(1000),
    )
    expect(Math.min(seen.read, seen.unread)).toBeGreaterThan(20)
  })
})
