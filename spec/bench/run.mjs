// The benchmark. `npm run bench` runs every part; `npm run bench -- warm size` runs some.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { ArgumentParser } from 'argrex'
import { buildSync } from 'esbuild'
import GROWTH_CASES from './growth.cjs'
import LIBRARIES from './libraries.cjs'

const ROOT = resolve(import.meta.dirname, '../..')

const PARTS = {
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
  .parse_args()

/** A project outside this one, where every library is found in the same way. */
function makeProject() {
  const folder = mkdtempSync(join(tmpdir(), 'argrex-bench-'))
  cpSync(import.meta.dirname, folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'))
  for (const name of Object.keys(LIBRARIES).filter((each) => !LIBRARIES[each].package)) {
    symlinkSync(
      name === 'argrex' ? ROOT : join(ROOT, 'node_modules', name),
      join(folder, 'node_modules', name),
    )
  }
  return folder
}

const node = (...words) => execFileSync(process.execPath, words, { cwd: project, encoding: 'utf8' })
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const figure = (value) => String(Number(value.toPrecision(value < 1000 ? 3 : 4)))

function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const pad = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))
  console.log(`\n${title}\n${rows.map((row) => `  ${row.map(pad).join('  ')}`).join('\n')}`)
}

/** The libraries take turns in a changing order. Ratios are taken within a round, so a busy spell cancels out. */
function race(title, workload, unit, slowness = 1) {
  const needs = ['tree', 'help'].includes(workload) ? workload : 'define'
  const names = [...new Set(['argrex', ...args.peers])].filter((name) => LIBRARIES[name][needs])
  const times = names.map(() => [])
  for (let round = 0; round < args.rounds / slowness; round++) {
    for (let turn = round; turn < round + names.length; turn++) {
      times[turn % names.length].push(Number(node('measure.cjs', workload, names[turn % names.length])))
    }
  }
  const ratio = (index) => median(times[index].map((time, round) => time / times[0][round]))
  const rows = names.map((name, index) => [name, figure(median(times[index])), `${figure(ratio(index))}×`])
  printTable(title, [['', unit, 'of argrex'], ...rows])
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
  for (const name of ['index.mjs', 'index.cjs', 'docs.mjs', 'completion.mjs']) {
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

const project = makeProject()
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`)
  for (const part of args.parts) PARTS[part]()
} finally {
  rmSync(project, { recursive: true })
}
