// Merges calls of a parser's chain that both sides have changed, option by option.

import { CALL, edge, nameOfCall, textOf, type Piece } from './pieces'
import { mapSides, merge, settleNeighbours, type PortVersions } from './three-way'
import { depthChange, essenceOf, isComment, tokensOf } from './tokens'

/** Undefined if both have changed the same option, or the pieces are no calls. */
export function mergeCalls(sides: PortVersions<Piece[]>): Piece[] | undefined {
  if (![...sides.base, ...sides.fresh].some(({ kind }) => kind === 'call')) return undefined
  if (!sides.base.length || !sides.edited.length || !sides.fresh.length) return undefined
  const finer = mapSides(sides, (pieces) => piecesOfCalls(textOf(pieces).trimEnd().replace(/[,;]$/, '')))
  const merged = merge(finer, settleNeighbours)
  if (!merged) return undefined
  // Each side may have added the same option, at another place.
  const count = (pieces: Piece[], key: string): number => pieces.filter((piece) => piece.key === key).length
  const isDoubled = ({ kind, key }: Piece): boolean =>
    kind === 'edge' && count(merged, key) > Math.max(count(finer.edited, key), count(finer.fresh, key))
  if (merged.some(isDoubled)) return undefined
  const ending = /[,;]?\s*$/.exec(textOf(sides.edited))![0]
  return [{ kind: 'call', text: joinCalls(merged) + ending, key: '' }]
}

function joinCalls(pieces: Piece[]): string {
  const written = pieces.filter(({ kind }) => kind !== 'edge')
  return written
    .map(({ kind, text }, index) => {
      const previous = written[index - 1]
      if (kind === 'option' && previous?.kind === 'option') return `,${text}`
      return previous?.text.trim() === '{' ? text.replace(/^,/, '') : text
    })
    .join('')
}

/** Each option is a piece, without its comma, and so is any other token. */
function piecesOfCalls(code: string): Piece[] {
  const tokens = tokensOf(code)
  const pieces: Piece[] = []
  let owner = ''
  for (let index = 0; index < tokens.length;) {
    const start = startOfOption(tokens, index)
    if (start !== undefined) {
      index = endOfOption(tokens, start)
      const own = tokens.slice(start, index)
      const name = `${owner} ${essenceOf(own.find((token) => !isComment(token))!)}`
      const text = own.join('')
      pieces.push(
        edge(`<${name}`),
        { kind: 'option', text, key: `${name} ${essenceOf(text)}` },
        edge(`>${name}`),
      )
      continue
    }
    const ahead = tokens.slice(index, index + 40).join('')
    if (ahead.trimStart().startsWith('.') && CALL.test(ahead.slice(0, ahead.indexOf('(') + 1)))
      owner = nameOfCall(ahead)
    // What counts as layout stays with the token after it.
    let end = index + 1
    while (end < tokens.length && isLayout(tokens, end - 1)) end++
    const text = tokens.slice(index, end).join('')
    pieces.push({ kind: 'plain', text, key: essenceOf(text) && `${owner} ${essenceOf(text)}` })
    index = end
  }
  return pieces
}

function isLayout(tokens: string[], index: number): boolean {
  const [token, next] = [tokens[index].trim(), tokens[index + 1] ?? '']
  return token === ';' || (token === ',' && (depthChange(next) < 0 || next.trim() === ''))
}

/** Where an option starts, if one does at this token or after the comma that it is. */
function startOfOption(tokens: string[], index: number): number | undefined {
  const start = tokens[index].trim() === ',' ? index + 1 : index
  if (start === index && tokens[index - 1]?.trim() !== '{') return undefined
  let name = start
  while (isComment(tokens[name] ?? '')) name++
  return tokens[name + 1]?.trim() === ':' ? start : undefined
}

function endOfOption(tokens: string[], start: number): number {
  let depth = 0
  for (let index = start; index < tokens.length; index++) {
    depth += depthChange(tokens[index])
    if (depth < 0 || (depth === 0 && tokens[index].trim() === ',')) return index
  }
  return tokens.length
}
