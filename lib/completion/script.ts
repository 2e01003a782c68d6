// Puts a script together: the tables in the shell's syntax, the code that walks them, and the registration.
// Users' text appears only inside single quotes, and the walk never evaluates it.

import type { ParserDescription } from '../docs/description'
import bashSharing from './shell/bash-sharing.sh'
import bashWords from './shell/bash-words.sh'
import bash from './shell/bash.sh'
import fish from './shell/main.fish'
import fishWalk from './shell/walk.fish'
import walk from './shell/walk.sh'
import zshSharing from './shell/zsh-sharing.sh'
import zsh from './shell/zsh.sh'
import { buildTables, type Tables } from './tables'

export const SHELLS = ['bash', 'zsh', 'fish'] as const
export type Shell = (typeof SHELLS)[number]

type Variables = Record<string, string | string[]>

/** Writes a function that, given a number, sets that number's variables. */
type LookUp = (name: string, cases: [number, Variables][]) => string

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
const quoteForFish = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`

const lookUp: LookUp = (name, cases) => {
  const assign = ([variable, value]: [string, string | string[]]): string =>
    `    ${variable}=${Array.isArray(value) ? `(${value.map(quote).join(' ')})` : quote(value)}\n`
  const body = cases.map(
    ([key, values]) => `  ${key})\n${Object.entries(values).map(assign).join('')}    ;;\n`,
  )
  return `${name}() {\n  case $1 in\n${body.join('')}  esac\n}\n`
}

const lookUpForFish: LookUp = (name, cases) => {
  const assign = ([variable, value]: [string, string | string[]]): string =>
    `            ${['set', variable, ...[value].flat().map(quoteForFish)].join(' ')}\n`
  const body = cases.map(
    ([key, values]) => `        case ${key}\n${Object.entries(values).map(assign).join('')}`,
  )
  return `function ${name} -S\n    switch $argv[1]\n${body.join('')}    end\nend\n`
}

export function renderScript(parser: ParserDescription, shell: Shell): string {
  const { prog } = parser
  // Two programs never share functions, however alike their names are.
  const main = `_argrex_${prog.replace(/[^a-z\d]/gi, (other) => `_${other.charCodeAt(0)}_`)}`
  const code = (text: string): string => text.replaceAll('_argrex_PROG', main)
  // With a prog such as `git foo`, the script is registered for `git`, and passes on the lines that are not its own.
  const [command, ...laterWords] = prog.trim().split(/\s+/)
  const isShared = laterWords.length > 0
  const tables = buildTables(parser, laterWords)
  const banner = `# Completion for ${shell}, made by argrex. Make it anew when the program's arguments change.\n`
  const common = (write: LookUp, ...texts: string[]): string =>
    [banner, ...writeTables(write, main, tables), ...texts.map(code), ''].join('\n')

  switch (shell) {
    case 'bash':
      return isShared
        ? `${common(lookUp, walk, bashWords, bash, bashSharing)}${main}_share ${quote(command)}\n`
        : `${common(lookUp, walk, bashWords, bash)}complete -F ${main} -- ${quote(command)}\n`
    case 'zsh': {
      if (isShared) return `${common(lookUp, walk, zsh, zshSharing)}${main}_share ${quote(command)}\n`
      // The first line is for a file in fpath. It cannot be quoted, so an odd name works only when sourced.
      const tag = /^\w[\w.+-]*$/.test(command) ? `#compdef ${command}\n` : ''
      const start = `[[ \${zsh_eval_context[-1]} != loadautofunc ]] || ${main} "$@"`
      return `${tag}${common(lookUp, walk, zsh)}compdef ${main} ${quote(command)}\n${start}\n`
    }
    case 'fish': {
      const offers = `-f -a '(${main})'`
      const files = `-F -n '${main} files >/dev/null'`
      const rules = isShared ? [`${offers} -n '${main} mine'`, files] : ['-e', offers, files]
      const name = `(string escape -- ${quoteForFish(command)})`
      return (
        common(lookUpForFish, fishWalk, fish) + rules.map((rule) => `complete -c ${name} ${rule}\n`).join('')
      )
    }
  }
}

function writeTables(write: LookUp, main: string, { commands, lists }: Tables): string[] {
  return [
    write(`${main}_enter`, [...commands.entries()]),
    write(
      `${main}_list`,
      lists.map((list, number) => [number, { list }]),
    ),
  ]
}
