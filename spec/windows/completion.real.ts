// The tool's own answers, which PowerShell and nushell ask for at every Tab.
import { existsSync } from 'node:fs'
import { wordsOf } from '../completion/asking'
import { describeOnWindows, windowsPath, windowsProject } from './wine'

const WORDS = [
  'plain',
  'two words',
  'a&echo>ran',
  'a"&echo>ran&"',
  '!PATH!',
  '^(a|b)',
  'C:\\my data\\',
  'a\\"b',
  'a=b,c;d',
  'größe',
  '',
]

const project = windowsProject()
for (const name of ['d/a.ts', 'd/b.txt', 'd/C.TS', 'd/sub/e.ts']) project.write(name, '')
// As npm installs a command: a shell script for Git Bash, and a batch file.
project.write('my bin/words', '#!/bin/sh\n')
project.write('my bin/words.cmd', '@echo off\r\nnode "%~dp0words.cjs" %*\r\n')
project.write('my bin/words.cjs', 'for (const word of process.argv.slice(2)) console.log(`<${word}>`)')
project.write('local.cmd', '@echo local\r\n')
project.write(
  'tool.mjs',
  `import { ArgumentParser } from 'argrex'
  import { CompletionAction } from 'argrex/completion'
  await new ArgumentParser({ prog: 'tool' })
    .arg('--completion', { action: CompletionAction })
    .arg('--ts', { complete: { extensions: ['.ts'] } })
    .arg('--dir', { complete: 'directory' })
    .arg('--batch', { complete: { command: ['words', ...${JSON.stringify(WORDS)}] } })
    .arg('--program', { complete: { command: ['node', 'my bin/words.cjs', ...${JSON.stringify(WORDS)}] } })
    .arg('--broken', { complete: { command: ['words', 'a\\necho>ran'] } })
    .arg('--percent', { complete: { command: ['words', '%PATH%'] } })
    .arg('--local', { complete: { command: ['local'] } })
    .arg('--path', { complete: { command: ['.\\\\local'] } })
    .arg('--host', { complete: async ({ args }) => [args.dir + '-prod'] })
    .parse_and_run()`,
)

const ask = (...words: string[]) =>
  project.start(['node', 'tool.mjs', '--completion', 'powershell'], {
    ARGREX_LINE: ['tool', ...words].map(encodeURIComponent).join(' '),
    WINEPATH: windowsPath(project.path('my bin')),
  })

const offers = (...words: string[]) => wordsOf(ask(...words).stdout)

describeOnWindows('a Tab', () => {
  afterEach(() => expect(existsSync(project.path('ran'))).toBe(false))

  test('tells files from folders, whatever their case, and keeps the separator that is typed', () => {
    expect(offers('--ts', 'd/')).toEqual(['d/C.TS', 'd/a.ts', 'd/sub/'])
    expect(offers('--ts', 'D\\c')).toEqual(['D\\C.TS'])
    expect(offers('--dir', 'd\\')).toEqual(['d\\sub\\'])
    expect(offers('--dir', 'Z:my')).toEqual(['Z:my bin/'])
  })

  test.each(['--batch', '--program'])("gives a command's words to it as text: %s", (option) => {
    expect(offers(option, '')).toEqual(WORDS.map((word) => `<${word}>`).sort())
  })

  test.each(['--broken', '--percent'])(
    'runs no batch file with a word that might not stay text: %s',
    (option) => {
      const { stdout, stderr } = ask(option, '')
      expect(wordsOf(stdout)).toEqual([])
      expect(stderr).toContain('a batch file is not run with a percent sign or a line break')
    },
  )

  test('runs a program in the working folder only if its path is given', () => {
    expect(offers('--local', '')).toEqual([])
    expect(offers('--path', '')).toEqual(['local'])
  })

  test('asks a function', () => {
    expect(offers('--dir', 'größe', '--host', '')).toEqual(['größe-prod'])
  })
})
