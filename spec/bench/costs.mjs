// What argrex costs by itself. Each part gives its table, and its targets as `[what, measured, wanted, isMet]`.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import GROWTH_CASES from './growth.cjs'
import { ROOT } from './project.mjs'
import { count, figure, times } from './tables.mjs'

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`

/** The shapes that the manual shows, with the steepest one. */
const SHOWN = /^(--set=x|one '\*'|unknown options|one long cluster|an @file|reserving among|explain: options)/
/** For ten times the input. A quadratic shape gives 100. */
const STEEPEST_LINEAR = 25

export function growth({ own }, settings) {
  const measure = (name, size, tries = 2) => {
    const samples = Array.from({ length: tries }, () => JSON.parse(own.run('growth.cjs', name, String(size))))
    return samples.toSorted((a, b) => a[0] - b[0])[0]
  }
  const shapes = GROWTH_CASES.map((name) => {
    const [small, large] = [1e5, 1e6].map((size) => measure(name, size, settings.targets ? 1 : 2))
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
    .filter((shape) => shape.ratio >= STEEPEST_LINEAR || shape === steepest)
    .map((shape) => [
      `${shape === steepest ? `the steepest of ${shapes.length} shapes: ` : ''}${shape.name}`,
      `${times(shape.ratio)} for ten times the input`,
      `linear: under ${STEEPEST_LINEAR}×`,
      shape.ratio < STEEPEST_LINEAR,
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
  const read = (name) => readFileSync(join(ROOT, `dist/${name}.cjs`))
  const files = {
    'a small tool, bundled with esbuild': buildSync({ ...options, platform: 'node', format: 'esm' })
      .outputFiles[0].contents,
    '`argrex`, with the core': Buffer.concat([read('index'), read('internal')]),
    '`argrex/python3.x`': read('python3.12'),
  }
  for (const name of ['tool', 'config', 'argv', 'docs', 'completion', 'stdlib'])
    files[`\`argrex/${name}\``] = read(name)
  const gzipped = (bytes) => gzipSync(bytes).length
  const rows = Object.entries(files).map(([name, bytes]) => [name, kB(bytes.length), kB(gzipped(bytes))])

  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts', '--silent'], {
    cwd: ROOT,
  })
  const [packed] = Object.values(JSON.parse(report))
  return {
    table: [
      ['File', 'Bytes', 'Gzipped'],
      ...rows,
      ['the packed package', kB(packed.unpackedSize), kB(packed.size)],
    ],
  }
}

export function tests() {
  const start = performance.now()
  execFileSync('npm', ['test', '--silent'], { cwd: ROOT, stdio: 'pipe', maxBuffer: 1 << 26 })
  const seconds = (performance.now() - start) / 1000
  return {
    targets: [['`npm test`, with its build', `${figure(seconds)} s`, 'under 90 s on 2 cores', seconds < 90]],
  }
}
