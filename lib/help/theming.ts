// Puts a formatter's theme together: CPython's colours, then the parsers' themes from the root down, then its own.

import { lineage, STATE } from '../state'
import type { HelpFormatter } from './formatter'
import { readTheme } from './styles'
import { makeTheme, type Theme } from './theme'

interface Styling {
  /** The styles that the formatter was given, or has written into `_theme` itself. */
  own: Partial<Theme>
  /** A copy of the theme that was last chosen, by which such writes are noticed. */
  chosen?: Theme
}

const STYLING = Symbol.for('argrex.styling')

function stylingOf(formatter: HelpFormatter): Styling {
  return ((formatter as { [STYLING]?: Styling })[STYLING] ??= { own: {} })
}

export function setOwnStyles(formatter: HelpFormatter, styles: Partial<Theme>): void {
  stylingOf(formatter).own = styles
}

/** A parser sets the colour again after the formatter's constructor has run, and must keep what that has changed. */
export function chooseTheme(formatter: HelpFormatter, isColored: boolean): Theme {
  const styling = stylingOf(formatter)
  const { own, chosen } = styling
  if (chosen) {
    for (const [key, style] of Object.entries(formatter._theme ?? {}) as [keyof Theme, string][])
      if (style !== chosen[key]) own[key] = style
  }

  const theme = makeTheme(isColored)
  const parser = formatter[STATE]?.parser
  if (isColored) {
    for (const level of parser ? lineage(parser).reverse() : [])
      Object.assign(theme, readTheme(level[STATE].settings?.theme ?? {}))
    Object.assign(theme, own)
  } else {
    for (const key of Object.keys(own) as (keyof Theme)[]) theme[key] = ''
  }
  styling.chosen = { ...theme }
  return theme
}
