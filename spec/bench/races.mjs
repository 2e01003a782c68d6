// argrex against its peers. Each race gives one column of a table.
import LIBRARIES from './libraries.cjs'
import { figure, median, times } from './tables.mjs'
import TOOL from './tool.cjs'
import WORKLOADS from './workloads.cjs'

/** The libraries that the targets are about. */
export const RIVALS = [
  'argrex',
  'argrex/tool',
  'argrex-0.3.0',
  'tool and config',
  'tool and config 0.3.0',
  'commander',
]

/** The others run in every fourth round. Their ratios are far from any target, and some take half a second. */
const IN_EVERY_ROUND = ['empty', ...RIVALS]

/** The entrants take turns in a changing order, after one turn that fills the caches. Gives each round's times. */
function takeTurns(names, rounds, measure, always = IN_EVERY_ROUND) {
  for (const name of names) measure(name)
  return Array.from({ length: rounds }, (_, round) => {
    const present = names.filter((name) => round % 4 === 0 || rounds < 8 || always.includes(name))
    const order = present.map((_, turn) => present[(round + turn) % present.length])
    return Object.fromEntries(order.map((name) => [name, measure(name)]))
  })
}

/** How many times as long `name` takes as `base`. Ratios are taken within a round, so a busy spell cancels out. */
export function ratioOf({ rounds }, name, base = 'argrex') {
  const both = rounds.filter((round) => name in round && base in round)
  return both.length ? median(both.map((round) => round[name] / round[base])) : undefined
}

/** How many milliseconds longer `name` takes than `base`. */
export function excessOf({ rounds }, name, base) {
  const both = rounds.filter((round) => name in round && base in round)
  return both.length ? median(both.map((round) => round[name] - round[base])) : undefined
}

function entrants({ peers }, host, fits) {
  const names = [...new Set(['argrex', ...peers])].filter(fits)
  return names.filter(
    (name) => !LIBRARIES[name].mayNotLoad || host.canRequire(LIBRARIES[name].package ?? name),
  )
}

/** Timed inside the process, by measure.cjs. */
export function race(settings, host, workload, rounds) {
  const isStart = workload === 'require' || workload === 'import'
  const needs = ['tree', 'help'].includes(workload) ? workload : 'define'
  const fits = (name) => LIBRARIES[name][needs] && (isStart || !LIBRARIES[name].startsOnly)
  const measure = (name) => Number(host.run('measure.cjs', workload, name))
  const unit = workload === 'warm' ? 'µs' : 'ms'
  return { host, unit, rounds: takeTurns(entrants(settings, host, fits), rounds, measure) }
}

/** Times whole processes, less the median time of an empty script. */
export function raceTool(settings, host, words, count) {
  const names = entrants(settings, host, (name) => TOOL.TOOL_LIBRARIES.includes(name))
  const isRight = (text) =>
    words.length > 1 ? text === WORKLOADS.EXPECTED : TOOL.NAMES.every((name) => text.includes(name))
  const whole = takeTurns([...names, 'empty'], count, (name) =>
    name === 'empty'
      ? timeProcess(host, {}, ['empty.mjs'], (text) => !text)
      : timeProcess(host, {}, [`tools/${name}/main.mjs`, ...words], isRight),
  )
  const floor = median(whole.map(({ empty }) => empty))
  const rounds = whole.map((round) =>
    Object.fromEntries(names.filter((name) => name in round).map((name) => [name, round[name] - floor])),
  )
  return { host, unit: 'ms', rounds }
}

/** Whole processes: an answer to Tab from a function of the tool's, and the same tool's `--version`. */
export function raceTab(host, count) {
  const RUNS = {
    tab: [{ ARGREX_LINE: 'tool command7 -v --mode fast ' }, ['--completion', 'bash'], 'fast-a'],
    version: [{}, ['--version'], '1\n'],
  }
  const measure = (name) => {
    const [variables, words, wanted] = RUNS[name]
    return timeProcess(host, variables, ['completing.mjs', ...words], (text) => text.includes(wanted))
  }
  return { host, unit: 'ms', rounds: takeTurns(Object.keys(RUNS), count, measure, Object.keys(RUNS)) }
}

function timeProcess(host, variables, words, isRight) {
  const start = performance.now()
  const text = host.runWith(variables, ...words)
  const time = performance.now() - start
  if (!isRight(text)) throw new Error(`${words[0]} printed ${text}`)
  return time
}

/** `races` leads from a column's title to its race on each host. */
export function raceTable(races) {
  const columns = Object.entries(races).flatMap(([title, each]) => each.map((race) => ({ title, ...race })))
  const cell = (column, name) => {
    if (name === 'argrex')
      return `${figure(median(column.rounds.map(({ argrex }) => argrex)))} ${column.unit}`
    const ratio = ratioOf(column, name)
    if (ratio === undefined) return ''
    return ratio < 0.995 ? `**${times(ratio)}**` : times(ratio)
  }
  const rows = Object.entries(LIBRARIES)
    .filter(([name, { isForTargets }]) => !isForTargets && columns.some(({ rounds }) => name in rounds[0]))
    .map(([name, { label = name }]) => [label, ...columns.map((column) => cell(column, name))])
  return [['', ...columns.map(({ title, host }) => `${title}, ${host.label}`)], ...rows]
}
