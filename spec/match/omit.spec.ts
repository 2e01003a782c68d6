import fc from 'fast-check'
import { scratchFolder } from '../support/files'
import { errorOf, parse, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()
const environ = { SITE: 'variable' }
const site = (nargs?: unknown) => ['site', { env: 'SITE', nargs }]
const withCommands = (nargs?: unknown, commands = {}, options = {}) =>
  tool([site(nargs), ['-v', { action: 'store_const', const: 1 }]], { environ, ...options })
    .subcommands({ dest: 'command', inherit: true, ...commands })
    .command('go', (go) => go.arg('--to'))
    .command('show', (show) => show.arg('what'))
    .command('run', (run) => run.arg('rest', { nargs: '+', forward: true }))

describe.each([
  [undefined, {}],
  [undefined, { required: true }],
  [undefined, { default: 'go' }],
  ['?', {}],
])('a positional of nargs %j with a variable, before commands with %j', (nargs, commands) => {
  test.each([
    ['go', { site: 'variable', command: 'go' }],
    ['-v go --to show', { site: 'variable', v: 1, command: 'go', to: 'show' }],
    ['show x', { site: 'variable', command: 'show', what: 'x' }],
    ['show go', { site: 'variable', command: 'show', what: 'go' }],
    ['typed go', { site: 'typed', command: 'go' }],
    ['go go', { site: 'go', command: 'go' }],
    ['go show x', { site: 'go', command: 'show', what: 'x' }],
  ])('%s', (line, wanted) => {
    const parser = withCommands(nargs, commands)
    expect(parse(parser, line)).toEqual(wanted)
    expect(parser.explain(words(line)).subcommand?.prog).toMatch(new RegExp(`${wanted.command}$`))
  })
})

test("help and errors are the subcommand's", () => {
  expect(withCommands().try_parse_args(['show', '-h'])).toMatchObject({
    stdout: expect.stringContaining('what'),
  })
  expect(errorOf(withCommands(), 'show').message).toBe('the following arguments are required: what')
})

test('without the variable, the first value is the positional, as in Python', () =>
  expect(parse(withCommands(undefined, {}, { environ: {} }), 'go')).toEqual({ site: 'go' }))

test("a wrapper finds the subcommand, and a child's @file stays unread", () => {
  const parser = withCommands(undefined, {}, { fromfile_prefix_chars: '@' })
  const [args, forwarded] = parser.parse_wrapper_args(words('go -x'))
  expect([args.command, forwarded]).toEqual(['go', ['-x']])
  const file = `@${scratch.write('args', 'run\ncurl')}`
  expect(parse(parser, [file, '@body'])).toEqual({
    site: 'variable',
    command: 'run',
    rest: ['curl', '@body'],
  })
})

test.each([
  [{}, 'a', { site: 'variable', next: 'a' }],
  [{}, 'a b', { site: 'a', next: 'b' }],
  [{ nargs: '?' }, 'a', { site: 'a' }],
  [{ nargs: '*' }, '', { site: 'variable', next: [] }],
  [{ nargs: 2 }, 'a b', { site: 'variable', next: ['a', 'b'] }],
  [{ nargs: '*', forward: true }, '', { site: 'variable', next: [] }],
  [{ nargs: '+', forward: true }, 'a', { site: 'variable', next: ['a'] }],
])('it leaves a positional with %j what that needs: %j', (options, line, wanted) =>
  expect(parse(tool([site(), ['next', options]], { environ }), line)).toEqual(wanted),
)

test('of several, the last is left out first', () => {
  const parser = tool([site(), ['user', { env: 'SITE' }], ['file']], { environ })
  expect(parse(parser, 'a b')).toEqual({ site: 'a', user: 'variable', file: 'b' })
  expect(parse(parser, 'b')).toEqual({ site: 'variable', user: 'variable', file: 'b' })
})

test('a line that names a subcommand at once reads as if there were no such positional', () => {
  const tokens = fc.constantFrom(...words('-v go show run x --to --'))
  let checked = 0
  fc.assert(
    fc.property(fc.array(tokens, { maxLength: 5 }), fc.boolean(), (line, reserve_positionals) => {
      const without = withCommands(undefined, { required: true }, { reserve_positionals })
      without._actions.splice(1, 1)
      const wanted = without.try_parse_args(line)
      if (!wanted.ok) return
      checked++
      expect(parse(withCommands(undefined, {}, { reserve_positionals }), line)).toEqual({
        ...wanted.args,
        site: 'variable',
      })
    }),
    runs(400),
  )
  expect(checked).toBeGreaterThan(20)
})
