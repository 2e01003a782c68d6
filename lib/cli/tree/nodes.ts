// The tree of a port's own code: what the translator builds, and what the printer lays out.
// Every expression carries its type in Python's terms, and the effects of its own last step.

import type { Stub } from '../model'
import type { Obj } from '../python/syntax'
import type { Effect } from './effects'
import type { HelperName } from './helpers'
import type { Type, Variable } from './types'

export type Expr = Form & {
  type: Type
  /** They come after those of its operands. */
  effects: Effect[]
  /** Its value, where that is known while porting. */
  constant?: Obj
}

export type Form =
  /** `spelling` is a number's form in the tool's source, such as `0xFF`. */
  | { op: 'literal'; value: string | number | bigint | boolean | null | undefined; spelling?: string }
  | { op: 'regex'; source: string }
  | { op: 'template'; pieces: (string | Expr)[] }
  /** Within a callback, the compiler has forgotten that the variable has only the type `narrowed`. */
  | { op: 'variable'; variable: Variable; narrowed?: Type }
  /** A word of JavaScript's, such as `Math` and `this`. */
  | { op: 'global'; name: string }
  | { op: 'helper'; name: HelperName }
  /** One of argrex's exports. */
  | { op: 'import'; name: string }
  | { op: 'declared'; declared: Declared }
  /** The parser that the port exports. */
  | { op: 'parser' }
  | { op: 'member'; owner: Expr; name: string; isOptional?: boolean }
  | { op: 'index'; owner: Expr; index: Expr }
  /** A field of the namespace, which the compiler knows no type for. */
  | { op: 'field'; owner: Expr; name: Expr }
  | { op: 'call'; callee: Expr; args: Expr[] }
  | { op: 'new'; callee: Expr; args: Expr[]; typeArguments: Type[] }
  | { op: 'unary'; sign: '!' | '-' | 'typeof' | 'delete'; operand: Expr }
  | { op: 'binary'; left: Expr; sign: Sign; right: Expr }
  | { op: 'choice'; test: Expr; yes: Expr; no: Expr }
  | { op: 'store'; target: Expr; value: Expr }
  /** One that `isPacked` is a table of constants, with many items on each line. */
  | { op: 'array'; items: Expr[]; isPacked?: boolean }
  /** An array that the compiler is told to take for a tuple of these types. */
  | { op: 'tuple'; items: Expr[]; as: Type }
  | { op: 'spread'; value: Expr }
  /** An entry without a key is spread. */
  | { op: 'object'; entries: { key?: string | Expr; value: Expr }[] }
  | { op: 'arrow'; parameters: BoundNames[]; body: Expr; returns?: Type }
  | { op: 'cast'; value: Expr; as: Type }
  | { op: 'nonNull'; value: Expr }
  /** A method of an array. One that `isLazy` stands for a generator, which Python runs as the items are asked for. */
  | { op: 'step'; source: Expr; method: 'map' | 'filter' | 'flatMap'; callback: Callback; isLazy: boolean }
  /**
   * An array that stands for an iterator, which in Python reads the values `over` as the items are asked for.
   * `live` is an iterator of JavaScript's that does the same, if there is one.
   */
  | { op: 'view'; array: Expr; over: Expr[]; live?: Expr }
  /** A dict that is made of its keys, which keep their order when they are listed from it at once. */
  | { op: 'keyed'; keys: Expr; table: Expr }
  | { op: 'range'; bounds: [start: Expr, stop: Expr, step: Expr] }
  /** A value that has no counterpart. That is a fault only if the code is kept. */
  | { op: 'missing'; what: string }

export type Sign =
  | ('??' | '||' | '&&' | '|' | '^' | '&')
  | ('==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=' | 'in' | 'instanceof')
  | ('+' | '-' | '*' | '/' | '%' | '**')

/** What a loop or a callback binds: a variable, or the parts of an array. */
export type BoundNames = Variable | BoundNames[]

export interface Callback {
  parameter: BoundNames
  body: Expr
}

export type CodeLine =
  | { kind: 'evaluate'; value: Expr }
  /** One that `isCompound` is written as `a += b`. */
  | { kind: 'assign'; variable: Variable; value: Expr; isCompound?: boolean }
  /** With `hasRest`, the last variable takes the items that are left. */
  | { kind: 'unpack'; variables: Variable[]; hasRest: boolean; value: Expr }
  | { kind: 'return'; value?: Expr }
  | { kind: 'throw'; value: Expr }
  /** A call that does not return, though the compiler does not know that. */
  | { kind: 'end'; value: Expr }
  | { kind: 'break' | 'continue' }
  | { kind: 'comment'; lines: string[] }
  | { kind: 'if'; value: Expr; yes: CodeLine[]; no: CodeLine[] }
  | { kind: 'for'; target: BoundNames; value: Expr; body: CodeLine[] }
  | { kind: 'while'; value: Expr; body: CodeLine[] }
  /** `caught` are the effects of the body that end in the handler. */
  | { kind: 'try'; body: CodeLine[]; error: Variable; handler: CodeLine[]; caught: Effect[] }
  | { kind: 'finally'; body: CodeLine[]; final: CodeLine[] }

export interface Parameter {
  variable: Variable
  type: Type
  fallback?: Expr
}

export interface Routine {
  parameters: Parameter[]
  lines: CodeLine[]
  returns: Type
  /** The statements of the tool's that it stands for. */
  spans: SourceSpan[]
}

export interface SourceSpan {
  /** An index into `Tool.codes`. */
  code: number
  first: number
  last: number
}

/** Something at the top of the module. It is written only if code that is kept refers to it. */
export interface Declared {
  wanted: string
  /** A stub is referred to before it is known how it is called. */
  definition?: Declarable
}

/** Where a translated function or class comes from, and what the report lists it as. */
export interface Citation extends Pick<Stub, 'role' | 'place'> {
  summary?: string
}

/** The code that a stub stands for. */
export interface Untranslated extends Pick<Stub, 'role' | 'place' | 'source'> {
  reason: string
  /** The values that the code is bound to, and that the stub does not get as arguments. */
  bound: string[]
}

export interface Keyword {
  name: string
  type: Type
}

export type Declarable =
  | { kind: 'constant'; value: Expr }
  | { kind: 'exception'; parent: Expr }
  | { kind: 'function'; routine: Routine; citation: Citation }
  /** A function that returns `made`. `label` is the name that errors must have for that, or holds the name. */
  | { kind: 'factory'; parameters: Parameter[]; made: Routine; label?: string | Variable; citation: Citation }
  /** `stores` is what it leaves in its field, where that is known. */
  | { kind: 'action'; base: string; keywords: Keyword[]; stores?: Type; call: Routine; citation: Citation }
  /** One that `isType` is a type function, though it is declared for the calls that translated code makes. */
  | { kind: 'stub'; of: Untranslated; returns?: Type; isType?: boolean }
  | { kind: 'stubFactory'; of: Untranslated; parameters: Keyword[]; returns?: Type }
  | { kind: 'stubAction'; of: Untranslated; base: string; keywords: Keyword[]; values: Type }
