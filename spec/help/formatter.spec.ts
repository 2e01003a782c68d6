import {
  ArgumentDefaultsHelpFormatter,
  HelpFormatter,
  MetavarTypeHelpFormatter,
  RawDescriptionHelpFormatter,
  RawTextHelpFormatter,
  SUPPRESS,
  type Action,
  type HelpFormatterOptions,
} from '../../lib'
import { columnsOf } from '../../lib/help/columns'
import { wrap } from '../../lib/help/wrap'
import { errorOf, parse, tool } from '../support/parsing'

const helpOf = (options: object, settings = {}) =>
  tool([['-x', options]], { add_help: false, ...settings })
    .format_help()
    .split('options:\n  ')[1]
    .trimEnd()

test.each([
  [{ help: '80% of the disk, 100%' }, '80% of the disk, 100%'],
  [{ help: '%s %d %%' }, '%s %d %'],
  [{ help: '%(default)s' }, 'None'],
  [{ help: '%(default)s', default: ['a', 1, true, { k: null }] }, "['a', 1, True, {'k': None}]"],
  [{ help: '%(default)r', default: '\x1b' }, "'\\x1b'"],
  [{ help: '%(default)s %(type)s', default: 1, type: 'float' }, '1.0 float'],
  [{ help: '%(default)s', default: 1e16, type: 'float' }, '1e+16'],
  [{ help: '%(default)+07.2f|%(default)#x', default: 255 }, '+255.00|0xff'],
  [{ help: '%(choices)s', choices: [1, 2], metavar: 'X' }, '1, 2'],
])('help %j', (options, shown) => expect(helpOf(options)).toBe(`-x X  ${shown}`))

test('one method decides how values print', () => {
  class Json extends ArgumentDefaultsHelpFormatter {
    override _format_value(value: unknown) {
      return JSON.stringify(value)
    }
  }
  expect(helpOf({ help: 'h', default: [true] }, { formatter_class: Json })).toBe('-x X  h (default: [true])')
})

test('the formatters that change one step', () => {
  expect(helpOf({ help: 'a\n  b' }, { formatter_class: RawTextHelpFormatter })).toBe('-x X  a\n          b')
  expect(helpOf({ type: 'int' }, { formatter_class: MetavarTypeHelpFormatter })).toBe('-x int')
  expect(helpOf({ help: 'h', required: true }, { formatter_class: ArgumentDefaultsHelpFormatter })).toBe(
    '-x X  h',
  )
})

test('a formatter can be driven from code', () => {
  const formatter = new HelpFormatter({ prog: 'tool', width: 24 })
  formatter.start_section('notes')
  formatter.add_text('%(prog)s wraps well-known words')
  formatter.add_arguments(tool([['-x', { help: 'an x' }]], { add_help: false })._actions)
  formatter.end_section()
  expect(formatter.format_help()).toBe('notes:\n  tool wraps well-\n  known words\n\n  -x X\n    an x\n')
})

test('an exclusive group stays together in usage, at its positional', () => {
  const parser = tool()
  const group = parser.add_mutually_exclusive_group({ required: true })
  group.add_argument('file', { nargs: '?' })
  parser.add_argument('-v')
  group.add_argument('--all', { action: 'store_true' })
  expect(parser.format_usage()).toBe('usage: tool [-h] [-v V] (--all | file)\n')
})

describe('formatter_class', () => {
  test('may be a factory', () => {
    const formatter_class = (options: HelpFormatterOptions) =>
      new HelpFormatter({ ...options, indent_increment: 4 })
    expect(helpOf({}, { formatter_class })).toBe('  -x X')
  })

  test('may be an array of classes', () => {
    const formatter_class = [ArgumentDefaultsHelpFormatter, RawDescriptionHelpFormatter]
    const help = tool([['-x', { help: 'h', default: 1 }]], {
      formatter_class,
      description: 'a\n  b',
    }).format_help()
    expect(help).toContain('a\n  b\n')
    expect(help).toContain('h (default: 1)')
  })

  test('in an array, super and the constructors follow the order of the array', () => {
    class Loud extends HelpFormatter {
      override _get_help_string(action: Action) {
        return `${super._get_help_string(action)}!`
      }
    }
    class Deep extends HelpFormatter {
      #mark = '?'
      constructor(options: HelpFormatterOptions) {
        super({ ...options, indent_increment: 4 })
      }
      override _get_default_metavar_for_optional() {
        return this.#mark
      }
    }
    const options = { help: 'h', default: 1 }
    expect(helpOf(options, { formatter_class: [Loud, ArgumentDefaultsHelpFormatter, Deep] })).toBe(
      '  -x ?  h (default: 1)!',
    )
    expect(helpOf(options, { formatter_class: [ArgumentDefaultsHelpFormatter, Loud] })).toBe(
      '-x X  h (default: 1)',
    )
    expect(helpOf(options, { formatter_class: Loud })).toBe('-x X  h!')
  })
})

test('a metavar that is an object is turned into text once for each slot', () => {
  let turn = 0
  const metavar = { toString: () => ['KEY', 'VALUE'][turn++ % 2] }
  expect(tool([['-p', { nargs: 2, metavar }]]).format_help()).toMatch(/\[-p KEY VALUE\].*-p KEY VALUE/s)
})

test('a subcommand whose help is SUPPRESS works and is not shown', () => {
  const parser = tool([], { suggest_on_error: true })
  const commands = parser.add_subparsers({ dest: 'command' })
  commands.add_parser('run', { help: 'run it' })
  commands.add_parser('debug', { help: SUPPRESS, aliases: ['dbg'] })
  expect(parse(parser, 'dbg').command).toBe('dbg')
  expect(parser.format_help()).not.toMatch(/debug|dbg|SUPPRESS/)
  expect(errorOf(parser, 'debu').message).toBe("argument command: invalid choice: 'debu' (choose from 'run')")
})

describe('wide and combining characters', () => {
  const samples: [string, number][] = [
    ['文件名', 6],
    ['e\u0301', 1],
    ['😀', 2],
    ['👩‍👩‍👧', 2],
    ['🇯🇵', 2],
    ['👍🏽', 2],
    ['❤️', 2],
    ['1️⃣', 2],
    ['\u1112\u1161\u11ab', 2],
    ['ｱé©', 3],
  ]

  test.each(samples)('%s takes %i columns, and help lines up after it', (metavar, columns) => {
    expect(columnsOf(metavar)).toBe(columns)
    const help = tool([
      ['-a', { metavar, help: 'one' }],
      ['-b', { metavar: 'x'.repeat(8), help: 'two' }],
    ]).format_help()
    expect(help).toContain(`  -a ${metavar}${' '.repeat(10 - columns)}one\n  -b xxxxxxxx  two`)
  })

  test.each(['文', 'e\u0301', '👩‍👩‍👧', '🇯🇵', '👍🏽'])('a long run of %s fits and is never cut in two', (unit) => {
    const perLine = Math.floor(7 / columnsOf(unit))
    expect(wrap(unit.repeat(perLine * 3), 7)).toEqual(Array(3).fill(unit.repeat(perLine)))
    expect(wrap(unit.repeat(2), 1)).toEqual([unit, unit])
  })

  test('usage wraps by columns', () => {
    process.env.COLUMNS = '32'
    const parser = tool(
      [
        ['-a', { metavar: '文件名' }],
        ['-b', { metavar: '文件名' }],
      ],
      { add_help: false },
    )
    expect(parser.format_usage()).toBe('usage: tool [-a 文件名]\n            [-b 文件名]\n')
  })
})

describe('the terminal', () => {
  const asTerminal = (values: object, work: () => void) => {
    const { isTTY, columns } = process.stdout
    Object.assign(process.stdout, values)
    try {
      work()
    } finally {
      Object.assign(process.stdout, { isTTY, columns })
    }
  }

  test.each([
    [{}, true, true],
    [{}, false, false],
    [{ TERM: 'dumb' }, true, false],
    [{ FORCE_COLOR: '1' }, false, true],
    [{ NO_COLOR: '1', FORCE_COLOR: '1' }, true, false],
    [{ NO_COLOR: '1', PYTHON_COLORS: '1' }, false, true],
  ])('with %j and isTTY %j, colour is %j', (env, isTTY, colored) => {
    Object.assign(process.env, { NO_COLOR: '', TERM: 'xterm' }, env)
    asTerminal({ isTTY }, () => {
      expect(tool().format_usage().startsWith('\x1b[1;34musage: \x1b[0m')).toBe(colored)
      expect(tool([], { color: false }).format_usage()).toBe('usage: tool [-h]\n')
    })
  })

  test('gives the width unless COLUMNS does', () => {
    asTerminal({ columns: 50 }, () => {
      expect(tool()._get_formatter()._width).toBe(78)
      process.env.COLUMNS = 'wide'
      expect(tool()._get_formatter()._width).toBe(48)
    })
  })
})
