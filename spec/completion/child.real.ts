// A wrapper's Tab goes on into the command line that it forwards.
import { scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { launcher, timed } from './parsers'
import { SETUP, SHELLS, type } from './shells'

const LIBRARY = '/usr/share/bash-completion/bash_completion'
const work = scratchFolder()
work.write('data.txt', '')

/** With its own completion, fish finds git's too. */
const WITH_COMPLETIONS = {
  bash: `source ${LIBRARY}; ${SETUP.bash}`,
  zsh: SETUP.zsh,
  fish: `set fish_complete_path $__fish_data_dir/completions; ${SETUP.fish}`,
}

const TYPED = {
  'git checko\t': ['git', 'checkout'],
  'mkfif\t': ['mkfifo'],
  '--runs t\tmkfif\t': ['--runs', 'ten', 'mkfifo'],
  '--qui\tgit checko\t': ['--quiet', 'git', 'checkout'],
  '--runs=one -- git checko\t': ['--runs=one', '--', 'git', 'checkout'],
  "--runs 'a b:c' git --no-pager checko\t": ['--runs', 'a b:c', 'git', '--no-pager', 'checkout'],
  'git --vers\t': ['git', '--version'],
  'git --run\t': ['git', '--run'],
  'git --quie\t': ['git', '--quie'],
  'cat d\t': ['cat', 'data.txt'],
  'cat @d\t': ['cat', '@d'],
  'tool --runs o\tgit checko\t': ['tool', '--runs', 'one', 'git', 'checkout'],
}

for (const shell of SHELLS) {
  const needs = [shell, 'script', 'git', ...(shell === 'bash' ? [['test', '-f', LIBRARY]] : [])]
  describeWith(needs, `in ${shell}`, () => {
    const expectTyped = (
      wanted: Record<string, string[]>,
      parser = timed(),
      setup = WITH_COMPLETIONS[shell],
    ) => {
      const lines = Object.keys(wanted)
      const { logged } = type(shell, parser, work.folder, lines, setup)
      expect(Object.fromEntries(lines.map((line, at) => [line, logged[at]]))).toEqual(wanted)
    }

    test("the first word is a command, and the rest is that command's", () => expectTyped(TYPED))

    test('in a subcommand', () => {
      expectTyped({ '--quiet ex\tgit checko\t': ['--quiet', 'exec', 'git', 'checkout'] }, launcher() as never)
    })

    if (shell === 'bash') {
      test('without bash-completion, commands and then files', () => {
        const wanted = { 'mkfif\t': ['mkfifo'], 'git d\t': ['git', 'data.txt'], 'git --r\t': ['git', '--r'] }
        expectTyped(wanted, timed(), SETUP.bash)
      })
    }
  })
}
