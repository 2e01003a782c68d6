// A port's `parse` against the real tool: each line is given to both programs, whose work is to print the result.
import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'
import { complaintsAbout } from './translate/harness'

const { folder, path, write, port } = workplace()
const PYTHON = 'python3.14'
const PRELUDE = `import argparse, json, os, subprocess, sys
def work(args):
    subprocess.run(['true'])
    print(json.dumps({k: v for k, v in sorted(vars(args).items()) if v is not None and k != 'parser'}, separators=(',', ':')))
def build():
    p = argparse.ArgumentParser(prog='t')
    p.add_argument('-i', action='store_true'); p.add_argument('-d', action='store_true')
    p.add_argument('-n', type=int, default=1); p.add_argument('--tags')
    return p
`
const DRIVER = `import { parse } from './cli.mjs'
const result = parse()
const fields = Object.entries(Array.isArray(result) ? result[0] : result).filter(([name]) => name !== 'parser')
console.log(JSON.stringify(Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)))))`

function portTool(source: string, ...args: string[]) {
  write('tool.py', PRELUDE + source)
  return port(['tool.py', '--python', PYTHON, ...args])
}

function expectSameAsTool(lines: string[]) {
  write('node_modules/.keep', '')
  if (!existsSync(path('node_modules/argrex'))) symlinkSync(ROOT, path('node_modules/argrex'))
  write('main.mjs', DRIVER)
  for (const line of lines) {
    const words = line.split(' ').filter(Boolean)
    const [theirs, ours] = [
      [PYTHON, 'tool.py'],
      [process.execPath, 'main.mjs'],
    ].map(([program, file]) => run(program, [file, ...words], { cwd: folder }))
    expect({ line, ...ours }).toEqual({ line, ...theirs })
  }
}

const PORTED: [name: string, source: string, lines: string[], checks: string][] = [
  [
    'each way to exit',
    `p = build()
if len(sys.argv) == 1:
    p.print_help(sys.stderr)
    sys.exit(2)
a = p.parse_args()
if a.i and a.d: p.exit(99, 'not both\\n')
if a.n < 0:
    p.print_usage()
    raise SystemExit(3)
elif a.n > 9:
    sys.exit(f'{a.n} is too many')
if not a.tags:
    if a.i: p.error('-i needs tags')
else:
    a.tags = a.tags.split(',')
work(a)`,
    ['', '-i -d', '-n -1', '-n 10', '-n 9', '-i', '-i --tags a,b'],
    '5 checks',
  ],
  [
    'functions that check and derive',
    `def die(text, status=4):
    print('t:', text, file=sys.stderr)
    sys.exit(status)
def validate(options, parser):
    if options.d:
        return
    limit = 3 if options.i else 5
    if options.n > limit: die(f'at most {limit}')
    if options.n == 0: parser.error('zero')
def doubled(options):
    if options.n % 2: return options.n
    return options.n * 2
def read(argv):
    parser = build()
    options = parser.parse_args(argv)
    validate(options, parser)
    options.size = doubled(options)
    return options
def main(argv=None):
    import logging; logging.basicConfig()
    opts = read(argv)
    if opts.tags == 'x':
        print('no x', file=sys.stderr)
        return 7
    work(opts)
    return 0
sys.exit(main())`,
    ['', '-n 6', '-n 4 -i', '-n 4', '-n 6 -d', '-n 0', '-n 0 -d', '--tags x'],
    '3 checks',
  ],
  [
    'an exception that main catches',
    `class Usage(Exception): pass
def numbers(text):
    if not text.replace(',', '').isdigit(): raise Usage('no numbers: ' + text)
    return text.split(',')
def run():
    args = build().parse_args()
    if args.i and args.n != 1: raise Usage(f'-i with {args.n}')
    if args.tags: args.tags = numbers(args.tags)
    work(args)
try:
    run()
except Usage as error:
    sys.stderr.write(f't: {error}\\n')
    sys.exit(5)`,
    ['-i', '-i -n 2', '--tags 1,2', '--tags a'],
    '2 checks',
  ],
  [
    'a branch that goes to work at once',
    `def main():
    p = build(); a = p.parse_args()
    if a.d:
        work(a)
        return
    if not a.tags: p.error('tags are needed')
    for tag in a.tags.split(','):
        if len(tag) > 3: p.error(f'{tag} is long')
    work(a)
main()`,
    ['', '-d', '--tags a', '--tags a,longer'],
    '2 checks',
  ],
  [
    'a helper that returns the status',
    `def fail(text):
    sys.stderr.write(f'[ERROR] {text}\\n')
    return 3
def main():
    a = build().parse_args()
    if a.i and a.d: return fail('not both')
    for tag in (a.tags or '').split(','):
        if tag == 'x': return fail('no ' + tag)
    work(a)
sys.exit(main())`,
    ['', '-i -d', '--tags a,x', '--tags a'],
    '2 checks',
  ],
  [
    'an object that keeps the result',
    `class App:
    def __init__(self):
        self.parser = build()
        self.args, self.rest = self.parser.parse_known_args()
    def check(self):
        if self.rest and not self.args.d: self.parser.error('what is ' + self.rest[0])
        settings = vars(self.args)
        settings['n'] += len(self.rest)
    def go(self):
        self.check()
        work(self.args)
app = App()
app.go()`,
    ['', 'x', '-d x y'],
    '1 check',
  ],
  [
    'subcommands',
    `p = build(); commands = p.add_subparsers(dest='command')
get = commands.add_parser('get'); get.add_argument('names', nargs='*'); get.set_defaults(parser=get)
put = commands.add_parser('put'); put.add_argument('--all', action='store_true')
a = p.parse_args()
if a.command is None:
    p.print_help()
    sys.exit()
if a.command == 'get' and not a.names: a.parser.error('which?')
if a.command == 'put' and a.all and a.i: put.error('--all excludes -i')
work(a)`,
    ['', 'get', 'get a', 'put --all', '-i put --all'],
    '3 checks',
  ],
  [
    'an exit after a return',
    `def main():
    p = build(); a = p.parse_args()
    if a.i: return p.error('no -i')
    if a.d:
        print('no -d', file=sys.stderr)
        return sys.exit(3)
    work(a)
main()`,
    ['', '-i', '-d'],
    '2 checks',
  ],
  [
    'one row of a table whose other rows follow the machine',
    `import copy
USUAL = dict(home=os.environ.get('T_HOME', os.getcwd()), most=5, tags='a,b')
def usual(name):
    "The value for a setting."
    return copy.deepcopy(USUAL[name])
def clean(path): os.remove(path)
p = build(); a = p.parse_args()
if a.n > usual('most'): p.error('too many')
if a.i: a.tags = USUAL['tags']
work(a)`,
    ['-n 5', '-n 6', '-i'],
    '1 check',
  ],
]

describeWith([PYTHON], 'with Python', () => {
  test.each(PORTED)('%s', (_, source, lines, checks) => {
    const result = portTool(source, '-o', 'cli.mjs', '--force', '--strict')
    expect(summaryOf(result)).toMatch(
      new RegExp(`lines agree; ${checks} ported and compared; nothing left to port$`),
    )
    expect(result.status).toBe(0)
    expectSameAsTool(lines)
  })

  test('the ports compile, and an assigned field has its new type', () => {
    const ports = PORTED.map(([, source]) => portTool(source).stdout)
    const use =
      'const tags: string[] | string | undefined = parse().tags\nconst n: number = parse().n\nconsole.log(tags, n)'
    expect(complaintsAbout([ports[0] + use, ...ports.slice(1)])).toEqual([])
    expect(complaintsAbout([`${ports[1]}export const size: string = parse().size`])).toHaveLength(1)
  })

  test.each([
    [
      "import socket\na = p.parse_args()\nif not a.tags:\n if a.i and socket.getfqdn(): p.error('no')",
      "if not a.tags and a.i and socket.getfqdn(): p.error('no')",
    ],
    [
      "a = p.parse_args()\ndef later(parser):\n if a.d or a.i: pass\n elif a.n: parser.error('no')\nlist(map(later, [p]))",
      "if not (a.d or a.i) and a.n: parser.error('no')",
    ],
    [
      'a = p.parse_args()\nif a.tags:\n p.set_defaults(**json.load(open(a.tags)))\n a = p.parse_args()',
      'if a.tags: p.set_defaults(**json.load(open(a.tags))) a = p.parse_args()',
    ],
    ["a = p.parse_args()\nif a.i and a.foreign: p.error('no')", "if a.i and a.foreign: p.error('no')"],
    ['a = p.parse_args()\nwork(a)\nif a.i: sys.exit(1)', 'if a.i: sys.exit(1)'],
  ])('%j is a TODO with its whole condition', (source, text) => {
    const result = portTool(`p = build()\n${source}`, '--strict')
    expect(sectionOf(result, 'Left to port')).toContain(text)
    expect(result.stdout.replace(/\n *\/\/ /g, ' ')).toContain(text)
    expect([result.status, summaryOf(result)]).toEqual([1, expect.stringMatching(/; 1 TODO left to port$/)])
  })

  test.each([
    "a = p.parse_args()\nif subprocess.run([a.tags]).returncode: sys.exit('failed')",
    'a = p.parse_args()\nstatus = subprocess.call([a.tags])\nif status and a.i: sys.exit(1)',
    "import shutil\na = p.parse_args()\nif not shutil.which('git'): sys.exit('no git')\nwork(a)",
    'a = p.parse_args()\nif a.i:\n work(a)\n sys.exit(1)',
    "p.add_argument('files', nargs='+'); a = p.parse_args()\nfirst = a.files.pop(0)\nwork(a)",
  ])('%j is the work, and no check', (source) => {
    const result = portTool(`p = build()\n${source}`)
    expect(result.stdout).toContain('return cli.parse_args(argv)')
    expect(summaryOf(result)).toMatch(/lines agree; nothing left to port$/)
  })

  test.each([
    ['def add(items): items.append("x")\nadd(a.all)', ['--all a']],
    ["names = a.all\nnames += ['x']", ['--all a']],
    ["for names in (a.all,): names.append('x')", ['--all a']],
    ['a.all and a.all.pop()', ['--all a b']],
    ["import bisect; bisect.insort(a.all, 'm')", ['--all a z']],
    ["os.environ['T_MODE'] = a.tags or ''\na.mode = os.getenv('T_MODE')", ['--tags x']],
    [
      "import dataclasses\n@dataclasses.dataclass\nclass C:\n n: int\n def __post_init__(self):\n  if self.n < 0: sys.exit('negative')\nC(a.n)",
      ['-n -1'],
    ],
    [
      "print(a.i, file=open(os.devnull, 'w'))\nif a.d:\n a = p.parse_args(namespace=a)\nif a.i: sys.exit('no')",
      ['-i'],
    ],
  ])('%j is ported or named, and never dropped', (statements, lines) => {
    const [definitions, rest] = /^(def .*\n|import dataclasses[^]*\n)?([^]*)$/.exec(statements)!.slice(1)
    const source = `${definitions ?? ''}p = build(); p.add_argument('--all', nargs='*', default=[]); a = p.parse_args()\n${rest}\nwork(a)`
    const result = portTool(source, '-o', 'cli.mjs', '--force')
    expect(result.status).toBe(0)
    if (!/TODOs? left to port$/.test(summaryOf(result))) expectSameAsTool(lines)
  })

  test.each([
    ['follows a variable', "USUAL = {'home': __file__, 'most': int(os.getenv('T_MOST', '5'))}"],
    [
      'reads a row that does',
      "OTHER = {'most': 1, 'x': int(os.getenv('T_MOST', '5'))}\nUSUAL = {'home': __file__, 'most': OTHER['x']}",
    ],
    ['is changed', "USUAL = {'home': __file__, 'most': 5}\nif '-d' in sys.argv: USUAL['most'] = 9"],
    [
      'is changed through another name',
      "USUAL = {'most': 5}\ndef widen():\n table = USUAL\n table['most'] = 9\nif '-d' in sys.argv: widen()",
    ],
    [
      "is changed through a parameter's default",
      "USUAL = {'most': 5}\ndef widen(table=USUAL): table.update(most=9)\nif '-d' in sys.argv: widen()",
    ],
  ])('a row that %s is no constant', (_, table) => {
    const result = portTool(
      `${table}\np = build(); a = p.parse_args()\nif a.n > USUAL['most']: p.error('too many')`,
    )
    expect(summaryOf(result)).toMatch(/0 of 1 check ported; 1 TODO left to port$/)
  })

  test('a complaint that depends on the work is named, and needs no TODO', () => {
    const result = portTool(
      `a = build().parse_args()
if a.n < 0: sys.exit('negative')
found = subprocess.call(['true'])
if a.i:
    try: work(a)
    except OSError: sys.exit('no such tags')
elif a.d:
    if found:
        print('nothing to do', file=sys.stderr)
        sys.exit(2)
if found: sys.exit('failed')`,
      '--strict',
    )
    expect([result.status, sectionOf(result, 'Not checked'), summaryOf(result)]).toEqual([
      0,
      expect.stringContaining('the exits at tool.py:15,19,20: the porter takes that'),
      expect.stringMatching(/1 check ported and compared; .* unchecked; no TODO or stub is left$/),
    ])
  })

  test("a call of the parser's own error method is listed once", () => {
    const result = portTool(`import socket
class Parser(argparse.ArgumentParser):
    def error(self, message): self.exit(3, message)
p = Parser(); p.add_argument('-i'); a = p.parse_args()
if a.i == socket.getfqdn(): p.error('this machine')`)
    expect(sectionOf(result, 'Left to port').match(/after the parse/g)).toHaveLength(1)
  })

  const WITH_TODO = `import zlib
p = build(); a = p.parse_args()
if a.i and a.d: p.error('not both')
if a.tags: a.n = zlib.crc32(a.tags.encode()) * 0
if a.n < 1: p.error('too few')
open('ran', 'w')`

  test('a check that reads what a TODO would set is a TODO too, and the work never runs', () => {
    const result = portTool(WITH_TODO)
    expect(sectionOf(result, 'Left to port')).toMatch(/too few.*it depends on the TODO from tool\.py:13/)
    expect(summaryOf(result)).toMatch(/1 of 2 checks ported and compared; 2 TODOs left to port$/)
    expect(existsSync(path('ran'))).toBe(false)
  })

  test('--check finds an edit in parse, and runs hand work only with --run-functions', () => {
    portTool(WITH_TODO, '-o', 'hand.mjs')
    const text = readFileSync(path('hand.mjs'), 'utf8')
    const check = (code: string, ...more: string[]) =>
      portTool(WITH_TODO, '-o', write('hand.mjs', code), '--check', ...more)
    const edited = check(text.replace('args.i && args.d', 'args.i'))
    expect([edited.status, sectionOf(edited, 'The port disagrees')]).toEqual([
      1,
      expect.stringContaining('$ t -i\n'),
    ])

    const finish = (limit: number) =>
      text.replace(
        /( *\/\/ .*\n)+\}/,
        `  if (args.tags) args.n = 0\n  if (args.n < ${limit}) parser.error('too few')\n}`,
      )
    const unproven = check(finish(2), '--strict')
    expect([unproven.status, sectionOf(unproven, 'Not checked')]).toEqual([
      0,
      expect.stringContaining('--run-functions would'),
    ])
    expect(check(finish(2), '--run-functions').status).toBe(1)
    expect(summaryOf(check(finish(1), '--run-functions', '--strict'))).toMatch(
      /2 checks ported and compared; nothing left to port$/,
    )
  })

  // The translator cannot know of this field, and no trial of one function has -i.
  const GHOST = `def ghost(self, name):
    if name == 'ghost' and vars(self).get('i'): return True
    raise AttributeError(name)
argparse.Namespace.__getattr__ = ghost
p = build()`

  test('a check that a line shows to be wrong becomes a TODO', () => {
    const result = portTool(`${GHOST}; a = p.parse_args()
if a.n < 0: p.error('negative')
if a.i and hasattr(a, 'ghost'): p.error('haunted')
if a.d: p.error('no -d')`)
    expect(sectionOf(result, 'Left to port')).toMatch(
      /haunted.*its translation disagreed with it on the line -i/,
    )
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringContaining('2 of 3 checks ported and compared'),
    ])
  })

  test('an action that a line shows to be wrong becomes a stub', () => {
    const result = portTool(`${GHOST}
class Haunted(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None): namespace.x = hasattr(namespace, 'ghost')
def upper(text): return text.upper()
p.add_argument('-u', type=upper); p.add_argument('-x', action=Haunted); p.parse_args()`)
    expect(sectionOf(result, 'Left to port')).toMatch(
      /^Left to port:\n {2}Haunted: .*disagreed with it on .*-i.*$/,
    )
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("NotPorted('Haunted')") })
  })

  test('a port without parse() still checks, and is told what it lacks', () => {
    const source = "p = build(); a = p.parse_args()\nif a.i and a.d: p.error('not both')"
    const old = portTool(source, '--js').stdout.replace(/\/\*\* Reads[^]*/, '')
    const result = portTool(source, '-o', write('old.mjs', old), '--check')
    expect([result.status, sectionOf(result, 'Not checked')]).toEqual([
      0,
      expect.stringContaining('does not export parse()'),
    ])
  })

  test('a command that the tool takes out of the line is taken out by parse', () => {
    portTool(
      "if sys.argv[1:2] == ['renew']: del sys.argv[1]\nwork(build().parse_args())",
      '-o',
      'cli.mjs',
      '--force',
      '--',
      'renew',
    )
    expectSameAsTool(['renew -i', '-d'])
  })

  test("an object's attribute is a constant only if no line can change it", () => {
    const tool = (strict: string) => `class Cli:
    def __init__(self, strict=False):
        self.strict = strict
    def read(self):
        p = build(); a = p.parse_args()
        if not self.strict and a.n < 0: p.error('negative')
def main():
    cli = Cli(${strict})
    cli.read()
main()`
    expect(summaryOf(portTool(tool('')))).toContain('1 check ported and compared')
    expect(summaryOf(portTool(tool("'-d' in sys.argv")))).toContain('0 of 1 check ported')
  })

  test('createParser gives a parser that no earlier parse has changed', () => {
    portTool(
      `class Add(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None): namespace.all.append(values)
p = build(); p.add_argument('--all', action=Add, default=[]); p.parse_args()`,
      '-o',
      'cli.mjs',
      '--force',
    )
    expectSameAsTool([])
    const script = write(
      'fresh.mjs',
      `import { createParser, parse } from './cli.mjs'
console.log(JSON.stringify(['a', 'b'].map((word) => parse(['--all', word], createParser()).all)))`,
    )
    expect(run(process.execPath, [script]).stdout).toBe('[["a"],["b"]]\n')
  })
})
