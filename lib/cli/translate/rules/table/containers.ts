// The rows for the methods of lists, tuples, sets and dicts.

import { arrayOf, binary, helperCall, integer, methodOf, spreadOf } from '../../../tree/build'
import { raising } from '../../../tree/effects'
import { writtenItems } from '../../../tree/inspect'
import type { Expr } from '../../../tree/nodes'
import { ANY, COUNT, is, isRecord, itemOf, NONE, union, VOID, without, type Type } from '../../../tree/types'
import * as built from '../builtins'
import { positional, type CallRule, type CallRules } from '../call'
import { growing } from '../containers'
import { within } from '../membership'
import { dynamicIf, orAny } from '../operands'
import { byHelper, byMethod, row } from '../rows'

const item = ({ type }: Expr): Type => orAny(itemOf(type))
const itemOrFallback = (dict: Expr, _key: Expr, fallback?: Expr): Type =>
  union(item(dict), fallback?.type ?? NONE)
/** A copy is the function's own, and may change. That of a container that grows may grow in the same way. */
const copied = ({ type }: Expr): Type =>
  union(
    type.map((atom) =>
      atom.isGrowing || !atom.item
        ? atom
        : { ...atom, isShared: false, isGlobal: false, least: 0, isOrdered: false },
    ),
  )

/** A call takes only so many arguments, so an array of unknown length is never spread into one. */
function extended(list: Expr, items: Expr): Expr {
  const written = writtenItems(items)
  return written ? methodOf(list, 'push', written) : helperCall('extend', [list, items])
}

/** The copy of a list that does not grow is a list that does. */
const copyOfList = positional(1, 1, ([items], { frame, node }) => {
  const lists = without(items.type, 'none')
  if (!is(lists, 'list') || lists.every(({ isGrowing }) => isGrowing)) return undefined
  const type = growing(frame, node, { kind: 'list', item: itemOf(lists) })
  return helperCall('copy', [items], union(type, without(items.type, 'list')))
})

/** What argparse's own actions start from: a copy of the list, or a new one for None. */
const copiedItems = positional(1, 1, ([items], { frame, node }) => {
  const rest = without(items.type, 'none')
  if (!rest.every(({ kind }) => kind === 'list')) return undefined
  return arrayOf(
    [spreadOf(binary(items, '??', arrayOf([]), ANY))],
    growing(frame, node, { kind: 'list', item: itemOf(rest) }),
  )
})

const contains = positional(2, 2, ([whole, sought]) => within(sought, whole))
const ofRecord =
  (rule: CallRule): CallRule =>
  (call) =>
    call.args[0].type.every(isRecord) ? rule(call) : undefined
const ofUnknown =
  (rule: CallRule): CallRule =>
  (call) => {
    const result = rule(call)
    return result && dynamicIf(result, call.args[0])
  }

export const CONTAINERS: Record<string, CallRules> = {
  'list.append': row('list, stored', VOID, byMethod('push')),
  'list.extend': row('list, storedItems', VOID, extended),
  'list.insert': row('list, int, stored', VOID, (list, at, value) =>
    methodOf(list, 'splice', [at, integer(0), value]),
  ),
  'list.pop': row(
    'changed, index?: int',
    item,
    byHelper('pop', () => raising('IndexError')),
  ),
  'list.remove': row(
    'changed, sought',
    VOID,
    byHelper('remove', () => raising('ValueError')),
  ),
  'list.reverse': row('changed', VOID, byMethod('reverse')),
  'list.clear': row('changed', VOID, (list) => methodOf(list, 'splice', [integer(0)])),
  'list.sort': built.sortInPlace,
  'list.copy': built.toList,
  'list.index': row('list, sought', COUNT, byHelper('indexOf')),
  'list.count': row('list, sought', COUNT, byHelper('countOf')),
  'tuple.index': row('list|tuple, sought', COUNT, byHelper('indexOf')),
  'tuple.count': row('list|tuple, sought', COUNT, byHelper('countOf')),
  'list.__contains__': contains,
  'tuple.__contains__': contains,
  'set.__contains__': contains,
  'dict.__contains__': contains,
  'set.add': row('set, stored', VOID, byMethod('add')),
  'set.update': row(
    'set, storedItems',
    VOID,
    byHelper('update', () => []),
  ),
  'set.discard': row('changed, sought', VOID, byHelper('discard')),
  'set.remove': row(
    'changed, sought',
    VOID,
    byHelper('remove', () => raising('KeyError')),
  ),
  'set.union': built.setOperation('|'),
  'set.difference': built.setOperation('-'),
  'set.intersection': built.setOperation('&'),
  'set.issubset': built.subset(false),
  'set.issuperset': built.subset(true),
  'set.copy': built.toSet,
  'dict.get': row('dict, sought, default?: value', itemOrFallback, byHelper('get')),
  'dict.pop': ofRecord(row('changed, str, value', itemOrFallback, byHelper('pop'))),
  'dict.keys': built.view('keys'),
  'dict.values': built.view('values'),
  'dict.items': built.view('entries'),
  'dict.setdefault': ofRecord(row('dict, str, stored', item, byHelper('setdefault'))),
  'dict.update': ofRecord(
    row(
      'dict, storedEntries',
      VOID,
      byHelper('update', () => []),
    ),
  ),
  'dict.fromkeys': built.fromKeys,
  'dict.copy': built.toDict,
  'any.update': ofUnknown(row('changed, updating', VOID, byHelper('update'))),
  'any.remove': ofUnknown(row('changed, value', VOID, byHelper('remove'))),
  'any.copy': ofUnknown(row('any', ({ type }) => type, byHelper('copy'))),
  'copy.copy': [copyOfList, row('value', copied, byHelper('copy'))],
  'argparse._copy_items': copiedItems,
}
