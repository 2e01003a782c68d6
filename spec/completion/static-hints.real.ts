import { existsSync } from 'node:fs'
import { format_completion } from '../../lib/completion'
import { output, scratchFolder } from '../support/files'
import { tool } from '../support/parsing'
import { describeWith } from '../support/programs'
import { TRICKY } from '../support/samples'
import { prints, ship, SHIP_LINES } from './parsers'
import { offers, SETUP, SHELLS, type, type Shell } from './shells'

const work = scratchFolder()
for (const name of ['args.txt', 'main.ts', 'notes.md', 'src/in.js', 'src/in.css', 'my folder/a (1).ts'])
  work.write(name, '')

const TYPED = {
  '--dir s\tx': ['--dir', 'src/x'],
  '--dir=m\tx': ['--dir=my folder/x'],
  '--code ma\tx': ['--code', 'main.ts', 'x'],
  '--code s\t\t': ['--code', 'src/in.js'],
  '--code my\\ f\t\tx': ['--code', 'my folder/a (1).ts', 'x'],
  "-c 'my f\t\tx": ['-c', 'my folder/a (1).ts', 'x'],
  '-c sr\tx': ['-c', 'src/x'],
  'build @ar\t': ['build', '@args.txt'],
  'build @sr\tx': ['build', '@src/x'],
  '2>/dev/null deploy 2> /dev/null p\t': ['deploy', 'prod'],
  '-c "$(echo a b)" bu\t': ['-c', 'a b', 'build'],
  '-c $(printf %s "a)" b) bu\t': ['-c', 'a)b', 'build'],
  "-c '>' bu\t": ['-c', '>', 'build'],
}

function expectTyped(shell: Shell, wanted: Record<string, string[]>, setup?: string, parser = ship()) {
  const lines = Object.keys(wanted)
  const { logged, screen } = type(shell, parser, work.folder, lines, setup)
  expect(Object.fromEntries(lines.map((line, at) => [line, logged[at]]))).toEqual(wanted)
  return screen
}

for (const shell of SHELLS) {
  describeWith([shell, 'script'], `in ${shell}`, () => {
    test('Tab knows hints, conflicts and the default subcommand', () => {
      const lines = Object.keys(SHIP_LINES)
      const seen = offers(shell, ship(), work.folder, lines).map((words, at) => [lines[at], words.join(' ')])
      expect(Object.fromEntries(seen)).toEqual(SHIP_LINES)
    })

    test('files, folders, redirections and substitutions', () => {
      expectTyped(shell, TYPED)
    })

    test('a command that fails prints nothing', () => {
      const wanted = { '--failing m\t': ['--failing', 'm'], '--missing m\t': ['--missing', 'm'] }
      expect(expectTyped(shell, wanted)).not.toContain('noise')
    })

    test("a command's words and output are never evaluated", () => {
      const texts = TRICKY.filter((text) => !text.endsWith('='))
      const parser = tool(
        texts.map((text, at) => [`--pick${at}x`, { complete: prints(`a${text}\t${text}`) }]),
      )
      const wanted = texts.map((text, at) => [`--pick${at}x \t`, [`--pick${at}x`, `a${text}`]])
      expectTyped(shell, Object.fromEntries(wanted), undefined, parser)
      expect(existsSync(work.path('ran'))).toBe(false)
    })

    test('a prog of two words leaves the rest of the first one its completion', () => {
      const earlier = {
        bash: '_old() { COMPREPLY=(old); }; complete -F _old tool',
        zsh: '_old() { compadd old; }; compdef _old tool',
        fish: 'complete -c tool -f -n "not __fish_seen_subcommand_from foo" -a old',
      }
      const setup = SETUP[shell].replace('source ~/script', `${earlier[shell]}; $&; $&`)
      const wanted = { 'foo dep\tp\t': ['foo', 'deploy', 'prod'], 'bar o\t': ['bar', 'old'] }
      expectTyped(shell, wanted, setup, ship('tool foo'))
    })

    if (shell === 'bash') {
      test('without compopt, and under set -u', () => {
        expect(expectTyped(shell, TYPED, `${SETUP.bash}; enable -n compopt; set -u`)).not.toContain('bash: ')
      })

      test.each(['', '; enable -n compopt'])('other expansions%s', (more) => {
        const wanted = {
          '-c ${none:-"a b"} bu\t': ['-c', 'a b', 'build'],
          '-c $((1 + (2))) bu\t': ['-c', '3', 'build'],
          "-c $'a b' bu\t": ['-c', 'a b', 'build'],
          '-c 2 <<<in bu\t': ['-c', '2', 'build'],
          '--dir $PWD/s\tx': ['--dir', work.path('src/x')],
          '--dir ~+/s\tx': ['--dir', work.path('src/x')],
        }
        expectTyped(shell, wanted, SETUP.bash + more)
      })
      // Bash 5.2 takes the & or the backtick for the start of another command, and so never asks the script.
      test.each([
        'deploy 2>&1 p',
        'deploy &>log >&2 p',
        '-c `echo a b` deploy p',
        'deploy >|log p',
        "-c $'a\\' b' deploy p",
      ])('the words of %j', (line) => {
        const ask = 'COMP_LINE="tool $1" COMP_POINT=99 _argrex_tool; echo "${COMPREPLY[@]}"'
        expect(output('bash', ['-c', format_completion(ship(), 'bash') + ask, '-', line])).toBe('prod\n')
      })
    } else {
      test('a redirection of a stream to another is no word', () => {
        expectTyped(shell, { '2>&1 deploy &>/dev/null p\t': ['deploy', 'prod'] })
      })
      test("a command's descriptions are shown", () => {
        expect(type(shell, ship(), work.folder, ['--branch \t\t\x01\x0b']).screen).toContain('the trunk')
      })
    }
  })
}
