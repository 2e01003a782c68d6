// Lays code out as a formatter would: a group stays on one line if it fits, and else breaks at its own lines.

export type Code =
  | string
  | Code[]
  | { group: Code }
  | { indent: Code }
  | { flat: string; broken: string }
  | { types: Code }
  | CodeWord

/** A piece of code that is known by its identity, and whose text may be settled as late as it is printed. */
export interface CodeWord {
  readonly text: string
}

const WIDTH = 110
/** Room for the `),` that may follow a group. */
const SLACK = 3
const COMMENT_WIDTH = 100
const LAST_COMMENT_WIDTH = 113

export const SPACE: Code = { flat: ' ', broken: '\n' }
export const SEAM: Code = { flat: '', broken: '\n' }
/** Breaks every group around it. */
export const BREAK: Code = { flat: '\n', broken: '\n' }
const LAST_COMMA: Code = { flat: '', broken: ',' }

export function join(items: Code[], between: Code): Code[] {
  return items.flatMap((item, index) => (index ? [between, item] : [item]))
}

/** Items between brackets: on one line, or each on its own. */
export function list(open: string, items: Code[], close: string): Code {
  const edge = open === '{' ? SPACE : SEAM
  if (!items.length) return open + close
  return { group: [open, { indent: [edge, join(items, [',', SPACE]), LAST_COMMA] }, edge, close] }
}

/** An array with as many items on each line as fit. */
export function packedList(items: Code[]): Code {
  const packed = items.map((item, index): Code => (index ? [',', { group: [SPACE, item] }] : item))
  return list('[', items.length ? [packed] : [], ']')
}

/**
 * Each text on as many lines as it needs. The last may run over, rather than leave a word alone.
 * Code between backticks is never cut, so that it can be copied.
 */
export function commentLines(texts: string[]): Code[] {
  return texts.flatMap(wrapped).map((line) => [comment(line), BREAK])
}

function wrapped(text: string): string[] {
  const words = text.trim().match(/\s*(?:`[^`]*`|\S)+/g) ?? []
  const lines: string[] = []
  for (const [index, word] of words.entries()) {
    const line = lines.at(-1)
    const fits =
      line &&
      (line.length + word.length <= COMMENT_WIDTH ||
        (line + words.slice(index).join('')).length <= LAST_COMMENT_WIDTH)
    if (fits) lines[lines.length - 1] += word
    else lines.push(word.trimStart())
  }
  return lines
}

/** Whatever the text holds, it stays within the comment. */
export function comment(text: string): string {
  return `// ${text}`.replace(/[^\t -~\xa0-\u2027\u202a-\uffff]/g, ' ').trimEnd()
}

/** The code with `change` applied to each part of it that is only for TypeScript. */
export function mapTypes(code: Code, change: (types: Code) => Code): Code {
  if (Array.isArray(code)) return code.map((part) => mapTypes(part, change))
  if (typeof code === 'string' || 'text' in code || 'flat' in code) return code
  if ('types' in code) return change(mapTypes(code.types, change))
  return 'group' in code ? { group: mapTypes(code.group, change) } : { indent: mapTypes(code.indent, change) }
}

/** In the order of the text. */
export function wordsIn(code: Code, found: CodeWord[] = []): CodeWord[] {
  if (Array.isArray(code)) for (const part of code) wordsIn(part, found)
  else if (typeof code === 'string' || 'flat' in code) return found
  else if ('text' in code) found.push(code)
  else wordsIn(innerOf(code), found)
  return found
}

function innerOf(code: { group: Code } | { indent: Code } | { types: Code }): Code {
  return 'group' in code ? code.group : 'indent' in code ? code.indent : code.types
}

export function print(code: Code): string {
  const parts: string[] = []
  let column = 0
  const put = (text: string): void => {
    parts.push(text)
    const end = text.lastIndexOf('\n')
    column = end < 0 ? column + text.length : text.length - end - 1
  }
  const visit = (part: Code, margin: string, isFlat: boolean): void => {
    if (typeof part === 'string') put(part)
    else if (Array.isArray(part)) for (const each of part) visit(each, margin, isFlat)
    else if ('text' in part) put(part.text)
    else if ('types' in part) visit(part.types, margin, isFlat)
    else if ('indent' in part) visit(part.indent, `${margin}  `, isFlat)
    else if ('group' in part)
      visit(part.group, margin, isFlat || roomAfter(part, WIDTH - SLACK - column) >= 0)
    else put(isFlat ? part.flat : part.broken.replace('\n', `\n${margin}`))
  }
  visit(code, '', false)
  return parts.join('')
}

/** Negative if the code does not fit the room on one line. */
function roomAfter(code: Code, room: number): number {
  if (room < 0) return room
  if (typeof code === 'string') return code.includes('\n') ? -1 : room - code.length
  if (Array.isArray(code)) return code.reduce<number>((left, part) => roomAfter(part, left), room)
  return roomAfter('text' in code ? code.text : 'flat' in code ? code.flat : innerOf(code), room)
}
