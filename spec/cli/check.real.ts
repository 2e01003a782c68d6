// What --check finds in a port that has been edited where there is code.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { accountsFor, JSON_DIALECT } from '../../lib/cli/translate/dialects'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { path, write, port } = workplace()

/** Ports a tool, and returns a function that checks an edit of the port. */
function editor(tool: string, ...options: string[]) {
  let text: string | undefined
  return (edit: (text: string) => string, more: string[] = [], env = {}) => {
    text ??= port([tool, '--js', ...options]).stdout
    write('edited.mjs', edit(text))
    expect(readFileSync(path('edited.mjs'), 'utf8')).not.toBe(text)
    const result = port([tool, ...options, '-o', 'edited.mjs', '--check', ...more], env)
    expect(existsSync(path('ran'))).toBe(false)
    return { ...result, found: sectionOf(result, 'The port disagrees') }
  }
}

describeWith(['python3'], 'functions that have effects', () => {
  const check = editor(join(__dirname, 'tools/effects.py'))

  test.each([
    ["'int'", '(text) => parseInt(text) + 1', /count=3.*\n.*count=4/],
    ["'--name'", "'--name', { type: (text) => text.trim() }", /\$ effects --name ' a/],
    ["'--name'", "'--name', { action: Wrap }", /\$ effects --name/],
    ["'--name'", "'--name', { type: new FileType('w') }", /has no type\n.*FileType\('w'\)/],
    ['{ type: shout }', '{}', /--word\n.*has the type shout\n.*has no type/],
    ['{ type: shout }', "{ type: 'str' }", /has the type 'str'/],
    ['{ type: shout }', '{ type: size }', /has the type shout\n.*has the type size/],
    ['{ action: Wrap }', '{}', /-D\n.*has the action Wrap/],
    ['2, 4, 6', '2, 4', /has 3 choices, with \[6\]/],
    ["FileType('a')", "FileType('w')", /FileType\('a'\)\n.*FileType\('w'\)/],
    [
      /run: run_up(.*)run: run_down/s,
      'run: run_down$1run: run_up',
      /effects up\n.*sets run to run_up\n.*sets run to run_down/,
    ],
  ])('%s made %j is found', (from, to, shown) => {
    const { status, found } = check((text) => text.replace(from, to))
    expect([status, found, existsSync(path('one'))]).toEqual([1, expect.stringMatching(shown), false])
  })

  const finish = (shout: string) => (text: string) =>
    text
      .replace(/(function shout\()\w+([^]*?)throw new NotPorted\('shout'\)/, `$1text$2return ${shout}`)
      .replace(/throw new NotPorted\('run_(up|down)'\)/g, '')

  test('a helper that is ported by hand does not run through its translated caller', () => {
    const effect = "process.getBuiltinModule('fs').writeFileSync('ran', '')"
    const ported = (text: string) => text.replace("throw new NotPorted('touch')", effect)
    expect(check(ported)).toMatchObject({ status: 0, found: '' })
    const wrong = (text: string) => ported(text).replace('* 2', '* 3')
    expect(check(wrong, ['--run-functions'])).toMatchObject({
      status: 1,
      found: expect.stringContaining('--size'),
    })
  })

  test('only --run-functions checks a function that is ported by hand', () => {
    const unrun = check(finish('text.toLowerCase()'))
    expect([unrun.status, summaryOf(unrun)]).toEqual([
      0,
      expect.stringMatching(/3 arguments unchecked; .*run_up\(\) and run_down\(\) unchecked/),
    ])
    const wrong = check(finish('text.toLowerCase()'), ['--run-functions'])
    expect([wrong.status, wrong.found]).toEqual([1, expect.stringMatching(/word='ONE'.*\n.*word='one'/)])
    const right = check(finish('text.toUpperCase()'), ['--run-functions'])
    expect([right.status, summaryOf(right)]).toEqual([
      0,
      expect.stringMatching(/; 2 arguments unchecked;.* touch and Wrap are/),
    ])
  })
})

describeWith(['python3'], 'functions that are translated', () => {
  write(
    'pure.py',
    `import argparse
def percent(text):
    number = int(text)
    if number > 250:
        raise argparse.ArgumentTypeError('too much')
    return number
class Tag(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        namespace.tags.append(values.lower())
p = argparse.ArgumentParser(prog='pure')
p.add_argument('--share', type=percent)
p.add_argument('--tag', dest='tags', action=Tag, default=[])
p.parse_args()`,
  )
  const check = editor('pure.py')

  test('they run with no flag', () => {
    expect(summaryOf(port(['pure.py']))).toMatch(
      /^2 arguments in 1 command; \d+ of 400 lines agree;( \d+ differs? by .*;)? nothing left/,
    )
  })

  test.each([
    ['250', '251', /--share 251/],
    ['toLowerCase', 'toUpperCase', /--tag/],
  ])('%s made %j is found', (from, to, shown) => {
    expect(check((text) => text.replace(from, to))).toMatchObject({
      status: 1,
      found: expect.stringMatching(shown),
    })
  })
})

describeWith(['python3'], 'what a translation does otherwise on purpose', () => {
  const summary = (definitions: string, more = '') => {
    const start = 'import argparse, json\np = argparse.ArgumentParser()'
    write('purpose.py', `${start}\n${definitions}\nargs = p.parse_args()\n${more}\n`)
    const result = port(['purpose.py'])
    return [result.status, summaryOf(result)]
  }

  test('an int that has grown too large is no disagreement', () =>
    expect(summary("def bit(s): return 1 << int(s)\np.add_argument('--bit', type=bit)")).toEqual([
      0,
      expect.stringMatching(/differs? on purpose/),
    ]))

  test('a dialect accounts only for texts with its signs, and for the words of a refusal', () => {
    const cases = [
      ['NaN', false],
      ['3', true],
      ['3', false],
    ] as const
    expect(cases.map(([text, areBothRefused]) => accountsFor(JSON_DIALECT, text, areBothRefused))).toEqual([
      true,
      true,
      false,
    ])
  })

  test("a type's helper refuses within the parse, unless it is also called after it", () => {
    const tool = `def check(parser, text):\n    if not text: parser.error('empty')\n    return text\np.add_argument('-i', type=lambda text: check(p, text))`
    expect(summary(tool)[1]).toMatch(/nothing left to port$/)
    expect(summary(tool, 'check(p, args.i)')[1]).toMatch(/1 check ported and compared/)
  })
})

describeWith(['python3'], 'variables', () => {
  write(
    'variables.py',
    `import argparse, os
p = argparse.ArgumentParser(prog='v')
p.add_argument('--token', default=os.environ.get('V_TOKEN'), required='V_TOKEN' not in os.environ, help='now %(default)s')
p.add_argument('--region', default=os.environ.get('V_REGION', 'eu'))
p.parse_args()`,
  )
  const check = editor('variables.py')
  const SECRETS = { V_TOKEN: 'swordfish-hunter2', V_OTHER: 'correct-horse' }
  const token = (options: string) => (text: string) =>
    text.replace(/\.arg\('--token', \{[^]*?help:/, `.arg('--token', { ${options}, help:`)

  test.each([SECRETS, {}])('a lookup that has become env passes, under %j', (env) => {
    expect(check(token("env: 'V_TOKEN', required: true"), [], env)).toMatchObject({ status: 0, found: '' })
  })

  test('a frozen value is found', () => {
    const { status, found } = check((text) =>
      text.replace(/(\.arg\('--region', \{\s*default: ).*'eu'\)?/, "$1'eu'"),
    )
    expect([status, found]).toEqual([1, expect.stringMatching(/V_REGION=\d+ v --region\n.*\n.*default='eu'/)])
  })

  test.each(["default: 'swordfish-hunter2'", 'default: process.env.V_OTHER'])(
    '%s shows no value',
    (options) => {
      const { status, stderr } = check(token(options), [], SECRETS)
      expect([status, stderr]).toEqual([1, expect.stringMatching(/token='\$V_(TOKEN|OTHER)'/)])
      expect(stderr).not.toMatch(/swordf|hunter|correct|horse/)
    },
  )

  write(
    'machine.py',
    `import argparse, json, os
p = argparse.ArgumentParser(prog='m')
p.add_argument('--key', default=json.loads(os.environ.get('M_JSON', '{}'))['k'] if 'M_JSON' in os.environ else None)
p.add_argument('--region', default=os.environ.get('M_REGION', 'eu'))
p.add_argument('--where', default=os.getcwd())
p.parse_args()`,
  )
  const checkMachine = editor('machine.py')

  test('a variable that cannot take a number does not hide the others', () => {
    const result = checkMachine((text) => text.replace('M_REGION', 'M_WRONG').replace(/ *\/\/.*\n/g, ''))
    expect([result.status, result.found]).toEqual([1, expect.stringMatching(/M_REGION=\d+ m --region/)])
    expect(summaryOf(result)).toContain('; $M_JSON unchecked')
  })

  test('a value of the machine is unchecked once its lookup is gone', () => {
    expect(summaryOf(checkMachine((text) => `${text}\n`))).not.toContain('--where')
    expect(
      summaryOf(checkMachine((text) => text.replace('process.cwd()', JSON.stringify(path(''))))),
    ).toMatch(/m --where unchecked/)
  })

  test('a tool that fails on a value does not show it', () => {
    write('fails.py', "import os; int(os.environ['V_TOKEN'])")
    expect(port(['fails.py'], SECRETS).stderr).toContain("base 10: '$V_TOKEN'")
  })
})

describeWith([['/usr/bin/python3', '-c', 'import configargparse']], 'ConfigArgParse', () => {
  write(
    'app.py',
    `import configargparse
p = configargparse.ArgParser(prog='app', auto_env_var_prefix='app_', default_config_files=['~/.app', 'app.ini'])
p.add('-c', '--config', is_config_file=True)
p.add('--name', help='who')
p.add('--max-jobs', type=int)
p.add('--dry', action='store_true')
p.add('--tag', action='append')
p.add('--token', env_var='API_TOKEN')
p.parse_args()`,
  )
  write('app.ini', 'token = from-the-file')
  const check = editor('app.py', '--python', '/usr/bin/python3')

  test('files and variables agree, and help is said to differ', () => {
    const result = port(['app.py', '--python', '/usr/bin/python3'], { API_TOKEN: 'from-the-variable' })
    expect(result.stdout).toMatch(/env_prefix: 'APP_'[^]*dialect: 'configargparse'/)
    expect(result.stdout).not.toContain('parse_known_args')
    expect(result.stdout + result.stderr).not.toContain('from-the')
    expect(sectionOf(result, 'Help differs')).toMatch(/\[env var: APP_NAME\].*\n.*\[env: APP_NAME\]/)
    expect([result.status, summaryOf(result)]).toEqual([
      0,
      expect.stringMatching(
        /; (\d{3}) of \1 files and variables agree; 1 help text differs; nothing left to port$/,
      ),
    ])
  })

  test.each([
    [/,\s*dialect: 'configargparse'/, '', /APP_/],
    ['API_TOKEN', 'TOKEN', /reads API_TOKEN\n.*reads TOKEN/],
    ["'~/.app', ", '', /~\/\.app holds/],
  ])('%s made %j is found', (from, to, shown) => {
    const { status, found } = check((text) => text.replace(from, to))
    expect([status, found]).toEqual([1, expect.stringMatching(shown)])
    expect(found).not.toContain('from-the')
  })
})
