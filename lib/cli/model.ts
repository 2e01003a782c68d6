// What the Python half says of a tool. It is plain JSON, and already in the terms that the port will have.

import { translatedPattern } from './translate/regex'
import type { Obj, PythonCode } from './translate/syntax'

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

export interface Tool {
  /** The version of the interpreter. */
  python: string
  method: 'parse_args' | 'parse_known_args' | 'parse_intermixed_args' | 'parse_known_intermixed_args'
  warning: string
  parser: ParserModel
  stubs: Stub[]
  /** The functions that the stubs and the computed fields refer to. */
  codes: PythonCode[]
  computed: Computed[]
  findings: Finding[]
  /** The variables that the parser follows, as they stood in for the values here. Null is unset. */
  environment: Record<string, string | null>
}

export interface ParserModel {
  /** The constructor's options, where they differ from the defaults. */
  settings: Record<string, string | boolean>
  formatter: { classes: FormatterName[]; layout: Record<string, number> }
  arguments: ArgumentModel[]
  /** The sections of help, in order. Members are indexes into `arguments`. */
  groups: GroupModel[]
  exclusive: { required: boolean; members: number[] }[]
  /** Those of `set_defaults` that no argument carries, and the names of the ones that could not be written. */
  defaults: [string, Value][]
  unwritten: string[]
  envPrefix: string | null
  config: Record<string, Value> | null
  remarks: string[]
  computed: ComputedFields
  /** Whether it does something that this description cannot tell. */
  isIrregular: boolean
}

export type FormatterName =
  `${'RawText' | 'RawDescription' | 'ArgumentDefaults' | 'MetavarType'}HelpFormatter`

export interface GroupModel {
  title: string | null
  description: string | null
  role: 'positionals' | 'optionals' | null
  members: number[]
}

export type Kind =
  | `store${'' | '_true' | '_false' | '_const'}`
  | `append${'' | '_const'}`
  | 'extend'
  | 'count'
  | 'help'
  | 'version'
  | 'parsers'
  | 'boolean'
  | 'custom'

export type Field = 'nargs' | 'const' | 'default' | 'choices' | 'metavar' | 'version' | 'deprecated' | 'help'

export interface ArgumentModel {
  /** An action that several parsers share has one. */
  id: number
  flags: string[]
  dest: string
  kind: Kind
  /** The class of a custom action. */
  stub?: number
  /** The built-in action that this class extends, if any. */
  base?: Kind | null
  /** The custom action's own attributes. */
  keywords?: Record<string, Obj>
  /** The number by which Python runs this custom action, and its `__call__`. */
  use?: { number: number; callee: Obj }
  computed: ComputedFields
  fields: Record<Field, Value>
  required: boolean
  type: TypeModel | null
  env: string | null
  /** The variables that its default, help or other fields were computed from. */
  variables: string[]
  /** Whether its default or its const could not be written. */
  isUnwritten: boolean
  remarks: string[]
  /** The function that defined it, and that function's name for the parser. */
  origin: { function: string | null; variable: string | null }
  /** For the action that picks a subcommand. `prog` is null where it is the usual one. */
  commands?: CommandModel[]
  prog?: string | null
}

export type TypeModel =
  | { name: 'int' | 'float' | 'str' | 'bigint' }
  | { helper: 'Path' | 'loads' | 'bool' | 'lower' | 'upper' | 'strip' }
  | { file: string; encoding: string | null }
  | { enum: string; values: string[] }
  | { stub: number }

export interface CommandModel {
  name: string
  aliases: string[]
  help?: string | null
  deprecated: boolean
  parser: ParserModel
}

/** A function or a class of the tool's. It stays a stub unless it is translated. */
export interface Stub {
  name: string
  role: 'type' | 'action' | 'function'
  place: string
  source: string
  /** The values that the code is bound to, as by a closure. */
  bound: string[]
  /** The source of its return annotation. */
  returns: string
  /** A type function itself, and what Python's errors call it. */
  callee: Obj | null
  label: string | null
  /** The commands that have it among their defaults, each as its words. */
  commands: string[]
}

/** A field that the tool computes from the machine. The field itself has the value under `Tool.environment`. */
export interface Computed {
  /** A function without parameters. */
  callee: Obj
  where: string
  /** What to say if it cannot be translated. */
  todo: string
  variables: string[]
  /** Whether two runs may give different values. */
  isVolatile: boolean
}

/** Indexes into `Tool.computed`, by such keys as `the help` and, for `set_defaults`, `the default NAME`. */
export type ComputedFields = Partial<Record<string, number>>

export interface Finding {
  kind: 'fallback' | 'unwritten' | 'machine' | 'dialect'
  where: string
  text: string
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
