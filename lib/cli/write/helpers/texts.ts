// Python's texts, which count in characters where JavaScript's count in UTF-16 units.

export const TEXTS = {
  repr: `/** A text as Python shows it, in quotes. */
function repr(text«: string»)«: string» {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'"
  const escaped = text.replace(/\\\\|(?! )[\\p{C}\\p{Z}]/gu, (character) => {
    const code = character.codePointAt(0)«!»
    const [letter, length] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8]
    const short = { '\\\\': '\\\\', '\\t': 't', '\\n': 'n', '\\r': 'r' }[character]
    return \`\\\\\${short ?? letter + code.toString(16).padStart(Number(length), '0')}\`
  })
  return mark + escaped.replaceAll(mark, \`\\\\\${mark}\`) + mark
}`,
  reprFloat: `/** A float as Python shows it: \`1.0\`, \`1e+16\`, \`inf\`. */
function reprFloat(value«: number»)«: string» {
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan'
  const size = Math.abs(value)
  if (size && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/([+-])(\\d)$/, '$10$2')
  return Object.is(value, -0) ? '-0.0' : Number.isInteger(value) ? \`\${value}.0\` : String(value)
}`,
  reprValue: `/** A value as Python shows it. JavaScript has one kind of number, so the caller says which kind these are. */
function reprValue(value«: unknown», areFloats = false)«: string» {
  if (value == null) return 'None'
  if (typeof value === 'string') return repr(value)
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value === 'number') return areFloats || value % 1 ? reprFloat(value) : String(value)
  const show = (item«: unknown») => reprValue(item, areFloats)
  if (Array.isArray(value)) return \`[\${value.map(show).join(', ')}]\`
  if (value instanceof Set) return value.size ? \`{\${[...value].map(show).join(', ')}}\` : 'set()'
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return \`{\${entries.map(([key, item]) => \`\${show(key)}: \${show(item)}\`).join(', ')}}\`
}`,
  reprTuple: `function reprTuple(items«: readonly unknown[]», areFloats = false)«: string» {
  return \`(\${reprValue(items, areFloats).slice(1, -1)}\${items.length === 1 ? ',' : ''})\`
}`,
  str: `/** Python's \`str\`. */
function str(value«: unknown», areFloats = false)«: string» {
  return typeof value === 'string' ? value : reprValue(value, areFloats)
}`,
  isSpace: `/** Python's white space is not quite that of \`trim\`. */
function isSpace(character«: string»)«: boolean» {
  return /[\\p{White_Space}\\x1c-\\x1f]/u.test(character)
}`,
  strip: `function strip(text«: string», characters«?: string»)«: string» {
  return lstrip(rstrip(text, characters), characters)
}`,
  lstrip: `function lstrip(text«: string», characters«?: string»)«: string» {
  const all = [...text]
  const start = all.findIndex((each) => !(characters?.includes(each) ?? isSpace(each)))
  return start < 0 ? '' : all.slice(start).join('')
}`,
  rstrip: `function rstrip(text«: string», characters«?: string»)«: string» {
  const all = [...text]
  while (all.length && (characters?.includes(all.at(-1)«!») ?? isSpace(all.at(-1)«!»))) all.pop()
  return all.join('')
}`,
  lower: `function lower(text«: string»)«: string» {
  return text.toLowerCase()
}`,
  upper: `function upper(text«: string»)«: string» {
  return text.toUpperCase()
}`,
  separatorOf: `/** A separator, which may not be empty. */
function separatorOf(text«: string»)«: string» {
  if (!text) throw new ValueError('empty separator')
  return text
}`,
  split: `/** Splits at most \`limit\` times, and keeps the rest whole. */
function split(text«: string», separator«: string», limit«: number»)«: string[]» {
  const parts = text.split(separator)
  return limit < 0 || limit >= parts.length ? parts : [...parts.slice(0, limit), parts.slice(limit).join(separator)]
}`,
  rsplit: `function rsplit(text«: string», separator«: string», limit = -1)«: string[]» {
  const backwards = (part«: string») => [...part].reverse().join('')
  return split(backwards(text), backwards(separator), limit).map(backwards).reverse()
}`,
  splitWords: `/** Python's \`split\` with no separator. */
function splitWords(text«: string», limit = -1)«: string[]» {
  const words = [...text.matchAll(/[^\\p{White_Space}\\x1c-\\x1f]+/gu)]
  const rest = words[limit]
  const found = words.map((word) => word[0])
  return rest ? [...found.slice(0, limit), text.slice(rest.index)] : found
}`,
  splitLines: `function splitLines(text«: string»)«: string[]» {
  const lines = text.split(/\\r\\n|[\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029]/)
  return lines.at(-1) ? lines : lines.slice(0, -1)
}`,
  partition: `function partition(text«: string», separator«: string»)«: [string, string, string]» {
  const index = text.indexOf(separator)
  return index < 0 ? [text, '', ''] : [text.slice(0, index), separator, text.slice(index + separator.length)]
}`,
  rpartition: `function rpartition(text«: string», separator«: string»)«: [string, string, string]» {
  const index = text.lastIndexOf(separator)
  return index < 0 ? ['', '', text] : [text.slice(0, index), separator, text.slice(index + separator.length)]
}`,
  piecesAround: `/** The pieces between the places where \`part\` stands. The empty text stands around every character. */
function piecesAround(text«: string», part«: string»)«: string[]» {
  return part ? text.split(part) : ['', ...text, '']
}`,
  replace: `function replace(text«: string», old«: string», replacement«: string», limit = -1)«: string» {
  return piecesAround(text, old).reduce(
    (result, piece, index) => result + (limit < 0 || index <= limit ? replacement : old) + piece,
  )
}`,
  removePrefix: `function removePrefix(text«: string», prefix«: string»)«: string» {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text
}`,
  removeSuffix: `function removeSuffix(text«: string», suffix«: string»)«: string» {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text
}`,
  findText: `/** Python's \`find\`, which counts characters. */
function findText(text«: string», part«: string», isFromEnd = false)«: number» {
  const index = isFromEnd ? text.lastIndexOf(part) : text.indexOf(part)
  return index < 0 ? -1 : [...text.slice(0, index)].length
}`,
  slice: `/** Python's \`text[start:end]\`, which counts characters. */
function slice(text«: string», start«?: number», end«?: number»)«: string» {
  return [...text].slice(start, end).join('')
}`,
  titleCase: `/** A letter at the start of a word, which for a few is not its upper case. */
function titleCase(letter«: string»)«: string» {
  if (!/\\p{Changes_When_Titlecased}/u.test(letter)) return letter
  const own = [...'ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ'].find((each) => each.toLowerCase() === letter.toLowerCase())
  const upperCase = letter.toUpperCase().replace(/(?<=.)Ι$/u, '\\u0345')
  return own ?? upperCase.replace(/(?<=\\p{Lu}\\p{M}*)\\p{Lu}+/u, (rest) => rest.toLowerCase())
}`,
  capitalize: `function capitalize(text«: string»)«: string» {
  const [first = ''] = text
  return titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length)
}`,
  title: `function title(text«: string»)«: string» {
  return text.replace(/\\p{Cased}+/gu, (word) => capitalize(word))
}`,
  casefold: `/** Unlike the lower case, this makes \`ß\` and \`ss\` alike. */
function casefold(text«: string»)«: string» {
  return text.replace(/\\p{Changes_When_Casefolded}|[ǰΐΰẖ-ẙὐ-ῷ]/gu, (letter) => {
    const upperCase = letter.toLowerCase().toUpperCase()
    return /\\p{Script=Cherokee}/u.test(letter) ? upperCase : [...upperCase].map((each) => each.toLowerCase()).join('')
  })
}`,
  isDigit: `/** Python's \`isdigit\`, which is true of \`²\` and \`①\` too. */
function isDigit(text«: string»)«: boolean» {
  return /^[\\p{Nd}²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\\u{10a40}-\\u{10a43}\\u{10e60}-\\u{10e68}\\u{11052}-\\u{1105a}\\u{1f100}-\\u{1f10a}]+$/u.test(text)
}`,
  isNumeric: `/** Python's \`isnumeric\`, which is true of \`½\` and \`三\` too. */
function isNumeric(text«: string»)«: boolean» {
  const han = '㐅㒃㠪㭍一七万三两九二五亖京亿什仟仨伍佰俩倆億兆兩八六十千-卅卌叁-叄四壱壹幺廾廿弌-弎弐拐拾捌柒洞漆玖百皕秭肆萬貮貳贰鈎钩阡陆陌陸零'
  const rare = '\\uf96b\\uf973\\uf978\\uf9b2\\uf9d1\\uf9d3\\uf9fd𠀁𠁤𠃢𠄡𠤪𠦃𠦌𠦜𠫪𠫽𠬙𢎐𢦘𣬛𦉭\\u{2f890}'
  return new RegExp(\`^[\\\\p{N}\${han}\${rare}]+$\`, 'u').test(text)
}`,
  ord: `function ord(text«: string»)«: number» {
  if ([...text].length !== 1) throw new TypeError('expected one character')
  return text.codePointAt(0)«!»
}`,
  onlyAscii: `/** \`encode('ascii')\`. */
function onlyAscii(text«: string»)«: string» {
  if (/\\P{ASCII}/u.test(text)) throw new UnicodeEncodeError('the text is not ASCII')
  return text
}`,
  pad: `/** Fills the text to a width, on the side that Python's \`<\`, \`>\`, \`^\` or \`=\` says. */
function pad(text«: string», width«: number», align«: string», fill = ' ')«: string» {
  const gap = Math.max(width - [...text].length, 0)
  if (align === '=') return text.replace(/^[+-]?/, (sign) => sign + fill.repeat(gap))
  const before = align === '<' ? 0 : align === '>' ? gap : Math.floor(gap / 2)
  return fill.repeat(before) + text + fill.repeat(gap - before)
}`,
  splitShell: `/** \`shlex.split\`. */
function splitShell(text«: string»)«: string[]» {
  const words«: string[]» = []
  let isInWord = false
  const parts = /([ \\t\\r\\n]+)|'([^']*)'|"((?:[^"\\\\]|\\\\[^])*)"|\\\\([^])|([^'"\\\\ \\t\\r\\n]+)|([^]+)/g
  for (const [, blank, single, double, escaped, bare, rest] of text.matchAll(parts)) {
    if (rest && /^("(?:[^"\\\\]|\\\\[^])*)?\\\\$/.test(rest)) throw new ValueError('No escaped character')
    if (rest) throw new ValueError('No closing quotation')
    const part = single ?? double?.replace(/\\\\(["\\\\])/g, '$1') ?? escaped ?? bare
    if (!blank) words.push((isInWord ? words.pop()«!» : '') + part)
    isInWord = !blank
  }
  return words
}`,
  compilePattern: `/** A pattern that the user gives. It is JavaScript's dialect here, not Python's. */
function compilePattern(text«: string», flags = '')«: RegExp» {
  try {
    return new RegExp(text, flags)
  } catch (error) {
    throw new PatternError((error« as Error»).message)
  }
}`,
  escapePattern: `/** \`re.escape\`. */
function escapePattern(text«: string»)«: string» {
  return text.replace(/[()[\\]{}?*+\\-|^$\\\\.&~# \\t-\\r]/g, '\\\\$&')
}`,
  loads: `/** \`json.loads\`, whose ints are exact and have no negative zero. An error about a value names this function. */
function loads(text«: string»)«: unknown» {
  JSON.parse(text)
  const tokens = /"(?:[^"\\\\]|\\\\.)*"|[-+.\\de]+/gi
  return JSON.parse(text.replace(tokens, (token) => (/^-?\\d+$/.test(token) ? String(exact(Number(token))) : token)))
}`,
  parseJson: `/** \`json.loads\`, within a function that may catch its error. */
function parseJson(text«: string»)«: any» {
  try {
    return loads(text)
  } catch (error) {
    if (error instanceof SyntaxError) throw new JSONDecodeError(error.message)
    throw error
  }
}`,
  JSONDecodeError: `class JSONDecodeError extends ValueError {}`,
  bool: `/** As in Python, every text but the empty one is true. \`type: 'bool'\` would read words such as \`no\`. */
function bool(text«: string»)«: boolean» {
  return text !== ''
}`,
}
