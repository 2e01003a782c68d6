// What a parser and its groups have in common: adding arguments, defaults and the registry.

import type { Action } from '../actions/action'
import { BUILT_IN_ACTIONS } from '../actions/built-in'
import type { ActionClass, ActionConstructorOptions, ArgumentOptions, Registered } from '../actions/options'
import { looksLikeNumber } from '../match/classify'
import { repr } from '../python/repr'
import { NOTES, ParserState, STATE } from '../state'
import type { Chained, Kind } from '../typing/chain'
import type { Untyped } from '../typing/facts'
import type { Anything } from '../typing/loose'
import type { FirstName } from '../typing/mistakes'
import type { Names, WithArgument } from '../typing/steps'
import type { OnUnion } from '../typing/unions'
import type { CustomActionOptions, PlainOptions, RegisteredActionOptions, SlotTypes } from '../typing/untyped'
import type { Checked, Explicit, LateWord, ThisWithFacts, WithWords, Word } from '../typing/words'
import type { ArgumentParser } from '../argument-parser'
import { actionToChange } from './borrowed'
import { conflictError, takeNames, type Conflict } from './conflicts'
import { actionClass, checkForwarding, checkHelp, checkSeparateNames, defineAction } from './definition'
import { optionKeywords, positionalKeywords, readDefinition } from './keywords'
import { remove } from './lists'
import { adoptArguments } from './parents'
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
    if (this.conflict_handler !== 'error') this._get_handler()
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
  add_argument<Slots extends SlotTypes<Flavour> = SlotTypes<Flavour>>(
    ...namesAndOptions: [...string[], PlainOptions<Flavour, NoInfer<Slots>>]
  ): Action
  add_argument(name: string, ...names: string[]): Action
  add_argument<const Name extends string, Slots extends SlotTypes<Flavour> = SlotTypes<Flavour>>(
    ...namesAndOptions: [...string[], RegisteredActionOptions<Name, Flavour, NoInfer<Slots>>]
  ): Action
  add_argument<Options>(...namesAndOptions: [...string[], CustomActionOptions<Options, Flavour>]): Action
  add_argument<Union>(this: Union, name: string, ...aliasesAndOptions: OnUnion<Union, LateWord[]>): Action
  // An editor goes by the first signature while a call is unfinished, and the compiler reports only on the last.
  add_argument<Slots extends SlotTypes<Flavour> = SlotTypes<Flavour>>(
    ...namesAndOptions: [...string[], PlainOptions<Flavour, NoInfer<Slots>>]
  ): Action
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
    this: ThisWithFacts<Before>,
    name: FirstName<Name, Flavour>,
    aliasOrOptions?: Checked<Second, Does, Before, Flavour>,
    secondAliasOrOptions?: Checked<Third, Does, Before, Flavour>,
    thirdAliasOrOptions?: Checked<Fourth, Does, Before, Flavour>,
    ...moreAliasesOrOptions: Rest &
      NoInfer<{ [Index in keyof Rest]: Checked<Rest[Index], unknown, Untyped, Flavour> }>
  ): Chained<Self, WithWords<Before, Name, Second, Third, [Fourth, ...Rest], Flavour>, Flavour>
  /** `arg` on a union of parsers. The result is open. */
  arg<Union>(
    this: Union,
    name: string,
    ...aliasesAndOptions: OnUnion<Union, LateWord[]>
  ): Chained<Self, Untyped, Untyped>
  /** `arg` with its type arguments written out: `arg<['-n'], { type: 'int' }>('-n', { type: 'int' })`. */
  arg<Given extends Names = never, Options extends ArgumentOptions = object>(
    name: Given[0],
    ...aliasesAndOptions: Explicit<Given, Options>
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
    const builtIn = registry_name === 'action' ? BUILT_IN_ACTIONS.get(value) : undefined
    // The exported form of the class, so that it can be compared with `_StoreAction` and the like.
    return registered ?? builtIn?.prototype.constructor ?? fallback
  }

  /** The options for an option's action: those that are given, with its `option_strings` and its `dest`. */
  _get_optional_kwargs(...namesAndOptions: (string | ArgumentOptions)[]): ActionConstructorOptions {
    return optionKeywords(this, ...readDefinition(namesAndOptions))
  }

  /** The options for a positional's action: those that are given, with its `dest` and whether it is `required`. */
  _get_positional_kwargs(dest: string, options: ArgumentOptions = {}): ActionConstructorOptions {
    return positionalKeywords(this, dest, options)
  }

  /** Removes `action` from the options, and returns the class that it stands for. */
  _pop_action_class(options: { action?: unknown }, fallback?: unknown): ActionClass {
    const kind = options.action ?? fallback
    if ('action' in options) delete options.action
    return actionClass(this, kind)
  }

  /** Throws a `TypeError` if the action's help has a placeholder that cannot be filled in. */
  _check_help(action: Action): void {
    checkHelp(this, action)
  }

  _add_action<Added extends Action>(action: Added): Added {
    const state = this[STATE]
    const table = state.options
    const names = action.option_strings
    if (!names.length) checkForwarding(this._actions, action)
    this._check_conflict(action)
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

  /** Takes in the arguments and groups of another parser, as `parents` does, but not its defaults. */
  _add_container_actions(container: ArgumentParser): void {
    adoptArguments(this, container)
  }

  /** Hands the action to the conflict handler if any of its option strings is taken. */
  _check_conflict(action: Action): void {
    const table = this[STATE].options
    let conflicts: Conflict[] | undefined
    for (const name of action.option_strings) if (table[name]) (conflicts ??= []).push([name, table[name]])
    if (conflicts) this._get_handler()(action, conflicts)
  }

  /** The method that `conflict_handler` names. */
  _get_handler(): (action: Action, conflicting_actions: Conflict[]) => void {
    const handler: unknown = Reflect.get(this, `_handle_conflict_${this.conflict_handler}`)
    if (typeof handler === 'function') return handler.bind(this)
    throw new TypeError(`invalid conflict_handler ${repr(this.conflict_handler)}; use 'error' or 'resolve'`)
  }

  _handle_conflict_error(action: Action, conflicting_actions: Conflict[]): void {
    throw conflictError(this, action, conflicting_actions)
  }

  /** Takes each option string from its action, and removes an action that has none left. */
  _handle_conflict_resolve(action: Action | null | undefined, conflicting_actions: Conflict[]): void {
    takeNames(this, action, conflicting_actions)
  }
}
