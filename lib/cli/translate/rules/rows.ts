// The rows of ./table.ts: one form of a call each, with the kinds of its arguments and what it becomes.

import { refuse } from '../../python/unsupported'
import { arrow, bare, callOf, helperCall, methodOf, none, read, withEffects } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import type { HelperName } from '../../tree/helpers'
import { textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  is,
  isCount,
  isPortable,
  isRecord,
  itemOf,
  keyOf,
  listOf,
  nameOfType,
  NUMBERS,
  STR,
  union,
  Variable,
  without,
  type Type,
  type ValueKind,
} from '../../tree/types'
import type { CallRule, CallRules, RuleCall } from './call'
import { change, toArray } from './containers'
import { checkUndisturbed } from './laziness'
import { asText, checkDistinct, checkKeys, guarded, required } from './operands'

/** How a parameter takes its argument. Undefined is a refusal. It adds what the call changes to `effects`. */
type Taker = (value: Expr, call: RuleCall, effects: Effect[]) => Expr | undefined

const ofKinds =
  (...kinds: ValueKind[]): Taker =>
  (value) => {
    const rest = kinds.includes('none') ? value.type : without(value.type, 'none')
    if (is(rest, 'any') && kinds.includes('str')) return asText(value)
    if (!is(rest, ...kinds)) return undefined
    return kinds.includes('none') ? value : required(value)
  }

const only =
  (test: (value: Expr) => boolean): Taker =>
  (value) =>
    test(value) ? value : undefined

/** An argument that goes into the container that is the call's first. */
const storing =
  (prepare: Taker, storedOf: (type: Type) => Type): Taker =>
  (value, call, effects) => {
    const prepared = prepare(value, call, effects)
    if (!prepared) return undefined
    const effect = change(call.args[0], storedOf(prepared.type))
    // Python puts each item of a generator in before it asks for the next.
    if (is(value.type, 'iterator')) checkUndisturbed(value, [effect])
    effects.push(effect)
    return prepared
  }

/** The words that a row may have for a parameter, beside the kinds of ../../tree/types.ts. */
const TAKERS: Partial<Record<string, Taker>> = {
  number: ofKinds(...NUMBERS),
  pathlike: ofKinds('str', 'path', 'bytes'),
  count: only(({ type }) => isCount(type)),
  value: only(({ type }) => isPortable(type)),
  /** A constant text that is not empty, one of a single letter, and one that `replaceAll` takes as it is. */
  word: only((value) => !!textIn(value)),
  letter: only((value) => textIn(value)?.length === 1),
  verbatim: only((value) => textIn(value)?.includes('$') === false),
  utf8: only((value) => /^utf[-_]?8$/i.test(textIn(value) ?? '')),
  ascii: only((value) => textIn(value)?.toLowerCase() === 'ascii'),
  /** A text that is sure not to be None, which would mean white space. */
  separator: (value) => (is(value.type, 'str') ? value : undefined),
  texts: (value) => {
    const items = toArray(value)
    const item = itemOf(items.type)
    if (!is(item, 'any')) return item.length && !is(item, 'str') ? undefined : items
    const each = new Variable('each', item)
    return methodOf(items, 'map', [arrow([each], guarded(read(each), 'str', STR))], listOf(STR))
  },
  /** The container that the method changes, what it puts into that, and what it looks for there. */
  changed: storing(
    (value) => value,
    () => [],
  ),
  stored: storing(bare, (type) => type),
  storedItems: storing((value, { args }) => toArray(value, is(args[0].type, 'set') ? 'any' : 'kept'), itemOf),
  storedEntries: storing(
    only(({ type }) => type.every(isRecord)),
    itemOf,
  ),
  /** What a set or a dict is updated with, when it is not known which. */
  updating: (value) => (value.type.every(isRecord) ? value : toArray(value)),
  sought: (value, { args: [{ type }] }) => {
    if (is(type, 'set', 'dict')) checkKeys(union(is(type, 'set') ? itemOf(type) : keyOf(type), value.type))
    else checkDistinct(itemOf(type), value.type)
    return bare(value)
  },
}

/** What a call becomes, from its arguments. Those that are absent at the end are left out, and others are None. */
export type Rewrite = (...args: Expr[]) => Expr

/** A function of argrex/stdlib or of Node's. `effects` are those of this use, if not the helper's usual ones. */
export const byHelper =
  (name: HelperName, effects?: () => Effect[]): Rewrite =>
  (...args) =>
    helperCall(name, args, undefined, effects?.())
/** A method of the first argument. */
export const byMethod =
  (name: string): Rewrite =>
  (owner, ...args) =>
    methodOf(owner, name, args)
/** A function of JavaScript's, such as `Math.abs`. */
export const byGlobal =
  (path: string): Rewrite =>
  (...args) =>
    callOf(path, args)
export const unchanged: Rewrite = (value) => value

/** One form of a call. `parameters` is such as `str, sep?: str|none`; one with a name may be given as a keyword. */
export function row(
  parameters: string,
  returns: Type | ((...args: Expr[]) => Type),
  rewrite: Rewrite,
): CallRule {
  const wanted = (parameters ? parameters.split(', ') : []).map((each) => {
    const [, name, optional, kinds] = /^(?:(\w+)(\?)?: )?(.*)$/.exec(each)!
    return {
      name,
      isOptional: !!optional,
      take: TAKERS[kinds] ?? ofKinds(...(kinds.split('|') as ValueKind[])),
    }
  })
  return (call) => {
    const { args, keywords } = call
    const given = wanted.map(({ name }, at): Expr | undefined => args[at] ?? keywords.get(name))
    if (given.filter(Boolean).length !== args.length + keywords.size) return undefined
    if (wanted.some(({ isOptional }, at) => !given[at] && !isOptional)) return undefined
    const effects: Effect[] = []
    const taken: Expr[] = []
    for (const [at, value] of given.slice(0, given.findLastIndex(Boolean) + 1).entries()) {
      const argument = value ? wanted[at].take(value, call, effects) : none()
      if (!argument) return undefined
      taken.push(argument)
    }
    const type = typeof returns === 'function' ? returns(...taken) : returns
    return withEffects({ ...rewrite(...taken), type, constant: undefined }, ...effects)
  }
}

export function applyRules(name: string, rules: CallRules, call: RuleCall): Expr {
  for (const rule of [rules].flat()) {
    const result = rule(call)
    if (result) return result
  }
  const given = [
    ...call.args.map(({ type }) => nameOfType(type)),
    ...Array.from(call.keywords.keys(), (key) => `${key}=`),
  ]
  return refuse(`\`${name}(${given.join(', ')})\``)
}
