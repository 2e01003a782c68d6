// The help of argrex/tool.
import { Action, ArgumentParser as PlainParser, SUPPRESS, type ActionConstructorOptions } from '../../lib'
import { ArgumentParser, ParagraphHelpFormatter } from '../../lib/flavours/tool'

const THIRTY = Array.from({ length: 30 }, (_, index) => `region-${index}`)
const make = (options = {}) => new ArgumentParser({ prog: 'ship', add_help: false, ...options })
const flat = (text: string) => text.replace(/\s+/g, ' ')

function entryOf(options: object) {
  const parser = make()
  parser.add_argument('--x', options)
  return flat(parser.format_help().split('options:')[1]).trim()
}

test('no line of choices is wider than the terminal, and no choice is lost', () => {
  for (const columns of [50, 60, 80, 120, 400]) {
    process.env.COLUMNS = String(columns)
    for (let count = 1; count <= 30; count++) {
      const choices = THIRTY.slice(0, count)
      for (const [name, options] of [
        ['--region', { choices }],
        ['--region', { choices, nargs: '+' }],
        ['--to', { type: ['int', { choices }] }],
        ['region', { choices }],
      ] as [string, object][]) {
        const parser = make()
        parser.add_argument(name, options)
        const help = parser.format_help()
        expect(help.split('\n').filter((line) => line.length > columns - 2)).toEqual([])
        expect(flat(help)).toMatch(new RegExp(`${name}.*${choices.join(', ?')}|\\{${choices}\\}`))
      }
    }
  }
})

test.each([
  [{ choices: ['a', 'b'] }, '--x {a,b}'],
  [{ choices: THIRTY, default: 'region-1' }, `--x X (choices: ${THIRTY.join(', ')}) (default: region-1)`],
  [{ choices: THIRTY, help: 'one of %(choices)s' }, `--x X one of ${THIRTY.join(', ')}`],
  [{ choices: ['50%', '%(a)s'], metavar: 'N' }, '--x N (choices: 50%, %(a)s)'],
  [{ choices: ['a', 'b'], metavar: 'N', help: 'a or b.' }, '--x N a or b.'],
  [{ choices: Array.from({ length: 999 }, (_, port) => port), type: 'int', metavar: 'PORT' }, '--x PORT'],
  [{ type: ['int', { choices: ['px', 'pt'] }], metavar: ['N', 'UNIT'] }, '--x N UNIT (UNIT: px, pt)'],
  [{ split: 'x', type: ['int', 'int'], metavar: ['W', 'H'], default: [3, 4] }, '--x WxH (default: 3x4)'],
  [
    {
      split: '=',
      in_groups_of: 2,
      nargs: '*',
      default: [
        ['a', 1],
        ['b', 2],
      ],
    },
    '--x [X=X ...] (default: a=1 b=2)',
  ],
  [{ split: ':', nargs: [2, 3], metavar: ['S', 'D', 'M'] }, '--x S:D[:M]'],
  [{ split: ',', nargs: [1, Infinity], metavar: ['A', 'B'] }, '--x A[,B...]'],
  [{ split: ',', nargs: [1, 2] }, '--x X [X]'],
  [{ action: 'append', help: 'a tag' }, '--x X a tag (repeatable)'],
  [{ action: 'append', help: 'may be repeated' }, '--x X may be repeated'],
  [{ action: 'extend', nargs: '+' }, '--x X [X ...] (repeatable)'],
  [{ action: 'count', max_uses: 3 }, '--x (up to 3 times)'],
  [{ action: 'append', max_uses: 1 }, '--x X'],
])('the entry of %j', (options, entry) => expect(entryOf(options)).toBe(entry))

test('commands stand directly under their headings', () => {
  const parser = make().command('up', { help: 'start' }).command('db', { help: 'store', group: 'data' })
  expect(parser.format_help()).toBe(`usage: ship COMMAND ...

commands:
  up    start
  help  show help for a command

data:
  db    store
`)
})

test('the row of the commands stays where it says something', () => {
  expect(make().subcommands({ help: 'what to do' }).command('up').format_help()).toMatch(
    /COMMAND +what to do\n {4}up/,
  )
  const plain = new PlainParser({ formatter_class: ParagraphHelpFormatter }).subcommands({
    title: 'commands',
  })
  expect(plain.command('up').command('down', { help: 'stop' }).format_help()).toContain('\n  {up,down}\n')
})

test('an empty prog leaves no space behind', () => {
  const parser = new ArgumentParser({ prog: '' })
    .arg('--one-long-option')
    .arg('--another-long-option')
    .command('db', (db) => db.command('add'))
  expect(parser.format_usage()).toBe(`usage: [-h] [--one-long-option ONE_LONG_OPTION]
       [--another-long-option ANOTHER_LONG_OPTION]
       COMMAND ...
`)
  expect(parser.try_parse_args(['db', 'add', '-h'])).toMatchObject({
    stdout: expect.stringMatching(/^usage: db add \[-h\]\n/),
  })
  expect(make({ prog: '' }).format_usage()).toBe('usage:\n')
})

test.each([ArgumentParser as never, PlainParser])(
  'a help or a version of its own has no variable',
  (Parser) => {
    class Show extends Action {
      constructor(options: ActionConstructorOptions) {
        super({ ...options, nargs: 0, default: SUPPRESS })
      }
    }
    const environ = { SHIP_HELP: '1', SHIP_VERSION: '1.2.3', SHIP_HELP_URL: 'u' }
    const parser: PlainParser = new Parser({ add_help: false, env_prefix: 'SHIP_', environ })
    for (const name of ['--help', '--version', '--help-all', '--trace'])
      parser.add_argument(name, { action: Show })
    parser.add_argument('--help-url')
    expect(parser.format_help().match(/SHIP_\w+/g)).toEqual(['SHIP_TRACE', 'SHIP_HELP_URL'])
    expect(Object.values(parser.parse_args([]))).toEqual(['u'])
  },
)

test("a variable's remark is never broken in two", () => {
  for (let length = 1; length < 60; length++) {
    const help = make()
      .arg('--x', { env: 'SHIP_X', help: 'a'.repeat(length) })
      .format_help()
    expect(help).toContain('[env: SHIP_X]\n')
  }
})
