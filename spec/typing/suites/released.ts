// Programs that compiled against a release, and the types that they were given there.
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
      interface Argument extends argrex.ArgumentOptions { split: number; forward: string; joined: string; in_groups_of: string; terminator: number; max_uses: string; advanced: number }
      interface Settings extends argrex.ArgumentParserOptions { theme: string; examples: string; intermixed: number }
      interface Group extends argrex.ArgumentGroupOptions { advanced: string }
      interface Command extends argrex.SubArgumentParserOptions { group: number; messages: string[] }
      interface Commands extends argrex.SubparserOptions { help_command: string }
      const isOld = (options: argrex.ActionConstructorOptions | argrex.SubArgumentParserOptions): boolean | undefined => options.deprecated`,
  'any ArgumentError in the result of try_parse_args, which still narrows': `
      const parser = ${P}.arg('--dice')
      let result = parser.try_parse_args([])
      result = { ok: false, status: 2, stdout: '', stderr: '', error: new argrex.ArgumentError(undefined, 'x') }
      try {} catch (error) { if (error instanceof argrex.ArgumentError) result = { ok: false, status: 2, stdout: '', stderr: '', error } }
      result = {} as argrex.ParseResult<{ dice: string | undefined }>
      const narrow: argrex.ParseResult<object, argrex.ParseError> = parser.try_parse_args()
      const named: ReturnType<typeof parser.try_parse_args> = parser.try_parse_args<argrex.ArgumentError>()
      const tried = parser.try_parse_args()
      if (!tried.ok && tried.error) switch (tried.error.code) {
        case 'invalid_choice': tried.error.choices.map((choice) => [choice]); break
        default: tried.error satisfies argrex.ParseError & { code: Exclude<argrex.ArgumentErrorCode, 'invalid_choice'> }
      }
      class Own extends argrex.ArgumentError { constructor(public override file?: string) { super(undefined, ''); this.code = 'config' } }
      const all: argrex.ArgumentError[] = [new Own(), argrex.ArgumentError(undefined, '')]`,
  'other overrides, and a method that passes its words on': `
      class Own extends ArgumentParser {
        more(...words: Parameters<ArgumentParser['add_argument']>) { return this.add_argument(...words) }
        override parse_args(args?: string[], namespace?: any): any { return super.parse_args(args, namespace) }
        override command(...words: any[]): any { return super.command(words[0]) }
        override async try_parse_and_run(args?: readonly string[]): Promise<argrex.RunResult> { return super.try_parse_and_run(args) }
      }
      class Tool extends tool.ArgumentParser {
        override add_argument(...words: (string | argrex.ArgumentOptions)[]) { return super.add_argument(...(words as [string])) }
      }`,
  'a method that is chosen at run time': `
      for (const method of ['parse_args', 'parse_known_args', 'try_parse_args', 'explain'] as const) ${P}.arg('x')[method]([])`,
  'a generic function as a command, and one that runs any parser': `
      const withJson = <Facts,>(parser: ArgumentParser<Facts>) => parser.arg('--json', { action: 'store_true' })
      const json: boolean = ${P}.arg('n').subcommands({ required: true }).command('a', withJson).parse_args().json
      const run = <Facts,>(parser: ArgumentParser<Facts>) => [parser.try_parse_and_run([]), parser.try_parse_args([]).ok]`,
  "a reader of an argument's type": `
      const read = (options: argrex.ArgumentOptions | argrex.Action): argrex.ArgumentType | undefined => options.type`,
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
