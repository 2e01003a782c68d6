// What a parse shares with its subcommands, and with a parse that user code starts.
import { existsSync, readFileSync } from 'node:fs'
import { _SubParsersAction, Action, ArgumentParser, FileType, type Namespace } from '../lib'
import { scratchFolder } from './support/files'
import { errorOf, parse, tool, words } from './support/parsing'

const scratch = scratchFolder()
const flag = (work: (parser: ArgumentParser, namespace: Namespace) => unknown) => ({
  nargs: 0,
  default: '==SUPPRESS==',
  action: class extends Action {
    override call(parser: ArgumentParser, namespace: Namespace) {
      work(parser, namespace)
    }
  },
})

test("an action's parse of its own subcommand is no second subcommand", () => {
  const load = flag((parser, namespace) => parser.parse_args(['--nu', '1'], namespace))
  const parser = tool([['--env', { default: 'dev', global: true }]]).command('run', (run) =>
    run.arg('--num').arg('--load', load),
  )
  expect(parse(parser, 'run --env prod --load')).toEqual({ env: 'prod', num: '1' })
  // A wrapper would not read the abbreviation.
  expect(parser.parse_wrapper_args(words('run --load --x'))).toEqual([{ env: 'dev', num: '1' }, ['--x']])
})

test.each([
  ['try_parse_args', (inner: ArgumentParser) => inner.try_parse_args(['bad'])],
  ['a caught error', (inner: ArgumentParser) => errorOf(inner, 'bad')],
  ['help', (inner: ArgumentParser) => inner.try_parse_args(['-h'])],
  ['an error that returns', () => Object.assign(new ArgumentParser(), { error() {} }).parse_args(['bad'])],
])('an inner parse that ends in %s leaves the outer one alone', (name, attempt) => {
  const parser = tool([
    ['-o', { type: new FileType('w') }],
    ['-x', { type: (text: string) => attempt(tool()) && text }],
  ])
  const result = parser.try_parse_args(['-o', scratch.path(name), '-x', '1'])
  expect([result.ok, existsSync(scratch.path(name))]).toEqual([true, true])
})

test("an inner parse's files wait for the outer one", () => {
  const file = scratch.write('keep', 'precious')
  const inner = tool([['out', { type: new FileType('w') }]])
  const parser = tool([['--go', flag(() => inner.parse_args([file]))]])
  errorOf(parser, '--go --typo')
  expect(readFileSync(file, 'utf8')).toBe('precious')
  parse(parser, '--go')
  expect(readFileSync(file, 'utf8')).toBe('')
})

test("try_parse_args captures an inner parse's exit", () => {
  const parser = tool([['--go', flag(() => new ArgumentParser({ prog: 'inner' }).parse_args(['x']))]])
  expect(parser.try_parse_args(['--go'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('inner: error'),
    error: { extras: ['x'] },
  })
})

test.each(['parse_known_args', 'try_parse_args', 'explain'] as const)(
  'an inner %s has hints of its own',
  (method) => {
    const inner = tool([['--color']], { suggest_on_error: 'all' })
    const parser = tool([['--output'], ['--go', flag(() => inner[method](['--colr']))]], {
      suggest_on_error: 'all',
    })
    expect(errorOf(parser, '--go x').message).toBe('unrecognized arguments: x')
    expect(errorOf(parser, '--otuput --go').suggestion).toBe('--output')
  },
)

test('an override that tries twice leaves nothing of the first try', () => {
  class Twice extends ArgumentParser {
    override parse_known_args(args?: string[]): never {
      try {
        return super.parse_known_args(['-o', scratch.path('first'), '-o']) as never
      } catch {
        return super.parse_known_args(args) as never
      }
    }
  }
  new Twice({ exit_on_error: false })
    .arg('-o', { type: new FileType('w') })
    .parse_args(['-o', scratch.path('second')])
  expect(['first', 'second'].map((name) => existsSync(scratch.path(name)))).toEqual([false, true])
})

test('a subcommand that a subclass finds by abbreviation still has the global options', () => {
  class Abbreviating extends _SubParsersAction {
    override call(parser: ArgumentParser, namespace: Namespace, [, ...rest]: string[]) {
      super.call(parser, namespace, ['run', ...rest])
    }
  }
  const parser = Object.assign(tool([['-v', { action: 'count', global: true }]]), { _check_value() {} })
  parser.add_subparsers({ action: Abbreviating }).add_parser('run')
  expect(parse(parser, '-v r -v')).toEqual({ v: 2 })
})

test.each(['_parent', '_parser', '_table', '_entries', 'config', 'env_prefix', 'handler'])(
  'a subclass may have a field %s',
  (name) => {
    class Own extends ArgumentParser {
      constructor(options: object) {
        super(options)
        Object.assign(this, { [name]: 'mine' })
      }
    }
    const parser = new Own({ prog: 'own' })
      .arg('-v', { action: 'count', global: true })
      .command('run', (run) => run.arg('-n', { choices: ['1'] }))
    expect(parse(parser, 'run -v -n 1')).toEqual({ v: 1, n: '1' })
    expect(parser.format_help()).toContain('{run}')
  },
)
