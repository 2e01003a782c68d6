// What `parse_and_run` does around a handler, seen through `try_parse_and_run`.
import { existsSync, readFileSync } from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { ArgumentError, ArgumentParser, ArgumentTypeError, CommandError, FileType } from '../../lib'
import { source_of } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { observe, tool, words } from '../support/parsing'

const scratch = scratchFolder()

/** `failing` names the steps that throw. */
function traced(failing: string[] = [], makeError = (step: string): Error => new CommandError(step)) {
  const steps: string[] = []
  const step = (name: string) => async () => {
    await pause(0)
    steps.push(name)
    if (failing.includes(name)) throw makeError(name)
  }
  const parser = new ArgumentParser({ prog: 'tool' })
    .arg('--version', { action: 'version', version: '1' })
    .after_run(step('/root'))
    .before_run(step('root'))
    .command('bare')
    .command('db', (db) =>
      db
        .before_run(step('db'))
        .after_run(step('/db'))
        .before_run(step('lock'))
        .after_run(step('/lock'))
        .command('push', (push) => push.after_run(step('/push')).set_handler(step('handler'))),
    )
  return { parser, steps }
}

test.each([
  [[], 'root db lock handler /push /lock /db /root'],
  [['handler'], 'root db lock handler /push /lock /db /root'],
  [['lock'], 'root db lock /db /root'],
  [['db'], 'root db /root'],
  [['root'], 'root'],
  [['/lock'], 'root db lock handler /push /lock /db /root'],
])('where %j fail, the steps are %s', async (failing, order) => {
  const { parser, steps } = traced(failing)
  const { status, stderr } = await parser.try_parse_and_run(['db', 'push'])
  expect(steps).toEqual(words(order))
  expect([status, stderr]).toEqual(failing.length ? [1, `tool db push: error: ${failing[0]}\n`] : [0, ''])
})

test('a later failure is told, and does not hide the first', async () => {
  expect(await traced(['handler', '/db']).parser.try_parse_and_run(['db', 'push'])).toMatchObject({
    stderr: 'tool db push: error: handler\ntool db push: warning: /db\n',
    error: { message: 'handler' },
  })
  const { parser, steps } = traced(['handler', '/db'], (step) => new RangeError(step))
  await expect(parser.try_parse_and_run(['db', 'push'])).rejects.toEqual(new RangeError('handler'))
  expect(steps.at(-1)).toBe('/root')
})

test.each(['-h', '--version', 'db push --bad', 'db push -h', 'bare'])('%s runs no hook', async (line) => {
  const { parser, steps } = traced()
  const { stdout, stderr } = await parser.try_parse_and_run(words(line))
  expect([steps, stdout + stderr === '']).toEqual([[], false])
})

test('the fields of before_run reach all that follows', async () => {
  const seen: unknown[] = []
  await new ArgumentParser()
    .arg('--url', { default: 'here' })
    .before_run(async (args) => ({ db: `open ${args.url}` }))
    .before_run(() => ['no', 'fields'])
    .after_run((args, parser) => seen.push(args.db, parser.prog.endsWith(' go')))
    .command('go', (go) => go.set_handler((args) => seen.push({ ...args }, source_of(args, 'url').kind)))
    .try_parse_and_run(['go'])
  expect(seen).toEqual([{ url: 'here', db: 'open here' }, 'default', 'open here', true])
})

test("each after_run sees its own level's value of a field", async () => {
  const seen: string[] = []
  const withDb = (parser: ArgumentParser, db: string) =>
    parser.before_run(() => ({ db })).after_run((args) => seen.push(args.db))
  await withDb(tool(), 'outer')
    .command('go', (go) => withDb(go as never, 'inner').set_handler((args) => void seen.push(args.db)))
    .try_parse_and_run(['go'])
  expect(seen).toEqual(['inner', 'inner', 'outer'])
})

describe('CommandError', () => {
  test('counts if it is returned', async () =>
    expect(
      (
        await tool()
          .set_handler(() => new CommandError('no'))
          .try_parse_and_run([])
      ).status,
    ).toBe(1))
  const throwing = (error: Error) =>
    tool([['--token', { secret: true }]]).set_handler(() => Promise.reject(error))

  test('is printed alone, and sets the status', async () => {
    const write = jest.spyOn(process.stderr, 'write').mockImplementation(() => true)
    const status = await throwing(new CommandError('no such host', { status: 3 })).parse_and_run([])
    const seen = [status, process.exitCode, write.mock.calls.map(([text]) => text)]
    write.mockRestore()
    process.exitCode = undefined
    expect(seen).toEqual([3, 3, ['tool: error: no such host\n']])
  })

  test('shows no secret', async () => {
    const { stderr } = await throwing(new CommandError('hunter2 has expired')).try_parse_and_run([
      '--token=hunter2',
    ])
    expect(stderr).toBe('tool: error: *** has expired\n')
  })

  test('may come from a type', async () => {
    const type = () => {
      throw new CommandError('offline')
    }
    expect(await tool([['x', { type }]]).try_parse_and_run(['1'])).toMatchObject({
      status: 1,
      stderr: 'tool: error: offline\n',
    })
  })

  test.each([256, -1, 1.5, '3'])('refuses the status %j', (status) =>
    expect(() => new CommandError('x', { status } as never)).toThrow('from 0 to 255'),
  )
})

describe('try_parse_and_run', () => {
  test.each([true, false])('reports bad lines and handlers with exit_on_error %s', async (exit_on_error) => {
    const parser = tool([], { exit_on_error }).set_handler(() => {
      throw new ArgumentError(undefined, 'late')
    })
    expect(await parser.try_parse_and_run(['x'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: 'usage: tool [-h]\ntool: error: unrecognized arguments: x\n',
      error: { code: 'unrecognized_arguments' },
    })
    expect(await parser.try_parse_and_run([])).toMatchObject({ status: 2, error: { message: 'late' } })
    expect(process.exitCode).toBeUndefined()
  })

  test('keeps overlapping calls apart, and what is outside them', async () => {
    const parser = tool([['name'], ['wait', { type: 'int' }]]).set_handler(async (args, own) => {
      await pause(args.wait)
      own.print_usage()
      await pause(args.wait)
      own.error(args.name)
    })
    const both = Promise.all([
      parser.try_parse_and_run(['slow', '20']),
      parser.try_parse_and_run(['quick', '1']),
    ])
    expect(observe(() => parser.print_usage()).stdout).toBe('usage: tool [-h] name wait\n')
    expect(await both).toMatchObject(
      ['slow', 'quick'].map((message) => ({
        status: 2,
        stdout: 'usage: tool [-h] name wait\n',
        stderr: `usage: tool [-h] name wait\ntool: error: ${message}\n`,
        error: { message },
      })),
    )
  })

  test("gives the handler's status, with no error", async () =>
    expect(
      await tool()
        .set_handler(async () => 7)
        .try_parse_and_run([]),
    ).toStrictEqual({
      status: 7,
      value: 7,
      stdout: '',
      stderr: '',
    }))
})

describe('an asynchronous type', () => {
  const type = async (text: string) => {
    await pause(1)
    if (text === 'bug') throw new RangeError('mine')
    if (text !== 'good') throw new ArgumentTypeError(`no ${text}`)
    return text
  }
  const make = (handler: (args: { x: unknown }) => unknown, options = {}, environ = {}) =>
    tool(
      [
        ['--x', { type, env: 'X', ...options }],
        ['-o', { type: new FileType('w') }],
      ],
      { environ },
    )
      .command('go')
      .set_handler(handler as never)

  test('leaves a promise in the field', async () => {
    let field
    await make((args) => (field = args.x)).try_parse_and_run(['--x', 'good'])
    await expect(field).resolves.toBe('good')
  })

  test.each([
    [{}, {}, '--x bad go', 'tool: error: argument --x: no bad'],
    [{ nargs: '+' }, {}, '--x good bad worse', 'tool: error: argument --x: no bad'],
    [{ default: 'bad' }, {}, '', 'tool: error: argument --x: no bad'],
    [{ secret: true }, { X: 'hunter2' }, 'go', 'tool: error: argument --x (from X): no ***'],
    [{}, {}, '--x bad --typo', 'tool: error: unrecognized arguments: --typo'],
  ])('%j with %j refuses %j before any handler', async (options, environ, line, message) => {
    const handler = jest.fn()
    const { status, stderr } = await make(handler, options, environ).try_parse_and_run(words(line))
    expect([status, stderr.trimEnd().split('\n').at(-1), handler.mock.calls]).toEqual([2, message, []])
  })

  test('cannot have choices', () =>
    expect(() => make(jest.fn(), { choices: ['good'] }).parse_args(['--x', 'good'])).toThrow(
      'choices itself',
    ))

  test('rejects with any other error', () =>
    expect(make(jest.fn()).try_parse_and_run(['--x', 'bug'])).rejects.toEqual(new RangeError('mine')))

  test('empties no file unless it accepts', async () => {
    const file = scratch.write('keep', 'precious')
    await make(jest.fn()).try_parse_and_run(['-o', file, '--x', 'bad'])
    await make(jest.fn()).try_parse_and_run(['-o', scratch.path('new'), '--x', 'bad'])
    expect([readFileSync(file, 'utf8'), existsSync(scratch.path('new'))]).toEqual(['precious', false])
    await make(jest.fn()).try_parse_and_run(['-o', file, '--x', 'good'])
    expect(readFileSync(file, 'utf8')).toBe('')
  })
})
