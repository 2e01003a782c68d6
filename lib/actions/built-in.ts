// The actions that `add_argument` knows by name.

import { stdout } from '../host'
import { OPTIONAL, SUPPRESS } from '../nargs'
import type { ArgumentParser } from '../argument-parser'
import { getAttribute, setAttribute } from '../python/attributes'
import { repr } from '../python/repr'
import { currentContext } from '../context'
import { NOTES } from '../state'
import { Action, KEYWORDS } from './action'
import { printHelpFor } from './help-level'
import { isNegation } from './negation'
import { splitsFlat } from './slots'
import type { Namespace } from './namespace'
import type { ActionClass, ActionConstructorOptions } from './options'

const EXIT_KEYWORDS = ['option_strings', 'dest', 'default', 'help', 'deprecated', 'advanced']
const FLAG_KEYWORDS = [...EXIT_KEYWORDS, 'required', 'env', 'secret', 'requires', 'conflicts', 'max_uses']
const CONST_KEYWORDS = [...FLAG_KEYWORDS, 'const', 'metavar']

function checkTakesValues({ nargs, const: constant }: Action): void {
  if (nargs === 0) throw new TypeError("nargs is 0; for a flag use action 'store_true' or 'store_const'")
  if (constant != null && nargs !== OPTIONAL)
    throw new TypeError("const needs nargs '?' or action 'store_const'")
}

/** The list at `dest`, copied once in each parse so that a default or an earlier result never changes. */
function growableList(namespace: Namespace, dest: string): unknown[] {
  const context = currentContext()
  const held = getAttribute(namespace, dest)
  if (context?.lists?.has(held)) return held as unknown[]
  if (held != null && !Array.isArray(held)) {
    throw new TypeError(`cannot add to ${dest}, which is ${repr(held)}; make its default an array`)
  }
  const list: unknown[] = held ? held.slice() : []
  if (context) (context.lists ??= new Set()).add(list)
  setAttribute(namespace, dest, list)
  return list
}

export class _StoreAction extends Action {
  /** @internal */
  static override [KEYWORDS] = Action[KEYWORDS]

  constructor(options: ActionConstructorOptions) {
    super(options)
    checkTakesValues(this)
  }

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    values: unknown,
    _option_string?: string,
  ): void {
    setAttribute(namespace, this.dest, values)
  }
}

export class _StoreConstAction extends Action {
  /** @internal */
  static override [KEYWORDS] = CONST_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.nargs = 0
  }

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    _values: unknown,
    _option_string?: string,
  ): void {
    setAttribute(namespace, this.dest, this.const)
  }
}

export class _StoreTrueAction extends _StoreConstAction {
  /** @internal */
  static override [KEYWORDS] = FLAG_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.const = true
    if (!('default' in options)) this.default = false
  }
}

export class _StoreFalseAction extends _StoreConstAction {
  /** @internal */
  static override [KEYWORDS] = FLAG_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.const = false
    if (!('default' in options)) this.default = true
  }
}

export class _AppendAction extends Action {
  /** @internal */
  static override [KEYWORDS] = Action[KEYWORDS]

  constructor(options: ActionConstructorOptions) {
    super(options)
    checkTakesValues(this)
  }

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    values: unknown,
    _option_string?: string,
  ): void {
    const list = growableList(namespace, this.dest)
    for (const item of splitsFlat(this) ? [values ?? []].flat() : [values]) list.push(item)
  }
}

export class _ExtendAction extends _AppendAction {
  /** @internal */
  static override [KEYWORDS] = Action[KEYWORDS]

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    values: unknown,
    _option_string?: string,
  ): void {
    // Python's extend takes a lone string apart too. `values` may be the default that the list was copied from.
    const items = Symbol.iterator in Object(values) ? [...(values as Iterable<unknown>)] : [values]
    const list = growableList(namespace, this.dest)
    if (values != null) for (const item of items) list.push(item)
  }
}

export class _AppendConstAction extends Action {
  /** @internal */
  static override [KEYWORDS] = CONST_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.nargs = 0
  }

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    _values: unknown,
    _option_string?: string,
  ): void {
    growableList(namespace, this.dest).push(this.const)
  }
}

export class _CountAction extends Action {
  /** @internal */
  static override [KEYWORDS] = FLAG_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.nargs = 0
  }

  override call(
    _parser: ArgumentParser,
    namespace: Namespace,
    _values: unknown,
    _option_string?: string,
  ): void {
    setAttribute(namespace, this.dest, Number(getAttribute(namespace, this.dest) ?? 0) + 1)
  }
}

/** Adds a `--no-` form beside each long name: the one stores `false`, the other `true`. */
export class BooleanOptionalAction extends Action {
  /** @internal */
  static override [KEYWORDS] = FLAG_KEYWORDS
  /** Only in the types, to tell this class from others. */
  declare readonly '~stores': boolean

  constructor(options: ActionConstructorOptions) {
    super(options)
    this.nargs = 0
    this.option_strings = this.option_strings.flatMap((name) => {
      if (name.startsWith('--no-'))
        throw new TypeError(`name it --${name.slice(5)}; the --no- form is added for you`)
      return name.startsWith('--') ? [name, `--no-${name.slice(2)}`] : name
    })
  }

  override call(_parser: ArgumentParser, namespace: Namespace, _values: unknown, option_string = ''): void {
    if (this.option_strings.includes(option_string)) {
      setAttribute(namespace, this.dest, !isNegation(this, option_string))
    }
  }

  override format_usage(): string {
    return this.option_strings.join(' | ')
  }
}

export class _HelpAction extends Action {
  /** @internal */
  static override [KEYWORDS] = EXIT_KEYWORDS

  constructor(options: ActionConstructorOptions) {
    super({ default: SUPPRESS, ...options })
    this.nargs = 0
    this[NOTES] = { ...this[NOTES], exits: true }
  }

  override call(
    parser: ArgumentParser,
    _namespace: Namespace,
    _values: unknown,
    option_string?: string,
  ): void {
    printHelpFor(parser, this, option_string)
    parser.exit()
  }
}

export class _VersionAction extends Action {
  /** @internal */
  static override [KEYWORDS] = [...EXIT_KEYWORDS, 'version']
  version?: string

  constructor(options: ActionConstructorOptions) {
    super({ default: SUPPRESS, ...options })
    this.nargs = 0
    this[NOTES] = { ...this[NOTES], exits: true }
    this.help ??= "show program's version number and exit"
    this.version = options.version
  }

  override call(
    parser: ArgumentParser,
    _namespace: Namespace,
    _values: unknown,
    _option_string?: string,
  ): void {
    const version = this.version ?? (parser as { version?: string }).version
    if (version == null) throw new TypeError(`argument ${this.option_strings.join('/')}: give it a version`)
    const formatter = parser._get_formatter()
    formatter.add_text(String(version))
    parser._print_message(formatter.format_help(), stdout())
    parser.exit()
  }
}

export const BUILT_IN_ACTIONS = new Map<unknown, ActionClass>([
  [undefined, _StoreAction],
  ['store', _StoreAction],
  ['store_const', _StoreConstAction],
  ['store_true', _StoreTrueAction],
  ['store_false', _StoreFalseAction],
  ['append', _AppendAction],
  ['append_const', _AppendConstAction],
  ['extend', _ExtendAction],
  ['count', _CountAction],
  ['help', _HelpAction],
  ['version', _VersionAction],
])
