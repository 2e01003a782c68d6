import fc from 'fast-check'
import { ArgumentParser, BooleanOptionalAction, FileType, RawTextHelpFormatter, SUPPRESS } from '../../lib'
import { config_files, format_config } from '../../lib/config'
import { existsSync } from 'node:fs'
import { scratchFolder } from '../support/files'
import { tool } from '../support/parsing'
import { runs } from '../support/property'
import { build, NAMES, placed, type Placed } from './definitions'

const scratch = scratchFolder()
const uncomment = (sample: string) => sample.replace(/^# (?=.* = .)/gm, '')

function ship() {
  return new ArgumentParser({ prog: 'ship' })
    .arg('--max-jobs', { type: 'int', default: '4', help: 'how many at once' })
    .arg('--mode', { choices: ['fast', 'safe'], default: 'safe' })
    .arg('--token', { secret: true, default: 'hunter2', help: 'instead of %(default)s' })
    .arg('--old', { help: SUPPRESS, default: 'x' })
    .arg('--cache', { action: BooleanOptionalAction, default: true, global: true })
    .command('status')
    .command('db', (db) =>
      db.command('push', { help: 'send the data' }, (push) =>
        push
          .arg('--tag', { action: 'append', default: ['a', 'b'] })
          .arg('-f', '--force', { action: 'store_true' }),
      ),
    )
}

test('a sample has each key with its help and its default', () => {
  const toml = `## Settings for ship. To use a key, remove the "#" before it.

## how many at once
# max-jobs = 4

## Choices: fast, safe
# mode = "safe"

## instead of ***
# token =

# cache = true

## send the data
[db.push]

# tag = ["a", "b"]

# force = false
`
  expect(format_config(ship())).toBe(toml)
  expect(format_config(ship(), { format: 'ini' })).toBe(toml.replace('"safe"', 'safe'))
})

test.each([
  ['toml', {}],
  ['ini', {}],
  ['toml', { section: 'tool.ship' }],
  ['ini', { dialect: 'configargparse' }],
] as const)('a sample in %s with %j changes no result, commented out or not', (format, settings) => {
  const odd = fc.constantFrom<unknown>(
    undefined,
    undefined,
    'a',
    '2',
    '1,2',
    ' a',
    'a\nb',
    '',
    5,
    0,
    true,
    false,
    [],
    Infinity,
    -0,
  )
  const option = fc
    .tuple(placed, fc.nat(), odd, fc.constantFrom(undefined, undefined, undefined, 'shared'), fc.nat(7))
    .map(([each, nth, value, dest, rule]): Placed => {
      const { usual, options } = each.definition
      const given = nth % 3 ? usual[nth % usual.length] : value
      const isList = /^(append|extend)/.test(String(options.action))
      const isUsable = isList ? Array.isArray(given) : options.action !== 'count' || Number.isInteger(given)
      const more = {
        default: isUsable ? given : undefined,
        dest: isList || options.action === 'count' ? undefined : dest,
      }
      return { ...each, extra: rule ? each.extra : 'requires', more }
    })
  const path = scratch.path(`sample.${format}`)
  const words = [...NAMES.map((name) => `--${name}`), '1', 'run']
  const lines = fc.array(fc.array(fc.constantFrom(...words), { maxLength: 4 }), {
    minLength: 4,
    maxLength: 4,
  })
  let values = 0
  fc.assert(
    fc.property(
      fc.array(option, { minLength: 1, maxLength: NAMES.length }),
      fc.boolean(),
      lines,
      (all, isTool, more) => {
        const parser = build(all, isTool, config_files({ paths: [path], ...settings }))
        const resultsWith = (text: string) => {
          scratch.write(`sample.${format}`, text)
          return [[], ['run'], ...more].map((line) => {
            const result = parser.try_parse_args(line)
            return result.ok ? { args: { ...result.args }, stderr: result.stderr } : result.stderr
          })
        }
        const sample = format_config(parser, { format })
        const without = resultsWith('')
        expect(resultsWith(sample)).toEqual(without)
        expect({ sample, results: resultsWith(uncomment(sample)) }).toEqual({ sample, results: without })
        values += sample.match(/ = ./g)?.length ?? 0
      },
    ),
    runs(200),
  )
  expect(values).toBeGreaterThan(runs(200).numRuns / 4)
})

test.each(['toml', 'ini'] as const)('in %s, help stays a comment whatever it holds', (format) => {
  const unit = fc.constantFrom(
    ...'\n\r\v\f\0\x1b\x7f\x85\u2028\ud800 #;"\\',
    'x = 2',
    '[run]',
    '"""',
    'long '.repeat(20),
  )
  const config = config_files({ paths: [scratch.path(`help.${format}`)] })
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const parser = tool([], { prog: text, config, formatter_class: RawTextHelpFormatter })
        .arg('--x', { help: text, default: '1' })
        .arg('--y', { choices: [text], deprecated: text })
        .command('run', { help: text }, (run) => run.arg('--z', { default: text }))
      const sample = format_config(parser, { format })
      expect(sample.replace(/^##.*|^# [xyz] =.*|\n/gm, '')).toBe('[run]')
      for (const each of [sample, uncomment(sample)]) {
        scratch.write(`help.${format}`, each)
        expect({ ...parser.parse_args(['run']) }).toEqual({ x: '1', y: undefined, z: text })
      }
    }),
    runs(150),
  )
})

test("a secret's default is not written under another option's key", () => {
  const parser = tool([
    ['--alias', { dest: 'token' }],
    ['--token', { secret: true }],
  ]).defaults({ token: 'hunter2' })
  expect(format_config(parser)).not.toContain('hunter2')
})

test('a type of the program gives its default too, and no file is opened for it', () => {
  const [log, copy] = ['out.log', 'copy.log'].map(scratch.path)
  const parser = tool([
    ['--log', { type: new FileType('w'), default: log }],
    ['--copy', { type: (path: string) => new FileType('w')(path), default: copy }],
    ['--wait', { type: (text: string) => parseInt(text) * 1000, default: 5000 }],
    ['--port', { type: parseInt, default: 80 }],
  ])
  expect(format_config(parser, { format: 'ini' }).match(/^# .*/gm)).toEqual([
    `# log = ${log}`,
    `# copy = ${copy}`,
    '# wait =',
    '# port = 80',
  ])
  expect([log, copy].filter((path) => existsSync(path))).toEqual([])
})

test('the option that names the file is left out, and bad options are refused', () => {
  expect(
    format_config(tool([['--config', { default: 'a' }]], { config: config_files({ dest: 'config' }) })),
  ).not.toContain('config')
  expect(() => format_config(tool(), { format: 'yaml' as never })).toThrow(
    "unknown format 'yaml'; use 'toml' or 'ini'",
  )
  expect(() =>
    format_config(tool([], { config: config_files({ dialect: 'configargparse' }) }), { format: 'toml' }),
  ).toThrow('does not read TOML')
})

test('a field that several commands fill has a value only where they agree on its default', () => {
  const sampleFor = (below: string) =>
    format_config(
      tool([['--level', { default: 'low' }]]).command('run', (run) => run.arg('--level', { default: below })),
    )
  expect(sampleFor('low').match(/^# .*/gm)).toEqual(['# level = "low"', '# level = "low"'])
  expect(sampleFor('high').match(/^# .*/gm)).toEqual(['# level =', '# level ='])
})
