// The errors of argrex/tool name their cause once, and say what to do.
import { z } from 'zod'
import * as argrex from '../../lib'
import { format_sources } from '../../lib/config'
import { ArgumentParser, CommandError } from '../../lib/flavours/tool'
import { removeColor } from '../../lib/help/theme'
import { observe, words } from '../support/parsing'

function reel(options: object = {}) {
  const parser = new ArgumentParser({ prog: 'reel', environ: {}, ...options }) as argrex.ArgumentParser
  parser.add_argument('--host')
  const commands = parser.add_subparsers()
  const add = (name: string, ...definitions: unknown[][]) => {
    const command = commands.add_parser(name, name === 'deploy' ? { aliases: ['d'] } : {})
    for (const definition of definitions) command.add_argument(...(definition as [string]))
  }
  add(
    'convert',
    ['--crop', { nargs: [2, 3], metavar: ['W', 'H', 'UNIT'] }],
    ['--dry-run', { action: 'store_true' }],
    ['--pad', { nargs: [1, 2], type: 'int' }],
    ['input'],
  )
  add('deploy', ['--token', { required: true, env: 'REEL_TOKEN', secret: true }], ['--wait'])
  add('join', ['parts', { nargs: [2, 4] }])
  add('cut', ['span', { nargs: [1, 2], metavar: ['FROM', 'TO'] }])
  add(
    'tag',
    ['--one', { type: z.string().min(2, 'too short') }],
    ['--all', { nargs: '+', type: z.string().min(2, 'too short') }],
  )
  return parser
}

const CASES = [
  ['convret', "reel: error: unknown command 'convret', maybe you meant 'convert'?"],
  [
    'xyz',
    "reel: error: unknown command 'xyz' (choose from 'convert', 'deploy', 'd', 'join', 'cut', 'tag', 'help')",
  ],
  ['convert a --dryrun', "reel convert: error: unknown option '--dryrun', maybe you meant '--dry-run'?"],
  ['convert a --xyz=1 b', "reel convert: error: unknown option '--xyz'"],
  ['convert a b', "reel convert: error: unexpected argument 'b'"],
  ['convert a b c', 'reel convert: error: unrecognized arguments: b c'],
  ['convert a --crop 640', 'reel convert: error: argument --crop: expected 2 to 3 arguments: W H [UNIT]'],
  [
    'convert --crop 640 480 in.mov',
    "reel convert: error: the following arguments are required: input\n  tip: --crop took 'in.mov'; write '--' after its own values",
  ],
  ['convert --crop 640 480', 'reel convert: error: the following arguments are required: input'],
  ['deploy', 'reel deploy: error: the following arguments are required: --token (or set REEL_TOKEN)'],
  [
    'deploy --tokne=x',
    "reel deploy: error: the following arguments are required: --token (or set REEL_TOKEN)\n  tip: unknown option '--tokne', maybe you meant '--token'?",
  ],
  ['deploy --token t --host h', "reel deploy: error: option '--host' goes before the command 'deploy'"],
  ['d --token t --host=h', "reel deploy: error: option '--host' goes before the command 'd'"],
  ['--dry-run convert a', "reel: error: option '--dry-run' goes after the command 'convert'"],
  [
    'deploy --host h',
    "reel deploy: error: the following arguments are required: --token (or set REEL_TOKEN)\n  tip: option '--host' goes before the command 'deploy'",
  ],
  ['--wait 5 deploy', "reel: error: option '--wait' goes after the command 'deploy'"],
  [
    '--hots convret',
    "reel: error: unknown command 'convret', maybe you meant 'convert'?\n  tip: unknown option '--hots', maybe you meant '--host'?",
  ],
  [
    'convert --pad 1 in.mov',
    "reel convert: error: argument --pad: invalid int value: 'in.mov'\n  tip: --pad took 'in.mov'; write '--' after its own values",
  ],
  ['convert in.mov --pad 1 x', "reel convert: error: argument --pad: invalid int value: 'x'"],
  ['convert a --dry-run=yes', "reel convert: error: argument --dry-run: takes no value, but was given 'yes'"],
  ['convert a --no-dry-run', "reel convert: error: unknown option '--no-dry-run'"],
  [
    '--host -x1',
    "reel: error: argument --host: expected one argument: HOST\n  tip: to give it '-x1', write '--host=-x1'",
  ],
  [
    'deploy --token -x1y2',
    "reel deploy: error: argument --token: expected one argument: TOKEN\n  tip: to give it '***', write '--token=***'",
  ],
  ['join a', 'reel join: error: argument parts: expected 2 to 4 arguments, but got 1'],
  ['join', 'reel join: error: the following arguments are required: parts (expected 2 to 4 arguments)'],
  ['cut', 'reel cut: error: the following arguments are required: FROM [TO]'],
  ['tag --one x', "reel tag: error: argument --one: invalid value 'x': too short"],
  ['tag --all ab x cd', "reel tag: error: argument --all: invalid value 'x': too short"],
]

test.each(CASES)('%s', (line, text) => {
  const [prog] = text.split(':')
  expect(reel().try_parse_args(words(line)).stderr).toBe(`${text}\nTry '${prog} --help'.\n`)
})

test.each(CASES)('%s keeps its code, its fields and its status, also where it is thrown', (line) => {
  const facts = (options: object) => {
    const { error, ...result } = reel(options).try_parse_args(words(line))
    const { argument, related, ...fields } = error!
    return [Object(result).status, fields, argument?.dest, related?.map(({ dest }) => dest)]
  }
  expect(facts({})).toEqual(facts({ brief_errors: false }))
  const { message } = reel().try_parse_args(words(line)).error!
  expect(() => reel({ exit_on_error: false }).parse_args(words(line))).toThrow(new Error(message))
  expect(reel().explain(words(line)).error?.message ?? message).toBe(message)
})

test("the tip's advice makes the line parse", () =>
  expect(reel().parse_args(words('convert --crop 640 480 -- in.mov'))).toMatchObject({ input: 'in.mov' }))

test('a catalogue that lacks the new words keeps its language', () => {
  const old = { 'unrecognized arguments: %s': 'unbekannt: %s' }
  const messageOf = (messages: object) => reel({ messages }).try_parse_args(['--xyz']).error!.message
  expect(messageOf(old)).toBe('unbekannt: --xyz')
  expect(messageOf({ ...old, 'unknown option %(option)r': '%(option)r?' })).toBe("'--xyz'?")
})

describe('on a terminal', () => {
  beforeEach(() => void jest.replaceProperty(process, 'env', { FORCE_COLOR: '1' }))
  afterEach(() => jest.restoreAllMocks())
  const stderrOf = (line: string, options = {}) => observe(() => reel(options).parse_args(words(line))).stderr

  test('an error has colour', () =>
    expect(stderrOf('convret')).toBe(
      "reel: \x1b[1;31merror:\x1b[0m unknown command \x1b[33m'convret'\x1b[0m, maybe you meant \x1b[32m'convert'\x1b[0m?\n" +
        "Try '\x1b[1;36mreel --help\x1b[0m'.\n",
    ))

  test.each(CASES)('%s has the same words, and no colour where that is off', (line) => {
    const plain = reel().try_parse_args(words(line)).stderr
    expect([removeColor(stderrOf(line)), stderrOf(line, { color: false })]).toEqual([plain, plain])
  })
})

test('an empty prog leaves no trace', async () => {
  const repl = new ArgumentParser({ prog: '' })
    .arg('--old', { action: 'store_true', deprecated: true })
    .set_handler(() => {
      throw new CommandError('no')
    })
  expect((await repl.try_parse_and_run(['x'])).stderr).toBe("error: unexpected argument 'x'\nTry '--help'.\n")
  expect((await repl.try_parse_and_run(['--old'])).stderr).toBe(
    "warning: option '--old' is deprecated\nerror: no\n",
  )
})

test('format_sources spells values as help does', () => {
  const parser = new ArgumentParser()
    .arg('--dry-run', { action: 'store_true' })
    .arg('--name')
    .arg('--ratio', { type: 'float', nargs: '+' })
  expect(format_sources(parser.parse_args(words('--ratio 1'))).replace(/ +/g, ' ')).toBe(
    'name value source\ndryRun false default\nname undefined default\nratio [1] command line\n',
  )
})

test.each([
  [false, "'3x4x5'"],
  [true, "'***'"],
])('a token with the wrong number of slots is quoted, where secret is %s', (secret, quoted) => {
  const parser = new ArgumentParser().arg('--size', {
    split: 'x',
    type: ['int', 'int'],
    metavar: ['W', 'H'],
    secret,
  })
  expect(parser.try_parse_args(['--size', '3x4x5']).error?.message).toBe(
    `argument --size: invalid value ${quoted}: expected 2 values separated by 'x': WxH`,
  )
})

test('a long option that has lost a dash gets a warning', () => {
  const parser = new ArgumentParser({ prog: 'tool' }).command('go', (go) =>
    go.arg('-o', '--output').arg('rest', { nargs: '*' }),
  )
  expect(parser.try_parse_args(words('go -output a'))).toMatchObject({
    args: { output: 'utput' },
    stderr: "tool go: warning: 'utput' was taken as a value; maybe you meant '--output'?\n",
  })
  expect(parser.try_parse_args(words('go -oout -o=x')).stderr).toBe('')
})
