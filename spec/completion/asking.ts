// Asks a parser what a script would ask the tool, in this process.
import type { ArgumentParser } from '../../lib'

export function readAnswer(stdout: string) {
  const [, body] = /^argrex answer\n([^]*?)^argrex end\n/m.exec(stdout) ?? []
  if (body === undefined) throw new Error(`no answer in ${JSON.stringify(stdout)}`)
  return body
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'))
}

export function setLine(line: string | string[]) {
  const words = typeof line === 'string' ? line.replaceAll("'", '').split(' ') : line
  process.env.ARGREX_LINE = ['tool', ...words].map(encodeURIComponent).join(' ')
}

/** The candidates in order, with `<files>` and `<child N>` for what is left to the shell. */
export function wordsOf(stdout: string) {
  return readAnswer(stdout)
    .map(([kind, value]) =>
      kind === 'word' ? decodeURIComponent(value) : `<${[kind, value].join(' ').trim()}>`,
    )
    .sort()
}

export function reply(parser: ArgumentParser, line: string | string[], shell = 'powershell') {
  setLine(line)
  const result = parser.try_parse_args(['--completion', shell])
  if (result.ok || result.status !== 0) throw new Error(`the tool went on: ${result.stderr}`)
  return result
}

export const ask = (...question: Parameters<typeof reply>) => wordsOf(reply(...question).stdout)
