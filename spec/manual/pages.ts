// Reads the README and docs/, and replays their examples.
//
// - A `js` or `ts` block is a whole file, named by a comment on its first line.
// - In such a file, `// typeof name: Type` claims the exact type of a variable.
// - A `console` block is a session in the folder of its page's files. Commands follow `$ `.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { ROOT, run } from '../support/files'

const PATHS = ['README.md', 'CHANGELOG.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]

export const PAGES = PATHS.filter((path) => path.endsWith('.md')).map((path) => {
  const text = readFileSync(join(ROOT, path), 'utf8')
  const tokens = new MarkdownIt().parse(text, {})
  const blocks = (...languages: string[]) =>
    tokens.filter(({ info }) => languages.includes(info)).map(({ content }) => content)
  return { path, text, tokens, files: blocks('js', 'ts').map(readFile), sessions: blocks('console') }
})

function readFile(code: string) {
  const name = /^\/\/ ([\w-]+\.[cm][jt]s)\n/.exec(code)?.[1]
  if (!name) throw new Error(`an example has no file name on its first line:\n${code}`)
  return { name, code }
}

/** Turns each claim about a type into TypeScript that compiles only if the claim is exact. */
export function withTypeClaims(code: string) {
  const probe = (type: string) => `(<T>() => T extends (${type}) ? 1 : 2)`
  return code.replace(
    /\/\/ typeof ([\w.]+): (.*)/g,
    (_, name, type) =>
      `{ type Seen = typeof ${name}; true satisfies ${probe('Seen')} extends ${probe(type)} ? true : false }`,
  )
}

/** Runs a session's commands in one shell, and returns the session as it really went. */
export function replay(session: string, cwd: string) {
  const script = session
    .split('\n')
    .filter((line) => line.startsWith('$ '))
    .map((line) => `last=$?; echo '${line.replaceAll("'", "'\\''")}'; (exit $last); ${line.slice(2)}`)
  return run('bash', ['-c', ['exec 2>&1', ...script].join('\n')], { cwd }).stdout
}
