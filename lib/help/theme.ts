// CPython's colours, under CPython's names.

const CODES = {
  usage: '1;34',
  prog: '1;35',
  prog_extra: '35',
  heading: '1;34',
  summary_long_option: '36',
  summary_short_option: '32',
  summary_label: '33',
  summary_action: '32',
  long_option: '1;36',
  short_option: '1;32',
  label: '1;33',
  action: '1;32',
  reset: '0',
}

/** The escape sequence that starts each style, or `''` for all of them when colour is off. */
export type Theme = Record<keyof typeof CODES, string>

/** The parts of help that the option `theme` can style. */
export type ThemeKey = Exclude<keyof Theme, 'reset'>

export const THEME_KEYS = Object.keys(CODES).filter((key) => key !== 'reset') as ThemeKey[]

export function makeTheme(colored: boolean): Theme {
  const theme = { ...CODES }
  for (const style of Object.keys(theme) as (keyof Theme)[])
    theme[style] = colored ? `\x1b[${CODES[style]}m` : ''
  return theme
}

/** Whether a part has CPython's colour. */
export function isStock(theme: Theme, key: ThemeKey): boolean {
  return theme[key] === `\x1b[${CODES[key]}m`
}

/* eslint-disable no-control-regex -- an escape sequence starts with one */
/** A control sequence, such as a colour, or a command to the terminal, such as a link. */
export const ESCAPE = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\))/g
/* eslint-enable no-control-regex */

export function removeColor(text: string): string {
  return text.includes('\x1b') ? text.replace(ESCAPE, '') : text
}

/** CPython colours by length: `-long` counts as a long option. */
export function isLongOption(name: string): boolean {
  return name.length > 4 || [...name].length > 2
}
