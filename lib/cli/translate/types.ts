// What the translator knows of a value. JavaScript has one kind of number, of array and of text where Python has
// several, so the right code depends on these types, and where they do not tell, the function stays a stub.

import type { Code } from '../write/layout'
import type { Pattern } from './regex'
import type { Member } from './syntax'
import { refuse } from './unsupported'

export type Kind =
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
  | 'any'

export interface Atom {
  kind: Kind
  /** Of an int: it is neither negative nor near the largest safe integer. */
  isCount?: boolean
  /** Of a converter, and of a number that it makes: its name in the factory, and the code that tells if it is `float`. */
  converter?: string
  isFloat?: Code
  /** Of a date: it has no time. */
  isDay?: boolean
  /** Of a converter: what it may be. */
  names?: string[]
  /** Of a text: it names an attribute that the namespace is sure to have. */
  isAttribute?: boolean
  item?: Type
  key?: Type
  /** Of a list that is shared, and so keeps its length: the least that this is. */
  least?: number
  /** Of a tuple whose length is known. */
  items?: Type[]
  /** Of a container: it outlives the call, or is the caller's, so it must not change. */
  isShared?: boolean
  /** Of a container that the function writes out: what it is given widens `item` and `key`. */
  isGrowing?: boolean
  /** Of a set or a dict: the port iterates over it in Python's order. */
  isOrdered?: boolean
  pattern?: Pattern
  members?: Member[]
  /** Of an error: the classes that it may have, and whether each has Python's message. */
  classes?: string[]
  isWorded?: boolean
  /** Of an error: the compiler does not know it for one. */
  needsCast?: boolean
  /** Of `any`: it comes from a stub, so nothing that follows runs before someone has looked at it. */
  isUnported?: boolean
  /** Of a stub's result and of a `static`: what it is, in words. */
  source?: string
}

/** A union. The empty one is the type of what never returns. */
export type Type = Atom[]

export const typeOf = (kind: Kind, facts?: Omit<Atom, 'kind'>): Type => [{ ...facts, kind }]
export const [NONE, BOOL, INT, FLOAT, STR, PATH, VOID, ANY] = (
  ['none', 'bool', 'int', 'float', 'str', 'path', 'void', 'any'] as const
).map((kind) => typeOf(kind))
export const COUNT = typeOf('int', { isCount: true })
export const listOf = (item: Type): Type => typeOf('list', { item })
export const tupleOf = (items: Type[]): Type => typeOf('tuple', { items, item: union(...items) })

export const NUMBERS: Kind[] = ['int', 'float', 'number']
export const ARRAYS: Kind[] = ['list', 'tuple']
/** What JavaScript's `===`, `Set` and `Map` compare as Python does. */
export const PRIMITIVES: Kind[] = ['none', 'bool', ...NUMBERS, 'str', 'bytes', 'path', 'member', 'converter']

const DEEPEST = 6

export const is = (type: Type, ...kinds: Kind[]): boolean =>
  type.length > 0 && type.every(({ kind }) => kinds.includes(kind))
export const may = (type: Type, ...kinds: Kind[]): boolean => type.some(({ kind }) => kinds.includes(kind))
export const without = (type: Type, ...kinds: Kind[]): Type =>
  type.filter(({ kind }) => !kinds.includes(kind))
export const isCount = (type: Type): boolean => is(type, 'int') && type.every((atom) => atom.isCount)
export const itemOf = (type: Type): Type => union(...type.map(({ item }) => item ?? ANY))
export const keyOf = (type: Type): Type => union(...type.map(({ key }) => key ?? STR))

export function union(...types: Type[]): Type {
  const atoms = types.flat()
  if (may(atoms, 'any')) return [atoms.find((atom) => atom.kind === 'any' && atom.isUnported) ?? ANY[0]]
  // A container that may still grow is known by its identity.
  const distinct = [
    ...new Map(atoms.map((atom) => [atom.isGrowing ? atom : signatureOf([atom]), atom])).values(),
  ]
  const isCovered = (atom: Atom): boolean =>
    !!(atom.isCount || atom.isAttribute) &&
    distinct.some((other) => other.kind === atom.kind && !other.isCount && !other.isAttribute)
  return distinct.filter((atom) => !isCovered(atom))
}

/** The same for two types just if they say the same. */
export function signatureOf(type: Type, depth = 0): string {
  if (depth > DEEPEST) refuse('containers that are nested too deeply')
  const inner = (each: Type | undefined): string => (each ? signatureOf(each, depth + 1) : '')
  const signatures = type.map(({ kind, item, key, items, pattern, members, isFloat, ...facts }) => {
    const held = Object.entries(facts).filter(([, fact]) => fact)
    return `${kind}(${[inner(key), items ? `[${items.map(inner).join(';')}]` : inner(item), pattern?.source, members?.map(({ owner, name }) => owner + name), held.sort()]})`
  })
  return [...new Set(signatures)].sort().join('|')
}

/** A copy in which no container grows any more, with these facts about every one. */
export function sealed(type: Type, facts: Pick<Atom, 'isShared'> = {}): Type {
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
    if (atom === other || other.kind === 'any') return true
    if (atom.kind !== other.kind || (other.isCount && !atom.isCount) || (atom.isShared && !other.isShared))
      return false
    if (!atom.item)
      return signatureOf([{ ...atom, isCount: other.isCount, isAttribute: false }]) === signatureOf([other])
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

const NAMES: Partial<Record<Kind, string>> = {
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
  const unfit: Kind[] = [
    'bytes',
    'iterator',
    'match',
    'date',
    'uuid',
    'error',
    'converter',
    'static',
    'action',
  ]
  return type.every(
    ({ kind, item, key }) => !unfit.includes(kind) && isPortable([...(item ?? []), ...(key ?? [])]),
  )
}

const ANNOTATIONS: Partial<Record<string, Type>> = {
  int: INT,
  float: FLOAT,
  str: STR,
  bool: BOOL,
  Path: PATH,
  Pattern: typeOf('regex'),
}

/** What a stub returns, where its annotation is plain. */
export function typeFromAnnotation(source: string): Type | undefined {
  const [, name, inner] =
    /^(?:\w+\.)*(\w+)(?:\[(.*)\])?$/.exec(source.replace(/^(.*) \| None$/, 'Optional[$1]')) ?? []
  if (name === undefined || Object.hasOwn(ANNOTATIONS, name)) return ANNOTATIONS[name]
  const item = inner ? typeFromAnnotation(inner.replace(/, \.\.\.$/, '')) : undefined
  if (name === 'Optional') return item && union(item, NONE)
  const kind = /^(list|sequence)$/i.test(name)
    ? 'list'
    : /^set$/i.test(name)
      ? 'set'
      : inner?.endsWith('...')
        ? 'tuple'
        : undefined
  return item && kind && typeOf(kind, { item })
}
