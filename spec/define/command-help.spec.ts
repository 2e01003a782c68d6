// Groups of commands, the `help` command, and advice on what is deprecated.
import { ArgumentParser, SUPPRESS } from '../../lib'
import { describe_parser, format_man, format_markdown } from '../../lib/docs'
import { tool, words } from '../support/parsing'

describe('groups', () => {
  const make = (group = (title: string): object => ({ group: title })) =>
    tool()
      .command('pull', { help: 'fetch one', ...group('Images') })
      .command('info', { help: 'say all' })
      .command('run', { aliases: ['r'], ...group('Containers') }, (run) => run)
      .command('push', { help: 'send one', ...group('Images') })
      .command('gc', { help: SUPPRESS, ...group('Hidden') })

  test('are sections of help, in the order of first use', () =>
    expect(make().format_help()).toBe(`usage: tool [-h] {pull,info,run,r,push} ...

positional arguments:
  {pull,info,run,r,push}
    info                say all

Images:
  pull                  fetch one
  push                  send one

Containers:
  run (r)

options:
  -h, --help            show this help message and exit
`))

  test('leave usage alone', () => expect(make().format_usage()).toBe(make(() => ({})).format_usage()))

  test('are headings of the pages', () => {
    expect(
      format_markdown(make())
        .match(/^## .*|^- \*\*\[`\w+/gm)!
        .slice(0, 8)
        .join(' ')
        .replace(/- \*\*\[`/g, ''),
    ).toBe('## Commands info ## Images pull push ## Containers run ## Options')
    expect(format_man(make())).toMatch(
      /\.SH COMMANDS.*info.*\.SS "?Images.*pull.*push.*\.SS "?Containers.*run/s,
    )
    expect(format_man(make()) + format_markdown(make())).not.toContain('Hidden')
  })

  test("are no business of a parser class's own option group", () => {
    class Own extends ArgumentParser {
      team: unknown
      constructor({ group, ...options }: { group?: string } = {}) {
        super(options)
        this.team = group
      }
    }
    class Plain extends ArgumentParser {}
    const [own, plain] = [new Own(), new Plain()]
    expect(own.add_subparsers().add_parser('a', { group: 'Staff' })).toHaveProperty('team', 'Staff')
    plain.add_subparsers().add_parser('a', { group: 'Staff' })
    expect([own, plain].map((parser) => parser.format_help().includes('Staff:'))).toEqual([false, true])
  })
})

describe('help_command', () => {
  const make = (above: unknown[][] = []) =>
    tool([['--user', { required: true }], ['-n', { type: 'int', env: 'N' }], ...above], {
      environ: { N: 'broken' },
      config: { unknown: 1 },
      suggest_on_error: true,
    })
      .subcommands({ help_command: true, required: true, inherit: true })
      .command('db', { help: 'the store', aliases: ['d'] }, (db) =>
        db.arg('--url', { required: true }).command('push', (push) => push.arg('file')),
      )
      .command('other', () => {
        throw new Error('built')
      })

  test.each(['', 'db', 'd push', 'db push file', 'help'])('help %s is that line with --help', (line) => {
    const result = make().try_parse_args(words(`help ${line}`))
    expect(result).toEqual(make().try_parse_args(words(`${line} --help`)))
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^usage: tool/) })
    expect(make().explain(words(`help ${line}`)).error).toBeUndefined()
  })

  test('needs no positional that comes before the command', () =>
    expect(make([['site']]).try_parse_args(['help', 'db'])).toEqual(
      make([['site']]).try_parse_args(['s', 'db', '-h']),
    ))

  test('refuses an unknown command as the line would', () =>
    expect(make().try_parse_args(words('help db psuh')).stderr).toBe(
      make().try_parse_args(words('db psuh')).stderr,
    ))

  test('is listed last', () =>
    expect(make().format_help()).toMatch(
      /\{db,d,other,help\}\n +db \(d\) +the store\n +help +show help for a command\n/,
    ))

  test.each([(own: ArgumentParser) => own, undefined])("gives way to the tool's own", (define) => {
    const parser = tool()
      .subcommands({ help_command: true, dest: 'name' })
      .command('help', { help: 'mine' }, define as never)
      .command('z')
    expect(parser.parse_args(['help']).name).toBe('help')
    expect(parser.format_help()).toMatch(/\{help,z\}\n +help +mine\n\n/)
    expect(() => parser.command('help')).toThrow('conflicting subparser')
  })
})

test('a text as deprecated is in the warning and on the pages', () => {
  const parser = tool([['--sync', { action: 'store_true', deprecated: 'use --wait' }]]).command('rm', {
    deprecated: 'use `remove`.',
  })
  expect(parser.try_parse_args(['--sync', 'rm']).stderr).toBe(
    "tool: warning: option '--sync' is deprecated: use --wait\ntool: warning: command 'rm' is deprecated: use `remove`.\n",
  )
  expect(describe_parser(parser).arguments[1]).toMatchObject({ deprecated: true, deprecation: 'use --wait' })
  expect(format_markdown(parser)).toMatch(
    /\*\*Deprecated:\*\* use .*remove.*\*\*Deprecated:\*\* use .*wait\./s,
  )
  expect(format_man(parser)).toContain('Deprecated: use \\-\\-wait.')
})
