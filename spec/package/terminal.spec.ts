import { join } from 'node:path'
import { output, ROOT, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const program = scratch.write(
  'look.cjs',
  `const { ArgumentParser } = require(${JSON.stringify(join(ROOT, 'dist/index.cjs'))})
  eval(process.argv[2] ?? '')
  const help = new ArgumentParser({ prog: 'p', description: 'x'.repeat(500) }).format_help()
  console.log(JSON.stringify({ width: /x+/.exec(help)[0].length, colored: help.includes('\\x1b') }))`,
)
const env = { PATH: process.env.PATH, TERM: 'xterm', SHELL: '/bin/sh' }

test.each([
  ['', 78, false],
  ['Object.assign(process.stdout, { columns: 50, isTTY: true })', 48, true],
  [
    `const write = (text) => require('fs').writeSync(1, text)
    console.log = write
    Object.defineProperty(process, 'stdout', { get: () => ({ columns: 40, write }) })`,
    38,
    false,
  ],
])('help for a pipe, after %j', (setup, width, colored) => {
  expect(JSON.parse(output(process.execPath, [program, setup], { env }))).toEqual({ width, colored })
})

describeWith(['script'], 'in a terminal', () => {
  test.each([
    ['', 58, true],
    ['NO_COLOR=1', 58, false],
    ['TERM=dumb COLUMNS=30', 28, false],
  ])('with the environment %j', (variables, width, colored) => {
    const command = `stty cols 60 rows 20; ${variables} '${process.execPath}' '${program}'`
    expect(JSON.parse(output('script', ['-qec', command, '/dev/null'], { env }))).toEqual({ width, colored })
  })
})
