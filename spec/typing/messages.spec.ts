// What a user reads in an editor: errors and hovers.
import { hover, messages } from '../support/compiler'

const P = 'new ArgumentParser()'
const unknownKey = (key: string, near: string) =>
  expect.stringMatching(
    new RegExp(
      `^Object literal may only specify known properties, but '${key}' does not exist in type '\\w+'. Did you mean to write '${near}'\\?$`,
    ),
  )

test.each([
  [`${P}.arg('-x', { defualt: 1 })`, unknownKey('defualt', 'default')],
  [`${P}.arg('-x', '--xx', { help: '', acton: 'count' })`, unknownKey('acton', 'action')],
  [`${P}.arg('-x', { type: (text) => text.length, requierd: true })`, unknownKey('requierd', 'required')],
  [`${P}.group('g', (group) => group.arg('x', { narg: 2 }))`, unknownKey('narg', 'nargs')],
  [`${P}.subcommands({ dest: 'c', requird: true })`, unknownKey('requird', 'required')],
  [`${P}.command('a', { help: '', aliase: ['b'] }, (a) => a)`, unknownKey('aliase', 'aliases')],
  [`${P}.arg()`, 'Expected at least 1 arguments, but got 0.'],
  [`${P}.arg(1)`, "Argument of type 'number' is not assignable to parameter of type 'string'."],
  [`${P}.arg('-x', { required: 'yes' })`, "Type 'string' is not assignable to type 'boolean | undefined'."],
  [`${P}.arg('-x', { requires: '-y' })`, "Type 'string' is not assignable to type 'readonly string[]'."],
  [`${P}.arg('-x', { nargs: '{1-2}' })`, `Type '"{1-2}"' is not assignable to type 'Nargs | undefined'.`],
  [`${P}.arg('-x').parse_args().y`, "Property 'y' does not exist on type '{ x: string | undefined; }'."],
])('%s gets one message', (source, message) => expect(messages(source)).toEqual([message]))

test.each([
  [
    `.arg('-v', { action: 'store_true' }).subcommands({ dest: 'c', required: true }).command('a', (a) => a.arg('x')).command('b')`,
    '{ v: boolean; c: "a"; x: string; } | { v: boolean; c: "b"; }',
  ],
  [`.subcommands({ dest: 'c', default: 'a' }).command('a')`, '{ c: "a"; }'],
  [`.arg('-t', { action: 'append', choices: ['a', 'b'] })`, '{ t: ("a" | "b")[] | undefined; }'],
  [`.arg('t', { nargs: '*', type: 'int', default: 'none' })`, '{ t: "none" | number[]; }'],
  [`.arg('t', { type: 'bool' })`, '{ t: boolean; }'],
  [`.arg('-a', '-b', '-c', '-d', '--eee', { type: 'int', default: 1 })`, '{ eee: number; }'],
  [
    `.arg('a', { type: new argrex.FileType() }).arg('b', { type: argrex.FileType('wb') }).arg('c', { type: new argrex.FileType({ flags: 'a' }) }).arg('d', { type: new argrex.FileType({ encoding: 'utf8' }) })`,
    '{ a: ReadableFile; b: WritableFile; c: WritableFile; d: ReadableFile; }',
  ],
])('the result of %s is plain', (chain, text) =>
  expect(hover(`const args = ${P}${chain}.parse_args()`)).toBe(text),
)

test('a replaced option leaves no trace, unless it keeps a name', () => {
  const start = `new ArgumentParser({ conflict_handler: 'resolve' })`
  expect(
    hover(`const args = ${start}.arg('--n', { default: 'a' }).arg('--n', { type: 'int' }).parse_args()`),
  ).toBe('{ n: number | undefined; }')
  expect(
    hover(
      `const args = ${start}.arg('-n', '--num', { default: 'a' }).arg('--num', { type: 'int' }).parse_args()`,
    ),
  ).toBe('{ num: string | number; }')
})

test("a numeric enum's choices are its names", () =>
  expect(
    hover(`enum Level { Low, High }\nconst args = ${P}.arg('l', { choices: Level }).parse_args().l`),
  ).toBe('"Low" | "High"'))

test("a handler's argument has the fields of its command and of those above", () => {
  const source = `declare function seen<T>(value: T): void
    const root = ${P}.arg('-v', { action: 'count', default: 0, global: true }).subcommands({ dest: 'c' })
    root.command('remote', (remote) => remote.arg('--dry', { action: 'store_true' }).command('add', (add) =>
      add.arg('url').set_handler((args) => { const text: null = args })))`
  expect(messages(source)).toEqual([
    `Type '{ v: number; c: "remote"; dry: boolean; url: string; }' is not assignable to type 'null'.`,
  ])
})

test("a command's parser may be passed to a function that does not know the command's name", () => {
  const source = `const root = ${P}.arg('-v', { global: true }).subcommands({ dest: 'c' })
    const add = (parser: argrex.CommandParser<typeof root>) => parser.arg('x')
    root.command('add', (parser) => add(parser).set_handler(({ v, x }) => x.length + (v?.length ?? 0)))`
  expect(messages(source)).toEqual([])
})

test('a subcommand of another module must get the fields that it counts on', () => {
  const source = `const root = ${P}.arg('-v', { action: 'count', default: 0, global: true })
    const add = (parser: argrex.CommandParser<typeof root>) => parser.arg('x').set_handler(({ v, x }) => v + x.length)
    const x: string | undefined = (root.arg('-q').subcommands({ required: true }).command('add', add).command('b', { help: '' }, add).parse_args()).x`
  expect(messages(source)).toEqual([])
  expect(messages(`${source}\n${P}.arg('-w').command('add', add)`).join()).toContain(
    'the commands above do not have these fields',
  )
})

test.each(
  Object.entries({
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
  }),
)('%s compiles', (_, source) => expect(messages(source)).toEqual([]))
