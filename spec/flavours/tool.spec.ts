import * as argrex from '../../lib'
import { config_files, source_of } from '../../lib/config'
import {
  ArgumentParser,
  BooleanOptionalAction,
  FileType,
  ParagraphHelpFormatter,
  SUPPRESS,
} from '../../lib/flavours/tool'
import { scratchFolder } from '../support/files'
import { words } from '../support/parsing'

const scratch = scratchFolder()
function make(definitions: unknown[][] = [], options: object = {}) {
  const parser = new ArgumentParser({ prog: 'tool', ...options }) as argrex.ArgumentParser
  for (const definition of definitions) parser.add_argument(...(definition as [string]))
  return parser
}
const parse = (parser: argrex.ArgumentParser, line = '') => ({ ...parser.parse_args(words(line)) })
const stderrOf = (parser: argrex.ArgumentParser, line: string) => parser.try_parse_args(words(line)).stderr
const helpOf = (parser: argrex.ArgumentParser, line: string) =>
  (parser.try_parse_args(words(`${line} --help`)) as { stdout: string }).stdout

describe('fields are in camelCase', () => {
  test.each([
    [['-n', '--dry-run'], 'dryRun', 'DRY_RUN'],
    [['--dry_run'], 'dry_run', 'DRY_RUN'],
    [['--ipv-6only'], 'ipv6only', 'IPV_6ONLY'],
    [['--base-URL'], 'baseURL', 'BASE_URL'],
    [['--a-b-c'], 'aBC', 'A_B_C'],
    [['-dry-run'], 'dryRun', 'DRY_RUN'],
    [['--x', { dest: 'out-dir' }], 'out-dir', 'OUT-DIR'],
    [['--x', { dest: 'outDir' }], 'outDir', 'OUT_DIR'],
    [['in-file', { nargs: '?' }], 'inFile', 'in-file'],
  ])('%j', (definition, dest, metavar) => {
    const parser = make([definition])
    expect(Object.keys(parse(parser))).toEqual([dest])
    expect(parser.format_usage()).toContain(`${metavar}]`)
  })

  test('but errors, relations, variables and keys go by the names', () => {
    const definitions = [['--max-jobs', { requires: ['in-file'] }], ['--dry-run'], ['--out-dir'], ['in-file']]
    const sources = { env_prefix: 'T_', environ: { T_MAX_JOBS: '1' } }
    const file = config_files({ paths: [scratch.write('a.json', '{"dryRun": 2, "out-dir": 3}')] })
    for (const config of [{ dryRun: 2, 'out-dir': 3 }, file]) {
      const args = make(definitions, { ...sources, config }).parse_args(['f'])
      expect({ ...args }).toEqual({ maxJobs: '1', dryRun: '2', outDir: '3', inFile: 'f' })
      expect(source_of(args, 'dryRun').key).toBe('dryRun')
    }
    expect(stderrOf(make(definitions), '')).toContain('required: in-file\n')
  })

  test('defaults are found by the field', () =>
    expect(parse(make().defaults({ dryRun: 'set' }).arg('--dry-run'))).toEqual({ dryRun: 'set' }))
})

const ship = (options: object = {}) =>
  make([['-v', '--verbose', { action: 'count', default: 0, global: true }]], options)
    .command('deploy', { description: 'Publish 100% of it, e.g. the site. Then wait.\n\nMore.' }, (deploy) =>
      deploy
        .arg('--dry-run', { action: 'store_true' })
        .arg('--tag', { action: 'append', default: ['latest'] })
        .arg('--ratio', { type: 'float', default: 1, help: 'how much' })
        .arg('--cache', { action: BooleanOptionalAction, default: true })
        .arg('--sync', { action: 'store_true', deprecated: 'use 100% --wait' })
        .arg('--token', { secret: true, default: 'hunter2' })
        .arg('--out', { default: 'dist', help: 'where (dist by default)' })
        .arg('--list', { nargs: '*', default: [] }),
    )
    .command('db', (db) => db.command('push', { deprecated: true }))
    .command('gc', { help: SUPPRESS })

test('commands are listed', () =>
  expect(ship().format_help()).toBe(`usage: tool [-h] [-v] COMMAND ...

options:
  -h, --help     show this help message and exit
  -v, --verbose

commands:
  deploy         Publish 100% of it, e.g. the site
  db
  help           show help for a command
`))

test('help keeps paragraphs, and gives the defaults that say something', () => {
  expect(helpOf(ship(), 'deploy').replace(/^.*?\n\n/s, ''))
    .toBe(`Publish 100% of it, e.g. the site. Then wait.

More.

options:
  -h, --help           show this help message and exit
  --dry-run
  --tag TAG            (default: ['latest']) (repeatable)
  --ratio RATIO        how much (default: 1)
  --cache, --no-cache  (default: true)
  --sync               (deprecated: use 100% --wait)
  --token TOKEN
  --out OUT            where (dist by default)
  --list [LIST ...]

global options:
  -v, --verbose
`)
  expect(helpOf(ship(), 'db')).toMatch(/push +\(deprecated\)\n/)
  expect(ship().formatter_class).toBe(ParagraphHelpFormatter)
})

test.each([
  [
    'deploy --dry',
    "tool deploy: error: unknown option '--dry', maybe you meant '--dry-run'?\nTry 'tool deploy --help'.\n",
  ],
  [
    'db help psuh',
    "tool db: error: unknown command 'psuh', maybe you meant 'push'?\nTry 'tool db --help'.\n",
  ],
])('the error for %s is short', (line, text) => expect(stderrOf(ship(), line)).toBe(text))

test('errors are in plain words', () => {
  const parser = make(
    [
      ['--in', { type: new FileType('r') }],
      ['--url', { type: (text: string) => new URL(text) }],
    ],
    {
      fromfile_prefix_chars: '@',
    },
  )
  expect(
    ['--in nothing', '@nothing', '--url x'].map((line) => stderrOf(parser, line).split('\n')[0]),
  ).toEqual([
    "tool: error: argument --in: can't open 'nothing': No such file or directory",
    "tool: error: No such file or directory: 'nothing'",
    "tool: error: argument --url: invalid value: 'x'",
  ])
  expect(stderrOf(make([], { add_help: false }), 'x')).toMatch(/^usage: tool\n/)
})

test('a given list replaces the default', () => {
  expect(parse(ship(), 'deploy').tag).toEqual(['latest'])
  expect(parse(ship(), 'deploy --tag a --tag b').tag).toEqual(['a', 'b'])
  const shared = make([
    ['--a', { action: 'extend', nargs: '+', dest: 'x', default: ['d'], global: true }],
    ['--b', { action: 'append_const', const: 'b', dest: 'x' }],
  ]).command('go')
  expect([parse(shared, '--b go --a 1').x, parse(shared, 'go --a 1').x]).toEqual([['b', '1'], ['1']])
})

test('the default command is marked', () =>
  expect(make().subcommands({ default: 'up' }).command('up', { help: 'start' }).format_help()).toMatch(
    / up +start \(default\)\n/,
  ))

test.each([{ choices: [1, 2] }, { choices: ['1', '2'], type: 'int' }])('no line could give %j', (options) =>
  expect(() => make([['--x', options]])).toThrow(/^argument --x: the (choices are numbers|type is 'int')/),
)

test('an enum gives its values', () => {
  enum Mode {
    Fast = 'fast',
    Safe = 'safe',
  }
  enum Level {
    Low,
    High = 5,
  }
  enum Mixed {
    Off = 0,
    Auto = 'auto',
  }
  const parser = make([
    ['--mode', { choices: Mode }],
    ['--level', { choices: Level }],
    ['--mixed', { choices: Mixed, nargs: '+' }],
    ['--table', { choices: { a: 1 } }],
  ])
  expect(parse(parser, '--mode fast --level 5 --mixed 0 auto --table a')).toEqual({
    mode: Mode.Fast,
    level: Level.High,
    mixed: [Mixed.Off, Mixed.Auto],
    table: 'a',
  })
  expect(stderrOf(parser, '--level High')).toContain("invalid choice: 'High' (choose from '0', '5')")
  expect(parse(make([['--mode', { choices: Mode }]], { enum_values: false }), '--mode Fast').mode).toBe(
    'Fast',
  )
})

test('with each option set back, it is argrex', () => {
  const define = (parser: argrex.ArgumentParser) =>
    parser
      .subcommands({ inherit: false, help_command: false })
      .command('go', { description: 'One.\n\nTwo.', ...back }, (go) =>
        go
          .arg('--dry-run', { action: 'append', default: ['d'] })
          .arg('--in', { type: new FileType('r') })
          .command('on', back),
      )
  const back = { allow_abbrev: true, suggest_on_error: false, formatter_class: argrex.HelpFormatter }
  const conventions = {
    camel_case: false,
    list_commands: false,
    brief_errors: false,
    replace_defaults: false,
  }
  const [tool, plain] = [
    define(make([], { ...back, ...conventions })),
    define(new argrex.ArgumentParser({ prog: 'tool' })),
  ]
  for (const line of [
    '-h',
    'go -h',
    'go --dry x',
    'og',
    'help',
    'go --in nothing',
    'go --bad',
    'go on --bad',
  ])
    expect(String(JSON.stringify(tool.try_parse_args(words(line))))).toBe(
      JSON.stringify(plain.try_parse_args(words(line))),
    )
})

test("it holds in a subclass, for a parser class from argrex, and beside argrex's parents", () => {
  class Own extends ArgumentParser {}
  class Plain extends argrex.ArgumentParser {}
  const parents = [new argrex.ArgumentParser({ add_help: false }).arg('--log-level')]
  const parser = new Own({ parents })
    .subcommands({ parser_class: Plain })
    .command('go', (go) => go.arg('--dry-run'))
  expect(Object.keys(parse(parser as never, 'go'))).toEqual(['log_level', 'dryRun'])
  expect(parser).toBeInstanceOf(argrex.ArgumentParser)
  expect(() => new argrex.ArgumentParser({ camel_case: true } as never)).toThrow(
    "unknown option 'camel_case'",
  )
})
