// Writes texts and objects as code.

import { list, type Code } from './layout'

const ESCAPES: Record<string, string | undefined> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' }

/** An option's name, with its value. */
export type Property = [string, Code]

export function object(properties: Property[]): Code {
  return list(
    '{',
    properties.map(([name, code]) => (name === code ? name : [keyOf(name), ':', spaced(code)])),
    '}',
  )
}

/** Pieces of text that have to be joined start on a line of their own. */
export function spaced(code: Code): Code {
  return typeof code === 'object' && 'indent' in code ? code : [' ', code]
}

export const isPlainKey = (name: string): boolean => /^[a-z_$][\w$]*$/i.test(name)

export function keyOf(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`
  return isPlainKey(name) ? name : quote(name)
}

export function escape(text: string): string {
  return text.replace(
    /(?! )[\\\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu,
    (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`,
  )
}

export function quote(text: string): string {
  const mark = text.split("'").length > text.split('"').length ? '"' : "'"
  return mark + escape(text).replaceAll(mark, `\\${mark}`) + mark
}
