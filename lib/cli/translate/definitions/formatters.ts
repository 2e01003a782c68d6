// The methods of the tool's own formatter. The check compares the help that they give.

import { own, positionalsOf, type Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { isAssignable } from '../../tree/annotations'
import { global, member, read, staticValue } from '../../tree/build'
import type { Expr, Routine } from '../../tree/nodes'
import { INT, nameOfType, typeOf, Variable } from '../../tree/types'
import { constantValue } from '../rules/constants'
import { FORMATTER_METHODS } from '../rules/table/help'
import type { Surroundings } from '../state/frame'
import {
  checkWithoutStubs,
  translateBody,
  treeOf,
  withoutIdleParameters,
  type BodyInput,
} from '../walk/bodies'
import { bindArguments } from '../walk/parameters'

/** What a formatter keeps of its layout, and the port's has under the same names. */
const MEASURES = ['_width', '_current_indent', '_indent_increment', '_max_help_position']

/** `bound` is the method of one formatter. */
export function translateFormatterMethod(
  surroundings: Surroundings,
  bound: Obj,
): { name: string; routine: Routine } {
  if (bound.kind !== 'method') refuse('a method that is not a function of its own')
  const { callee, fields } = bound
  const { parameters, returns } =
    own(FORMATTER_METHODS, callee.name) ?? refuse(`\`${callee.name}\` under another name`)
  const tree = treeOf(surroundings.translator, callee)
  const [name = '*self'] = positionalsOf(tree.args)
  const self = global('this', typeOf('formatter'))
  const args = parameters.map((type) => read(new Variable('', type)))
  const fieldOf = (field: string, value: Obj): Expr => {
    if (MEASURES.includes(field)) return member(self, field, INT)
    // Its other private attributes change while it works, but for its patterns.
    if (field.startsWith('_') && value.kind !== 'regex')
      return staticValue({ kind: 'opaque', text: `\`self.${field}\`` }, `\`self.${field}\``)
    return constantValue({ ...value, label: field }, surroundings.translator)
  }
  const inputs: BodyInput[] = [
    { key: name, value: self },
    ...bindArguments(callee, tree, { args, keywords: new Map() }, 1).map(({ key, value }) =>
      args.includes(value) ? { key, type: value.type } : { key, value },
    ),
    ...Object.entries(fields).map(([field, value]) => ({
      key: `${name}.${field}`,
      value: fieldOf(field, value),
    })),
  ]
  const routine = translateBody(surroundings, callee, inputs, {
    self: { name, method: bound, isInClass: true },
  })
  checkWithoutStubs(routine)
  if (
    !isAssignable(
      routine.returns.filter(({ item }) => item?.length !== 0),
      returns,
    )
  )
    refuse(`a ${nameOfType(routine.returns)} as its result`)
  return { name: callee.name, routine: { ...withoutIdleParameters(routine), returns } }
}
