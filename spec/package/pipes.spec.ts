import { join } from 'node:path'
import { ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
const program = scratch.write(
  'long.cjs',
  `const { ArgumentParser } = require(${JSON.stringify(join(ROOT, 'dist/index.cjs'))})
  const parser = new ArgumentParser({ prog: 'long', usage: 'x '.repeat(60_000), epilog: 'the end' })
  if (process.env.NO_EXIT) parser.print_help(), parser.print_help()
  else parser.parse_args()`,
)
const shell = (line: string) =>
  run('bash', ['-o', 'pipefail', '-c', line.replace('long', `'${process.execPath}' '${program}'`)])

test.each([
  ['help', 'long -h', 0, 'the end\n'],
  ['an error', 'long --bad 2>&1', 2, 'unrecognized arguments: --bad\n'],
])('all of %s reaches a slow reader', (_, line, status, end) => {
  const seen = shell(`${line} | (sleep 1; cat)`)
  expect(seen.stdout.length).toBeGreaterThan(120_000)
  expect({ ...seen, stdout: seen.stdout.slice(-end.length) }).toEqual({ status, stdout: end, stderr: '' })
})

test.each([
  ['long -h | head -c 5', 0],
  ['NO_EXIT=1 long | head -c 5', 0],
  ['long --bad 2>&1 | head -c 5', 2],
])('a reader that leaves is no error: %s', (line, status) => {
  expect(shell(line)).toEqual({ status, stdout: 'usage', stderr: '' })
})
