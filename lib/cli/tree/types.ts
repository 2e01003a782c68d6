// What the translator knows of a value. JavaScript has one kind of number, of array and of text where Python has
// several, so the right code depends on these types, and where they do not tell, the function stays a stub.

import type { Pattern } from '../python/regex'
import type { Member } from '../python/syntax'
import { refuse } from '../python/unsupported'

/** A parameter or a variable of the port. It is known by its identity, and the printer settles its name. */
export class Variable {
  assignments = 0

  constructor(
    public wanted: string,
    /** All that it is ever given. */
    public type: Type = [],
  ) {}
}

export type ValueKind =
  | 'none'
  | 'bool'
  | 'int'
  | 'float'
  /** An int or a float. */
  | 'number'
  /** A constant beyond the safe integers. */
  | 'bigint'
  | 'str'
  /** Held as the text that they are the UTF-8 of. */
  | 'bytes'
  | 'path'
  | 'list'
  | 'tuple'
  | 'set'
  | 'dict'
  /** A generator. It is an array in the port, so only what uses it up at once may have it. */
  | 'iterator'
  | 'regex'
  | 'match'
  | 'member'
  | 'date'
  | 'uuid'
  /** One that is open for reading a text. */
  | 'file'
  /** What `urlparse` gives. */
  | 'url'
  /** Of a plain class, a dataclass or a NamedTuple. It is a plain object in the port. */
  | 'object'
  | 'formatter'
  | 'error'
  | 'namespace'
  | 'parser'
  | 'action'
  /** `int`, `float` or `str` as the argument of a factory, held as its name. */
  | 'converter'
  /** A function, a module or any other object that exists only while porting. */
  | 'static'
  /** The None of a call whose counterpart returns something else. */
  | 'void'
  /** What a field holds when the namespace lacks it. No expression has this type. */
  | 'absent'
  | 'any'

export interface Atom {
  kind: ValueKind
  /** Of an int: it is neither negative nor near the largest safe integer. */
  isCount?: boolean
  /** Of a converter, and of a number that it makes: the parameter of the factory that holds it. */
  converter?: Variable
  /** Of a date: it has no time. */
  isDay?: boolean
  /** Of a date: it was read from a text, and is not the present moment. */
  isParsed?: boolean
  /** Of an object: its fields. */
  attributes?: Record<string, Type>
  /**
   * Of a converter: what it may be. Of an object: its class.
   * Of an action, and of the text that is its `dest`: the fields that this may be.
   */
  names?: string[]
  item?: Type
  key?: Type
  /** Of a list that is shared, and so keeps its length: the least that this is. */
  least?: number
  /** Of a tuple whose length is known. */
  items?: Type[]
  /** Of a container: it outlives the call, or is the caller's, so it must not change. */
  isShared?: boolean
  /** Of a shared container: it is a constant of the tool's. */
  isGlobal?: boolean
  /** Of a container that the function writes out: what it is given widens `item` and `key`. */
  isGrowing?: boolean
  /** Of a growing container: it and all the others that may be the same object. See ./growth.ts. */
  links?: Set<Atom>
  /** Of a set or a dict: the port iterates over it in Python's order. */
  isOrdered?: boolean
  pattern?: Pattern
  members?: Member[]
  /** Of an error: the classes that it may have, and whether each has Python's message. */
  classes?: string[]
  isWorded?: boolean
  /** Of an error: the compiler does not know it for one. */
  needsCast?: boolean
  /** Of an error: the compiler is to take it for an `OSError`. */
  isOfSystem?: boolean
  /** Of an error: how its message may differ on purpose. */
  dialect?: string
  /** Of `any`: it comes from a stub, so nothing that follows runs before someone has looked at it. */
  isUnported?: boolean
  /** Of `any`: it is of a kind that JSON has, and so is no tuple, path or member of an enum. */
  isJson?: boolean
  /** Of `any`: it is the item of a container that is always empty, so no code is ever given it. */
  isVacant?: boolean
  /** Of a stub's result and of a `static`: what it is, in words. */
  source?: string
}

/** A union. The empty one is the type of what never returns. */
export type Type = Atom[]

export const typeOf = (kind: ValueKind, facts?: Omit<Atom, 'kind'>): Type => [{ ...facts, kind }]
export const [NONE, BOOL, INT, FLOAT, STR, PATH, VOID, ANY] = (
  ['none', 'bool', 'int', 'float', 'str', 'path', 'void', 'any'] as const
).map((kind) => typeOf(kind))
export const ABSENT = typeOf('absent')
export const JSON_VALUE = typeOf('any', { isJson: true })
/** What any field of the namespace may hold. A change to it would not be seen in that field's type. */
export const BORROWED = typeOf('any', { isShared: true })
export const COUNT = typeOf('int', { isCount: true })
export const listOf = (item: Type): Type => typeOf('list', { item })
export const tupleOf = (items: Type[]): Type => typeOf('tuple', { items, item: union(...items) })

export const NUMBERS: ValueKind[] = ['int', 'float', 'number']
export const ARRAYS: ValueKind[] = ['list', 'tuple']
/** What JavaScript's `===`, `Set` and `Map` compare as Python does. */
export const PRIMITIVES: ValueKind[] = [
  'none',
  'bool',
  ...NUMBERS,
  'str',
  'bytes',
  'path',
  'member',
  'converter',
]

const DEEPEST = 6

export const is = (type: Type, ...kinds: ValueKind[]): boolean =>
  type.length > 0 && type.every(({ kind }) => kinds.includes(kind))
export const may = (type: Type, ...kinds: ValueKind[]): boolean =>
  type.some(({ kind }) => kinds.includes(kind))
export const without = (type: Type, ...kinds: ValueKind[]): Type =>
  type.filter(({ kind }) => !kinds.includes(kind))
export const isCount = (type: Type): boolean => is(type, 'int') && type.every((atom) => atom.isCount)
export const itemOf = (type: Type): Type =>
  union(...type.map((atom) => atom.item ?? (atom.kind === 'any' ? [atom] : ANY)))
export const keyOf = (type: Type): Type => union(...type.map(({ key }) => key ?? STR))

export function union(...types: Type[]): Type {
  const all = types.flat()
  const isReal = ({ isVacant, kind }: Atom): boolean => !isVacant && kind !== 'absent'
  const atoms = all.some(isReal) ? all.filter(({ isVacant }) => !isVacant) : all
  if (may(atoms, 'any'))
    return [unknownAmong(without(atoms, 'absent')), ...(may(atoms, 'absent') ? ABSENT : [])]
  // A container that may still grow is known by its identity.
  const distinct = [
    ...new Map(atoms.map((atom) => [atom.isGrowing ? atom : signatureOf([atom]), atom])).values(),
  ]
  const isRefined = ({ isCount, kind, names }: Atom): boolean => !!isCount || (kind === 'str' && !!names)
  const isCovered = (atom: Atom): boolean =>
    isRefined(atom) && distinct.some((other) => other.kind === atom.kind && !isRefined(other))
  return distinct.filter((atom) => !isCovered(atom))
}

/** One value of unknown type that stands for all of these, with what is true of each. */
function unknownAmong(atoms: Atom[]): Atom {
  if (atoms.length === 1 || atoms[0].isVacant) return atoms[0]
  return {
    kind: 'any',
    isJson: isJsonLike(atoms),
    isUnported: atoms.every((atom) => atom.isUnported || may([atom], 'str', 'none')),
    isShared: atoms.some(({ isShared }) => isShared),
    source: atoms.find(({ source }) => source)?.source,
  }
}

export function isJsonLike(type: Type): boolean {
  return type.every((atom) =>
    atom.kind === 'list' || isRecord(atom)
      ? isJsonLike(atom.item!)
      : atom.isJson || atom.isVacant || may([atom], 'none', 'bool', 'str', ...NUMBERS),
  )
}

/** Whether it may be any of the kinds that a port holds in the same way, such as a list or a tuple. */
export const isUnknown = (type: Type): boolean =>
  type.some(({ kind, isJson, isVacant }) => kind === 'any' && !isJson && !isVacant)

/** The same for two types just if they say the same. */
export function signatureOf(type: Type, depth = 0): string {
  if (depth > DEEPEST) refuse('containers that are nested too deeply')
  const inner = (each: Type | undefined): string => (each ? signatureOf(each, depth + 1) : '')
  const signatures = type.map(
    ({ kind, item, key, items, pattern, members, converter, links, attributes = {}, ...facts }) => {
      const fields = Object.entries(attributes).map(([name, each]) => `${name}:${inner(each)}`)
      const held = Object.entries({ ...facts, converter: converter?.wanted }).filter(([, fact]) => fact)
      return `${kind}(${[inner(key), items ? `[${items.map(inner).join(';')}]` : inner(item), pattern?.source, members?.map(({ owner, name }) => owner + name), fields, held.sort()]})`
    },
  )
  return [...new Set(signatures)].sort().join('|')
}

/** A copy in which no container grows any more, with these facts about every one. */
export function sealed(type: Type, facts: Pick<Atom, 'isShared' | 'isGlobal'> = {}): Type {
  signatureOf(type)
  const inner = (each: Type): Type => sealed(each, facts)
  const seal = (atom: Atom): Atom => {
    if (!atom.item) return atom
    const parts = { item: inner(atom.item), key: atom.key && inner(atom.key), items: atom.items?.map(inner) }
    return { ...atom, ...facts, ...parts, isGrowing: false }
  }
  return union(type.map(seal))
}

/** Whether a value of the first type may be put where the second is expected. */
export function fits(type: Type, wanted: Type): boolean {
  const fitsAtom = (atom: Atom, other: Atom): boolean => {
    if (atom === other || atom.isVacant) return true
    if (other.kind === 'any') return !other.isJson || isJsonLike([atom])
    if (atom.kind !== other.kind || (other.isCount && !atom.isCount) || (atom.isShared && !other.isShared))
      return false
    if (!atom.item)
      return (
        signatureOf([{ ...atom, isCount: other.isCount, names: other.names && atom.names }]) ===
        signatureOf([other])
      )
    if (other.items)
      return (
        atom.items?.length === other.items.length &&
        atom.items.every((each, at) => fits(each, other.items![at]))
      )
    return (
      (!other.isOrdered || !!atom.isOrdered) &&
      fits(atom.item, other.item!) &&
      fits(atom.key ?? [], other.key ?? [])
    )
  }
  return type.every((atom) => wanted.some((other) => fitsAtom(atom, other)))
}

/** A dict is an object if its keys are texts, and otherwise a Map. */
export const isRecord = ({ kind, key }: Atom): boolean =>
  kind === 'dict' && key!.every((atom) => atom.kind === 'str')

const NAMES: Partial<Record<ValueKind, string>> = {
  none: 'None',
  void: 'None',
  any: 'value of unknown type',
  number: 'int or float',
}

/** For a refusal. Where the value is what has no counterpart, that is the better reason, and is given at once. */
export function nameOfType(type: Type): string {
  const source = type.find((atom) => atom.source)?.source
  if (source) refuse(source)
  return [...new Set(type.map(({ kind }) => NAMES[kind] ?? kind))].join(' or ') || 'nothing'
}

/** Whether it can be a result: what a port has for it is what the docs say. */
export function isPortable(type: Type): boolean {
  const unfit: ValueKind[] = [
    'bytes',
    'iterator',
    'match',
    'file',
    'uuid',
    'error',
    'converter',
    'static',
    'action',
    'formatter',
  ]
  return type.every(
    ({ kind, item, key, isParsed }) =>
      !unfit.includes(kind) && (kind !== 'date' || isParsed) && isPortable([...(item ?? []), ...(key ?? [])]),
  )
}
