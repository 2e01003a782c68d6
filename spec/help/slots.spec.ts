// How usage and help show slots, groups, terminators and attached values.
import { ArgumentDefaultsHelpFormatter, MetavarTypeHelpFormatter, type ArgumentParser } from '../../lib'
import { python } from '../../lib/flavours/python'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { tool } from '../support/parsing'

const UNIT = { choices: ['px', 'pt'] }
const PAIR = { in_groups_of: 2, metavar: ['OLD', 'NEW'] }

const CASES: [object, string][] = [
  [{ nargs: [2, 3], type: ['int', 'int', UNIT] }, ' X X [{px,pt}]'],
  [{ nargs: [2, 3], type: ['int', 'int', UNIT], metavar: ['W', 'H', 'UNIT'] }, ' W H [UNIT]'],
  [{ nargs: [2, 3], type: ['int', 'int', UNIT], metavar: ['W', 'H', undefined] }, ' W H [{px,pt}]'],
  [{ type: ['int', UNIT], metavar: 'V' }, ' V V'],
  [{ type: ['str', UNIT], choices: ['a'] }, ' {a} {px,pt}'],
  [{ nargs: '+', type: [UNIT, 'int'] }, ' {px,pt} [X ...]'],
  [{ nargs: '*', type: [UNIT, 'int'] }, ' [{px,pt} [X ...]]'],
  [{ nargs: [1, 5], type: [UNIT, 'int', 'int', 'int', 'int'] }, ' {px,pt} [X [X [X [X]]]]'],
  [{ nargs: [1, 5], type: ['str', 'int', 'int', 'int', 'int'] }, ' X{1,5}'],
  [{ split: 'x', type: ['int', 'int'], metavar: ['W', 'H'] }, ' WxH'],
  [{ split: 'x', type: ['int', 'int'], metavar: 'SIZE' }, ' SIZE'],
  [{ split: ':', type: ['int', UNIT], nargs: '?' }, ' [X:{px,pt}]'],
  [PAIR, ' OLD NEW'],
  [{ ...PAIR, nargs: '?' }, ' [OLD NEW]'],
  [{ ...PAIR, nargs: 2 }, ' OLD NEW OLD NEW'],
  [{ ...PAIR, nargs: '+' }, ' OLD NEW [OLD NEW ...]'],
  [{ ...PAIR, nargs: [1, 2] }, ' OLD NEW [OLD NEW]'],
  [{ ...PAIR, nargs: [2, 9] }, ' (OLD NEW){2,9}'],
  [{ ...PAIR, nargs: '+', split: '=' }, ' OLD=NEW [OLD=NEW ...]'],
  [{ in_groups_of: 2, nargs: '+', type: ['int', UNIT] }, ' X {px,pt} [X {px,pt} ...]'],
  [{ in_groups_of: 3, nargs: '+' }, ' X X X [X X X ...]'],
  [{ nargs: '+', terminator: ';', metavar: 'CMD' }, ' CMD [CMD ...] ;'],
  [{ ...PAIR, nargs: '+', terminator: 'end' }, ' OLD NEW [OLD NEW ...] end'],
  [{ nargs: '?', require_equals: true, metavar: 'WHEN' }, '[=WHEN]'],
  [{ nargs: '?', require_equals: true, ...UNIT }, '[={px,pt}]'],
  [{ joined: true }, ' X'],
]

const PARSERS = [8, 9, 11, 12, 13, 14, 15].map((minor) => [`python3.${minor}`, python(minor).ArgumentParser])

describe.each([...PARSERS, ['tool', ToolParser]] as [string, typeof ArgumentParser][])(
  'argrex/%s',
  (name, Parser) => {
    test.each(CASES)('%j', (options, values) => {
      const parser: ArgumentParser = new Parser({ prog: 'p', add_help: false })
      parser.add_argument('-x', '--x', options)
      const repeats = /3\.(8|9|11|12)/.test(name)
      expect(parser.format_usage()).toBe(`usage: p [-x${values}]\n`)
      expect(parser.format_help()).toContain(`\n  -x${repeats ? values : ''}, --x${values}`)
    })
  },
)

test('any number of groups is shown as the version shows any number of values', () => {
  const usages = [8, 14].map((minor) =>
    new (python(minor).ArgumentParser)({ prog: 'p', add_help: false })
      .arg('x', { ...PAIR, nargs: '*' })
      .format_usage(),
  )
  expect(usages).toEqual(['usage: p [OLD NEW [OLD NEW ...]]\n', 'usage: p [OLD NEW ...]\n'])
})

test("a positional's entry names one group, or one token", () => {
  const help = tool([
    ['pairs', { ...PAIR, nargs: '+' }],
    ['size', { split: 'x', type: ['int', 'int'], metavar: ['W', 'H'] }],
  ]).format_help()
  expect(help).toMatch(/^usage: tool \[-h\] OLD NEW \[OLD NEW \.\.\.\] WxH\n.*\n {2}OLD NEW\n {2}WxH\n/s)
})

test('a joined name that ends in punctuation is shown joined', () =>
  expect(tool([['-Wl,', { joined: true, dest: 'arg' }]]).format_help()).toMatch(
    /\[-Wl,ARG\].*\n {2}-Wl,ARG/s,
  ))

test('placeholders and the stock formatters go by each slot', () => {
  const options = { type: ['int', 'float', UNIT], default: [1, 2, 'px'], help: '%(type)s; %(choices)s' }
  const formatter_class = [ArgumentDefaultsHelpFormatter, MetavarTypeHelpFormatter]
  expect(tool([['-x', options]], { formatter_class }).format_help()).toMatch(
    /-x int float \{px,pt\}\s+int, float, str; px, pt \(default: \[1, 2\.0, 'px'\]\)/,
  )
})

test("a slot's choices print by its own type", () => {
  const type = ['float', 'int'].map((type) => ({ type, choices: [1] }))
  expect(tool([['-x', { type }]]).format_usage()).toContain('-x {1.0} {1}')
})

test.each([
  [9, 'argument p (UNIT): invalid choice: 3.0 (choose from 1.0, 2.0)'],
  [12, "argument p (UNIT): invalid choice: '3.0' (choose from 1.0, 2.0)"],
])("in argrex/python3.%i, an error has that version's words and still names the slot", (minor, message) => {
  const parser: ArgumentParser = new (python(minor).ArgumentParser)({ exit_on_error: false })
  const options: object = { type: ['int', { type: 'float', choices: [1, 2] }], metavar: ['N', 'UNIT'] }
  parser.add_argument('p', options)
  expect(() => parser.parse_args(['1', '3'])).toThrow(message)
})
