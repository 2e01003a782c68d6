// argrex's own features together, against a model that knows only the documented rules: global options, a lazy
// or default subcommand, parses within a parse, @files, relations, and the order of sources.
import fc from 'fast-check'
import { ArgumentParser } from '../lib'
import { source_of } from '../lib/config'
import { scratchFolder } from './support/files'
import { tool } from './support/parsing'
import { runs } from './support/property'

const scratch = scratchFolder()
const SOURCES = ['command line', 'environment', 'config'] as const

const option = fc.record({
  home: fc.constantFrom('root', 'global', 'run'),
  kind: fc.constantFrom('store', 'append', 'count', 'store_true'),
  /** Whether each source gives it. */
  from: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
  /** Where a global option is typed. */
  isLate: fc.boolean(),
  required: fc.constantFrom(false, false, false, true),
})
const models = fc.record({
  options: fc.array(option, { minLength: 2, maxLength: 4 }),
  /** Between the first two options. */
  relation: fc.constantFrom('none', 'requires', 'conflicts', 'exclusive', 'inclusive'),
  isLazy: fc.boolean(),
  isDefault: fc.boolean(),
  usesFile: fc.boolean(),
  nests: fc.boolean(),
  reserve_positionals: fc.boolean(),
  method: fc.constantFrom('parse_args', 'parse_known_args', 'parse_wrapper_args', 'parse_and_run'),
})
type Model = typeof models extends fc.Arbitrary<infer Value> ? Value : never

/** A group's members have one parser and are optional. A relation must be able to see the other option. */
function legal(model: Model): Model {
  const [first, second, ...rest] = model.options
  const isGroup = model.relation.endsWith('clusive')
  const sees = first.home === 'run' ? second.home !== 'root' : second.home !== 'run'
  const home =
    sees && !(isGroup && (first.home === 'run') !== (second.home === 'run')) ? second.home : first.home
  return { ...model, options: [{ ...first, required: false }, { ...second, home, required: false }, ...rest] }
}

function build({ options, relation, isLazy, isDefault, nests, reserve_positionals }: Model) {
  const environ: Record<string, string> = {}
  const config: Record<string, unknown> & { run: Record<string, unknown> } = { run: {} }
  const inner = tool([['--colour']], { suggest_on_error: 'all' })
  const type = (text: string) => (nests && inner.try_parse_args(['--color']).ok ? 'unreachable' : text)
  const fill = (parser: ArgumentParser, isRun: boolean) => {
    const hasGroup = relation.endsWith('clusive') && (options[0].home === 'run') === isRun
    const group = hasGroup ? parser[`add_mutually_${relation as 'exclusive'}_group`]() : parser
    options.forEach(({ home, kind, required }, at) => {
      if ((home === 'run') !== isRun) return
      ;(at < 2 ? group : parser).add_argument(`--o${at}`, {
        action: kind,
        required,
        global: home === 'global',
        ...((kind === 'store' || kind === 'append') && { type }),
        ...(at === 0 && (relation === 'requires' || relation === 'conflicts') && { [relation]: ['--o1'] }),
      })
    })
    return parser
  }
  options.forEach(({ home, kind, from }, at) => {
    if (from[1]) environ[`T_${home === 'run' ? 'RUN_' : ''}O${at}`] = kind === 'store_true' ? 'yes' : '2'
    if (from[2]) (home === 'run' ? config.run : config)[`o${at}`] = kind === 'store_true' ? true : 3
  })
  const root = fill(
    tool([], {
      env_prefix: 'T_',
      environ,
      config,
      reserve_positionals,
      fromfile_prefix_chars: '@',
      suggest_on_error: 'all',
    }),
    false,
  )
  const commands = root.add_subparsers({ inherit: true, default: isDefault ? 'run' : undefined })
  if (isLazy) root.command('run', (run) => fill(run, true))
  else fill(commands.add_parser('run'), true)
  return root
}

function lineOf({ options, isDefault, usesFile }: Model) {
  const typed = (isAfter: boolean) =>
    options.flatMap(({ home, kind, from, isLate }, at) =>
      from[0] && (home === 'run' || (home === 'global' && isLate)) === isAfter
        ? [`--o${at}`, ...(kind === 'store' || kind === 'append' ? ['1'] : [])]
        : [],
    )
  const line = [...typed(false), ...(isDefault ? [] : ['run']), ...typed(true)]
  return usesFile ? [`@${scratch.write('args', line.join('\n'))}`] : line
}

/** The index of each option's source, or the code of the error. */
function expected({ options, relation }: Model): number[] | string {
  const ranks = options.map(({ from }) => from.indexOf(true))
  const [first, second] = ranks
  if ((relation === 'conflicts' || relation === 'exclusive') && first >= 0 && second >= 0) {
    // In config, the subcommand's table is above the top level.
    const [one, other] = [0, 1].map(
      (at) => ranks[at] - (ranks[at] === 2 && options[at].home === 'run' ? 0.5 : 0),
    )
    if (one === other) return 'exclusive_conflict'
    ranks[one < other ? 1 : 0] = -1
  }
  const lacksPartner =
    (relation === 'requires' && first >= 0 && second < 0) ||
    (relation === 'inclusive' && first < 0 !== second < 0)
  // The subcommand's checks come first.
  for (const isRun of [true, false]) {
    if (options.some(({ home, required }, at) => (home === 'run') === isRun && required && ranks[at] < 0))
      return 'missing_required'
    if (lacksPartner && (options[0].home === 'run') === isRun) return 'missing_dependency'
  }
  return ranks
}

test('values, sources and errors are those of the model', async () => {
  await fc.assert(
    fc.asyncProperty(models.map(legal), async (model) => {
      const [parser, line, wanted] = [build(model), lineOf(model), expected(model)]
      const parse = async () => {
        let handled
        if (model.method !== 'parse_and_run') return [parser[model.method as 'parse_args'](line)].flat()[0]
        await parser.set_handler((args) => (handled = args)).parse_and_run(line)
        return handled!
      }
      expect(parser.explain(line).error?.code).toBe(typeof wanted === 'string' ? wanted : undefined)
      if (typeof wanted === 'string')
        return expect(parse()).rejects.toMatchObject({
          code: wanted,
          message: expect.not.stringContaining('colo'),
        })
      const args = await parse()
      model.options.forEach(({ kind }, at) => {
        const rank = wanted[at]
        const given = { store: `${rank + 1}`, append: [`${rank + 1}`], count: rank + 1, store_true: true }[
          kind
        ]
        expect([args[`o${at}`], source_of(args, `o${at}`).kind]).toEqual(
          rank < 0 ? [kind === 'store_true' ? false : undefined, 'default'] : [given, SOURCES[rank]],
        )
      })
    }),
    runs(3000),
  )
})

test.each([
  [['--name', 'typed', 'run'], { T_RUN_NAME: 'env' }, 'typed'],
  [['run', '--name', 'typed'], { T_NAME: 'env' }, 'typed'],
  [['run'], { T_NAME: 'above' }, 'above'],
  [['run'], { T_NAME: 'above', T_RUN_NAME: 'below' }, 'below'],
  [['run'], {}, 'config'],
])('one dest on two levels: %j with %j', (line, environ, name) => {
  const parents = [tool([['--name', { required: true }]], { add_help: false })]
  const config = { name: 'config', run: { name: 'config' } }
  expect(
    tool([], { parents, env_prefix: 'T_', environ, config }).command('run', { parents }).parse_args(line)
      .name,
  ).toBe(name)
})
