// What a stub returns, as far as its annotation in Python tells.

import { BOOL, FLOAT, INT, NONE, PATH, STR, typeOf, union, type Type } from '../../tree/types'

const ANNOTATIONS: Partial<Record<string, Type>> = {
  int: INT,
  float: FLOAT,
  str: STR,
  bool: BOOL,
  Path: PATH,
  Pattern: typeOf('regex'),
}

/** Undefined unless the annotation is plain. */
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
