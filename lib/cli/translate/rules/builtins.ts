// The rules for Python's built-in functions that one row of ./table.ts cannot state.

import { refuse } from '../../python/unsupported'
import { isSameAnnotation } from '../../tree/annotations'
import {
  arrayOf,
  arrow,
  bare,
  binary,
  callOf,
  cast,
  construction,
  global,
  helperCall,
  integer,
  make,
  member,
  methodOf,
  none,
  objectOf,
  read,
  retyped,
  spreadOf,
  tuple,
  withEffects,
} from '../../tree/build'
import {
  effectsIn,
  freeVariable,
  integerIn,
  isPure,
  isRepeatable,
  lazyEffectsOf,
  textIn,
} from '../../tree/inspect'
import { not, toBoolean } from '../../tree/logic'
import type { Expr } from '../../tree/nodes'
import {
  BOOL,
  COUNT,
  INT,
  is,
  isCount,
  isRecord,
  itemOf,
  listOf,
  may,
  nameOfType,
  NUMBERS,
  PRIMITIVES,
  STR,
  tupleOf,
  typeOf,
  union,
  Variable,
  VOID,
  type Type,
} from '../../tree/types'
import { positional, type CallRule, type RuleCall } from './call'
import { isOrderable, truth } from './comparisons'
import { itemsIn, literalOf, rangeOf } from './constants'
import { change, copyOf, entriesOf, growing, listed, setOf, toArray, viewOf } from './containers'
import { dictOf, filtered, forEachItem, generator, mapped } from './iterators'
import { checkKeys, numeric, required } from './operands'
import { onSets, operate } from './operators'

/** What `os.sched_getaffinity` gives. Only how many these are is right, so nothing but `len` can use them. */
export const PROCESSORS = { kind: 'opaque', text: 'processors' } as const

export const length = positional(1, 1, ([given]) => {
  if (given.constant?.kind === 'opaque' && given.constant.text === PROCESSORS.text)
    return helperCall('availableParallelism', [], COUNT)
  const value = required(given)
  const known = itemsIn(value)?.length
  if (known !== undefined && value.constant && !value.constant.label) return integer(known)
  if (is(value.type, 'set')) return member(value, 'size', COUNT)
  return may(value.type, 'iterator', 'file') ? undefined : member(toArray(value, 'any'), 'length', COUNT)
})

export const toList = positional(0, 1, ([items], { frame, node }) => {
  const copy = items ? copyOf(items) : arrayOf([], listOf([]))
  const item = itemOf(copy.type)
  const type = growing(frame, node, { kind: 'list', item })
  return items && !isSameAnnotation(type[0].item!, item) ? cast(copy, type) : retyped(copy, type)
})

export const toTuple = positional(0, 1, ([items]) => {
  const copy = items ? copyOf(items) : arrayOf([], listOf([]))
  return retyped(copy, typeOf('tuple', { item: itemOf(copy.type) }))
})

export const toSet = positional(0, 1, ([items], { frame, node }) =>
  setOf(frame, node, items && toArray(items, 'any')),
)

export const toDict = positional(0, 1, ([items], { frame, node }) => {
  const typeWith = (item: Type): Type => growing(frame, node, { kind: 'dict', key: STR, item })
  if (!items) return objectOf([], typeWith([]))
  if (is(items.type, 'any')) return helperCall('dict', [items], typeWith(itemOf(items.type)))
  if (!items.type.every(isRecord)) return dictOf(frame, node, items)
  return make({ op: 'object', entries: [{ value: items }] }, typeWith(itemOf(items.type)))
})

/** `dict(a=1, b=2)`. */
export const dictOfKeywords: CallRule = ({ frame, node, args, keywords }) => {
  if (args.length || !keywords.size) return undefined
  const item = union(...Array.from(keywords.values(), ({ type }) => type))
  return objectOf(keywords, growing(frame, node, { kind: 'dict', key: STR, item, isOrdered: true }))
}

export const view = (part: 'keys' | 'values' | 'entries'): CallRule =>
  positional(1, 1, ([dict]) => {
    const keys = dict.op === 'keyed' && part === 'keys' ? toArray(dict) : undefined
    return keys ? generator(keys, keys) : generator(viewOf(entriesOf(dict, part), [dict]), dict)
  })

/** `dict.fromkeys`. Every key has the same value, so that may not be a container. */
export const fromKeys = positional(1, 2, ([iterable, value = none()], { frame, node }) => {
  const keys = listed(toArray(iterable))
  const key = itemOf(keys.type)
  checkKeys(key)
  if (!isPure(value) || !is(value.type, ...PRIMITIVES) || (may(key, 'str') && !is(key, 'str')))
    return undefined
  const each = freeVariable(value)
  const pairs = methodOf(keys, 'map', [arrow([each], tuple([read(each, key), value]))])
  const type = growing(frame, node, { kind: 'dict', key: key.length ? key : STR, item: value.type })
  const table = type.every(isRecord)
    ? callOf('Object.fromEntries', [pairs])
    : construction('Map', [pairs], type)
  return make({ op: 'keyed', keys, table }, type)
})

export const range = positional(1, 3, (args) => {
  if (!args.every(({ type }) => is(type, 'int')) || (args[2] && !integerIn(args[2]))) return undefined
  return args.length === 1
    ? rangeOf(integer(0), args[0], integer(1))
    : rangeOf(args[0], args[1], args[2] ?? integer(1))
})

export const map = positional(2, 2, ([callee, items], { frame }) => mapped(frame, callee, items))
export const filter = positional(2, 2, ([callee, items], { frame }) => filtered(frame, callee, items))

function checkQuiet(items: Expr): void {
  if (may(items.type, 'file') || effectsIn(items).some(({ kind }) => kind === 'transfer'))
    refuse('a file that may be read only in part')
  if (lazyEffectsOf(items).length) refuse('a generator that may raise, in this place')
}

/** The array as an iterator of `item`, which Python makes from these. */
function iteratorOver(over: Expr[], array: Expr, item: Type, live?: Expr): Expr {
  over.forEach(checkQuiet)
  return make({ op: 'view', array, over, live }, typeOf('iterator', { item, isOrdered: true }))
}

export const reversed = positional(1, 1, ([items]) => {
  if (may(items.type, 'iterator', 'set', 'file') && items.op !== 'range') return undefined
  const copy = copyOf(items)
  return iteratorOver([items], methodOf(copy, 'reverse', []), itemOf(copy.type))
})

export const zip = positional(2, 2, (args) => {
  const arrays = args.map((each) => toArray(each))
  return iteratorOver(args, helperCall('zip', arrays), tupleOf(arrays.map(({ type }) => itemOf(type))))
})

export function enumerate({ args: [items, given], keywords }: RuleCall): Expr | undefined {
  const [array, start] = [toArray(items), integerIn(given ?? keywords.get('start') ?? integer(0))]
  const item = tupleOf([COUNT, itemOf(array.type)])
  const entries = methodOf(array, 'entries', [])
  if (start === 0)
    return iteratorOver(
      [items],
      arrayOf([spreadOf(entries)]),
      item,
      is(items.type, 'list') ? entries : undefined,
    )
  if (start !== 1) return undefined
  const [each, at] = [new Variable('each'), new Variable('index')]
  const body = arrayOf([binary(read(at), '+', integer(1), COUNT), read(each)])
  return iteratorOver(
    [items],
    methodOf(array, 'map', [make({ op: 'arrow', parameters: [each, at], body, returns: item })]),
    item,
  )
}

/** `any` and `all`, which stop at the first item that decides. */
export const quantifier = (name: 'some' | 'every'): CallRule =>
  positional(1, 1, ([items], { frame }) => {
    const array = toArray(items, 'any')
    const isMapping = array.op === 'step' && array.isLazy && array.method === 'map'
    const source = isMapping ? array.source : array
    const { parameter, body } = isMapping
      ? array.callback
      : forEachItem(frame, itemOf(array.type), (item) => item)
    checkQuiet(source)
    return methodOf(source, name, [arrow([parameter], truth(body))], BOOL)
  })

export const next = positional(2, 2, ([items, fallback]) => {
  const isPlain =
    is(items.type, 'iterator') && items.op !== 'range' && !may(itemOf(items.type), 'none', 'any')
  if (!isPlain || !isPure(items) || !isPure(fallback)) return undefined
  const first = methodOf(toArray(items), 'at', [integer(0)], union(itemOf(items.type), fallback.type))
  return is(fallback.type, 'none') ? first : binary(first, '??', fallback, first.type)
})

export function sorted({ frame, args, keywords }: RuleCall): Expr | undefined {
  const [key, reverse] = [keywords.get('key'), keywords.get('reverse')]
  if (args.length !== 1 || keywords.size !== Number(!!key) + Number(!!reverse)) return undefined
  // Items that rank alike stay in their order, so that has to be Python's.
  const items = toArray(args[0], key ? 'kept' : 'any')
  const callback = key && frame.apply(key, itemOf(items.type))
  const rank = callback?.body.type ?? itemOf(items.type)
  if (rank.length && !isOrderable(rank, rank)) refuse(`the order of a ${nameOfType(rank)}`)
  const ranking = callback && arrow([callback.parameter], callback.body)
  const others = reverse ? [ranking ?? none(), toBoolean(truth(reverse))] : ranking ? [ranking] : []
  return helperCall('sorted', [items, ...others], items.type)
}

export const sortInPlace: CallRule = (call) => {
  const [items] = call.args
  const order = isPure(items) && sorted(call)
  if (!order) return undefined
  return withEffects(helperCall('setslice', [items, integer(0), none(), order], VOID), change(items))
}

export const extreme = (name: 'max' | 'min'): CallRule =>
  positional(1, 9, (args) => {
    const values =
      args.length > 1 && args.some(({ type }) => may(type, ...NUMBERS)) ? args.map(numeric) : args
    const items =
      args.length > 1
        ? arrayOf(values, listOf(union(...values.map(({ type }) => type))))
        : toArray(args[0], 'any')
    const item = itemOf(items.type)
    if (args.length > 1 && is(item, 'int')) return callOf(`Math.${name}`, values, isCount(item) ? COUNT : INT)
    return isOrderable(item, item) ? helperCall(name, [items], item) : undefined
  })

/** Python adds floats with more care since 3.12, so only ints are summed. */
export const sum = positional(1, 1, ([given]) => {
  const items = toArray(given, 'any')
  if (is(itemOf(items.type), 'bool'))
    return member(methodOf(items, 'filter', [global('Boolean')]), 'length', COUNT)
  return is(itemOf(items.type), 'int') ? helperCall('sum', [listed(items)], INT) : undefined
})

export const divmod = positional(2, 2, ([left, right]) =>
  isRepeatable(left) && isRepeatable(right)
    ? tuple([operate(left, 'FloorDiv', right), operate(left, 'Mod', right)])
    : undefined,
)

export const constantFloat = positional(1, 1, ([value]) => {
  if (integerIn(value) !== undefined) return literalOf({ kind: 'float', value: String(integerIn(value)) })
  const name = textIn(value)
    ?.toLowerCase()
    .replace(/^\+?(-?)inf(inity)?$/, '$1Infinity')
  return name?.endsWith('Infinity') ? literalOf({ kind: 'float', value: name }) : undefined
})

/** `startswith` and `endswith` with a tuple. */
export const affix = (method: string): CallRule =>
  positional(2, 2, ([subject, parts]) => {
    if (!is(parts.type, 'tuple') || !is(itemOf(parts.type), 'str') || !isPure(subject)) return undefined
    const each = freeVariable(subject)
    return methodOf(bare(parts), 'some', [arrow([each], methodOf(subject, method, [read(each)]))], BOOL)
  })

export const setOperation = (sign: string): CallRule =>
  positional(2, 2, ([left, right]) => onSets(left, sign, right))

export const subset = (isSuper: boolean): CallRule =>
  positional(2, 2, ([left, right]) => {
    const rest = isSuper ? onSets(right, '-', left) : onSets(left, '-', right)
    return rest && not(member(rest, 'size'))
  })
