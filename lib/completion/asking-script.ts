// The scripts for PowerShell and nushell. They hold nothing of the parser but the way to ask it.

import type { ArgumentParser } from '../argument-parser'
import { repr } from '../internal'
import { progWords, routeOf } from './route'
import nushell from './shell/main.nu'
import powershell from './shell/main.ps1'

/** Windows PowerShell reads a file without a byte-order mark in a code page, so the script is kept to ASCII. */
function quoteForPowerShell(text: string): string {
  const spelt = text.replace(/[`"$]/g, '`$&').replace(/[^ -~]/g, (other) => `$([char]${other.charCodeAt(0)})`)
  return `"${spelt}"`
}

/** As Windows and .NET split a command line. */
function quoteForProcess(word: string): string {
  return /^[\w.+/-]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => `${slashes}${slashes}${quote && '\\"'}`)}"`
}

function quoteForNushell(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}

export function powerShellScript(parser: ArgumentParser): string {
  const [command] = progWords(parser)
  const values = {
    // npm installs a tool on Windows as a pair of scripts.
    _NAMES_: [command, `${command}.cmd`, `${command}.ps1`],
    _ROUTE_: [command, routeOf(parser, 'powershell').map(quoteForProcess).join(' ')],
  }
  return powershell.replace(/_NAMES_|_ROUTE_/g, (name) =>
    values[name as keyof typeof values].map(quoteForPowerShell).join(', '),
  )
}

export function nushellScript(parser: ArgumentParser, main: string): string {
  if (/[#^([]/.test(parser.prog))
    throw new TypeError(
      `format_completion: nushell has no command names such as ${repr(parser.prog)}; change prog`,
    )
  const words = progWords(parser)
  const route = [words[0], ...routeOf(parser, 'nushell')].map(quoteForNushell).join(' ')
  const code = nushell.replaceAll('_argrex_PROG', main).replace('_ROUTE_', () => route)
  return `${code}export extern ${quoteForNushell(words.join(' '))} []\n`
}
