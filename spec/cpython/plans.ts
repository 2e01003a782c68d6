// Generates parsers whose text differs between Python's versions, as plain data that versions.py reads too.
import fc from 'fast-check'
import type { ArgumentParser } from '../../lib'
import type { Exports } from '../../lib/flavours/python'

type Options = Record<string, unknown>
export interface Plan {
  options: Options
  groups: [method: string, options: Options][]
  arguments: { names: string[]; options: Options; group: number | null }[]
  subparsers: Options
  commands: [name: string, options: Options, plan: Plan][]
}

const HIDDEN = '==SUPPRESS=='
const oneOf = <Value>(...values: Value[]) => fc.constantFrom(...values)
const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(fields, { requiredKeys: [], noNullPrototype: true }) as fc.Arbitrary<Options>
const merged = (...parts: fc.Arbitrary<Options>[]) =>
  fc.tuple(...parts).map((each): Options => Object.assign({}, ...each))
const rarely = (options: fc.Arbitrary<Options>) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant({}) }, { weight: 1, arbitrary: options })

const WORDS =
  'a of the file, well-known so--called 100%% %(prog)s 2024-01-01T00-00-00-and-later `code` ``x`` ` \n é'
const textOf = (words: string) =>
  fc.array(oneOf(...words.split(' ')), { minLength: 1, maxLength: 14 }).map((list) => `${list.join(' ')}.`)
const prose = textOf(WORDS)
const help = fc.oneof(textOf(`${WORDS} %(default)s %(dest)6s`), prose, oneOf(HIDDEN))

const NAMES = '-a|-b --bar|--baz|--foo -f|--foo-bar|-x -xyz|-long-name|+p ++plus|-v -V --verbose'
  .split('|')
  .map((names) => names.split(' '))
const METAVARS = ['M', 'a|b', '(x)', '(x y)', 'K[=V]', '<a b>', '[h:]p', 'A_RATHER_LONG_METAVAR', '']

const values = merged(
  fc.oneof(
    some({ choices: oneOf(['a', 'b', 'run'], ['1', "it's"]), default: oneOf('a', '', 'x `y`') }),
    merged(some({ choices: oneOf([1, 2, -1]), default: oneOf(1) }), fc.constant({ type: 'int' })),
    fc.constant({ type: 'float', choices: [0.5, 2.5] }),
  ),
  fc.oneof(
    some({ metavar: oneOf(...METAVARS) }),
    some({ metavar: oneOf(...METAVARS), nargs: oneOf<unknown>(1, 2, '?', '*', '+') }),
    fc.record({ nargs: oneOf<unknown>(2, '?', '?', '*', '*', '+', '...') }),
  ),
  rarely(fc.record({ nargs: oneOf<unknown>(2, '+', '*'), metavar: fc.constant(['K', 'V']) })),
)

const FORMATTERS = [
  ['HelpFormatter'],
  ['RawTextHelpFormatter'],
  ['ArgumentDefaultsHelpFormatter'],
  ['ArgumentDefaultsHelpFormatter', 'RawDescriptionHelpFormatter'],
]

/** Only what that version can define. */
export function plansFor(minor: number, depth = 1): fc.Arbitrary<Plan> {
  const flag = fc.oneof(
    fc.record({ action: oneOf('store_true', 'count') }),
    merged(fc.constant({ action: minor > 8 ? 'boolean' : 'store_false' }), some({ default: fc.boolean() })),
  )
  const common = merged(some({ help }), rarely(fc.constant(minor >= 13 ? { deprecated: true } : {})))
  const option = merged(fc.oneof(values, flag), common, rarely(fc.constant({ required: true })))
  const group = oneOf(null, null, 0, 0, 1, 2)
  const settings = merged(
    some({ description: prose, epilog: prose, formatter_class: oneOf(...FORMATTERS) }),
    rarely(fc.constant({ usage: '%(prog)s [options] FILE' })),
    rarely(fc.constant({ add_help: false })),
    fc.constant({ prefix_chars: '-+' }),
  )
  const command = merged(settings, some({ help: prose, aliases: fc.constant(['r']) }))
  return fc
    .record({
      names: fc.shuffledSubarray(NAMES, { maxLength: 7 }),
      options: fc.array(fc.record({ options: option, group }), { minLength: 7, maxLength: 7 }),
      positionals: fc.array(fc.record({ options: merged(values, common), group }), { maxLength: 3 }),
      required: fc.tuple(oneOf(false, false, true), oneOf(false, false, true)),
      section: some({ title: oneOf('section'), description: prose }),
      settings,
      prog: oneOf('p', 'a-rather-long-program-name'),
      subparsers: some({
        dest: oneOf('command'),
        required: fc.boolean(),
        title: oneOf('commands'),
        description: prose,
        metavar: oneOf('CMD'),
      }),
      command: fc.tuple(oneOf('run', 'run-it-now'), command),
      inner: depth ? fc.option(plansFor(minor, depth - 1), { freq: 2 }) : fc.constant(null),
    })
    .map((drawn): Plan => {
      const options = drawn.names.map((names, index) => ({ names, ...drawn.options[index] }))
      const positionals = drawn.positionals.map((each, index) => ({ names: [`p${index}`], ...each }))
      const members = [...options, ...positionals].map((argument) => {
        const { required, nargs } = argument.options
        const isOptional = argument.names[0][0] === 'p' ? nargs === '?' || nargs === '*' : !required
        return argument.group === 2 || isOptional ? argument : { ...argument, group: null }
      })
      // Before 3.13, two neighbouring groups lost the brackets between them if the later one was made first.
      const first = members.find(({ group }) => group === 0 || group === 1)?.group
      if (minor <= 12 && first === 1) {
        for (const member of members)
          if (member.group === 0 || member.group === 1) member.group = 1 - member.group
      }
      // An empty exclusive group makes some versions crash, so such a one is a section instead.
      const exclusive = (index: number): Plan['groups'][number] =>
        members.some((member) => member.group === index)
          ? ['add_mutually_exclusive_group', { required: drawn.required[index] }]
          : ['add_argument_group', {}]
      return {
        options: { ...drawn.settings, prog: drawn.prog },
        groups: [exclusive(0), exclusive(1), ['add_argument_group', drawn.section]],
        arguments: members,
        subparsers: drawn.subparsers,
        commands: drawn.inner ? [[...drawn.command, drawn.inner]] : [],
      }
    })
}

const TOKENS = 'a a 1 1 3 0.5 run run r rum -- -h --ba --bar=a -v=1 -z --no-baz -noxyz ++no-plus'.split(' ')
export const lines = fc.array(fc.oneof(oneOf(...TOKENS), oneOf(...TOKENS), oneOf(...NAMES.flat())), {
  maxLength: 6,
})

export function build(argrex: Exports, plan: Plan, extra: Options = {}): ArgumentParser {
  const keywords = ({ action, formatter_class: names, ...rest }: Options): Options => {
    if (action) rest.action = action === 'boolean' ? argrex.BooleanOptionalAction : action
    const classes = (names as 'HelpFormatter'[] | undefined)?.map((name) => argrex[name])
    if (classes) rest.formatter_class = classes.length > 1 ? classes : classes[0]
    return rest
  }
  const populate = (parser: ArgumentParser, { groups, arguments: members, subparsers, commands }: Plan) => {
    const made = groups.map(([method, options]) => parser[method as 'add_argument_group'](options))
    for (const { names, options, group } of members) {
      ;(group === null ? parser : made[group]).add_argument(...names, keywords(options))
    }
    const action = commands.length ? parser.add_subparsers(subparsers) : undefined
    for (const [name, options, inner] of commands)
      populate(action!.add_parser(name, keywords(options)), inner)
    return parser
  }
  return populate(new argrex.ArgumentParser({ ...keywords(plan.options), ...extra }), plan)
}
