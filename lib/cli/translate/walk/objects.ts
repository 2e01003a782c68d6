// A plain class, a dataclass or a NamedTuple as a function that returns an object with its fields. Its `__init__` is
// translated with each `self.name` as a variable.

import {
  bodyOf,
  dottedName,
  nodesIn,
  own,
  positionalsOf,
  type Expression,
  type FunctionNode,
} from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { bare, member, objectOf } from '../../tree/build'
import type { Expr } from '../../tree/nodes'
import { isPortable, nameOfType, sealed, typeOf, union } from '../../tree/types'
import { Frame } from '../state/frame'

/** The names of the fields that the `__init__` sets, each as often as it does. */
export function fieldsSetIn(tree: FunctionNode): string[] {
  const [name] = positionalsOf(tree.args)
  const nodes = nodesIn(bodyOf(tree))
  const targets = nodes.flatMap((node) =>
    'targets' in node ? node.targets : 'target' in node ? [node.target] : [],
  )
  const parts = targets.flatMap((target) =>
    target.type === 'Tuple' || target.type === 'List' ? target.elts : [target],
  )
  return parts.flatMap((part) =>
    part.type === 'Attribute' && dottedName(part.value) === name ? part.attr : [],
  )
}

/** The name under which a field of the object that is being made is bound, if the target is such a field. */
export function nameOfOwnField(frame: Frame, target: Expression): string | undefined {
  const { self } = frame
  if (!self?.isBeingMade || target.type !== 'Attribute' || dottedName(target.value) !== self.name)
    return undefined
  if (own(self.method.fields, target.attr)?.kind === 'opaque')
    refuse(`an assignment to \`${target.attr}\`, which its class handles`)
  return dottedName(target)
}

/** What the function returns where the `__init__` ends. */
export function madeObject(frame: Frame): Expr {
  const { name, method } = frame.self!
  const entries = [...new Set(fieldsSetIn(frame.code.tree!))].map((field): [string, Expr] => {
    const value = frame.read(`${name}.${field}`) ?? refuse(`\`${name}.${field}\` where it may be unset`)
    if (!isPortable(value.type)) refuse(`a ${nameOfType(value.type)} as a field`)
    return [field, bare(value)]
  })
  const attributes = Object.fromEntries(
    entries.map(([field, { type }]) => [field, sealed(type, { isShared: true })]),
  )
  return objectOf(entries, typeOf('object', { names: [method.owner], attributes }))
}

export function readField(object: Expr, name: string): Expr {
  const types = object.type.map(
    ({ attributes, names }) => own(attributes, name) ?? refuse(`\`${names![0]}.${name}\`, which is no field`),
  )
  return member(object, name, union(...types))
}
