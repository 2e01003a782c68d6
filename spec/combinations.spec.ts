// argrex's own features together, against a model that knows only the documented rules: global options, a lazy
// or default subcommand, parses within a parse, @files, relations, the order of sources, false flags and empty
// lists, `split`, typed slots, groups of values, a terminator, `max_uses`, secrets, hooks, groups of commands,
// the help command, and argrex/tool.
import fc from 'fast-check'
import { ArgumentParser } from '../lib'
import { source_of } from '../lib/config'
import { ArgumentParser as ToolParser } from '../lib/flavours/tool'
import { scratchFolder } from './support/files'
import { tool } from './support/parsing'
import { runs } from './support/property'

const scratch = scratchFolder()
const SOURCES = ['command line', 'environment', 'config'] as const

const option = fc.record({
  home: fc.constantFrom('root', 'global', 'run'),
  kind: fc.constantFrom('store', 'append', 'split', 'count', 'store_true', 'slots', 'groups', 'terminated'),
  /** Whether each source gives it. */
  from: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
  /** Whether the environment, and config, give it as false or empty, where it can be. */
  isOff: fc.tuple(fc.constant(false), fc.boolean(), fc.boolean()),
  hasDefault: fc.boolean(),
  secret: fc.boolean(),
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
  isTool: fc.boolean(),
  method: fc.constantFrom(
    'parse_args',
    'parse_known_args',
    'parse_wrapper_args',
    'parse_and_run',
    'try_parse_and_run',
  ),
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

type Option = Model['options'][number]

const DEFAULTS = {
  store: 'd',
  append: ['d'],
  split: ['d'],
  count: 7,
  store_true: true,
  slots: [0, 'd'],
  groups: [['d', 'd']],
  terminated: ['d'],
}
/** The kinds that take several values in one use. */
const SHAPES: Record<string, { options: object; values: (first: number) => unknown[] } | undefined> = {
  slots: { options: { type: ['int', 'str'], max_uses: 1 }, values: (first) => [first, 'x'] },
  groups: {
    options: { nargs: [2, 2], in_groups_of: 2 },
    values: (first) => [
      [`${first}`, 'x'],
      ['y', 'z'],
    ],
  },
  terminated: { options: { nargs: '+', terminator: ';' }, values: (first) => [`${first}`, '--x'] },
}
const isOffAt = ({ kind, isOff }: Option, rank: number) => isOff[rank] && kind !== 'store' && !SHAPES[kind]

/** What the source of that rank holds, where 1 is the environment. */
function written(option: Option, rank: number) {
  const isFlag = option.kind === 'store_true'
  if (isOffAt(option, rank) && option.kind === 'count') return 0
  if (isOffAt(option, rank)) return rank === 1 ? (isFlag ? 'no' : '[]') : isFlag ? false : []
  const values = SHAPES[option.kind]?.values(rank + 1)
  if (values) return rank === 1 ? values.flat().join(',') : values
  return isFlag ? 'yes' : option.kind === 'split' ? `${rank + 1}; x` : rank + 1
}

function build({ options, relation, isLazy, isDefault, isTool, nests, reserve_positionals }: Model) {
  const environ: Record<string, string> = {}
  const config: Record<string, unknown> & { run: Record<string, unknown> } = { run: {} }
  const inner = tool([['--colour']], { suggest_on_error: 'all' })
  const type = (text: string) => (nests && inner.try_parse_args(['--color']).ok ? 'unreachable' : text)
  const steps: string[] = []
  const fill = (parser: ArgumentParser, isRun: boolean) => {
    const hasGroup = relation.endsWith('clusive') && (options[0].home === 'run') === isRun
    const group = hasGroup ? parser[`add_mutually_${relation as 'exclusive'}_group`]() : parser
    options.forEach(({ home, kind, required, hasDefault, secret }, at) => {
      if ((home === 'run') !== isRun) return
      ;(at < 2 ? group : parser).add_argument(`--opt-${at}`, {
        ...(kind === 'split' ? { action: 'append', split: ';' } : SHAPES[kind] ? {} : { action: kind }),
        required,
        secret,
        global: home === 'global',
        ...(hasDefault && { default: DEFAULTS[kind] }),
        ...(kind !== 'count' && kind !== 'store_true' && { type }),
        ...SHAPES[kind]?.options,
        ...(at === 0 && (relation === 'requires' || relation === 'conflicts') && { [relation]: ['--opt-1'] }),
      })
    })
    const level = isRun ? 'run' : 'root'
    parser.before_run(() => ({ [level]: steps.push(level) })).after_run(() => steps.push(`/${level}`))
    return parser
  }
  options.forEach((option, at) => {
    const isRun = option.home === 'run'
    if (option.from[1]) environ[`T_${isRun ? 'RUN_' : ''}OPT_${at}`] = String(written(option, 1))
    if (option.from[2]) (isRun ? config.run : config)[`opt-${at}`] = written(option, 2)
  })
  const settings = {
    prog: 'tool',
    exit_on_error: false,
    fromfile_prefix_chars: '@',
    suggest_on_error: 'all',
  } as const
  const Parser = (isTool ? ToolParser : ArgumentParser) as typeof ArgumentParser
  const root = fill(
    new Parser({ ...settings, env_prefix: 'T_', environ, config, reserve_positionals }),
    false,
  )
  const commands = root.add_subparsers({
    inherit: true,
    help_command: true,
    default: isDefault ? 'run' : undefined,
  })
  if (isLazy) root.command('run', { group: 'Work' }, (run) => fill(run, true))
  else fill(commands.add_parser('run', { group: 'Work' }), true)
  return { parser: root, steps }
}

function lineOf({ options, isDefault, usesFile }: Model) {
  const typed = (isAfter: boolean) =>
    options.flatMap((option, at) => {
      const { home, kind, from, isLate } = option
      if (!from[0] || (home === 'run' || (home === 'global' && isLate)) !== isAfter) return []
      return [
        `--opt-${at}`,
        ...(kind === 'count' || kind === 'store_true' ? [] : [written(option, 0)].flat(2).map(String)),
        ...(kind === 'terminated' ? [';'] : []),
      ]
    })
  const line = [...typed(false), ...(isDefault ? [] : ['run']), ...typed(true)]
  return usesFile ? [`@${scratch.write('args', line.join('\n'))}`] : line
}

/** The index of each option's source, or the code of the error. */
function expected({ options, relation }: Model): number[] | string {
  const ranks = options.map(({ from }) => from.indexOf(true))
  const isGiven = (at: number) => ranks[at] >= 0 && !isOffAt(options[at], ranks[at])
  if ((relation === 'conflicts' || relation === 'exclusive') && isGiven(0) && isGiven(1)) {
    // In config, the subcommand's table is above the top level.
    const [one, other] = [0, 1].map(
      (at) => ranks[at] - (ranks[at] === 2 && options[at].home === 'run' ? 0.5 : 0),
    )
    if (one === other) return 'exclusive_conflict'
    const loser = one < other ? 1 : 0
    ranks[loser] = options[loser].from.findIndex((has, rank) => has && isOffAt(options[loser], rank))
  }
  const lacksPartner =
    (relation === 'requires' && isGiven(0) && !isGiven(1)) ||
    (relation === 'inclusive' && isGiven(0) !== isGiven(1))
  // The subcommand's checks come first.
  for (const isRun of [true, false]) {
    if (options.some(({ home, required }, at) => (home === 'run') === isRun && required && !isGiven(at)))
      return 'missing_required'
    if (lacksPartner && (options[0].home === 'run') === isRun) return 'missing_dependency'
  }
  return ranks
}

function valueOf(option: Option, rank: number, isTool: boolean) {
  const { kind, hasDefault } = option
  if (rank < 0) return hasDefault ? DEFAULTS[kind] : kind === 'store_true' ? false : undefined
  if (kind === 'store_true') return !isOffAt(option, rank)
  if (kind === 'store') return `${rank + 1}`
  if (SHAPES[kind]) return SHAPES[kind].values(rank + 1)
  if (kind === 'count' && isOffAt(option, rank)) return 0
  // Only what is typed adds to the default.
  const adds = hasDefault && rank === 0
  if (kind === 'count') return rank + 1 + (adds ? DEFAULTS.count : 0)
  if (isOffAt(option, rank)) return []
  return [...(adds && !isTool ? ['d'] : []), `${rank + 1}`, ...(kind === 'split' ? ['x'] : [])]
}

test('values, sources, errors and hooks are those of the model', async () => {
  const outcomes = new Set<unknown>()
  await fc.assert(
    fc.asyncProperty(models.map(legal), async (model) => {
      const { method, options, isTool } = model
      const [{ parser, steps }, line, wanted] = [build(model), lineOf(model), expected(model)]
      const parse = async () => {
        if (!method.endsWith('run')) return [parser[method as 'parse_args'](line)].flat()[0]
        let handled
        parser.set_handler((args) => (handled = args))
        const { error } = Object(await parser[method as 'try_parse_and_run'](line))
        if (error) throw error
        expect([steps, handled!.root, handled!.run]).toEqual([['root', 'run', '/run', '/root'], 1, 2])
        return handled!
      }
      outcomes.add(typeof wanted === 'string' ? wanted : 'parses')
      expect(parser.explain(line).error?.code).toBe(typeof wanted === 'string' ? wanted : undefined)
      if (typeof wanted === 'string') {
        await expect(parse()).rejects.toMatchObject({
          code: wanted,
          message: expect.not.stringContaining('colo'),
        })
        expect(steps).toEqual([])
        expect(parser.try_parse_args(['help', 'run'])).toMatchObject({ status: 0 })
        return
      }
      const args = await parse()
      options.forEach((option, at) => {
        const dest = isTool ? `opt${at}` : `opt_${at}`
        const rank = wanted[at]
        expect([args[dest], source_of(args, dest).kind]).toEqual([
          valueOf(option, rank, isTool),
          SOURCES[rank] ?? 'default',
        ])
      })
    }),
    runs(2000),
  )
  expect([...outcomes].sort()).toEqual([
    'exclusive_conflict',
    'missing_dependency',
    'missing_required',
    'parses',
  ])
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
