// Programs that compiled against 0.1.0 or 0.2.0, and the types that they were given there.
import type { Check } from '../../support/compiler'

const P = 'new ArgumentParser()'

const PROGRAMS = {
  'streams, with no cast': `
      import { pipeline } from 'node:stream/promises'
      import type { ReadStream, WriteStream } from 'node:fs'
      const { a, b } = ${P}.arg('a', { type: argrex.FileType('r') }).arg('b', { type: new argrex.FileType('w') }).parse_args()
      pipeline(a, b); b.write('x'); a.on('data', console.log); [a as ReadStream, b as WriteStream, a as argrex.FileTypeResult]
      class Own extends argrex.FileType { override call(path: string) { return super.call(path) } }
      const general: argrex.FileType[] = [new Own('r'), new argrex.FileType('w')]`,
  "npm argparse's groups and lists": `
      const parser = ${P}
      let group = parser.add_argument_group()
      const others: argrex.ArgumentGroup[] = [parser, group, parser.add_mutually_exclusive_group()]
      group = others[0]
      const options: argrex.SubArgumentParserOptions = { aliases: ['a'] as const, parents: [] }
      options.aliases!.push('b'); options.parents?.push(parser); options.aliases?.map((alias) => alias.length)
      parser.add_subparsers().add_parser('x', options)`,
  'an override of usage': `
      class Own extends argrex.HelpFormatter {
        override add_usage(usage: string | undefined, actions: argrex.Action[], groups: argrex.UsageGroup[]) {
          super.add_usage(usage, actions, groups, 'Usage: ')
        }
      }`,
  "a custom action's own options, under the newer names too": `
      interface Options extends argrex.ActionConstructorOptions { env: number; onValue: (value: string) => void }
      class Own extends argrex.Action { constructor({ env, onValue, ...rest }: Options) { super(rest) } }
      ${P}.arg('-x', { action: Own, env: 1, onValue: (value) => value.length })
      ${P}.add_argument('-x', { action: Own, env: 1, onValue: (value) => value.length })
      ${P}.arg('-x', { action: 'registered', factor: 2 }).add_argument('-y', { action: 'registered', factor: 2 })
      interface Settings extends argrex.ArgumentParserOptions { config: string }
      class Tool extends ArgumentParser { _parent = 1; _parser = 'mine'; constructor({ config, ...rest }: Settings) { super(rest) } }`,
  'type arguments that are written out': `
      const { x, num }: { x: string | undefined; num: number | undefined } = ${P}
        .arg<['--x']>('--x').arg<['-n', '--num'], { type: 'int' }>('-n', '--num', { type: 'int' }).parse_args()
      ${P}.arg<[string], argrex.ArgumentOptions>('--x', { help: '' }).command<'a', { help: string }>('a', { help: '' })
      // @ts-expect-error The options are not the ones named.
      ${P}.arg<['-n'], { type: 'int' }>('-n', { type: 'float' })`,
  'options and names in variables': `
      const options: argrex.ArgumentOptions = { env: 'X' }
      const names: [string, ...string[]] = ['-a']
      ${P}.arg('-x', options).arg(...names).arg(...names, { type: 'int' }).add_argument('-y', options)
      const settings: argrex.ArgumentParserOptions = {}
      new ArgumentParser(settings).command('a', (parser: ArgumentParser) => parser).command('b', (b) => { b.add_argument('x') })`,
  'a function that adds options to any parser': `
      const withJson = <Facts,>(parser: ArgumentParser<Facts>) => parser.arg('--json', { action: 'store_true' })
      const root = withJson(${P}.arg('n', { type: 'int' }))
      const { n, json }: { n: number; json: boolean } = root.parse_args()
      root.command('a', (a) => withJson(a.arg('x')).set_handler((args) => args.json && args.n + args.x.length))
      ${P}.set_handler((args) => args.anything).command('a', (a) => a.set_handler((args) => args.anything))`,
  'overrides of the methods whose signatures have changed since': `
      class Own extends ArgumentParser {
        override arg(name: string, ...rest: any[]): any { return super.arg(name, ...rest) }
        override add_argument(...words: (string | argrex.ArgumentOptions)[]) { return super.add_argument(...(words as [string])) }
        override add_subparsers(options: argrex.SubparserOptions = {}): argrex.SubparsersAction { return super.add_subparsers(options) }
        override try_parse_args(args?: readonly string[]): argrex.ParseResult { return super.try_parse_args(args) }
        override format_help(isWide = false) { return String(isWide) }
      }
      const parser: ArgumentParser = new Own()
      const made: argrex.ParseResult = { ok: false, status: 2, stdout: '', stderr: '', error: new argrex.ArgumentError(undefined, '') }`,
  'interfaces with fields of their own under the newest names': `
      interface Argument extends argrex.ArgumentOptions { split: number; forward: string }
      interface Command extends argrex.SubArgumentParserOptions { group: number; messages: string[] }
      interface Commands extends argrex.SubparserOptions { help_command: string }
      const isOld = (options: argrex.ActionConstructorOptions | argrex.SubArgumentParserOptions): boolean | undefined => options.deprecated`,
  'actions that take any options': `
      class Open extends argrex.Action { constructor(options: any) { super(options) } }
      class Plain extends argrex.Action {}
      ${P}.arg('-x', { action: Open, more: 5, type: (text) => text.length }).arg('-y', { action: Plain, env: 5, complete: 3 })
        .arg('-z', { action: 'registered', env: 5, type: (text) => text.length }).arg('-w', { option_strings: ['-w'] })
        .add_argument('-v', { option_strings: [], help: '' })`,
}

/** Each is a parser, and the type of its result. */
const RESULTS = {
  'generic names': [
    `(<Name extends string>(name: Name) => ${P}.arg('-x', name, { type: 'int' }))('--a-b')`,
    '{ a_b: number | undefined; }',
  ],
  'generic options': [
    `(<Action extends 'count' | 'store_true', Value>(action: Action, type: (text: string) => Value) =>
      ${P}.arg('-a', { action }).arg('t', { type }))('count', Number)`,
    '{ a: number | undefined; t: number; }',
  ],
  'a generic parser with groups and commands': [
    `(<Facts,>(parser: ArgumentParser<Facts>) => parser.group('g', (group) => group.arg('j')).defaults({ z: 1 })
      .subcommands({ required: true }).command('a', (a) => a.arg('x')))(${P}.arg('n'))`,
    '{ n: string; j: string; z: 1; x: string; }',
  ],
  'a subclass that chains on itself': [
    `new (class extends ArgumentParser { make() { return this.arg('n', { type: 'int' }) } })().make()`,
    '{ n: number; }',
  ],
  'a bound arg': [
    `(() => { const parser = ${P}.arg('n'); return parser.arg.bind(parser)('m') })()`,
    '{ n: string; m: string; }',
  ],
  'callbacks after many names': [
    `${P}.arg('-a', '-b', '-c', '-d', '--eee', { type: (text) => text.length })`,
    '{ eee: number | undefined; }',
  ],
  'a choice of options': [
    `${P}.arg('x', Math.random() ? { type: 'int' } : { type: 'float' })`,
    '{ x: number; }',
  ],
  "0.1.0's emitted declarations": [
    `({} as argrex._ArgumentParser<
      argrex._Argument<'x', { readonly type: 'int' }, false, undefined, true> | argrex._Setting<'prefix_chars', '+'> | argrex._Preset<'y', 'a'>
    >).arg('+y')`,
    '{ x: number; y: string; }',
  ],
}

export function released(check: Check) {
  for (const [title, source] of Object.entries(PROGRAMS))
    check(`${title} compiles`, source, (program) => expect(program.messages()).toEqual([]))

  for (const [title, [parser, type]] of Object.entries(RESULTS))
    check(title, `const args = (${parser}).parse_args()`, (program) => program.expectType(type))
}
