// Where a translation differs from Python on purpose, and which differences that accounts for.

export const PATTERN_DIALECT =
  "a pattern that the user gives is read as a RegExp, whose dialect is not Python's"
export const JSON_DIALECT = 'JSON is read by JSON.parse, which refuses NaN and Infinity'

export const DATE_DIALECT = "the error for a date has Python 3.14's words"
export const URL_DIALECT = 'an address is read as Python 3.14 reads it'
export const LOGGING_DIALECT =
  '`getattr(logging, name)` finds only the levels, and not the functions of that module'

/** Either side may word a fault in its own way. Beyond that, only a text with the dialect's own signs may differ. */
export function accountsFor(dialect: string, text: string, areBothRefused: boolean): boolean {
  if (dialect === DATE_DIALECT) return areBothRefused
  if (dialect === LOGGING_DIALECT) return /[a-z]/.test(text)
  // Releases differ in padding, in brackets, in what may be a scheme or a port, and in an empty host.
  if (dialect === URL_DIALECT)
    return /[ \\[\]]|^'?[^a-zA-Z'].*:|:[^/]*[^\d/']|(^'?|:)\/\/(\/|'?$)|:\d*'?$/.test(text)
  if (dialect === JSON_DIALECT) return areBothRefused || /NaN|Infinity/.test(text)
  return dialect === PATTERN_DIALECT && (areBothRefused || /[\\()[\]{}*+?]/.test(text))
}
