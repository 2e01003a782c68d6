// `f(*items)`, where the number of items is not known while porting.

import { own, positionalsOf, type Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { cast, helperCall, integer, none, read, spreadOf } from '../../tree/build'
import { isReadOf, knownIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { itemOf, NONE, tupleOf, union, Variable } from '../../tree/types'
import { listed, toArray } from '../rules/containers'
import { orAny } from '../rules/operands'
import { Frame } from '../state/frame'

/** How many positional arguments a function takes, and the default of each that has one. */
function slotsOf(frame: Frame, callee: Obj | undefined): (Obj | undefined)[] | undefined {
  const method = callee?.kind === 'class' ? callee.maker : callee?.kind === 'method' ? callee : undefined
  const called = method?.callee ?? callee
  if (called?.kind !== 'function') return undefined
  const tree = called.nested?.tree ?? frame.translator.tool.codes[called.code].tree
  if (!tree || tree.args.vararg) return undefined
  return positionalsOf(tree.args)
    .slice(Number(!!method))
    .map((name) => own(called.defaults, name))
}

/** `call` translates the call for these arguments. Each of the items stands among them as a variable of its own. */
export function callStarred(
  frame: Frame,
  callee: Expr,
  before: Expr[],
  iterable: Expr,
  call: (args: Expr[]) => Expr,
): Expr {
  const items = listed(toArray(iterable))
  const item = orAny(itemOf(items.type))
  // These take any number of parts.
  const isJoining =
    knownIn(callee) === 'pathlib.Path' || (knownIn(callee) === 'os.path.join' && before.length > 0)
  const slots = isJoining ? [undefined, undefined] : slotsOf(frame, callee.constant)?.slice(before.length)
  if (!slots?.length) refuse('`*` before what is not written out, in this call')
  const types = slots.map((usual) => (usual?.kind === 'none' ? union(item, NONE) : item))
  const parts = types.map((type) => new Variable('part', type))
  const result = call([...before, ...parts.map((part) => read(part))])
  const start = result.op === 'call' ? result.args.findIndex((each) => isReadOf(each, parts[0])) : -1
  if (
    result.op !== 'call' ||
    start < 0 ||
    !parts.every((part, at) => isReadOf(result.args[start + at] ?? none(), part))
  )
    refuse('`*` before what is not written out, in this call')

  const least = slots.filter((usual) => !usual).length
  // An argument that is left out is undefined in the port, which only a parameter with the same default makes up for.
  const definition = result.callee.op === 'declared' ? result.callee.declared.definition : undefined
  const hasDefault = (usual: Obj | undefined, at: number): boolean =>
    !usual ||
    usual.kind === 'none' ||
    definition?.kind !== 'function' ||
    !!definition.routine.parameters[start + at].fallback
  const isLast = start + parts.length === result.args.length
  if (least < slots.length && !(isLast && slots.every(hasDefault)))
    refuse('`*` before parameters with these defaults')
  const bounds = [integer(least), ...(least < slots.length ? [integer(slots.length)] : [])]
  const checked = isJoining ? items : cast(helperCall('starred', [items, ...bounds]), tupleOf(types))
  return { ...result, args: result.args.toSpliced(start, parts.length, spreadOf(checked)) }
}
