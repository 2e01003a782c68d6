import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { run } from '../support/files'
import { describeWith } from '../support/programs'
import { CLI, workplace } from './command'

const { folder, path, write, port, portScript } = workplace()
const WORK = "open('ran', 'w').close()"
const REAL = "p = argparse.ArgumentParser(); p.add_argument('--real')"
const BARE = "p = argparse.ArgumentParser(add_help=False); p.add_argument('--real')"
const EARLY = "e = argparse.ArgumentParser(add_help=False); e.add_argument('--early')"

function expectCaptured({ status, stdout, stderr }: ReturnType<typeof port>) {
  expect([status, stderr]).toEqual([0, expect.stringMatching(/\d+ of \d+ lines agree/)])
  expect(stdout).toMatch(/^import [^]*\.arg\('--real'\)/)
  expect(stdout).not.toContain(".arg('--early'")
  expect(existsSync(path('ran'))).toBe(false)
}

const isRunning = (pid: string) => /^\s*[^Z\s]/.test(run('ps', ['-o', 'stat=', '-p', pid]).stdout)

describeWith(['python3', 'ps'], 'with Python', () => {
  test.each([
    [
      'a parser before the real one',
      `${EARLY}; e.parse_known_args(); open('log', 'w'); ${REAL}; p.parse_args()`,
    ],
    ['a parse for the defaults', `${EARLY}; e.parse_args([]); ${REAL}; p.parse_known_args()`],
    [
      'help that is added later',
      `${BARE}; p.parse_known_args(); p.add_argument('--help', action='help'); p.parse_known_args()`,
    ],
    ['a help flag of its own', `${BARE}; p.add_argument('--help', action='store_true'); p.parse_args()`],
    ['help by hand', `${BARE}\nif '--help' in sys.argv: p.print_help()`],
    ['no help at all', `${BARE}; p.parse_args()`],
    ['a wrapper with no help', `${BARE}; p.parse_known_args()`],
    ['a tool that catches everything', `${REAL}\ntry: p.parse_args()\nexcept BaseException: pass`],
    [
      'an exit handler',
      `import atexit; atexit.register(lambda: ${WORK}); ${REAL}; p.parse_intermixed_args()`,
    ],
    ['output that is not text', `os.write(1, b'\\xff' * 200000); sys.stdout = None; ${REAL}; p.parse_args()`],
  ])('%s', (_, source) => expectCaptured(portScript(`${source}\n${WORK}`)))

  test('arguments reach the tool, and open no file', () => {
    const source = `assert sys.argv[1:] == ['-o', 'ran', '--', '--help']; ${REAL}
p.add_argument('-o', type=argparse.FileType('w')); p.parse_args()`
    expectCaptured(portScript(source, '--', '-o', 'ran', '--'))
  })

  test('modules, functions and installed commands', () => {
    const source = `import argparse\ndef build():\n ${REAL}; return p\ndef main(argv):\n build().parse_args(argv); ${WORK}\n`
    write('pack/__init__.py', source)
    write('pack/__main__.py', 'import sys, pack; pack.main(sys.argv[1:])')
    chmodSync(
      write('bin/installed', `#!/usr/bin/env python3\n${source}import sys; main(sys.argv[1:])`),
      0o755,
    )
    for (const target of [
      '-m pack',
      'pack',
      'pack:build',
      'pack:main',
      'pack/__init__.py:build',
      'installed',
    ])
      expectCaptured(port(target.split(' '), { PATH: `${path('bin')}:${process.env.PATH}` }))
    expect(readdirSync(path('pack')).sort()).toEqual(['__init__.py', '__main__.py'])
  })

  test.each(['json.tool', 'http.server', 'tarfile'])("Python's own %s", (name) => {
    const { status, stderr } = port(['-m', name])
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/ arguments in 1 command; \d+ of 400 lines agree/),
    ])
  })

  function expectFailure({ status, stdout, stderr }: ReturnType<typeof port>, cause: string) {
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(cause)])
    expect(stderr).toMatch(/^argrex port: error: .*(\n {2}.*){0,3}\n$/)
    expect(stderr).not.toMatch(/argrex_port|cli\.cjs/)
  }

  test.each([
    ['import no_such_module', "cannot be imported: ModuleNotFoundError: No module named 'no_such_module'"],
    ['def (', 'cannot be imported: SyntaxError'],
    ['1 / 0', 'ZeroDivisionError: division by zero (tool.py, line 2)'],
    ['import optparse; optparse.OptionParser().parse_args()', 'uses optparse'],
    ["import types; sys.modules['click'] = types.ModuleType('click')", 'without parsing'],
    ['pass', 'without parsing'],
    ['input()', 'waits for input'],
    ['sys.stdin.read()', 'waits for input'],
    [
      "print('no licence'); sys.exit(3)",
      'status 3 before a parser answered --help; give what it needs after --\n  no licence',
    ],
    ['os._exit(4)', 'status 4'],
  ])('the tool %j', (source, cause) => {
    expectFailure(portScript(source, '-o', 'never.ts'), cause)
    expect(readdirSync(folder).filter((name) => name.startsWith('never'))).toEqual([])
  })

  test.each([
    ['missing.py', "no such script or command: 'missing.py'"],
    ['-m missing', "no module named 'missing'"],
    ['missing.cli:main', "no module named 'missing.cli'"],
    ['json:missing', "json has no function 'missing'"],
    ['sh', 'does not start with the path of a Python'],
    ['-m tarfile --python ./missing', "cannot run the Python './missing'"],
    ['-m tarfile -o missing/a.ts', 'No such file or directory'],
    ['-m tarfile -o . --force', 'is a folder'],
    ['-m tarfile -o missing.mjs --check', 'missing.mjs does not exist'],
  ])('the line %j', (line, cause) => expectFailure(port(line.split(' ')), cause))

  test('no Python', () => expectFailure(port(['-m', 'tarfile'], { PATH: '' }), 'no Python is on the PATH'))

  test('a file is replaced only with --force, and only by a whole port', () => {
    write('kept.ts', 'mine')
    expectFailure(port(['-m', 'tarfile', '-o', 'kept.ts']), 'kept.ts exists')
    expectFailure(portScript('pass', '-o', 'kept.ts', '--force'), 'without parsing')
    expect(readFileSync(path('kept.ts'), 'utf8')).toBe('mine')
    port(['-m', 'tarfile', '-o', 'kept.ts', '--force'])
    expect(readFileSync(path('kept.ts'), 'utf8')).toContain('export const parser')
  })

  const hangs = (name: string) => `import subprocess, time
child = subprocess.Popen(['sleep', '99'])
open('pids', 'w').write(f'{os.getpid()},{child.pid}'); os.rename('pids', '${name}'); time.sleep(99)`

  async function expectGone(name: string) {
    const pids = readFileSync(path(name), 'utf8').split(',')
    for (let tries = 0; tries < 100 && pids.some(isRunning); tries++) await setTimeout(100)
    expect(pids.filter(isRunning)).toEqual([])
  }

  test('a tool that hangs is ended, with its children', async () => {
    expectFailure(portScript(hangs('late'), '--timeout', '4'), 'within 4 s')
    await expectGone('late')
  })

  test.each(['SIGINT', 'SIGKILL'] as const)('and so it is after %s', async (signal) => {
    write('tool.py', `import os\n${hangs(signal)}`)
    const child = spawn(process.execPath, [CLI, 'port', 'tool.py'], { cwd: folder })
    while (!existsSync(path(signal))) await setTimeout(50)
    child.kill(signal)
    await once(child, 'exit')
    await expectGone(signal)
  })
})
