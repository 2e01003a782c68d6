// What argrex costs by itself. Each part gives its table, and its targets as `[what, measured, wanted, isMet]`.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import GROWTH_CASES from './growth.cjs'
import { ROOT } from './project.mjs'
import { count, figure, median, times } from './tables.mjs'

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`

/** The shapes that the manual shows, with the steepest one. */
const SHOWN = /^(--set=x|one '\*'|unknown options|one long cluster|an @file|reserving among|explain: options)/
/** For ten times the input. A quadratic shape gives 100. */
const STEEPEST_LINEAR = 25

export function growth({ own }) {
  const measure = (name, size) => {
    const samples = [1, 2].map(() => JSON.parse(own.run('growth.cjs', name, String(size))))
    return samples.toSorted((a, b) => a[0] - b[0])[0]
  }
  const shapes = GROWTH_CASES.map((name) => {
    const [small, large] = [measure(name, 1e5), measure(name, 1e6)]
    return { name, small, large, ratio: large[0] / small[0] }
  })
  const cost = ([time, memory]) => `${count(time)} ms, ${count(memory)} MB`
  const tableOf = (some) => [
    ['Shape', 'n = 100,000', 'n = 1,000,000', 'Growth in time'],
    ...some.map(({ name, small, large, ratio }) => [
      name.replace(/--set=x|'\*'|source_of|to_argv/, '`$&`'),
      cost(small),
      cost(large),
      times(ratio),
    ]),
  ]
  const steepest = shapes.toSorted((a, b) => b.ratio - a.ratio)[0]
  const targets = shapes
    .filter((shape) => /n \/ 50/.test(shape.name) || shape === steepest)
    .map(({ name, large, ratio }) => [
      `${name}, at n = 1,000,000`,
      `${count(large[0])} ms; ${times(ratio)} of a tenth`,
      'linear',
      ratio < STEEPEST_LINEAR,
    ])

  const [few, many] = [30, 300].map(
    (options) => measure(`an ambiguous name with n values, among ${options} options`, 2e5)[0],
  )
  targets.push([
    '200,000 ambiguous tokens, among 300 options against 30',
    `${count(many)} ms; ${times(many / few)}`,
    'no dependence',
    many / few < 1.5,
  ])
  return {
    table: tableOf([...shapes.filter((shape) => SHOWN.test(shape.name) && shape !== steepest), steepest]),
    more: tableOf(shapes),
    targets,
  }
}

export function size({ folder }) {
  const contents =
    "import { ArgumentParser } from 'argrex'; console.log(new ArgumentParser().arg('-n').parse_args())"
  const options = { stdin: { contents, resolveDir: folder }, bundle: true, minify: true, write: false }
  const read = (name) => readFileSync(join(ROOT, name === 'index' ? 'dist/index.cjs' : `dist/${name}.js`))
  const files = {
    'a small tool, bundled with esbuild': buildSync({ ...options, platform: 'node', format: 'esm' })
      .outputFiles[0].contents,
    '`argrex`': read('index'),
    '`argrex/python3.x`': read('python'),
  }
  for (const name of ['tool', 'config', 'argv', 'docs', 'completion'])
    files[`\`argrex/${name}\``] = read(name)
  const gzipped = (bytes) => gzipSync(bytes).length
  const rows = Object.entries(files).map(([name, bytes]) => [name, kB(bytes.length), kB(gzipped(bytes))])

  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts', '--silent'], {
    cwd: ROOT,
  })
  const [packed] = Object.values(JSON.parse(report))
  const main = gzipped(read('index'))
  return {
    table: [
      ['File', 'Bytes', 'Gzipped'],
      ...rows,
      ['the packed package', kB(packed.unpackedSize), kB(packed.size)],
    ],
    targets: [
      ['the main entry, gzipped', kB(main), 'at most 42 kB', main <= 42_000],
      ['the packed package', kB(packed.size), 'under 450 kB', packed.size < 450_000],
    ],
  }
}

const KINDS = [
  "{ type: 'int', default: 1 }",
  "{ action: 'store_true' }",
  "{ nargs: [1, 2], choices: ['a', 'b'] }",
]

function typeCheck({ folder, own }, entry, start, length) {
  const calls = Array.from({ length }, (_, index) => `${start}('--option-${index}', ${KINDS[index % 3]})`)
  const use = `export const first: number = parser.parse_args().${entry === 'argrex' ? 'option_0' : 'option0'}`
  const code = [
    `import { ArgumentParser } from '${entry}'`,
    'const parser = new ArgumentParser()',
    ...calls,
    use,
  ]
  writeFileSync(join(folder, 'typed.mts'), code.join('\n'))
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics typed.mts'.split(
    ' ',
  )
  const reports = [1, 2, 3].map(() => own.run(join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags))
  const read = (label) =>
    median(reports.map((report) => Number(new RegExp(`${label}: +([\\d.]+)`).exec(report)[1])))
  return { instantiations: read('Instantiations'), seconds: read('Check time') }
}

export function types(project) {
  const row = (what, { instantiations, seconds }) => [what, count(instantiations), `${seconds.toFixed(2)} s`]
  const rows = []
  const targets = []
  for (const entry of ['argrex', 'argrex/tool']) {
    const [short, long] = [150, 300].map((length) => typeCheck(project, entry, '.arg', length))
    rows.push(
      row(`a chain of 150 \`arg\` calls, \`${entry}\``, short),
      row(`a chain of 300, \`${entry}\``, long),
    )
    const ratio = long.instantiations / short.instantiations
    targets.push(
      [
        `instantiations for a chain of 150, ${entry}`,
        count(short.instantiations),
        'at most 120,000',
        short.instantiations <= 120_000,
      ],
      [`those for 300 against 150, ${entry}`, `${ratio.toFixed(2)}×`, 'at most 2.3×', ratio <= 2.3],
    )
  }
  rows.push(row('150 `add_argument` calls', typeCheck(project, 'argrex', 'parser.add_argument', 150)))
  return { table: [['Program', 'Instantiations', 'Check time'], ...rows], targets }
}

export function tests() {
  const start = performance.now()
  execFileSync('npm', ['test', '--silent'], { cwd: ROOT, stdio: 'pipe', maxBuffer: 1 << 26 })
  const seconds = (performance.now() - start) / 1000
  return {
    targets: [['`npm test`, with its build', `${figure(seconds)} s`, 'under 90 s on 2 cores', seconds < 90]],
  }
}
