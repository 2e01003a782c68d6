// `argrex port`, with Windows' own Node and Python, and a port that was made on this system and runs there.
import { readdirSync, readFileSync } from 'node:fs'
import { CLI, summaryOf } from '../cli/command'
import { output, run } from '../support/files'
import { describeOnWindows, windowsPath, windowsProject } from './wine'

const project = windowsProject()
const AGREES = /(\d+) of \1 lines agree; nothing left to port$/

const port = (args: string[], variables?: Record<string, string>) =>
  project.start(['node', 'node_modules\\argrex\\dist\\cli.cjs', 'port', ...args], variables)

project.write(
  'paths.py',
  `import argparse, json, os, pathlib
def absolute(text):
    return os.path.abspath(text)
def beside(text):
    return os.path.join(os.path.dirname(text), "other.txt")
def main():
    parser = argparse.ArgumentParser(prog="paths")
    parser.add_argument("--path", type=pathlib.Path)
    parser.add_argument("--absolute", type=absolute)
    parser.add_argument("--beside", type=beside)
    parser.add_argument("--home", type=os.path.expanduser)
    print(json.dumps({name: str(value) for name, value in vars(parser.parse_args()).items()}))
if __name__ == "__main__":
    main()
`.replaceAll('\n', '\r\n'),
)

describeOnWindows('the porter', () => {
  test('ports a tool with paths, and checks the stored port again once git has given it CRLF', () => {
    const made = port(['paths.py', '-o', 'made.mjs'])
    expect([made.status, summaryOf(made)]).toEqual([0, expect.stringMatching(AGREES)])
    project.write('made.mjs', readFileSync(project.path('made.mjs'), 'utf8').replaceAll('\n', '\r\n'))
    const checked = port(['paths.py', '-o', 'made.mjs', '--check', '--run-functions'])
    expect([checked.status, summaryOf(checked)]).toEqual([0, expect.stringMatching(AGREES)])
  })

  test("a port from this system gives the paths of Windows' Python", () => {
    output(process.execPath, [CLI, 'port', 'paths.py', '-o', 'moved.mjs'], { cwd: project.folder })
    project.write(
      'run.mjs',
      `import { parser } from './moved.mjs'\nconsole.log(JSON.stringify(parser.parse_args()))`,
    )
    const line = [
      '--path',
      'a//b/./c',
      '--absolute',
      'C:\\data\\..\\x',
      '--beside',
      'C:a\\b',
      '--home',
      '~/x',
    ]
    const wanted = JSON.parse(project.printedBy(['python', 'paths.py', ...line]))
    expect(wanted).toMatchObject({ path: 'a\\b\\c', absolute: 'C:\\x' })
    expect(JSON.parse(project.printedBy(['node', 'run.mjs', ...line]))).toEqual(wanted)
  })

  test('ports a tool that prints what the code page cannot hold', () => {
    project.write(
      'größe/check.py',
      'import argparse\nprint("✓")\nparser = argparse.ArgumentParser()\nparser.add_argument("-x", help="✓")\nparser.parse_args()',
    )
    const made = port(['größe\\check.py', '--js'])
    expect([made.status, summaryOf(made)]).toEqual([0, expect.stringMatching(AGREES)])
    expect(made.stdout).toContain("help: '✓'")
  })

  test('ports a command that pip has installed, with a flag for its Python', () => {
    project.write('Scripts/README', '')
    const first = project.python(`
import json, sys
from pip._vendor.distlib.scripts import ScriptMaker
maker = ScriptMaker(None, "Scripts")
maker.variants = {""}
maker.make("paths = paths_tool:main", {"interpreter_args": ["-E"]})
print(json.dumps(maker._get_shebang("utf-8", b" -E").decode()))`)
    expect(first).toMatch(/python\.exe"? -E\n$/)
    project.write('Scripts/paths_tool.py', readFileSync(project.path('paths.py')))
    const made = port(['paths', '--js'], { WINEPATH: windowsPath(project.path('Scripts')) })
    expect([made.status, summaryOf(made)]).toEqual([0, expect.stringMatching(AGREES)])
  })

  test('writes to nul without making a file', () => {
    expect(port(['paths.py', '-o', 'nul']).status).toBe(0)
    expect(readdirSync(project.folder)).not.toContain('nul')
  })

  test('ends a tool that never reaches its parser', () => {
    project.write('slow.py', 'import time\ntime.sleep(100)')
    expect(port(['slow.py', '--timeout', '3']).stderr).toContain('timed out')
    expect(run('pgrep', ['-f', 'python.exe.*slow\\.py']).stdout).toBe('')
  })
})
