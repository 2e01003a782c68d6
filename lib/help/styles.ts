// Reads the option `theme`: styles by the names of Node's `util.styleText`, or as hex colours.

import { adviseOneOf } from '../python/calling'
import { isPlainObject, repr } from '../python/repr'
import { THEME_KEYS, type Theme, type ThemeKey } from './theme'

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const

const NAMED_CODES = {
  reset: 0,
  bold: 1,
  dim: 2,
  faint: 2,
  italic: 3,
  underline: 4,
  blink: 5,
  inverse: 7,
  swapColors: 7,
  swapcolors: 7,
  hidden: 8,
  conceal: 8,
  strikethrough: 9,
  strikeThrough: 9,
  crossedout: 9,
  crossedOut: 9,
  doubleunderline: 21,
  doubleUnderline: 21,
  framed: 51,
  overlined: 53,
  gray: 90,
  grey: 90,
  bgGray: 100,
  bgGrey: 100,
}

type ColorName = (typeof COLORS)[number] | `bg${Capitalize<(typeof COLORS)[number]>}`

/** A name as Node's `util.styleText` spells it, or a hex colour such as `'#ff8800'`. */
export type StyleName = keyof typeof NAMED_CODES | ColorName | `${ColorName}Bright` | 'none' | `#${string}`

/** A style, or a list of styles, for each part of help that is to change. */
export type HelpTheme = { readonly [Key in ThemeKey]?: StyleName | readonly StyleName[] }

let codes: Map<unknown, string> | undefined

/** Node's own table is not used, since a browser has none. */
function listCodes(): Map<unknown, string> {
  const entries: [string, number | ''][] = [...Object.entries(NAMED_CODES), ['none', '']]
  COLORS.forEach((name, index) => {
    const background = `bg${name[0].toUpperCase()}${name.slice(1)}`
    entries.push([name, 30 + index], [`${name}Bright`, 90 + index])
    entries.push([background, 40 + index], [`${background}Bright`, 100 + index])
  })
  return new Map(entries.map(([name, code]) => [name, String(code)]))
}

/** The escape sequence for each key that is given. Throws a `TypeError` for an unknown key or style. */
export function readTheme(theme: HelpTheme): Partial<Theme> {
  if (!isPlainObject(theme)) throw new TypeError("theme must be an object, such as { heading: 'green' }")
  const sequences: Partial<Theme> = {}
  for (const [key, styles] of Object.entries(theme) as [ThemeKey, unknown][]) {
    if (!THEME_KEYS.includes(key))
      throw new TypeError(`theme: unknown key ${repr(key)}; ${adviseOneOf(key, THEME_KEYS)}`)
    if (styles == null) continue
    const parts = [styles].flat().map((style) => codeOf(key, style))
    const joined = parts.filter(Boolean).join(';')
    sequences[key] = joined && `\x1b[${joined}m`
  }
  return sequences
}

function codeOf(key: ThemeKey, style: unknown): string {
  codes ??= listCodes()
  const code = codes.get(style)
  if (code !== undefined) return code
  const text = String(style)
  if (/^#([\da-f]{3}){1,2}$/i.test(text)) {
    const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text
    return `38;2;${[1, 3, 5].map((start) => parseInt(digits.slice(start, start + 2), 16)).join(';')}`
  }
  const advice = /^#|^[\da-f]{6}$/i.test(text)
    ? "write a hex colour as '#ff8800' or '#f80'"
    : /\w[ ,.]+\w/.test(text)
      ? "list several styles in an array, as in ['bold', 'green']"
      : adviseOneOf(text, [...codes.keys()] as string[])
  throw new TypeError(`theme: unknown style ${repr(style)} for ${key}; ${advice}`)
}
