// The statements that follow a parse, over the fields as the parse has left them.
import { print } from '../../../lib/cli/print/layout'
import { Linker } from '../../../lib/cli/print/linker'
import { bodyOf, type PythonFunction, type Statement } from '../../../lib/cli/python/syntax'
import { describeWith } from '../../support/programs'
import { action, complaintsAbout, load, translateScript } from './harness'

const BODIES = {
  refuses: [
    'if args.jobs is not None and args.jobs < 1:',
    "    parser.error(f'{args.jobs} jobs are too few for {args.files}')",
    "if args.level == 'all' and not args.tags:",
    "    parser.exit(99, 'no tags')",
  ],
  derives: [
    "args.ignore = set(args.ignore.split(',')) if args.ignore else set()",
    'args.files = [name.lower() for name in args.files]',
    "if not hasattr(args, 'out'):",
    '    args.out = args.files[0]',
    'args.size = len(args.out) + args.width',
    'if args.tags:',
    "    args.tags.append(args.level + '!')",
    'del args.level',
  ],
  large: ['args.width = args.width * 10 ** 15'],
  unported: ['args.jobs = os.nice(0)'],
}
const SOURCE = `${action('Tag', 'ns.tags = (ns.tags or []) + [values]')}
parser.add_argument('files', nargs='+')
parser.add_argument('--jobs', type=int)
parser.add_argument('--width', type=int, default='80')
parser.add_argument('--level', default='some')
parser.add_argument('--ignore')
parser.add_argument('--tags', action=Tag)
parser.add_argument('--out', default=argparse.SUPPRESS)
${Object.entries(BODIES)
  .map(
    ([name, lines]) =>
      `def ${name}(parser, args, rest, argv):\n${lines.map((line) => `    ${line}\n`).join('')}parser.add_argument('--${name}', type=${name})\n`,
  )
  .join('')}`

describeWith(['python3'], 'with Python', () => {
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    port = await translateScript(SOURCE)
  })

  function translate(name: keyof typeof BODIES, more: Statement[] = []) {
    const callee = port.tool.stubs.find((stub) => stub.name === name)!.callee as PythonFunction
    return port.translation.translateSteps(
      callee,
      [...more, ...bodyOf(port.tool.codes[callee.code].tree!)],
      name,
    )
  }

  function written(name: keyof typeof BODIES, isTyped: boolean, more?: Statement[]) {
    const steps = translate(name, more)
    if ('reason' in steps) throw new Error(steps.reason)
    const linker = new Linker(isTyped, 'argrex')
    const text = linker.surround(`export const parser = ${print(linker.link(steps.code))}`)
    return { steps, text: `${linker.importLines()}\n${text}` }
  }

  function run(name: keyof typeof BODIES, ...line: string[]) {
    const args = load(port.plain).parse_args(line)
    const stop = (...words: unknown[]) => {
      throw new Error(words.join(' '))
    }
    const steps = load(written(name, false).text) as unknown as (...given: object[]) => void
    steps({ error: stop, exit: stop }, args)
    return { ...args }
  }

  test('a refusal has its message', () => {
    expect(() => run('refuses', 'a', '--jobs', '0')).toThrow("0 jobs are too few for ['a']")
    expect(() => run('refuses', 'a', '--level', 'all')).toThrow('99 no tags')
    expect(run('refuses', 'a', '--level', 'all', '--tags', 'b').level).toBe('all')
  })

  test('an assignment gives a field another type', () => {
    const args = run('derives', 'AB', '--ignore', 'x,y', '--tags', 't')
    expect(args).toMatchObject({ ignore: new Set(['x', 'y']), out: 'ab', size: 82, tags: ['t', 'some!'] })
    expect(args).not.toHaveProperty('level')
    const { fieldTypes, parameters } = written('derives', true).steps
    expect([
      parameters,
      Object.fromEntries(Array.from(fieldTypes, ([name, code]) => [name, print(code)])),
    ]).toEqual([
      2,
      { ignore: 'Set<string>', files: 'string[]', out: 'string', size: 'number', level: 'undefined' },
    ])
  })

  test('an int that is too large is a usage error', () =>
    expect(() => run('large', 'a')).toThrow(
      new Error('int value is too large to be exact (the largest safe integer is 9007199254740991)'),
    ))

  test('a call that would be a stub is a refusal', () => {
    expect(translate('unported')).toEqual({ reason: 'it uses `nice`, which is not translated' })
  })

  test('they compile, with a comment in its place', () => {
    const texts = (['refuses', 'derives'] as const).map(
      (name) => written(name, true, [{ type: 'Comment', lines: ['TODO: one', '| two'] }]).text,
    )
    expect(texts[0]).toContain(
      '{\n  // TODO: one\n  // | two\n  if (args.jobs !== undefined && args.jobs < 1)',
    )
    expect(complaintsAbout(texts)).toEqual([])
  }, 120_000)
})
