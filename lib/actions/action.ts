import type { Nargs } from '../nargs'
import type { ArgumentParser } from '../argument-parser'
import type { Container } from '../define/container'
import { flavourOf } from '../flavour'
import { printAsAttributes } from '../python/attributes'
import { CallableObject, keywords, unknownKeyword } from '../python/calling'
import { NOTES, type Notes } from '../state'
import { isNumberType, listChoices } from './choices'
import { NOTE_KEYWORDS, readNotes } from './notes'
import type { Namespace } from './namespace'
import type { ActionConstructorOptions, ArgumentType } from './options'

/** In the order of Python's signature. */
const ATTRIBUTES = [
  'option_strings',
  'dest',
  'nargs',
  'const',
  'default',
  'type',
  'choices',
  'required',
  'help',
  'metavar',
  'deprecated',
]

/** On a class, the keywords that its constructor takes. Only the built-in classes have their own. */
export const KEYWORDS = Symbol.for('argrex.keywords')

export interface Action {
  /** The same as `call`. */
  (parser: ArgumentParser, namespace: Namespace, values: unknown, option_string?: string): void
  /** The attributes that its printed form lists, as pairs of a name and a value. */
  _get_kwargs(): [string, unknown][]
  /** The values that its printed form lists before those. */
  _get_args(): unknown[]
}

/** One argument's definition, and what to do with its values. Extend it and override `call`. */
export class Action extends CallableObject {
  /** @internal */
  static [KEYWORDS]: readonly string[] = [...ATTRIBUTES, ...NOTE_KEYWORDS];

  /** @internal */
  declare [NOTES]?: Notes

  /** Empty for a positional. */
  option_strings: string[]
  dest: string
  nargs?: Nargs
  const?: unknown
  default?: unknown
  type?: ArgumentType
  choices?: string | readonly unknown[] | object
  required: boolean
  help?: string
  metavar?: string | string[]
  deprecated: boolean
  allow_dash_values?: boolean
  global?: boolean
  /** The group that lists this argument. */
  container?: Container

  constructor(options: ActionConstructorOptions)
  constructor(...args: unknown[]) {
    super()
    const options = keywords<ActionConstructorOptions>(ATTRIBUTES, args)
    const known = new.target[KEYWORDS]
    if (unknownKeyword(options, known)) {
      throw new TypeError(unknownKeyword(options, known, [...known, 'action', 'global', 'allow_dash_values']))
    }
    const { choices } = options
    this.option_strings = options.option_strings
    this.dest = options.dest
    this.nargs = options.nargs
    this.const = options.const
    this.default = options.default
    this.type = options.type
    // An iterator can be read only once.
    this.choices =
      typeof (choices as Iterator<unknown>)?.next === 'function' ? listChoices(choices!) : choices
    this.required = options.required ?? false
    this.help = options.help
    this.metavar = options.metavar as Action['metavar']
    this.deprecated = !!options.deprecated
    this.container = undefined
    const notes = readNotes(options)
    if (notes) this[NOTES] = notes
    if (Array.isArray(options.type)) countByTypes(this, options.type.length)
    if (!Object.hasOwn(new.target, KEYWORDS)) freeFunctionAttributes(this)
  }

  /** Runs each time the argument is matched. `values` are already converted and checked. */
  call(parser: ArgumentParser, namespace: Namespace, values: unknown, option_string?: string): void
  call(): void {
    throw new Error('.call() not defined')
  }

  /** How usage shows an option that takes no value. */
  format_usage(): string {
    return this.option_strings[0]
  }

  /** The choices that help and errors show, in order. */
  _list_choices(): unknown[] | undefined {
    return this.choices == null ? undefined : listChoices(this.choices, isNumberType(this.type))
  }

  /** The entries that help lists below this one. */
  _get_subactions(): Action[] {
    return []
  }
}

printAsAttributes(Action.prototype, (action) => {
  const { unlistedAttributes = [] } = flavourOf((action as Action).container)
  return ATTRIBUTES.filter((name) => !unlistedAttributes.includes(name))
})

/** Without `nargs`, an array of types gives the count, unless it describes one token or one group. */
function countByTypes(action: Action, count: number): void {
  if (!count) throw new TypeError('type is an empty array; give it an entry for each slot')
  if (!action[NOTES]?.split && !action[NOTES]?.in_groups_of) action.nargs ??= count
}

/** A function's `name` and `length` are read-only, and a subclass may want attributes of those names. */
function freeFunctionAttributes(action: Action): void {
  for (const name of ['name', 'length']) Reflect.deleteProperty(action, name)
}
