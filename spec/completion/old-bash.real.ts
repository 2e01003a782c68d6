// macOS ships bash 3.2, of which neither Debian nor conda-forge has a build. These tests give today's bash three of
// its traits: COMP_POINT counts bytes, `read -t` gives status 1 at a time-out, and there is no `compopt`.
import { run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { home, install, SETUP, type } from './shells'

const work = scratchFolder()
work.write('my folder/a.ts', '')

const LEFT = '\x02'
// BASH_VERSINFO cannot be set, so the script is made to read another variable.
const AS_BASH_3 = `${SETUP.bash}
  OLD_VERSION=(3 2 57)
  source <(sed s/BASH_VERSINFO/OLD_VERSION/g ~/script)
  enable -n compopt
  read() { builtin read "$@" || return 1; }
  in_bytes() {
    COMP_POINT=$(printf %s "\${COMP_LINE:0:COMP_POINT}" | wc -c)
    _argrex_tool "$@"
  }
  complete -F in_bytes tool`

describeWith(['bash', 'script', 'pgrep'], 'with the traits of bash 3.2', () => {
  test('the word at the cursor is completed after letters of several bytes', () => {
    const lines = [`--user größe.txt --branch ma deploy${LEFT.repeat(7)}\t`, '--user größe --code my\t\t']
    expect(type('bash', install('ship'), work.folder, lines, AS_BASH_3).logged).toEqual([
      ['--user', 'größe.txt', '--branch', 'main', 'deploy'],
      ['--user', 'größe', '--code', 'my folder/a.ts'],
    ])
  })

  test('a function is asked, and a slow tool is ended', () => {
    const lines = ['deploy home-p\t', '--blocks \t']
    const { logged } = type('bash', install('cloud'), work.folder, lines, AS_BASH_3)
    expect(logged).toEqual([['deploy', 'home-prod'], ['--blocks']])
    expect(run('pgrep', ['-f', `^sleep 4321|${home.path('bin')}`]).stdout).toBe('')
  })
})
