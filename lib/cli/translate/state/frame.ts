// The state of one function while it is translated: its variables, and what is known of each at this point.

import type { Expression, FunctionNode, Method, PythonCode, Statement } from '../../python/syntax'
import { cast, read } from '../../tree/build'
import type { Callback, Expr, CodeLine, SourceSpan } from '../../tree/nodes'
import { signatureOf, union, Variable, type Atom, type Type } from '../../tree/types'
import { fieldBinding, type Bindings, type NameBinding } from './bindings'
import { NamespaceFields } from './fields'
import type { Translator } from './translator'

/**
 * Python's grammar is recursive: a call holds a function, which holds statements, which hold calls. The modules that
 * translate each part come back to the top through this, so none has to import one above it.
 */
export interface Walker {
  evaluate(frame: Frame, node: Expression): Expr
  translate(frame: Frame, body: Statement[]): CodeLine[]
  /** A function, as the callback that applies it to an item of this type. */
  apply(frame: Frame, callee: Expr, item: Type): Callback
}

/** The object of the method that is being translated. */
export interface Self {
  name: string
  method: Method
  /** Whether the code becomes a method of a class, where it has `super`. */
  isInClass: boolean
  /** Whether the method is an `__init__`, which becomes a function that returns the object. */
  isBeingMade?: boolean
}

/** The containers that a function writes out, by their nodes. They last from one pass over it to the next. */
export class Containers {
  private readonly atoms = new Map<object, Atom>()
  private readonly signatures = new Map<Atom, string>()

  /** `first` is what the node is known to make when it is first met. */
  of(node: object, first: Atom): Atom {
    if (!this.atoms.has(node)) {
      this.atoms.set(node, first)
      this.signatures.set(first, signatureOf([first]))
    }
    return this.atoms.get(node)!
  }

  /** Whether any has grown since it was first met, or since the last call. */
  haveGrown(): boolean {
    const grown = [...this.signatures].filter(([atom, before]) => signatureOf([atom]) !== before)
    for (const [atom] of grown) this.signatures.set(atom, signatureOf([atom]))
    return grown.length > 0
  }
}

/** What every frame of one tool has alike. */
export interface Surroundings {
  translator: Translator
  walker: Walker
  fields: NamespaceFields
}

export class Frame implements Surroundings {
  readonly translator: Translator
  readonly walker: Walker
  readonly fields: NamespaceFields
  /** Undefined where no code is reached. */
  bindings: Bindings | undefined = new Map()
  /** By Python's names. One that has no name, or no longer, is its own key. */
  readonly variables = new Map<string | Variable, Variable>()
  /** What each `return` gives, and what is known there. */
  readonly results: { value?: Expr; bindings: Bindings }[] = []
  isResultIgnored = false
  /** The statements that have been translated. */
  readonly spans: SourceSpan[] = []
  /** How many branches, loops and callbacks are open. */
  depth = 0
  callbacks = 0
  /** What is known at each `break` and `continue` of the innermost loop. */
  loop?: { breaks: Bindings[]; continues: Bindings[] }
  /** For each open `try`, what was known after each assignment in it. */
  readonly attempts: Bindings[][] = []
  /** The exception that a bare `raise` raises. */
  handling?: Expr
  /** The functions that this one has defined. */
  readonly defined = new Set<FunctionNode>()
  /** The operands of the expression that is being translated, in Python's order. */
  operands: Expr[] = []

  constructor(
    { translator, walker, fields }: Surroundings,
    /** An index into `Tool.codes`. The call that stands after `type:` has no code. */
    readonly number: number | undefined,
    /** The names that are not global here. */
    readonly locals = new Set<string>(),
    readonly containers = new Containers(),
    readonly self?: Self,
  ) {
    this.translator = translator
    this.walker = walker
    this.fields = fields
  }

  get code(): PythonCode {
    return this.translator.tool.codes[this.number!]
  }

  evaluate(node: Expression): Expr {
    return this.walker.evaluate(this, node)
  }

  translate(body: Statement[]): CodeLine[] {
    return this.walker.translate(this, body)
  }

  apply(callee: Expr, item: Type): Callback {
    return this.walker.apply(this, callee, item)
  }

  bind(name: string, binding: NameBinding | undefined): void {
    const bindings = new Map(this.bindings)
    if (binding) bindings.set(name, binding)
    else bindings.delete(name)
    this.advance(bindings)
  }

  /** Notes what a field of the namespace holds from here on. */
  bindField(key: string, type: Type): void {
    this.bind(key, fieldBinding(type))
  }

  forget(isForgotten: (name: string, binding: NameBinding) => boolean): void {
    const kept = [...(this.bindings ?? [])].filter(([name, binding]) => !isForgotten(name, binding))
    if (kept.length < (this.bindings?.size ?? 0)) this.advance(new Map(kept))
  }

  private advance(bindings: Bindings): void {
    this.bindings = bindings
    for (const states of this.attempts) states.push(bindings)
  }

  /** Gives the name a variable that holds this. */
  hold(name: string, variable: Variable, { type, constant }: Pick<Expr, 'type' | 'constant'>): void {
    variable.type = union(variable.type, type)
    variable.assignments++
    this.bind(name, { variable, value: { ...read(variable, type), constant } })
  }

  /** A variable whose name no other in sight has. */
  fresh(wanted: string): Variable {
    const inSight = [
      ...this.variables.values(),
      ...Array.from(this.bindings?.values() ?? [], (each) => each.variable),
    ]
    let name = wanted
    for (let count = 2; inSight.some((each) => each?.wanted === name); count++) name = `${wanted}${count}`
    return new Variable(name)
  }

  /** A variable of the whole function, which Python has no name for. */
  temporary(wanted: string, type: Type): Variable {
    const variable = this.fresh(wanted)
    variable.type = type
    this.variables.set(variable, variable)
    return variable
  }

  read(name: string): Expr | undefined {
    const binding = this.bindings?.get(name)
    if (!binding || !this.callbacks) return binding?.value
    // Within a callback, TypeScript forgets what it has learned of anything that may change.
    const { value, variable, isNarrowed } = binding
    if (variable && value.op === 'variable') return { ...value, narrowed: value.type }
    return isNarrowed ? { ...cast(value, value.type), constant: value.constant } : value
  }

  /** Does the work with these bindings, in a branch. */
  branch<Result>(bindings: Bindings | undefined, work: () => Result): { result: Result; after?: Bindings } {
    const before = this.bindings
    this.bindings = bindings
    this.depth++
    try {
      return { result: work(), after: this.bindings }
    } finally {
      this.bindings = before
      this.depth--
    }
  }
}
