// Drives real shells. `script` gives each a terminal, where it reads keys as if they were typed.
import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { buildSync } from 'esbuild'
import type { ArgumentParser } from '../../lib'
import { format_completion } from '../../lib/completion'
import { output, scratchFolder } from '../support/files'
import { answering, PARSERS, type ParserName } from './parsers'

export const SHELLS = ['bash', 'zsh', 'fish'] as const
export type Shell = (typeof SHELLS)[number]

export const home = scratchFolder()
const CLEAR_LINE = '\x01\x0b'
const START = { bash: 'bash --norc -i', zsh: 'zsh -f -i', fish: 'fish --no-config -i' }

/** `tool` logs its arguments. */
export const SETUP = {
  bash: `tool() { printf '%s\\n' "$@" END >>~/log; }; source ~/script`,
  zsh: `tool() { printf '%s\\n' "$@" END >>~/log; }; bindkey -e; autoload -U compinit; compinit -u -D; source ~/script`,
  fish: `function tool; printf '%s\\n' $argv END >>~/log; end; source ~/script`,
}

/** Logs the candidates that the script hands to the shell. */
const SPY = {
  bash: `spy() { _argrex_tool "$@"; printf '%s\\n' "\${COMPREPLY[@]}" >>~/log; COMPREPLY=(); }; complete -F spy tool`,
  zsh: `compadd() { local -a hits; [[ " $* " == *' -'[ADO]' '* ]] || builtin compadd -O hits "$@"; print -rl -- $hits >>~/log; builtin compadd "$@"; }`,
}

export const environment = () => ({
  PATH: home.path('bin') + delimiter + process.env.PATH,
  HOME: home.folder,
  TERM: 'xterm',
  LANG: 'C.UTF-8',
  SHELL: '/bin/sh',
})

let isBundled = false

/** Puts a program `tool` on the shells' PATH, which notes each of its starts. Returns the parser that it has. */
export function install(name: ParserName, prog = 'tool') {
  if (!isBundled) {
    const loader = { '.sh': 'text', '.fish': 'text', '.ps1': 'text', '.nu': 'text' } as const
    const entryPoints = [join(__dirname, 'parsers.ts')]
    const zod = require.resolve('zod')
    buildSync({
      entryPoints,
      alias: { zod },
      external: [zod],
      bundle: true,
      platform: 'node',
      loader,
      outfile: home.path('parsers.cjs'),
    })
    isBundled = true
  }
  const program = `#!${process.execPath}
    const { PARSERS, answering } = require('../parsers.cjs')
    require('node:fs').appendFileSync(${JSON.stringify(home.write('starts', ''))}, 'x')
    const args = process.argv.slice(${prog.split(' ').length + 1})
    if (process.env.ARGREX_LINE) answering(PARSERS.${name}('${prog}')).parse_and_run(args)
    else console.log(JSON.stringify(process.argv.slice(2)))`
  chmodSync(home.write('bin/tool', program), 0o755)
  return answering(PARSERS[name](prog))
}

export const countStarts = () => readFileSync(home.path('starts'), 'utf8').length

function session(shell: Shell, parser: ArgumentParser, cwd: string, setup: string[], keys: string[]) {
  home.write('script', format_completion(parser, shell))
  home.write('setup', setup.join('\n'))
  home.write('log', '')
  const env = environment()
  const input = ['source ~/setup', ...keys, 'exit', ''].join('\n')
  const command = `stty cols 200 rows 50; ${START[shell]}; true`
  const screen = output('script', ['-qec', command, '/dev/null'], { cwd, env, input, timeout: 60_000 })
  const entries = readFileSync(join(home.folder, 'log'), 'utf8')
    .split(/^END\n/m)
    .slice(0, -1)
  return { screen, logged: entries.map((entry) => entry.split('\n').filter(Boolean)) }
}

/** What is offered at the end of each line, in order, without any `--option=`, `@` or backslash before it. */
export function offers(shell: Shell, parser: ArgumentParser, cwd: string, lines: string[]) {
  const { logged } =
    shell === 'fish'
      ? session(
          shell,
          parser,
          cwd,
          [SETUP.fish, ...lines.map((line) => `tool (complete -C 'tool ${line.replaceAll("'", "\\'")}')`)],
          [],
        )
      : session(
          shell,
          parser,
          cwd,
          [SETUP[shell], SPY[shell]],
          lines.map((line) => `tool ${line}\t${CLEAR_LINE}tool`),
        )
  return logged.map((words) =>
    [...new Set(words.map((word) => word.replace(/^-.*?=|^@|^\\(?=;)|\t.*/g, '')))].sort(),
  )
}

/** Types each line, with its Tabs, and presses Enter. Logs the arguments that the program then gets. */
export function type(
  shell: Shell,
  parser: ArgumentParser,
  cwd: string,
  lines: string[],
  setup = SETUP[shell],
) {
  return session(
    shell,
    parser,
    cwd,
    [setup],
    lines.map((line) => `tool ${line}`),
  )
}

/** The zsh script as a file in fpath, instead of sourced. */
export const AUTOLOAD = SETUP.zsh
  .replace('; source ~/script', '')
  .replace('bindkey', 'mkdir -p ~/functions; cp ~/script ~/functions/_tool; fpath+=(~/functions); bindkey')
