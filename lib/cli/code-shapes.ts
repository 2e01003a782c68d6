// The shapes of the tool's code, as argrex_port/code/ exports it.

import {
  array,
  boolean,
  lazy,
  nullable,
  number,
  oneOf,
  optional,
  record,
  string,
  table,
  tuple,
  union,
  where,
  type Shape,
} from './shape'
import type { FunctionNode, Member, Method, Obj, PythonCode, PythonFunction } from './python/syntax'

const inner = lazy((): Shape<Obj> => OBJ)
const label = optional(string)

const MEMBER: Shape<Member> = record({
  kind: oneOf('member'),
  label,
  owner: string,
  name: string,
  value: inner,
  written: inner,
})

export const PYTHON_FUNCTION: Shape<PythonFunction> = record({
  kind: oneOf('function'),
  label,
  code: number,
  name: string,
  cells: table(inner),
  defaults: table(inner),
})

const METHOD: Shape<Method> = record({
  kind: oneOf('method'),
  label,
  owner: string,
  callee: PYTHON_FUNCTION,
  fields: table(inner),
  methods: table(inner),
  contents: optional(inner),
})

export const OBJ: Shape<Obj> = union(
  record({ kind: oneOf('none'), label }),
  record({ kind: oneOf('bool'), label, value: boolean }),
  record({ kind: oneOf('int'), label, value: number, spelling: optional(string) }),
  record({ kind: oneOf('float', 'bigint', 'str', 'bytes', 'path'), label, value: string }),
  record({ kind: oneOf('list', 'tuple', 'set'), label, items: array(inner) }),
  record({ kind: oneOf('dict'), label, entries: array(tuple(inner, inner)) }),
  record({ kind: oneOf('range'), label, bounds: tuple(inner, inner, inner) }),
  record({ kind: oneOf('regex'), label, source: string, flags: number }),
  record({ kind: oneOf('enum'), label, name: string, members: array(tuple(string, MEMBER)) }),
  MEMBER,
  PYTHON_FUNCTION,
  METHOD,
  record({ kind: oneOf('partial'), label, callee: inner, args: array(inner), keywords: table(inner) }),
  record({
    kind: oneOf('class'),
    label,
    code: number,
    name: string,
    maker: optional(METHOD),
    hasMethods: optional(boolean),
  }),
  record({ kind: oneOf('exception'), label, ancestors: array(string), isPlain: boolean }),
  record({ kind: oneOf('known'), label, name: string }),
  record({ kind: oneOf('bound'), label, receiver: inner, name: string }),
  record({ kind: oneOf('computed'), label, callee: PYTHON_FUNCTION }),
  record({ kind: oneOf('opaque'), label, text: string, standard: optional(string) }),
)

/** Below its root a tree may have any node of Python's. The translator refuses those that it does not know. */
const TREE = where<FunctionNode>(
  'the tree of a function',
  (node) => typeof node === 'object' && node !== null && 'type' in node && 'args' in node && 'body' in node,
)

export const PYTHON_CODE: Shape<PythonCode> = record({
  place: string,
  source: string,
  returns: string,
  obstacle: optional(string),
  tree: optional(TREE),
  names: optional(table(OBJ)),
  summary: optional(string),
  outer: optional(nullable(record({ name: string, parameters: array(string) }))),
})
