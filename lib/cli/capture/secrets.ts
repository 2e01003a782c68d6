// Keeps the values of variables out of what is printed, by putting their names in their place.

import { existsSync } from 'node:fs'
import { isAbsolute } from 'node:path'

/** A piece of a value that is this long gives too much of it away. Help may have wrapped it, or the tool cut it. */
const PIECE = 6
/** Of a variable that nobody is known to read, a shorter value is more likely a word. */
const SHORTEST_UNREAD = 8
/** These say how to print, and their values are in many texts. */
const OPEN =
  /^(COLUMNS|LINES|LANG|LANGUAGE|LC_\w+|TERM|NO_COLOR|FORCE_COLOR|PYTHON_COLORS|npm_(package|lifecycle|command)\w*)$/

/**
 * `read` names the variables that the tool or the port reads. With `keepsFolders`, a value that is a folder of this
 * machine stays, as in a message that says where the tool has failed.
 */
export function secretsOf(
  env: NodeJS.ProcessEnv,
  read: string[],
  keepsFolders = false,
): (text: string) => string {
  const secrets = Object.entries(env).flatMap(([name, value]) => {
    if (!value || OPEN.test(name)) return []
    const isRead = read.some((each) => (process.platform === 'win32' ? each.toUpperCase() : each) === name)
    const isPath = isAbsolute(value) && existsSync(value)
    if (isRead ? isPath && keepsFolders : isPath || value.length < SHORTEST_UNREAD) return []
    return [{ name, pieces: isRead && !isPath ? piecesOf(value) : [value] }]
  })
  return (text) => {
    const owners: (string | undefined)[] = []
    for (const { name, pieces } of secrets) {
      for (const { index, 0: found } of pieces.flatMap((piece) => [...text.matchAll(patternFor(piece))]))
        for (let at = index; at < index + found.length; at++) owners[at] ??= name
    }
    const shown = text.split('').map((unit, at) => {
      if (!owners[at]) return unit
      return owners[at] === owners[at - 1] ? '' : `$${owners[at]}`
    })
    return shown.join('')
  }
}

function piecesOf(value: string): string[] {
  const count = Math.max(value.length - PIECE + 1, 1)
  return [...new Set(Array.from({ length: count }, (_, start) => value.slice(start, start + PIECE)))]
}

/** A very short value counts only as a whole word. */
function patternFor(piece: string): RegExp {
  const exact = piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  return new RegExp(piece.length < 4 ? `(?<![\\w.-])${exact}(?![\\w-])` : exact, 'gi')
}
