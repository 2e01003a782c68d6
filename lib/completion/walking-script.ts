// Puts a script for bash, zsh or fish together: the tables in the shell's syntax, the code that walks them, and the registration.
// Users' text appears only inside single quotes, and the walk never evaluates it.

import type { ArgumentParser } from '../argument-parser'
import { progWords, routeOf } from './route'
import fishAsk from './shell/ask.fish'
import ask from './shell/ask.sh'
import bashChild from './shell/bash-child.sh'
import bashRun from './shell/bash-run.sh'
import bashSharing from './shell/bash-sharing.sh'
import bashWords from './shell/bash-words.sh'
import bash from './shell/bash.sh'
import family from './shell/family.sh'
import fishRun from './shell/fish-run.sh'
import fish from './shell/main.fish'
import fishOffer from './shell/offer.fish'
import offer from './shell/offer.sh'
import fishWalk from './shell/walk.fish'
import walk from './shell/walk.sh'
import zshRun from './shell/zsh-run.sh'
import zshSharing from './shell/zsh-sharing.sh'
import zsh from './shell/zsh.sh'
import { buildTables, type Tables } from './tables'

export type WalkingShell = 'bash' | 'zsh' | 'fish'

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

/** `main` is the name of the script's main function, and the start of the others' names. */
export function walkingScript(
  parser: ArgumentParser,
  shell: WalkingShell,
  main: string,
  banner: string,
): string {
  const code = (text: string): string => text.replaceAll('_argrex_PROG', main)
  // With a prog such as `git foo`, the script is registered for `git`, and passes on the lines that are not its own.
  const [command, ...laterWords] = progWords(parser)
  const isShared = laterWords.length > 0
  const tables = buildTables(parser, laterWords)
  const write = shell === 'fish' ? lookUpForFish : lookUp
  const parts = [banner, ...writeTables(write, main, tables)]
  if (tables.kinds.has('function')) {
    const route = [command, ...routeOf(parser, shell)]
    // Fish has no way to stop waiting for a program, so it leaves that to sh.
    const runner: Variables = shell === 'fish' ? { runner: code(family + fishRun) } : {}
    const texts = { bash: [family, bashRun, ask], zsh: [family, zshRun, ask], fish: [fishAsk] }[shell]
    parts.push(write(`${main}_route`, [[0, { route, ...runner }]]), ...texts.map(code))
  }
  if (tables.kinds.has('child') && shell === 'bash') parts.push(code(bashChild))
  parts.push(...(shell === 'fish' ? [fishWalk, fishOffer] : [walk, offer]).map(code))
  const common = (...texts: string[]): string => [...parts, ...texts.map(code), ''].join('\n')

  switch (shell) {
    case 'bash':
      return isShared
        ? `${common(bashWords, bash, bashSharing)}${main}_share ${quote(command)}\n`
        : `${common(bashWords, bash)}complete -F ${main} -- ${quote(command)}\n`
    case 'zsh': {
      if (isShared) return `${common(zsh, zshSharing)}${main}_share ${quote(command)}\n`
      // The first line is for a file in fpath. It cannot be quoted, so an odd name works only when sourced.
      const tag = /^\w[\w.+-]*$/.test(command) ? `#compdef ${command}\n` : ''
      const start = `[[ \${zsh_eval_context[-1]} != loadautofunc ]] || ${main} "$@"`
      return `${tag}${common(zsh)}compdef ${main} ${quote(command)}\n${start}\n`
    }
    case 'fish': {
      const offers = `-f -a '(${main})'`
      const files = `-F -n '${main} files'`
      const rules = isShared ? [`${offers} -n '${main}_read mine'`, files] : ['-e', offers, files]
      const name = `(string escape -- ${quoteForFish(command)})`
      return common(fish) + rules.map((rule) => `complete -c ${name} ${rule}\n`).join('')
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
