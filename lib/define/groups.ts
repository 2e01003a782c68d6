import type { Action } from '../actions/action'
import { nameOf } from '../errors'
import { ADVANCED } from '../help/sections'
import { checkKeywords, keywords } from '../python/calling'
import { NOTES, STATE, type ParserState } from '../state'
import type { Chained, Kind } from '../typing/chain'
import type { Untyped } from '../typing/facts'
import type { Loose } from '../typing/loose'
import type { DefineOpenGroup, OnUnion } from '../typing/unions'
import { Container, type ContainerOptions } from './container'
import { remove } from './lists'

export interface ArgumentGroupOptions extends ContainerOptions {
  /** The section's heading in help. */
  title?: string
  /** With true, at least one of the group's arguments must be given. */
  required?: Loose
  /** With true, `-h` leaves the group out, and only `--help` shows it. */
  advanced?: Loose
}

export interface ChainedGroupOptions extends ArgumentGroupOptions {
  /** The title of an earlier group, to add more arguments to it. */
  reopen?: string
}

export interface MutuallyExclusiveGroupOptions {
  /** Whether one of the arguments must be given. */
  required?: boolean
  /** With true, `-h` leaves the arguments out, and only `--help` shows them. */
  advanced?: Loose
}

/** What the parser and both kinds of group can do. */
export type ActionsContainer = Pick<Container, 'add_argument' | 'set_defaults' | 'get_default' | 'register'>
export type MutuallyExclusiveGroup = ActionsContainer
/** What the parser and an argument group can do. */
export type ArgumentGroup = _ArgumentGroup

export interface MutuallyInclusiveGroupOptions {
  /** Whether the arguments must be given. */
  required?: boolean
  /** With true, `-h` leaves the arguments out, and only `--help` shows them. */
  advanced?: Loose
}

/** Adds arguments to a group with `arg`, and returns the group. */
export type DefineGroup<Before, After, Flavour> = (group: _ArgumentGroup<Before, Flavour>) => {
  readonly '~facts': After
}

export const GROUP_KEYWORDS = [
  'title',
  'description',
  'prefix_chars',
  'argument_default',
  'conflict_handler',
  'required',
  'advanced',
]

/** A container that can hold mutually exclusive groups: the parser, or an argument group. */
export abstract class GroupHolder<Facts, Self extends Kind, Flavour> extends Container<Facts, Self, Flavour> {
  /** Returns a group of which a command line may use only one argument. */
  add_mutually_exclusive_group(options?: MutuallyExclusiveGroupOptions): _MutuallyExclusiveGroup<Flavour>
  add_mutually_exclusive_group(...args: unknown[]): _MutuallyExclusiveGroup {
    const options = readRequired('add_mutually_exclusive_group', args)
    const group = new _MutuallyExclusiveGroup(this as unknown as Container, options)
    this._mutually_exclusive_groups.push(group)
    return group
  }

  /** `add_mutually_exclusive_group` for chaining: `.exclusive({ required: true }, (group) => group.arg('-a')…)`. */
  exclusive<After>(
    options: MutuallyExclusiveGroupOptions,
    define: DefineGroup<Facts, After, Flavour>,
  ): Chained<Self, After, Flavour>
  /** `exclusive` on a union of parsers. The result is open. */
  exclusive<Union>(
    this: Union,
    options: MutuallyExclusiveGroupOptions | DefineOpenGroup,
    define?: DefineOpenGroup,
    ...none: OnUnion<Union>
  ): Chained<Self, Untyped, Untyped>
  /** `add_mutually_exclusive_group` for chaining: `.exclusive((group) => group.arg('-a').arg('-b'))`. */
  exclusive<After>(define: DefineGroup<Facts, After, Flavour>): Chained<Self, After, Flavour>
  exclusive(...args: unknown[]): unknown {
    const define = takeCallback('exclusive', args)
    define(this.add_mutually_exclusive_group(...(args as [])))
    return this
  }

  /** Returns a group of which a command line must use all arguments or none. */
  add_mutually_inclusive_group(options?: MutuallyInclusiveGroupOptions): _ArgumentGroup<Untyped, Flavour>
  add_mutually_inclusive_group(...args: unknown[]): _ArgumentGroup {
    return addInclusiveGroup(this as unknown as Container, args)
  }

  /** `add_mutually_inclusive_group` for chaining: `.inclusive({ required: true }, (group) => group.arg('-a')…)`. */
  inclusive<After>(
    options: MutuallyInclusiveGroupOptions,
    define: DefineGroup<Facts, After, Flavour>,
  ): Chained<Self, After, Flavour>
  /** `inclusive` on a union of parsers. The result is open. */
  inclusive<Union>(
    this: Union,
    options: MutuallyInclusiveGroupOptions | DefineOpenGroup,
    define?: DefineOpenGroup,
    ...none: OnUnion<Union>
  ): Chained<Self, Untyped, Untyped>
  /** `add_mutually_inclusive_group` for chaining: `.inclusive((group) => group.arg('--host').arg('--port'))`. */
  inclusive<After>(define: DefineGroup<Facts, After, Flavour>): Chained<Self, After, Flavour>
  inclusive(...args: unknown[]): unknown {
    const define = takeCallback('inclusive', args)
    define(addInclusiveGroup(this as unknown as Container, args))
    return this
  }
}

function readRequired(method: string, args: unknown[]): MutuallyExclusiveGroupOptions {
  const options = keywords<MutuallyExclusiveGroupOptions>(['required'], args)
  checkKeywords(method, options, ['required', 'advanced'])
  return options
}

function addInclusiveGroup(container: Container, args: unknown[]): _ArgumentGroup {
  if (container instanceof RelatedArguments) throw new TypeError('mutually inclusive groups cannot be nested')
  const group = new InclusiveGroup(container, readRequired('add_mutually_inclusive_group', args))
  ;(container[STATE].groups ??= []).push(group)
  return group
}

/** The group that `{ reopen: title }` stands for. A chain has no variable that could hold it. */
export function reopenGroup(groups: _ArgumentGroup[], options: unknown): _ArgumentGroup | undefined {
  const title = (options as ChainedGroupOptions | undefined)?.reopen
  if (title === undefined) return undefined
  const group = groups.findLast((each) => each.title === title)
  if (group && Object.keys(options!).length === 1) return group
  throw new TypeError("group: reopen takes an earlier group's title, and no other option")
}

/** Removes and returns a chaining method's last argument. */
export function takeCallback(method: string, args: unknown[]): (target: unknown) => unknown {
  const define = args.pop()
  if (typeof define !== 'function')
    throw new TypeError(`${method}: pass a function last, which adds the arguments`)
  return define as (target: unknown) => unknown
}

/** A section of help. It changes nothing about parsing. */
export class _ArgumentGroup<Facts = Untyped, Flavour = Untyped> extends GroupHolder<Facts, 'group', Flavour> {
  title?: string
  _group_actions: Action[] = [];
  /** @internal */
  declare [ADVANCED]?: boolean

  constructor(container: Container, options: ArgumentGroupOptions = {}) {
    super(options, container)
    this.title = options.title
    if (options.advanced) this[ADVANCED] = true
    const { _group_actions } = this
    if (options.required)
      (this[STATE].groups ??= []).push({ '~needs': 'one', required: true, _group_actions })
  }

  /** Always throws: as in Python, groups do not nest. */
  add_argument_group(): _ArgumentGroup {
    throw new TypeError('argument groups cannot be nested; add the group to the parser')
  }

  override _add_action<Added extends Action>(action: Added): Added {
    if (this[ADVANCED]) markAdvanced(this[STATE], action)
    this._group_actions.push(super._add_action(action))
    return action
  }

  override _remove_action(action: Action): void {
    super._remove_action(action)
    remove(this._group_actions, action)
  }
}

/** An argument's own `advanced` wins. One that comes from a parent is shared with it, and so stays as it is. */
function markAdvanced(state: ParserState, action: Action): void {
  const isBorrowed = action.container && action.container[STATE] !== state
  if (!isBorrowed) action[NOTES] = { ...action[NOTES], advanced: action[NOTES]?.advanced ?? true }
}

/** Arguments that are given under one rule. Help lists them in the enclosing group. */
abstract class RelatedArguments<Flavour> extends _ArgumentGroup<Untyped, Flavour> {
  required: boolean
  _container: Container

  constructor(container: Container, options: MutuallyExclusiveGroupOptions = {}) {
    super(container, { advanced: options.advanced })
    this.required = options.required ?? false
    this._container = container
  }

  override add_mutually_exclusive_group(): never {
    throw new TypeError('mutually exclusive groups cannot be nested')
  }

  override _add_action<Added extends Action>(action: Added): Added {
    if (action.required) {
      const kind = this instanceof InclusiveGroup ? 'inclusive' : 'exclusive'
      throw new TypeError(
        `argument ${nameOf(action)}: mutually ${kind} arguments must be optional; make the group required instead`,
      )
    }
    if (this[ADVANCED]) markAdvanced(this[STATE], action)
    this._group_actions.push(this._container._add_action(action))
    return action
  }

  override _remove_action(action: Action): void {
    this._container._remove_action(action)
    remove(this._group_actions, action)
  }
}

/** Arguments of which a command line may use only one. */
export class _MutuallyExclusiveGroup<Flavour = Untyped> extends RelatedArguments<Flavour> {}

/** Arguments of which a command line must use all or none. */
class InclusiveGroup extends RelatedArguments<Untyped> {
  readonly '~needs' = 'all'
}
