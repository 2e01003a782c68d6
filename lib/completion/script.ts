// Puts a script together: the tables in the shell's syntax, the code that walks them, and the registration.
// Users' text appears only inside single quotes, and the walk never evaluates it.

import type { ParserDescription } from '../docs/description'
import bash from './shell/bash.sh'
import fishWalk from './shell/walk.fish'
import walk from './shell/walk.sh'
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
  const tables = buildTables(parser)
  const banner = `# Completion for ${shell}, made by argrex. Make it anew when the program's arguments change.\n`
  const common = (write: LookUp, ...texts: string[]): string =>
    [banner, ...writeTables(write, main, tables), ...texts.map(code), ''].join('\n')

  switch (shell) {
    case 'bash':
      return `${common(lookUp, walk, bash)}complete -F ${main} -- ${quote(prog)}\n`
    case 'zsh': {
      // The first line is for a file in fpath. It cannot be quoted, so an odd name works only when sourced.
      const tag = /^\w[\w.+-]*$/.test(prog) ? `#compdef ${prog}\n` : ''
      const start = `[[ \${zsh_eval_context[-1]} != loadautofunc ]] || ${main} "$@"`
      return `${tag}${common(lookUp, walk, zsh)}compdef ${main} ${quote(prog)}\n${start}\n`
    }
    case 'fish': {
      const rules = ['-e', `-f -a '(${main})'`, `-F -n '${main} >/dev/null'`]
      const name = `(string escape -- ${quoteForFish(prog)})`
      return common(lookUpForFish, fishWalk) + rules.map((rule) => `complete -c ${name} ${rule}\n`).join('')
    }
  }
}

function writeTables(write: LookUp, main: string, { commands, choices }: Tables): string[] {
  return [
    write(`${main}_enter`, [...commands.entries()]),
    write(
      `${main}_choices`,
      Array.from(choices, ([id, words]) => [id, { choices: words }]),
    ),
  ]
}
