import { existsSync } from 'node:fs'
import { Action, ArgumentParser, BooleanOptionalAction, FileType, SUPPRESS, _StoreAction } from '../../lib'
import { to_argv, type ArgvOptions } from '../../lib/argv'
import { config_files } from '../../lib/config'
import { scratchFolder } from '../support/files'
import { observe, parse, tool, words } from '../support/parsing'

const scratch = scratchFolder()

/** The line, once a parse has shown it to be right. */
function line(parser: ArgumentParser, values: object, options?: ArgvOptions) {
  const argv = to_argv(parser, values, options)
  expect(parse(parser, argv)).toMatchObject(values)
  return argv
}

test('a result, edited, is written with long names and guarded values', () => {
  const parser = tool([
    ['-j', '--jobs', { type: 'int', default: 1 }],
    ['--name'],
    ['--mode', { default: 'a' }],
  ])
    .subcommands({ dest: 'command' })
    .command('deploy', (deploy) => deploy.arg('target'))
  const args = parser.parse_args(words('--na=-x deploy -- -odd'))
  expect(line(parser, { ...args, jobs: 8 })).toEqual(['--jobs=8', '--name=-x', 'deploy', '--', '-odd'])
})

test.each<[object, unknown, string[]]>([
  [{}, '', ['--x=']],
  [{}, '--', ['--x=--']],
  [{}, '@a', ['--x=@a']],
  [{ type: 'float' }, -0, ['--x=-0']],
  [{ type: 'float', nargs: 2 }, [NaN, -1e21], ['--x', 'NaN', '-1e+21']],
  [{ type: 'bigint' }, 10n ** 20n, ['--x=100000000000000000000']],
  [{ type: 'bool' }, false, ['--x=false']],
  [{ nargs: '?', const: 1 }, 1, ['--x']],
  [{ nargs: '?', default: 'a' }, undefined, ['--x']],
  [{ nargs: '*' }, [], ['--x']],
  [{ nargs: [1, 3] }, ['-a'], ['--x=-a']],
  [{ nargs: 2 }, ['-a', '-b'], ['--x', '-a', '-b']],
  [{ nargs: '...' }, ['a', '-b'], ['--x', 'a', '-b']],
  [{ action: 'store_false' }, false, ['--x']],
  [{ action: BooleanOptionalAction }, false, ['--no-x']],
  [{ action: 'count', default: 1 }, 3, ['--x', '--x']],
  [{ action: 'append', default: ['a'] }, ['a', '-b'], ['--x=-b']],
  [{ action: 'append', nargs: 2 }, [['a', 'b']], ['--x', 'a', 'b']],
  [{ action: 'extend', nargs: '+' }, ['a', '-b'], ['--x=a', '--x=-b']],
  [{ action: 'extend', nargs: [2, 3] }, words('a b c d e'), words('--x a b c --x d e')],
  [{ split: ',', type: 'int' }, [1, 2], ['--x=1,2']],
  [{ split: ',', default: ['a'] }, [], ['--x=']],
  [{ default: SUPPRESS }, 'a', ['--x=a']],
  [{ type: (text: string) => new URL(text) }, new URL('file:///a'), ['--x=file:///a']],
])('an option with %p and the value %p', (options, x, wanted) =>
  expect(line(tool([['--x', options]], { fromfile_prefix_chars: '@' }), { x })).toEqual(wanted),
)

test.each<[object, unknown, string]>([
  [{}, 8, 'x = 8: it has no type, and 8 is not a string'],
  [{ default: 'a' }, undefined, 'x = undefined: no text stands for that'],
  [{ choices: ['a'] }, 'b', "invalid choice: 'b'"],
  [{ required: true }, undefined, 'x: the following arguments are required: --x'],
  [{ nargs: [1, 2] }, ['a', 'b', 'c'], 'expected 1 to 2 arguments, and it has 3'],
  [{ nargs: '+' }, ['a', '-b'], "'-b' would end its values"],
  [{ nargs: '+' }, ['a', '@b'], "'@b' would be read as an argument file"],
  [{ nargs: '+' }, 'a', 'it takes a list'],
  [{ action: 'store_true', default: true }, false, '--x stores only true'],
  [{ action: 'count', default: 2 }, 1, 'it counts up from 2'],
  [{ action: 'count' }, 1e12, 'more than 1000000 options'],
  [{ action: 'append', default: ['a'] }, ['b'], "its items are added to the default, ['a']"],
  [{ split: ',' }, ['a,b'], "is read back as ['a', 'b']"],
  [{ type: JSON.parse }, { a: 1 }, 'give it a format'],
  [{ type: (text: string) => new Date(text) }, new Date(1), 'give it a format'],
  [{ type: async (text: string) => text }, Promise.resolve('a'), 'give it a format'],
])('an option with %p is refused the value %p', (options, x, reason) => {
  const write = () => to_argv(tool([['--x', options]], { fromfile_prefix_chars: '@' }), { x })
  expect(write).toThrow(TypeError)
  expect(write).toThrow(/^to_argv: no command line gives x\b/)
  expect(write).toThrow(reason)
})

test('short names and other prefix characters', () => {
  const parser = tool([['+n'], ['+m'], ['+v', '++verbose', { action: 'count' }], ['p']], {
    prefix_chars: '+',
  })
  expect(line(parser, { n: '-3', m: '+x', verbose: 1, p: '+p' })).toEqual(
    words('+n -3 +m=+x ++verbose -- +p'),
  )
})

test('arguments that share a dest', () => {
  const parser = tool([
    ['--fast', { action: 'store_const', const: 9, dest: 'level' }],
    ['--level', { type: 'int' }],
    ['--all', { action: 'append_const', const: '*', dest: 'only' }],
    ['--only', { action: 'append' }],
  ])
  expect(line(parser, { level: 9, only: ['a', '*', 'b'] })).toEqual(words('--fast --only=a --all --only=b'))
  expect(line(parser, { level: 2 })).toEqual(['--level=2'])
})

describe('positionals', () => {
  const greedy = [
    ['--tag', { nargs: '+' }],
    ['-v', { action: 'store_true' }],
  ]
  const tag = ['a', 'b']

  test.each<[unknown[][], object, string]>([
    [[['p']], { tag, p: 'c' }, '--tag a b -- c'],
    [[['p']], { tag, v: true, p: 'c' }, '--tag a b -v c'],
    [[['p', { nargs: '*' }]], { p: ['--', 'a'] }, '-- -- a'],
    [
      [
        ['p', { nargs: '?', default: 'd' }],
        ['q', { nargs: '?' }],
      ],
      { q: 'c' },
      'd c',
    ],
    [
      [
        ['p', { nargs: '*' }],
        ['q', { nargs: '*' }],
      ],
      { p: ['a'], q: ['b'], v: true },
      'a -v b',
    ],
    [[['p'], ['q', { nargs: '...' }]], { p: 'a', q: ['-x', '--'] }, 'a -x --'],
    [[['p'], ['q', { nargs: '*', forward: true }]], { p: 'a', q: ['--', '@x', '-v'] }, 'a -- @x -v'],
    [[['q', { nargs: '+', forward: true }]], { q: ['ls', '-v'] }, 'ls -v'],
    [[['q', { nargs: '+', forward: true }]], { q: ['@x'] }, '-- @x'],
    [
      [
        ['p', { nargs: '+' }],
        ['q', { nargs: '+', forward: true }],
      ],
      { p: tag, q: ['ls', '@x'] },
      'a b -- ls @x',
    ],
  ])('%j with %j', (more, values, wanted) =>
    expect(line(tool([...greedy, ...more], { fromfile_prefix_chars: '@' }), values)).toEqual(words(wanted)),
  )

  test('a value that is always an @file, or that another positional would take, is refused', () => {
    const parser = tool(
      [
        ['p', { nargs: '?' }],
        ['q', { nargs: '?' }],
      ],
      { fromfile_prefix_chars: '@' },
    )
    expect(() => to_argv(parser, { p: '@x' })).toThrow("p = '@x': '@x' would be read as an argument file")
    expect(() => to_argv(parser, { q: 'a' })).toThrow("q = 'a': it would be read as undefined")
  })
})

describe('defaults', () => {
  const jobs = (options = {}) => ['--jobs', { type: 'int', default: '4', ...options }]

  test('are left out, unless they are required or asked for', () => {
    const parser = tool([
      jobs(),
      ['--name'],
      ['-v', { action: 'store_true' }],
      ['p', { nargs: '?', default: 'a' }],
    ])
    expect(line(parser, { jobs: 4 })).toEqual([])
    expect(line(parser, {}, { defaults: true })).toEqual(['--jobs=4', 'a'])
    expect(line(tool([jobs({ required: true })]), { jobs: 4 })).toEqual(['--jobs=4'])
  })

  test('are written where a variable or config would give another value', () => {
    const config = config_files({ paths: [scratch.write('tool.json', '{ "jobs": 9 }')] })
    for (const settings of [{ env_prefix: 'T_', environ: { T_JOBS: '9' } }, { config }]) {
      expect(line(tool([jobs()], settings), { jobs: 4 })).toEqual(['--jobs=4'])
      expect(line(tool([jobs()], settings), {})).toEqual(['--jobs=4'])
      expect(line(tool([jobs()], settings), { jobs: 9 })).toEqual(['--jobs=9'])
    }
    expect(line(tool([jobs()], { config: { jobs: 4 } }), { jobs: 4 })).toEqual([])
  })

  test('a value that only a source can give is left to it, and one that it spoils is refused', () => {
    const parser = tool([['--tag', { action: 'append', default: ['a'] }], ['--name']], {
      config: { tag: ['b'], name: 'c' },
    })
    expect(line(parser, { tag: ['b'], name: 'd' })).toEqual(['--name=d'])
    expect(() => to_argv(parser, { tag: ['b'] })).toThrow(
      "name = undefined: it would be read as 'c', from a variable, config",
    )
  })

  test('groups and relations get what they need, and no more', () => {
    const parser = tool([['--user', { requires: ['--jobs'] }], jobs()])
    const group = parser.add_mutually_exclusive_group({ required: true })
    group.add_argument('--json', { action: 'store_true' })
    group.add_argument('--width', { default: '80' })
    group.add_argument('--height', { default: '24' })
    expect(line(parser, { user: 'u' })).toEqual(words('--user=u --jobs=4 --width=80'))
    expect(line(parser, { json: true }, { defaults: true })).toEqual(words('--jobs=4 --json'))
    expect(() => to_argv(parser, { json: true, width: '1' })).toThrow(
      'json with width: argument --width: not allowed',
    )
  })
})

describe('subcommands', () => {
  const git = (commands = {}) =>
    tool([['-v', { action: 'count', global: true }]])
      .subcommands(commands)
      .command('db', { aliases: ['d'] }, (db) =>
        db.command('push', (push) => push.arg('--force', { action: 'store_true' }).defaults({ run: parse })),
      )
      .command('status')

  test('come from a dest, the option, or the parse', () => {
    const parser = git()
    expect(line(parser, parser.parse_args(words('d push -v --force')))).toEqual(words('-v db push --force'))
    expect(line(parser, { force: true }, { command: ['db', 'push'] })).toEqual(words('db push --force'))
    expect(line(git({ dest: 'command' }), { command: 'd' })).toEqual(['d'])
    expect(line(git({ dest: 'command' }), { command: 'd' }, { command: ['db'] })).toEqual(['d'])
    expect(line(git({ default: 'db' }), {})).toEqual(['db'])
  })

  test('only those on the line are built', () => {
    const define = jest.fn()
    const parser = git().command('other', define)
    expect(line(parser, parser.parse_args(['status']))).toEqual(['status'])
    expect(define).not.toHaveBeenCalled()
  })

  test.each([undefined, 'serve'])(
    "a copy that has lost its command is not taken for the default's (%s)",
    (name) => {
      const parser = tool([['--host']])
        .subcommands({ default: name })
        .command('serve', (serve) => serve.arg('--port').arg('--tls'))
        .command('stop', (stop) => stop.arg('--port'))
      const copy = { ...parser.parse_args(['stop']) }
      expect(() => to_argv(parser, copy)).toThrow("may be those of the subcommand 'stop'")
      expect(line(parser, copy, { command: ['stop'] })).toEqual(['stop'])
      expect(to_argv(parser, copy, { command: [] })).toEqual(name ? [name] : [])
      expect(line(parser, { host: 'a' })).toEqual(['--host=a', ...(name ? [name] : [])])
    },
  )

  test("a handler's own parser is not the one to pass", async () => {
    const parser = git().command('go', (go) => go.set_handler((args, own) => void to_argv(own, args)))
    await expect(parser.parse_and_run(['-v', 'go'])).rejects.toThrow('pass the outermost parser')
  })

  test("a subcommand's option hides the parent's of the same dest", () => {
    const parser = tool([['--name', { required: true }]]).command('run', (run) => run.arg('--name'))
    expect(line(parser, { name: 'a' }, { command: ['run'] })).toEqual(words('--name=a run --name=a'))
  })

  test('two levels may have one dest', () => {
    const parser = tool()
      .subcommands({ dest: 'command' })
      .command('a', (a) => a.subcommands({ dest: 'command' }).command('b'))
      .command('b')
    expect(line(parser, parser.parse_args(['a', 'b']))).toEqual(['a', 'b'])
  })

  test.each<[object, object, ArgvOptions, string]>([
    [
      {},
      { force: true },
      {},
      "the field 'force'; if it is a subcommand's, name that with the option command",
    ],
    [{ required: true }, {}, {}, 'tool requires a subcommand'],
    [{ dest: 'command' }, { command: 'bd' }, {}, "command: tool has no subcommand 'bd'"],
    [{}, {}, { command: ['db', 'push', 'x'] }, "tool db push has no subcommand 'x'"],
    [{}, { run: 1 }, { command: ['db', 'push'] }, 'run = 1: no argument sets it'],
    [{}, { forc: true }, { command: ['db', 'push'] }, "the field 'forc'; did you mean 'force'?"],
  ])('with %j, %j and %j are refused', (commands, values, options, message) =>
    expect(() => to_argv(git(commands), values, options)).toThrow(message),
  )
})

describe('custom types and actions', () => {
  test('format gives the text of each value, and is checked', () => {
    const parser = tool([['--at', { action: 'append', type: (text: string) => new Date(text) }]])
    const values = { at: [new Date(1)] }
    expect(line(parser, values, { format: { at: (at: Date) => at.toISOString() } })).toEqual([
      '--at=1970-01-01T00:00:00.001Z',
    ])
    expect(() => to_argv(parser, values, { format: { at: () => '2000' } })).toThrow("'2000' is read back as")
  })

  test('a value that hides what it holds needs a format', () => {
    class Hidden {
      #text: string
      constructor(text: string) {
        this.#text = text
      }
      static show = (value: Hidden) => value.#text
    }
    const parser = tool([['--x', { type: Hidden, default: 'd' }]])
    expect(to_argv(parser, {})).toEqual([])
    expect(() => to_argv(parser, { x: new Hidden('a') })).toThrow('give it a format')
    expect(to_argv(parser, { x: new Hidden('a') }, { format: { x: Hidden.show } })).toEqual(['--x=a'])
  })

  test('a default that its type throws at matters only where it is needed', () => {
    const type = (text: string) => 'x'.repeat(Number(text)).length
    const parser = tool([['--n', { type, default: '-1' }]])
    expect(line(parser, { n: 2 })).toEqual(['--n=2'])
    expect(() => to_argv(parser, {})).toThrow('gives n: argument --n: RangeError')
  })

  test('a FileType is its path, and no file is opened', () => {
    const [input, output] = [scratch.write('in', ''), scratch.path('out')]
    const parser = tool([
      ['--out', { type: new FileType('w'), default: output }],
      ['files', { type: new FileType(), nargs: '*' }],
    ])
    const args = parser.parse_args(['--out=-', input])
    expect(to_argv(parser, args)).toEqual(['--out=-', input])
    args.files[0].destroy()
    expect(to_argv(parser, {}, { defaults: true })).toEqual([`--out=${output}`])
    expect(to_argv(parser, { files: ['missing'] })).toEqual(['missing'])
    expect(existsSync(output)).toBe(false)
  })

  test('no custom action runs, and its field needs a format', () => {
    const call = jest.fn()
    class Define extends Action {
      override call() {
        call()
      }
    }
    const parser = tool([
      ['-D', { action: Define }],
      ['--on', '--off', { action: Define, nargs: 0 }],
    ])
    const format = {
      D: (all: object) => Object.entries(all).map(([key, value]) => `${key}=${value}`),
      on: (on: boolean) => (on ? '--on' : '--off'),
    }
    expect(to_argv(parser, {})).toEqual([])
    expect(() => to_argv(parser, { D: { a: 1 } })).toThrow('its action is a custom one, so give it a format')
    expect(to_argv(parser, { D: { a: 1, b: 2 }, on: false }, { format })).toEqual(
      words('-D a=1 -D b=2 --off'),
    )
    expect(call).not.toHaveBeenCalled()
  })

  test('a subclass that keeps the built-in call needs none', () =>
    expect(line(tool([['--x', { action: class extends _StoreAction {} }]]), { x: 'a' })).toEqual(['--x=a']))

  test('nothing is printed, and the definitions are left as they were', () => {
    const parser = tool([], { exit_on_error: true })
    const action = parser.add_argument('--old', { deprecated: true })
    parser.add_argument('--bad', { type: () => parser.error('no') })
    const seen = observe(() => {
      expect(() => to_argv(parser, { bad: 'a' })).toThrow(TypeError)
      return to_argv(parser, { old: 'a' })
    })
    expect([seen, action.deprecated]).toEqual([{ stdout: '', stderr: '', result: ['--old=a'] }, true])
  })
})

describe('secrets', () => {
  const secret = { secret: true }
  const parser = tool([
    ['--token', secret],
    ['-k', secret],
    ['--pair', { ...secret, nargs: '+' }],
    ['--name'],
    ['p', { nargs: '?' }],
    ['key', { ...secret, nargs: '?' }],
  ])

  test('omit leaves one to its variable, as it does a field that no argument gives', () => {
    const login = tool([['--token', { ...secret, env: 'TOKEN', required: true }], ['--name']], {
      environ: { TOKEN: 'SECRET' },
    })
    const args = Object.assign(login.parse_args(['--name=a']), { db: {} })
    expect(to_argv(login, args, { omit: ['token', 'db'], defaults: true })).toEqual(['--name=a'])
    expect(() => to_argv(login, {})).toThrow(
      'token = undefined: it would be read as another value, from a variable',
    )
  })

  test('a refusal still says what to do', () => {
    const hex = tool([['--key', { ...secret, type: (text: string) => Buffer.from(text, 'hex') }]])
    expect(() => to_argv(hex, { key: Buffer.from('SECRET') })).toThrow(
      'key = ***: its text is read back as another value; give it a format',
    )
  })

  test('redact hides their values', () => {
    const values = { token: 'S1', k: 'S2', pair: ['S3', 'S4'], name: 'S1', p: 'a', key: 'S5' }
    expect(to_argv(parser, values, { redact: true })).toEqual(
      words('--token=*** -k *** --pair *** *** --name=S1 a ***'),
    )
  })

  test.each([{ token: ['SECRET'] }, { pair: ['a', '-SECRET'] }, { key: 'SECRET' }])(
    'a refusal of %j does not quote them',
    (values) => {
      expect(() => to_argv(parser, values)).toThrow('no command line gives')
      expect(() => to_argv(parser, values)).not.toThrow('SECRET')
    },
  )
})

test.each([
  [[{}, {}], 'pass a parser'],
  [[tool(), ['-x']], 'pass the values as an object'],
  [[tool(), {}, { default: true }], "did you mean 'defaults'?"],
  [[tool([['--jobs']]), {}, { format: { jbos: String } }], "did you mean 'jobs'?"],
  [[tool(), {}, { omit: 'a' }], 'omit must be an array'],
  [[tool(), {}, { command: 'db' }], 'command must be an array'],
  [[tool(), {}, { format: { x: 'a' } }], 'format must hold a function'],
])('bad input %#', (args, message) => expect(() => to_argv(...(args as [never, never]))).toThrow(message))

test('the work is linear in the values', () => {
  const type = jest.fn(String)
  const many = Array.from({ length: 150_000 }, (_, index) => `f${index}`)
  const parser = tool([
    ['--tag', { action: 'append', type }],
    ['files', { nargs: '*' }],
  ])
  expect(to_argv(parser, { tag: many.slice(0, 1000), files: many }).length).toBe(151_000)
  expect(type).toHaveBeenCalledTimes(2000)
})
