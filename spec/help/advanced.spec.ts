import fc from 'fast-check'
import { ArgumentParser, SUPPRESS } from '../../lib'
import { format_man, format_markdown } from '../../lib/docs'
import { python } from '../../lib/flavours/python'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { observe, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const POINTER = "\nUse '--help' to show all arguments.\n"
const printed = (parser: ArgumentParser, line: string) => observe(() => parser.parse_args(words(line))).stdout
const namesIn = (help: string) => [...new Set(help.match(/--(?!help)\w+/g))].join(' ')

test('-h leaves advanced arguments and groups out, and points to --help', () => {
  const parser = tool([['--out'], ['--seed', { advanced: true }]], { epilog: 'Bye.' })
  parser
    .add_argument_group({ title: 'tuning', description: 'Take care.', advanced: true })
    .add_argument('--pool')
  expect(printed(parser, '-h')).toBe(`usage: tool [-h] [--out OUT]

options:
  -h, --help  show this help message and exit
  --out OUT

Bye.
${POINTER}`)
  const whole = printed(parser, '--help')
  expect(whole).toContain('Take care.')
  expect([parser.format_help(), printed(parser, '--he')]).toEqual([whole, whole])
  for (const text of [
    whole,
    parser.format_usage(),
    format_markdown(parser),
    format_man(parser).replace(/\\(f.)?/g, ''),
  ])
    expect(namesIn(text)).toBe('--out --seed --pool')
})

test.each([
  ['argrex', ArgumentParser],
  ['argrex/tool', ToolParser as never],
  ['argrex/python3.9', python(9).ArgumentParser],
])('in %s, -h is the help of the parser without its advanced options', (_, Parser) => {
  const option = fc.record({
    advanced: fc.boolean(),
    place: fc.nat(3),
    options: fc.constantFrom({}, { nargs: '+', help: 'some' }, { action: 'store_true', help: 'a flag' }),
  })
  fc.assert(
    fc.property(fc.array(option, { maxLength: 8 }), (drawn) => {
      const build = (isWhole: boolean) => {
        const parser: ArgumentParser = new Parser({ prog: 'tool' })
        const places = [
          parser,
          parser.add_argument_group('plain'),
          parser.add_mutually_exclusive_group(),
          parser.add_argument_group({ title: 'rare', advanced: true }),
        ]
        drawn.forEach(({ advanced, place, options }, index) => {
          if (isWhole || !(advanced || place === 3))
            places[place].add_argument(`--o${index}`, { ...options, ...(advanced && { advanced }) } as never)
        })
        return parser
      }
      const hasAny = drawn.some(({ advanced, place }) => advanced || place === 3)
      expect(printed(build(true), '-h')).toBe(build(false).format_help() + (hasAny ? POINTER : ''))
    }),
    runs(150),
  )
})

test('what a line cannot do without is never left out', () => {
  const parser = tool([['file', { advanced: true }]])
    .group({ title: 'login', advanced: true }, (group) =>
      group.arg('--user', { required: true }).arg('--realm'),
    )
    .exclusive({ required: true, advanced: true }, (group) => group.arg('--json').arg('--yaml'))
    .exclusive({ required: true }, (group) =>
      group.arg('--up').arg('--down').arg('--side', { advanced: true }),
    )
    .inclusive((group) => group.arg('--host').arg('--port', { advanced: true }))
    .inclusive({ advanced: true }, (group) => group.arg('--key').arg('--cert'))
    .group({ title: 'source', required: true, advanced: true }, (group) => group.arg('--url'))
    .group({ title: 'rare', advanced: true }, (group) =>
      group.arg('--kept', { advanced: false }).arg('--gone'),
    )
  const help = printed(parser, '-h')
  expect(namesIn(help)).toBe('--user --json --yaml --up --down --host --port --url --kept')
  expect(help).toContain('\n  file\n')
})

test('with nothing to leave out, or no long name to show it, -h prints everything', () => {
  const hidden = tool([
    ['--a', { advanced: true, help: SUPPRESS }],
    ['--b', { advanced: true, required: true }],
  ])
  const shortOnly = tool(
    [
      ['-h', { action: 'help' }],
      ['--a', { advanced: true }],
    ],
    { add_help: false },
  )
  for (const parser of [hidden, shortOnly]) expect(printed(parser, '-h')).toBe(parser.format_help())
})

test('it holds for other names, through overrides, in a cluster, and not after the call', () => {
  class Framed extends ArgumentParser {
    override format_help() {
      return `* ${super.format_help()}`
    }
  }
  const parser = new Framed({ prog: 'tool', add_help: false })
    .arg('-?', '--usage', { action: 'help' })
    .arg('-v', { action: 'count' })
    .arg('--rare', { advanced: true })
  expect(printed(parser, '-v?')).toMatch(/^\* usage: tool \[-\?\] \[-v\]\n.*Use '--usage' to/s)
  expect(parser.format_help()).toContain('--rare')
})

test('it reaches subcommands through global options and parents, and `help` shows everything', () => {
  const shared = tool([], { add_help: false }).group(
    { title: 'rare', description: 'Rare.', advanced: true },
    (group) => group.arg('--pool'),
  )
  const parser = new ToolParser({ prog: 'tool' })
    .arg('--trace', { global: true, advanced: true })
    .command('run', { parents: [shared] }, (run) => run.arg('--fast')) as unknown as ArgumentParser
  expect(namesIn(printed(parser, 'run -h'))).toBe('--fast')
  expect(printed(parser, 'run -h')).not.toContain('Rare.')
  expect(namesIn(printed(parser, 'help run'))).toBe('--pool --fast --trace')
})
