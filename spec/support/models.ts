// Generates parsers as plain data, and command lines that have a fair chance of suiting them.
import fc from 'fast-check'
import * as argrex from '../../lib'

type Options = Record<string, unknown>
export interface ArgumentModel {
  names: string[]
  options: Options
}
export interface ParserModel {
  options: Options
  formatter: string
  arguments: ArgumentModel[]
  groups: [method: string, options: Options, members: ArgumentModel[]][]
  subparsers: Options
  commands: [name: string, options: Options, parser: ParserModel][]
}

const oneOf = <Value>(...values: Value[]) => fc.constantFrom(...values)
/** An object in which each key is there about one time in three. */
const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc
    .tuple(...Object.entries(fields).map(([key, value]) => fc.tuple(fc.constant(key), value, oneOf(0, 0, 1))))
    .map((entries): Options => Object.fromEntries(entries.filter(([, , kept]) => kept)))

const WORDS =
  'a the well-known x-y file, --flag 100%% so--called %(prog)s extraordinarily-long-winded \n é'.split(' ')
const prose = fc
  .array(oneOf(...WORDS), { minLength: 1, maxLength: 25, size: 'max' })
  .map((list) => list.join(' '))
const NAMES = [
  ['-a'],
  ['-b', '--bar'],
  ['--baz'],
  ['--foo', '-f'],
  ['--foo-bar'],
  ['-x'],
  ['-xy'],
  ['-v'],
  ['-2'],
]
const NARGS = [1, 2, 3, '?', '?', '*', '*', '+', '+', '...', 'A...']
export const RANGES = [[1, 2], [0, 2], [2, 3], '{2,}', '<,3>', '<2,2>', '{1,6}']

function valueOptions(nargs: unknown[]) {
  const typed = fc.oneof(
    some({ choices: oneOf(['a', 'b', 'run'], ['1', 'bar']), default: oneOf('a', 'zz', '==SUPPRESS==') }),
    some({ choices: oneOf([1, 2, -1]), default: oneOf<unknown>(1, '2', 'x') }).map((rest) => ({
      ...rest,
      type: 'int',
    })),
  )
  const shape = fc.oneof(
    some({ metavar: oneOf('M', 'a|b', '(x y)') }),
    fc.record({ nargs: oneOf(...nargs) }),
    fc.record({ nargs: oneOf(...nargs) }),
    oneOf<Options>({ nargs: 2, metavar: ['K', 'V'] }, { nargs: '+', metavar: ['A', 'B'] }),
  )
  return fc.tuple(typed, shape).map(([first, second]): Options => ({ ...first, ...second }))
}

function parserModel(nargs: unknown[], depth: number): fc.Arbitrary<ParserModel> {
  const common = {
    help: fc.oneof(prose, prose, oneOf('==SUPPRESS==')),
    deprecated: oneOf(true, false, false),
  }
  const option = fc.oneof(
    valueOptions(nargs),
    valueOptions(nargs),
    fc.record({ action: oneOf('append', 'extend'), nargs: oneOf(...nargs.filter((each) => each !== '?')) }),
    fc.record({ action: oneOf('store_true', 'store_false', 'count', 'boolean', 'append') }),
    fc.record({ action: oneOf('store_true', 'count') }),
    fc.record({ action: oneOf('store_const', 'append_const'), const: oneOf<unknown>(7, 'c') }),
    oneOf<Options>(
      { nargs: '?', const: 'c' },
      { dest: 'shared' },
      { dest: 'shared', type: 'int', default: '12' },
    ),
  )
  const merged = (first: fc.Arbitrary<Options>) =>
    fc.tuple(first, some(common)).map(([a, b]) => ({ ...a, ...b }))
  return fc
    .record({
      names: fc.shuffledSubarray(NAMES),
      options: fc.array(merged(option), { minLength: NAMES.length, maxLength: NAMES.length }),
      positionals: fc.array(merged(valueOptions(nargs)), { maxLength: 4 }),
      required: oneOf(false, false, false, true),
      groupRequired: oneOf(false, false, true),
      section: some({ title: oneOf('section'), description: prose }),
      settings: some({
        description: prose,
        epilog: prose,
        allow_abbrev: fc.boolean(),
        suggest_on_error: fc.boolean(),
        prefix_chars: oneOf('-+'),
      }),
      prog: oneOf('p', 'a-rather-long-program-name'),
      formatter: oneOf('HelpFormatter', 'RawTextHelpFormatter', 'ArgumentDefaultsHelpFormatter'),
      subparsers: some({
        dest: oneOf('command'),
        required: fc.boolean(),
        title: oneOf('commands'),
        help: prose,
      }),
      command: some({ aliases: oneOf(['r']), help: prose, deprecated: fc.boolean() }),
      inner: depth ? fc.option(parserModel(nargs, depth - 1), { freq: 2 }) : fc.constant(null),
    })
    .map((drawn): ParserModel => {
      const options = drawn.names.map((names, index) => ({ names, options: drawn.options[index] as Options }))
      const groups: ParserModel['groups'] = []
      if (options.length > 3) {
        const members = options
          .splice(0, 2)
          .map(({ names, options: { help: _, ...rest } }) => ({ names, options: rest }))
        groups.push(['add_mutually_exclusive_group', { required: drawn.groupRequired }, members])
      }
      if (options.length > 3) groups.push(['add_argument_group', drawn.section, options.splice(0, 2)])
      if (drawn.required && options.length)
        options[0] = { ...options[0], options: { ...options[0].options, required: true } }
      const positionals = drawn.positionals.map((each, index) => ({ names: [`p${index}`], options: each }))
      return {
        options: { ...drawn.settings, prog: drawn.prog },
        formatter: drawn.formatter,
        arguments: [...options, ...positionals.slice(0, drawn.inner ? 1 : undefined)],
        groups,
        subparsers: drawn.subparsers,
        commands: drawn.inner ? [['run', drawn.command, drawn.inner]] : [],
      }
    })
}

/** Parsers that CPython can build too. */
export const plainParsers = parserModel(NARGS, 1)
export const parsersWithRanges = parserModel([...NARGS, ...RANGES], 2)

const VALUES = ['a', 'b', '1', '2', '1', '12', '-1', 'run', 'run', 'r', 'rum', '', 'x y', '--', '-']
const ODD =
  '-h --fo --ba --bar=1 --foo= -f1 -f=a -av -vb1 -vv -vz -v=1 -a-b --no-baz --nope -z +a -xy -.5 --=a'
export const tokens = fc.oneof(
  { weight: 6, arbitrary: oneOf(...VALUES) },
  { weight: 3, arbitrary: oneOf(...NAMES.flat()) },
  { weight: 1, arbitrary: oneOf(...ODD.split(' '), '--a b') },
)
export const commandLines = fc.array(tokens, { maxLength: 9 })

export function build(model: ParserModel, options: argrex.ArgumentParserOptions = {}): argrex.ArgumentParser {
  const formatter_class = argrex[model.formatter as 'HelpFormatter']
  return populate(new argrex.ArgumentParser({ formatter_class, ...model.options, ...options }), model)
}

function populate(parser: argrex.ArgumentParser, model: ParserModel) {
  const define = (target: argrex.ActionsContainer, { names, options }: ArgumentModel) => {
    const action = options.action === 'boolean' ? { action: argrex.BooleanOptionalAction } : {}
    target.add_argument(...names, { ...options, ...action })
  }
  for (const argument of model.arguments) define(parser, argument)
  for (const [method, options, members] of model.groups) {
    const group = parser[method as 'add_argument_group'](options)
    for (const argument of members) define(group, argument)
  }
  if (model.commands.length) {
    const commands = parser.add_subparsers(model.subparsers)
    for (const [name, options, inner] of model.commands) populate(commands.add_parser(name, options), inner)
  }
  return parser
}
