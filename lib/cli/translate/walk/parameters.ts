// Gives each parameter of a function its argument.

import {
  bodyOf,
  namesBoundIn,
  nodesIn,
  own,
  positionalsOf,
  type FunctionNode,
  type Obj,
  type PythonFunction,
} from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import type { Expr } from '../../tree/nodes'
import type { CallArguments } from '../rules/call'
import { literalOf } from '../rules/constants'
import type { Frame, Self } from '../state/frame'

/** A parameter with what it is given. One that `isImplicit` is a field or a variable that Python does not pass. */
export interface Passed {
  key: string
  value: Expr
  /** Its default, if that is short enough to stand in a signature. */
  fallback?: Expr
  isImplicit?: boolean
}

/** The first `skipped` parameters are not given. What `*args` takes has the keys `*0`, `*1` and so on. */
export function bindArguments(
  callee: PythonFunction,
  tree: FunctionNode,
  { args, keywords }: Omit<CallArguments, 'node'>,
  skipped: number,
): Passed[] {
  const names = positionalsOf(tree.args).slice(skipped)
  const all = [...names, ...tree.args.kwonlyargs.map(({ arg }) => arg)]
  const isValid =
    (args.length <= names.length || tree.args.vararg) &&
    [...keywords.keys()].every((key) => all.indexOf(key) >= Math.min(args.length, names.length))
  if (!isValid) refuse(`a call of \`${callee.name}\` with arguments that it does not name`)
  const named = all.map((key, index): Passed => {
    const usual = own(callee.defaults, key)
    const fallback = usual && literalOf(usual)
    const value = (index < names.length ? args[index] : undefined) ?? keywords.get(key) ?? fallback
    if (!value) refuse(`a call of \`${callee.name}\` without \`${key}\``)
    return { key, value, fallback: fallback?.op === 'literal' ? fallback : undefined }
  })
  return [...named, ...args.slice(names.length).map((value, index) => ({ key: `*${index}`, value }))]
}

/** The variables that an inner function uses, or the fields of a method's object, which is the caller's if it `isOnSelf`. */
export function implicitArguments(
  frame: Frame,
  { nested }: PythonFunction,
  self: Self | undefined,
  isOnSelf: boolean,
): Passed[] {
  const implicit = (key: string, value: Expr): Passed => ({ key, value, isImplicit: true })
  const inSight = (roots: string[]): string[] =>
    [...(frame.bindings?.keys() ?? [])].filter((key) => roots.includes(key.split('.')[0]))
  if (nested && frame.defined.has(nested.tree)) {
    const bound = [...positionalsOf(nested.tree.args), ...namesBoundIn(bodyOf(nested.tree))]
    const used = nodesIn(nested.tree, true).flatMap((node) =>
      node.type === 'Name' && !bound.includes(node.id) ? node.id : [],
    )
    return inSight(used).map((key) => implicit(key, frame.read(key)!))
  }
  if (!self) return []
  if (isOnSelf)
    return inSight([frame.self!.name]).map((key) =>
      implicit(key.replace(/^[^.]+/, self.name), frame.read(key)!),
    )
  const { fields, contents } = self.method
  const parts = Object.entries(fields).map(([name, field]): [string, Obj] => [`${self.name}.${name}`, field])
  if (contents) parts.push([self.name, contents])
  return parts.map(([key, part]) => implicit(key, literalOf(part)))
}
