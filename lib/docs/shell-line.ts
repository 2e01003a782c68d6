// Finds the commands in a line that is written for a POSIX shell. Nothing is expanded, and nothing is run.

import { shell_split } from '../argv/shell'

/** One command of a pipeline or a list, without its redirections. */
export interface ShellCommand {
  /** What stands before it as `NAME=value`. */
  variables: Map<string, string>
  words: string[]
}

/** A part of a word: an escape, a quoted text, a substitution, or any other character but an operator or a space. */
const WORD_PART = String.raw`\\[^]?|'[^']*'?|"(?:\\[^]|[^"])*"?|\$\((?:[^()]|\([^()]*\))*\)|\x60[^\x60]*\x60|[^ \t\r\n|&;<>]`
const TOKEN = new RegExp(
  String.raw`\\\r?\n|#.*|(?<redirection>(?:\d*|&)(?:<<<|<<|>>|>&|<&|>\||[<>]))|(?<end>[|&;\n])|(?<word>(?:${WORD_PART})+)`,
  'g',
)

/** Throws an `ArgumentError` for a quote that is never closed. */
export function commandsIn(line: string): ShellCommand[] {
  const commands: ShellCommand[] = [{ variables: new Map(), words: [] }]
  let awaitsTarget = false
  for (const { groups } of line.matchAll(TOKEN)) {
    const { redirection, end, word } = groups!
    const { variables, words } = commands.at(-1)!
    if (end) commands.push({ variables: new Map(), words: [] })
    if (word !== undefined) {
      const text = unquote(word)
      const name = words.length ? undefined : /^[a-z_]\w*(?==)/i.exec(word)?.[0]
      if (name && !awaitsTarget) variables.set(name, text.slice(name.length + 1))
      else if (!awaitsTarget) words.push(text)
    }
    if (redirection ?? end ?? word) awaitsTarget = !!redirection
  }
  return commands.filter(({ words }) => words.length)
}

/** A substitution such as `$(date +%s)` stays in its word, as text. */
function unquote(word: string): string {
  return shell_split(word.replace(/\\[^]/g, (escape) => (escape === '\\\n' ? '' : escape))).join(' ')
}
