// The option `examples`: in help, in the pages, and under check_examples.
import { existsSync } from 'node:fs'
import { Action, ArgumentError, ArgumentParser, FileType } from '../../lib'
import { config_files } from '../../lib/config'
import { check_examples, format_man, format_markdown } from '../../lib/docs'
import { commandsIn } from '../../lib/docs/shell-line'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'
import { output, run, scratchFolder } from '../support/files'
import { tool } from '../support/parsing'
import { describeWith } from '../support/programs'

const scratch = scratchFolder()
const LONG = `ship deploy ${'--tag release '.repeat(8)}--at "$(date +%s)"`

function ship() {
  const examples = [{ line: LONG, help: 'send it, '.repeat(10) }, { line: '%(prog)s -h' }]
  return new ArgumentParser({ prog: 'ship', epilog: 'Bye.', examples }).command('deploy', {
    examples: [{ line: ".x/ship deploy \\\n  --dry-run '```'", help: 'show *100%* of it' }],
  })
}

test("help wraps an example's text and never its line", () =>
  expect(ship().format_help().split('exit\n')[1]).toBe(`
examples:
  ${LONG}
      ${'send it, '.repeat(8).trim()}
      send it, send it,
  ship -h

Bye.
`))

test("Markdown has each command's examples in its section", () => {
  const page = format_markdown(ship())
  expect(page).toContain(
    `## Examples\n\n${'send it, '.repeat(10).trim()}\n\n\`\`\`sh\n${LONG}\n\`\`\`\n\n\`\`\`sh\nship -h\n\`\`\`\n\nBye.`,
  )
  expect(page).toContain(
    "### Examples\n\nshow \\*100%\\* of it\n\n````sh\n.x/ship deploy \\\n  --dry-run '```'\n````\n",
  )
})

describeWith(['mandoc'], 'a man page', () =>
  test('has all examples under EXAMPLES, each line whole', () => {
    const input = format_man(ship())
    expect(run('mandoc', ['-T', 'lint'], { input })).toEqual({ status: 0, stdout: '', stderr: '' })
    // eslint-disable-next-line no-control-regex -- a backspace makes a letter bold
    const text = output('mandoc', ['-T', 'ascii'], { input }).replace(/.\x08/g, '')
    const lines = text.split(/^EXAMPLES|^NOTES/m)[1].split('\n')
    expect(lines.map((line) => line.trim())).toEqual(
      expect.arrayContaining([LONG, 'ship -h', '.x/ship deploy \\', "--dry-run '```'"]),
    )
  }),
)

test.each([['ship -h'], [['ship -h']], [[{ line: '' }]], [[{ line: 'ship', text: 'x' }]], [[null]]])(
  'the examples %j are refused',
  (examples) => {
    expect(() => tool([], { examples })).toThrow(/^examples/)
    expect(() => tool().command('run', { examples: examples as never }, (run) => run)).toThrow(TypeError)
  },
)

describe('check_examples', () => {
  const handler = jest.fn()
  const [out, copy] = ['out', 'copy'].map(scratch.path)

  function codeOf(line: string, options = {}) {
    const config = config_files({ dest: 'config', paths: [scratch.write('broken.toml', '=')] })
    const parser = new ToolParser({
      prog: 'ship',
      fromfile_prefix_chars: '@',
      config,
      environ: {},
      ...options,
    })
      .arg('--config')
      .command('deploy', { examples: [{ line }] }, (deploy) =>
        deploy
          .arg('--to', { required: true, env: 'SHIP_TO', choices: ['eu', 'a|b'] })
          .arg('--in', { type: new FileType('r') })
          .arg('--out', { type: new FileType('w') })
          .arg('--copy', { type: (path: string) => new FileType('w')(path) })
          .arg('--note')
          .set_handler(handler),
      )
    const failed = check_examples(parser)
    // Everything is back as it was.
    expect(parser.try_parse_args(['deploy'])).toMatchObject({ error: { code: 'config' } })
    expect(() => new FileType('r')(out)).toThrow("can't open")
    return failed[0]?.error.code
  }

  test.each([
    ['ship deploy --to eu', undefined],
    ['./bin/other deploy --to eu', undefined],
    ['%(prog)s --to eu', undefined],
    ['ship deploy --to us', 'invalid_choice'],
    ['ship deploy', 'missing_required'],
    ['ship deploy --to eu --dryrun', 'unrecognized_arguments'],
    ["ship deploy --to 'eu", 'open_quote'],
    ['ship', 'missing_required'],
    ['ship --help', undefined],
    ['ship help deploy', undefined],
    ['ship help dploy', 'invalid_choice'],
    [`ship deploy --to eu --in ${out} --out ${out} --copy ${copy}`, undefined],
    ['ship deploy @missing', undefined],
    ['ship deploy @missing --to us', 'invalid_choice'],
    ['ship --config missing.toml deploy', undefined],
    ['SHIP_TO=eu ship deploy', undefined],
    ['SHIP_TO=us ship deploy', 'invalid_choice'],
    ['ship deploy --to "a|b" | tee log 2>&1 # --nothing', undefined],
    ['ship deploy > log --to eu --note $(date -u | cut -c 1)', undefined],
    ['cat list | ship deploy --to us', 'invalid_choice'],
    ['ship deploy --to eu && ship deploy', 'missing_required'],
  ])('%s gives %s', (line, code) => {
    expect(codeOf(line)).toBe(code)
    expect(handler).not.toHaveBeenCalled()
    expect([out, copy].filter((path) => existsSync(path))).toEqual([])
  })

  test("a program's name may be several words, or none", () =>
    expect([
      codeOf('git ship deploy --to eu', { prog: 'git ship' }),
      codeOf('deploy --to eu', { prog: '' }),
    ]).toEqual([undefined, undefined]))

  test("it returns each failing line with its error, and runs the program's actions but for its help", () => {
    class Refuse extends Action {
      override call(parser: ArgumentParser) {
        parser.error('not today')
      }
    }
    const examples = ['tool --help', 'tool --no', 'tool'].map((line) => ({ line }))
    const parser = tool(
      [
        ['--help', { action: Refuse, nargs: 0 }],
        ['--no', { action: Refuse, nargs: 0 }],
      ],
      { examples, add_help: false },
    )
    const failed = check_examples(parser)
    expect(failed).toEqual([{ line: 'tool --no', prog: 'tool', error: expect.any(ArgumentError) }])
    expect(failed[0].error.message).toBe('not today')
  })
})

describeWith(['bash'], 'a line is cut into words', () =>
  test.each([
    `a 'b c' "d \\" e" f\\ g ''`,
    'a \\\n  b c\\\nd',
    'a >/dev/stdout b 2>&1 c </dev/null d2>/dev/stdout',
    'a b#c # d',
    `a '|' \\; ">" x=1`,
  ])('as bash cuts %j', (line) => {
    const words = output('bash', ['-c', `a() { printf '%s\\n' a "$@" >&3; }; exec 3>&1 >/dev/null; ${line}`])
    expect(commandsIn(line).map(({ words }) => words)).toEqual([words.split('\n').slice(0, -1)])
  }),
)
