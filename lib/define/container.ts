// What a parser and its groups have in common: adding arguments, defaults and the registry.

import { sayCounted } from '../messages'
import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import type { ArgumentOptions, Registered } from '../actions/options'
import { ArgumentError } from '../errors'
import { looksLikeNumber } from '../match/classify'
import { repr } from '../python/repr'
import { NOTES, ParserState, STATE } from '../state'
import type { Chained, Kind } from '../typing/chain'
import type { Untyped } from '../typing/facts'
import type { Anything } from '../typing/loose'
import type { FirstName } from '../typing/mistakes'
import type { Names, WithArgument } from '../typing/steps'
import type { CustomActionOptions, PlainOptions, RegisteredActionOptions } from '../typing/untyped'
import type { Checked, Explicit, LateWord, Receiver, WithWords, Word } from '../typing/words'
import type { ArgumentParser } from '../argument-parser'
import { actionToChange } from './borrowed'
import { checkForwarding, checkSeparateNames, defineAction } from './definition'
import type { _MutuallyExclusiveGroup } from './groups'

export interface ContainerOptions {
  /** The text below the heading or the usage line. */
  description?: string
  /** The characters that start an option. The default is `'-'`. */
  prefix_chars?: string
  /** The default of every argument that has none of its own. */
  argument_default?: unknown
  /** With `'resolve'`, a later option takes an option string from an earlier one. The default is `'error'`. */
  conflict_handler?: 'error' | 'resolve' | Registered
}

export abstract class Container<Facts = Untyped, Self extends Kind = Kind, Flavour = Untyped> {
  /** Only in the types: what the chaining methods have defined so far. */
  declare readonly '~facts': Facts
  /** Only in the types: the entry point that the parser came from, if its types differ from `argrex`'s. */
  declare readonly '~flavour': Flavour

  description?: string
  prefix_chars: string
  argument_default: unknown
  conflict_handler: string;
  /** @internal The parser shares this, and the rest of these fields, with all its groups. */
  declare [STATE]: ParserState
  _actions: Action[]
  _mutually_exclusive_groups: _MutuallyExclusiveGroup[]
  _defaults: Record<string, unknown>
  _registries: Map<string, Map<unknown, unknown>>
  _has_negative_number_optionals: boolean[]

  constructor(options: ContainerOptions, outer?: Container) {
    this.description = options.description
    this.prefix_chars = options.prefix_chars ?? outer?.prefix_chars ?? '-'
    this.argument_default = 'argument_default' in options ? options.argument_default : outer?.argument_default
    this.conflict_handler = options.conflict_handler ?? outer?.conflict_handler ?? 'error'
    this[STATE] = outer?.[STATE] ?? new ParserState(this as unknown as ArgumentParser)
    this._actions = outer?._actions ?? []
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
    this[STATE].isShared = true
    return this[STATE].options
  }

  set _option_string_actions(options: Record<string, Action>) {
    Object.assign(this[STATE], { options, isShared: true })
  }

  /**
   * Defines an option (`'-o', '--output'`) or a positional (`'file'`), and returns its Action.
   * A bad definition throws a `TypeError` at once. `arg` does the same and infers the result's type.
   */
  add_argument(...namesAndOptions: [...string[], PlainOptions<Flavour>]): Action
  add_argument(name: string, ...names: string[]): Action
  add_argument<const Name extends string>(
    ...namesAndOptions: [...string[], RegisteredActionOptions<Name, Flavour>]
  ): Action
  add_argument<Options>(...namesAndOptions: [...string[], CustomActionOptions<Options, Flavour>]): Action
  // An editor goes by the first signature while a call is unfinished, and the compiler reports only on the last.
  add_argument(...namesAndOptions: [...string[], PlainOptions<Flavour>]): Action
  add_argument(...args: unknown[]): Action {
    return this._add_action(defineAction(this, args))
  }

  /** `add_argument` for chaining: the parsed result's type gains this argument's field. */
  // It has a parameter for each word, so that a mistake gets one message and is shown in its place. It comes first,
  // since an editor goes by the first signature while a call has a mistake.
  arg<
    const Name extends string,
    const Second extends Word,
    const Third extends Word,
    const Fourth extends Word,
    const Rest extends readonly LateWord[],
    const Does extends Anything,
    Before = Facts,
  >(
    this: Receiver<Before>,
    name: FirstName<Name, Flavour>,
    second?: Checked<Second, Does, Before, Flavour>,
    third?: Checked<Third, Does, Before, Flavour>,
    fourth?: Checked<Fourth, Does, Before, Flavour>,
    ...rest: Rest & NoInfer<{ [Index in keyof Rest]: Checked<Rest[Index], unknown, Untyped, Flavour> }>
  ): Chained<Self, WithWords<Before, Name, Second, Third, [Fourth, ...Rest], Flavour>, Flavour>
  /** `arg` with its type arguments written out: `arg<['-n'], { type: 'int' }>('-n', { type: 'int' })`. */
  arg<Given extends Names = never, Options extends ArgumentOptions = object>(
    name: Given[0],
    ...rest: Explicit<Given, Options>
  ): Chained<Self, WithArgument<Facts, Given, Options, Flavour>, Flavour>
  arg(...args: unknown[]): unknown {
    checkSeparateNames(args[0])
    this.add_argument(...(args as [string]))
    return this
  }

  /** Sets attributes that every result starts with. They replace the arguments' own defaults. */
  set_defaults(defaults: object): void {
    Object.assign(this._defaults, defaults)
    for (const action of this._actions) {
      if (Object.hasOwn(defaults, action.dest))
        actionToChange(this, action).default = this._defaults[action.dest]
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
    const state = this[STATE]
    const table = state.options
    const names = action.option_strings
    if (!names.length) checkForwarding(this._actions, action)
    for (let index = 0; index < names.length; index++) if (table[names[index]]) settleConflict(this, action)
    this._actions.push(action)
    state.index = undefined
    const notes = action[NOTES]
    if (notes?.env) state.hasSources = true
    if (notes?.requires ?? notes?.conflicts) (state.related ??= []).push(action)
    action.container = this
    for (let index = 0; index < names.length; index++) {
      table[names[index]] = action
      if (looksLikeNumber(state.parser, names[index])) this._has_negative_number_optionals[0] = true
    }
    return action
  }

  _remove_action(action: Action): void {
    const { related = [], groups = [] } = this[STATE]
    for (const list of [this._actions, related, ...groups.map((group) => group._group_actions)])
      remove(list, action)
  }
}

export function remove<Item>(list: Item[], item: Item): void {
  const index = list.indexOf(item)
  if (index >= 0) list.splice(index, 1)
}

function settleConflict(container: Container, action: Action): void {
  const table = container[STATE].options
  const taken = [...new Set(action.option_strings.filter((name) => table[name]))]
  if (container.conflict_handler !== 'resolve') {
    const english = `conflicting option string${taken.length > 1 ? 's' : ''}: %s`
    const message = sayCounted(
      'conflicting option string: %s',
      english,
      taken.length,
      taken.join(', '),
      container,
    )
    throw new ArgumentError(action, message, {
      code: 'option_conflict',
      related: taken.map((name) => table[name]),
    })
  }
  for (const name of taken) {
    const earlier = table[name] === action ? action : actionToChange(container, table[name])
    delete table[name]
    // The same action comes twice from two parents that share a parent. It keeps its names.
    if (earlier !== action) remove(earlier.option_strings, name)
    if (earlier !== action && earlier.option_strings.length) continue
    const home = container[STATE].parser._action_groups.find((group) =>
      group._group_actions.includes(earlier),
    )
    ;(home ?? container)._remove_action(earlier)
  }
}
