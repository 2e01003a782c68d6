// Just enough of JavaScript's syntax to tell an edit from a change of layout, such as a formatter makes.
// A misread regular expression costs only a coarser merge: the tokens always add up to the text.

const TOKEN =
  /\s*(?:\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`|=>|[\w$]+|\S)|\s+/g

/** Each token has the white space before it. */
export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? []
}

export function isComment(token: string): boolean {
  return /^\s*\/[/*]/.test(token)
}

/** The first token that is no comment, or `''`. */
export function firstToken(code: string): string {
  return (
    tokensOf(code)
      .find((token) => !isComment(token))
      ?.trim() ?? ''
  )
}

/** 1 for a bracket that opens, and -1 for one that closes. */
export function depthChange(token: string): number {
  return /^\s*[([{]$/.test(token) ? 1 : /^\s*[)\]}]$/.test(token) ? -1 : 0
}

/**
 * What is left of code without its layout: white space, semicolons, last commas and the kind of quotes. The line
 * numbers that comments cite go too, since any change in the tool moves them.
 */
export function essenceOf(code: string): string {
  return tokensOf(code)
    .map((token) => token.trim())
    .filter((token) => token !== '' && token !== ';')
    .filter((token, index, all) => token !== ',' || !/^[)\]}]?$/.test(all[index + 1] ?? ''))
    .map(essenceOfToken)
    .join('')
}

function essenceOfToken(token: string): string {
  if (token.startsWith('// |')) return token
  if (isComment(token)) return token.replace(/:\d+(?=[.)]|$)/g, '').replace(/^\/\/|\s/g, '')
  return /^['"]./.test(token) ? `'${token.slice(1, -1).replace(/\\(.)/g, unescapeQuote)}' ` : `${token} `
}

function unescapeQuote(escape: string, character: string): string {
  return character === "'" || character === '"' ? character : escape
}
