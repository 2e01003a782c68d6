// The benchmark. `npm run bench` runs every part; `npm run bench -- start size` runs some, and
// `npm run bench -- --targets` only what the targets need.
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { ArgumentParser } from 'argrex'
import { growth, size, tests } from './costs.mjs'
import LIBRARIES from './libraries.cjs'
import { makeProject } from './project.mjs'
import { excessOf, race, raceTab, raceTable, raceTool, ratioOf, RIVALS } from './races.mjs'
import { count, formatTable, median, times, updateManual } from './tables.mjs'
import TOOL from './tool.cjs'
import { types } from './types.mjs'
import WORKLOADS from './workloads.cjs'

/** Each part, with the heading of its table in docs/performance.md. */
const PARTS = {
  tool: [tool, 'A whole tool'],
  start: [start, 'Start'],
  other: [other, 'Other workloads'],
  completion: [completion, 'Completion'],
  growth: [growth, 'Growth'],
  size: [size, 'Size'],
  types: [types, 'Type-checking'],
  tests: [tests],
}
const HOSTS = ['own', 'current', 'cached']

const args = new ArgumentParser({ prog: 'npm run bench --' })
  .arg('parts', { nargs: '*', choices: Object.keys(PARTS), default: Object.keys(PARTS) })
  .arg('--rounds', { type: 'int', default: 41, help: 'processes for a close race (default: %(default)s)' })
  .arg('--peers', { nargs: '*', choices: Object.keys(LIBRARIES), default: Object.keys(LIBRARIES) })
  .arg('--hosts', { nargs: '+', choices: HOSTS, default: HOSTS })
  .exclusive((one) =>
    one
      .arg('--update', { action: 'store_true', help: 'also put the tables into docs/performance.md' })
      .arg('--targets', {
        action: 'store_true',
        help: 'measure only what the targets need, in a few minutes',
      }),
  )
  .parse_args()

if (args.targets) {
  args.peers = args.peers.filter((name) => RIVALS.includes(name))
  args.parts = args.parts.filter((name) => name !== 'size' && name !== 'tests')
}

const share = (part) => Math.ceil(args.rounds / part)

/** A row of the targets: `name` must take at least `least` times as long as `base`. */
function lead(what, races, name, base, least) {
  return races.flatMap((each) => {
    const ratio = ratioOf(each, name, base)
    if (ratio === undefined) return []
    return [[`${what}, Node ${each.host.label}`, times(ratio), `at least ${least}×`, ratio >= least]]
  })
}

/** A row of the targets: `name` may take at most `most` milliseconds longer than `base`. */
function lag(what, races, name, base, most) {
  return races.flatMap((each) => {
    const excess = excessOf(each, name, base)
    if (excess === undefined) return []
    return [
      [`${what}, Node ${each.host.label}`, `${excess.toFixed(1)} ms`, `at most ${most} ms`, excess <= most],
    ]
  })
}

function tool(project) {
  const on = (words, rounds) => args.hosts.map((host) => raceTool(args, project[host], words, rounds))
  const races = {
    Run: on([TOOL.NAMES[30], ...WORKLOADS.TOKENS], args.rounds),
    ...(!args.targets && { Help: on(['--help'], share(2)) }),
  }
  const targets = lead(
    'the whole tool on argrex/tool against commander 15',
    races.Run,
    'commander',
    'argrex/tool',
    1.15,
  )
  return { table: raceTable(races), targets }
}

function start(project) {
  const races = {}
  const targets = []
  for (const way of ['require', 'import']) {
    const all = args.hosts.map((host) => race(args, project[host], way, args.rounds))
    races[`\`${way}\``] = all
    targets.push(
      ...lead(`speed of a start through ${way} against 0.3.0`, all, 'argrex-0.3.0', 'argrex', 0.9),
      ...lag(`time that a start through ${way} adds to that of 0.3.0`, all, 'argrex', 'argrex-0.3.0', 2),
      ...lag(
        'the same for argrex/tool with argrex/config',
        all,
        'tool and config',
        'tool and config 0.3.0',
        2,
      ),
    )
  }
  return { table: raceTable(races), targets }
}

function other(project) {
  const hosts = args.hosts.filter((host) => host !== 'cached')
  const on = (workload, rounds) => hosts.map((host) => race(args, project[host], workload, rounds))
  const races = {
    Warm: on('warm', share(9)),
    ...(!args.targets && { Tree: on('tree', share(2)), Help: on('help', share(2)) }),
  }
  return {
    table: raceTable(races),
    targets: lead('the warm parse against commander 15', races.Warm, 'commander', 'argrex', 3),
  }
}

function completion(project) {
  const races = args.hosts.map((host) => raceTab(project[host], share(2)))
  const time = ({ rounds }) => `${count(median(rounds.map(({ tab }) => tab)))} ms`
  const ratios = races.map((each) => ratioOf(each, 'tab', 'version'))
  const worst = Math.max(...ratios)
  return {
    table: [
      ['', ...races.map(({ host }) => `Node ${host.label}`)],
      ['Tab', ...races.map(time)],
      ['against `--version`', ...ratios.map(times)],
    ],
    targets: [['Tab against --version, at worst', times(worst), 'at most 1.25×', worst <= 1.25]],
  }
}

const project = makeProject()
try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}; Node ${process.versions.node}`)
  console.log(
    Object.entries(project.versions)
      .map((pair) => pair.join(' '))
      .join(', '),
  )
  const targets = []
  for (const [measure, heading] of args.parts.map((name) => PARTS[name])) {
    const { table, more, targets: own = [] } = measure(project, args)
    targets.push(...own)
    if (!table) continue
    console.log(`\n## ${heading}\n\n${formatTable(table)}${more ? `\nIn full:\n\n${formatTable(more)}` : ''}`)
    if (args.update) updateManual(heading, table)
  }
  const rows = targets.map(([what, measured, wanted, isMet]) => [
    what,
    measured,
    wanted,
    isMet ? 'yes' : '**no**',
  ])
  if (rows.length) console.log(`\n## Targets\n\n${formatTable([['', 'Measured', 'Target', 'Met'], ...rows])}`)
} finally {
  rmSync(project.folder, { recursive: true })
}
