// Python's lists, dicts and sets, and what it does with a value of any type.

export const COLLECTIONS = {
  range: `function range(start«: number», stop«: number», step = 1)«: number[]» {
  const length = Math.ceil((stop - start) / step)
  if (length > 10_000_000) throw new TooLarge(\`a range of \${length} numbers is too large to be listed\`)
  return Array.from({ length }, (_, index) => start + index * step)
}`,
  repeat: `/** Python's \`items * count\`. */
function repeat«<T>»(items«: readonly T[]», count«: number»)«: T[]» {
  return range(0, count).flatMap(() => items)
}`,
  at: `/** The item at an index, which counts from the end if it is negative. */
function at«<T>»(items«: Iterable<T>», index«: number»)«: T» {
  const all = [...items]
  if (index >= all.length || index < -all.length) throw new IndexError('index out of range')
  return all.at(index)« as T»
}`,
  setAt: `function setAt«<T>»(items«: T[]», index«: number», item«: T»)«: void» {
  at(items, index)
  items.splice(index, 1, item)
}`,
  popAt: `function popAt«<T>»(items«: T[]», index = -1)«: T» {
  const item = at(items, index)
  items.splice(index, 1)
  return item
}`,
  foundAt: `/** The result of a search, which has to succeed. */
function foundAt(index«: number»)«: number» {
  if (index < 0) throw new ValueError('not found')
  return index
}`,
  indexOf: `function indexOf(items«: readonly unknown[]», item«: unknown»)«: number» {
  return foundAt(items.findIndex((each) => equals(each, item)))
}`,
  countOf: `function countOf(items«: readonly unknown[]», item«: unknown»)«: number» {
  return items.filter((each) => equals(each, item)).length
}`,
  discard: `function discard(items«: Set<unknown>», item«: unknown»)«: void» {
  items.delete(item)
}`,
  unpack: `/** The items, which have to be as many as the names that take them. */
function unpack«<T>»(items«: readonly T[]», count«: number», most = count)«: T[] & Record<0 | 1 | 2 | 3 | 4 | 5, T>» {
  if (items.length < count) throw new ValueError(\`not enough values to unpack (expected \${count}, got \${items.length})\`)
  if (items.length > most) throw new ValueError(\`too many values to unpack (expected \${count})\`)
  return items« as never»
}`,
  zip: `function zip«<A, B>»(left«: readonly A[]», right«: readonly B[]»)«: [A, B][]» {
  return left.slice(0, right.length).map((item, index) => [item, right[index]« as B»])
}`,
  compare: `/** Python's order of numbers, of texts, and of tuples of them. */
function compare(left«: unknown», right«: unknown»)«: number» {
  if (typeof left === 'number') return left === right ? 0 : left - Number(right)
  const [ours, theirs] = [left, right].map((side) =>
    typeof side === 'string' ? Array.from(side, (character) => character.codePointAt(0)) : side,
  )« as [unknown[], unknown[]]»
  const orders = zip(ours, theirs).map(([one, other]) => compare(one, other))
  return orders.find((order) => order !== 0) ?? ours.length - theirs.length
}`,
  sorted: `function sorted«<T>»(items«: readonly T[]», key = (item«: T»)«: unknown» => item, isReversed = false)«: T[]» {
  const keyed = items.map((item) => ({ item, rank: key(item) }))
  keyed.sort((left, right) => compare(left.rank, right.rank) * (isReversed ? -1 : 1))
  return keyed.map(({ item }) => item)
}`,
  extreme: `/** Python's \`max\` for the sign 1, and its \`min\` for -1. */
function extreme«<T>»(items«: readonly T[]», sign«: number»)«: T» {
  if (!items.length) throw new ValueError('the sequence is empty')
  return items.reduce((best, item) => (compare(item, best) * sign > 0 ? item : best))
}`,
  lookup: `/** Python's \`table[key]\`. */
function lookup«<T>»(table«: Record<string, T> | Map<unknown, T>», key«: unknown»)«: T» {
  const missing = Symbol()
  const item«: unknown» = get(table, key, missing)
  if (item === missing) throw new KeyError(reprValue(key))
  return item« as T»
}`,
  get: `/** Python's \`table.get(key, fallback)\`. */
function get«<T, F = undefined>»(
  table«: Record<string, T> | Map<unknown, T>»,
  key«: unknown»,
  fallback«?: F»,
)«: T | NoInfer<F>» {
  if (table instanceof Map) return (table.has(key) ? table.get(key) : fallback)« as T | F»
  return (typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : fallback)« as T | F»
}`,
  isDict: `function isDict(value«: unknown»)«: boolean» {
  return value instanceof Map || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype)
}`,
  put: `/** Python's \`table[key] = item\`. A plain assignment would not store the key \`__proto__\`. */
function put«<T>»(table«: Record<string, T>», key«: string», item«: T»)«: void» {
  Object.defineProperty(table, key, { value: item, writable: true, enumerable: true, configurable: true })
}`,
  setDefault: `function setDefault«<T>»(table«: Record<string, T>», key«: string», item«: T»)«: T» {
  if (!Object.hasOwn(table, key)) put(table, key, item)
  return table[key]« as T»
}`,
  update: `/** The \`update\` of a set or of a dict. */
function update(target«: object», items«: object»)«: void» {
  if (target instanceof Set) return itemsOf(items).forEach((item) => target.add(item))
  const entries = isDict(items) ? Object.entries(items) : itemsOf(items).map((pair) => unpack(itemsOf(pair), 2))
  for (const [key, item] of entries) put(ownerOf(target, 'dict'), textOf(key), item)
}`,
  copyOfDict: `/** Python's \`dict\` of a dict or of pairs. */
function copyOfDict(items«: any»)«: Record<string, any>» {
  const table = {}
  update(table, items)
  return table
}`,
  remove: `/** The \`remove\` of a list or of a set. */
function remove(items«: unknown[] | Set<unknown>», item«: unknown»)«: void» {
  if (Array.isArray(items)) items.splice(indexOf(items, item), 1)
  else if (!items.delete(item)) throw new KeyError(reprValue(item))
}`,
  member: `/** An enum's member of this value. */
function member«<const T>»(members«: readonly T[]», value«: unknown», name«: string»)«: T» {
  if (members.includes(value« as T»)) return value« as T»
  throw new ValueError(\`\${reprValue(value)} is not a valid \${name}\`)
}`,
  add: `/** Python's \`+\`, for values that may be lists, texts or numbers. */
function add(left«: any», right«: any»)«: any» {
  if (Array.isArray(left) && Array.isArray(right)) return [...left, ...right]
  return typeof left === 'string' && typeof right === 'string' ? left + right : checked(toNumber(left) + toNumber(right))
}`,
  take: `/** Python's \`table.pop(key, fallback)\`. */
function take«<T, F>»(table«: Record<string, T>», key«: string», fallback«: F»)«: T | F» {
  const item = get(table, key, fallback)
  delete table[key]
  return item
}`,
  ownerOf: `/** A value of unknown type, as the owner of a method that only this type has. */
function ownerOf(value«: unknown», type«: string»)«: any» {
  const has«: Record<string, boolean>» = { str: typeof value === 'string', list: Array.isArray(value), set: value instanceof Set, dict: isDict(value) }
  if (!has[type]) throw new AttributeError(\`the value is not a \${type}\`)
  return value
}`,
  tableOf: `/** A value of unknown type, where Python needs a dict. */
function tableOf(value«: unknown»)«: Record<string, any>» {
  if (!isDict(value)) throw new TypeError('the value is not a dict')
  return value« as Record<string, any>»
}`,
  listOf: `/** A value of unknown type, where Python needs a list. */
function listOf(value«: unknown»)«: any[]» {
  if (!Array.isArray(value)) throw new TypeError('the value is not a list')
  return value
}`,
  itemOf: `/** Python's \`value[index]\`, for a value of unknown type. */
function itemOf(value«: any», index«: number»)«: any» {
  return isDict(value) ? lookup(value, index) : at(typeof value === 'string' ? value : listOf(value), index)
}`,
  isTrue: `/** Python's truth: an empty list, set or dict is false, and NaN is true. */
function isTrue(value«: unknown»)«: boolean» {
  if (value instanceof Set || value instanceof Map) return value.size > 0
  const isPlain = Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype)
  return isPlain ? Object.keys(value).length > 0 : Boolean(value) || Number.isNaN(value)
}`,
  equals: `/** Python's \`==\`, which compares what containers hold. */
function equals(left«: any», right«: any»)«: boolean» {
  if (left == null || right == null) return left == right
  if (typeof left !== 'object' || typeof right !== 'object')
    return left === right || ([left, right].every((side) => /number|boolean/.test(typeof side)) && left == right)
  if (left.constructor !== right.constructor && [left, right].some((side) => Symbol.iterator in side)) return false
  if (left instanceof Set) return left.size === right.size && [...left].every((item) => right.has(item))
  const [ours, theirs] = [left, right].map((side) => new Map(side instanceof Map ? side : Object.entries(side)))
  return ours«!».size === theirs«!».size && [...ours«!»].every(([key, item]) => theirs«!».has(key) && equals(item, theirs«!».get(key)))
}`,
  contains: `/** Python's \`item in container\`. */
function contains(container«: any», item«: unknown»)«: boolean» {
  if (container instanceof Set || container instanceof Map) return container.has(item)
  if (Array.isArray(container)) return container.some((each) => equals(each, item))
  if (typeof container === 'string') return container.includes(textOf(item))
  return Object.hasOwn(tableOf(container), String(item)) && typeof item === 'string'
}`,
  itemsOf: `/** What a loop of Python's goes over. */
function itemsOf(value«: any»)«: any[]» {
  if (value instanceof Map) return [...value.keys()]
  return typeof value === 'object' && value && !(Symbol.iterator in value) ? Object.keys(value) : [...value]
}`,
  copyOf: `/** \`copy.copy\`. */
function copyOf«<T>»(value«: T»)«: T» {
  if (Array.isArray(value)) return [...value]« as T»
  if (value instanceof Set) return new Set(value)« as T»
  if (value instanceof Map) return new Map(value)« as T»
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype ? { ...value } : value
}`,
  attribute: `/** An attribute that the namespace may lack. */
function attribute(namespace«: Record<string, any>», name«: string»)«: any» {
  if (!Object.hasOwn(namespace, name)) throw new AttributeError(\`the namespace has no \${name}\`)
  return namespace[name]
}`,
}
