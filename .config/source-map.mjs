// Thins a source map to what a stack trace needs: each frame's file and line, and the names of functions.
// Columns, the names of variables and the sources' text made up nine tenths of it.
import { SourceMap } from 'node:module'

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'

/** A number as a source map writes it: five bits a digit, lowest first, with the sign in the lowest bit. */
function encode(number) {
  let rest = number < 0 ? -number * 2 + 1 : number * 2
  let text = ''
  for (; rest >= 32; rest >>= 5) text += DIGITS[(rest & 31) + 32]
  return text + DIGITS[rest]
}

/** `code` is the generated text, and `map` its full source map, with the sources' text. */
export function thinMap(code, map) {
  const full = new SourceMap(map)
  const sourceLines = map.sourcesContent.map((text) => text.split('\n'))
  const names = []
  let last = { source: 0, line: 0, name: 0 }

  const thinLine = (text, row) => {
    const segments = []
    let lastColumn = 0
    for (let column = 0; column < text.length; column++) {
      const entry = full.findEntry(row, column)
      if (entry.generatedLine !== row || entry.generatedColumn !== column) continue
      const [source, line] = [map.sources.indexOf(entry.originalSource), entry.originalLine]
      const name = functionAt(sourceLines[source][line], text.slice(column, column + 9))
      if (!name && segments.length && source === last.source && line === last.line) continue
      const steps = [column - lastColumn, source - last.source, line - last.line, 0]
      if (name) steps.push(names.push(name) - 1 - last.name)
      segments.push(steps.map(encode).join(''))
      last = { source, line, name: name ? names.length - 1 : last.name }
      lastColumn = column
    }
    return segments.join(',')
  }
  const mappings = code.split('\n').map(thinLine).join(';')
  return { version: 3, sources: map.sources, names, mappings }
}

/** Node names a frame by the mapping at which its function starts. A method keeps its name by itself. */
function functionAt(sourceLine, generated) {
  if (!/^(async|function)\b/.test(generated)) return undefined
  return /^(?:export )?(?:(?:async )?function\*? |const (?=\w+ = \(function))(\w+)/.exec(sourceLine)?.[1]
}
