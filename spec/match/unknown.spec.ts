import fc from 'fast-check'
import { ArgumentParser } from '../../lib'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const UNKNOWN = { nargs: '*', forward: 'unknown' } as const

const project = () =>
  new ArgumentParser({ exit_on_error: false, fromfile_prefix_chars: '@' })
    .arg('-v', '--verbose', { action: 'count', global: true })
    .subcommands({ inherit: true })
    .command('fmt', (fmt) => fmt.arg('--config').arg('rest', UNKNOWN))
    .command('build')

test.each([
  ['fmt --write .', { rest: ['--write', '.'] }],
  ['fmt', { rest: [] }],
  [
    'fmt a --config c --conf d -v -version',
    { rest: ['a', '--conf', 'd', '-version'], config: 'c', verbose: 1 },
  ],
  ['fmt -- docs', { rest: ['--', 'docs'] }],
  ['fmt a -- -v -- b', { rest: ['a', '--', '-v', '--', 'b'] }],
  ['--verb fmt -d @body', { rest: ['-d', '@body'], verbose: 1 }],
])('%s', (line, wanted) => expect(parse(project(), line)).toMatchObject(wanted))

test('an @file is read until something has been forwarded', () =>
  expect(parse(project(), `fmt @${scratch.write('own', '--config\nc\nx\n@y')}`)).toMatchObject({
    config: 'c',
    rest: ['x', '@y'],
  }))

test.each(['build --typo', '--typo fmt'])('%s is still an error', (line) =>
  expect(errorOf(project(), line).extras).toEqual(['--typo']),
)

test('a -- is kept even where a positional has needed it', () =>
  expect(parse(tool([['host'], ['rest', UNKNOWN]]), '-- -odd ls')).toEqual({
    host: '-odd',
    rest: ['--', 'ls'],
  }))

describe('as a default command', () => {
  const git = new ArgumentParser({ exit_on_error: false })
    .arg('-n', '--dry-run', { action: 'store_true' })
    .subcommands({ default: 'git', dest: 'command' })
    .command('sync')
    .command('git', { add_help: false }, (command) => command.arg('rest', UNKNOWN))

  test.each(['-C sync status', '--no-pager log -n 3', 'checkout -- docs', '--dry log', '-nx', '-- sync'])(
    'it gets all of %s',
    (line) => expect(parse(git, line)).toEqual({ dry_run: false, command: 'git', rest: words(line) }),
  )

  test("it gets neither the parser's exact options nor its commands", () => {
    expect(parse(git, '--dry-run -C dir status')).toEqual({
      dry_run: true,
      command: 'git',
      rest: words('-C dir status'),
    })
    expect(parse(git, '-n sync')).toEqual({ dry_run: true, command: 'sync' })
  })
})

test('in every parse method it gets what parse_wrapper_args forwards, and every --', () => {
  const lines = fc.array(
    fc.constantFrom(
      'a',
      'b',
      '--',
      '-v',
      '-vv',
      '-vx',
      '--conf',
      '--config',
      '--config=c',
      '--new=a b',
      '-Iinc',
      '-1',
    ),
    { maxLength: 7 },
  )
  const own = fc.subarray([['host'], ['port', { nargs: '?' }]] as unknown[][])
  const methods = fc.constantFrom('parse_known_args', 'parse_known_intermixed_args', 'parse_wrapper_args')
  const attempt = (work: () => [object, string[]]) => {
    try {
      return work()
    } catch (error) {
      return (error as Error).message
    }
  }
  fc.assert(
    fc.property(own, lines, methods, (positionals, line, method) => {
      const definitions = [
        ['-v', { action: 'count' }],
        ['--config'],
        ['-I', { joined: true }],
        ...positionals,
      ]
      const wrapped = attempt(() => tool(definitions).parse_wrapper_args(line))
      const found = attempt(() => tool([...definitions, ['rest', UNKNOWN]])[method](line))
      if (typeof wrapped === 'string') return expect(found).toBe(wrapped)
      const [args, forwarded] = wrapped
      const count = (tokens: string[]) => tokens.filter((token) => token === '--').length
      const isDropped = count(forwarded) + count(Object.values(args)) < count(line)
      expect(found).toEqual([
        expect.objectContaining({ ...args, rest: isDropped ? ['--', ...forwarded] : forwarded }),
        [],
      ])
    }),
    runs(4000),
  )
})

test('after an ambiguous option no subcommand is reached, so an @file is read as Python reads it', () => {
  const define = (run: ArgumentParser) => run.arg('child', { nargs: '*', forward: true })
  const parser = tool([['--name-a'], ['--name-b']], { fromfile_prefix_chars: '@' }).command(
    'run',
    define as never,
  )
  expect(errorOf(parser, '--name run ls @missing')).toMatchObject({ code: 'argument_file', file: 'missing' })
  expect(parse(parser, 'run ls @missing')).toMatchObject({ child: ['ls', '@missing'] })
})
