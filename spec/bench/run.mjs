// The benchmark. `npm run bench` runs every part; `npm run bench -- start size` runs some.
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { ArgumentParser } from 'argrex'
import { growth, size, tests, types } from './costs.mjs'
import LIBRARIES from './libraries.cjs'
import { makeProject } from './project.mjs'
import { race, raceTab, raceTable, raceTool, ratioOf } from './races.mjs'
import { count, formatTable, median, times, updateManual } from './tables.mjs'
import TOOL from './tool.cjs'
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
  .arg('--update', { action: 'store_true', help: 'also put the tables into docs/performance.md' })
  .parse_args()

const share = (part) => Math.ceil(args.rounds / part)

/** A row of the targets: `name` must take at least `least` times as long as `base`. */
function lead(what, races, name, base, least) {
  return races.flatMap((each) => {
    const ratio = ratioOf(each, name, base)
    if (ratio === undefined) return []
    return [[`${what}, Node ${each.host.label}`, times(ratio), `at least ${least}×`, ratio >= least]]
  })
}

function tool(project) {
  const on = (words, rounds) => args.hosts.map((host) => raceTool(args, project[host], words, rounds))
  const races = {
    Run: on([TOOL.NAMES[30], ...WORKLOADS.TOKENS], args.rounds),
    Help: on(['--help'], share(2)),
  }
  const targets = lead(
    'the whole tool on argrex/tool against commander 15',
    races.Run,
    'commander',
    'argrex/tool',
    1.3,
  )
  return { table: raceTable(races), targets }
}

function start(project) {
  const races = {}
  const targets = []
  for (const way of ['require', 'import']) {
    const all = args.hosts.map((host) => race(args, project[host], way, args.rounds))
    const cached = all.filter(({ host }) => host === project.cached)
    races[`\`${way}\``] = all
    targets.push(
      ...lead(`start through ${way} against 0.2.0`, all, 'argrex-0.2.0', 'argrex', 0.93),
      ...lead(
        `start through ${way} against a build without .config/eager.mjs`,
        cached,
        'argrex-uneager',
        'argrex',
        1.1,
      ),
    )
  }
  return { table: raceTable(races), targets }
}

function other(project) {
  const hosts = args.hosts.filter((host) => host !== 'cached')
  const on = (workload, rounds) => hosts.map((host) => race(args, project[host], workload, rounds))
  return {
    table: raceTable({ Warm: on('warm', share(9)), Tree: on('tree', share(2)), Help: on('help', share(2)) }),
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
    const { table, more, targets: own = [] } = measure(project)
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
