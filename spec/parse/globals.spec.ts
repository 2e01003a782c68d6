import { errorOf, parse, tool } from '../support/parsing'

const quiet = { exit_on_error: false }

test("a global option keeps its owner's registry", () => {
  const parser = tool()
  parser.register('type', 'hex', (text: string) => parseInt(text, 16))
  parser.arg('--mask', { type: 'hex', global: true }).command('a', (a) => a.command('b'))
  expect(parse(parser, 'a b --mask ff').mask).toBe(255)
})

test("a global option keeps its owner's abbreviation rule", () => {
  const make = (above: boolean, below: boolean) =>
    tool([['--force-delete', { action: 'store_true', global: true }]], { allow_abbrev: above }).command(
      'go',
      { allow_abbrev: below },
      (go) => go.arg('--quick'),
    )
  expect(errorOf(make(false, true), 'go --force').extras).toEqual(['--force'])
  expect(parse(make(false, true), 'go --qu 1').quick).toBe('1')
  expect(parse(make(true, false), 'go --force').force_delete).toBe(true)
})

test("a global option keeps its owner's prefix characters", () => {
  const parser = tool([['+v', '++verbose', { action: 'count', global: true }]], {
    prefix_chars: '+',
  }).command('go', quiet, (go) => go.arg('rest', { nargs: '*' }))
  expect(parse(parser, 'go +vv ++verb +x')).toEqual({ verbose: 3, rest: ['+x'] })
})

test.each([
  [{}, { action: 'append' }, '--tag a run --tag b', ['b']],
  [{ nargs: 1 }, { action: 'append' }, '--tag a run --tag b --tag c', ['b', 'c']],
  [{ type: 'int' }, { action: 'count' }, '--tag 5 run --tag', 1],
  [{ default: 'x' }, { action: 'append', default: '==SUPPRESS==' }, 'run --tag b', ['b']],
  [{}, { action: 'append' }, '--tag a run', 'a'],
  [{ action: 'count' }, { action: 'count' }, '--tag run --tag', 2],
])("a global %j and a subcommand's own %j: %s", (above, below, line, tag) => {
  const parser = tool([['--tag', { ...above, global: true }]]).command('run', (run) =>
    run.arg('--tag', below),
  )
  expect(parse(parser, line).tag).toEqual(tag)
})

test('subcommands that have their parent as a parent may follow each other in any order', () => {
  const parser = tool([['-v', { action: 'count' }]], { add_help: false })
  const commands = parser.add_subparsers()
  for (const name of 'ab') commands.add_parser(name, { parents: [parser] })
  expect(parser.parse_known_args(['a', 'b', 'a', '-z'])[1]).toEqual(['-z'])
})
