// What the tool answers at a Tab.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { Action, ArgumentParser, ArgumentTypeError, FileType, SUPPRESS } from '../../lib'
import { CompletionAction } from '../../lib/completion'
import { config_files } from '../../lib/config'
import { python } from '../../lib/flavours/python'
import * as forTools from '../../lib/flavours/tool'
import { scratchFolder } from '../support/files'
import { ask, readAnswer, reply, setLine, wordsOf } from './asking'
import { answering, PARSERS, TABLES, timed } from './parsers'

const FLAVOURS = { 'python3.8': python(8), 'python3.15': python(15), tool: forTools }

const work = scratchFolder()
const elsewhere = scratchFolder()
work.write('data.txt', '')
work.write('notes.md', '')
const start = process.cwd()
beforeAll(() => process.chdir(work.folder))
afterAll(() => process.chdir(start))

const tool = (options = {}): ArgumentParser => answering(new ArgumentParser({ prog: 'tool', ...options }))

/** The request that a hint gets. `define` gives the hint to an argument. */
function requestAt(line: string, define: (complete: () => string[]) => ArgumentParser) {
  const hint = jest.fn().mockReturnValue([])
  expect(reply(define(hint), line).stderr).toBe('')
  expect(hint).toHaveBeenCalledTimes(1)
  const [{ word, args }] = hint.mock.calls[0]
  return { word, args: { ...args } }
}

test.each(TABLES)('the parser %s offers what its static scripts offer', (name, wanted) => {
  const parser = answering(PARSERS[name]())
  const seen = Object.keys(wanted).map((line) => {
    const words = ask(parser, line).flatMap((word) => {
      if (word !== '<files>') return word.replace(/^-.*?=|^@/, '')
      return ['data.txt', 'notes.md'].filter((file) => file.startsWith(line.split(' ').at(-1)!))
    })
    return [line, words.join(' ')]
  })
  expect(Object.fromEntries(seen)).toEqual(wanted)
})

describe('the place', () => {
  test("in a child's line is left to the shell", () => {
    const lines = ['', '--runs one gi', '-- -', 'git --ru', 'git log -- @', '--r']
    expect(lines.map((line) => ask(answering(timed()), line).join(' '))).toEqual([
      '<child 0> <files>',
      '<child 0> <files>',
      '<child 0> <files>',
      '<child 1> <files>',
      '<child 3> <files>',
      '--runs',
    ])
  })

  test('is known after hidden options, @files and faults', () => {
    const parser = tool({ fromfile_prefix_chars: '@' })
      .arg('--hidden', { nargs: 2, help: SUPPRESS })
      .arg('--flag', { action: 'store_true' })
      .arg('--float')
      .command('go', (go) => go.arg('where', { choices: ['far'] }))
    const file = elsewhere.write('words', '--flag\ngo\n')
    const lines = [
      '--hidden a b go ',
      `@${file} `,
      '@missing go ',
      '--float --flag=1 --fl --nope --hidden=a go ',
    ]
    expect(lines.map((line) => ask(parser, line))).toEqual(lines.map(() => ['far']))
  })

  test('follows the method that the tool parses with', () => {
    const parser = tool()
      .arg('-v', { action: 'count' })
      .arg('names', { nargs: '+', choices: ['a'] })
    const by = (method: 'parse_args' | 'parse_intermixed_args' | 'parse_wrapper_args', line: string) => {
      const other = Object.assign(Object.create(parser), { parse_args: parser[method].bind(parser) })
      return ask(other, line)
    }
    expect(by('parse_args', 'a -v ')).toEqual(['--help', '-h', '-v'])
    expect(by('parse_intermixed_args', 'a -v ')).toEqual(['a'])
    expect(by('parse_wrapper_args', 'a --theirs ')).toEqual(['--help', '-h', '-v', 'data.txt', 'notes.md'])
  })

  test('may be past a positional that its variable gives', () => {
    const site = (environ: object) =>
      tool({ environ })
        .arg('site', { env: 'SITE', choices: ['blog'] })
        .command('go', (go) => go.arg('where', { complete: ({ args }) => [`${args.site}/far`] }))
    expect(ask(site({}), '')).toEqual(['blog'])
    expect(ask(site({ SITE: 'blog' }), '')).toEqual(['blog', 'go'])
    expect(ask(site({ SITE: 'blog' }), 'go ')).toEqual(['blog/far'])
  })

  test('is found without building other commands', () => {
    const built: string[] = []
    const parser = tool()
    for (const name of ['a', 'b', 'c']) {
      parser.command(name, { help: `is ${name}` }, (command) => {
        built.push(name)
        return command.arg('x', { complete: () => [name] })
      })
    }
    expect(readAnswer(reply(parser, 'a').stdout)).toEqual([['word', 'a', 'is a']])
    expect(ask(parser, 'b ')).toEqual(['b'])
    expect(built).toEqual(['b'])
  })
})

describe('a function', () => {
  test('gets the word, and what the line, the environment, config and the defaults give', () => {
    const config = config_files({ dest: 'config' })
    const file = elsewhere.write('tool.json', '{ "region": "west", "zone": "lost", "go": { "depth": 3 } }')
    const request = requestAt(`--config ${file} -vv go --tag a --tag b --to=ab`, (complete) =>
      tool({ env_prefix: 'T_', environ: { T_ZONE: 'z1' }, config })
        .arg('--config')
        .arg('-v', { action: 'count' })
        .arg('--region')
        .arg('--zone')
        .arg('--size', { type: (text: string) => text.length, default: 'four' })
        .subcommands({ dest: 'command' })
        .command('go', (go) =>
          go
            .arg('--depth', { type: 'int' })
            .arg('--tag', { action: 'append' })
            .arg('--needed', { required: true })
            .arg('--to', { complete }),
        ),
    )
    expect(request).toEqual({
      word: 'ab',
      args: {
        config: file,
        v: 2,
        region: 'west',
        zone: 'z1',
        size: 4,
        command: 'go',
        depth: 3,
        tag: ['a', 'b'],
      },
    })
  })

  test('gets no value, rather than the default, for what does not parse', () => {
    const { args } = requestAt('--jobs x --mode odd --range 1 --name n --to ', (complete) =>
      tool()
        .arg('--jobs', { type: 'int', default: 1 })
        .arg('--mode', { choices: ['a'], default: 'a' })
        .arg('--range', { nargs: [2, 3], default: [] })
        .arg('--name')
        .arg('--to', { complete }),
    )
    expect(args).toEqual({ name: 'n' })
  })

  test('gets what it can beside a faulty config, whose fault is told', () => {
    const parser = tool({ config: { typo: 1 }, environ: { A: 'set' } })
      .arg('--a', { env: 'A' })
      .arg('--b', { type: 'int', default: '2' })
      .arg('x', { complete: ({ args }) => [`${args.a}${args.b + 1}`] })
    const { stdout, stderr } = reply(parser, '')
    expect(wordsOf(stdout)).toEqual(['set3'])
    expect(stderr).toMatch(/^args is incomplete: .*unknown key 'typo'/)
  })

  test('gets the home folder for the ways to write it', () => {
    const { args } = requestAt('~/a $HOME/b ~c ', (complete) => tool().arg('x', { nargs: '*', complete }))
    expect(args.x).toEqual([`${homedir()}/a`, `${homedir()}/b`, '~c'])
  })

  test('gets the values that its own argument has so far', () => {
    const pair = (name: string) => (complete: () => string[]) =>
      tool().arg(name, { nargs: 3, complete: ['none', 'none', complete] })
    expect(requestAt('--trio a b ', pair('--trio')).args).toEqual({ trio: ['a', 'b'] })
    expect(requestAt('a b ', pair('trio')).args).toEqual({ trio: ['a', 'b'] })
    const copy = (complete: () => string[]) => tool().arg('from', { nargs: '+', complete }).arg('to')
    expect(requestAt('a b ', copy).args).toEqual({ from: ['a', 'b'] })
  })

  test('gets the part of a group or of a split word that is typed', () => {
    const define = (name: string, options: object) => (complete: () => string[]) =>
      tool().arg(name, { complete, ...options })
    const pairs = { nargs: '+', in_groups_of: 2, type: ['int', 'str'] }
    expect(requestAt('--to 1 a 2 ', define('--to', pairs)).args).toEqual({ to: [[1, 'a'], [2]] })
    expect(requestAt('--to 1 a ', define('--to', pairs)).args).toEqual({ to: [[1, 'a']] })
    expect(requestAt('1 ', define('to', pairs)).args).toEqual({ to: [[1]] })
    expect(requestAt('--to x ', define('--to', pairs)).args).toEqual({})
    expect(requestAt('--to 1=a 2=b', define('--to', { ...pairs, split: '=' }))).toEqual({
      word: 'b',
      args: { to: [[1, 'a'], [2]] },
    })
    expect(requestAt('--size=3x', define('--size', { split: 'x', type: ['int', 'int'] })).args).toEqual({
      size: [3],
    })
    expect(requestAt('--to a,b,', define('--to', { split: ',' })).args).toEqual({ to: ['a', 'b'] })
  })

  test('gets the words before a terminator, a joined value, and a list that an option has parted', () => {
    const exec = (complete: () => string[]) => tool().arg('--exec', { nargs: '+', terminator: ';', complete })
    expect(requestAt('--exec=ls -l -- -', exec)).toEqual({ word: '-', args: { exec: ['ls', '-l', '--'] } })
    expect(requestAt('-lcry', (complete) => tool().arg('-l', { joined: true, complete })).word).toBe('cry')

    const hint = jest.fn().mockReturnValue([])
    const copy = tool({ intermixed: true })
      .arg('-f', { action: 'store_true' })
      .arg('files', { nargs: '+', complete: hint })
    reply(copy, 'a -f b ')
    expect({ ...hint.mock.calls[0][0].args }).toEqual({ f: true, files: ['a', 'b'] })
  })

  test('has the secrets masked in what it throws', () => {
    const parser = tool()
      .arg('--token', { secret: true })
      .arg('x', {
        complete({ args }) {
          throw new Error(`refused tok_${args.token}`)
        },
      })
    const { stderr } = reply(parser, '--token hunter2 ')
    expect(stderr).toContain('refused tok_***')
    expect(stderr).not.toContain('hunter2')
  })

  test('gets the last item of a list', () => {
    const parser = tool().arg('--to', { split: ',', complete: ({ word }) => [`${word}!`, 'other'] })
    expect(ask(parser, '--to=a,b')).toEqual(['--to=a,b!'])
  })

  test('has its candidates filtered, once each, with their help on one line', () => {
    const complete = () => ['ab', { value: 'ac', help: 'one\n\x1b[1mtwo\tthree' }, 'ab', 'b', 'a\x1b', 'a\n%']
    expect(readAnswer(reply(tool().arg('x', { complete }), 'a').stdout)).toEqual([
      ['word', 'ab', ''],
      ['word', 'ac', 'one two three'],
      ['word', 'a%0A%25', ''],
    ])
  })

  test('is all that a static script is told of', () => {
    const parser = tool()
      .arg('first', { nargs: '?', complete: () => ['mine'] })
      .command('go')
    expect(ask(parser, '', 'zsh')).toEqual(['mine'])
    expect(ask(parser, '', 'powershell')).toEqual(['go', 'mine'])
  })

  test.each([
    [() => 'text', "complete must return a list of strings or of { value, help }, but gave 'text'"],
    [() => undefined, 'but gave None'],
    [() => [{ name: 'a' }], "but gave {'name': 'a'}"],
    [() => JSON.parse('{'), 'SyntaxError'],
    [async () => ['a'], 'parse with parse_and_run'],
    [() => Promise.reject(new Error('lost')), 'parse with parse_and_run'],
  ])('that is at fault offers nothing, and says why: %s', (complete, reason) => {
    const { stdout, stderr } = reply(tool().arg('x', { complete: complete as never }), '')
    expect(wordsOf(stdout)).toEqual([])
    expect(stderr).toContain(reason)
  })

  test('does not pass the question on to a program that it runs', () => {
    expect(ask(tool().arg('x', { complete: () => [String(process.env.ARGREX_LINE)] }), '')).toEqual([
      'undefined',
    ])
  })
})

describe('a Tab', () => {
  test('runs no handler, hook or custom action, and opens no file', async () => {
    const ran = jest.fn()
    class Custom extends Action {
      call = ran
    }
    const opened = jest.spyOn(FileType.prototype, 'call')
    const parser = tool({ env_prefix: 'T_', environ: { T_FROM_ENV: 'x' } })
      .arg('--version', { action: 'version', version: '1' })
      .arg('--custom', { action: Custom, default: 'unsure' })
      .arg('--from-env', { action: Custom })
      .arg('--out', { type: new FileType('w') })
      .arg('--in', { type: new FileType('r'), default: 'data.txt' })
      .arg('--old', { deprecated: true })
      .arg('--late', { type: () => Promise.reject(new ArgumentTypeError('no')) })
      .arg('--fatal', { type: () => parser.error('no') })
      .before_run(ran)
      .after_run(ran)
      .set_handler(ran)
      .command('go', (go) =>
        go.arg('x', {
          complete: async ({ args }) => {
            await new Promise((resolve) => setTimeout(resolve))
            return Object.keys(args)
          },
        }),
      )
    setLine('-h --version --custom 1 --out made --old 1 --late 1 --fatal 1 go ')
    const { status, stdout, stderr } = await parser.try_parse_and_run(['--completion', 'bash'])
    expect({ status, stderr, words: wordsOf(stdout) }).toEqual({
      status: 0,
      stderr: '',
      words: ['late', 'old', 'x'],
    })
    expect(ran).not.toHaveBeenCalled()
    expect(opened).not.toHaveBeenCalled()
    expect(existsSync('made')).toBe(false)
  })

  test('gives up on a promise after two seconds', async () => {
    jest.useFakeTimers()
    setLine('')
    const parser = tool().arg('x', { complete: () => new Promise<string[]>(() => {}) })
    const result = parser.try_parse_and_run(['--completion', 'bash'])
    await jest.advanceTimersByTimeAsync(2000)
    jest.useRealTimers()
    expect(wordsOf((await result).stdout)).toEqual([])
  })

  test('gives a hint the secrets, and shows none', () => {
    const parser = tool({ environ: { KEY: 'from-env' } })
      .arg('--token', { secret: true, default: 'built-in', help: 'is %(default)s' })
      .arg('--key', { secret: true, env: 'KEY' })
      .arg('x', {
        complete: ({ args }) => [
          args.token,
          `url?${args.key}`,
          `tok_${args.token}`,
          { value: `n${args.token.length}`, help: args.token },
        ],
      })
    expect(readAnswer(reply(parser, '--token hunter2 ').stdout)).toEqual([['word', 'n7', '***']])
    expect(readAnswer(reply(parser, '--to').stdout)).toEqual([['word', '--token', 'is ***']])
    expect(ask(parser, '--token ')).toEqual([])
  })

  test('is answered by an action in a subcommand too', () => {
    const parser = new ArgumentParser({ prog: 'tool' })
      .arg('--to', { complete: () => ['far'] })
      .command('completion', (command) => command.arg('shell', { action: CompletionAction }))
    setLine('--to ')
    const result = parser.try_parse_args(['completion', 'fish'])
    expect(!result.ok && wordsOf(result.stdout)).toEqual(['far'])
  })
})

test.each(Object.entries(FLAVOURS))('a hint gets the values of a real parse in %s', (_, flavour) => {
  const define = (complete?: () => string[]) =>
    answering(new flavour.ArgumentParser({ prog: 'tool' }))
      .arg('--dry-run', { action: flavour.BooleanOptionalAction })
      .arg('--tag', { action: 'append', default: ['usual'] })
      .arg('--items', { split: ',', type: 'int' })
      .command('go', (go) => go.arg('--to', { complete }))
  const line = '--no-dry-run --tag a --tag b --items 1,2 go'
  expect(requestAt(`${line} --to `, define).args).toEqual({ ...define().parse_args(line.split(' ')) })
  expect(ask(define(), '--d')).toEqual(['--dry-run'])
})
