// Two parsers without custom code whose descriptions are equal parse every line alike.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { ArgumentParser, BooleanOptionalAction, SUPPRESS } from '../../lib'
import { describe_parser } from '../../lib/docs'
import { python } from '../../lib/flavours/python'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { ROOT } from '../support/files'
import { tool, words } from '../support/parsing'
import { runs } from '../support/property'

const VALUES = [
  null,
  SUPPRESS,
  1,
  '1',
  1n,
  0,
  -0,
  Infinity,
  'inf',
  true,
  'True',
  [],
  ['1'],
  [null],
  [undefined],
  new Set([1]),
  '{1}',
]
const ACTIONS = [
  'store',
  'append',
  'extend',
  'count',
  'store_const',
  'append_const',
  'store_true',
  'store_false',
  'help',
  BooleanOptionalAction,
]

const ARGUMENT: Record<string, unknown[]> = {
  action: ACTIONS,
  nargs: [1, 2, '?', '*', '+', [0, 1], [1, 2], '{1,2}', '...'],
  type: [
    'int',
    'float',
    'str',
    'bigint',
    'bool',
    Number,
    ['int', 'str'],
    ['str', 'int'],
    ['str', { choices: [1] }],
    ['str', { choices: ['1'] }],
  ],
  choices: [[1, 2], ['1', '2'], '12', { 1: 'a', 2: 'b' }, new Set([1, 2]), [1n, 2n]],
  const: VALUES,
  default: VALUES,
  split: [',', '1', false],
  in_groups_of: [2],
  env: ['X', false],
  dest: ['x', 'y'],
  deprecated: [true],
}

/** What may be said of the option `-x/--x`, the positional `p`, the parser, and its subcommands. */
const CHOICES: Record<string, Record<string, unknown[]>> = {
  option: {
    ...ARGUMENT,
    ...Object.fromEntries(
      ['required', 'global', 'allow_dash_values', 'joined', 'require_equals'].map((name) => [
        name,
        [true, false],
      ]),
    ),
    terminator: [';', '2'],
    max_uses: [1, 2],
    requires: [['-y']],
    conflicts: [['-y']],
  },
  positional: { ...ARGUMENT, forward: [true, 'unknown'] },
  parser: {
    ...Object.fromEntries(
      ['allow_abbrev', 'reserve_positionals', 'intermixed', 'suggest_on_error'].map((name) => [
        name,
        [true, false],
      ]),
    ),
    env_prefix: ['', 'Z'],
    argument_default: [SUPPRESS, 1],
  },
  commands: {
    dest: ['command'],
    required: [true],
    default: ['run'],
    inherit: [true, false],
    help_command: [true, false],
  },
  other: {
    Parser: [ToolParser, python(15).ArgumentParser, python(14).ArgumentParser],
    defaults: [{ z: 1 }, { z: '1' }, { x: 1 }, { z: undefined }],
    group: ['add_mutually_exclusive_group', 'add_mutually_inclusive_group'],
    keepsDefaults: [true],
  },
}

type Setting = [part: string, name: string, value: unknown]

const SETTINGS = Object.entries(CHOICES).flatMap(([part, options]) =>
  Object.entries(options).map(([name, values]) => values.map((value): Setting => [part, name, value])),
)

const LINES = [
  ...[
    '',
    '-x',
    '-x 1',
    '-x 1 2',
    '-x 1 -x 2',
    '-xx',
    '-x1',
    '--x=1,2',
    '--x1',
    '-x a 1',
    '-x -y',
    '-x 1 2 ; 1',
    '-x 1 -x 1 -x 1',
  ],
  ...[
    '1',
    '1 2',
    '1 -y 2',
    '1 -z 2',
    '1 -- 2',
    '1,2',
    '-y',
    '--ye',
    '-x -- 1',
    'run',
    'rn',
    'run -x 1',
    'run -z',
    '1 run',
    'help',
  ],
].map(words)

function build(settings: Setting[]) {
  const of = (part: string) =>
    Object.fromEntries(settings.filter(([each]) => each === part).map(([, ...entry]) => entry))
  const { Parser = ArgumentParser, defaults, group, keepsDefaults } = of('other') as Record<string, never>
  const more = keepsDefaults && Parser === ToolParser ? { replace_defaults: false } : {}
  const parser: ArgumentParser = new Parser({ prog: 'tool', environ: { X: '1,2' }, ...of('parser'), ...more })
  const holder = group ? parser[group as 'add_mutually_exclusive_group']() : parser
  holder.add_argument('-x', '--x', of('option'))
  holder.add_argument('-y', '--yes', { action: 'store_true' })
  if (settings.some(([part]) => part === 'positional')) parser.add_argument('p', of('positional'))
  if (settings.some(([part]) => part === 'commands')) parser.add_subparsers(of('commands')).add_parser('run')
  if (defaults) parser.set_defaults(defaults)
  return parser
}

function behaviourOf(parser: ArgumentParser) {
  return LINES.map((line) => {
    try {
      const result = parser.try_parse_args(line)
      return result.ok ? [Object.entries(result.args), result.stderr] : [result.status, result.error?.message]
    } catch (error) {
      return String(error)
    }
  })
}

test('parsers that differ in one setting have different descriptions, or else parse alike', () => {
  const base = fc.array(
    fc.constantFrom(...SETTINGS).chain((values) => fc.constantFrom(...values)),
    { maxLength: 4 },
  )
  let compared = 0
  fc.assert(
    fc.property(base, (settings) => {
      for (const values of SETTINGS) {
        const byDescription = new Map<string, [Setting | undefined, ArgumentParser]>()
        for (const setting of [undefined, ...values]) {
          let parser: ArgumentParser
          try {
            parser = build(setting ? [...settings, setting] : settings)
          } catch (error) {
            if (error instanceof TypeError) continue
            throw error
          }
          const text = JSON.stringify(describe_parser(parser))
          const [other, twin] = byDescription.get(text) ?? []
          if (!twin) byDescription.set(text, [setting, parser])
          if (!twin) continue
          compared++
          expect([setting, other, behaviourOf(parser)]).toEqual([setting, other, behaviourOf(twin)])
        }
      }
    }),
    runs(25),
  )
  expect(compared).toBeGreaterThan(100)
})

test.each([
  [{ action: 'store' }, { action: 'append' }],
  [{ action: 'count' }, { action: 'store_const' }],
  [
    { nargs: '?', const: 1 },
    { nargs: '?', const: 2 },
  ],
  [{ choices: [1, 2] }, { choices: ['1', '2'] }],
  [
    { action: 'version', version: '1' },
    { action: 'version', version: '2' },
  ],
])('%j is told from %j', (first, second) =>
  expect(describe_parser(tool([['-x', first]]))).not.toEqual(describe_parser(tool([['-x', second]]))),
)

test('a secret stays out of the new fields', () => {
  const parser = tool([['--token', { secret: true, nargs: '?', const: 'hunter2', default: 2222n }]]).command(
    'run',
    (run) => run.arg('--key', { secret: true }).defaults({ token: 'hunter2' }),
  )
  expect(JSON.stringify(describe_parser(parser.defaults({ key: 'hunter2' })))).not.toMatch(/hunter2|2222/)
})

test("the manual's tables have every field", () => {
  const read = (path: string) => readFileSync(join(ROOT, path), 'utf8')
  const fields = read('lib/docs/description.ts').match(/(?<=^ {2})\w+(?=\??:)/gm)!
  const cells = read('docs/generating.md')
    .match(/^\|[^|]*/gm)!
    .join('')
  expect(fields.length).toBeGreaterThan(70)
  expect(fields.filter((field) => !cells.includes(`\`${field}\``))).toEqual([])
})
