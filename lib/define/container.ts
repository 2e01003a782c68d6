// What a parser and its groups have in common: adding arguments, defaults and the registry.

import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import type { ActionConstructorOptions, ArgumentOptions } from '../actions/options'
import { ArgumentError } from '../errors'
import { looksLikeNumber } from '../match/classify'
import type { OptionTable } from '../match/option-table'
import { repr } from '../python/repr'
import type { Chained, Checked, Kind } from '../typing/chain'
import type { Names, Untyped, WithArgument } from '../typing/facts'
import type { ArgumentParser } from '../argument-parser'
import { defineAction } from './definition'
import type { _MutuallyExclusiveGroup } from './groups'

export interface ContainerOptions {
  /** The text below the heading or the usage line. */
  description?: string
  /** The characters that start an option. The default is `'-'`. */
  prefix_chars?: string
  /** The default of every argument that has none of its own. */
  argument_default?: unknown
  /** With `'resolve'`, a later option takes an option string from an earlier one. The default is `'error'`. */
  conflict_handler?: string
}

/** What `add_argument` takes for an action class whose constructor has keywords of its own. */
export type CustomActionOptions<Options> = ArgumentOptions & {
  action: new (options: Options) => Action
} & NoInfer<Omit<Options, keyof ActionConstructorOptions>>

export abstract class Container<Facts = Untyped, Self extends Kind = Kind> {
  /** Only in the types: what the chaining methods have defined so far. */
  declare readonly '~facts': Facts

  description?: string
  prefix_chars: string
  argument_default: unknown
  conflict_handler: string
  /** The parser that this belongs to, or is. It shares the rest of these fields with all its groups. */
  _parser: ArgumentParser
  _actions: Action[]
  /** @internal */
  _table: OptionTable
  _mutually_exclusive_groups: _MutuallyExclusiveGroup[]
  _defaults: Record<string, unknown>
  _registries: Map<string, Map<unknown, unknown>>
  _has_negative_number_optionals: boolean[]

  constructor(options: ContainerOptions, outer?: Container) {
    this.description = options.description
    this.prefix_chars = options.prefix_chars ?? outer?.prefix_chars ?? '-'
    this.argument_default = 'argument_default' in options ? options.argument_default : outer?.argument_default
    this.conflict_handler = options.conflict_handler ?? outer?.conflict_handler ?? 'error'
    this._parser = outer?._parser ?? (this as unknown as ArgumentParser)
    this._actions = outer?._actions ?? []
    this._table = outer?._table ?? { actions: Object.create(null), names: undefined, isShared: false }
    this._mutually_exclusive_groups = outer?._mutually_exclusive_groups ?? []
    this._defaults = outer?._defaults ?? Object.create(null)
    this._registries = outer?._registries ?? new Map()
    this._has_negative_number_optionals = outer?._has_negative_number_optionals ?? []
    if (this.conflict_handler !== 'error' && this.conflict_handler !== 'resolve') {
      throw new TypeError(`invalid conflict_handler ${repr(this.conflict_handler)}; use 'error' or 'resolve'`)
    }
  }

  /** Each option string's action. Changes to it take effect. */
  get _option_string_actions(): Record<string, Action> {
    this._table.isShared = true
    return this._table.actions
  }

  set _option_string_actions(actions: Record<string, Action>) {
    Object.assign(this._table, { actions, isShared: true })
  }

  /**
   * Defines an option (`'-o', '--output'`) or a positional (`'file'`), and returns its Action.
   * A bad definition throws a `TypeError` at once. `arg` does the same and infers the result's type.
   */
  add_argument(name: string, ...names: string[]): Action
  add_argument(...namesAndOptions: [...string[], ArgumentOptions]): Action
  add_argument<Options>(...namesAndOptions: [...string[], CustomActionOptions<Options>]): Action
  add_argument(...args: unknown[]): Action {
    return this._add_action(defineAction(this, args))
  }

  /** `add_argument` for chaining: the parsed result's type gains this argument's field. */
  arg<const Given extends Names>(...names: Given): Chained<Self, WithArgument<Facts, Given, object>>
  arg<const Given extends Names, const Options extends ArgumentOptions>(
    ...namesAndOptions: [...Given, Checked<Options>]
  ): Chained<Self, WithArgument<Facts, Given, Options>>
  arg(...args: unknown[]): unknown {
    this.add_argument(...(args as [string]))
    return this
  }

  /** Sets attributes that every result starts with. They replace the arguments' own defaults. */
  set_defaults(defaults: object): void {
    Object.assign(this._defaults, defaults)
    for (const action of this._actions) {
      if (Object.hasOwn(defaults, action.dest)) action.default = this._defaults[action.dest]
    }
  }

  get_default(dest: string): unknown {
    const owner = this._actions.find((action) => action.dest === dest && action.default != null)
    return owner ? owner.default : this._defaults[dest]
  }

  /** Gives a name to an action class (`'action'`) or to a type function (`'type'`). */
  register(registry_name: string, value: unknown, object: unknown): void {
    const registry = this._registries.get(registry_name) ?? new Map()
    this._registries.set(registry_name, registry.set(value, object))
  }

  _registry_get(registry_name: string, value: unknown, fallback?: unknown): unknown {
    const registered = this._registries.get(registry_name)?.get(value)
    return registered ?? (registry_name === 'action' ? BUILT_IN_ACTIONS.get(value) : undefined) ?? fallback
  }

  _add_action<Added extends Action>(action: Added): Added {
    const table = this._table.actions
    const names = action.option_strings
    for (let index = 0; index < names.length; index++) if (table[names[index]]) settleConflict(this, action)
    this._actions.push(action)
    this._table.names = undefined
    action.container = this
    for (let index = 0; index < names.length; index++) {
      table[names[index]] = action
      if (looksLikeNumber(this._parser, names[index])) this._has_negative_number_optionals[0] = true
    }
    return action
  }

  _remove_action(action: Action): void {
    remove(this._actions, action)
  }
}

export function remove<Item>(list: Item[], item: Item): void {
  const index = list.indexOf(item)
  if (index >= 0) list.splice(index, 1)
}

function settleConflict(container: Container, action: Action): void {
  const table = container._table.actions
  const taken = [...new Set(action.option_strings.filter((name) => table[name]))]
  if (container.conflict_handler !== 'resolve') {
    const message = `conflicting option string${taken.length > 1 ? 's' : ''}: ${taken.join(', ')}`
    throw new ArgumentError(action, message, {
      code: 'option_conflict',
      related: taken.map((name) => table[name]),
    })
  }
  for (const name of taken) {
    const earlier = table[name]
    delete table[name]
    // The same action comes twice from two parents that share a parent. It keeps its names.
    if (earlier !== action) remove(earlier.option_strings, name)
    if (earlier !== action && earlier.option_strings.length) continue
    const home = container._parser._action_groups.find((group) => group._group_actions.includes(earlier))
    ;(home ?? container)._remove_action(earlier)
  }
}
