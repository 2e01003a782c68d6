import { ArgumentError, ArgumentParser } from '../../lib'
import { words } from '../support/parsing'

let stderr = ''
beforeEach(() => {
  stderr = ''
  jest.spyOn(process.stderr, 'write').mockImplementation((text) => !!(stderr += text))
  jest.spyOn(process, 'exit').mockImplementation((() => {}) as never)
})
afterEach(() => {
  jest.restoreAllMocks()
  process.exitCode = undefined
})

const running = (handler: () => unknown) =>
  new ArgumentParser({ prog: 'tool' }).command('go', (go) => go.set_handler(handler)).parse_and_run(['go'])

test("the nearest handler gets the whole result and the chosen subcommand's parser", async () => {
  const calls: unknown[] = []
  const note = (name: string) => (args: object, parser: ArgumentParser) =>
    void calls.push([name, { ...args }, parser.prog])
  const parser = new ArgumentParser({ prog: 'tool' })
    .arg('-v', { action: 'count', global: true })
    .set_handler(note('root'))
    .command('remote', (remote) =>
      remote
        .set_handler(note('remote'))
        .command('ls')
        .command('add', (add) => add.arg('url').set_handler(note('add'))),
    )
  for (const line of ['', 'remote ls', '-v remote add u -v']) await parser.parse_and_run(words(line))
  expect(calls).toStrictEqual([
    ['root', { v: undefined }, 'tool'],
    ['remote', { v: undefined }, 'tool remote ls'],
    ['add', { v: 2, url: 'u' }, 'tool remote add'],
  ])
})

test.each([
  [3, 3],
  [255, 255],
  [256, 0],
  [-1, 0],
  [1.5, 0],
  ['3', 0],
  [undefined, 0],
])('a result of %j is status %i', async (result, status) => {
  expect(await running(async () => result)).toBe(status)
  expect([process.exitCode ?? 0, jest.mocked(process.exit).mock.calls]).toEqual([status, []])
})

test("an ArgumentError is the subcommand's usage error, with no exit", async () => {
  expect(await running(() => Promise.reject(new ArgumentError(undefined, 'too late')))).toBe(2)
  expect([stderr, process.exitCode, jest.mocked(process.exit).mock.calls]).toEqual([
    'usage: tool go [-h]\ntool go: error: too late\n',
    2,
    [],
  ])
})

test('any other exception rejects', async () => {
  const error = new RangeError('mine')
  await expect(running(() => Promise.reject(error))).rejects.toBe(error)
})

test('with no handler, help goes to standard error', async () => {
  expect(await new ArgumentParser({ prog: 'tool' }).command('go').parse_and_run(['go'])).toBe(2)
  expect([stderr, process.exitCode]).toEqual([expect.stringMatching(/^usage: tool go.*options:/s), 2])
})

test('no handler runs after an exit that returns', async () => {
  const handler = jest.fn()
  expect(await new ArgumentParser().set_handler(handler).parse_and_run(['--bad'])).toBe(2)
  expect(handler).not.toHaveBeenCalled()
})
