// The three-way merge itself, which node-diff3 does on the keys of pieces.

import { diff3MergeRegions, diffIndices, LCS } from 'node-diff3'
import { keysOf, textOf, type Piece } from './pieces'
import { firstToken } from './tokens'

/** `base` is the port as it was last written, `edited` is the file now, and `fresh` is the port of today's tool. */
export interface PortVersions<Side> {
  base: Side
  edited: Side
  fresh: Side
}

export function mapSides<From, To>(
  { base, edited, fresh }: PortVersions<From>,
  convert: (side: From) => To,
): PortVersions<To> {
  return { base: convert(base), edited: convert(edited), fresh: convert(fresh) }
}

/** Undefined if `settle` gives up on a place that both sides have changed. */
export function merge(
  sides: PortVersions<Piece[]>,
  settle: (sides: PortVersions<Piece[]>) => Piece[] | undefined,
): Piece[] | undefined {
  const keys = mapSides(sides, keysOf)
  const spellings = spellingsOf(sides)
  const merged: Piece[][] = []
  for (const region of diff3MergeRegions(keys.edited, keys.base, keys.fresh)) {
    const cut = (pieces: Piece[], start: number, length: number): Piece[] =>
      pieces.slice(start, start + length)
    const pieces = region.stable
      ? cut(
          { a: sides.edited, o: spellings, b: sides.fresh }[region.buffer],
          region.bufferStart,
          region.bufferLength,
        )
      : settle({
          base: cut(sides.base, region.oStart, region.oLength),
          edited: cut(sides.edited, region.aStart, region.aLength),
          fresh: cut(sides.fresh, region.bStart, region.bLength),
        })
    if (!pieces) return undefined
    merged.push(pieces)
  }
  return merged.flat()
}

/** The base's pieces, each in the layout that the file has given it, or else with today's line numbers. */
function spellingsOf({ base, edited, fresh }: PortVersions<Piece[]>): Piece[] {
  const alignedWith = (side: Piece[]): (Piece | undefined)[] => {
    const aligned: Piece[] = []
    for (let link = LCS(keysOf(base), keysOf(side)); link.chain; link = link.chain)
      aligned[link.buffer1index] = side[link.buffer2index]
    return aligned
  }
  const [ours, theirs] = [alignedWith(edited), alignedWith(fresh)]
  return base.map((piece, index) => (ours[index]?.text === piece.text ? theirs[index] : ours[index]) ?? piece)
}

export function haveSameKeys(left: Piece[], right: Piece[]): boolean {
  return keysOf(left).join('\n') === keysOf(right).join('\n')
}

/** Settles a place where the two sides have changed lines that are next to each other, but no line twice. */
export function settleLines({ base, edited, fresh }: PortVersions<Piece[]>): Piece[] | undefined {
  const changes = [edited, fresh]
    .flatMap((side) =>
      diffIndices(keysOf(base), keysOf(side)).map(
        ({ buffer1: [start, removed], buffer2: [from, added] }) => ({
          start,
          end: start + removed,
          pieces: side.slice(from, from + added),
        }),
      ),
    )
    .sort((left, right) => left.start - right.start || left.end - right.end)
  const merged: Piece[][] = []
  for (const [index, { start, end, pieces }] of changes.entries()) {
    const previous = changes[index - 1]
    // Two insertions at one place have no order.
    if (previous && (start < previous.end || previous.start === end)) return undefined
    merged.push(base.slice(previous?.end ?? 0, start), pieces)
  }
  return [...merged.flat(), ...base.slice(changes.at(-1)?.end ?? 0)]
}

/** Settles a place where the two sides have only added or removed different arguments, options or functions. */
export function settleNeighbours(sides: PortVersions<Piece[]>): Piece[] | undefined {
  const removed = sides.base.flatMap(({ kind, key }) => {
    if (kind !== 'edge' || key[0] !== '<') return []
    const { base, edited, fresh } = mapSides(sides, (pieces) => between(pieces, key.slice(1)))
    const isRemoved = (by: Piece[], other: Piece[]): boolean =>
      !by.length && (!other.length || haveSameKeys(other, base))
    return base.length > 1 && (isRemoved(edited, fresh) || isRemoved(fresh, edited))
      ? [...base, ...edited, ...fresh]
      : []
  })
  const { base, edited, fresh } = mapSides(sides, (pieces) =>
    pieces.filter((piece) => !removed.includes(piece)),
  )
  if (haveSameKeys(edited, fresh) || haveSameKeys(base, fresh)) return edited
  if (haveSameKeys(base, edited)) return fresh
  return base.length ? undefined : keepBoth(edited, fresh)
}

/** The pieces from one edge of this name to the other. An edge without its partner gives itself alone. */
function between(pieces: Piece[], name: string): Piece[] {
  const [start, end] = ['<', '>'].map((side) => keysOf(pieces).indexOf(side + name))
  return start < 0 ? [] : pieces.slice(start, Math.max(start, end) + 1)
}

function keepBoth(edited: Piece[], fresh: Piece[]): Piece[] | undefined {
  const edgesOf = (pieces: Piece[]): string[] => keysOf(pieces.filter(({ kind }) => kind === 'edge'))
  const isWhole = (pieces: Piece[]): boolean => pieces.find(({ kind }) => kind !== 'todo')?.key[0] === '<'
  if (!isWhole(edited) || !isWhole(fresh)) return undefined
  if (edgesOf(edited).some((key) => edgesOf(fresh).includes(key))) return undefined
  // Calls go on with the chain, and so have to come before a function.
  const isChained = (pieces: Piece[]): boolean => firstToken(textOf(pieces)) === '.'
  return isChained(edited) && !isChained(fresh) ? [...edited, ...fresh] : [...fresh, ...edited]
}
