import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'esbuild'
import { ROOT, run, scratchFolder } from '../support/files'
import { PAGES, replay, withTypeClaims } from './pages'

const scratch = scratchFolder()
scratch.write('package.json', '{}')
symlinkSync(join(ROOT, 'node_modules'), scratch.path('node_modules'))

/** A folder that looks like the project's root, with the page's files in it. */
function folderFor({ path, files }: (typeof PAGES)[number]) {
  scratch.write(`${path}/node_modules/.keep`, '')
  symlinkSync(ROOT, scratch.path(`${path}/node_modules/argrex`))
  for (const name of ['docs', 'LICENSE']) symlinkSync(join(ROOT, name), scratch.path(`${path}/${name}`))
  for (const { name, code } of files) {
    const javascript = name.endsWith('ts') ? transformSync(code, { loader: 'ts' }).code : code
    scratch.write(`${path}/${name.replace(/ts$/, 'js')}`, javascript)
  }
  return scratch.path(path)
}

describe.each(PAGES.filter(({ files, sessions }) => files.length + sessions.length))('$path', (page) => {
  const folder = folderFor(page)

  test.each(page.sessions.map((session) => [session.split('\n')[0], session]))('%s', (_, session) => {
    expect(replay(session, folder)).toBe(session)
  })

  test('a session runs or imports every example', () => {
    const uses = [...page.sessions, ...page.files.map(({ code }) => code.replace(/.*/, ''))].join('')
    expect(page.files.filter(({ name }) => !uses.includes(name.replace(/ts$/, 'js')))).toEqual([])
  })
})

test('the TypeScript examples compile, and the types are those that the comments claim', () => {
  const files = PAGES.flatMap(({ path, files }) =>
    files
      .filter(({ name, code }) => name.endsWith('ts') || code.includes('// typeof'))
      .map(({ name, code }) => scratch.write(`${path}/${name.replace(/js$/, 'ts')}`, withTypeClaims(code))),
  )
  const options = '--noEmit --strict --noImplicitOverride --skipLibCheck --module nodenext --types node'
  const seen = run(join(ROOT, 'node_modules/.bin/tsc'), [...options.split(' '), ...files], {
    cwd: scratch.folder,
  })
  expect(seen).toEqual({ status: 0, stdout: '', stderr: '' })
})

test("the README's start command runs", () => {
  const [, command] = /^npm ci && (npm start -- [^#\n]*)/m.exec(PAGES[0].text)!
  const seen = run('bash', ['-c', command])
  expect(seen).toMatchObject({ status: 0, stdout: expect.stringContaining('\n1: MIT License\n') })
})

describe('the example wrapper', () => {
  const timed = (...args: string[]) => run(process.execPath, ['docs/examples/timed.mjs', ...args])

  test('says how long the command took', () =>
    expect(timed('-C', 'docs', 'ls', '-d', 'examples')).toEqual({
      status: 0,
      stdout: 'examples\n',
      stderr: expect.stringMatching(/^ls took \d+ ms\n$/),
    }))

  test.each([
    [['sh', '-c', 'kill -TERM $$'], 143],
    [['./no-such-command'], 127],
    [['./LICENSE'], 126],
    [[], 2],
  ])('ends %j with status %i', (args, status) => expect(timed(...args).status).toBe(status))
})
