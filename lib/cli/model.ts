// What the Python half says of a tool's parser. It is plain JSON, and already in the terms that the port will have.
// Each message is checked against these shapes, and the types are derived from them.

import { ArgumentParser } from '../internal'
import { OBJ, PYTHON_CODE } from './code-shapes'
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
  type RecordOf,
  type Shape,
  type TypeOf,
} from './shape'
import { translatedPattern } from './python/regex'

/** None is null, and a tuple is an array. */
export type Value =
  | null
  | boolean
  | number
  | string
  | Value[]
  | { bigint: string }
  | { float: 'Infinity' | '-Infinity' | 'NaN' }
  | { range: [start: number, stop: number, step: number] }
  | { set: Value[] }
  | { dict: [Value, Value][] }
  | { regex: string; flags: number }
  | { stub: number }
  /** An object that matters by its identity alone, with its name, and a command's own parser, with its `prog`. */
  | { sentinel: string }
  | { parser: string }

const item = lazy((): Shape<Value> => VALUE)
export const VALUE: Shape<Value> = union(
  oneOf(null),
  boolean,
  number,
  string,
  array(item),
  record({ bigint: string }),
  record({ float: oneOf('Infinity', '-Infinity', 'NaN') }),
  record({ range: tuple(number, number, number) }),
  record({ set: array(item) }),
  record({ dict: array(tuple(item, item)) }),
  record({ regex: string, flags: number }),
  record({ stub: number }),
  record({ sentinel: string }),
  record({ parser: string }),
)

/** Indexes into `Tool.computed`, by such keys as `the help` and, for `set_defaults`, `the default NAME`. */
export type ComputedFields = Partial<Record<string, number>>
const COMPUTED_FIELDS: Shape<ComputedFields> = table(number)

export type ActionKind = TypeOf<typeof KIND>
const KIND = oneOf(
  'store',
  'store_true',
  'store_false',
  'store_const',
  'append',
  'append_const',
  'extend',
  'count',
  'help',
  'version',
  'parsers',
  'boolean',
  'custom',
)

export type TypeModel = TypeOf<typeof TYPE>
const TYPE = union(
  record({ name: oneOf('int', 'float', 'str', 'bigint') }),
  record({ helper: oneOf('Path', 'loads', 'bool', 'lower', 'upper', 'strip') }),
  record({ file: string, encoding: nullable(string) }),
  record({ enum: string, values: array(string) }),
  record({ stub: number }),
)

/** A subcommand. Its type is written out, since a parser contains it and it contains a parser. */
export interface CommandModel {
  name: string
  aliases: string[]
  help?: string | null
  deprecated: boolean
  parser: ParserModel
}
const COMMAND: Shape<CommandModel> = lazy(() =>
  record({
    name: string,
    aliases: array(string),
    help: optional(nullable(string)),
    deprecated: boolean,
    parser: PARSER,
  }),
)

export type ArgumentField = keyof ArgumentModel['fields']
export type ArgumentModel = TypeOf<typeof ARGUMENT>
const ARGUMENT = record({
  /** An action that several parsers share has one. */
  id: number,
  flags: array(string),
  dest: string,
  kind: KIND,
  /** The class of a custom action. */
  stub: optional(number),
  /** The built-in action that this class extends, if any. */
  base: optional(nullable(KIND)),
  /** The custom action's own attributes. */
  keywords: optional(table(OBJ)),
  /** The number by which Python runs this custom action, and its `__call__`. */
  use: optional(record({ number, callee: OBJ })),
  computed: COMPUTED_FIELDS,
  fields: record({
    nargs: VALUE,
    const: VALUE,
    default: VALUE,
    choices: VALUE,
    metavar: VALUE,
    version: VALUE,
    deprecated: VALUE,
    help: VALUE,
  }),
  /** The default and the const as Python holds them, where a tuple is no list and a `Path` is no text. */
  held: record({ default: OBJ, const: OBJ }),
  required: boolean,
  /** Whether its definition gave a `default`, even `None`. */
  namesDefault: boolean,
  type: nullable(TYPE),
  env: nullable(string),
  /** The variables that its default, help or other fields were computed from. */
  variables: array(string),
  /** Whether its default or its const could not be written. */
  isUnwritten: boolean,
  remarks: array(string),
  /** The function that defined it, and that function's name for the parser. */
  origin: record({ function: nullable(string), variable: nullable(string) }),
  /** For the action that picks a subcommand. `prog` is null where it is the usual one. */
  commands: optional(array(COMMAND)),
  prog: optional(nullable(string)),
})

export type GroupModel = TypeOf<typeof GROUP>
const GROUP = record({
  title: nullable(string),
  description: nullable(string),
  role: oneOf('positionals', 'optionals', null),
  members: array(number),
})

const FORMATTER = record({
  classes: array(
    oneOf(
      'RawTextHelpFormatter',
      'RawDescriptionHelpFormatter',
      'ArgumentDefaultsHelpFormatter',
      'MetavarTypeHelpFormatter',
    ),
  ),
  /** The constructor's options, where they differ from the defaults. */
  layout: table(number),
  /** A width that follows the terminal in its own way: less a margin, and up to a limit. */
  terminal: nullable(record({ margin: number, most: nullable(number) })),
  /** The tool's own class, where it does more than these can say. Its number is an index into `Tool.formatters`. */
  custom: nullable(record({ name: string, place: string, number: nullable(number) })),
})

export type ParserModel = TypeOf<typeof PARSER>
const PARSER = record({
  /** The constructor's options, where they differ from the defaults. */
  settings: table(union(string, boolean)),
  formatter: FORMATTER,
  arguments: array(ARGUMENT),
  /** The sections of help, in order. Members are indexes into `arguments`. */
  groups: array(GROUP),
  exclusive: array(record({ required: boolean, members: array(number) })),
  /** Those of `set_defaults` that no argument carries, and the names of the ones that could not be written. */
  defaults: array(tuple(string, VALUE)),
  unwritten: array(string),
  /** The same defaults as Python holds them. */
  heldDefaults: array(tuple(string, OBJ)),
  envPrefix: nullable(string),
  config: nullable(table(VALUE)),
  remarks: array(string),
  computed: COMPUTED_FIELDS,
  /** Whether it does something that this description cannot tell. */
  isIrregular: boolean,
})

/** A function or a class of the tool's. It stays a stub unless it is translated. */
export type Stub = TypeOf<typeof STUB>
const STUB = record({
  name: string,
  role: oneOf('type', 'action', 'function'),
  place: string,
  source: string,
  /** The values that the code is bound to, as by a closure. */
  bound: array(string),
  /** The source of its return annotation. */
  returns: string,
  /** A type function itself, and what Python's errors call it. */
  callee: nullable(OBJ),
  label: nullable(string),
  /** The commands that have it among their defaults, each as its words. */
  commands: array(string),
})

/** A field that the tool computes from the machine. The field itself has the value under `Tool.environment`. */
export type Computed = TypeOf<typeof COMPUTED>
const COMPUTED = record({
  /** A function without parameters. */
  callee: OBJ,
  where: string,
  /** What to say if it cannot be translated. */
  todo: string,
  variables: array(string),
  /** Whether two runs may give different values. */
  isVolatile: boolean,
})

export type Finding = TypeOf<typeof FINDING>
const FINDING = record({
  kind: oneOf('fallback', 'unwritten', 'machine', 'dialect'),
  where: string,
  text: string,
})

export type Tool = RecordOf<typeof TOOL_FIELDS>
export const TOOL_FIELDS = {
  /** The version of the interpreter. */
  python: string,
  method: oneOf('parse_args', 'parse_known_args', 'parse_intermixed_args', 'parse_known_intermixed_args'),
  warning: string,
  parser: PARSER,
  stubs: array(STUB),
  /** The functions that the stubs and the computed fields refer to. */
  codes: array(PYTHON_CODE),
  computed: array(COMPUTED),
  /** The tool's formatter classes that override only `_split_lines`, `_fill_text` or `_get_help_string`. */
  formatters: array(record({ name: string, place: string, methods: array(OBJ) })),
  findings: array(FINDING),
  /** The variables that the parser follows, as they stood in for the values here. Null is unset. */
  environment: table(nullable(string)),
}

export function commandsIn(parser: ParserModel): CommandModel[] {
  return parser.arguments.flatMap(({ commands }) => commands ?? [])
}

/** The parser, and every one below it. */
export function parsersIn(parser: ParserModel): ParserModel[] {
  return [parser, ...commandsIn(parser).flatMap((command) => parsersIn(command.parser))]
}

/** The value itself. A stub's function does nothing. */
export function decode(value: Value): unknown {
  if (value === null || typeof value !== 'object') return value ?? undefined
  if (Array.isArray(value)) return value.map(decode)
  if ('bigint' in value) return BigInt(value.bigint)
  if ('float' in value) return Number(value.float)
  if ('set' in value) return new Set(value.set.map(decode))
  if ('stub' in value) return () => {}
  if ('sentinel' in value) return Symbol(value.sentinel)
  if ('parser' in value) return new ArgumentParser({ prog: value.parser })
  if ('regex' in value) return translatedPattern(value.regex, value.flags) ?? /(?!)/
  if ('range' in value) {
    const [start, stop, step] = value.range
    return Array.from({ length: Math.ceil((stop - start) / step) }, (_, index) => start + index * step)
  }
  const entries = value.dict.map(([key, item]) => [decode(key), decode(item)] as const)
  return fitsObject(value.dict) ? Object.fromEntries(entries) : new Map(entries)
}

/** An object has only texts as keys. */
export function fitsObject(entries: [Value, Value][]): boolean {
  return entries.every(([key]) => typeof key === 'string')
}
