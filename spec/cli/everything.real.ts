import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { output, ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { workplace } from './command'

const { folder, path, write, port, portScript } = workplace()
const EVERYTHING = join(__dirname, 'tools/everything.py')
const read = (name: string) => readFileSync(path(name), 'utf8')

/** The value of an expression, with the port's `parser` at hand. */
const evaluate = (file: string, expression: string) =>
  output(
    process.execPath,
    ['--input-type=module', '-e', `import { parser } from './${file}'; console.log(${expression})`],
    { cwd: folder },
  ).trim()

describeWith(['python3'], 'with Python', () => {
  let result: ReturnType<typeof port>
  beforeAll(() => {
    // Nothing is installed here yet, as under npx.
    result = port([EVERYTHING, '-o', 'every.mts'], { EVERY_TOKEN: 'from-here' })
    port([EVERYTHING, '-o', 'every.mjs'])
    write('node_modules/.keep', '')
    symlinkSync(ROOT, path('node_modules/argrex'))
    symlinkSync(join(ROOT, 'node_modules/@types'), path('node_modules/@types'))
  })

  test('the report lists what is left, and the check has no effect', () => {
    const { status, stdout, stderr } = result
    expect([status, stdout, existsSync(path('ran'))]).toEqual([0, '', false])
    expect(stderr).toMatch(
      /\n23 arguments in 5 commands; \d+ of 400 lines agree; .*3 functions left to port\n$/,
    )
    for (const line of [
      'size: type function, everything.py:28',
      'Pairs: action class, everything.py:19',
      'run_remove: function, everything.py:33',
    ])
      expect(stderr).toContain(line)
    expect(stderr + read('every.mts')).not.toContain('from-here')
  })

  test('the module compiles under strict, with the types of its fields', () => {
    write(
      'use.mts',
      `import { parser } from './every.mjs'
      const args = parser.parse_args()
      export const fields: ['red' | 'green', string, bigint, number | undefined] = [args.color, args.path, args.limit, args.size]
      if (args.command === 'rm') args.dry_run satisfies boolean
      // @ts-expect-error
      args.colour`,
    )
    const flags = [
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--noUnusedLocals',
      '--erasableSyntaxOnly',
      '--types',
      'node',
    ]
    expect(run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'use.mts'], { cwd: folder }).stdout).toBe('')
  })

  test('it has the tool’s values and texts, and its stubs throw', () => {
    const args = "parser.parse_args(['--color', 'green', '--path', './x//y/'])"
    expect(
      evaluate(
        'every.mjs',
        `(({ color, path, limit, point }) => [color, path, limit, ...point].join())(${args})`,
      ),
    ).toBe('green,x/y,1180591620717411303424,1,2.5')
    expect(JSON.parse(evaluate('every.mjs', 'JSON.stringify(parser.description)'))).toBe(
      'It\'s "all" `here`: ${x} */ \\n \u2028\n\none\n  two\nthree',
    )
    expect(evaluate('every.mjs', 'parser.format_help()')).toMatch(
      /paint \(default: Color\.RED\)[^]*a pair \(default: \(1, 2\.5\)\)\n[^]*late:[^]*Switches:/,
    )
    for (const use of [
      "parser.parse_args(['--size', '1'])",
      "parser.parse_args(['-D', '1'])",
      "parser.parse_args(['rm']).run()",
    ])
      expect(() => evaluate('every.mjs', use)).toThrow('is not ported yet')
  })

  test('what is shared is written once, and the same tool gives the same bytes', () => {
    const text = read('every.mts')
    for (const once of ["'--dry-run'", "'--host'", 'const remoteOptions', 'size(1024)'])
      expect([once, text.split(once).length - 1]).toEqual([once, 1])
    expect(port([EVERYTHING], { EVERY_TOKEN: 'from-here', COLUMNS: '33', PYTHONHASHSEED: '5' }).stdout).toBe(
      text,
    )
  })

  function checkEdited(from: string | RegExp, to: string) {
    const text = read('every.mjs').replace(from, to)
    expect(text).not.toBe(read('every.mjs'))
    write('edited.mjs', text)
    const checked = port([EVERYTHING, '--check', '-o', 'edited.mjs'])
    expect([checked.stdout, read('edited.mjs'), existsSync(path('ran'))]).toEqual(['', text, false])
    return checked
  }

  test.each([
    [
      "default: 'localhost'",
      "default: 'remote'",
      /\$ every remote add\n +Python: .*host='localhost'.*\n +port: .*host='remote'/,
    ],
    ['range(1, 100)', 'range(1, 101)', /--port 100/],
    ["aliases: ['rm'], ", '', /\$ every rm/],
    ["nargs: '+'", "nargs: '*'", /\$ every -D\n/],
    ["action: 'count'", "action: 'store_true'", /\$ every -v/],
    [".arg('--json'", ".arg('--extra').arg('--json'", /no extra/],
    [/^ *exclusive_group\(.*/m, '', /--json --text|--text.*--json/],
    ['type: Path', 'type: String', /--path/],
    ['remove it', 'drop it', /\$ every --help\n.*remove it.*\n.*drop it/],
  ])('--check finds that %s has become %j', (from, to, shown) => {
    const { status, stderr } = checkEdited(from, to)
    expect([status, stderr.split('The port disagrees')[1]]).toEqual([1, expect.stringMatching(shown)])
  })

  test('--check runs no function that has been ported', () => {
    const { status, stderr } = checkEdited(
      "throw new NotPorted('size')",
      "process.getBuiltinModule('fs').writeFileSync('ran', '')",
    )
    expect([status, stderr]).toEqual([0, expect.stringMatching(/2 functions left to port\n$/)])
  })

  test.each([
    ['export const parser', 'const parser', "does not export an ArgumentParser as 'parser'"],
    [/$/, 'parser.parse_args(["--bad"])', 'exits when it is imported'],
    [/$/, '(', 'cannot load edited.mjs'],
  ])('--check refuses a file where %s has become %j', (from, to, cause) => {
    expect(checkEdited(from, to)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) })
  })

  test('a change that cannot be written is a disagreement', () => {
    const { status, stderr } = portScript(`p = argparse.ArgumentParser(); p.add_argument('--old')
del p._option_string_actions['--old']; p.parse_args()`)
    expect([status, stderr]).toEqual([1, expect.stringMatching(/private tables[^]*The port disagrees/)])
  })
})
