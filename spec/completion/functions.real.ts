// Hints that are functions, in the shells whose scripts ask the tool only for those.
import { existsSync, renameSync } from 'node:fs'
import { run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { CLOUD_LINES, TEXTS } from './parsers'
import { countStarts, home, install, offers, SETUP, SHELLS, type } from './shells'

const work = scratchFolder()
work.write('data.txt', '')

const QUOTE = {
  bash: (text: string) =>
    text.includes('\n') ? `$'${text.replaceAll('\n', '\\n')}'` : `'${text.replaceAll("'", "'\\''")}'`,
  fish: (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`.replaceAll('\n', "'\\n'"),
}

for (const shell of SHELLS) {
  describeWith([shell, 'script', 'pgrep'], `in ${shell}`, () => {
    afterEach(() => expect(existsSync(work.path('ran'))).toBe(false))

    test('a function sees the line and the environment', () => {
      const parser = install('cloud')
      const lines = Object.keys(CLOUD_LINES)
      const seen = offers(shell, parser, work.folder, lines).map((words, at) => [lines[at], words.join(' ')])
      expect(Object.fromEntries(seen)).toEqual(CLOUD_LINES)
      const setup = `${SETUP[shell]}; export CLOUD_PROFILE=lab`
      expect(type(shell, parser, work.folder, ['deploy lab-p\t', '--zones east,w\t'], setup).logged).toEqual([
        ['deploy', 'lab-prod'],
        ['--zones', 'east,west'],
      ])
    })

    test('only its own Tab starts the tool, and once', () => {
      const { logged } = type(shell, install('cloud'), work.folder, [
        'dep\t',
        '--prof\td\t',
        'deploy home-p\t',
      ])
      expect(logged).toEqual([['deploy'], ['--profile', 'data.txt'], ['deploy', 'home-prod']])
      expect(countStarts()).toBe(1)
    })

    test('the same line is asked about afresh', () => {
      const lines = ['deploy \t\x01\x0bexport CLOUD_PROFILE=lab', 'deploy \tp\t']
      expect(type(shell, install('cloud'), work.folder, lines).logged).toEqual([['deploy', 'lab-prod']])
    })

    test('no space follows a slash', () => {
      expect(type(shell, install('cloud'), work.folder, ['--bucket s\tx']).logged).toEqual([
        ['--bucket', 's3://b/x'],
      ])
    })

    test('candidates stay text', () => {
      const lines = TEXTS.map((_, at) => `--pick ${at} --text \t`)
      const { logged } = type(shell, install('cloud'), work.folder, lines)
      expect(logged.map((words) => words.slice(3).join('\n'))).toEqual(TEXTS.map((text) => `a${text}`))
    })

    test('the line stays text', () => {
      const quote = QUOTE[shell === 'fish' ? shell : 'bash']
      const lines = TEXTS.map((text) => `--profile=${quote(text)} --echo \t`)
      const { logged } = type(shell, install('cloud'), work.folder, lines)
      expect(logged.map((words) => words.at(-1))).toEqual(
        TEXTS.map((text) => `is${Buffer.from(text).toString('hex')}`),
      )
      type(shell, install('cloud'), work.folder, ['--profile "$(touch ran)" --echo \t\x01\x0b'])
      expect(countStarts()).toBe(1)
    })

    test('one that throws, prints or hangs offers nothing, and leaves nothing behind', () => {
      const flags = ['--throws', '--prints', '--waits', '--blocks', '--spins']
      const { logged, screen } = type(
        shell,
        install('cloud'),
        work.folder,
        flags.map((flag) => `${flag} \t`),
      )
      expect(logged).toEqual(flags.map((flag) => [flag]))
      expect(countStarts()).toBe(flags.length)
      expect(screen).not.toMatch(/noise|argrex (answer|end)|killed|terminated|\[\d+\] /i)
      expect(run('pgrep', ['-f', `^sleep 4321|${home.path('bin')}`]).stdout).toBe('')
    })

    test('a prog of two words', () => {
      const { logged } = type(shell, install('cloud', 'tool foo'), work.folder, [
        'foo --profile x deploy x-p\t',
      ])
      expect(logged).toEqual([['foo', '--profile', 'x', 'deploy', 'x-prod']])
    })

    test('a tool that is not on PATH is found by its path, or as a function', () => {
      const parser = install('cloud')
      renameSync(home.path('bin/tool'), home.write('opt/tool', ''))
      const asFunction =
        shell === 'fish' ? 'function tool; ~/opt/tool $argv; end' : 'tool() { ~/opt/tool "$@"; }'
      const lines = ['\x01\x0b~/opt/tool deploy home-p\t', 'deploy home-t\t']
      const { screen } = type(shell, parser, work.folder, lines, `${SETUP[shell]}; ${asFunction}`)
      expect(screen).toMatch(/\["deploy","home-prod"\][^]*\["deploy","home-test"\]/)
    })

    if (shell === 'bash') {
      test('under set -u', () => {
        const { logged, screen } = type(
          shell,
          install('cloud'),
          work.folder,
          ['deploy home-p\t'],
          `${SETUP.bash}; set -u`,
        )
        expect(logged).toEqual([['deploy', 'home-prod']])
        expect(screen).not.toContain('bash: ')
      })
    } else {
      test('descriptions are shown', () => {
        expect(type(shell, install('cloud'), work.folder, ['deploy \t\t\t\x01\x0b']).screen).toContain(
          'for trials',
        )
      })
    }
  })
}
