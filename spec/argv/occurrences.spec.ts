import fc from 'fast-check'
import { ArgumentParser, Namespace, SUPPRESS } from '../../lib'
import { occurrences, rewrite_argv, type Occurrence } from '../../lib/argv'
import { scratchFolder } from '../support/files'
import { tool, words } from '../support/parsing'
import { runs } from '../support/property'
import { buildWithLine, designs } from './designs'

const scratch = scratchFolder()
const FLAG = { action: 'store_true' }

/** Each occurrence as `dest: its tokens = its values`. */
const brief = (args: object) =>
  occurrences(args).map(({ dest, tokens, values }) =>
    `${dest}: ${tokens.join(' ')} = ${values.join(' ')}`.trim(),
  )

const tar = () =>
  tool(
    [
      ['-x', FLAG],
      ['-v', FLAG],
      ['-f', '--file'],
      ['--exclude', { action: 'append' }],
      ['paths', { nargs: '*' }],
    ],
    { fromfile_prefix_chars: '@' },
  )

describe('occurrences', () => {
  test('has all that is known of a use', () => {
    const parser = tar()
    expect(occurrences(parser.parse_args(['--fi=a']))).toStrictEqual([
      {
        dest: 'file',
        action: parser._option_string_actions['-f'],
        option_string: '--file',
        values: ['a'],
        tokens: ['--fi=a'],
      },
    ])
  })

  test.each([
    ['-xvf a.tar b c', ['x: -x =', 'v: -v =', 'file: -f a.tar = a.tar', 'paths: b c = b c']],
    ['-xvfa.tar', ['x: -x =', 'v: -v =', 'file: -fa.tar = a.tar']],
    ['-xf=a', ['x: -x =', 'file: -f=a = a']],
    ['-xqr --new', ['x: -x =', 'undefined: -qr = -qr', 'undefined: --new = --new']],
    ['a -- -b', ['paths: a -- -b = a -b']],
    ['-v --', ['v: -v =', 'undefined: -- =']],
    ['a -v b c', ['paths: a = a', 'v: -v =', 'undefined: b = b', 'undefined: c = c']],
  ])('%s', (line, wanted) => expect(brief(tar().parse_known_args(words(line))[0])).toEqual(wanted))

  test("each run of a positional's values is one, in the order of the line", () =>
    expect(brief(tar().parse_intermixed_args(words('a b -v c -- -d')))).toEqual([
      'paths: a b = a b',
      'v: -v =',
      'paths: c -- -d = c -d',
    ]))

  test("a wrapper's dropped -- has no value, and a forwarded one has", () => {
    const parser = tool([['-v', FLAG]])
    expect(brief(parser.parse_wrapper_args(words('-- ls'))[0])).toEqual([
      'undefined: -- =',
      'undefined: ls = ls',
    ])
    expect(brief(parser.parse_wrapper_args(words('ls --'))[0])).toEqual([
      'undefined: ls = ls',
      'undefined: -- = --',
    ])
  })

  test('goes through subcommands, and leaves out what was not typed', () => {
    const parser = new ArgumentParser({ environ: { LEVEL: '3' } })
      .arg('-v', { action: 'count', global: true })
      .arg('--level', { env: 'LEVEL' })
      .subcommands({ dest: 'command', default: 'run' })
      .command('run', (run) => run.arg('rest', { nargs: '*', forward: 'unknown' }))
    expect(brief(parser.parse_args(words('-v run --x -v y')))).toEqual([
      'v: -v =',
      'command: run = run',
      'rest: --x = --x',
      'v: -v =',
      'rest: y = y',
    ])
    expect(brief(parser.parse_args(['y']))).toEqual(['rest: y = y'])
    expect(brief(parser.parse_args([]))).toEqual([])
  })

  test.each(['parse_args', 'parse_intermixed_args'] as const)(
    '%s keeps the innermost @file of each token',
    (method) => {
      const inner = scratch.write('inner', '--exclude\nx\n')
      const outer = scratch.write('outer', `-v\n@${inner}\na\n`)
      const args = tar()[method](['-x', `@${outer}`, 'b', `@${inner}`])
      expect(occurrences(args).map(({ dest, file }) => [dest, file])).toEqual([
        ['x', undefined],
        ['v', outer],
        ['exclude', inner],
        ['paths', outer],
        ['exclude', inner],
      ])
    },
  )

  test("a subcommand's tokens keep the files of both parsers", () => {
    const own = scratch.write('own', '-b\n')
    const root = scratch.write('root', `go\n-a\n+${own}\n-c\n`)
    const parser = new ArgumentParser({ fromfile_prefix_chars: '@' }).command(
      'go',
      { fromfile_prefix_chars: '+' },
      (go) => go.arg('-a', { action: 'count' }).arg('-b', { action: 'count' }).arg('-c', { action: 'count' }),
    )
    expect(occurrences(parser.parse_args([`@${root}`, '-a'])).map(({ dest, file }) => [dest, file])).toEqual([
      [SUPPRESS, root],
      ['a', root],
      ['b', own],
      ['c', root],
      ['a', undefined],
    ])
  })

  test('a handler can ask', async () => {
    const { value } = await tar()
      .set_handler(brief as never)
      .try_parse_and_run(['-v'])
    expect(value).toEqual(['v: -v ='])
  })

  test.each([occurrences, rewrite_argv])('%p refuses a copy', (ask) => {
    for (const copy of [{ ...tar().parse_args([]) }, new Namespace(), undefined])
      expect(() => ask(copy!)).toThrow(
        new TypeError(`${ask.name}: pass the object that a parse returned, not a copy of it`),
      )
  })
})

describe('rewrite_argv', () => {
  const rewrite = (line: string, edits: Record<string, string>) =>
    rewrite_argv(tar().parse_known_args(words(line))[0], ({ dest = '' }) =>
      dest in edits ? words(edits[dest]) : undefined,
    ).join(' ')

  test.each([
    ['-xvf a --excl=b c', { exclude: '' }, '-xvf a c'],
    ['-xvf a c', { v: '' }, '-x -f a c'],
    ['-xvfa c', { x: '-c' }, '-c -v -fa c'],
    ['-xvq', { v: '' }, '-x -q'],
    ['-v --new a', { '': '--old' }, '-v --old a'],
    ['-v -- a', { paths: '-b' }, '-v -- -b'],
    ['a -- -b', { paths: 'x -y' }, 'x -- -y'],
  ])('%s with %j is %s', (line, edits, wanted) => expect(rewrite(line, edits)).toBe(wanted))

  test('the tokens after an edited positional stay behind its --', () => {
    const parser = tool([['from'], ['to']])
    const edit = ({ dest }: Occurrence) => (dest === 'from' ? ['b'] : undefined)
    expect(rewrite_argv(parser.parse_args(words('-- a -z')), edit)).toEqual(['--', 'b', '-z'])
    expect(rewrite_argv(parser.parse_args(words('a -- -z')), edit)).toEqual(['b', '--', '-z'])
  })

  test('what an edit does to its occurrence changes nothing', () => {
    const args = tar().parse_args(['-f', 'a'])
    expect(rewrite_argv(args, ({ tokens, values }) => void (tokens.length = values.length = 0))).toEqual([
      '-f',
      'a',
    ])
    expect(brief(args)).toEqual(['file: -f a = a'])
  })

  test.each(['-v', null, false, [1]])('an edit that returns %j is refused', (result) =>
    expect(() => rewrite_argv(tar().parse_args(['-v']), () => result as never)).toThrow(
      'edit must return undefined or an array of strings',
    ),
  )
})

const METHODS = {
  strict: (parser, line) => [parser.parse_args(line), []],
  known: (parser, line) => parser.parse_known_args(line),
  intermixed: (parser, line) => parser.parse_known_intermixed_args(line),
  wrapper: (parser, line) => parser.parse_wrapper_args(line),
  stopping: (parser, line) => parser.parse_wrapper_args(line, { stop_at_positional: true }),
} satisfies Record<string, (parser: ArgumentParser, line: string[]) => [object, string[]]>

test('with all features together, every token is accounted for, and no edit gives the line back', () => {
  const slips = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom('--', '-ab', '-abz', '-bca', '-ef', '--o-0', '--new', 'a', 'run')),
    { maxLength: 3 },
  )
  const parsed = new Map<string, number>()
  fc.assert(
    fc.property(designs, slips, fc.nat(), (design, inserted, cut) => {
      const { parser, line } = buildWithLine({ ...design, exit_on_error: false } as typeof design)
      for (const [at, token] of inserted) line.splice(at % (line.length + 1), 0, token)
      if (design.fromfile_prefix_chars && line.includes('@x')) return
      // The start of the line comes from an @file, as far as a file can hold it.
      const inFile = design.fromfile_prefix_chars ? line.slice(0, cut % 4) : []
      const file =
        inFile.length && inFile.every((token) => token.trim()) && scratch.write('line', inFile.join('\n'))
      for (const [name, method] of Object.entries(METHODS)) {
        const outcome = attempt(() =>
          method(parser, file ? [`@${file}`, ...line.slice(inFile.length)] : line),
        )
        if (!outcome) continue
        const [args, extras] = outcome
        const found = occurrences(args)
        expect(rewrite_argv(args)).toEqual(line)
        expect(rewrite_argv(args, () => undefined)).toEqual(line)
        // A `--` that a command hands down to the next can be among the extras without having been typed there.
        const untaken = found.flatMap(({ dest, values }) => (dest === undefined ? values : []))
        expect(withoutDashes(untaken).sort()).toEqual(withoutDashes(extras).sort())
        if (file) expect(found[0].file).toBe(file)
        // Cutting the clusters apart changes nothing.
        const apart = rewrite_argv(args, ({ tokens }) => tokens)
        if (!extras.length) expect({ ...method(parser, apart)[0] }).toEqual({ ...args })
        parsed.set(name, (parsed.get(name) ?? 0) + 1)
      }
    }),
    runs(2000),
  )
  for (const name in METHODS) expect(parsed.get(name)).toBeGreaterThan(15)
})

const withoutDashes = (tokens: string[]) => tokens.filter((token) => token !== '--')

function attempt<Result>(parse: () => Result): Result | undefined {
  try {
    return parse()
  } catch (error) {
    if (/^ArgumentError|^TypeError: parse_intermixed_args/.test(String(error))) return undefined
    throw error
  }
}
