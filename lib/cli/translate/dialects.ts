// Where a translation differs from Python on purpose, and which differences that accounts for.

export const PATTERN_DIALECT =
  "a pattern that the user gives is read as a RegExp, whose dialect is not Python's"
export const JSON_DIALECT = 'JSON is read by JSON.parse, which refuses NaN and Infinity'

/** Either side may word a fault in its own way. Beyond that, only a text with the dialect's own signs may differ. */
export function accountsFor(dialect: string, text: string, areBothRefused: boolean): boolean {
  if (dialect === JSON_DIALECT) return areBothRefused || /NaN|Infinity/.test(text)
  return dialect === PATTERN_DIALECT && (areBothRefused || /[\\()[\]{}*+?]/.test(text))
}
