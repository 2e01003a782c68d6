// `argrex/stdlib`: Python's built-ins and parts of its library, wherever JavaScript's own would give another result.
// Ports import these by name, so every name is released for good. spec/stdlib/package.spec.ts pins the list.

export { abspath } from './absolute'
export { bool, compare, contains, eq, max, min, sorted } from './comparisons'
export { DateTime, strftime } from './dates'
export { fromisoformat } from './dates-iso'
export { strptime } from './dates-strptime'
export {
  AttributeError,
  FileNotFoundError,
  IndexError,
  IsADirectoryError,
  JSONDecodeError,
  KeyError,
  NotADirectoryError,
  NotPorted,
  OSError,
  OverflowError,
  PatternError,
  PermissionError,
  RuntimeError,
  TooLarge,
  UnicodeDecodeError,
  UnicodeEncodeError,
  ValueError,
  ZeroDivisionError,
} from './errors'
export { access, isdir, isfile, islink, open, type TextFile } from './files'
export { format, pad } from './format'
export { is_dict, operand, receiver } from './guards'
export {
  discard,
  get,
  getattr,
  getitem,
  member,
  pop,
  remove,
  setdefault,
  setitem,
  update,
  dict,
} from './items'
export { capitalize, casefold, encode_ascii, isdigit, isnumeric, lower, ord, title, upper } from './letters'
export { add, exact, float, floordiv, int, lshift, mod, round, rshift, sum, truediv } from './numbers'
export { exclusive_group, find_action, find_command, named, order_sections } from './parsers'
export { Path, pathlib, type PathView } from './pathlib'
export { basename, dirname, isabs, normcase, normpath, path_join, path_split, splitext } from './paths'
export { expanduser, expandvars, realpath, relpath } from './places'
export { repr, repr_tuple, str } from './printing'
export {
  copy,
  countOf,
  extend,
  indexOf,
  list,
  range,
  repeat,
  setslice,
  starred,
  unpack,
  zip,
} from './sequences'
export { loads, re_compile, re_escape, shlex_split } from './syntaxes'
export { getuser, logging, sys_exit } from './system'
export {
  find,
  lstrip,
  partition,
  removeprefix,
  removesuffix,
  replace,
  rfind,
  rpartition,
  rsplit,
  rstrip,
  slice,
  split,
  splitlines,
  strip,
} from './texts'
export { dedent, indent, wrap, type WrapOptions } from './textwrap'
export { urlparse, type ParseResult } from './urls'
