// Python's exceptions, as far as a port has to tell them apart.

export const ERRORS = {
  ValueError: `/** argrex reports a TypeError from a type function as an invalid value, as Python does a ValueError. */
class ValueError extends TypeError {}`,
  KeyError: `class KeyError extends Error {}`,
  IndexError: `class IndexError extends Error {}`,
  AttributeError: `class AttributeError extends Error {}`,
  AssertionError: `class AssertionError extends Error {}`,
  ZeroDivisionError: `class ZeroDivisionError extends Error {}`,
  OverflowError: `class OverflowError extends Error {}`,
  RuntimeError: `class RuntimeError extends Error {}`,
  UnicodeEncodeError: `class UnicodeEncodeError extends ValueError {}`,
  PatternError: `class PatternError extends Error {}`,
  TooLarge: `/** Python's ints have no limit. The port refuses one that a number would round. */
class TooLarge extends ArgumentTypeError {}`,
  notPorted: `function notPorted(name«: string»)«: Error» {
  return new Error(\`\${name} is not ported yet\`)
}`,
  isNotPorted: `function isNotPorted(error«: unknown»)«: boolean» {
  return error instanceof Error && error.message.endsWith(' is not ported yet')
}`,
  operand: `/** An operand, which None cannot be. */
function operand«<T>»(value«: T»)«: NonNullable<T>» {
  if (value == null) throw new TypeError('the value is None')
  return value
}`,
  textOf: `/** A value that may be a number, where Python needs a text. */
function textOf(value«: unknown»)«: string» {
  if (typeof value !== 'string') throw new TypeError('the value is not a text')
  return value
}`,
  present: `/** The owner of an attribute, which None cannot be. */
function present«<T>»(value«: T»)«: NonNullable<T>» {
  if (value == null) throw new AttributeError('the value is None')
  return value
}`,
}
