// What a user reads in an editor: errors and hovers.
import type { Check } from '../../support/compiler'

const P = 'new ArgumentParser()'
const T = 'new tool.ArgumentParser()'
const unknownKey = (key: string, near: string) =>
  expect.stringMatching(
    new RegExp(
      `^Object literal may only specify known properties, but '${key}' does not exist in type '\\w+'. Did you mean to write '${near}'\\?$`,
    ),
  )

const JOINED = expect.stringContaining(`type '"each name on its own, as in .arg('-p', '--port'`)

const ONE_MESSAGE = [
  [`${P}.arg('-x', { defualt: 1 })`, unknownKey('defualt', 'default')],
  [`${P}.arg('-x', '--xx', { help: '', acton: 'count' })`, unknownKey('acton', 'action')],
  [`${P}.arg('-x', { type: (text) => text.length, requierd: true })`, unknownKey('requierd', 'required')],
  [`${P}.group('g', (group) => group.arg('x', { narg: 2 }))`, unknownKey('narg', 'nargs')],
  [`${P}.subcommands({ dest: 'c', requird: true })`, unknownKey('requird', 'required')],
  [`${P}.command('a', { help: '', aliase: ['b'] }, (a) => a)`, unknownKey('aliase', 'aliases')],
  [`${P}.arg()`, 'Expected at least 1 arguments, but got 0.'],
  [`${P}.group('title')`, 'Expected at least 2 arguments, but got 1.'],
  [`${P}.arg(1)`, "Argument of type 'number' is not assignable to parameter of type 'string'."],
  [`${P}.arg('-x', { required: 'yes' })`, "Type 'string' is not assignable to type 'boolean | undefined'."],
  [`${P}.arg('-x', { requires: '-y' })`, "Type 'string' is not assignable to type 'readonly string[]'."],
  [`${P}.arg('-x', { nargs: '{1-2}' })`, `Type '"{1-2}"' is not assignable to type 'Nargs | undefined'.`],
  [`${P}.arg('-x').parse_args().y`, "Property 'y' does not exist on type '{ x: string | undefined; }'."],
  [`${P}.arg('-x', { split: true })`, "Type 'true' is not assignable to type 'string | false | undefined'."],
  [`${P}.arg('-x', { complete: () => 5 })`, expect.stringContaining("'number' is not assignable")],
  [
    `${P}.arg('-p').arg('x', { complete: ({ args }) => [args.q] })`,
    "Property 'q' does not exist on type '{ p?: string | undefined; }'.",
  ],
  [`${P}.add_argument('-x', { required: 1 })`, expect.stringContaining("'required' are incompatible")],
  [
    `${P}.arg('-x').before_run(() => ({ db: 1 })).parse_args().db`,
    "Property 'db' does not exist on type '{ x: string | undefined; }'.",
  ],
  [
    `${P}.arg('-x', { type: ['int', { choises: [1] }] })`,
    expect.stringContaining("'choises' does not exist"),
  ],
  [`${P}.arg('-x', { in_groups_of: '2' })`, "Type 'string' is not assignable to type 'number'."],
  [`${P}.arg('x', { forward: 'all' })`, expect.stringContaining('"unknown"')],
  [
    `new ArgumentParser({ theme: { headng: 'bold' } })`,
    expect.stringContaining("Did you mean to write 'heading'?"),
  ],
  [
    `${P}.needs_context<{ user: string }>().try_parse_and_run([], { context: { user: 1 } })`,
    "Type 'number' is not assignable to type 'string'.",
  ],
  [
    `${P}.needs_context<{ user: string }>().needs_context<{ id: 1 }>().try_parse_and_run([], { context: { id: 1 } })`,
    expect.stringContaining("Property 'user' is missing"),
  ],
  [
    `${P}.arg('x').needs_context<{ user: string }>().parse_args().user`,
    "Property 'user' does not exist on type '{ x: string; }'.",
  ],
  [`new ArgumentParser({ camel_case: true })`, expect.stringContaining("'camel_case' does not exist")],
  [
    `class Db { n = 1; close() {} }; ${P}.arg('x').before_run(() => new Db()).after_run((args) => args.n && args.close())`,
    expect.stringContaining("'close' does not exist"),
  ],
  // Were this to compile, the field would have the type of only one of them.
  [
    `const [a, b] = [{ type: 'int' }, { type: URL }] as const; ${P}.arg('-x', Math.random() ? a : b)`,
    expect.stringContaining('is not assignable'),
  ],

  // After each of the tool's mistakes the field is still there, so that no second error follows.
  [
    `${T}.arg('--port', { type: 'number' }).arg('x').parse_args().port`,
    expect.stringMatching(/^Type '"number"' is not assignable to type '.*"int".*'\.$/),
  ],
  [
    `${T}.arg('--all', { action: 'storeTrue' }).parse_args().all`,
    expect.stringMatching(
      /^Type '"storeTrue"' is not assignable to type '.*'\. Did you mean '"store_true"'\?$/,
    ),
  ],
  [
    `${T}.arg('--size', { type: ['int', 'number'] }).parse_args().size`,
    expect.stringMatching(/^Type '"number"' is not assignable to type '.*"int".*'\.$/),
  ],
  [
    `${T}.arg('--size', { type: [{ type: 'number' }] })`,
    expect.stringMatching(/^Type '"number"' is not assignable/),
  ],
  [`${T}.arg('-p, --port <n>', 'the port')`, JOINED],
  [`${T}.arg('-p', '--port <n>')`, JOINED],
  [
    `${T}.arg('--port', 'the port').parse_args().port`,
    `Argument of type '"the port"' is not assignable to parameter of type '"an option's name, or the options: { help: 'the port' }"'.`,
  ],
  [`${T}.arg('-p', '--port', 'port', { type: 'int' })`, expect.stringContaining("{ help: 'port' }")],
  [
    `${T}.command('a', (a) => a.exclusive((only) => only.arg('-x', { type: 'string' })))`,
    expect.stringContaining('"str"'),
  ],
  [
    `${T}.add_argument('-x', { action: 'storeTrue' })`,
    expect.stringContaining(`Did you mean '"store_true"'?`),
  ],
  [
    `new tool.ArgumentParser({ camel_case: Math.random() > 1 }).arg('--a-b').arg('c').parse_args().aB`,
    "Property 'aB' does not exist on type '{ c: string; }'.",
  ],
  [`${T}.parse_args().prot`, "Property 'prot' does not exist on type '{}'."],
  [`${T}.set_handler((args) => args.prot)`, "Property 'prot' does not exist on type '{}'."],
  [`${T}.arg('--dry-run').parse_args().dry_run`, expect.stringContaining("Did you mean 'dryRun'?")],
]

const PLAIN_RESULTS = [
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
]

export function messages(check: Check) {
  for (const [source, message] of ONE_MESSAGE)
    check(`${source} gets one message`, source, (program) => expect(program.messages()).toEqual([message]))

  const shows = (title: string, source: string, type: string) =>
    check(title, source, (program) => program.expectType(type))
  const compiles = (title: string, source: string) =>
    check(title, source, (program) => expect(program.messages()).toEqual([]))

  for (const [chain, type] of PLAIN_RESULTS)
    shows(`the result of ${chain} is plain`, `const args = ${P}${chain}.parse_args()`, type)

  shows(
    'a hover shows a flat object type',
    `const args = ${P}.arg('-t', { nargs: [1, 2], type: 'int' }).arg('-m', { choices: ['a', 'b'], default: 'a' }).parse_args()`,
    '{ t: [number, (number | undefined)?] | undefined; m: "a" | "b"; }',
  )

  const resolving = `const args = new ArgumentParser({ conflict_handler: 'resolve' })`
  shows(
    'a replaced option leaves no trace',
    `${resolving}.arg('--n', { default: 'a' }).arg('--n', { type: 'int' }).parse_args()`,
    '{ n: number | undefined; }',
  )
  shows(
    'unless it keeps a name',
    `${resolving}.arg('-n', '--num', { default: 'a' }).arg('--num', { type: 'int' }).parse_args()`,
    '{ num: string | number; }',
  )

  shows(
    "a numeric enum's choices are its names",
    `enum Level { Low, High }\nconst args = ${P}.arg('l', { choices: Level }).parse_args().l`,
    '"Low" | "High"',
  )

  shows(
    "a handler's argument has the fields of its command and of those above",
    `const root = ${P}.arg('-v', { action: 'count', default: 0, global: true }).subcommands({ dest: 'c' })
    root.command('remote', (remote) => remote.arg('--dry', { action: 'store_true' }).command('add', (add) =>
      add.arg('url').set_handler((args) => ‸args)))`,
    '{ v: number; c: "remote"; dry: boolean; url: string; }',
  )

  compiles(
    "a command's parser may be passed to a function that does not know the command's name",
    `const root = ${P}.arg('-v', { global: true }).subcommands({ dest: 'c' })
    const add = (parser: argrex.CommandParser<typeof root>) => parser.arg('x')
    root.command('add', (parser) => add(parser).set_handler(({ v, x }) => x.length + (v?.length ?? 0)))`,
  )

  const apart = `const root = ${P}.arg('-v', { action: 'count', default: 0, global: true })
    const add = (parser: argrex.CommandParser<typeof root>) => parser.arg('x').set_handler(({ v, x }) => v + x.length)
    const x: string | undefined = (root.arg('-q').subcommands({ required: true }).command('add', add).command('b', { help: '' }, add).parse_args()).x`
  compiles('a subcommand may be in another module', apart)
  check(
    'but must get the fields that it counts on',
    `${apart}\n${P}.arg('-w').command('add', add)`,
    (program) => expect(program.messages().join()).toContain('the commands above do not have these fields'),
  )

  compiles(
    'argrex/tool takes names and options that are only known at run time',
    `const add = <Facts, Name extends string>(parser: tool.ArgumentParser<Facts>, name: Name) => parser.arg(name).arg('-z', name)
    const [open, wide] = [{} as argrex.ArgumentOptions, { type: 'int', action: 'store' }]
    add(${T}, '--a').arg('-b', open).arg('-c', wide).arg('-d', '+d', String(1)).add_argument('-e', open)`,
  )
  compiles(
    'add_argument takes a type for each slot, with any action',
    `for (const parser of [${P}, ${T}]) parser.add_argument('-a', { type: ['int', 'str'] })
    ${P}.add_argument('-a', { type: ['int', (text) => text.length, { choices: ['a'] }] })
    ${T}.add_argument('-a', { type: ['int', (text) => text.length, { choices: ['a'] }] })
    ${P}.add_argument('-a', { action: 'registered', own: 1, type: ['int', 'str'] })
    ${T}.add_argument('-a', { action: argrex._AppendAction, type: ['int', 'str'] })
    ${T}.arg('-a', { action: argrex._AppendAction, type: ['int', 'str'] }).arg('b', { type: ['int', 'str'], complete: () => [] })`,
  )
  compiles(
    'a parser of any flavour is an ArgumentParser',
    `const typed = ${T}.arg('-x').before_run(() => ({ db: 1 }))
    const all: [ArgumentParser, tool.ArgumentParser, tool.ArgumentParser] = [typed, typed, ${P}]`,
  )
}
