// Runs the commands of docs/install.md with each package manager.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, readFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { commitAll, output, ROOT, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const installed = (path: string) => join(__dirname, 'node_modules', path)
const MANAGERS: Record<string, string> = {
  npm: `node '${installed('npm/bin/npm-cli.js')}'`,
  pnpm: `'${installed('.bin/pnpm')}'`,
  'Yarn 1': `node '${installed('yarn/bin/yarn.js')}'`,
  'Yarn 4': `node '${installed('@yarnpkg/cli-dist/bin/yarn.js')}'`,
  Bun: `'${installed('.bin/bun')}'`,
}

/** The rows of the page's tables whose commands have this placeholder. */
function commandsFor(placeholder: string) {
  const rows = readFileSync(join(ROOT, 'docs/install.md'), 'utf8').matchAll(/^\| ([\w ]+?) +\| `(.*)` +\|$/gm)
  return Array.from(rows, ([, manager, command]) => [manager, command]).filter(([, command]) =>
    command.includes(placeholder),
  )
}

/** A shell in a new project, where the manager has its usual name. npm 12 needs a newer Node than argrex does. */
function projectFor(manager: string, name: string) {
  const folder = `${name}-${manager.replace(' ', '')}`
  scratch.write(`${folder}/package.json`, '{ "name": "user", "license": "MIT" }')
  const launcher = `${folder}/bin/${manager.split(' ')[0].toLowerCase()}`
  chmodSync(scratch.write(launcher, `#!/bin/sh\nexec ${MANAGERS[manager]} "$@"\n`), 0o755)
  const env = {
    ...process.env,
    PATH: [scratch.path(`${folder}/bin`), installed('node24/bin'), process.env.PATH].join(delimiter),
    // Yarn 1 keeps a file by its path, and Yarn 4 refuses to write a lock file in CI.
    YARN_CACHE_FOLDER: scratch.path(`${folder}/cache`),
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    YARN_ENABLE_TELEMETRY: '0',
    DO_NOT_TRACK: '1',
  }
  const options = { cwd: scratch.path(folder), env }
  const shell = (line: string) => output('bash', ['-c', `exec 2>&1; ${line}`], options)
  const evaluate = (code: string) => shell(`${manager === 'Yarn 4' ? 'yarn ' : ''}node -p "${code}"`)
  return { shell, evaluate, options }
}

describe('from a packed file', () => {
  // Packing would build anew, while other tests are reading dist/. So a copy is packed as it is.
  const tarball = scratch.path('argrex.tgz')
  beforeAll(() => {
    for (const name of ['dist', 'package.json'])
      cpSync(join(ROOT, name), scratch.path(`package/${name}`), { recursive: true })
    output('tar', ['-czf', tarball, 'package'], { cwd: scratch.folder })
  })

  test('the page has a command for each manager', () =>
    expect(commandsFor('FILE').map(([manager]) => manager)).toEqual(Object.keys(MANAGERS)))

  describe.each(commandsFor('FILE'))('%s', (manager, command) => {
    const { shell, evaluate, options } = projectFor(manager, 'file')

    test(`${command} installs it, with no word about scripts`, () => {
      cpSync(tarball, join(options.cwd, 'argrex.tgz'))
      expect(shell(command.replace('FILE', './argrex.tgz'))).not.toMatch(/script/i)
      const code = "new (require('argrex/tool').ArgumentParser)().arg('x').parse_args(['a']).x"
      expect(evaluate(code)).toBe('a\n')
    })

    describeWith(['python3'], 'with Python', () => {
      test('its command ports a tool', () => {
        const runner = { npm: 'npm exec --', pnpm: 'pnpm exec', Bun: 'bun run' }[manager] ?? 'yarn run'
        expect(shell(`${runner} argrex port -m tarfile`)).toContain("'--extract'")
      })
    })
  })
})

// A real build takes each manager a minute, so the repository is a stand-in. It has argrex's scripts, and a build that
// needs a development tool. spec/package/install.real.ts installs the real one from git, with npm.
describe('from a git URL', () => {
  let server: ChildProcess
  /** Yarn 4 takes no `git+file:` URL. */
  let served: string
  const local = `git+file://${scratch.path('argrex.git')}`

  beforeAll(async () => {
    const { name, version, files, main, scripts } = require('../../package.json')
    const manifest = { name, version, files, main, scripts, devDependencies: { tool: 'file:tool' } }
    const build = `import 'tool'; import fs from 'node:fs'
      fs.mkdirSync('dist', { recursive: true }); fs.writeFileSync('${main}', 'module.exports = "built"')`
    scratch.write('argrex.git/package.json', JSON.stringify(manifest))
    scratch.write('argrex.git/tool/package.json', '{ "name": "tool", "version": "1.0.0" }')
    scratch.write('argrex.git/tool/index.js', '')
    scratch.write('argrex.git/.config/build.mjs', build)
    const cwd = scratch.path('argrex.git')
    output('npm', ['install', '--package-lock-only', '--ignore-scripts', '--offline'], { cwd })
    commitAll(cwd)

    const probe = createServer().listen(0, '127.0.0.1')
    await once(probe, 'listening')
    const { port } = probe.address() as AddressInfo
    await once(probe.close(), 'close')
    const flags = ['--listen=127.0.0.1', `--port=${port}`, `--base-path=${scratch.folder}`, '--export-all']
    server = spawn('git', ['daemon', ...flags], { stdio: 'ignore' })
    served = `git://127.0.0.1:${port}/argrex.git`
    while (server.exitCode === null && run('git', ['ls-remote', served]).status !== 0)
      await new Promise((resolve) => setTimeout(resolve, 100))
  })
  afterAll(() => void server.kill())

  test.each(commandsFor('URL'))('%s builds it with %s', (manager, command) => {
    const { shell, evaluate } = projectFor(manager, 'git')
    shell(command.replaceAll('URL', manager === 'Yarn 4' ? served : local))
    expect(evaluate("require('argrex')")).toBe('built\n')
  })

  test('Bun reports success and builds nothing, as the page warns', () => {
    const { shell } = projectFor('Bun', 'git')
    shell(`bun add ${local}`)
    expect(shell('ls node_modules/argrex')).toBe('package-lock.json\npackage.json\ntool\n')
  })
})
