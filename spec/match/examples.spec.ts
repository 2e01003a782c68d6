// The wrappers in docs/examples/wrappers, as processes.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { commitAll, output, ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
// The child runs its first argument, so that each test can choose what it does.
const script = scratch.write('tool-do', '#!/bin/sh\ncode=$1; shift; eval "$code"\n')
chmodSync(script, 0o755)
const env = { ...process.env, PATH: `${scratch.folder}:${process.env.PATH}` }
const TOOL = 'docs/examples/wrappers/tool.mjs'

describe.each([
  ['a launcher', ['docs/examples/wrappers/launch.mjs', script]],
  ['a run command', [TOOL, 'run', script]],
  ['a plugin', [TOOL, 'do']],
])('%s', (_, start) => {
  const launch = (code: string) => spawn(process.execPath, [...start, code], { cwd: ROOT, env })

  test('passes on the arguments and the status', () =>
    expect(run(process.execPath, [...start, 'echo "$@"; exit 3', '--help', '--', 'run'], { env })).toEqual({
      status: 3,
      stdout: '--help -- run\n',
      stderr: '',
    }))

  test('hands a signal down, and waits for the child', async () => {
    const wrapper = launch("trap 'exit 9' TERM; echo ready; for i in $(seq 600); do sleep 0.1; done")
    await once(wrapper.stdout, 'data')
    wrapper.kill('SIGTERM')
    expect(await once(wrapper, 'exit')).toEqual([9, null])
  })

  test('dies of the signal that the child died of', async () =>
    expect(await once(launch('kill -TERM $$'), 'exit')).toEqual([null, 'SIGTERM']))
})

test.each([
  [['nope'], 127],
  [['run', './LICENSE'], 126],
  [['do', 'kill -KILL $$'], 137],
  [['../x'], 2],
])('tool %j ends with status %i', (args, status) =>
  expect(run(process.execPath, [TOOL, ...args], { env }).status).toBe(status),
)

test('the compiler wrapper edits a line in place, response files too', () => {
  const flags = scratch.write('flags.rsp', `-Werror=vla "-DNAME=a b"\n\n-std=c89 -Xlinker @loader_path/lib\n`)
  const line = [
    '%s\\n',
    '-Iinc',
    '-Werror',
    `@${flags}`,
    '-Wl,-z,now',
    '-Xlinker',
    '-Werror',
    '-ofoo',
    '--',
    'a.c',
  ]
  const { stdout } = run(process.execPath, ['docs/examples/wrappers/cc.mjs', ...line], {
    env: { ...env, REAL_CC: 'printf' },
  })
  expect(stdout.split('\n')).toEqual([
    '-Iinc',
    '-DNAME=a b',
    '-std=gnu17',
    '-Xlinker',
    '@loader_path/lib',
    '-Wl,-z,now',
    '-Xlinker',
    '-Werror',
    '-ofoo',
    '--',
    'a.c',
    '',
  ])
})

test('through the git wrapper, checkout -- docs restores the file, though a branch has its name', () => {
  const repository = scratch.path('repository')
  const file = scratch.write('repository/docs', 'committed')
  commitAll(repository)
  const git = (...args: string[]) =>
    output(process.execPath, ['docs/examples/wrappers/git.mjs', '-C', repository, ...args])
  git('branch', 'docs')
  writeFileSync(file, 'changed')
  git('checkout', '--', 'docs')
  expect(readFileSync(file, 'utf8')).toBe('committed')
  expect(git('--no-pager', 'branch', '--show-current')).not.toBe('docs\n')
})
