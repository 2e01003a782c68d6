import { existsSync } from 'node:fs'
import { ArgumentParser } from '../../lib'
import { format_completion } from '../../lib/completion'
import { run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { sample, tricky, TRICKY } from '../support/samples'
import { HELPFUL_LINES, helpful, launcher, LAUNCHER_LINES, other, OTHER_LINES, SAMPLE_LINES } from './parsers'
import { AUTOLOAD, install, offers, SHELLS, type } from './shells'
import { SLOTTED_LINES, SWITCHED_LINES, TYPED, VALIDATED_LINES } from './slots'

const work = scratchFolder()
const scripts = scratchFolder()
work.write('data.txt', '')
work.write('notes.md', '')
for (const shell of SHELLS) {
  describeWith([shell, 'script'], `in ${shell}`, () => {
    test.each([
      ['options, values, ranges, groups and subcommands', sample, SAMPLE_LINES],
      ["the parser's switches", other, OTHER_LINES],
      ["where a child's line begins", launcher, LAUNCHER_LINES],
      ['the help command', helpful, HELPFUL_LINES],
      ['slots, groups and terminators', () => install('slotted'), SLOTTED_LINES],
      ['the switches of options, and what is forwarded', () => install('switched'), SWITCHED_LINES],
      ["a validator's choices", () => install('validated'), VALIDATED_LINES],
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

    test('an item of a list is completed by itself', () => {
      const lines = ['--tags red,g\t', '--tags=red,green,r\t', '--texts x+d\t', '--any=x+n\t']
      expect(type(shell, helpful(), work.folder, lines).logged).toEqual([
        ['--tags', 'red,green'],
        ['--tags=red,green,red'],
        ['--texts', 'x+data.txt'],
        ['--any=x+notes.md'],
      ])
    })

    test.each(['slotted', 'switched'] as const)('a value is completed inside its word: %s', (name) => {
      const lines = Object.keys(TYPED[name]).map((line) => `${line}\t`)
      const { logged } = type(shell, install(name), work.folder, lines)
      expect(logged.map((words) => words.at(-1))).toEqual(Object.values(TYPED[name]))
    })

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
