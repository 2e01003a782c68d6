import { ArgumentParser } from '../../lib'
import { errorOf, parse, tool, words } from '../support/parsing'

const flag = { action: 'store_true' } as const
const make = (): ArgumentParser =>
  tool()
    .arg('-u', '--user', { requires: ['--password'], help: 'who' })
    .arg('--password', { default: 'has a default' })
    .arg('--color', { ...flag, conflicts: ['--json', 'file'] })
    .arg('--json', flag)
    .inclusive((all) => all.arg('--host').arg('--port'))
    .group({ title: 'what', required: true }, (group) =>
      group.arg('--a', flag).exclusive((one) => one.arg('--b', flag)),
    )
    .arg('file', { nargs: '?' })

describe.each([
  ['its own', make],
  ["a parent's", () => tool([], { add_help: false, parents: [make()] })],
])('with relations of %s', (_, parser) => {
  test.each([
    '--a',
    '--a --b',
    '--b -u x --password y',
    '--a --password y',
    '--a --host h --port p',
    '--a --json f',
  ])('%s parses', (line) => expect(parser().try_parse_args(words(line)).ok).toBe(true))

  test.each([
    ['--a -u x', 'missing_dependency', 'argument -u/--user: requires argument --password'],
    ['--a --color --json', 'exclusive_conflict', 'argument --json: not allowed with argument --color'],
    ['--a --json --color', 'exclusive_conflict', 'argument --color: not allowed with argument --json'],
    ['--a --color f', 'exclusive_conflict', 'argument file: not allowed with argument --color'],
    ['--a --host h', 'missing_dependency', 'argument --host: requires argument --port'],
    ['--a --port p', 'missing_dependency', 'argument --port: requires argument --host'],
    ['', 'missing_one_of', 'at least one of the arguments --a --b is required'],
  ])('%j is refused, by explain too', (line, code, message) => {
    expect(errorOf(parser(), line)).toMatchObject({ code, message })
    expect(parser().explain(words(line)).error).toEqual({ code, message })
  })

  test('help shows them', () =>
    expect(parser().format_help()).toMatch(
      /\[--host HOST &\s+--port PORT\].*who \(requires --password\)\n.*--color +\(not with --json, file\)\n/s,
    ))
})

test('a required inclusive group', () => {
  const parser = tool()
  const group = parser.add_mutually_inclusive_group({ required: true })
  for (const name of ['-x', '-y']) group.add_argument(name)
  expect(parser.format_usage()).toBe('usage: tool [-h] (-x X & -y Y)\n')
  expect(errorOf(parser, '').message).toBe('the following arguments are required: -x, -y')
})

test('a name may be that of a global option', () => {
  const parser = tool([
    ['--token', { global: true }],
    ['--json', { ...flag, global: true }],
  ]).command('push', { exit_on_error: false }, (push) =>
    push.arg('--force', { ...flag, requires: ['--token'], conflicts: ['--json'] }),
  )
  for (const line of ['--token t push --force', 'push --force --token t'])
    expect(parse(parser, line).force).toBe(true)
  expect(errorOf(parser, 'push --force').code).toBe('missing_dependency')
  for (const line of ['--json push --force', 'push --force --json'])
    expect(errorOf(parser, line).code).toBe('exclusive_conflict')
})

test('an unknown name is found by the first parse, in a subcommand that is not chosen too', () => {
  const parser = tool()
  parser
    .add_subparsers()
    .add_parser('a')
    .arg('--user', { requires: ['--pasword'] })
    .arg('--password')
  expect(() => parse(parser)).toThrow(
    new TypeError("argument --user: requires names the unknown '--pasword'; did you mean '--password'?"),
  )
})

test('an option that is replaced takes its relations with it', () => {
  const parser = tool([], { conflict_handler: 'resolve' })
    .inclusive((all) => all.arg('-x', { requires: ['-z'] }).arg('-y'))
    .arg('-x')
  expect([parse(parser, '-x 1').x, parse(parser, '-y 1').y]).toEqual(['1', '1'])
})

test.each([
  [() => tool([['-x', { requires: '-y' }]]), 'requires must be an array'],
  [
    () => tool().inclusive((all) => all.arg('-x', { required: true })),
    'mutually inclusive arguments must be optional',
  ],
  [() => tool().exclusive((one) => one.inclusive((all) => all)), 'cannot be nested'],
])('a bad definition: %#', (define, message) => expect(define).toThrow(message))
