// Lists, tuples, sets and dicts: writing them out, going over them, and reaching into them.

import { list, type Code } from '../write/layout'
import { object } from '../write/literals'
import {
  annotation,
  arrayOf,
  atLeast,
  callOf,
  cast,
  Effect,
  expr,
  helperCall,
  isTypes,
  methodOf,
  propertyOf,
  RANK,
  tight,
  withEffects,
  type Expr,
} from './code'
import { checkDistinct } from './comparisons'
import { constantValue, integer, integerIn, literalOf, none, textIn } from './constants'
import { evaluate } from './expressions'
import type { Frame } from './frame'
import { groupOf } from './matches'
import { required } from './operators'
import type { Node, Obj } from './syntax'
import {
  ANY,
  ARRAYS,
  fits,
  is,
  isPortable,
  isRecord,
  itemOf,
  keyOf,
  listOf,
  may,
  nameOfType,
  NUMBERS,
  PRIMITIVES,
  signatureOf,
  STR,
  tupleOf,
  typeOf,
  union,
  VOID,
  type Atom,
  type Type,
} from './types'
import { refuse } from './unsupported'

/** A tuple or a set that is written out as a plain array, for where the place says enough of its type. */
export function bare(value: Expr): Expr {
  return value.items && !is(value.type, 'set')
    ? { ...value, code: arrayOf(value.items.map(({ code }) => code)) }
    : value
}

/** The code that puts its items into an array that is written out. */
export function spread(value: Expr): Code[] {
  return value.items?.map(({ code }) => code) ?? [['...', atLeast(value.spreads ?? value, RANK.or)]]
}

/** What a loop goes over, as an array. It is a new one unless the value is a list or a tuple. */
export function toArray(iterable: Expr, order: 'kept' | 'any' = 'kept'): Expr {
  if (iterable.constant?.kind === 'enum') {
    const members = iterable.constant.members
      .filter(([name, member]) => name === member.name)
      .map(([, member]) => member)
    const type = listOf(typeOf('member', { members }))
    return cast(expr(arrayOf(members.map((member) => literalOf(member).code)), type), type)
  }
  const value = required(iterable)
  const { type } = value
  if (
    order === 'kept' &&
    type.some(({ kind, isOrdered }) => ['set', 'dict', 'iterator'].includes(kind) && !isOrdered)
  )
    refuse("the order of a set's or a dict's items, which would differ")
  const item = itemOf(type)
  if (is(type, ...ARRAYS, 'iterator')) return { ...bare(value), type: listOf(item), constant: undefined }
  if (is(type, 'str', 'set', ...ARRAYS))
    return {
      ...expr(arrayOf(spread(value)), listOf(union(...type.map((atom) => atom.item ?? STR)))),
      spreads: value,
    }
  if (is(type, 'dict')) return entriesOf(value, 'keys')
  if (is(type, 'any')) return withEffects(helperCall('itemsOf', [value], listOf(type)), new Effect('dynamic'))
  return refuse(`the items of a ${nameOfType(type)}`)
}

/** As `toArray`, but always a new one. */
export function copyOf(iterable: Expr): Expr {
  const array = toArray(iterable)
  const isOld = may(iterable.type, ...ARRAYS) && !may(iterable.type, 'str', 'set') && !iterable.items
  return expr(isOld ? arrayOf(spread(array)) : array.code, array.type, isOld ? RANK.tight : array.rank)
}

export function entriesOf(dict: Expr, part: 'keys' | 'values' | 'entries'): Expr {
  const [key, item] = [keyOf(dict.type), itemOf(dict.type)]
  const type = listOf({ keys: key, values: item, entries: tupleOf([key, item]) }[part])
  if (dict.type.every(isRecord)) return callOf(`Object.${part}`, [dict], type)
  return dict.type.some(isRecord)
    ? refuse('dicts with different kinds of keys')
    : expr(['[...', tight(dict), `.${part}()]`], type)
}

/** The one atom for the container that this node writes out, which knows all that is ever put into it. */
export function growing(frame: Frame, node: object, atom: Atom): Type {
  const known = frame.containers.get(node) ?? { ...atom, isGrowing: true }
  frame.containers.set(node, known)
  widen(frame, known, atom.item!, atom.key)
  return [known]
}

function widen(frame: Frame, atom: Atom, item: Type, key?: Type): void {
  const before = signatureOf([atom])
  Object.assign(atom, { item: union(atom.item!, item), key: atom.key && union(atom.key, key ?? []) })
  frame.containers.hasGrown ||= signatureOf([atom]) !== before
}

/** The effect of changing a container, and of putting such an item into it. */
export function change(frame: Frame, container: Expr, item: Type = []): Effect {
  if (!isPortable(item) || may(item, 'void')) refuse(`a ${nameOfType(item)} as an item`)
  for (const atom of container.type) {
    if (atom.isShared) refuse('a change to a container that is not its own')
    if (atom.kind === 'set') checkKeys(union(atom.item!, item))
    if (atom.kind === 'dict' && atom.isOrdered) {
      atom.isOrdered = false
      frame.containers.hasGrown = true
    }
    const wanted = atom.item?.map((each) => ({ ...each, isCount: false })) ?? ANY
    if (atom.isGrowing) widen(frame, atom, item)
    else if (!fits(item, atom.item ?? ANY) && !(fits(item, wanted) && !may(wanted, 'int')))
      refuse(`a ${nameOfType(item)} in a ${atom.kind} of another type`)
  }
  return new Effect('change')
}

/** JavaScript's sets and maps agree with Python's on these. */
export function checkKeys(type: Type): void {
  const isMixed = may(type, 'bool') && may(type, ...NUMBERS)
  if (type.length && (isMixed || !is(type, ...PRIMITIVES, 'any'))) refuse(`a ${nameOfType(type)} as a key`)
  checkDistinct(type, type)
}

export function setOf(frame: Frame, node: object, items: Expr | undefined): Expr {
  const item = items ? itemOf(items.type) : []
  checkKeys(item)
  const type = growing(frame, node, { kind: 'set', item })
  const isInferred = items && signatureOf(type[0].item!) === signatureOf(item)
  return callOf(
    ['new Set', isInferred ? '' : isTypes(['<', annotation(type[0].item!), '>'])],
    items ? [items] : [],
    type,
  )
}

export function display(frame: Frame, node: Node<'List'>): Expr {
  const parts = node.elts.map((each) =>
    each.type === 'Starred' ? toArray(evaluate(frame, each.value)) : evaluate(frame, each),
  )
  const isStarred = node.elts.map(({ type }) => type === 'Starred')
  if (parts.some(({ type }) => may(type, 'iterator', 'void'))) refuse('a generator as an item')
  const code = arrayOf(parts.flatMap((part, index) => (isStarred[index] ? spread(part) : [part.code])))
  const item = union(...parts.map(({ type }, index) => (isStarred[index] ? itemOf(type) : type)))
  const items = isStarred.includes(true) ? undefined : parts
  if (node.type === 'List') return { ...expr(code, growing(frame, node, { kind: 'list', item })), items }
  if (node.type === 'Set') return { ...setOf(frame, node, expr(code, listOf(item))), items }
  if (!items) return expr(code, typeOf('tuple', { item }))
  const constants = items.flatMap(({ constant }) => constant ?? [])
  const constant: Obj | undefined =
    constants.length === items.length ? { kind: 'tuple', items: constants } : undefined
  return { ...cast(expr(code, ANY), tupleOf(items.map(({ type }) => type))), items, constant }
}

export function dictDisplay(frame: Frame, node: Node<'Dict'>): Expr {
  const pairs = node.keys.map(
    (key, index) => [key && evaluate(frame, key), evaluate(frame, node.values[index])] as const,
  )
  const constants = pairs.map(([key, item]) => [key?.constant, item.constant])
  if (pairs.some(([key]) => key && !is(key.type, 'str'))) {
    if (constants.flat().includes(undefined)) refuse('a dict whose keys are not texts')
    return literalOf({ kind: 'dict', entries: constants as [Obj, Obj][] })
  }
  if (pairs.some(([key, item]) => !key && !item.type.every((atom) => isRecord(atom) || atom.kind === 'any')))
    refuse('`**` in this place')
  const names = pairs.map(([key]) => textIn(key ?? undefined))
  const isOrdered = names.every((name) => name !== undefined && !/^\d+$/.test(name))
  const item = union(...pairs.map(([key, value]) => (key ? value.type : itemOf(value.type))))
  const type = growing(frame, node, { kind: 'dict', key: STR, item, isOrdered })
  if (!names.includes(undefined) && new Set(names).size === names.length) {
    const entries = new Map(pairs.map(([, value], index) => [names[index]!, value]))
    return { ...expr(object(Array.from(entries, ([name, { code }]) => [name, [code]])), type), entries }
  }
  return expr(
    list(
      '{',
      pairs.map(([key, value]) =>
        key ? ['[', key.code, ']: ', value.code] : ['...', tight(asTable(value))],
      ),
      '}',
    ),
    type,
  )
}

export function subscript(frame: Frame, node: Node<'Subscript'>): Expr {
  const owner = evaluate(frame, node.value)
  const isTextOrFault =
    may(owner.type, 'str') && may(owner.type, ...NUMBERS) && is(owner.type, 'str', 'none', ...NUMBERS)
  if (node.slice.type === 'Slice')
    return slice(frame, isTextOrFault ? helperCall('textOf', [owner], STR) : required(owner), node.slice)
  return itemAt(frame, owner, evaluate(frame, node.slice))
}

export function itemAt(frame: Frame, container: Expr, key: Expr): Expr {
  const { constant } = container
  if (constant?.kind === 'known' && constant.name === 'os.environ' && is(key.type, 'str'))
    return helperCall('variable', [key], STR)
  if (constant?.kind === 'enum') {
    const entries = constant.members.map(([name, member]): [Obj, Obj] => [
      { kind: 'str', value: name },
      member,
    ])
    return itemAt(
      frame,
      constantValue({ kind: 'dict', entries, label: constant.name }, frame.translator),
      key,
    )
  }
  const entry = textIn(key) === undefined ? undefined : container.entries?.get(textIn(key)!)
  if (entry && container.entries!.size === 1) return entry
  const owner = required(container)

  const { type } = owner
  const index = integerIn(key)
  if (is(type, 'match')) return groupOf(owner, key)
  if (constant?.kind === 'tuple' && index !== undefined && constant.items.at(index) && !constant.label)
    return literalOf(constant.items.at(index)!)
  if (index !== undefined && index >= 0 && type.every(({ items }) => items?.[index]))
    return expr(
      [tight(bare(owner)), `[${index}]`, owner.items ? isTypes('!') : ''],
      union(...type.map(({ items }) => items![index])),
    )
  if (index !== undefined && type.length === 1 && type[0].items?.at(index))
    return itemAt(frame, owner, integer(type[0].items.length + index))
  const unchecked = is(type, 'any') ? [new Effect('dynamic')] : []
  if (is(type, 'dict') || (is(type, 'any') && is(key.type, 'str'))) {
    checkKeys(union(keyOf(type), key.type))
    return withEffects(helperCall('lookup', [asTable(owner), key], itemOf(type)), ...unchecked)
  }
  if (!is(type, ...ARRAYS, 'str', 'any') || !is(key.type, 'int'))
    refuse(`a ${nameOfType(key.type)} as an index into a ${nameOfType(type)}`)
  const item = union(...type.map((atom) => (atom.kind === 'str' ? STR : itemOf([atom]))))
  // Splitting at a separator gives one part at least.
  if (index !== undefined && index >= 0 && type.every(({ least = 0 }) => least > index))
    return expr([tight(owner), `[${index}]`, isTypes('!')], item)
  if (owner.isFilled && (index === 0 || index === -1))
    return expr([tight(owner), index ? '.at(-1)' : '[0]', isTypes('!')], item)
  return withEffects(
    helperCall(is(type, 'any') ? 'itemOf' : 'at', [bare(owner), key], item.length ? item : ANY),
    ...unchecked,
  )
}

const asTable = (owner: Expr): Expr =>
  is(owner.type, 'any') ? helperCall('tableOf', [owner], owner.type) : owner

function boundsOf(frame: Frame, { lower, upper }: Node<'Slice'>): Expr[] {
  const bounds = [lower, upper].map((each) => (each ? evaluate(frame, each) : none()))
  if (!bounds.every(({ type }) => is(type, 'int', 'none'))) refuse('a slice whose bounds are not ints')
  return upper ? [lower ? bounds[0] : integer(0), bounds[1]] : lower ? [bounds[0]] : []
}

function slice(frame: Frame, owner: Expr, node: Node<'Slice'>): Expr {
  const { type } = owner
  const bounds = boundsOf(frame, node)
  const isReversed = !!node.step && !bounds.length && integerIn(evaluate(frame, node.step)) === -1
  if (node.step && !isReversed) refuse('a slice with a step')
  if (is(type, 'str'))
    return isReversed
      ? expr([toArray(owner).code, ".reverse().join('')"], STR)
      : helperCall('slice', [owner, ...bounds], STR)
  if (
    owner.constant?.kind === 'tuple' &&
    !isReversed &&
    bounds.every((each) => integerIn(each) !== undefined)
  )
    return literalOf({ kind: 'tuple', items: owner.constant.items.slice(...bounds.map(integerIn)) })
  // A text would be cut in other places, so only the whole of a value of unknown type is copied.
  if (is(type, 'any') && !bounds.length && !isReversed)
    return withEffects(methodOf(owner, 'slice', [], type), new Effect('dynamic'))
  if (!is(type, ...ARRAYS)) refuse(`a slice of a ${nameOfType(type)}`)
  const part = methodOf(bare(owner), 'slice', bounds, union(type.map(({ kind, item }) => ({ kind, item }))))
  return isReversed ? methodOf(part, 'reverse', [], part.type) : part
}

/** `target[key] = value`, and `target[a:b] = values`. */
export function storeItem(frame: Frame, target: Node<'Subscript'>, value: Expr): Expr {
  const owner = required(evaluate(frame, target.value))
  const { type } = owner
  const unchecked = is(type, 'any') ? [new Effect('dynamic')] : []
  if (target.slice.type === 'Slice')
    return withEffects(storeSlice(frame, owner, target.slice, value), ...unchecked)
  const key = evaluate(frame, target.slice)
  const effects = [change(frame, owner, value.type), ...unchecked]
  if (is(type, 'list') && is(key.type, 'int'))
    return withEffects(helperCall('setAt', [owner, key, value], VOID), ...effects)
  if (!is(key.type, 'str') || !type.every((atom) => isRecord(atom) || atom.kind === 'any'))
    refuse(`an assignment to a ${nameOfType(type)} by a ${nameOfType(key.type)}`)
  const name = textIn(key)
  if (name === undefined || name === '__proto__')
    return withEffects(helperCall('put', [asTable(owner), key, bare(value)], VOID), ...effects)
  return expr([propertyOf(asTable(owner), name), ' = ', bare(value).code, effects], VOID, RANK.choice)
}

function storeSlice(frame: Frame, owner: Expr, node: Node<'Slice'>, value: Expr): Expr {
  const bounds = boundsOf(frame, node).map((each) => integerIn(each) ?? -1)
  const items = toArray(value)
  if (!is(owner.type, 'list', 'any') || node.step || bounds.some((each) => each < 0))
    refuse('an assignment to this slice')
  const [start = 0, end = Infinity] = bounds
  const args = spread(items).map((code) => expr(code, ANY))
  const call =
    end === 0 && start === 0
      ? methodOf(owner, 'unshift', args, VOID)
      : methodOf(
          owner,
          'splice',
          [integer(start), expr(String(Math.max(end - start, 0)), ANY), ...args],
          VOID,
        )
  return withEffects(call, change(frame, owner, itemOf(items.type)))
}
