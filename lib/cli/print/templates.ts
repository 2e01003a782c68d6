// Lays out a template string. A long one is cut after a space, and its lines are joined with `+`.

import { join, type Code } from './layout'
import { escape } from './literals'

const LONGEST_LINE = 80

/** A piece that is not a string is the code of a value. */
export function layOutTemplate(pieces: (string | { code: Code })[]): { code: Code; isSum: boolean } {
  const lines: Code[][] = [[]]
  let length = 0
  let mayCut = false
  for (const piece of pieces.flatMap((each): typeof pieces =>
    typeof each === 'string' ? each.split(/(?<=[ \n])/) : [each],
  )) {
    const isText = typeof piece === 'string'
    const code = isText ? escape(piece).replace(/`|\$(?=\{|$)/g, '\\$&') : ['${', onOneLine(piece.code), '}']
    const size = isText ? piece.length : lengthOf(code)
    if (mayCut && length + size > LONGEST_LINE) {
      lines.push([])
      length = 0
    }
    lines.at(-1)!.push(code)
    length += size
    mayCut = isText && /[ \n]$/.test(piece)
  }
  if (lines.length === 1) return { code: ['`', lines[0], '`'], isSum: false }
  return { code: { group: { indent: ['`', join(lines, { flat: '', broken: '` +\n`' }), '`'] } }, isSum: true }
}

function onOneLine(code: Code): Code {
  if (typeof code === 'string' || 'text' in code) return code
  if (Array.isArray(code)) return code.map(onOneLine)
  if ('types' in code) return { types: onOneLine(code.types) }
  return 'flat' in code ? code.flat : onOneLine('group' in code ? code.group : code.indent)
}

/** Without types, so that a port is cut in the same places in both languages. */
function lengthOf(code: Code): number {
  if (typeof code === 'string') return code.length
  if (Array.isArray(code)) return code.reduce<number>((sum, part) => sum + lengthOf(part), 0)
  return 'text' in code ? code.text.length : 0
}
