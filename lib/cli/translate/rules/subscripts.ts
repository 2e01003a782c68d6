// Reaching into a container: `a[i]`, `a[i:j]`, and assignments to them.

import type { Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import {
  bare,
  global,
  helperCall,
  index,
  infinity,
  integer,
  member,
  methodOf,
  none,
  nonNull,
  store,
  text,
  withEffects,
} from '../../tree/build'
import { raising, raisingWorded } from '../../tree/effects'
import {
  argumentsOfHelper,
  integerIn,
  knownIn,
  textIn,
  writtenEntries,
  writtenItems,
} from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import {
  ARRAYS,
  is,
  isRecord,
  itemOf,
  keyOf,
  nameOfType,
  STR,
  union,
  VOID,
  type Atom,
} from '../../tree/types'
import type { Frame } from '../state/frame'
import { isTextOrNumber } from './arithmetic'
import { constantValue, literalOf } from './constants'
import { change, toArray } from './containers'
import { groupOf } from './matches'
import { asTable, checkKeys, dynamicIf, guarded, orAny, required } from './operands'

/** The parts of `lower:upper:step` that are given. */
export interface SliceBounds {
  lower?: Expr
  upper?: Expr
  step?: Expr
}

/** An enum's `__members__`. */
export function membersOf(frame: Frame, { members, name }: Extract<Obj, { kind: 'enum' }>): Expr {
  const entries = members.map(([key, each]): [Obj, Obj] => [{ kind: 'str', value: key }, each])
  return constantValue({ kind: 'dict', entries, label: name }, frame.translator)
}

export function itemAt(frame: Frame, container: Expr, key: Expr): Expr {
  const { constant } = container
  if (knownIn(container) === 'os.environ' && is(key.type, 'str'))
    return nonNull(helperCall('getitem', [global('process.env'), key], STR, raising('KeyError')))
  if (constant?.kind === 'enum') return itemAt(frame, membersOf(frame, constant), key)
  const entries = constant ? undefined : writtenEntries(container)
  if (entries?.size === 1 && entries.has(textIn(key)!)) return entries.get(textIn(key)!)!
  const owner = required(container)
  const { type } = owner
  if (is(type, 'match')) return groupOf(owner, key)
  if (is(type, 'dict') || (is(type, 'any') && is(key.type, 'str'))) {
    checkKeys(union(keyOf(type), key.type))
    return dynamicIf(
      helperCall('getitem', [asTable(owner), key], orAny(itemOf(type)), raisingWorded('KeyError')),
      owner,
    )
  }
  if (!is(type, ...ARRAYS, 'str', 'any') || !is(key.type, 'int'))
    refuse(`a ${nameOfType(key.type)} as an index into a ${nameOfType(type)}`)
  const item = union(...type.map((atom) => (atom.kind === 'str' ? STR : itemOf([atom]))))
  const effects = is(type, 'any') ? raising('IndexError', 'KeyError', 'TypeError') : raising('IndexError')
  const at = integerIn(key)
  const sure = at === undefined ? undefined : sureItemAt(owner, at)
  return sure ?? dynamicIf(helperCall('getitem', [bare(owner), key], orAny(item), effects), owner)
}

/** The item, if the array is known to be long enough. */
function sureItemAt(array: Expr, at: number): Expr | undefined {
  const { type, constant } = array
  if (constant?.kind === 'tuple' && constant.items.at(at) && !constant.label)
    return literalOf(constant.items.at(at)!)
  if (at >= 0 && type.every(({ items }) => items?.[at])) {
    const item = index(bare(array), integer(at), union(...type.map(({ items }) => items![at])))
    return writtenItems(array) ? nonNull(item) : item
  }
  if (type.length === 1 && type[0].items?.at(at)) return sureItemAt(array, type[0].items.length + at)
  const least = isSplit(array) ? 1 : Math.min(...type.map((atom) => atom.least ?? 0))
  if (at >= 0 && at < least) return nonNull(index(array, integer(at)), itemOf(type))
  return at === -1 && isSplit(array) ? nonNull(methodOf(array, 'at', [integer(-1)]), itemOf(type)) : undefined
}

/** Splitting at a separator gives one part at least. */
function isSplit(array: Expr): boolean {
  if (array.op === 'call' && array.callee.op === 'member') return array.callee.name === 'split'
  const [, separator] = argumentsOfHelper(array, 'split') ?? argumentsOfHelper(array, 'rsplit') ?? []
  return !!separator && is(separator.type, 'str')
}

/** As `slice` takes them. */
function argumentsFor({ lower, upper }: SliceBounds): Expr[] {
  if ([lower, upper].some((each) => each && !is(each.type, 'int', 'none')))
    refuse('a slice whose bounds are not ints')
  return upper ? [lower ?? integer(0), upper] : lower ? [lower] : []
}

export function sliceOf(container: Expr, given: SliceBounds): Expr {
  const owner = isTextOrNumber(container.type) ? guarded(container, 'str', STR) : required(container)
  const { type, constant } = owner
  const bounds = argumentsFor(given)
  const isReversed = !bounds.length && integerIn(given.step) === -1
  if (given.step && !isReversed) refuse('a slice with a step')
  if (is(type, 'str')) {
    if (!isReversed) return helperCall('slice', [owner, ...bounds], STR)
    return methodOf(methodOf(toArray(owner), 'reverse', []), 'join', [text('')], STR)
  }
  if (constant?.kind === 'tuple' && !isReversed && bounds.every((each) => integerIn(each) !== undefined))
    return literalOf({ kind: 'tuple', items: constant.items.slice(...bounds.map(integerIn)) })
  // A text would be cut in other places, so only the whole of a value of unknown type is copied.
  if (is(type, 'any') && !bounds.length && !isReversed)
    return dynamicIf(methodOf(owner, 'slice', [], type), owner)
  if (!is(type, ...ARRAYS)) refuse(`a slice of a ${nameOfType(type)}`)
  const part = methodOf(bare(owner), 'slice', bounds, union(type.map(sliced)))
  return isReversed ? methodOf(part, 'reverse', [], part.type) : part
}

/** The copy of a list that grows may grow in the same way. */
const sliced = (atom: Atom): Atom => (atom.isGrowing ? atom : { kind: atom.kind, item: atom.item })

/** `container[key] = value`. */
export function storeItem(container: Expr, key: Expr, value: Expr): Expr {
  const owner = required(container)
  const { type } = owner
  const changed = (result: Expr): Expr => dynamicIf(withEffects(result, change(owner, value.type)), owner)
  if (is(type, 'list') && is(key.type, 'int'))
    return changed(helperCall('setitem', [owner, key, value], VOID, raising('IndexError')))
  if (!is(key.type, 'str') || !type.every((atom) => isRecord(atom) || atom.kind === 'any'))
    refuse(`an assignment to a ${nameOfType(type)} by a ${nameOfType(key.type)}`)
  const name = textIn(key)
  // A plain assignment would not store the key `__proto__`.
  if (name === undefined || name === '__proto__')
    return changed(helperCall('setitem', [asTable(owner), key, bare(value)], VOID))
  return changed(store(member(asTable(owner), name), bare(value)))
}

/** `container[a:b] = values`. */
export function storeSlice(container: Expr, given: SliceBounds, value: Expr): Expr {
  const owner = required(container)
  const [start = 0, end = Infinity] = argumentsFor(given).map((each) => integerIn(each) ?? -1)
  const items = toArray(value)
  if (!is(owner.type, 'list', 'any') || given.step || start < 0 || end < 0)
    refuse('an assignment to this slice')
  const written = writtenItems(items)
  const count = end === Infinity ? infinity() : integer(Math.max(end - start, 0))
  // A call takes only so many arguments, so an array of unknown length is never spread into one.
  const call = !written
    ? helperCall('setslice', [owner, integer(start), end === Infinity ? none() : integer(end), items], VOID)
    : end === 0 && start === 0
      ? methodOf(owner, 'unshift', written, VOID)
      : methodOf(owner, 'splice', [integer(start), count, ...written], VOID)
  return dynamicIf(withEffects(call, change(owner, itemOf(items.type))), owner)
}
