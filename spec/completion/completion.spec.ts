import { existsSync } from 'node:fs'
import { ArgumentParser, SUPPRESS } from '../../lib'
import { CompletionAction, format_completion, type Shell } from '../../lib/completion'
import { run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { sample, tricky, TRICKY } from '../support/samples'
import { AUTOLOAD, offers, type } from './shells'

const SHELLS: Shell[] = ['bash', 'zsh', 'fish']
const work = scratchFolder()
const scripts = scratchFolder()
work.write('data.txt', '')
work.write('notes.md', '')
const FILES = 'data.txt notes.md'
const LONG = '--help --jobs --json --mode --output --tag --verbose --yaml'

const SAMPLE_LINES = {
  '': 'r remote run',
  re: 'remote',
  '--': LONG,
  '--j': '--jobs --json',
  '--mode ': 'fast safe',
  '--mode=': 'fast safe',
  '--mode=f': 'fast',
  '--mo ': 'fast safe',
  '-vm ': 'fast safe',
  '-mfast ': 'r remote run',
  '--mode=fast ': 'r remote run',
  '--mode fast ': 'r remote run',
  '--output ': FILES,
  '--output=d': 'data.txt',
  '--output run ': 'r remote run',
  '--jobs ': '',
  '--jobs -1 ': 'r remote run',
  '--tag ': 'green red',
  '--tag red --': '',
  '--tag red red ': 'green red',
  '--tag red red --m': '--mode',
  '--tag red red red ': 'r remote run',
  '--json --': LONG.replace(' --yaml', ''),
  '-vj --yam': '',
  '--yaml --j': '--jobs',
  'r ': 'add',
  'remote --': '--help --verbose --yaml',
  '--json remote --': '--help --verbose',
  'remote add --': '--depth --help --verbose --yaml',
  'r add ': 'ssh web',
  'r add ssh ': 'pull push ssh web',
  'r add ssh web ': 'pull push',
  'r add ssh web push ': '--depth --help --verbose --yaml -h -v',
  'r add -- ssh web push ': '',
  'run --flags ': '-O1 -O2',
  'run --flags -O1 --f': '--flags',
  'run ': FILES,
  'run x --': '',
  'run x --flags ': FILES,
  'unknown --': '',
  '@d': 'data.txt',
}

const other = () =>
  new ArgumentParser({ prog: 'tool', prefix_chars: '-+', allow_abbrev: false, reserve_positionals: true })
    .arg('+x', '++extra', { nargs: '+', choices: ['one'] })
    .arg('first', { help: SUPPRESS, choices: ['secret'] })
    .exclusive((group) =>
      group.arg('--all', { action: 'store_true' }).arg('name', { nargs: '?', choices: ['n'] }),
    )
    .command('go', (go) => go.arg('--far'))

const OTHER_LINES = {
  '': '',
  '++': '++extra',
  '++extra ': 'one',
  '++ext ': '',
  'a ': 'go n',
  '--all a ': 'go',
  'a n --': '--help',
  'a +x one ': 'go n one',
  'a +x one go --': '--far --help',
}

for (const shell of SHELLS) {
  describeWith([shell, 'script'], `in ${shell}`, () => {
    test.each([
      ['options, values, ranges, groups and subcommands', sample, SAMPLE_LINES],
      ["the parser's switches", other, OTHER_LINES],
    ])('Tab knows %s', (_, parser, wanted) => {
      const lines = Object.keys(wanted)
      const seen = offers(shell, parser(), work.folder, lines).map((words, at) => [
        lines[at],
        words.join(' '),
      ])
      expect(Object.fromEntries(seen)).toEqual(wanted)
    })

    test('the program gets a choice as it was defined, and nothing is run', () => {
      const parser = new ArgumentParser({ prog: 'tool' })
      const texts = TRICKY.filter((text) => !text.endsWith('=')) // After one, fish waits for more.
      const lines = texts.flatMap((text, index) => {
        parser.add_argument(`--pick${index}x`, { choices: [`a${text}`], help: text })
        return [' \t', '=\t', " 'a\t", ' "a\t'].map((keys) => `--pick${index}x${keys}`)
      })
      const { logged } = type(shell, parser, work.folder, lines)
      expect(logged.map((words) => words.join('\n').replace(/^--\w+[\n=]/, ''))).toEqual(
        texts.flatMap((text) => Array(4).fill(`a${text}`)),
      )
      expect(existsSync(work.path('ran'))).toBe(false)
    })

    test('file names with spaces, folders, and words in quotes', () => {
      scripts.write('my folder/a $file', '')
      const lines = ['-o my\t\t', '--output=my\t\t', `-o 'a b' "--mode" s\t`]
      expect(type(shell, sample(), scripts.folder, lines).logged).toEqual([
        ['-o', 'my folder/a $file'],
        ['--output=my folder/a $file'],
        ['-o', 'a b', '--mode', 'safe'],
      ])
    })

    test.each([...TRICKY, 'new\nline\ntouch ran'])('a script full of %j loads without a sound', (text) => {
      const file = scripts.write('script', format_completion(tricky(text), shell))
      const start = shell === 'zsh' ? 'autoload -U compinit; compinit -u -D; ' : ''
      const seen = run(shell, ['-c', `${start}source ${file}; true`], { cwd: work.folder })
      expect(seen).toEqual({ status: 0, stdout: '', stderr: '' })
      expect(existsSync(work.path('ran'))).toBe(false)
    })

    if (shell !== 'bash') {
      test('descriptions are shown', () => {
        const { screen } = type(shell, sample(), work.folder, ['r\t\t\x01\x0b', '--\t\t\x01\x0b'])
        expect(screen).toMatch(/manage remotes[^]*say more/)
      })
    }

    test('a redirection is no argument', () => {
      expect(type(shell, sample(), work.folder, ['2>/dev/null rem\t']).logged).toEqual([['remote']])
    })

    if (shell === 'zsh') {
      test('the script works from fpath, at the first Tab and later', () => {
        const { logged } = type(shell, sample(), work.folder, ['rem\t', '--mode f\t'], AUTOLOAD)
        expect(logged).toEqual([['remote'], ['--mode', 'fast']])
      })
    }
  })
}

test.each(SHELLS)('nothing hidden is in the %s script', (shell) => {
  expect(format_completion(sample(), shell) + format_completion(other(), shell)).not.toContain('secret')
})

test('an unknown shell gets the known ones', () => {
  expect(() => format_completion(sample(), 'csh' as Shell)).toThrow(
    new TypeError("unknown shell 'csh'; use one of bash, zsh, fish"),
  )
})

describe('CompletionAction', () => {
  const parser = new ArgumentParser({ prog: 'tool' })
    .arg('--completion', { action: CompletionAction, global: true })
    .arg('--needed', { required: true })
    .command('run')

  test.each([[['--completion', 'zsh']], [['run', '--completion=zsh']]])(
    '%j prints the whole script',
    (line) => {
      const stdout = format_completion(parser, 'zsh')
      expect(parser.try_parse_args(line)).toEqual({ ok: false, status: 0, stdout, stderr: '' })
    },
  )

  test('an unknown shell is a usage error', () => {
    expect(parser.try_parse_args(['--completion', 'csh']).stderr).toContain(
      "invalid choice: 'csh' (choose from 'bash', 'zsh', 'fish')",
    )
  })

  test('leaves nothing in the result', () => {
    expect({ ...parser.parse_args(['--needed', 'x']) }).toStrictEqual({ needed: 'x' })
  })
})
