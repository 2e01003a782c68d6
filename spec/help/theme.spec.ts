import { inspect } from 'node:util'
import { ArgumentParser, HelpFormatter, RawTextHelpFormatter, type HelpFormatterOptions } from '../../lib'
import { describe_parser } from '../../lib/docs'
import { python } from '../../lib/flavours/python'
import { tool } from '../support/parsing'

beforeEach(() => void (process.env.PYTHON_COLORS = '1'))

/** The escape sequence that stands before a word. */
const styleOf = (help: string, word: string) =>
  // eslint-disable-next-line no-control-regex -- an escape sequence starts with one
  /(?:\x1b\[([\d;]+)m)?$/.exec(help.slice(0, help.lastIndexOf(word)))![1]
const headingOf = (parser: ArgumentParser) => styleOf(parser.format_help(), 'options:')

test('a theme changes the styles that it names, and no other', () => {
  const help = tool([['--out']], {
    theme: { heading: ['bold', 'green'], long_option: '#ff8800' },
  }).format_help()
  const usual = tool([['--out']]).format_help()
  expect(help).toBe(usual.replace('1;34moptions', '1;32moptions').replaceAll('1;36m', '38;2;255;136;0m'))
})

test.each(Object.getOwnPropertyNames(inspect.colors))("%s has Node's code", (name) =>
  expect(headingOf(tool([], { theme: { heading: name } }))).toBe(String(inspect.colors[name]![0])),
)

test.each([
  ['#F80', '38;2;255;136;0'],
  [['underline', '#000001'], '4;38;2;0;0;1'],
  [[], undefined],
  ['none', undefined],
  [undefined, '1;34'],
])('the style %j', (heading, code) => expect(headingOf(tool([], { theme: { heading } }))).toBe(code))

test("in usage, a name's style does not run on into its values", () =>
  expect(tool([['--out']], { theme: { summary_long_option: 'underline' } }).format_usage()).toContain(
    '\x1b[4m--out\x1b[0m \x1b[33mOUT',
  ))

test.each([
  [{ headng: 'red' }, "theme: unknown key 'headng'; did you mean 'heading'?"],
  [{ heading: 'gren' }, "theme: unknown style 'gren' for heading; did you mean 'green'?"],
  [{ heading: ['bold', 'bg_red'] }, "did you mean 'bgRed'?"],
  [{ heading: '#ff88' }, "write a hex colour as '#ff8800'"],
  [{ heading: 'bold green' }, 'list several styles in an array'],
  [{ heading: 3 }, 'unknown style 3'],
  ['dark', 'theme must be an object'],
])('the theme %j is refused where it is defined', (theme, message) => {
  for (const define of [
    () => tool([], { theme }),
    () => tool().command('run', { theme: theme as never }, (run) => run),
    () => new HelpFormatter({ prog: 'p', theme }),
  ]) {
    expect(define).toThrow(TypeError)
    expect(define).toThrow(message)
  }
})

test('subcommands follow their parent, and may change single keys', () => {
  const parser = tool([], { theme: { heading: 'red', short_option: 'blue' } })
    .command('a', (a) => a.command('deep'))
    .command('b', { theme: { heading: 'green' } })
    .command('c', () => tool([], { theme: { heading: 'cyan' } }))
  const styles = ['a deep', 'b', 'c'].map((line) => {
    const { stdout } = parser.try_parse_args([...line.split(' '), '-h']) as { stdout: string }
    return [styleOf(stdout, 'options:'), styleOf(stdout, '-h\x1b[0m,')]
  })
  expect(styles).toEqual([
    ['31', '34'],
    ['32', '34'],
    ['36', '34'],
  ])
})

class Assigning extends HelpFormatter {
  constructor(options: HelpFormatterOptions) {
    super(options)
    this._theme = { ...this._theme, heading: '\x1b[91m' }
  }
}
class Mutating extends HelpFormatter {
  constructor(options: HelpFormatterOptions) {
    super(options)
    this._theme.heading = '\x1b[91m'
  }
}
const passing = (options: HelpFormatterOptions) =>
  new HelpFormatter({ ...options, theme: { heading: 'redBright' } })

describe.each([[Assigning], [Mutating], [passing], [[RawTextHelpFormatter, Assigning]]])(
  "a formatter's own theme: %p",
  (formatter_class) => {
    test("holds, above the parser's", () => {
      const help = tool([], { formatter_class, theme: { heading: 'green', usage: 'green' } }).format_help()
      expect([styleOf(help, 'options:'), styleOf(help, 'usage:')]).toEqual(['91', '32'])
    })

    test('gives no colour where there is to be none', () => {
      const options = { formatter_class, theme: { usage: 'green' } }
      expect(tool([], { ...options, color: false }).format_help()).not.toContain('\x1b')
      expect(new (python(12).ArgumentParser)(options).format_help()).not.toContain('\x1b')
      expect(JSON.stringify(describe_parser(tool([], options).command('run')))).not.toContain('u001b')
      delete process.env.PYTHON_COLORS
      expect(tool([], options).format_help()).not.toContain('\x1b')
    })
  },
)

test('a theme reaches the formatter of an overridden _get_formatter', () => {
  class Wide extends ArgumentParser {
    override _get_formatter() {
      return new HelpFormatter({ prog: this.prog, width: 200 })
    }
  }
  expect(headingOf(new Wide({ theme: { heading: 'red' } }))).toBe('31')
})
