// What a long chain costs the compiler. The count of instantiations is the same on any machine.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './project.mjs'
import { count, median } from './tables.mjs'

const KINDS = [
  "{ type: 'int', default: 1 }",
  "{ action: 'store_true' }",
  "{ nargs: [1, 2], choices: ['a', 'b'] }",
  "{ nargs: [2, 3], type: ['int', 'int', { choices: ['px', 'pt'] }] }",
]

const lines = (length, write) => Array.from({ length }, (_, index) => write(index)).join('\n')
const calls = (length, start, prefix) =>
  lines(length, (index) => `${start}('--${prefix}${index}', ${KINDS[index % KINDS.length]})`)

const ofArguments = (length, start = '.arg') => `const parser = new ArgumentParser()
${calls(length, start, 'option')}
export const first: number = parser.parse_args().option0`

/** Each command has four arguments and a handler. */
const ofCommands = (length) => `new ArgumentParser().arg('-v', { action: 'count', default: 0 })
${lines(
  length,
  (index) => `.command('c${index}', { help: 'command ${index}' }, (command) => command
${calls(4, '.arg', `c${index}option`)}
.set_handler((args) => args.v + args.c${index}option0))`,
)}
.parse_and_run()`

function typeCheck({ folder, own }, entry, program, tries) {
  writeFileSync(join(folder, 'typed.mts'), `import { ArgumentParser } from '${entry}'\n${program}`)
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics typed.mts'
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  const reports = Array.from({ length: tries }, () => own.run(tsc, ...flags.split(' ')))
  const read = (label) =>
    median(reports.map((report) => Number(new RegExp(`${label}: +([\\d.]+)`).exec(report)[1])))
  return { instantiations: read('Instantiations'), seconds: read('Check time') }
}

/** Each chain is checked at two lengths. `limit` is for the length that `limited` names. */
const CHAINS = [
  { what: '`arg` calls', write: ofArguments, lengths: [150, 300], limited: 150, limit: 110_000 },
  { what: 'commands', write: ofCommands, lengths: [100, 200], limited: 200, limit: 1_300_000 },
]

export function types(project, settings) {
  const rows = []
  const targets = []
  const measure = (title, entry, program) => {
    const { instantiations, seconds } = typeCheck(project, entry, program, settings.targets ? 1 : 3)
    rows.push([title, count(instantiations), `${seconds.toFixed(2)} s`])
    return instantiations
  }
  for (const { what, write, lengths, limited, limit } of CHAINS) {
    for (const entry of ['argrex', 'argrex/tool']) {
      const titleOf = (length) => `a chain of ${length} ${what}, \`${entry}\``
      const costs = lengths.map((length) => measure(titleOf(length), entry, write(length)))
      const cost = costs[lengths.indexOf(limited)]
      const ratio = costs[1] / costs[0]
      targets.push(
        [`instantiations for ${titleOf(limited)}`, count(cost), `at most ${count(limit)}`, cost <= limit],
        [
          `those for ${lengths[1]} against ${lengths[0]}`,
          `${ratio.toFixed(2)}×`,
          'at most 2.3×',
          ratio <= 2.3,
        ],
      )
    }
  }
  measure('150 `add_argument` calls', 'argrex', ofArguments(150, 'parser.add_argument'))
  return { table: [['Program', 'Instantiations', 'Check time'], ...rows], targets }
}
