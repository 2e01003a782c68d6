// The exceptions that this entry point raises. A port declares any other class for itself.

/** It extends `TypeError`, which argrex reports as an invalid value when a type function throws it. */
export class ValueError extends TypeError {
  override name = 'ValueError'
}

/** A text has a character that the encoding lacks. */
export class UnicodeEncodeError extends ValueError {
  override name = 'UnicodeEncodeError'
}

/** A file's bytes are not in the encoding that it was opened with. */
export class UnicodeDecodeError extends ValueError {
  override name = 'UnicodeDecodeError'
}

/** A text is not JSON. The message is that of `JSON.parse`. */
export class JSONDecodeError extends ValueError {
  override name = 'JSONDecodeError'
}

/** A text is not a regular expression. This is `re.error`, with the message of `RegExp`. */
export class PatternError extends Error {
  override name = 'PatternError'
}

/** A dict or a set does not have the key. */
export class KeyError extends Error {
  override name = 'KeyError'
}

/** An index is outside its list or text. */
export class IndexError extends Error {
  override name = 'IndexError'
}

/** A value does not have the attribute or the method. */
export class AttributeError extends Error {
  override name = 'AttributeError'
}

/** A divisor is zero. */
export class ZeroDivisionError extends Error {
  override name = 'ZeroDivisionError'
}

/** A result is beyond the range of its type. */
export class OverflowError extends Error {
  override name = 'OverflowError'
}

/** A failure that fits no other class. */
export class RuntimeError extends Error {
  override name = 'RuntimeError'
}

/** The system has refused an operation on a file. */
export class OSError extends Error {
  override name = 'OSError'

  constructor(
    message?: string,
    /** The C library's number for the failure. */
    readonly errno?: number,
    /** The C library's words for the failure. */
    readonly strerror?: string,
    /** The path, as it was given. */
    readonly filename?: string,
  ) {
    super(message)
  }
}

/** There is no such file. */
export class FileNotFoundError extends OSError {
  override name = 'FileNotFoundError'
}

/** The file may not be read. */
export class PermissionError extends OSError {
  override name = 'PermissionError'
}

/** The path is that of a folder. */
export class IsADirectoryError extends OSError {
  override name = 'IsADirectoryError'
}

/** The path leads through a file. */
export class NotADirectoryError extends OSError {
  override name = 'NotADirectoryError'
}

/** Python's ints have no limit, so a port refuses an int that a number would round. */
export class TooLarge extends Error {
  // A parser knows this class by its name, and shows the message as a usage error. It is no subclass of the real one,
  // so a translated `except ArgumentTypeError` does not catch what Python would never have raised.
  override name = 'ArgumentTypeError'
}

/** Thrown by a stub: a function of the tool's that still has to be ported by hand. */
export class NotPorted extends Error {
  override name = 'NotPorted'

  constructor(what: string) {
    super(`${what} is not ported yet`)
  }
}
