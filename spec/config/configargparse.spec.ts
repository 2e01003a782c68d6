import fc from 'fast-check'
import { join } from 'node:path'
import { BooleanOptionalAction } from '../../lib'
import { config_files, source_of, type ConfigFilesOptions } from '../../lib/config'
import { readLines } from '../../lib/config/configargparse/lines'
import { output, scratchFolder } from '../support/files'
import { errorOf, parse, tool } from '../support/parsing'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'

const scratch = scratchFolder()
const dialect = (options: ConfigFilesOptions = {}) => config_files({ dialect: 'configargparse', ...options })

const DEFINITIONS: [...string[], Record<string, unknown>][] = [
  ['-n', '--name', '--alias', {}],
  ['--max-jobs', { type: 'int', default: 1 }],
  ['--Snake_case', {}],
  ['--tag', { action: 'append' }],
  ['--seeded', { action: 'append', default: ['d'] }],
  ['--pair', { action: 'append', nargs: '+' }],
  ['--more', { action: 'extend', nargs: '+' }],
  ['--some', { nargs: '+' }],
  ['--any', { nargs: '*' }],
  ['--one', { nargs: 1 }],
  ['--two', { nargs: 2 }],
  ['--maybe', { nargs: '?', const: 'c' }],
  ['--dry', { action: 'store_true' }],
  ['--cache', { action: 'store_true', default: true }],
  ['--wet', { action: 'store_false' }],
  ['--seven', { action: 'store_const', const: 7 }],
  ['-v', '--verbose', { action: 'count', default: 1 }],
  ['--color', { action: 'boolean' }],
  ['-b', '--bold', { action: 'boolean' }],
]

function ported(config: object, environ = {}) {
  const definitions = DEFINITIONS.map((definition) => {
    const { action } = definition.at(-1) as { action?: string }
    return action === 'boolean' ? [...definition.slice(0, -1), { action: BooleanOptionalAction }] : definition
  })
  return tool(definitions, { config, environ, env_prefix: 'T_' })
}
const reading = (text: string, options = {}) =>
  ported(dialect({ paths: [scratch.write('tool.conf', text)], ...options }))

test('a file is read line by line, whatever its extension', () => {
  const text = '[main]\nname = "bob"\n  Snake_case build  # note\n--dry\ntag = a\ntag = [b, c]\nmax = 3'
  const args = ported(dialect({ paths: [scratch.write('tool.toml', text)] })).parse_args([])
  expect(args).toMatchObject({ name: 'bob', Snake_case: 'build', dry: true, tag: ['b', 'c'], max_jobs: 3 })
  expect(source_of(args, 'max_jobs')).toEqual({ kind: 'config', file: scratch.path('tool.toml'), key: 'max' })
})

test('variables need no file, and the dialect reaches into subcommands', () => {
  expect(parse(ported(dialect(), { T_TAG: 'a,b', T_SOME: '[a,b]', T_NAME: '' }))).toMatchObject({
    tag: ['a,b'],
    some: ['a', 'b'],
    name: '',
  })
  const parser = tool([], { config: dialect(), environ: { TAG: 'a,b' } }).command('go', (go) =>
    go.arg('--tag', { action: 'append', env: 'TAG' }),
  )
  expect(parse(parser, 'go').tag).toEqual(['a,b'])
})

test.each([{}, { action: 'append' }, { nargs: '+' }])('split takes a list or a text, with %j', (options) => {
  for (const text of ['[a, b]', '["a", "b"]', 'a, b']) {
    const file = { config: dialect({ paths: [scratch.write('split.conf', `x = ${text}`)] }) }
    for (const source of [file, { config: dialect(), environ: { X: text } }])
      expect(parse(tool([['--x', { split: ',', env: 'X', ...options }]], source)).x).toEqual(['a', 'b'])
  }
})

test('with split too, an empty list for append leaves the default', () => {
  const parser = tool([['--x', { split: ',', action: 'append', env: 'X' }]], {
    config: dialect(),
    environ: { X: '[]' },
  })
  expect(parse(parser).x).toBeUndefined()
})

test('a value that a higher source hides is not looked at', () =>
  expect(parse(reading('name = [a]\ndry = perhaps'), '--name n --dry')).toMatchObject({
    name: 'n',
    dry: true,
  }))

test.each([
  ['max_jobs = 1', "unknown key 'max_jobs', maybe you meant 'max-jobs'?"],
  ['dry\n= 1', 'is not valid ConfigArgParse (line 2)'],
  ['name = [a]', 'key name): expected a value, not a list'],
  ['dry = perhaps', "key dry): invalid bool value: 'perhaps'"],
])('%j is refused with its cause', (text, cause) =>
  expect(errorOf(reading(text), '').message).toContain(cause),
)

test('patterns in paths are expanded, in the order of the names', () => {
  scratch.write('a.d/1.conf', 'name = 1\ndry')
  scratch.write('a.d/2.conf', 'name = 2')
  scratch.write('a.d/.3.conf', 'max-jobs = 3')
  scratch.write('a.d/4xconf', 'max-jobs = 4')
  const read = (...paths: string[]) => parse(ported(dialect({ paths: paths.map(scratch.path) })))
  expect(read('*.d/*.conf', 'none/*', '[z-a]')).toMatchObject({ name: '2', dry: true, max_jobs: 1 })
  expect([read('a.d/[!2].conf').name, read('?.d/[1-2].conf').name]).toEqual(['1', '2'])
})

test('formats still serve, and wrong options are refused', () => {
  const options = { formats: { '.conf': (name: string) => ({ ship: { name } }) }, section: 'ship' }
  expect(parse(reading('n', options)).name).toBe('n')
  expect(() => dialect({ section: 'ship' })).toThrow('ignores section headers')
  expect(() => config_files({ dialect: 'ini' as never })).toThrow("unknown dialect 'ini'")
})

describeWith([['/usr/bin/python3', '-c', 'import configargparse']], 'against ConfigArgParse', () => {
  const oneOf = fc.constantFrom<string>
  const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((each) => each.join(''))
  const listOf = (item: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.array(item, { maxLength: 3 }), oneOf(',', ', '))
      .map(([items, comma]) => `[${items.join(comma)}]`)

  const json = oneOf(
    '"a"',
    '"b c"',
    '""',
    '"\\u00e9#"',
    '1',
    '2.50',
    '1e3',
    '12345678901234567890',
    'true',
    'null',
    'NaN',
  )
  const noise = fc.string({ unit: oneOf(...`ab1 \t\xa0#;=:,"'[]\\é`), maxLength: 8, size: 'max' })
  const flags = oneOf('true', 'True', 'yes', '1', 'false', 'NO', '0')
  const counts = oneOf('0', '2', '-1', '1_0')
  const words = fc.oneof(noise, oneOf('bob', 'a,b', 'a b', '', 'true', '3'))
  const lists = fc.oneof(
    listOf(json),
    listOf(oneOf('a', 'b c', "'d'", '', '01')),
    listOf(listOf(json)),
    oneOf('[{"a": 1.0}]'),
  )
  const anything = fc.oneof(flags, counts, words, lists)
  const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
    fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: rare, weight: 1 })
  const settings = (...more: string[]) =>
    fc.oneof(
      fc.tuple(oneOf('name', 'alias', 'Snake_case', 'one', 'maybe', ...more), mostly(words, anything)),
      fc.tuple(oneOf('tag', 'seeded', 'pair', 'more', 'some', 'any', 'two'), fc.oneof(words, lists, lists)),
      fc.tuple(oneOf('dry', 'cache', 'wet', 'seven', 'color', 'no-color', 'bold'), mostly(flags, anything)),
      fc.tuple(oneOf('verbose', 'max-jobs'), mostly(counts, anything)),
    )

  const fileOf = (...moreKeys: string[]) => {
    const setting = settings(...moreKeys).chain(([key, value]) =>
      joined(
        oneOf('', '', '  ', '--'),
        oneOf(key),
        mostly(
          joined(oneOf(' = ', '=', ': ', ' ', '\t'), oneOf(value, value, `"${value}"`, `'${value}'`)),
          oneOf(''),
        ),
        mostly(oneOf('', '', ' '), oneOf(' # note', '\t; "x"', '#x')),
      ),
    )
    const line = mostly(setting, fc.oneof(oneOf('[main]', '# c', '; c', '---', ''), noise))
    return fc
      .tuple(fc.array(line, { maxLength: 4 }), oneOf('\n', '\r\n'))
      .map(([lines, end]) => lines.join(end))
  }
  const variables = fc
    .array(settings(), { maxLength: 3 })
    .map((pairs) =>
      Object.fromEntries(pairs.map(([key, text]) => [`T_${key.toUpperCase().replace('-', '_')}`, text])),
    )

  const alone = { line: fc.constant([]), environ: fc.constant({}), ignoresUnknown: fc.boolean() }
  const ODD_KEYS = [
    'nam',
    'ta',
    'so',
    'm',
    'dr',
    '-name',
    'name-',
    'n',
    'Name',
    'max_jobs',
    'maxJobs',
    'help',
  ]
  const CASES = {
    'one file, with abbreviated and unknown keys': fc.record({
      ...alone,
      texts: fc.tuple(fileOf(...ODD_KEYS)),
    }),
    variables: fc.record({ ...alone, environ: variables, texts: fc.constant([]) }),
    'two files, variables and a line': fc.record({
      ...alone,
      texts: fc.tuple(fileOf(), fileOf()),
      environ: variables,
      line: fc.constantFrom([], ['--name', 'n'], ['--tag=t', '-v'], ['--no-color', '--dry']),
    }),
  }

  /** ConfigArgParse checks the value of `jobs` even where `--jobs` replaces it. argrex checks only the one that wins. */
  function spellsTwice(text: string) {
    const parser = ported({})
    const keys = [...readLines(text).keys()].map((key) => `--${key.replace(/^-+|-+$/g, '')}`)
    const actions = keys.flatMap(
      (key) =>
        parser._actions.find((action) => action.option_strings.some((name) => name.startsWith(key))) ?? [],
    )
    return new Set(actions).size < actions.length
  }

  test.each(Object.entries(CASES))('%s', (_, arbitrary) => {
    const cases = fc
      .sample<{
        texts: readonly string[]
        line: readonly string[]
        environ: object
        ignoresUnknown: boolean
      }>(arbitrary, runs(250))
      .map(({ texts, ...rest }) => {
        const files = Object.fromEntries(texts.map((text, index) => [`${index}.conf`, text]))
        return { ...rest, files, paths: Object.keys(files) }
      })
    const input = JSON.stringify(cases.map((each) => ({ ...each, definitions: DEFINITIONS })))
    const answers = JSON.parse(
      output('/usr/bin/python3', [join(__dirname, 'ask_configargparse.py')], { input }),
    )

    const disagreements = cases.flatMap((each, index) => {
      const paths = Object.entries(each.files).map(([name, text]) => scratch.write(name, text))
      const parser = ported(dialect({ paths, ignore_unknown: each.ignoresUnknown }), each.environ)
      const outcome = parser.try_parse_args([...each.line])
      const values = outcome.ok ? JSON.parse(JSON.stringify(outcome.args, (_, value) => value ?? null)) : null
      const theirs = answers[index]
      const dests = Object.keys(theirs ?? {}).filter(
        (dest) => JSON.stringify(values?.[dest]) !== JSON.stringify(theirs[dest]),
      )
      if (!values === !theirs && !dests.length) return []
      if (values && !theirs && Object.values(each.files).some(spellsTwice)) return []
      // To ConfigArgParse, an unknown key with a space in its value is one more item of the list above it.
      if (!values && /"--[^"]*=/.test(JSON.stringify(theirs))) return []
      const shown =
        values && theirs
          ? dests.map((dest) => [dest, values[dest], theirs[dest]])
          : values
            ? 'read'
            : 'refused'
      return [JSON.stringify([each, shown])]
    })
    expect(disagreements).toEqual([])
    const read = answers.filter(Boolean).length
    expect(Math.min(read, cases.length - read)).toBeGreaterThan(cases.length / 20)
  })
})
