import fc from 'fast-check'
import { ArgumentError } from '../../lib'
import { scratchFolder } from '../support/files'
import { tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const OWN = [['-v', { action: 'count' }], ['-q', { action: 'count' }], ['-c'], ['--config-file']]
const wrapper = (more: unknown[][] = [], options = {}) => tool([...OWN, ...more], options)
const split = (parser: ReturnType<typeof tool>, line: string, options = {}) => {
  const [args, forwarded] = parser.parse_wrapper_args(words(line), options)
  return [JSON.parse(JSON.stringify(args)), forwarded.join(' ')]
}

test.each([
  ['--config-file a --config b', { config_file: 'a' }, '--config b'],
  ['-version -cp lib -host x', {}, '-version -cp lib -host x'],
  ['-v -- ls -v', { v: 1 }, 'ls -v'],
  ['-v grep -- -v file', { v: 1 }, 'grep -- -v file'],
  ['ls -v', { v: 1 }, 'ls'],
  ['-vq -vc -vx -v=1 -c=a -cb', { v: 1, q: 1, c: 'a' }, '-vc -vx -v=1 -cb'],
  ['-- -- a', {}, '-- a'],
  ['-x -- a', {}, '-x -- a'],
  ['--', {}, ''],
])('%s', (line, set, forwarded) => expect(split(wrapper(), line)).toEqual([set, forwarded]))

test.each([
  ['ls -v', {}, 'ls -v'],
  ['-x -v ls -q -- a', { v: 1 }, '-x ls -q -- a'],
  ['-c ls -v', { c: 'ls', v: 1 }, ''],
])('with stop_at_positional: %s', (line, set, forwarded) => {
  expect(split(wrapper(), line, { stop_at_positional: true })).toEqual([set, forwarded])
})

test.each([
  [undefined, 'h -v ls', { v: 1, p: 'h' }, 'ls'],
  [undefined, '-- h -v', { p: 'h' }, '-v'],
  [undefined, 'h -- -v', { p: 'h' }, '-v'],
  [undefined, 'h a -- b', { p: 'h' }, 'a -- b'],
  ['?', '-x a', {}, '-x a'],
  ['*', '-v a b -- ls -l', { v: 1, p: ['a', 'b'] }, 'ls -l'],
  ['*', '-x a', { p: [] }, '-x a'],
  ['...', 'a -x b', { p: ['a'] }, '-x b'],
])('a positional of nargs %j: %s', (nargs, line, set, forwarded) => {
  expect(split(wrapper([['p', { nargs }]]), line)).toEqual([set, forwarded])
})

test('a required positional cannot come after a forwarded token', () => {
  expect(() => split(wrapper([['host']]), '-x h')).toThrow('required: host')
})

test("a child's option with a space in it is not a plain token, but may be one of ours' value", () => {
  const [args, forwarded] = wrapper([['p', { nargs: '?' }]]).parse_wrapper_args(['-c', '-a -b', '--m=a b'])
  expect([args.c, args.p, forwarded]).toEqual(['-a -b', undefined, ['--m=a b']])
})

test.each([
  ['-v run --fast --fas -v x', { v: 1, command: 'run', fast: true }, '--fas -v x'],
  ['run -- --fast', { command: 'run', fast: false }, '--fast'],
  ['-- run --fast', {}, 'run --fast'],
  ['run x -- y', { command: 'run', fast: false }, 'x -- y'],
  ['-x run --fast', {}, '-x run --fast'],
])('a subcommand parses by the same rules: %s', (line, set, forwarded) => {
  const parser = wrapper()
  parser
    .add_subparsers({ dest: 'command' })
    .add_parser('run')
    .add_argument('--fast', { action: 'store_true' })
  expect(split(parser, line)).toEqual([set, forwarded])
})

test("a required subcommand may follow --, which then ends the subcommand's options too", () => {
  const parser = wrapper()
    .subcommands({ required: true })
    .command('run', (run) => run.arg('--fast'))
  expect(split(parser, '-- run --fast')).toEqual([{}, '--fast'])
})

test('an @file is read only until forwarding begins', () => {
  const file = `@${scratch.write('args', '-v\n')}`
  const parser = wrapper([], { fromfile_prefix_chars: '@' })
  expect(split(parser, `${file} curl -d ${file}`)).toEqual([{ v: 1 }, `curl -d ${file}`])
  expect(split(parser, `-- ${file}`)).toEqual([{}, file])
})

test("the caller's namespace is filled, and parse_known_args is left as it was", () => {
  const [parser, namespace] = [wrapper(), {}]
  expect(parser.parse_wrapper_args(['-v'], { namespace })[0]).toBe(namespace)
  expect(parser.parse_known_args(['--config', 'b'])[0].config_file).toBe('b')
})

test('no token is lost, altered or reordered', () => {
  const own = fc.constantFrom(['-v'], ['-vv'], ['-c', 'x'], ['--config-file=y'])
  const foreign = fc.oneof(
    fc.constantFrom(
      '--',
      '--config',
      '-version',
      '-cp',
      '-host',
      '-vx',
      '-v=',
      '--he',
      '-',
      '',
      'a b',
      '-a b',
      '-1',
    ),
    fc
      .string()
      .map((text) => `${text}z`)
      .filter((text) => !/^(-c|--config-file)=/.test(text)),
  )
  const pieces = fc.array(fc.oneof(own, foreign))
  fc.assert(
    fc.property(pieces, fc.boolean(), (line, stop_at_positional) => {
      const isPlain = (token: string) => !/^-./s.test(token) || /^-\.?\d[^ ]*$/.test(token)
      const expected: string[] = []
      let [verbosity, ended] = [0, false]
      for (const piece of line) {
        if (ended) expected.push(...[piece].flat())
        else if (typeof piece !== 'string') verbosity += piece[0].split('v').length - 1
        else {
          ended = piece === '--' || (stop_at_positional && isPlain(piece))
          if (piece !== '--' || expected.length) expected.push(piece)
        }
      }
      const [args, forwarded] = wrapper().parse_wrapper_args(line.flat(), { stop_at_positional })
      expect([args.v ?? 0, forwarded]).toEqual([verbosity, expected])
    }),
    runs(3000),
  )
})

test('an @file that a forwarded part of an @file names stays unread', () => {
  const body = `@${scratch.write('body', '-q')}`
  const file = `@${scratch.write('outer', `${body}\ncurl\n-d\n${body}\n`)}`
  expect(split(wrapper([], { fromfile_prefix_chars: '@' }), file)).toEqual([{ q: 1 }, `curl -d ${body}`])
})

test('a file that is included twice may begin to forward only the second time', () => {
  const inner = `@${scratch.write('inner', '-q')}`
  const file = `@${scratch.write('twice', `word\n${inner}`)}`
  const parser = wrapper([['host']], { fromfile_prefix_chars: '@' })
  expect(split(parser, `${file} ${file}`)).toEqual([{ q: 1, host: 'word' }, `word ${inner}`])
})

test('an @file is read if and only if what comes before it forwards nothing', () => {
  const probe = `@${scratch.write('probe', '-q')}`
  const lines = fc.array(fc.constantFrom(...words('-v -c -l x y run run -n -z --')), { maxLength: 6 })
  const positionals = fc.array(fc.constantFrom<unknown>(undefined, '?', 2, '*'), { maxLength: 2 })
  const seen = { read: 0, unread: 0 }
  fc.assert(
    fc.property(positionals, fc.boolean(), lines, (counts, hasCommand, line) => {
      const parser = wrapper(
        [['-l', { nargs: [0, 2] }], ...counts.map((nargs, at) => [`p${at}`, { nargs }])],
        { fromfile_prefix_chars: '@' },
      )
      if (hasCommand)
        parser.command('run', { exit_on_error: false }, (run) => run.arg('-n').arg('-q', { action: 'count' }))
      let before: string[]
      try {
        before = parser.parse_wrapper_args(line)[1]
      } catch (error) {
        // A line that is wrong by itself says nothing about what may follow it.
        if (error instanceof ArgumentError) return
        throw error
      }
      const [args, forwarded] = parser.parse_wrapper_args([...line, probe])
      const isRead = !before.length && !line.includes('--')
      seen[isRead ? 'read' : 'unread']++
      expect(args.q).toBe(isRead ? 1 : undefined)
      // An unread one is a value like any other, so an option of the wrapper's may take it.
      if (args.l?.at(-1) !== probe) expect(forwarded).toEqual(isRead ? [] : [...before, probe])
    }),
    runs(3000),
  )
  expect(Math.min(seen.read, seen.unread)).toBeGreaterThan(runs(3000).numRuns / 10)
})
