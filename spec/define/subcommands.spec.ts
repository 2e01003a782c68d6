import { ArgumentDefaultsHelpFormatter, ArgumentParser, SUPPRESS } from '../../lib'
import { scratchFolder } from '../support/files'
import { errorOf, observe, parse, tool, words } from '../support/parsing'

const scratch = scratchFolder()

describe('a lazy subcommand', () => {
  test.each(['parse_args', 'try_parse_args', 'explain', 'parse_wrapper_args'] as const)(
    'throws its mistake out of %s',
    (method) => {
      const parser = new ArgumentParser().command('r', (r) => r.arg('-a').arg('-a'))
      expect(() => observe(() => parser[method](['r']))).toThrow('conflicting option string: -a')
    },
  )

  test('has its options as they were', () => {
    const options = { description: 'first', parents: [] as ArgumentParser[] }
    const parser = tool().command('a', options, (a) => a)
    options.description = 'second'
    options.parents.push(tool([['--late']], { add_help: false }))
    parser.command('b', options, (b) => b)
    expect(parser.try_parse_args(['a', '-h'])).toHaveProperty(
      'stdout',
      expect.stringMatching(/\[-h\]\n\nfirst/),
    )
    expect(parser.try_parse_args(['b', '-h'])).toHaveProperty(
      'stdout',
      expect.stringMatching(/LATE\]\n\nsecond/),
    )
  })

  test('adopts another parser that its callback returns', async () => {
    const other = tool([['url']]).set_handler(() => 0)
    other.register('type', 'hex', (text: string) => parseInt(text, 16))
    const parser = tool().command('clone', () => other.arg('-n', { type: 'hex' }))
    expect(parse(parser, 'clone u -n f')).toEqual({ url: 'u', n: 15 })
    expect(parser.try_parse_args(['clone', '-h'])).toHaveProperty(
      'stdout',
      expect.stringContaining('tool clone [-h] [-n N] url'),
    )
    expect(await parser.parse_and_run(['clone', 'u'])).toBe(0)
  })
})

describe('a default subcommand', () => {
  const make = (own: unknown[][] = [], above: unknown[][] = [], options = {}) => {
    const parser = tool(
      [['-v', { action: 'store_true', default: SUPPRESS }], ['--portal'], ...above],
      options,
    )
    const commands = parser.add_subparsers({ dest: 'command', default: 'serve', inherit: true })
    const serve = commands.add_parser('serve')
    for (const each of [['--port', { type: 'int', default: 80 }], ['--name'], ...own])
      serve.add_argument(...(each as [string]))
    commands.add_parser('build')
    return parser
  }
  const serving = { command: 'serve', port: 80 }

  test.each([
    ['', serving],
    ['-v', { ...serving, v: true }],
    ['--port 9', { ...serving, port: 9 }],
    ['-v --port=9', { ...serving, v: true, port: 9 }],
    ['--na build', { ...serving, name: 'build' }],
    ['--portal build', { ...serving, portal: 'build' }],
    ['serve --port 9', { ...serving, port: 9 }],
    ['-v build', { command: 'build', v: true }],
  ])('%j', (line, expected) => expect(parse(make(), line)).toEqual(expected))

  test('a mistyped command is an invalid choice, unless the default takes positionals', () => {
    expect(errorOf(make(), 'biuld').code).toBe('invalid_choice')
    const parser = make([['files', { nargs: '*' }]])
    expect([parse(parser, 'biuld').files, parse(parser, '-- -x').files]).toEqual([['biuld'], ['-x']])
  })

  test('an unknown option is no command, and hides none', () => {
    expect(errorOf(make(), '--zzz 9').extras).toEqual(['--zzz', '9'])
    expect(make().parse_known_args(words('--zzz build'))).toEqual([{ command: 'build' }, ['--zzz']])
  })

  test("the root's positionals and lists come first", () => {
    const parser = make([], [['host'], ['--tag', { nargs: '+' }]], { reserve_positionals: true })
    expect(parse(parser, '--tag a h --port 9')).toEqual({ ...serving, port: 9, host: 'h', tag: ['a'] })
    expect(parse(parser, 'build')).toEqual({ ...serving, host: 'build' })
    expect(parse(parser, 'h build').command).toBe('build')
  })

  test("-h shows the root's help", () =>
    expect(make().try_parse_args(['-h'])).toHaveProperty(
      'stdout',
      expect.stringContaining('{serve,build} ...'),
    ))

  test('in a wrapper, with an @file', () => {
    const file = `@${scratch.write('args', '--port\n9')}`
    expect(
      make([], [], { fromfile_prefix_chars: '@' }).parse_wrapper_args([
        file,
        '--name',
        'n',
        file,
        '-x',
        file,
      ]),
    ).toEqual([{ ...serving, port: 9, name: 'n' }, ['-x', file]])
  })

  test('an unknown one is a TypeError, even where the line names another', () => {
    const parser = tool().subcommands({ default: 'srve' }).command('serve')
    expect(() => parse(parser, 'serve')).toThrow(
      new TypeError("add_subparsers: unknown default 'srve'; did you mean 'serve'?"),
    )
  })
})

describe('inherit', () => {
  const settings = {
    allow_abbrev: false,
    exit_on_error: false,
    formatter_class: ArgumentDefaultsHelpFormatter,
    prefix_chars: '-+',
    suggest_on_error: true,
    reserve_positionals: true,
  }
  const root = tool([], settings)
  root.register('type', 'hex', (text: string) => parseInt(text, 16))
  const remote = root.add_subparsers({ inherit: true }).add_parser('remote', { help: '100%% remote' })
  const commands = remote.add_subparsers()
  const add = commands.add_parser('add').arg('-n', { type: 'hex' })

  test('passes the settings and the registry to every depth', () => {
    expect(add).toMatchObject(settings)
    expect(parse(root, 'remote add -n f').n).toBe(15)
    expect(commands.add_parser('own', { allow_abbrev: true }).allow_abbrev).toBe(true)
  })

  test('help stands in for a description', () => expect(remote.format_help()).toContain('\n100% remote\n'))

  test.each([
    ['remote add -z', 'tool remote add'],
    ['remote -z add', 'tool remote'],
    ['-z remote add -y', 'tool'],
  ])('%s is reported by %s', (line, prog) =>
    expect(root.try_parse_args(words(line)).stderr).toContain(`\n${prog}: error: unrecognized`),
  )
})

test("npm argparse's other ways to write a definition", () => {
  const parser = tool([['-x', { help: false }]], { fromfile_prefix_chars: ['@'] as never })
  const commands = parser.add_argument('command', {
    action: 'parsers',
    prog: 'tool',
    parser_class: ArgumentParser,
  })
  const add = (commands as unknown as { add_parser(...args: unknown[]): unknown }).add_parser.bind(commands)
  add({ name: 'a', help: false })
  add('b', { aliases: new Set(['c']), help: 'bee' })
  expect(parse(parser, [`@${scratch.write('c', 'c')}`])).toEqual({ command: 'c' })
  expect(parser.format_help()).toMatch(/ {4}a\n {4}b \(c\) +bee\n.* {2}-x X\n$/s)
})

test.each([
  [() => tool().arg('-x', { acton: 'count' } as never), "did you mean 'action'?"],
  [() => tool().command('a', { alias: ['b'] } as never, (a) => a), "did you mean 'aliases'?"],
  [() => tool().arg('-v, --verbose'), "as in '-v', '--verbose'"],
  [() => tool().arg('--out <file>'), "as in '--out'"],
])('a mistake gets the right spelling: %#', (define, message) => {
  expect(define).toThrow(TypeError)
  expect(define).toThrow(message)
})
