// Quotes a command line for a POSIX shell.

import { repr } from '../python/repr'

const PLAIN = /^[\w@%+=:,./-]+$/

/** The arguments as one line for a POSIX shell, quoted as Python's `shlex.join` does. */
export function shell_join(argv: Iterable<string>): string {
  if (typeof argv !== 'object' || !argv || !(Symbol.iterator in argv))
    throw new TypeError(`shell_join: pass an array of strings, not ${repr(argv)}`)
  return Array.from(argv, quote).join(' ')
}

function quote(word: unknown, index: number): string {
  if (typeof word !== 'string')
    throw new TypeError(`shell_join: pass an array of strings; item ${index} is ${repr(word)}`)
  return PLAIN.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`
}
