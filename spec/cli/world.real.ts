// `argrex port` among real tools, launchers and projects.
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { output, ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { CLI, summaryOf, workplace } from './command'

const { folder, path, write, port, portScript } = workplace()
const DEBIAN = '/usr/bin/python3'
const REAL = "import argparse; p = argparse.ArgumentParser(); p.add_argument('--real'); p.parse_args()"
const install = (name: string, text: string | Uint8Array) => chmodSync(write(`bin/${name}`, text), 0o755)
const portCommand = (...args: string[]) => port(args, { PATH: `${path('bin')}:${process.env.PATH}` })
const CAPTURED = { status: 0, stdout: expect.stringContaining(".arg('--real')") }

describeWith([DEBIAN], 'launchers', () => {
  test("uv's names the Python beside it", () => {
    const header = `#!/bin/sh\n'''exec' "$(dirname -- "$(realpath -- "$0")")"/'python' "$0" "$@"\n' '''`
    install('moved', `${header}\nimport sys; assert sys.executable == '${path('bin/python')}'\n${REAL}`)
    symlinkSync(DEBIAN, path('bin/python'))
    expect(portCommand('moved')).toMatchObject(CAPTURED)
  })

  test("Windows's ends in a path and a zip file", () => {
    write('__main__.py', REAL)
    output(DEBIAN, ['-m', 'zipfile', '-c', 'main.zip', '__main__.py'], { cwd: folder })
    const launcher = (python: string) =>
      Buffer.concat([Buffer.from(`MZ\0\0#!${python}\r\n`), readFileSync(path('main.zip'))])
    install('here.exe', launcher(DEBIAN))
    install('elsewhere.exe', launcher('C:\\Python\\python.exe'))
    expect(portCommand('here.exe')).toMatchObject(CAPTURED)
    expect(portCommand('elsewhere.exe').stderr).toContain('name one with --python')
    expect(portCommand('elsewhere.exe', '--python', DEBIAN)).toMatchObject(CAPTURED)
  })

  test.each(['-E', '-I', '-sE'])('%s leaves the order of a set as it is', (option) => {
    const source =
      "import argparse; argparse.ArgumentParser(description=' '.join(set('abcdefghijklmnop'))).parse_args()"
    install('isolated', `#!${DEBIAN} ${option}\n${source}`)
    expect(portCommand('isolated').stdout).toBe(portCommand('isolated', '--python', DEBIAN).stdout)
  })

  test('a tool that answers --help itself, and needs more, gets advice that helps', () => {
    const source = `if 'all' not in sys.argv: sys.exit('--help' not in sys.argv)\n${REAL}`
    expect(portScript(source).stderr).toMatch(/answers --help itself \(tool\.py:2\).*`-- --help all`/)
    expect(portScript(source, '--', '--help', 'all')).toMatchObject(CAPTURED)
  })
})

describeWith([[DEBIAN, '-c', 'import gevent, click']], 'other libraries', () => {
  test("gevent finds no thread of ours, and a tool's greenlets run", () => {
    const source = `import threading; assert threading.active_count() == 1
from gevent import monkey; monkey.patch_all()
import gevent; gevent.spawn(gevent.sleep, 0.6).join()\n${REAL}`
    expect(portScript(source, '--python', DEBIAN)).toMatchObject(CAPTURED)
  })

  test.each([
    ['import click; click.command()(lambda: 0)()', 'uses click'],
    ['import click', 'without parsing'],
    ["import getopt; getopt.getopt(sys.argv[1:], '', ['help'])", 'uses getopt'],
  ])('%j', (source, cause) => expect(portScript(source, '--python', DEBIAN).stderr).toContain(cause))
})

describeWith([DEBIAN], 'a project fresh from npm init', () => {
  const newer = [24, 26].map((version) => join(ROOT, `spec/runtimes/node_modules/node${version}/bin/node`))
  const nodes = [process.execPath, ...newer.filter((node) => existsSync(node) || process.env.CI)]

  test.each(nodes)('a TypeScript port is checked by %s, with no warning', (node) => {
    const project = `project-${nodes.indexOf(node)}`
    write(`${project}/package.json`, '{ "type": "commonjs" }')
    write(`${project}/tool.py`, REAL)
    const line = [CLI, 'port', 'tool.py', '--python', DEBIAN, '-o', 'cli.ts']
    const portWith = (...more: string[]) => run(node, [...line, ...more], { cwd: path(project) })
    const results = [portWith(), portWith('--check')]
    write(`${project}/names.ts`, "export const REAL: '--real' = '--real'")
    const text = readFileSync(path(`${project}/cli.ts`), 'utf8').replace("'--real'", 'REAL')
    write(`${project}/cli.ts`, `import { REAL } from './names.js'\n${text}`)
    write(`${project}/node_modules/.keep`, '')
    // Only a Node that cannot run TypeScript needs the compiler.
    if (!newer.includes(node))
      symlinkSync(join(ROOT, 'node_modules/typescript'), path(`${project}/node_modules/typescript`))
    for (const result of [...results, portWith('--check')]) {
      expect([result.status, summaryOf(result)]).toEqual([0, expect.stringContaining('nothing left to port')])
      expect(result.stderr).not.toContain('Warning')
    }
  })
})

describeWith(['/usr/bin/yamllint', '/usr/bin/pre-commit'], "Debian's tools", () => {
  const WIDTH = { env: { ...process.env, COLUMNS: '80' }, cwd: folder }
  const HELPS = `const helps = ({ _actions }) => Object.entries(_actions.find((each) => each.add_parser)?.choices ?? {})
    console.log(JSON.stringify([['', parser], ...helps(parser)].map(([name, each]) => [name, each.format_help()])))`

  test.each(['yamllint', 'pre-commit'])('%s and its port print the same help for every command', (name) => {
    write('node_modules/.keep', '')
    if (!existsSync(path('node_modules/argrex'))) symlinkSync(ROOT, path('node_modules/argrex'))
    const result = port([`/usr/bin/${name}`, '-o', `${name}.mjs`])
    expect([result.status, summaryOf(result)]).toEqual([0, expect.not.stringContaining('help')])
    const script = write('helps.mjs', `import { parser } from './${name}.mjs'\n${HELPS}`)
    const helps: string[][] = JSON.parse(output(process.execPath, [script], WIDTH))
    expect(helps.length).toBeGreaterThan(name === 'yamllint' ? 0 : 10)
    for (const [command, help] of helps)
      expect(help).toBe(output(`/usr/bin/${name}`, [command, '--help'].filter(Boolean), WIDTH))
  })
})
