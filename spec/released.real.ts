// A plugin may bring its own copy of argrex, of an earlier release. Each copy is tried as the host.
import { buildSync } from 'esbuild'
import * as argrex from '../lib'
import * as config from '../lib/config'
import { output, ROOT, scratchFolder } from './support/files'
import { words } from './support/parsing'

const scratch = scratchFolder()
const RELEASE = '7d4212a' // 0.2.0
const today = { ...argrex, ...config }

output('sh', ['-c', `git archive ${RELEASE} lib | tar -x -C "${scratch.folder}"`])
buildSync({
  stdin: { contents: "export * from './lib'; export * from './lib/config'", resolveDir: scratch.folder },
  nodePaths: [`${ROOT}/node_modules`],
  tsconfig: `${ROOT}/tsconfig.json`,
  bundle: true,
  platform: 'node',
  outfile: scratch.path('released.js'),
})
const released: typeof today = require(scratch.path('released.js'))

describe.each([
  ['today', today, released],
  ['0.2.0', released, today],
])('with %s as the host', (_, host, plugin) => {
  const file = scratch.write('tool.ini', 'level = 3\n[plug.go]\nx = config\n')

  test.each([
    ['plug go', { level: '3', x: 'config' }],
    ['-v plug -v', { v: 2, level: '3', x: 'config' }],
    ['--level 1 plug go --x typed -v', { v: 1, level: '1', x: 'typed' }],
  ])("%s reaches the plugin's subcommands, with either copy's config", (line, values) => {
    for (const { config_files, source_of } of [host, plugin]) {
      const own = new plugin.ArgumentParser()
        .subcommands({ default: 'go' })
        .command('go', (go) => go.arg('--x'))
      const args = new host.ArgumentParser({ exit_on_error: false, config: config_files({ paths: [file] }) })
        .arg('-v', { action: 'count', global: true })
        .arg('--level')
        .command('plug', () => own)
        .parse_args(words(line))
      expect({ ...args }).toEqual(values)
      if (source_of === today.source_of)
        expect(source_of(args, 'level').kind).toBe(values.level === '3' ? 'config' : 'command line')
    }
  })

  test("the plugin's actions, errors and parents serve", async () => {
    class Refusing extends plugin.Action {
      override call() {
        throw new plugin.ArgumentError(this, 'no')
      }
    }
    const parents = [
      new plugin.ArgumentParser({ add_help: false }).arg('--tag', { action: 'append', env: 'TAG' }),
    ]
    const parser = new host.ArgumentParser({ parents, environ: { TAG: 'a,b' } }).arg('-x', {
      action: Refusing,
    })
    expect(parser.try_parse_args([])).toMatchObject({ args: { tag: ['a', 'b'] } })
    expect(parser.try_parse_args(['-x', '1'])).toMatchObject({ error: { message: 'argument -x: no' } })
  })
})
