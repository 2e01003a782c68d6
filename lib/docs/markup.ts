// Writes text as Markdown that means only that text, to GitHub and to MDX alike.

import { oneLine, paragraphsOf, type Block } from './text'

/** What GitHub would make a link of by itself, with any backslash or bracket that follows. */
const ADDRESS = /(?<![a-z\d])(?:(?:https?|ftp):\/\/|www\.)[\p{L}\p{N}[][^\s<>"`]*/giu
const OPENERS: Record<string, string | undefined> = { ')': '(', ']': '[', '}': '{' }

export function prose(text: string | null): string[] {
  return paragraphsOf(text).flat().map(markUp)
}

function markUp(block: Block): string {
  if (block.kind === 'verbatim') return fence(block.lines.join('\n'))
  if (block.kind !== 'list') return block.lines.map(escape).join('\\\n')
  const margins = ['']
  const lines = block.items.map(({ depth, marker, text }) => {
    const lead = `${margins[depth]}${/\d/.test(marker) ? marker : '-'} `
    margins[depth + 1] = ' '.repeat(lead.length)
    return lead + escape(text)
  })
  return lines.join('\n')
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ')
}

/** A URL becomes a link that is spelt out, so that its end is certain. */
export function escape(line: string): string {
  let text = ''
  let from = 0
  for (const { 0: found, index } of line.matchAll(ADDRESS)) {
    const url = withoutPunctuation(found)
    const target = url.replace(/^(?=www\.)/i, 'http://').replace(/[\\()]|&(?=#?\w+;)/g, '\\$&')
    text += `${escapeInline(line.slice(from, index)).replace(/!$/, '\\!')}[${escapeInline(url)}](${target})`
    from = index + url.length
  }
  return (
    (text + escapeInline(line.slice(from)))
      .replace(/^[-+=#>:]/, '\\$&')
      .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2')
      // MDX takes such a line for JavaScript.
      .replace(/^(?:i(?=mport\b)|e(?=xport\b))/, (letter) => `&#${letter.charCodeAt(0)};`)
  )
}

/** Escapes only what could be markup where it stands, so that the source stays readable. */
function escapeInline(text: string): string {
  return text.replace(/[\\`*[\]{}<|~$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
}

/** Less the stops and the closing brackets of the sentence around it. */
function withoutPunctuation(url: string): string {
  const counts = new Map<string, number>()
  for (const letter of url) counts.set(letter, (counts.get(letter) ?? 0) + 1)
  let end = url.length
  for (; ; end--) {
    const last = url[end - 1]
    const opener = OPENERS[last]
    const isOuter = opener ? counts.get(last)! > (counts.get(opener) ?? 0) : ".,:;!?'*".includes(last)
    if (!isOuter) return url.slice(0, end)
    counts.set(last, counts.get(last)! - 1)
  }
}

/** A run of backticks longer than any in the text. */
function ticks(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))
}

export function code(text: string): string {
  const line = oneLine(text) || "''"
  const pad = /^[` ]|[` ]$/.test(line) && line.trim() ? ' ' : ''
  return ticks(line, 1) + pad + line + pad + ticks(line, 1)
}

export function fence(text: string, language = 'text'): string {
  return `${ticks(text, 3)}${language}\n${text}\n${ticks(text, 3)}`
}
