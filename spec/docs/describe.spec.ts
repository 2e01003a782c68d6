import {
  ArgumentDefaultsHelpFormatter,
  ArgumentParser,
  RawDescriptionHelpFormatter,
  SUPPRESS,
  type ArgumentParserOptions,
} from '../../lib'
import { describe_parser } from '../../lib/docs'
import { tool } from '../support/parsing'
import { sample } from '../support/samples'

const argument = (options: object, settings: ArgumentParserOptions = {}) =>
  describe_parser(tool([['-x', options]], settings)).arguments[1]

test('an argument', () => {
  const options = { nargs: [1, 2], metavar: ['A', 'B'], type: 'float', choices: [1, 2.5], default: [1] }
  expect(argument({ ...options, help: 'one of\n  %(choices)s', deprecated: true })).toStrictEqual({
    flags: ['-x'],
    dest: 'x',
    action: 'store',
    nargs: { kind: 'range', min: 1, max: 2 },
    metavars: ['A', 'B'],
    values: 'A [B]',
    type: 'float',
    choices: ['1.0', '2.5'],
    choice_values: [1, 2.5],
    default: [1],
    default_text: '[1.0]',
    required: false,
    deprecated: true,
    hidden: false,
    help: 'one of 1.0, 2.5',
    allow_dash_values: false,
    global: false,
    inherited: false,
    picks_subcommand: false,
  })
})

test('groups, exclusive groups and nested subcommands', () => {
  const root = describe_parser(sample())
  const dests = ({ arguments: indexes }: { arguments: number[] }) =>
    indexes.map((at) => root.arguments[at].dest)
  expect(root).toMatchObject({ prog: 'tool', description: 'Move things about. It is quick, says tool.' })
  expect(root.groups.map((group) => [group.title, group.description, dests(group)])).toEqual([
    ['positional arguments', null, ['command']],
    ['options', null, ['help', 'verbose', 'mode', 'tag', 'secret_option']],
    ['output', 'Where it goes.', ['output', 'jobs', 'json', 'yaml']],
  ])
  expect(root.exclusive_groups.map(dests)).toEqual([['json', 'yaml']])
  expect(root.subcommands).toMatchObject([
    { name: 'remote', aliases: ['r'], help: 'manage remotes', hidden: false },
    { name: 'run', help: null },
    { name: 'secret-command', hidden: true },
  ])
  const [add] = root.subcommands[0].subcommands
  expect(add).toMatchObject({ prog: 'tool remote add', deprecated: true })
  expect(add.usage!.split('\n')).toEqual([
    'tool remote add [-h] --depth DEPTH{2,10} [-v] [--yaml]',
    '                {ssh,web} [{ssh,web}] {push,pull}',
  ])
  expect(add.arguments.filter(({ inherited }) => inherited).map(({ dest }) => dest)).toEqual([
    'verbose',
    'yaml',
  ])
})

test('everything survives JSON, whatever the defaults are', () => {
  const loop: unknown[] = []
  loop.push(loop)
  const defaults = [10n, NaN, Infinity, -0, new Set([1]), { a: [undefined] }, new URL('a:b'), loop, SUPPRESS]
  const description = describe_parser(
    tool(
      defaults.map((value, index) => [`--x${index}`, { default: value, nargs: '*' }]),
      { add_help: false },
    ),
  )
  expect(description).toEqual(JSON.parse(JSON.stringify(description)))
  expect(description.arguments.map((each) => each.default)).toEqual([
    '10',
    'nan',
    'inf',
    0,
    '{1}',
    { a: [null] },
    'a:b',
    ['[[...]]'],
    null,
  ])
})

test("the terminal's width and colour change nothing", () => {
  const build = () => describe_parser(tool([['first'], ['second']]).command('run'))
  const plain = build()
  Object.assign(process.env, { COLUMNS: '12', PYTHON_COLORS: '1' })
  expect(build()).toEqual(plain)
  expect(plain.subcommands[0].prog).toBe('tool first second run')
})

test("the parser's formatter supplies the texts", () => {
  const formatter_class = [ArgumentDefaultsHelpFormatter, RawDescriptionHelpFormatter]
  expect(argument({ help: 'size', default: 3 }, { formatter_class }).help).toBe('size (default: 3)')
  expect(describe_parser(tool([], { formatter_class, epilog: '\n  a\n  b\n' })).epilog).toBe('  a\n  b')
})

test.each([
  ['%(prog)s A\n       %(prog)s B', 'tool A\ntool B'],
  [SUPPRESS, null],
])('the written usage %j', (usage, wanted) => {
  expect(describe_parser(tool([], { usage }))).toMatchObject({ usage: wanted, usage_parts: null })
})

test('a subcommand that has its own parser as a parent is described once', () => {
  const parser = new ArgumentParser({ prog: 'tool', add_help: false })
  parser.add_subparsers().add_parser('again', { parents: [parser] })
  expect(describe_parser(parser).subcommands).toMatchObject([{ name: 'again', subcommands: [] }])
})

test('anything but a parser is refused', () => {
  expect(() => describe_parser('tool' as never)).toThrow(new TypeError("pass an ArgumentParser, not 'tool'"))
})
