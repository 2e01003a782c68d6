// What a process that parses many lines needs: no capture, promise or emptied file outlives the line that it was for.
import { existsSync, readFileSync, writeSync } from 'node:fs'
import { finished } from 'node:stream/promises'
import { CommandError, FileType, type ArgumentParser } from '../../lib'
import { output, scratchFolder } from '../support/files'
import { observe, tool, words } from '../support/parsing'

const scratch = scratchFolder()
const tick = () => new Promise(setImmediate)

describe('the capture ends with the call', () => {
  const other = () => tool([], { prog: 'other', exit_on_error: true })

  test('so a timer prints and exits as usual', async () => {
    let timer!: Promise<ReturnType<typeof observe>>
    const parser = tool().set_handler(() => {
      timer = tick().then(() => observe(() => other().parse_args(['bad'])))
    })
    expect(await parser.try_parse_and_run([])).toEqual({ status: 0, stdout: '', stderr: '' })
    expect(await timer).toMatchObject({ status: 2, stderr: expect.stringContaining('other: error') })
  })

  test('and the call around it takes over', async () => {
    let timer!: Promise<void>
    const inner = tool().set_handler(() => void (timer = tick().then(() => other().print_usage())))
    const outer = tool().set_handler(async () => {
      await inner.try_parse_and_run([])
      await timer
    })
    expect((await outer.try_parse_and_run([])).stdout).toBe('usage: other [-h]\n')
  })
})

describe('the promise of a type that rejects', () => {
  const unhandledAfter = (code: string) =>
    output(process.execPath, [
      '-e',
      `const { ArgumentParser } = require('argrex')
      const { to_argv } = require('argrex/argv')
      let count = 0
      process.on('unhandledRejection', () => count++).on('exit', () => console.log(count))
      const type = async (text) => { if (text === 'bad') throw new TypeError(text); return text }
      const parser = new ArgumentParser({ exit_on_error: false }).arg('--x', { type }).command('go', (go) => go.arg('--y', { type, nargs: '+' }))
      try { ${code} } catch {}`,
    ]).trim()

  test.each([
    "parser.try_parse_args(['--x', 'bad', '--typo'])",
    "parser.try_parse_args(['--x', 'bad', '-h'])",
    "parser.try_parse_args(['go', '--y', 'bad', 'bad', '--y'])",
    "parser.try_parse_args(['--x', 'bad', '--x', 'good'])",
    "parser.parse_args(['--x', 'bad', '--typo'])",
    "parser.try_parse_and_run(['--x', 'bad', '--typo'])",
    "to_argv(parser, { x: 'bad' })",
  ])('is handled where the caller cannot reach it: %s', (code) => expect(unhandledAfter(code)).toBe('0'))

  test.each([
    "parser.try_parse_args(['--x', 'bad'])",
    "parser.parse_known_args(['go', '--y', 'good', 'bad'])",
  ])("is the caller's where it is in the result: %s", (code) => expect(unhandledAfter(code)).toBe('1'))
})

describe('a file for writing', () => {
  const refuse = () => {
    throw new CommandError('no')
  }
  const run = async (define: (parser: ArgumentParser) => unknown, line = 'go') => {
    const parser = tool([
      ['--out', { type: new FileType('w') }],
      ['--new', { type: new FileType('w') }],
      ['-q'],
    ])
    parser.command('go', (go) => go.set_handler((args) => finished(Object(args).out.end('new'))))
    define(parser)
    const [file, fresh] = [scratch.write('out', 'old and long'), scratch.path(`new${Math.random()}`)]
    const { status } = await parser.try_parse_and_run(['--out', file, '--new', fresh, ...words(line)])
    return [status, readFileSync(file, 'utf8'), existsSync(fresh)]
  }

  test('is emptied for a handler', async () => expect(await run(() => {})).toEqual([0, 'new', true]))

  test('stays if no command is named', async () =>
    expect(await run(() => {}, '')).toEqual([2, 'old and long', false]))

  test('stays if a before_run fails', async () =>
    expect(await run((parser) => parser.before_run(({ q }) => q ?? refuse()))).toEqual([
      1,
      'old and long',
      false,
    ]))

  test('is emptied before a before_run writes to it', async () => {
    expect(await run((parser) => parser.before_run(({ out }) => void out.write('head ')))).toEqual([
      0,
      'head new',
      true,
    ])
    expect(await run((parser) => parser.before_run(({ out }) => writeSync(out.fd, 'head ')))).toEqual([
      0,
      'head new',
      true,
    ])
  })
})

describe('try_parse_and_run', () => {
  const bot = () =>
    tool([['word']])
      .before_run(({ user }) => ({ greeting: `hello ${user}` }))
      .set_handler(async (args) => (await tick(), `${args.greeting}, ${args.word}`))

  test("adds each call's context to args, and gives the handler's value", async () => {
    const parser = bot()
    const results = await Promise.all(
      ['ann', 'bo'].map((user) => parser.try_parse_and_run([user], { context: { user } })),
    )
    expect(results.map(({ status, value }) => [status, value])).toEqual([
      [0, 'hello ann, ann'],
      [0, 'hello bo, bo'],
    ])
  })

  test('lets no word of the line replace a field of the context', async () =>
    expect(
      (
        await bot()
          .arg('--user')
          .try_parse_and_run(words('x --user root'), { context: { user: 'ann' } })
      ).value,
    ).toBe('hello ann, x'))

  test('has no value for a bad line', async () =>
    expect(await bot().try_parse_and_run([])).not.toHaveProperty('value'))

  test.each([{ contxet: {} }, { context: 'ann' }])('refuses the options %j', (options) =>
    expect(bot().try_parse_and_run(['x'], options as never)).rejects.toThrow(/context/),
  )
})

test('an instance of a class is refused as the context, since its methods would be lost', () =>
  expect(tool().try_parse_and_run([], { context: new URL('file:///') })).rejects.toThrow(
    'put an instance of a class in a field',
  ))
