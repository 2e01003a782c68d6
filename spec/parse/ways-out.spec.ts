// One property over every way in which text or an error leaves the library: a secret is in none of them, and the
// program's own definitions are never masked.
import { inspect } from 'node:util'
import fc from 'fast-check'
import * as argrex from '../../lib'
import { ArgumentError, ArgumentTypeError, CommandError } from '../../lib'
import { CompletionAction } from '../../lib/completion'
import { config_files, format_sources } from '../../lib/config'
import { python } from '../../lib/flavours/python'
import * as toolFlavour from '../../lib/flavours/tool'
import { z } from 'zod'
import { setLine } from '../completion/asking'
import { scratchFolder } from '../support/files'
import { errorOf, observe, tool, words } from '../support/parsing'
import { runs } from '../support/property'

type Parser = argrex.ArgumentParser
const scratch = scratchFolder()
const FLAVOURS = { argrex, tool: toolFlavour, 'python3.8': python(8), 'python3.15': python(15) }

/** How the program quotes a text. */
const QUOTES = {
  plain: (text: string) => `bad ${text}`,
  joined: (text: string) => `tok_${text}x`,
  json: (text: string) => JSON.stringify({ text }),
  url: (text: string) => `https://ann:${text}@host`,
}

/** What the program does with a text that holds the secret. */
const DEEDS: Record<string, (text: string, parser: Parser) => void> = {
  nothing() {},
  error: (text, parser) => parser.error(text),
  exit: (text, parser) => parser.exit(3, text),
  warning: (text, parser) => parser._warning(text),
  ...Object.fromEntries(
    Object.entries<(text: string) => unknown>({
      ArgumentTypeError: (text) => new ArgumentTypeError(text),
      ArgumentError: (text) => new ArgumentError(undefined, text),
      CommandError: (text) => new CommandError(text),
      'a cause': (text) => new CommandError('failed', { cause: new Error(text) }),
      'a bug': (text) => Object.assign(new RangeError(text), { input: text }),
      'a nested field': (text) => Object.assign(new Error('failed'), { req: { headers: [{ auth: text }] } }),
      'several bugs': (text) => new AggregateError([new Error(text)], 'all failed'),
      'a text': (text) => text,
    }).map(([name, make]) => [
      name,
      (text: string) => {
        throw make(text)
      },
    ]),
  ),
}

/** How the secret is given, where `S` stands for it. */
const GIVEN: Record<
  string,
  { line?: string[]; environ?: string; ini?: string; file?: string; isDefault?: true }
> = {
  'two words': { line: ['--token', 'S'] },
  attached: { line: ['--token=S'] },
  cluster: { line: ['-vkS'] },
  variable: { environ: 'S' },
  config: { ini: 'token = S' },
  '@file': { file: '--token\nS' },
  default: { isDefault: true },
  mistyped: { line: ['--tokne=S'] },
  'with a dash': { line: ['--token', '-XS'] },
  'after a flag': { line: ['--token', '-vS'] },
  'within a word': { line: ['--name=3 --token=S'] },
  'within a number': { line: ['--count=3 --token=S'] },
  'on an indented line': { ini: 'name = 3\n  token = S' },
  'without its =': { ini: 'token S=' },
}

const keyOf = <Table extends object>(table: Table) =>
  fc.constantFrom(...(Object.keys(table) as (keyof Table)[]))
const models = fc.record({
  flavour: keyOf(FLAVOURS),
  secret: fc.constantFrom('hunter2', 'Zq9x', 'Zq9x-long-one', 'Zq9xZq9x==', 'Zq9x\\"é'),
  nargs: fc.constantFrom(undefined, '?', '+'),
  given: keyOf(GIVEN),
  more: fc.constantFrom([], [], [], ['--bad'], ['--count', 'x'], ['--old']),
  where: fc.constantFrom(
    'type',
    'async type',
    'action',
    'before_run',
    'handler',
    'handler and after_run',
    'afterwards',
  ),
  deed: keyOf(DEEDS),
  quote: keyOf(QUOTES),
  exit_on_error: fc.boolean(),
})
type Model = typeof models extends fc.Arbitrary<infer Value> ? Value : never

function build(model: Model) {
  const { secret, nargs, where, exit_on_error } = model
  const { line = [], environ, ini, file, isDefault } = GIVEN[model.given]
  const fill = (text: string) => text.replace('S', () => secret)
  const parser = new FLAVOURS[model.flavour].ArgumentParser({
    prog: 'tool',
    exit_on_error,
    suggest_on_error: 'all',
    fromfile_prefix_chars: '@',
    environ: { TOKEN: environ && secret },
    config: config_files({ paths: ini ? [scratch.write('tool.ini', `[go]\n${fill(ini)}`)] : [] }),
  }) as Parser
  const go = parser.add_subparsers({ inherit: true }).add_parser('go')
  /** The program can quote only what it has been given as the token. */
  const act = (place: string, token: unknown) => {
    if (where.includes(place) && String(token).includes(secret))
      DEEDS[model.deed](QUOTES[model.quote](secret), go)
  }
  class Storing extends argrex.Action {
    override call(_: Parser, namespace: argrex.Namespace, value: unknown) {
      act('action', (namespace.token = value))
    }
  }
  const type = (text: string) => (act('type', text), text)
  go.add_argument('-k', '--token', {
    secret: true,
    env: 'TOKEN',
    nargs,
    action: where === 'action' ? Storing : 'store',
    type: where === 'async type' ? async (text: string) => type(await text) : type,
    ...(isDefault && { default: secret }),
  })
  go.arg('-v', { action: 'count' }).arg('--name').arg('--count', { type: 'int' })
  const complete = ({ args }: argrex.CompletionRequest) => {
    if (!String(Object(args).token).includes(secret)) return []
    act('handler', secret)
    const quoted = QUOTES[model.quote](secret)
    return [quoted, { value: 'other', help: quoted }]
  }
  go.arg('--url', { complete })
  parser.arg('--completion', { action: CompletionAction })
  go.arg('--old', { action: 'store_true', deprecated: true })
  parser.before_run((args) => act('before_run', args.token)).after_run((args) => act('after_run', args.token))
  go.set_handler((args) => act('handler', args.token))
  const fromFile = file ? [`@${scratch.write('words', fill(file))}`] : []
  return { parser, act, line: ['go', ...line.map(fill), ...fromFile, ...model.more] }
}

const print = (value: unknown) => inspect(value, { depth: 5, customInspect: false, showHidden: false })

/** Each gives all that a user could see of one call. */
const WAYS_OUT: Record<string, (built: ReturnType<typeof build>) => unknown> = {
  parse_args: ({ parser, line, act }) => act('afterwards', parser.parse_args(line).token),
  parse_and_run: ({ parser, line }) => parser.parse_and_run(line),
  try_parse_args: ({ parser, line }) => ({ ...parser.try_parse_args(line), args: undefined }),
  try_parse_and_run: ({ parser, line }) => parser.try_parse_and_run(line),
  explain: ({ parser, line }) => [parser.explain(line), String(parser.explain(line))],
  format_sources: ({ parser, line }) => format_sources(parser.parse_known_args(line)[0]),
  completion({ parser, line }) {
    setLine([...line, '--url', ''])
    return parser.try_parse_args(['--completion', 'powershell'])
  },
  help: ({ parser }) => parser.try_parse_args(['go', '--help']),
}

async function watch(work: () => unknown) {
  let seen = ''
  const spies = [
    jest.spyOn(process.stdout, 'write').mockImplementation((text) => !!(seen += text)),
    jest.spyOn(process.stderr, 'write').mockImplementation((text) => !!(seen += text)),
    jest.spyOn(process, 'exit').mockImplementation(() => {
      throw new Error('exit')
    }),
  ]
  try {
    const result = await work()
    seen += print(result)
  } catch (error) {
    seen += print(error)
  } finally {
    for (const spy of spies) spy.mockRestore()
    process.exitCode = undefined
  }
  return seen
}

test('no way out shows a secret', async () => {
  const masking = new Set<string>()
  await fc.assert(
    fc.asyncProperty(models, keyOf(WAYS_OUT), async (model, way) => {
      // What the program throws after `parse_args` never passes through the library, and only `parse_and_run` awaits.
      fc.pre(model.where !== 'afterwards' || ['error', 'exit', 'warning'].includes(model.deed))
      fc.pre(model.where !== 'async type' || way.endsWith('run'))
      const seen = await watch(() => WAYS_OUT[way](build(model)))
      expect(seen).not.toMatch(/unter2|q9x/i)
      if (seen.includes('***')) masking.add(way)
    }),
    runs(2000),
  )
  expect([...masking].sort()).toEqual(
    Object.keys(WAYS_OUT)
      .filter((way) => way !== 'help')
      .sort(),
  )
})

describe.each(Object.entries(FLAVOURS))('in %s, a secret that is also in the definitions', (_, flavour) => {
  const make = () =>
    (new flavour.ArgumentParser({ prog: 'tool', suggest_on_error: 'all' }) as Parser)
      .arg('--pw', { secret: true })
      .arg('--engine', { choices: ['postgres', 'mysql'] })
      .arg('--kind', { type: z.enum(['postgres', 'mysql']) })
      .arg('--count', { type: 'int', nargs: [2, 3], conflicts: ['--engine'] })
      .arg('--old', { action: 'store_true', deprecated: 'use postgres' })
      .command('deploy', (deploy) => deploy.arg('--region', { required: true })) as Parser
  const shown = (line: string) => {
    const { stderr, error } = make().try_parse_args(words(line))
    return [stderr, error?.message, error?.stack?.split('\n')[0]]
  }

  test.each(words('postgres mysql engine deploy region invalid argument error tool count choose'))(
    '%s changes no message',
    (secret) => {
      const lines =
        '--engine pg,--kind pg,--count 1,--count x y,--engine mysql --count 1 2,--old,deploy,deplyo,--engnie'
      for (const line of lines.split(','))
        expect(shown(`--pw ${secret} ${line}`)).toEqual(shown(`--pw other ${line}`))
    },
  )

  test.each(words('postgres deploy engine region'))('%s is masked only where it is the secret', (secret) => {
    const line = (pw: string) => words(`--pw ${pw} --engine postgres deploy --region eu`)
    expect(String(make().explain(line(secret)))).toBe(String(make().explain(line('other'))))
    expect(format_sources(make().parse_args(line(secret)))).toBe(
      format_sources(make().parse_args(line('other'))),
    )
  })
})

test('an option after a secret that may have no value is still named', () => {
  const parser = tool([['--token', { secret: true, nargs: '?' }], ['--verbose'], ['-q', { action: 'count' }]])
  expect(errorOf(parser, '--token --verbsoe').message).toBe('unrecognized arguments: --verbsoe')
  expect(errorOf(parser, '--token -Xhunter2').message).toBe('unrecognized arguments: ***')
  expect(String(parser.explain(['--token', '-qq']))).toContain('-qq')
})

test.each(['-Xhunter2==', '-vXhunter2==', '--hunter2=x'])(
  'argrex/tool does not name %s as an unknown option',
  (secret) => {
    const parser = new toolFlavour.ArgumentParser()
      .arg('--token', { secret: true, nargs: '?' })
      .arg('-v', { action: 'count' })
    expect(parser.try_parse_args(['--token', secret]).stderr).toMatch(/^(?!.*hunter2).*\*\*\*/)
  },
)

test('a secret reaches as far as its terminator, and may be joined to its name', () => {
  const parser = tool([
    ['--run', { secret: true, nargs: '+', terminator: ';' }],
    ['-pw', { secret: true, joined: true }],
    ['-n', { type: 'int' }],
  ])
  expect(errorOf(parser, '--run a -n hunter2')).toMatchObject({ code: 'missing_terminator', value: ';' })
  expect(errorOf(parser, '--run a ; stray').extras).toEqual(['stray'])
  for (const line of ['--run a -n hunter2', '--run=a -n hunter2', '-n x -pwZq'])
    expect(String(parser.explain(words(line)))).not.toMatch(/hunter2|Zq/)
})

test.each<[(text: string) => unknown, string, (value: never) => unknown]>([
  [(text) => new URL(text), 'https://u:hunter2^@h:443/db', String],
  [(text) => new URL(text), 'https://u:hunter2^@h/db', ({ password }) => password],
  [JSON.parse, '{"db": {"key": "hunter2"}}', ({ db: { key } }) => key],
])('the text of an object that a type makes of a secret is masked: %#', async (type, given, quote) => {
  const parser = tool([['--dsn', { secret: true, type }]]).set_handler(
    ({ dsn }) => new CommandError(`no ${quote(dsn as never)}`),
  )
  expect((await parser.try_parse_and_run(['--dsn', given])).stderr).toBe('tool: error: no ***\n')
})

test("masking an error's data leaves the program's own as it is", async () => {
  const request: Record<string, unknown> = { auth: 'hunter2' }
  request.self = request
  const parser = tool([['--token', { secret: true }]]).set_handler(() =>
    Promise.reject(Object.assign(new Error(), { request })),
  )
  const error = await parser.try_parse_and_run(['--token', 'hunter2']).catch((thrown) => thrown)
  expect([error.request.self.auth, request.auth]).toEqual(['***', 'hunter2'])
})

test('what a type makes of a secret is a secret too', () => {
  const parser = tool([['--token-file', { secret: true, type: () => 'hunter2' }]])
  const args = parser.parse_args(['--token-file', 'name'])
  expect(observe(() => parser.error(`refused ${args.token_file}`)).stderr).toContain('error: refused ***\n')
})

test("one call's secret is not masked in another's, which would give it away", async () => {
  const parser = tool([['--pw', { secret: true }], ['word']]).set_handler(async ({ word }, own) => {
    await new Promise(setImmediate)
    own.error(word)
  })
  const results = await Promise.all(
    ['--pw apple pear', '--pw pear apple', '--pw plum plum'].map((line) =>
      parser.try_parse_and_run(words(line)),
    ),
  )
  expect(results.map(({ error }) => error?.message)).toEqual(['pear', 'apple', '***'])
})

describe('an error in a config file quotes its cause', () => {
  const failing = () => {
    throw new Error('bad value Ann')
  }
  const messageOf = (definitions: unknown[][], name: string, text: string) => {
    const config = config_files({ paths: [scratch.write(name, text)], formats: { '.x': failing } })
    return errorOf(tool(definitions, { config }), '').message
  }

  test.each([
    ['.env', 'export NAME=Ann', "unknown key 'export name'"],
    ['a.ini', 'first name = Ann', "unknown key 'first name'"],
    ['a.ini', 'first name = Ann\nfirst name = Bo', "the key 'first name' is there twice"],
    ['a.x', 'name: Ann', 'bad value Ann'],
  ])('where there is no secret: %s, %j', (name, text, cause) =>
    expect(messageOf([], name, text)).toContain(cause),
  )

  test('and the name after export where there is one', () =>
    expect(messageOf([['--token', { secret: true }]], '.env', 'export TOKEN=hunter2')).toContain(
      "unknown key 'export token'",
    ))
})
