// Merges the hand edits of a port with the changes of its tool. Where both sides have touched one place, this file
// asks whether they have changed the same thing, and marks a conflict if they have.

import { stubsIn } from '../check/stubs'
import { mergeCalls } from './calls'
import { mergeImports, splitImports } from './imports'
import { declarationsOf, hasInlineCall, keysOf, subjectOf, textOf, type Piece, type TopLevel } from './pieces'
import { haveSameKeys, mapSides, merge, settleLines, settleNeighbours, type PortVersions } from './three-way'
import { essenceOf, firstToken } from './tokens'

const MARKERS = { edited: '<<<<<<< edited', base: '||||||| before', fresh: '=======', end: '>>>>>>> tool' }

/** The numbers of the lines at which conflicts start. */
export function conflictsIn(text: string): number[] {
  return text.split('\n').flatMap((line, index) => (line.startsWith('<<<<<<< ') ? [index + 1] : []))
}

/** `changedStubs` are those whose Python has changed, so that one which has been finished by hand is a conflict. */
export function mergePort(texts: PortVersions<string>, changedStubs: string[] = []): string {
  if (texts.edited === texts.base) return texts.fresh
  const parts = mapSides(texts, splitImports)
  const pieces = inEditedOrder(mapSides(parts, ({ body }) => declarationsOf(body.replace(/[^\n]$/, '$&\n'))))
  for (const piece of pieces.fresh)
    if (stubsIn(piece.text).some((name) => changedStubs.includes(name))) piece.key += ' changed'
  const moved = movedAndDone(pieces)
  const fresh = pieces.fresh.filter(({ kind, text }) => kind !== 'todo' || !moved.includes(subjectOf(text)))
  const merged = merge(
    { ...pieces, fresh },
    (sides) => settleInModule(sides, moved) ?? [markConflict(sides)],
  )!
  const body = joinModule(merged)
  return (
    mergeImports(
      mapSides(parts, ({ header }) => header),
      body,
    ) + body
  )
}

/** The order of functions has no meaning, so a function that either side has moved counts as still in its place. */
function inEditedOrder(sides: PortVersions<TopLevel[]>): PortVersions<Piece[]> {
  const functions = mapSides(sides, (all) => all.filter(({ isFunction }) => isFunction))
  const isOnceOnEachSide = (name: string): boolean =>
    [functions.base, functions.edited, functions.fresh].every(
      (all) => all.filter((each) => each.name === name).length === 1,
    )
  const order = functions.edited.map(({ name }) => name).filter(isOnceOnEachSide)
  return mapSides(sides, (all) => {
    const moved = order.map((name) => all.find((each) => each.isFunction && each.name === name)!)
    const pending = [...moved]
    return all.flatMap((each) => (moved.includes(each) ? pending.shift()! : each).pieces)
  })
}

/** The subjects of the deleted TODOs that the fresh port has in another function, as when `parse` gains a helper. */
function movedAndDone(sides: PortVersions<Piece[]>): string[] {
  const { base, edited, fresh } = mapSides(sides, (pieces) => pieces.filter(({ kind }) => kind === 'todo'))
  const has = (todos: Piece[], subject: string): boolean =>
    todos.some(({ text }) => subjectOf(text) === subject)
  return base
    .filter(({ key, text }) => !keysOf(fresh).includes(key) && !text.includes('TODO: port this'))
    .map(({ text }) => subjectOf(text))
    .filter((subject) => has(fresh, subject) && !has(edited, subject))
}

function settleInModule(sides: PortVersions<Piece[]>, moved: string[]): Piece[] | undefined {
  const { edited } = sides
  // A TODO that has been deleted stays deleted, whatever has changed around it.
  const todos = sides.base.filter(({ kind, key }) => kind === 'todo' && !keysOf(edited).includes(key))
  const done = keysOf(todos)
  const { base, fresh } = mapSides(sides, (pieces) => pieces.filter(({ key }) => !done.includes(key)))
  if (haveSameKeys(edited, fresh)) return edited
  if (essenceOf(textOf(edited)) === essenceOf(textOf(base))) return fresh
  const isCode = ({ kind, text }: Piece): boolean =>
    (kind === 'plain' || kind === 'todo') && !hasInlineCall(text)
  const lines = [sides.base, edited, sides.fresh].flat().every(isCode) ? settleLines(sides) : undefined
  if (lines) return lines
  const isUnchanged = ({ key, text }: Piece): boolean =>
    keysOf(sides.fresh).includes(key) || moved.includes(subjectOf(text))
  if (!todos.every(isUnchanged)) return undefined
  if (haveSameKeys(base, fresh)) return edited
  // Code has been written in the place of a TODO, and the tool has gained something beside that.
  if (done.length && !base.length) {
    const place = keysOf(sides.fresh).findIndex((key) => done.includes(key))
    return fresh.toSpliced(place < 0 ? fresh.length : place, 0, ...edited)
  }
  const rest = { base, edited, fresh }
  // A call in the middle of a line has no edges, and would be taken for one that has been removed.
  if ([base, edited, fresh].flat().some(({ text }) => hasInlineCall(text))) return mergeCalls(rest)
  return settleNeighbours(rest) ?? mergeCalls(rest)
}

/** A call that ended its chain has a comma or a semicolon, which has to go if another call now follows it. */
function joinModule(pieces: Piece[]): string {
  const texts = pieces.map(({ text }) => text)
  let previous = -1
  for (const [index, { kind, text }] of pieces.entries()) {
    if (kind === 'call' && previous >= 0 && firstToken(text) === '.')
      texts[previous] = texts[previous].replace(/[,;](?=( *\/\/.*)?\s*$)/, '')
    if (firstToken(text)) previous = index
  }
  return texts.join('')
}

/** The markers are git's, so that an editor offers its tools for them. */
function markConflict(sides: PortVersions<Piece[]>): Piece {
  const { base, edited, fresh } = mapSides(sides, textOf)
  const text = `${MARKERS.edited}\n${edited}${MARKERS.base}\n${base}${MARKERS.fresh}\n${fresh}${MARKERS.end}\n`
  return { kind: 'plain', text, key: '' }
}
