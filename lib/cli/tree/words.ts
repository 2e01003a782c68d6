// The words that a name in a port cannot be.

/** JavaScript's words, and the globals that written code uses. */
export const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield Array BigInt Boolean Date Error
  Infinity JSON Map Math NaN Number Object RangeError Record RegExp Set String Symbol SyntaxError TypeError console exports module process
  require`.split(/\s+/),
)
