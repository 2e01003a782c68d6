// What is known of each name at one point of a function, and where paths meet.

import { make } from '../../tree/build'
import type { Expr } from '../../tree/nodes'
import { signatureOf, union, type Type, type Variable } from '../../tree/types'

/** A name that stands for a function or a module has no variable. */
export interface NameBinding {
  value: Expr
  variable?: Variable
  /** Whether a test has told more of the value's type than its declaration does. */
  isNarrowed?: boolean
  /** Of a generator: the names that its steps read, the loop and the callbacks that it was made in, and its one use. */
  generator?: { reads: string[]; loop: object | undefined; callbacks: number; user?: object }
}

/** By Python's names, and by such as `self.limit`. A name that may be unset is absent. */
export type Bindings = ReadonlyMap<string, NameBinding>

/** What the keys of the namespace's fields start with. */
export const FIELD = 'field:'

/** What is known where these paths meet. A path that is not reached is undefined. */
export function joined(...paths: (Bindings | undefined)[]): Bindings | undefined {
  const [first, ...others] = paths.filter((each) => each !== undefined)
  if (!others.length) return first
  const result = new Map<string, NameBinding>()
  for (const [name, binding] of first) {
    const all = [binding, ...others.map((each) => each.get(name))]
    if (all.every((each) => each === binding)) result.set(name, binding)
    else if (
      all.every((each) => each && each.variable === binding.variable && each.generator === binding.generator)
    ) {
      const values = all.map((each) => each!.value)
      const isSame = new Set(values.map(({ constant }) => JSON.stringify(constant))).size === 1
      const type = union(...values.map((each) => each.type))
      const value = { ...binding.value, type, constant: isSame ? binding.value.constant : undefined }
      if (isSame || binding.variable) result.set(name, { ...binding, value })
    }
  }
  return result
}

export function withoutNames(bindings: Bindings | undefined, names: string[]): Bindings | undefined {
  return bindings && new Map([...bindings].filter(([name]) => !names.includes(name)))
}

/** The same for two states just if they say the same. */
export function signatureOfBindings(bindings: Bindings | undefined): string {
  return JSON.stringify(
    Array.from(bindings ?? [], ([name, { value }]) => [name, signatureOf(value.type), !!value.constant]),
  )
}

/** Only its type counts, since each read of a field is written where it stands. */
export const fieldBinding = (type: Type): NameBinding => ({
  value: make({ op: 'missing', what: 'a field' }, type),
})
