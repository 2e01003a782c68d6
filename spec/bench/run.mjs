// The benchmark. `npm run bench` runs every part; `npm run bench -- warm size` runs some.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { ArgumentParser } from 'argrex'
import { buildSync } from 'esbuild'
import GROWTH_CASES from './growth.cjs'
import LIBRARIES from './libraries.cjs'
import { CURRENT_NODE, makeProject, ROOT } from './project.mjs'
import TOOL from './tool.cjs'
import WORKLOADS from './workloads.cjs'

/** The Node that runs this, and a current one without and with its compile cache. */
const HOSTS = {
  own: { node: process.execPath },
  current: { node: CURRENT_NODE },
  cached: { node: CURRENT_NODE, caches: true },
}

const PARTS = {
  tool: () => raceTool('Tool, running one command', [TOOL.NAMES[30], ...WORKLOADS.TOKENS]),
  'tool-help': () => raceTool('Tool, --help', ['--help']),
  require: () => race('Start through require', 'require', 'ms'),
  import: () => race('Start through import', 'import', 'ms'),
  warm: () => race('Warm parse', 'warm', 'µs', 4),
  tree: () => race('Tree of 100 subcommands', 'tree', 'ms'),
  help: () => race('Help for 155 arguments', 'help', 'ms'),
  growth,
  size,
  types,
}

const args = new ArgumentParser({ prog: 'npm run bench --' })
  .arg('parts', { nargs: '*', choices: Object.keys(PARTS), default: Object.keys(PARTS) })
  .arg('--rounds', { type: 'int', default: 41, help: 'processes for each library (default: %(default)s)' })
  .arg('--peers', { nargs: '*', choices: Object.keys(LIBRARIES), default: Object.keys(LIBRARIES) })
  .arg('--hosts', { nargs: '+', choices: Object.keys(HOSTS), default: Object.keys(HOSTS) })
  .parse_args()

function runOn({ node, caches }, words) {
  // Some variables, such as NODE_EXTRA_CA_CERTS, slow every start.
  const env = { PATH: process.env.PATH, ...(caches && { NODE_COMPILE_CACHE: join(project, 'cache') }) }
  return execFileSync(node, words, { cwd: project, encoding: 'utf8', env })
}

const node = (...words) => runOn(HOSTS.own, words)
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const figure = (value) => String(Number(value.toPrecision(value < 1000 ? 3 : 4)))

function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const pad = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))
  console.log(`\n${title}\n${rows.map((row) => `  ${row.map(pad).join('  ')}`).join('\n')}`)
}

/** The entrants take turns in a changing order, after one turn that fills the caches. */
function takeTurns(names, rounds, measure) {
  const times = Object.fromEntries(names.map((name) => [name, []]))
  for (const name of names) measure(name)
  for (let round = 0; round < rounds; round++) {
    for (let turn = round; turn < round + names.length; turn++) {
      const name = names[turn % names.length]
      times[name].push(measure(name))
    }
  }
  return times
}

/** Ratios are taken within a round, so a busy spell cancels out. */
function printRace(title, host, unit, times) {
  const ratio = (name) => median(times[name].map((time, round) => time / times.argrex[round]))
  const rowsOf = (isFloor) =>
    Object.keys(times)
      .filter((name) => !!LIBRARIES[name].isFloor === isFloor)
      .map((name) => [name, figure(median(times[name])), `${figure(ratio(name))}×`])
  const floor = rowsOf(true).length ? [['the floor:', '', ''], ...rowsOf(true)] : []
  const where = `Node ${runOn(host, ['-v']).trim().slice(1)}${host.caches ? ' with the compile cache' : ''}`
  printTable(`${title}, on ${where}`, [['', unit, 'of argrex'], ...rowsOf(false), ...floor])
}

function race(title, workload, unit, slowness = 1) {
  const isStart = workload === 'require' || workload === 'import'
  const needs = ['tree', 'help'].includes(workload) ? workload : 'define'
  const names = entrants().filter(
    (name) => LIBRARIES[name][needs] && (isStart || !LIBRARIES[name].startsOnly),
  )
  for (const host of args.hosts.map((name) => HOSTS[name]).filter(({ caches }) => isStart || !caches)) {
    const measure = (name) => Number(runOn(host, ['measure.cjs', workload, name]))
    printRace(title, host, unit, takeTurns(names, args.rounds / slowness, measure))
  }
}

/** Times whole processes, less the median time of an empty script. */
function raceTool(title, words) {
  const names = entrants().filter((name) => TOOL.TOOL_LIBRARIES.includes(name))
  const isRight = (text) =>
    words.length > 1 ? text === WORKLOADS.EXPECTED : TOOL.NAMES.every((name) => text.includes(name))
  for (const host of args.hosts.map((name) => HOSTS[name])) {
    const { empty, ...times } = takeTurns([...names, 'empty'], args.rounds, (name) => {
      const start = performance.now()
      const text = runOn(host, name === 'empty' ? ['empty.mjs'] : [`tools/${name}/main.mjs`, ...words])
      const time = performance.now() - start
      if (name !== 'empty' && !isRight(text)) throw new Error(`${name} printed ${text}`)
      return time
    })
    for (const name of names) times[name] = times[name].map((time) => time - median(empty))
    printRace(title, host, 'ms', times)
  }
}

function entrants() {
  return [...new Set(['argrex', ...args.peers])]
}

function growth() {
  const measure = (name, count) => {
    const samples = [1, 2, 3].map(() => JSON.parse(node('growth.cjs', name, String(count))))
    return [0, 1].map((column) => median(samples.map((sample) => sample[column])))
  }
  const rows = GROWTH_CASES.map((name) => {
    const [[time, memory], [laterTime, laterMemory]] = [measure(name, 1e5), measure(name, 1e6)]
    return [
      name,
      figure(time),
      figure(laterTime),
      `${figure(laterTime / time)}×`,
      figure(memory),
      figure(laterMemory),
    ]
  })
  const head = ['', '100,000: ms', '1,000,000: ms', 'growth', '100,000: MB', '1,000,000: MB']
  printTable("Growth (MB is the whole process's peak)", [head, ...rows])
}

function size() {
  const contents =
    "import { ArgumentParser } from 'argrex'; console.log(new ArgumentParser().arg('-n').parse_args())"
  const options = { stdin: { contents, resolveDir: project }, bundle: true, minify: true, write: false }
  const files = {
    "a small tool's bundle": buildSync({ ...options, platform: 'node', format: 'esm' }).outputFiles[0]
      .contents,
  }
  for (const name of ['index.mjs', 'index.cjs', 'config.mjs', 'docs.mjs', 'completion.mjs']) {
    files[`dist/${name}`] = readFileSync(join(ROOT, 'dist', name))
  }
  const rows = Object.entries(files).map(([name, bytes]) => [
    name,
    String(bytes.length),
    String(gzipSync(bytes, { level: 9 }).length),
  ])
  printTable('Size', [['', 'bytes', 'gzipped'], ...rows])
}

function types() {
  const kinds = [
    "{ type: 'int', default: 1 }",
    "{ action: 'store_true' }",
    "{ nargs: [1, 2], choices: ['a', 'b'] }",
  ]
  const calls = Array.from({ length: 150 }, (_, index) => `('--option-${index}', ${kinds[index % 3]})`)
  const programs = {
    add_argument: `const parser = new ArgumentParser()\n${calls.map((call) => `parser.add_argument${call}`).join('\n')}`,
    'a chain of arg': `const parser = new ArgumentParser()\n${calls.map((call) => `.arg${call}`).join('\n')}`,
  }
  const rows = Object.entries(programs).map(([name, code]) => {
    const use = 'export const first: number = parser.parse_args().option_0'
    writeFileSync(join(project, 'typed.mts'), `import { ArgumentParser } from 'argrex'\n${code}\n${use}`)
    const flags = '--noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics typed.mts'.split(
      ' ',
    )
    const check = () =>
      /Check time: +([\d.]+)/.exec(node(join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags))[1] * 1000
    return [name, figure(median([1, 2, 3, 4, 5].map(check)))]
  })
  printTable('Type-checking 150 arguments', [['', 'ms'], ...rows])
}

const { folder: project, versions } = makeProject()
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`)
  console.log(
    Object.entries(versions)
      .map((pair) => pair.join(' '))
      .join(', '),
  )
  for (const part of args.parts) PARTS[part]()
} finally {
  rmSync(project, { recursive: true })
}
