// The state of one function while it is translated: its variables, and what is known of each at this point.

import type { Code, Word } from '../write/layout'
import { Local } from '../write/names'
import { annotation, expr, isTypes, plainText, type Effect, type Expr } from './code'
import type { FunctionNode, Method, PythonCode } from './syntax'
import type { Translator } from './translator'
import { signatureOf, union, type Atom, type Type } from './types'

export class Variable extends Local {
  /** All that it is ever given. */
  type: Type = []
  assignments = 0
  isRead = false
  /** Its name where it is bound, which tells the compiler if that is in vain. */
  readonly binding: Word

  constructor(wanted: string) {
    super(wanted)
    const text = (): string => (this.isRead || this.wanted.startsWith('_') ? this.text : `_${this.wanted}`)
    this.binding = lateWord(text)
  }
}

function lateWord(text: () => string): Word {
  return Object.defineProperty({ text: '' }, 'text', { get: text })
}

/** A name that stands for a function or a module has no variable. */
export interface Binding {
  value: Expr
  variable?: Variable
}

/** By Python's names, and by such as `self.limit`. A name that may be unset is absent. */
export type Bindings = ReadonlyMap<string, Binding>

/** The object of the method that is being translated. */
export interface Self {
  name: string
  method: Method
  /** Whether the code becomes the `call` of a class, where it has `super`. */
  isInClass: boolean
}

/** The containers that a function writes out, by their nodes. They last from one pass over it to the next. */
export class Containers extends Map<object, Atom> {
  hasGrown = false
}

export class Frame {
  /** Undefined where no code is reached. */
  bindings: Bindings | undefined = new Map()
  /** By Python's names. One that has no name, or no longer, is its own key. */
  readonly variables = new Map<string | Variable, Variable>()
  /** The variables that a parameter or a loop declares. */
  readonly bound = new Set<Variable>()
  /** What each `return` gives, and what is known there. */
  readonly results: { value?: Expr; bindings: Bindings }[] = []
  isResultIgnored = false
  /** How many branches, loops and callbacks are open. */
  depth = 0
  callbacks = 0
  /** The exceptions that a `try` of this function catches. */
  readonly caught = new Set<Effect>()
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
    readonly translator: Translator,
    readonly number: number,
    /** The names that are not global here. */
    readonly locals: Set<string>,
    readonly containers: Containers,
    readonly self?: Self,
  ) {}

  get code(): PythonCode {
    return this.translator.tool.codes[this.number]
  }

  bind(name: string, binding: Binding | undefined): void {
    const bindings = new Map(this.bindings)
    if (binding) bindings.set(name, binding)
    else bindings.delete(name)
    this.bindings = bindings
    for (const states of this.attempts) states.push(bindings)
  }

  /** Gives the name a variable that holds this. */
  hold(name: string, variable: Variable, { type, constant }: Pick<Expr, 'type' | 'constant'>): void {
    variable.type = union(variable.type, type)
    variable.assignments++
    this.bind(name, { variable, value: { ...expr(variable, type), constant } })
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
  temporary(wanted: string): Variable {
    const variable = this.fresh(wanted)
    this.variables.set(variable, variable)
    return variable
  }

  read(name: string): Expr | undefined {
    const { value, variable } = this.bindings?.get(name) ?? {}
    if (!value || !this.callbacks) return value
    // Within a callback, TypeScript forgets what it has learned of anything that may change.
    const narrowed = annotation(value.type)
    const isForgotten = (): boolean =>
      variable
        ? variable.assignments > 1 && plainText(annotation(variable.type)) !== plainText(narrowed)
        : !!this.narrowed.has(value)
    const ifForgotten = (text: () => string): Code => isTypes(lateWord(() => (isForgotten() ? text() : '')))
    return {
      ...value,
      code: [ifForgotten(() => '('), value.code, ifForgotten(() => ` as ${plainText(narrowed)})`)],
    }
  }

  private readonly narrowed = new WeakSet<Expr>()

  /** What is known, once it is also known that the name has this type. */
  narrow(name: string | undefined, type: Type): Bindings | undefined {
    const binding = name === undefined ? undefined : this.bindings?.get(name)
    if (!binding || !type.length || signatureOf(type) === signatureOf(binding.value.type))
      return this.bindings
    const value = { ...binding.value, type }
    this.narrowed.add(value)
    return new Map(this.bindings).set(name!, { ...binding, value })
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

/** What is known where these paths meet. */
export function joined(...paths: (Bindings | undefined)[]): Bindings | undefined {
  const [first, ...others] = paths.filter((each) => each !== undefined)
  if (!others.length) return first
  const result = new Map<string, Binding>()
  for (const [name, binding] of first) {
    const all = [binding, ...others.map((each) => each.get(name))]
    if (!all.every((each) => each && each.variable === binding.variable)) continue
    const values = all.map((each) => each!.value)
    const isSame = values.every(
      ({ constant }) => JSON.stringify(constant) === JSON.stringify(binding.value.constant),
    )
    const type = union(...values.map((each) => each.type))
    if (isSame || binding.variable)
      result.set(name, {
        ...binding,
        value: { ...binding.value, type, constant: isSame ? binding.value.constant : undefined },
      })
  }
  return result
}

/** The same for two states just if they say the same. */
export function signatureOfBindings(bindings: Bindings | undefined): string {
  return JSON.stringify(
    Array.from(bindings ?? [], ([name, { value }]) => [name, signatureOf(value.type), !!value.constant]),
  )
}
