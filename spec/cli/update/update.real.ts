// A port over its life, through the real command: edited, checked against a changed tool, updated and replaced.
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { describeWith } from '../../support/programs'
import { workplace } from '../command'

const { path, write, port } = workplace()

const TOOL = `import argparse, decimal, socket

UNIT = 1

def size(text):
    with decimal.localcontext():
        return int(text) * 1024 * UNIT

parser = argparse.ArgumentParser(prog='fix')
parser.add_argument('--max-line-length', type=int, default=79, help='the longest line')
parser.add_argument('--size', type=size)
parser.add_argument('--diff', action='store_true')
args = parser.parse_args()
if args.diff and socket.if_nametoindex('lo') < 0:
    parser.error('no network')
`
const NEW_CHECK = "if args.size and socket.if_nametoindex('lo') < -1:\n    parser.error('too small')\n"

const read = (name = 'cli.mjs') => readFileSync(path(name), 'utf8')
const run = (...words: string[]) => port(['tool.py', '-o', 'cli.mjs', ...words])

function replaced(text: string, from: string | RegExp, to: string) {
  expect(text).toMatch(from)
  return text.replace(from, to)
}

const changeTool = (from: string | RegExp, to: string) =>
  write('tool.py', replaced(read('tool.py'), from, to))
const edit = (from: string | RegExp, to: string) => write('cli.mjs', replaced(read(), from, to))
const deleteTodos = () => edit(/^ *\/\/ TODO.*\n( *\/\/.*\n)*/gm, '')

describeWith(['python3'], 'a port that has been finished by hand', () => {
  let [fresh, finished, base]: string[] = []

  beforeAll(() => {
    write('tool.py', TOOL)
    expect(run().status).toBe(0)
    ;[fresh, base] = [read(), read('cli.mjs.base.json')]
    deleteTodos()
    edit(/throw new NotPorted\('size'\)/, 'return Number(_text) * 1024')
    edit("import { NotPorted } from 'argrex/stdlib'\n", '')
    finished = read()
  })

  beforeEach(() => {
    for (const name of ['cli.mjs.bak', 'cli.mjs.2.bak']) rmSync(path(name), { force: true })
    write('tool.py', TOOL)
    write('cli.mjs', finished)
    write('cli.mjs.base.json', base)
  })

  test('passes --strict, which says what it has not compared', () => {
    expect(run('--check', '--strict')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(
        'size(): ported by hand and not compared with the tool; --run-functions would',
      ),
    })
  })

  test.each([
    ['changed', "'no network'", "'offline'"],
    ['dropped', /^if args.diff[^]*/m, ''],
  ])('does not run a finished check that the tool has since %s', (_, from, to) => {
    edit(/^ *(const args =|return) cli\.parse_args/m, "  writeFileSync('ran', '')\n$&")
    edit(/^/, "import { writeFileSync } from 'node:fs'\n")
    changeTool(from, to)
    rmSync(path('ran'), { force: true })
    expect(run('--check').stderr).toContain('lines agree')
    expect(existsSync(path('ran'))).toBe(false)
  })

  test('is told first what has changed, and takes that in without losing an edit', () => {
    edit('the longest line', 'my own words')
    const before = read()
    changeTool('default=79', 'default=88')
    changeTool(/^/, '# Every line number moves.\n')
    changeTool("parser.add_argument('--diff'", "parser.add_argument('--jobs')\n$&")
    const changes = ['  --max-line-length: default 79 → 88', '  --jobs: added', '']
    const checked = run('--check')
    expect(checked.status).toBe(1)
    expect(checked.stderr.split('\n').slice(1, 4)).toEqual(changes)
    expect(read()).toBe(before)

    expect(run('--update').stderr.split('\n').slice(0, 4)).toEqual(['Changed in the tool:', ...changes])
    const plain = (text: string) => text.replace(/tool\.py:\d+/g, '')
    expect(plain(read())).toBe(
      plain(before)
        .replace('79', '88')
        .replace(/ *\.arg\('--diff'/, (next) => `${next.replace("diff'", "jobs')")}\n${next}`),
    )
    edit('my own words', 'the longest line')
    expect(run('--update', '--strict')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^The tool has not changed/),
    })
  })

  test('keeps both sides where both changed one thing, and waits for that to be settled', () => {
    edit('default: 79', 'default: 100')
    changeTool('default=79', 'default=88')
    const { status, stderr } = run('--update')
    const line = read().split('\n').indexOf('<<<<<<< edited') + 1
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining(`by hand and in the tool:\n  cli.mjs:${line}\n`),
    })
    expect(read()).toMatch(
      /<{7} edited\n.*default: 100.*\n\|{7} before\n.*default: 79.*\n={7}\n.*default: 88.*\n>{7} tool\n/,
    )
    for (const mode of ['--update', '--check'])
      expect(run(mode)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(`cli.mjs:${line} still has a conflict`),
      })
    edit(/<{7}[^]*={7}\n(.*\n)>{7} tool\n/, '$1')
    expect(run('--check', '--strict').status).toBe(0)
  })

  test('fails --strict when the Python of a finished stub has changed, and an update marks that stub', () => {
    changeTool('1024', '1000')
    expect(run('--check', '--strict')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('its Python has changed since it was ported by hand'),
    })
    expect(run('--update').status).toBe(1)
    expect(read()).toMatch(
      /\| +return int\(text\) \* 1000 \* UNIT\n[^]*<{7} edited\n +return Number\(_text\) \* 1024\n/,
    )
  })

  test('notices a change in a constant that a finished stub reads', () => {
    changeTool('UNIT = 1', 'UNIT = 2')
    expect(run('--update')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('size(): its Python has changed'),
    })
  })

  test('fails --strict when the tool has gained a check, until its TODO has come and gone', () => {
    write('tool.py', TOOL + NEW_CHECK)
    expect(run('--check').status).toBe(0)
    expect(run('--check', '--strict')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/added: .*too small[^]*Left to port:\n.*too small/),
    })
    expect(run('--update').status).toBe(0)
    expect(read()).toContain('too small')
    expect(read()).not.toContain('no network')
    deleteTodos()
    expect(run('--check', '--strict').status).toBe(0)
  })

  test('gets a check that can be translated, and keeps the one that was ported by hand', () => {
    const byHand = "  if (args.diff && process.pid < 0) cli.error('no network')\n"
    edit(/^ {2}return args\n/m, `${byHand}$&`)
    changeTool('if args.diff and', "if args.max_line_length == 4321:\n    parser.error('unlucky')\n$&")
    expect(run('--check', '--strict')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("added: if args.max_line_length == 4321: parser.error('unlucky')\n"),
    })
    expect(run('--update', '--strict').status).toBe(0)
    expect([read().includes(byHand), read().includes("error('unlucky')"), read().includes('TODO')]).toEqual([
      true,
      true,
      false,
    ])
  })

  test("keeps Windows' line ends and a byte order mark", () => {
    const onWindows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`
    write('cli.mjs', onWindows(finished))
    write('cli.mjs.base.json', onWindows(base))
    changeTool('default=79', 'default=88')
    expect(run('--update').status).toBe(0)
    expect(read()).toBe(onWindows(finished.replace('79', '88')))
  })

  test('without a base is left alone, and the advice makes one', () => {
    rmSync(path('cli.mjs.base.json'))
    expect(run('--check', '--strict')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('the port has no base'),
    })
    expect(run('--update')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('with -o old.mjs, and rename old.mjs.base.json to cli.mjs.base.json'),
    })
    expect(read()).toBe(finished)
    port(['tool.py', '-o', 'old.mjs'])
    renameSync(path('old.mjs.base.json'), path('cli.mjs.base.json'))
    changeTool('default=79', 'default=88')
    expect(run('--update').status).toBe(0)
    expect(read()).toBe(finished.replace('79', '88'))
  })

  test.each([
    ['<<<<<<< HEAD', 'cannot read cli.mjs.base.json'],
    ['{ "format": 1, "lines": 3 }', 'cannot read cli.mjs.base.json'],
    ['{ "format": 2 }', 'cli.mjs.base.json was written by a later argrex'],
  ])('is left alone if its base is %s', (content, message) => {
    write('cli.mjs.base.json', content)
    expect(run('--update')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) })
    expect(read()).toBe(finished)
  })

  test('is copied before --force replaces it, and never over an earlier copy', () => {
    write('cli.mjs.bak', 'earlier')
    expect(run('--force').stderr).toMatch(/^cli.mjs had been edited; a copy is in cli.mjs.2.bak\n/)
    expect(['cli.mjs', 'cli.mjs.bak', 'cli.mjs.2.bak', 'cli.mjs.2.bak.base.json'].map(read)).toEqual([
      fresh,
      'earlier',
      finished,
      base,
    ])
  })

  test('needs no copy while it has no edit', () => {
    write('cli.mjs', fresh)
    changeTool('default=79', 'default=88')
    expect(run('--force').status).toBe(0)
    expect(existsSync(path('cli.mjs.bak'))).toBe(false)
  })
})

test.each([
  [['--update'], 2, '--update needs the file to update, as -o FILE'],
  [['--update', '--force', '-o', 'a.ts'], 2, '--update is not allowed with --force'],
  [['--update', '--check', '-o', 'a.ts'], 2, '--update is not allowed with --check'],
  [['--update', '-o', 'a.ts'], 1, 'nothing to update: a.ts does not exist'],
])('%j is refused', (words, status, message) => {
  expect(port(['tool.py', ...words])).toMatchObject({ status, stderr: expect.stringContaining(message) })
})
