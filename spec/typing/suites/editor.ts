// What an editor offers at the cursor, and the comments that it shows.
import type { Check } from '../../support/compiler'

const P = 'new ArgumentParser()'
const T = 'new tool.ArgumentParser()'
const names = (text: string) => text.split(/\s+/).sort()
const without = (list: string[], ...gone: string[]) => list.filter((name) => !gone.includes(name))

const ARGUMENT =
  names(`action allow_dash_values choices complete conflicts const default deprecated dest env forward
  global help metavar nargs required requires secret split type version
  advanced in_groups_of joined max_uses require_equals terminator`)
const PARSER =
  names(`add_help allow_abbrev argument_default color config conflict_handler description env_prefix environ
  epilog exit_on_error formatter_class fromfile_prefix_chars messages parents prefix_chars prog reserve_positionals
  suggest_on_error usage examples intermixed theme`)
const COMMAND = names('aliases deprecated group help')
const TOOL = names('brief_errors camel_case enum_values list_commands replace_defaults')
const SUBCOMMANDS = names(
  'action default description dest help help_command inherit metavar parser_class prog required title',
)
const GROUP = names(
  'advanced argument_default conflict_handler description prefix_chars reopen required title',
)
const ACTIONS = names(
  'append append_const count extend help store store_const store_false store_true version',
)
const TYPES = names('bigint bool float int str')

const CUSTOM = `interface Options extends argrex.ActionConstructorOptions {
    /** By how much. */
    factor?: number
  }
  class Scaled extends argrex.Action { constructor(options: Options) { super(options) } }
  `

export function editor(check: Check) {
  for (const [source, keys] of [
    [`${P}.arg('--a', { ‸ })`, ARGUMENT],
    [`${T}.arg('--a', { ‸ })`, ARGUMENT],
    [`${P}.add_argument('--a', { ‸ })`, ARGUMENT],
    [`${CUSTOM}${P}.arg('--a', { action: Scaled, ‸ })`, [...without(ARGUMENT, 'action'), 'factor']],
    [`new tool.ArgumentParser({ ‸ })`, [...PARSER, ...TOOL]],
    [`${P}.command('a', { ‸ })`, [...PARSER, ...COMMAND]],
    [`${P}.subcommands({ ‸ })`, SUBCOMMANDS],
    [`${P}.group({ ‸ }, (group) => group)`, GROUP],
  ] as const) {
    check(
      `offers exactly the options, with their comments, in ${source.split('\n').at(-1)}`,
      source,
      (program) => {
        expect(program.offered()).toEqual([...keys].sort())
        expect(keys.filter((key) => !program.commentOf(key))).toEqual([])
      },
    )
  }

  // An editor asks as soon as a letter is typed, when the call is unfinished and does not compile.
  for (const [source, offered] of [
    [`${P}.arg('--a', { en‸ })`, ARGUMENT],
    [`${P}.arg('-a', '--all', { help: '', ‸ })`, without(ARGUMENT, 'help')],
    [`${P}.arg('-a', '-b', '-c', '--all', { ‸ })`, ARGUMENT],
    [`${P}.arg('--a', { type: (text) => text, ‸ })`, without(ARGUMENT, 'type')],
    [`${P}.arg('--a', { action: 'registered', ‸ })`, without(ARGUMENT, 'action')],
    [`${P}.arg('x').group('g', (group) => group.arg('--a', { ‸ }))`, ARGUMENT],
    [`${T}.add_argument('--a', { en‸ })`, ARGUMENT],
    [`new ArgumentParser({ pr‸ })`, PARSER],
    [`${P}.command('a', { he‸ })`, [...PARSER, ...COMMAND]],
    [`${T}.command('a', { ‸ }, (a) => a)`, [...PARSER, ...COMMAND, ...TOOL]],
    [`${P}.subcommands({ de‸ })`, SUBCOMMANDS],
    [`${P}.group({ ti‸ })`, GROUP],
    [`${P}.exclusive({ re‸ })`, ['advanced', 'required']],
    [`${P}.arg('--a', { action: '‸' })`, ACTIONS],
    [`${T}.arg('--a', { action: 'sto‸' })`, ACTIONS],
    [`${P}.add_argument('--a', { action: '‸' })`, ACTIONS],
    [`${P}.arg('--a', { type: '‸' })`, TYPES],
    [`${T}.arg('-a', '--all', { type: 'in‸' })`, TYPES],
    [`${P}.arg('--a', { type: ['int', '‸'] })`, TYPES],
    [`${T}.arg('--a', { type: ['in‸'] })`, TYPES],
    [`${P}.arg('--a', { type: [{ type: '‸' }] })`, TYPES],
    [`${P}.add_argument('--a', { type: ['‸'] })`, TYPES],
    [`${P}.arg('--a', { type: ['int', 'int'], ‸ })`, without(ARGUMENT, 'type')],
    [`${P}.arg('a', { forward: '‸' })`, ['unknown']],
    [`new ArgumentParser({ examples: [{ ‸ }] })`, ['help', 'line']],
    [`${P}.needs_context<{ user: string }>().try_parse_and_run([], { context: { ‸ } })`, ['user']],
    [`${P}.arg('--a', { complete: '‸' })`, ['directory', 'file', 'none']],
    [`${P}.arg('--a', { complete: ({ ‸ }) => [] })`, ['args', 'word']],
    [`${T}.arg('--my-profile').arg('a', { complete: ({ args }) => [args.‸] })`, ['myProfile']],
    [`new ArgumentParser({ conflict_handler: '‸' })`, ['error', 'resolve']],
    [`${T}.arg('--port', '‸')`, []],
  ] as const) {
    check(`offers what fits in ${source}`, source, (program) =>
      expect(program.offered()).toEqual([...offered].sort()),
    )
  }

  check('offers the ids of messages', `new ArgumentParser({ messages: { ‸ } })`, (program) =>
    expect(program.offered()).toContain('"usage: "'),
  )

  for (const [source, name] of [
    [`${P}.arg('--a', { type: ['int', { ‸ }] })`, 'choices'],
    [`${T}.arg('--a', { type: ['int', { ch‸ }] })`, 'choices'],
    [`new ArgumentParser({ theme: { ‸ } })`, 'long_option'],
    [`${T}.command('a', { theme: { heading: ['bold', '‸'] } })`, 'green'],
  ])
    check(`offers ${name} in ${source}`, source, (program) => expect(program.offered()).toContain(name))

  check("signature help names arg's parameters", `${P}.arg('-a', ‸)`, (program) =>
    expect(program.parameters()).toEqual(
      'name aliasOrOptions secondAliasOrOptions thirdAliasOrOptions moreAliasesOrOptions'.split(' '),
    ),
  )

  for (const [source, start] of [
    [`${P}.arg('--a', { type: ['int', { ‸choices: ['a'] }] })`, 'The allowed values'],
    [`${P}.arg('--a', { nargs: '+', ‸in_groups_of: 2 })`, 'Make `nargs` count groups'],
    [`${P}.arg('--a', { ‸env: 'A' })`, 'The environment variable'],
    [`${T}.arg('-a', '--all', { ‸type: (text) => text })`, 'Turns each token'],
    [`${P}.arg('--a', { ‸complete: ({ word }) => [word] })`, 'What a shell offers'],
    [`${P}.arg('--a', { ‸action: 'count', misspelt: 1 })`, 'What to do'],
    [`${P}.arg('--a', { action: 'registered', ‸secret: true })`, 'Keep the value out'],
    [`${CUSTOM}${P}.arg('--a', { action: Scaled, ‸factor: 2 })`, 'By how much'],
    [`${P}.add_argument('--a', { ‸forward: true })`, 'With `true`, this last positional'],
    [`${P}.command('a', { ‸aliases: ['b'] })`, 'Other names'],
    [`${P}.subcommands({ ‸dest: 'c' })`, 'The attribute'],
    [`new ArgumentParser({ ‸prog: 'p' })`, "The program's name"],
    [`new tool.ArgumentParser({ ‸camel_case: false })`, '`--dry-run` fills'],
    [`${P}.‸arg('-a')`, '`add_argument` for chaining'],
    [`${P}.‸add_argument('-a')`, 'Defines an option'],
    [`${P}.‸command('a', (a) => a)`, '`add_parser` for chaining'],
  ]) {
    check(`shows a comment at ${source.split('\n').at(-1)}`, source, (program) =>
      expect(program.comment()).toContain(start),
    )
  }

  const FAILED = `const result = ${P}.arg('x').try_parse_args(); const error = result.ok ? undefined : result.error\n`
  for (const [source, type] of [
    [`${FAILED}if (error?.code === 'invalid_choice') error.‸value`, 'string'],
    [`${FAILED}if (error?.code === 'invalid_choice') error.‸choices`, 'unknown[]'],
    [`${FAILED}if (error?.code === 'wrong_count') error.‸choices`, 'unknown[] | undefined'],
    [
      `${P}.arg('n', { type: 'int' }).arg('e', { complete: async ({ ‸args }) => [{ value: 'a', help: 'b' }, \`\${args.n}\`] })`,
      '{ n?: number | undefined; }',
    ],
    [
      `${P}.arg('-p').command('a', (a) => a.arg('e', { nargs: 2, complete: ['file', ({ args }) => [args.‸p ?? '']] }))`,
      'string | undefined',
    ],
    [`${P}.arg('e', { type: ['int', (‸text) => text.length] })`, 'string'],
    [
      `import { CompletionAction } from 'argrex/completion'
      ${T}.arg('-v').arg('--completion', { action: CompletionAction }).command('a', (a) => a.set_handler((‸args) => args))`,
      '{ v: string | undefined; }',
    ],
    [
      `${T}.needs_context<{ user: string }>().before_run(({ user }) => ({ id: user.length })).command('a', (a) => a.arg('x').set_handler((‸args) => args))`,
      '{ user: string; id: number; x: string; }',
    ],
    [`${P}.needs_context<{ user: string }>().set_handler((args) => args.anything + args.‸user)`, 'string'],
    [`${P}.add_argument('e', { complete: ({ ‸args }) => [args.anything] })`, 'Namespace'],
    [`${P}.arg('-e', { action: argrex._AppendAction, complete: ({ ‸word }) => [word] })`, 'string'],
    [`${P}.before_run(() => ({ db: 1 })).set_handler((args) => args.anything + args.‸db)`, 'number'],
  ]) {
    check(`shows ${type} at ${source.split('\n').at(-1)}`, source, (program) => program.expectType(type))
  }
}
