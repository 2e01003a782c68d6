// A type as TypeScript has it. That is coarser than Python's: an int and a float are both numbers.

import { isRecord, may, type Atom, type Type, type ValueKind } from './types'

/** A union. */
export type Annotation = Alternative[]

export type Alternative =
  | { kind: 'word' | 'import' | 'helper' | 'text'; name: string }
  | { kind: 'array'; item: Annotation }
  | { kind: 'tuple'; items: Annotation[] }
  | { kind: 'object'; fields: [string, Annotation][] }
  | { kind: 'generic'; name: string; of: Annotation[] }

const word = (name: string): Alternative => ({ kind: 'word', name })

const WORDS: Partial<Record<ValueKind, string>> = {
  bool: 'boolean',
  int: 'number',
  float: 'number',
  number: 'number',
  bigint: 'bigint',
  str: 'string',
  bytes: 'string',
  path: 'string',
  uuid: 'string',
  regex: 'RegExp',
  match: 'RegExpExecArray',
  date: 'Date',
  error: 'Error',
  void: 'void',
  any: 'any',
}
const IMPORTS: Partial<Record<ValueKind, string>> = {
  namespace: 'type Namespace',
  parser: 'ArgumentParser',
  action: 'Action',
  formatter: 'HelpFormatter',
}

const keyOfAlternative = (each: Alternative): string => JSON.stringify(each)

export function annotationOf(type: Type): Annotation {
  // An empty list fits any other list.
  const isCovered = ({ kind, item }: Atom): boolean =>
    item?.length === 0 &&
    kind !== 'tuple' &&
    kind !== 'dict' &&
    type.some((other) => other.kind === kind && other.item!.length)
  const all = type.filter((atom) => !isCovered(atom)).flatMap((atom) => alternativesOf(atom, type))
  const isAbsence = (each: Alternative): boolean =>
    each.kind === 'word' && /^(undefined|null)$/.test(each.name)
  const distinct = [...new Map(all.map((each) => [keyOfAlternative(each), each])).values()]
  return [...distinct.filter((each) => !isAbsence(each)), ...distinct.filter(isAbsence)]
}

function alternativesOf(atom: Atom, whole: Type): Alternative[] {
  const { kind, item, key = [], items } = atom
  // A pattern's `exec` gives null where Python's `match` gives None.
  if (kind === 'none') return may(whole, 'match') ? [word('null'), word('undefined')] : [word('undefined')]
  if (kind === 'absent') return [word('undefined')]
  if (kind === 'converter') return atom.names!.map((name) => ({ kind: 'text', name }))
  if (kind === 'member')
    return atom.members!.map(({ written }) =>
      written.kind === 'str' ? { kind: 'text', name: written.value } : word('number'),
    )
  if (atom.isParsed || atom.isOfSystem)
    return [{ kind: 'helper', name: atom.isParsed ? 'DateTime' : 'OSError' }]
  if (kind === 'file' || kind === 'url')
    return [{ kind: 'helper', name: kind === 'url' ? 'ParseResult' : 'TextFile' }]
  if (atom.attributes)
    return [
      {
        kind: 'object',
        fields: Object.entries(atom.attributes).map(([name, each]) => [name, annotationOf(each)]),
      },
    ]
  if (IMPORTS[kind]) return [{ kind: 'import', name: IMPORTS[kind] }]
  if (!item) return [word(WORDS[kind] ?? 'unknown')]
  if (kind === 'set') return [{ kind: 'generic', name: 'Set', of: [annotationOf(item)] }]
  if (isRecord(atom)) return [{ kind: 'generic', name: 'Record', of: [[word('string')], annotationOf(item)] }]
  if (kind === 'dict') return [{ kind: 'generic', name: 'Map', of: [annotationOf(key), annotationOf(item)] }]
  return [
    items ? { kind: 'tuple', items: items.map(annotationOf) } : { kind: 'array', item: annotationOf(item) },
  ]
}

/** A function or a module has none. */
export function hasAnnotation(type: Type): boolean {
  return type.every(({ kind, item = [], key = [] }) => kind !== 'static' && hasAnnotation([...item, ...key]))
}

export function isSameAnnotation(left: Type, right: Type): boolean {
  return JSON.stringify(annotationOf(left)) === JSON.stringify(annotationOf(right))
}

/** Whether TypeScript takes the first type where the second is declared. */
export function isAssignable(type: Type, declared: Type): boolean {
  const keysOf = (each: Type): string[] => each.map((atom) => JSON.stringify(annotationOf([atom])))
  const allowed = keysOf(declared)
  return keysOf(type).every((key) => allowed.includes(key))
}
