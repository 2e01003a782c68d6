// Cuts a port into the pieces that the merge compares.
//
// A merge of plain lines would report a conflict whenever one side edits an argument and the other the next one, and
// it could take two arguments that look alike for one. So each piece is keyed by what it belongs to, and each argument
// and function stands between two edges: pieces without text, which keep their neighbours' changes apart.

import { depthChange, essenceOf, isComment, tokensOf } from './tokens'

export interface Piece {
  /** A `call` is one link of a parser's chain, and an `option` is one property of a call's options. */
  kind: 'edge' | 'todo' | 'call' | 'option' | 'plain'
  text: string
  /** Pieces with the same key count as unchanged. */
  key: string
}

const METHODS = 'arg|command|defaults|exclusive|group|parents|subcommands'
export const CALL = new RegExp(`^\\s*\\.(?:${METHODS})\\(|new ArgumentParser\\(`)
const INLINE_CALL = new RegExp(`[\\w)]\\.(?:${METHODS})\\(`)
const DECLARATION =
  /^(?:export )?(?:default )?(?:async )?(?:function\*?|class|const|let|var|type|interface|enum) +([\w$]+)/m

export function edge(key: string): Piece {
  return { kind: 'edge', text: '', key }
}

export const hasInlineCall = (code: string): boolean => INLINE_CALL.test(code)
export const keysOf = (pieces: Piece[]): string[] => pieces.map(({ key }) => key)
export const textOf = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('')

/** A declaration at the top level of a module, with the comments above it and the statements after it. */
export interface TopLevel {
  name: string
  isFunction: boolean
  /** Its lines, calls and TODO comments. Blank lines go with what follows them. */
  pieces: Piece[]
}

export function declarationsOf(text: string): TopLevel[] {
  return groupLines(text.match(/\s*\S.*\n?/g) ?? []).map((lines) => {
    const [start = '', name = ''] = DECLARATION.exec(lines.join('')) ?? []
    const pieces = piecesOfDeclaration(lines, name)
    // A chain may grow at its end, so an edge there would come between its calls.
    const end = pieces.at(-1)?.kind === 'edge' ? [] : [edge(`>${name}`)]
    return { name, isFunction: /\bfunction\b/.test(start), pieces: [edge(`<${name}`), ...pieces, ...end] }
  })
}

function groupLines(lines: string[]): string[][] {
  const declarations: string[][] = []
  let comments: string[] = []
  for (const line of lines) {
    if (/^(\/[/*]| \*)/m.test(line)) {
      comments.push(line)
      continue
    }
    if (DECLARATION.test(line) || !declarations.length) declarations.push([])
    declarations.at(-1)!.push(...comments, line)
    comments = []
  }
  return comments.length ? [...declarations, comments] : declarations
}

function piecesOfDeclaration(lines: string[], declared: string): Piece[] {
  const pieces: Piece[] = []
  /** The calls whose callbacks are open, as `.group('x', (group) =>` is until its bracket closes. */
  let open: { name: string; indentation: number }[] = []
  for (let index = 0; index < lines.length;) {
    const line = lines[index]
    const kind = /^\s*\/\/ TODO\b/.test(line)
      ? 'todo'
      : CALL.test(line) && !isComment(line)
        ? 'call'
        : 'plain'
    const end =
      kind === 'todo' ? endOfTodo(lines, index) : kind === 'call' ? endOfCall(lines, index) : index + 1
    const text = lines.slice(index, end).join('')
    index = end

    const indentation = /^ *(?=\S)/m.exec(line)?.[0].length ?? 0
    const isCloser = /^\s*\)/.test(line)
    open = open.filter((call) => call.indentation < indentation + (isCloser ? 1 : 0))
    if (kind !== 'call') {
      pieces.push({
        kind,
        text,
        key: `${open.at(-1)?.name ?? declared} ${kind === 'todo' ? subjectOf(text) : essenceOf(text)}`,
      })
      continue
    }
    const commands = open.filter((call) => call.name.includes('.command ')).slice(-1)
    const name = `${commands[0]?.name ?? ''}${nameOfCall(text)}`
    const opens = /=>\s*$/.test(text)
    if (opens) open.push({ name, indentation })
    pieces.push(
      edge(`<${name}`),
      { kind, text, key: `${name} ${essenceOf(text)}` },
      edge(`${opens ? '=>' : '>'}${name}`),
    )
  }
  return pieces
}

/** What a TODO is about. Why that is not translated may change while the Python does not. */
export function subjectOf(todo: string): string {
  return essenceOf(todo.replace(/^ *\/\/ It is not translated.*\n/m, ''))
}

function endOfTodo(lines: string[], start: number): number {
  let end = start + 1
  while (/^ *\/\/(?! TODO\b)/.test(lines[end] ?? '')) end++
  return end
}

/** A call ends where its bracket closes, or where its callback starts. */
function endOfCall(lines: string[], start: number): number {
  let depth = 0
  for (let index = start; index < lines.length; index++) {
    const tokens = tokensOf(lines[index].trimEnd())
    depth += tokens.reduce((sum, token) => sum + depthChange(token), 0)
    if (depth <= 0 || (depth === 1 && tokens.at(-1)?.trim() === '=>')) return index + 1
  }
  return start + 1
}

/** The method and the last of the texts that it starts with, such as `.arg --verbose`. */
export function nameOfCall(code: string): string {
  const [, method, texts] = /^\s*(\.\w+)\(((?:\s*(?:'[^']*'|"[^"]*"),?)*)/.exec(code) ?? ['', 'parser', '']
  return `${method} ${/([^'"]*)['"],?$/.exec(texts)?.[1] ?? ''}`
}
