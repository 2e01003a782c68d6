// The built package in other runtimes. They are large, so `npm run test:runtimes` installs them here.
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { installBuilt } from '../support/entries'
import { output, ROOT, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const bin = (name: string) =>
  join(__dirname, 'node_modules', name.startsWith('node') ? `${name}/bin/node` : `.bin/${name}`)
const options = () => ({
  cwd: scratch.folder,
  env: { ...process.env, HOME: scratch.folder, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
})

installBuilt(scratch.folder)
scratch.write('package.json', '{}')
scratch.write('args.txt', '--name\nZoë\n')
scratch.write('tool.toml', 'size = [1, 2]')
scratch.write(
  'tool.mjs',
  `import { ArgumentParser } from 'argrex'
  await new ArgumentParser({ env_prefix: 'TOOL_', epilog: 'word '.repeat(40_000) + 'END' })
    .arg('--name', { default: 'nobody' }).arg('rest', { nargs: '*' })
    .set_handler((args) => (console.log(args.name, ...args.rest), 3))
    .parse_and_run()`,
)
scratch.write(
  'files.mjs',
  `import { ArgumentParser, FileType } from 'argrex'
  import { config_files } from 'argrex/config'
  const args = new ArgumentParser({ fromfile_prefix_chars: '@', config: config_files({ paths: ['none', 'tool.toml'] }) })
    .arg('--name').arg('--size', { nargs: 2, type: 'int' }).arg('in', { type: new FileType('r', 'utf8') }).arg('out', { type: new FileType('w') })
    .parse_args()
  args.out.end(args.name + args.size + (await args.in.toArray()).join(''))`,
)

describe.each([
  ['Bun', 'bun', [], []],
  ['Deno', 'deno', ['run'], ['run', '-A']],
  ['the oldest Node', 'node20', [], []],
  ['Node 24', 'node24', [], []],
  ['Node 26', 'node26', [], []],
])('%s', (_, name, bare, trusted) => {
  const shell = (line: string, flags = bare) =>
    run('bash', ['-o', 'pipefail', '-c', line.replace('RUN', [bin(name), ...flags].join(' '))], options())

  test('parses and runs a handler, with no permissions', () =>
    expect(shell('RUN tool.mjs a b')).toEqual({ status: 3, stdout: 'nobody a b\n', stderr: '' }))

  test('reads a variable only where it may', () => {
    expect(shell('TOOL_NAME=set RUN tool.mjs', trusted).stdout).toBe('set\n')
    expect(shell('TOOL_NAME=set RUN tool.mjs').stdout).toBe(name === 'deno' ? 'nobody\n' : 'set\n')
  })

  test('200 kB of help reaches a slow reader, and one that leaves is no error', () => {
    expect(shell('RUN tool.mjs -h | (sleep 1; cat)').stdout).toMatch(/^usage: tool.mjs .{200000,}END\n$/s)
    expect(shell('RUN tool.mjs -h | head -c 5')).toEqual({ status: 0, stdout: 'usage', stderr: '' })
  })

  test('reports an error', () =>
    expect(shell('RUN tool.mjs --bad')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/arguments: --bad\n$/),
    }))

  test('reads and writes files', () => {
    expect(shell('RUN files.mjs @args.txt tool.toml out.txt && cat out.txt', trusted)).toEqual({
      status: 0,
      stdout: 'Zoë1,2size = [1, 2]',
      stderr: '',
    })
    expect(shell('RUN files.mjs none out.txt', trusted).stderr).toContain(
      "[Errno 2] No such file or directory: 'none'",
    )
  })

  test('evaluated code loses no argument', () => {
    const code = `import("argrex").then((all) => console.log(...new all.ArgumentParser().arg("x", { nargs: "*" }).parse_args().x))`
    expect(shell(`RUN '${code}' a b`, [name === 'deno' ? 'eval' : '-e']).stdout).toBe('a b\n')
  })
})

test("a test's write is respected in Bun", () => {
  const code = `const { ArgumentParser } = require('argrex'); let text = ''
    process.stdout.write = (more) => (text += more); new ArgumentParser({ prog: 'p' }).print_usage(); console.error(text)`
  expect(run(bin('bun'), ['-e', code], options())).toMatchObject({ stdout: '', stderr: 'usage: p [-h]\n\n' })
})

test("an @file is read in Jest's jsdom environment", () => {
  scratch.write(
    'dom.test.js',
    `test('file', () => expect(new (require('argrex').ArgumentParser)({ fromfile_prefix_chars: '@' }).arg('--name').parse_args(['@args.txt']).name).toBe('Zoë'))`,
  )
  const environment = join(__dirname, 'node_modules/jest-environment-jsdom')
  expect(
    run(join(ROOT, 'node_modules/.bin/jest'), ['--env', environment, 'dom.test.js'], options()).stderr,
  ).toContain('1 passed')
})

test('a failing comparison in Vitest gives a diff', () => {
  scratch.write(
    'diff.test.mjs',
    `import { ArgumentParser } from 'argrex'
    test('diff', () => expect(new ArgumentParser().arg('x').parse_args(['a'])).toEqual({ x: 'b' }))`,
  )
  const { stderr } = run(bin('vitest'), ['run', '--globals', 'diff.test.mjs'], options())
  expect(stderr).toMatch(/AssertionError.*- +"x": "b",\n.*\+ +"x": "a"/s)
})

describeWith(['chromium'], 'in Chromium', () => {
  test('the bundle parses, and formats help', () => {
    const contents = `import { ArgumentParser } from 'argrex'
      import { format_markdown } from 'argrex/docs'
      const parser = new ArgumentParser({ prog: 'p', env_prefix: 'P_', config: { size: [1, 2] } }).arg('--size', { nargs: [1, 2], type: 'int' })
      document.body.textContent = [parser.parse_args(), parser.try_parse_args(['-h']).stdout.split('\\n')[0], format_markdown(parser).slice(0, 3)].join('|')`
    buildSync({
      stdin: { contents, resolveDir: scratch.folder },
      bundle: true,
      minify: true,
      outfile: scratch.path('page.js'),
    })
    const page = scratch.write('page.html', '<body><script src="page.js"></script></body>')
    const flags =
      'headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync dump-dom'.split(
        ' ',
      )
    if (process.getuid?.() === 0) flags.push('no-sandbox')
    const args = [
      ...flags.map((flag) => `--${flag}`),
      `--user-data-dir=${scratch.path('profile')}`,
      `file://${page}`,
    ]
    expect(output('chromium', args, options())).toContain(
      'Namespace(size=[1, 2])|usage: p [-h] [--size SIZE [SIZE]]|# p',
    )
  })
})

describeWith(['python3'], 'argrex port', () => {
  test.each(['node24', 'node26'])('checks a TypeScript file on %s, without a warning', (node) => {
    const port = (...more: string[]) =>
      run(
        bin(node),
        ['node_modules/argrex/dist/cli.cjs', 'port', '-m', 'tarfile', '-o', `${node}.mts`, ...more],
        options(),
      )
    expect(port().status).toBe(0)
    const checked = port('--check')
    expect(checked).toMatchObject({ status: 0, stderr: expect.stringMatching(/lines agree/) })
    expect(checked.stderr).not.toContain('Warning')
  })
})
