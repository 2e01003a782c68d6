// A port's imports are merged by what its code uses. Merged as text, they would lose a name that the tool no longer
// needs and a hand-written function still does.

import type { PortVersions } from './three-way'
import { isComment, tokensOf } from './tokens'

/** Any import statement, with the comments and blank lines before it. */
const ANY_IMPORT = /(?:\s|\/\/.*\n|#!.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*import\b[^'"(=]*['"].*\n/y
const NAMED_IMPORT = /^import \{([^}]*)\} from (['"])(.+?)\2(;?).*\n/gm
/** `argrex` and its flavours export the same names, and a port imports one of them. */
const FLAVOUR = /^argrex(\/tool|\/python[\d.]+)?$/
const LONGEST_LINE = 110

interface NamedImport {
  module: string
  /** As they are written, such as `type Action` or `int as toInt`. */
  names: string[]
}

/** The header reaches to the last of the imports with which the module starts. */
export function splitImports(text: string): { header: string; body: string } {
  let end = 0
  for (ANY_IMPORT.lastIndex = 0; ANY_IMPORT.test(text);) end = ANY_IMPORT.lastIndex
  return { header: text.slice(0, end), body: text.slice(end) }
}

/** The edited header, with the names that `body` has come to need, and without those that only the old tool needed. */
export function mergeImports(headers: PortVersions<string>, body: string): string {
  const [base, fresh] = [importsIn(headers.base), importsIn(headers.fresh)]
  const used = wordsIn(body)
  const bound = wordsIn(headers.edited.replace(/['"].*/g, ''))
  for (const [, name] of body.matchAll(/^(?:export )?(?:async )?(?:function|class|const|let) +([\w$]+)/gm))
    bound.add(name)
  const needed = (names: string[] = []): string[] =>
    names.filter((name) => used.has(localName(name)) && !bound.has(localName(name)))

  const seen = new Set<string>()
  let style = { quote: "'", end: '' }
  const kept = headers.edited.replace(
    NAMED_IMPORT,
    (whole, list: string, quote: string, module: string, end: string) => {
      style = { quote, end }
      const key = keyOf(module)
      if (seen.has(key) || /\/[/*]/.test(list)) return whole
      seen.add(key)
      const [before, now, own] = [base.get(key), fresh.get(key), namesIn(list)]
      const isStale = (name: string): boolean => !!before?.names.includes(name) && !used.has(localName(name))
      const names = [...own.filter((name) => !isStale(name)), ...needed(now?.names)]
      const from = module === before?.module ? (now?.module ?? module) : module
      return from === module && String(names) === String(own)
        ? whole
        : statement({ module: from, names }, style)
    },
  )
  const added = [...fresh].filter(([key]) => !seen.has(key))
  return (
    kept + added.map(([, { module, names }]) => statement({ module, names: needed(names) }, style)).join('')
  )
}

function importsIn(header: string): Map<string, NamedImport> {
  const matches = [...header.matchAll(NAMED_IMPORT)]
  return new Map(matches.map(([, list, , module]) => [keyOf(module), { module, names: namesIn(list) }]))
}

const keyOf = (module: string): string => (FLAVOUR.test(module) ? 'argrex' : module)
const localName = (name: string): string => name.split(' ').at(-1)!

function namesIn(list: string): string[] {
  return list
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean)
}

/** The words that may be variables: none in a comment or a quoted text, and no member's or option's name. */
function wordsIn(code: string): Set<string> {
  const tokens = tokensOf(code)
    .map((token) => token.trim())
    .filter((token) => !isComment(token))
  const isMember = (index: number): boolean => tokens[index - 1] === '.' && tokens[index - 2] !== '.'
  const isKey = (index: number): boolean =>
    tokens[index + 1] === ':' && /^[{,]$/.test(tokens[index - 1] ?? '')
  return new Set(
    tokens.flatMap((token, index) => {
      if (token.startsWith('`')) return token.match(/(?<=\$\{.*)[\w$]+/gs) ?? []
      return isMember(index) || isKey(index) ? [] : [token]
    }),
  )
}

function statement({ module, names }: NamedImport, { quote, end }: { quote: string; end: string }): string {
  if (!names.length) return ''
  const from = `from ${quote}${module}${quote}${end}\n`
  const sorted = names.toSorted()
  const short = `import { ${sorted.join(', ')} } ${from}`
  return short.length <= LONGEST_LINE + 1
    ? short
    : `import {\n${sorted.map((name) => `  ${name},\n`).join('')}} ${from}`
}
