// The Python flavours together with everything that CPython lacks. spec/cpython/versions.real.ts has the rest.
import * as argrex from '../../lib'
import { format_completion } from '../../lib/completion'
import { describe_parser, format_man, format_markdown } from '../../lib/docs'
import { python } from '../../lib/flavours/python'
import { output } from '../support/files'
import { observe, words } from '../support/parsing'

const MINORS = [8, 9, 10, 11, 12, 13, 14, 15]
const make = (minor: number, options: argrex.ArgumentParserOptions = {}): argrex.ArgumentParser =>
  new (python(minor).ArgumentParser)({ prog: 'p', add_help: false, ...options })
const messageOf = (parser: argrex.ArgumentParser, line: string) =>
  parser.try_parse_args(words(line)).error?.message
const flag = { action: 'store_true' } as const
const OLD = '-o OUT, --out OUT'

/** `expected` holds each text under the first version that gives it. */
function expectByVersion(observeOn: (minor: number) => unknown, expected: Record<number, unknown>) {
  const inForce = (minor: number) =>
    expected[MINORS.findLast((first) => first <= minor && first in expected)!]
  expect(MINORS.map(observeOn)).toEqual(MINORS.map(inForce))
}

describe('each version has its own', () => {
  test('entries', () =>
    expectByVersion(
      (minor) => make(minor, { usage: argrex.SUPPRESS }).arg('-o', '--out', { nargs: '*' }).format_help(),
      {
        8: 'optional arguments:\n  -o [OUT [OUT ...]], --out [OUT [OUT ...]]\n',
        9: 'optional arguments:\n  -o [OUT ...], --out [OUT ...]\n',
        10: 'options:\n  -o [OUT ...], --out [OUT ...]\n',
        13: 'options:\n  -o, --out [OUT ...]\n',
      },
    ))

  test('invalid choice', () =>
    expectByVersion((minor) => messageOf(make(minor).arg('n', { type: 'float', choices: [1, 2] }), '3'), {
      8: 'argument n: invalid choice: 3.0 (choose from 1.0, 2.0)',
      12: "argument n: invalid choice: '3.0' (choose from 1.0, 2.0)",
      13: "argument n: invalid choice: '3.0' (choose from '1.0', '2.0')",
    }))

  test('list of what is required, with the same facts', () => {
    const errorOn = (minor: number) => make(minor).arg('a').arg('b', { nargs: '*' }).try_parse_args([]).error!
    expectByVersion((minor) => errorOn(minor).message.split(': ')[1], { 8: 'a, b', 12: 'a' })
    expectByVersion((minor) => errorOn(minor).related!.map(({ dest }) => dest), { 8: ['a'] })
  })

  test('first error of an intermixed parse', () =>
    expectByVersion(
      (minor) =>
        observe(() =>
          make(minor).arg('-r', { required: true }).arg('a').parse_intermixed_args([]),
        ).stderr.split('required: ')[1],
      { 8: '-r\n', 12: '-r, a\n' },
    ))

  test('prog for a subcommand', () =>
    expectByVersion(
      (minor) =>
        make(minor, { usage: '%(prog)s ARGS' })
          .arg('-r', { required: true })
          .add_subparsers()
          .add_parser('go').prog,
      { 8: 'p ARGS go', 14: 'p go', 15: 'p -r R go' },
    ))

  test('dest and remainder', () =>
    expectByVersion(
      (minor) => make(minor).arg('-f', '-foo', { nargs: '...' }).parse_known_args(words('-f a -- b')),
      {
        8: [{ f: ['a'] }, ['--', 'b']],
        15: [{ foo: ['a', '--', 'b'] }, []],
      },
    ))

  test('colour', () => {
    process.env.PYTHON_COLORS = '1'
    expectByVersion((minor) => observe(() => make(minor, { color: true }).error('no')).stderr, {
      8: 'usage: p\np: error: no\n',
      14: '\x1b[1;34musage: \x1b[0m\x1b[1;35mp\x1b[0m\np: error: no\n',
      15: '\x1b[1;34musage: \x1b[0m\x1b[1;35mp\x1b[0m\np: \x1b[1;35merror:\x1b[0m \x1b[35mno\x1b[0m\n',
    })
  })
})

describe('what crashes an old formatter', () => {
  test('a positional with several metavars', () =>
    expect(
      make(11)
        .arg('a', { nargs: 2, metavar: ['K', 'V'], help: ' ' })
        .format_help(),
    ).toBe('usage: p K V\n\npositional arguments:\n  K V  \n'))

  test('brackets in a metavar, where usage wraps', () => {
    process.env.COLUMNS = '30'
    const parser = make(11).arg('--to', { metavar: '[HOST]:PORT' }).arg('--via', { metavar: '[A] [B]x' })
    expect(parser.format_usage().replace(/\s+/g, ' ')).toBe('usage: p [--to [HOST]:PORT] [--via [A] [B]x] ')
  })

  test('an empty exclusive group, and subcommands with no name', () => {
    const parser = make(8)
      .exclusive((group) => group)
      .subcommands({ required: true })
      .command('go')
    expect(observe(() => parser.parse_args([])).stderr).toBe(
      'usage: p {go} ...\np: error: the following arguments are required: {go}\n',
    )
  })
})

describe("with argrex's own features", () => {
  test('ranges', () => {
    const parser = make(8)
      .arg('-f', '--file', { nargs: [1, 3] })
      .arg('rest', { nargs: '{0,}' })
      .arg('more', { nargs: [2, 9] })
    expect(parser.format_usage()).toBe('usage: p [-f FILE [FILE [FILE]]] [rest ...] more{2,9}\n')
    expect(parser.format_help()).toContain('-f FILE [FILE [FILE]], --file FILE [FILE [FILE]]')
    expect(messageOf(parser, '')).toBe('the following arguments are required: more')
  })

  test.each(MINORS)('relations, in 3.%i', (minor) => {
    const parser = make(minor)
      .inclusive({ required: true }, (group) => group.arg('--host').arg('--port'))
      .arg('-v', { ...flag, requires: ['--host'], env: 'V' })
      .arg('rest', { nargs: '*' })
    expect(parser.format_usage()).toMatch(/^usage: p \(--host HOST & --port PORT\) \[-v\] \[rest /)
    expect(parser.format_help()).toContain('(requires --host) [env: V]')
    expect(messageOf(parser, '')).toBe('the following arguments are required: --host, --port')
  })

  test.each(MINORS)('a secret stays hidden in 3.%i', (minor) => {
    const parser = make(minor).arg('--pin', { secret: true, type: 'int', choices: [1] })
    expect(messageOf(parser, '--pin 4711')).toContain("invalid choice: '***'")
  })

  test('a variable is named in a reworded error, and a suggestion is kept', () => {
    const parser = make(11, { environ: { M: 'fas' }, suggest_on_error: true }).arg('-m', {
      env: 'M',
      choices: ['fast', 1],
    })
    expect(messageOf(parser, '')).toBe("argument -m (from M): invalid choice: 'fas' (choose from 'fast', 1)")
    expect(messageOf(make(12, { suggest_on_error: true }).arg('m', { choices: ['fast'] }), 'fas')).toBe(
      "argument m: invalid choice: 'fas', maybe you meant 'fast'? (choose from fast)",
    )
  })

  test("a false variable reaches 3.15's own negation", () => {
    const action = argrex.BooleanOptionalAction
    const parser = make(15, { environ: { FOO: 'false' } }).arg('-foo', { action, default: true, env: 'FOO' })
    expect(parser.parse_args([]).foo).toBe(false)
    expect(() => parser.arg('-nobar', { action })).toThrow(/may not start with -no/)
  })

  test('global options, in a subcommand that is built late', () => {
    const parser = make(11)
      .arg('-o', '--out', { global: true })
      .command('db', (db) => db.command('push'))
    expect(parser.try_parse_args(words('db push -h'))).toMatchObject({
      stdout: expect.stringContaining(`global options:\n  ${OLD}`),
    })
  })

  test("a required global option is in a subcommand's usage once", () => {
    const parser = make(15).arg('-C', { required: true, global: true }).arg('-r', { required: true })
    expect(parser.add_subparsers().add_parser('go').format_usage()).toBe('usage: p -r R go [-h] -C C\n')
  })

  test('parents share their standard sections, whatever those are called', () => {
    const sections = (child: number, parent: number) =>
      make(child, { parents: [make(parent).arg('-a')] })
        .arg('-b')
        .format_help()
        .split('\n\n')
        .slice(1)
    expect(sections(9, 15)).toEqual(['optional arguments:\n  -a A\n  -b B\n'])
    expect(sections(15, 9)).toEqual(['options:\n  -a A\n  -b B\n'])
  })

  test('pages have the usage and the headings of the version', () => {
    const parser = make(8)
    const group = parser.add_mutually_exclusive_group()
    group.add_argument('-a', flag)
    parser.add_argument('-r', { required: true, nargs: '*' })
    group.add_argument('-b', flag)
    expect(describe_parser(parser).usage_parts).toEqual(['[-a]', '-r [R [R ...]]', '[-b]'])
    expect(format_markdown(parser)).toContain('p [-a] -r [R [R ...]] [-b]')
    expect(format_markdown(parser)).toMatch(/^\W+optional arguments/im)
    expect(format_man(parser)).toContain('.SH OPTIONS\n.TP')
  })

  test('pages of 3.15 have no colour', () => {
    process.env.PYTHON_COLORS = '1'
    const formatter_class = argrex.ArgumentDefaultsHelpFormatter
    const parser = make(15, { description: '`a`', formatter_class }).arg('-a', { help: '`b`', default: 1 })
    expect(describe_parser(parser)).toMatchObject({
      description: '`a`',
      arguments: [{ help: '`b` (default: 1)' }],
    })
  })

  test("completion is the same in each version, but for 3.15's new names", () => {
    const scriptOf = (minor: number) =>
      format_completion(
        make(minor).arg('-foo', { action: argrex.BooleanOptionalAction }).arg('x', { nargs: '*' }),
        'bash',
      )
    expectByVersion((minor) => [scriptOf(minor) === scriptOf(14), scriptOf(minor).includes('-nofoo')], {
      8: [true, false],
      15: [false, true],
    })
  })
})

describe('classes', () => {
  const { ArgumentParser, HelpFormatter, RawTextHelpFormatter, ArgumentDefaultsHelpFormatter } = python(11)
  const helpWith = (formatter_class: argrex.HelpFormatterFactory, parser = make(11, { formatter_class })) =>
    parser.arg('-o', '--out', { help: 'a\nb' }).format_help()

  class Shouting extends RawTextHelpFormatter {
    override _format_action_invocation(action: argrex.Action) {
      return `${super._format_action_invocation(action)}!`
    }
  }

  test.each<[string, argrex.HelpFormatterFactory]>([
    ["the main entry's", argrex.ParagraphHelpFormatter],
    ["another version's", python(15).HelpFormatter],
    ['a factory', (options) => new argrex.HelpFormatter({ ...options, width: 60 })],
    ['a mix', [argrex.RawDescriptionHelpFormatter, ArgumentDefaultsHelpFormatter]],
  ])('%s formatter follows the parser', (_, formatter) => expect(helpWith(formatter)).toContain(OLD))

  test("a subclass's `super` is the version's, in a mix too", () =>
    expect(helpWith([Shouting, ArgumentDefaultsHelpFormatter])).toContain(
      `  ${OLD}!  a\n${' '.repeat(22)}b (default: None)`,
    ))

  test('a formatter keeps its version where no parser has one', () => {
    expect(helpWith(Shouting, new argrex.ArgumentParser({ formatter_class: Shouting }))).toContain(OLD)
    process.env.PYTHON_COLORS = '1'
    const formatter = new HelpFormatter({ prog: 'p' })
    formatter.add_argument(new argrex.ArgumentParser().add_argument('-o', '--out'))
    expect(formatter.format_help()).toBe(`${OLD}\n`)
  })

  test('a formatter can be given to format_help and format_usage', () => {
    const parser = make(15).arg('-a')
    const narrow = () => new (python(15).HelpFormatter)({ prog: 'zz', width: 5 })
    expect(parser.format_usage(narrow())).toBe('usage: zz\n       [-a A]\n')
    expect(parser.format_help(narrow())).toBe('usage: zz\n       [-a A]\n\noptions:\n  -a A\n')
  })

  test("a subcommand has its parent's version, unless its class has another", () => {
    class Own extends argrex.ArgumentParser {}
    const commandOf = (parser_class?: argrex.ArgumentParserClass) =>
      make(9).add_subparsers({ parser_class }).add_parser('go').arg('-o', '--out')
    expect(commandOf(Own)).toBeInstanceOf(Own)
    expect(commandOf(Own).format_help()).toBe(commandOf().format_help())
    expect(commandOf().format_help()).toContain(OLD)
    expect(commandOf(python(14).ArgumentParser).format_help()).not.toContain(OLD)
  })

  test("they stand for the main entry's", () => {
    class Own extends ArgumentParser {}
    expect(new Own().arg('-o', '--out').format_help()).toContain(OLD)
    expect(ArgumentParser()).toBeInstanceOf(argrex.ArgumentParser)
    expect(ArgumentParser().formatter_class).toBe(HelpFormatter)
    expect(new Shouting({ prog: 'p' })).toBeInstanceOf(HelpFormatter)
    expect([ArgumentParser.name, RawTextHelpFormatter.name]).toEqual([
      'ArgumentParser',
      'RawTextHelpFormatter',
    ])
    expect(Object.keys(python(8)).sort()).toEqual(
      Object.keys(argrex)
        .filter((name) => name !== 'default')
        .sort(),
    )
  })
})

test('the built entry points work side by side, from two loaded copies', () => {
  const program = `
    import { createRequire } from 'node:module'
    import * as main from 'argrex'
    import * as imported from 'argrex/python3.11'
    const require = createRequire(import.meta.url)
    const required = require('argrex/python3.9')
    const parent = new required.ArgumentParser({ add_help: false }).arg('-o', '--out', { choices: [1] })
    const seen = [main, imported, required].map(({ ArgumentParser }) => {
      const formatter_class = [required.RawTextHelpFormatter, imported.ArgumentDefaultsHelpFormatter]
      const parser = new ArgumentParser({ add_help: false, parents: [parent], ...(ArgumentParser !== main.ArgumentParser && { formatter_class }) })
      const { error } = parser.try_parse_args(['-o', 'x'])
      return [parser.format_help().split('\\n\\n')[1], error instanceof required.ArgumentError && error.message.split('from ')[1]]
    })
    const names = (entry) => Object.keys(entry).sort().join()
    for (const minor of ${JSON.stringify(MINORS)}) {
      const path = 'argrex/python3.' + minor
      if (names(await import(path)) !== names(main) || names(require(path)) !== names(main)) seen.push(path)
    }
    console.log(JSON.stringify(seen))`
  expect(JSON.parse(output(process.execPath, ['--input-type=module', '-e', program]))).toEqual([
    ['options:\n  -o, --out {1}\n', "'1')"],
    ['options:\n  -o {1}, --out {1}\n', '1)'],
    ['optional arguments:\n  -o {1}, --out {1}\n', '1)'],
  ])
})
